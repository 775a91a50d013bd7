"""The list of supervised targets (026 §3.13.8.2)."""

import math

from ertms.braking import TargetKind
from ertms.modes import Mode
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.tsrs import Tsrs
from etcslab.evc.supervision.authority_end import AuthorityEnd
from etcslab.evc.supervision.braking_model import BrakingModel
from etcslab.evc.supervision.speed_profile import SpeedProfile
from etcslab.evc.supervision.staff_responsible import StaffResponsibleLimits
from etcslab.evc.values.effect import part
from etcslab.evc.values.modes import WITH_CURVES
from etcslab.evc.values.targets import End, SupervisedTarget


@part
class Targets:
    mode: StoredMode
    tsrs: Tsrs
    profile: SpeedProfile
    authority_end: AuthorityEnd
    staff_responsible: StaffResponsibleLimits
    model: BrakingModel

    supervised_in = WITH_CURVES

    def __post_init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self._inputs: object = None
        self.end: End | None = None
        self.at_end: SupervisedTarget | None = None
        """The EOA with its SvL, or the LOA."""
        self.listed: list[SupervisedTarget] = []
        """It is replaced by another list whenever it is updated."""

    def _sr_end_mm(self) -> float:
        return self.staff_responsible.end_mm if self.mode.current is Mode.SR else math.inf

    def _decreases(self) -> list[tuple[float, int]]:
        return self.profile.decreases

    def update(self) -> None:
        if self.mode.current not in self.supervised_in:
            if self._inputs:
                self.reset()
            return
        end, sr_end_mm, decreases = self.authority_end.supervised(), self._sr_end_mm(), self._decreases()
        inputs = end, sr_end_mm, decreases, self.model.revision
        if inputs == self._inputs:
            return
        self._inputs, self.end, self.at_end = inputs, end, self.model.target_at(end) if end else None
        last_mm = end.svl_mm if end and not end.speed_kmh else sr_end_mm
        self.listed = [self._decrease(*each) for each in decreases if each[0] <= last_mm]
        if self.at_end:
            self.listed.append(self.at_end)
        if sr_end_mm < math.inf:
            self.listed.append(SupervisedTarget((self.model.limits(TargetKind.SR_DISTANCE, sr_end_mm),)))

    def _decrease(self, location_mm: float, speed_kmh: int) -> SupervisedTarget:
        by_tsr = any((tsr.start_mm, tsr.speed_kmh) == (location_mm, speed_kmh) for tsr in self.tsrs.stored)
        limits = self.model.limits(TargetKind.TSR if by_tsr else TargetKind.MRSP, location_mm, speed_kmh)
        return SupervisedTarget((limits,), speed_kmh)
