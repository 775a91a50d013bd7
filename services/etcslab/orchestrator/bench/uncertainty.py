"""How far a time that the lab measures may be from the true one."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections.abc import Callable, Iterator
from heapq import nlargest
from operator import attrgetter
from typing import NamedTuple

_BACKLOG_US = 50_000
"""How long after a delay the traffic that it held up may still be on its way."""
_END = attrgetter("end_us")


class Span(NamedTuple):
    begin_us: int
    end_us: int


def _covered_us(spans: list[Span]) -> int:
    total_us, reached_us = 0, min(spans).begin_us
    for begin_us, end_us in sorted(spans):
        total_us += max(0, end_us - max(begin_us, reached_us))
        reached_us = max(reached_us, end_us)
    return total_us


class Uncertainty:
    """Keeps each delay of the lab's own with its time, so that it counts only where it can have mattered."""

    def __init__(self, declared_us: int = 0, clock_error_us: Callable[[], int] = int) -> None:
        """`clock_error_us` gives the present error of the services' clocks."""
        self.declared_us = self.largest_us = declared_us
        self._clock_error_us = clock_error_us
        self._clock_errors: list[tuple[int, int]] = []
        """The end of each period between two readings of a clock, and the worst error in it."""
        self._delays: dict[str, list[Span]] = {}

    @property
    def is_exact(self) -> bool:
        """Whether times have no uncertainty, which is so only in virtual time."""
        return not self.declared_us

    def add(self, source: str, begin_us: int, end_us: int) -> None:
        """Notes that a part of the lab stood still, or held something up."""
        spans = self._delays.setdefault(source, [])
        if spans and begin_us <= spans[-1].end_us and spans[-1].begin_us <= end_us:
            last = spans.pop()
            begin_us, end_us = min(begin_us, last.begin_us), max(end_us, last.end_us)
        insort(spans, Span(begin_us, end_us), key=_END)

    def add_clock_error(self, until_us: int, error_us: int) -> None:
        self._clock_errors.append((until_us, error_us))

    def _clocks_us(self, since_us: int, until_us: int) -> int:
        worst_us = 0
        for end_us, error_us in self._clock_errors[bisect_left(self._clock_errors, (since_us,)) :]:
            worst_us = max(worst_us, error_us)
            if end_us >= until_us:
                return worst_us
        return max(worst_us, self._clock_error_us())

    def _touching(self, since_us: int, until_us: int) -> Iterator[list[Span]]:
        for spans in self._delays.values():
            later = spans[bisect_left(spans, since_us, key=_END) :]
            if touching := [each for each in later if each.begin_us <= until_us]:
                yield touching

    def delays_us(self, since_us: int, until_us: int) -> int:
        """What the lab's own delays can have added to that interval, or taken from it.

        Each source counts with its two longest, for the way to the device and the way back. Time in which
        several stood still counts once. The ends of the interval are in doubt too, so it grows by the result.
        """
        found_us = 0
        while self._delays:
            reach_us = found_us + _BACKLOG_US
            longest = [
                span
                for spans in self._touching(since_us - reach_us, until_us + reach_us)
                for span in nlargest(2, spans, key=lambda each: each.end_us - each.begin_us)
            ]
            if not longest or (covered_us := _covered_us(longest)) <= found_us:
                break
            found_us = covered_us
        return found_us

    def over(self, since_us: int, until_us: int) -> int:
        """The uncertainty of a delay between those times, as far as the lab knows by now."""
        if not (self.declared_us or self._delays or self._clock_errors or self._clock_error_us()):
            return 0
        total_us = self.declared_us + self._clocks_us(since_us, until_us) + self.delays_us(since_us, until_us)
        self.largest_us = max(self.largest_us, total_us)
        return total_us

    def before(self, time_us: int, duration_us: int) -> int:
        """The earliest time that may be no more than that duration before this one."""
        return time_us - duration_us - self.over(time_us - duration_us, time_us)

    def exceeds(self, since_us: int, until_us: int, limit_us: int) -> bool:
        """Whether the interval is surely longer than the limit."""
        excess_us = until_us - since_us - limit_us
        return excess_us > 0 and excess_us > self.over(since_us, until_us)
