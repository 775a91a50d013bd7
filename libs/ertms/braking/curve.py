"""A brake deceleration curve: arcs of parabola, one for each value of the deceleration (026 §3.13.8.1.3).

The SRS does not say what holds on a downhill that outweighs the brake. A braked train gains speed there, so
it must enter more slowly than it may leave. The curve falls to that lower speed before the downhill, and then
stays level, so that it never rises towards its target. Where no speed is low enough, the level is zero.
So leave out the gradients that a train has already left behind.
"""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ertms.braking.steps import Steps

Deceleration = Steps[Steps[float]]
"""A deceleration by the location of the train's front, and then by speed."""


class _Point(NamedTuple):
    location: float
    speed: float


def _step_below(steps: Steps[float], speed: float) -> tuple[float, float]:
    """The deceleration, and the lower bound of its step."""
    index = bisect_left(steps.bounds, speed)
    return steps.values[index], steps.bounds[index - 1] if index else 0


def _step_in_rear(steps: Steps[float], speed: float) -> tuple[float, float]:
    """The deceleration with which a train comes to this speed, and the other bound of its step."""
    below, lower = _step_below(steps, speed)
    if below < 0 and speed > 0:
        return below, lower
    index = bisect_right(steps.bounds, speed)
    if steps.values[index] > 0:
        return steps.values[index], steps.bounds[index] if index < len(steps.bounds) else math.inf
    # The brake holds this speed and no higher one, or not even a standstill.
    return 0, math.inf


def _arc(start: _Point, a: float, location: float, speed: float) -> _Point:
    """The other end of an arc: at the location or at the speed, whichever comes first."""
    if a:
        reached = start.location + (start.speed**2 - speed**2) / (2 * a)
        if abs(reached - start.location) <= abs(location - start.location):
            return _Point(reached, speed)
        return _Point(location, math.sqrt(max(start.speed**2 + 2 * a * (start.location - location), 0)))
    return _Point(location, start.speed)


def _in_rear(deceleration: Deceleration, point: _Point) -> tuple[list[_Point], float]:
    """The ends of the arcs from the point backwards, and the deceleration of the last, endless one."""
    points = [point]
    while True:
        index = bisect_left(deceleration.bounds, point.location)
        a, bound = _step_in_rear(deceleration.values[index], point.speed)
        if not index and bound == math.inf:
            return points, a
        point = _arc(point, a, deceleration.bounds[index - 1] if index else -math.inf, bound)
        points.append(point)


def _in_advance(deceleration: Deceleration, point: _Point, foot_speed: float) -> Iterator[_Point]:
    while point.speed > foot_speed:
        index = bisect_right(deceleration.bounds, point.location)
        a, lower = _step_below(deceleration.values[index], point.speed)
        end = deceleration.bounds[index] if index < len(deceleration.bounds) else math.inf
        # Where the brake cannot slow the train, the foot might never come. To end here is the safe side.
        point = _arc(point, a, end, max(lower, foot_speed)) if a > 0 else _Point(point.location, foot_speed)
        yield point


def _never_rising(points: list[_Point]) -> list[_Point]:
    """Takes and gives them in the direction of travel."""
    kept = points[:1]
    for before, point in pairwise(points):
        level = kept[-1].speed
        if point.speed < level:
            if before != kept[-1]:
                share = (before.speed**2 - level**2) / (before.speed**2 - point.speed**2)
                kept.append(_Point(before.location + share * (point.location - before.location), level))
            kept.append(point)
    if kept[-1] != points[-1]:
        kept.append(_Point(points[-1].location, kept[-1].speed))
    return kept


class Curve:
    """A curve that passes through a location at a speed, and ends at its foot, where it is down to
    `foot_speed`.
    """

    def __init__(self, deceleration: Deceleration, location: float, speed: float, foot_speed: float) -> None:
        reference = _Point(location, speed)
        rear, last_a = _in_rear(deceleration, reference)
        # From the foot backwards, so that the speeds rise.
        self._points = _never_rising([*reversed(rear), *_in_advance(deceleration, reference, foot_speed)])[
            ::-1
        ]
        self._speeds = [point.speed for point in self._points]
        # 1 / 2a of the arc in rear of each point. It is infinite for a level one.
        self._stretches = [
            (near.location - far.location) / gain if (gain := far.speed**2 - near.speed**2) else math.inf
            for near, far in pairwise(self._points)
        ]
        self._stretches.append(1 / (2 * last_a) if last_a else math.inf)

    def location(self, speed: float) -> float:
        """Where a train at this speed meets the curve. Minus infinity if it is too fast everywhere."""
        index = bisect_right(self._speeds, speed) - 1
        if index < 0:
            return self._points[0].location
        point, stretch = self._points[index], self._stretches[index]
        if stretch == math.inf:
            return -math.inf if index == len(self._points) - 1 else point.location
        return point.location - stretch * (speed**2 - point.speed**2)

    def speed(self, location: float, time_s: float = 0) -> float:
        """The speed at which a train at this location meets the curve after that time."""
        index = bisect_right(self._points, -location, key=lambda at: at.speed * time_s - at.location) - 1
        if index < 0:
            return self._speeds[0]
        point, stretch = self._points[index], self._stretches[index]
        if stretch == math.inf:
            return point.speed
        # The root of stretch * v² + time * v = room.
        room = point.location - location + stretch * point.speed**2
        return 2 * room / (time_s + math.sqrt(time_s**2 + 4 * stretch * room)) if room > 0 else 0

    def levels(self) -> list[tuple[float, float]]:
        """Where a downhill makes the curve level: the start of each such stretch, and its speed."""
        starts = [*(point.location for point in self._points[1:]), -math.inf]
        arcs = zip(starts, self._points, self._stretches, strict=True)
        return [(at, end.speed) for at, end, stretch in arcs if stretch == math.inf and at < end.location]
