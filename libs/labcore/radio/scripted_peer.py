"""The test environment of SUBSET-092-2: it sends each SaPDU as it is told, and answers nothing by itself.

It has one connection at a time, and resets any other.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from random import Random

from ertms.euroradio import pdus, reasons
from ertms.euroradio.adaptation import Adaptation, Close, Discarded, Phase, StreamOutput, Write
from ertms.euroradio.identities import ApplicationType, Identity, IdType
from ertms.euroradio.keys import Key
from ertms.euroradio.packets import Packet
from ertms.euroradio.pdus import Introduction, Mti
from ertms.euroradio.primitives import TConfirm, TConnect, TData, TDisconnect, Transport
from ertms.euroradio.session import Session
from ertms.euroradio.settings import Settings
from labcore.emulation.emulator import Emulator, Setup
from labcore.events import Event
from labcore.events.euroradio import ChannelClose, ChannelOpen, RadioFailure, RadioStage, RadioTelegram
from labcore.events.safety_layer import Heard, PeerAction, PeerHeard, PeerOrder
from labcore.events.trackside import ANY_RBC, RadioEnd, RadioPeer, RbcRefusal
from labcore.radio.identities import identity_of, peer_of
from labcore.radio.keys import key_table

_CARRIED: dict[type, tuple[Mti, ...]] = {  # 037 §7.2.4.2, §7.2.4.3.1, §7.2.4.4.1
    TConnect: (Mti.AU1,),
    TConfirm: (Mti.AU2,),
    TData: (Mti.AU3, Mti.AR, Mti.DT),
    TDisconnect: (Mti.DI,),
}
_WITHOUT_MAC = (Mti.AU1, Mti.DI)


class _UnableError(Exception):
    """The order cannot be carried out."""


class ScriptedPeer(Emulator):
    listens = (PeerOrder, ChannelOpen, RadioTelegram, ChannelClose)

    def __init__(self, setup: Setup, party: RadioEnd) -> None:
        self._setup, self._party = setup, party
        self._calls = party is RadioEnd.TRAIN
        self._keys = key_table(setup.radio_keys)
        self._random = Random(f"peer {setup.seed} {setup.epoch_s}")
        self._rbc = RadioPeer(setup.rbc.nid_c, setup.rbc.nid_rbc)
        self._engine = setup.rbc.nid_engine
        self._channel = 0
        self._unused: set[int] = set()
        """The connections on which nothing has come yet."""
        self._adaptation: Adaptation | None = None
        self._own = self._theirs = Introduction.unpack(b"")
        self._session: Session | None = None
        self._called_unknown = False
        self._last: PeerOrder | None = None

    def handle(self, now_us: int, event: Event) -> list[Event]:
        match event:
            case PeerOrder():
                try:
                    return self._obey(event)
                except _UnableError as error:
                    return [RbcRefusal(f"the lab's safety layer cannot send {event.action}, as {error}")]
            case ChannelOpen():
                self._unused.add(event.channel)
            case RadioTelegram() if event.channel in self._unused:
                self._unused.remove(event.channel)
                if self._is_open:
                    return [ChannelClose(self._party, event.channel, True, "the case has a connection")]
                packet = Packet.unpack(event.data)
                adaptation = self._begin(event.channel, packet.application_type)
                adaptation.listen(now_us)
                return [PeerHeard(Heard.OPENING), *self._take(adaptation.receive(packet))]
            case RadioTelegram() if self._adaptation and self._is_open and event.channel == self._channel:
                return list(self._take(self._adaptation.receive(Packet.unpack(event.data))))
            case ChannelClose() if self._adaptation and self._is_open and event.channel == self._channel:
                lost = self._adaptation.lost(reasons.TRANSPORT_ENDED, event.cause)
                return [*self._broken(event.cause) * event.reset, *self._take(lost)]
        return []

    @property
    def _is_open(self) -> bool:
        return self._adaptation is not None and self._adaptation.phase is not Phase.CLOSED

    def _begin(self, channel: int, application_type: int) -> Adaptation:
        version = self._setup.adaptation_version
        settings = Settings(
            identity_of(self._rbc), lambda _: None, application_type, adaptation_version=version
        )
        self._channel, self._adaptation, self._session, self._last = channel, Adaptation(settings), None, None
        return self._adaptation

    def _kmac(self) -> Key | None:
        return self._keys.kmac(self._rbc, self._engine)

    # Sending

    def _obey(self, order: PeerOrder) -> list[Event]:
        if (order.action is PeerAction.AU1) == self._is_open:
            raise _UnableError("it has a connection already" if self._is_open else "it has no connection")
        opening: list[Event] = []
        if order.action is PeerAction.AU1:
            self._begin(self._channel + 1, ApplicationType.LEVEL_2_3)
            opening.append(ChannelOpen(self._party, self._channel, self._rbc))
        assert self._adaptation
        if order.action is PeerAction.RESET:
            self._adaptation = None
            return [ChannelClose(self._party, self._channel, True, "as the case says")]
        primitive, self._last = self._primitive(order), order
        return [*opening, *self._take(self._adaptation.request(primitive))]

    def _sender(self, order: PeerOrder) -> Identity:
        if self._calls:
            options = self._setup.rbc
            engine = options.engine_without_key if order.sender == "without_key" else options.nid_engine
            if engine is None:
                raise _UnableError("the RBC's option `engine_without_key` is not set")
            self._engine = engine
            return Identity(IdType.ENGINE, engine)
        if order.sender != "other":
            return identity_of(self._rbc)
        if self._called_unknown:
            raise _UnableError("the on-board has called an unknown RBC, which any may be")
        # One for which the device has a key leaves it no second reason to refuse.
        others = (peer for peer, _ in self._keys.rows if peer != self._rbc and not peer.infill)
        other = next(others, RadioPeer(self._rbc.nid_c, self._rbc.number ^ 2))
        self._rbc = other if self._keys.kmac(other, self._engine) else self._rbc
        return identity_of(other)

    def _primitive(self, order: PeerOrder) -> Transport:
        mti = Mti[order.action]
        introduces = mti in (Mti.AU1, Mti.AU2)
        body = bytes((order.reason, order.sub_reason)) if mti is Mti.DI else order.data
        if introduces:
            random_number = self._random.randbytes(pdus.RANDOM_BYTES)
            self._own = Introduction(self._sender(order), order.safety_feature, random_number)
            body = self._own.pack(mti, 0)[1:]
        if mti is Mti.AU2 and (kmac := self._kmac()):
            self._session = Session(kmac, self._theirs, self._own)
        ety = self._own.sender.id_type * introduces if order.ety is None else order.ety
        direction = int(self._calls == order.wrong_flag)
        pdu = pdus.header(mti if order.mti is None else order.mti, direction, ety) + body
        if mti not in _WITHOUT_MAC:
            if self._session is None:
                raise _UnableError("it has no session key" if self._kmac() else self._no_key)
            pdu = self._session.seal(mti, self._theirs.sender.address, pdu)
        pdu = pdu[:-1] + bytes((pdu[-1] ^ order.wrong_mac,))
        pdu = {"right": pdu, "short": pdu[:-1], "long": pdu + b"\0", "empty": b""}[order.length]
        if mti is Mti.AU1:
            return TConnect(self._own.sender, identity_of(self._rbc), ApplicationType.LEVEL_2_3, pdu)
        if mti is Mti.AU2:
            return TConfirm(self._own.sender, pdu)
        return TDisconnect(pdu) if mti is Mti.DI else TData(pdu)

    # Receiving

    def _take(self, outputs: Iterable[StreamOutput | Transport]) -> Iterator[Event]:
        for output in outputs:
            match output:
                case Write(frame):
                    yield RadioTelegram(self._party, self._channel, frame)
                case Close(reset, cause):
                    yield ChannelClose(self._party, self._channel, reset, cause)
                    yield from self._broken(cause) * bool(cause)
                case Discarded(cause):
                    yield from self._broken(cause)
                case _:
                    yield from self._hear(output)

    def _broken(self, cause: str) -> list[Event]:
        return [
            RadioFailure(
                RadioStage.MESSAGE, self._rbc, f"the transport under the safety layer failed: {cause}"
            )
        ]

    @property
    def _no_key(self) -> str:
        return f"the file of `radio_keys` has no key (KMAC) for {self._rbc} and on-board {self._engine}"

    def _doubt_key(self, symptom: str) -> Event:
        advice = f"its key (KMAC) for {self._rbc} may be wrong or missing; compare it with `radio_keys`"
        words = f"the device {symptom}, so {advice}" if self._kmac() else self._no_key
        return RadioFailure(RadioStage.SET_UP, self._rbc, words)

    def _hear(self, primitive: Transport) -> Iterator[Event]:
        pdu, called = primitive.pdu, None
        if isinstance(primitive, TConnect):
            self._theirs, called = Introduction.unpack(pdu), primitive.called.etcs_id
            peer = peer_of(primitive.called) or ANY_RBC
            self._called_unknown, self._engine = peer == ANY_RBC, self._theirs.sender.etcs_id
            self._rbc = RadioPeer(self._setup.rbc.nid_c, self._setup.rbc.nid_rbc) if peer == ANY_RBC else peer
        elif isinstance(primitive, TConfirm):
            self._theirs, kmac = Introduction.unpack(pdu), self._kmac()
            self._session = Session(kmac, self._own, self._theirs) if kmac else None
        flaws = list(self._flaws(primitive)) if pdu else []
        yield from self._excuses(primitive, flaws)
        self._last = None
        kind = Heard.RELEASE if isinstance(primitive, TDisconnect) else Heard.PDU
        yield PeerHeard(kind, pdu, ", and ".join(flaws), called)

    def _excuses(self, primitive: Transport, flaws: list[str]) -> Iterator[Event]:
        """What a correct layer would do too, with another key or under an application of its own."""
        if isinstance(primitive, TConfirm) and flaws == ["its MAC is wrong"]:
            yield self._doubt_key("sent AU2 with a wrong MAC")
        if not isinstance(primitive, TDisconnect):
            return
        reason, last = pdus.unpack_disconnect(primitive.pdu), self._last
        if last == PeerOrder(PeerAction.AU2) and not primitive.pdu:
            yield self._doubt_key("released the connection in answer to a right AU2")
        elif last and last.sender == "own" and reason in (reasons.MISSING_KEY, reasons.KEY_NOT_VALID):
            yield self._doubt_key(f"answered with {reason}")
        elif reason and reason.code == reasons.NORMAL_RELEASE and not self._setup.safety_user:
            yield RadioFailure(
                RadioStage.CONNECTION, self._rbc, "the device's application released the connection"
            )

    def _flaws(self, primitive: Transport) -> Iterator[str]:
        pdu = primitive.pdu
        mti = next((each for each in _CARRIED[type(primitive)] if each == pdus.mti_of(pdu)), None)
        if mti is None:
            yield "the transport primitive is not the one for its type"
            return
        if len(pdu) not in pdus.LENGTHS[mti]:
            yield f"it has {len(pdu)} octets"
            return
        if pdus.direction_of(pdu) != self._calls:
            yield f"its direction flag is {pdus.direction_of(pdu)}"
        ety = {Mti.AU1: IdType.ENGINE, Mti.AU2: IdType.RBC}.get(mti, 0)  # elsewhere reserved, 037 §7.2.5.1.3
        if pdus.ety_of(pdu) != ety:
            yield f"its ETY is {pdus.ety_of(pdu)}"
        if isinstance(primitive, TConnect | TConfirm):
            own = primitive.calling if isinstance(primitive, TConnect) else identity_of(self._rbc)
            if self._theirs.sender.etcs_id != own.etcs_id:
                yield f"its SA is {self._theirs.sender.etcs_id}, not {own.etcs_id}"
            if self._theirs.safety_feature != pdus.SAFETY_FEATURE:
                yield f"its SaF is {self._theirs.safety_feature}"
        destination = self._own.sender.address
        if mti not in _WITHOUT_MAC and not (
            self._session and self._session.is_authentic(mti, destination, pdu)
        ):
            yield "its MAC is wrong"
