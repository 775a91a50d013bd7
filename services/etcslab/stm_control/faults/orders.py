"""Faults in the choice of an STM, in the orders that it is given, and in the brake for its loss."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from ertms.codec import Packet
from ertms.modes import Level, Mode
from ertms.stm.states import StateOrder, StmState
from etcslab.stm_control.association import Associations
from etcslab.stm_control.controller import reference
from etcslab.stm_control.emergency_brake import Unavailability
from etcslab.stm_control.faults import parts
from etcslab.stm_control.faults.builders import ordering, packet, time_limit, with_part
from etcslab.stm_control.links import Link, Links
from etcslab.stm_control.notices import FailureNotices
from etcslab.stm_control.onboard import Onboard
from etcslab.stm_control.order_table import Condition, Row
from etcslab.stm_control.peer import Stm
from etcslab.stm_control.state_orders import StateOrders
from etcslab.stm_control.transitions import Transitions
from labcore.emulation.emulator import SECOND_US, Emulator, Factory, FaultRow, Setup
from labcore.events.kernel import AirgapForNtc, KernelStatus
from labcore.events.ntc import NtcStatus


def _changed(row: str, holds: Condition) -> Factory:
    return with_part(parts.with_row(replace(parts.ROWS[row], holds=holds)))


def not_in_state(row: str, state: StmState) -> Factory:
    return _changed(row, lambda onboard, stm: stm.state is not state and parts.ROWS[row].holds(onboard, stm))


def _in_its_level(onboard: Onboard, stm: Stm) -> bool:
    return onboard.level_stm == stm.nid_stm


def _in_its_level_past_sb(onboard: Onboard, stm: Stm) -> bool:
    unsupervised = onboard.kernel.mode in (Mode.SH, Mode.PS, Mode.TR) and _in_its_level(onboard, stm)
    return unsupervised or parts.ROWS["A9"].holds(onboard, stm)


def _past_tr(onboard: Onboard) -> bool:
    return onboard.kernel.mode in (Mode.PT, Mode.UN)


class ActivatesEarly(StateOrders):
    def applicable(self, stm: Stm) -> Row | None:
        onboard = self.onboard
        leaving = any(other.awaits(StateOrder.CCS) for other in onboard.stms.values())
        if leaving and stm.available and not stm.pending and _in_its_level(onboard, stm):
            return None if stm.active else parts.ROWS["A9"]
        return super().applicable(stm)


class TrustsFirstReport(StateOrders):
    def reported(self, link: Link, state: int, first: bool) -> None:
        stm = self.onboard.stm(link.nid_stm)
        if stm.state is StmState.NP and state not in (StmState.PO, StmState.FA):
            stm.state = StmState(state)
        super().reported(link, state, first)


class OrdersPo(StateOrders):
    def restarts(self, stm: Stm, state: int, first: bool) -> bool:
        restarts = super().restarts(stm, state, first)
        if restarts and stm.state is not StmState.NP:
            self.onboard.send(stm, Packet(14, {"NID_STMSTATEORDER": StmState.PO.value}))
        return restarts


def remembering_stms(setup: Setup) -> Emulator:
    states: dict[int, StmState] = {}

    class Remembering(StateOrders):
        def connected(self, link: Link) -> None:
            super().connected(link)
            stm = self.onboard.stm(link.nid_stm)
            stm.state = states.get(stm.nid_stm, stm.state)

        def state_changed(self, stm: Stm) -> None:
            states[stm.nid_stm] = stm.state

    return reference(setup, [Remembering])


class BarsAfterAnyClose(Links):
    def remove(self, link: Link, *, final: bool) -> None:
        super().remove(link, final=True)


class NoNtcAvailable(StateOrders):
    def status(self, others: NtcStatus) -> NtcStatus:
        return replace(super().status(others), available_ntcs=())


def associating(choose: Callable[[Associations, int, int], int]) -> Factory:
    """`choose` takes the NID_NTC and the system version of a level transition order."""

    class Mistaken(Transitions):
        def _associate(self, before: KernelStatus, moved: bool) -> None:
            order, associations = self.onboard.kernel.announcement, self.onboard.associations
            if order and order.nid_ntc is not None:
                chosen = choose(associations, order.nid_ntc, order.system_version)
                associations.kept.setdefault(order.nid_ntc, chosen)
            super()._associate(before, moved)

    return with_part(Mistaken)


class DataByNumber(Transitions):
    def airgap(self, data: AirgapForNtc) -> None:
        self.onboard.associations.kept.setdefault(data.nid_ntc, data.nid_ntc)


def taking_as_installed(installed: bool) -> Factory:
    class Misconfigured(Unavailability):
        def advance(self) -> None:
            onboard, nid_stm = self.onboard, self.onboard.level_stm
            known = (nid_stm,) if installed and nid_stm is not None else ()
            onboard.options = replace(onboard.options, installed_stms=known)
            super().advance()

    return with_part(Misconfigured)


class IgnoresLoss(Unavailability):
    def status(self, others: NtcStatus) -> NtcStatus:
        stm = self.expected()
        return others if stm and stm.active else super().status(others)


def braking_on(unless: Callable[[Onboard, Stm], bool]) -> Factory:
    """An on-board that keeps the brake where `unless` holds."""

    class Stubborn(Unavailability):
        def released(self, stm: Stm) -> bool:
            return super().released(stm) and not unless(self.onboard, stm)

    return with_part(Stubborn)


def _other_ntc(onboard: Onboard, stm: Stm) -> bool:
    return onboard.level_stm not in (None, stm.nid_stm)


class ShownAtOnceInNl(Unavailability):
    non_leading_delay_us = SECOND_US


class MissingAtAnyValidation(FailureNotices):
    def kernel_changed(self, before: KernelStatus) -> None:
        kernel = self.onboard.kernel
        self.onboard.kernel = replace(kernel, start_of_mission=True)
        super().kernel_changed(before)
        self.onboard.kernel = kernel


_PO, _CO, _DE, _CS, _HS, _DA = (StmState[name] for name in ("PO", "CO", "DE", "CS", "HS", "DA"))
_LEFT_OUT = {"A16": (_DE, _CS, _HS, _DA), "B16": (_CO, _DE, _CS, _HS, _DA), "I16": (_PO, _DE)}

FAULT_ROWS: list[FaultRow] = [
    # Installation and association
    ("knows_no_stm", "035/10.1.1.1", "Ignores the list of installed STMs", taking_as_installed(False)),
    ("knows_every_stm", "035/10.1.1.1", "Takes the STM of any level as installed", taking_as_installed(True)),
    ("no_ntc_available", "035/10.1.1.3", "Takes no level NTC as available", with_part(NoNtcAvailable)),
    (
        "table_in_version_1",
        "035/10.2.1.2a",
        "Uses the look-up table for an order of system version 1",
        associating(lambda known, nid_ntc, version: known.trackside_choice(nid_ntc, 2)),
    ),
    (
        "announces_unavailable_stm",
        "035/10.2.1.2a",
        "Takes the table's first STM, available or not",
        associating(lambda known, nid_ntc, version: known.table.get(nid_ntc, (nid_ntc,))[0]),
    ),
    (
        "airgap_data_by_number",
        "035/10.2.1.2b",
        "Ignores the look-up table for airgap data",
        with_part(DataByNumber),
    ),
    # Orders
    (
        "two_active_stms",
        "035/4.1.1.3",
        "Activates an STM while the last one is still active",
        with_part(ActivatesEarly),
    ),
    (
        "fails_at_co_request",
        "035/8.2.1.6",
        "Answers the request for CO with the order to FA",
        ordering("A2", StateOrder.FA),
    ),
    (
        "trusts_first_report",
        "035/10.3.2.3",
        "Takes an unknown STM to be in whatever state it reports",
        with_part(TrustsFirstReport),
    ),
    ("remembers_stms", "035/10.3.2.4 A15", "Keeps the STMs' states while it has no power", remembering_stms),
    (
        "de_without_train_data",
        "035/10.3.2.4 A3",
        "Orders DE before the train data are validated",
        _changed("A3", lambda onboard, stm: stm.request == _DE),
    ),
    (
        "da_in_any_mode",
        "035/10.3.2.4 A9",
        "Orders DA in the STM's level in SH, PS and TR too",
        _changed("A9", _in_its_level_past_sb),
    ),
    (
        "q16_at_first_report",
        "035/10.3.2.4 Q16",
        "Orders FA at any trip report in PT or UN",
        _changed("Q16", lambda onboard, stm: stm.tripped(onboard.now_us) and _past_tr(onboard)),
    ),
    ("hasty_c16", "035/10.3.2.4 C16", "Waits only 9 s for a state report", time_limit("C16", 9)),
    ("hasty_d16", "035/10.3.2.4 D16", "Waits only 4 s for the report of DA", time_limit("D16", 4)),
    ("hasty_e16", "035/10.3.2.4 E16", "Waits only 9 s after a conditional order", time_limit("E16", 9)),
    *(
        (
            f"no_{row.lower()}_in_{state.name.lower()}",
            f"035/10.3.2.4 {row}",
            f"Leaves condition {row} out for an STM in {state.name}",
            not_in_state(row, state),
        )
        for row, states in _LEFT_OUT.items()
        for state in states
    ),
    (
        "unsent_de_order",
        "035/10.3.2.6",
        "Waits for the report of DE without having sent the order",
        packet(14, NID_STMSTATEORDER=StateOrder.DE).drop(),
    ),
    ("orders_po", "035/10.3.2.6.1", "Orders PO to an STM that starts afresh", with_part(OrdersPo)),
    (
        "refuses_reconnection",
        "035/10.3.3.7",
        "Refuses a connection after a non-final close",
        with_part(BarsAfterAnyClose),
    ),
    # The brake and the messages
    (
        "no_brake_for_lost_stm",
        "035/4.1.1.4",
        "Does not brake when the active STM disconnects",
        with_part(IgnoresLoss),
    ),
    (
        "keeps_brake_in_da",
        "035/10.3.3.6a",
        "Keeps the brake when the STM is back in DA",
        braking_on(lambda onboard, stm: stm.connected and stm.state is _DA),
    ),
    (
        "keeps_brake_in_etcs_level",
        "035/10.3.3.6b",
        "Keeps the brake when the level becomes 0 to 3",
        braking_on(lambda onboard, stm: onboard.kernel.level is not Level.NTC),
    ),
    (
        "keeps_brake_in_other_ntc",
        "035/10.3.3.6c",
        "Keeps the brake in the level of another STM",
        braking_on(_other_ntc),
    ),
    (
        "keeps_brake_after_sn",
        "035/10.3.3.6d",
        "Keeps the brake when SN is left in the same level",
        braking_on(lambda onboard, stm: _in_its_level(onboard, stm) and onboard.kernel.mode is not Mode.SN),
    ),
    (
        "keeps_brake_at_isolation",
        "035/10.3.3.6e",
        "Keeps the brake when the STM is isolated",
        braking_on(lambda onboard, stm: onboard.isolated(stm.nid_stm)),
    ),
    (
        "unavailable_at_once_in_nl",
        "035/10.3.3.8",
        "Shows an STM as not available after 1 s in NL",
        with_part(ShownAtOnceInNl),
    ),
    (
        "missing_at_any_validation",
        "035/10.14.1.2",
        "Shows a starting STM as failed during a mission too",
        with_part(MissingAtAnyValidation),
    ),
]
