"""The reference emulator: every STM that is powered."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ertms.parts import Parts
from ertms.stm.connections import Connection, Party
from etcslab.stm.links import is_due
from etcslab.stm.supervision import check_speeds
from etcslab.stm.unit import Unit
from labcore.emulation.emulator import Emulator, Setup, earliest
from labcore.events import Event
from labcore.events.link import LinkClose, LinkData
from labcore.events.power import NationalInput, StmPower


class Rack(Emulator):
    """Holds the powered STMs.

    Each of `substitutes` replaces the Unit, Machine, Links or Function that it derives from.
    """

    listens = (StmPower, NationalInput, LinkData, LinkClose)

    def __init__(self, setup: Setup, substitutes: Sequence[type[Any]] = ()) -> None:
        check_speeds(setup.stm)
        self._options = setup.stm
        self._parts = Parts(*substitutes, *setup.substitutes)
        self._units: dict[int, Unit] = {}

    def handle(self, now_us: int, event: Event) -> list[Event]:
        match event:
            case StmPower(on=True) if event.nid_stm not in self._units:
                self._units[event.nid_stm] = self._parts[Unit](event.nid_stm, self._options, self._parts)
                return self._units[event.nid_stm].tick(now_us)
            case StmPower(on=False) if event.nid_stm in self._units:
                return self._units.pop(event.nid_stm).power_off()
            case LinkData(origin=Party.ONBOARD, connection=Connection.ODOMETER):
                return [output for unit in self._units.values() for output in unit.handle(now_us, event)]
            case LinkData(origin=Party.ONBOARD) | LinkClose(origin=Party.ONBOARD) | NationalInput():
                unit = self._units.get(event.nid_stm)
                return unit.handle(now_us, event) if unit else []
        return []

    @property
    def deadline_us(self) -> int | None:
        return earliest(*(unit.deadline_us for unit in self._units.values()))

    def tick(self, now_us: int) -> list[Event]:
        due = [unit for unit in self._units.values() if is_due(unit.deadline_us, now_us)]
        return [output for unit in due for output in unit.tick(now_us)]
