"""The integrity alarm of the balise transmission (026 §3.15.7)."""

from etcslab.evc.stored.big_metal_masses import BigMetalMasses
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.modes import ETCS_LEVELS, modes
from etcslab.evc.values.transitions import Equipment
from labcore.events.trackside import BtmAlarm

_IMMUNITY_MM = 300_000  # D_Metal, 026 §A.3.1
_IGNORED_IN = modes("NP RV IS SF")  # 026 §4.4.18.1.11


@part
class BtmAlarmMonitor:
    emit: Emit
    odometer: Odometer
    mode: StoredMode
    level: StoredLevel
    masses: BigMetalMasses

    def __post_init__(self) -> None:
        self._active = False
        self._from_mm: float | None = None

    def take(self, alarm: BtmAlarm) -> None:
        self._active = alarm.active

    def supervise(self) -> None:
        if not self._active or self.mode.current in _IGNORED_IN or self.masses.hold_antenna():
            self._from_mm = None
            return
        if self._from_mm is None:
            self._from_mm = self.odometer.reading_mm
        in_etcs_level = self.level.valid and self.level.current in ETCS_LEVELS
        if in_etcs_level or self.odometer.moved(self._from_mm, _IMMUNITY_MM):
            self.emit(Equipment.SAFETY_CRITICAL_FAULT)
