"""What the two ends of the radio share."""

from __future__ import annotations

from abc import abstractmethod
from collections import deque
from dataclasses import dataclass
from random import Random
from typing import ClassVar

from ertms.euroradio import reasons
from ertms.euroradio.adaptation import Close, Discarded, Write
from ertms.euroradio.endpoint import Endpoint, Output
from ertms.euroradio.pdus import DATA_BYTES
from ertms.euroradio.primitives import Delivered, Indication
from ertms.parts import Parts
from ertms.safe_link.connection import NEVER
from labcore.emulation.emulator import Emulator, Setup
from labcore.events import Event
from labcore.events.euroradio import ChannelClose, ChannelOpen, RadioTelegram
from labcore.events.power import OnboardPower
from labcore.events.trackside import RadioConnect, RadioData, RadioDisconnect, RadioEnd, RadioPeer, RbcRefusal
from labcore.radio.keys import key_table

Primitive = RadioConnect | RadioData | RadioDisconnect
_PRIMITIVES = frozenset((RadioConnect, RadioData, RadioDisconnect))
_BELOW = (ChannelOpen, RadioTelegram, ChannelClose, OnboardPower)


@dataclass
class Channel:
    """One TCP connection, with the layers on it."""

    number: int
    endpoint: Endpoint
    peer: RadioPeer
    opened_us: int


class End(Emulator):
    """An application with its safe connections. The lab's end also gives the primitives as evidence."""

    party: ClassVar[RadioEnd]

    def __init__(self, application: Emulator, setup: Setup, parts: Parts, *, is_lab: bool) -> None:
        above = [kind for kind in application.listens if kind not in _PRIMITIVES]
        self.listens = list(dict.fromkeys([*above, *_BELOW]))
        self.setup, self.parts, self.is_lab = setup, parts, is_lab
        self.keys = key_table(setup.radio_keys)
        self.random = Random(f"{self.party} {setup.seed} {setup.epoch_s}")
        self.channels: dict[int, Channel] = {}
        self.connections: dict[RadioPeer, Channel] = {}
        """The channels that the application knows of. It has one to each peer at most."""
        self.outputs: list[Event] = []
        self._application = application
        self._hears = frozenset(application.listens)
        self._for_application: deque[Event] = deque()
        self._due_us = NEVER

    @abstractmethod
    def connect(self, now_us: int, peer: RadioPeer) -> None:
        """Takes the application's request or response."""

    @abstractmethod
    def indicate(self, now_us: int, channel: Channel, indication: Indication | Discarded) -> None:
        """Takes an output of the layers other than a packet or a message."""

    @abstractmethod
    def ended(self, now_us: int, channel: Channel, cause: str) -> None:
        """Takes a channel that has closed without the application's asking."""

    def accept(self, now_us: int, number: int) -> None:
        self.outputs.append(ChannelClose(self.party, number, reset=True, cause="it takes no calls"))

    def hear(self, now_us: int, channel: Channel, data: bytes) -> None:
        self.take(now_us, channel, channel.endpoint.receive(now_us, data))

    def write(self, now_us: int, channel: Channel, frame: bytes) -> None:
        self.outputs.append(RadioTelegram(self.party, channel.number, frame))

    def power(self, on: bool) -> None:
        """A real on-board sends no FIN as it loses its power, so each end lets go by itself."""
        if not on:
            for peer in self.connections:
                self.show(RadioDisconnect(RadioEnd.TRAIN, peer))
            self.outputs += [ChannelClose(self.party, each, True, "power off") for each in self.channels]
            self.channels, self.connections = {}, {}

    def show(self, event: Event) -> None:
        if self.is_lab:
            self.outputs.append(event)

    def deliver(self, event: Event) -> None:
        self.show(event)
        if type(event) in self._hears:
            self._for_application.append(event)

    def take(self, now_us: int, channel: Channel, outputs: list[Output], cause: str = "") -> None:
        for output in outputs:
            match output:
                case Write(frame):
                    self.write(now_us, channel, frame)
                case Close():
                    cause = output.cause
                    self.outputs.append(ChannelClose(self.party, channel.number, output.reset, cause))
                case Delivered(data):
                    self.deliver(RadioData(self.party.other, data, channel.peer))
                case _:
                    self.indicate(now_us, channel, output)
        if channel.endpoint.is_closed and self.channels.pop(channel.number, None) is not None:
            self.ended(now_us, channel, cause)

    def release(self, now_us: int, peer: RadioPeer) -> None:
        if channel := self.connections.pop(peer, None):
            del self.channels[channel.number]
            self.take(now_us, channel, channel.endpoint.disconnect(now_us))

    def _request(self, now_us: int, primitive: Primitive) -> None:
        channel = self.connections.get(primitive.peer)
        if isinstance(primitive, RadioConnect):
            self.connect(now_us, primitive.peer)
        elif isinstance(primitive, RadioDisconnect):
            self.show(primitive)
            self.release(now_us, primitive.peer)
        elif len(primitive.data) not in DATA_BYTES:
            size = len(primitive.data)
            self.show(RbcRefusal(f"the message has {size} octets, and 037 §5.3.1.3 allows 1 to 1023"))
        elif channel and (outputs := channel.endpoint.send(now_us, primitive.data)):
            self.show(primitive)
            self.take(now_us, channel, outputs)

    def _from_application(self, now_us: int, events: list[Event]) -> None:
        for event in events:
            if isinstance(event, Primitive):
                self._request(now_us, event)
            else:
                self.outputs.append(event)

    def _finish(self, now_us: int, events: list[Event]) -> list[Event]:
        self._from_application(now_us, events)
        while self._for_application:
            self._from_application(now_us, self._application.handle(now_us, self._for_application.popleft()))
        self._due_us = self.layers_due_us()
        outputs, self.outputs = self.outputs, []
        return outputs

    def _passed_on(self, now_us: int, events: list[Event]) -> list[Event]:
        """Nearly all that an application gives has nothing to do with the radio."""
        return events if _PRIMITIVES.isdisjoint(map(type, events)) else self._finish(now_us, events)

    def handle(self, now_us: int, event: Event) -> list[Event]:
        if not isinstance(event, _BELOW):
            return self._passed_on(now_us, self._application.handle(now_us, event))
        if isinstance(event, OnboardPower):
            self.power(event.on)
            self._for_application += [event] * (OnboardPower in self._hears)
        elif event.origin is self.party:
            return []
        elif isinstance(event, ChannelOpen):
            self.accept(now_us, event.channel)
        elif channel := self.channels.get(event.channel):
            if isinstance(event, RadioTelegram):
                self.hear(now_us, channel, event.data)
            else:
                reason = reasons.NETWORK_ERROR if event.reset else reasons.TRANSPORT_ENDED
                self.take(now_us, channel, channel.endpoint.lost(now_us, reason, event.cause), event.cause)
        return self._finish(now_us, [])

    def layers_due_us(self) -> int:
        return min((channel.endpoint.deadline_us for channel in self.channels.values()), default=NEVER)

    def tick_layers(self, now_us: int) -> None:
        for channel in list(self.channels.values()):
            self.take(now_us, channel, channel.endpoint.tick(now_us))

    @property
    def deadline_us(self) -> int | None:
        due_us = self._application.deadline_us
        if self._due_us == NEVER or (due_us is not None and due_us < self._due_us):
            return due_us
        return self._due_us

    def tick(self, now_us: int) -> list[Event]:
        if now_us < self._due_us:
            return self._passed_on(now_us, self._application.tick(now_us))
        self.tick_layers(now_us)
        due_us = self._application.deadline_us
        return self._finish(
            now_us, [] if due_us is None or due_us > now_us else self._application.tick(now_us)
        )
