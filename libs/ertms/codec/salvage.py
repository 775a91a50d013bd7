"""What can be read of bytes that are no message. It is slow, and only for showing them to a person."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Sequence
from contextlib import suppress

from ertms.codec.errors import DecodeError
from ertms.codec.fields import Field
from ertms.codec.items import Item, Length, Repeat, Text, Variable, When
from ertms.codec.language import Language
from ertms.codec.packets import NID_PACKET


class _Cursor:
    def __init__(self, raw: bytes) -> None:
        self.data, self.size = int.from_bytes(raw), 8 * len(raw)
        self.position, self.end = 0, self.size
        self.parts: list[tuple[str, list[Field]]] = []
        self._start = 0

    def begin(self, part: str) -> None:
        self.parts.append((part, []))
        self._start = self.position

    def peek(self, variable: Variable) -> int:
        if self.position + variable.bits > self.end:
            raise EOFError
        value = self.data >> (self.size - self.position - variable.bits) & ((1 << variable.bits) - 1)
        return value - (1 << variable.bits) if value > variable.highest else value

    def take(self, variable: Variable) -> int:
        value = self.peek(variable)
        self.position += variable.bits
        self.parts[-1][1].append(Field(variable, value))
        return value

    def walk(self, items: Sequence[Item], scope: ChainMap[str, int]) -> None:
        for item in items:
            match item:
                case Variable():
                    scope[item.key] = self.take(item)
                case When() if scope[item.qualifier.key] in item.values:
                    self.walk(item.items, scope)
                case Repeat():
                    for _ in range(self.take(item.counter)):
                        self.walk(item.items, scope.new_child())
                case Text():
                    self.walk([item.byte] * self.take(item.counter), scope)
                case Length():
                    self.end = min(self.end, self._start + self.take(item.variable) * item.unit_bits)


def salvage(language: Language, raw: bytes) -> list[tuple[str, list[Field]]]:
    """As `Language.parts`, up to the end of the bits or of the first packet that does not decode."""
    cursor = _Cursor(raw)
    with suppress(DecodeError, EOFError):
        frame = language.frame_of(cursor.data, cursor.size)
        cursor.begin(frame.header.part)
        cursor.walk(frame.header.items, ChainMap())
        while packet_type := frame.packets.find(cursor.peek(NID_PACKET)):
            cursor.begin(packet_type.layout.part)
            try:
                packet, cursor.position = frame.packets.read(
                    packet_type.number, cursor.data, cursor.size, cursor.position
                )
            except DecodeError:
                cursor.walk([NID_PACKET, *packet_type.layout.items], ChainMap())
                break
            cursor.parts[-1][1].extend(frame.packets.fields(packet))
    return [(part, fields) for part, fields in cursor.parts if fields]
