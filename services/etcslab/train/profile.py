"""The motions that carry out an order, worked out ahead so that nothing is polled."""

import math
from bisect import bisect_left, bisect_right

from ertms.braking import Steps
from labcore.emulation.emulator import SECOND_US
from labcore.events.train import Drive, Motion

_NEGLIGIBLE_MM = 0.001
_RUNAWAY_MM = 1e8
"""How far a train is followed down an endless slope that outweighs its brake."""
_RATE_MARGIN = 1.001
"""How much harder than ordered the train may brake, to make up for phases of whole microseconds."""


class Profile:
    """Phases of constant acceleration, each starting where and when the one before it ends."""

    def __init__(self, now_us: int, motion: Motion) -> None:
        self._phases: list[Motion] = []
        self._time_us = now_us
        self._position_mm = motion.position_at(now_us)
        self._speed_mm_s = motion.speed_at(now_us)

    @property
    def motions(self) -> list[Motion]:
        """The phases, and the steady speed or standstill that follows them."""
        return [*self._phases, Motion(self._time_us, self._position_mm, self._speed_mm_s)]

    def follow(self, order: Drive, *, traction: bool) -> None:
        rate_mm_s2 = order.acceleration_mm_s2
        if self._speed_mm_s * order.speed_mm_s < 0:
            self.change_speed(0.0, rate_mm_s2)
            self._add(0.0, 0)
        wanted_mm_s = abs(order.speed_mm_s)
        if not traction:
            wanted_mm_s = min(wanted_mm_s, abs(self._speed_mm_s))
        if wanted_mm_s == 0:
            self.change_speed(0.0, rate_mm_s2)
        elif order.stop_at_mm is None:
            self.change_speed(math.copysign(wanted_mm_s, order.speed_mm_s), rate_mm_s2)
        else:
            self._run_to(order.stop_at_mm, math.copysign(1, order.speed_mm_s), wanted_mm_s, rate_mm_s2)

    def change_speed(self, speed_mm_s: float, rate_mm_s2: float) -> None:
        """Changes to the speed, at a rate that is trimmed so that it is reached on a whole microsecond."""
        change_mm_s = speed_mm_s - self._speed_mm_s
        if change_mm_s:
            duration_us = max(1, round(abs(change_mm_s) / rate_mm_s2 * SECOND_US))
            self._add(change_mm_s * SECOND_US / duration_us, duration_us)
            self._speed_mm_s = speed_mm_s

    def brake(self, by_speed: Steps[float], by_position: Steps[float]) -> None:
        """Brakes to a standstill. The two decelerations add up. Both are in mm/s², over mm/s and over mm."""
        heading = 1 if self._speed_mm_s > 0 else -1
        while speed_mm_s := abs(self._speed_mm_s):
            step = bisect_left(by_speed.bounds, speed_mm_s)
            slope = bisect_right(by_position.bounds, self._position_mm + heading * _NEGLIGIBLE_MM)
            end_mm = (-math.inf, *by_position.bounds, math.inf)[slope + (heading > 0)]
            room_mm = abs(end_mm - self._position_mm)
            rate_mm_s2 = by_speed.values[step] + by_position.values[slope]
            lower_mm_s = by_speed.bounds[step - 1] if step else 0.0
            if rate_mm_s2 > 0 and speed_mm_s**2 - lower_mm_s**2 <= 2 * rate_mm_s2 * room_mm:
                self.change_speed(heading * lower_mm_s, rate_mm_s2)
                continue
            run_mm = _RUNAWAY_MM if math.isinf(room_mm) else room_mm
            final_mm_s = math.sqrt(speed_mm_s**2 - 2 * rate_mm_s2 * run_mm)
            self._add(-heading * rate_mm_s2, math.ceil(2 * run_mm / (speed_mm_s + final_mm_s) * SECOND_US))
            self._speed_mm_s = self._phases[-1].speed_at(self._time_us)
            if math.isinf(room_mm):
                return

    def _run_to(self, stop_mm: float, heading: float, wanted_mm_s: float, rate_mm_s2: float) -> None:
        def room_mm() -> float:
            return (stop_mm - self._position_mm) * heading

        def braking_mm() -> float:
            return self._speed_mm_s**2 / (2 * rate_mm_s2)

        if room_mm() - braking_mm() > _NEGLIGIBLE_MM + 2 * abs(self._speed_mm_s) / SECOND_US:
            peak_mm_s = min(wanted_mm_s, math.sqrt(rate_mm_s2 * (room_mm() + braking_mm())))
            self.change_speed(heading * peak_mm_s, rate_mm_s2)
            steady_us = math.floor((room_mm() - braking_mm()) / peak_mm_s * SECOND_US)
            if steady_us > 0:
                self._add(0.0, steady_us)
        if 0 < braking_mm() <= room_mm() * _RATE_MARGIN:
            speed_mm_s = abs(self._speed_mm_s)
            duration_us = math.ceil(2 * room_mm() / speed_mm_s * SECOND_US)
            self._add(-heading * speed_mm_s**2 / (2 * room_mm()), duration_us)
            self._position_mm, self._speed_mm_s = stop_mm, 0.0
        else:
            # The place is too near, or behind: the train stops as soon as it can.
            self.change_speed(0.0, rate_mm_s2)

    def _add(self, acceleration_mm_s2: float, duration_us: int) -> None:
        phase = Motion(self._time_us, self._position_mm, self._speed_mm_s, acceleration_mm_s2)
        self._phases.append(phase)
        self._time_us += duration_us
        self._position_mm = phase.position_at(self._time_us)
