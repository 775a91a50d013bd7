"""How the train brakes on the stored track (026 §3.13.2 to §3.13.6), and the limits that come of it."""

import math

from ertms import braking
from ertms.braking import KMH, Decelerations, Inhibition, Limits, Steps, Target, TargetKind, Track, Train
from etcslab.evc.stored.braking_values import braking_values
from etcslab.evc.stored.driver_data import DriverData
from etcslab.evc.stored.national_values import NationalValues
from etcslab.evc.stored.position import Position
from etcslab.evc.stored.track_conditions import TrackConditionAreas
from etcslab.evc.stored.track_description import TrackDescription
from etcslab.evc.values.effect import part
from etcslab.evc.values.locations import Front, Gradient
from etcslab.evc.values.targets import End, SupervisedTarget
from etcslab.evc.values.track_conditions import Condition, Stage

_INHIBITIONS = {  # 026 §3.13.2.3.4
    Condition.PANTOGRAPH: Inhibition.POWERLESS_SECTION,
    Condition.MAIN_SWITCH: Inhibition.POWERLESS_SECTION,
    Condition.REGENERATIVE_BRAKE: Inhibition.REGENERATIVE,
    Condition.EDDY_CURRENT_SERVICE_BRAKE: Inhibition.EDDY_CURRENT_SERVICE,
    Condition.EDDY_CURRENT_EMERGENCY_BRAKE: Inhibition.EDDY_CURRENT_EMERGENCY,
    Condition.MAGNETIC_SHOE_BRAKE: Inhibition.MAGNETIC_SHOE,
}


def _profile(gradients: list[Gradient]) -> Steps[float | None]:
    rows: dict[float, float | None] = {-math.inf: None}
    for each in gradients:
        rows[each.start_mm / 1000] = each.permille
        rows[each.end_mm / 1000] = None
    return Steps.of(rows.items())


@part
class BrakingModel:
    data: DriverData
    national: NationalValues
    position: Position
    track: TrackDescription
    areas: TrackConditionAreas

    def __post_init__(self) -> None:
        self._inputs: object = None
        self._limits: dict[Target, Limits] = {}
        self.revision = 0
        """It counts the changes, each of which outdates all limits."""

    def update(self) -> None:
        """The curves are kept until one of their inputs changes."""
        data, track = self.data, self.track
        rear_mm = self.position.front_mm(Front.MIN_SAFE) - data.train_length_mm
        gradients = [each for each in track.gradients if each.end_mm > rear_mm]
        inhibitions = [
            (area.start_mm / 1000, _INHIBITIONS[area.condition])
            for area in self.areas.stored
            if area.condition in _INHIBITIONS and area.stage < Stage.CLEARED
        ]
        adhesion = data.slippery, *track.slippery
        inputs = data.train_data, self.national.values, gradients, track.tsr_gradient, adhesion, inhibitions
        if inputs != self._inputs:
            self._inputs, self._limits = inputs, {}
            self.revision += 1
            stretches = tuple((start_mm / 1000, end_mm / 1000) for start_mm, end_mm in track.slippery)
            ahead = Track(_profile(gradients), track.tsr_gradient, stretches, data.slippery, (*inhibitions,))
            self._decelerations = self._decelerate(data.train, braking_values(self.national.values), ahead)

    def _decelerate(self, train: Train, national: braking.NationalValues, track: Track) -> Decelerations:
        return Decelerations(train, national, track)

    def limits(self, kind: TargetKind, location_mm: float, speed_kmh: int = 0) -> Limits:
        # Rounded, so that a place which is given again from another balise group is the same target.
        target = Target(kind, round(location_mm / 1000, 3), speed_kmh * KMH)
        if target not in self._limits:
            self._limits[target] = Limits(self._decelerations, target)
        return self._limits[target]

    def target_at(self, end: End) -> SupervisedTarget:
        if end.speed_kmh:
            loa = self.limits(TargetKind.LOA, end.location_mm, end.speed_kmh)
            return SupervisedTarget((loa,), end.speed_kmh)
        eoa, svl = self.limits(TargetKind.EOA, end.location_mm), self.limits(TargetKind.SVL, end.svl_mm)
        return SupervisedTarget((eoa, svl))

    @property
    def a_maxredadh(self) -> int:
        """The national value that holds for this train, as packet 3 gives it (026 §3.13.6.2.1.6)."""
        return self.national[f"A_NVMAXREDADH{self._decelerations.train.adhesion_class()}"]
