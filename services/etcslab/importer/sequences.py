"""The steps of SUBSET-076: each an input, an output or a reference, between levels and modes."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from ertms.codec import Variable
from ertms.modes import Level, Mode
from etcslab.importer import modes
from etcslab.importer.actions import Actions, one_or_all
from etcslab.importer.draft import UnsettledError, literal
from etcslab.importer.reading.source import SourceStep, letters_of
from etcslab.importer.steps import Entry, StepReader, by_kind, with_window
from etcslab.importer.values import Symbol, Unstated, Value, read_value

_REFERENCE = r"(?:use[_ ]?)?ft ?[0-9]+(?:\.[0-9]+)?\.?"
_REFERENCES = re.compile(rf"{_REFERENCE}(?: (?:and|or) {_REFERENCE})*", re.IGNORECASE)
_ASSIGNMENT = re.compile(r"\b(?!NID_MESSAGE_JRU)([A-Z]{1,4}_[A-Z0-9_]+) ?= ?(<\w+>|[0-9]\w*)")


def _reference_words(text: str) -> tuple[str, ...]:
    return tuple(re.findall(r"[0-9]+(?:\.[0-9]+)?|\band\b|\bor\b", text.lower()))


def _value(text: str, bits: str) -> Value | None:
    with suppress(ValueError):
        return read_value(text, Variable("", int(bits) if re.fullmatch(r"[1-9][0-9]?", bits) else 64))
    return None


def _state(printed: tuple[str, str]) -> Entry:
    try:
        names = {
            "level": [each.name for each in modes.names_in(printed[0], Level)],
            "mode": [each.name for each in modes.names_in(printed[1], Mode)],
        }
    except ValueError as error:
        raise UnsettledError(str(error)) from None
    return {key: one_or_all(own) for key, own in names.items() if own}


@dataclass
class SequenceReader(StepReader):
    since: str = "T0"
    """The mark before the latest input. An output counts from there."""
    unused_marks: set[str] = field(default_factory=set)
    last: str = ""
    """The latest message."""
    checked: Entry = field(default_factory=dict)
    """The levels and modes that the step before ended in."""

    def is_needed(self, entry: Entry) -> bool:
        return list(entry) != ["mark"] or entry["mark"] not in self.unused_marks

    def _referred(self, text: str) -> list[Entry]:
        """The steps that the tables give for a reference.

        A whole combination may have an entry. Alternatives need one, unless they all mean the same.
        """
        table = {
            _reference_words(name): steps for name, steps in self.draft.tables.entries("references").items()
        }
        words = _reference_words(text)
        if words in table:
            return list(table[words])
        if unknown := [f"FT{word}" for word in words[::2] if (word,) not in table]:
            raise UnsettledError(f"no entry under `references` has {', '.join(unknown)}")
        parts = [table[word,] for word in words[::2]]
        if "or" not in words:
            return [step for part in parts for step in part]
        if "and" in words or any(part != parts[0] for part in parts):
            raise UnsettledError("it leaves a choice of cases; give the whole combination under `references`")
        return list(parts[0])

    def _assign(self, name: str, printed: str, actions: Actions) -> None:
        """`V_TSR=<V1>` in a step gives a value that its table leaves open, or repeats one."""
        tables = [self.tables[each] for each in actions.named]
        rows = [
            row for table in tables for rows in table.parts for row in rows if row.letters == letters_of(name)
        ]
        value = _value(printed, rows[0].bits if rows else "")
        if value is not None and any(_value(row.value, row.bits) == value for row in rows):
            return
        open_value = len(rows) == 1 and _value(rows[0].value, rows[0].bits) is Unstated.FINITE
        if not (open_value and actions.exchanged and isinstance(value, int | Symbol)):
            raise UnsettledError(f"{name}={printed} is not what its message table says")
        rows[0].value = printed

    def _read(self, step: SourceStep, actions: Actions) -> None:
        event, *others = step.segments
        own = f"step_{int(step.number)}"
        slots = ({"<last>": self.last} if self.last else {}) | (
            {"<table>": own} if own in self.tables else {}
        )
        self.last = slots.get("<table>", self.last)
        is_reference = _REFERENCES.fullmatch(event.text)
        words = "" if is_reference else _ASSIGNMENT.sub(" ", event.text)
        if is_reference:
            actions.calls += self._referred(event.text)
        actions.read([event._replace(text=words), *others], slots)
        for name, printed in _ASSIGNMENT.findall(event.text):
            self._assign(name, printed, actions)
        if "<table>" in slots and own not in actions.named:
            raise UnsettledError("no phrase sends or expects the message of its table")
        if step.inputs and not (actions.inputs or actions.calls):
            raise UnsettledError("no phrase makes an action of its input")
        if step.outputs and (actions.inputs.get("send") or not (actions.checks or actions.calls)):
            raise UnsettledError("no phrase makes a check of its output")
        if not (actions.inputs or actions.calls or actions.checks):
            raise UnsettledError("no phrase makes an action or a check of it")

    def settled(self, step: SourceStep, actions: Actions, before: list[Entry]) -> list[Entry]:
        checked, self.checked = self.checked, {}
        self._read(step, actions)
        previous, following = _state(step.previous), _state(step.next)
        marks: list[Entry] = []
        if before or actions.inputs or actions.calls:
            self.since = f"S{step.number}"
            marks = [{"mark": self.since}]
            self.unused_marks.add(self.since)
        body: list[Entry] = [{"hold": {"state": previous}, "within": "0s"}] * (previous not in ({}, checked))
        own = [*[actions.inputs] * bool(actions.inputs), *actions.calls]
        if actions.checks:
            checks = [(kind, self._counted(subject)) for kind, subject, _ in actions.checks]
            own.append(by_kind(checks) | {"within": self.draft.limit(step.passage)} | actions.options)
        body += [{"title": literal(step.title)} | own[0], *own[1:]]
        if following:
            body.append({"expect": {"state": following}, "within": self.draft.limit(step.passage)})
        if not actions.guard or following == checked:
            self.checked = following
        return [*marks, *before, *([{"if": actions.guard, "steps": body}] if actions.guard else body)]

    def _counted(self, subject: Any) -> Any:
        """Makes a check count from the last mark.

        A state is read from now on, since one that held earlier proves nothing.
        """
        if isinstance(subject, dict) and "state" in subject:
            return subject
        self.unused_marks.discard(self.since)
        return with_window(subject, {"since": self.since})
