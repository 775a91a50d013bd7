"""Which cases catch which faults: the content of mutation.json."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from etcslab.cases.requirements import same_clause
from etcslab.cases.verdicts import Verdict
from etcslab.results.record import ExecutionResult

FORMAT = 1
FILE = "mutation.json"


@dataclass
class Catch:
    case: str
    side: str
    variant: dict[str, Any]
    step: str
    reason: str


@dataclass
class FaultRecord:
    name: str
    clause: str
    description: str
    caught_by: list[str] = field(default_factory=list)
    """The cases that fail under it. One that it only makes inconclusive is not among them."""
    catches: list[Catch] = field(default_factory=list)
    """The first failure of each side of each case."""


@dataclass
class CaseRecord:
    case: str
    side: str
    requirements: list[str]
    catches: list[str] = field(default_factory=list)
    proved_by: list[str] = field(default_factory=list)
    """The caught faults that break a clause which the case is about."""


@dataclass
class Mutation:
    format: int = FORMAT
    faults: list[FaultRecord] = field(default_factory=list)
    cases: list[CaseRecord] = field(default_factory=list)

    def add(self, healthy: ExecutionResult, mutants: list[ExecutionResult]) -> None:
        if healthy.verdict is Verdict.NOT_APPLICABLE:
            return
        record = next((c for c in self.cases if (c.case, c.side) == (healthy.case, healthy.side)), None)
        if record is None:
            record = CaseRecord(healthy.case, healthy.side, healthy.requirements)
            self.cases.append(record)
        faults = {fault.name: fault for fault in self.faults}
        for mutant in mutants:
            if mutant.verdict is not Verdict.FAIL or mutant.fault in record.catches:
                continue
            fault = faults[mutant.fault]
            record.catches.append(fault.name)
            if any(same_clause(fault.clause, clause) for clause in record.requirements):
                record.proved_by.append(fault.name)
            fault.catches.append(
                Catch(mutant.case, mutant.side, mutant.variant, mutant.failed_step, mutant.reason)
            )
            fault.caught_by += [mutant.case] * (mutant.case not in fault.caught_by)
