"""One end of a safe connection, in either role, over any transport (037 §7)."""

from collections.abc import Callable
from random import Random

from ertms.euroradio import pdus, reasons
from ertms.euroradio.checks import AWAITED, DEMANDS, Check
from ertms.euroradio.identities import UNKNOWN_ID, Identity, IdType
from ertms.euroradio.keys import Key
from ertms.euroradio.pdus import Introduction, Mti
from ertms.euroradio.primitives import (
    Delivered,
    DeliveredUnprotected,
    Disconnected,
    Established,
    Indication,
    Reported,
    Requested,
    TConfirm,
    TConnect,
    TData,
    TDisconnect,
    THighPriority,
    Transport,
)
from ertms.euroradio.reasons import Reason
from ertms.euroradio.session import Session
from ertms.euroradio.settings import Settings
from ertms.euroradio.transitions import TIMED, TRANSITIONS, Event, Send, State, Tell
from ertms.parts import STANDARD_PARTS, Parts
from ertms.safe_link.connection import NEVER

SafeOutput = Transport | Indication

_NOBODY = Identity(IdType.UNKNOWN, UNKNOWN_ID)
_AUTHENTICATION = (Mti.AU1, Mti.AU2, Mti.AU3, Mti.AR)


class SafeConnection:
    """The initiator after `connect`, and the responder after a TConnect.

    `peer` is only a claim until Requested or Established. `ending` tells how the last connection ended,
    also where the user gets no indication.
    """

    transitions = TRANSITIONS
    demands = DEMANDS

    def __init__(self, settings: Settings, random: Random, parts: Parts = STANDARD_PARTS) -> None:
        self.state = State.IDLE
        self.deadline_us = NEVER
        self.is_initiator = False
        self.peer = self.called = _NOBODY
        self.ending: Disconnected | None = None
        self._settings = settings
        self._random = random
        self._parts = parts
        self._application_type = settings.application_type
        self._own = self._theirs = Introduction(_NOBODY, 0, b"")
        self._kmac: Key | None = None
        self._session: Session | None = None

    def connect(self, now_us: int, called: Identity, application_type: int | None = None) -> list[SafeOutput]:
        if application_type not in (None, self._settings.application_type):
            return self._step(now_us, Event.WRONG_CONNECT, reason=reasons.INVALID_PARAMETER)
        if self.state is State.IDLE:
            self._begin(called, self._settings.application_type, is_initiator=True)
        return self._step(now_us, Event.CONNECT)

    def respond(self, now_us: int) -> list[SafeOutput]:
        return self._step(now_us, Event.RESPOND)

    def send(self, now_us: int, data: bytes) -> list[SafeOutput]:
        if len(data) not in pdus.DATA_BYTES:
            raise ValueError(f"the message has {len(data)} octets: 037 §5.3.1.3 allows 1..1023")
        return self._step(now_us, Event.SEND, data)

    def send_high_priority(self, now_us: int, data: bytes) -> list[SafeOutput]:
        if len(data) not in pdus.HIGH_PRIORITY_BYTES:
            raise ValueError(f"the high-priority data have {len(data)} octets: 037 §5.6.1.3 allows 1..25")
        return self._step(now_us, Event.SEND_HP, data)

    def disconnect(self, now_us: int, sub_reason: int = 0) -> list[SafeOutput]:
        if not 0 <= sub_reason <= 0xFF:
            raise ValueError(f"the sub-reason is {sub_reason}: 037 §5.4.1.5 allows 0..255")
        return self._step(now_us, Event.DISCONNECT, reason=Reason(reasons.NORMAL_RELEASE, sub_reason))

    def tick(self, now_us: int) -> list[SafeOutput]:
        if now_us < self.deadline_us:
            return []
        self.deadline_us = NEVER
        reason = reasons.NO_AR_IN_TIME if self.is_initiator else reasons.SET_UP_TIMEOUT
        return self._step(now_us, Event.TIMEOUT, reason=reason)

    def receive(self, now_us: int, primitive: Transport) -> list[SafeOutput]:
        if late := self.tick(now_us):  # 037 §7.2.4.2.16
            return late
        match primitive:
            case TData() if self.state not in (State.IDLE, State.WFTC):
                return self._judge(now_us, primitive.pdu)
            case TConnect() if self.state is State.IDLE:
                self._begin(primitive.called, primitive.application_type, is_initiator=False)
                self._meet(primitive.pdu)
                return self._judge(now_us, primitive.pdu)
            case TConfirm() if self.state is State.WFTC:
                self._meet(primitive.pdu)
                return self._judge(now_us, primitive.pdu)
            case THighPriority() if len(primitive.pdu) in pdus.HIGH_PRIORITY_BYTES:
                return self._step(now_us, Event.HP_RECEIVED, primitive.pdu)
            case TDisconnect():
                return self._step(now_us, Event.TRANSPORT_ENDED, ending=self._ending_of(primitive))
        return []

    @property
    def _direction(self) -> int:
        """037 §7.2.5.1.7.1"""
        return 0 if self.is_initiator else 1

    def _begin(self, called: Identity, application_type: int, is_initiator: bool) -> None:
        self.is_initiator, self.called, self._application_type = is_initiator, called, application_type
        self.peer = called if is_initiator else _NOBODY
        self.ending = None
        random_number = self._random.randbytes(pdus.RANDOM_BYTES)
        self._own = Introduction(self._settings.identity, pdus.SAFETY_FEATURE, random_number)

    def _meet(self, pdu: bytes) -> None:
        """Reads AU1 or AU2 before it is judged, as it selects the key (037 §7.2.3.2.1.16)."""
        self._theirs = Introduction.unpack(pdu)
        self.peer = self._theirs.sender
        self._kmac = self._settings.kmac_for(self.peer)
        if self._kmac is not None:
            ends = (self._own, self._theirs) if self.is_initiator else (self._theirs, self._own)
            self._session = self._parts[Session](self._kmac, *ends)

    def _judge(self, now_us: int, pdu: bytes) -> list[SafeOutput]:
        for demand in self.demands[self.state]:
            if not self._holds(demand.check, now_us, pdu):
                return self._step(now_us, demand.event, reason=demand.reason)
        return self._step(now_us, Event.ACCEPTABLE, pdu[1 : -pdus.MAC_BYTES])

    def _holds(self, check: Check, now_us: int, pdu: bytes) -> bool:
        return _CHECKS[check](self, now_us, pdu)

    def _has_right_type(self) -> bool:
        if self.is_initiator and self.called.id_type != IdType.UNKNOWN:
            return self.peer.id_type == self.called.id_type
        return self._settings.speaks_with(self.peer.id_type)

    def _is_authentic(self, pdu: bytes) -> bool:
        own = self._settings.identity.address
        return self._session is not None and self._session.is_authentic(AWAITED[self.state], own, pdu)

    def _ending_of(self, primitive: TDisconnect) -> Disconnected:
        if not primitive.pdu:
            return Disconnected(primitive.reason, self.state, detail=primitive.detail)
        reason = pdus.unpack_disconnect(primitive.pdu)
        if reason is None:
            return Disconnected(reasons.UNKNOWN, self.state, detail="the peer's user data are no DI")
        if pdus.direction_of(primitive.pdu) == self._direction:  # 092-2 §5.6.3
            wrong = reasons.FLAG_IS_0 if self.is_initiator else reasons.FLAG_IS_1
            return Disconnected(wrong, self.state, detail=f"in a DI for {reason}")
        return Disconnected(reason, self.state, by_peer=True)

    def _step(
        self,
        now_us: int,
        event: Event,
        data: bytes = b"",
        reason: Reason = reasons.UNKNOWN,
        ending: Disconnected | None = None,
    ) -> list[SafeOutput]:
        before = self.state
        row = self.transitions.get((before, event))
        if row is None:
            return []
        self.state = row.state
        if row.state not in TIMED:
            self.deadline_us = NEVER
        elif before is State.IDLE:
            self.deadline_us = now_us + self._settings.establishment_us
        if row.state is State.IDLE:
            self.ending = ending or Disconnected(reason, before)
        outputs: list[SafeOutput] = [] if row.send is None else [self._primitive(row.send, data, reason)]
        if row.tell is not None:
            outputs.append(self._indication(row.tell, data, reason))
        if row.state is State.IDLE:
            self._kmac = self._session = None  # 037 §7.2.3.2.4.9
        return outputs

    def _primitive(self, send: Send, data: bytes, reason: Reason) -> Transport:
        own, direction = self._settings.identity, self._direction
        match send:
            case Send.AU1:
                return TConnect(own, self.called, self._application_type, self._own.pack(Mti.AU1, direction))
            case Send.AU2:
                return TConfirm(own, self._seal(Mti.AU2, self._own.pack(Mti.AU2, direction)))
            case Send.AU3 | Send.AR:
                return TData(self._seal(Mti[send.name], pdus.header(Mti[send.name], direction)))
            case Send.DT:
                return TData(self._seal(Mti.DT, pdus.header(Mti.DT, direction) + data))
            case Send.HP:
                return THighPriority(data)
            case Send.DI:
                return TDisconnect(pdus.pack_disconnect(direction, reason))
            case Send.NO_DI:
                return TDisconnect()

    def _seal(self, mti: Mti, message: bytes) -> bytes:
        assert self._session is not None, "no state that sends a MAC is reached without a key"
        return self._session.seal(mti, self.peer.address, message)

    def _indication(self, tell: Tell, data: bytes, reason: Reason) -> Indication:
        match tell:
            case Tell.DATA:
                return Delivered(data)
            case Tell.HP_DATA:
                return DeliveredUnprotected(data)
            case Tell.REPORT:
                return Reported(reason)
            case Tell.REQUESTED:
                return Requested(self.peer)
            case Tell.ESTABLISHED:
                return Established(self.peer)
            case Tell.DISCONNECTED:
                return self.ending or Disconnected(reason, self.state)


_CHECKS: dict[Check, Callable[[SafeConnection, int, bytes], bool]] = {
    Check.APPLICATION_TYPE: lambda end, _, pdu: end._application_type == end._settings.application_type,
    Check.NOT_EMPTY: lambda end, _, pdu: bool(pdu),
    Check.NO_REPLAY: lambda end, _, pdu: pdus.mti_of(pdu) not in _AUTHENTICATION,
    Check.MTI: lambda end, _, pdu: end.state in AWAITED and pdus.mti_of(pdu) == AWAITED[end.state],
    Check.LENGTH: lambda end, _, pdu: len(pdu) in pdus.LENGTHS[AWAITED[end.state]],
    Check.ETY: lambda end, _, pdu: end._has_right_type(),
    Check.SAFETY_FEATURE: lambda end, _, pdu: end._theirs.safety_feature == pdus.SAFETY_FEATURE,
    Check.RESPONDER: lambda end, _, pdu: end.called.is_unknown or end.peer.etcs_id == end.called.etcs_id,
    Check.KEY_KNOWN: lambda end, _, pdu: end._kmac is not None,
    Check.KEY_VALID: lambda end, now_us, pdu: end._kmac is not None and now_us in end._kmac.valid_us,
    Check.MAC: lambda end, _, pdu: end._is_authentic(pdu),
    Check.INITIATOR_FLAG: lambda end, _, pdu: end.is_initiator or pdus.direction_of(pdu) == 0,
    Check.RESPONDER_FLAG: lambda end, _, pdu: not end.is_initiator or pdus.direction_of(pdu) == 1,
}
