"""The commands to the train's brakes (026 §3.14.1)."""

from collections.abc import Sequence
from dataclasses import replace

from ertms.braking import Train
from ertms.modes import Mode
from etcslab.evc.stored.acknowledgements import Acknowledgements
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.stm_status import StmStatus
from etcslab.evc.stored.texts import Texts
from etcslab.evc.stored.train_interface import TrainInterface
from etcslab.evc.supervision.brake_demands import BrakeDemands
from etcslab.evc.supervision.speed_monitor import SpeedMonitor
from etcslab.evc.values.brakes import BrakeCause
from etcslab.evc.values.effect import part
from etcslab.evc.values.modes import modes
from labcore.events.train import Availability, TrainCommands

_ALWAYS_BRAKED = modes("NP TR SF")  # 026 §4.5.2


@part
class BrakeCommands:
    train: TrainInterface
    mode: StoredMode
    acknowledgements: Acknowledgements
    stm: StmStatus
    texts: Texts
    demands: BrakeDemands
    monitor: SpeedMonitor
    declared: Train

    def _causes(self) -> Sequence[BrakeCause]:
        return self.demands.causes

    def _acknowledgement_is_overdue(self) -> bool:
        """026 §5.7.2.4, §5.9.2.4, §5.10.4.2 and §5.19.2.4."""
        return bool(self.acknowledgements.overdue())

    def commands(self) -> TrainCommands:
        """The kernel's own, added to those of the STMs."""
        mode = self.mode.current
        if mode is Mode.IS:  # 026 §4.4.3.1.1
            return TrainCommands()
        service = self._acknowledgement_is_overdue() or self.monitor.service_brake or self.texts.service_brake
        emergency = mode in _ALWAYS_BRAKED or self.monitor.emergency_brake or self.texts.emergency_brake
        for cause in self._causes():
            service |= not cause.value.emergency
            emergency |= cause.value.emergency
        if service and not self.declared.service_brake_command:  # 026 §3.13.10.2.3, §3.14.1.1
            service, emergency = False, True
        if service and self.train.inputs.service_brake is not Availability.AVAILABLE:  # 026 §3.14.1.2
            emergency = True
        if self.monitor.service_brake and mode is Mode.RV:  # 026 §4.4.18.1.6
            service, emergency = False, True
        national = self.stm.status.commands
        if not (service or emergency or self.monitor.traction_cut_off):
            return national
        return replace(
            national,
            service_brake=service or national.service_brake,
            emergency_brake=emergency or national.emergency_brake,
            traction_cut_off=self.monitor.traction_cut_off or national.traction_cut_off,
        )
