"""The cases of a SUBSET-076-5-2 document."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ertms.stm.connections import Party
from etcslab.importer.reading.rows import NEXT_NUMBER, Row, single_spaced
from etcslab.importer.reading.source import (
    Column,
    MessageTable,
    Passage,
    Segment,
    SourceCase,
    SourceStep,
    Timing,
    passage_of,
)
from etcslab.importer.reading.variable_rows import read_variable_rows
from etcslab.observation.decoding import Medium
from labcore.files.mistakes import Mistake, Place

IDENTIFICATION = re.compile(r"identification", re.IGNORECASE)
_SECTIONS = {
    name: re.compile(pattern, re.IGNORECASE)
    for name, pattern in {
        "header": r"identification|method of test",
        "start": r"(?:required )?starting conditions (?:\(internal states\)|on interfaces)",
        "end": r"end conditions (?:\(internal states\)|on interfaces)",
        "steps": r"sequence of test",
        "message": r"step ([0-9]{1,3}) ?: ?(.*)",
    }.items()
}
_COLUMN_TITLES = re.compile(
    r"title unique number|states? of (?:ertms/etcs information|interfaces) .*|step previous description .*"
    r"|(?:step )?levels modes\b.*|test cases?(?: [0-9]+)?",
    re.IGNORECASE,
)
_MEDIA = {"radio": Medium.RADIO, "balise": Medium.BALISE, "loop": Medium.LOOP}
_PART = re.compile(r"balise ([0-9]) ?/ ?([0-9])", re.IGNORECASE)
_REQUIREMENT = re.compile(r"subset[- ]?([0-9]{3})[- ]+((?:[0-9]+|A)(?:\.[0-9]+)+)", re.IGNORECASE)
_PROSE = ("target of test", "method")
_WITH_A_THIRD_CELL = ("tested feature", "test case of feature", "version")
_FIELDS = (
    *_PROSE,
    *_WITH_A_THIRD_CELL,
    "tested equipment",
    "applicable mode/level combinations",
    "author",
    "based on requirements",
    "constraints",
)


def _sections(rows: Sequence[Row]) -> list[tuple[str, list[Row]]]:
    sections: list[tuple[str, list[Row]]] = []
    for row in rows:
        text = row.heading
        if kind := next((name for name, pattern in _SECTIONS.items() if pattern.fullmatch(text)), ""):
            sections.append((kind, [Row((text,), row.position)]))
        elif not _COLUMN_TITLES.fullmatch(text):
            sections[-1][1].append(row)
    return sections


def _read_header(case: SourceCase, rows: Sequence[Row], file: str) -> None:
    fields: dict[str, Row] = {}
    for row in rows:
        label = single_spaced(row.cells[0]).lower()
        if label in _FIELDS and row.tabular and label not in fields:
            fields[label] = row
        elif not _REQUIREMENT.search(row.text):
            case.unread.append((passage_of([row]), "it is in no field of the identification"))
    texts = {
        label: single_spaced(" ".join(row.cells[1 : 2 if label in _WITH_A_THIRD_CELL else None]))
        for label, row in fields.items()
    }
    feature, number = (fields[label].cells[-1] if label in fields else "" for label in _WITH_A_THIRD_CELL[:2])
    if not re.fullmatch(r"[0-9]{1,12}\.[0-9]{1,6}", f"{feature}.{number}"):
        cause = "this case lacks the number of its feature, or its own, in the last column"
        raise Mistake(Place(f"{file}, {case.heading.position}"), cause)
    version = f" v{texts['version']}" if "version" in texts else ""
    case.id, case.title = f"076/{feature}.{number}", texts["test case of feature"]
    case.source = f"SUBSET-076-5-2{version}, feature {feature}, test case {number}"
    case.description = " ".join(f"{label.capitalize()}: {texts[label]}" for label in _PROSE if label in texts)
    clauses = (f"{each[1]}/{each[2]}" for row in rows for each in _REQUIREMENT.finditer(row.text))
    case.requirements[Party.ONBOARD] = list(dict.fromkeys(clauses))
    if not re.match(r"on-?board", texts.get("tested equipment", ""), re.IGNORECASE):
        case.unread.append((case.heading, "its tested equipment is not said to be the on-board"))
    if "constraints" in fields:
        case.constraints.append(Passage(texts["constraints"], fields["constraints"].position))
    else:
        case.unread.append((case.heading, "its method of test has no constraints"))
    if (label := "applicable mode/level combinations") in fields:
        case.combinations = Passage(texts[label], fields[label].position)


def _step(row: Row, last: str) -> SourceStep:
    cells = [single_spaced(cell) for cell in row.cells]
    counted = int(last.rstrip("a"))
    number = str(counted + 1) if cells[0] == NEXT_NUMBER else cells[0].removesuffix(".")
    if 0 in row.merged or not re.fullmatch(r"[0-9]{1,3}", number):
        return SourceStep(f"{counted}a", passage_of([row]), damage="it has no number of its own")
    step = SourceStep(number, passage_of([Row((number, *cells[1:]), row.position)]))
    if len(cells) != 10:
        step.damage = f"its row has {len(cells)} cells, not 10"
        return step
    step.title, direction, interface, comments = cells[3:7]
    step.previous, step.next = (cells[1], cells[2]), (cells[7], cells[8])
    step.segments = [Segment(step.title), Segment(comments, Column.DESCRIPTION), *map(Segment, cells[9:])]
    if direction.upper() in ("I", "O"):
        (step.inputs if direction.upper() == "I" else step.outputs).append(Timing(interface, ""))
    elif direction.strip("-"):
        step.damage = f"{direction} is neither I nor O"
    return step


def _read_message(case: SourceCase, rows: Sequence[Row], totals: dict[str, int]) -> None:
    heading = _SECTIONS["message"].fullmatch(rows[0].text)
    assert heading
    medium = next((medium for word, medium in _MEDIA.items() if word in heading[2].lower()), None)
    if medium is None:
        case.unread.append((passage_of(rows), "this is no radio, balise or loop message"))
        return
    name, part = f"step_{int(heading[1])}", _PART.search(heading[2])
    if not (part and int(part[1]) > 1 and case.messages and case.messages[-1].name == name):
        case.messages.append(MessageTable(name, passage_of(rows[:1]), medium))
    table = case.messages[-1]
    variables, after = read_variable_rows([row for row in rows[1:] if row.tabular])
    table.parts.append(variables)
    case.constraints += [*after, *(passage_of([row]) for row in rows[1:] if not row.tabular)]
    if part:
        totals[name] = int(part[2])
        if int(part[1]) != len(table.parts):
            table.damage = f"balise {part[1]} stands in the place of balise {len(table.parts)}"


def _read_case(rows: Sequence[Row], file: str) -> SourceCase:
    case = SourceCase("", "", passage_of(rows[:1]), sequence=True)
    sections = _sections(rows)
    _read_header(case, [row for kind, own in sections if kind == "header" for row in own[1:]], file)
    totals: dict[str, int] = {}
    for kind, own in sections:
        if kind in ("start", "end"):
            on_interfaces = own[0].text.lower().endswith("interfaces")
            # The table of interfaces has the state first, and the interface third.
            body = [
                Row((row.cells[2], row.cells[0], *row.cells[3:]), row.position)
                if on_interfaces and len(row.cells) > 2
                else row
                for row in own[1:]
            ]
            setattr(case, kind, [*(getattr(case, kind) or ()), *body])
        elif kind == "message":
            _read_message(case, own, totals)
        for row in own[1:] if kind == "steps" else ():
            steps = case.steps.setdefault(Party.ONBOARD, [])
            steps.append(_step(row, steps[-1].number if steps else "0"))
    for table in case.messages:
        if totals.get(table.name, len(table.parts)) != len(table.parts):
            table.damage = f"the group has {totals[table.name]} balises, and {len(table.parts)} are printed"
    return case


def read_cases(rows: Sequence[Row], file: str) -> Iterator[SourceCase]:
    starts = [index for index, row in enumerate(rows) if IDENTIFICATION.fullmatch(row.heading)]
    for start, end in pairwise([*starts, len(rows)]):
        yield _read_case(rows[start:end], file)
