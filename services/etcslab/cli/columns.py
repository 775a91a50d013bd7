"""One column of a CSV file."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from typing import NamedTuple

from labcore.files.mistakes import Mistake, Place, suggest

_DELIMITERS = "\t;,|"


class _Row(NamedTuple):
    line: int
    cells: list[str]

    @property
    def is_comment(self) -> bool:
        return self.cells[0].startswith(("#", "// "))


def _rows(lines: list[str], delimiter: str, file: str) -> list[_Row]:
    """The rows that are not empty."""
    reader, rows, line = csv.reader(lines, delimiter=delimiter, skipinitialspace=True), [], 1
    try:
        for cells in reader:
            if any(map(str.strip, cells)):
                rows.append(_Row(line, [cell.strip() for cell in cells]))
            line = reader.line_num + 1
    except csv.Error as error:
        raise Mistake(Place(file, line), f"this is not CSV: {error}") from None
    return rows


def _by_name(tables: list[list[_Row]], name: str, file: str) -> tuple[list[_Row], int, int]:
    found = [
        (-len(row.cells), row.line, rows, row, names)
        for rows in tables
        for row in rows
        if name.casefold() in (names := [cell.lstrip("# ").casefold() for cell in row.cells])
    ]
    if not found:
        heads = [cell for rows in tables for row in rows[:5] if len(row.cells) > 1 for cell in row.cells]
        raise Mistake(Place(file), f"no column is headed {name}{suggest(name, heads)}")
    *_, rows, header, names = min(found, key=lambda each: each[:2])
    if names.count(name.casefold()) > 1:
        raise Mistake(Place(file, header.line), f"several columns are headed {name}; give --column a number")
    below = [row for row in rows if row.line > header.line and row.cells != header.cells]
    return below, names.index(name.casefold()), len(names)


def _by_number(tables: list[list[_Row]], number: int, file: str) -> tuple[list[_Row], int, int]:
    def widths(rows: list[_Row]) -> list[int]:
        return [len(row.cells) for row in rows if len(row.cells) >= max(number, 2) and not row.is_comment]

    rows = max(tables, key=lambda each: len(widths(each)))
    if number < 1 or not (number == 1 or widths(rows)):
        raise Mistake(Place(file), f"there is no column {number}; the first is 1")
    return rows, number - 1, next(iter(widths(rows)), 1)


def column_of(text: str, column: str, file: str) -> Iterator[tuple[int, str | ValueError]]:
    """The line and the cell of each row. `column` is the text of a heading, or a number from 1."""
    declared = re.match(r'"?sep=(.)"?\n', text)
    lines = text[declared.end() - 1 if declared else 0 :].split("\n")
    # A quote in a comment would join the lines that follow to it.
    lines = [f"{line.replace(chr(34), '') if line.startswith('#') else line}\n" for line in lines]
    tables = [_rows(lines, each, file) for each in (declared[1] if declared else _DELIMITERS)]
    column = column.strip()
    rows, index, width = (
        _by_number(tables, int(column), file) if column.isdecimal() else _by_name(tables, column, file)
    )
    for row in rows:
        count = len(row.cells)
        if row.is_comment and (count != width or width == 1 or not row.cells[index]):
            continue
        if row.is_comment:
            yield row.line, ValueError("it may be a row or a comment; remove the line, or its first sign")
        elif count < width or any(row.cells[width:]):
            yield row.line, ValueError(f"the row has {count} cell{'s' * (count > 1)}, and the table {width}")
        elif row is rows[-1] and _runs_on(lines[row.line - 1 :]):
            yield row.line, ValueError("a quotation mark is not closed")
        else:
            yield row.line, row.cells[index] or ValueError(f"the cell in column {column} is empty")


def _runs_on(lines: list[str]) -> bool:
    """Whether the last row has taken the lines after it into a quoted cell."""
    return sum(each.count('"') for each in lines) % 2 == 1 and any(map(str.strip, lines[1:]))
