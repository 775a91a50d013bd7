"""Faults in the start of mission."""

from __future__ import annotations

from dataclasses import replace

from ertms.modes import Mode
from ertms.stm.states import StmState
from etcslab.stm_control.emergency_brake import Unavailability
from etcslab.stm_control.faults import parts
from etcslab.stm_control.faults.builders import time_limit, with_part
from etcslab.stm_control.function import NOTHING_SHOWN
from etcslab.stm_control.links import Link
from etcslab.stm_control.notices import FailureNotices
from etcslab.stm_control.onboard import Onboard
from etcslab.stm_control.order_table import Row
from etcslab.stm_control.peer import AVAILABLE_STATES, Stm
from etcslab.stm_control.state_orders import StateOrders
from labcore.emulation.emulator import Factory, FaultRow
from labcore.events.display import DisplayObject, ObjectKind
from labcore.events.ntc import NtcDisplay


def no_da_order_in(mode: Mode) -> Factory:
    row = parts.ROWS["A9"]

    def holds(onboard: Onboard, stm: Stm) -> bool:
        return onboard.kernel.mode is not mode and row.holds(onboard, stm)

    return with_part(parts.with_row(replace(row, holds=holds)))


class AssumesCsInNl(StateOrders):
    def give(self, row: Row, stm: Stm) -> None:
        super().give(row, stm)
        if row.name == "A4a" and self.onboard.kernel.mode is Mode.NL:
            self._enter(stm, StmState.CS)

    def reported(self, link: Link, state: int, first: bool) -> None:
        if self.onboard.kernel.mode is not Mode.NL or state != StmState.CO:
            super().reported(link, state, first)


class UnavailableUntilDa(Unavailability):
    def display(self) -> NtcDisplay:
        shown, stm = super().display(), self.expected()
        if shown is NOTHING_SHOWN and stm and stm.nid_stm == self._braking_for:
            return NtcDisplay(objects=(DisplayObject(ObjectKind.STM_NOT_AVAILABLE, nid_stm=stm.nid_stm),))
        return shown


class MissesIsolatedStm(FailureNotices):
    def is_missing(self, stm: Stm) -> bool:
        return stm.state not in (StmState.CO, *AVAILABLE_STATES)


FAULT_ROWS: list[FaultRow] = [
    ("no_da_order_in_nl", "035/10.3.2.4 A9", "No order to DA in NL", no_da_order_in(Mode.NL)),
    ("no_da_order_in_sl", "035/10.3.2.4 A9", "No order to DA in SL", no_da_order_in(Mode.SL)),
    ("impatient_for_da", "035/10.3.2.4 D16", "Waits only 2 s for the report of DA", time_limit("D16", 2)),
    (
        "assumes_cs_in_nl",
        "035/10.3.3.1",
        "In NL, orders DA before the STM has reported CS",
        with_part(AssumesCsInNl),
    ),
    (
        "unavailable_until_da",
        "035/10.3.3.8",
        "Shows an STM as not available although it has reported CS",
        with_part(UnavailableUntilDa),
    ),
    (
        "no_language_change",
        "035/10.6.1.1a",
        "Does not tell a change of language",
        with_part(parts.not_told(30, at_connection=False)),
    ),
    (
        "shows_isolated_stm_as_failed",
        "035/10.14.1.2",
        "Shows an isolated STM that is missing as failed",
        with_part(MissesIsolatedStm),
    ),
]
