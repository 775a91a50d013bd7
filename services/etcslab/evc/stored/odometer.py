"""Time, distance and speed, and the next moment at which any of them matters."""

import math

from labcore.emulation.emulator import SECOND_US
from labcore.events.train import MM_S_PER_KMH, Motion

# A limit counts as crossed one margin beyond it, and the wake-up is two beyond, so rounding cannot miss it.
_MARGIN_MM = 0.01
_MARGIN_MM_S = 0.001
_TOLERANCE_MM_S = 1.0
"""A train that is driven at a limit may exceed it by this much, through rounding to whole mm/s."""


class Odometer:
    """Each question that the odometer answers also books a wake-up for the moment when the answer changes.

    The kernel asks all of its questions anew in every cycle, so it needs no other timers and never polls.
    """

    scale = 1.0
    """The reading for each mm that the train truly runs."""

    def __init__(self) -> None:
        self.motion = Motion()
        self.running_direction = 1
        """The direction of the last movement."""
        self.deadline_us: int | None = None
        self.advance(0)

    def advance(self, now_us: int, motion: Motion | None = None) -> None:
        self.motion = motion or self.motion
        self.now_us = now_us
        self.reading_mm = self.scale * self.motion.position_at(now_us)
        self.speed_kmh = abs(self.motion.speed_at(now_us)) / MM_S_PER_KMH
        self.standstill = self.motion.standstill
        self.direction = self.motion.direction
        self.gain_mm_s2 = self.motion.acceleration_mm_s2 * self.direction
        self.running_direction = self.direction or self.running_direction

    def cancel_wake_up(self) -> None:
        self.deadline_us = None

    def wake_at(self, time_us: int | None) -> None:
        if time_us is not None and time_us > self.now_us:
            self.deadline_us = min(time_us, self.deadline_us or time_us)

    def elapsed(self, time_us: int | None) -> bool:
        """Whether a time has come. None never does."""
        self.wake_at(time_us)
        return time_us is not None and time_us <= self.now_us

    def moved(self, from_mm: float, distance_mm: float) -> bool:
        """Whether the train is further than a distance from a reading, either way."""
        return self.passed(from_mm + distance_mm, 1) or self.passed(from_mm - distance_mm, -1)

    def passed(self, reading_mm: float, direction: int) -> bool:
        beyond = (self.reading_mm - reading_mm) * direction > _MARGIN_MM
        if self.direction == (-direction if beyond else direction) and math.isfinite(reading_mm):
            wake_mm = reading_mm + (0 if beyond else 2 * _MARGIN_MM * direction)
            self.wake_at(self.motion.time_at(wake_mm / self.scale))
        return beyond

    def faster_than(self, limit_kmh: float) -> bool:
        limit_mm_s = limit_kmh * MM_S_PER_KMH + _TOLERANCE_MM_S
        faster = abs(self.motion.speed_at(self.now_us)) > limit_mm_s + _MARGIN_MM_S
        gain_mm_s2 = self.gain_mm_s2
        if gain_mm_s2 and faster == (gain_mm_s2 < 0) and math.isfinite(limit_kmh):
            change_mm_s = limit_mm_s + (0 if faster else 2 * _MARGIN_MM_S) - abs(self.motion.speed_mm_s)
            self.wake_at(self.motion.since_us + math.ceil(change_mm_s / gain_mm_s2 * SECOND_US))
        return faster
