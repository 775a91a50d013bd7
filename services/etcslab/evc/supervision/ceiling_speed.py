"""Ceiling speed monitoring (026 §3.13.10.3)."""

from typing import NamedTuple

from etcslab.evc.stored.national_values import NationalValues
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.supervision.speed_profile import SpeedProfile
from etcslab.evc.values.effect import part
from labcore.events.display import SupervisionStatus as Status

_RISING = (Status.NORMAL, Status.OVERSPEED, Status.WARNING, Status.INTERVENTION)


class _Margin(NamedTuple):
    """How far above the permitted speed a limit lies, in km/h (026 §3.13.9.2.3)."""

    least: float
    most: float
    least_up_to: float
    most_from: float

    def above(self, permitted_kmh: float) -> float:
        share = (permitted_kmh - self.least_up_to) / (self.most_from - self.least_up_to)
        return permitted_kmh + self.least + (self.most - self.least) * min(max(share, 0), 1)


# 026 §A.3.1
_WARNING = _Margin(4, 5, 110, 140)
SERVICE_BRAKE = _Margin(5.5, 10, 110, 210)
_EMERGENCY_BRAKE = _Margin(7.5, 15, 110, 210)


@part
class CeilingSpeedMonitor:
    odometer: Odometer
    national: NationalValues
    profile: SpeedProfile

    def __post_init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self.status = Status.NORMAL
        self.service_brake = self.emergency_brake = False

    def supervise(self) -> None:
        """Tables 5 to 7. A status only rises until the train is back at the permitted speed."""
        permitted_kmh, faster_than = self.profile.permitted_kmh, self.odometer.faster_than
        if permitted_kmh is None or not faster_than(permitted_kmh):
            self.service_brake = False
            self.emergency_brake &= not (self.odometer.standstill or self.national["Q_NVEMRRLS"])
            self.status = Status.INTERVENTION if self.emergency_brake else Status.NORMAL
            return
        status = Status.WARNING if faster_than(_WARNING.above(permitted_kmh)) else Status.OVERSPEED
        self.service_brake |= faster_than(SERVICE_BRAKE.above(permitted_kmh))
        self.emergency_brake |= faster_than(_EMERGENCY_BRAKE.above(permitted_kmh))
        self.status = max(
            self.status, Status.INTERVENTION if self.service_brake else status, key=_RISING.index
        )
