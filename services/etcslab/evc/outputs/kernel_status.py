"""What the kernel tells the STM Control Function of its state (035 §10.4, §10.5)."""

from etcslab.evc.procedures.mission import Mission
from etcslab.evc.procedures.windows import Windows
from etcslab.evc.stored.big_metal_masses import BigMetalMasses
from etcslab.evc.stored.driver_data import DriverData
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.mode import OverrideStatus, StoredMode
from etcslab.evc.stored.national_values import NationalValues
from etcslab.evc.stored.track_description import TrackDescription
from etcslab.evc.values.effect import part
from etcslab.evc.values.modes import RADIO_LEVELS
from labcore.events.display import Window
from labcore.events.kernel import KernelStatus


@part
class StatusForStms:
    mode: StoredMode
    override: OverrideStatus
    level: StoredLevel
    data: DriverData
    national: NationalValues
    track: TrackDescription
    masses: BigMetalMasses
    mission: Mission
    windows: Windows

    def _is_trip_exit_recognised(self) -> bool:
        """Only then does PT accept an STM's speeds, 026 §4.8.4 exception 1."""
        return self.mode.trip_exit_recognised and self.level.current in RADIO_LEVELS

    def current(self) -> KernelStatus:
        level, data, announcement = self.level, self.data, self.level.announcement
        return KernelStatus(
            mode=self.mode.current,
            level=level.current,
            nid_ntc=level.nid_ntc,
            level_valid=level.valid,
            level_order=level.order,
            announcement=announcement.order if announcement else None,
            override=self.override.active,
            start_of_mission=self.mission.starting,
            train_data=data.train_data if data.train_data_valid else None,
            train_data_entry=self.windows.dialogue is Window.TRAIN_DATA,
            driver_validations=data.validations,
            running_number=data.running_number if data.running_number_valid else "",
            slippery=self.track.is_slippery() or data.slippery,
            language=data.language,
            national_values=self.national.for_stms,
            big_metal_mass=self.masses.hold_antenna(),
            trip_exit_recognised=self._is_trip_exit_recognised(),
        )
