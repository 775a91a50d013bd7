"""Spares cases the faults that many others are also about. Identity 7 would meet them thousands of times."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from etcslab.cases.requirements import same_clause
from etcslab.cases.verdicts import Verdict
from etcslab.orchestrator.campaign.tasks import Task
from etcslab.results.record import ExecutionResult
from labcore.emulation.emulator import Fault

FEW_CASES = 10
"""A fault that is on the topic of more cases than this is common."""


class CommonFaults:
    """Once a common fault has proved a case's clauses elsewhere, the case meets it only for want of a catch.

    So each case and each clause is still proved if any fault on its topic can prove it.
    """

    def __init__(self, tasks: Iterable[Task], faults: Sequence[Fault]) -> None:
        """Each task has the faults on its topic as its `mutants`."""
        self._clauses = {fault.name: fault.clause for fault in faults}
        self._cases: dict[str, set[str]] = {name: set() for name in self._clauses}
        # Narrow cases catch a fault soonest, and a case's rarest topic is most nearly its own.
        self.tasks = sorted(tasks, key=lambda task: len(task.requirements))
        for task in self.tasks:
            for name in task.mutants:
                self._cases[name].add(task.case)
        self._proofs: set[tuple[str, str]] = set()

    def _proofs_by(self, name: str, task: Task) -> set[tuple[str, str]]:
        return {(name, each) for each in task.requirements if same_clause(self._clauses[name], each)}

    def _is_spare(self, name: str, task: Task) -> bool:
        return len(self._cases[name]) > FEW_CASES and self._proofs_by(name, task) <= self._proofs

    def spared(self, task: Task) -> Task:
        mutants = tuple(sorted(task.mutants, key=lambda name: len(self._cases[name])))
        return replace(task, mutants=mutants, spare=tuple(n for n in mutants if self._is_spare(n, task)))

    def note(self, task: Task, mutants: Iterable[ExecutionResult]) -> None:
        for mutant in mutants:
            if mutant.verdict is Verdict.FAIL:
                self._proofs |= self._proofs_by(mutant.fault, task)

    def due(self, results: dict[int, list[ExecutionResult]]) -> dict[int, list[ExecutionResult]]:
        """The catches that a single job would have made, by position. Several jobs make more."""
        self._proofs.clear()
        proved: set[tuple[str, str]] = set()
        due: dict[int, list[ExecutionResult]] = {task.position: [] for task in self.tasks}
        for task in self.tasks:
            for mutant in results[task.position]:
                spared = (task.case, task.side) in proved and self._is_spare(mutant.fault, task)
                if mutant.verdict is Verdict.FAIL and not spared:
                    proved.add((task.case, task.side))
                    due[task.position].append(mutant)
            self.note(task, due[task.position])
        return due
