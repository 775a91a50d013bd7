"""When each state that the mode table tests holds (026 §4.6.3)."""

from collections.abc import Callable
from typing import TypeAlias

from ertms.modes import Level, Mode
from etcslab.evc.procedures.mode_table import Is
from etcslab.evc.procedures.shunting import Shunting
from etcslab.evc.procedures.system_failure import SystemFailure
from etcslab.evc.stored.authority import Authority
from etcslab.evc.stored.driver_data import DriverData
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.mode import OverrideStatus, StoredMode
from etcslab.evc.stored.mode_profile import ModeProfile
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.stored.stm_status import StmStatus
from etcslab.evc.stored.track_description import TrackDescription
from etcslab.evc.stored.train_interface import TrainInterface
from etcslab.evc.supervision.staff_responsible import StaffResponsibleLimits
from etcslab.evc.values.effect import part
from etcslab.evc.values.locations import Front
from etcslab.evc.values.modes import ETCS_LEVELS, RADIO_LEVELS

Conditions: TypeAlias = dict[Is, Callable[[], bool]]


@part
class TrainConditions:
    """The states of the train and its equipment."""

    odometer: Odometer
    train: TrainInterface
    override: OverrideStatus
    stm: StmStatus
    data: DriverData
    shunting: Shunting
    failure: SystemFailure

    def tests(self) -> Conditions:
        return {
            Is.POWERED: lambda: self.train.powered,
            Is.ISOLATED: lambda: self.train.inputs.isolated,
            Is.FAILED: lambda: self.failure.failed,
            Is.DESK_OPEN: lambda: self.train.desk_open,
            Is.STANDSTILL: lambda: self.odometer.standstill,
            Is.SLEEPING: lambda: self.train.inputs.sleeping,
            Is.NON_LEADING: lambda: self.train.inputs.non_leading,
            Is.PASSIVE_SHUNTING: lambda: self.train.inputs.passive_shunting,
            Is.SH_MAINTAINED: lambda: self.shunting.maintained,
            Is.SH_STOPPED_ON_OPENING: lambda: self.shunting.stops_on_opening,
            Is.TRAIN_DATA_VALID: lambda: self.data.train_data_valid,
            Is.OVERRIDE: lambda: self.override.active,
            Is.NATIONAL_TRIP: lambda: self.stm.status.national_trip,
        }


@part
class TrackConditions:
    """The level, and where the train is in what the trackside has described."""

    mode: StoredMode
    level: StoredLevel
    position: Position
    track: TrackDescription
    authority: Authority
    profile: ModeProfile
    staff_responsible: StaffResponsibleLimits

    def tests(self) -> Conditions:
        return {
            Is.L0: lambda: self.level.current is Level.L0,
            Is.NTC: lambda: self.level.current is Level.NTC,
            Is.L1: lambda: self.level.current is Level.L1,
            Is.L2_3: lambda: self.level.current in RADIO_LEVELS,
            Is.L1_2_3: lambda: self.level.current in ETCS_LEVELS,
            Is.AUTHORITY: lambda: self.authority.on_board,
            Is.FULL_AUTHORITY: self._has_full_authority,
            Is.IN_SH_AREA: lambda: self.profile.is_inside(Mode.SH),
            Is.IN_OS_AREA: lambda: self.profile.is_inside(Mode.OS),
            Is.IN_LS_AREA: lambda: self.profile.is_inside(Mode.LS),
            Is.NEAR_OS_AREA: lambda: self.profile.is_approaching(Mode.OS),
            Is.NEAR_LS_AREA: lambda: self.profile.is_approaching(Mode.LS),
            Is.PAST_EOA: self._is_past_eoa,
            Is.PAST_SR_DISTANCE: lambda: self.position.passed(self.staff_responsible.end_mm),
            Is.BEHIND_TRACK_DESCRIPTION: self.track.starts_ahead,
        }

    def _has_full_authority(self) -> bool:
        """No authority is accepted without its SSP and gradients, so those need no test."""
        if not self.authority.on_board or self.profile.entered():
            return False
        # A mode that the driver has acknowledged ahead of its area is kept up to that area.
        return not self.profile.is_approaching(self.mode.current)

    def _is_past_eoa(self) -> bool:
        """The antenna counts in level 1, and the front end otherwise (026 §3.13.10.2.6, §3.13.10.2.7)."""
        passed = self.position.antenna_passed if self.level.current is Level.L1 else self.position.passed
        return passed(self.authority.supervised_end_mm, Front.MIN_SAFE)
