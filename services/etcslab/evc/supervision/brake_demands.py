"""The causes for which a brake is demanded, and when each is released (026 §3.14.1)."""

from etcslab.evc.stored.acknowledgements import Acknowledgements
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.triggers import Triggers
from etcslab.evc.values.brakes import ApplyBrake, BrakeCause, ReleaseBrake
from etcslab.evc.values.driver import Ask
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.modes import WITHOUT_SUPERVISION
from etcslab.evc.values.stored_data import WithdrawAuthorityToTrain
from etcslab.evc.values.transitions import ModeEntered
from labcore.events.display import Acknowledgement


@part
class BrakeDemands:
    emit: Emit
    odometer: Odometer
    triggers: Triggers
    acknowledgements: Acknowledgements

    def __post_init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self.causes: list[BrakeCause] = []

    def apply(self, demand: ApplyBrake) -> None:
        if demand.cause not in self.causes:
            self.causes.append(demand.cause)

    def release(self, release: ReleaseBrake) -> None:
        self.causes = [each for each in self.causes if each is not release.cause]

    def enter_mode(self, entered: ModeEntered) -> None:
        if entered.new in WITHOUT_SUPERVISION:
            self.reset()

    def release_if_due(self) -> None:
        if self.causes and Acknowledgement.BRAKE in self.triggers.raised:
            self.causes = [cause for cause in self.causes if not cause.value.acknowledged]
        stands_braked = self.odometer.standstill and bool(self.causes)
        if stands_braked and not all(cause.value.acknowledged for cause in self.causes):
            self.causes = [cause for cause in self.causes if cause.value.acknowledged]
            self.emit(WithdrawAuthorityToTrain())
        wanted = stands_braked and bool(self.causes)
        if wanted != self.acknowledgements.is_asked(Acknowledgement.BRAKE):
            self.emit(Ask(Acknowledgement.BRAKE, wanted))
