"""Identities 1 to 4 of SUBSET-074-2 pass on a correct on-board that differs from the reference."""

from contextlib import closing

from ertms.stm.connections import Party
from etcslab.cases.library import select
from etcslab.cases.planner import plans_of
from etcslab.cases.verdicts import Verdict
from etcslab.orchestrator.executor import Executor, Settings
from etcslab.results.record import Transport
from etcslab.stm_control import onboard
from labcore.files.nodes import parse_yaml
from labcore.labfile.lab import lab_from


def not_passed(patterns, lab_text=""):
    lab = lab_from(parse_yaml("format: 1\n" + lab_text, "lab.yaml"))
    plans = [plan for case in select(patterns) for plan in plans_of(case, lab, [Party.ONBOARD])]
    assert plans
    with closing(Executor(lab, Settings(transport=Transport.INPROCESS))) as executor:
        results = [(plan.case.id, executor.execute(plan, "")) for plan in plans]
    return [(case, result.reason) for case, result in results if result.verdict is not Verdict.PASS]


def test_identity_4_needs_no_juridical_function():
    assert not_passed(["074-2/4*"], "onboard: {options: {juridical_data: false}}") == []


def test_a_time_out_may_show_on_the_bus_10_ms_early(monkeypatch):
    monkeypatch.setattr(onboard, "TRANSIT_US", -10_000)
    assert not_passed(["074-2/1a.5", "074-2/2a.6", "074-2/3b.6", "074-2/4c.2"]) == []
