"""The places are worked out from the formulas of 026 §3.13.9.3, for a train at 20 m/s.

Its safe deceleration is 1 m/s2 after 2 s, and its service brake gives 0.5 m/s2 after 3 s. An authority refers
to 5 m, and the max safe front end is 12 m ahead.
"""

from dataclasses import replace
from itertools import groupby

import pytest
from pytest import approx

from ertms.juridical import Record
from ertms.modes import Level, Mode
from labcore.events.display import Action, Planning
from labcore.events.kernel import KernelDisplay
from labcore.events.train import Motion, TrainCommands
from labcore.labfile.bundled_trains import BUNDLED_TRAINS
from labcore.labfile.train import TrainDescription
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import Bench
from tests.etcslab.evc.proving import broken_by

BRAKES = {"A_brake_emergency": "1.25 m/s2", "A_brake_service": "0.5 m/s2", "Kdry_rst": 0.8, "Kwet_rst": 1}
TRAIN = TrainDescription.model_validate(
    {"model": "gamma", "brake_position": "passenger_P", "length": "100 m", **BRAKES}
    | {"T_brake_emergency": "2 s", "T_brake_service": "3 s"}
    | {"service_brake_command": True, "traction_cut_off_interface": True}
).train()
EOA_M = 1005
CALCULATED, NATIONAL = 126, 127


def exact(**values):
    return p.national_values(**{"Q_NVINHSMICPERM": 1, "Q_NVSBTSMPERM": 1} | values)


def danger_point(at_m, v_release):
    return {"Q_DANGERPOINT": 1, "D_DP": at_m, "V_RELEASEDP": v_release}


def authorised(fault, *packets, train=TRAIN, level=Level.L2, national=None, length_m=1000, **values):
    bench = Bench(fault, train=train).wake().start(level)
    bench.authorise(national or exact(), *packets, length_m=length_m, **values)
    return bench


def unbraked(bench, kmh=72):
    bench.drive(kmh, acceleration_mm_s2=10**6, braking_mm_s2=0)
    return bench


def where(bench, condition):
    bench.wait(300, until=condition)
    assert condition()
    return bench.position_m


def at_status(bench, status):
    return where(bench, lambda: bench.display.status == status)


def at_command(bench, name):
    """Less the 50 ms that an output takes."""
    return where(bench, lambda: getattr(bench.events(TrainCommands)[-1], name)) - 0.05 * bench.speed_m_s


def near(metres):
    return approx(metres, abs=0.1)


@broken_by(
    *("late_indication", "late_target_overspeed", "late_target_warning", "late_target_service_brake"),
    *("late_target_emergency_brake", "early_target_limits", "no_target_service_brake", "svl_always_at_eoa"),
    *("no_target_emergency_brake", "no_traction_cut_off", "ignores_brake_build_up"),
)
def test_each_limit_of_an_eoa_raises_its_status_and_gives_its_command(fault):
    bench = unbraked(authorised(fault, **danger_point(50, 0)))
    assert (at_status(bench, "indication"), bench.display.monitoring) == (near(EOA_M - 720), "TSM")
    assert at_status(bench, "overspeed") == near(EOA_M - 540)
    assert (at_command(bench, "traction_cut_off"), bench.display.status) == (near(EOA_M - 500), "warning")
    assert (at_command(bench, "service_brake"), bench.display.status) == (near(EOA_M - 460), "intervention")
    assert at_command(bench, "emergency_brake") == near(EOA_M - 190 - 12)


@broken_by("long_target_distance", "shows_ceiling_as_permitted")
def test_the_display_and_its_record_follow_the_curve(fault):
    bench = unbraked(authorised(fault, **danger_point(50, 6)))
    at_status(bench, "warning")
    bench.wait(0.06)
    # The SBD's speed 140 m and 60 m further on is the root of 360 and of 440 m/s.
    expected = {"M_SDMTYPE": 1, "M_SDMSUPSTAT": 3, "V_PERM": 68, "V_SBI": 75}
    expected |= {"V_TARGET": 0, "D_TARGET": 500, "V_RELEASE": 30}
    record, shown = bench.records(Record.SPEED_AND_DISTANCE)[-1], bench.display
    assert {key: record[key] for key in expected} == expected
    assert (shown.permitted_speed_kmh, shown.displayed_target_kmh, shown.target_distance_m) == (68, 0, 500)


@broken_by("no_target_sound", "no_overspeed_sound", "no_warning_sound")
def test_a_new_target_an_overspeed_and_a_warning_each_have_a_sound(fault):
    bench = unbraked(authorised(fault))
    at_command(bench, "service_brake")
    sounds = [
        each for each, _ in groupby(each.display.sounds for each in bench.events(KernelDisplay)) if each
    ]
    assert sounds == [("info",), ("overspeed",), ("warning",)]
    assert [each["DMI_SOUND_STATUS"] for each in bench.records(Record.DMI_SOUNDS)] == [1, 0, 2, 0, 4, 0]


def test_a_limit_is_met_on_time_while_the_train_gathers_speed():
    bench = authorised("")
    bench.drive(100, acceleration_mm_s2=300, braking_mm_s2=0)
    at_m, speed = at_command(bench, "service_brake"), bench.speed_m_s - 0.05 * 0.3
    assert at_m == near(EOA_M - speed**2 - 3 * speed)


def test_the_service_brake_is_revoked_below_the_permitted_speed_and_the_target_stays():
    bench = authorised("")
    bench.drive(72, acceleration_mm_s2=10**6, braking_mm_s2=2000)
    at_command(bench, "service_brake")
    at_m, speed = at_status(bench, "indication"), bench.speed_m_s
    assert at_m == near(EOA_M - speed**2 - 7 * speed)
    bench.drive(0)
    bench.wait(10)
    assert (bench.events(TrainCommands)[-1], bench.display.monitoring) == (TrainCommands(), "TSM")
    bench.radio(*p.authority(3000, 15), number=3)
    assert (bench.display.monitoring, bench.display.status) == ("CSM", "normal")
    assert bench.display.target_distance_m is None


@broken_by("service_brake_against_national_value")
def test_the_emergency_brake_stands_in_for_a_service_brake_that_is_not_allowed(fault):
    bench = authorised(fault, national=exact(Q_NVSBTSMPERM=0))
    bench.drive(72, acceleration_mm_s2=10**6, braking_mm_s2=2000)
    assert (where(bench, lambda: bench.brakes), bench.brakes) == (near(EOA_M - 400 + 1), "emergency")
    where(bench, lambda: not bench.brakes)
    assert bench.display.speed_kmh > 30


def test_a_train_without_the_interfaces_gets_only_the_emergency_brake():
    train = replace(TRAIN, service_brake_command=False, traction_cut_off_interface=False)
    bench = unbraked(authorised("", train=train))
    assert at_command(bench, "emergency_brake") == near(EOA_M - 400)
    assert not any(each.service_brake or each.traction_cut_off for each in bench.events(TrainCommands))


def ebi_to_35_kmh(location_m, a=1):
    """The EBD crosses 35 + 7.5 km/h at the target."""
    return location_m - (20**2 - (42.5 / 3.6) ** 2) / (2 * a) - 20 * 2 - 12


@broken_by("no_curve_to_lower_speed")
def test_a_decrease_of_the_mrsp_is_a_target_until_it_is_reached(fault):
    bench = unbraked(authorised(fault, p.tsr(800, kmh=35), length_m=5000))
    assert at_command(bench, "emergency_brake") == near(ebi_to_35_kmh(805))
    assert bench.display.displayed_target_kmh == 35
    assert where(bench, lambda: bench.display.monitoring == "CSM") == near(805 - 12)
    bench.wait(0.1)
    assert not bench.events(TrainCommands)[-1].traction_cut_off


@broken_by("stops_at_loa")
def test_an_loa_is_a_target_with_a_speed(fault):
    bench = unbraked(authorised(fault, V_EMA=7))
    assert at_command(bench, "emergency_brake") == near(ebi_to_35_kmh(EOA_M))


@broken_by("ignores_gradient")
def test_a_downhill_moves_the_limits_to_the_rear(fault):
    bench = authorised(fault)
    bench.radio(p.listed(21, "gradients", [{"D_GRADIENT": 0, "Q_GDIR": 0, "G_A": 20}]))
    a = 1 - 9.81 * 20 / 1020
    assert at_command(unbraked(bench), "emergency_brake") == near(EOA_M - 200 / a - 40 - 12)


@broken_by("ignores_reduced_adhesion")
def test_reduced_adhesion_caps_the_deceleration(fault):
    slippery = p.packet(71, D_ADHESION=0, L_ADHESION=2000, M_ADHESION=0)
    bench = unbraked(authorised(fault, slippery, national=exact(A_NVMAXREDADH2=10)))
    assert at_command(bench, "emergency_brake") == near(EOA_M - 400 - 40 - 12)


@broken_by("ignores_tsr_gradient", "no_curves_in_un")
def test_a_tsr_beyond_any_gradient_profile_has_the_default_gradient(fault):
    bench = Bench(fault, train=TRAIN).wake().start(Level.L0)
    bench.pass_group(exact(), p.tsr(800, kmh=35), p.packet(141, Q_GDIR=0, G_TSR=20))
    assert at_command(unbraked(bench), "emergency_brake") == near(ebi_to_35_kmh(805, 1 - 9.81 * 20 / 1020))


@broken_by("ignores_correction_factors")
def test_a_lambda_train_takes_the_factors_of_packet_3(fault):
    passenger = {"Q_NVKVINTSET": 1, "A_NVP12": 40, "A_NVP23": 50, "V_NVKVINT": 0, "kv_steps": []}
    freight = {"Q_NVKVINTSET": 0, "V_NVKVINT": 0, "M_NVKVINT": 10, "kv_steps": [], "kv_sets": [passenger]}
    passenger |= {"M_NVKVINT": 40, "M_NVKVINT_2": 20}
    lengths = {"L_NVKRINT": 0, "M_NVKRINT": 20, "kr_steps": [{"L_NVKRINT": 5, "M_NVKRINT": 10}]}
    national = exact(Q_NVKINT=1, M_NVKTINT=20, **freight, **lengths)
    bench = unbraked(authorised(fault, train=BUNDLED_TRAINS["lambda_passenger"], national=national))
    a = 0.8 * 0.5 * (0.0075 * 120 + 0.076)
    assert at_command(bench, "emergency_brake") == near(EOA_M - 200 / a - 20 * (2.3 + 0.17 * 16) - 12)


@broken_by("no_curve_to_sr_distance")
def test_the_sr_distance_is_a_target(fault):
    bench = Bench(fault, train=TRAIN).wake().start(Level.L1)
    bench.pass_group(exact(D_NVSTFF=300))
    assert at_command(unbraked(bench, 36), "emergency_brake") == near(300 - 50 - 20 - 12)


@pytest.mark.parametrize(("q_mamode", "svl_m"), [(0, EOA_M), (1, 805)])
def test_the_start_of_a_mode_profile_is_a_temporary_eoa(q_mamode, svl_m):
    bench = unbraked(authorised("", p.mode_profile(Mode.OS, 800, Q_MAMODE=q_mamode), **danger_point(0, 8)))
    assert (at_command(bench, "service_brake"), bench.display.release_speed_kmh) == (near(805 - 460), None)
    assert at_command(bench, "emergency_brake") == near(svl_m - 240 - 12)


@broken_by("no_curve_to_mode_profile")
def test_the_temporary_eoa_ends_when_the_driver_acknowledges_the_mode(fault):
    bench = unbraked(authorised(fault, p.mode_profile(Mode.OS, 200, acknowledge_m=60), length_m=5000), 25)
    where(bench, lambda: bench.display.acknowledgement)
    assert bench.display.monitoring == "TSM"
    bench.acknowledge("OS")
    assert (bench.mode, bench.display.monitoring) == (Mode.OS, "CSM")


@broken_by("no_curve_to_unsuitability")
def test_an_unsuitability_is_both_eoa_and_svl(fault):
    gauge = {"D_SUITABILITY": 800, "Q_SUITABILITY": 0, "M_LINEGAUGE": 8}
    bench = unbraked(authorised(fault, p.listed(70, "suitabilities", [gauge], Q_TRACKINIT=0)))
    assert at_command(bench, "emergency_brake") == near(805 - 240 - 12)


@broken_by("no_release_speed", "always_national_release_speed", "release_speed_not_supervised")
def test_a_train_may_pass_the_eoa_at_the_release_speed_and_no_faster(fault):
    bench = unbraked(authorised(fault, length_m=200, **danger_point(100, 4)), 18)
    speed = 20 / 3.6
    assert where(bench, lambda: bench.display.monitoring == "RSM") == near(205 - speed**2 - 3 * speed)
    assert (bench.display.status, bench.display.release_speed_kmh) == ("indication", 20)
    unbraked(bench, 20).wait(3)
    assert bench.brakes is None
    bench.drive(21)
    bench.wait(1)
    assert (bench.brakes, bench.display.status) == ("emergency", "intervention")
    where(bench, lambda: not bench.brakes)
    assert bench.events(Motion)[-1].standstill


# The trip location is 2 * 12 + 10 + 20 m past the EOA, and v * v / 2 + 2 * v = 96 m gives 12 m/s.
@pytest.mark.parametrize(("v_release", "kmh"), [(NATIONAL, 40), (CALCULATED, 43), (24, 100)])
def test_a_release_speed_is_national_or_calculated_and_within_the_mrsp(v_release, kmh):
    bench = unbraked(authorised("", length_m=200, **danger_point(150, v_release)), 18)
    where(bench, lambda: bench.display.monitoring == "RSM")
    assert bench.display.release_speed_kmh == kmh


def test_a_section_time_out_brings_the_national_release_speed():
    timer = {"Q_SECTIONTIMER": 1, "T_SECTIONTIMER": 10, "D_SECTIONTIMERSTOPLOC": 100}
    bench = authorised("", sections=[{"L_SECTION": 50, "Q_SECTIONTIMER": 0}], **timer)
    bench.wait(11)
    assert (bench.display.monitoring, bench.display.release_speed_kmh) == ("RSM", 40)


@broken_by("shows_nearest_target")
def test_a_target_that_masks_a_slower_one_gives_way_to_it(fault):
    bench = unbraked(authorised(fault, p.tsr(800, kmh=50), p.tsr(900, kmh=20, NID_TSR=2), length_m=5000))
    where(bench, lambda: bench.display.status == "overspeed")
    assert (bench.display.displayed_target_kmh, bench.display.target_speed_kmh) == (20, 50)


@pytest.mark.parametrize(
    ("value", "field", "expected"), [(61, "target_distance_m", 888), (62, "time_to_indication_s", 9)]
)
def test_a_national_value_may_ask_for_the_target_or_its_time_in_ceiling_monitoring(value, field, expected):
    bench = unbraked(authorised("", national=exact(A_NVMAXREDADH2=value)))
    bench.wait((95 / 20) - 0.01)
    bench.give(bench.events(Motion)[-1], seconds=0)
    assert (bench.display.monitoring, getattr(bench.display, field)) == ("CSM", approx(expected, abs=1))


def test_the_planning_area_shows_what_lies_ahead_within_the_authority():
    bench = authorised("", p.tsr(), p.conditions((3, 500, 100)))
    speeds = ((0, 100), (295, 20), (395, 100), (995, 0))
    assert bench.display.planning == Planning(speeds, ((0, 0),), ((495, 2), (595, 4)), 983)
    bench.act(Action.OVERRIDE)
    assert bench.display.planning is None


def request_parameters(t_mar=255, t_timeoutrqst=1023):
    return p.packet(57, T_MAR=t_mar, T_TIMEOUTRQST=t_timeoutrqst, T_CYCRQST=10)


def reasons(bench):
    return [each["Q_MARQSTREASON"] for each in bench.sent(132)][1:]


@broken_by("no_request_by_t_mar", "late_request_by_t_mar")
def test_an_authority_is_asked_for_ahead_of_the_perturbation_location_until_one_comes(fault):
    bench = unbraked(authorised(fault, request_parameters(t_mar=9), length_m=1600))
    line, sent = 100 / 3.6, len(bench.trace)
    bench.wait(300, until=lambda: any(type(each).__name__ == "RadioData" for _, each in bench.trace[sent:]))
    assert bench.position_m - 1 == near(1605 - line**2 - 16 * line - 9 * 104 / 3.6)
    bench.wait(11)
    bench.radio(*p.authority(5000, 15), number=3)
    bench.wait(20)
    assert reasons(bench) == [2, 2]


@broken_by("no_request_before_time_out")
def test_an_authority_is_asked_for_before_a_section_times_out(fault):
    timer = {"Q_SECTIONTIMER": 1, "T_SECTIONTIMER": 60, "D_SECTIONTIMERSTOPLOC": 100}
    bench = authorised(fault, request_parameters(t_timeoutrqst=20), **timer)
    bench.wait(39)
    assert reasons(bench) == []
    bench.wait(2)
    assert reasons(bench) == [4]


@broken_by("grants_every_shortening", "refuses_every_shortening")
def test_an_authority_is_shortened_on_request_only_in_rear_of_the_new_indication_limit(fault):
    bench = unbraked(authorised(fault, length_m=5000))
    bench.wait(0.1)
    bench.radio(p.bare_authority(700, 15), number=9)
    bench.radio(p.bare_authority(3000, 15), p.mode_profile(Mode.OS, 700), number=9)
    bench.radio(p.bare_authority(1000, 15), number=9)
    assert [each["NID_MESSAGE"] for each in bench.sent(137, 138)] == [138, 138, 137]
    assert at_status(bench, "indication") == near(EOA_M - 720)


def test_a_liberty_lowers_a_calculated_release_speed():
    bench = Bench(train=TRAIN, liberties=("evc.lower_release_speed",)).wake().start(Level.L2)
    bench.authorise(exact(), length_m=200, **danger_point(150, CALCULATED))
    where(unbraked(bench, 18), lambda: bench.display.monitoring == "RSM")
    assert bench.display.release_speed_kmh == 42
