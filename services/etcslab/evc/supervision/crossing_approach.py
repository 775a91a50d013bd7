"""When the speed of an unprotected level crossing replaces the stop in rear of it (026 §5.16)."""

from ertms.braking import KMH, substitution_location
from etcslab.evc.stored.authority import Authority
from etcslab.evc.stored.level_crossings import Crossing, CrossingApproached, LevelCrossings
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.supervision.approach import Approach
from etcslab.evc.supervision.braking_model import BrakingModel
from etcslab.evc.supervision.monitoring_type import MonitoringType
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.locations import Front
from etcslab.evc.values.modes import WITH_AUTHORITY
from etcslab.evc.values.targets import End, SupervisedTarget

_JUST_BEHIND_MM = 1


@part
class CrossingApproach:
    emit: Emit
    odometer: Odometer
    mode: StoredMode
    position: Position
    authority: Authority
    crossings: LevelCrossings
    model: BrakingModel
    approach: Approach
    monitoring: MonitoringType

    def _supervised(self) -> list[Crossing]:
        if self.mode.current not in WITH_AUTHORITY:
            return []
        return [each for each in self.crossings.closed() if each.start_mm <= self.authority.end_mm]

    def _target(self, crossing: Crossing) -> SupervisedTarget:
        return self.model.target_at(End(crossing.start_mm, crossing.start_mm))

    def substitute_if_due(self) -> None:
        for crossing in self._supervised():
            if (front := self._front_that_may_pass(crossing)) is not None:
                self.emit(CrossingApproached(crossing, self.position.front_mm(front) - _JUST_BEHIND_MM))

    def _front_that_may_pass(self, crossing: Crossing) -> Front | None:
        if crossing.stopping_area_mm is not None:
            return (
                Front.ESTIMATED if self._has_stopped(crossing.start_mm, crossing.stopping_area_mm) else None
            )
        eoa, svl = self._target(crossing).limits  # 026 §5.16.3.2
        location_m, by_svl = substitution_location(
            eoa, svl, crossing.speed_kmh * KMH, self.approach.measured, self.position.accuracy_mm / 1000
        )
        front = Front.MAX_SAFE if by_svl else Front.ESTIMATED
        return front if self.position.passed(1000 * location_m, front) else None

    def _has_stopped(self, start_mm: float, area_mm: float) -> bool:
        """026 §5.16.2.1."""
        return self.odometer.standstill and start_mm - area_mm <= self.position.front_mm() <= start_mm

    def indicate_if_due(self) -> None:
        """026 §5.16.1.4 a."""
        if displayed := self.monitoring.displayed:
            for crossing in self._supervised():
                if not crossing.indicated and displayed.identity == self._target(crossing).identity:
                    self.emit(CrossingApproached(crossing))
