"""The release speed of the EOA, and where its monitoring starts (026 §3.13.9.4)."""

from ertms.braking import KMH, Release, calculated_release, fixed_release, trip_location
from ertms.modes import Level
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.national_values import NationalValues
from etcslab.evc.stored.position import Position
from etcslab.evc.supervision.speed_profile import SpeedProfile
from etcslab.evc.supervision.targets import Targets
from etcslab.evc.values.effect import part
from etcslab.evc.values.locations import Front
from etcslab.evc.values.targets import CALCULATED, NATIONAL, End, SupervisedTarget
from etcslab.evc.values.trackside import KMH_PER_STEP


@part
class ReleaseSpeed:
    level: StoredLevel
    national: NationalValues
    position: Position
    profile: SpeedProfile
    targets: Targets

    def __post_init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self._inputs: object = None
        self._release: Release | None = None
        self.kmh: float | None = None

    def _v_release(self, end: End) -> int | None:
        return None if end.speed_kmh else end.v_release

    def _trip_m(self, end: End) -> float:
        position, group = self.position, self.position.lrbg
        group_mm = position.orientation * group.track_mm if group else position.front_mm()
        accuracy_mm = group.accuracy_mm if group else self.national.accuracy_mm
        antenna_mm = position.antenna_mm if self.level.current is Level.L1 else 0
        lengths_mm = end.location_mm, group_mm, accuracy_mm, antenna_mm, 2 * position.accuracy_mm
        return trip_location(*(each / 1000 for each in lengths_mm))

    def update(self) -> None:
        end, at_end = self.targets.end, self.targets.at_end
        if end is None or at_end is None or (v_release := self._v_release(end)) is None:
            self.reset()
            return
        trip_m = self._trip_m(end)
        inputs = self.targets.listed, v_release, self.profile.mrsp, trip_m
        if inputs != self._inputs:
            self._inputs, self._release = inputs, self._work_out(v_release, at_end, trip_m)
            self.kmh = round(self._release.speed_m_s / KMH, 6)

    def _work_out(self, v_release: int, at_end: SupervisedTarget, trip_m: float) -> Release:
        if v_release == CALCULATED:
            (eoa, svl), ahead_m = at_end.limits, self.position.accuracy_mm / 1000
            others = [each.limits[0] for each in self.targets.listed if each is not at_end]
            return calculated_release(eoa, svl, others, self.profile.mrsp_si, trip_m, ahead_m=ahead_m)
        speed_kmh = self.national.kmh("V_NVREL") if v_release == NATIONAL else v_release * KMH_PER_STEP
        return self._fixed(speed_kmh * KMH, at_end, trip_m)

    def _fixed(self, speed_m_s: float, at_end: SupervisedTarget, trip_m: float) -> Release:
        (eoa, svl), ahead_m = at_end.limits, self.position.accuracy_mm / 1000
        return fixed_release(speed_m_s, eoa, svl, self.profile.mrsp_si, trip_m, ahead_m=ahead_m)

    def _starts(self) -> list[tuple[float, Front]]:
        if self._release is None:
            return []
        _, by_sbd_m, by_ebd_m = self._release
        return [(1000 * by_sbd_m, Front.ESTIMATED), (1000 * by_ebd_m, Front.MAX_SAFE)]

    def has_started(self) -> bool:
        """Condition 2 of 026 §3.13.10.6.1."""
        return self._release is not None and any(self.position.passed(*each) for each in self._starts())

    def distance_to_start_m(self) -> float:
        return min(start_mm - self.position.front_mm(front) for start_mm, front in self._starts()) / 1000
