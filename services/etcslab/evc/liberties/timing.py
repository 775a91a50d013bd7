"""When the kernel answers."""

from collections.abc import Iterable

from etcslab.evc.procedures.mission import Mission
from etcslab.evc.stored.odometer import Odometer
from labcore.emulation.emulator import Emulator, Filtered, Setup
from labcore.emulation.liberties import Liberty
from labcore.events import Event
from labcore.events.base import Interface
from labcore.events.kernel import KernelDisplay

# The response time of the kernel, or of the DMI, adds 50 ms to each.
_DISPLAY_US = 1_400_000  # 041 §5.2.1.3 to §5.2.1.6
_BRAKE_AND_RADIO_US = 900_000  # 041 §5.2.1.1, §5.2.1.6, §5.2.1.7, §5.2.1.13, §5.3.1.3
_AWAKENING_US = 1_500_000  # With the display's delay, 041 §5.2.1.11


def _late(now_us: int, event: Event) -> Iterable[tuple[int, Event]]:
    if isinstance(event, KernelDisplay):
        return ((_DISPLAY_US, event),)
    return ((_BRAKE_AND_RADIO_US if event.interface in (Interface.TIU, Interface.RTM) else 0, event),)


def _slowed(kernel: Emulator, setup: Setup) -> Emulator:
    return Filtered(kernel, _late)


class _WakesSlowly(Mission):
    odometer: Odometer
    _awake_us: int | None = None

    @property
    def asks_driver(self) -> bool:
        return super().asks_driver and self.odometer.elapsed(self._awake_us)

    def update(self) -> None:
        was_starting = self.starting
        super().update()
        if self.starting and not was_starting:
            self._awake_us = self.odometer.now_us + _AWAKENING_US


# fmt: off
OFFERED = [
    Liberty("answers_just_in_time", "041/5.2.1",
        "Brakes and sends by radio after 0.95 s, displays after 1.45 s, and asks for the driver after 2.95 s",
        [_WakesSlowly], around=_slowed, longer_delays_us=_DISPLAY_US,
        groups=["response time", "late buttons"]),
]
# fmt: on
