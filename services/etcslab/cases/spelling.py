"""Finds a `when` or `depending_on` whose value its parameter can never have.

Such a condition leaves out its step, or rules out its case, and nothing in a run would show it. The files are
read as they stand, so a condition that no execution reaches is checked too.
"""

from __future__ import annotations

import dataclasses
import difflib
import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from enum import Enum
from typing import Any, NamedTuple, TypeAlias, get_args

from ertms.modes import Level, Mode
from ertms.stm.connections import Party
from ertms.stm.states import StateOrder
from etcslab.cases.library import PREPARE, Library, is_shared
from etcslab.cases.loops import RANGE, columns_of
from etcslab.cases.model import CaseFile, Definitions
from etcslab.cases.scope import DEPENDS
from etcslab.observation.signals import SIGNALS
from labcore.files.mistakes import Findings, Mistake, Place, suggest
from labcore.files.models import fold, listed, words_of
from labcore.files.nodes import Map, place_of
from labcore.labfile.options import OnboardOptions, RbcOptions, StmOptions

Parameter: TypeAlias = tuple[str, str]
"""The procedure or message that has it, or "" for the case, and its name."""

_REFERENCE = re.compile(r"\$(?:\{(\w+)\}|([A-Za-z_]\w*))")
_NUMBER = "a number"
_UNKNOWN = "*"
"""Stands for a name that is known only once parameters are filled in."""


def _words_in(kind: Any) -> list[str]:
    if isinstance(kind, type):
        return list(words_of(kind)) if issubclass(kind, Enum) else _PLAIN.get(kind, [])
    return [str(kind)] if isinstance(kind, str | int) else [w for k in get_args(kind) for w in _words_in(k)]


_PLAIN: dict[type, list[str]] = {bool: ["true", "false"], int: [_NUMBER]}
_SET_BY_THE_LAB = {
    "side": [each.value for each in Party],
    "baseline": ["2", "3"],
    **dict.fromkeys(("option_safety_user", "option_test_adaptor"), _PLAIN[bool]),
    **{name: [_NUMBER] for name in ("x", "y", "z", "n", "stm")},
    **{
        f"option_{field.name}": _words_in(field.type)
        for options in (RbcOptions, OnboardOptions, StmOptions)
        for field in dataclasses.fields(options)
    },
}
_VOCABULARIES = [
    frozenset(map(fold, words))
    for words in (
        [_NUMBER],
        words_of(Mode),
        words_of(Level),
        [*words_of(StateOrder), *SIGNALS["stm"].words],  # type: ignore[misc]
        *_SET_BY_THE_LAB.values(),
        *(signal.words for signal in SIGNALS.values() if isinstance(signal.words, dict)),
    )
]
"""Sets of words that belong together. Whoever calls a shared procedure with FS may call it with OS."""
_NEUTRAL = frozenset({"any", "none"})


def _kind(word: str) -> str:
    return fold(_NUMBER if re.fullmatch(r"-?[0-9]+", word) else word)


def _kindred(word: str, others: Collection[str]) -> bool:
    kinds = set(map(_kind, others))
    return any(_kind(word) in words and not words.isdisjoint(kinds) for words in _VOCABULARIES)


def _is_common(word: str) -> bool:
    return fold(word) in _NEUTRAL or _kindred(word, [word])


def _is_near(word: str, others: Collection[str]) -> bool:
    return bool(difflib.get_close_matches(fold(word), list(map(fold, others)), cutoff=0.7))


class Word(NamedTuple):
    text: str
    place: Place
    in_step: bool = False
    """The word is in the `when` of a step."""


def _leaves(node: Any, place: Place) -> Iterator[Word]:
    if isinstance(node, dict):
        for key in node:
            yield from _leaves(node[key], place_of(node, key, place)) if key != DEPENDS else ()
    elif isinstance(node, list):
        yield from (word for item, at in listed(node, place) for word in _leaves(item, at))
    elif node is not None:
        yield Word(str(node).lower() if isinstance(node, bool) else str(node), place)


class _Parameters:
    """What some definitions give to each parameter, and what their conditions compare it with."""

    def __init__(self, sources: list[Definitions]) -> None:
        self.given: dict[Parameter, list[Word]] = defaultdict(list)
        self.compared: dict[Parameter, list[Word]] = defaultdict(list)
        self.variants: set[Parameter] = set()
        self._passed: dict[Parameter, set[Parameter]] = defaultdict(set)
        self._unknown: set[Parameter] = {(PREPARE, _UNKNOWN)}
        self._messages: set[str] = set()
        self._bundled: set[str] = set()
        for source in sources:
            for key in source.given():
                node = source.raw(key)
                for name, body in node.items() if key in ("messages", "procedures") and node else ():
                    self._messages |= {fold(name)} if key == "messages" else set()
                    self._bundled |= {fold(name)} if is_shared(source.where()) else set()
                    self._read(body, fold(name))
                if key not in ("messages", "procedures"):
                    self._read_entry(key, node, "", Map(source.where()))

    def _read(self, node: Any, owner: str, *, in_step: bool = True) -> None:
        if isinstance(node, list):
            for item in node:
                self._read(item, owner, in_step=in_step)
        if not isinstance(node, Map):
            return
        if subject := _REFERENCE.fullmatch(str(node.get(DEPENDS))):
            self.compared[owner, (subject[1] or subject[2]).lower()] += [
                Word(text, node.places[key])
                for key in node
                if key not in (DEPENDS, "otherwise")
                for text in str(key).split("/")
            ]
        for key, value in node.items():
            if str(key).lower() == "when" and isinstance(value, Map):
                for name in value:
                    words = _leaves(value[name], value.places[name])
                    self.compared[owner, str(name).lower()] += [
                        word._replace(in_step=in_step) for word in words if "$" not in word.text
                    ]
            self._read_entry(str(key).lower(), value, owner, node)

    def _read_entry(self, key: str, value: Any, owner: str, around: Map) -> None:
        if key in ("variants", "parameters", "for_each"):
            for group, _ in listed(value, around.place):
                self._give(owner, group, owner)
                if key == "variants" and isinstance(group, dict):
                    self.variants |= {(owner, str(name).lower()) for name in group}
        elif key == "with":
            called = next((each for k, each in around.items() if str(k).lower() in ("use", "message")), "$")
            known = isinstance(called, str) and "$" not in called
            self._give(fold(called) if known else _UNKNOWN, value, owner)
        self._read(value, owner, in_step=key != "not_applicable")

    def _give(self, to: str, values: Any, giver: str) -> None:
        if not isinstance(values, Map) or DEPENDS in values:
            self._unknown |= {(to, _UNKNOWN)} if values else set()
            return
        for name, value in values.items():
            if len(columns := columns_of(name)) > 1:
                self._unknown |= {(to, column.lower()) for column in columns}
                continue
            parameter = to, _UNKNOWN if "$" in str(name) else str(name).lower()
            self.given[parameter] += []
            for word in _leaves(value, values.places[name]):
                if reference := _REFERENCE.fullmatch(word.text):
                    self._passed[parameter].add((giver, (reference[1] or reference[2]).lower()))
                elif "$" in word.text or RANGE.fullmatch(word.text) or _UNKNOWN in parameter:
                    self._unknown.add(parameter)
                else:
                    self.given[parameter].append(word)

    def set_by_the_lab(self, parameter: Parameter) -> list[str] | None:
        return None if parameter in self.given else _SET_BY_THE_LAB.get(parameter[1])

    def values(self, parameter: Parameter) -> list[Word] | None:
        """All values that the parameter may be given. None where that cannot be told."""
        words, sources = [], [parameter]
        for owner, name in sources:
            unknown = {(owner, name), (owner, _UNKNOWN), (_UNKNOWN, name), (_UNKNOWN, _UNKNOWN)}
            if not self._unknown.isdisjoint(unknown) or self._passed.get((_UNKNOWN, name)):
                return None
            found = self._passed.get((owner, name), set())
            if fixed := self.set_by_the_lab((owner, name)):
                words += [Word(text, Place("")) for text in fixed]
            elif (owner, name) not in self.given and owner in self._messages:
                # A message also sees the parameters of whatever uses it.
                found = {each for each in self.given if each[1] == name and each[0] not in self._bundled}
            words += self.given.get((owner, name), ())
            sources += sorted(found - set(sources))
        return words


def _is_users(word: Word) -> bool:
    return bool(word.place.file) and not is_shared(word.place)


def _has(texts: Collection[str], word: str) -> bool:
    return not {fold(word), _kind(word)}.isdisjoint(map(fold, texts))


class _Spelling:
    def __init__(self, case: CaseFile, library: Library) -> None:
        self._file = case.where().file
        self._parameters = _Parameters(library.sources)

    def _stray(
        self, parameter: Parameter, word: Word, values: list[str], unnamed: list[str]
    ) -> Mistake | None:
        """Judges a word that is never given.

        Raises where it is surely wrong, and otherwise may give a warning.
        """
        name, own = parameter[1], word.place.file == self._file
        hint = suggest(word.text, values)
        if parameter in self._parameters.variants and word.in_step:
            raise Mistake(word.place, f"no variant has {name}: {word.text}{hint}")
        mistake = Mistake(word.place, f"{name} is never {word.text}{hint}")
        if self._parameters.set_by_the_lab(parameter):
            raise mistake
        if not (fold(word.text) in _NEUTRAL or _kindred(word.text, values)):
            foreign = all(map(_is_common, values)) and not _is_common(word.text)
            near = _is_near(word.text, values if foreign else unnamed)
            # A procedure file may serve other cases, which give it words of their own.
            if near or (own and (foreign or unnamed)):
                raise mistake
        return mistake if own else None

    def warnings(self, findings: Findings) -> Iterator[Mistake]:
        for parameter, compared in list(self._parameters.compared.items()):
            given = self._parameters.values(parameter)
            if not given:
                continue
            values, named = list(dict.fromkeys(word.text for word in given)), [word.text for word in compared]
            unnamed = [text for text in values if not _has(named, text)]
            for word in filter(_is_users, compared):
                if not _has(values, word.text):
                    with findings:
                        yield from filter(None, [self._stray(parameter, word, values, unnamed)])
            for word in filter(_is_users, given) if all(map(_is_common, named)) else ():
                if not _is_common(word.text) and _is_near(word.text, named):
                    hint = suggest(word.text, named)
                    findings.add(Mistake(word.place, f"no condition knows {parameter[1]}: {word.text}{hint}"))


def misspellings(case: CaseFile, library: Library, findings: Findings) -> list[Mistake]:
    """Adds the words that are surely wrong to the findings. Gives warnings of those that may be meant."""
    return list(_Spelling(case, library).warnings(findings))
