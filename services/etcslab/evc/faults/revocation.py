"""Faults in how the commands of target speed monitoring end (026 §3.13.10.4.10, Tables 10 and 11)."""

from ertms.braking import Limit
from etcslab.evc.faults.builders import with_parts
from etcslab.evc.supervision.speed_monitor import SpeedMonitor
from labcore.emulation.emulator import FaultRow
from labcore.events.display import SupervisionStatus


class KeepsServiceBrake(SpeedMonitor):
    def _supervise_targets(self) -> None:
        applied = self.service_brake
        super()._supervise_targets()
        self.service_brake |= applied and not self.odometer.standstill


class KeepsEmergencyBrake(SpeedMonitor):
    def _supervise_targets(self) -> None:
        applied = self._emergency
        super()._supervise_targets()
        self._emergency |= applied and not self.odometer.standstill


class RevokesEmergencyBrake(SpeedMonitor):
    def _conclude(self, exceeded: list[Limit], lowest: SupervisionStatus) -> None:
        if not exceeded and lowest is SupervisionStatus.INDICATION:
            self._emergency = False
        super()._conclude(exceeded, lowest)


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    ("keeps_target_service_brake", "026/3.13.10.4.10", "Keeps a target's service brake to a standstill",
        with_parts(KeepsServiceBrake)),
    ("keeps_target_emergency_brake", "026/3.13.10.4.10",
        "Keeps a target's emergency brake to a standstill, whatever Q_NVEMRRLS says",
        with_parts(KeepsEmergencyBrake)),
    ("revokes_target_emergency_brake", "026/3.13.10.4.10",
        "Ends a target's emergency brake at the permitted speed, whatever Q_NVEMRRLS says",
        with_parts(RevokesEmergencyBrake)),
]
# fmt: on
