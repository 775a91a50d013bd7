"""The cases, verdicts and proving faults of each clause, and the requirements that lack them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from etcslab.cases.requirements import SRS_TABLE, cited, cited_section, paragraphs, same_clause
from etcslab.cases.verdicts import Verdict, worst
from etcslab.results.mutation import FORMAT, Mutation
from etcslab.results.record import ExecutionResult
from labcore.files.mistakes import Mistake, Place


@dataclass
class CoveringCase:
    case: str
    side: str
    verdict: Verdict | None = None
    """The worst of its executions. None where it was not run."""
    executions: int = 0
    proved_by: list[str] = field(default_factory=list)
    """The faults that break the clause and make this side of the case fail."""


@dataclass
class Clause:
    clause: str
    verdict: Verdict | None
    proved: bool | None
    """Whether a fault proves the clause. None without the result of a mutation run."""
    cases: list[CoveringCase]


@dataclass
class Gap:
    clause: str
    side: str
    subject: str


@dataclass
class Gaps:
    """The gaps in a set of testable requirements of SUBSET-035.

    One that binds both sides counts once for each.
    """

    testable: int
    untested: list[Gap]
    unproved: list[Gap] | None
    """Tested, but proved by no fault. None without the result of a mutation run."""

    @property
    def totals(self) -> str:
        tested = self.testable - len(self.untested)
        text = f"{self.testable} testable, {tested} tested, {len(self.untested)} not tested"
        return text if self.unproved is None else f"{text}, {len(self.unproved)} tested but unproved"


@dataclass
class Untestable:
    clause: str
    subject: str
    reason: str


@dataclass
class Requirements:
    outside_chapter_13: Gaps
    chapter_13: Gaps
    untestable: list[Untestable]

    @property
    def groups(self) -> dict[str, Gaps]:
        return {
            "SUBSET-035 outside chapter 13": self.outside_chapter_13,
            "SUBSET-035 chapter 13": self.chapter_13,
        }


@dataclass
class Sections:
    """The sections of SUBSET-026, chapters 3 to 5, that bind the on-board."""

    testable: int
    unreached: list[Gap]

    @property
    def totals(self) -> str:
        left = len(self.unreached)
        return f"{self.testable} on-board sections, {self.testable - left} reached, {left} not reached"


def read_mutation(path: Path) -> Mutation:
    """Raises Mistake."""
    try:
        mutation = TypeAdapter(Mutation).validate_json(path.read_bytes())
    except OSError as error:
        raise Mistake(Place(str(path)), f"cannot be read: {error.strerror}") from None
    except ValidationError as error:
        first = error.errors()[0]
        cause = f"{'.'.join(map(str, first['loc']))} {first['msg']}".strip()
        raise Mistake(Place(str(path)), f"this is no result of `etcslab mutate`: {cause}") from None
    if mutation.format != FORMAT:
        cause = f"it has format {mutation.format}, and this version of etcslab reads {FORMAT}"
        raise Mistake(Place(str(path)), cause)
    if not mutation.faults:
        raise Mistake(Place(str(path)), "this is no result of `etcslab mutate`: it lists no faults")
    return mutation


def _in_reading_order(clause: str) -> list[str | int]:
    return [int(part) if index % 2 else part for index, part in enumerate(re.split(r"([0-9]{1,9})", clause))]


class Coverage:
    def __init__(self, mutation: Mutation | None = None) -> None:
        self._has_mutation = mutation is not None
        mutation = mutation or Mutation()
        self._broken = {fault.name: fault.clause for fault in mutation.faults if fault.clause}
        self._caught = {(record.case, record.side): record.catches for record in mutation.cases}
        self._unplanned: Counter[tuple[str, str]] = Counter()
        self._clauses: dict[str, dict[tuple[str, str], CoveringCase]] = {}
        self._tested_by: dict[tuple[str, str], set[str]] = {}

    def _proofs(self, case: str, side: str, clause: str) -> list[str]:
        caught = self._caught.get((case, side), ())
        return [name for name in caught if name in self._broken and same_clause(self._broken[name], clause)]

    def add(self, case: str, side: str, requirements: Sequence[str], verdict: Verdict | None = None) -> None:
        """Adds one execution or, without a verdict, one side of a case that was not run."""
        if verdict is Verdict.ERROR and not requirements:
            self._unplanned[case, side] += 1
        for clause in dict.fromkeys(requirements):
            # Any other verdict has decided nothing about this device.
            decided = verdict in (None, Verdict.PASS, Verdict.FAIL)
            if decided and (paragraph := cited(clause) or cited_section(clause)):
                self._tested_by.setdefault((paragraph.clause, side), set()).add(case)
            cases = self._clauses.setdefault(clause, {})
            if (case, side) not in cases:
                cases[case, side] = CoveringCase(case, side, proved_by=self._proofs(case, side, clause))
            if verdict:
                covering = cases[case, side]
                covering.verdict = worst([verdict, covering.verdict or verdict])
                covering.executions += 1

    def add_result(self, result: ExecutionResult) -> None:
        observed = [clause for clause in result.requirements if clause not in result.unobserved]
        if observed or not result.unobserved:
            self.add(result.case, result.side, observed, result.verdict)
        if result.unobserved:
            self.add(result.case, result.side, result.unobserved, Verdict.INCONCLUSIVE)

    def _with_errors(self, covering: CoveringCase) -> CoveringCase:
        """An execution that the lab lost may not know its clauses, but they are those of its case."""
        lost = self._unplanned[covering.case, covering.side]
        return (
            replace(covering, verdict=Verdict.ERROR, executions=covering.executions + lost)
            if lost
            else covering
        )

    def clauses(self) -> list[Clause]:
        found = []
        for clause in sorted(self._clauses, key=_in_reading_order):
            cases = list(map(self._with_errors, self._clauses[clause].values()))
            verdicts = [each.verdict for each in cases if each.verdict]
            # A case that did not apply has shown nothing about this device, whatever it could catch.
            proved = any(each.proved_by and each.verdict is not Verdict.NOT_APPLICABLE for each in cases)
            verdict = worst(verdicts) if verdicts else None
            found.append(Clause(clause, verdict, proved if self._has_mutation else None, cases))
        return found

    def _is_proved(self, gap: Gap) -> bool:
        cases = self._tested_by[gap.clause, gap.side]
        faults = (name for case in cases for name in self._caught.get((case, gap.side), ()))
        broken = (cited(self._broken.get(name, "")) for name in faults)
        return any(paragraph and paragraph.clause == gap.clause for paragraph in broken)

    def _gaps(self, in_chapter_13: bool) -> Gaps:
        rows = (each for each in paragraphs() if each.in_chapter_13 == in_chapter_13)
        testable = [Gap(row.clause, side, row.subject) for row in rows for side in row.sides]
        tested = [each for each in testable if (each.clause, each.side) in self._tested_by]
        unproved = [each for each in tested if not self._is_proved(each)] if self._has_mutation else None
        return Gaps(len(testable), [each for each in testable if each not in tested], unproved)

    def requirements(self) -> Requirements:
        """The gaps by requirement.

        This is stricter than `clauses`: citing only a heading above one does not count.
        """
        untestable = [
            Untestable(row.clause, row.subject, row.untestable) for row in paragraphs() if row.untestable
        ]
        return Requirements(self._gaps(in_chapter_13=False), self._gaps(in_chapter_13=True), untestable)

    def srs_sections(self) -> Sections:
        testable = [Gap(row.clause, side, row.subject) for row in paragraphs(SRS_TABLE) for side in row.sides]
        unreached = [each for each in testable if (each.clause, each.side) not in self._tested_by]
        return Sections(len(testable), unreached)
