"""The variables of a decoded message, as the tables of the sequence chart."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import TypeAlias

from ertms.codec import NID_PACKET, CodecError, Item, Layout, Length, Repeat, Text, Values, Variable, When
from etcslab.observation.decoding import Content
from etcslab.observation.meanings import scale_of, variable_words

Row: TypeAlias = tuple[str, ...]
"""Name, bits, value and meaning, or name and value."""
Part: TypeAlias = tuple[str, list[Row]]


@lru_cache(maxsize=4096)
def _row(variable: Variable, value: int, scale: int | None = None) -> Row:
    is_text = variable.name.startswith("X_") and 32 <= value < 127
    meaning = repr(chr(value)) if is_text else variable.names.get(value, "")
    if variable.unit or variable.form == "text":
        meaning = variable_words(variable, value, scale)
    # As text, since a browser's numbers end at 53 bits.
    return variable.name, str(variable.bits), str(value) if variable.bits <= 32 else f"{value:X}h", meaning


def _add(rows: list[Row], items: Sequence[Item], values: Values, whole_bits: int) -> None:
    """`Language.parts` checks each value, which decoded ones do not need, and takes five times as long."""
    for item in items:
        if isinstance(item, Variable):
            rows.append(_row(item, values[item.key], scale_of(item, values)))
        elif isinstance(item, When):
            if values[item.qualifier.key] in item.values:
                _add(rows, item.items, values, whole_bits)
        elif isinstance(item, Length):
            rows.append(_row(item.variable, -(-whole_bits // item.unit_bits)))
        elif isinstance(item, Repeat):
            rows.append(_row(item.counter, len(values[item.key])))
            for iteration in values[item.key]:
                _add(rows, item.items, values | iteration, whole_bits)
        elif isinstance(item, Text):
            rows += [
                _row(item.counter, len(values[item.key])),
                *(_row(item.byte, b) for b in values[item.key]),
            ]
        else:
            rows.append((item.key, str(values[item.key].length), f"{values[item.key].to_bytes().hex()}h", ""))


def _part(layout: Layout, title: str, rows: list[Row], values: Values, whole_bits: int) -> Part:
    _add(rows, layout.items, values, whole_bits)
    return f"{layout.part}: {title}" if title != layout.part else title, rows


def _parts(content: Content) -> Iterator[Part]:
    message = content.message
    assert message
    frame = content.language.frame(message.values)
    # A packet that a record carries has no header of its own.
    if message.values:
        yield _part(frame.header, frame.title, [], message.values, 8 * len(content.raw))
    for packet in message.packets:
        kind, (_, bits) = frame.packets[packet.number], frame.packets.write(packet)
        yield _part(
            kind.layouts[packet.form], kind.title, [_row(NID_PACKET, packet.number)], packet.values, bits
        )
    if frame.end_marker is not None:
        yield "End of information", [_row(NID_PACKET, frame.end_marker)]


def parts_of(content: Content) -> list[Part]:
    try:
        return (
            list(_parts(content)) if content.message else [("Cannot be decoded", [("cause", content.error)])]
        )
    except CodecError as error:
        return [("Cannot be laid out", [("cause", str(error))])]
