"""The STMs' end of the bus: at each address, a station that follows the clock and opens connections."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from ertms.fdl import MULTICAST, Telegram
from ertms.parts import Parts
from ertms.station import (
    Closed,
    Isolated,
    Opened,
    Output,
    Reason,
    Received,
    Refused,
    SafetyLevel,
    Sap,
    Station,
    StmStation,
    Synchronised,
    reason_name,
)
from ertms.station.addresses import STM_ADDRESSES
from ertms.stm.connections import DMI_CHANNELS, MULTICAST_NID_STM, Connection, Party
from labcore.bus.addressing import CONNECTIONS, SAPS, address_of
from labcore.bus.end import End
from labcore.emulation.emulator import SECOND_US, Emulator, Role, Setup
from labcore.events import Event
from labcore.events.link import (
    BusSynchronised,
    LinkClose,
    LinkData,
    LinkFault,
    LinkOpen,
    LinkRuns,
    SharedClose,
)
from labcore.events.power import NationalCondition, NationalInput, OnboardPower, StmPower

_LISTENER = -1
"""The key of the station that only listens. No telegram is addressed to it."""
_RETRY_PAUSE_US = 10 * SECOND_US
"""The pause after two failed attempts, 035 §7.1.1.3."""
_MOST_REFUSALS = 14
"""So many refusals outlast the start-up phase of 120 s, 059 §4.3.1.2."""


@dataclass
class _Link:
    """A connection of the safety layers. The STMs at one address share it, 035 §6.3.1.4."""

    asked: LinkOpen
    station: StmStation
    users: list[int]
    """The NID_STM of each that has it open."""
    left: set[int] = field(default_factory=set)
    """The STMs that have closed the link without the on-board's knowing."""
    held: list[LinkData] | None = field(default_factory=list)
    """The messages that wait for the connection. None once it runs."""
    retried: bool = False
    refusals: int = 0


class _StmEnd(End):
    party = Party.STM

    def __init__(self, application: Emulator, setup: Setup, parts: Parts) -> None:
        super().__init__(application, setup, parts)
        self.links: dict[tuple[int, Connection], _Link] = {}
        self.hearer: Station | None = None
        """The one station whose odometer messages go to the application, which serves all its STMs."""

    @abstractmethod
    def station_for(self, nid_stm: int) -> StmStation | None: ...

    @abstractmethod
    def clock_changed(self, station: Station, synchronised: bool) -> None: ...

    @abstractmethod
    def close_shared(self, now_us: int, link: _Link, asked: LinkClose) -> None:
        """Closes a connection that other STMs use too."""

    def links_at(self, address: int) -> list[_Link]:
        return [link for (at, _), link in self.links.items() if at == address]

    def drop(self, nid_stm: int) -> None:
        """The connections that it alone has fall silent."""
        address = self.address_of(nid_stm)
        for link in self.links_at(address):
            if link.users == [nid_stm]:
                del self.links[address, link.asked.connection]
                link.station.forget(link.asked.address, SAPS[link.asked.connection])

    def receivers(self, telegram: Telegram) -> Iterable[Station]:
        if telegram.destination == MULTICAST and telegram.sap == Sap.ODOMETER and self.hearer:
            return [self.hearer]
        return super().receivers(telegram)

    def _open(self, now_us: int, link: _Link) -> None:
        asked = link.asked
        try:
            outputs = link.station.open(
                now_us, asked.address, SAPS[asked.connection], SafetyLevel(asked.safety_level)
            )
        except ValueError as error:
            outputs = [Refused(asked.address, SAPS[asked.connection], str(error))]
        self.take(now_us, link.station, outputs)

    def _link_of(self, primitive: LinkOpen | LinkData | LinkClose) -> _Link | None:
        return self.links.get((self.address_of(primitive.nid_stm), primitive.connection))

    def _show_running(self, link: _Link, nid_stm: int) -> None:
        asked = link.asked
        self.show(
            LinkRuns(nid_stm, asked.connection, asked.safety_level, asked.address, link.station.address)
        )

    def join(self, link: _Link, asked: LinkOpen) -> None:
        link.users = list(dict.fromkeys([*link.users, asked.nid_stm]))
        self.show(asked)
        if link.held is None:
            self._show_running(link, asked.nid_stm)

    def close(self, now_us: int, link: _Link, asked: LinkClose) -> None:
        station, sap = link.station, SAPS[asked.connection]
        del self.links[station.address, asked.connection]
        self.take(
            now_us, station, station.close(now_us, link.asked.address, sap, asked.final, text=asked.reason)
        )

    def request(self, now_us: int, primitive: LinkOpen | LinkData | LinkClose) -> None:
        nid_stm, link = primitive.nid_stm, self._link_of(primitive)
        if isinstance(primitive, LinkOpen):
            if link and link.users != [nid_stm]:
                self.join(link, primitive)
            elif station := self.station_for(nid_stm):
                link = self.links[station.address, primitive.connection] = _Link(
                    primitive, station, [nid_stm]
                )
                self.show(primitive)
                self._open(now_us, link)
        elif isinstance(primitive, LinkClose):
            self.show(primitive)
            if link and link.users == [nid_stm]:
                self.close(now_us, link, primitive)
            elif link and nid_stm in link.users:
                link.users.remove(nid_stm)
                self.close_shared(now_us, link, primitive)
        elif link is None or nid_stm not in link.users:
            self.refuse(nid_stm, primitive.connection, "the connection is not open")
        elif link.held is None:
            self.send(now_us, link.station, link.asked.address, SAPS[primitive.connection], primitive)
        else:
            link.held.append(primitive)

    def indicate(self, now_us: int, station: Station, output: Output) -> None:
        if isinstance(output, Received) and output.sap == Sap.ODOMETER:
            self.deliver(LinkData(Party.ONBOARD, MULTICAST_NID_STM, Connection.ODOMETER, output.data))
        elif isinstance(output, Synchronised | Isolated):
            self.clock_changed(station, isinstance(output, Synchronised))
        elif isinstance(output, Opened | Received | Closed | Refused):
            link = self.links.get((station.address, CONNECTIONS[output.sap]))
            if link and link.station is station:
                self._follow(now_us, link, output)

    def _follow(self, now_us: int, link: _Link, output: Opened | Received | Closed | Refused) -> None:
        connection = link.asked.connection
        match output:
            case Opened():
                held, link.held = link.held or [], None
                for nid_stm in link.users:
                    self._show_running(link, nid_stm)
                for primitive in held:
                    self.request(now_us, primitive)
            case Received():
                named = output.data[0] if output.data else -1
                if named not in link.left:
                    nid_stm = named if named in link.users else link.users[0]
                    stamp_ms = output.time_stamp_ms if connection in DMI_CHANNELS else None
                    self.deliver(LinkData(Party.ONBOARD, nid_stm, connection, output.data, stamp_ms))
            case Closed(reason=Reason.ALREADY_CONNECTED) if link.held is not None and not link.retried:
                # The on-board had not noticed the restart. It has now, 057 §5.2.5.7.5.
                link.retried = True
                self._open(now_us, link)
            case Closed() if output.by_peer or link.held is None or not self.scripted:
                del self.links[link.station.address, connection]
                if output.by_peer and len({*link.users, *link.left}) > 1:
                    self.show(SharedClose(Party.ONBOARD, link.users[0], connection, output.final))
                for nid_stm in link.users:
                    self.ended(nid_stm, connection, output)
            case Closed() | Refused():
                del self.links[link.station.address, connection]
                cause = output.cause if isinstance(output, Refused) else reason_name(output.reason)
                for name in ((nid_stm, connection) for nid_stm in link.users):
                    self.refuse(*name, f"no connection to address {output.peer}, SAP {output.sap:d}: {cause}")
                    self.tell(LinkClose(Party.ONBOARD, *name, final=False, reason=cause, lost=True))


class DeviceEnd(_StmEnd):
    """The end of an STM under test, which starts once its Safe Time Layer is synchronised, 035 §8.2.1.2."""

    def __init__(self, application: Emulator, setup: Setup, parts: Parts) -> None:
        super().__init__(application, setup, parts)
        self._powered: dict[int, StmStation] = {}
        self._level = SafetyLevel(setup.stm.safety_level)
        self._partners = setup.stm.shares_address_with
        self._configured = setup.stm.address

    def station_for(self, nid_stm: int) -> StmStation | None:
        return self._powered.get(nid_stm)

    def address_for(self, nid_stm: int) -> int:
        """The one that it takes when it starts."""
        return self._configured or address_of(nid_stm)

    def address_of(self, nid_stm: int) -> int:
        return self._powered[nid_stm].address if nid_stm in self._powered else 0

    def configure(self, address: int) -> None:
        if address in STM_ADDRESSES:
            self._configured = address

    def handle(self, now_us: int, event: Event) -> list[Event]:
        if isinstance(event, NationalInput) and event.condition is NationalCondition.ADDRESS:
            self.configure(event.address)
        return super().handle(now_us, event)

    def close_shared(self, now_us: int, link: _Link, asked: LinkClose) -> None:
        """Closes the connection for the other STMs too, since only the safety layers can close (035
        §7.1.3.1).
        """
        self.close(now_us, link, asked)
        for nid_stm in link.users:
            self.tell(replace(asked, origin=Party.ONBOARD, nid_stm=nid_stm))

    def _start(self, now_us: int, nid_stm: int, address: int) -> None:
        station = self.stations.get(address)
        if not isinstance(station, StmStation):
            station = self.stations[address] = self.parts[StmStation](
                address, self.random, timing=self.timing, level=self._level, parts=self.parts
            )
        self._powered[nid_stm] = station
        if station.reference_time_ms(now_us) is not None:
            self.tell(StmPower(nid_stm, on=True))

    def _stop(self, nid_stm: int) -> None:
        self.drop(nid_stm)
        station = self._powered.pop(nid_stm)
        for link in self.links_at(station.address):
            link.users = [each for each in link.users if each != nid_stm]
        if station not in self._powered.values():
            del self.stations[station.address]
        self.tell(StmPower(nid_stm, on=False))

    def power(self, now_us: int, event: OnboardPower | StmPower) -> None:
        if isinstance(event, OnboardPower) or event.on == (event.nid_stm in self._powered):
            return
        for nid_stm in (event.nid_stm, *self._partners):
            if event.on and nid_stm not in self._powered:
                self._start(now_us, nid_stm, self.address_for(event.nid_stm))
            elif not event.on and nid_stm in self._powered:
                self._stop(nid_stm)
        self.hearer = next(iter(self._powered.values()), None)

    def clock_changed(self, station: Station, synchronised: bool) -> None:
        for nid_stm, own in self._powered.items():
            if own is station and synchronised:
                self.tell(StmPower(nid_stm, on=True))


class _LabEnd(_StmEnd):
    """The end of the STMs that the lab plays.

    It follows the clock from the start, so that an STM can connect at the very time that a case names.
    """

    def __init__(self, application: Emulator, setup: Setup, parts: Parts) -> None:
        super().__init__(application, setup, parts)
        self._retries: list[tuple[int, _Link]] = []
        self._addresses = setup.stm_addresses
        self._listen_anew()
        self.outputs.clear()

    def address_of(self, nid_stm: int) -> int:
        return self._addresses.get(nid_stm) or address_of(nid_stm)

    def _refuse_to_share(self, nid_stm: int, connection: Connection, wish: str) -> None:
        cause = f"STM {nid_stm} shares address {self.address_of(nid_stm)}, and so cannot {wish} by itself"
        self.refuse(nid_stm, connection, cause)

    def join(self, link: _Link, asked: LinkOpen) -> None:
        if asked.nid_stm in link.left:
            self._refuse_to_share(asked.nid_stm, asked.connection, f"open {asked.connection} anew")
        elif replace(asked, nid_stm=link.asked.nid_stm) != link.asked:
            self._refuse_to_share(asked.nid_stm, asked.connection, "choose an address or a safety level")
        else:
            super().join(link, asked)

    def close_shared(self, now_us: int, link: _Link, asked: LinkClose) -> None:
        link.left.add(asked.nid_stm)
        self.show(SharedClose(Party.STM, asked.nid_stm, asked.connection, asked.final))

    def disturb(self, fault: LinkFault) -> None:
        if self.address_of(fault.nid_stm) in self._addresses.values():
            self._refuse_to_share(fault.nid_stm, fault.connection or Connection.CONTROL, "be disturbed")
        super().disturb(fault)

    def _follow(self, now_us: int, link: _Link, output: Opened | Received | Closed | Refused) -> None:
        """An on-board that has no time yet refuses a connection, 056 §7.7.1.2.1. No case is about that."""
        too_soon = isinstance(output, Closed) and output.reason == Reason.NOT_YET_SYNCHRONISED
        if not too_soon or link.held is None or link.refusals == _MOST_REFUSALS:
            super()._follow(now_us, link, output)
            return
        link.refusals += 1
        if link.refusals == 1:
            self._open(now_us, link)
        else:
            self._retries.append((now_us + _RETRY_PAUSE_US, link))
            self.retry_us = self._retries[0][0]

    def tick(self, now_us: int) -> list[Event]:
        while self._retries and self._retries[0][0] <= now_us:
            _, link = self._retries.pop(0)
            self.retry_us = self._retries[0][0] if self._retries else None
            if any(link is wanted for wanted in self.links.values()):
                self._open(now_us, link)
        return super().tick(now_us)

    def _listen_anew(self) -> None:
        self._listener = StmStation(STM_ADDRESSES[0], self.random, timing=self.timing)
        self.hearer = self.stations[_LISTENER] = self._listener
        self.outputs.append(BusSynchronised(synchronised=False))

    def station_for(self, nid_stm: int) -> StmStation:
        address = self.address_of(nid_stm)
        station = self.stations.get(address)
        if not isinstance(station, StmStation):
            station = self.stations[address] = self._listener.twin(address)
        return station

    def power(self, now_us: int, event: OnboardPower | StmPower) -> None:
        if isinstance(event, OnboardPower) and (
            not event.on or self._listener.reference_time_ms(now_us) is None
        ):
            self._listen_anew()
        elif isinstance(event, StmPower) and not event.on:
            self.drop(event.nid_stm)
            if not self.links_at(address := self.address_of(event.nid_stm)):
                self.stations.pop(address, None)
        self.tell(event)

    def clock_changed(self, station: Station, synchronised: bool) -> None:
        if station is self._listener and synchronised:
            self.outputs.append(BusSynchronised(synchronised=True))
        elif station is self._listener:
            self._listen_anew()
        elif not synchronised and self.stations.get(station.address) is station:
            del self.stations[station.address]


def stm_end(application: Emulator, setup: Setup, parts: Parts) -> Emulator:
    return (_LabEnd if setup.role is Role.SCRIPTED else parts[DeviceEnd])(application, setup, parts)
