"""Numbered packets, and the sets of them that a message may hold."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import takewhile
from typing import Any

from ertms.codec.errors import DecodeError, EncodeError
from ertms.codec.fields import Field, FieldReader
from ertms.codec.items import Bits, Item, Rest, Values, Variable
from ertms.codec.layout import Layout

NID_PACKET = Variable("NID_PACKET", 8)


@dataclass(slots=True)
class Packet:
    number: int
    values: Values
    form: int = 0
    """Which of the layouts of its type it has."""

    def __getitem__(self, key: str) -> Any:
        return self.values[key]


class PacketType:
    """`items` are all that follows NID_PACKET. `name` is the short one, such as `STM-15`.

    Where sources disagree, `others` are further layouts. Only the length of a packet tells them apart.
    """

    def __init__(
        self, number: int, name: str, title: str, clause: str, items: Sequence[Item], *others: Sequence[Item]
    ) -> None:
        self.number = number
        self.name = name
        self.title = title
        self.clause = clause
        self.layouts = [Layout(f"packet {name}", each) for each in (items, *others)]
        self.layout = self.layouts[0]

    def extended(self, items: Sequence[Item]) -> PacketType:
        """A copy with these items at the end of each layout."""
        layouts = ([*layout.items, *items] for layout in self.layouts)
        return PacketType(self.number, self.name, self.title, self.clause, *layouts)


def _in_any_layout(packet_type: PacketType, data: int, size: int, start: int) -> tuple[Packet, int] | None:
    """Reads by the first layout that explains every bit.

    A layout that leaves bits unread would fit any length.
    """
    for form, layout in enumerate(packet_type.layouts):
        with suppress(DecodeError):
            values, position, end = layout.read(data, size, start, start + 8, size)
            if position == end and not any(isinstance(each, Bits) for each in values.values()):
                return Packet(packet_type.number, values, form), position
    return None


class PacketSet:
    """Packets by number.

    A packet that is not declared, but whose number is in `skippable`, is read by `header` alone and keeps
    the rest of its bits under the key UNKNOWN. `prefix` and its number make its name.
    """

    def __init__(
        self,
        types: Iterable[PacketType],
        *,
        prefix: str = "",
        header: Sequence[Item] = (),
        skippable: Container[int] = (),
    ) -> None:
        self.types = {packet_type.number: packet_type for packet_type in types}
        self.prefix = prefix
        self._header = header
        self._skippable = skippable
        self._unknown: dict[int, PacketType] = {}

    def find(self, number: int) -> PacketType | None:
        if number in self.types:
            return self.types[number]
        if number in self._skippable and number not in self._unknown:
            items = [*self._header, Rest("UNKNOWN")]
            self._unknown[number] = PacketType(number, f"{self.prefix}{number}", "Unknown packet", "", items)
        return self._unknown.get(number)

    def __getitem__(self, number: int) -> PacketType:
        packet_type = self.find(number)
        if packet_type is None:
            raise EncodeError(f"packet {self.prefix}{number}", NID_PACKET.name, "no such packet is defined")
        return packet_type

    def read(self, number: int, data: int, size: int, start: int) -> tuple[Packet, int]:
        """The packet whose NID_PACKET is at bit `start`, and the bit after it."""
        packet_type = self.types.get(number) or self.find(number)
        if packet_type is None:
            raise DecodeError(
                f"packet {self.prefix}{number}", NID_PACKET.name, start, "no such packet is defined"
            )
        if len(packet_type.layouts) > 1 and (fitting := _in_any_layout(packet_type, data, size, start)):
            return fitting
        layout = packet_type.layout
        values, position, end = layout.read(data, size, start, start + 8, size)
        if position != end and layout.length:
            ahead = takewhile(lambda item: item is not layout.length, layout.items)
            offset = start + 8 + sum(item.bits for item in ahead if isinstance(item, Variable))
            cause = f"it declares {end - start} bits and the content takes {position - start}"
            raise DecodeError(layout.part, layout.length.variable.name, offset, cause)
        return Packet(number, values), position

    def layout_of(self, packet: Packet) -> Layout:
        return self[packet.number].layouts[packet.form]

    def take(self, number: int, reader: FieldReader) -> Packet:
        """The packet whose NID_PACKET has just been taken, in the first layout that its fields fit."""
        start, layouts, errors = reader.index, self[number].layouts, []
        for form, layout in enumerate(layouts):
            reader.index = start
            try:
                packet = Packet(number, reader.read(layout.part, layout.items), form)
            except EncodeError as error:
                errors.append((reader.index, error))
                continue
            if len(layouts) == 1:
                return packet
            ends = reader.finished or reader.fields[reader.index][0].upper() == NID_PACKET.name
            if ends and reader.fields[start][2] in (None, self.length(packet)):
                return packet
            cause = "the fields and the length fit none of its layouts"
            errors.append((reader.index, EncodeError(layout.part, "content", cause)))
        raise max(errors, key=lambda each: each[0])[1]

    def write(self, packet: Packet) -> tuple[int, int]:
        bits, count = self.layout_of(packet).write(packet.values, 8)
        return packet.number << count | bits, count + 8

    def length(self, packet: Packet) -> int:
        return self.write(packet)[1]

    def fields(self, packet: Packet) -> Iterator[Field]:
        yield Field(NID_PACKET, packet.number)
        yield from self.layout_of(packet).fields(packet.values, self.length(packet))
