"""The trackside's end of the radio. It answers as each RBC and radio infill unit for which it has a key."""

from __future__ import annotations

from ertms.euroradio import reasons
from ertms.euroradio.adaptation import Discarded, Phase
from ertms.euroradio.endpoint import Endpoint
from ertms.euroradio.identities import Identity, IdType
from ertms.euroradio.keys import Key
from ertms.euroradio.packets import HEADER_BYTES
from ertms.euroradio.primitives import Disconnected, Indication, Reported, Requested
from ertms.euroradio.settings import Settings
from ertms.euroradio.transitions import State
from ertms.parts import Parts
from ertms.safe_link.connection import NEVER
from labcore.emulation.emulator import Emulator, Setup
from labcore.events import Event
from labcore.events.euroradio import RadioFailure, RadioFault, RadioStage
from labcore.events.trackside import ANY_RBC, RadioConnect, RadioDisconnect, RadioEnd, RadioPeer
from labcore.radio.disturbances import Disturbances, Passage
from labcore.radio.end import Channel, End
from labcore.radio.identities import application_type_of, identity_of, peer_of

_CALLED = slice(HEADER_BYTES + 4, HEADER_BYTES + 8)  # 098 §6.5.2.4.2


def _words(ending: Disconnected) -> str:
    return f"{ending.reason}: {ending.detail}" if ending.detail else str(ending.reason)


class TracksideEnd(End):
    party = RadioEnd.RBC

    def __init__(self, application: Emulator, setup: Setup, parts: Parts, *, is_lab: bool = True) -> None:
        super().__init__(application, setup, parts, is_lab=is_lab)
        self.listens = [*self.listens, *[RadioFault] * is_lab]
        self._disturbances = Disturbances()

    def handle(self, now_us: int, event: Event) -> list[Event]:
        if isinstance(event, RadioFault):
            self._disturbances.order(event)
            return []
        return super().handle(now_us, event)

    def write(self, now_us: int, channel: Channel, frame: bytes) -> None:
        for passage in self._disturbances.apply(
            now_us, Passage(channel.number, channel.peer, RadioEnd.TRAIN, frame)
        ):
            super().write(now_us, channel, passage.frame)

    def _arrive(self, now_us: int, passages: list[Passage]) -> None:
        """A packet is lost with its connection."""
        for passage in passages:
            if (channel := self.channels.get(passage.channel)) is None:
                continue
            if passage.towards is RadioEnd.TRAIN:
                super().write(now_us, channel, passage.frame)
            else:
                super().hear(now_us, channel, passage.frame)

    def layers_due_us(self) -> int:
        return min(super().layers_due_us(), self._disturbances.deadline_us or NEVER)

    def tick_layers(self, now_us: int) -> None:
        super().tick_layers(now_us)
        self._arrive(now_us, self._disturbances.due(now_us))

    def _answering(self, called: RadioPeer) -> RadioPeer:
        return self.keys.first if called == ANY_RBC else called

    def _listener(self, now_us: int, called: RadioPeer) -> Endpoint:
        own = self._answering(called)

        def kmac_for(caller: Identity) -> Key | None:
            is_called = peer_of(endpoint.safety.called) == called
            return self.keys.kmac(own, caller.etcs_id) if is_called else None

        version = self.setup.adaptation_version
        settings = Settings(identity_of(own), kmac_for, application_type_of(own), adaptation_version=version)
        endpoint = self.parts[Endpoint](settings, self.random, self.parts)
        endpoint.listen(now_us)
        return endpoint

    def accept(self, now_us: int, number: int) -> None:
        self.channels[number] = Channel(number, self._listener(now_us, ANY_RBC), ANY_RBC, now_us)

    def hear(self, now_us: int, channel: Channel, data: bytes) -> None:
        if channel.endpoint.adaptation.phase is Phase.WAIT_AU1 and len(data) >= _CALLED.stop:
            called = peer_of(Identity.unpack(data[_CALLED]))
            if called and called != channel.peer:
                channel.peer, channel.endpoint = called, self._listener(channel.opened_us, called)
        passage = Passage(channel.number, channel.peer, RadioEnd.RBC, data)
        self._arrive(now_us, self._disturbances.apply(now_us, passage))

    def connect(self, now_us: int, peer: RadioPeer) -> None:
        if (channel := self.connections.get(peer)) and (outputs := channel.endpoint.respond(now_us)):
            self.show(RadioConnect(self.party, peer))
            self.take(now_us, channel, outputs)

    def indicate(self, now_us: int, channel: Channel, indication: Indication | Discarded) -> None:
        peer = channel.peer
        if isinstance(indication, Requested):
            if peer in self.connections:  # The train has given the earlier one up.
                self.release(now_us, peer)
                self.deliver(RadioDisconnect(RadioEnd.TRAIN, peer))
            self.connections[peer] = channel
            self.deliver(RadioConnect(RadioEnd.TRAIN, peer))
        elif isinstance(indication, Reported | Discarded) and self.connections.get(peer) is channel:
            why = indication.reason if isinstance(indication, Reported) else indication.cause
            words = f"{self._answering(peer)} discarded a packet of the on-board: {why}"
            self.show(RadioFailure(RadioStage.MESSAGE, peer, words))

    def ended(self, now_us: int, channel: Channel, cause: str) -> None:
        peer, ending = channel.peer, channel.endpoint.safety.ending
        if ending is None:  # No AU1 came, so nothing says that this was an on-board.
            words = f"a TCP connection to the radio ended without a set-up: {cause}"
            self.show(RadioFailure(RadioStage.CALL, peer, words))
            return
        if self.connections.get(peer) is not channel:
            self.show(RadioFailure(RadioStage.SET_UP, peer, self._set_up_words(channel, ending)))
            return
        del self.connections[peer]
        if not (ending.by_peer and ending.reason.code == reasons.NORMAL_RELEASE):
            words = f"the safe connection to {self._answering(peer)} was lost: {_words(ending)}"
            # After an orderly close, all that the train sent has arrived.
            orderly = ending.by_peer or ending.reason == reasons.TRANSPORT_ENDED
            self.show(RadioFailure(RadioStage.CONNECTION if orderly else RadioStage.MESSAGE, peer, words))
        self.deliver(RadioDisconnect(RadioEnd.TRAIN, peer))

    def _set_up_words(self, channel: Channel, ending: Disconnected) -> str:
        safety, own = channel.endpoint.safety, self._answering(channel.peer)
        caller = f"on-board {safety.peer.etcs_id}" if safety.peer.id_type == IdType.ENGINE else "the caller"
        if peer_of(safety.called) is None:
            return f"{caller} called {safety.called.dns_name}, which is no RBC or radio infill unit"
        if ending.reason == reasons.MISSING_KEY and not ending.by_peer:
            return f"the lab has no key (KMAC) for {own} and {caller}; add it to the file of `radio_keys`"
        wrong_key = f"its key (KMAC) for {own} is probably wrong or missing; compare it with `radio_keys`"
        if ending.reason in (reasons.AU2_MAC, reasons.AU3_MAC, reasons.MISSING_KEY):
            return f"the authentication of {caller} ended with {ending.reason}, so {wrong_key}"
        # An initiator that refuses AU2 sends no reason, 037 Table 25 note 1.
        if ending.state is State.WFAU3 and ending.reason == reasons.TRANSPORT_ENDED:
            return f"{caller} released the connection in answer to AU2, so {wrong_key}"
        return f"the set-up between {caller} and {own} ended with {_words(ending)}"
