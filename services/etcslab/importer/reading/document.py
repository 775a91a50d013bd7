"""Reads a file, and finds the cases that it prints."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from etcslab.importer.reading import subset_074, subset_076
from etcslab.importer.reading.docx import docx_rows
from etcslab.importer.reading.rows import HOW_TO_EXTRACT, Row, text_rows, without_page_lines
from etcslab.importer.reading.source import SourceCase
from labcore.files.mistakes import Mistake, Place
from labcore.files.text import decode_text, read_bytes

MAX_DOCX_BYTES = 64 * 2**20
MAX_TEXT_BYTES = 8 * 2**20
MAX_ROW_CHARACTERS = 10_000

_OTHER_FORMATS = {
    b"%PDF": "a PDF; extract its text first, or import the .docx",
    b"\xd0\xcf\x11\xe0": "a .doc or a file with a password; save it as .docx",
    b"{\\rtf": "an RTF file; save it as .docx",
}
_FIRST_TABLE = re.compile(r"test case header|sequence of test", re.IGNORECASE)
_LATER_TABLE = re.compile(r"starting conditions value|step description|requirements tested", re.IGNORECASE)


def rows_of(path: Path) -> list[Row]:
    file, raw = str(path), read_bytes(path, MAX_DOCX_BYTES)
    for mark, words in _OTHER_FORMATS.items():
        if raw.startswith(mark):
            raise Mistake(Place(file), f"this is {words}")
    if raw.startswith(b"PK\x03\x04"):
        return docx_rows(raw, file)
    if len(raw) > MAX_TEXT_BYTES:
        raise Mistake(Place(file), f"it is larger than the limit of {MAX_TEXT_BYTES // 2**20} MiB")
    return text_rows(decode_text(raw, file))


def _respelled(rows: Sequence[Row], spellings: Mapping[str, str]) -> list[Row]:
    if not spellings:
        return list(rows)
    pattern = re.compile(rf"(?<!\w)(?:{'|'.join(map(re.escape, sorted(spellings, key=len)[::-1]))})(?!\w)")
    return [
        replace(row, cells=tuple(pattern.sub(lambda word: spellings[word[0]], cell) for cell in row.cells))
        for row in rows
    ]


def _is_a_section(row: Row) -> bool:
    first = _FIRST_TABLE.search(row.text)
    return bool(first and _LATER_TABLE.search(row.text, first.end()))


def source_cases(
    rows: Sequence[Row],
    file: str,
    page_lines: Sequence[str],
    spellings: Mapping[str, str],
    baseline: int | None,
) -> list[SourceCase]:
    for row in rows:
        if _is_a_section(row):
            cause = "the extraction has put a whole section on this line, so the rows of its tables are lost"
            raise Mistake(Place(f"{file}, {row.position}"), f"{cause}; {HOW_TO_EXTRACT}")
    for row in rows:
        if sum(map(len, row.cells)) > MAX_ROW_CHARACTERS:
            cause = f"this row is longer than the limit of {MAX_ROW_CHARACTERS} characters"
            raise Mistake(Place(f"{file}, {row.position}"), cause)
    rows = _respelled(without_page_lines(rows, page_lines), spellings)
    cases = list(subset_074.read_cases(rows, baseline)) or list(subset_076.read_cases(rows, file))
    if not cases:
        raise Mistake(
            Place(file),
            "this holds no case: one of SUBSET-074-2 begins with a heading like `Test case 1a.1`, and one of "
            "SUBSET-076-5-2 with the table IDENTIFICATION, whose cells are set apart by tabs in a text",
        )
    tables = [row for row in rows if _FIRST_TABLE.fullmatch(row.text)]
    if len(tables) > len(cases):
        cause = (
            f"it has {len(tables)} tables `{tables[0].text}`, and the beginning of only {len(cases)} cases"
        )
        raise Mistake(Place(file), f"{cause}; a heading is damaged")
    seen: dict[str, str] = {}
    for case in cases:
        if case.id in seen:
            cause = f"the case at {seen[case.id]} is {case.id} too"
            raise Mistake(Place(f"{file}, {case.heading.position}"), cause)
        seen[case.id] = case.heading.position
    return cases
