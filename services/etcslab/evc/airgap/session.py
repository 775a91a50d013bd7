"""One communication session with an RBC or a radio infill unit (026 §3.5), and its messages to be sent."""

import math
from dataclasses import dataclass, field
from enum import Enum, auto

from ertms.codec import Packet
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.track_conditions import TrackConditionAreas
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.outputs import Output
from etcslab.evc.values.radio import ConnectionRestored, Send, SendUntilAnswered, SessionEstablished, ToRbc
from etcslab.evc.values.status_messages import StatusMessage
from etcslab.evc.values.versions import HIGHEST_VERSION, SUPPORTED_VERSIONS
from labcore.emulation.emulator import SECOND_US
from labcore.events.trackside import RadioConnect, RadioDisconnect, RadioEnd, RadioPeer

# 026 §A.3.1
_ATTEMPTS = 3
_WAIT_US = 15 * SECOND_US


class Phase(Enum):
    CLOSED = auto()
    OPENING = auto()
    ESTABLISHED = auto()
    TERMINATING = auto()


class Indication(Enum):
    """026 §3.5.7.1."""

    NONE = auto()
    FAILED = auto()
    UP = auto()


@dataclass
class _Unanswered:
    failure: StatusMessage | None
    due_us: int
    repetitions: int
    stamps: list[int] = field(default_factory=list)


@part
class Session:
    """It belongs to `Sessions`, which forgets it once it is closed."""

    emit: Emit
    odometer: Odometer
    areas: TrackConditionAreas
    called: RadioPeer

    # 026 §A.3.1
    repetitions = 3
    status_us = 45 * SECOND_US
    kept_us = 300 * SECOND_US

    def __post_init__(self) -> None:
        self.peer = self.called
        """Who it is with. That differs from `called` once the RBC behind the short number is known."""
        self.phase, self.indication = Phase.OPENING, Indication.NONE
        self.connected = self.gave_up = self.expired = False
        self.m_version = SUPPORTED_VERSIONS[HIGHEST_VERSION]
        self.queued: list[Send] = []
        self.stamps: dict[ToRbc, int] = {}
        """The time stamp of the last message of each kind."""
        self._attempts = math.inf
        self._lost_us: int | None = None
        self._calling_us: int | None = None
        """The start of the connection status timer, 026 §3.5.7.3."""
        self._unanswered: dict[ToRbc, _Unanswered] = {}

    @property
    def established(self) -> bool:
        return self.phase is Phase.ESTABLISHED

    @property
    def version(self) -> int:
        """The X of its language."""
        return self.m_version >> 4 if self.m_version >> 4 in SUPPORTED_VERSIONS else HIGHEST_VERSION

    def open(self, *, limited: bool, timed: bool) -> None:
        """026 §3.5.3.7 a."""
        self._attempts = _ATTEMPTS if limited else math.inf
        self._calling_us = self.odometer.now_us if timed else None
        self._call()

    def _call(self) -> None:
        self.emit(Output(RadioConnect(RadioEnd.TRAIN, self.called)))

    def _release(self) -> None:
        self.connected, self.indication, self._calling_us = False, Indication.NONE, None
        self.emit(Output(RadioDisconnect(RadioEnd.TRAIN, self.called)))

    def terminate(self) -> None:
        """026 §3.5.5.2, or §3.5.3.8 while it is being established."""
        if self.established:
            self._unanswered.clear()
            self.send_until_answered(SendUntilAnswered(ToRbc.TERMINATION))
            self.phase = Phase.TERMINATING
        elif self.phase is Phase.OPENING:
            self.close()

    def close(self) -> None:
        self.phase = Phase.CLOSED
        self._release()

    def _is_compatible(self, m_version: int) -> bool:
        return m_version >> 4 in SUPPORTED_VERSIONS

    def take_version(self, m_version: int) -> None:
        """026 §3.5.3.7 d. Up to version 2.0 it gives telephone numbers, §6.6.3.4.1.1 and §6.6.4.1.2."""
        self.phase, self.m_version = Phase.ESTABLISHED, m_version
        if not self._is_compatible(m_version):
            self.send(Send(ToRbc.NO_COMPATIBLE_VERSION))
            self.emit(StatusMessage.TRACKSIDE_NOT_COMPATIBLE)
            self.terminate()
            return
        highest, *others = sorted(SUPPORTED_VERSIONS.values(), reverse=True)
        versions = Packet(2, {"M_VERSION": highest, "versions": [{"M_VERSION": each} for each in others]})
        packet = versions if m_version >= highest else Packet(3, {"numbers": []})
        self.send(Send(ToRbc.SESSION_ESTABLISHED, packets=(packet,)))
        self.emit(SessionEstablished(self.peer))

    # The safe connection

    def take_connection(self) -> None:
        if self.connected:
            return
        self.connected, self.indication, self._lost_us, self._calling_us = True, Indication.UP, None, None
        if self.phase is Phase.OPENING:
            self.queued.append(Send(ToRbc.INITIATION))
        else:
            self.emit(ConnectionRestored(self.peer))

    def lose_connection(self) -> None:
        """026 §3.5.4.2. The driver is not told until the timer expires, §3.5.7.5."""
        self.connected = False
        self._attempts -= 1
        if self.established:
            self._lost_us = self.odometer.now_us if self._lost_us is None else self._lost_us
            self._call_again()
        elif self.phase is Phase.OPENING and self._attempts > 0:
            self.indication = Indication.NONE if self.indication is Indication.UP else self.indication
            self._call()
        else:
            self.gave_up, self.phase = self.phase is Phase.OPENING, Phase.CLOSED

    def _may_call(self) -> bool:
        """026 §3.5.4.4."""
        return not self.areas.in_radio_hole

    def _call_again(self) -> None:
        if self._may_call():
            self._calling_us = self.odometer.now_us if self._calling_us is None else self._calling_us
            self._call()
        else:
            self.indication, self._calling_us = Indication.NONE, None

    def reconnect(self) -> None:
        """026 §3.16.3.4.3."""
        if self.established and self.connected:
            self._release()
            self.lose_connection()

    def enter_radio_hole(self) -> None:
        """026 §3.5.3.8 g and §3.5.4.4."""
        if self.phase is Phase.OPENING:
            self.close()
        elif self.established and not self.connected and not self._may_call():
            self._release()

    def leave_radio_hole(self) -> None:
        if self.established and not self.connected:
            self._call_again()

    # Sending

    def send(self, message: Send) -> None:
        """Queues a message until the end of the cycle, so that its position is fresh (026 §3.6.5.1.4.1)."""
        if self.established:
            self.queued.append(message)

    def send_until_answered(self, message: SendUntilAnswered) -> None:
        if self.established:
            due_us = self.odometer.now_us + _WAIT_US
            self._unanswered[message.kind] = _Unanswered(message.failure, due_us, self.repetitions)
            self.send(Send(message.kind))

    def stop_repeating(self, kind: ToRbc) -> None:
        self._unanswered.pop(kind, None)

    def awaits_answer(self, kind: ToRbc, stamp: int) -> bool:
        return kind in self._unanswered and stamp in self._unanswered[kind].stamps

    def note_sent(self, kind: ToRbc, stamp: int) -> None:
        self.stamps[kind] = stamp
        if waiting := self._unanswered.get(kind):
            waiting.stamps.append(stamp)
            self.odometer.wake_at(waiting.due_us)

    def supervise_timers(self) -> None:
        if self._calling_us is not None and self.odometer.elapsed(self._calling_us + self.status_us):
            self.indication = Indication.FAILED
        if self._lost_us is not None and self.odometer.elapsed(self._lost_us + self.kept_us):
            self.expired = self.established and self._may_call()  # 026 §3.5.3.4 f
            self.close()
            return
        for kind, waiting in list(self._unanswered.items()):
            if not self.odometer.elapsed(waiting.due_us):
                continue
            if waiting.repetitions:
                waiting.repetitions -= 1
                waiting.due_us = self.odometer.now_us + _WAIT_US
                self.queued.append(Send(kind))
                continue
            if waiting.failure:
                self.emit(waiting.failure)
            if kind is ToRbc.TERMINATION:
                self.close()
            else:
                self.terminate()
            break
