"""Chooses which faults to try on which executions. Trying each on each takes hours with all the cases."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace

from etcslab.cases.requirements import same_clause
from etcslab.cases.verdicts import Verdict
from etcslab.orchestrator.campaign.common_faults import CommonFaults
from etcslab.orchestrator.campaign.pool import run_all
from etcslab.orchestrator.campaign.tasks import Campaign, Task
from etcslab.orchestrator.executor import acts_on
from etcslab.results.mutation import FaultRecord, Mutation
from etcslab.results.record import EXIT_STATUS, ExecutionResult
from labcore.emulation.emulator import Fault
from labcore.emulation.liberties import RANDOM


class FaultSchedule:
    """First each case meets the faults in its own clauses. Then a fault that is still free meets every
    case until one catches it, and a case that has caught nothing meets every fault."""

    def __init__(
        self, campaign: Campaign, faults: Sequence[Fault], jobs: int, began: Callable[[Task], None]
    ) -> None:
        self.mutation = Mutation(
            faults=[FaultRecord(each.name, each.clause, each.description) for each in faults]
        )
        self.unexpected: list[ExecutionResult] = []
        """The results that should never occur: a healthy device that does not pass, or a lab error."""
        self._campaign = campaign
        self._faults = faults
        self._jobs = jobs
        self._began = began
        self._caught: set[str] = set()
        self._unsound: set[int] = set()

    def _own(self, task: Task, on_topic: bool | None) -> list[str]:
        return [
            fault.name
            for fault in self._faults
            if acts_on(fault.name, task.side)
            and on_topic in (None, any(same_clause(fault.clause, each) for each in task.requirements))
        ]

    def _round(
        self, tasks: Iterable[Task], common: CommonFaults | None = None
    ) -> Iterator[tuple[ExecutionResult, list[ExecutionResult]]]:
        """Runs the tasks, and yields their results in the order of the campaign, however many jobs
        there are.
        """
        outcomes, tried = {}, {}
        with closing(run_all(self._campaign, tasks, None, self._jobs, self._began)) as finished:
            for task, (healthy, *mutants) in finished:
                outcomes[task.position], tried[task.position] = replace(healthy, steps=[]), mutants
                if common:
                    common.note(task, mutants)
                self._caught |= {each.fault for each in mutants if each.verdict is Verdict.FAIL}
                errors = [each for each in mutants if each.verdict is Verdict.ERROR]
                self.unexpected += [replace(each, reason=f"{each.fault}: {each.reason}") for each in errors]
                self.unexpected += [healthy] * bool(EXIT_STATUS[healthy.verdict])
                self._unsound |= set() if healthy.verdict is Verdict.PASS else {task.position}
        tried = common.due(tried) if common else tried
        return ((outcomes[position], tried[position]) for position in sorted(outcomes))

    def _tasks_without_declarations(self) -> Iterator[Task]:
        """A drawn option may take away the function that a fault breaks, or make the fault lawful."""
        for task in self._campaign.tasks if RANDOM in self._campaign.run.request.liberties else ():
            faults = tuple(each for each in self._own(task, True) if each not in self._caught)
            if faults and task.position not in self._unsound:
                yield replace(task, mutants=faults, may_declare=False)

    def _second_tasks(self, toothless: set[tuple[str, str]]) -> Iterator[Task]:
        for task in self._campaign.tasks:
            hungry = (task.case, task.side) in toothless
            faults = tuple(each for each in self._own(task, False) if hungry or each not in self._caught)
            if faults and task.position not in self._unsound:
                yield replace(task, mutants=faults)

    def run(self, *, exhaustive: bool) -> None:
        mutation = self.mutation
        first = (
            replace(t, mutants=tuple(self._own(t, None if exhaustive else True)))
            for t in self._campaign.tasks
        )
        common = None if exhaustive else CommonFaults(first, self._faults)
        for healthy, mutants in self._round(map(common.spared, common.tasks) if common else first, common):
            mutation.add(healthy, mutants)
        for healthy, mutants in self._round(list(self._tasks_without_declarations())):
            mutation.add(healthy, mutants)
        toothless = {(each.case, each.side) for each in mutation.cases if not each.catches}
        for healthy, mutants in () if exhaustive else self._round(self._second_tasks(toothless)):
            # Whether a later catch was tried at all depends on the jobs, so only the first counts.
            free = {fault.name for fault in mutation.faults if not fault.caught_by}
            hungry = (healthy.case, healthy.side) in toothless
            mutation.add(healthy, [each for each in mutants if hungry or each.fault in free])
