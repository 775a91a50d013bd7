"""Faults in the transitions between the ETCS levels and an NTC."""

from __future__ import annotations

from dataclasses import replace

from ertms.codec import Packet
from ertms.modes import Mode
from ertms.stm.connections import Connection
from ertms.stm.states import StateOrder, StmState
from etcslab.stm_control.dmi_function import DmiObjects
from etcslab.stm_control.faults import parts
from etcslab.stm_control.faults.builders import packet, with_part
from etcslab.stm_control.links import Link
from etcslab.stm_control.onboard import Onboard
from etcslab.stm_control.order_table import Row
from etcslab.stm_control.peer import Stm, Trigger
from etcslab.stm_control.state_orders import StateOrders
from etcslab.stm_control.supervision import TransitionSpeeds
from etcslab.stm_control.transitions import Transitions
from labcore.emulation.emulator import FaultRow
from labcore.events.ntc import NtcStatus


class ReversesPriority(Transitions):
    def __init__(self, onboard: Onboard) -> None:
        super().__init__(onboard)
        table = onboard.associations.table
        table.update({nid_ntc: linked[::-1] for nid_ntc, linked in table.items()})


class KeepsAssociation(Transitions):
    def _enter_mode(self, mode: Mode) -> None:
        kept = dict(self.onboard.associations.kept)
        super()._enter_mode(mode)
        self.onboard.associations.kept.update(kept)


class AvailableInCo(StateOrders):
    def status(self, others: NtcStatus) -> NtcStatus:
        status = super().status(others)
        starting = [stm.nid_stm for stm in self.onboard.stms.values() if stm.state is StmState.CO]
        return replace(status, available_ntcs=(*status.available_ntcs, *starting))


class HotInStandBy(StateOrders):
    def applicable(self, stm: Stm) -> Row | None:
        row = super().applicable(stm)
        hot = stm.state is StmState.HS and self.onboard.kernel.mode is Mode.SB
        return None if hot and row and row.order is StateOrder.CS else row


class OvertakesDaOrder(StateOrders):
    def applicable(self, stm: Stm) -> Row | None:
        if stm.awaits(StateOrder.DA) and Trigger.LEFT_FOR_ETCS_BY_DRIVER in stm.triggers:
            return parts.ROWS["K4a"]
        return super().applicable(stm)


class TripNeverExpires(StateOrders):
    def status(self, others: NtcStatus) -> NtcStatus:
        reported = any(stm.trip_report_us is not None for stm in self.onboard.stms.values())
        return replace(super().status(others), national_trip=reported)


def failing_at_close_in(state: StmState) -> type[StateOrders]:
    class NeedsEveryConnection(StateOrders):
        def disconnected(self, link: Link, final: bool) -> None:
            super().disconnected(link, final)
            stm = self.onboard.stm(link.nid_stm)
            if link.connection is not Connection.CONTROL and stm.state is state:
                stm.triggers.add(Trigger.FINAL_DISCONNECTION)

    return NeedsEveryConnection


class KeepsFirstMaxSpeed(TransitionSpeeds):
    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        if packet.number != 16 or self.max_speed_kmh is None:
            super().receive(stm, link, packet)


class KeepsFirstSystemSpeed(TransitionSpeeds):
    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        if packet.number != 17 or self.system_speed_kmh is None:
            super().receive(stm, link, packet)


class ShowsPreliminaryRequests(DmiObjects):
    def shows(self, stm: Stm) -> bool:
        return super().shows(stm) or stm.state is StmState.HS


FAULT_ROWS: list[FaultRow] = [
    (
        "available_in_co",
        "035/10.1.1.2",
        "Takes the level of an STM in CO as available",
        with_part(AvailableInCo),
    ),
    (
        "reverses_stm_priority",
        "035/10.2.1.2",
        "Takes the STM of lowest priority in the look-up table",
        with_part(ReversesPriority),
    ),
    (
        "keeps_association_in_sb",
        "035/10.2.1.3",
        "Keeps the STM of a level NTC on entering SB",
        with_part(KeepsAssociation),
    ),
    (
        "keeps_hs_in_sb",
        "035/10.3.2.4 E4a",
        "Leaves an STM in HS on entering SB, with the desk closed too",
        with_part(HotInStandBy),
    ),
    (
        "overtakes_da_order",
        "035/10.3.3.1",
        "Orders CS before the STM has answered the order to DA",
        with_part(OvertakesDaOrder),
    ),
    (
        "fails_at_close_in_hs",
        "035/8.6.1.4",
        "Orders FA when an STM in HS closes another connection",
        with_part(failing_at_close_in(StmState.HS)),
    ),
    (
        "fails_at_close_in_cs",
        "035/8.7.1.2",
        "Orders FA when an STM in CS closes another connection",
        with_part(failing_at_close_in(StmState.CS)),
    ),
    (
        "zero_balise_reading",
        "035/10.11.1.3",
        "Gives 0 as the odometer reading of every balise group",
        packet(45).alter(D_ESTODO_BG=0),
    ),
    (
        "keeps_first_max_speed",
        "035/10.12.1.2",
        "Ignores a second STM max speed",
        with_part(KeepsFirstMaxSpeed),
    ),
    (
        "keeps_first_system_speed",
        "035/10.12.1.5",
        "Ignores a second STM system speed",
        with_part(KeepsFirstSystemSpeed),
    ),
    (
        "national_trip_never_expires",
        "035/10.13.1.1",
        "Takes a national trip as active after its 10 s",
        with_part(TripNeverExpires),
    ),
    (
        "shows_preliminary_requests",
        "035/13.2.1.5",
        "Shows the objects of an STM in HS",
        with_part(ShowsPreliminaryRequests),
    ),
]
