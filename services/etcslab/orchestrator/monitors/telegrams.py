"""What the device's telegrams must keep, below the messages that checks see."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator

from ertms.fdl import MULTICAST, Telegram
from ertms.safe_link.codes import Command
from ertms.station import describe
from ertms.station.addresses import POINT_TO_POINT_SAPS, STM_ADDRESSES
from ertms.stm.connections import Party
from etcslab.hosting.registry import SCRIPTED
from etcslab.orchestrator.bench.uncertainty import Uncertainty
from etcslab.orchestrator.monitors.connections import ConnectionWatch
from etcslab.orchestrator.monitors.multicasts import ONE_SOURCE, REFERENCE_TIME, MulticastSource
from etcslab.orchestrator.monitors.violation import Violation
from etcslab.results.trace import Record
from labcore.events.link import BusTelegram, LinkFault
from labcore.events.power import OnboardPower, StmPower

_SYNCS_NEEDED = 17
"""The Sync messages that give 16 pairs of times, 056 §7.4.4.2.2."""


class Telegrams:
    """Judges the telegrams of a powered device of Baseline 3, even where a case has disturbed the link."""

    def __init__(self, side: Party, baseline: int, uncertainty: Uncertainty) -> None:
        self._uncertainty = uncertainty
        self._side = side
        self._judges = baseline == 3
        self._powered: set[int | None] = set()
        self._disturbed = False
        self._begin(0)

    def _begin(self, time_us: int) -> None:
        self._powered_us = time_us
        self._sources: dict[int, MulticastSource] = {}
        self._connections: dict[tuple[int, int, int], ConnectionWatch] = defaultdict(ConnectionWatch)
        self._addresses: set[int] = set()
        self._syncs: set[bytes] = set()

    def see(self, record: Record) -> Iterable[Violation]:
        time_us, source, event = record
        if isinstance(event, BusTelegram):
            if not (self._judges and self._powered):
                return ()
            if source == SCRIPTED[self._side]:
                self._from_lab(time_us, event)
            elif event.destination == MULTICAST:
                return self._multicast(time_us, event)
            elif event.sap in POINT_TO_POINT_SAPS:
                return self._point_to_point(time_us, event)
        elif isinstance(event, LinkFault):
            self._disturbed = True
        elif isinstance(event, StmPower if self._side is Party.STM else OnboardPower):
            self._power(time_us, getattr(event, "nid_stm", None), event.on)
        return ()

    def _power(self, time_us: int, unit: int | None, on: bool) -> None:
        if on != (unit in self._powered):
            self._powered ^= {unit}
            syncs = self._syncs
            self._begin(time_us)
            if self._powered - {unit}:  # Another STM's clock goes on.
                self._syncs = syncs

    def _from_lab(self, time_us: int, event: BusTelegram) -> None:
        if event.destination != MULTICAST:
            read = describe(Telegram(event.source, event.destination, event.sap, event.data))
            connection = self._connections[event.destination, event.source, event.sap]
            connection.from_lab(time_us, read, self._disturbed)
        elif event.sap == REFERENCE_TIME and len(self._syncs) < _SYNCS_NEEDED:
            self._syncs.add(event.data)

    def _multicast(self, time_us: int, event: BusTelegram) -> Iterable[Violation]:
        if event.sap not in ONE_SOURCE:
            return ()
        if self._side is Party.STM:
            words = f"the STM sent on SAP {event.sap}, as the on-board does"
            return [Violation(ONE_SOURCE[event.sap], words)]
        if event.sap not in self._sources:
            self._sources[event.sap] = MulticastSource(event, self._powered_us)
        return self._sources[event.sap].hear(time_us, event, self._uncertainty)

    def _point_to_point(self, time_us: int, event: BusTelegram) -> Iterator[Violation]:
        read = describe(Telegram(event.source, event.destination, event.sap, event.data))
        connection = self._connections[event.source, event.destination, event.sap]
        if read.command is Command.CONNECT_REQUEST and self._side is Party.ONBOARD:
            yield Violation("035/7.1.1.2", f"the on-board asked address {event.destination} for a connection")
        elif read.command is Command.CONNECT_REQUEST:
            yield from self._request(event, connection)
        yield from connection.from_device(time_us, read, self._uncertainty)

    def _request(self, event: BusTelegram, connection: ConnectionWatch) -> Iterator[Violation]:
        self._addresses.add(event.source)
        if event.source not in STM_ADDRESSES:
            yield Violation("035/6.4.1.1", f"the STM used address {event.source}, which is not for an STM")
        if len(self._addresses) > len(self._powered):
            yield Violation("035/6.3.1.1", f"the STM used the addresses {sorted(self._addresses)}")
        if connection.closed_finally:
            yield Violation(
                "057/5.2.5.5", f"the STM asked for SAP {event.sap} after it had closed that finally"
            )
        # In real time the STM may have had its power before the trace says so.
        if len(self._syncs) < _SYNCS_NEEDED and self._uncertainty.is_exact:
            words = f"the STM connected after {len(self._syncs)} Sync messages, and it needs {_SYNCS_NEEDED}"
            yield Violation("056/7.4.4.2.2", words)
