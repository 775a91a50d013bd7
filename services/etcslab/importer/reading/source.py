"""A case as its document prints it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from ertms.stm.connections import Party
from etcslab.importer.reading.rows import Row, single_spaced
from etcslab.observation.decoding import Medium


class Passage(NamedTuple):
    text: str
    position: str


def passage_of(rows: Sequence[Row]) -> Passage:
    texts = (" | ".join(map(single_spaced, row.cells)) for row in rows)
    return Passage(" ".join(texts), rows[0].position)


class Column(StrEnum):
    UNKNOWN = "unknown"
    DESCRIPTION = "description"
    INPUT = "input"
    OUTPUT = "output"


class Segment(NamedTuple):
    """A cell or, where the columns are interleaved, a part of a line."""

    text: str
    column: Column = Column.UNKNOWN
    output: int = 0
    """Which of the step's outputs it belongs to."""
    line: int | None = None
    """The segment's line, if a phrase may go on anywhere in the next line."""


class Timing(NamedTuple):
    """An interface, with the time of its input or the limit of its output. Either may be empty."""

    interface: str
    time: str


@dataclass
class SourceStep:
    number: str
    passage: Passage
    title: str = ""
    segments: list[Segment] = field(default_factory=list)
    inputs: list[Timing] = field(default_factory=list)
    outputs: list[Timing] = field(default_factory=list)
    previous: tuple[str, str] = ("", "")
    """The levels and the modes before it."""
    next: tuple[str, str] = ("", "")
    damage: str = ""
    """Why it cannot be read, if it cannot."""
    is_table: bool = False
    """It is a run of steps that could not be told apart, so their number is unknown."""


@dataclass
class VariableRow:
    name: str
    index: str
    bits: str
    value: str
    comment: str
    passage: Passage

    @property
    def label(self) -> str:
        return f"{self.name}({self.index})" if self.index else self.name

    @property
    def letters(self) -> str:
        return letters_of(self.name)

    @property
    def generic(self) -> bool:
        """Whether the row stands for any iteration, as X_TEXT(k) does."""
        return bool(re.search("[A-Za-z]", self.index))


def letters_of(name: str) -> str:
    """The name without spaces and underscores, which OCR confuses and adds."""
    return re.sub(r"[\s_]", "", name).upper()


@dataclass
class MessageTable:
    name: str
    heading: Passage
    medium: Medium
    sender: Party | None = None
    """None where the heading does not say, and for the trackside."""
    connection: str = ""
    parts: list[list[VariableRow]] = field(default_factory=list)
    """The rows of each balise of a group. Any other message has one part."""
    damage: str = ""
    unread: tuple[Passage, str] | None = None
    """What the importer cannot read of it, and why. That is no error of the document."""


class SourceDelay(NamedTuple):
    supplier: Party
    passage: Passage


@dataclass
class SourceCase:
    id: str
    source: str
    heading: Passage
    title: str = ""
    description: str = ""
    baseline: int = 3
    sequence: bool = False
    """True for a case of SUBSET-076, where each step is one input or output between levels and modes."""
    requirements: dict[Party, list[str]] = field(default_factory=dict)
    combinations: Passage | None = None
    constraints: list[Passage] = field(default_factory=list)
    start: list[Row] | None = None
    end: list[Row] | None = None
    delays: dict[str, SourceDelay] = field(default_factory=dict)
    steps: dict[Party, list[SourceStep]] = field(default_factory=dict)
    messages: list[MessageTable] = field(default_factory=list)
    errors: list[tuple[Passage, str]] = field(default_factory=list)
    unread: list[tuple[Passage, str]] = field(default_factory=list)
    """Text that has no place in the case, and why."""
