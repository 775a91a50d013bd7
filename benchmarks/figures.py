"""What a row is given, and what it gives back."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import NamedTuple, TypeVar

T = TypeVar("T")
RELEASE = "872f132"


class RowError(Exception):
    """The row cannot be measured, or what it measured did not do its work."""


@dataclass(frozen=True)
class Effort:
    folder: Path
    """Rows share it, and it is removed afterwards."""
    rounds: int | None = None
    quick: bool = False
    """A quick run only shows that a row works. Its figures mean nothing."""
    every: int = 1
    """The rows on the catalogue take every so many of its cases, and `report` of its executions."""
    against: str = RELEASE
    """The commit that the catalogue is compared with."""

    def size(self, full: int, quick: int) -> int:
        return quick if self.quick else full

    def interleave(self, rounds: int, trials: Mapping[str, Callable[[], T]]) -> dict[str, list[T]]:
        """Runs the trials in rounds.

        Each round begins with another trial, so that drift of the machine favours none.
        """
        names = list(trials)
        samples: dict[str, list[T]] = {name: [] for name in names}
        for index in range(self.rounds or self.size(rounds, 1)):
            first = index % len(names)
            for name in names[first:] + names[:first]:
                samples[name].append(trials[name]())
        return samples


class Target(NamedTuple):
    at_least: float | None = None
    at_most: float | None = None

    def verdict(self, value: float) -> str:
        if self.at_least is not None:
            return f"≥ {self.at_least:g}: {'met' if value >= self.at_least else 'MISSED'}"
        if self.at_most is not None:
            return f"≤ {self.at_most:g}: {'met' if value <= self.at_most else 'MISSED'}"
        return ""


def percentile(values: Sequence[float], rank: int) -> float:
    return sorted(values)[min(len(values) * rank // 100, len(values) - 1)]


def number(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"


def _spread(samples: Sequence[float]) -> str:
    extremes = f" ({number(min(samples))} to {number(max(samples))})" if len(set(samples)) > 1 else ""
    return number(median(samples)) + extremes


class Figure(NamedTuple):
    """One measurement beside its reference.

    The target is for the ratio of the medians or, without a reference, for our median.
    """

    measure: str
    ours: Sequence[float]
    reference: str = ""
    theirs: Sequence[float] = ()
    target: Target = Target()

    def cells(self) -> list[str]:
        if not self.theirs:
            return [self.measure, _spread(self.ours), "", "", self.target.verdict(median(self.ours))]
        ratio = median(self.ours) / median(self.theirs)
        theirs = f"{self.reference}: {_spread(self.theirs)}"
        return [self.measure, _spread(self.ours), theirs, number(ratio), self.target.verdict(ratio)]
