"""Imports a document: one case file's text for each of its cases."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ertms.stm.connections import Party
from etcslab.cases.library import case_from, library_for
from etcslab.cases.planner import plans_of
from etcslab.importer.conditions import Conditions
from etcslab.importer.draft import Draft, Finding
from etcslab.importer.messages import read_message, sender_of
from etcslab.importer.reading.document import rows_of, source_cases
from etcslab.importer.reading.rows import Row
from etcslab.importer.reading.source import MessageTable, Passage, SourceCase
from etcslab.importer.sequences import SequenceReader
from etcslab.importer.steps import StepReader
from etcslab.importer.tables import BUNDLED, TableFile, Tables
from etcslab.importer.writer import Commented, yaml_text
from labcore.files.mistakes import Mistake
from labcore.files.nodes import parse_yaml
from labcore.files.quantities import seconds
from labcore.labfile.lab import read_lab


class Imported(NamedTuple):
    id: str
    text: str
    steps: int
    settled_steps: int
    errors: list[Finding]
    open_items: list[Finding]
    unread_tables: int
    """The tables whose steps could not be told apart. `steps` counts none of theirs."""

    @property
    def file_name(self) -> str:
        return f"{self.id.replace('/', '-')}.yaml"


def _message_tables(draft: Draft) -> dict[str, MessageTable]:
    tables: dict[str, MessageTable] = {}
    for table in draft.source.messages:
        if tables.setdefault(table.name, table) is not table:
            draft.leave_open(table.name, table.heading, "an earlier message table has this name too")
    return tables


def _sides_and_messages(draft: Draft) -> tuple[dict[str, Any], dict[str, Any]]:
    source, tables = draft.source, _message_tables(draft)
    sides: dict[str, Any] = {}
    named: dict[Party, set[str]] = {}
    for side, steps in (source.steps or {Party.ONBOARD: []}).items():
        if not steps:
            draft.leave_open("steps", source.heading, "the document has none, or their table is damaged")
        reader = (SequenceReader if source.sequence else StepReader)(draft, side, tables)
        entries, setup = list(reader.entries(steps)), draft.tables.last("setup")
        sides[side.value] = entries if setup is None else {"setup": setup, "steps": entries}
        named[side] = reader.named
    messages: dict[str, Any] = {}
    symbols: dict[str, Any] = {}
    for name, table in tables.items():
        users = [side for side in named if name in named[side]]
        if not users and name in draft.tables.items("unused"):
            draft.choices.append(f"No step names {name}.")
        elif not users:
            draft.leave_open(
                name, table.heading, "no step names it, so one may be lost; else list it under `unused`"
            )
        sent = any(side is not sender_of(table, source.baseline) for side in users)
        message = read_message(draft, table, sent, symbols)
        messages[name] = Commented(message, table.heading.text) if isinstance(message, dict) else message
    draft.parameters |= symbols
    return sides, messages


def _delays(draft: Draft, used: str) -> dict[str, Any]:
    """The delays that the document names. The reference device's values are in the tables, or are bundled."""
    source, delays = draft.source, {}
    identity = re.sub(r"(?<=[0-9])[a-z][^/]*$", "", source.id)
    bundled = library_for(read_lab(None)).delays.get(identity, {})
    given = {name: each.reference for name, each in bundled.items()} | draft.tables.entries("delays")
    for name in sorted(set(re.findall(r"'(?:at|within)': '[^']*'", used))):
        for delay in re.findall(r"Ts[0-9]+", name):
            supplier, passage = source.delays.get(delay, (None, Passage(delay, source.heading.position)))
            if supplier is None:
                draft.leave_open(delay, passage, "the document's table of delays lacks it")
            elif delay not in given:
                draft.leave_open(
                    delay, passage, "give the reference device's value under `delays` in a table"
                )
            else:
                delays[delay] = {
                    "of": supplier.value,
                    "reference": seconds(given[delay]),
                    "title": passage.text,
                }
    return dict(sorted(delays.items()))


def _definitions(tables: Tables, case: dict[str, Any]) -> None:
    """Copies the tables' procedures and messages that the case uses, so that it stands alone."""
    offered = {
        "procedures": {
            name: {key: each.raw(key) for key in each.given()}
            for name, each in tables.entries("procedures").items()
        },
        "messages": tables.entries("messages"),
    }
    size = 0
    while size != (size := len(text := str([case[key] for key in (*Party, *offered) if key in case]))):
        for key, definitions in offered.items():
            case[key] |= {
                name: node
                for name, node in definitions.items()
                if f"'{name}'" in text and name not in case[key]
            }


def _case(draft: Draft) -> dict[str, Any]:
    source, tables = draft.source, draft.tables
    for passage, error in source.errors:
        draft.report("heading", passage, error)
    for passage, reason in source.unread:
        draft.leave_open("text", passage, reason)
    conditions = Conditions(draft)
    conditions.read()
    sides, messages = _sides_and_messages(draft)
    start = conditions.states["start"]
    if "$state" in str(messages) and "state" not in conditions.choices and "stm" in start:
        draft.parameters["state"] = start["stm"]
    own_exclusions = [{"when": each.when, "reason": each.reason} for each in tables.items("not_applicable")]
    case = {
        "format": 1,
        "id": source.id,
        "title": source.title or source.source,
        "description": source.description,
        "source": source.source,
        "baseline": source.baseline if source.baseline != 3 else None,
        "requirements": {side.value: clauses for side, clauses in source.requirements.items()},
        "needs": draft.all_needs(),
        "open_items": [],
        "deviations": [f"{each.about}: {each.reason}." for each in draft.errors]
        + list(dict.fromkeys(draft.choices + tables.items("deviations"))),
        "delays": _delays(draft, str(sides)),
        "variants": conditions.variants,
        "not_applicable": conditions.exclusions + own_exclusions,
        "parameters": draft.parameters | tables.entries("parameters"),
        "start": start,
        "messages": messages,
        "procedures": {},
        **sides,
        "end": conditions.states["end"],
    }
    _definitions(tables, case)
    return case


def _text(case: dict[str, Any], draft: Draft, heading: str) -> str:
    case["open_items"] = [
        {"about": about, "reason": reason, "text": passage.text, "position": passage.position}
        for about, reason, passage in draft.open_items
    ]
    return yaml_text({key: node for key, node in case.items() if node or key in list(Party)}, heading)


def import_case(source: SourceCase, files: Sequence[TableFile], heading: str) -> Imported:
    draft = Draft(source, Tables(files, source.id))
    case = _case(draft)
    text = _text(case, draft, heading)
    try:
        list(plans_of(case_from(parse_yaml(text, source.id)), read_lab(None)))
    except Mistake as mistake:
        draft.leave_open("case", source.heading, f"as imported it cannot be run: {mistake.message}")
        text = _text(case, draft, heading)
    steps = sum(not step.is_table for own in source.steps.values() for step in own)
    unread = sum(any(step.is_table for step in own) for own in source.steps.values())
    return Imported(source.id, text, steps, draft.settled_steps, draft.errors, draft.open_items, unread)


def import_rows(
    rows: Sequence[Row], file: str, files: Sequence[TableFile], baseline: int | None = None
) -> list[Imported]:
    page_lines = [line for each in files for line in each.page_lines]
    spellings = {word: right for each in files for word, right in each.spellings.items()}
    paths = [(Path(each.where().file), each.version) for each in files]
    names = [
        f"{'bundled ' * (path.parent == BUNDLED)}{path.name} {version}".strip() for path, version in paths
    ]
    heading = f"Imported from {Path(file).name} with the tables: {', '.join(names)}."
    return [
        import_case(each, files, heading)
        for each in source_cases(rows, file, page_lines, spellings, baseline)
    ]


def import_document(path: Path, files: Sequence[TableFile], baseline: int | None = None) -> list[Imported]:
    """Raises Mistake."""
    return import_rows(rows_of(path), str(path), files, baseline)
