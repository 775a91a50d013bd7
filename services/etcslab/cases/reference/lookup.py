"""Finds what a name stands for, and lists the names."""

from __future__ import annotations

import difflib
from collections.abc import Callable, Iterable, Iterator
from textwrap import wrap

from etcslab.cases.library import library_for
from etcslab.cases.model import CaseFile, StepModel
from etcslab.cases.reference import definitions
from etcslab.cases.reference.layouts import WIDTH, columns, table_lines, variable_lines, variables_by_name
from etcslab.cases.reference.object_kinds import object_lines, object_summary
from etcslab.cases.reference.radio_keys import RADIO_KEYS, radio_key_lines, radio_key_summary
from etcslab.cases.reference.state_keys import state_summary
from etcslab.cases.reference.tables import all_tables, values_of
from etcslab.cases.states import STATE_KEYS
from labcore.events.display import Action, ObjectKind
from labcore.files.mistakes import Mistake, Place
from labcore.files.models import fold
from labcore.labfile.lab import read_lab

_HEADINGS = {
    "packets": "Packets and messages of the standards",
    "variables": "Variables",
    "messages": "Bundled messages, for `send` and `expect`",
    "procedures": "Bundled procedures, for `use`",
    "states": "Keys of a state, for `start`, `end`, `state` and `if`",
    "objects": "Kinds of object on the DMI, for `shows`, `appears` and `disappears`",
    "euroradio": "Keys for the radio",
}
_OF_THE_LAB = ("messages", "procedures", "states", "objects", "euroradio")
_MORE = "`etcslab describe NAME` tells more of one. `describe packets` and `describe variables` list those."
_MAX_SUGGESTED = 8
_IN_THE_MANUAL = {
    "a key of a case": CaseFile.keys(),
    "a key of a step": StepModel.keys(),
    "an action of the driver": [action.value for action in Action],
}


class Reference:
    def __init__(self, baseline: int = 3, system_version: int = 2) -> None:
        self._system_version = system_version
        self._tables = all_tables(baseline, system_version)
        self._variables = variables_by_name(self._tables)
        self._library = library_for(read_lab(None))
        # A message of the trackside is more often meant than a report with the same number.
        self._titles = {each.name: each.title for each in reversed(self._tables)}

    def _names(self, kind: str) -> Iterable[str]:
        library = self._library
        names: dict[str, Iterable[str]] = {
            "variables": self._variables,
            "messages": library.messages,
            "procedures": library.procedures,
            "objects": [kind.value for kind in ObjectKind],
            "euroradio": RADIO_KEYS,
        }
        return sorted(names[kind]) if kind in names else STATE_KEYS

    def _summary(self, kind: str, name: str) -> str:
        if kind == "variables":
            kin = (variable for variable, _ in self._variables[name].values())
            return " Or ".join(
                "; ".join([f"{each.bits} bit{'s' * (each.bits > 1)}", *values_of(each)]) + "." for each in kin
            )
        if kind == "euroradio":
            return radio_key_summary(name)
        if kind == "objects":
            return object_summary(name)
        if kind == "messages":
            return definitions.message_summary(name, self._library, self._titles)
        return (
            definitions.procedure_summary(name, self._library)
            if kind == "procedures"
            else state_summary(name)
        )

    def _listing(self, kind: str) -> Iterator[str]:
        yield f"{_HEADINGS[kind]}:"
        if kind == "packets":
            yield from columns([(each.name, each.clause, each.title) for each in self._tables])
        else:
            yield from columns([(name, self._summary(kind, name)) for name in self._names(kind)])

    def _entries(self, folded: str) -> Iterator[Iterable[str]]:
        for table in self._tables:
            if fold(table.name) == folded:
                yield table_lines(table, self._tables, self._system_version)
        for name, kin in self._variables.items():
            yield from (variable_lines(*each) for each in kin.values() if fold(name) == folded)
        kinds: list[tuple[str, str, Callable[[str], Iterable[str]]]] = [
            ("messages", "bundled message", lambda name: definitions.message_lines(name, self._library)),
            (
                "procedures",
                "bundled procedure",
                lambda name: definitions.procedure_lines(name, self._library),
            ),
            ("states", "key of a state", lambda name: ()),
            ("objects", "kind of object on the DMI", object_lines),
            ("euroradio", "key for the radio", radio_key_lines),
        ]
        for kind, what, more in kinds:
            for name in (each for each in self._names(kind) if fold(each) == folded):
                summary = wrap(self._summary(kind, name), WIDTH, break_on_hyphens=False)
                yield [f"{name}: a {what}", *summary, *more(name)]

    def _unknown(self, name: str) -> Mistake:
        for what, keys in _IN_THE_MANUAL.items():
            if fold(name) in map(fold, keys):
                return Mistake(Place(name), f"this is {what}, which docs/writing-cases.md explains")
        names = [
            *_HEADINGS,
            *reversed(self._titles),
            *(each for kind in _HEADINGS for each in self._names(kind)),
        ]
        by_fold, folded = {fold(each): each for each in names}, fold(name)
        near = [
            each
            for each in names
            if folded.isdecimal() and fold(each).lstrip("abcdefghijklmnopqrstuvwxyz") == folded
        ]
        if not near:
            near += [f"{each.name} ({each.title})" for each in self._tables if folded in fold(each.title)]
            near += [by_fold[each] for each in difflib.get_close_matches(folded, by_fold, cutoff=0.7)]
            near += [each for key, each in by_fold.items() if folded in key]
        hint = f"did you mean {', '.join(list(dict.fromkeys(near))[:_MAX_SUGGESTED])}?"
        kinds = f"these list the names: {', '.join(_HEADINGS)}"
        return Mistake(Place(name), f"nothing has this name; {hint if near else kinds}")

    def describe(self, name: str = "") -> str:
        """Without a name, all that the lab itself has named. Raises Mistake."""
        folded = fold(name)
        parts: list[Iterable[str]]
        if not folded:
            parts = [
                *map(self._listing, _OF_THE_LAB),
                [_MORE],
            ]
        elif kinds := [kind for kind in _HEADINGS if folded in (kind, kind.removesuffix("s"))]:
            parts = [self._listing(kinds[0])]
        else:
            parts = list(self._entries(folded)) or list(self._entries(folded.replace("packet", "p", 1)))
        if not parts:
            raise self._unknown(name)
        return "\n\n".join("\n".join(lines) for lines in parts)
