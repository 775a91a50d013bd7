"""Gathers balise telegrams into groups (026 §3.16.2.2)."""

from ertms.juridical import Record
from etcslab.evc.airgap import telegrams
from etcslab.evc.airgap.balise_covers import BaliseCovers
from etcslab.evc.airgap.group_reading import MAX_SPACING_MM, Balise, GroupReading
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.outputs import WriteRecord
from etcslab.evc.values.trackside import Medium
from etcslab.evc.values.transitions import Trigger
from etcslab.evc.values.versions import SUPPORTED_VERSIONS
from labcore.events.trackside import BaliseTelegram

_TOLERANCE_MM = 100


@part
class BaliseReader:
    emit: Emit
    odometer: Odometer
    position: Position
    covers: BaliseCovers

    def __post_init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self.reading: GroupReading | None = None

    def receive(self, event: BaliseTelegram) -> None:
        odometer, telegram = self.odometer, telegrams.read(event.shaped, Medium.BALISE)
        if telegram:
            self.emit(WriteRecord(Record.TELEGRAM_FROM_BALISE, {"DATA": telegram.bits}))
        if self.position.is_reverse(odometer.running_direction):  # 026 §3.14.3.6
            return
        if telegram and telegram.version not in SUPPORTED_VERSIONS:  # 026 §3.17.3.5
            if telegram.version:
                self.emit(Trigger.VERSION_TOO_HIGH)
            return
        if telegram and self.covers.cover(telegram):
            return
        if telegram and self.reading and not self.reading.takes(telegram):
            self._conclude(self.reading)
        reading = self.reading = self.reading or GroupReading(
            odometer.now_us, odometer.running_direction, odometer.reading_mm
        )
        reading.last_mm = odometer.reading_mm
        if telegram:
            reading.balises[telegram.header["N_PIG"]] = Balise(telegram, odometer.reading_mm)
        else:
            reading.undecoded += 1

    def find_end_of_group(self) -> None:
        """A group ends with its last balise, or where that would have been (026 §3.16.2.2.2)."""
        if reading := self.reading:
            reach_mm = reading.outstanding * MAX_SPACING_MM + _TOLERANCE_MM
            if reading.outstanding <= 0 or self.odometer.moved(reading.last_mm, reach_mm):
                self._conclude(reading)

    def _conclude(self, reading: GroupReading) -> None:
        self.reading = None
        self.emit(reading)
