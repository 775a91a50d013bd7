"""The train's integrity, and its safe length (026 §3.6.5.2)."""

from ertms.codec import Values
from etcslab.evc.stored.driver_data import DriverData
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.modes import modes
from etcslab.evc.values.radio import ReportIntegrity
from labcore.events.train import Integrity, TrainInputs

_UNKNOWN, BY_DEVICE, _BY_DRIVER, _LOST = range(4)  # Q_LENGTH
_LONGEST_M = 32_767
_LOSS_REPORTED_IN = modes("SB FS LS SR OS TR PT RV")  # 026 §4.5.2


@part
class TrainIntegrity:
    emit: Emit
    has_device: bool
    odometer: Odometer
    mode: StoredMode
    data: DriverData
    position: Position

    def __post_init__(self) -> None:
        self._device = Integrity.INTACT if self.has_device else Integrity.NOT_AVAILABLE
        self.delete()

    def delete(self) -> None:
        self._confirmed_rear_mm: float | None = None
        """The min safe rear end when the driver confirmed. It goes by the odometer, not by linking."""

    def take_inputs(self, inputs: TrainInputs) -> None:
        if self.has_device and inputs.integrity is not self._device:
            self._device = inputs.integrity
            if inputs.integrity is Integrity.LOST:
                self.delete()
                self._report_loss()

    def _report_loss(self) -> None:
        if self.mode.current in _LOSS_REPORTED_IN:  # 026 §3.6.5.1.4 d
            self.emit(ReportIntegrity())

    def confirm(self) -> None:
        self._confirmed_rear_mm = self._rear_mm()
        self.emit(ReportIntegrity())  # 026 §3.6.5.1.4 c

    def _front_mm(self) -> float:
        return self.position.orientation * self.odometer.reading_mm

    def _rear_mm(self) -> float:
        return self._front_mm() - self.position.accuracy_mm - self.data.train_length_mm

    def _established(self) -> tuple[int, float] | None:
        """Who established it last, and the min safe rear end of that time (026 §3.6.5.2.5)."""
        by_driver = self._confirmed_rear_mm
        # The driver's word is the newer one only until the train moves.
        if self._device is Integrity.INTACT and by_driver != self._rear_mm():
            return BY_DEVICE, self._rear_mm()
        return None if by_driver is None else (_BY_DRIVER, by_driver)

    def report_values(self) -> Values:
        """Q_LENGTH and L_TRAININT, 026 §3.6.5.2.3 and §3.6.5.2.4."""
        if self.data.train_data_valid and (established := self._established()):
            q_length, rear_mm = established
            length_m = max(-int((rear_mm - self._front_mm() + 1) // 1000), 0)  # Rounded up, past 1 mm.
            if length_m <= _LONGEST_M:
                return {"Q_LENGTH": q_length, "L_TRAININT": length_m}
        return {"Q_LENGTH": _LOST if self._device is Integrity.LOST else _UNKNOWN}
