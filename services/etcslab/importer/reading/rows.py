"""A document as the rows of its tables and the lines between them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cached_property

NEXT_NUMBER = "#"
"""The text of a cell that Word numbers by itself."""
HOW_TO_EXTRACT = (
    "import the .docx, or extract the PDF so that each printed line stays a line, as `pdftotext -layout` does"
)


def single_spaced(text: str) -> str:
    return " ".join(text.split())


@dataclass(frozen=True)
class Row:
    """A line of running text, or of a table whose columns were lost, has one cell."""

    cells: tuple[str, ...]
    position: str
    merged: frozenset[int] = frozenset()
    """The cells that are part of the one above, and repeat its text."""

    @cached_property
    def text(self) -> str:
        return single_spaced(" ".join(self.cells))

    @property
    def heading(self) -> str:
        """The row's text without repeats, since some programs repeat a merged cell in each column."""
        return single_spaced(" ".join(dict.fromkeys(self.cells)))

    @property
    def tabular(self) -> bool:
        return len(self.cells) > 1


def _cell_a_line(lines: Sequence[str]) -> Iterator[Row]:
    """Reads text in which each cell begins with a tab.

    One empty line ends a row or a paragraph of a cell, and two end a table.
    """
    cells: list[list[str]] = []
    first = empty = 0
    for number, line in enumerate(lines, 1):
        begins_cell = line.startswith("\t")
        if not begins_cell and not line.strip():
            empty += 1
            continue
        if cells and empty > (not begins_cell):
            yield Row(tuple("\n".join(cell) for cell in cells), f"line {first}")
            cells = []
        if begins_cell:
            first = first if cells else number
            cells.append([line.strip()])
        elif cells:
            cells[-1].append(line.strip())
        else:
            yield Row((line.strip(),), f"line {number}")
        empty = 0
    if cells:
        yield Row(tuple("\n".join(cell) for cell in cells), f"line {first}")


def text_rows(text: str) -> list[Row]:
    lines = text.split("\n")
    if 2 * sum(line.startswith("\t") for line in lines) > sum(bool(line.strip()) for line in lines):
        return [row for row in _cell_a_line(lines) if row.text]
    return [
        Row(tuple(cell.strip() for cell in line.rstrip().split("\t")), f"line {number}")
        for number, line in enumerate(lines, 1)
        if line.strip()
    ]


def without_page_lines(rows: Sequence[Row], patterns: Sequence[str]) -> list[Row]:
    """Drops page headers and footers. One that ends in a colon goes on in the next line."""
    kept, goes_on = [], False
    for row in rows:
        text = row.text.lower()
        matches = not row.tabular and any(fnmatchcase(text, pattern.lower()) for pattern in patterns)
        if not matches and not (goes_on and text.replace(" ", "").isalpha()):
            kept.append(row)
        goes_on = matches and text.endswith(":")
    return kept
