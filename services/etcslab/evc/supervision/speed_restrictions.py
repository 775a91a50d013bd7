"""The speed restrictions that the current mode supervises (026 §3.11.2.2, §4.5.2)."""

from collections.abc import Callable
from enum import Enum, auto

from ertms.modes import Level, Mode
from etcslab.evc.stored.authority import Authority
from etcslab.evc.stored.axle_load_speeds import AxleLoadSpeeds
from etcslab.evc.stored.braking_distances import BrakingDistances
from etcslab.evc.stored.driver_data import DriverData
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.level_crossings import LevelCrossings
from etcslab.evc.stored.mode import OverrideStatus, StoredMode
from etcslab.evc.stored.national_values import NationalValues
from etcslab.evc.stored.track_description import TrackDescription
from etcslab.evc.stored.tsrs import Tsrs
from etcslab.evc.supervision.mode_speed import ModeSpeed
from etcslab.evc.supervision.stm_speeds import StmSpeeds
from etcslab.evc.values.effect import part
from etcslab.evc.values.locations import Restriction, everywhere
from etcslab.evc.values.modes import modes


class Category(Enum):
    """The categories of speed restriction, 026 §3.11.2.2."""

    STATIC_SPEED = auto()
    AXLE_LOAD_SPEED = auto()
    TSR = auto()
    SIGNALLING_SPEED = auto()
    MODE_SPEED = auto()
    TRAIN_SPEED = auto()
    STM_MAX_SPEED = auto()
    STM_SYSTEM_SPEED = auto()
    OVERRIDE_SPEED = auto()
    LX_SPEED = auto()
    PBD_SPEED = auto()


SUPERVISED_IN = {  # 026 §4.5.2
    Category.STATIC_SPEED: modes("FS LS OS"),
    Category.AXLE_LOAD_SPEED: modes("FS LS OS"),
    Category.TSR: modes("FS LS SR OS UN"),
    Category.SIGNALLING_SPEED: modes("FS LS OS"),
    Category.MODE_SPEED: modes("SH LS SR OS UN RV"),
    Category.TRAIN_SPEED: modes("FS LS SR OS UN RV"),
    Category.STM_MAX_SPEED: modes("FS LS SR OS UN SN"),
    Category.STM_SYSTEM_SPEED: modes("FS LS SR OS UN"),
    Category.OVERRIDE_SPEED: modes("SH SR UN"),
    Category.LX_SPEED: modes("FS LS OS"),
    Category.PBD_SPEED: modes("FS LS OS"),
}


@part
class SpeedRestrictions:
    mode: StoredMode
    override: OverrideStatus
    level: StoredLevel
    data: DriverData
    national: NationalValues
    track: TrackDescription
    axle_load: AxleLoadSpeeds
    tsrs: Tsrs
    authority: Authority
    mode_speed: ModeSpeed
    stm_speeds: StmSpeeds
    crossings: LevelCrossings
    braking_distances: BrakingDistances

    supervised_in = SUPERVISED_IN

    def __post_init__(self) -> None:
        sources: dict[Category, Callable[[], list[Restriction]]] = {
            Category.STATIC_SPEED: lambda: self.track.speeds,
            Category.AXLE_LOAD_SPEED: lambda: self.axle_load.stored,
            Category.TSR: lambda: self.tsrs.stored,
            Category.SIGNALLING_SPEED: lambda: self.authority.signalling_speeds,
            Category.MODE_SPEED: lambda: everywhere(self.mode_speed.limit_kmh()),
            Category.TRAIN_SPEED: lambda: everywhere(self.data.train_data.max_speed_kmh),
            Category.STM_MAX_SPEED: self.stm_speeds.max_speed,
            Category.STM_SYSTEM_SPEED: self.stm_speeds.system_speed,
            Category.OVERRIDE_SPEED: self._override_speed,
            Category.LX_SPEED: self.crossings.restrictions,
            Category.PBD_SPEED: self.braking_distances.restrictions,
        }
        self._sources_in = {
            mode: [sources[category] for category, where in self.supervised_in.items() if mode in where]
            for mode in Mode
        }

    def _override_speed(self) -> list[Restriction]:
        applies = self.override.active and self.level.current is not Level.NTC  # 026 §5.8.3.6
        return everywhere(self.national.kmh("V_NVSUPOVTRP") if applies else None)

    def supervised(self) -> list[Restriction]:
        """Each restriction, as it holds for the front end."""
        return [
            Restriction(each.start_mm, each.end_mm + self.data.train_length_mm, each.speed_kmh)
            if each.for_whole_train
            else each
            for source in self._sources_in[self.mode.current]
            for each in source()
        ]
