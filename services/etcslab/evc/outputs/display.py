"""What the kernel shows the driver (026 §4.7.2)."""

from dataclasses import replace

from ertms.modes import Mode
from etcslab.evc.airgap.session import Indication
from etcslab.evc.airgap.sessions import Sessions
from etcslab.evc.outputs.display_objects import REFRESH_US, DisplayObjects
from etcslab.evc.outputs.display_planning import PlanningArea
from etcslab.evc.outputs.display_sounds import Sounds
from etcslab.evc.outputs.display_speeds import DisplayedSpeeds, Speeds
from etcslab.evc.procedures.level_transitions import LevelTransitions
from etcslab.evc.procedures.override import Override
from etcslab.evc.procedures.windows import Windows
from etcslab.evc.stored.acknowledgements import Acknowledgements
from etcslab.evc.stored.driver_data import DriverData
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.train_interface import TrainInterface
from etcslab.evc.supervision.monitoring_type import MonitoringType
from etcslab.evc.supervision.reversing import Reversing
from etcslab.evc.supervision.speed_monitor import SpeedMonitor
from etcslab.evc.values.effect import part
from etcslab.evc.values.modes import modes
from labcore.emulation.emulator import SECOND_US
from labcore.events.display import Display
from labcore.events.train import TrainCommands

_ALWAYS_WITH_LIMITS = modes("FS RV")
_WITH_TARGET = modes("FS SR OS")
_WITH_PLANNING = modes("FS OS")
_WITH_STATUS = modes("SH FS LS SR OS UN RV")
_PLANNING_US = 4 * SECOND_US
_NO_SPEEDS = Speeds()


@part
class DriverDisplay:
    odometer: Odometer
    train: TrainInterface
    mode: StoredMode
    acknowledgements: Acknowledgements
    level: StoredLevel
    data: DriverData
    sessions: Sessions
    reversing: Reversing
    monitoring: MonitoringType
    monitor: SpeedMonitor
    speeds: DisplayedSpeeds
    sounds: Sounds
    planning: PlanningArea
    level_transitions: LevelTransitions
    override: Override
    windows: Windows
    objects: DisplayObjects

    def __post_init__(self) -> None:
        self._planned_from: object = None
        self._planned_us = 0
        self._planned = Display()

    def _shows_limits(self) -> bool:
        return self.mode.current in _ALWAYS_WITH_LIMITS or self.windows.limits_shown

    def _speeds(self) -> Speeds:
        mode = self.mode.current
        if not self._shows_limits():
            return Speeds(release_kmh=self.speeds.current().release_kmh) if mode is Mode.LS else _NO_SPEEDS
        speeds = self.speeds.current()
        if mode not in _WITH_TARGET:
            remaining_m = self.reversing.remaining_m() if mode is Mode.RV else None
            return Speeds(speeds.permitted_kmh, target_distance_m=remaining_m)
        return speeds if mode is Mode.FS else speeds._replace(intervention_kmh=None)

    def shown(self, commands: TrainCommands, slippery: bool) -> Display:
        """The planning area moves on with any other change, and otherwise only every few seconds."""
        shown, now_us = self._without_planning(commands, slippery), self.odometer.now_us
        if shown.mode not in _WITH_PLANNING or not self._shows_limits():
            self._planned_from = None
            return shown
        planned_from = shown, self.planning.content(), self.odometer.motion
        if planned_from != self._planned_from or now_us >= self._planned_us + _PLANNING_US:
            self._planned_from, self._planned_us = planned_from, now_us
            self._planned = replace(shown, planning=self.planning.shown())
        return self._planned

    def _without_planning(self, commands: TrainCommands, slippery: bool) -> Display:
        odometer, mode, level = self.odometer, self.mode.current, self.level
        if not (self.train.powered and self.train.desk_open):
            return Display()
        if not self.mode.in_service:
            return Display(mode=mode)
        speeds, monitored = self._speeds(), mode in _WITH_STATUS
        counts_down = speeds.target_distance_m or (self._shows_limits() and self.speeds.follows_position)
        if odometer.motion.acceleration_mm_s2 or (counts_down and not odometer.standstill):
            odometer.wake_at((odometer.now_us // REFRESH_US + 1) * REFRESH_US)
        ahead, window = self.level_transitions.announced(), self.windows.shown()
        return Display(
            mode=mode,
            level=level.current if level.valid else None,
            nid_ntc=level.nid_ntc if level.valid else None,
            announced_level=ahead[0] if ahead else None,
            announced_ntc=ahead[1] if ahead else None,
            speed_kmh=round(odometer.speed_kmh),
            permitted_speed_kmh=speeds.permitted_kmh,
            target_speed_kmh=speeds.next_lower_kmh,
            status=self.monitor.status if monitored else None,
            acknowledgement=self.acknowledgements.shown,
            window=window,
            train_data_valid=self.data.train_data_valid,
            override=self.override.is_shown,
            radio_connected=self.sessions.indication is Indication.UP,
            radio_failed=self.sessions.indication is Indication.FAILED,
            slippery=slippery,
            offers=self.windows.actions(window),
            objects=self.objects.shown(),
            brake_indication=commands.service_brake or commands.emergency_brake,
            monitoring=self.monitoring.current if monitored else None,
            displayed_target_kmh=speeds.target_kmh,
            target_distance_m=speeds.target_distance_m,
            release_speed_kmh=speeds.release_kmh,
            intervention_speed_kmh=speeds.intervention_kmh,
            time_to_indication_s=speeds.time_to_indication_s,
            sounds=self.sounds.playing(speeds.time_to_indication_s is not None) if monitored else (),
        )
