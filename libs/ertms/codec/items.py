"""The rows that a packet or message table is declared with."""

from __future__ import annotations

from collections.abc import Collection, Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple, TypeAlias

from ertms.codec.units import Unit

Values: TypeAlias = dict[str, Any]
"""Decoded content by key: an int for a Variable, bytes for a Text, a list of Values for a Repeat and Bits
for a Rest. Lengths and counters are left out, since they follow from the content."""


class Bits(NamedTuple):
    """A string of bits that no table describes."""

    value: int
    length: int

    @classmethod
    def from_bytes(cls, data: bytes) -> Bits:
        return cls(int.from_bytes(data), 8 * len(data))

    def to_bytes(self) -> bytes:
        """The bits, padded with zeros."""
        padding = -self.length % 8
        return (self.value << padding).to_bytes((self.length + padding) // 8)


@dataclass(frozen=True, eq=False)
class Variable:
    name: str
    bits: int
    names: Mapping[int, str] = field(default_factory=dict)
    """A word for each special value."""
    spare: Sequence[int | Container[int]] = ()
    """Spare and reserved values. They decode and encode, and `Language.violations` reports them."""
    signed: bool = False
    aliases: Sequence[str] = ()
    """Names in other editions, accepted as input."""
    key: str = ""
    """The key in Values. It is the name, unless the same scope holds the variable twice."""
    unit: Unit | None = None
    """It holds for the values that are neither special nor spare."""
    neutral: int | None = None
    """The value that asks for nothing, such as no timer."""
    form: Literal["number", "text", "digits"] = "number"
    """A text is in Latin-1, and digits take four bits each."""
    clause: str = ""

    def __post_init__(self) -> None:
        if not self.key:
            object.__setattr__(self, "key", self.name)

    @property
    def lowest(self) -> int:
        return -(1 << (self.bits - 1)) if self.signed else 0

    @property
    def highest(self) -> int:
        return self.lowest + (1 << self.bits) - 1

    def keyed(self, key: str) -> Variable:
        return replace(self, key=key)

    def at_most(self, maximum: int) -> Variable:
        """The variable in a table that allows less than its width does."""
        return replace(self, spare=(*self.spare, range(maximum + 1, self.highest + 1)))

    def is_spare(self, value: int) -> bool:
        return any(value == spare if isinstance(spare, int) else value in spare for spare in self.spare)

    def misfit(self, value: object) -> str | None:
        """Why the value cannot be encoded, if it cannot."""
        if not isinstance(value, int):
            return f"{value!r} is not a whole number"
        if not self.lowest <= value <= self.highest:
            width = "1 bit" if self.bits == 1 else f"{self.bits} bits"
            return f"{value} does not fit {width} ({self.lowest} to {self.highest})"
        return None


@dataclass(frozen=True)
class When:
    """Items that are sent only if an earlier variable, of this scope or an outer one, has given values."""

    qualifier: Variable
    values: Collection[int]
    items: Sequence[Item]


@dataclass(frozen=True)
class Repeat:
    """A counter, then the items that many times. Each iteration is a scope of its own."""

    key: str
    counter: Variable
    items: Sequence[Item]


@dataclass(frozen=True)
class Text:
    """A counter, then that many bytes. `encoding` is None where the bytes are not characters."""

    counter: Variable
    byte: Variable
    encoding: str | None

    @property
    def key(self) -> str:
        return self.byte.key


@dataclass(frozen=True)
class Length:
    """The length of the whole packet or message that it stands in, in units of `unit_bits`."""

    variable: Variable
    unit_bits: int = 1


@dataclass(frozen=True)
class Rest:
    """Every bit up to the end that Length gives."""

    key: str


Item: TypeAlias = Variable | When | Repeat | Text | Length | Rest


def variables_of(items: Sequence[Item]) -> Iterator[Variable]:
    for item in items:
        match item:
            case Variable():
                yield item
            case Length():
                yield item.variable
            case Text():
                yield from (item.counter, item.byte)
            case Repeat():
                yield from (item.counter, *variables_of(item.items))
            case When():
                yield from variables_of(item.items)
