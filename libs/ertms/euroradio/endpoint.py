"""The safety layer on the adaptation layer: all of Euroradio between a user and one TCP connection."""

from collections.abc import Iterable
from random import Random

from ertms.euroradio import reasons
from ertms.euroradio.adaptation import Adaptation, Phase, StreamOutput
from ertms.euroradio.connection import SafeConnection, SafeOutput
from ertms.euroradio.identities import Identity
from ertms.euroradio.packets import FrameError, Packet, PacketReader
from ertms.euroradio.primitives import Indication, Transport
from ertms.euroradio.settings import Settings
from ertms.parts import STANDARD_PARTS, Parts
from ertms.safe_link.connection import NEVER

Output = StreamOutput | Indication


class Endpoint:
    """It begins with `connect` or `listen`, and serves one connection only.

    A peer that breaks the stream is cut off within these limits:
    - random octets or an oversized packet: at the tenth octet of the header;
    - a packet that stops, or trickles: `packet_us` after its first octet;
    - a set-up that stops: `establishment_us` after `connect`; at a responder, that long after `listen`
      without AU1, or after AU1 without AU3.
    Silence between the packets of an established connection is for TCP's keep-alive (037 §8.3.2.5.1).
    """

    def __init__(self, settings: Settings, random: Random, parts: Parts = STANDARD_PARTS) -> None:
        self.safety = parts[SafeConnection](settings, random, parts)
        self.adaptation = parts[Adaptation](settings)
        self._reader = parts[PacketReader]()
        self._settings = settings
        self._packet_due_us = NEVER

    @property
    def is_closed(self) -> bool:
        return self.adaptation.phase is Phase.CLOSED

    @property
    def deadline_us(self) -> int:
        if self.is_closed:
            return NEVER
        return min(self.safety.deadline_us, self.adaptation.deadline_us, self._packet_due_us)

    def connect(self, now_us: int, called: Identity, application_type: int | None = None) -> list[Output]:
        """The caller opens TCP for the first Write, and calls `lost` if it cannot."""
        self._require_new()
        return self._down(self.safety.connect(now_us, called, application_type))

    def listen(self, now_us: int) -> None:
        """Awaits the set-up on a TCP connection that has just been accepted."""
        self._require_new()
        self.adaptation.listen(now_us)

    def respond(self, now_us: int) -> list[Output]:
        return self._down(self.safety.respond(now_us))

    def send(self, now_us: int, data: bytes) -> list[Output]:
        return self._down(self.safety.send(now_us, data))

    def send_high_priority(self, now_us: int, data: bytes) -> list[Output]:
        return self._down(self.safety.send_high_priority(now_us, data))

    def disconnect(self, now_us: int, sub_reason: int = 0) -> list[Output]:
        outputs = self._down(self.safety.disconnect(now_us, sub_reason))
        if self.adaptation.phase is Phase.WAIT_AU1:  # The safety layer knows of no connection yet.
            outputs += self._up(now_us, self.adaptation.abort("released before AU1"))
        return outputs

    def lost(
        self, now_us: int, reason: reasons.Reason = reasons.NETWORK_ERROR, detail: str = ""
    ) -> list[Output]:
        """TCP has closed or failed, or could not be opened. The reason is one of 037 Table 29."""
        return self._up(now_us, self.adaptation.lost(reason, detail))

    def tick(self, now_us: int) -> list[Output]:
        if now_us < self.deadline_us:
            return []
        outputs = self._down(self.safety.tick(now_us)) + self._up(now_us, self.adaptation.tick(now_us))
        if now_us >= self._packet_due_us and not self.is_closed:
            cause = f"a packet was not whole within {self._settings.packet_us / 1e6:g} s"
            outputs += self._up(now_us, self.adaptation.abort(cause))
        return outputs

    def receive(self, now_us: int, octets: bytes) -> list[Output]:
        """Takes any piece of the stream. How the stream is cut into pieces makes no difference."""
        outputs = self.tick(now_us)
        if self.is_closed:
            return outputs
        try:
            for frame in self._reader.read(octets):
                self._packet_due_us = NEVER
                outputs += self._up(now_us, self.adaptation.receive(Packet.unpack(frame)))
                if self.is_closed:
                    return outputs
        except FrameError as error:
            return outputs + self._up(now_us, self.adaptation.abort(str(error)))
        if self._reader.held_bytes:
            self._packet_due_us = min(self._packet_due_us, now_us + self._settings.packet_us)
        return outputs

    def _require_new(self) -> None:
        if self.adaptation.phase is not Phase.NEW:
            raise RuntimeError("an endpoint serves one connection, and this one has begun")

    def _up(self, now_us: int, given: Iterable[StreamOutput | Transport]) -> list[Output]:
        outputs: list[Output] = []
        for one in given:
            outputs += self._down(self.safety.receive(now_us, one)) if isinstance(one, Transport) else [one]
        return outputs

    def _down(self, given: Iterable[SafeOutput]) -> list[Output]:
        outputs: list[Output] = []
        for one in given:
            outputs += self.adaptation.request(one) if isinstance(one, Transport) else [one]
        return outputs
