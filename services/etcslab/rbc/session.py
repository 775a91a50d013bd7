"""One communication session: what the RBC knows of the train, and how it answers (026 §3.5, chapter 5)."""

from enum import Enum, auto

from ertms.airgap import radio
from ertms.airgap.variables import m_version_named
from ertms.codec import Message, Packet
from ertms.modes import Mode
from etcslab.rbc import messages
from etcslab.rbc.clock import TrainClock
from etcslab.rbc.messages import ANSWERED_STAMP, UNKNOWN_LRBG, FromTrain, ToTrain, compose
from etcslab.rbc.repetition import Repetition
from labcore.events.trackside import RbcPolicy

_POSITION_INVALID, _POSITION_VALID = 0, 1
_REVERSE, _NOMINAL = 0, 1
_ONE_GROUP_REPORT, _TWO_GROUP_REPORT = 0, 1


class Phase(Enum):
    CLOSED = auto()
    OPENING = auto()
    ESTABLISHED = auto()


class Session:
    def __init__(self, *, infill: bool) -> None:
        self._infill = infill
        self.language = radio(2)
        self.clock = TrainClock()
        self.repetition = Repetition()
        self.nid_lrbg = UNKNOWN_LRBG
        self.stamps: dict[int, int] = {}
        """The time stamp of the train's last message of each kind."""
        self.phase = Phase.CLOSED
        self._trip_exit_recognised = False

    def receive(self, now_us: int, message: Message, policy: RbcPolicy) -> list[Message]:
        kind = message["NID_MESSAGE"]
        self.clock.hear(now_us, message["T_TRAIN"])
        self.stamps[kind] = message["T_TRAIN"]
        report = message.find(_ONE_GROUP_REPORT) or message.find(_TWO_GROUP_REPORT)
        if report is None:
            return self._manage(message, policy)
        self.nid_lrbg = report["NID_LRBG"]
        if self.phase is not Phase.ESTABLISHED or self._infill:
            return []
        return self._recognise_trip_exit(report, policy) + self._answer(message, report, policy)

    def _manage(self, message: Message, policy: RbcPolicy) -> list[Message]:
        match message["NID_MESSAGE"]:
            case FromTrain.INITIATION:  # 026 §3.5.3.7 c
                self.phase, m_version = Phase.OPENING, m_version_named(policy.system_version)
                self.language = radio(1 if m_version >> 4 == 1 else 2)
                return [compose(ToTrain.SYSTEM_VERSION, self.nid_lrbg, M_VERSION=m_version)]
            case FromTrain.SESSION_ESTABLISHED | FromTrain.NO_COMPATIBLE_VERSION:  # 026 §3.5.3.7 e
                if self.phase is Phase.OPENING:
                    self.phase = Phase.ESTABLISHED
            case FromTrain.TERMINATION if self.phase is not Phase.CLOSED:  # 026 §3.5.5.2 b, §3.5.5.4
                self.repetition.withdraw_all()
                if policy.acknowledge_termination:
                    self.phase = Phase.CLOSED
                    return [compose(ToTrain.TERMINATION_ACKNOWLEDGED, self.nid_lrbg)]
            case FromTrain.ACKNOWLEDGEMENT:
                self.repetition.acknowledged(message[ANSWERED_STAMP])
        return []

    def _answer(self, message: Message, report: Packet, policy: RbcPolicy) -> list[Message]:
        reference = {ANSWERED_STAMP: message["T_TRAIN"]}
        match message["NID_MESSAGE"]:
            case FromTrain.START_OF_MISSION:
                return self._start_mission(message["Q_STATUS"], policy)
            case FromTrain.TRAIN_DATA:
                self.repetition.withdraw(ToTrain.TRAIN_DATA_ACKNOWLEDGED)
                if policy.acknowledge_train_data:
                    return [compose(ToTrain.TRAIN_DATA_ACKNOWLEDGED, self.nid_lrbg, **reference)]
            case FromTrain.SHUNTING_REQUEST:  # 026 §5.6.2 S050
                kind = ToTrain.SH_AUTHORISED if policy.grant_shunting else ToTrain.SH_REFUSED
                return [compose(kind, self.nid_lrbg, **reference)]
            case FromTrain.MA_REQUEST:
                return self._authorise(report, policy)
            case FromTrain.END_OF_MISSION:  # 026 §5.5.3.1.3
                return self._end_mission(policy)
            case FromTrain.POSITION_REPORT if report["M_MODE"] == Mode.SH:  # 026 §5.6.2 S100
                return self._end_mission(policy)
        return []

    def _start_mission(self, q_status: int, policy: RbcPolicy) -> list[Message]:
        """026 §5.4.3.2: a valid position gets no answer (A33); the others go through D33 and D22."""
        if q_status == _POSITION_VALID:
            return []
        if policy.accept_train and q_status == _POSITION_INVALID and self.nid_lrbg != UNKNOWN_LRBG:
            return [compose(ToTrain.POSITION_CONFIRMED, self.nid_lrbg)]
        self.nid_lrbg = UNKNOWN_LRBG  # 026 §3.6.2.2.2.2
        return [
            compose(ToTrain.TRAIN_ACCEPTED if policy.accept_train else ToTrain.TRAIN_REJECTED, UNKNOWN_LRBG)
        ]

    def _end_mission(self, policy: RbcPolicy) -> list[Message]:
        self.repetition.withdraw_all()
        return [messages.termination_order(self.nid_lrbg)] if policy.order_termination else []

    def _recognise_trip_exit(self, report: Packet, policy: RbcPolicy) -> list[Message]:
        """Recognises the exit from trip, once for each stay in Post Trip, 026 §5.11.2 A115."""
        if report["M_MODE"] != Mode.PT:
            self._trip_exit_recognised = False
            self.repetition.withdraw(ToTrain.TRIP_EXIT_RECOGNISED)
        elif policy.recognise_trip_exit and not self._trip_exit_recognised:
            self._trip_exit_recognised = True
            return [compose(ToTrain.TRIP_EXIT_RECOGNISED, self.nid_lrbg)]
        return []

    def _authorise(self, report: Packet, policy: RbcPolicy) -> list[Message]:
        q_dir = report["Q_DIRLRBG"]
        if not policy.authority_m or self.nid_lrbg == UNKNOWN_LRBG or q_dir not in (_REVERSE, _NOMINAL):
            return [messages.sr_authorisation(self.nid_lrbg)] if policy.authorise_sr else []
        authority = messages.movement_authority(
            self.nid_lrbg, q_dir, policy.authority_m, policy.line_speed_kmh
        )
        if report.number == _ONE_GROUP_REPORT:
            return [authority]
        # A single balise has no orientation yet. It gets the one that the report uses (026 §3.4.2.3.3.2).
        return [compose(ToTrain.COORDINATE_SYSTEM, self.nid_lrbg, Q_ORIENTATION=_NOMINAL), authority]
