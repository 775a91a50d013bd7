"""Runs tasks one after another, in this process."""

from __future__ import annotations

from pathlib import Path

from etcslab.cases.library import read_case
from etcslab.cases.model import CaseFile
from etcslab.cases.planner import plan_for
from etcslab.cases.verdicts import Verdict
from etcslab.hosting import registry
from etcslab.orchestrator.campaign.mutants import try_mutants
from etcslab.orchestrator.campaign.tasks import Task, case_digest
from etcslab.orchestrator.executor import Executor, Settings
from etcslab.results.record import ExecutionResult, Run
from labcore.files.mistakes import Mistake, Place
from labcore.labfile.lab import Lab


def lab_error(task: Task, reason: str) -> ExecutionResult:
    return ExecutionResult(task.case, task.side.value, task.variant, Verdict.ERROR, reason)


class TaskRunner:
    def __init__(self, run: Run, lab: Lab, out: Path | None, executor: Executor | None = None) -> None:
        self._run = run
        self._lab = lab
        self._executor = executor or Executor(lab, Settings.of(run.request, out))
        self._case: CaseFile | None = None
        self._caught: dict[tuple[str, str], set[str]] = {}

    def close(self) -> None:
        self._executor.close()

    def _read(self, task: Task) -> CaseFile:
        if self._case is None or self._case.id != task.case:
            case = read_case(Path(task.file))
            if case_digest(case, self._lab) != self._run.case_digests[task.case]:
                raise Mistake(Place(task.file), "it or its procedures changed during the run")
            self._case = case
        return self._case

    def run(self, task: Task) -> list[ExecutionResult]:
        """The execution's result, then those of its mutants. Raises OSError."""
        request = self._run.request
        liberties = registry.liberties_of(task.side, request.liberties, f"{request.seed} {task.name}")
        try:
            kept = [each for each in liberties if not each.is_declared or each.name in request.liberties]
            liberties = liberties if task.may_declare else kept
            plan = plan_for(self._read(task), task.side, task.variant, self._lab, liberties)
            if plan.ruled_out and kept != liberties:
                # A drawn declaration must not cost the execution, and with it the faults that it catches.
                plan = plan_for(self._read(task), task.side, task.variant, self._lab, kept)
        except Mistake as mistake:
            return [lab_error(task, str(mistake))]
        if task.mutants:
            # One failure shows that a side of a case catches a fault, so its later variants are spared.
            caught = self._caught.setdefault((task.case, task.side), set())
            faults = [
                each for each in task.mutants if each not in caught and not (caught and each in task.spare)
            ]
            results = try_mutants(self._executor, plan, faults, task.spare)
            caught |= {each.fault for each in results[1:] if each.verdict is Verdict.FAIL}
            return results
        result = self._executor.execute(plan, request.fault, len(task.earlier) + 1)
        result.earlier = list(task.earlier)
        return [result]
