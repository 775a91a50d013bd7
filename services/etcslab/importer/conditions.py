"""The variants of a case, its starting and end conditions, and its constraints."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from itertools import pairwise
from typing import Any, NamedTuple

from ertms.modes import Level, Mode
from etcslab.importer import modes
from etcslab.importer.draft import Draft, UnsettledError
from etcslab.importer.patterns import WORD, words_in
from etcslab.importer.phrases import filled, read_phrases
from etcslab.importer.reading.rows import Row, single_spaced
from etcslab.importer.reading.source import Passage, Segment, passage_of
from etcslab.importer.tables import Condition

_NOT_RELEVANT = re.compile(r"not relevant\b", re.IGNORECASE)
_NUMBERED: dict[str, type[IntEnum]] = {"mode": Mode, "level": Level}
_VARIANT_NAMES = {"stm": "state"}
_TITLES = {"start": "starting conditions", "end": "end conditions"}


class _Printed(NamedTuple):
    name: str
    value: str
    """The printed value. Where the document's columns were lost, it includes the comment."""
    comment: str
    passage: Passage


def _after(words: Sequence[str], text: str) -> str | None:
    """The rest of a text that begins with these words."""
    found, end = WORD.finditer(text), 0
    for word in words:
        if not (token := next(found, None)) or token[0].lower() != word:
            return None
        end = token.end()
    return text[end:] if words else None


def _printed(rows: Sequence[Row], known: Sequence[Condition]) -> Iterator[_Printed]:
    """Yields the printed conditions. Where the columns were lost, one lasts from a known name to the next."""
    names = sorted(
        ((name, words_in(name)) for each in known for name in each.name), key=lambda each: -len(each[1])
    )
    starts: list[tuple[int, str]] = []
    for index, row in enumerate(rows):
        words = words_in(" ".join(each.text for each in rows[index : index + 3]))
        name = next((name for name, own in names if own and words[: len(own)] == own), "")
        if name or row.tabular or not starts or rows[index - 1].tabular:
            starts.append((index, name))
    for (index, name), (end, _) in pairwise([*starts, (len(rows), "")]):
        row, passage = rows[index], passage_of(rows[index:end])
        if row.tabular:
            yield _Printed(
                single_spaced(row.cells[0]),
                single_spaced(row.cells[1]),
                single_spaced(" ".join(row.cells[2:])),
                passage,
            )
        else:
            yield _Printed(name, (_after(words_in(name), passage.text) or "").lstrip(")|: "), "", passage)


@dataclass
class Conditions:
    draft: Draft
    pairs: list[tuple[Level, Mode]] = field(default_factory=list)
    choices: dict[str, list[Any]] = field(default_factory=dict)
    """The alternatives among the starting conditions. Each is an execution."""
    states: dict[str, dict[str, Any]] = field(default_factory=lambda: {"start": {}, "end": {}})

    @property
    def variants(self) -> Any:
        by_level = defaultdict(list)
        for level, mode in self.pairs:
            by_level[level.name].append(mode.name)
        return [
            {"level": level, "mode": own} | self.choices for level, own in by_level.items()
        ] or self.choices

    @property
    def exclusions(self) -> list[dict[str, Any]]:
        return [
            {
                "when": {"level": level.name, "mode": mode.name},
                "reason": f"level {level.name} has no mode {mode.name} (SUBSET-026 §4.4)",
            }
            for level, mode in self.pairs
            if not modes.exists(level, mode)
        ]

    def read(self) -> None:
        draft, source = self.draft, self.draft.source
        if source.sequence:
            self._read_pairs(source.combinations or Passage("", source.heading.position))
        for phase, rows in (("start", source.start), ("end", source.end)):
            if not rows:
                draft.leave_open(
                    _TITLES[phase], source.heading, "the document has none, or their table is damaged"
                )
            for printed in _printed(rows or (), draft.tables.conditions):
                try:
                    self._read_row(phase, printed)
                except UnsettledError as error:
                    draft.leave_open(_TITLES[phase], printed.passage, str(error))
        for passage in source.constraints:
            try:
                self._read_prose("start", passage.text)
            except UnsettledError as error:
                draft.leave_open("constraints", passage, str(error))
        for phase, state in self.states.items():
            for key, value in draft.tables.entries(phase).items():
                if state.get(key, value) != value:
                    draft.choices.append(
                        f"The {_TITLES[phase]} have {key} as the tables give it, not as {state[key]}."
                    )
                state[key] = value

    def _read_pairs(self, passage: Passage) -> None:
        try:
            self.pairs = modes.read_combinations(passage.text)
        except ValueError as error:
            self.draft.leave_open("levels and modes", passage, str(error))
            return
        self.states["start"] |= {"level": "$level", "mode": "$mode"}
        for level in Level:
            if absent := [
                mode.name for own, mode in self.pairs if own is level and not modes.exists(level, mode)
            ]:
                words = (
                    f"level {level.name} has no mode {', '.join(absent)} (026 §4.4); that is not applicable"
                )
                self.draft.report("levels and modes", passage, words)

    def _set(self, phase: str, key: str, value: Any) -> None:
        if self.states[phase].setdefault(key, value) != value:
            raise UnsettledError(f"{key} is already {self.states[phase][key]}")

    def _read_prose(self, phase: str, text: str) -> None:
        reading = read_phrases([Segment(text)], self.draft.tables, {"state", "needs"}, {})
        if unknown := reading.unknown(self.draft.tables):
            raise UnsettledError(unknown)
        self.draft.take_needs(reading)
        for phrase, slots, _ in reading.said:
            for key, value in filled(phrase.state, slots).items():
                self._set(phase, key, value)

    def _read_row(self, phase: str, printed: _Printed) -> None:
        name = words_in(printed.name)
        known = [each for each in self.draft.tables.conditions if name in map(words_in, each.name)]
        if irrelevant := _NOT_RELEVANT.match(printed.value):
            self._read_prose(phase, f"{printed.value[irrelevant.end() :]} {printed.comment}")
            return
        if known and self.draft.source.sequence and known[0].key in set(name[-1:]) & set(_NUMBERED):
            self._read_numbered(phase, known[0].key, printed)
            return
        for condition in known:
            values, rest = self._values(phase, condition, printed.value)
            if not values:
                continue
            if not condition.key:
                # Without cells, the rest may hold a row of an unknown name.
                self._read_prose(phase, rest)
                self.draft.choices.append(
                    f"Of the {_TITLES[phase]}, this is not observed: {printed.passage.text}"
                )
                return
            self._read_prose(phase, f"{rest} {printed.comment}")
            self._set(phase, condition.key, self._one_or_more(phase, condition.key, values))
            return
        raise UnsettledError("no entry under `conditions` has this name and value")

    def _one_or_more(self, phase: str, key: str, values: list[Any]) -> Any:
        if len(values) == 1 or phase == "end":
            return values if len(values) > 1 else values[0]
        self.choices[_VARIANT_NAMES.get(key, key)] = values
        return f"${_VARIANT_NAMES.get(key, key)}"

    @staticmethod
    def _values(phase: str, condition: Condition, text: str) -> tuple[list[Any], str]:
        """The values with which the text begins, as in `CS/HS`, and its rest."""
        spellings = condition.values | (
            {"unchanged": "unchanged"} if phase == "end" and condition.key else {}
        )
        values: list[Any] = []
        while not values or (separator := re.match(r" ?(?:[/,]|or\b)", text)):
            onward = text[separator.end() :] if values and separator else text
            rests = (
                (_after(words_in(each), onward), each) for each in sorted(spellings, key=len, reverse=True)
            )
            rest, spelling = next(((rest, each) for rest, each in rests if rest is not None), (None, ""))
            if rest is None:
                break
            values, text = [*values, spellings[spelling]], rest
        return [value for index, value in enumerate(values) if value not in values[:index]], text

    def _read_numbered(self, phase: str, key: str, printed: _Printed) -> None:
        """Reads a list of modes or levels.

        SUBSET-076 prints both numbers and names, and its combinations decide between them.
        """
        kind, about = _NUMBERED[key], _TITLES[phase]
        combined = {pair[kind is Mode] for pair in self.pairs}
        if phase == "end" and printed.value.lower() == "unchanged":
            self._set(phase, key, "unchanged")
            return
        try:
            numbers = modes.numbers_in(printed.value, kind)
            names = modes.names_in(printed.comment, kind) or numbers
        except ValueError as error:
            raise UnsettledError(str(error)) from None
        for words, differing in (
            ("the numbers omit", set(names) - set(numbers)),
            ("the names omit", set(numbers) - set(names)),
            (
                "the list and the combinations differ in",
                set(names) ^ combined if phase == "start" and combined else (),
            ),
        ):
            if listed := ", ".join(f"{each.value} ({each.name})" for each in sorted(differing)):
                self.draft.report(about, printed.passage, f"of the {key}s, {words} {listed}")
        if phase == "start":
            return
        if not names or (set(names) != set(numbers) and set(names) != combined):
            if key in self.draft.tables.entries("end"):
                return
            raise UnsettledError(f"its numbers and its names disagree; give {key} under `end` in a table")
        self._set(phase, key, self._one_or_more(phase, key, [each.name for each in names]))
