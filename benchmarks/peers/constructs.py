"""Our dictionaries as `construct` structs.

Each message is turned into bits once, which is quicker than `Bitwise` around a struct of varying size. The
lengths and counters of texts are plain fields, which `construct` neither checks nor has to compute.
"""

from __future__ import annotations

import io
import operator
from collections import ChainMap
from collections.abc import Collection, Iterator, Sequence
from functools import cache, reduce
from typing import Any

import construct as c
from construct.lib import bits2bytes, bits2integer, bytes2bits

from ertms.codec import (
    Bits,
    Item,
    Language,
    Layout,
    Length,
    Message,
    Packet,
    Repeat,
    Rest,
    Text,
    Values,
    Variable,
    When,
)

_AGAIN = "__"
"""A struct holds a name once, so one that stands in two branches gets this and a number."""


class _Text(c.Adapter):  # type: ignore[misc]
    def _decode(self, bits: bytes, context: Any, path: str) -> Any:
        return bits2bytes(bits)

    def _encode(self, text: bytes, context: Any, path: str) -> Any:
        return bytes2bits(text)


def _is_among(value: Any, values: Collection[int]) -> Any:
    if isinstance(values, range) and len(values) > 2:
        return (value >= values.start) & (value < values.stop)
    return reduce(operator.or_, (value == int(each) for each in values))


def _lookup(names: ChainMap[str, str], key: str) -> Any:
    depth = next(depth for depth, scope in enumerate(names.maps) if key in scope)
    return reduce(getattr, [*["_"] * depth, names[key]], c.this)


def _fields(items: Sequence[Item], names: ChainMap[str, str]) -> Iterator[tuple[str, Any]]:
    def named(key: str) -> str:
        names[key] = f"{names[key]}{_AGAIN}2" if key in names.maps[0] else key
        return names[key]

    for item in items:
        match item:
            case Variable():
                yield named(item.key), c.BitsInteger(item.bits, signed=item.signed)
            case Length():
                yield "length", c.BitsInteger(item.variable.bits)
            case When():
                holds = _is_among(_lookup(names, item.qualifier.key), item.values)
                yield from ((name, c.If(holds, field)) for name, field in _fields(item.items, names))
            case Repeat():
                count = named("count")
                yield count, c.BitsInteger(item.counter.bits)
                yield named(item.key), c.Array(c.this[count], _struct(item.items, names.new_child()))
            case Text():
                count = named("count")
                yield count, c.BitsInteger(item.counter.bits)
                yield named(item.key), _Text(c.Bytes(c.this[count] * 8))
            case Rest():
                yield "here", c.Tell
                yield named(item.key), c.Bytes(c.this._params.start + c.this.length - c.this.here)


def _struct(items: Sequence[Item], names: ChainMap[str, str]) -> Any:
    return c.Struct(*(name / field for name, field in _fields(items, names)))


@cache
def _table(layout: Layout) -> Any:
    return _struct(layout.items, ChainMap())


def _values(items: Sequence[Item], parsed: Any) -> Values:
    present = {name.partition(_AGAIN)[0]: value for name, value in parsed.items() if value is not None}
    values: Values = {}
    for item in items:
        match item:
            case When():
                values |= _values(item.items, parsed)
            case Repeat() if item.key in present:
                values[item.key] = [_values(item.items, each) for each in present[item.key]]
            case Rest() if item.key in present:
                values[item.key] = Bits(bits2integer(b"\0" + present[item.key]), len(present[item.key]))
            case Variable() | Text() if item.key in present:
                values[item.key] = present[item.key]
    return values


class Twin:
    """A language whose messages are a header's container and a list of numbered ones."""

    def __init__(self, language: Language) -> None:
        self._language = language

    def decode(self, raw: bytes) -> tuple[Any, list[tuple[int, Any]]]:
        frame = self._language.frames[raw[0] if self._language.selector else 0]
        stream, packets = io.BytesIO(bytes2bits(raw)), []
        header = _table(frame.header).parse_stream(stream)
        while (start := stream.tell()) + 8 <= 8 * len(raw):
            if (number := bits2integer(stream.read(8))) == frame.end_marker:
                break
            table = _table(frame.packets[number].layout)
            packets.append((number, table.parse_stream(stream, start=start)))
        return header, packets

    def encode(self, message: tuple[Any, list[tuple[int, Any]]]) -> bytes:
        header, packets = message
        frame, stream = self._language.frame(header), io.BytesIO()
        _table(frame.header).build_stream(header, stream)
        for number, packet in packets:
            start = stream.tell()
            stream.write(bytes2bits(bytes([number])))
            _table(frame.packets[number].layout).build_stream(packet, stream, start=start)
        if frame.end_marker is not None:
            stream.write(bytes2bits(bytes([frame.end_marker])))
        raw: bytes = bits2bytes(stream.getvalue() + bytes(-stream.tell() % 8))
        return raw

    def as_ours(self, message: tuple[Any, list[tuple[int, Any]]]) -> Message:
        header, packets = message
        frame = self._language.frame(header)
        return Message(
            _values(frame.header.items, header),
            [Packet(number, _values(frame.packets[number].layout.items, each)) for number, each in packets],
        )
