import pytest

from ertms.modes import Level, Mode
from etcslab.evc.procedures.mode_table import ROWS
from labcore.events.display import Acknowledgement, Action
from labcore.events.power import OnboardPower
from labcore.events.trackside import BtmAlarm, RbcPolicy
from labcore.events.train import Cab, Direction
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import reach, started, supervised

BY_LEVEL = {
    Level.L0: "NP SB PS SH SL UN IS",
    Level.NTC: "NP SB PS SH SL SN IS",
    **dict.fromkeys((Level.L1, Level.L2, Level.L3), "NP SB PS SH FS LS SR OS SL NL TR PT SF IS RV"),
}


@pytest.mark.parametrize(
    ("level", "name"), [(level, name) for level in Level for name in BY_LEVEL[level].split()]
)
def test_every_mode_is_reached_through_the_interfaces(level, name):
    bench = reach(Mode[name], level)
    assert bench.status.level is level
    assert bench.brakes == ("emergency" if name in ("NP", "TR", "SF") else None)
    assert bench.display.mode is (None if name in ("NP", "PS", "SL") else Mode[name])


def test_the_table_has_each_condition_of_the_srs_once():
    empty = {9, 11, 24, 33, 48, 53, 55, 57, 64}
    assert sorted(row.condition for row in ROWS) == sorted(set(range(75)) - empty)


@pytest.mark.parametrize("level", [Level.L1, Level.L2])
def test_the_min_safe_front_end_trips_at_the_end_of_authority(level):
    bench = supervised(level=level, length_m=100)
    assert bench.trip_position() == 5 + 100 + 12
    assert bench.display.acknowledgement is None
    bench.drive(15)
    bench.wait(10)
    bench.acknowledge("TR")
    assert (bench.mode, bench.brakes, bench.texts) == (Mode.PT, None, ["Unauthorized passing of EOA / LOA"])


def test_post_trip_in_level_2_waits_for_the_recognition():
    bench = reach(Mode.TR, Level.L2)
    bench.give(RbcPolicy(recognise_trip_exit=False))
    bench.acknowledge("TR")
    bench.radio(*p.authority(number=15), number=3)
    assert bench.mode is Mode.PT and Action.START not in bench.display.offers
    bench.radio(number=6)
    bench.radio(*p.authority(number=15), number=3)
    assert bench.mode is Mode.FS


def test_post_trip_allows_only_the_national_distance_backwards():
    bench = reach(Mode.PT)
    start_m = bench.position_m
    bench.inputs(direction=Direction.BACKWARD)
    assert bench.position_when(lambda: bench.brakes, kmh=-15) == pytest.approx(start_m - 200, abs=0.3)


@pytest.mark.parametrize(("level", "mode"), [(Level.L0, Mode.UN), (1, Mode.SN)])
def test_a_trip_that_ends_outside_etcs_leads_to_that_levels_mode(level, mode):
    bench = supervised(p.level_order(level, at_m=35), length_m=20)
    bench.overrun()
    bench.acknowledge("LEVEL")
    bench.acknowledge("TR")
    assert bench.mode is mode


@pytest.mark.parametrize("mode", [Mode.OS, Mode.LS, Mode.SH])
def test_a_mode_area_ahead_is_acknowledged_and_then_kept(mode):
    bench = supervised(p.mode_profile(mode, 200, 100, acknowledge_m=80))
    assert bench.position_when(lambda: bench.display.acknowledgement) == 125
    bench.acknowledge(mode.name)
    assert (bench.mode, bench.display.acknowledgement) == (mode, None)
    assert bench.position_when(lambda: bench.mode is Mode.FS) == (None if mode is Mode.SH else 305 + 12)


@pytest.mark.parametrize("mode", [Mode.OS, Mode.LS, Mode.SH])
def test_an_unacknowledged_mode_brakes_after_five_seconds(mode):
    bench = supervised(p.mode_profile(mode, 200))
    assert bench.position_when(lambda: bench.mode is mode) == 205 - 12
    bench.wait(4.9)
    assert bench.brakes is None
    bench.wait(0.2)
    assert bench.brakes == "service"
    bench.acknowledge(mode.name)
    assert (bench.mode, bench.brakes) == (mode, None)


def test_a_signal_at_danger_trips_unless_overridden():
    for overridden in (False, True):
        bench = supervised()
        if overridden:
            bench.act(Action.OVERRIDE)
        bench.pass_group(*p.authority(10, V_MAIN=0))
        assert bench.mode is (Mode.SR if overridden else Mode.TR)


def test_override_ends_at_the_former_end_of_authority_without_a_trip():
    bench = supervised(length_m=50)
    bench.act(Action.OVERRIDE)
    bench.act(Action.TOGGLE_LIMITS)
    assert (bench.mode, bench.display.override, bench.display.permitted_speed_kmh) == (Mode.SR, True, 30)
    assert bench.position_when(lambda: not bench.status.override) == 55 + 12
    assert (bench.mode, bench.display.permitted_speed_kmh) == (Mode.SR, 40)


def test_the_former_end_of_authority_trips_once_override_has_timed_out():
    bench = supervised(length_m=50)
    bench.act(Action.OVERRIDE)
    bench.wait(60)
    assert bench.trip_position() == 55 + 12


def test_override_carries_a_train_over_a_border_without_an_authority():
    bench = started(Level.L0)
    bench.act(Action.OVERRIDE)
    bench.pass_group(p.level_order(Level.L1))
    assert bench.mode is Mode.SR


@pytest.mark.parametrize(
    ("mode", "order"), [(Mode.SR, p.packet(137, Q_SRSTOP=0)), (Mode.SH, p.packet(132, Q_ASPECT=0))]
)
def test_override_lets_one_stop_order_pass(mode, order):
    bench = reach(mode)
    bench.act(Action.OVERRIDE)
    bench.pass_group(order)
    assert (bench.mode, bench.status.override) == (mode, False)
    bench.pass_group(order)
    assert bench.mode is Mode.TR


def test_the_rbc_limits_staff_responsible_by_distance_and_by_groups():
    bench = reach(Mode.SR, Level.L2)
    bench.radio(number=2, Q_SCALE=1, D_SR=50)
    assert bench.trip_position() == 60
    bench = reach(Mode.SR, Level.L2)
    bench.radio(p.packet(63, groups=[p.group(1)]), number=2, Q_SCALE=1, D_SR=500)
    bench.pass_group(p.packet(137, Q_SRSTOP=0), NID_BG=1)
    assert bench.mode is Mode.SR
    bench.pass_group(NID_BG=2)
    assert bench.mode is Mode.TR


def test_ordered_shunting_has_its_own_speed_and_groups():
    bench = supervised(p.mode_profile(Mode.SH, V_MAMODE=4), p.packet(49, groups=[]))
    bench.acknowledge("SH")
    bench.act(Action.TOGGLE_LIMITS)
    assert bench.display.permitted_speed_kmh == 20
    bench.pass_group()
    assert bench.texts == ["SH stop order"]


def test_the_rbc_may_refuse_shunting():
    bench = started(Level.L2)
    bench.give(RbcPolicy(grant_shunting=False))
    bench.act(Action.SHUNTING)
    assert (bench.mode, bench.texts) == (Mode.SR, ["SH refused"])


@pytest.mark.parametrize(("packets", "mode"), [([], Mode.SH), ([p.packet(135)], Mode.SB)])
def test_opening_a_desk_ends_passive_shunting(packets, mode):
    bench = reach(Mode.PS)
    bench.pass_group(*packets)
    bench.inputs(cab=Cab.B)
    assert bench.mode is mode


def test_reversing_is_limited_in_speed_and_distance():
    bench = reach(Mode.RV)
    assert bench.display.permitted_speed_kmh == 25
    assert bench.position_when(lambda: bench.brakes, kmh=-15) == pytest.approx(505 - 600, abs=0.3)
    bench.wait(10)
    assert (bench.brakes, bench.display.acknowledgement) == ("emergency", Acknowledgement.BRAKE)


@pytest.mark.parametrize(
    ("mode", "direction", "kmh"),
    [
        (Mode.SB, Direction.FORWARD, 5),
        (Mode.SH, Direction.NEUTRAL, 5),
        (Mode.SR, Direction.BACKWARD, -5),
        (Mode.PT, Direction.FORWARD, 5),
    ],
)
def test_a_movement_that_is_not_allowed_brakes_after_two_metres(mode, direction, kmh):
    bench = reach(mode)
    bench.inputs(direction=direction)
    start_m = bench.position_m
    assert abs(bench.position_when(lambda: bench.brakes, kmh) - start_m) == pytest.approx(2.1, abs=0.1)
    bench.wait(10)
    bench.acknowledge("BRAKE")
    assert bench.brakes is None


def test_moving_during_the_train_data_entry_brakes():
    bench = started()
    bench.act(Action.OPEN_TRAIN_DATA)
    assert bench.position_when(lambda: bench.brakes) == 0


def test_a_btm_alarm_is_tolerated_for_300_m_in_level_0():
    bench = started(Level.L0)
    bench.give(BtmAlarm(True))
    assert bench.position_when(lambda: bench.mode is Mode.SF) == 300


def test_a_btm_alarm_is_ignored_over_a_big_metal_mass():
    bench = supervised(p.listed(67, "conditions", [{"D_TRACKCOND": 100, "L_TRACKCOND": 50}]))
    assert bench.position_when(lambda: bench.status.big_metal_mass) == 105 - 12
    bench.give(BtmAlarm(True))
    assert bench.position_when(lambda: bench.mode is Mode.SF) == 155 + 12


def test_a_fault_while_sleeping_shows_on_waking():
    bench = reach(Mode.SL)
    bench.give(BtmAlarm(True), BtmAlarm(False))
    assert (bench.mode, bench.brakes) == (Mode.SL, None)
    bench.inputs(sleeping=False)
    assert bench.mode is Mode.SF


def test_isolation_ends_only_with_the_power_off():
    bench = reach(Mode.IS)
    bench.inputs(isolated=False)
    assert bench.mode is Mode.IS
    bench.give(OnboardPower(False), OnboardPower(True))
    assert bench.mode is Mode.SB


def test_a_brake_that_comes_at_standstill_can_be_acknowledged():
    bench = supervised(p.national_values(D_NVROLL=50), level=Level.L2)
    bench.inputs(direction=Direction.NEUTRAL)
    bench.run_to(30)
    bench.radio(p.national_values())
    bench.acknowledge("BRAKE")
    assert bench.brakes is None
