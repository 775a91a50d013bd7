"""What a build is given, and what the lab makes of its outputs."""

import subprocess

from etcslab.results.trace import read_trace
from labcore.events.link import LinkClose
from tests.etcslab.orchestrator.builds.small_lab import (
    CONNECTS,
    POWER_ON,
    PYTHON,
    case_of,
    lab_of,
    results_of,
    start_of,
)
from tests.ports import free_port
from tests.shared_lab import eventually

NEEDS_DATA = case_of(POWER_ON, head="needs: {needs_data: true}\n")


def test_a_delay_is_exact_to_the_microsecond():
    within = [case_of(POWER_ON.replace("1s", limit)) for limit in ("30ms", "29999us")]
    kept, missed = results_of(lab_of("stm"), *within)
    (check,) = (check for step in kept.steps for check in step.checks)
    assert (kept.verdict, check.delay_us, kept.uncertainty_us, missed.verdict) == ("pass", 30_000, 0, "fail")
    assert "were not used" in kept.remarks[0]


def test_idle_cycles_cost_no_round_trip():
    counted = "!left.append(answer); os.write(2, b'.')"
    lab = lab_of("scripted", '{"hello": "build", "format": 1}\n', counted, side="onboard")
    case = case_of("{power: {onboard: on}, forbid: {STM-14: FA}, within: 300s}", side="onboard")
    (result,) = results_of(lab, case)
    assert result.simulated_seconds >= 300
    assert 0 < len(result.log) < 20


def test_the_start_is_the_same_for_every_case_that_needs_the_same_options():
    other = case_of(POWER_ON, "{wait: 2s}", head="parameters: {secret: 1}\n")
    first, second = results_of(lab_of("stm", "reusable"), CONNECTS, other)
    assert start_of(first) == start_of(second)
    assert (start_of(first)["start"], start_of(first)["nid_stm"]) == ("stm", 8)


def test_only_a_build_that_takes_an_option_is_set_to_it():
    (fixed,) = results_of(lab_of("stm", takes_options=["data_view"]), NEEDS_DATA)
    assert (fixed.verdict, fixed.build) == ("not_applicable", "")
    changed, plain = results_of(lab_of("stm", takes_options=["needs_data"]), NEEDS_DATA, CONNECTS)
    assert [start_of(each)["options"]["needs_data"] for each in (changed, plain)] == [True, False]
    assert (changed.verdict, len(plain.remarks)) == ("pass", 1)
    assert "other options than the lab file's: needs_data true." in changed.remarks[1]


def test_an_input_that_is_refused_or_has_no_interface_is_inconclusive():
    case = case_of(POWER_ON, "{national: test, expect: {STM-15: FA}, within: 1s}")
    (refused,) = results_of(lab_of("stm", interfaces=["link", "national"]), case)
    (unfit,) = results_of(lab_of("stm"), case)
    assert (refused.verdict, unfit.verdict) == ("inconclusive", "inconclusive")
    assert "the build refused it: it has no test" in refused.reason
    assert "the `interfaces` of the build have no `national`" in unfit.reason


def test_where_the_process_is_the_power_each_power_on_starts_one(tmp_path):
    case = case_of("{wait: 2s}", POWER_ON, "{power: {stm: off}}", "{wait: 2s}", POWER_ON)
    (result,) = results_of(lab_of("stm", "reusable", power="process"), case, out=tmp_path)
    starts = [line for line in result.log.splitlines() if '"start"' in line]
    assert result.verdict == "pass", result.reason
    assert len({line.partition(",")[0] for line in starts}) == 2
    assert start_of(result)["now_us"] == 3_000_000
    (close,) = (
        each.event for _, each in read_trace(tmp_path / result.trace) if type(each.event) is LinkClose
    )
    assert close.lost


def test_a_command_that_is_left_out_or_has_no_process_is_unknown():
    on = "{power: {onboard: on}, inputs: {cab: A}, expect: {state: {mode: SB}}, within: 1s}"
    hold = "{{hold: {{state: {{{}: false}}}}, within: 1s}}".format
    off = "{power: {onboard: off}}"
    cases = [
        case_of(on, off, on.replace("inputs: {cab: A}, ", ""), hold("emergency_brake"), side="onboard"),
        case_of(on, hold("service_brake"), side="onboard"),
        case_of(on, off, hold("emergency_brake"), side="onboard"),
    ]
    results = results_of(lab_of("onboard", side="onboard", interfaces=["dmi"], power="process"), *cases)
    assert [each.verdict for each in results] == ["pass", "inconclusive", "inconclusive"]
    # The second process is told of the cab that was opened before its time.
    assert '"cab": "A"' in results[0].log.rpartition('"start"')[2]


def test_one_socket_gives_the_trace_that_the_standard_streams_give():
    port = free_port()
    lab = lab_of(connect=port)
    with subprocess.Popen([*PYTHON, "listens", str(port)], stdout=subprocess.DEVNULL) as device:
        try:
            eventually(lambda: results_of(lab, CONNECTS)[0].verdict == "pass")
            connected = results_of(lab, CONNECTS, CONNECTS)
        finally:
            device.kill()
    (started,) = results_of(lab_of("stm"), CONNECTS)
    assert [each.trace_digest for each in connected] == [started.trace_digest] * 2
    assert connected[0].build == f"small stm, at 127.0.0.1:{port}"
