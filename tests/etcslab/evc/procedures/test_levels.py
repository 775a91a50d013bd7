import pytest

from ertms.modes import Level, Mode
from labcore.events.display import Acknowledgement, Action
from labcore.events.kernel import LevelOrder
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import NTC, Bench, reach, started, supervised


def test_an_announced_transition_is_acknowledged_in_its_area_and_made_at_the_border():
    bench = supervised(p.level_order(NTC, at_m=300, acknowledge_m=100))
    assert (bench.display.announced_level, bench.display.announced_ntc) == (Level.NTC, NTC)
    assert bench.status.announcement == LevelOrder(Level.NTC, NTC, 2)
    assert bench.position_when(lambda: bench.display.acknowledgement) == 205 - 12
    bench.acknowledge("LEVEL")
    assert bench.position_when(lambda: bench.mode is Mode.SN) == 305
    assert (bench.status.level_order, bench.status.announcement) == (LevelOrder(Level.NTC, NTC, 2), None)
    assert (bench.display.acknowledgement, bench.display.announced_level) == (None, None)


def test_the_order_at_the_border_does_not_ask_again():
    bench = supervised(p.level_order(Level.L0, at_m=300, acknowledge_m=300))
    bench.acknowledge("LEVEL")
    bench.pass_group(p.level_order(Level.L0))
    assert (bench.mode, bench.display.acknowledgement) == (Mode.UN, None)


def test_a_missing_acknowledgement_brakes_five_seconds_after_the_border():
    bench = supervised(p.level_order(Level.L0, at_m=100, acknowledge_m=50))
    bench.position_when(lambda: bench.mode is Mode.UN)
    bench.wait(4.9)
    assert bench.brakes is None
    bench.wait(0.2)
    assert bench.brakes == "service"
    bench.acknowledge("LEVEL")
    assert bench.brakes is None


@pytest.mark.parametrize(("level", "asked"), [(Level.L0, None), (Level.NTC, Acknowledgement.LEVEL)])
def test_an_authority_with_the_order_leads_to_full_supervision(level, asked):
    bench = started(level)
    bench.pass_group(*p.authority(), p.level_order(Level.L1))
    assert (bench.mode, bench.display.level, bench.display.acknowledgement) == (Mode.FS, Level.L1, asked)


def test_entering_level_1_without_an_authority_trips():
    bench = started(Level.L0)
    bench.pass_group(p.level_order(Level.L1))
    assert (bench.mode, bench.texts) == (Mode.TR, ["No MA received at level transition"])


@pytest.mark.parametrize("level", [Level.L0, Level.NTC, Level.L1])
def test_an_authority_by_radio_waits_for_the_border_to_level_2(level):
    bench = started(level)
    mode = bench.mode
    bench.pass_group(p.session_order(), p.level_order(Level.L2, at_m=100))
    bench.radio(*p.authority(number=15), number=3)
    assert bench.mode is mode
    assert bench.position_when(lambda: bench.mode is not mode) == 105
    assert bench.mode is Mode.FS


@pytest.mark.parametrize(("available", "chosen"), [((), 9), ((9,), 9), ((8, 9), 8), ((7, 8), 7)])
def test_the_first_available_level_is_chosen_or_else_the_last(available, chosen):
    bench = supervised()
    bench.ntc(available_ntcs=available)
    bench.pass_group(p.level_order(7, 8, 9))
    assert bench.status.nid_ntc == chosen


@pytest.mark.parametrize(
    ("table", "level"), [((Level.L0, Level.L1), Level.L1), ((Level.L0, Level.L2), Level.L0)]
)
def test_a_conditional_order_changes_only_a_level_that_it_does_not_list(table, level):
    bench = supervised()
    bench.pass_group(p.conditional_order(*table))
    assert bench.status.level is level


def test_a_conditional_order_is_rejected_while_a_transition_is_announced():
    bench = supervised(p.level_order(Level.L2, at_m=500))
    bench.pass_group(p.conditional_order(Level.L0))
    assert (bench.status.level, bench.display.announced_level) == (Level.L1, Level.L2)


def test_an_order_in_shunting_waits_for_its_end():
    bench = reach(Mode.SH)
    bench.pass_group(p.level_order(Level.L2))
    assert bench.status.level is Level.L1
    bench.act(Action.EXIT_SHUNTING)
    assert (bench.mode, bench.status.level) == (Mode.SB, Level.L2)


def test_an_order_in_passive_shunting_outlasts_the_change_to_sleeping():
    bench = reach(Mode.PS)
    bench.pass_group(p.level_order(Level.L0))
    assert bench.status.level is Level.L1
    bench.inputs(sleeping=True)
    assert (bench.mode, bench.status.level) == (Mode.SL, Level.L0)


@pytest.mark.parametrize("mode", [Mode.NL, Mode.SL])
def test_an_engine_that_does_not_lead_changes_level_unasked(mode):
    bench = reach(mode)
    bench.pass_group(p.level_order(NTC))
    bench.wait(10)
    assert (bench.mode, bench.status.level, bench.brakes) == (mode, Level.NTC, None)


def test_the_driver_selects_only_from_the_tracksides_table():
    bench = supervised(p.level_order(Level.L1, NTC))
    bench.act(Action.SELECT_LEVEL, level=Level.L0)
    assert bench.mode is Mode.FS
    bench.act(Action.SELECT_LEVEL, level=Level.NTC, nid_ntc=NTC)
    assert (bench.mode, bench.status.level_order, bench.display.acknowledgement) == (Mode.SN, None, None)


def test_the_drivers_change_to_level_2_asks_for_the_rbc():
    bench = started()
    bench.act(Action.SELECT_LEVEL, level=Level.L2)
    bench.act(Action.CONTACT_RBC)
    assert bench.display.radio_connected and bench.sent(129)


def test_the_exit_from_level_2_is_reported_by_the_rear_end_until_the_session_is_given_up():
    bench = supervised(p.level_order(Level.L1, at_m=100), level=Level.L2)
    bench.position_when(lambda: bench.status.level is Level.L1)
    bench.wait(1)
    reports = len(bench.sent(136))
    bench.wait(300, until=lambda: not bench.display.radio_connected)
    exits = bench.sent(136)[reports:]
    assert len(exits) == 4 and exits[0].find(0)["D_LRBG"] == 100 + 200 + 12 and bench.sent(156)


@pytest.mark.parametrize("groups", [[1], [0], [0, 0]])
def test_the_acknowledgement_goes_by_the_confidence_interval_of_the_last_group(groups):
    """026 §3.6.4.7. The interval grows by 5 % from the last group, and the odometer reads 5 % too far."""
    bench = Bench(liberties=("evc.distance_reads_long",)).wake().start(Level.L1)
    bench.authorise()
    bench.run_to(995, kmh=40)
    told_m = reset_m = bench.pass_group(p.level_order(NTC, at_m=300, acknowledge_m=100), Q_LINK=groups[0])
    for linked in groups[1:]:
        bench.run_to(told_m + 95)
        reset_m = bench.pass_group(Q_LINK=linked)
    without_growth_m = told_m + (200 - 12 - 5) / 1.05
    expected_m = reset_m + (without_growth_m - reset_m) / 1.05
    assert bench.position_when(lambda: bench.display.acknowledgement) == pytest.approx(expected_m, abs=0.2)
