"""What the SRS leaves open in the braking curves, and in the interfaces that they depend on."""

from ertms.braking import KMH, Release
from etcslab.evc.outputs.display_speeds import DisplayedSpeeds
from etcslab.evc.supervision.approach import Approach
from etcslab.evc.supervision.release_speed import ReleaseSpeed
from etcslab.evc.values.targets import CALCULATED, SupervisedTarget
from labcore.emulation.liberties import Liberty

_LOWER_KMH = 0.3  # The inequality allows 1 km/h, which the curve takes up too: its speed rises as this falls.


class _ExactSpeed(Approach):
    v_ura = 0


class _LowerRelease(ReleaseSpeed):
    def _work_out(self, v_release: int, at_end: SupervisedTarget, trip_m: float) -> Release:
        release = super()._work_out(v_release, at_end, trip_m)
        if v_release != CALCULATED:
            return release
        lower_m_s = max(release.speed_m_s - _LOWER_KMH * KMH, 0)
        return self._fixed(lower_m_s, at_end, trip_m)


class _DistanceInTens(DisplayedSpeeds):
    def _distance_m(self, target: SupervisedTarget) -> int:
        return round(super()._distance_m(target), -1)


# fmt: off
OFFERED = [
    Liberty("no_service_brake_command", "026/3.13.10.2.3",
        "Has no interface to the service brake, and commands the emergency brake instead",
        train={"service_brake_command": False}),
    Liberty("no_traction_cut_off_command", "026/3.13.2.2.8",
        "Has no interface to cut the traction off at a warning limit",
        train={"traction_cut_off_interface": False}),
    Liberty("service_brake_feedback", "026/3.13.2.2.7",
        "Has the service brake feedback, which moves the indication limit where it is allowed",
        train={"service_brake_feedback": True}),
    Liberty("speed_never_reads_low", "026/3.13.9.3.2.1",
        "Knows that its speed does not read low, and so brakes later", [_ExactSpeed], groups=["speed error"]),
    Liberty("lower_release_speed", "026/3.13.9.4.8.2", "Calculates a release speed that is 0.3 km/h lower",
        [_LowerRelease]),
    Liberty("target_distance_in_tens", "026/3.13.10.4.2",
        "Tells the target distance to the nearest 10 m, as its display shows it", [_DistanceInTens]),
]
# fmt: on
