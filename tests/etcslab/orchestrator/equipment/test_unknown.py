"""What no interface shows is unknown, and gives neither a pass nor a fail."""

import json
from dataclasses import replace

import pytest

from ertms.modes import Level, Mode
from ertms.stm.connections import Party
from etcslab.cases.verdicts import Phase
from etcslab.observation.signals import Signals
from etcslab.orchestrator.equipment.needs import Capabilities
from etcslab.results.reports.coverage import Coverage
from labcore.emulation.emulator import Filtered
from labcore.events.display import Display
from labcore.events.power import OnboardPower
from labcore.events.serialization import from_json, to_json
from labcore.network import lines
from tests.etcslab.orchestrator.equipment.simulated import REAL_ONBOARD, execute
from tests.running import plans

NO_JRI = REAL_ONBOARD.replace(", jri: 6", "")
SPARSE = ("dmi.no_offers", "dmi.no_train_data_status")
POWERED = "onboard: {{setup: [use: power_up_onboard], steps: [{}]}}"


def state_after(*events):
    signals = Signals(Party.ONBOARD)
    for event in events:
        signals.see(event, None)
    return signals.state


def test_only_a_lit_display_tells_the_mode_the_level_and_the_train_data():
    on, lit = OnboardPower(on=True), Display(Mode.SN, Level.NTC, 8, train_data_valid=True)
    told = {"mode", "level", "ntc", "train_data"}
    assert told.isdisjoint(state_after(on))
    assert told <= state_after(on, lit).keys()
    assert told.isdisjoint(state_after(on, lit, Display()))
    off = state_after(on, lit, OnboardPower(on=False), Display())
    assert {name: off[name] for name in told & off.keys()} == {"mode": Mode.NP, "train_data": "invalid"}


@pytest.mark.parametrize(
    "check",
    [
        "hold: {state: {mode: SB}}",
        "expect: {state: {mode: SL}}",
        "forbid: {state: {mode: SL}}",
        "if: {mode: SB}, forbid: {STM-14: FA}",
    ],
)
def test_without_records_a_dark_dmi_shows_no_mode(check):
    steps = f"{{inputs: {{cab: none, sleeping: true}}, wait: 1s}}, {{{check}, within: 3s}}"
    result = execute(POWERED.format(steps), NO_JRI)
    assert result.verdict == "inconclusive"
    assert "no interface has shown `mode`" in result.reason


def test_an_expected_state_may_have_come_and_gone_in_the_dark():
    steps = """{inputs: {cab: none, sleeping: true}, expect: {state: {mode: SL}}, within: 3s},
      {at: now+1s, inputs: {cab: A, sleeping: false}}"""
    assert "for a part of the window" in execute(POWERED.format(steps), NO_JRI).reason


def test_a_part_that_is_seen_still_breaks_a_hold():
    step = (
        "{inputs: {cab: none}, wait: 1s}, {hold: {state: {mode: SB, pantograph_lowered: true}}, within: 1s}"
    )
    assert execute(POWERED.format(step), NO_JRI).verdict == "fail"


def test_a_field_that_is_left_out_differs_from_one_that_is_null():
    read = lines.event_of({"kind": "Display", "fields": {"mode": "SB", "acknowledgement": None}}, [Display])
    state = state_after(OnboardPower(on=True), read)
    assert (state["mode"], state["acknowledgement"]) == (Mode.SB, None)
    assert state.keys().isdisjoint({"window", "override", "offers", "objects", "brake_indication"})
    assert json.loads(lines.event_line(read))["fields"] == {"mode": "SB", "acknowledgement": None}


def test_a_display_with_every_field_is_read_as_before():
    members = json.loads(lines.event_line(Display(Mode.SB)))
    assert members["fields"].keys() == to_json(Display()).keys() - {"unknown"}
    assert lines.event_of(members, [Display]) == from_json(Display, members["fields"]) == Display(Mode.SB)


def test_a_mission_starts_on_a_display_without_offers_or_the_status_of_the_train_data():
    case = """
        start: {mode: SR, train_data: valid}
        onboard: [{driver: shunting, expect: {state: {mode: SH}}, within: 5s}]
        end: {train_data: invalid}"""
    result = execute(case, NO_JRI, liberties=SPARSE)
    assert result.verdict == "pass"
    assert result.steps[-1].checks[0].verdict is None
    assert all(
        f"In the {each} conditions, `train_data" in " ".join(result.remarks) for each in ("starting", "end")
    )


@pytest.mark.parametrize("state", ["{train_data: invalid}", "{offers_no: start}"])
def test_a_check_of_a_field_that_is_left_out_is_inconclusive(state):
    result = execute(POWERED.format(f"{{hold: {{state: {state}}}, within: 1s}}"), NO_JRI, liberties=SPARSE)
    assert (result.verdict, "no interface has shown" in result.reason) == ("inconclusive", True)


def test_no_object_is_ruled_out_by_a_display_that_leaves_them_out(monkeypatch):
    release = Filtered._release

    def without_objects(self, now_us, outputs):
        due = release(self, now_us, outputs)
        return [replace(each, unknown=("objects",)) if isinstance(each, Display) else each for each in due]

    monkeypatch.setattr(Filtered, "_release", without_objects)
    result = execute(POWERED.format("{forbid: {appears: text}, within: 1s}"), NO_JRI)
    assert (result.verdict, "`objects`" in result.reason) == ("inconclusive", True)


PARTLY_RECORDED = """
    requirements: {onboard: [035/10.5.1.1, 035/14.1.1.1]}
    onboard:
      setup: [use: power_up_onboard]
      steps:
        - {inputs: {cab: B}, expect: {record-38: {}}, forbid: {record-3: {}}, within: 1s,
           clause: 035/14.1.1.1}
        - {hold: {state: {pantograph_lowered: false}}, within: 1s}"""


def test_without_records_the_rest_of_a_case_runs_and_covers_only_its_own_clauses():
    result = execute(PARTLY_RECORDED, NO_JRI)
    skipped = next(step for step in result.steps if step.phase is Phase.STEPS).checks
    assert result.verdict == "pass"
    assert [(each.verdict, "no `jri`" in each.observed) for each in skipped] == [(None, True)] * 2
    assert sum("was not checked" in each for each in result.remarks) == 2
    coverage = Coverage()
    coverage.add_result(result)
    verdicts = {each.clause: each.verdict for each in coverage.clauses()}
    assert verdicts == {"035/10.5.1.1": "pass", "035/14.1.1.1": "inconclusive"}
    assert "035/14.1.1.1" in {gap.clause for gap in coverage.requirements().outside_chapter_13.untested}


@pytest.mark.parametrize("record", ["{record-38: {}, mark: T1}", "{record-38: {NID_ENGINE: {capture: v}}}"])
def test_a_case_cannot_do_without_a_record_that_gives_it_a_time_or_a_value(record):
    bench, (plan,) = plans(PARTLY_RECORDED.replace("{record-38: {}}", record), NO_JRI)
    assert "no `jri`" in Capabilities(bench, plan.side).obstacle(plan)


def test_a_case_whose_every_requirement_rests_on_records_is_not_run():
    bench, (plan,) = plans(PARTLY_RECORDED.replace("035/10.5.1.1, ", ""), NO_JRI)
    assert "no `jri`" in Capabilities(bench, plan.side).obstacle(plan)
