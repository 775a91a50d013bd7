"""The on-board's end of the radio, which calls the trackside."""

from __future__ import annotations

from itertools import count

from ertms.euroradio.adaptation import Discarded
from ertms.euroradio.endpoint import Endpoint
from ertms.euroradio.identities import Identity, IdType
from ertms.euroradio.keys import Key
from ertms.euroradio.primitives import Established, Indication
from ertms.euroradio.settings import Settings
from ertms.euroradio.transitions import State
from ertms.parts import Parts
from labcore.emulation.emulator import SECOND_US, Emulator, Setup
from labcore.events.euroradio import ChannelOpen
from labcore.events.trackside import ANY_RBC, RadioConnect, RadioDisconnect, RadioEnd, RadioPeer
from labcore.radio.end import Channel, End
from labcore.radio.identities import application_type_of, identity_of, peer_of

_SHORTEST_CALL_US = SECOND_US
"""The kernel calls again at once (026 §3.5.3.7 a), so a failure that took no time would flood the radio."""


class OnboardEnd(End):
    party = RadioEnd.TRAIN

    def __init__(self, application: Emulator, setup: Setup, parts: Parts, *, is_lab: bool = False) -> None:
        super().__init__(application, setup, parts, is_lab=is_lab)
        self._numbers = count(1)
        self._switched_off = False
        self._failing_us: dict[RadioPeer, int] = {}
        """When the application is to hear of each call that has failed."""

    def _kmac_for(self, responder: Identity) -> Key | None:
        peer = peer_of(responder)
        return self.keys.kmac(peer, self.setup.onboard.nid_engine) if peer else None

    def power(self, on: bool) -> None:
        super().power(on)
        self._switched_off = not on
        if not on:
            self._failing_us.clear()

    def connect(self, now_us: int, peer: RadioPeer) -> None:
        if self._switched_off or peer in self._failing_us:
            return
        self.show(RadioConnect(self.party, peer))
        if channel := self.connections.get(peer):
            if channel.endpoint.safety.state is State.DATA:
                self.deliver(RadioConnect(RadioEnd.RBC, peer))
            return
        settings = Settings(
            Identity(IdType.ENGINE, self.setup.onboard.nid_engine),
            self._kmac_for,
            application_type_of(peer),
            adaptation_version=self.setup.adaptation_version,
        )
        endpoint = self.parts[Endpoint](settings, self.random, self.parts)
        channel = Channel(next(self._numbers), endpoint, peer, now_us)
        self.channels[channel.number] = self.connections[peer] = channel
        self.outputs.append(ChannelOpen(self.party, channel.number, peer))
        self.take(now_us, channel, endpoint.connect(now_us, identity_of(peer)))

    def release(self, now_us: int, peer: RadioPeer) -> None:
        self._failing_us.pop(peer, None)
        super().release(now_us, peer)

    def indicate(self, now_us: int, channel: Channel, indication: Indication | Discarded) -> None:
        if isinstance(indication, Established):
            responder = peer_of(channel.endpoint.safety.peer) if channel.peer == ANY_RBC else None
            self.deliver(RadioConnect(RadioEnd.RBC, channel.peer, responder))

    def ended(self, now_us: int, channel: Channel, cause: str) -> None:
        del self.connections[channel.peer]
        ending, earliest_us = channel.endpoint.safety.ending, channel.opened_us + _SHORTEST_CALL_US
        if now_us < earliest_us and not (ending and ending.state is State.DATA):
            self._failing_us[channel.peer] = earliest_us
        else:
            self.deliver(RadioDisconnect(RadioEnd.RBC, channel.peer))

    def layers_due_us(self) -> int:
        return min([super().layers_due_us(), *self._failing_us.values()])

    def tick_layers(self, now_us: int) -> None:
        super().tick_layers(now_us)
        for peer in [peer for peer, due_us in self._failing_us.items() if due_us <= now_us]:
            del self._failing_us[peer]
            self.deliver(RadioDisconnect(RadioEnd.RBC, peer))
