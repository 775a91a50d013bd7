"""In SR the on-board brakes above 40 km/h, so a faster case does not get the run that it assumes."""

import pytest

from tests.running import execute

TOO_FAST = "{drive: 70 km/h, wait: 12s}"
NEVER_COMES = "{expect: {STM-14: HS}, within: 1s}"
BRAKED = "{drive: 70 km/h, expect: {state: {brake: true}}, within: 12s}"
IN_SR = "{use: prepare, with: {mode: SR, train: moving}}"


def run_steps(steps, setup=""):
    start = "start: {mode: SR, train: moving}"
    return execute(f"{start}\nonboard: {{setup: [{IN_SR}, {setup}], steps: [{steps}]}}")


def test_a_braked_train_does_not_count_as_moving_at_the_start():
    result = run_steps(NEVER_COMES, setup=TOO_FAST)
    assert (result.verdict, result.failed_step) == ("inconclusive", "start")
    assert "driven at 70 km/h, but at" in result.reason


@pytest.mark.parametrize(
    ("steps", "verdict"),
    [
        (f"{TOO_FAST}, {{wait: 1s}}, {NEVER_COMES}", "inconclusive"),
        (f"{{drive: {{speed: 70 km/h, braking: 0 m/s2}}, wait: 12s}}, {NEVER_COMES}", "fail"),
        (f"{BRAKED}, {{wait: 1s}}, {NEVER_COMES}", "fail"),
        (f"{TOO_FAST}, {{hold: {{state: {{brake: false}}}}, within: 9s}}", "fail"),
    ],
)
def test_a_failure_after_a_brake_that_the_case_does_not_expect_is_inconclusive(steps, verdict):
    result = run_steps(steps)
    assert result.verdict == verdict
    assert ("before that, the train was driven" in result.reason) == (verdict == "inconclusive")


def test_a_pass_after_such_a_brake_carries_a_remark():
    result = run_steps(f"{TOO_FAST}, {{hold: {{state: {{mode: SR}}}}, within: 1s}}")
    assert result.verdict == "pass"
    assert result.remarks[0].startswith("The case does not expect the brakes")
