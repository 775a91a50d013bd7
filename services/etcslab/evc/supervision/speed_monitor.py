"""The supervision status and the commands of speed and distance monitoring (026 §3.13.10.3 to .5)."""

from functools import cache

from ertms.braking import KMH, Limit, Train, ceiling_speed
from etcslab.evc.stored.national_values import NationalValues
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.supervision.approach import Approach
from etcslab.evc.supervision.monitoring_type import MonitoringType
from etcslab.evc.supervision.release_speed import ReleaseSpeed
from etcslab.evc.supervision.speed_profile import SpeedProfile
from etcslab.evc.values.effect import part
from etcslab.evc.values.targets import SupervisedTarget
from labcore.events.display import Monitoring
from labcore.events.display import SupervisionStatus as Status

_RISING = list(Status)
_STATUSES = {  # In the order in which the limits are met.
    Limit.P: Status.OVERSPEED,
    Limit.W: Status.WARNING,
    Limit.SBI: Status.INTERVENTION,
    Limit.EBI: Status.INTERVENTION,
}


@cache
def ceiling_kmh(limit: Limit, permitted_kmh: int) -> float:
    return ceiling_speed(limit, permitted_kmh * KMH) / KMH


@part
class SpeedMonitor:
    train: Train
    odometer: Odometer
    national: NationalValues
    profile: SpeedProfile
    approach: Approach
    release: ReleaseSpeed
    monitoring: MonitoringType

    def __post_init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self.status = Status.NORMAL
        self._before = Monitoring.CSM
        self._revoke()
        self._emergency = False

    def _revoke(self) -> None:
        self.traction_cut_off = self.service_brake = False
        self._instead_of_service = False
        """The emergency brake stands in for the service brake, and is revoked like it (026 §3.13.10.2.4)."""

    @property
    def emergency_brake(self) -> bool:
        return self._emergency or self._instead_of_service

    def supervise(self) -> None:
        current = self.monitoring.current
        if self._before is Monitoring.TSM and current is not Monitoring.TSM:
            self.traction_cut_off = False  # 026 §3.13.10.6.3
            if current is Monitoring.RSM:
                self._revoke()  # 026 §3.13.10.6.4
        self._before = current
        if current is Monitoring.RSM:
            self._supervise_release()
        elif current is Monitoring.TSM:
            self._supervise_targets()
        else:
            self._supervise_ceiling()

    def _above_ceiling(self) -> list[Limit]:
        exceeded: list[Limit] = []
        if (permitted_kmh := self.profile.permitted_kmh) is not None:
            for limit in _STATUSES:
                if not self.odometer.faster_than(ceiling_kmh(limit, permitted_kmh)):
                    break
                exceeded.append(limit)
        return exceeded

    def _floor_kmh(self, target: SupervisedTarget, limit: Limit) -> float:
        """The speed up to which a target's limit has no effect."""
        if target.identity.kind.has_speed:
            return ceiling_kmh(limit, target.speed_kmh)
        return self.release.kmh or 0

    def _exceeds(self, target: SupervisedTarget, limit: Limit) -> bool:
        return self.odometer.faster_than(self._floor_kmh(target, limit)) and self.approach.passed(
            target, limit
        )

    def _supervise_ceiling(self) -> None:
        """Tables 5 to 7."""
        exceeded = self._above_ceiling()
        self.service_brake |= Limit.SBI in exceeded
        self._emergency |= Limit.EBI in exceeded
        self._conclude(exceeded, Status.NORMAL)

    def _supervise_targets(self) -> None:
        """Tables 8 to 12."""
        ceiling, concerned = self._above_ceiling(), self.monitoring.concerned
        curve = [limit for limit in _STATUSES if any(self._exceeds(each, limit) for each in concerned)]

        def triggers(limit: Limit, following: Limit) -> bool:
            if limit in ceiling:  # t9 and t12
                return following not in ceiling and following not in curve
            return limit in curve  # t7 and t10

        self.traction_cut_off |= self.train.traction_cut_off_interface and triggers(Limit.W, Limit.SBI)
        if triggers(Limit.SBI, Limit.EBI):
            self.service_brake |= self._may_use_service_brake()
            self._instead_of_service |= not self._may_use_service_brake()  # 026 §3.13.10.2.3
        self._emergency |= Limit.EBI in ceiling or Limit.EBI in curve  # t13 and t15
        self._conclude(ceiling + curve, Status.INDICATION)

    def _may_use_service_brake(self) -> bool:
        """026 §3.13.10.4.9."""
        return self.train.service_brake_command and bool(self.national["Q_NVSBTSMPERM"])

    def _conclude(self, exceeded: list[Limit], lowest: Status) -> None:
        """A status only rises, and a command holds, until the train is back within every permitted speed."""
        if exceeded:
            self.status = max(self.status, *(_STATUSES[limit] for limit in exceeded), key=_RISING.index)
            return
        self._revoke()
        self._emergency = self._emergency and not (self.odometer.standstill or self.national["Q_NVEMRRLS"])
        self.status = Status.INTERVENTION if self._emergency else lowest

    def _above_release(self) -> bool:
        return self.odometer.faster_than(self.release.kmh or 0)

    def _supervise_release(self) -> None:
        """Tables 13 to 15."""
        if self.odometer.standstill:
            self._revoke()
            self._emergency = False
        self._emergency |= self._above_release()
        self.status = Status.INTERVENTION if self.emergency_brake or self.service_brake else Status.INDICATION
