"""A juridical record counts at the time of its event, however late it comes within SUBSET-027."""

import pytest

from etcslab.cases.verdicts import Phase
from etcslab.evc.liberties import records
from etcslab.evc.outputs.recorder import Recorder
from tests.etcslab.orchestrator.equipment.simulated import REAL_ONBOARD, execute

LATE = ("evc.late_records",)
ANY_TIMING = pytest.mark.parametrize("liberties", [(), LATE, ("evc.records_in_bursts",)])
SLEEP = "inputs: {sleeping: true}"
SLEPT = "{record-30: {M_SLEEPING: 1}}"


def run(steps, liberties=LATE, lab=REAL_ONBOARD, end="{}"):
    """The DMI is dark, the lab file declares nothing, and the device's clock is hours off."""
    case = f"start: {{mode: SB, cab: none}}\nonboard: [{steps}]\nend: {end}"
    return execute(case, lab, liberties=liberties, epoch_s=12_345)


@pytest.fixture
def mute_in_sleep(monkeypatch):
    write = Recorder.write

    def unless_sleeping(self, kind, **content):
        if not self.train.inputs.sleeping:
            write(self, kind, **content)

    monkeypatch.setattr(Recorder, "write", unless_sleeping)


def own_steps(result):
    return [step for step in result.steps if step.phase is Phase.STEPS]


@ANY_TIMING
def test_records_are_timed_by_their_stamps(liberties):
    result = run(
        f"""{{hold: {{state: {{mode: SB}}}}, forbid: {SLEPT}, within: 1s}},
        {{{SLEEP}, expect: [{SLEPT}, {{state: {{mode: SL}}}}], within: 300ms}},
        {{at: now+1s, if: {{mode: SL}}, hold: {{state: {{level: unchanged}}}}, forbid: {SLEPT},
          until: end}}""",
        liberties,
        end="{mode: SL}",
    )
    assert result.verdict == "pass", result.reason
    quiet, asleep, last = own_steps(result)
    assert asleep.time_us - quiet.time_us < 1_500_000, "the input waited for the records"
    assert [check.delay_us <= 100_000 for check in asleep.checks] == [True, True]
    assert [check.verdict for check in last.checks] == ["pass", "pass"]


@pytest.mark.parametrize(
    "steps",
    [
        f"{{{SLEEP}, hold: {{state: {{mode: SB}}}}, within: 1s}}",
        f"{{{SLEEP}, forbid: {SLEPT}, within: 1s}}",
        f"{{{SLEEP}, forbid: {SLEPT}, until: end}}",
        f"{{{SLEEP}, wait: 1s}}, {{expect: {SLEPT}, within: 5s}}",
        f"{{{SLEEP}, wait: 1s}}, {{expect: {{state: {{mode: SB}}}}, within: 1s}}",
        f"{{expect: {SLEPT}, within: 1s}}, {{at: T0+2s, {SLEEP}}}",
    ],
)
def test_what_is_wrong_by_the_stamps_fails_whenever_the_record_comes(steps):
    assert run(steps).verdict == "fail"


def test_an_old_record_says_nothing_of_the_present_before_the_clock_is_set():
    result = run("{hold: {state: {level: L1}}, within: 4s}", (*LATE, "evc.frequent_records"))
    assert result.verdict == "pass", result.reason


def test_the_record_that_was_expected_is_not_forbidden_by_the_next_step():
    result = run(f"{{{SLEEP}, expect: {SLEPT}, within: 6s}}, {{forbid: {SLEPT}, within: 1s}}")
    assert result.verdict == "pass", result.reason


def test_an_end_condition_waits_for_its_records():
    result = run(f"{{hold: {{state: {{mode: SB}}}}, within: 1s}}, {{{SLEEP}}}", end="{mode: SB}")
    assert (result.verdict, result.reason[:14]) == ("fail", "end conditions")


@pytest.mark.parametrize(("age_s", "verdict"), [(5.3, "inconclusive"), (7, "fail")])
def test_a_record_that_is_later_than_the_standard_allows_never_passes(monkeypatch, age_s, verdict):
    monkeypatch.setattr(records, "_LATEST_US", round(age_s * 1e6))
    case = "start: {mode: SB}\nonboard: [{inputs: {direction: forward}, %s, within: 5s}]"
    late = execute(case % "expect: {record-39: {M_DIRECTION_CONTROLLER: 2}}", REAL_ONBOARD, liberties=LATE)
    assert (late.verdict, "§4.1.1.4" in late.reason) == (verdict, True)
    silent = execute(case % "forbid: {record-27: {}}", REAL_ONBOARD, liberties=LATE)
    assert (silent.verdict, "§4.1.1.4" in silent.reason) == ("inconclusive", True)


def test_records_without_a_time_need_a_declared_latency(monkeypatch):
    header = Recorder._header
    monkeypatch.setattr(Recorder, "_header", lambda self: header(self) | {"HOUR": 31, "TTS": 31})
    case = "start: {mode: SB}\nonboard: [{inputs: {cab: B}, expect: {record-38: {}}, within: 1s}]"
    assert "nothing ties the clock" in execute(case, REAL_ONBOARD).reason
    declared = REAL_ONBOARD.replace("equipment: real", "equipment: real, options: {record_latency_ms: 0}")
    assert execute(case, declared).verdict == "pass"


def test_silence_is_no_evidence_where_the_power_was_cut_too_soon(mute_in_sleep):
    result = run(f"{{{SLEEP}, expect: {SLEPT}, within: 1s}}, {{power: {{onboard: off}}}}")
    assert (result.verdict, "the power was cut" in result.reason) == ("inconclusive", True)


def test_a_mode_is_unknown_once_the_records_have_stopped(mute_in_sleep):
    result = run(f"{{{SLEEP}, hold: {{state: {{mode: SB}}}}, within: 8s}}")
    assert (result.verdict, "no interface has shown `mode`" in result.reason) == ("inconclusive", True)
