"""The rows of a message table."""

from __future__ import annotations

import re
from collections.abc import Sequence

from etcslab.importer.reading.rows import Row, single_spaced
from etcslab.importer.reading.short_packets import BEGINNING, short_packet
from etcslab.importer.reading.source import Passage, VariableRow, letters_of, passage_of

_HEADER = re.compile(r"variables? length value( comments?)?", re.IGNORECASE)
_NAME = r"[A-Z][A-Z0-9_]{0,30}(?: _?[A-Z][A-Z0-9_]{0,30}){0,5}?"
_INDEX = r"(?: ?\((?P<index>[\w, ]{1,20})\))?"
_REST = r"(?P<bits>[0-9]{1,4}|[Il])(?: (?P<rest>.*))?"
_LINE = re.compile(rf"(?P<name>{_NAME}){_INDEX} \|?{_REST}")
_AFTER_A_COMMENT = re.compile(rf"(?P<before>.*?) (?P<name>[A-Z]{{1,4}}_[A-Z0-9_]{{1,30}}){_INDEX} {_REST}")
_NAMELESS = re.compile(_REST)
_CELL = re.compile(rf"(?P<name>.*?){_INDEX}")
_QUOTES = "'\"\u2018\u2019\u201c\u201d\u201e"
_VALUE = re.compile(
    rf"(finite value|not relevant|[{_QUOTES}].*?[{_QUOTES}](?![^ |])|[0-9a-f]+ [dhb](?![^ |])|[^ |]*)(.*)",
    re.IGNORECASE,
)
_VALUE_GOES_ON = re.compile(r" (?:[0-9/*+,]|\.\.|(?:or|to|-) ?[0-9])")
_PADDING = re.compile(r"padding[ _]bits\b", re.IGNORECASE)
_FULL_AGAIN = re.compile(r"(?:NID[ _]+PACKET|padding)(?![a-z])", re.IGNORECASE)
_ANY_PACKETS = re.compile(
    r"(?:optional packets?|\u2026|\.\.\.)(?: (?:\u2026|\.\.\.|-)){2}(?: .*)?", re.IGNORECASE
)


def _from_cells(row: Row) -> VariableRow:
    name, bits, value, *comments = (*row.cells, "")
    parts = _CELL.fullmatch(single_spaced(name))
    assert parts
    comment = single_spaced(" ".join(comments)).strip("- ")
    index = (parts["index"] or "").replace(" ", "")
    return VariableRow(
        parts["name"], index, single_spaced(bits), value.replace("\n", " "), comment, passage_of([row])
    )


def _from_line(row: Row, parts: re.Match[str]) -> VariableRow:
    named = parts.groupdict("")
    split = _VALUE.fullmatch(named["rest"].lstrip("| "))
    assert split
    # With no column to end it, `4 or 6` must not be read as 4.
    value, comment = (split[0], "") if _VALUE_GOES_ON.match(split[2]) else split.groups()
    index = named.get("index", "").replace(" ", "")
    return VariableRow(
        named.get("name", ""), index, named["bits"], value, comment.strip("| "), passage_of([row])
    )


def _with_short_packets(rows: Sequence[Row]) -> list[Row | list[Row]]:
    """Gathers the rows of each packet in the short notation. It lasts until a row of the full one."""
    gathered: list[Row | list[Row]] = []
    for row in rows:
        text = row.text
        if _HEADER.fullmatch(text.replace(" |", "")) or _ANY_PACKETS.fullmatch(text):
            continue
        if BEGINNING.match(text):
            gathered.append([row])
        elif gathered and isinstance(gathered[-1], list) and not _FULL_AGAIN.match(text):
            gathered[-1].append(row)
        else:
            gathered.append(row)
    return gathered


def read_variable_rows(rows: Sequence[Row]) -> tuple[list[VariableRow], list[Passage]]:
    """The variables, and the text after the table. Raises NotationError."""
    found: list[VariableRow] = []
    leading, after = "", None
    for row in _with_short_packets(rows):
        if isinstance(row, list):
            if after is None:
                found += short_packet(row)
            else:
                after += row
        elif _PADDING.match(text := row.text):
            after = after or list[Row]()
        elif after is not None:
            after += [row] * (text.upper() not in ("RELEVANT", "NOT RELEVANT"))
        elif row.tabular:
            found.append(_from_cells(row))
        elif parts := _LINE.fullmatch(text) or (not found and _NAMELESS.fullmatch(text)):
            found.append(_from_line(row, parts))
        elif not found:
            leading += f" {text}"
        elif parts := _AFTER_A_COMMENT.fullmatch(text):
            found[-1].comment = single_spaced(f"{found[-1].comment} {parts['before']}")
            found.append(_from_line(row, parts))
        elif not found[-1].name and re.fullmatch(_NAME, text):
            found[-1].name = text
        else:
            found[-1].comment = single_spaced(f"{found[-1].comment} {text}")
    if found:
        found[0].comment = single_spaced(f"{leading} {found[0].comment}")
    return [each for each in found if letters_of(each.name) != "PADDING"], [
        passage_of(after)
    ] if after else []
