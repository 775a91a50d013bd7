"""The lab's own delays count against the lab, where they were and whenever it learns of them."""

import pytest

from etcslab.orchestrator.bench.uncertainty import Uncertainty
from tests.etcslab.orchestrator.equipment.simulated import REAL_ONBOARD, Bench, execute

ASKS = "{{at: T0+{}s, national: test, expect: {{STM-21: any}}, within: {}}}"
"""The STM asks for a test after 0.1 s."""


def against_stm(*steps, **options):
    return execute(f"start: {{stm: CS}}\nstm: [{', '.join(steps)}]", **options)


def own_checks(result):
    return [check for step in result.steps if step.phase == "steps" for check in step.checks]


def test_delays_count_once_and_only_near_the_interval():
    uncertainty = Uncertainty(5)
    for source, begin_s, end_s in [("a", 1, 3), ("b", 2, 4), ("a", 20, 21), ("a", 30, 31), ("a", 40, 41)]:
        uncertainty.add(source, begin_s * 10**6, end_s * 10**6)
    over = [uncertainty.over(a * 10**6, b * 10**6) for a, b in [(0, 5), (10, 15), (19, 50)]]
    assert over == [3_000_005, 5, 2_000_005]
    assert uncertainty.largest_us == 3_000_005


def test_a_bad_reading_of_a_clock_counts_only_for_its_period():
    uncertainty = Uncertainty(0, lambda: 1)
    for until_us, error_us in [(100, 2), (200, 50), (300, 3)]:
        uncertainty.add_clock_error(until_us, error_us)
    assert [uncertainty.over(*each) for each in [(0, 90), (90, 110), (210, 400), (310, 400)]] == [2, 50, 3, 1]


@pytest.mark.parametrize(
    ("within", "stall", "verdict", "uncertainty_us"),
    [
        ("0.2s", (0, 0.5), "pass", 10_000),
        ("0.05s", (0, 0.5), "fail", 10_000),
        ("0.2s", (2, 2.1), "inconclusive", 110_000),
        ("0.05s", (2, 2.05), "inconclusive", 60_000),
        ("1s", (2, 2.1), "pass", 110_000),
    ],
)
def test_a_check_has_the_stalls_of_its_own_interval(within, stall, verdict, uncertainty_us):
    result = against_stm(ASKS.format(2, within), stall=stall)
    (check,) = own_checks(result)
    assert (result.verdict, check.verdict, check.uncertainty_us) == (verdict, verdict, uncertainty_us)


def test_a_check_has_the_stalls_since_the_mark_that_it_rests_on():
    result = against_stm("{at: T0+2s, national: test, expect: {STM-21: any}, until: T0+4s}", stall=(0, 0.5))
    assert (result.verdict, own_checks(result)[0].uncertainty_us) == ("pass", 510_000)


def test_a_forbidden_output_just_past_the_window_is_no_pass_if_the_lab_stood_still():
    steps = "{forbid: {STM-21: any}, within: 2s}", "{at: T0+1.95s, national: test}"
    for stall, verdict in [(None, "pass"), ((1.8, 2), "inconclusive")]:
        assert against_stm(*steps, stall=stall).verdict == verdict


def test_an_output_just_before_its_window_is_no_failure_if_the_lab_stood_still():
    steps = "{national: test}", "{at: T0+0.2s, expect: {STM-21: any}, within: 1s}"
    for stall, verdict in [(None, "fail"), ((0, 0.2), "inconclusive")]:
        assert against_stm(*steps, stall=stall).verdict == verdict


@pytest.fixture
def gap_in_the_odometer(monkeypatch):
    route = Bench._route

    def routed(bench, time_us, source, event):
        odometer = getattr(event, "connection", "") == "odometer"
        if not (odometer and 1 <= bench.since_t0_s < 1.6):
            route(bench, time_us, source, event)

    monkeypatch.setattr(Bench, "_route", routed)


@pytest.mark.usefixtures("gap_in_the_odometer")
def test_a_monitors_finding_has_a_row_of_its_own_unless_the_lab_stood_still():
    body = "start: {mode: SB, stm: CS}\nonboard: [{hold: {state: {mode: SB}}, within: 4s}]"
    assert execute(body, REAL_ONBOARD, stall=(0.6, 1.6)).reason == ""
    result = execute(body, REAL_ONBOARD)
    (row,) = (step for step in result.steps if step.label == result.failed_step)
    assert result.steps[result.steps.index(row) - 1].label == "1"
    assert (row.checks[0].verdict, row.checks[0].clause) == ("fail", "059/5.2.11.2")
    assert result.reason.startswith(f"a monitor's finding at {row.label.removeprefix('monitor at ')} (059/")


@pytest.mark.parametrize(("kind", "verdict"), [("expect", "fail"), ("forbid", "pass")])
def test_no_verdict_rests_on_records_that_the_adaptor_has_stopped_passing_on(kind, verdict):
    body = f"start: {{mode: SB}}\nonboard: [{{inputs: {{cab: A}}, {kind}: {{record-6: {{}}}}, within: 2s}}]"
    assert execute(body, REAL_ONBOARD).verdict == verdict
    result = execute(body, REAL_ONBOARD, records_until_s=1)
    assert result.verdict == "inconclusive"
    assert "may have stopped passing them on" in result.reason


@pytest.mark.parametrize("before", ["{wait: 0s}", "{link: {kind: drop, telegram: sync}}"])
def test_a_forbidden_loss_of_a_connection_is_no_failure_if_the_lab_stood_still(before):
    steps = before, "{forbid: {closed: control, lost: true}, within: 5s}"
    for stall, verdict in [(None, "fail"), ((0.1, 1.4), "inconclusive")]:
        assert against_stm(*steps, out=(0.1, 1.4), acknowledged=True, stall=stall).verdict == verdict
