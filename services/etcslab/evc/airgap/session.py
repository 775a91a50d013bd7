"""The communication session with the RBC (026 §3.5), and the messages that wait to be sent on it."""

import math
from dataclasses import dataclass, field
from enum import Enum, auto

from ertms.codec import Packet, Values
from ertms.modes import Mode
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.track_conditions import TrackConditionAreas
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.modes import modes
from etcslab.evc.values.outputs import Lacks, Output
from etcslab.evc.values.radio import (
    STAMPS,
    TICK_US,
    OpenSession,
    RbcMessage,
    ReportText,
    Send,
    SendUntilAnswered,
    SessionChange,
    StopRepeating,
    ToRbc,
    Transmit,
)
from etcslab.evc.values.status_messages import StatusMessage
from etcslab.evc.values.trackside import TracksideItem
from etcslab.evc.values.versions import RADIO_VERSION, SUPPORTED_VERSIONS
from labcore.emulation.emulator import SECOND_US
from labcore.events.trackside import ANY_RBC, RadioConnect, RadioDisconnect, RadioEnd, RadioPeer

# 026 §A.3.1
_ATTEMPTS = 3
_REPETITIONS = 3
_WAIT_US = 15 * SECOND_US
_STATUS_US = 45_000_000  # 026 §A.3.1
_KEPT_US = 300 * SECOND_US

_LAST_KNOWN = 2**14 - 1
_STORING_ONLY = modes("SH PS")  # 026 §4.8.4 exception 3
_SYSTEM_VERSION, _TERMINATION_ACKNOWLEDGED = 32, 39  # NID_MESSAGE


class Phase(Enum):
    CLOSED = auto()
    OPENING = auto()
    ESTABLISHED = auto()
    TERMINATING = auto()


@dataclass
class _Unanswered:
    failure: StatusMessage | None
    due_us: int
    repetitions: int = _REPETITIONS
    stamps: list[int] = field(default_factory=list)


@part
class Session:
    emit: Emit
    odometer: Odometer
    mode: StoredMode
    areas: TrackConditionAreas

    def __post_init__(self) -> None:
        self._rbc: tuple[int, int] | None = None
        """The RBC's NID_C and NID_RBC. None if it is called by the short number."""
        self.peer = ANY_RBC
        """Whom it called for this session."""
        self.contact_known = self.contact_valid = False
        self._last_stamp = -1
        self._gave_up = False
        self.drop()

    def drop(self) -> None:
        """Forgets the session without a word to the RBC."""
        self.phase = Phase.CLOSED
        self.connected = self._reopen = False
        self.rbc_m_version = 0
        self.stamps: dict[ToRbc, int] = {}
        """The time stamp of the last message of each kind."""
        self._attempts = 0.0
        self._lost_us: int | None = None
        self._calling_us: int | None = None
        """The start of the connection status timer, 026 §3.5.7.3."""
        self._queued: list[Send] = []
        self._unanswered: dict[ToRbc, _Unanswered] = {}

    @property
    def established(self) -> bool:
        return self.phase is Phase.ESTABLISHED

    @property
    def failed(self) -> bool:
        """The indication status Connection Lost/Set-Up failed, 026 §3.5.7.5."""
        calling_us = self._calling_us
        return self._gave_up or (calling_us is not None and self.odometer.elapsed(calling_us + _STATUS_US))

    @property
    def identity(self) -> Values:
        nid_c, nid_rbc = self._rbc or (0, _LAST_KNOWN)
        return {"NID_C": nid_c, "NID_RBC": nid_rbc}

    def revalidate_contact(self) -> None:
        self.contact_valid = True

    def invalidate_contact(self) -> None:
        self.contact_valid = False

    # Opening and closing

    def open(self, order: OpenSession) -> None:
        """026 §3.5.3.7 a."""
        self.contact_known = self.contact_valid = True
        if self.phase is Phase.CLOSED:
            self.phase, self._attempts = Phase.OPENING, _ATTEMPTS if order.limited else math.inf
            self._calling_us = None if order.limited else self.odometer.now_us
            self.peer = RadioPeer(*self._rbc) if self._rbc else ANY_RBC
            self.emit(Output(RadioConnect(RadioEnd.TRAIN, self.peer)))
        self._reopen = self.phase is Phase.TERMINATING

    def terminate(self) -> None:
        """026 §3.5.5.2, or §3.5.3.8 while it is being established."""
        self._reopen = False
        if self.established:
            self._unanswered.clear()
            self.send_until_answered(SendUntilAnswered(ToRbc.TERMINATION))
            self.phase = Phase.TERMINATING
        elif self.phase is Phase.OPENING:
            self.close()

    def close(self) -> None:
        reopen = self._reopen and self.mode.in_service
        if self.phase is not Phase.CLOSED:
            self.emit(Output(RadioDisconnect(RadioEnd.TRAIN, self.peer)))
        self.drop()
        self.emit(SessionChange.CLOSED)
        if reopen:
            self.open(OpenSession(limited=False))

    def take_order(self, order: TracksideItem) -> None:
        """Obeys an order to establish or terminate a session, packet 42."""
        mode, named = self.mode.current, order["NID_RBC"] != _LAST_KNOWN
        if not order["Q_RBC"]:
            self.terminate()
        elif (named or self.contact_known) and (mode is not Mode.SL or order["Q_SLEEPSESSION"]):
            rbc = (order["NID_C"], order["NID_RBC"]) if named else self._rbc
            if self._rbc not in (None, rbc) and mode not in _STORING_ONLY:  # 026 §3.5.3.5.2
                self.terminate()
            self._rbc, self.contact_known, self.contact_valid = rbc, True, True
            if mode not in _STORING_ONLY:
                self.open(OpenSession(limited=False))

    def take_message(self, received: RbcMessage) -> None:
        number = received.message["NID_MESSAGE"]
        if self.phase is Phase.TERMINATING and number == _TERMINATION_ACKNOWLEDGED:
            self.close()
        elif self.phase is Phase.OPENING and number == _SYSTEM_VERSION:
            self._take_version(received.message["M_VERSION"])

    def _take_version(self, m_version: int) -> None:
        """026 §3.5.3.7 d. An RBC of version 2.0 is given telephone numbers, §6.6.4.1.2."""
        self.phase, self.rbc_m_version = Phase.ESTABLISHED, m_version
        if m_version >> 4 != RADIO_VERSION:
            if m_version >> 4 in SUPPORTED_VERSIONS:
                self.emit(Lacks("sessions with an RBC of system version 1 (026/6.6.3.3)"))
            self.send(Send(ToRbc.NO_COMPATIBLE_VERSION))
            self.emit(StatusMessage.TRACKSIDE_NOT_COMPATIBLE)
            self.terminate()
            return
        versions = Packet(2, {"M_VERSION": SUPPORTED_VERSIONS[RADIO_VERSION], "versions": []})
        packet = versions if m_version & 15 else Packet(3, {"numbers": []})
        self.send(Send(ToRbc.SESSION_ESTABLISHED, packets=(packet,)))
        self.emit(SessionChange.ESTABLISHED)

    # The safe connection

    def take_connection(self, event: RadioConnect) -> None:
        if event.origin is not RadioEnd.RBC or self.phase is Phase.CLOSED or self.connected:
            return
        self.connected, self._lost_us = True, None
        self._gave_up, self._calling_us = False, None
        if self.phase is Phase.OPENING:
            self._queued.append(Send(ToRbc.INITIATION))
        else:
            self.emit(SessionChange.CONNECTION_RESTORED)

    def take_disconnection(self, event: RadioDisconnect) -> None:
        if event.origin is RadioEnd.RBC:
            self._lose_connection()

    def _lose_connection(self) -> None:
        """026 §3.5.4.2."""
        self.connected = False
        self._attempts -= 1
        if self.established and self._lost_us is None:
            self._lost_us = self.odometer.now_us
        if self.established and self.areas.in_radio_hole:  # 026 §3.5.4.4
            self._calling_us = None
            return
        if self.established and self._calling_us is None:
            self._calling_us = self.odometer.now_us
        if self.established or (self.phase is Phase.OPENING and self._attempts > 0):
            self.emit(Output(RadioConnect(RadioEnd.TRAIN, self.peer)))
        elif self.phase is not Phase.CLOSED:
            self._gave_up = self.phase is Phase.OPENING
            self.phase = Phase.CLOSED
            self.close()

    def reconnect(self) -> None:
        """026 §3.16.3.4.3."""
        if self.established and self.connected:
            self.emit(Output(RadioDisconnect(RadioEnd.TRAIN, self.peer)))
            self._lose_connection()

    def enter_radio_hole(self) -> None:
        """026 §3.5.3.8 g and §3.5.4.4."""
        if self.phase is Phase.OPENING:
            self.close()
        elif self.established and not self.connected:
            self._calling_us = None
            self.emit(Output(RadioDisconnect(RadioEnd.TRAIN, self.peer)))

    def leave_radio_hole(self) -> None:
        if self.established and not self.connected:
            self._calling_us = self.odometer.now_us
            self.emit(Output(RadioConnect(RadioEnd.TRAIN, self.peer)))

    def open_after_radio_hole(self) -> None:
        """026 §3.5.3.4 e."""
        if self.contact_valid:
            self.open(OpenSession(limited=False))

    # Sending

    def send(self, message: Send) -> None:
        """Queues a message until the end of the cycle, so that its position is fresh (026 §3.6.5.1.4.1)."""
        if self.established:
            self._queued.append(message)

    def report_text(self, report: ReportText) -> None:
        """An RBC that was called by the short number is taken for the one that the text names."""
        if self._rbc in (None, report.rbc) or report.rbc[1] == _LAST_KNOWN:
            self.send(Send(ToRbc.TEXT_ACKNOWLEDGED, {"NID_TEXTMESSAGE": report.identifier}))

    def is_queued(self, kind: ToRbc) -> bool:
        return any(each.kind is kind for each in self._queued)

    def send_until_answered(self, message: SendUntilAnswered) -> None:
        if self.established:
            self._unanswered[message.kind] = _Unanswered(message.failure, self.odometer.now_us + _WAIT_US)
            self.send(Send(message.kind))

    def stop_repeating(self, order: StopRepeating) -> None:
        self._unanswered.pop(order.kind, None)

    def awaits_answer(self, kind: ToRbc, stamp: int) -> bool:
        return kind in self._unanswered and stamp in self._unanswered[kind].stamps

    def supervise_timers(self) -> None:
        self._gave_up &= self.mode.current is Mode.SB
        if self._lost_us is not None and self.odometer.elapsed(self._lost_us + _KEPT_US):
            self._reopen |= self.established and not self.areas.in_radio_hole  # 026 §3.5.3.4 f
            self.close()
        for kind, waiting in list(self._unanswered.items()):
            if not self.odometer.elapsed(waiting.due_us):
                continue
            if waiting.repetitions:
                waiting.repetitions -= 1
                waiting.due_us = self.odometer.now_us + _WAIT_US
                self._queued.append(Send(kind))
                continue
            if waiting.failure:
                self.emit(waiting.failure)
            if kind is ToRbc.TERMINATION:
                self.close()
            else:
                self.terminate()
            break

    def flush(self) -> None:
        """Stamps the queued messages. One that has no connection counts as sent, 026 §3.5.4.5."""
        queued, self._queued = self._queued, []
        for message in queued:
            self._last_stamp = max(self.odometer.now_us // TICK_US, self._last_stamp + 1)  # 026 §3.16.3.3.2
            stamp = self.stamps[message.kind] = self._last_stamp % STAMPS
            if message.kind in self._unanswered:
                self._unanswered[message.kind].stamps.append(stamp)
            if self.connected:
                self.emit(Transmit(message, stamp))
        for waiting in self._unanswered.values():
            self.odometer.wake_at(waiting.due_us)
