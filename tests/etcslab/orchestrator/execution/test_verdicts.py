"""The reference STM asks for a test 0.1 s after it needs one, and ends it 2.1 s after the permission."""

import pytest

from tests.running import execute

REQUEST = "{STM-21: any}"
RESULT = "{STM-23: any}"


def against_stm(*steps, fault="", end="{}", lab=""):
    delays = "delays: {Ts1: {of: stm, reference: 1s, title: A delay}}"
    return execute(f"{delays}\nstart: {{stm: CS}}\nend: {end}\nstm: [{', '.join(steps)}]", fault, lab)


@pytest.mark.parametrize(
    ("check", "verdict", "words"),
    [
        (f"expect: {REQUEST}, within: 100ms", "pass", ""),
        (f"expect: {REQUEST}, within: 99ms", "fail", "which is too late"),
        (f"expect: {REQUEST}, within: 1s, not_before: 100ms", "pass", ""),
        (f"expect: {REQUEST}, within: 1s, not_before: 101ms", "fail", "which is too early"),
        (
            "expect: {STM-21: 2}, within: 1s",
            "fail",
            "observed STM-21 (NID_TEST=1)",
        ),
        ("expect: {STM-21: [1, 2]}, within: 1s", "pass", ""),
        ("expect: {STM-21: {NID_TEST: {not: 1}}}, within: 1s", "fail", "NID_TEST=1"),
        ("expect: {STM-21: any, STM-15: HS}, within: 1s", "fail", "NID_STMSTATE=CS"),
        ("expect: {STM-21: any, stm: $Y}, within: 1s", "fail", "observed nothing"),
        ("expect: {STM-15: CS, connection: tiu}, within: 1s", "fail", "observed nothing"),
        (f"expect: [{REQUEST}, {REQUEST}], within: 1s", "fail", "observed nothing"),
        (f"expect: {RESULT}, within: 1s", "fail", "observed nothing"),
        (f"expect: [{REQUEST}, {{STM-23: any, optional: true}}], within: 1s", "pass", ""),
        (f"forbid: {REQUEST}, within: 100ms", "fail", "forbidden was STM-21"),
        (f"forbid: {REQUEST}, within: 99ms", "pass", ""),
        (f"forbid: {REQUEST}, until: end", "fail", "forbidden was STM-21"),
        ("hold: {state: {stm: CS}}, within: 5s", "pass", ""),
        ("hold: {state: {emergency_brake: false}}, within: 1s", "inconclusive", "no interface has shown"),
    ],
)
def test_a_check_is_judged_by_content_and_window(check, verdict, words):
    result = against_stm(f"{{step: 7, clause: 035/1, national: test, {check}}}")
    assert result.verdict == verdict
    assert words in result.reason
    assert verdict == "pass" or result.reason.startswith("step 7 (035/1)")


def test_an_output_before_the_window_counts_only_with_since():
    early = "{national: test, wait: 1s}"
    assert against_stm(early, f"{{expect: {REQUEST}, within: 1s}}").verdict == "fail"
    assert against_stm(early, f"{{expect: {REQUEST}, within: 1s, since: T0}}").verdict == "pass"


def test_a_window_stays_open_while_later_steps_are_taken():
    result = against_stm(f"{{step: 1, forbid: {REQUEST}, within: 9s}}", "{at: T0+5s, national: test}")
    assert (result.verdict, result.failed_step) == ("fail", "1")


def test_a_window_may_end_at_a_later_mark():
    steps = (f"{{forbid: {REQUEST}, until: T1}}", "{at: T1 = T0+5s}", "{at: T0+6s, national: test}")
    assert against_stm(*steps).verdict == "pass"


def test_a_mark_is_the_time_of_its_output():
    result = against_stm(
        f"{{national: test, expect: {REQUEST}, within: 5s, mark: T1}}",
        f"{{at: T1+1s, send: {{STM-22: any}}, expect: {RESULT}, within: 5s}}",
    )
    start, first, second, _ = result.steps[-4:]
    assert second.time_us - start.time_us == 1_100_000
    assert [step.checks[0].delay_us for step in (first, second)] == [100_000, 2_100_000]


@pytest.mark.parametrize(("again", "verdict"), [("<n>", "pass"), ("<n>+1", "fail")])
def test_a_captured_value_is_compared_later(again, verdict):
    result = against_stm(
        "{national: test, expect: {STM-21: {NID_TEST: {capture: n}}}, within: 1s}",
        f"{{national: test, expect: {{STM-21: {again}}}, within: 1s}}",
    )
    assert result.verdict == verdict


def test_the_lab_file_declares_the_delay():
    step = f"{{national: test, expect: {REQUEST}, within: Ts1}}"
    assert against_stm(step).verdict == "pass"
    result = against_stm(step, lab="delays: {trial: {ts1: 50ms}}")
    assert result.verdict == "fail"
    assert "within Ts1 (0.05 s)" in result.reason


def test_a_wrong_end_condition_fails():
    result = against_stm("{send: {STM-14: HS}, expect: {STM-15: HS}, within: 1s}", end="{stm: unchanged}")
    assert result.verdict == "fail"
    assert "observed stm 8: HS (at the start CS)" in result.reason


def test_a_fault_on_the_way_to_the_start_is_inconclusive():
    result = against_stm(f"{{forbid: {REQUEST}, within: 1s}}", fault="stm.ignores_co_order")
    assert result.verdict == "inconclusive"
    assert result.reason.startswith("the starting conditions were not reached")


def test_a_starting_condition_that_does_not_hold_is_inconclusive():
    result = execute(f"start: {{stm: CS, jd: open}}\nstm: [{{forbid: {REQUEST}, within: 1s}}]")
    assert (result.verdict, result.failed_step) == ("inconclusive", "start")


def test_the_guard_timer_ends_a_wait_for_a_place_that_is_never_reached():
    result = execute(f"guard: 1min\nstm: [{{at: T0+5m, forbid: {REQUEST}, within: 1s}}]")
    assert (result.verdict, result.simulated_seconds) == ("inconclusive", 60)
    assert "guard timer" in result.reason


def test_an_input_that_cannot_be_given_is_inconclusive():
    result = execute(f"stm: [{{send: {{STM-22: any}}, forbid: {REQUEST}, within: 1s}}]")
    assert result.verdict == "inconclusive"
    assert "the connection is not open" in result.reason


def test_an_action_that_the_dmi_never_offers_is_inconclusive():
    result = execute("onboard: [{driver: start, forbid: {STM-14: FA}, within: 1s}]")
    assert result.verdict == "inconclusive"
    assert "start was not offered" in result.reason


def test_an_exclusion_gives_its_reason():
    result = execute(
        f"""
        variants: {{state: [PO]}}
        not_applicable: [{{when: {{state: PO}}, reason: "035/8.2 rules out $state"}}]
        stm: [{{forbid: {REQUEST}, within: 1s}}]
        """
    )
    assert (result.verdict, result.reason) == ("not_applicable", "035/8.2 rules out PO")
