"""An operator watches the DMI beside the lab's pictures, and answers for a group of them."""

import re
from importlib.resources import files
from itertools import pairwise

import pytest

from ertms.modes import Level
from etcslab.orchestrator.bench.console import AbsenceError
from labcore.events.display import Action, DriverAction, ObjectKind
from labcore.events.equipment import Answer
from tests.etcslab.orchestrator.equipment.simulated import ATTENDED_ONBOARD, Operator, execute

YES, NO, UNSURE = Answer
START = f"""include: [{files("etcslab") / "suites/074-2/_7.yaml"}]
needs: {{dmi_configurations: {{$X: 7a.1}}}}
start: {{stm: DA, mode: SN, level: NTC, dmi: open}}
"""
SHOW = "{use: show, with: {rows: [[1, 1, A]]}}"
REMOVE = "{use: remove, with: {rows: 1}}"
ACTIONS = {
    Action.ENTER_DRIVER_ID: {"value": "1"},
    Action.SELECT_LEVEL: {"level": Level.NTC, "nid_ntc": 8},
    Action.ENTER_RUNNING_NUMBER: {"value": "1"},
}


def indicators(display):
    return {
        (each.text, each.cells, each.colour) for each in display.objects if each.kind is ObjectKind.INDICATOR
    }


class Watcher(Operator):
    """Compares each picture with the device's screen 2 s later, and tells the truth unless told otherwise."""

    answer, note = None, None

    def __init__(self, bench, script):
        super().__init__(bench, self._respond)
        self.pictures, self.lines, self.questions = {}, [], []
        self.tell = self.lines.append
        script(self)

    def draw(self, heading, lines, display, options):
        if number := re.search(r"Picture (\d+)", heading):
            self.pictures[int(number[1])] = self._bench.now_us, display

    def _screen(self, time_us):
        return [display for shown_us, display in self._bench.displays if shown_us <= time_us][-1]

    def _wrong(self):
        return [
            number
            for number, (time_us, display) in self.pictures.items()
            if indicators(display) != indicators(self._screen(time_us + 2_000_000))
        ]

    def post(self, prompt):
        if prompt.is_note:
            prompt.note = f"{self._wrong()[0]}: not as drawn" if self.note is None else self.note
        super().post(prompt)

    def poll(self):
        if self.questions and self.answer == "absent":
            raise AbsenceError("the operator did not answer")
        return super().poll()

    def _respond(self, text):
        if text.startswith("Was the DMI"):
            self.questions.append(text)
            return 4, self.answer or (NO if self._wrong() else YES)
        if text.startswith("When"):
            action = max((each for each in Action if f", {each}" in text), key=len)
            return 1, YES, DriverAction(action, **ACTIONS.get(action, {}))
        return 1, YES


def watch(*steps, fault="", more="", **ways):
    watchers = []

    def hire(watcher):
        vars(watcher).update(ways)
        watchers.append(watcher)

    body = f"{START}{more}\nonboard: [{', '.join(steps)}]"
    return execute(body, ATTENDED_ONBOARD, fault, script=hire, operator=Watcher), watchers[0]


def checks(result):
    return [check for step in result.steps if step.phase == "steps" for check in step.checks]


def test_a_long_case_is_paced_and_asked_for_by_groups_beyond_its_guard():
    rounds = "{for_each: {n: 1..%d}, use: show, with: {rows: [[$n, 1, I$n]]}}"
    result, watcher = watch(rounds % 11, rounds % 2, REMOVE.replace("1", "2"), more="guard: 60s")
    assert (result.verdict, result.reason) == ("pass", "")
    assert [re.search(r"pictures \d+ to \d+", each)[0] for each in watcher.questions] == [
        "pictures 1 to 11",
        "pictures 12 to 14",
    ]
    assert min(b - a for (a, _), (b, _) in pairwise(watcher.pictures.values())) >= 5_000_000
    assert re.fullmatch(
        r"Picture 2 .*: indicator I2, black on red, cells .*; no other indicator", watcher.lines[1]
    )
    for check in checks(result):
        assert re.match(
            r"the operator's yes to pictures .*not judged: the time limit of 1.5 s", check.observed
        )
        assert check.delay_us is None
    assert result.operator_checks >= 14
    assert any("Not judged: the time limit of 1.5 s; the exact cells" in each for each in result.remarks)


@pytest.mark.parametrize(("note", "verdicts"), [(None, [None, "fail", None]), ("", ["fail"] * 3)])
def test_a_truthful_no_fails_the_picture_that_it_names_or_else_the_group(note, verdicts):
    result, _ = watch(SHOW, REMOVE, SHOW, fault="stm_control.never_removes_indicators", note=note)
    assert result.verdict == "fail"
    assert [each.verdict for each in checks(result)] == verdicts
    assert (
        'no to picture 2 ("2: not as drawn")' if note is None else "no to pictures 1 to 3"
    ) in result.reason


@pytest.mark.parametrize("answer", [UNSURE, "absent"])
def test_no_clear_answer_is_no_pass(answer):
    result, _ = watch(SHOW, answer=answer)
    assert result.verdict == "inconclusive"
    assert "pass" not in [each.verdict for each in checks(result)]


@pytest.mark.parametrize(
    ("check", "answer", "verdict"),
    [
        ("hold: {state: {shows: indicator}}, within: 8s", YES, "pass"),
        ("forbid: {disappears: indicator}, within: 8s", NO, "fail"),
        ("forbid: {disappears: indicator}, within: 1s", NO, "inconclusive"),
        ("forbid: {disappears: indicator}, until: end", NO, "fail"),
    ],
)
def test_the_operator_answers_for_a_window(check, answer, verdict):
    result, watcher = watch(SHOW, f"{{{check}}}", answer=answer, note="2")
    assert result.verdict == verdict, result.reason
    assert re.search("all the time|at no time", watcher.lines[1])


def test_a_picture_that_the_times_of_the_case_cut_short_is_no_pass():
    result, _ = watch(SHOW, "{at: T0+2s, send: {STM-15: DA}}", answer=YES)
    assert result.verdict == "inconclusive"
    assert "left less than 3 s" in result.reason


def test_a_time_limit_that_is_itself_the_requirement_is_not_waived():
    result, watcher = watch("{expect: {state: {window: default}}, within: 0.5s, clause: 059/5.2.7}")
    assert (result.verdict, watcher.questions) == ("inconclusive", [])


def test_a_failure_after_the_pace_held_back_a_state_report_is_inconclusive():
    result, _ = watch(SHOW, "{send: {STM-15: DA}, expect: {STM-14: CS}, within: 1s}")
    assert result.verdict == "inconclusive"
    assert "held step 2 back" in result.reason


def sound(manner):
    request = f"{{NID_SOUND: 1, Q_SOUND: {manner}, segments: [{{M_FREQ: 8, T_SOUND: 3 s}}]}}"
    return f"send: {{STM-15: DA, STM-46: {{sounds: [{request}]}}}}"


HEARD, SILENT = (f"expect: {{state: {{{key}: sound}}}}, within: 1.5s" for key in ("shows", "shows_no"))
ONCE = f"{sound('once')}, {HEARD}"


@pytest.mark.parametrize(
    ("steps", "answer", "verdict"),
    [
        ([ONCE, f"{sound('stop')}, {SILENT}"], YES, "inconclusive"),
        ([ONCE, f"{sound('stop')}, {SILENT}, mark: T1"], YES, "inconclusive"),
        ([ONCE, f"{sound('stop')}, {SILENT}"], NO, "fail"),
        ([ONCE, f"wait: 0.1s, {HEARD}"], NO, "inconclusive"),
        ([f"{sound('continuous')}, {HEARD}", f"{sound('stop')}, {SILENT}"], YES, "pass"),
        ([ONCE, SILENT.replace("1.5s", "5s"), ONCE, SILENT.replace("1.5s", "5s")], YES, "pass"),
    ],
)
def test_an_answer_does_not_count_where_the_pace_may_have_outlasted_a_single_sound(steps, answer, verdict):
    result, _ = watch(*(f"{{{each}}}" for each in steps), answer=answer, note="2")
    assert result.verdict == verdict, result.reason
    assert ("played once" in result.reason) == (verdict == "inconclusive")
