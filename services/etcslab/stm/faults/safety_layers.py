"""Faults of the STM's safety layers, of its addresses and of its version checks."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ertms import stm
from ertms.codec import Message, Packet
from ertms.fdl import Telegram
from ertms.safe_link.codes import Command, Reason, SafetyLevel
from ertms.safe_link.connection import NEVER, LinkConnection, LinkOutput
from ertms.safe_link.multicast import LinkReceiver, seal_multicast
from ertms.safe_link.transitions import State
from ertms.safe_time.clocks import LocalClock
from ertms.safe_time.multicast import MulticastReceiver
from ertms.safe_time.outputs import Output
from ertms.safe_time.timing import VIRTUAL_TIME, Tolerance
from ertms.station import Sap, StmStation
from ertms.stm.connections import Connection
from etcslab.stm.faults.builders import packet, with_part
from etcslab.stm.links import Links
from etcslab.stm.rack import Rack
from labcore.bus.faults import NoAgeCheckInSetUp, ending, layer_rows, timing
from labcore.bus.stm_end import DeviceEnd
from labcore.emulation.emulator import FaultRow, Setup
from labcore.events import Event
from labcore.events.link import LinkData, LinkOpen

_ANY_AGE = Tolerance(-NEVER, NEVER)


class _NoCrc(LinkReceiver):
    def _is_intact(self, telegram: Telegram) -> bool:
        return True


def clock_with(**attributes: Any) -> type[LocalClock]:
    class Misconfigured(LocalClock):
        def __init__(self, *arguments: Any) -> None:
            super().__init__(*arguments)
            vars(self).update(attributes)

    return Misconfigured


class NoSyncCrcCheck(LocalClock):
    def __init__(self, level: SafetyLevel, *more: Any) -> None:
        super().__init__(level, *more)
        self._receiver = _NoCrc(level)


class NoResyncLimit(LocalClock):
    def _adjust(self, now_us: int, reference_ms: int, local_us: int) -> list[Output]:
        outputs = super()._adjust(now_us, reference_ms, local_us)
        self._resync_us = NEVER
        return outputs


class SynchronisesEarly(LocalClock):
    def _adjust(self, now_us: int, reference_ms: int, local_us: int) -> list[Output]:
        if not self._offsets_us:
            self._offsets_us.extend([reference_ms * 1000 - local_us] * 8)
        return super()._adjust(now_us, reference_ms, local_us)


class NoOdometerCrcCheck(MulticastReceiver):
    def __init__(self, level: SafetyLevel, *more: Any) -> None:
        super().__init__(level, *more)
        self._link = _NoCrc(level)


class NoOdometerAgeCheck(MulticastReceiver):
    def receive(self, now_us: int, telegram: Telegram) -> list[Output]:
        self._tolerance = self._tolerance and _ANY_AGE
        return super().receive(now_us, telegram)


class NeedsNoStartup(MulticastReceiver):
    def receive(self, now_us: int, telegram: Telegram) -> list[Output]:
        self._tolerance = self._tolerance or self._timing.tolerance(VIRTUAL_TIME.sender)
        return super().receive(now_us, telegram)


class GivesUpAtALoss(MulticastReceiver):
    _last = -1
    _given_up = False

    def receive(self, now_us: int, telegram: Telegram) -> list[Output]:
        sequence = int.from_bytes(telegram.data[4:8], "little")
        self._given_up |= 0 <= self._last < sequence - 1
        self._last = sequence
        return [] if self._given_up else super().receive(now_us, telegram)


class AsksAfterFinal(LinkConnection):
    def receive(self, now_us: int, telegram: Telegram) -> list[LinkOutput]:
        outputs = super().receive(now_us, telegram)
        if outputs and self.state is State.DEFECT:
            self.state = State.IDLE
            outputs += self.connect(now_us, self.level)
        return outputs


def routed(sap: Sap, /, **changes: int) -> type[LinkConnection]:
    """A link connection that uses another `address` or `sap` for this function."""

    class Misrouted(LinkConnection):
        def __init__(self, *arguments: Any) -> None:
            super().__init__(*arguments)
            if self.sap == sap:
                vars(self).update(changes)

    return Misrouted


class NextAddress(LinkConnection):
    def __init__(self, address: int, *more: Any) -> None:
        super().__init__(address ^ 1, *more)


def multicasting(sap: Sap, command: Command) -> type[StmStation]:
    class Talkative(StmStation):
        def open(self, *arguments: Any) -> list[Output]:
            return [seal_multicast(self.address, sap, 0, command, bytes(11)), *super().open(*arguments)]

    return Talkative


class AlwaysSl4(DeviceEnd):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self._level = SafetyLevel.SL4

    def request(self, now_us: int, primitive: Any) -> None:
        opens = isinstance(primitive, LinkOpen)
        super().request(now_us, replace(primitive, safety_level=4) if opens else primitive)


class EstablishedAtOnce(Links):
    def established(self, connection: Connection) -> bool:
        return connection in self

    def send(self, connection: Connection, packet: Packet) -> None:
        if connection is Connection.CONTROL and connection in self and self.allows(packet.number):
            self.transmit(connection, [self._state_report(), packet])
        else:
            super().send(connection, packet)


class VersionAlone(Links):
    def transmit(self, connection: Connection, packets: list[Packet]) -> None:
        for part in [packets[:1], packets[1:]] if packets[0].number == 1 else [packets]:
            super().transmit(connection, part)


class OnlyOwnMinorVersion(Links):
    def compatible(self, version: Packet) -> bool:
        return super().compatible(version) and version["N_VERMINOR"] < 10


class AnyOdometerVersion(Rack):
    """Reads the odometer's version as its own."""

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup)
        self._language = stm.language(setup.stm.baseline)

    def handle(self, now_us: int, event: Event) -> list[Event]:
        if isinstance(event, LinkData) and event.connection is Connection.ODOMETER:
            message = self._language.decode(event.data)
            own = [
                Packet(1, {"N_VERMAJOR": 4, "N_VERMINOR": 0}) if each.number == 1 else each
                for each in message.packets
            ]
            event = replace(event, data=self._language.encode(Message(message.values, own)))
        return super().handle(now_us, event)


class KeepsFirstOdometerData(AnyOdometerVersion):
    """Checks the odometer's version, but still uses the rest of the message that tells it."""

    def handle(self, now_us: int, event: Event) -> list[Event]:
        outputs = super().handle(now_us, event)
        odometer = isinstance(event, LinkData) and event.connection is Connection.ODOMETER
        return outputs + Rack.handle(self, now_us, event) if odometer else outputs


FAULT_ROWS: list[FaultRow] = [
    *layer_rows(
        Rack,
        [
            (
                "slow_acknowledgement_timeout",
                "057/7.2.1.1",
                "Awaits an acknowledgement for 9 s",
                timing("_acknowledgement_us", 1.8),
            ),
            (
                "final_setup_error",
                "057/5.2.5.7.2",
                "Disconnects finally where Connect Confirm does not come",
                ending(Reason.SETUP_ERROR, final=True),
            ),
            (
                "asks_after_final",
                "057/5.2.5.5",
                "Connects again after its own final disconnection",
                AsksAfterFinal,
            ),
            (
                "slave_timeout_reason",
                "056/7.6.1.3",
                "Gives a slave's reason for its set-up time-out",
                ending(Reason.MASTER_SETUP_TIMEOUT, reason=Reason.SLAVE_SETUP_TIMEOUT),
            ),
            ("no_age_check_in_setup", "056/7.8.1.2.1", "Takes Ready to Run at any age", NoAgeCheckInSetUp),
            ("synchronises_early", "056/7.4.4.2.2", "Takes 8 pairs of times for enough", SynchronisesEarly),
            ("no_resync_limit", "056/7.4.1.6", "Goes on for more than 3 s without Sync", NoResyncLimit),
            ("no_step_check", "056/7.4.3.5", "Follows any jump of the time", clock_with(_max_step_us=NEVER)),
            (
                "narrow_step_check",
                "056/7.4.3.5",
                "Isolates itself at a step of 30 ms",
                clock_with(_max_step_us=30_000),
            ),
            (
                "no_drift_check",
                "056/7.4.3.7",
                "Follows any drift of the time",
                clock_with(_max_drift_us=NEVER),
            ),
            (
                "non_final_isolation",
                "056/7.4.1.7.4.4",
                "Disconnects non-finally when it loses the time",
                ending(Reason.SYNCHRONISATION_LOST, final=False),
            ),
            ("no_sync_crc_check", "057/10.1.1.9", "Checks no CRC of a Sync message", NoSyncCrcCheck),
            ("no_odometer_crc_check", "057/10.1.1.9", "Checks no CRC of the odometer", NoOdometerCrcCheck),
            (
                "no_odometer_age_check",
                "056/7.8.1.1",
                "Takes an odometer message of any age",
                NoOdometerAgeCheck,
            ),
            (
                "needs_no_startup",
                "056/6.6.1.2.2",
                "Takes odometer messages before any Startup",
                NeedsNoStartup,
            ),
            (
                "odometer_lost_for_good",
                "057/6.1.1.7",
                "Takes no odometer message once one was lost",
                GivesUpAtALoss,
            ),
            ("always_sl4", "035/6.2.1.2", "Connects at SL 4, whatever its integrity level", AlwaysSl4),
            (
                "two_addresses",
                "035/6.3.1.1",
                "Connects to the BIU from address 50",
                routed(Sap.BRAKE_INTERFACE, address=50),
            ),
            (
                "unused_address",
                "035/6.4.1.1",
                "Connects from address 30",
                routed(Sap.STM_CONTROL, address=30),
            ),
            ("next_address", "035/6.4.1.2", "Has the address of another STM", NextAddress),
            (
                "wrong_biu_sap",
                "035/6.5.1.5",
                "Looks for the BIU at SAP 1",
                routed(Sap.BRAKE_INTERFACE, sap=1),
            ),
            (
                "sends_sync",
                "035/6.5.1.6",
                "Sends on the reference clock's SAP",
                multicasting(Sap.REFERENCE_TIME, Command.SYNC_AND_REFERENCE_TIME),
            ),
            (
                "sends_on_odometer_sap",
                "035/6.5.1.7",
                "Sends on the odometer's SAP",
                multicasting(Sap.ODOMETER, Command.STARTUP),
            ),
        ],
    ),
    (
        "established_at_once",
        "035/7.1.1.1",
        "Uses a connection before the version check",
        with_part(EstablishedAtOnce),
    ),
    (
        "version_without_state",
        "035/7.1.2.1",
        "Sends its version and its state in two messages",
        with_part(VersionAlone),
    ),
    ("no_odometer_version_check", "035/7.2.1.4", "Takes any version of the odometer", AnyOdometerVersion),
    (
        "uses_incompatible_odometer",
        "035/7.2.1.5",
        "Takes the parameters of an incompatible odometer",
        KeepsFirstOdometerData,
    ),
    (
        "rejects_high_minor_version",
        "035/16.2.1.2",
        "Takes version 4.10 and above as incompatible",
        with_part(OnlyOwnMinorVersion),
    ),
    ("sends_version_4_1", "035/16.3.1.2", "Sends version 4.1", packet(1).alter(N_VERMINOR=1)),
]
