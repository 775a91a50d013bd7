"""The speeds and distances that monitoring gives the driver (026 §3.13.10), whatever the mode hides."""

from typing import NamedTuple

from ertms.braking import Limit
from etcslab.evc.supervision.approach import Approach
from etcslab.evc.supervision.braking_model import BrakingModel
from etcslab.evc.supervision.monitoring_type import MonitoringType
from etcslab.evc.supervision.release_speed import ReleaseSpeed
from etcslab.evc.supervision.speed_monitor import SpeedMonitor, ceiling_kmh
from etcslab.evc.supervision.speed_profile import SpeedProfile
from etcslab.evc.supervision.targets import Targets
from etcslab.evc.values.effect import part
from etcslab.evc.values.targets import SupervisedTarget
from labcore.events.display import Monitoring, SupervisionStatus

T_DISPTTI_S = 14  # 026 §A.3.1
_WITH_TARGET, _WITH_TIME = 61, 62  # A_NVMAXREDADH
_WITHIN_PERMITTED = (SupervisionStatus.NORMAL, SupervisionStatus.INDICATION)


class Speeds(NamedTuple):
    permitted_kmh: int | None = None
    intervention_kmh: int | None = None
    target_kmh: int | None = None
    target_distance_m: int | None = None
    release_kmh: int | None = None
    time_to_indication_s: int | None = None
    next_lower_kmh: int | None = None


class Indication(NamedTuple):
    distance_m: float
    target: SupervisedTarget


@part
class DisplayedSpeeds:
    profile: SpeedProfile
    model: BrakingModel
    approach: Approach
    targets: Targets
    release: ReleaseSpeed
    monitoring: MonitoringType
    monitor: SpeedMonitor

    def first_indication(self) -> Indication | None:
        """026 §3.13.10.3.8."""
        approach, at_end = self.approach, self.targets.at_end
        if self.monitoring.current is not Monitoring.CSM:
            return None
        if at_end and not approach.is_at_least(self.release.kmh or 0):
            return Indication(self.release.distance_to_start_m(), at_end)
        slower = (each for each in self.targets.listed if approach.is_at_least(each.speed_kmh))
        indications = (Indication(approach.distance_m(each, Limit.I), each) for each in slower)
        return min(indications, key=lambda each: each.distance_m, default=None)

    @property
    def follows_position(self) -> bool:
        """Whether any of it changes as the train moves."""
        if self.monitoring.displayed:
            return True
        return bool(self.targets.listed) and self.model.a_maxredadh in (_WITH_TARGET, _WITH_TIME)

    def _distance_m(self, target: SupervisedTarget) -> int:
        """026 §3.13.10.4.7 and §3.13.10.4.8."""
        return round(max(min(each.reference_m - self.approach.front_m(each) for each in target.limits), 0))

    def _lowest_kmh(self, limit: Limit) -> int | None:
        """026 §3.13.10.4.3 and §3.13.10.4.4."""
        mrsp_kmh = self.profile.permitted_kmh
        speeds = [] if mrsp_kmh is None else [ceiling_kmh(limit, mrsp_kmh)]
        for each in self.targets.listed if self.monitoring.displayed else ():
            released = limit is Limit.SBI and each is self.targets.at_end
            speeds.append(max(self.approach.displayed_kmh(each, limit), released * (self.release.kmh or 0)))
        return int(min(speeds) + 1e-6) if speeds else None

    def _with_target(self, speeds: Speeds, target: SupervisedTarget) -> Speeds:
        if speeds.next_lower_kmh is None and target is self.targets.at_end:
            speeds = speeds._replace(next_lower_kmh=target.speed_kmh)
        return speeds._replace(target_kmh=target.speed_kmh, target_distance_m=self._distance_m(target))

    def current(self) -> Speeds:
        exceeded = self.monitor.status not in _WITHIN_PERMITTED and self.monitoring.current != Monitoring.RSM
        intervention_kmh = self._lowest_kmh(Limit.SBI) if exceeded else None
        speeds = Speeds(self._lowest_kmh(Limit.P), intervention_kmh, next_lower_kmh=self.profile.target_kmh)
        if target := self.monitoring.displayed:
            release_kmh = self.release.kmh if target is self.targets.at_end else None  # 026 §3.13.10.4.6
            return self._with_target(speeds, target)._replace(
                release_kmh=None if release_kmh is None else int(release_kmh)
            )
        first = self.first_indication() if self.follows_position else None
        if first and self.model.a_maxredadh == _WITH_TARGET:  # 026 §3.13.10.3.9
            return self._with_target(speeds, first.target)
        if first and 0 <= first.distance_m < T_DISPTTI_S * self.approach.speed_m_s:  # 026 §3.13.10.3.10
            return speeds._replace(time_to_indication_s=int(first.distance_m / self.approach.speed_m_s))
        return speeds
