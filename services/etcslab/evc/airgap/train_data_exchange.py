"""Sends the train data to the RBC, and awaits its acknowledgement (026 §3.18.3.4)."""

from ertms.codec import Packet
from etcslab.evc.airgap.session import Session
from etcslab.evc.stored.driver_data import DriverData, train_data_values
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.stm_status import StmStatus
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.modes import modes
from etcslab.evc.values.radio import Send, ToRbc
from etcslab.evc.values.trackside import TracksideItem

_NOT_LEADING = modes("SL NL")  # 026 §4.5.2


@part
class TrainDataExchange:
    emit: Emit
    mode: StoredMode
    stm: StmStatus
    data: DriverData
    session: Session

    def __post_init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self.unacknowledged = self._due = False

    def note_validation(self) -> None:
        self._due = self.session.established

    def note_new_session(self) -> None:
        self._due = self.data.train_data_valid

    def note_restored_connection(self) -> None:
        """026 §3.18.3.4.2."""
        self._due |= self.unacknowledged

    def take_acknowledgement(self, answer: TracksideItem) -> None:
        if answer["T_TRAIN_REF"] == self.session.stamps.get(ToRbc.TRAIN_DATA):
            self.unacknowledged = False

    def send_if_due(self) -> None:
        """026 §5.4.3.2 S11 and §5.10.3.1.3."""
        if not (self._due and self.session.established) or self.mode.current in _NOT_LEADING:
            return
        if self.data.train_data_valid and self.data.running_number_valid:
            self._due, self.unacknowledged = False, True
            packet = Packet(11, train_data_values(self.data.train_data, self.stm.status))
            self.emit(Send(ToRbc.TRAIN_DATA, packets=(packet,)))
