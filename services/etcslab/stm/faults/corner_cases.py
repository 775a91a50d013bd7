"""Faults that keep a clause in its usual case and break it in a rarer one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ertms.codec import Packet
from ertms.modes import Mode
from ertms.stm.connections import Connection
from ertms.stm.states import StmState
from etcslab.stm.faults.builders import with_part
from etcslab.stm.links import Link, Links, Phase
from etcslab.stm.start_up import Directory, StartUp
from etcslab.stm.supervision import NationalTrip, Override
from labcore.emulation.emulator import FaultRow
from labcore.events.power import NationalCondition


class OneTrainAddress(Directory):
    def receive(self, now_us: int, packet: Packet) -> None:
        super().receive(now_us, packet)
        if packet.number == 2 and {Connection.TIU, Connection.BIU} <= self._endpoints.keys():
            address = self._endpoints[Connection.TIU].address
            self._endpoints[Connection.BIU] = replace(self._endpoints[Connection.BIU], address=address)


class PausesOnControlOnly(Links):
    def _retry(self, now_us: int, link: Link) -> None:
        super()._retry(now_us, link)
        if link is not self._links.get(Connection.CONTROL):
            link.deadline_us = now_us


class FailureOnControlOnly(Links):
    def transmit(self, connection: Connection, packets: list[Packet]) -> None:
        if connection is Connection.CONTROL or self._state() is not StmState.FA:
            super().transmit(connection, packets)


class ReportsBeforeVersion(Links):
    def report_state(self) -> None:
        super().report_state()
        for connection, link in self._links.items():
            if link.phase is Phase.CHECKING and link.reported is not self._state():
                self.transmit(connection, [self._state_report()])


class TripsAtOverride(NationalTrip):
    def notice(self, now_us: int, condition: NationalCondition) -> None:
        mistaken = condition is NationalCondition.OVERRIDE
        super().notice(now_us, NationalCondition.TRIP if mistaken else condition)


class OverridesAtTrip(Override):
    def notice(self, now_us: int, condition: NationalCondition) -> None:
        mistaken = condition is NationalCondition.TRIP
        super().notice(now_us, NationalCondition.OVERRIDE if mistaken else condition)


class NeedToldOnce(StartUp):
    _told = False

    def connected(self, connection: Connection) -> None:
        if connection is Connection.CONTROL and self._told:
            self._requested = None
        else:
            super().connected(connection)
        self._told |= connection is Connection.CONTROL


class ForgetsSleeping(StartUp):
    def runs_without_data(self) -> bool:
        return self.machine.mode is Mode.NL


class StopBeforeStateLost(StartUp):
    """Waits for the STOP flag as an event in DE, and so misses one that came just ahead of the order."""

    _stopped_in_de = False

    def receive(self, now_us: int, packet: Packet) -> None:
        super().receive(now_us, packet)
        self._stopped_in_de |= packet.number == 184 and self.machine.state is StmState.DE

    def wanted_state(self) -> StmState | None:
        waits = self.machine.state is StmState.DE and not self._stopped_in_de
        return None if waits else super().wanted_state()


FAULT_ROWS: Sequence[FaultRow] = (
    (
        "biu_at_tiu_address",
        "035/6.3.1.3",
        "Looks for the BIU at the address of the TIU",
        with_part(OneTrainAddress),
    ),
    (
        "pause_on_control_only",
        "035/7.1.1.3",
        "Tries the other functions again without the pause",
        with_part(PausesOnControlOnly),
    ),
    (
        "reports_before_version",
        "035/7.1.2.3",
        "Reports a new state to a function that has not answered yet",
        with_part(ReportsBeforeVersion),
    ),
    (
        "need_told_once",
        "035/8.2.1.4",
        "Does not tell its need for data on a new connection in PO",
        with_part(NeedToldOnce),
    ),
    (
        "sleeping_forgotten",
        "035/8.3.1.4",
        "Does without the ETCS data in NL, but not in SL",
        with_part(ForgetsSleeping),
    ),
    (
        "early_stop_flag_lost",
        "035/8.4.1.3",
        "Stays in DE where the STOP flag came ahead of the order",
        with_part(StopBeforeStateLost),
    ),
    (
        "failure_on_control_only",
        "035/9.3.1.4c",
        "Reports FA to STM Control alone, though it could tell all",
        with_part(FailureOnControlOnly),
    ),
    (
        "trips_at_override",
        "035/9.2.1.3",
        "Reports a trip when its override is activated",
        with_part(TripsAtOverride),
    ),
    ("overrides_at_trip", "035/10.10.1.2", "Reports an override when it trips", with_part(OverridesAtTrip)),
)
