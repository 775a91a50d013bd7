"""Messages from a Euroloop (026 §3.9.2)."""

from typing import NamedTuple

from ertms.juridical import Record
from etcslab.evc.airgap import telegrams
from etcslab.evc.airgap.acceptance import TracksideMessage
from etcslab.evc.airgap.packets import PacketSplitter
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.locations import identity_of
from etcslab.evc.values.outputs import WriteRecord
from etcslab.evc.values.stored_data import LoopIdentified
from etcslab.evc.values.trackside import Medium, Source, TracksideItem
from labcore.events.trackside import LoopTelegram


class _Announced(NamedTuple):
    identity: int
    code: int
    nominal: int | None


@part
class LoopReceiver:
    emit: Emit
    odometer: Odometer
    position: Position
    splitter: PacketSplitter

    def __post_init__(self) -> None:
        self.delete_marker()

    def delete_marker(self) -> None:
        self._announced: _Announced | None = None

    def take_marker(self, marker: TracksideItem) -> None:
        nominal = marker.source.nominal
        self._announced = _Announced(
            identity_of(marker.source.nid_c, marker["NID_LOOP"]),
            marker["Q_SSCODE"],
            nominal if marker["Q_LOOPDIR"] or nominal is None else -nominal,
        )

    def receive(self, event: LoopTelegram) -> None:
        """The receiver hears nothing without the spread spectrum code, which the marker gives it."""
        announced, telegram = self._announced, telegrams.read(event.shaped, Medium.LOOP)
        if announced is None or event.code != announced.code or telegram is None:
            return
        self.emit(WriteRecord(Record.MESSAGE_FROM_LOOP, {"DATA": telegram.bits}))
        header = telegram.header
        if telegram.valid and identity_of(header["NID_C"], header["NID_LOOP"]) == announced.identity:
            facing = self.position.facing(self.odometer.running_direction)
            source = Source(
                Medium.LOOP,
                telegram.version,
                self.odometer.now_us,
                header["NID_C"],
                facing,
                announced.nominal,
            )
            self.emit(LoopIdentified(source))
            self.emit(TracksideMessage(self.splitter.items([telegram.packets], source)))
