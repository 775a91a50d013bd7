"""Reads the rows of one header or packet against its layout in the dictionary."""

from __future__ import annotations

from collections import ChainMap, Counter, deque
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from ertms.codec import Item, Length, Repeat, Rest, Text, Variable, When, variables_of
from etcslab.importer.draft import Draft, literal
from etcslab.importer.phrases import filled, read_phrases
from etcslab.importer.reading.source import MessageTable, Passage, Segment, VariableRow, letters_of
from etcslab.importer.values import Characters, Symbol, Unstated, Value, named_value, read_value
from labcore.files.models import fold
from labcore.files.quantities import spelled_integer

ANY = "any"
OPEN = {"open": True}
"""The value of an open variable. It stops the case from running, even if its open item is deleted."""
BY_THE_LAB = "lab"
"""The word in a table of values for a variable that the lab fills in when it sends the message."""


def is_row_of(row: VariableRow, variable: Variable) -> bool:
    return row.letters in map(letters_of, (variable.name, *variable.aliases))


def _is_unstated(row: VariableRow) -> bool:
    with suppress(ValueError):
        return isinstance(read_value(row.value, Variable(row.name, 64)), Unstated)
    return False


@dataclass
class MessageReport:
    """Collects the errors and open items of one message."""

    draft: Draft
    table: MessageTable
    sent: bool
    labels: Sequence[str]
    symbols: dict[str, Any]
    """The values of `<V1>` and its like, throughout the case."""
    given: list[str] = field(default_factory=list)
    open_items: list[tuple[Passage, str]] = field(default_factory=list)

    def error(self, passage: Passage, words: str) -> None:
        self.draft.report(self.table.name, passage, words)

    def refuse(self, passage: Passage, words: str) -> None:
        """An error after which the message's meaning is in doubt."""
        self.error(passage, words)
        self.open_items.append((passage, words))

    def from_tables(self, part: str, *keys: str) -> Any:
        name = self.table.name
        for key in keys:
            for scope in (f"{name}.{part}.", f"{name}.", f"{part}.", ""):
                if (value := self.draft.tables.values.get(f"{scope}{key}".lower())) is not None:
                    self.given += [key] * (fold(value) != BY_THE_LAB)
                    return value
        return None

    def settle(self, part: str, key: str, passage: Passage, cause: str) -> Any:
        """The tables' value, or else an open item."""
        value = self.from_tables(part, key)
        if value is None:
            self.open_items.append((passage, f"{cause}; give {key} under `values` in a table"))
        return OPEN if value is None else value


class LayoutReader:
    """Reads one header or packet. `bits` is its length, unless a generic iteration leaves that open."""

    def __init__(
        self, report: MessageReport, name: str, rows: Sequence[VariableRow], items: Sequence[Item]
    ) -> None:
        self._report = report
        self._name = name
        self._last = rows[0].passage if rows else report.table.heading
        self._rows: deque[VariableRow] = deque()
        self._quiet = False
        self.bits: int | None = 0
        self.length: tuple[VariableRow, int] | None = None
        """The row of a length that is given as a number, and that length in bits."""
        known = list(variables_of(items))
        for row in rows:
            if any(is_row_of(row, variable) for variable in known):
                self._rows.append(row)
            else:
                self._extra(row, f"{name} has no variable {row.label}")
        self.values = self._read(items, ChainMap())
        for row in self._rows:
            report.refuse(row.passage, f"{name} has no {row.label} in this place")

    def _extra(self, row: VariableRow, words: str) -> None:
        (self._report.error if _is_unstated(row) else self._report.refuse)(row.passage, words)

    def _is_next(self, items: Sequence[Item]) -> bool:
        first = next(variables_of(items), None)
        return bool(first and self._rows and is_row_of(self._rows[0], first))

    def _take(self, variable: Variable) -> VariableRow | None:
        if not self._is_next([variable]):
            self._report.error(self._last, f"{self._name} lacks {variable.name}")
            self.bits = None
            return None
        row = self._rows.popleft()
        self._last = row.passage
        self.bits = None if self.bits is None or row.generic else self.bits + variable.bits
        if row.bits != str(variable.bits):
            self._report.error(
                row.passage, f"the width of {variable.name} is {variable.bits}, not {row.bits}"
            )
        return row

    def _read(self, items: Sequence[Item], known: ChainMap[str, tuple[int | None, bool]]) -> dict[str, Any]:
        """`known` has the number in each variable so far, and whether the document states it."""
        values: dict[str, Any] = {}
        for item in items:
            match item:
                case Variable():
                    value, stated = self._variable(item)
                    number = named_value(value, item)
                    known[item.key] = (spelled_integer(str(value)) if number is None else number), stated
                    values[item.key] = value
                case Length():
                    self._length(item)
                case When():
                    values |= self._conditional(item, known)
                case Text():
                    values[item.key] = self._text(item)
                case Repeat():
                    values[item.key] = self._iterations(item, known)
                case Rest():
                    values[item.key] = self._unstated(item.key, None)
            key = getattr(item, "key", "")
            if fold(values.get(key)) == BY_THE_LAB or (
                values.get(key) == ANY and not isinstance(item, Variable)
            ):
                del values[key]
        return values

    def _settle(self, key: str, cause: str) -> Any:
        return self._report.settle(self._name, key, self._last, cause)

    def _stated(self, row: VariableRow, variable: Variable) -> Value | None:
        try:
            value = read_value(row.value, variable)
        except ValueError as error:
            self._report.error(row.passage, f"{row.label}: {error}")
            return None
        maximum = self._report.draft.tables.entries("maxima").get(f"{self._name}.{variable.name}")
        if isinstance(value, int) and maximum and value > maximum.max:
            self._report.refuse(
                row.passage, f"{row.label} is {value}, where {maximum.clause} allows {maximum.max}"
            )
        elif isinstance(value, int) and variable.is_spare(value):
            self._report.error(row.passage, f"{row.label} = {value} is spare or out of range")
        return value

    def _unstated(self, key: str, row: VariableRow | None) -> Any:
        """The value of a variable that the document leaves open.

        A FINITE VALUE means any value only in a check, and only if no comment narrows it.
        """
        report = self._report
        if self._quiet:
            return ANY
        if (value := report.from_tables(self._name, key)) is not None:
            return value
        reading = read_phrases([Segment(row.comment if row else "")], report.draft.tables, {"value"}, {})
        unknown = reading.unknown(report.draft.tables, report.labels)
        if len(reading.said) == 1 and not unknown:
            value = filled(reading.said[0].phrase.value, reading.said[0].slots)
        elif not reading.said and not unknown:
            value = ANY
        if value is None or (report.sent and value == ANY):
            cause = (
                "is sent, and its value is left open" if report.sent else "has a comment that may narrow it"
            )
            return self._settle(key, f"{key} {cause}")
        return value

    def _variable(self, variable: Variable) -> tuple[Any, bool]:
        row = self._take(variable)
        value = self._stated(row, variable) if row else None
        if isinstance(value, int):
            return value, True
        if isinstance(value, Characters) and len(value.text) == 1 and not variable.misfit(ord(value.text)):
            return ord(value.text), True
        if isinstance(value, Symbol):
            return self._symbol(value, variable), False
        if value is Unstated.IRRELEVANT and not self._report.sent:
            return ANY, False
        if value in (Unstated.FINITE, Unstated.IRRELEVANT):
            return self._unstated(variable.key, row), False
        return self._settle(
            variable.key, f"{variable.name} {'has no usable value' if row else 'is missing'}"
        ), False

    def _symbol(self, symbol: Symbol, variable: Variable) -> Any:
        report = self._report
        if symbol.name not in report.symbols:
            value = report.from_tables(self._name, symbol.name, variable.key)
            if value is None or value == ANY:
                report.open_items.append(
                    (self._last, f"give <{symbol.name}> as {symbol.name} under `values` in a table")
                )
                return OPEN
            report.symbols[symbol.name] = value
        return report.symbols[symbol.name]

    def _length(self, item: Length) -> None:
        row = self._take(item.variable)
        value = self._stated(row, item.variable) if row else Unstated.COMPUTED
        if row and isinstance(value, int):
            self.length = row, value * item.unit_bits
        elif row and not isinstance(value, Unstated):
            self._report.open_items.append((row.passage, f"{row.label} is neither a number nor computed"))

    def _conditional(self, item: When, known: ChainMap[str, tuple[int | None, bool]]) -> dict[str, Any]:
        qualifier, stated = known.get(item.qualifier.key, (None, False))
        if qualifier in item.values:
            return self._read(item.items, known)
        if not self._is_next(item.items):
            return {}
        if qualifier is None:
            return {key: value for key, value in self._read(item.items, known).items() if value != ANY}
        absent = list(variables_of(item.items))
        for variable in absent:
            while self._is_next([variable]):
                row = self._rows.popleft()
                if stated or not _is_unstated(row):
                    self._extra(
                        row, f"{self._name} has no {row.label} where {item.qualifier.name} is {qualifier}"
                    )
        return {}

    def _count_agrees(self, counter: VariableRow | None, count: Value | None, found: int, what: str) -> bool:
        if counter and isinstance(count, int) and count != found:
            self._report.error(counter.passage, f"{counter.label} is {count}, and {found} {what} are listed")
        return isinstance(count, Unstated) or count == found

    def _text(self, item: Text) -> Any:
        counter = self._take(item.counter)
        count = self._stated(counter, item.counter) if counter else None
        rows = []
        while self._is_next([item.byte]) and (row := self._take(item.byte)):
            rows.append(row)
        self._last = counter.passage if counter else self._last
        if count == 0 and all(row.generic for row in rows):
            return ""
        if isinstance(count, Unstated) and all(map(_is_unstated, rows)):
            return self._unstated(item.key, rows[0] if rows else counter)
        twice = [
            label for label, times in Counter(row.label for row in rows if row.index).items() if times > 1
        ]
        for label in twice:
            self._report.error(
                next(row for row in rows if row.label == label).passage, f"{label} is listed twice"
            )
        data = self._bytes(item, rows)
        agrees = self._count_agrees(counter, count, len(rows) if data is None else len(data), "characters")
        if data is not None and agrees and not twice:
            with suppress(UnicodeError):
                return literal(data.decode(item.encoding)) if item.encoding else data.hex(" ")
        printed = " ".join(row.value for row in rows)
        self._last = Passage(f"{self._last.text}: {printed}", self._last.position)
        return self._settle(item.key, f"{item.key} cannot be read with certainty")

    @staticmethod
    def _bytes(item: Text, rows: Sequence[VariableRow]) -> bytes | None:
        """The bytes of a text, or None.

        OCR makes numbers of letters, so a number among characters is in doubt.
        """
        try:
            values = [read_value(row.value, item.byte) for row in rows]
            quoted = any(isinstance(value, Characters) for value in values)
            data = b""
            for row, value in zip(rows, values, strict=True):
                if isinstance(value, Characters) and (len(value.text) == 1 or len(rows) == 1):
                    data += value.text.encode(item.encoding or "ascii")
                elif isinstance(value, int) and not (quoted and row.value.isdecimal()):
                    data += bytes([value])
                else:
                    return None
        except ValueError:
            return None
        return data

    def _iterations(self, item: Repeat, known: ChainMap[str, tuple[int | None, bool]]) -> Any:
        counter = self._take(item.counter)
        count = self._stated(counter, item.counter) if counter else None
        listed: list[dict[str, Any]] = []
        generic = self._is_next(item.items) and self._rows[0].generic
        open_count = isinstance(count, Unstated) and (generic or not self._is_next(item.items))
        quiet, self._quiet = self._quiet, self._quiet or open_count or (generic and count == 0)
        while self._is_next(item.items) and not (generic and listed):
            listed.append(self._read(item.items, known.new_child()))
        self._quiet, self._last = quiet, counter.passage if counter else self._last
        if generic and count == 0:
            return []
        if open_count and all(value == ANY for each in listed for value in each.values()):
            return self._unstated(item.key, counter)
        if not open_count and self._count_agrees(counter, count, len(listed), "iterations"):
            return listed
        return self._settle(
            item.key, f"the iterations of {counter.label if counter else item.key} are in doubt"
        )
