"""Follows each STM's reports and requests, and gives the orders of the table, 035 §10.3."""

from __future__ import annotations

from collections.abc import Sequence

from ertms.codec import Packet
from ertms.stm.connections import Connection
from ertms.stm.states import StateOrder, StmState
from ertms.values import with_fields
from etcslab.stm_control.function import Function
from etcslab.stm_control.links import Link
from etcslab.stm_control.order_table import TABLE, Row, Timeout
from etcslab.stm_control.peer import TRIP_VALIDITY_US, Stm, Timer, Trigger
from labcore.emulation.emulator import earliest
from labcore.events.ntc import NtcStatus

ALLOWED_REQUESTS = {
    StmState.PO: (StmState.CO,),
    StmState.CO: (StmState.DE, StmState.CS),
    StmState.DE: (StmState.CS,),
}
"""035 §9.2.1.1, from the states in which 058 §7.2.6 allows a request."""
ORDER_TIMERS = {StateOrder.DA: Timer.DA_REPORT, StateOrder.CCS: Timer.CONDITIONAL_REPORT}
REPORT_TIMERS = (Timer.REPORT, Timer.DA_REPORT, Timer.CONDITIONAL_REPORT, Timer.NEXT_TRIP_REPORT)
MOMENTARY_TRIGGERS = {Trigger.TRIP_REPEATED, Trigger.LEVEL_ENTERED_BY_TRACKSIDE}
"""The others wait for the answer to a pending order, 059 §5.2.10.20.1."""


def order_packet(order: StateOrder) -> Packet:
    return Packet(14, {"NID_STMSTATEORDER": order.value})


class StateOrders(Function):
    table: Sequence[Row] = TABLE

    def connected(self, link: Link) -> None:
        if link.connection is Connection.CONTROL:
            self.onboard.stm(link.nid_stm).connected = True

    def disconnected(self, link: Link, final: bool) -> None:
        if link.connection is Connection.CONTROL:
            stm = self.onboard.stm(link.nid_stm)
            stm.connected = False
            if final:
                stm.triggers.add(Trigger.FINAL_DISCONNECTION)

    def restarts(self, stm: Stm, state: int, first: bool) -> bool:
        """Condition A1: the STM's first report on a connection is PO."""
        return first and state == StmState.PO

    def reported(self, link: Link, state: int, first: bool) -> None:
        if link.connection is not Connection.CONTROL:
            return
        stm = self.onboard.stm(link.nid_stm)
        if self.restarts(stm, state, first):
            stm = self.onboard.stms[link.nid_stm] = Stm(link.nid_stm, connected=True)
            self._enter(stm, StmState.PO)
        elif state == StmState.FA:
            stm.triggers.add(Trigger.FAILURE_REPORT)
        elif stm.failed:  # The STM missed or ignored the order: B16 again, by §10.3.2.3.
            self.onboard.send(stm, order_packet(StateOrder.FA))
        elif stm.pending and stm.order and state == stm.order.state:
            self._enter(stm, stm.order.state)
        elif state != stm.state or state == StmState.NP:
            stm.triggers.add(Trigger.ILLEGAL_REPORT)

    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        if packet.number == 13:
            if packet["NID_STMSTATEREQUEST"] in ALLOWED_REQUESTS.get(stm.state, ()):
                stm.request = packet["NID_STMSTATEREQUEST"]
            else:
                stm.triggers.add(Trigger.ILLEGAL_REQUEST)
        elif packet.number == 181 and stm.state is StmState.PO:
            stm.needs_data = bool(packet["Q_DATAENTRY"])
        elif packet.number == 18 and stm.state is StmState.DA:
            self._trip_report(stm)

    def _trip_report(self, stm: Stm) -> None:
        now_us = self.onboard.now_us
        if stm.tripped(now_us):
            stm.triggers.add(Trigger.TRIP_REPEATED)
        stm.trip_report_us = now_us
        if stm.awaits(StateOrder.CCS):
            stm.timers.pop(Timer.CONDITIONAL_REPORT, None)
            stm.timers[Timer.NEXT_TRIP_REPORT] = now_us

    def _enter(self, stm: Stm, state: StmState) -> None:
        stm.state, stm.pending, stm.request = state, False, None
        for timer in tuple(stm.timers) if stm.failed else REPORT_TIMERS:
            stm.timers.pop(timer, None)
        for listener in self.onboard.state_listeners:
            listener.state_changed(stm)

    def advance(self) -> None:
        # One STM's failure can clear the way for another, so all are looked at again after each order.
        while any(self._evaluate(stm) for stm in self.onboard.stms.values()):
            pass

    def applicable(self, stm: Stm) -> Row | None:
        return next(
            (
                row
                for row in self.table
                if stm.state in row.states
                and (row.order is StateOrder.FA or not stm.pending)  # §10.3.3.1
                and row.holds(self.onboard, stm)
            ),
            None,
        )

    def _evaluate(self, stm: Stm) -> bool:
        row = self.applicable(stm)
        stm.triggers = stm.triggers - MOMENTARY_TRIGGERS if stm.pending else set()
        if row:
            self.give(row, stm)
        return row is not None

    def give(self, row: Row, stm: Stm) -> None:
        onboard = self.onboard
        if isinstance(row.holds, Timeout):
            for listener in onboard.state_listeners:
                listener.timed_out(stm, row.holds.timer)
        if row.sent:
            onboard.send(stm, order_packet(row.order))
        stm.order = row.order
        if row.order is StateOrder.FA:
            self._enter(stm, StmState.FA)
        else:
            stm.pending = True
            stm.timers[ORDER_TIMERS.get(row.order, Timer.REPORT)] = onboard.now_us

    @property
    def deadline_us(self) -> int | None:
        now_us, stms = self.onboard.now_us, self.onboard.stms.values()
        timeouts = [
            row.holds.due_us(self.onboard, stm)
            for stm in stms
            if stm.timers
            for row in self.table
            if isinstance(row.holds, Timeout) and stm.state in row.states
        ]
        trips = [stm.trip_report_us + TRIP_VALIDITY_US for stm in stms if stm.trip_report_us is not None]
        return earliest(*timeouts, *(end_us for end_us in trips if end_us > now_us))

    def status(self, others: NtcStatus) -> NtcStatus:
        onboard = self.onboard
        return with_fields(
            others,
            available_ntcs=onboard.associations.available_ntcs(),
            national_trip=any(stm.tripped(onboard.now_us) for stm in onboard.stms.values()),
        )
