"""The on-board's end of the bus: the reference clock, the odometer's sender, and every STM's slave."""

from __future__ import annotations

from collections.abc import Iterable

from ertms.fdl import Telegram
from ertms.parts import Parts
from ertms.station import (
    STM_CONTROL_ADDRESS,
    Closed,
    OnboardStation,
    Opened,
    Output,
    Received,
    Sap,
    Station,
)
from ertms.station.addresses import ONBOARD_ADDRESSES
from ertms.stm.connections import Connection, Party
from labcore.bus.end import End
from labcore.bus.places import CONNECTIONS, SAPS, nid_stm_at
from labcore.emulator import Emulator, Setup
from labcore.events.link import LinkClose, LinkData, LinkOpen
from labcore.events.power import OnboardPower, StmPower


class OnboardEnd(End):
    party = Party.ONBOARD

    def __init__(self, application: Emulator, setup: Setup, parts: Parts) -> None:
        super().__init__(application, setup, parts)
        self._main: OnboardStation | None = None
        self._links: dict[tuple[int, Connection], tuple[Station, int]] = {}
        self._unnamed: dict[tuple[int, int], Opened] = {}
        self._names: dict[int, int] = {}

    def address_of(self, nid_stm: int) -> int:
        named = (address for address, name in self._names.items() if name == nid_stm)
        return next(named, super().address_of(nid_stm))

    def power(self, now_us: int, event: OnboardPower | StmPower) -> None:
        if isinstance(event, OnboardPower) and not event.on:
            self._main, self.stations, self._links, self._unnamed = None, {}, {}, {}
        elif isinstance(event, OnboardPower) and not self._main:
            # The applications' time stamps are the lab's time in milliseconds, so the bus's is too.
            self._main = self.parts[OnboardStation](
                now_us, self.random, timing=self.timing, start_ms=now_us // 1000, parts=self.parts
            )
            self.stations = {STM_CONTROL_ADDRESS: self._main}
            self.take(now_us, self._main, self._main.tick(now_us))
        self.tell(event)

    def receivers(self, telegram: Telegram) -> Iterable[Station]:
        address = telegram.destination
        # A case may tell an STM that a function is at any of the on-board's addresses, 035 §6.3.1.2.
        if self.scripted and self._main and address in ONBOARD_ADDRESSES and address not in self.stations:
            self.stations[address] = self._main.twin(address)
        return super().receivers(telegram)

    def request(self, now_us: int, primitive: LinkOpen | LinkData | LinkClose) -> None:
        link = (primitive.nid_stm, primitive.connection)
        sap = SAPS[primitive.connection]
        if isinstance(primitive, LinkClose):
            self.show(primitive)
            if link in self._links:
                station, peer = self._links.pop(link)
                outputs = station.close(now_us, peer, sap, primitive.final, text=primitive.reason)
                self.take(now_us, station, outputs)
        elif isinstance(primitive, LinkData) and sap is Sap.ODOMETER and self._main:
            self.show(primitive)
            self.take(now_us, self._main, self._main.multicast(now_us, sap, primitive.data))
        elif isinstance(primitive, LinkData) and link in self._links:
            self.send(now_us, *self._links[link], sap, primitive)
        else:
            self.refuse(*link, "the connection is not open")

    def _opened(self, station: Station, opened: Opened, nid_stm: int) -> None:
        connection = CONNECTIONS[opened.sap]
        self._names[opened.peer] = nid_stm
        self._links[nid_stm, connection] = station, opened.peer
        self.deliver(LinkOpen(nid_stm, connection, int(opened.level), station.address))

    def _attempt_ended(self, closed: Closed) -> None:
        """The STM has given up a connection during its set-up."""
        nid_stm = self._names.get(closed.peer, nid_stm_at(closed.peer))
        if nid_stm is not None and (nid_stm, CONNECTIONS[closed.sap]) not in self._links:
            self.ended(nid_stm, CONNECTIONS[closed.sap], closed)

    def indicate(self, now_us: int, station: Station, output: Output) -> None:
        if isinstance(output, Opened):
            if (nid_stm := nid_stm_at(output.peer)) is None:
                self._unnamed[output.peer, output.sap] = output
            else:
                self._opened(station, output, nid_stm)
        if not isinstance(output, Received | Closed):
            return
        opened = self._unnamed.pop((output.peer, output.sap), None)
        if opened and isinstance(output, Received):
            self._opened(station, opened, output.data[0] if output.data else 0)
        link = (self._names.get(output.peer, -1), CONNECTIONS[output.sap])
        if self._links.get(link) != (station, output.peer):
            if self.scripted and isinstance(output, Closed) and output.by_peer:
                self._attempt_ended(output)
            return
        if isinstance(output, Received):
            self.deliver(LinkData(Party.STM, *link, output.data))
        else:
            del self._links[link]
            self.ended(*link, output)


def onboard_end(application: Emulator, setup: Setup, parts: Parts) -> Emulator:
    return parts[OnboardEnd](application, setup, parts)
