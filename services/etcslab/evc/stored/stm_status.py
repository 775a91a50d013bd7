"""What the STM Control Function last said of the STMs."""

from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.transitions import StmStatusTaken
from labcore.events.ntc import NtcStatus


@part
class StmStatus:
    emit: Emit

    def __post_init__(self) -> None:
        self.delete()

    def delete(self) -> None:
        self.status = NtcStatus()

    def take(self, status: NtcStatus) -> None:
        self.emit(StmStatusTaken(status.override_activations > self.status.override_activations))
        self.status = status
