"""The most restrictive speed profile (026 §3.13.7), and ceiling speed monitoring (026 §3.13.10.3)."""

import math
from enum import Enum, auto
from typing import NamedTuple

from ertms.modes import Level, Mode
from etcslab.evc.part import Part, modes
from etcslab.evc.position import Front
from etcslab.evc.restrictions import Restriction
from labcore.events.display import SupervisionStatus as Status


class Source(Enum):
    """What a speed restriction comes from, 026 §3.11.2.2."""

    STATIC_SPEED = auto()
    TSR = auto()
    SIGNALLING_SPEED = auto()
    MODE_SPEED = auto()
    TRAIN_SPEED = auto()
    STM_MAX_SPEED = auto()
    STM_SYSTEM_SPEED = auto()
    OVERRIDE_SPEED = auto()


SUPERVISED_IN = {  # 026 §4.5.2
    Source.STATIC_SPEED: modes("FS LS OS"),
    Source.TSR: modes("FS LS SR OS UN"),
    Source.SIGNALLING_SPEED: modes("FS LS OS"),
    Source.MODE_SPEED: modes("SH LS SR OS UN RV"),
    Source.TRAIN_SPEED: modes("FS LS SR OS UN RV"),
    Source.STM_MAX_SPEED: modes("FS LS SR OS UN SN"),
    Source.STM_SYSTEM_SPEED: modes("FS LS SR OS UN"),
    Source.OVERRIDE_SPEED: modes("SH SR UN"),
}
_RISING = (Status.NORMAL, Status.OVERSPEED, Status.WARNING, Status.INTERVENTION)


class _Margin(NamedTuple):
    """026 §3.13.9.2.3, in km/h."""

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


def everywhere(speed_kmh: int | None) -> list[Restriction]:
    return [] if speed_kmh is None else [Restriction(-math.inf, math.inf, speed_kmh)]


class Supervision(Part):
    supervised_in = SUPERVISED_IN

    def reset(self) -> None:
        self.permitted_kmh: int | None = None
        self.target_kmh: int | None = None
        self.status = Status.NORMAL
        self.service_brake = self.emergency_brake = False

    def _mode_speed_kmh(self) -> int | None:
        k = self.kernel
        match k.mode:
            case Mode.OS | Mode.LS:
                return k.mode_profile.limit_kmh(k.mode, k.mode_profile.ordered_speed_kmh(k.mode))
            case Mode.SH:
                return k.mode_profile.limit_kmh(k.mode, k.shunting.speed_kmh)
            case Mode.SR:
                return k.national.kmh("V_NVSTFF")
            case Mode.UN:
                return k.national.kmh("V_NVUNFIT")
            case Mode.RV:
                return k.reversing.speed_kmh
        return None

    def _restrictions(self, source: Source) -> list[Restriction]:
        k = self.kernel
        match source:
            case Source.STATIC_SPEED:
                return k.track.speeds
            case Source.TSR:
                return k.restrictions.stored
            case Source.SIGNALLING_SPEED:
                return k.authority.signalling_speeds
            case Source.MODE_SPEED:
                return everywhere(self._mode_speed_kmh())
            case Source.TRAIN_SPEED:
                return everywhere(k.data.train_data.max_speed_kmh)
            case Source.STM_MAX_SPEED:
                return k.ntc.max_speed()
            case Source.STM_SYSTEM_SPEED:
                return k.ntc.system_speed()
            case Source.OVERRIDE_SPEED:
                applies = k.override.active and k.levels.level is not Level.NTC  # 026 §5.8.3.6
                return everywhere(k.national.kmh("V_NVSUPOVTRP") if applies else None)

    def _profile(self) -> list[Restriction]:
        """Each restriction, as it holds for the front end."""
        k, mode = self.kernel, self.kernel.mode
        sources = [source for source, where in self.supervised_in.items() if mode in where]
        return [
            each._replace(end_mm=each.end_mm + k.data.train_length_mm) if each.for_whole_train else each
            for source in sources
            for each in self._restrictions(source)
        ]

    def update(self) -> None:
        position, profile = self.kernel.position, self._profile()
        ahead, here = [], []
        for each in profile:
            if not position.passed(each.start_mm, Front.MAX_SAFE):
                ahead.append(each)
            elif not position.passed(each.end_mm, Front.MIN_SAFE):  # 026 §3.13.10.2.8
                here.append(each.speed_kmh)
        self.permitted_kmh = min(here, default=None)
        ceiling_kmh = math.inf if self.permitted_kmh is None else self.permitted_kmh
        end_mm = self.kernel.authority.end_mm
        lower = [(each.start_mm, each.speed_kmh) for each in ahead if each.speed_kmh < ceiling_kmh]
        self.target_kmh = min(lower)[1] if lower and min(lower)[0] <= end_mm else None
        self._monitor(ceiling_kmh)

    def _monitor(self, permitted_kmh: float) -> None:
        """Tables 5 to 7. A status only rises until the train is back at the permitted speed."""
        k, faster_than = self.kernel, self.kernel.odometer.faster_than
        if not faster_than(permitted_kmh):
            self.service_brake = False
            self.emergency_brake &= not (k.odometer.standstill or k.national["Q_NVEMRRLS"])
            self.status = Status.INTERVENTION if self.emergency_brake else Status.NORMAL
            return
        status = Status.WARNING if faster_than(_WARNING.above(permitted_kmh)) else Status.OVERSPEED
        self.service_brake |= faster_than(SERVICE_BRAKE.above(permitted_kmh))
        self.emergency_brake |= faster_than(_EMERGENCY_BRAKE.above(permitted_kmh))
        self.status = max(
            self.status, Status.INTERVENTION if self.service_brake else status, key=_RISING.index
        )
