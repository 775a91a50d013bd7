"""A procedure is planned once, and a plan is the same as if it had not been."""

import dataclasses
import os

import pytest

from ertms.codec import Frame, Language, PacketType
from ertms.stm.connections import Party
from etcslab.cases import reuse, size_limit, steps
from etcslab.cases.library import read_case
from etcslab.cases.planner import plan_for
from labcore.emulation.liberties import Liberty
from labcore.files.mistakes import Mistake
from labcore.labfile.lab import read_lab
from tests.running import HEADER

SHARED = """
format: 1
delays: {trial: {Ts1: {of: onboard, title: A delay, reference: 1s}}}
messages: {ASKED: {STM-15: CO}, group: {balise_group: {balises: [{}]}}}
procedures:
  outer: {parameters: {value: 1}, exports: [T1], steps: [{use: inner, with: {value: $value}}]}
  inner:
    parameters: {value: }
    exports: [T1]
    steps:
      - {title: is $value, send: {message: ASKED, connection: tiu}, wait: Ts1}
      - {when: {option_dmi_channels: 2}, link: drop}
      - {send: group, every: {name: again, period: 1s, send: ASKED}}
      - {expect: {STM-14: {NID_STMSTATEORDER: {capture: order}}}, since: T0, within: 1s, mark: T1}
"""
CASE = """
include: [shared.yaml]
onboard:
  setup: []
  steps: [%s {use: outer, with: {value: %s}}, {at: T1, stop: again, send: [group, {STM-15: <order>}]}]
"""
TRIALS = {
    "the same": {},
    "another argument": {"value": "true"},
    "the case's own message": {"own": "messages: {ASKED: {STM-15: CS}}"},
    "the case's own delay": {"own": "delays: {Ts1: {of: onboard, title: Its own, reference: 2s}}"},
    "an option that it needs": {"own": "needs: {dmi_channels: 2}"},
    "an earlier balise group": {"before": "{send: group},"},
    "a declared delay": {"lab": "delays: {trial: {Ts1: 9s}}"},
    "another identity": {"lab": "stms: {X: 21, Y: 22, Z: 23}"},
    "the lab file's message": {"lab": "procedures: [lab-messages.yaml]"},
    "a liberty": {"longer_us": 500},
}


def spelled(part):
    if isinstance(part, Language | Frame | PacketType):
        return id(part)
    if dataclasses.is_dataclass(part):
        return [spelled(getattr(part, field.name)) for field in dataclasses.fields(part)]
    if isinstance(part, dict | list | tuple):
        return list(map(spelled, part.items() if isinstance(part, dict) else part))
    return part(lambda name: 1) if callable(part) else repr(part)


@pytest.fixture
def planned(tmp_path, monkeypatch):
    monkeypatch.setattr(steps, "_UNFOLDINGS", reuse.Unfoldings())
    (tmp_path / "shared.yaml").write_text(SHARED)
    (tmp_path / "lab-messages.yaml").write_text("format: 1\nmessages: {ASKED: {STM-15: HS}}")

    def plan(value="1", own="", before="", lab="", longer_us=0):
        (tmp_path / "case.yaml").write_text(HEADER + CASE % (before, value) + own)
        (tmp_path / "lab.yaml").write_text(f"format: 1\n{lab}")
        case, bench = read_case(tmp_path / "case.yaml"), read_lab(tmp_path / "lab.yaml")
        return plan_for(case, Party.ONBOARD, {}, bench, [Liberty("slow", "", "", longer_delays_us=longer_us)])

    return plan


def content(plan):
    return spelled([plan.steps, plan.remarks, plan.no_pass, plan.warnings])


@pytest.mark.parametrize("trial", TRIALS)
def test_a_plan_does_not_depend_on_those_before_it(planned, monkeypatch, trial):
    plain = content(planned())
    later = [content(planned(**TRIALS[trial])) for _ in range(2)]
    monkeypatch.setattr(steps, "_UNFOLDINGS", reuse.Unfoldings())
    assert later == [content(planned(**TRIALS[trial]))] * 2
    assert (later[0] == plain) == (trial == "the same")


def test_a_window_may_end_at_a_mark_that_a_later_procedure_exports(planned):
    hold = "{hold: {state: {mode: SB}}, until: T1},"
    for _ in range(2):  # The second plan reuses the call.
        plan = planned(before=hold)
        (exported,) = (key for step in plan.steps for check in step.checks for key in check.marks)
        held = next(check for step in plan.steps for check in step.checks)
        assert exported in repr(held)


def test_plans_share_the_checks_of_a_procedure_but_no_step(planned):
    first, second = planned().steps, planned().steps
    assert first[-3].checks[0] is second[-3].checks[0]
    assert not set(map(id, first)) & set(map(id, second))


def test_a_changed_file_is_read_again_even_with_its_old_time(planned, tmp_path):
    path = tmp_path / "shared.yaml"
    before = path.stat()
    planned()
    path.write_text(SHARED.replace("is $value", "was $value"))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert "was 1" in [step.title for step in planned().steps]


@pytest.mark.parametrize(("limit", "value"), [("MAX_STEPS", 4), ("MAX_OF_EXECUTION", 700)])
def test_a_limit_is_passed_at_the_same_line_inside_a_known_procedure(planned, monkeypatch, limit, value):
    planned()
    monkeypatch.setattr(size_limit, limit, value)
    with pytest.raises(Mistake, match=r"shared\.yaml:.*limit") as known:
        planned()
    monkeypatch.setattr(steps, "_UNFOLDINGS", reuse.Unfoldings())
    with pytest.raises(Mistake) as unknown:
        planned()
    assert str(known.value) == str(unknown.value)


def test_a_full_store_forgets(planned, monkeypatch):
    first = planned().steps
    monkeypatch.setattr(reuse, "MAX_KEPT", 0)
    planned(value="2")
    assert first[-3].checks[0] is not planned().steps[-3].checks[0]
