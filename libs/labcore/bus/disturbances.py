"""The link faults that a case orders. They act between the lab's stations and the bus."""

from __future__ import annotations

from dataclasses import dataclass

from ertms.fdl import MULTICAST, Telegram
from ertms.safe_link.codes import Command
from ertms.station import Sap, describe
from ertms.station.addresses import ONBOARD_ADDRESSES
from ertms.stm.connections import Connection, Party
from labcore.bus.addressing import SAPS
from labcore.bus.corruption import corrupted
from labcore.emulation.emulator import earliest
from labcore.events.link import Disturbance, LinkFault, TelegramKind

_MULTICAST_SAPS = {
    TelegramKind.SYNC_AND_REFERENCE_TIME: Sap.REFERENCE_TIME,
    TelegramKind.STARTUP: Sap.ODOMETER,
}
_RECEIVERS = [Party.STM if source in ONBOARD_ADDRESSES else Party.ONBOARD for source in range(MULTICAST)]


def receiver_of(telegram: Telegram) -> Party:
    return _RECEIVERS[telegram.source]


@dataclass
class _Order:
    fault: LinkFault
    address: int
    left: int
    overtaken: Telegram | None = None
    cutting: bool = False

    def concerns(self, telegram: Telegram) -> bool:
        fault = self.fault
        if fault.towards not in (None, receiver_of(telegram)):
            return False
        if fault.telegram in _MULTICAST_SAPS:
            return telegram.destination == MULTICAST and telegram.sap == _MULTICAST_SAPS[fault.telegram]
        if fault.connection is Connection.ODOMETER:
            return telegram.destination == MULTICAST and telegram.sap == SAPS[fault.connection]
        on_sap = fault.connection is None or telegram.sap == SAPS[fault.connection]
        return on_sap and self.address in (telegram.source, telegram.destination)

    def takes(self, telegram: Telegram) -> bool:
        if not self.left or self.overtaken:
            return False
        if self.fault.telegram:
            return describe(telegram).command is Command[self.fault.telegram.name]
        return describe(telegram).application is not None


def _route(telegram: Telegram) -> tuple[int, int, int]:
    return telegram.source, telegram.destination, telegram.sap


class Disturbances:
    def __init__(self) -> None:
        self._orders: list[_Order] = []
        self._delayed: list[tuple[int, Telegram]] = []
        self.deadline_us: int | None = None
        self.stalled: Telegram | None = None
        """The last one that was disturbed by name. Its sender must not give up before the device."""

    def order(self, fault: LinkFault, address: int) -> None:
        if fault.kind is Disturbance.RESTORE:
            self._orders = [
                each
                for each in self._orders
                if each.address != address or fault.connection not in (None, each.fault.connection)
            ]
        else:
            self._orders.append(
                _Order(
                    fault, address, fault.count, cutting=fault.kind is Disturbance.CUT and not fault.telegram
                )
            )

    def move(self, nid_stm: int, address: int) -> None:
        """Makes the orders for an STM follow it to the address where it turns out to be."""
        for order in self._orders:
            if order.fault.nid_stm == nid_stm:
                order.address = address

    def due(self, now_us: int) -> list[Telegram]:
        due = [telegram for time_us, telegram in self._delayed if time_us <= now_us]
        self._delayed = [each for each in self._delayed if each[0] > now_us]
        self.deadline_us = earliest(*(time_us for time_us, _ in self._delayed))
        return due

    def apply(self, now_us: int, telegram: Telegram) -> list[Telegram]:
        """The telegrams that arrive now in place of this one."""
        for order in self._orders:
            if not order.concerns(telegram):
                continue
            if order.cutting:
                return []
            if order.overtaken and _route(order.overtaken) == _route(telegram):
                overtaken, order.overtaken = order.overtaken, None
                return [telegram, overtaken]
            if order.takes(telegram):
                order.left -= 1
                if order.fault.telegram:
                    self.stalled = telegram
                return self._disturb(now_us, order, telegram)
        return [telegram]

    def _disturb(self, now_us: int, order: _Order, telegram: Telegram) -> list[Telegram]:
        match order.fault.kind:
            case Disturbance.REPEAT:
                return [telegram, telegram]
            case Disturbance.DELAY:
                self._delayed.append((now_us + order.fault.delay_us, telegram))
                self.deadline_us = earliest(self.deadline_us, now_us + order.fault.delay_us)
            case Disturbance.REORDER:
                order.overtaken = telegram
            case Disturbance.CUT:
                order.cutting = True
            case kind if kind is not Disturbance.DROP:
                return [corrupted(telegram, order.fault)]
        return []
