"""The messages that events carry, decoded and put into words."""

from __future__ import annotations

from collections.abc import Container, Sequence
from enum import StrEnum
from functools import lru_cache
from typing import Any, NamedTuple

from ertms import airgap, juridical, stm
from ertms.codec import (
    Bits,
    CodecError,
    Item,
    Language,
    Message,
    Packet,
    Repeat,
    Text,
    Values,
    Variable,
    When,
)
from ertms.shaping import ShapingError, deshape
from etcslab.observation.meanings import scale_of, variable_words
from labcore.events import Event
from labcore.events.link import LinkData
from labcore.events.trackside import BaliseTelegram, LoopTelegram, RadioData
from labcore.events.train import JuridicalRecord


class Medium(StrEnum):
    STM = "stm"
    BALISE = "balise"
    LOOP = "loop"
    RADIO = "radio"
    RECORD = "record"


CARRIED = {6: Medium.BALISE, 7: Medium.LOOP, 14: Medium.STM} | dict.fromkeys((5, 8, 9, 10), Medium.RADIO)
"""The medium of the message that each kind of juridical record carries, 027 §4.2.4."""


def language_of(medium: Medium, baseline: int = 3, system_version: int = 2, minor: int = 0) -> Language:
    if medium is Medium.STM:
        return stm.language(baseline)
    if medium is Medium.RECORD:
        return juridical.language()
    language = {Medium.BALISE: airgap.balise, Medium.LOOP: airgap.loop, Medium.RADIO: airgap.radio}[medium]
    # After 2.1, a packet that is unknown is skipped by its length, 026 §3.17.3.11.
    return language(system_version, minor=minor, skip_unknown=(system_version, minor) > (2, 1))


def system_version_of(m_version: int) -> int:
    """The language, 1 or 2, for an M_VERSION.

    Its upper three bits are the X of version X.Y, 026 §7.5.1.79.
    """
    return 1 if m_version >> 4 <= 1 else 2


class Content(NamedTuple):
    """`message` is shared, so it must not be changed. It is None where `error` says why."""

    medium: Medium
    language: Language
    raw: bytes
    message: Message | None
    error: str = ""
    radio_version: int = 2
    """The X in which a radio message was read."""


def version_of(m_version: int) -> tuple[int, int]:
    """The X and Y of the language in which it is read."""
    major = system_version_of(m_version)
    return major, m_version & 15 if m_version >> 4 == major else 0


def m_version_of(medium: Medium, raw: bytes) -> int | None:
    return raw[0] & 0x7F if raw and medium in (Medium.BALISE, Medium.LOOP) else None


def language_for(medium: Medium, raw: bytes, baseline: int = 3) -> Language:
    m_version = m_version_of(medium, raw)
    return language_of(medium, baseline, *(() if m_version is None else version_of(m_version)))


@lru_cache(maxsize=2048)
def decode(medium: Medium, raw: bytes, baseline: int = 3, radio_version: int = 2) -> Content:
    language = airgap.radio(radio_version) if medium is Medium.RADIO else language_for(medium, raw, baseline)
    try:
        return Content(medium, language, raw, language.decode(raw), "", radio_version)
    except CodecError as error:
        return Content(medium, language, raw, None, str(error), radio_version)


_deshape = lru_cache(maxsize=256)(deshape)


def content_of(event: Event, baseline: int, radio_version: int = 2) -> Content | None:
    match event:
        case LinkData():
            return decode(Medium.STM, event.data, baseline)
        case RadioData():
            return decode(Medium.RADIO, event.data, baseline, radio_version)
        case JuridicalRecord():
            return decode(Medium.RECORD, event.data, baseline)
        case BaliseTelegram() | LoopTelegram():
            medium = Medium.BALISE if isinstance(event, BaliseTelegram) else Medium.LOOP
            try:
                return decode(medium, _deshape(event.shaped))
            except ShapingError as error:
                return Content(medium, language_of(medium), event.shaped, None, str(error))
    return None


def carried(record: Message, medium: Medium, baseline: int, radio_version: int = 2) -> Content | None:
    """The message inside a juridical record, read as one of the medium.

    A record does not tell the version of a radio message. One that does not fit is tried in version 1.
    """
    data = record.values.get("DATA")
    if isinstance(data, Bits) and "NID_STMPACKET" in record.values:
        # The packet's NID_PACKET stands before DATA, 027 §4.2.4.14.
        data = Bits(record["NID_STMPACKET"] << data.length | data.value, data.length + 8)
    if not isinstance(data, Bits) or data.length < 21:
        return None
    raw = data.to_bytes()
    if medium is Medium.RADIO:
        raw = raw[: int.from_bytes(raw[1:3]) >> 6]
        first = decode(medium, raw, baseline, radio_version)
        return first if first.message or not (older := decode(medium, raw, baseline, 1)).message else older
    if medium is not Medium.STM:
        return decode(medium, raw)
    language = stm.language(baseline)
    try:
        packet, _ = language.frame({}).packets.read(raw[0], data.value, data.length, 0)
    except CodecError as error:
        return Content(medium, language, raw, None, str(error))
    return Content(medium, language, raw, Message({}, [packet]))


def entries(items: Sequence[Item]) -> dict[str, Item]:
    """The items of one scope that have a value, by key, the conditional ones too."""
    found: dict[str, Item] = {}
    for item in items:
        if isinstance(item, When):
            found |= entries(item.items)
        elif key := getattr(item, "key", None):
            found[key] = item
    return found


def value_words(item: Item, value: Any, around: Values) -> str:
    match item:
        case Variable():
            return variable_words(item, value, scale_of(item, around))
        case Text() if item.encoding:
            return f'"{value.decode(item.encoding, "backslashreplace")}"'
        case Repeat():
            return "[" + ", ".join("{" + values_words(item.items, each, around) + "}" for each in value) + "]"
    return str((value.to_bytes() if isinstance(value, Bits) else value).hex())


def values_words(items: Sequence[Item], values: Values, outer: Values | None = None) -> str:
    known, around = entries(items), outer | values if outer else values
    return ", ".join(f"{key}={value_words(known[key], value, around)}" for key, value in values.items())


def packet_words(language: Language, message: Message, packet: Packet) -> str:
    packet_type = language.frame(message.values).packets[packet.number]
    words = values_words(packet_type.layouts[packet.form].items, packet.values)
    return f"{packet_type.name} ({words})" if words else packet_type.name


def content_words(content: Content, only: Container[int] | None = None) -> str:
    """`only` picks packets by number."""
    message, language = content.message, content.language
    if message is None:
        return f"{content.raw.hex()}, which cannot be decoded: {content.error}"
    parts = [
        packet_words(language, message, packet)
        for packet in message.packets
        if only is None or packet.number in only
    ]
    if content.medium is not Medium.STM:
        frame = language.frame(message.values)
        parts.insert(0, f"{frame.title} ({values_words(frame.header.items, message.values)})")
    return " + ".join(parts)
