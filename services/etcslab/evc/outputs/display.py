"""What the kernel shows the driver (026 §4.7.2)."""

from etcslab.evc.airgap.session import Session
from etcslab.evc.outputs.display_objects import REFRESH_US, DisplayObjects
from etcslab.evc.procedures.level_transitions import LevelTransitions
from etcslab.evc.procedures.override import Override
from etcslab.evc.procedures.windows import Windows
from etcslab.evc.stored.acknowledgements import Acknowledgements
from etcslab.evc.stored.driver_data import DriverData
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.train_interface import TrainInterface
from etcslab.evc.supervision.ceiling_speed import CeilingSpeedMonitor
from etcslab.evc.supervision.speed_profile import SpeedProfile
from etcslab.evc.values.effect import part
from etcslab.evc.values.modes import modes
from labcore.events.display import Display
from labcore.events.train import TrainCommands

_ALWAYS_WITH_LIMITS = modes("FS RV")
_WITH_TARGET = modes("FS SR OS")
_WITH_STATUS = modes("SH FS LS SR OS UN RV")


@part
class DriverDisplay:
    odometer: Odometer
    train: TrainInterface
    mode: StoredMode
    acknowledgements: Acknowledgements
    level: StoredLevel
    data: DriverData
    session: Session
    profile: SpeedProfile
    ceiling: CeilingSpeedMonitor
    level_transitions: LevelTransitions
    override: Override
    windows: Windows
    objects: DisplayObjects

    def shown(self, commands: TrainCommands) -> Display:
        odometer, mode, level = self.odometer, self.mode.current, self.level
        if not (self.train.powered and self.train.desk_open):
            return Display()
        if not self.mode.in_service:
            return Display(mode=mode)
        if odometer.motion.acceleration_mm_s2:
            odometer.wake_at((odometer.now_us // REFRESH_US + 1) * REFRESH_US)
        ahead, window = self.level_transitions.announced(), self.windows.shown()
        limits = mode in _ALWAYS_WITH_LIMITS or self.windows.limits_shown
        return Display(
            mode=mode,
            level=level.current if level.valid else None,
            nid_ntc=level.nid_ntc if level.valid else None,
            announced_level=ahead[0] if ahead else None,
            announced_ntc=ahead[1] if ahead else None,
            speed_kmh=round(odometer.speed_kmh),
            permitted_speed_kmh=self.profile.permitted_kmh if limits else None,
            target_speed_kmh=self.profile.target_kmh if limits and mode in _WITH_TARGET else None,
            status=self.ceiling.status if mode in _WITH_STATUS else None,
            acknowledgement=self.acknowledgements.shown,
            window=window,
            train_data_valid=self.data.train_data_valid,
            override=self.override.is_shown,
            radio_connected=self.session.connected,
            offers=self.windows.actions(window),
            objects=self.objects.shown(),
            brake_indication=commands.service_brake or commands.emergency_brake,
        )
