"""Several boards on one bus, used as one."""

from __future__ import annotations

import time
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from ertms.fdl import MULTICAST, Telegram
from etcslab.profibus_adapter.driver import Driver, Indication, Received

_POLL_S = 0.0002


def boards_in(attached: Any) -> Sequence[Mapping[str, Any]]:
    return [attached] if isinstance(attached, Mapping) else list(attached)


class Boards:
    """Each board takes as many of the addresses as it can. A board that gets none stays closed."""

    def __init__(self, drivers: Sequence[Driver]) -> None:
        self.max_addresses = sum(each.max_addresses for each in drivers)
        self._drivers = drivers
        self._at: dict[int, Driver] = {}
        self._next: dict[Driver, Indication | None] = {}
        """For each open board, an indication that has been read and not yet given."""

    def open(self, addresses: Collection[int]) -> None:
        left = list(addresses)
        for driver in self._drivers:
            own, left = left[: driver.max_addresses], left[driver.max_addresses :]
            if own:
                driver.open(own)
                self._at |= dict.fromkeys(own, driver)
                self._next[driver] = None

    def activate(self, address: int, sap: int) -> None:
        self._at[address].activate(address, sap)

    def send(self, telegram: Telegram) -> None:
        self._at[telegram.source].send(telegram)

    def _read(self, driver: Driver) -> Indication | None:
        """The board's next indication.

        Every board hears a multicast, even the lab's own, so only the first board passes on the device's.
        """
        while isinstance(indication := driver.receive(0), Received):
            telegram = indication.telegram
            if telegram.source not in self._at and (
                telegram.destination != MULTICAST or driver is self._drivers[0]
            ):
                break
        return indication

    def receive(self, timeout_s: float) -> Indication | None:
        """The oldest of all boards."""
        if len(self._next) == 1:
            return self._drivers[0].receive(timeout_s)
        give_up = time.monotonic() + timeout_s
        while True:
            self._next = {driver: each or self._read(driver) for driver, each in self._next.items()}
            if waiting := {driver: each for driver, each in self._next.items() if each}:
                oldest = min(waiting, key=lambda driver: waiting[driver].at_ns)
                self._next[oldest] = None
                return waiting[oldest]
            if time.monotonic() >= give_up:
                return None
            time.sleep(_POLL_S)
