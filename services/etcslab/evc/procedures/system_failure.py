"""Whether a safety critical fault has been found since power-on (026 §4.4.5)."""

from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.errors import Error, ErrorFound
from etcslab.evc.values.modes import WITHOUT_SUPERVISION


@part
class SystemFailure:
    emit: Emit
    mode: StoredMode

    def __post_init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self.failed = False

    def fail(self) -> None:
        """SL and NL keep the fault until they are left, 026 §4.4.6.1.6 and §4.4.15.1.5."""
        if not self.failed and self.mode.current in WITHOUT_SUPERVISION:
            self.emit(ErrorFound(Error.SAFETY_CRITICAL))
        self.failed = True
