"""Reversing areas and the distance to run in RV (026 §3.15.4, §5.13)."""

import math

from ertms.modes import Mode
from etcslab.evc.stored.acknowledgements import Acknowledgements
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.stored.train_interface import TrainInterface
from etcslab.evc.values.brakes import ApplyBrake, BrakeCause, ReleaseBrake
from etcslab.evc.values.driver import Ask
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.modes import WITH_AUTHORITY
from etcslab.evc.values.stored_data import DeleteBeyond
from etcslab.evc.values.trackside import KMH_PER_STEP, TracksideItem
from labcore.events.display import Acknowledgement
from labcore.events.train import Direction


@part
class Reversing:
    emit: Emit
    odometer: Odometer
    train: TrainInterface
    mode: StoredMode
    acknowledgements: Acknowledgements
    position: Position

    def __post_init__(self) -> None:
        self.delete()

    def delete(self) -> None:
        self._start_mm = self._end_mm = self._reference_mm = math.inf
        self._distance_mm: float | None = None
        self.speed_kmh = 0

    def take_area(self, area: TracksideItem) -> None:
        self._start_mm = area.origin_mm + area.mm("D_STARTREVERSE")
        self._end_mm = self._reference_mm = self._start_mm + area.mm("L_REVERSEAREA")

    def take_limits(self, limits: TracksideItem) -> None:
        self._distance_mm = limits.mm_or_infinite("D_REVERSE")
        self.speed_kmh = limits["V_REVERSE"] * KMH_PER_STEP

    def delete_beyond(self, limit: DeleteBeyond) -> None:
        """The reference stays where it was, 026 §3.15.4.2.1.1."""
        self._end_mm = min(self._end_mm, limit.location_mm)

    @property
    def permitted(self) -> bool:
        ready = self._distance_mm is not None and self.odometer.standstill
        in_area = ready and self._start_mm <= self.position.front_mm() <= self._end_mm
        return in_area and self.mode.current in WITH_AUTHORITY

    def remaining_m(self) -> int | None:
        """The distance still to run, 026 §4.4.18.1.5."""
        if self._distance_mm is None or math.isinf(end_mm := self._reference_mm - self._distance_mm):
            return None
        return round(max(self.position.front_mm() - end_mm, 0) / 1000)

    def supervise(self) -> None:
        wanted = self.permitted and self.train.inputs.direction is Direction.BACKWARD
        if wanted != self.acknowledgements.is_asked(Acknowledgement.RV):
            self.emit(Ask(Acknowledgement.RV, wanted))
        if self._distance_mm is None or self.mode.current is not Mode.RV:
            return
        if self.position.passed(self._reference_mm - self._distance_mm):
            self.emit(ReleaseBrake(BrakeCause.RV_DISTANCE))
        elif self.odometer.direction == -self.position.orientation:
            self.emit(ApplyBrake(BrakeCause.RV_DISTANCE))
