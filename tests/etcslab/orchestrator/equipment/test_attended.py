"""An operator's slowness gives neither a pass nor a fail. The script sees and does what the test says."""

import pytest

from ertms.modes import Level
from labcore.events.display import Action, DriverAction
from labcore.events.equipment import Answer
from tests.etcslab.orchestrator.equipment.simulated import ATTENDED_ONBOARD, ATTENDED_STM, execute

YES, NO, UNSURE = Answer
ACTIONS = {
    "enter_driver_id": DriverAction(Action.ENTER_DRIVER_ID, "1"),
    "select_level": DriverAction(Action.SELECT_LEVEL, level=Level.L1),
    "select_language": DriverAction(Action.SELECT_LANGUAGE, "de"),
}
LANGUAGE = "driver: {action: select_language, value: de}"


def at_the_dmi(*steps, acts_s=1, watches=(1, YES), reads=(20, YES), forgets=False, conditions=""):
    """The set-up is slower than any of its limits."""

    def script(text):
        action = next((event for word, event in ACTIONS.items() if word in text), None)
        if text.startswith("When"):
            return 25, YES, action
        if text.startswith("Now"):
            return (acts_s, YES) if forgets else (acts_s, YES, action)
        return {"Get r": (30, YES), "Answe": watches, "Look ": reads}.get(text[:5])

    body = f"start: {{stm: PO, mode: SB}}\n{conditions}\nonboard: [{', '.join(steps)}]"
    return execute(body, ATTENDED_ONBOARD, script=script)


@pytest.mark.parametrize(
    ("check", "acts_s", "forgets", "verdict"),
    [
        ("expect: {STM-30: de}, within: 3s", 2, False, "pass"),
        ("expect: {STM-30: de}, within: 3s", 4, False, "inconclusive"),
        ("expect: {STM-30: de}, within: 3s", 4, True, "fail"),
        ("expect: {STM-30: de}, within: 9s, not_before: 1s", 4, False, "inconclusive"),
        ("forbid: {STM-30: de}, within: 3s", 4, False, "inconclusive"),
        ("forbid: {STM-30: de}, within: 3s", 2, False, "fail"),
        ("forbid: {STM-30: de}, within: 3s", 4, True, "pass"),
    ],
)
def test_an_action_is_somewhere_between_its_prompt_and_its_answer(check, acts_s, forgets, verdict):
    result = at_the_dmi(f"{{{LANGUAGE}, {check}}}", acts_s=acts_s, forgets=forgets)
    assert result.verdict == verdict, result.reason


def test_a_limit_that_counts_from_a_mark_is_not_failed_by_the_wait_for_the_operator():
    result = at_the_dmi(f"{{at: T0, {LANGUAGE}}}", "{at: T0, expect: {STM-30: de}, within: 3s}")
    assert result.verdict == "inconclusive"
    assert "the operator's" in result.reason


@pytest.mark.parametrize(
    ("watches", "verdict"),
    [
        ((2, YES), "pass"),
        ((6, YES), "inconclusive"),
        ((2, NO), "inconclusive"),
        ((6, NO), "fail"),
        ((6, UNSURE), "inconclusive"),
    ],
)
def test_an_observation_counts_only_on_the_right_side_of_the_limit(watches, verdict):
    result = at_the_dmi("{expect: {appears: text}, within: 5s}", watches=watches)
    assert result.verdict == verdict
    check = result.steps[-2].checks[0]
    assert "operator" in check.observed
    assert check.record
    assert f'The operator answered "{watches[1]}" to: Answer y as soon as' in result.remarks[-2]
    assert result.remarks[-1].startswith(f"The operator's word decided {result.operator_checks} of the")


def test_what_an_interface_shows_is_not_left_to_the_operator():
    result = at_the_dmi("{expect: {state: {mode: FS, window: main}}, within: 5s}")
    assert result.verdict == "fail"
    assert "expected mode: FS" in result.reason


def test_a_window_after_an_observation_misses_nothing_while_the_operator_looks():
    result = at_the_dmi(
        "{send: {STM-15: PO, STM-13: CO}, expect: {state: {window: main}}, within: 5s}",
        "{forbid: {STM-14: CO}, within: 1s}",
        watches=(3, YES),
    )
    assert result.verdict == "inconclusive"
    assert "forbidden was STM-14" in result.reason


@pytest.mark.parametrize(("answer", "verdict"), [(YES, "pass"), (NO, "fail"), (UNSURE, "inconclusive")])
def test_end_conditions_are_read_off_the_dmi(answer, verdict):
    step = "{at: T0, send: {STM-15: PO}, forbid: {STM-14: FA}, within: 1s}"
    result = at_the_dmi(step, reads=(20, answer), conditions="end: {train_data: unchanged}")
    assert result.verdict == verdict
    assert any("Note what the DMI shows" in each for each in result.remarks)


def test_an_order_that_the_operator_cannot_carry_out_is_inconclusive():
    body = "start: {stm: CS}\nstm: [{national: test, expect: {STM-21: any}, within: 5s}]"
    result = execute(body, ATTENDED_STM, script=lambda text: (1, NO) if "test condition" in text else None)
    assert result.verdict == "inconclusive"
    assert "the operator could not do" in result.reason


def test_an_stm_may_talk_until_the_operator_has_switched_it_off():
    body = "start: {stm: CS}\nend: {stm: NP}\nstm: [{power: {stm: off}, forbid: {STM-21: any}, within: 5s}]"
    result = execute(body, ATTENDED_STM, script=lambda text: None)
    assert (result.verdict, result.reason) == ("pass", "")
