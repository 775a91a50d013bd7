"""What is laid on the track, and when each thing sends."""

from functools import lru_cache

from ertms.shaping import ShapingError, shape
from etcslab.balise.transmitter import Loop, Transmitter
from labcore.emulation.emulator import Emulator, earliest
from labcore.events import Event
from labcore.events.trackside import BaliseTelegram, LoopTelegram, PlaceBalise, PlaceLoop
from labcore.events.train import Motion

# The search for a valid telegram is slow, and executions lay the same ones again and again.
_shape = lru_cache(maxsize=4096)(shape)


class Track(Emulator):
    listens = (Motion, PlaceBalise, PlaceLoop)

    def __init__(self) -> None:
        self._motion = Motion()
        self._antenna_mm = 0.0
        self._balises: dict[float, Transmitter] = {}
        self._loops: dict[float, Loop] = {}
        self._deadline_us: int | None = None

    def handle(self, now_us: int, event: Event) -> list[Event]:
        if isinstance(event, Motion):
            self._motion = event
            return self.tick(now_us)
        passed = self.tick(now_us)
        if isinstance(event, PlaceBalise):
            self._lay_balise(event)
        elif isinstance(event, PlaceLoop):
            self._lay_loop(event)
        return passed + self.tick(now_us)

    @property
    def deadline_us(self) -> int | None:
        return self._deadline_us

    def tick(self, now_us: int) -> list[Event]:
        from_mm, self._antenna_mm = self._antenna_mm, self._motion.position_at(now_us)
        laid = [*self._balises.values(), *self._loops.values()]
        sending = [each for each in laid if each.sends(now_us, self._antenna_mm)]
        self._deadline_us = earliest(*(each.due_us(self._motion) for each in laid))
        # In real time one late wake-up may cover several balises, whose order gives the group's direction.
        return [each.telegram for each in sorted(sending, key=lambda each: each.distance_mm(from_mm))]

    def _lay_balise(self, order: PlaceBalise) -> None:
        at_mm = order.position_mm
        if order.data:
            telegram = BaliseTelegram(_on_air(order, f"the balise at {at_mm / 1000:.1f} m"))
            self._balises[at_mm] = Transmitter(telegram, at_mm, at_mm, self._antenna_mm)
        else:
            self._balises.pop(at_mm, None)

    def _lay_loop(self, order: PlaceLoop) -> None:
        if order.data:
            telegram = LoopTelegram(
                _on_air(order, f"the loop from {order.start_mm / 1000:.1f} m"), order.code
            )
            low_mm, high_mm = sorted((order.start_mm, order.end_mm))
            self._loops[order.start_mm] = Loop(telegram, low_mm, high_mm, self._antenna_mm)
        else:
            self._loops.pop(order.start_mm, None)


def _on_air(order: PlaceBalise | PlaceLoop, place: str) -> bytes:
    """The shaped telegram that is sent. A loop has the same two formats as a balise (044 annex E)."""
    try:
        shaped = _shape(order.data)
    except ShapingError as error:
        raise ShapingError(f"{place}: {error}") from error
    # The check bits detect any burst as short as this (036 §4.3.2.4).
    return bytes([shaped[0] ^ 0xFF]) + shaped[1:] if order.corrupt else shaped
