"""The cases of a SUBSET-074-2 document."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ertms.stm.connections import Party
from etcslab.importer.reading.rows import Row, single_spaced
from etcslab.importer.reading.short_packets import NotationError
from etcslab.importer.reading.source import MessageTable, Passage, SourceCase, SourceDelay, passage_of
from etcslab.importer.reading.step_rows import device_of, has_device_column, read_steps
from etcslab.importer.reading.variable_rows import read_variable_rows
from etcslab.observation.decoding import Medium

CASE = re.compile(r"test case ([0-9]{1,3}[a-z]{1,4})((?:\.[0-9]{1,3}){0,20})([a-z]?)\.?", re.IGNORECASE)
_HEADER = re.compile(r"test case header", re.IGNORECASE)
_NO_STEPS = r"(?:not applicable|not needed|no test case is needed|tested in test case)\b.*"
_ONBOARD = r"(?:ertms/)?etcs(?: on-?board)?"
_SECTIONS = {
    name: re.compile(pattern, re.IGNORECASE)
    for name, pattern in {
        "start": r"starting conditions(?: value comments)?",
        "end": r"end conditions(?: value comments)?",
        "onboard": rf"(?:{_ONBOARD} test case|test case for {_ONBOARD}):?(?: {_NO_STEPS})?",
        "stm": rf"(?:stm test case|test case for stm):?(?: {_NO_STEPS})?",
        "steps": r"step(?:[ |]+description\b.*)?",
        "message": r"message[- ]?([a-z]{0,4}[0-9]{1,3}[a-z]?)\b(.*)",
        "note": r"note ?[0-9]?:.*",
        "between": r"diagrams?(?: \w{1,4})?|supplier[- ]specific delays(?: table)?",
    }.items()
}
_FIELDS = re.compile(
    r"^(?:(?P<title>test case identification)"
    rf"|(?P<onboard>{_ONBOARD}\srequirements\stested)"
    r"|(?P<stm>stm\srequirements\stested)"
    r"|(?P<packets>packets\stransmitted\svia)"
    rf"|(?P<constraints>{_ONBOARD}\sconfiguration|comments\sand\sconstraints))",
    re.IGNORECASE | re.MULTILINE,
)
_PATH = re.compile(r"^[0-9]+[a-z]+(?:\.[0-9]+)+\.?$", re.MULTILINE)
_CLAUSES = re.compile(r"subset[- ]?([0-9]{3})|([0-9]+(?:\.[0-9]+)+)|(?<![a-z])([a-z])\)", re.IGNORECASE)
_LISTS = re.compile(r"\b(?:packets?|STM|FF[A-Z]{1,2}IS|none|and)\b|[\W0-9]", re.IGNORECASE)
_DELAY = re.compile(r"(Ts[0-9Il]{1,2}) (ETCS|STM)\b ?(.*)")
_DIRECTION = re.compile(r"[(:] ?((?:ERTMS|ETCS|STM)[^():]{0,60}?) ?(?:=>|->|[\u2192\u2014\u2013])([^()]*)")


def with_digits(time: str) -> str:
    """Mends the names of marks and delays, in which OCR reads 0 as O, and 1 as l or I."""
    digits = str.maketrans("OIl", "011")
    return re.sub(r"\b(T[sS]?)([0-9OIl]{1,2})\b", lambda name: name[1] + name[2].translate(digits), time)


def _delays(rows: Sequence[Row]) -> dict[str, SourceDelay]:
    delays: dict[str, SourceDelay] = {}
    name = ""
    for row in rows:
        if found := _DELAY.fullmatch(row.text):
            name, supplier = with_digits(found[1]), Party.ONBOARD if found[2] == "ETCS" else Party.STM
            delays[name] = SourceDelay(supplier, Passage(found[3], row.position))
        elif row.tabular or CASE.fullmatch(row.text) or _SECTIONS["between"].fullmatch(row.text):
            name = ""
        elif name and len(delays[name].passage.text) < 400:
            supplier, (text, position) = delays[name]
            delays[name] = SourceDelay(supplier, Passage(f"{text} {row.text}", position))
    return delays


def _requirements(text: str, baseline: int) -> list[str]:
    clauses: list[str] = []
    subset = clause = ""
    for number, numbered, letter in _CLAUSES.findall(text):
        if number:
            subset = number + "-b2" * (baseline == 2)
        elif numbered and subset:
            clause = f"{subset}/{numbered}"
            clauses.append(clause)
        elif letter and clause:
            clauses = [*(each for each in clauses if each != clause), clause + letter.lower()]
    return clauses


def _read_header(case: SourceCase, rows: Sequence[Row]) -> None:
    lines = [
        (line, row.position)
        for row in rows
        for index, cell in enumerate(row.cells)
        for line in (
            [single_spaced(cell)] if row.tabular and not index else map(single_spaced, cell.split("\n"))
        )
        if line and index not in row.merged and not _HEADER.fullmatch(line)
    ]
    text = "\n".join(line for line, _ in lines)
    labels = list(_FIELDS.finditer(text))
    if stray := text[: labels[0].start() if labels else None].strip():
        case.unread.append((Passage(single_spaced(stray), lines[0][1]), "it is in no field of the header"))
    if not any(label["constraints"] for label in labels):
        case.unread.append((case.heading, "the header has no comments and constraints"))
    for label, following in pairwise([*labels, None]):
        assert label
        value = text[label.end() : following.start() if following else None].strip("| \n")
        # Other words in a list may be a constraint under a damaged label.
        others = _LISTS.sub("", _CLAUSES.sub("", value))
        if label["title"]:
            case.title = single_spaced(_PATH.split(value)[-1])
        elif value and (label["constraints"] or others):
            case.constraints.append(
                Passage(single_spaced(value), lines[text.count("\n", 0, label.start())][1])
            )
        if label.lastgroup in list(Party) and (clauses := _requirements(value, case.baseline)):
            case.requirements[Party(str(label.lastgroup))] = clauses


def _sections(rows: Sequence[Row]) -> list[tuple[str, list[Row]]]:
    """Splits a case into its sections. A table that goes on over a page repeats its heading."""
    sections: list[tuple[str, list[Row]]] = [("header", [])]
    for row, following in pairwise([*rows, Row((), "")]):
        current, own = sections[-1]
        text = row.heading
        kind = next((name for name, pattern in _SECTIONS.items() if pattern.fullmatch(text)), "")
        is_table = following.text.lower().startswith("variable") or _DIRECTION.search(text)
        if (kind == "between" and current != "end") or (kind == "message" and not is_table):
            kind = ""
        if kind == current and kind != "steps" and text == own[0].text:
            continue
        if kind and not kind == current == "steps":
            sections.append((kind, []))
        sections[-1][1].append(row)
    return sections


def _read_message(case: SourceCase, rows: Sequence[Row]) -> None:
    heading = _SECTIONS["message"].fullmatch(rows[0].heading)
    assert heading
    name = f"message_{heading[1]}" if heading[1][0].isdigit() else heading[1].upper()
    table = MessageTable(name, passage_of(rows[:1]), Medium.STM)
    try:
        variables, after = read_variable_rows(rows[1:])
    except NotationError as error:
        variables, after, table.unread = [], [], (error.passage, str(error))
    table.parts = [variables]
    if direction := _DIRECTION.search(heading[2]):
        table.sender = Party.STM if direction[1].startswith("STM") else Party.ONBOARD
        function = re.search(r"\b(TIU|BIU|DMI|JD) function", direction[0], re.IGNORECASE)
        table.connection = function[1].lower() if function else ""
    case.messages.append(table)
    case.constraints += after


def _read_case(case: SourceCase, rows: Sequence[Row], timed: bool) -> None:
    side = None
    for kind, own in _sections(rows):
        if kind == "header":
            _read_header(case, own)
        elif kind in ("start", "end"):
            body = [row for row in own[1:] if row.text.lower() not in ("value", "comments")]
            setattr(case, kind, [*(getattr(case, kind) or ()), *body])
        elif kind == "message":
            _read_message(case, own)
        elif kind == "steps":
            tested = side or device_of(own)
            if not tested:
                case.unread.append((passage_of(own[:1]), "nothing says which device these steps test"))
            case.steps.setdefault(tested or Party.ONBOARD, []).extend(read_steps(own, timed))
        elif kind == "note":
            case.constraints.append(passage_of(own))
        elif kind != "between":
            side = Party(kind)
            if own[1:] and not (len(own) == 2 and re.fullmatch(_NO_STEPS, own[1].text, re.IGNORECASE)):
                case.constraints.append(passage_of(own[1:]))


def _ids(headings: Sequence[re.Match[str]]) -> Iterator[str]:
    """The cases' ids. A case named by its path through the diagram, or with a damaged number, is counted."""
    groups = [heading[1].lower() for heading in headings]
    for index, (group, heading) in enumerate(zip(groups, headings, strict=True)):
        counted = f"{group}.{groups[: index + 1].count(group)}"
        if heading[2].startswith(".0"):
            yield counted if groups.count(group) > 1 else group
        else:
            yield counted if heading[3] else group + heading[2]


def read_cases(rows: Sequence[Row], baseline: int | None) -> Iterator[SourceCase]:
    found = {index: match for index, row in enumerate(rows) if (match := CASE.fullmatch(row.text))}
    # A table of contents has headings with nothing under them.
    starts = [index for index in found if index + 1 not in found and index + 1 < len(rows)]
    timed, delays = not has_device_column(rows), _delays(rows)
    baseline = baseline or (3 if timed else 2)
    ids = _ids([found[index] for index in starts])
    for name, (start, end) in zip(ids, pairwise([*starts, len(rows)]), strict=True):
        printed, heading = "".join(found[start].groups()), passage_of(rows[start : start + 1])
        case = SourceCase(
            f"074-2{'-b2' * (baseline == 2)}/{name}", f"SUBSET-074-2, test case {printed}", heading
        )
        case.baseline, case.delays = baseline, delays
        if found[start][3]:
            case.errors.append((heading, f"the number {printed} is damaged; by its order it is {name}"))
        _read_case(case, rows[start + 1 : end], timed)
        yield case
