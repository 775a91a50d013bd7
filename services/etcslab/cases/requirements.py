"""The paragraphs of SUBSET-035 and the sections of SUBSET-026, and on which side a test can reach each."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from labcore.files.mistakes import Mistake, Place, suggest

FORMAT = 1
TABLE = Path(__file__).with_name("subset-035.txt")
SRS_TABLE = Path(__file__).with_name("subset-026.txt")
_DOCUMENT = "035/"
_SIDES = {
    "onboard": ("onboard",),
    "stm": ("stm",),
    "both": ("onboard", "stm"),
    "trackside": (),
    "untestable": (),
    "none": (),
}
_CITATION = re.compile(rf"{_DOCUMENT}([0-9]+(?:\.[0-9]+)*) ?([a-z0-9]*)")
_SRS_NUMBER = re.compile(r"026/(?:A\.)?[0-9]+(?:\.[0-9]+)*")


@dataclass(frozen=True)
class Paragraph:
    clause: str
    parts: tuple[str, ...]
    subject: str
    sides: tuple[str, ...]
    """Empty where it is no requirement, an untestable one, or one of the trackside."""
    untestable: str = ""
    """Why no black-box test can reach this requirement."""

    @property
    def in_chapter_13(self) -> bool:
        return self.clause.startswith(f"{_DOCUMENT}13.")


def _paragraph(line: str, place: Place) -> Paragraph:
    cells = [cell.strip() for cell in line.split("|")]
    if len(cells) < 3 or cells[1] not in _SIDES or len(cells) != 3 + (cells[1] == "untestable"):
        raise Mistake(place, "a row needs a clause, a side, a subject and, only if untestable, a reason")
    clause, _, parts = cells[0].removesuffix("]").partition(" [")
    return Paragraph(clause, tuple(parts.split()), cells[2], _SIDES[cells[1]], *cells[3:])


@cache
def paragraphs(path: Path = TABLE) -> tuple[Paragraph, ...]:
    """The paragraphs of the table, in the standard's order."""
    first, *lines = path.read_text(encoding="utf-8").splitlines()
    if first != f"format {FORMAT}":
        raise Mistake(Place(str(path), 1), f"this version of etcslab reads format {FORMAT}")
    rows = ((number, line) for number, line in enumerate(lines, 2) if line and not line.startswith("#"))
    return tuple(_paragraph(line, Place(str(path), number)) for number, line in rows)


def _number_and_item(citation: str) -> tuple[str, str]:
    match = _CITATION.fullmatch(citation.lower())
    return (match[1], match[2]) if match else ("", "")


@cache
def _citable() -> dict[tuple[str, str], Paragraph | None]:
    """None for a heading, and for a paragraph whose items are the rows."""
    found: dict[tuple[str, str], Paragraph | None] = {}
    for paragraph in paragraphs():
        number, item = _number_and_item(paragraph.clause)
        levels = number.split(".")
        for depth in range(len(levels)):
            found.setdefault((".".join(levels[: depth + 1]), ""), None)
        found |= {(number, each.lower()): paragraph for each in (item, *paragraph.parts)}
    return found


def cited(citation: str) -> Paragraph | None:
    """The row that this names, whole or by a part. A note or exception numbered below a row is not a part."""
    return _citable().get(_number_and_item(citation))


@cache
def _sections() -> dict[str, Paragraph]:
    return {section.clause: section for section in paragraphs(SRS_TABLE)}


def cited_section(citation: str) -> Paragraph | None:
    """The section of SUBSET-026 that this names or lies in. A heading above several sections names none."""
    match = _SRS_NUMBER.match(citation)
    number = match[0] if match else ""
    while number and number not in _sections():
        number = number.rpartition(".")[0]
    return _sections().get(number)


def citation_problem(citation: str) -> str | None:
    """What is wrong with a citation of SUBSET-035. Those of other documents are not judged."""
    if not citation.startswith(_DOCUMENT) or _number_and_item(citation) in _citable():
        return None
    hint = suggest(citation, (paragraph.clause for paragraph in paragraphs()))
    return f"{citation} is no clause of SUBSET-035, chapters 4 to 16{hint if hint.endswith('?') else ''}"


def same_clause(a: str, b: str) -> bool:
    """Whether one is the other or a part of it, as 035/10.16.1.1b is of 035/10.16."""
    first, second = (re.findall(r"[0-9]+|[A-Za-z]+", clause.lower()) for clause in (a, b))
    return all(x == y for x, y in zip(first, second, strict=False))
