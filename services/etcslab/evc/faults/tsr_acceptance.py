"""Faults in which TSRs the kernel accepts."""

from typing import Any

from ertms.codec import Packet
from ertms.modes import Level
from etcslab.evc.airgap.acceptance import Acceptance
from etcslab.evc.airgap.acceptance_tables import level_row
from etcslab.evc.airgap.filters import Decision, LevelFilter, ModeFilter
from etcslab.evc.airgap.packets import PacketSplitter
from etcslab.evc.faults.builders import with_parts
from etcslab.evc.faults.tsr_use import TSR_PACKET, KeepsTsrs
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.position import Position
from etcslab.evc.values.kinds import Kind
from etcslab.evc.values.trackside import Medium, Source, TracksideItem
from labcore.emulation.emulator import FaultRow


def tsr_by_level(from_rbc: str = "", not_from_rbc: str = "") -> type[LevelFilter]:
    """Replaces the TSR's row. Its cells are those of the levels 0, NTC, 1, 2 and 3."""

    def changed(table: dict[Kind, Any], row: str) -> dict[Kind, Any]:
        return table | {Kind.TSR: level_row(row)} if row else table

    tables = {
        "from_rbc": changed(LevelFilter.from_rbc, from_rbc),
        "not_from_rbc": changed(LevelFilter.not_from_rbc, not_from_rbc),
    }
    return type("ChangedRow", (LevelFilter,), tables)


def rejecting(medium: Medium) -> type[Acceptance]:
    class Rejecting(Acceptance):
        def _decide(self, item: TracksideItem) -> Decision:
            rejected = item.kind is Kind.TSR and item.source.medium is medium
            return Decision.REJECTED if rejected else super()._decide(item)

    return Rejecting


class EveryTsr(Acceptance):
    """A TSR that has no reference is measured from the LRBG."""

    level: StoredLevel
    position: Position

    def _lets_pass(self, tsr: TracksideItem) -> bool:
        return True

    def _located(self, item: TracksideItem) -> TracksideItem | None:
        located, lrbg = super()._located(item), self.position.lrbg
        if located is None and lrbg and item.kind is Kind.TSR and self._lets_pass(item):
            return item.referred_to(item.source.facing * lrbg.track_mm)
        return located

    def _decide(self, item: TracksideItem) -> Decision:
        passes = item.kind is Kind.TSR and self._lets_pass(item)
        return Decision.ACCEPTED if passes else super()._decide(item)


class LoopTsrOutsideLevel1(EveryTsr):
    def _lets_pass(self, tsr: TracksideItem) -> bool:
        return tsr.source.medium is Medium.LOOP and self.level.current is not Level.L1


class InfillTsrInAnyMode(EveryTsr):
    def _lets_pass(self, tsr: TracksideItem) -> bool:
        return tsr.infill is not None and self.level.current is Level.L1


class TsrInAnyMode(ModeFilter):
    def accepts(self, item: TracksideItem) -> bool:
        return item.kind is Kind.TSR or super().accepts(item)


class LosesBufferedTsrs(Acceptance):
    def release_buffer(self) -> None:
        for items in self._buffer:
            items[:] = [item for item in items if item.kind is not Kind.TSR]
        super().release_buffer()


class AnyDirection(PacketSplitter):
    def _applies(self, packet: Packet, source: Source) -> bool:
        return packet.number == TSR_PACKET or super()._applies(packet, source)


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    ("rejects_balise_tsr", "026/4.8.3.1", "Rejects every TSR from a balise",
        with_parts(rejecting(Medium.BALISE))),
    ("rejects_radio_tsr", "026/4.8.3.1", "Rejects every TSR from the RBC",
        with_parts(rejecting(Medium.RADIO))),
    ("rejects_loop_tsr", "026/4.8.3.1", "Rejects every TSR from a loop",
        with_parts(rejecting(Medium.LOOP))),
    ("accepts_tsr_before_train_data_ack", "026/4.8.3.1", "Accepts a TSR while train data is unacknowledged",
        with_parts(tsr_by_level(from_rbc="R2 R2 R2 A A"))),
    ("accepts_radio_tsr_in_level_1", "026/4.8.3.1",
        "Accepts a TSR from the RBC in level 1 with no transition order",
        with_parts(tsr_by_level(from_rbc="R2 R2 A A3 A3"))),
    ("accepts_radio_tsr_in_level_0", "026/4.8.3.1",
        "Accepts a TSR from the RBC in level 0 with no transition order",
        with_parts(tsr_by_level(from_rbc="A R2 R2 A3 A3"))),
    ("accepts_radio_tsr_in_level_ntc", "026/4.8.3.1",
        "Accepts a TSR from the RBC in level NTC with no transition order",
        with_parts(tsr_by_level(from_rbc="R2 A R2 A3 A3"))),
    ("accepts_balise_tsr_in_level_ntc", "026/4.8.3.1",
        "Accepts a TSR from a balise in level NTC with no transition order",
        with_parts(tsr_by_level(not_from_rbc="A A A A8 A8"))),
    ("accepts_inhibited_tsr", "026/4.8.3.1",
        "Accepts a revocable TSR from a balise although the RBC inhibits it",
        with_parts(tsr_by_level(not_from_rbc="A R1,2 A A A"))),
    ("accepts_loop_tsr_outside_level_1", "026/4.8.3.1", "Accepts a TSR from a loop in any level but 1",
        with_parts(LoopTsrOutsideLevel1)),
    ("accepts_infill_tsr_in_any_mode", "026/4.8.4.1.1", "Accepts an infill TSR in level 1 outside FS and LS",
        with_parts(InfillTsrInAnyMode)),
    ("accepts_tsr_in_any_mode", "026/4.8.4",
        "Accepts a TSR in the modes that reject it, and keeps it in every mode",
        with_parts(TsrInAnyMode, KeepsTsrs)),
    ("accepts_every_tsr", "026/4.8.1.2", "Passes every TSR through all filters, and keeps it in every mode",
        with_parts(EveryTsr, KeepsTsrs)),
    ("loses_transition_buffer", "026/4.8.5.5", "Loses the TSRs that wait in the transition buffer",
        with_parts(LosesBufferedTsrs)),
    ("ignores_q_dir", "026/3.6.3.1.3", "Takes a TSR that is for the other direction",
        with_parts(AnyDirection)),
]
# fmt: on
