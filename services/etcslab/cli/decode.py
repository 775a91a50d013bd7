"""etcslab decode."""

import json
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from ertms import airgap
from ertms.codec import Bits, DecodeError, Field, Language, Message
from ertms.codec.salvage import salvage
from ertms.euroradio.description import Description
from ertms.juridical.record import split_records
from ertms.shaping import ShapingError, receive
from etcslab.cli.messages import (
    Baseline,
    Column,
    Hex,
    Input,
    KindArgument,
    PartlyReadError,
    answer_each,
    bits_of,
    warn,
)
from etcslab.cli.notation import Notation
from etcslab.cli.options import AsJson
from etcslab.cli.radio_packets import layer_fields, layer_rows, packet_in
from etcslab.cli.sources import Entry, entries
from etcslab.cli.telegrams import is_whole_user_data, looks_shaped, shaped_bytes
from etcslab.cli.versions import Choice, SystemVersion, chosen_version
from etcslab.observation.decoding import CARRIED, Medium, carried, m_version_of

_TELEGRAMS = (Medium.BALISE, Medium.LOOP)


class _Decoded(NamedTuple):
    language: Language
    message: Message
    note: str = ""


def _rows(parts: Iterable[tuple[str, Iterable[Field]]]) -> Iterator[str]:
    for part, fields in parts:
        yield part
        for variable, value in fields:
            is_text = variable.name.startswith("X_") and 32 <= value < 127
            meaning = repr(chr(value)) if is_text else variable.names.get(value, "")
            yield f"  {variable.name:<24}{variable.bits:>3}  {value:<10} {meaning}".rstrip()


def _table(language: Language, message: Message) -> Iterator[str]:
    yield from _rows(language.parts(message))
    packets = language.frame(message.values).packets
    for number in (each.number for each in message.packets if each.number not in packets.types):
        yield f"note: packet {packets[number].name} is unknown, and is skipped by its length"
    yield from (f"warning: {violation}" for violation in language.violations(message))


def _carried_table(record: Message, choice: Choice) -> Iterator[str]:
    """The telegram, message or STM packet in a juridical record."""
    medium = CARRIED.get(record["NID_MESSAGE"])
    content = carried(record, medium, choice.baseline) if medium else None
    if content is None:
        return
    yield f"the {content.language.name} in DATA:"
    if content.medium is Medium.STM and content.message:
        packets = content.language.frame({}).packets
        yield from _rows(
            (packets.layout_of(each).part, packets.fields(each)) for each in content.message.packets
        )
    elif content.medium is Medium.STM:
        yield f"warning: it does not decode: {content.error}"
    else:
        inner, bits = choice._replace(medium=content.medium), Bits.from_bytes(content.raw)
        try:
            yield from _table(*_plain(inner, bits)[:2])
        except ValueError as error:
            yield f"warning: it does not decode: {_explained(inner, bits, error)}"


def _plain(choice: Choice, bits: Bits) -> _Decoded:
    raw = bits.to_bytes()
    language = choice.language(m_version_of(choice.medium, raw))
    message = language.decode(raw)
    if bits.length % 8 and (needed := language.encode_bits(message).length) > bits.length:
        raise ValueError(f"the message needs {needed} bits and there are {bits.length}")
    return _Decoded(language, message)


def _explained(choice: Choice, bits: Bits, error: ValueError) -> PartlyReadError:
    raw = bits.to_bytes()
    m_version = m_version_of(choice.medium, raw)
    language = choice.language(m_version)
    if choice.medium in (*_TELEGRAMS, Medium.RADIO):
        # What follows an unknown packet is worth showing in any version.
        major, minor = chosen_version(choice.system_version, m_version)
        language = getattr(airgap, choice.medium)(major, minor=minor, skip_unknown=True)
    hint = (
        choice.suggestion("decodes", lambda each: each.decode(raw)) if isinstance(error, DecodeError) else ""
    )
    return PartlyReadError(f"{error}{hint}", "\n".join(_rows(salvage(language, raw))))


def _decoded(choice: Choice, bits: Bits) -> _Decoded:
    """Raises ValueError."""
    note = ""
    if choice.medium in _TELEGRAMS and looks_shaped(bits):
        try:
            user, inverted = receive(shaped_bytes(bits))
        except ShapingError as error:
            with suppress(ValueError):
                if not (plain := _plain(choice, bits)).language.violations(plain.message):
                    return plain._replace(
                        note=f"read as user data, since as a shaped telegram it has {error}"
                    )
            raise ValueError(f"this is a shaped telegram, and it is damaged: {error}") from None
        bits, note = Bits.from_bytes(user), "the telegram is inverted (036 §4.3.4.2)" * inverted
    try:
        return _plain(choice, bits)._replace(note=note)
    except ValueError as error:
        raise _explained(choice, bits, error) from None


def _in_layers(choice: Choice, packet: Description, as_json: bool) -> str:
    """Raises ValueError."""
    rows = list(layer_rows(packet))
    try:
        if packet.problem:
            raise ValueError(packet.problem)
        inner = _decoded(choice, Bits.from_bytes(packet.application)) if packet.application else None
    except ValueError as error:
        raise PartlyReadError(str(error), "\n".join([*rows, getattr(error, "shown", "")]).strip()) from None
    if as_json:
        fields = [field.row() for field in inner.language.fields(inner.message)] if inner else []
        return json.dumps({"fields": fields, "layers": layer_fields(packet)})
    return "\n".join([*rows, *(_table(inner.language, inner.message) if inner else ())])


def _fits(choice: Choice, bits: Bits, notation: Notation) -> bool:
    is_telegram = choice.medium in _TELEGRAMS
    if (is_telegram and looks_shaped(bits)) or (choice.medium is Medium.RADIO and packet_in(bits)):
        return True
    half_byte = notation is Notation.HEX and bits.length % 8
    if choice.medium is Medium.RECORD and not bits.length % 8:
        bits = Bits.from_bytes(next(split_records(bits.to_bytes())))
    try:
        language, message, _ = _plain(choice, bits)
    except ValueError:
        # If another version reads it, the notation is right, and the error is to name that version.
        return not half_byte and bool(choice.suggestion("decodes", lambda each: each.decode(bits.to_bytes())))
    if not bits.length % 8:
        return True
    # A lost digit or bit shifts those after it, and padding or filler would hide that.
    spare = bits.length - language.encode_bits(message).length
    if is_telegram:
        return spare < (4 if half_byte else 1) or is_whole_user_data(bits, notation)
    return not half_byte and spare == 0


def _each_record(given: Iterable[Entry], choice: Choice, notation: Notation | None) -> Iterator[Entry]:
    for entry in given:
        try:
            bits = bits_of(entry, notation, partial(_fits, choice))
            if bits.length % 8:
                _decoded(choice, bits)
        except ValueError as error:
            yield entry._replace(content=error)
            continue
        records, offset = list(split_records(bits.to_bytes())), 0
        for number, record in enumerate(records, 1):
            within = f"record {number} at byte {offset}" if len(records) > 1 else ""
            yield Entry(", ".join(filter(None, [entry.place, within])), record)
            offset += len(record)


def command(
    kind: KindArgument,
    digits: Hex,
    as_json: AsJson = False,
    baseline: Baseline = 3,
    system_version: SystemVersion = None,
    notation: Input = None,
    column: Column = None,
) -> None:
    """Shows the variables of a message."""
    choice = Choice(Medium(kind), baseline, system_version)
    is_record = choice.medium is Medium.RECORD

    def convert(entry: Entry) -> str:
        bits = bits_of(entry, notation, partial(_fits, choice))
        if choice.medium is Medium.RADIO and (packet := packet_in(bits)):
            return _in_layers(choice, packet, as_json)
        language, message, note = _decoded(choice, bits)
        if note:
            warn(entry, note)
        if as_json:
            return json.dumps({"fields": [field.row() for field in language.fields(message)]})
        return "\n".join(
            [*_table(language, message), *(_carried_table(message, choice) if is_record else ())]
        )

    given = entries(digits, notation, column, binary_too=is_record)
    answer_each(
        _each_record(given, choice, notation) if is_record else given,
        convert,
        (lambda cause: json.dumps({"error": cause})) if as_json else None,
    )
