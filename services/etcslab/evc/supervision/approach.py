"""Where the train is, at its present speed, with respect to a supervision limit (026 §3.13.9.3)."""

import math
from typing import ClassVar

from ertms.braking import KMH, Limit, Limits, Measurement, TargetKind
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.values.effect import part
from etcslab.evc.values.locations import Front
from etcslab.evc.values.targets import SupervisedTarget
from labcore.emulation.emulator import SECOND_US

_STEP_US = 500_000
_RESOLUTION_US = 1000
_JUST_BELOW_KMH = 0.01


def front_for(limits: Limits) -> Front:
    return Front.ESTIMATED if limits.target.kind is TargetKind.EOA else Front.MAX_SAFE


@part
class Approach:
    odometer: Odometer
    position: Position

    v_ura: ClassVar[float | None] = None
    """How far the speed may read too low. None is the most that SUBSET-041 allows."""

    @property
    def speed_m_s(self) -> float:
        return self.odometer.speed_kmh * KMH

    @property
    def measured(self) -> Measurement:
        return Measurement(self.odometer.gain_mm_s2 / 1000, self.v_ura)

    def is_at_least(self, speed_kmh: float) -> bool:
        return speed_kmh <= 0 or self.odometer.faster_than(speed_kmh - _JUST_BELOW_KMH)

    def front_m(self, limits: Limits) -> float:
        return self.position.front_mm(front_for(limits)) / 1000

    def _location_m(self, limits: Limits, limit: Limit, speed_m_s: float) -> float:
        return limits.location(limit, speed_m_s, self.measured)

    def distance_m(self, target: SupervisedTarget, limit: Limit) -> float:
        speed_m_s = self.speed_m_s
        return min(self._location_m(each, limit, speed_m_s) - self.front_m(each) for each in target.limits)

    def displayed_kmh(self, target: SupervisedTarget, limit: Limit) -> float:
        speed_m_s, measured = self.speed_m_s, self.measured
        shown = (
            each.displayed_speed(limit, self.front_m(each), speed_m_s, measured) for each in target.limits
        )
        return min(shown) / KMH

    def passed(self, target: SupervisedTarget, limit: Limit) -> bool:
        """Like the odometer's questions, it books a wake-up for when the answer changes."""
        return any(self._passed(each, limit) for each in target.limits)

    def _passed(self, limits: Limits, limit: Limit) -> bool:
        odometer, speed_m_s = self.odometer, self.speed_m_s
        location_m = self._location_m(limits, limit, speed_m_s)
        if not odometer.gain_mm_s2 or location_m == math.inf:
            return self.position.passed(1000 * location_m, front_for(limits))
        # The limit moves with the speed. So look as far as the display's next refresh, and interpolate.
        step_us = _STEP_US - odometer.now_us % _STEP_US
        later_m_s = max(speed_m_s + odometer.gain_mm_s2 / 1000 * step_us / SECOND_US, 0)
        heading = odometer.direction * self.position.orientation
        run_m = heading * (speed_m_s + later_m_s) / 2 * step_us / SECOND_US
        front_m = self.front_m(limits)
        beyond_m, later_m = front_m - location_m, front_m + run_m - self._location_m(limits, limit, later_m_s)
        if (beyond_m > 0) != (later_m > 0):
            share = beyond_m / (beyond_m - later_m) if math.isfinite(beyond_m - later_m) else 0.5
            step_us = min(round(step_us * share) + _RESOLUTION_US, step_us)
        odometer.wake_at(odometer.now_us + step_us)
        return beyond_m > 0
