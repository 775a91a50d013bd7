"""What outlasts No Power, by the word of the cold movement detector (026 §3.15.8, §4.11)."""

from etcslab.evc.airgap.sessions import Sessions
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.position import Position
from etcslab.evc.stored.train_interface import TrainInterface
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.stored_data import Delete, Revalidate
from labcore.events.train import ColdMovement


@part
class ColdMovementDetection:
    emit: Emit
    has_detector: bool
    train: TrainInterface
    level: StoredLevel
    position: Position
    sessions: Sessions

    def __post_init__(self) -> None:
        self.found = ColdMovement.NOT_AVAILABLE
        """What the detector said at power-on."""
        self._were_valid: list[Revalidate] = []

    def note_power_off(self) -> None:
        """What is invalid already stays so, whatever the detector says next (026 §4.11.1.3)."""
        valid = {
            Revalidate.POSITION: self.position.valid,
            Revalidate.LEVEL: self.level.valid,
            Revalidate.RBC_CONTACT: self.sessions.contact_valid,
        }
        self._were_valid = [data for data, is_valid in valid.items() if is_valid]

    def read_detector(self) -> None:
        """Until a case says otherwise it has seen movement, as on the test adaptor."""
        if self.has_detector:
            self.found = self.train.inputs.cold_movement or ColdMovement.MOVED

    def _has_stood(self) -> bool:
        return self.found is ColdMovement.NOT_MOVED

    def delete_if_moved(self) -> None:
        if not self._has_stood():
            self.emit(Delete.LOOP_MARKER)
            self.emit(Delete.LEVEL_AND_TABLE)

    def revalidate_if_unmoved(self) -> None:
        for data in self._were_valid if self._has_stood() else ():
            self.emit(data)
