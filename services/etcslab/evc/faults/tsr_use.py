"""Faults in how the kernel reads, keeps and records a TSR."""

from dataclasses import replace

from ertms import airgap
from ertms.codec import Bits, DecodeError
from ertms.juridical import Record
from etcslab.evc.faults.builders import with_parts
from etcslab.evc.outputs.recorder import Recorder
from etcslab.evc.procedures.deletion import TABLE, Deletion, Row
from etcslab.evc.stored.position import Position
from etcslab.evc.stored.tsrs import Tsrs
from etcslab.evc.values.locations import Restriction
from etcslab.evc.values.modes import modes
from etcslab.evc.values.stored_data import Delete
from etcslab.evc.values.trackside import TracksideItem
from labcore.emulation.emulator import FaultRow

TSR_PACKET = 65
_LANGUAGES = {
    Record.TELEGRAM_FROM_BALISE: airgap.balise,
    Record.MESSAGE_FROM_LOOP: airgap.loop,
    Record.MESSAGE_FROM_RBC: airgap.radio,
}


class KeepsTsrs(Deletion):
    table = TABLE | {Delete.TSRS: Row(modes("NP"))}


class AlwaysMetres(Tsrs):
    def _read(self, tsr: TracksideItem) -> Restriction:
        return super()._read(replace(tsr, values=tsr.values | {"Q_SCALE": 1}))


class WrongGroup(Tsrs):
    """Measures from the latest other group, or from the start of the journey if there is none."""

    position: Position

    def _read(self, tsr: TracksideItem) -> Restriction:
        right = tsr.source.group if tsr.infill is None else None
        others = [group.track_mm for group in self.position.groups if group is not right]
        return super()._read(tsr.referred_to(tsr.source.facing * others[-1] if others else 0.0))


class FrontOnly(Tsrs):
    def _read(self, tsr: TracksideItem) -> Restriction:
        return super()._read(tsr)._replace(for_whole_train=False)


class NeverRevokes(Tsrs):
    def revoke(self, revocation: TracksideItem) -> None:
        return


def _holds_tsr(record: Record, data: Bits) -> bool:
    raw = data.to_bytes()
    version = 1 if record is not Record.MESSAGE_FROM_RBC and raw[0] >> 4 & 7 == 1 else 2
    try:
        return _LANGUAGES[record](version).decode(raw).find(TSR_PACKET) is not None
    except DecodeError:
        return False


class OmitsTsrRecords(Recorder):
    def write(self, record: Record, **content: object) -> None:
        data = content.get("DATA")
        if not (record in _LANGUAGES and isinstance(data, Bits) and _holds_tsr(record, data)):
            super().write(record, **content)


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    ("ignores_q_scale", "026/7.5.1.129", "Reads the distances of a TSR as metres",
        with_parts(AlwaysMetres)),
    ("wrong_balise_group", "026/3.6.2", "Measures a TSR from the wrong balise group",
        with_parts(WrongGroup)),
    ("ignores_train_length", "026/3.11.5.3", "Ends every TSR when the front end leaves it",
        with_parts(FrontOnly)),
    ("ignores_tsr_revocation", "026/3.11.5.5", "Keeps a TSR that is revoked",
        with_parts(NeverRevokes)),
    ("keeps_tsr_in_every_mode", "026/4.10.1.3", "Does not delete TSRs on entering a mode",
        with_parts(KeepsTsrs)),
    ("omits_tsr_record", "027/4.3.1.1", "Does not record a telegram or message that holds a TSR",
        with_parts(OmitsTsrRecords)),
]
# fmt: on
