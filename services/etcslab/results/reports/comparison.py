"""What changed from one run to another."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from etcslab.cases.verdicts import Phase, Verdict, execution_name, worst
from etcslab.results.record import EXIT_STATUS, ExecutionResult, differences
from etcslab.results.store import Store

FORMAT = 1

_Key: TypeAlias = tuple[str, str, tuple[tuple[str, str], ...]]


@dataclass
class Change:
    case: str
    side: str
    variant: dict[str, Any]

    @property
    def name(self) -> str:
        return execution_name(self.case, self.side, self.variant)


@dataclass
class VerdictChange(Change):
    before: Verdict | None
    after: Verdict | None
    reason: str = ""
    worse: bool = False


@dataclass
class DelayChange(Change):
    step: str
    expected: str
    before_us: int
    after_us: int
    limit_us: int | None


@dataclass
class Comparison:
    format: int = FORMAT
    differences: list[str] = field(default_factory=list)
    """How the two runs were set up differently."""
    unfinished: int = 0
    """The executions that the second run planned and has no verdict for."""
    verdicts: list[VerdictChange] = field(default_factory=list)
    delays: list[DelayChange] = field(default_factory=list)
    added: list[VerdictChange] = field(default_factory=list)
    missing: list[VerdictChange] = field(default_factory=list)

    @property
    def regressed(self) -> bool:
        """Whether anything got worse. An unfinished run counts, since it cannot show that nothing did."""
        return bool(self.unfinished) or any(change.worse for change in self.verdicts)


def _key(result: ExecutionResult) -> _Key:
    return result.case, result.side, tuple(sorted((key, str(value)) for key, value in result.variant.items()))


def measured_delays(result: ExecutionResult) -> dict[tuple[str, str, int], tuple[int, int | None]]:
    """The measured delays, by step, expected output, and how often the step has expected that before."""
    found, seen = {}, Counter[tuple[str, str]]()
    for step in (step for step in result.steps if step.phase is Phase.STEPS):
        for check in step.checks:
            seen[step.label, check.expected] += 1
            if check.delay_us is not None:
                key = step.label, check.expected, seen[step.label, check.expected]
                found[key] = check.delay_us, check.limit_us
    return found


def _compare_execution(before: ExecutionResult, after: ExecutionResult, comparison: Comparison) -> None:
    which = after.case, after.side, after.variant
    if before.verdict is not after.verdict:
        worse = bool(EXIT_STATUS[after.verdict]) and worst([before.verdict, after.verdict]) is after.verdict
        comparison.verdicts.append(VerdictChange(*which, before.verdict, after.verdict, after.reason, worse))
    earlier, doubt_us = measured_delays(before), before.uncertainty_us + after.uncertainty_us
    for key, (delay_us, limit_us) in measured_delays(after).items():
        if key in earlier and abs(delay_us - earlier[key][0]) > doubt_us:
            comparison.delays.append(DelayChange(*which, key[0], key[1], earlier[key][0], delay_us, limit_us))


def compare(first: Store, second: Store) -> Comparison:
    """Pairs executions by case, side and variant, so the runs need not have the same selection."""
    comparison = Comparison(differences=differences(first.run, second.run), unfinished=second.missing)
    unpaired = {_key(first.execution(position)): position for position in first.verdicts()}
    for after in second.executions():
        if (position := unpaired.pop(_key(after), None)) is None:
            change = VerdictChange(after.case, after.side, after.variant, None, after.verdict, after.reason)
            comparison.added.append(change)
        else:
            _compare_execution(first.execution(position), after, comparison)
    for before in map(first.execution, unpaired.values()):
        comparison.missing.append(
            VerdictChange(before.case, before.side, before.variant, before.verdict, None)
        )
    return comparison
