"""The transport service on one TCP connection: class D on a single link (037 §8.3.2, 098 §6.5, §6.6.2)."""

from dataclasses import dataclass
from enum import IntEnum, auto

from ertms.euroradio import reasons
from ertms.euroradio.identities import Identity
from ertms.euroradio.packets import CLASS_D, INFORMATION_BYTES, Packet, PacketType
from ertms.euroradio.primitives import TConfirm, TConnect, TData, TDisconnect, THighPriority, Transport
from ertms.euroradio.settings import Settings
from ertms.safe_link.connection import NEVER

_SEQUENCES = 1 << 16  # 098 §6.5.2.6.3


@dataclass(frozen=True, slots=True)
class Write:
    """One whole packet for the TCP connection."""

    frame: bytes


@dataclass(frozen=True, slots=True)
class Close:
    """The TCP connection is to be closed after what was written, or reset at once."""

    reset: bool = False
    cause: str = ""


@dataclass(frozen=True, slots=True)
class Discarded:
    """For the record only: something was dropped, and the connection goes on."""

    cause: str


StreamOutput = Write | Close | Discarded


class Phase(IntEnum):
    NEW = auto()
    WAIT_AU1 = auto()
    WAIT_AU2 = auto()
    OPEN = auto()
    CLOSED = auto()


# The phase that a packet leads to. Any other ends a set-up, and is discarded later (098 §6.6.2.1.5).
# fmt: off
RECEPTIONS: dict[tuple[Phase, int], Phase] = {
    (Phase.WAIT_AU1, PacketType.AU1): Phase.OPEN,    # 098 §6.5.2.4.2
    (Phase.WAIT_AU2, PacketType.AU2): Phase.OPEN,    # 098 §6.5.2.4.7
    (Phase.WAIT_AU2, PacketType.DI):  Phase.CLOSED,  # 098 §6.5.2.4.6
    (Phase.OPEN,     PacketType.DT):  Phase.OPEN,    # 098 §6.5.3.2.2
    (Phase.OPEN,     PacketType.DI):  Phase.CLOSED,  # 098 §6.5.4.2.2
}
# fmt: on


class Adaptation:
    receptions = RECEPTIONS

    def __init__(self, settings: Settings) -> None:
        self.phase = Phase.NEW
        self.deadline_us = NEVER
        self._settings = settings
        self._next_sent = 0  # 098 §6.5.2.6.4
        self._next_expected = 0

    def listen(self, now_us: int) -> None:
        self.phase = Phase.WAIT_AU1
        self.deadline_us = now_us + self._settings.establishment_us  # 098 §6.9.2.1.1

    def request(self, primitive: Transport) -> list[StreamOutput]:
        if self.phase is Phase.CLOSED:
            return []
        match primitive:
            case TData():
                return [self._write(PacketType.DT, primitive.pdu)]
            case TConnect():
                self.phase = Phase.WAIT_AU2
                information = primitive.calling.pack() + primitive.called.pack() + bytes((CLASS_D,))
                return [self._write(PacketType.AU1, information + primitive.pdu)]
            case TConfirm():
                return [self._write(PacketType.AU2, primitive.responding.pack() + primitive.pdu)]
            case THighPriority():
                return [Discarded("packet switching carries no high-priority data")]  # 037 §5.6.1.1
            case TDisconnect():  # 098 §6.5.4.3.3
                self._enter(Phase.CLOSED)
                return [self._write(PacketType.DI, primitive.pdu), Close()]

    def tick(self, now_us: int) -> list[StreamOutput | Transport]:
        if now_us < self.deadline_us:
            return []
        return self.abort(f"no AU1 packet came within {self._settings.establishment_us / 1e6:g} s")

    def abort(self, cause: str) -> list[StreamOutput | Transport]:
        """098 §6.5.4.5.7, §6.7.1.1.3"""
        return [Close(reset=True, cause=cause), *self.lost(reasons.NETWORK_ERROR, cause)]

    def lost(self, reason: reasons.Reason, detail: str) -> list[StreamOutput | Transport]:
        """098 §6.5.4.8.2"""
        self._enter(Phase.CLOSED)
        return [TDisconnect(reason=reason, detail=detail)]

    def receive(self, packet: Packet) -> list[StreamOutput | Transport]:
        """The version, the application type and the link flag are not judged here (098 Table 6)."""
        phase = self.receptions.get((self.phase, packet.packet_type))
        if phase is None:
            cause = f"a packet of type {packet.packet_type} is out of place"
            return [Discarded(cause)] if self.phase is Phase.OPEN else self.abort(cause)
        if not self._is_new(packet.sequence):
            return [Discarded(f"the sequence number {packet.sequence} is an old one")]
        if len(packet.body) < INFORMATION_BYTES.get(packet.packet_type, 0):
            return self.abort(f"the packet of type {packet.packet_type} lacks its connection information")
        self._next_expected = (packet.sequence + 1) % _SEQUENCES
        self._enter(phase)
        return self._indicate(packet)

    def _is_new(self, sequence: int) -> bool:
        """098 §6.6.2.2.3, and choice a) of §6.6.2.2.4. As the numbers wrap, half of them count as greater."""
        return (sequence - self._next_expected) % _SEQUENCES < _SEQUENCES // 2

    def _indicate(self, packet: Packet) -> list[StreamOutput | Transport]:
        body = packet.body
        match packet.packet_type:
            case PacketType.AU1 if body[8] != CLASS_D:  # 098 §6.4.2.1.14, 037 Table 41
                self._enter(Phase.CLOSED)
                cause = f"the class of service is {body[8]}, and only class D ({CLASS_D}) is used"
                return [self._write(PacketType.DI, b""), Close(cause=cause)]
            case PacketType.AU1:
                calling, called = Identity.unpack(body), Identity.unpack(body[4:])
                return [TConnect(calling, called, packet.application_type, body[9:])]
            case PacketType.AU2:
                return [TConfirm(Identity.unpack(body), body[4:])]
            case PacketType.DI:
                return [Close(), TDisconnect(body, detail="the peer released the connection without a DI")]
        return [TData(body)]

    def _enter(self, phase: Phase) -> None:
        self.phase, self.deadline_us = phase, NEVER

    def _write(self, packet_type: PacketType, body: bytes) -> Write:
        settings = self._settings
        packet = Packet(
            packet_type, self._next_sent, settings.application_type, body, settings.adaptation_version
        )
        self._next_sent = (self._next_sent + 1) % _SEQUENCES  # 098 §6.5.3.3.2
        return Write(packet.pack())
