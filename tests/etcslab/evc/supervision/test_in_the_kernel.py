from itertools import groupby

import pytest

from ertms.codec import Bits, Packet
from ertms.modes import Level, Mode
from ertms.stm import language
from labcore.events.display import Action
from labcore.events.kernel import AirgapForNtc, KernelDisplay
from labcore.events.train import Availability, TrainCommands
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import NTC, started, supervised


def permitted(bench, kmh, at_kmh=15):
    return bench.position_when(lambda: bench.display.permitted_speed_kmh == kmh, at_kmh)


@pytest.mark.parametrize(("q_front", "end_m"), [(1, 405), (0, 605)])
def test_a_tsr_holds_over_the_confidence_interval_and_the_train_length(q_front, end_m):
    bench = supervised(p.tsr(Q_FRONT=q_front))
    assert (bench.display.permitted_speed_kmh, bench.display.target_speed_kmh) == (100, 20)
    assert permitted(bench, 20) == 305 - 12 and bench.display.target_speed_kmh is None
    assert permitted(bench, 100) == end_m + 12


@pytest.mark.parametrize(("q_scale", "start_m"), [(0, 30), (1, 300), (2, 3000)])
def test_distances_follow_their_scale(q_scale, start_m):
    bench = supervised(p.tsr(Q_SCALE=q_scale))
    bench.drive(15)
    bench.wait(max(start_m - 100, 0) / 5)
    assert permitted(bench, 20) == 5 + start_m - 12


@pytest.mark.parametrize(("nid_tsr", "replaced", "revoked"), [(1, 60, None), (255, 20, 20)])
def test_only_a_revocable_tsr_is_replaced_and_revoked(nid_tsr, replaced, revoked):
    bench = supervised(p.tsr(NID_TSR=nid_tsr))
    bench.pass_group(p.tsr(kmh=60, NID_TSR=nid_tsr))
    assert bench.display.target_speed_kmh == replaced
    bench.pass_group(p.packet(66, NID_TSR=nid_tsr))
    assert bench.display.target_speed_kmh == revoked


def test_the_static_profile_steps_up_behind_the_train():
    bench = supervised()
    bench.pass_group(p.speeds((100, 40), (100, 80)))
    assert [permitted(bench, 40), permitted(bench, 80)] == [115 - 12, 215 + 200 + 12]


@pytest.mark.parametrize(
    ("categories", "kmh"),
    [
        ([(0, 1, 110), (0, 2, 120), (0, 3, 130)], 120),
        ([(0, 0, 90), (0, 5, 130)], 90),
        ([(1, 2, 130), (1, 0, 40)], 130),
        ([(2, 2, 130)], 100),
    ],
)
def test_the_static_speed_is_that_of_the_trains_category(categories, kmh):
    listed = [
        {"Q_DIFF": q, "NC_CDDIFF": number, "NC_DIFF": number, "V_DIFF": v // 5} for q, number, v in categories
    ]
    bench = started()
    bench.pass_group(p.bare_authority(100), p.gradients(100), p.speeds((0, 100), categories=listed))
    assert bench.display.permitted_speed_kmh == kmh


def test_telegrams_of_version_1_are_translated():
    bench = started()
    profile = p.speeds((0, 100), categories=[{"NC_DIFF": 3, "V_DIFF": 24}])
    values = p.national_values(countries=[{"NID_C": 1}], Q_NVSRBKTRG=0, V_NVONSIGHT=3)
    bench.pass_group(p.bare_authority(500), p.gradients(500), profile, values, M_VERSION=16)
    assert (bench.mode, bench.display.permitted_speed_kmh) == (Mode.FS, 120)
    assert language().decode(bench.status.national_values).find(178)["V_NVONSIGHT"] == 3


def test_the_signalling_speed_and_the_trains_own_are_ceilings():
    assert supervised(V_MAIN=12).display.permitted_speed_kmh == 60
    assert supervised(level=Level.L2, kmh=300).display.permitted_speed_kmh == 160


def test_the_status_rises_with_the_speed_and_falls_only_at_the_permitted_speed():
    bench = supervised()
    bench.drive(106)
    bench.wait(120, until=lambda: bench.brakes)
    assert (bench.brakes, bench.display.speed_kmh) == ("service", 106)
    bench.wait(120, until=lambda: not bench.brakes)
    statuses = groupby(each.display.status for each in bench.events(KernelDisplay) if each.display.status)
    assert [status for status, _ in statuses] == ["normal", "overspeed", "warning", "intervention", "normal"]
    assert bench.display.speed_kmh == 100


@pytest.mark.parametrize(("q_nvemrrls", "released_kmh"), [(0, 0), (1, 20)])
def test_the_emergency_brake_is_released_as_the_national_value_says(q_nvemrrls, released_kmh):
    bench = supervised(p.national_values(Q_NVEMRRLS=q_nvemrrls))
    bench.lay(500, p.tsr(0, length_m=1000))
    bench.position_when(lambda: bench.brakes, kmh=60)
    assert bench.brakes == "emergency"
    bench.wait(60, until=lambda: not bench.brakes)
    assert bench.display.speed_kmh == released_kmh


def test_the_emergency_brake_stands_in_for_a_failed_service_brake():
    bench = supervised()
    bench.inputs(service_brake=Availability.FAILED)
    bench.position_when(lambda: bench.brakes, kmh=106)
    assert bench.brakes == "emergency"


def test_driving_at_the_permitted_speed_is_normal_and_wakes_only_for_the_general_record():
    bench = supervised()
    bench.drive(100)
    bench.wait(30)
    displays, wake_ups = len(bench.events(KernelDisplay)), bench.wake_ups
    bench.wait(100)
    assert bench.display.status == "normal" and displays < 100
    # The planning area moves on with the records.
    assert len(bench.events(KernelDisplay)) - displays <= 20 and bench.wake_ups - wake_ups == 2 * 20


def test_national_values_begin_at_their_location_and_end_at_the_frontier():
    bench = started()
    bench.act(Action.TOGGLE_LIMITS)
    bench.pass_group(p.national_values(D_VALIDNV=50, V_NVSTFF=5))
    assert permitted(bench, 25) == 55
    bench.pass_group(NID_C=2)
    assert bench.display.permitted_speed_kmh == 40


@pytest.mark.parametrize(
    ("timers", "end_m"),
    [
        ({"Q_SECTIONTIMER": 1, "T_SECTIONTIMER": 20, "D_SECTIONTIMERSTOPLOC": 0}, 205),
        ({"Q_SECTIONTIMER": 1, "T_SECTIONTIMER": 90, "D_SECTIONTIMERSTOPLOC": 0}, 505),
        ({"Q_ENDTIMER": 1, "T_ENDTIMER": 24, "D_ENDTIMERSTARTLOC": 200}, 305 - 12 + 100),
    ],
)
def test_time_outs_withdraw_the_end_of_authority(timers, end_m):
    bench = supervised(length_m=300, sections=[{"L_SECTION": 200, "Q_SECTIONTIMER": 0}], **timers)
    assert bench.trip_position() == end_m + 12


def test_a_shorter_authority_deletes_the_description_beyond_it():
    bench = supervised()
    bench.pass_group(p.bare_authority(100))
    bench.pass_group(p.bare_authority(1000))
    assert bench.trip_position() == 115 + 12


def test_the_stm_speeds_hold_up_to_and_from_the_border():
    bench = supervised(p.level_order(NTC, at_m=500))
    bench.ntc(max_speed_kmh=10, system_speed_kmh=50, system_distance_m=200)
    assert [permitted(bench, 50), permitted(bench, 10, at_kmh=9)] == [305 - 12, 505 - 12]


def test_the_stm_max_speed_is_a_ceiling_in_sn_while_it_is_given():
    bench = started(Level.NTC)
    bench.ntc(max_speed_kmh=30)
    bench.position_when(lambda: bench.brakes, kmh=36)
    assert bench.brakes == "service"
    bench.ntc(max_speed_kmh=None)
    assert bench.brakes is None


def test_the_commands_of_the_stms_are_added():
    bench = started(Level.NTC)
    bench.ntc(commands=TrainCommands(service_brake=True, pantograph_lowered=True))
    assert bench.events(TrainCommands)[-1] == TrainCommands(service_brake=True, pantograph_lowered=True)


def test_a_national_trip_trips_on_leaving_the_level_and_on_selecting_shunting():
    for leave in (lambda b: b.pass_group(p.level_order(Level.L0)), lambda b: b.act(Action.SHUNTING)):
        bench = started(Level.NTC)
        bench.ntc(national_trip=True)
        leave(bench)
        assert bench.mode is Mode.TR


def test_an_stms_override_is_not_shown_and_restarts_with_each_report():
    bench = started(Level.NTC)
    for activations in (1, 2):
        bench.ntc(override_activations=activations)
        bench.wait(50)
    assert (bench.status.override, bench.display.override) == (True, False)
    bench.wait(10)
    assert not bench.status.override


def test_data_for_a_national_system_is_forwarded_whole_with_its_reference():
    bench = started(Level.NTC)
    data = {"Q_DIR": 1, "NID_XUSER": 102, "NID_NTC": NTC, "DATA": Bits(0xAB, 8)}
    bench.pass_group(Packet(44, data), Packet(44, data | {"NID_XUSER": 5}))
    [forwarded] = bench.events(AirgapForNtc)
    assert forwarded.packet == bytes.fromhex("2c40606614ab")
    assert (forwarded.nid_ntc, forwarded.system_version, round(forwarded.reference_mm)) == (NTC, 2, 5000)
