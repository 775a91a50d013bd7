"""The step tables of SUBSET-074-2, with their cells or with their columns interleaved line by line."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise

from ertms.stm.connections import Party
from etcslab.importer.reading.rows import HOW_TO_EXTRACT, NEXT_NUMBER, Row, single_spaced
from etcslab.importer.reading.source import Column, Segment, SourceStep, Timing, passage_of

_HEADER_WORDS = re.compile(
    r"(?:(?:step|description/comments|description|input|output|i/f|time|action|limit|interval|dut)\b[ |]*)+",
    re.IGNORECASE,
)
_NUMBER = re.compile(r"([0-9]{1,3})[.,]?(?: |$)")
_NUMBER_INSIDE = re.compile(r"[ .][0-9]{1,3}\.? [A-Z]")
_INTERFACE = r"PROF|Prof|DMI|TIU|BIU|ODO|JD|BTM|RTM"
_TERM = r"(?:T[sS]?[0-9OIl]{1,2}\b|[0-9]+(?:[.,][0-9]+)?(?: ?(?:ms|sec|s|min))?\b)"
_TIMED = re.compile(
    rf"(?<![^\s|])(?P<interface>{_INTERFACE}|-)[ |]+-?"
    rf"(?P<time>{_TERM}(?:\s*[=+]\s*{_TERM})*|-(?=\s)(?! +-?T[0-9O]))"
)
_UNTIMED = re.compile(rf"(?:\b(?P<device>ETCS|STM) )?\b(?P<interface>{_INTERFACE})\b")
_MARK = re.compile(r"T[0-9OIl]")


def has_device_column(rows: Sequence[Row]) -> bool:
    """Whether the table is of the Baseline 2 edition, which names the device in each step and gives
    no times.
    """
    return any(_HEADER_WORDS.fullmatch(row.text) and "DUT" in row.text.upper() for row in rows)


def device_of(rows: Sequence[Row]) -> Party | None:
    found = (each["device"] for row in rows for each in _UNTIMED.finditer(row.text))
    devices = set(filter(None, found))
    return {"ETCS": Party.ONBOARD, "STM": Party.STM}[devices.pop()] if len(devices) == 1 else None


def _timing(interface: str, time: str) -> Timing:
    return Timing(interface.strip("- "), "".join(time.split()).removeprefix("-"))


def _from_cells(step: SourceStep, rows: Sequence[Row], timed: bool) -> None:
    """Reads a step from its cells. Each further row adds an input or an output."""
    for row in rows:
        if len(row.cells) != (8 if timed else 7):
            step.damage = f"its row has {len(row.cells)} cells, not {8 if timed else 7}"
            return
        cells = [single_spaced(cell) for cell in row.cells]
        own = ["" if row is not rows[0] and index in row.merged else cell for index, cell in enumerate(cells)]
        given, answer = (4, 7) if timed else (3, 6)
        step.title = single_spaced(f"{step.title} {own[1]}").strip("- ")
        if any(own[2 : given + 1]):
            step.inputs.append(_timing(cells[2], cells[3] * timed))
        if any(own[5:]):
            step.outputs.append(_timing(cells[5], cells[6] * timed))
        output = max(len(step.outputs) - 1, 0)
        step.segments += [
            Segment(own[1], Column.DESCRIPTION, output),
            Segment(own[given], Column.INPUT, output),
            Segment(own[answer], Column.OUTPUT, output),
        ]


def _is_output(anchor: re.Match[str], step: SourceStep, timed: bool) -> bool:
    if not timed:
        return bool(anchor["device"])
    return bool(step.inputs or step.outputs) if anchor["time"] == "-" else not _MARK.search(anchor["time"])


def _from_lines(step: SourceStep, rows: Sequence[Row], timed: bool) -> None:
    """Reads a step from interleaved lines.

    Only the words after an interface on its line have a known column.
    """
    text = "\n".join(
        [
            _NUMBER.sub("", rows[0].text, 1) if _NUMBER.match(rows[0].text) else rows[0].text,
            *(row.text for row in rows[1:]),
            "",
        ]
    )
    anchors = _TIMED.finditer(text) if timed else _UNTIMED.finditer(text.partition("\n")[0])
    start, column = 0, Column.DESCRIPTION
    for anchor in (*anchors, None):
        first, output = text.count("\n", 0, start), max(len(step.outputs) - 1, 0)
        for offset, part in enumerate(text[start : anchor.start() if anchor else None].split("\n")):
            known = not offset and (anchor or column is Column.OUTPUT)
            step.segments.append(Segment(part, column if known else Column.UNKNOWN, output, first + offset))
        if anchor:
            column = Column.OUTPUT if _is_output(anchor, step, timed) else Column.INPUT
            timings = step.outputs if column is Column.OUTPUT else step.inputs
            timings.append(_timing(anchor["interface"], anchor["time"] if timed else ""))
            start = anchor.end()


def _number_of(row: Row, last: int) -> int | None:
    """The number of the step that the row begins."""
    if row.tabular:
        if 0 in row.merged:
            return None
        numbered = _NUMBER.fullmatch(row.cells[0])
        return last + 1 if row.cells[0] == NEXT_NUMBER else int(numbered[1]) if numbered else None
    numbered = _NUMBER.match(row.text)
    begins = numbered and (int(numbered[1]) == last + 1 or _UNTIMED.search(row.text))
    return int(numbered[1]) if numbered and begins else None


def _runs_together(row: Row) -> bool:
    """Whether a line holds the inputs of two steps, with a number for the second between them."""
    inputs = [each for each in _TIMED.finditer(row.text) if _MARK.search(each["time"])]
    between = (row.text[first.end() : second.start()] for first, second in pairwise(inputs))
    return not row.tabular and any(map(_NUMBER_INSIDE.search, between))


def read_steps(rows: Sequence[Row], timed: bool) -> list[SourceStep]:
    groups: list[tuple[str, list[Row]]] = []
    last, in_header = 0, False
    for row in rows:
        if _HEADER_WORDS.fullmatch(row.text) and (in_header or row.text.lower().startswith("step")):
            in_header = True
            continue
        if (number := _number_of(row, last)) is not None:
            last = number
            groups.append((str(number), []))
        elif not groups or (row.cells[0] and 0 not in row.merged if row.tabular else in_header):
            groups.append((f"{last}a", []))
        groups[-1][1].append(row)
        in_header = False
    steps = []
    for label, own in groups:
        step = SourceStep(label, passage_of(own))
        (_from_cells if own[0].tabular else _from_lines)(step, own, timed)
        if not label.isdecimal():
            step.damage = "it has no number, and may be a step of its own or the rest of the one before"
        if any(map(_runs_together, own)) or (len(groups) == 1 and not label.isdecimal()):
            step.is_table, step.damage = (
                True,
                f"the steps of this table cannot be told apart; {HOW_TO_EXTRACT}",
            )
        steps.append(step)
    return steps
