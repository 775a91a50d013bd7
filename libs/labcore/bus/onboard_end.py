"""The on-board's end of the bus: the reference clock, the odometer's sender, and every STM's slave."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from ertms.fdl import Telegram
from ertms.parts import Parts
from ertms.station import (
    STM_CONTROL_ADDRESS,
    Closed,
    OnboardStation,
    Opened,
    Output,
    Received,
    SafetyLevel,
    Sap,
    Station,
)
from ertms.station.addresses import ONBOARD_ADDRESSES, POINT_TO_POINT_SAPS
from ertms.stm.connections import Connection, Party
from labcore.bus.addressing import CONNECTIONS, SAPS, address_of, nid_stm_at, place_of
from labcore.bus.end import End
from labcore.emulation.emulator import Emulator, Setup
from labcore.events import Event
from labcore.events.link import BusTelegram, LinkClose, LinkData, LinkOpen, LinkRuns
from labcore.events.power import OnboardPower, StmPower

_VERSION = b"\x01"
"""NID_PACKET of STM-1. In a message that opens a connection it is the third byte, 035 §7.1.2.1."""


class OnboardEnd(End):
    """The STMs at one address share each connection of the safety layers. NID_STM tells them apart."""

    party = Party.ONBOARD

    def __init__(self, application: Emulator, setup: Setup, parts: Parts) -> None:
        super().__init__(application, setup, parts)
        self._main: OnboardStation | None = None
        self._links: dict[tuple[int, Connection], tuple[Station, int]] = {}
        self._running: dict[tuple[int, int, int], Opened] = {}
        """The running connections, by the function's address, the STM's address and the SAP."""
        self._addresses: dict[int, int] = {}
        """The address of each NID_STM, as far as the bus has shown it."""
        self._powered: list[int] = []
        """The STMs that the lab has switched on. An on-board is not told of them."""
        self._partners = setup.stm.shares_address_with
        self.places = {sap: place_of(CONNECTIONS[sap], setup.onboard) for sap in SAPS.values()}
        if self.scripted:
            self.places = dict.fromkeys(self.places, (STM_CONTROL_ADDRESS, 4))

    def address_of(self, nid_stm: int) -> int:
        return self._addresses.get(nid_stm) or address_of(nid_stm)

    def _expected_at(self, address: int) -> list[int]:
        """The STMs that a connection from there may be for, before a message tells."""
        known = [nid_stm for nid_stm, at in self._addresses.items() if at == address]
        if self._powered:
            own = [each for each in self._powered if self.address_of(each) == address]
            return list(dict.fromkeys([*(own or self._powered), *known, *self._partners]))
        return known or [nid_stm for nid_stm in (nid_stm_at(address),) if nid_stm is not None]

    def _accepts(self, address: int) -> dict[int, SafetyLevel]:
        places = ((sap, *self.places[sap]) for sap in POINT_TO_POINT_SAPS)
        return {sap: SafetyLevel(level) for sap, at, level in places if at == address}

    def _start(self, now_us: int) -> None:
        self._main = self.parts[OnboardStation](
            now_us,
            self.random,
            timing=self.timing,
            accepts=self._accepts(STM_CONTROL_ADDRESS),
            odometer_address=self.places[Sap.ODOMETER][0],
            # The applications' time stamps are the lab's time in milliseconds, so the bus's is too.
            start_ms=now_us // 1000,
            parts=self.parts,
        )
        self.stations = {STM_CONTROL_ADDRESS: self._main}
        for address in sorted({self.places[sap][0] for sap in POINT_TO_POINT_SAPS} - {STM_CONTROL_ADDRESS}):
            self.stations[address] = self._main.twin(address, self._accepts(address))
        self.take(now_us, self._main, self._main.tick(now_us))

    def power(self, now_us: int, event: OnboardPower | StmPower) -> None:
        if isinstance(event, StmPower):
            if self.scripted and event.on and event.nid_stm not in self._powered:
                self._powered.append(event.nid_stm)
        elif not event.on:
            self._main, self.stations, self._links, self._running = None, {}, {}, {}
        elif not self._main:
            self._start(now_us)
        self.tell(event)

    def handle(self, now_us: int, event: Event) -> list[Event]:
        if isinstance(event, BusTelegram) and self._powered and event.source not in self._addresses.values():
            # A case may disturb the link of an STM that has yet to show where it is.
            self.disturbances.move(self._expected_at(event.source)[0], event.source)
        return super().handle(now_us, event)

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
                self._close(now_us, primitive)
        elif isinstance(primitive, LinkData) and sap is Sap.ODOMETER and self._main:
            self.show(primitive)
            self.take(now_us, self._main, self._main.multicast(now_us, sap, primitive.data))
        elif isinstance(primitive, LinkData) and link in self._links:
            self.send(now_us, *self._links[link], sap, primitive)
        else:
            self.refuse(*link, "the connection is not open")

    def _users(self, station: Station, peer: int, connection: Connection) -> list[int]:
        return [
            nid for (nid, each), at in self._links.items() if each is connection and at == (station, peer)
        ]

    def _close(self, now_us: int, asked: LinkClose) -> None:
        """Closes a connection for every STM at that address, since only the safety layers can close
        (035 §7.1.3.1).
        """
        connection, sap = asked.connection, SAPS[asked.connection]
        station, peer = self._links.pop((asked.nid_stm, connection))
        for nid_stm in self._users(station, peer, connection):
            del self._links[nid_stm, connection]
            self.show(replace(asked, nid_stm=nid_stm))
            self.tell(replace(asked, nid_stm=nid_stm, origin=Party.STM))
        self._running.pop((station.address, peer, sap), None)
        self.take(now_us, station, station.close(now_us, peer, sap, asked.final, text=asked.reason))

    def _join(self, station: Station, opened: Opened, nid_stm: int) -> None:
        connection, level = CONNECTIONS[opened.sap], int(opened.level)
        self._addresses[nid_stm] = opened.peer
        self._links[nid_stm, connection] = station, opened.peer
        self.deliver(LinkOpen(nid_stm, connection, level, station.address))
        self.show(LinkRuns(nid_stm, connection, level, station.address, opened.peer))

    def _receive(self, station: Station, opened: Opened, data: bytes) -> None:
        """A message with a new NID_STM either opens a connection, or counts as the first STM's mistake."""
        connection, nid_stm = CONNECTIONS[opened.sap], data[0] if data else 0
        users = self._users(station, opened.peer, connection)
        if nid_stm not in users:
            belongs = connection is Connection.CONTROL or self._addresses.get(nid_stm) == opened.peer
            if users and not (belongs and data[2:3] == _VERSION):
                nid_stm = users[0]
            else:
                self._join(station, opened, nid_stm)
        self.deliver(LinkData(Party.STM, nid_stm, connection, data))

    def _closed(self, station: Station, closed: Closed) -> None:
        connection = CONNECTIONS[closed.sap]
        self._running.pop((station.address, closed.peer, closed.sap), None)
        users = self._users(station, closed.peer, connection)
        if not users and self.scripted and closed.by_peer:  # The STM has given up during the set-up.
            expected = self._expected_at(closed.peer)[:1]
            users = [nid_stm for nid_stm in expected if (nid_stm, connection) not in self._links]
        for nid_stm in users:
            self._links.pop((nid_stm, connection), None)
            self.ended(nid_stm, connection, closed)

    def indicate(self, now_us: int, station: Station, output: Output) -> None:
        if isinstance(output, Opened):
            self._running[station.address, output.peer, output.sap] = output
            if len(expected := self._expected_at(output.peer)) == 1:
                self._join(station, output, expected[0])
        elif isinstance(output, Closed):
            self._closed(station, output)
        elif isinstance(output, Received):
            opened = self._running.get((station.address, output.peer, output.sap))
            if opened:
                self._receive(station, opened, output.data)


def onboard_end(application: Emulator, setup: Setup, parts: Parts) -> Emulator:
    return parts[OnboardEnd](application, setup, parts)
