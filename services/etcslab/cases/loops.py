"""What a `for_each` goes through: lists, ranges such as `1..24`, and tables with a row to a line."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator
from typing import Any

from etcslab.cases.library import mapping
from labcore.files.mistakes import Mistake, Place
from labcore.files.models import listed

RANGE = re.compile(r"([^.]*?)([0-9]{1,9})\.\.\1([0-9]{1,9})(?: by ([1-9][0-9]{0,8}))?")
"""`5..19`, `19..5`, `1..241 by 24` or `IND1..IND18`."""
_NEARLY = re.compile(r"([^.]*?)[0-9]{1,9} ?\.{2,3} ?\1?[0-9]{1,9}(?: ?by.*)?")
_EACH = "each"


def _run(value: Any, place: Place, limit: int) -> list[Any] | None:
    """The values of a range. None for anything else."""
    if not (isinstance(value, str) and ".." in value):
        return None
    if not (found := RANGE.fullmatch(value)):
        if _NEARLY.fullmatch(value):
            raise Mistake(place, f"{value} is no range; write it like 5..19, IND1..IND18 or 1..241 by 24")
        return None
    prefix, first, last, step = found[1], int(found[2]), int(found[3]), int(found[4] or 1)
    numbers = range(first, last + 1, step) if first <= last else range(first, last - 1, -step)
    if len(numbers) > limit:
        raise Mistake(place, f"{value} gives more than the limit of {limit} values")
    width = len(found[2]) if found[2].startswith("0") else 0
    return [f"{prefix}{number:0{width}}" if prefix else number for number in numbers]


def _runs(cells: dict[str, Any], place: Place, limit: int) -> dict[str, list[Any]]:
    """The values of each cell that is a range, or lists them as `{each: [2, 5..19, 1]}`."""
    runs = {}
    for name, cell in cells.items():
        if _is_each(cell):
            if cell[_EACH] == []:
                raise Mistake(place, f"the list under `{_EACH}` is empty")
            parts = (_run(part, place, limit) or [part] for part, _ in listed(cell[_EACH], place))
            runs[name] = list(itertools.islice(itertools.chain.from_iterable(parts), limit + 1))
        elif run := _run(cell, place, limit):
            runs[name] = run
    return runs


def _is_each(cell: Any) -> bool:
    return isinstance(cell, dict) and cell.keys() == {_EACH}


def _plain(cell: Any) -> Any:
    """Without a list, `each` changes nothing. So a procedure may take a list, a range or one value."""
    return cell[_EACH] if _is_each(cell) and not isinstance(cell[_EACH], list) else cell


def columns_of(heading: object) -> dict[str, Any]:
    """The names in a heading such as `number, icon=0`, each with its default or None."""
    parts = (part.partition("=") for part in str(heading).split(","))
    defaults = {name.strip(): default.strip() if equals else None for name, equals, default in parts}
    return {name: int(each) if each and each.isdecimal() else each for name, each in defaults.items()}


def _rows(columns: dict[str, Any], node: Any, place: Place, limit: int) -> Iterator[dict[str, Any]]:
    """The ranges of one row run side by side."""
    for row, at in listed(node, place):
        given = list(row) if len(columns) > 1 and isinstance(row, list) else [row]
        defaults = list(columns.values())[len(given) :]
        if len(given) > len(columns) or None in defaults:
            raise Mistake(at, f"this row does not fit the columns {', '.join(columns)}")
        cells = dict(zip(columns, map(_plain, given + defaults), strict=True))
        runs = _runs(cells, at, limit)
        if len(set(map(len, runs.values()))) > 1:
            lengths = ", ".join(
                f"{name if _is_each(cells[name]) else cells[name]} has {len(run)}"
                for name, run in runs.items()
            )
            raise Mistake(at, f"the ranges of a row need equally many values, but {lengths}")
        for values in zip(*runs.values(), strict=True) if runs else [()]:
            yield cells | dict(zip(runs, values, strict=True))


def rounds(node: Any, place: Place, limit: int) -> list[dict[str, Any]]:
    """The parameters of each round: every combination of a row from each entry."""
    entries = mapping(node, place, "for_each")
    tables = [
        list(itertools.islice(_rows(columns_of(heading), rows, place, limit), limit + 1))
        for heading, rows in entries.items()
    ]
    if not all(tables):
        raise Mistake(place, "a list under `for_each` is empty")
    found = list(itertools.islice(itertools.product(*tables), limit + 1))
    if len(found) > limit:
        raise Mistake(place, f"`for_each` gives more than the limit of {limit} combinations")
    return [{name: value for row in rows for name, value in row.items()} for rows in found]
