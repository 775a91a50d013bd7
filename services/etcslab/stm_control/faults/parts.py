"""Parts that each break one clause. The faults put them in the place of the part that they derive from."""

from __future__ import annotations

from dataclasses import replace

from ertms.codec import Packet
from ertms.stm.states import StateOrder, StmState
from etcslab.stm_control.baseline_2 import Baseline2TestRequests
from etcslab.stm_control.data_entry import DataEntry
from etcslab.stm_control.dmi_function import DmiObjects
from etcslab.stm_control.emergency_brake import TripBrake, Unavailability
from etcslab.stm_control.etcs_data import EtcsData
from etcslab.stm_control.function import NOTHING_SHOWN, Function
from etcslab.stm_control.links import Link, Links
from etcslab.stm_control.notices import FailureNotices
from etcslab.stm_control.onboard import Onboard
from etcslab.stm_control.order_table import TABLE, Row, Timeout
from etcslab.stm_control.peer import Stm, Timer
from etcslab.stm_control.state_orders import StateOrders
from etcslab.stm_control.status_packets import StatusSender
from etcslab.stm_control.supervision import TransitionSpeeds
from etcslab.stm_control.train_commands import TrainInterface
from etcslab.stm_control.transitions import Transitions
from labcore.events.kernel import KernelStatus
from labcore.events.ntc import NtcDisplay, NtcStatus
from labcore.events.train import Cab

ROWS = {row.name: row for row in TABLE}


def with_row(changed: Row) -> type[StateOrders]:
    class Changed(StateOrders):
        table = [changed if row.name == changed.name else row for row in TABLE]

    return Changed


def without_row(name: str) -> type[StateOrders]:
    """The order table without this row.

    G4a would stand in for most other orders from HS to CS, so it is held back where they apply.
    """

    class Incomplete(StateOrders):
        def __init__(self, onboard: Onboard) -> None:
            super().__init__(onboard)
            self._left_in_hs: set[Stm] = set()
            self.table = [replace(row, holds=self._g4a) if row.name == "G4a" else row for row in TABLE]
            self.table = [row for row in self.table if row.name != name]

        def _g4a(self, onboard: Onboard, stm: Stm) -> bool:
            missing = ROWS[name]
            if missing.order is StateOrder.CS and stm.state in missing.states and missing.holds(onboard, stm):
                self._left_in_hs.add(stm)
            return stm not in self._left_in_hs and ROWS["G4a"].holds(onboard, stm)

    return Incomplete


def with_time_limit(name: str, limit_s: int) -> type[StateOrders]:
    timeout = ROWS[name].holds
    assert isinstance(timeout, Timeout)
    return with_row(replace(ROWS[name], holds=replace(timeout, limit_s=limit_s)))


def not_told(number: int, *, at_connection: bool) -> type[StatusSender]:
    """Leaves a packet out either when a connection is established, or when it changes."""

    class Silent(StatusSender):
        def is_news(self, link: Link, packet: Packet) -> bool:
            if packet.number == number and (number not in link.told) == at_connection:
                link.told[number] = packet
            return super().is_news(link, packet)

    return Silent


def unshown(part: type[Function]) -> type[Function]:
    """The function without its display, so that the driver sees nothing of it."""

    def display(self: Function) -> NtcDisplay:
        return NOTHING_SHOWN

    return type(f"Unshown{part.__name__}", (part,), {"display": display})


def unheeded(part: type[Function]) -> type[Function]:
    """The function without its status, so that the kernel learns nothing of it."""

    def status(self: Function, others: NtcStatus) -> NtcStatus:
        return others

    return type(f"Unheeded{part.__name__}", (part,), {"status": status})


def failing_at(number: int) -> type[StateOrders]:
    class Intolerant(StateOrders):
        def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
            super().receive(stm, link, packet)
            if packet.number == number:
                self.give(ROWS["A16"], stm)

    return Intolerant


class AnyVersion(Links):
    def compatible(self, version: Packet) -> bool:
        return True


class NoRestart(StateOrders):
    def restarts(self, stm: Stm, state: int, first: bool) -> bool:
        return stm.state is StmState.NP and super().restarts(stm, state, first)


class FailsAtAnyClose(StateOrders):
    def disconnected(self, link: Link, final: bool) -> None:
        super().disconnected(link, final=True)


class ForgetsNationalTrip(StateOrders):
    def status(self, others: NtcStatus) -> NtcStatus:
        return replace(super().status(others), national_trip=False)


class IgnoresTable(Transitions):
    def __init__(self, onboard: Onboard) -> None:
        super().__init__(onboard)
        onboard.associations.table.clear()


class NoDataInCo(EtcsData):
    def state_changed(self, stm: Stm) -> None:
        pass


class NoStopAtTimeOut(DataEntry):
    def timed_out(self, stm: Stm, timer: Timer) -> None:
        pass


class NoStopAtAbort(DataEntry):
    def stop(self, stm: Stm) -> None:
        if self.onboard.outside.inputs.cab is Cab.NONE:
            self.forget(stm)
        else:
            super().stop(stm)


class NoStopAtSkip(DataEntry):
    def skip(self) -> None:
        for nid_stm in list(self.forms):
            self.forget(self.onboard.stm(nid_stm))
        super().skip()


class NeverBarsTheBorder(TransitionSpeeds):
    def bars_the_border(self) -> bool:
        return False


class KeepsMaxSpeed(TransitionSpeeds):
    def ends_past_border(self, stm: Stm) -> bool:
        return False


class IgnoresMaxSpeed(TransitionSpeeds):
    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        if packet.number != 16:
            super().receive(stm, link, packet)


class IgnoresSystemSpeed(TransitionSpeeds):
    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        if packet.number != 17:
            super().receive(stm, link, packet)


class KeepsTripBrake(TripBrake):
    def released(self, stm: Stm) -> bool:
        return False


class KeepsBrake(Unavailability):
    def released(self, stm: Stm) -> bool:
        return False


class IgnoresIsolation(Unavailability):
    def expected(self) -> Stm | None:
        nid_stm = self.onboard.level_stm
        return None if nid_stm is None else self.onboard.stm(nid_stm)


class MissesAbsentStm(FailureNotices):
    def is_missing(self, stm: Stm) -> bool:
        return False


class ObeysAnyStm(TrainInterface):
    def has_access(self, stm: Stm, number: int) -> bool:
        return True


class KeepsObjects(DmiObjects):
    def shows(self, stm: Stm) -> bool:
        return super().shows(stm) or (
            stm.order in (StateOrder.CS, StateOrder.FA) and stm.nid_stm in self.panels
        )

    def deactivate(self, nid_stm: int) -> None:
        pass

    def withdraw(self, stm: Stm) -> None:
        pass


class DropsPreliminaryRequests(DmiObjects):
    def accepts(self, stm: Stm) -> bool:
        return stm.active and super().accepts(stm)


class KeepsTestRequest(Baseline2TestRequests):
    def kernel_changed(self, before: KernelStatus) -> None:
        pass
