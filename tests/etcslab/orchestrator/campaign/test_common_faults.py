from ertms.stm.connections import Party
from etcslab.cases.verdicts import Verdict
from etcslab.orchestrator.campaign.common_faults import FEW_CASES, CommonFaults
from etcslab.orchestrator.campaign.tasks import Task
from etcslab.results.record import ExecutionResult
from labcore.emulation.emulator import Fault

FAULTS = [
    Fault(name, clause, "", None) for name, clause in (("a", "035/1"), ("b", "035/1"), ("rare", "035/2"))
]


def task(position, requirements=("035/1.1",), mutants=("a", "b")):
    return Task(position, f"lab/{position}", "", Party.ONBOARD, {}, requirements, mutants=mutants)


def failures(each):
    return [ExecutionResult(each.case, "onboard", {}, Verdict.FAIL, "", fault=name) for name in each.mutants]


def catches(tasks):
    """What counts, where every case fails under every fault that it is given."""
    common = CommonFaults(tasks, FAULTS)
    due = common.due({each.position: failures(common.spared(each)) for each in tasks})
    return [[result.fault for result in due[each.position]] for each in tasks]


def test_a_few_cases_each_meet_every_fault_on_their_topic():
    assert catches([task(n) for n in range(FEW_CASES)]) == [["a", "b"]] * FEW_CASES


def test_among_many_cases_each_fault_is_caught_and_each_case_is_proved():
    assert catches([task(n) for n in range(FEW_CASES + 1)]) == [["a", "b"], *[["a"]] * FEW_CASES]


def test_a_fault_is_tried_again_for_a_clause_that_it_has_not_proved():
    assert catches([*map(task, range(FEW_CASES)), task(99, ("035/1.2",))])[-1] == ["a", "b"]


def test_narrow_cases_go_first_and_a_case_is_proved_by_its_rarest_topic():
    wide = task(99, ("035/1.1", "035/2"), ("a", "b", "rare"))
    assert catches([wide, *map(task, range(FEW_CASES))])[:2] == [["rare"], ["a", "b"]]


def test_a_fault_becomes_spare_only_once_it_is_caught():
    first, second, *others = (task(n) for n in range(FEW_CASES + 1))
    common = CommonFaults([first, second, *others], FAULTS)
    assert common.spared(second).spare == ()
    common.note(first, failures(first)[:1])
    assert common.spared(second).spare == ("a",)
