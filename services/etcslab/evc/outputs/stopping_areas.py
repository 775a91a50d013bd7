"""The symbols of non-stopping areas (026 §5.18.4) and of tunnel stopping areas (§5.18.8)."""

from dataclasses import replace

from ertms.braking import KMH, Limit, TargetKind
from ertms.braking.limits import T_DRIVER
from etcslab.evc.stored.driver_data import DriverData
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.stored.track_conditions import Area, TrackConditionAreas
from etcslab.evc.supervision.braking_model import BrakingModel
from etcslab.evc.values.effect import part
from etcslab.evc.values.locations import Front
from etcslab.evc.values.track_conditions import Condition
from labcore.events.display import DisplayObject, ObjectKind

# Table 62 of ERA_ERTMS_015560
_NON_STOPPING = DisplayObject(ObjectKind.TRACK_CONDITION, "Non stopping area", identifier=10)
_NON_STOPPING_AHEAD = DisplayObject(ObjectKind.TRACK_CONDITION, "Non stopping area ahead", identifier=11)
_TUNNEL = DisplayObject(ObjectKind.TRACK_CONDITION, "Tunnel stopping area", identifier=36)
_TUNNEL_AHEAD = DisplayObject(ObjectKind.TRACK_CONDITION, "Tunnel stopping area ahead", identifier=37)
TUNNEL_SYMBOLS = (_TUNNEL.identifier, _TUNNEL_AHEAD.identifier)


@part
class StoppingAreas:
    odometer: Odometer
    position: Position
    data: DriverData
    areas: TrackConditionAreas
    model: BrakingModel

    def shown(self) -> list[DisplayObject]:
        if not self.areas.stored:
            return []
        areas = self.areas.managed()
        symbols = [self._non_stopping(each) for each in areas if each.condition is Condition.NON_STOPPING]
        tunnels = [each for each in areas if each.condition is Condition.TUNNEL_STOPPING]
        if self._shows_tunnels() and (reachable := [each for each in tunnels if self._can_stop_in(each)]):
            symbols.append(self._tunnel(min(reachable, key=lambda each: each.start_mm)))
        return list(dict.fromkeys(filter(None, symbols)))

    def _sbi_mm(self, foot_mm: float) -> float:
        """The virtual SBI of an SBD with this foot, at the estimated speed."""
        limits = self.model.limits(TargetKind.EOA, foot_mm)
        return 1000 * limits.location(Limit.SBI, self.odometer.speed_kmh * KMH)

    def _point_g_mm(self, area: Area) -> float:
        return area.end_mm + self.data.train_length_mm

    def _non_stopping(self, area: Area) -> DisplayObject | None:
        """026 §5.18.4.2 to §5.18.4.4."""
        passed = self.position.passed
        if not passed(self._sbi_mm(area.start_mm), Front.MAX_SAFE):
            return None
        if passed(self._sbi_mm(self._point_g_mm(area)), Front.MIN_SAFE):
            return None
        return _NON_STOPPING if passed(area.start_mm, Front.MAX_SAFE) else _NON_STOPPING_AHEAD

    def _shows_tunnels(self) -> bool:
        return self.areas.tunnels_requested

    def _can_stop_in(self, area: Area) -> bool:
        """By the permitted limit without the GUI, 026 §5.18.8.3."""
        reaction_mm = 1000 * T_DRIVER * self.odometer.speed_kmh * KMH
        return not self.position.passed(self._sbi_mm(area.end_mm) - reaction_mm)

    def _tunnel(self, area: Area) -> DisplayObject:
        """026 §5.18.8.4 and §5.18.8.5."""
        if self.position.passed(area.start_mm):
            return _TUNNEL
        return replace(_TUNNEL_AHEAD, position=round((area.start_mm - self.position.front_mm()) / 1000))
