"""The sounds of speed and distance monitoring (ERA_ERTMS_015560 §7.2 to §7.5, §8.2.2.5.7)."""

from ertms.braking import Target
from ertms.modes import Mode
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.supervision.monitoring_type import MonitoringType
from etcslab.evc.supervision.speed_monitor import SpeedMonitor
from etcslab.evc.values.effect import part
from labcore.emulation.emulator import SECOND_US
from labcore.events.display import Monitoring, Sound, SupervisionStatus

_LENGTH_US = SECOND_US


@part
class Sounds:
    odometer: Odometer
    mode: StoredMode
    monitoring: MonitoringType
    monitor: SpeedMonitor

    def __post_init__(self) -> None:
        self._target: Target | None = None
        self._overspeed = self._time_shown = False
        self._ends_us: dict[Sound, int] = {}

    def _play(self, sound: Sound) -> None:
        self._ends_us[sound] = self.odometer.now_us + _LENGTH_US

    def playing(self, time_shown: bool) -> tuple[Sound, ...]:
        """Also starts those that the changes since the last call are due for."""
        displayed, status = self.monitoring.displayed, self.monitor.status
        target = displayed.identity if displayed else None
        overspeed = status is SupervisionStatus.OVERSPEED and self.monitoring.current is Monitoring.TSM
        new_target = target and target != self._target and self.mode.current is not Mode.LS
        if new_target or time_shown > self._time_shown:
            self._play(Sound.INFO)
        if overspeed > self._overspeed:
            self._play(Sound.OVERSPEED)
        self._target, self._overspeed, self._time_shown = target, overspeed, time_shown
        if self._ends_us:
            self._ends_us = {each: at for each, at in self._ends_us.items() if not self.odometer.elapsed(at)}
        return (*self._ends_us, Sound.WARNING) if status is SupervisionStatus.WARNING else (*self._ends_us,)
