"""A table of items, compiled on first use."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from ertms.codec.compiler import (
    MisfitError,
    Reader,
    SpareFinder,
    Writer,
    compile_reader,
    compile_spare_finder,
    compile_writer,
)
from ertms.codec.errors import EncodeError
from ertms.codec.fields import Field, flatten
from ertms.codec.items import Item, Length, Values, Variable


class Layout:
    """`part` names the packet or header in errors."""

    def __init__(self, part: str, items: Sequence[Item]) -> None:
        self.part = part
        self.items = items
        self.length = next((item for item in items if isinstance(item, Length)), None)

    @property
    def fixed_bits(self) -> int:
        """The bits of the variables that stand outside every condition and iteration."""
        return sum(each.bits for each in self.items if isinstance(each, Variable)) + (
            self.length.variable.bits if self.length else 0
        )

    @cached_property
    def read(self) -> Reader:
        return compile_reader(self.part, self.items)

    @cached_property
    def has_spare(self) -> SpareFinder:
        return compile_spare_finder(self.part, self.items)

    @cached_property
    def _write(self) -> Writer:
        return compile_writer(self.part, self.items)

    def write(self, values: Values, before_bits: int = 0, after_bits: int = 0) -> tuple[int, int]:
        """The bits and their count. The Length also covers what comes before and after them."""
        try:
            bits, count, length_end = self._write(values)
        except (MisfitError, KeyError, TypeError, ValueError) as error:
            list(flatten(self.part, self.items, values, 0))
            raise EncodeError(self.part, "content", "a value is of the wrong kind or too wide") from error
        if self.length:
            length = -(-(before_bits + count + after_bits) // self.length.unit_bits)
            if length >> self.length.variable.bits:
                cause = f"the content is too long: {self.length.variable.misfit(length)}"
                raise EncodeError(self.part, self.length.variable.name, cause)
            bits |= length << (count - length_end)
        return bits, count

    def fields(self, values: Values, whole_bits: int) -> Iterator[Field]:
        length = -(-whole_bits // self.length.unit_bits) if self.length else 0
        return flatten(self.part, self.items, values, length)
