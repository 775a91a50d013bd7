"""The link faults that a case orders on the radio. They act between the lab's end and the network.

The packets are numbered anew afterwards, as by someone who has taken over the TCP connection. Otherwise the
adaptation layer would catch each fault, in one of the ways that 098 §6.6.2.2.4 leaves open.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ertms.euroradio.packets import HEADER_BYTES, Packet, PacketType
from ertms.euroradio.pdus import MAC_BYTES, Mti
from labcore.emulation.emulator import earliest
from labcore.events.euroradio import RadioFault
from labcore.events.link import Disturbance
from labcore.events.trackside import RadioEnd, RadioPeer, case_name

_SEQUENCES = 1 << 16


class Passage(NamedTuple):
    """A packet on its way."""

    channel: int
    peer: RadioPeer
    towards: RadioEnd
    frame: bytes

    @property
    def route(self) -> tuple[int, RadioEnd]:
        return self.channel, self.towards

    @property
    def carries_message(self) -> bool:
        packet = Packet.unpack(self.frame)
        is_data = packet.packet_type == PacketType.DT and len(packet.body) > 1 + MAC_BYTES
        return is_data and packet.body[0] >> 1 & 15 == Mti.DT

    def corrupted(self) -> Passage:
        """The last bit of the message is inverted, so that only the MAC shows it."""
        frame = bytearray(self.frame)
        frame[-1 - MAC_BYTES] ^= 1
        return self._replace(frame=bytes(frame))


@dataclass
class _Order:
    fault: RadioFault
    left: int
    overtaken: Passage | None = None

    def concerns(self, passage: Passage) -> bool:
        fault = self.fault
        return fault.towards in (None, passage.towards) and fault.peer in (None, case_name(passage.peer))


class Disturbances:
    def __init__(self) -> None:
        self._orders: list[_Order] = []
        self._delayed: list[tuple[int, Passage]] = []
        self._sequences: dict[tuple[int, RadioEnd], int] = {}
        """The next number on each route that has been disturbed."""

    @property
    def deadline_us(self) -> int | None:
        return earliest(*(time_us for time_us, _ in self._delayed))

    def order(self, fault: RadioFault) -> None:
        if fault.kind is Disturbance.RESTORE:
            self._orders = [each for each in self._orders if fault.peer not in (None, each.fault.peer)]
        else:
            self._orders.append(_Order(fault, fault.count))

    def due(self, now_us: int) -> list[Passage]:
        due = [passage for time_us, passage in self._delayed if time_us <= now_us]
        self._delayed = [each for each in self._delayed if each[0] > now_us]
        return list(map(self._numbered, due))

    def apply(self, now_us: int, passage: Passage) -> list[Passage]:
        """The packets that arrive now in place of this one."""
        if len(passage.frame) < HEADER_BYTES:
            return [passage]
        arriving = self._arriving(now_us, passage)
        if arriving != [passage]:
            self._sequences.setdefault(passage.route, Packet.unpack(passage.frame).sequence)
        return list(map(self._numbered, arriving))

    def _numbered(self, passage: Passage) -> Passage:
        if (sequence := self._sequences.get(passage.route)) is None:
            return passage
        self._sequences[passage.route] = (sequence + 1) % _SEQUENCES
        return passage._replace(frame=Packet.unpack(passage.frame)._replace(sequence=sequence).pack())

    def _arriving(self, now_us: int, passage: Passage) -> list[Passage]:
        orders = [each for each in self._orders if each.concerns(passage)]
        if any(each.fault.kind is Disturbance.CUT for each in orders):
            return []
        for order in orders:
            if order.overtaken and order.overtaken.route == passage.route:
                overtaken, order.overtaken = order.overtaken, None
                return [passage, overtaken]
            if order.left and not order.overtaken and passage.carries_message:
                order.left -= 1
                return self._disturb(now_us, order, passage)
        return [passage]

    def _disturb(self, now_us: int, order: _Order, passage: Passage) -> list[Passage]:
        match order.fault.kind:
            case Disturbance.REPEAT:
                return [passage, passage]
            case Disturbance.CORRUPT:
                return [passage.corrupted()]
            case Disturbance.DELAY:
                self._delayed.append((now_us + order.fault.delay_us, passage))
            case Disturbance.REORDER:
                order.overtaken = passage
        return []
