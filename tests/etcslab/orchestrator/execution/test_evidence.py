"""A pass needs a check that the device could have broken, and one output meets one expectation."""

import pytest

from etcslab.orchestrator.execution.evidence import NO_EVIDENCE
from tests.running import execute

REQUEST = "{STM-21: any}"
ANY = "{STM-any: any}"


def against_stm(*steps):
    return execute(f"start: {{stm: CS}}\nstm: [{', '.join(steps)}]")


def against_onboard(*steps, start="stm: PO"):
    return execute(f"start: {{{start}}}\nonboard: [{', '.join(steps)}]")


@pytest.mark.parametrize(
    "step",
    [
        f"if: {{stm: DA}}, forbid: {REQUEST}, within: 1s",
        "hold: {state: {mode: SB, level: L1}}, within: 1s",
        "forbid: {STM-21: any, stm: $Y}, within: 1s",
        f"forbid: {REQUEST}, until: T0",
        "send: {STM-14: HS}, hold: {state: {stm: CS}}, within: 0s",
        "expect: [{STM-21: any, optional: true}, {state: {cab: A}}], within: 1s",
    ],
)
def test_no_stm_could_have_broken_this(step):
    result = against_stm(f"{{{step}}}")
    assert (result.verdict, result.reason) == ("inconclusive", NO_EVIDENCE)


@pytest.mark.parametrize(
    "step",
    [
        "inputs: {direction: forward}, expect: {state: {direction: forward, stm: PO}}, within: 1s",
        "close: control, expect: {state: {control: closed}}, within: 1s",
        "forbid: {STM-139: any}, within: 1s",
        "forbid: {STM-14: any, stm: $Y}, within: 1s",
        "power: {onboard: off}}, {forbid: {appears: stm_failed}, at: now+1s, within: 1s",
        "drive: 1 km/h, expect: {state: {train: moving}}, within: 5s",
    ],
)
def test_no_on_board_could_have_broken_this(step):
    result = against_onboard(f"{{{step}}}")
    assert (result.verdict, result.reason) == ("inconclusive", NO_EVIDENCE)


@pytest.mark.parametrize(
    "step",
    [
        "hold: {state: {stm: PO}}, within: 1s",
        "forbid: {STM-14: FA}, within: 1s",
        "send: {STM-15: DA}, expect: {state: {stm: FA}}, within: 5s",
        "wait: 1s}, {hold: {state: {mode: SB}}, within: 0s",
    ],
)
def test_an_on_board_could_have_broken_this(step):
    result = against_onboard(f"{{{step}}}")
    assert (result.verdict, result.remarks) == ("pass", [])


def test_a_window_of_no_length_beside_a_sound_check_is_remarked():
    result = against_stm(f"{{step: 4, forbid: {REQUEST}, until: T0}}", f"{{forbid: {REQUEST}, within: 1s}}")
    assert result.verdict == "pass"
    assert result.remarks == ["In step 4, `STM-21 [STM 8, control]` had a window of no length."]


@pytest.mark.parametrize(("state", "remarked"), [("HS", False), ("[CS, HS]", True)])
@pytest.mark.parametrize("between", [", ", "}, {at: now+1s, "])
def test_a_state_that_held_before_its_stimulus_is_remarked(state, remarked, between):
    result = against_stm(f"{{send: {{STM-14: HS}}{between}expect: {{state: {{stm: {state}}}}}, within: 1s}}")
    assert result.verdict == "pass"
    assert ["already held before its stimulus" in each for each in result.remarks] == [True] * remarked


@pytest.mark.parametrize(
    ("given", "expected", "verdict"),
    [
        ("national: test", f"[{ANY}]", "pass"),
        ("national: test", f"[{ANY}, {ANY}]", "fail"),
        ("national: test", f"[{ANY}, {REQUEST}]", "fail"),
        ("national: test", f"[{{STM-15: CS}}, {REQUEST}]", "pass"),
        ("national: test", "[{STM-15: CS}, {STM-15: CS}]", "fail"),
        ("national: test, send: {STM-14: HS}", f"[{ANY}, {REQUEST}]", "pass"),
    ],
)
def test_one_output_meets_one_expectation(given, expected, verdict):
    assert against_stm(f"{{{given}, expect: {expected}, within: 1s}}").verdict == verdict


@pytest.mark.parametrize(
    ("given", "optional", "verdict"),
    [
        ("national: test", "STM-21: 2", "fail"),
        ("national: test", "STM-21: 2, strict: false", "pass"),
        ("national: test", "STM-15: FA", "pass"),
        ("send: {STM-14: HS}", "STM-15: DA", "fail"),
    ],
)
def test_an_optional_output_with_a_wrong_value_fails(given, optional, verdict):
    checks = f"expect: {{{optional}, optional: true}}, forbid: {{STM-23: any}}, within: 1s"
    assert against_stm(f"{{{given}, {checks}}}").verdict == verdict
