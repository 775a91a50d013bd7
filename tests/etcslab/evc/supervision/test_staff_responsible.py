import pytest

from ertms.juridical import Record
from labcore.events.display import Action, Window
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import started
from tests.etcslab.evc.proving import broken_by


def enter(bench, **limits):
    bench.act(Action.OPEN_SR_LIMITS)
    bench.act(Action.VALIDATE_SR_LIMITS, data=tuple((name, str(each)) for name, each in limits.items()))


@broken_by("ignores_entered_sr_speed", "override_keeps_sr_speed")
def test_the_drivers_speed_holds_until_an_override(fault):
    bench = started(fault=fault)
    bench.act(Action.TOGGLE_LIMITS)
    enter(bench, speed_kmh=15)
    (record,) = bench.records(Record.SR_SPEED_AND_DISTANCE)
    assert (bench.display.permitted_speed_kmh, record["V_SR"], record["D_SR"]) == (15, 15, 100_000)
    bench.act(Action.OVERRIDE)
    assert bench.display.permitted_speed_kmh == 30


@broken_by("entered_sr_distance_counts_early")
def test_the_drivers_distance_counts_from_where_it_is_entered(fault):
    bench = started(fault=fault)
    bench.run_to(20)
    enter(bench, distance_m=50)
    assert bench.trip_position() == 70


@pytest.mark.parametrize("limits", [{"speed_kmh": 42}, {"distance_m": 100_001}, {"length_m": 1}])
def test_an_entry_out_of_range_is_ignored(limits):
    bench = started()
    enter(bench, **limits)
    assert (bench.display.window, bench.records(Record.SR_SPEED_AND_DISTANCE)) == (Window.SR_LIMITS, [])


@broken_by("no_brake_during_sr_entry")
def test_the_train_must_stand_during_the_entry(fault):
    bench = started(fault=fault)
    bench.act(Action.OPEN_SR_LIMITS)
    bench.run_to(5)
    assert bench.brakes == "service"


def distances(first_m, second_m):
    """The main signal is group 9. The first distance is from group 9, and the second from group 7."""
    first = {"Q_NEWCOUNTRY_2": 0, "NID_BG_2": 9, "D_SR": first_m}
    return p.packet(13, **p.group(9), **first, references=[p.group(7) | {"D_SR": second_m}])


@broken_by("ignores_loop_sr_distance", "loop_sr_distance_of_any_group", "loop_sr_distance_past_signal")
def test_a_loop_gives_the_distance_from_the_lrbg_until_its_main_signal_is_passed(fault):
    bench = started(fault=fault)
    at_m = bench.pass_group(p.loop_marker(), NID_BG=7)
    bench.pass_loop(distances(600, 300))
    bench.pass_group(NID_BG=9)
    bench.pass_loop(distances(500, 400))
    assert bench.trip_position() == at_m + 300
