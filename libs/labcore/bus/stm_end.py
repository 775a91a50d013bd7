"""The STMs' end of the bus: a station for each, which follows the reference clock and opens connections."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass, field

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
from ertms.stm.connections import MULTICAST_NID_STM, Connection, Party
from labcore.bus.end import End
from labcore.bus.places import CONNECTIONS, SAPS, address_of
from labcore.emulator import Emulator, Role, Setup
from labcore.events.link import BusSynchronised, LinkClose, LinkData, LinkOpen
from labcore.events.power import OnboardPower, StmPower

_LISTENER = -1
"""Its key among the stations. No telegram is addressed to it."""


@dataclass
class _Link:
    asked: LinkOpen
    station: StmStation
    held: list[LinkData] | None = field(default_factory=list)
    """What waits for the connection. None once it runs."""
    retried: bool = False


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

    def drop(self, nid_stm: int) -> None:
        self.stations.pop(address_of(nid_stm), None)
        self.links = {key: link for key, link in self.links.items() if key[0] != address_of(nid_stm)}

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

    def request(self, now_us: int, primitive: LinkOpen | LinkData | LinkClose) -> None:
        key, sap = (address_of(primitive.nid_stm), primitive.connection), SAPS[primitive.connection]
        link = self.links.get(key)
        if isinstance(primitive, LinkOpen):
            if station := self.station_for(primitive.nid_stm):
                self.links[key] = _Link(primitive, station)
                self.show(primitive)
                self._open(now_us, self.links[key])
        elif isinstance(primitive, LinkClose):
            self.show(primitive)
            if link:
                del self.links[key]
                outputs = link.station.close(
                    now_us, link.asked.address, sap, primitive.final, text=primitive.reason
                )
                self.take(now_us, link.station, outputs)
        elif link is None:
            self.refuse(primitive.nid_stm, primitive.connection, "the connection is not open")
        elif link.held is None:
            self.send(now_us, link.station, link.asked.address, sap, primitive)
        else:
            link.held.append(primitive)

    def indicate(self, now_us: int, station: Station, output: Output) -> None:
        if isinstance(output, Synchronised | Isolated):
            self.clock_changed(station, isinstance(output, Synchronised))
        elif isinstance(output, Received) and output.sap == Sap.ODOMETER:
            self.deliver(LinkData(Party.ONBOARD, MULTICAST_NID_STM, Connection.ODOMETER, output.data))
        elif isinstance(output, Opened | Received | Closed | Refused):
            link = self.links.get((station.address, CONNECTIONS[output.sap]))
            if link and link.station is station:
                self._follow(now_us, link, output)

    def _follow(self, now_us: int, link: _Link, output: Opened | Received | Closed | Refused) -> None:
        name = link.asked.nid_stm, link.asked.connection
        match output:
            case Opened():
                held, link.held = link.held or [], None
                for primitive in held:
                    self.request(now_us, primitive)
            case Received():
                self.deliver(LinkData(Party.ONBOARD, *name, output.data))
            case Closed(reason=Reason.ALREADY_CONNECTED) if link.held is not None and not link.retried:
                # The on-board had not noticed the restart. It has now, 057 §5.2.5.7.5.
                link.retried = True
                self._open(now_us, link)
            case Closed() if output.by_peer or link.held is None or not self.scripted:
                del self.links[link.station.address, name[1]]
                self.ended(*name, output)
            case Closed() | Refused():
                del self.links[link.station.address, name[1]]
                cause = output.cause if isinstance(output, Refused) else reason_name(output.reason)
                self.refuse(*name, f"no connection to address {output.peer}, SAP {output.sap:d}: {cause}")
                self.tell(LinkClose(Party.ONBOARD, *name, final=False, reason=cause, lost=True))


class DeviceEnd(_StmEnd):
    """An STM starts once its Safe Time Layer is synchronised, 035 §8.2.1.2."""

    def __init__(self, application: Emulator, setup: Setup, parts: Parts) -> None:
        super().__init__(application, setup, parts)
        self._powered: dict[int, StmStation] = {}
        self._level = SafetyLevel(setup.stm.safety_level)

    def station_for(self, nid_stm: int) -> StmStation | None:
        return self._powered.get(nid_stm)

    def power(self, now_us: int, event: OnboardPower | StmPower) -> None:
        if isinstance(event, OnboardPower) or event.on == (event.nid_stm in self._powered):
            return
        if event.on:
            station = self.parts[StmStation](
                address_of(event.nid_stm),
                self.random,
                timing=self.timing,
                level=self._level,
                parts=self.parts,
            )
            self._powered[event.nid_stm] = self.stations[station.address] = station
        else:
            del self._powered[event.nid_stm]
            self.drop(event.nid_stm)
            self.tell(event)
        self.hearer = next(iter(self._powered.values()), None)

    def clock_changed(self, station: Station, synchronised: bool) -> None:
        for nid_stm, own in self._powered.items():
            if own is station and synchronised:
                self.tell(StmPower(nid_stm, on=True))


class _LabEnd(_StmEnd):
    """It follows the clock from the start, so that an STM can connect at the very time that a case names."""

    def __init__(self, application: Emulator, setup: Setup, parts: Parts) -> None:
        super().__init__(application, setup, parts)
        self._listen_anew()
        self.outputs.clear()

    def _listen_anew(self) -> None:
        self._listener = StmStation(STM_ADDRESSES[0], self.random, timing=self.timing)
        self.hearer = self.stations[_LISTENER] = self._listener
        self.outputs.append(BusSynchronised(synchronised=False))

    def station_for(self, nid_stm: int) -> StmStation:
        address = address_of(nid_stm)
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
