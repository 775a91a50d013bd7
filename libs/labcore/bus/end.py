"""What the two ends of the bus share."""

from __future__ import annotations

from abc import abstractmethod
from collections import deque
from collections.abc import Iterable
from dataclasses import replace
from random import Random
from typing import ClassVar

from ertms.fdl import MULTICAST, Telegram
from ertms.parts import Parts
from ertms.station import Closed, Output, Reason, Sap, Station, reason_name
from ertms.stm.connections import Connection, Party
from labcore.bus.addressing import address_of
from labcore.bus.disturbances import Disturbances, receiver_of
from labcore.bus.timing import timing_of
from labcore.emulation.emulator import Emulator, Role, Setup, earliest
from labcore.events import Event
from labcore.events.link import (
    BusTelegram,
    LinkClose,
    LinkData,
    LinkFault,
    LinkOpen,
    LinkRefusal,
    SyncTransmitted,
)
from labcore.events.power import OnboardPower, StmPower

_PRIMITIVES = (LinkOpen, LinkData, LinkClose)


def is_loss(closed: Closed) -> bool:
    return closed.reason != Reason.REQUESTED and closed.reason < Reason.APPLICATION


class End(Emulator):
    """An application with its stations. At the lab's end, it also gives the primitives as evidence."""

    party: ClassVar[Party]

    def __init__(self, application: Emulator, setup: Setup, parts: Parts) -> None:
        self.parts = parts
        self.scripted = setup.role is Role.SCRIPTED
        above = [kind for kind in application.listens if kind not in _PRIMITIVES]
        below = [BusTelegram, OnboardPower, StmPower, SyncTransmitted, *[LinkFault] * self.scripted]
        self.listens = list(dict.fromkeys([*above, *below]))
        self.timing = timing_of(setup)
        if not self.scripted and (setup.stm if self.party is Party.STM else setup.onboard).dual_bus:
            self.timing = replace(self.timing, link=replace(self.timing.link, dual_bus=True))
        self.random = Random(f"{self.party} {setup.seed}")
        self.stations: dict[int, Station] = {}
        self.outputs: list[Event] = []
        self._application = application
        self._hears = frozenset(application.listens)
        self.disturbances = Disturbances()
        self._for_application: deque[Event] = deque()
        self._latest_us = 0
        self._deadline_us: int | None = None
        self._deadline_is_known = False
        self._application_due_us = application.deadline_us
        """The application's deadline.

        It is read only after the application has run, since most telegrams never reach it.
        """
        self.retry_us: int | None = None
        """When it will next try to open a connection by itself."""

    @abstractmethod
    def power(self, now_us: int, event: OnboardPower | StmPower) -> None: ...

    @abstractmethod
    def request(self, now_us: int, primitive: LinkOpen | LinkData | LinkClose) -> None:
        """Takes a primitive that the application asks for."""

    @abstractmethod
    def indicate(self, now_us: int, station: Station, output: Output) -> None:
        """Takes an output of a station other than a telegram."""

    def receivers(self, telegram: Telegram) -> Iterable[Station]:
        if telegram.destination == MULTICAST:
            return list(self.stations.values())
        return [self.stations[telegram.destination]] if telegram.destination in self.stations else []

    def address_of(self, nid_stm: int) -> int:
        return address_of(nid_stm)

    def disturb(self, fault: LinkFault) -> None:
        self.disturbances.order(fault, self.address_of(fault.nid_stm))

    def tell(self, event: Event) -> None:
        if type(event) in self._hears:
            self._for_application.append(event)

    def show(self, event: Event) -> None:
        if self.scripted:
            self.outputs.append(event)

    def deliver(self, event: Event) -> None:
        self.show(event)
        self.tell(event)

    def refuse(self, nid_stm: int, connection: Connection, cause: str) -> None:
        self.show(LinkRefusal(nid_stm, connection, cause))

    def ended(self, nid_stm: int, connection: Connection, closed: Closed) -> None:
        """Tells the application of a connection that ended without its asking.

        The peer counts as the cause.
        """
        noticed = "" if closed.by_peer else f"noticed by the {self.party}"
        words = reason_name(closed.reason) if is_loss(closed) else ""
        reason = ", ".join(filter(None, (words, closed.text, noticed)))
        code = int(closed.reason) if closed.by_peer else None
        self.deliver(
            LinkClose(self.party.peer, nid_stm, connection, closed.final, reason, is_loss(closed), code)
        )

    def send(self, now_us: int, station: Station, peer: int, sap: int, primitive: LinkData) -> None:
        try:
            outputs = station.send(now_us, peer, sap, primitive.data)
        except ValueError as error:
            if not self.scripted:
                raise
            self.refuse(primitive.nid_stm, primitive.connection, str(error))
            return
        if station.is_open(peer, sap):
            self.show(primitive)
        self.take(now_us, station, outputs)

    def take(self, now_us: int, station: Station, outputs: list[Output]) -> None:
        for output in outputs:
            if isinstance(output, Telegram):
                arriving = self.disturbances.apply(now_us, output)
                if self.disturbances.stalled is output:
                    station.stop_setup_timers(output.destination, output.sap)
                for telegram in arriving:
                    self._carry(now_us, telegram)
                continue
            if self.scripted and isinstance(output, Closed):
                # Whether a device comes back after a final disconnection is for the case to judge.
                station.forget(output.peer, output.sap)
            self.indicate(now_us, station, output)

    def _carry(self, now_us: int, telegram: Telegram) -> None:
        if receiver_of(telegram) is self.party:
            self._hear(now_us, telegram)
        else:
            self.outputs.append(
                BusTelegram(telegram.source, telegram.destination, telegram.sap, telegram.data)
            )

    def _hear(self, now_us: int, telegram: Telegram) -> None:
        for station in self.receivers(telegram):
            if outputs := station.receive(now_us, telegram):
                self.take(now_us, station, outputs)

    def _from_application(self, now_us: int, events: list[Event]) -> None:
        self._application_due_us = self._application.deadline_us
        for event in events:
            if isinstance(event, _PRIMITIVES):
                self.request(now_us, event)
            else:
                self.outputs.append(event)

    def _finish(self, now_us: int) -> list[Event]:
        # A telegram from real equipment comes with its time at the edge, which a timer may have passed.
        if now_us > self._latest_us:
            self._latest_us = now_us
        while self._for_application:
            event = self._for_application.popleft()
            self._from_application(self._latest_us, self._application.handle(self._latest_us, event))
        self._deadline_is_known = False
        outputs, self.outputs = self.outputs, []
        return outputs

    def handle(self, now_us: int, event: Event) -> list[Event]:
        match event:
            case BusTelegram():
                telegram = Telegram(event.source, event.destination, event.sap, event.data)
                if receiver_of(telegram) is self.party:
                    for arriving in self.disturbances.apply(now_us, telegram):
                        self._hear(now_us, arriving)
            case SyncTransmitted() if event.source in self.stations:
                telegram = Telegram(event.source, MULTICAST, Sap.REFERENCE_TIME, event.data)
                if telegram != self.disturbances.stalled:  # A delay that the case ordered has to show.
                    self.stations[event.source].transmitted(event.time_us, telegram)
            case LinkFault():
                self.disturb(event)
            case OnboardPower() | StmPower():
                self.power(now_us, event)
            case _:
                self.tell(event)
        return self._finish(now_us)

    @property
    def deadline_us(self) -> int | None:
        if not self._deadline_is_known:
            first_us = earliest(self._application_due_us, self.retry_us, self.disturbances.deadline_us)
            for station in self.stations.values():
                if (due_us := station.deadline) is not None and (first_us is None or due_us < first_us):
                    first_us = due_us
            self._deadline_us = first_us
            self._deadline_is_known = True
        return self._deadline_us

    def tick(self, now_us: int) -> list[Event]:
        for station in list(self.stations.values()):
            if outputs := station.tick(now_us):
                self.take(now_us, station, outputs)
        if self.disturbances.deadline_us is not None:
            for telegram in self.disturbances.due(now_us):
                self._carry(now_us, telegram)
        if self._application_due_us is not None and self._application_due_us <= now_us:
            self._from_application(now_us, self._application.tick(now_us))
        return self._finish(now_us)
