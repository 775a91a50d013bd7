"""Step functions of speed, location or train length."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

T = TypeVar("T")
U = TypeVar("U")

KMH = 1 / 3.6
"""One km/h in m/s."""


@dataclass(frozen=True, slots=True)
class Steps(Generic[T]):
    """The rising bounds lie between the values. The first and the last step are open-ended."""

    values: tuple[T, ...]
    bounds: tuple[float, ...] = ()

    @staticmethod
    def constant(value: U) -> Steps[U]:
        return Steps((value,))

    @staticmethod
    def of(rows: Iterable[tuple[float, U]]) -> Steps[U]:
        """Makes the steps from rows of a lower bound and a value."""
        bounds, values = zip(*rows, strict=True)
        return Steps(values, bounds[1:])

    def at(self, x: float) -> T:
        """A bound belongs to the step below it (026 §3.13.2.2.3.1.3)."""
        return self.values[bisect_left(self.bounds, x)]

    def above(self, x: float) -> T:
        return self.values[bisect_right(self.bounds, x)]

    def between(self, low: float, high: float) -> tuple[T, ...]:
        """The values that hold above `low`, up to `high`."""
        first = bisect_right(self.bounds, low)
        return self.values[first : max(first, bisect_left(self.bounds, high)) + 1]


def combined(formula: Callable[..., T], *terms: Steps[Any]) -> Steps[T]:
    """The formula of the terms' values, with a bound wherever the result changes."""
    values, bounds = [formula(*(term.values[0] for term in terms))], []
    for bound in sorted({bound for term in terms for bound in term.bounds}):
        if (value := formula(*(term.above(bound) for term in terms))) != values[-1]:
            values.append(value)
            bounds.append(bound)
    return Steps(tuple(values), tuple(bounds))
