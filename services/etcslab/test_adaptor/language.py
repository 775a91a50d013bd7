"""Encodes and decodes the test messages of SUBSET-094 v3.1.0 §8.3."""

from __future__ import annotations

from typing import Any, NamedTuple

from ertms.codec import Bits, Frame, Language, Layout, Message, Values, Variable
from etcslab.test_adaptor.messages import HEADER, KINDS, NID_TEST_MESSAGE

HEADER_BYTES = 3
"""The bytes at the start of a message that hold its length."""


_NAMES = {kind.number: name for name, kind in KINDS.items()}
_LANGUAGE = Language(
    "test message",
    {kind.number: Frame(name, Layout(name, [*HEADER, *kind.items])) for name, kind in KINDS.items()},
    NID_TEST_MESSAGE,
)


class Datagram(NamedTuple):
    """One test message. A special value is given as its word, and a juridical message as its bytes."""

    name: str
    values: Values

    @property
    def socket(self) -> str:
        return KINDS[self.name].socket


def _words(name: str) -> dict[str, dict[int, str]]:
    return {item.key: dict(item.names) for item in KINDS[name].items if isinstance(item, Variable)}


def _number(value: Any, words: dict[int, str]) -> Any:
    if isinstance(value, bytes):
        return Bits.from_bytes(value)
    return next((number for number, word in words.items() if word == value), value)


def number_of(datagram: Datagram, key: str) -> int:
    """A variable as a number, even if its value has a word."""
    return int(_number(datagram.values[key], _words(datagram.name).get(key, {})))


def encode(datagram: Datagram) -> bytes:
    """Raises EncodeError."""
    words = _words(datagram.name)
    values = {key: _number(value, words.get(key, {})) for key, value in datagram.values.items()}
    bits = _LANGUAGE.encode_bits(Message({**values, NID_TEST_MESSAGE.key: KINDS[datagram.name].number}))
    padding = -bits.length % 8
    # §8.3.1.3 pads with ones.
    return Bits((bits.value + 1 << padding) - 1, bits.length + padding).to_bytes()


def length_of(start: bytes) -> int:
    """L_TEST_MESSAGE, from the first HEADER_BYTES."""
    return int.from_bytes(start[1:HEADER_BYTES]) >> 4


def decode(raw: bytes) -> Datagram:
    """Raises DecodeError."""
    values = _LANGUAGE.decode(raw).values
    name = _NAMES[values.pop(NID_TEST_MESSAGE.key)]
    words = _words(name)
    for key, value in values.items():
        if isinstance(value, Bits):
            values[key] = (value.value >> value.length % 8).to_bytes(value.length // 8)
        elif key in words:
            values[key] = words[key].get(value, value)
    return Datagram(name, values)
