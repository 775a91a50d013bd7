"""Sends the train data to the RBC, and awaits its acknowledgement (026 §3.18.3.4)."""

from ertms.codec import Packet
from etcslab.evc.airgap.session import Session
from etcslab.evc.airgap.sessions import Sessions
from etcslab.evc.stored.driver_data import DriverData, train_data_values
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.stm_status import StmStatus
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.modes import modes
from etcslab.evc.values.radio import ConnectionRestored, Send, ToRbc
from etcslab.evc.values.trackside import TracksideItem
from labcore.events.trackside import RadioPeer

_NOT_LEADING = modes("SL NL")  # 026 §4.5.2


@part
class TrainDataExchange:
    emit: Emit
    mode: StoredMode
    stm: StmStatus
    data: DriverData
    sessions: Sessions

    def __post_init__(self) -> None:
        self._told: set[Session] = set()
        self._unacknowledged: set[Session] = set()

    @property
    def unacknowledged(self) -> bool:
        return self.awaits(self.sessions.supervising)

    def awaits(self, peer: RadioPeer | None) -> bool:
        return self.sessions.find(peer) in self._unacknowledged

    def forget_closed(self) -> None:
        self._told.intersection_update(self.sessions.all)
        self._unacknowledged.intersection_update(self.sessions.all)

    def note_validation(self) -> None:
        self._told.clear()

    def note_running_number(self) -> None:
        """In version 1 it is part of the train data, 026 §6.6.3.4.2."""
        self._told = {session for session in self._told if session.version > 1}

    def note_restored_connection(self, restored: ConnectionRestored) -> None:
        """026 §3.18.3.4.2."""
        self._told -= {session for session in self._unacknowledged if session.peer == restored.peer}

    def take_acknowledgement(self, answer: TracksideItem) -> None:
        session = self.sessions.find(answer.source.peer)
        if session and answer["T_TRAIN_REF"] == session.stamps.get(ToRbc.TRAIN_DATA):
            self._unacknowledged.discard(session)

    def _is_due(self, session: Session) -> bool:
        return session.established and session not in self._told and not session.peer.infill

    def send_if_due(self) -> None:
        """026 §5.4.3.2 S11, §5.10.3.1.3 and §3.15.1.3.3."""
        for session in filter(self._is_due, self.sessions.all):
            leads = self.mode.current not in _NOT_LEADING
            if leads and self.data.train_data_valid and self.data.running_number_valid:
                self._told.add(session)
                self._unacknowledged.add(session)
                packet = Packet(11, train_data_values(self.data.train_data, self.stm.status))
                self.emit(Send(ToRbc.TRAIN_DATA, packets=(packet,), to=session.peer))
