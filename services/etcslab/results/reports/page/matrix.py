"""The verdict matrix: cases by side, and in each cell the variants."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from ertms.modes import Level, Mode
from etcslab.results.reports.page.overview import Case, Entry

_AXES = ("level", "mode")


class Chip(NamedTuple):
    entry: Entry
    words: str


class Grid(NamedTuple):
    levels: list[str]
    modes: list[str]
    chips: dict[tuple[str, str], list[Chip]]


class Cell(NamedTuple):
    """The executions whose variant has a level and a mode are in the grid, and the others beside it."""

    grid: Grid | None
    chips: list[Chip]


class Row(NamedTuple):
    case: Case
    cells: dict[str, Cell]


def _chip(entry: Entry, without: tuple[str, ...] = ()) -> Chip:
    rest = {key: value for key, value in entry.variant.items() if key.lower() not in without}
    words = (
        str(value) if len(rest) == 1 and isinstance(value, str) else f"{key}={value}"
        for key, value in rest.items()
    )
    return Chip(entry, " ".join(words))


def _ordered(names: Iterable[str], kind: type[Level | Mode]) -> list[str]:
    """The names in the order in which the standard numbers them, and then any others."""
    known = list(kind.__members__)
    return sorted(dict.fromkeys(names), key=lambda name: [*known, name].index(name))


def _cell(entries: list[Entry]) -> Cell:
    placed: dict[tuple[str, str], list[Chip]] = {}
    loose = []
    for entry in entries:
        variant = {key.lower(): str(value) for key, value in entry.variant.items()}
        if all(axis in variant for axis in _AXES):
            placed.setdefault((variant["level"], variant["mode"]), []).append(_chip(entry, _AXES))
        else:
            loose.append(_chip(entry))
    levels, modes = (
        _ordered((level for level, _ in placed), Level),
        _ordered((mode for _, mode in placed), Mode),
    )
    return Cell(Grid(levels, modes, placed) if placed else None, loose)


def matrix_of(cases: Iterable[Case]) -> dict[str, list[Row]]:
    """The rows of the matrix, by functional identity."""
    groups: dict[str, list[Row]] = {}
    for case in cases:
        sides = dict.fromkeys(entry.side for entry in case.entries)
        cells = {side: _cell([entry for entry in case.entries if entry.side == side]) for side in sides}
        groups.setdefault(case.identity if case.identity != case.id else "", []).append(Row(case, cells))
    return groups
