"""One balise or loop, and where the antenna is in relation to it."""

from labcore.emulation.emulator import SECOND_US
from labcore.events import Event
from labcore.events.train import Motion

# Arriving takes less than leaving, so that rounding at a stop cannot make one passage into two.
_ARRIVED_MM = 0.001
_LEFT_MM = 0.01
_LOOP_REPEAT_US = SECOND_US


class Transmitter:
    """Sends when the antenna arrives from either side. An antenna that is over it already has not arrived."""

    def __init__(self, telegram: Event, low_mm: float, high_mm: float, antenna_mm: float) -> None:
        self.telegram = telegram
        self._low_mm = low_mm
        self._high_mm = high_mm
        self._side = self._side_of(antenna_mm, _LEFT_MM)

    def _side_of(self, antenna_mm: float, margin_mm: float) -> int:
        """Where the antenna is: -1 below the transmitter, 0 over it, 1 above it."""
        return (antenna_mm > self._high_mm + margin_mm) - (antenna_mm < self._low_mm - margin_mm)

    def distance_mm(self, antenna_mm: float) -> float:
        return max(self._low_mm - antenna_mm, antenna_mm - self._high_mm, 0)

    def sends(self, now_us: int, antenna_mm: float) -> bool:
        """Follows the antenna, which has not reversed since the last call."""
        arrived = self._side not in (0, self._side_of(antenna_mm, _ARRIVED_MM))
        if arrived or self._side == 0:
            self._side = self._side_of(antenna_mm, _LEFT_MM)
        return arrived

    def due_us(self, motion: Motion) -> int | None:
        if self._side * motion.direction >= 0:
            return None
        return motion.time_at(self._low_mm if self._side < 0 else self._high_mm)


class Loop(Transmitter):
    """A loop, which also sends for as long as the antenna is over it."""

    _repeat_us = 0

    def sends(self, now_us: int, antenna_mm: float) -> bool:
        if super().sends(now_us, antenna_mm) or (self._side == 0 and now_us >= self._repeat_us):
            self._repeat_us = now_us + _LOOP_REPEAT_US
            return True
        return False

    def due_us(self, motion: Motion) -> int | None:
        if self._side != 0:
            return super().due_us(motion)
        still_over = self._side_of(motion.position_at(self._repeat_us), _LEFT_MM) == 0
        return self._repeat_us if still_over else None
