"""Faults of the on-board's safety layers, of its addresses and of its version checks."""

from __future__ import annotations

import itertools
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ertms import stm
from ertms.codec import Message, Packet
from ertms.fdl import Telegram
from ertms.safe_link.codes import Reason, SafetyLevel
from ertms.safe_link.connection import NEVER, LinkConnection, LinkOutput
from ertms.safe_link.multicast import LinkSender, seal_multicast
from ertms.safe_link.telegrams import Disconnect
from ertms.safe_link.transitions import State
from ertms.safe_time.clocks import ReferenceClock
from ertms.safe_time.connection import LogicalConnection
from ertms.safe_time.messages import Sync
from ertms.safe_time.multicast import MulticastSender
from ertms.safe_time.outputs import Opened, Output
from ertms.station import Sap
from ertms.stm.connections import Connection
from etcslab.stm_control.controller import reference
from etcslab.stm_control.faults.builders import packet, with_part
from etcslab.stm_control.links import Links
from labcore.bus.faults import NoAgeCheckInSetUp, layer_rows, timing
from labcore.emulation.emulator import Emulator, Factory, FaultRow, Filtered, Setup
from labcore.events import Event
from labcore.events.link import LinkData

Multicaster = type[ReferenceClock] | type[MulticastSender]
Send = Callable[[LinkSender, int, bytes], list[Telegram]]


def multicasting(part: Multicaster, send: Send) -> type[Any]:
    """The clock or the odometer, with another way to send."""

    class Sender(LinkSender):
        def send(self, command: int, net: bytes) -> list[Telegram]:
            return send(self, command, net)

    def fit(self: Any, now_us: int, address: int, sap: int, *more: Any) -> None:
        part.__init__(self, now_us, address, sap, *more)
        setattr(self, "_sender" if part is ReferenceClock else "_link", Sender(address, sap))

    return type("Altered", (part,), {"__init__": fit})


def _once(sender: LinkSender, command: int, net: bytes) -> list[Telegram]:
    return LinkSender.send(sender, command, net)[:1]


def _also_from_3(sender: LinkSender, command: int, net: bytes) -> list[Telegram]:
    other = seal_multicast(3, sender._sap, sender.sequence, command, net)
    return [*LinkSender.send(sender, command, net), other, other]


def _on_sap_36(sender: LinkSender, command: int, net: bytes) -> list[Telegram]:
    sender._sap = 36
    return LinkSender.send(sender, command, net)


def _numbered_from_1(sender: LinkSender, command: int, net: bytes) -> list[Telegram]:
    sync = Sync.unpack(net) or Sync(0, 0)
    return LinkSender.send(sender, command, sync._replace(number=sync.number + 1).pack())


def slow(part: Multicaster, from_s: int, until_s: int, cycle_us: int) -> type[Any]:
    """A multicaster that has this cycle between these times after its power-on."""

    def tick(self: Any, now_us: int) -> list[Output]:
        first_us = vars(self).setdefault("first_us", now_us)
        outputs = part.tick(self, now_us)
        if outputs and from_s <= (now_us - first_us) / 1e6 < until_s:
            self.deadline_us = now_us + cycle_us
        return outputs

    return type("Slow", (part,), {"tick": tick})


def refusing(level: SafetyLevel, sap: Sap | None = None) -> type[LogicalConnection]:
    class Refusing(LogicalConnection):
        def _established(self, now_us: int, configuration: bytes) -> list[Output]:
            if self.link.level is level and sap in (None, self.link.sap):
                return self.close(now_us, False, Reason.APPLICATION)
            return super()._established(now_us, configuration)

    return Refusing


class NoSetUpLimit(LogicalConnection):
    def _established(self, now_us: int, configuration: bytes) -> list[Output]:
        outputs = super()._established(now_us, configuration)
        self._setup_us = NEVER
        return outputs


class CallsBack(LogicalConnection):
    """Once an STM has the control connection, the on-board asks it for one to the TIU."""

    def receive(self, now_us: int, telegram: Telegram) -> list[Output]:
        outputs, link = super().receive(now_us, telegram), self.link
        if link.sap == Sap.STM_CONTROL and any(isinstance(each, Opened) for each in outputs):
            own = (link._settings, link._configuration, link._random)
            call = LinkConnection(link.address, link.peer, Sap.TRAIN_INTERFACE, *own)
            outputs += [each for each in call.connect(now_us, link.level) if isinstance(each, Telegram)]
        return outputs


class NoReconnection(LinkConnection):
    _erred = False

    def _incorrect(self, now_us: int) -> list[LinkOutput]:
        self._erred = True
        return super()._incorrect(now_us)

    def receive(self, now_us: int, telegram: Telegram) -> list[LinkOutput]:
        outputs = super().receive(now_us, telegram)
        if self._erred and self.state is State.DATA:
            return self.disconnect(now_us, Disconnect(False, Reason.OTHER_LINK_ERROR))
        return outputs


class EstablishedAtOnce(Links):
    def open(self, nid_stm: int, connection: Connection) -> None:
        super().open(nid_stm, connection)
        if link := self.find(nid_stm, connection):
            self.confirm(link)


def compatible_up_to(minor: int) -> type[Links]:
    class Choosy(Links):
        def compatible(self, version: Packet) -> bool:
            return super().compatible(version) and version["N_VERMINOR"] <= minor

    return Choosy


def odometer_versions(count: int) -> Factory:
    """An odometer that tells its version this many times."""

    def create(setup: Setup) -> Emulator:
        language, told = stm.language(setup.onboard.baseline), itertools.count()

        def output_filter(now_us: int, event: Event) -> list[tuple[int, Event]]:
            if isinstance(event, LinkData) and event.connection is Connection.ODOMETER:
                message = language.decode(event.data)
                if message.find(1) and next(told) >= count:
                    rest = [each for each in message.packets if each.number != 1]
                    event = replace(event, data=language.encode(Message(message.values, rest)))
            return [(0, event)]

        return Filtered(reference(setup), output_filter)

    return create


FAULT_ROWS: list[FaultRow] = [
    *layer_rows(
        reference,
        [
            (
                "no_acknowledgement_timeout",
                "057/5.2.5.8.3",
                "Awaits the authentication for ever",
                timing("_acknowledgement_us", None),
            ),
            ("no_reconnection", "057/5.2.5.4", "Refuses an STM after an incorrect telegram", NoReconnection),
            ("no_setup_limit", "056/7.7.1.3", "Awaits Run for ever", NoSetUpLimit),
            ("no_age_check_in_setup", "056/7.8.1.2.2", "Takes Run at any age", NoAgeCheckInSetUp),
            (
                "single_multicast",
                "057/6.2.1.1",
                "Sends each odometer telegram once",
                multicasting(MulticastSender, _once),
            ),
            (
                "sync_from_1",
                "056/6.3.1.3",
                "Numbers its Sync messages from 1",
                multicasting(ReferenceClock, _numbered_from_1),
            ),
            ("slow_sync", "056/7.3.1.4", "Sends Sync every 1.6 s", slow(ReferenceClock, 0, 120, 1_600_000)),
            (
                "slow_startup",
                "056/6.6.1.3",
                "Sends Startup every 1.1 s at first",
                slow(MulticastSender, 0, 120, 1_100_000),
            ),
            (
                "slow_restart",
                "056/6.6.1.4",
                "Sends Startup every 5.1 s later on",
                slow(MulticastSender, 120, NEVER, 5_100_000),
            ),
            ("refuses_sl4", "035/6.2.1.1a", "Refuses SL 4", refusing(SafetyLevel.SL4)),
            ("refuses_sl2", "035/6.2.1.1b", "Refuses SL 2", refusing(SafetyLevel.SL2)),
            ("refuses_sl0", "035/6.2.1.1c", "Refuses SL 0", refusing(SafetyLevel.SL0)),
            (
                "biu_refuses_sl2",
                "035/6.2.1.3",
                "The BIU refuses SL 2",
                refusing(SafetyLevel.SL2, Sap.BRAKE_INTERFACE),
            ),
            (
                "wrong_odometer_sap",
                "035/6.5.1.5",
                "Has its odometer on SAP 36",
                multicasting(MulticastSender, _on_sap_36),
            ),
            (
                "two_clocks",
                "035/6.5.1.6",
                "Sends Sync from two addresses",
                multicasting(ReferenceClock, _also_from_3),
            ),
            (
                "two_odometers",
                "035/6.5.1.7",
                "Sends the odometer from two addresses",
                multicasting(MulticastSender, _also_from_3),
            ),
            ("opens_a_connection", "035/7.1.1.2", "Asks an STM for a connection", CallsBack),
        ],
    ),
    (
        "tiu_at_unused_address",
        "035/6.4.1.1",
        "Says that its TIU is at address 30",
        packet(2).alter(N_ADDR_TI=30),
    ),
    (
        "established_at_once",
        "035/7.1.1.1",
        "Uses a connection before the version check",
        with_part(EstablishedAtOnce),
    ),
    ("no_odometer_version", "035/7.2.1.1", "Has no multicast that tells version 4", odometer_versions(0)),
    ("odometer_version_once", "035/7.2.1.3", "Tells the odometer's version once", odometer_versions(1)),
    (
        "rejects_minor_version",
        "035/16.2.1.2",
        "Takes another minor version as incompatible",
        with_part(compatible_up_to(0)),
    ),
    (
        "rejects_version_4",
        "035/16.3.1.3",
        "Takes version 4 as incompatible",
        with_part(compatible_up_to(-1)),
    ),
]
