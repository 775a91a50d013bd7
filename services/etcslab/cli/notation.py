"""The ways in which tools write the bits of a message as text."""

from __future__ import annotations

import base64
import re
from collections.abc import Callable
from enum import StrEnum
from typing import NamedTuple, TypeAlias

from ertms.codec import Bits


class Notation(StrEnum):
    HEX = "hex"
    BASE64 = "base64"
    BITS = "bits"
    BINARY = "binary"


Fits: TypeAlias = Callable[[Bits, Notation], bool]
"""Whether a command finds these bits so clearly right that the text was surely meant in this notation."""


class Reading(NamedTuple):
    bits: Bits
    doubt: str = ""


_BIT_STRING = re.compile(r"(?:0b)?([01][01\s_,]*)")
_BASE64 = re.compile(r"[A-Za-z0-9+/]+={0,2}")
_HEX_OR_SLIP = frozenset("0123456789abcdefABCDEFxXhHoOlI")
"""What hexadecimal text may hold, with the letters that people type for 0 and 1."""
_SHORTEST_BASE64 = 6


def _groups(text: str) -> list[str]:
    return [re.sub("^0[xX]", "", group) for group in re.split(r"[\s:,-]+", text) if group]


def _odd(group: str) -> str:
    return f"{group[:20]}{'...' * (len(group) > 20)} has an odd number of digits"


def _from_hex(text: str) -> Bits:
    """Digits of either case, in groups of whole bytes. The last group may end in half a byte."""
    groups = _groups(text)
    digits = "".join(groups)
    if stray := re.search("[^0-9a-fA-F]", digits):
        raise ValueError(f"{stray[0]!a} is no hexadecimal digit")
    for group in groups[:-1]:
        if len(group) % 2:
            raise ValueError(_odd(group))
    if not digits:
        raise ValueError("there are no hexadecimal digits")
    return Bits(int(digits, 16), 4 * len(digits))


def _from_bits(text: str) -> Bits:
    found = _BIT_STRING.match(text)
    end = found.end() if found else 0
    if not found or end < len(text):
        raise ValueError(f"{text[end : end + 1]!a} is no bit")
    digits = re.sub("[^01]", "", found[1])
    return Bits(int(digits, 2), len(digits))


def _from_base64(text: str) -> Bits:
    """In either alphabet of RFC 4648, with or without padding."""
    letters = "".join(text.split()).rstrip("=").replace("-", "+").replace("_", "/")
    if stray := re.search("[^A-Za-z0-9+/]", letters):
        raise ValueError(f"{stray[0]!a} is no character of base64")
    raw = b"" if len(letters) % 4 == 1 else base64.b64decode(f"{letters}==")
    if not raw or base64.b64encode(raw).decode().rstrip("=") != letters:
        raise ValueError("the base64 does not end with a whole byte")
    return Bits.from_bytes(raw)


_READERS = {Notation.HEX: _from_hex, Notation.BITS: _from_bits, Notation.BASE64: _from_base64}


def _attempt(notation: Notation, text: str) -> Bits | None:
    try:
        return _READERS[notation](text)
    except ValueError:
        return None


def is_hex(text: str) -> bool:
    return _attempt(Notation.HEX, text) is not None


def _zeros_and_ones(text: str, fits: Fits) -> Reading:
    as_bits, as_hex = _from_bits(text), _attempt(Notation.HEX, text)
    if as_hex and as_hex.length % 8:
        as_hex = None
    hex_fits = as_hex and fits(as_hex, Notation.HEX)
    if not hex_fits and fits(as_bits, Notation.BITS):
        return Reading(as_bits)
    if not as_hex:
        raise ValueError("these zeros and ones may be bits or hex; give --input bits or --input hex")
    doubt = "these zeros and ones are read as hex; give --input bits if they are bits, or --input hex"
    return Reading(as_hex, "" if hex_fits and not as_hex.value else doubt)


def _not_hex(text: str, fits: Fits, cause: ValueError) -> Reading:
    possible = len(text) >= _SHORTEST_BASE64
    bits = _attempt(Notation.BASE64, text) if possible and len(text.split()) == 1 else None
    if bits and _BASE64.fullmatch(text) and len(text) % 4 == 0:
        # Hex with a slip of the hand is base64 too, and so is a word.
        is_word = text.islower() or (text.isalpha() and text.istitle())
        unlike_others = sum(each not in _HEX_OR_SLIP for each in text) > 2 and not is_word
        if text.endswith("=") or (unlike_others and fits(bits, Notation.BASE64)):
            return Reading(bits)
    if bits:
        raise ValueError(f"{cause}; if this is base64, give --input base64")
    if re.search("[,;|\t]", text):
        raise ValueError(f"{cause}; if this is a row of a table, give --column")
    raise cause


def read(text: str, notation: Notation | None, fits: Fits) -> Reading:
    """Raises ValueError. Without a notation, whole bytes of hex are hex, and any other reading must fit."""
    text = text.strip()
    if quoted := re.fullmatch(r'"([^"]*)"|\'([^\']*)\'', text):
        text = (quoted[1] or quoted[2] or "").strip()
    if notation:
        return Reading(_READERS[notation](text))
    if _BIT_STRING.fullmatch(text) and len(text) > 1:
        return _zeros_and_ones(text, fits)
    try:
        bits = _from_hex(text)
    except ValueError as error:
        return _not_hex(text, fits, error)
    groups = _groups(text)
    if bits.length % 8 and not fits(bits, Notation.HEX):
        raise ValueError(f"{_odd(groups[-1])}; if none is lost, give --input hex")
    widths = [len(group) for group in groups]
    uneven = any(width != widths[0] for width in widths[:-1]) or widths[-1] > widths[0]
    if (uneven or (len(widths) == 2 and widths[0] != widths[1])) and re.search("[,:\t]", text):
        return Reading(bits, "all the groups are read as one message; if they are columns, give --column")
    return Reading(bits)
