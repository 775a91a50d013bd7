"""Start of mission (026 §5.4), end of mission (026 §5.5), and the way on after a trip (026 §5.11)."""

from enum import Enum, auto

from ertms.modes import Level, Mode
from etcslab.evc.airgap.session import Phase
from etcslab.evc.airgap.sessions import Sessions
from etcslab.evc.procedures.ma_requests import MaRequests
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.position import Position
from etcslab.evc.stored.train_interface import TrainInterface
from etcslab.evc.values.driver import Ask, OpenWindow, StartOfMissionAbandoned
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.modes import RADIO_LEVELS, modes
from etcslab.evc.values.radio import (
    MaRequest,
    OpenSession,
    ReportMode,
    SendUntilAnswered,
    SessionOrder,
    StopRepeating,
    ToRbc,
)
from etcslab.evc.values.status_messages import StatusMessage
from etcslab.evc.values.stored_data import Delete
from etcslab.evc.values.transitions import ModeEntered
from labcore.events.display import Acknowledgement, Window

_BEGUN_BY = modes("FS LS SR OS NL UN SN")  # 026 §5.4.6.1
_ENDED_BY = modes("SB SH")  # 026 §5.5.2
_WITHOUT_INVALID_POSITION = modes("NL SH SN UN SR")  # 026 §5.4.3.3
_UNREPORTED = modes("NP PS SF IS")  # 026 §4.5.2
_PROPOSED_IN = {  # 026 §5.4.3.2 S20. The other levels propose SR.
    Level.L0: Acknowledgement.UN,
    Level.NTC: Acknowledgement.SN,
}


class Step(Enum):
    """The steps of 026 §5.4.3.2. The entry of train data and running number are dialogues within MAIN."""

    DRIVER_ID = auto()  # S1
    LEVEL = auto()  # S2
    RBC_CONTACT = auto()  # S3
    CALLING = auto()  # A31 to D22
    MAIN = auto()  # S10 to S25


@part
class Mission:
    emit: Emit
    train: TrainInterface
    mode: StoredMode
    level: StoredLevel
    position: Position
    sessions: Sessions
    ma_requests: MaRequests

    def __post_init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self.step: Step | None = None
        self._ongoing = False

    @property
    def starting(self) -> bool:
        return self.step is not None

    @property
    def asks_driver(self) -> bool:
        """The start of mission is at a step that waits for the driver."""
        return self.step not in (None, Step.CALLING)

    def take_driver_id(self) -> None:
        """Decides whether to ask for the level and the RBC: 026 §5.4.3.2 D2 and D3."""
        if self.step is not Step.DRIVER_ID:
            return
        if not (self.position.valid and self.level.valid):
            self.emit(Delete.LEVEL_VALIDITY)
            self.emit(Delete.RBC_CONTACT_VALIDITY)
            self.step = Step.LEVEL
        elif self.level.current not in RADIO_LEVELS:
            self.step = Step.MAIN
        elif self.sessions.contact_valid:
            self.contact_rbc()
        else:
            self.step = Step.RBC_CONTACT

    def take_level(self) -> None:
        by_radio = self.level.current in RADIO_LEVELS
        if self.starting:
            self.step = Step.RBC_CONTACT if by_radio else Step.MAIN
        elif by_radio and self.sessions.contact_valid:  # 026 §5.10.3.15.2
            self.emit(OpenSession(limited=False))
        elif by_radio:
            self.emit(OpenWindow(Window.RBC_CONTACT))

    def contact_rbc(self) -> None:
        if self.starting:
            self.step = Step.MAIN if self.sessions.established else Step.CALLING
        self.emit(OpenSession(limited=self.starting))

    def take_answer(self) -> None:
        """The RBC has confirmed the position or accepted the train: 026 §5.4.3.2 A35 and A24."""
        if self.step is Step.CALLING:
            self.step = Step.MAIN

    def take_rejection(self) -> None:
        """The RBC has rejected the train: 026 §5.4.3.2 A39."""
        self.emit(SessionOrder.TERMINATE)
        self.emit(StatusMessage.TRAIN_REJECTED)
        self.take_answer()

    def take_trip_exit_recognition(self) -> None:
        self.emit(StopRepeating(ToRbc.POSITION_REPORT))

    def start(self) -> None:
        """The driver has selected Start: 026 §5.4.3.2 S20, §5.4.5.3 h and §5.11.2.2 S140."""
        if self.level.current in RADIO_LEVELS and self.sessions.established:
            self.emit(MaRequest.BEGIN)
        else:
            self.emit(Ask(_PROPOSED_IN.get(self.level.current, Acknowledgement.SR)))

    def take_sr_authorisation(self) -> None:
        if self.ma_requests.start_selected and self.mode.current is not Mode.SR:
            self.emit(Ask(Acknowledgement.SR))
        self.emit(MaRequest.END)

    def withdraw_proposal(self) -> None:
        for kind in (Acknowledgement.SR, *_PROPOSED_IN.values()):
            self.emit(Ask(kind, wanted=False))
        self.emit(MaRequest.END)

    def enter_mode(self, entered: ModeEntered) -> None:
        if not self.mode.in_service:
            return
        old, new, was_starting = entered.old, entered.new, self.starting
        ended = self._ongoing and new in _ENDED_BY
        self._ongoing = new in _BEGUN_BY or (self._ongoing and not ended)
        self.step = None
        self.withdraw_proposal()
        self.emit(StopRepeating(ToRbc.SHUNTING_REQUEST))
        if old is Mode.PT:
            self.emit(StopRepeating(ToRbc.POSITION_REPORT))
        if old is Mode.SB and new in _WITHOUT_INVALID_POSITION:
            self.emit(Delete.INVALID_POSITION)
        if ended and self.sessions.established:
            self.emit(SendUntilAnswered(ToRbc.END_OF_MISSION))
        elif ended:
            self.emit(SessionOrder.TERMINATE)  # 026 §3.5.3.8 b
        elif new not in _UNREPORTED and (old, new) != (Mode.PS, Mode.SH):
            by_radio = self.level.valid and self.level.current in RADIO_LEVELS and self.sessions.contact_valid
            # A start of mission that can begin at once opens the session itself.
            if by_radio and not (new is Mode.SB and self.train.desk_open):
                self.emit(OpenSession(limited=not was_starting))  # 026 §3.5.3.4 c and g
            self.emit(ReportMode())

    def update(self) -> None:
        if self.step is None:
            if self.mode.current is Mode.SB and self.train.desk_open and self.sessions.phase is Phase.CLOSED:
                self.step = Step.DRIVER_ID  # S0
        elif not self.train.desk_open:  # 026 §5.4.3.2.1, §5.4.3.2.2
            self.step = None
            self.withdraw_proposal()
            self.emit(SessionOrder.TERMINATE)
            self.emit(StartOfMissionAbandoned())
        elif self.step is Step.CALLING and (
            self.sessions.phase is Phase.CLOSED or (self.sessions.established and self.position.valid)
        ):
            self.step = Step.MAIN
