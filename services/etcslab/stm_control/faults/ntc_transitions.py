"""Faults in the transitions from one NTC to another."""

from __future__ import annotations

from dataclasses import replace

from ertms.codec import Packet
from ertms.modes import Mode
from ertms.stm.states import StateOrder, StmState
from etcslab.stm_control.dmi_function import DmiObjects
from etcslab.stm_control.emergency_brake import TripBrake, Unavailability
from etcslab.stm_control.faults import parts
from etcslab.stm_control.faults.builders import ordering, with_part
from etcslab.stm_control.links import Link
from etcslab.stm_control.onboard import Onboard
from etcslab.stm_control.order_table import Condition
from etcslab.stm_control.peer import Stm, Trigger
from etcslab.stm_control.status_packets import StatusSender
from etcslab.stm_control.supervision import TransitionSpeeds
from etcslab.stm_control.transitions import LEAVING_TRIGGERS, Transitions
from labcore.emulation.emulator import Factory, FaultRow
from labcore.events.kernel import KernelStatus
from labcore.events.ntc import NtcStatus
from labcore.events.train import MM_S_PER_KMH


def _braking(status: NtcStatus) -> NtcStatus:
    return replace(status, commands=replace(status.commands, emergency_brake=True))


def _with_condition(row: str, holds: Condition) -> Factory:
    return with_part(parts.with_row(replace(parts.ROWS[row], holds=holds)))


def _announced(onboard: Onboard, stm: Stm) -> bool:
    return onboard.announced_stm == stm.nid_stm


def _in_its_level(onboard: Onboard, stm: Stm) -> bool:
    return onboard.level_stm == stm.nid_stm and onboard.kernel.mode in (Mode.SN, Mode.SL, Mode.NL)


class PassesOverStartingStm(Transitions):
    def _select(self, nid_ntc: int | None) -> None:
        if nid_ntc is not None:
            self.onboard.associations.by_trackside(nid_ntc, system_version=2)


class ChangesStmWithinLevel(Transitions):
    def advance(self) -> None:
        onboard, nid_ntc, serving = self.onboard, self.onboard.kernel.nid_ntc, self.onboard.level_stm
        if nid_ntc is None or serving is None or not onboard.stm(serving).active:
            return
        best = onboard.associations.trackside_choice(nid_ntc, system_version=2)
        if best != serving and onboard.stm(best).available:
            onboard.associations.kept[nid_ntc] = best
            onboard.stm(serving).triggers.add(Trigger.LEFT_FOR_NTC_BY_TRACKSIDE)


class KeepsAssociationOfLeftLevel(Transitions):
    def kernel_changed(self, before: KernelStatus) -> None:
        kept = dict(self.onboard.associations.kept)
        super().kernel_changed(before)
        if self.onboard.kernel.mode is not Mode.SB:
            self.onboard.associations.kept.update(kept)


def dismissing_shared_stm(*, by_trackside: bool) -> type[Transitions]:
    class Dismisses(Transitions):
        def _change_level(self, left: int | None) -> None:
            super()._change_level(left)
            onboard = self.onboard
            ordered = onboard.kernel.level_order is not None
            if left is not None and left == onboard.level_stm and ordered == by_trackside:
                onboard.stm(left).triggers.add(LEAVING_TRIGGERS[True, by_trackside])

    return Dismisses


class OverlooksChangeOfNtc(StatusSender):
    def is_news(self, link: Link, packet: Packet) -> bool:
        told = link.told.get(packet.number)
        if packet.number == 5 and told:
            return any(packet[name] != told[name] for name in ("M_LEVEL", "M_MODESTM"))
        return super().is_news(link, packet)


class TellsActiveStmAlone(StatusSender):
    def is_news(self, link: Link, packet: Packet) -> bool:
        others_active = any(stm.active for stm in self.onboard.stms.values() if stm.nid_stm != link.nid_stm)
        if packet.number == 5 and 5 in link.told and others_active:
            link.told[5] = packet
        return super().is_news(link, packet)


class ReleasesAtFailure(TripBrake):
    def released(self, stm: Stm) -> bool:
        return stm.failed or super().released(stm)


class BrakesInNonLeading(Unavailability):
    def status(self, others: NtcStatus) -> NtcStatus:
        stm = self.expected()
        if stm and stm.failed and self.onboard.kernel.mode is Mode.NL:
            return _braking(others)
        return super().status(others)


class MaxSpeedBeforeBorder(TransitionSpeeds):
    def status(self, others: NtcStatus) -> NtcStatus:
        onboard, status = self.onboard, super().status(others)
        if self.max_speed_kmh is None or self.owner != onboard.announced_stm:
            return status
        too_fast = abs(onboard.outside.motion.speed_at(onboard.now_us)) > self.max_speed_kmh * MM_S_PER_KMH
        return _braking(status) if too_fast else status


class DropsMaxSpeedAtDaOrder(TransitionSpeeds):
    def ends_past_border(self, stm: Stm) -> bool:
        return stm.active or super().ends_past_border(stm)


class KeepsObjectsOfOldStm(DmiObjects):
    def _dismissed(self, stm: Stm) -> bool:
        return stm.order is StateOrder.CCS and stm.state is StmState.CS

    def shows(self, stm: Stm) -> bool:
        return super().shows(stm) or self._dismissed(stm)

    def deactivate(self, nid_stm: int) -> None:
        if not self._dismissed(self.onboard.stm(nid_stm)):
            super().deactivate(nid_stm)

    def withdraw(self, stm: Stm) -> None:
        if not self._dismissed(stm):
            super().withdraw(stm)


FAULT_ROWS: list[FaultRow] = [
    (
        "passes_over_starting_stm",
        "035/10.2.1.2c",
        "With no STM of the selected level available, takes the first even if it is failed or isolated",
        with_part(PassesOverStartingStm),
    ),
    (
        "changes_stm_within_level",
        "035/10.2.1.3",
        "Changes to an STM of higher priority once it is available",
        with_part(ChangesStmWithinLevel),
    ),
    (
        "keeps_association_of_left_level",
        "035/10.2.1.3",
        "Keeps the STM of a level NTC that has been left",
        with_part(KeepsAssociationOfLeftLevel),
    ),
    (
        "a4b_for_same_stm",
        "035/10.3.2.4 A4b",
        "Orders CS at a border although the STM serves both NTCs",
        with_part(dismissing_shared_stm(by_trackside=True)),
    ),
    (
        "b4b_for_same_stm",
        "035/10.3.2.4 B4b",
        "Orders CS although the STM serves the selected NTC too",
        with_part(dismissing_shared_stm(by_trackside=False)),
    ),
    (
        "two_stms_in_hs",
        "035/10.3.2.4 A6",
        "Orders HS while another STM is in HS",
        _with_condition("A6", _announced),
    ),
    (
        "two_stms_in_da",
        "035/10.3.2.4 A9",
        "Orders DA while another STM is in DA",
        _with_condition("A9", _in_its_level),
    ),
    (
        "unconditional_b4b",
        "035/10.3.2.7",
        "Orders CS unconditionally when the driver selects another NTC",
        ordering("B4b", StateOrder.CS),
    ),
    (
        "releases_trip_brake_at_failure",
        "035/10.3.3.3",
        "Releases the trip brake before standstill",
        with_part(ReleasesAtFailure),
    ),
    (
        "brakes_for_stm_in_nl",
        "035/10.3.3.4",
        "Brakes in NL for a failed STM",
        with_part(BrakesInNonLeading),
    ),
    (
        "overlooks_change_of_ntc",
        "035/10.5.1.1a",
        "Does not tell a change from one NTC to another",
        with_part(OverlooksChangeOfNtc),
    ),
    (
        "status_to_active_stm_only",
        "035/10.5.1.1a",
        "Tells a change of mode or level to the active STM alone",
        with_part(TellsActiveStmAlone),
    ),
    (
        "max_speed_before_border",
        "035/10.12.1.1",
        "Brakes for the STM max speed before the border",
        with_part(MaxSpeedBeforeBorder),
    ),
    (
        "drops_max_speed_at_da_order",
        "035/10.12.2.1",
        "Ends the STM max speed at the order to DA",
        with_part(DropsMaxSpeedAtDaOrder),
    ),
    (
        "keeps_objects_of_old_stm",
        "035/13.2.1.2",
        "Keeps the objects of an STM that obeys a conditional order",
        with_part(KeepsObjectsOfOldStm),
    ),
]
