"""One RBC or radio infill unit: its safe connection to the train, and the session on it."""

from ertms.airgap import radio
from ertms.codec import CodecError, DecodeError, Message
from etcslab.rbc.messages import ANSWERED_STAMP, ANSWERS, FromTrain
from etcslab.rbc.session import Phase, Session
from labcore.emulation.emulator import SECOND_US, earliest
from labcore.events import Event
from labcore.events.trackside import (
    RadioConnect,
    RadioData,
    RadioDisconnect,
    RadioEnd,
    RadioPeer,
    RbcPolicy,
    RbcRefusal,
    RbcSend,
)

_SESSION_KEPT_US = 300 * SECOND_US
"""How long a session outlasts the safe connection, 026 §3.5.4.2.1 and §A.3.1."""
_CALL_FAILS_AFTER_US = SECOND_US
"""The train calls again at once (026 §3.5.3.7 a), so a refusal that took no time would stop the clock."""


class _CannotFillError(Exception):
    """A value that an order asks for is not there."""


class Unit:
    def __init__(self, peer: RadioPeer) -> None:
        self.peer = peer
        self.connected = False
        self.initiated_us = 0
        self._session = Session(infill=peer.infill)
        self._lost_us = 0
        self._call_fails_us: int | None = None

    @property
    def in_session(self) -> bool:
        return self._session.phase is not Phase.CLOSED

    @property
    def deadline_us(self) -> int | None:
        return earliest(self._call_fails_us, self._session.repetition.deadline_us)

    def tick(self, now_us: int) -> list[Event]:
        if self._call_fails_us is not None and self._call_fails_us <= now_us:
            self._call_fails_us = None
            return [RadioDisconnect(RadioEnd.RBC, self.peer)]
        return self._send(now_us, self._session.repetition.due(now_us))

    def answer_call(self, now_us: int, policy: RbcPolicy) -> list[Event]:
        if not policy.connect:
            self._call_fails_us = self._call_fails_us or now_us + _CALL_FAILS_AFTER_US
            return []
        if not self.connected and now_us - self._lost_us > _SESSION_KEPT_US:
            self._session = Session(infill=self.peer.infill)
        self.connected, self._call_fails_us = True, None
        return [RadioConnect(RadioEnd.RBC, self.peer)]

    def disconnect(self, now_us: int) -> None:
        if self.connected:
            self._lost_us = now_us
        self.connected, self._call_fails_us = False, None
        self._session.repetition.withdraw_all()

    def receive(self, now_us: int, data: bytes, policy: RbcPolicy) -> list[Event]:
        """Answers a message from a train. Other data is ignored, since judging it is for the case."""
        try:
            message = self._session.language.decode(data)
        except DecodeError:
            return []
        if not self.connected or "NID_ENGINE" not in message.values:
            return []
        if message["NID_MESSAGE"] == FromTrain.INITIATION:
            self._session, self.initiated_us = Session(infill=self.peer.infill), now_us
        return self._send(now_us, self._session.receive(now_us, message, policy))

    def _send(self, now_us: int, messages: list[Message]) -> list[Event]:
        outputs: list[Event] = []
        for message in messages:
            stamp = self._session.clock.stamp(now_us)
            if stamp is None:
                return [
                    RbcRefusal(f"message {message['NID_MESSAGE']} is not sent: the train's time is unknown")
                ]
            message.values["T_TRAIN"] = stamp
            self._session.repetition.sent(now_us, message)
            outputs.append(RadioData(RadioEnd.RBC, self._session.language.encode(message), self.peer))
        return outputs

    def carry_out(self, now_us: int, order: RbcSend) -> Event:
        """Sends a scripted message once, whatever its M_ACK, or refuses it."""
        data, language = order.data, radio(order.system_version or 2)
        if order.fill:
            try:
                message = language.decode(data)
                message.values |= {key: self._value(now_us, message, key) for key in order.fill}
                data = language.encode(message)
            except (CodecError, _CannotFillError) as error:
                return RbcRefusal(f"cannot fill in {', '.join(order.fill)}: {error}")
        if data:
            self._session.repetition.withdraw(data[0])
        return RadioData(RadioEnd.RBC, data, self.peer)

    def _value(self, now_us: int, message: Message, key: str) -> int:
        session, kind = self._session, message["NID_MESSAGE"]
        if key not in message.values:
            raise _CannotFillError(f"message {kind} has no {key}")
        if key == "NID_LRBG":
            return session.nid_lrbg
        if key == "T_TRAIN":
            stamp = session.clock.stamp(now_us)
            if stamp is None:
                raise _CannotFillError("the train has sent no time stamp yet")
            return stamp
        if key != ANSWERED_STAMP or kind not in ANSWERS:
            raise _CannotFillError(f"{key} of message {kind} is not the time stamp of a train's message")
        if ANSWERS[kind] not in session.stamps:
            raise _CannotFillError(
                f"the train has sent no message {ANSWERS[kind]} for message {kind} to answer"
            )
        return session.stamps[ANSWERS[kind]]
