"""Whole messages: a header, then packets."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from ertms.codec.errors import DecodeError, EncodeError
from ertms.codec.fields import Field, FieldInput, FieldReader
from ertms.codec.items import Bits, Values, Variable
from ertms.codec.layout import Layout
from ertms.codec.packets import NID_PACKET, Packet, PacketSet


@dataclass(slots=True)
class Message:
    """`values` holds the header and the variables that stand outside packets."""

    values: Values
    packets: list[Packet] = field(default_factory=list)

    def __getitem__(self, key: str) -> Any:
        return self.values[key]

    def find(self, number: int) -> Packet | None:
        """The first packet with this number."""
        return next((packet for packet in self.packets if packet.number == number), None)


@dataclass(frozen=True)
class Frame:
    """One kind of message."""

    title: str
    header: Layout
    packets: PacketSet = field(default_factory=lambda: PacketSet(()))
    end_marker: int | None = None
    """The NID_PACKET that ends the message. A Message leaves it out, and bits after it are ignored."""
    needs_packet: bool = False
    rules: Callable[[Message], Iterable[str]] = lambda message: ()
    """Says which rules of composition a message breaks, each with its clause."""
    shorter: Frame | None = None
    """The same message without the last variable of its header, where a standard gives both."""


class Language:
    """The messages of one language: one Frame, or several of which the leading variable, the
    `selector`, picks one.
    """

    def __init__(
        self, name: str, frames: Frame | Mapping[int, Frame], selector: Variable | None = None
    ) -> None:
        self.name = name
        self.frames: Mapping[int, Frame] = {0: frames} if isinstance(frames, Frame) else frames
        self.selector = selector

    def _numbered(self, number: object) -> Frame:
        if not isinstance(number, int) or number not in self.frames:
            selector = self.selector.name if self.selector else ""
            raise EncodeError(self.name, selector, f"no message {number} is defined")
        return self.frames[number]

    def frame(self, values: Values) -> Frame:
        if self.selector is None:
            return self.frames[0]
        frame = self._numbered(values.get(self.selector.key))
        if frame.shorter and getattr(frame.header.items[-1], "key", "") not in values:
            return frame.shorter
        return frame

    def frame_of(self, data: int, size: int) -> Frame:
        """The frame of a message of `size` bits. Raises DecodeError."""
        if self.selector is None:
            return self.frames[0]
        if size < self.selector.bits:
            raise DecodeError(self.name, self.selector.name, 0, "the message is empty")
        number = data >> (size - self.selector.bits)
        if number not in self.frames:
            raise DecodeError(self.name, self.selector.name, 0, f"no message {number} is defined")
        frame = self.frames[number]
        return frame.shorter if frame.shorter and size < frame.header.fixed_bits else frame

    def decode(self, raw: bytes) -> Message:
        """Raises DecodeError, and nothing else, for bytes that are no message."""
        data, size = int.from_bytes(raw), 8 * len(raw)
        frame = self.frame_of(data, size)
        values, position, _ = frame.header.read(data, size, 0, 0, size)
        packets: list[Packet] = []
        while size - position >= 8:
            number = data >> (size - position - 8) & 255
            if number == frame.end_marker:
                return Message(values, packets)
            packet, position = frame.packets.read(number, data, size, position)
            packets.append(packet)
        if frame.end_marker is not None:
            raise DecodeError(self.name, NID_PACKET.name, position, f"packet {frame.end_marker} is missing")
        if frame.needs_packet and not packets:
            raise DecodeError(self.name, NID_PACKET.name, position, "the message holds no packet")
        return Message(values, packets)

    def encode_bits(self, message: Message) -> Bits:
        """The message without its padding."""
        frame = self.frame(message.values)
        if frame.needs_packet and not message.packets:
            raise EncodeError(self.name, NID_PACKET.name, "the message holds no packet")
        body = size = 0
        for packet in message.packets:
            bits, count = frame.packets.write(packet)
            body, size = body << count | bits, size + count
        if frame.end_marker is not None:
            body, size = body << 8 | frame.end_marker, size + 8
        bits, count = frame.header.write(message.values, 0, size)
        return Bits(bits << size | body, count + size)

    def encode(self, message: Message) -> bytes:
        """The message, padded with zeros. Raises EncodeError."""
        return self.encode_bits(message).to_bytes()

    def parts(self, message: Message) -> Iterator[tuple[str, list[Field]]]:
        """The name and the fields of the header and of each packet, in wire order."""
        frame = self.frame(message.values)
        yield frame.header.part, list(frame.header.fields(message.values, self.encode_bits(message).length))
        for packet in message.packets:
            yield frame.packets[packet.number].layout.part, list(frame.packets.fields(packet))
        if frame.end_marker is not None:
            yield f"packet {frame.packets.prefix}{frame.end_marker}", [Field(NID_PACKET, frame.end_marker)]

    def fields(self, message: Message) -> list[Field]:
        return [each for _, fields in self.parts(message) for each in fields]

    def from_fields(self, fields: Sequence[FieldInput]) -> Message:
        """The reverse of `fields`. A length that is given must be the right one."""
        reader = FieldReader(fields)
        frame = self._numbered(reader.peek(self.selector) if self.selector else 0)
        if frame.shorter and len(fields) < len(frame.header.items):
            frame = frame.shorter
        message = Message(reader.read(frame.header.part, frame.header.items))
        while not reader.finished or frame.end_marker is not None:
            number = reader.take(NID_PACKET)
            if number == frame.end_marker:
                break
            message.packets.append(frame.packets.take(number, reader))
        if not reader.finished:
            raise reader.error(fields[reader.index][0], f"nothing may follow packet {frame.end_marker}")
        self._check_lengths(message, fields)
        return message

    def _check_lengths(self, message: Message, fields: Sequence[FieldInput]) -> None:
        given = ((index, value) for index, (name, _, value) in enumerate(fields) if name.upper() in _LENGTHS)
        for part, computed in self.parts(message):
            for length in (each for each in computed if each.variable.name in _LENGTHS):
                index, value = next(given)
                if value not in (None, length.value):
                    cause = f"the content gives {length.value}, not {value}; null has it computed"
                    raise EncodeError(f"{part}, field {index + 1}", length.variable.name, cause)

    def _has_spare(self, message: Message) -> bool:
        frame = self.frame(message.values)
        packets = frame.packets
        return frame.header.has_spare(message.values, lambda: self.encode_bits(message).length) or any(
            packets.layout_of(each).has_spare(each.values, partial(packets.length, each))
            for each in message.packets
        )

    def violations(self, message: Message) -> list[str]:
        """The spare values in a message, and the rules of composition that it breaks."""
        spare = [
            f"{part}: {variable.name} = {value} is spare or out of range"
            for part, fields in (self.parts(message) if self._has_spare(message) else ())
            for variable, value in fields
            if variable.spare and variable.is_spare(value)
        ]
        return [*spare, *self.frame(message.values).rules(message)]


_LENGTHS = ("L_MESSAGE", "L_PACKET")
