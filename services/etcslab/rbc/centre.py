"""The RBC's safe connection, and the lab's orders to it."""

from ertms.airgap import radio
from ertms.codec import CodecError, DecodeError, Message
from etcslab.rbc.messages import ANSWERED_STAMP, ANSWERS, HIGHEST_SPEED_KMH, LONGEST_AUTHORITY_M, FromTrain
from etcslab.rbc.session import Session
from labcore.emulation.emulator import SECOND_US, Emulator, earliest
from labcore.events import Event
from labcore.events.power import OnboardPower
from labcore.events.trackside import (
    ANY_RBC,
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


class RadioBlockCentre(Emulator):
    listens = (RadioConnect, RadioData, RadioDisconnect, RbcPolicy, RbcSend, OnboardPower)

    def __init__(self) -> None:
        self._language = radio(2)
        self._policy = RbcPolicy()
        self._session = Session()
        self._connected = False
        self._peer = ANY_RBC
        """The name by which the train last called it."""
        self._lost_us = 0
        self._call_fails_us: int | None = None

    def handle(self, now_us: int, event: Event) -> list[Event]:
        match event:
            case RadioConnect(RadioEnd.TRAIN, peer):
                return self._answer_call(now_us, peer)
            case RadioData(RadioEnd.TRAIN, data, self._peer) if self._connected:
                return self._receive(now_us, data)
            case RadioDisconnect(RadioEnd.TRAIN, self._peer) | OnboardPower(on=False):
                self._disconnect(now_us)
            case RbcPolicy():
                return self._adopt(now_us, event)
            case RbcSend():
                return [self._carry_out(now_us, event)]
        return []

    @property
    def deadline_us(self) -> int | None:
        return earliest(self._call_fails_us, self._session.repetition.deadline_us)

    def tick(self, now_us: int) -> list[Event]:
        if self._call_fails_us is not None and self._call_fails_us <= now_us:
            self._call_fails_us = None
            return [RadioDisconnect(RadioEnd.RBC, self._peer)]
        return self._send(now_us, self._session.repetition.due(now_us))

    def _answer_call(self, now_us: int, peer: RadioPeer) -> list[Event]:
        self._peer = peer
        if not self._policy.connect:
            self._call_fails_us = self._call_fails_us or now_us + _CALL_FAILS_AFTER_US
            return []
        if not self._connected and now_us - self._lost_us > _SESSION_KEPT_US:
            self._session = Session()
        self._connected, self._call_fails_us = True, None
        return [RadioConnect(RadioEnd.RBC, peer)]

    def _disconnect(self, now_us: int) -> None:
        if self._connected:
            self._lost_us = now_us
        self._connected, self._call_fails_us = False, None
        self._session.repetition.withdraw_all()

    def _adopt(self, now_us: int, policy: RbcPolicy) -> list[Event]:
        if not 0 <= policy.authority_m <= LONGEST_AUTHORITY_M:
            return [RbcRefusal(f"authority_m is {policy.authority_m}, not 0 to {LONGEST_AUTHORITY_M}")]
        if not 0 <= policy.line_speed_kmh <= HIGHEST_SPEED_KMH:
            return [RbcRefusal(f"line_speed_kmh is {policy.line_speed_kmh}, not 0 to {HIGHEST_SPEED_KMH}")]
        self._policy = policy
        if policy.connect or not self._connected:
            return []
        self._disconnect(now_us)
        return [RadioDisconnect(RadioEnd.RBC, self._peer)]

    def _receive(self, now_us: int, data: bytes) -> list[Event]:
        """Answers a message from a train. Other data is ignored, since judging it is for the case."""
        try:
            message = self._language.decode(data)
        except DecodeError:
            return []
        if "NID_ENGINE" not in message.values:
            return []
        if message["NID_MESSAGE"] == FromTrain.INITIATION:
            self._session = Session()
        return self._send(now_us, self._session.receive(now_us, message, self._policy))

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
            outputs.append(RadioData(RadioEnd.RBC, self._language.encode(message), self._peer))
        return outputs

    def _carry_out(self, now_us: int, order: RbcSend) -> Event:
        """Sends a scripted message once, whatever its M_ACK, or refuses it."""
        if not self._connected:
            return RbcRefusal("the message is not sent: there is no safe connection to the train")
        data = order.data
        if order.fill:
            try:
                message = self._language.decode(data)
                message.values |= {key: self._value(now_us, message, key) for key in order.fill}
                data = self._language.encode(message)
            except (CodecError, _CannotFillError) as error:
                return RbcRefusal(f"cannot fill in {', '.join(order.fill)}: {error}")
        if data:
            self._session.repetition.withdraw(data[0])
        return RadioData(RadioEnd.RBC, data, self._peer)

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
