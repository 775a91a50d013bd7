"""Silence is evidence only on a link that is shown to be alive. The STM asks for a test after 0.1 s."""

import math

import pytest

from tests.etcslab.orchestrator.equipment.simulated import REAL_ONBOARD, execute

REQUEST = "{STM-21: any}"
ASKS_AT_THE_END = "{at: T0+4.8s, national: test}"


def against_stm(*steps, state="CS", **options):
    return execute(f"start: {{stm: {state}}}\nstm: [{', '.join(steps)}]", **options)


@pytest.mark.parametrize("window", ["within: 5s", "until: end"])
def test_a_live_link_passes_a_silent_device_and_fails_another(window):
    forbid = f"{{forbid: {REQUEST}, {window}}}"
    assert against_stm(forbid, "{at: T0+5s, wait: 0s}").verdict == "pass"
    assert against_stm(forbid, ASKS_AT_THE_END).verdict == "fail"


@pytest.mark.parametrize("acknowledged", [False, True])
@pytest.mark.parametrize("back_s", [4.95, math.inf])
@pytest.mark.parametrize("window", ["within: 5s", "until: end"])
def test_a_cut_that_hides_a_forbidden_output_is_never_a_pass(window, back_s, acknowledged):
    result = against_stm(
        f"{{forbid: {REQUEST}, {window}}}", ASKS_AT_THE_END, out=(4.85, back_s), acknowledged=acknowledged
    )
    assert result.verdict == "inconclusive"
    assert "connection of STM 8" in result.reason


def test_a_cut_that_hides_an_expected_output_is_no_fail():
    steps = f"{{expect: {REQUEST}, within: 5s}}", ASKS_AT_THE_END
    assert against_stm(*steps, out=(4.85, math.inf), acknowledged=True).verdict == "inconclusive"


def test_an_input_that_is_not_delivered_is_named():
    result = against_stm(
        "{at: T0+0.2s, send: {STM-14: HS}, expect: {STM-15: HS}, within: 5s}", out=(0.199, 0.201)
    )
    assert result.verdict == "inconclusive"
    assert "was not delivered at" in result.reason


@pytest.mark.parametrize(
    ("out", "verdict"), [((0, 0), "pass"), ((4.99, math.inf), "inconclusive"), ((2, 3), "inconclusive")]
)
def test_without_a_connection_the_station_has_to_answer(out, verdict):
    never_starts = "{power: {stm: on}, forbid: {opened: control}, within: 5s}"
    result = against_stm(never_starts, state="NP", out=out)
    assert result.verdict == verdict
    assert verdict == "pass" or "no station answered at address 78" in result.reason


def test_a_power_cut_does_not_stand_in_for_the_proof():
    steps = f"{{forbid: {REQUEST}, within: 5s}}", ASKS_AT_THE_END, "{at: T0+5s, power: {stm: off}}"
    assert against_stm(*steps, out=(4.85, math.inf), acknowledged=True).verdict == "inconclusive"
    assert against_stm(steps[0], steps[2]).verdict == "pass"


NO_IDLE, RARE_IDLE = ("stm.no_idle_telegrams",), ("stm.rare_idle_telegrams",)


def test_without_idle_telegrams_silence_rests_on_the_station_and_a_remark_says_so():
    steps = f"{{forbid: {REQUEST}, within: 5s}}", ASKS_AT_THE_END
    result = against_stm(steps[0], liberties=NO_IDLE)
    assert result.verdict == "pass"
    assert "rests on its station's answers" in result.remarks[-1]
    assert against_stm(*steps, liberties=NO_IDLE).verdict == "fail"
    assert against_stm(*steps, liberties=NO_IDLE, out=(4.85, math.inf), acknowledged=True).verdict == (
        "inconclusive"
    )


@pytest.mark.parametrize("check", ["forbid", "expect"])
def test_the_verdict_waits_for_a_rare_idle_telegram_which_shows_a_short_break(check):
    steps = f"{{{check}: {REQUEST}, within: 5s}}", ASKS_AT_THE_END
    result = against_stm(*steps, liberties=RARE_IDLE, out=(4.899, 4.901), acknowledged=True)
    assert result.verdict == "inconclusive"
    assert "was lost at" in result.reason


def test_the_case_does_not_wait_for_a_rare_idle_telegram():
    steps = f"{{forbid: {REQUEST}, until: end}}", "{at: T0+5s, wait: 0s}"
    result = against_stm(*steps, liberties=RARE_IDLE)
    assert (result.verdict, result.remarks) == ("pass", [])
    observed = next(each.observed for step in result.steps for each in step.checks if each.kind == "forbid")
    assert float(observed.split()[2]) < 7


def test_a_failed_stm_may_leave_the_bus():
    steps = "{send: {STM-14: FA}, expect: {STM-15: FA}, within: 5s}", f"{{forbid: {REQUEST}, within: 5s}}"
    assert against_stm(*steps, out=(1, math.inf)).verdict == "pass"


def test_the_next_input_does_not_wait_for_the_proof():
    steps = (
        f"{{forbid: {REQUEST}, within: 1s}}",
        "{national: test}",
        f"{{at: T0+1s, expect: {REQUEST}, within: 150ms}}",
    )
    result = against_stm(*steps)
    assert (result.verdict, result.reason) == ("pass", "")


def test_an_input_does_not_change_a_state_that_was_read_before_it():
    step = "{at: T0, send: {STM-15: FA}, forbid: {STM-22: any}, within: 1s}"
    assert execute(f"start: {{stm: PO}}\nonboard: [{step}]", REAL_ONBOARD).verdict == "pass"
