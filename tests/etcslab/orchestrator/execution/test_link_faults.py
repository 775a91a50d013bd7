"""The `link` faults of a case, against the safety layers of the reference devices."""

import pytest

from tests.running import execute

SIDES = {
    "stm": ("{stm: CS}", "{STM-14: HS}", "{STM-15: HS}"),
    "onboard": ("{stm: PO}", "{STM-15: PO, STM-13: CO}", "{STM-14: CO}"),
}
LOST = "{closed: control, lost: true}"
UNANSWERED = "expect: {closed: control, lost: true, within: 5s, mark: T1}, forbid: ANSWER, until: T1"


def disturbed(side, fault, checks):
    start, order, answer = SIDES[side]
    step = f"{{link: {fault}, send: {order}, {checks.replace('ANSWER', answer)}}}"
    return execute(f"start: {start}\n{side}: [{step}]")


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize("kind", ["drop", "reorder", "corrupt", "cut", "delay, by: 1s"])
@pytest.mark.parametrize("towards", SIDES)
def test_a_disturbed_message_never_arrives_and_ends_its_connection(side, kind, towards):
    fault = f"{{kind: {kind}, connection: control, towards: {towards}}}"
    result = disturbed(side, fault, UNANSWERED)
    assert (result.verdict, result.reason) == ("pass", "")


@pytest.mark.parametrize("side", SIDES)
def test_a_repeated_message_arrives_once_and_ends_its_connection(side):
    fault = f"{{kind: repeat, towards: {'onboard' if side == 'stm' else 'stm'}}}"
    assert disturbed(side, fault, f"expect: [ANSWER, {LOST}], within: 1s").verdict == "pass"


@pytest.mark.parametrize("side", SIDES)
def test_a_delay_within_the_age_limit_only_delays(side):
    checks = f"expect: ANSWER, not_before: 200ms, forbid: {LOST}, within: 6s"
    assert disturbed(side, f"{{kind: delay, by: 150ms, towards: {side}}}", checks).verdict == "pass"


@pytest.mark.parametrize("side", SIDES)
def test_a_cut_that_is_restored_before_any_telegram_does_no_harm(side):
    assert disturbed(side, "[cut, restore]", f"expect: ANSWER, forbid: {LOST}, within: 6s").verdict == "pass"


def test_an_stm_comes_back_once_the_link_is_restored():
    cut = f"{{link: cut, expect: {LOST}, within: 5s}}"
    restore = "{link: restore, expect: {opened: control}, within: 30s}"
    assert execute(f"start: {{stm: CS}}\nstm: [{cut}, {restore}]").verdict == "pass"


@pytest.mark.parametrize(
    ("towards", "reason", "verdict"),
    [
        ("stm", "idle_timeout", "pass"),
        ("stm", "[too_old, too_young]", "fail"),
        ("onboard", "idle_timeout", "fail"),
    ],
)
def test_a_reason_is_met_only_by_the_devices_own_disconnect(towards, reason, verdict):
    closed = f"{{closed: control, reason: {reason}}}"
    cut = f"{{link: {{kind: cut, towards: {towards}}}, expect: {closed}, within: 6s}}"
    assert execute(f"start: {{stm: PO}}\nstm: [{cut}]").verdict == verdict
