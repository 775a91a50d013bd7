"""A reference's safety layer with the lab for its user, as SUBSET-092-2 §4 tests it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from random import Random

from ertms.euroradio.adaptation import Close, Write
from ertms.euroradio.endpoint import Endpoint, Output
from ertms.euroradio.identities import UNKNOWN_ID, Identity, IdType
from ertms.euroradio.keys import Key
from ertms.euroradio.pdus import DATA_BYTES
from ertms.euroradio.primitives import Delivered, Disconnected, Established, Reported, Requested
from ertms.euroradio.settings import Settings
from ertms.parts import Parts
from ertms.safe_link.connection import NEVER
from labcore.emulation.emulator import Emulator, Setup, earliest, step
from labcore.events import Event
from labcore.events.euroradio import ChannelClose, ChannelOpen, RadioTelegram
from labcore.events.safety_layer import Indication, Request, SaIndication, SaRequest
from labcore.events.trackside import ANY_RBC, RadioEnd, RadioPeer
from labcore.radio.identities import identity_of, peer_of
from labcore.radio.keys import key_table
from labcore.radio.onboard_end import OnboardEnd
from labcore.radio.trackside_end import TracksideEnd

_FIRST_CHANNEL = 1_000_000
"""Above those of the kernel's own calls."""


class UserEnd(Emulator):
    """It has one connection. A new one takes the place of the last."""

    listens = (SaRequest, ChannelOpen, RadioTelegram, ChannelClose)

    def __init__(self, setup: Setup, parts: Parts, party: RadioEnd) -> None:
        self._setup, self._parts, self._party = setup, parts, party
        self._keys = replace(key_table(setup.radio_keys), engine_without_key=setup.rbc.engine_without_key)
        self._random = Random(f"user {setup.seed} {setup.epoch_s}")
        self._rbc = RadioPeer(setup.rbc.nid_c, setup.rbc.nid_rbc)
        self._channel = _FIRST_CHANNEL
        self._endpoint = self._new_endpoint()

    def _kmac_for(self, other: Identity) -> Key | None:
        if self._party is RadioEnd.RBC:
            return self._keys.kmac(self._rbc, other.etcs_id)
        rbc = peer_of(replace(other, id_type=IdType.RBC))
        return self._keys.kmac(rbc, self._setup.onboard.nid_engine) if rbc else None

    def _new_endpoint(self) -> Endpoint:
        engine = Identity(IdType.ENGINE, self._setup.onboard.nid_engine)
        own = engine if self._party is RadioEnd.TRAIN else identity_of(self._rbc)
        settings = Settings(own, self._kmac_for, adaptation_version=self._setup.adaptation_version)
        return self._parts[Endpoint](settings, self._random, self._parts)

    def _request(self, now_us: int, request: SaRequest) -> list[Event]:
        opening: list[Event] = []
        match request.primitive:
            case Request.CONNECT if self._party is RadioEnd.TRAIN:
                called = Identity((request.id_type or 0) & 0xFF, (request.etcs_id or 0) & UNKNOWN_ID)
                self._channel, self._endpoint = self._channel + 1, self._new_endpoint()
                outputs = self._endpoint.connect(now_us, called, request.application_type)
                if any(isinstance(each, Write) for each in outputs):
                    opening.append(ChannelOpen(self._party, self._channel, peer_of(called) or ANY_RBC))
            case Request.RESPOND:
                outputs = self._endpoint.respond(now_us)
            case Request.DATA if len(request.data) in DATA_BYTES:
                outputs = self._endpoint.send(now_us, request.data)
            case Request.DISCONNECT:
                outputs = self._endpoint.disconnect(now_us, (request.sub_reason or 0) & 0xFF)
            case _:  # 037 §7.2.6.3.2
                outputs = []
        return [*opening, *self._events(outputs)]

    def _events(self, outputs: list[Output]) -> Iterator[Event]:
        for output in outputs:
            match output:
                case Write(frame):
                    yield RadioTelegram(self._party, self._channel, frame)
                case Close(reset, cause):
                    yield ChannelClose(self._party, self._channel, reset, cause)
                case Requested(peer) | Established(peer):
                    kind = Indication.CONNECT if isinstance(output, Requested) else Indication.CONFIRM
                    yield SaIndication(kind, peer.id_type, peer.etcs_id)
                case Disconnected(reason) | Reported(reason):
                    kind = Indication.REPORT if isinstance(output, Reported) else Indication.DISCONNECT
                    yield SaIndication(kind, reason=reason.code, sub_reason=reason.sub)
                case Delivered(data):
                    yield SaIndication(Indication.DATA, data=data)

    def handle(self, now_us: int, event: Event) -> list[Event]:
        match event:
            case SaRequest():
                return self._request(now_us, event)
            case ChannelOpen() if self._party is RadioEnd.RBC:
                self._channel, self._endpoint = event.channel, self._new_endpoint()
                self._endpoint.listen(now_us)
            case RadioTelegram() if event.channel == self._channel:
                return list(self._events(self._endpoint.receive(now_us, event.data)))
            case ChannelClose() if event.channel == self._channel:
                return list(self._events(self._endpoint.lost(now_us, detail=event.cause)))
        return []

    @property
    def deadline_us(self) -> int | None:
        return None if self._endpoint.deadline_us == NEVER else self._endpoint.deadline_us

    def tick(self, now_us: int) -> list[Event]:
        return list(self._events(self._endpoint.tick(now_us)))


class _SideBySide(Emulator):
    def __init__(self, *ends: Emulator) -> None:
        self.listens = list(dict.fromkeys(kind for end in ends for kind in end.listens))
        self._ends = ends

    def handle(self, now_us: int, event: Event) -> list[Event]:
        return [
            each for end in self._ends if type(event) in end.listens for each in end.handle(now_us, event)
        ]

    @property
    def deadline_us(self) -> int | None:
        return earliest(*(end.deadline_us for end in self._ends))

    def tick(self, now_us: int) -> list[Event]:
        return [each for end in self._ends for each in step(end, now_us, ())[0]]


def onboard_layers(kernel: Emulator, setup: Setup, parts: Parts) -> Emulator:
    """The lab is a second user, beside the kernel."""
    end = OnboardEnd(kernel, setup, parts)
    return _SideBySide(end, UserEnd(setup, parts, RadioEnd.TRAIN)) if setup.safety_user else end


def trackside_layers(centre: Emulator, setup: Setup, parts: Parts) -> Emulator:
    """The lab takes the place of the RBC's application, since only one of them can take a call."""
    if setup.safety_user:
        return UserEnd(setup, parts, RadioEnd.RBC)
    end = TracksideEnd(centre, setup, parts)
    end.keys = replace(end.keys, engine_without_key=setup.rbc.engine_without_key)
    return end
