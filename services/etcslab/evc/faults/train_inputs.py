"""Faults in train integrity, cold movement detection and train data from the train interface."""

from etcslab.evc.faults.builders import with_parts
from etcslab.evc.procedures.cold_movement import ColdMovementDetection
from etcslab.evc.procedures.enabled_actions import EnabledActions
from etcslab.evc.procedures.train_data_change import TrainDataChange
from etcslab.evc.stored.train_integrity import TrainIntegrity
from etcslab.evc.values.stored_data import Revalidate
from labcore.emulation.emulator import FaultRow
from labcore.events.train import Integrity, TrainInputs


class IgnoresLoss(TrainIntegrity):
    def take_inputs(self, inputs: TrainInputs) -> None:
        if inputs.integrity is not Integrity.LOST:
            super().take_inputs(inputs)


class SilentOnLoss(TrainIntegrity):
    def _report_loss(self) -> None:
        return


class RearFollows(TrainIntegrity):
    def _established(self) -> tuple[int, float] | None:
        established = super()._established()
        return (established[0], self._rear_mm()) if established else None


class ConfirmsWhileMoving(EnabledActions):
    def _may_confirm_integrity(self) -> bool:
        return self.data.train_data_valid


class AlwaysStood(ColdMovementDetection):
    def _has_stood(self) -> bool:
        return self.has_detector


class NeverStood(ColdMovementDetection):
    def _has_stood(self) -> bool:
        return False


class RevalidatesInvalid(ColdMovementDetection):
    def note_power_off(self) -> None:
        earlier = self._were_valid
        super().note_power_off()
        self._were_valid = [data for data in Revalidate if data in (*earlier, *self._were_valid)]


class IgnoresTrainData(TrainDataChange):
    def _read_inputs(self) -> None:
        return


class NeverBrakes(TrainDataChange):
    def _must_stand(self) -> bool:
        return False


class AlwaysBrakes(TrainDataChange):
    def _must_stand(self) -> bool:
        return True


class SkipsValidation(TrainDataChange):
    def _needs_validation(self) -> bool:
        return False


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    ("ignores_integrity_loss", "026/3.6.5.2.3", "Reports a train as complete after its integrity is lost",
        with_parts(IgnoresLoss)),
    ("no_report_of_integrity_loss", "026/3.6.5.1.4d", "Sends no report when integrity is lost",
        with_parts(SilentOnLoss)),
    ("safe_length_never_grows", "026/3.6.5.2.5", "Moves the confirmed rear end with the train",
        with_parts(RearFollows)),
    ("confirms_integrity_while_moving", "026/3.6.5.2.2", "Lets the driver confirm integrity on the move",
        with_parts(ConfirmsWhileMoving)),
    ("ignores_cold_movement", "026/4.11.1.3", "Trusts its level and position after a cold movement",
        with_parts(AlwaysStood)),
    ("always_assumes_cold_movement", "026/4.11.1.1", "Trusts nothing, although the train has not moved",
        with_parts(NeverStood)),
    ("forgets_cold_movement", "026/4.11.1.3", "Forgets a cold movement when it is switched off again",
        with_parts(RevalidatesInvalid)),
    ("ignores_train_data_input", "026/5.17.2.2", "Ignores a change of train data on the train interface",
        with_parts(IgnoresTrainData)),
    ("no_brake_for_train_data", "026/5.17.2.2", "Changes any train data without stopping the train",
        with_parts(NeverBrakes)),
    ("brakes_for_any_train_data", "026/5.17.2.2", "Stops the train for a change that needs no stop",
        with_parts(AlwaysBrakes)),
    ("skips_train_data_validation", "026/5.17.2.2", "Uses changed train data that the driver must validate",
        with_parts(SkipsValidation)),
]
# fmt: on
