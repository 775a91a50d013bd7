"""Keeps what calls of procedures unfolded to, so that the same call is planned once.

A call is the same if it has the same key, and if the execution gives the same answers to all that the first
call asked. So a case's own message, or a lab file's procedure, unfolds again just the calls that reach it.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from copy import copy
from typing import Any, NamedTuple

from etcslab.cases.context import Context, Question
from etcslab.cases.model import ProcedureModel
from etcslab.cases.plan import Step
from etcslab.cases.scope import Scope
from etcslab.cases.size_limit import size_of
from labcore.files.mistakes import Mistake
from labcore.files.nodes import Map, Seq

MAX_KEPT = 4_000_000
"""The size of the store, in the characters of the unfolding limit. A full store begins again."""
_MAX_OF_KEY = 16


class _Progress(NamedTuple):
    """What earlier steps leave for later ones, besides marks."""

    serial: int
    captures: frozenset[str]
    rules: frozenset[str]
    balise_groups: tuple[tuple[str, int], ...]

    @classmethod
    def of(cls, context: Context) -> _Progress:
        groups = tuple(context.balise_groups.items())
        return cls(context.serial, frozenset(context.captures), frozenset(context.rules), groups)

    def restore(self, context: Context) -> None:
        context.serial, context.balise_groups = self.serial, dict(self.balise_groups)
        context.captures, context.rules = set(self.captures), set(self.rules)


class _Unfolded(NamedTuple):
    procedure: ProcedureModel
    """Held, so that no other takes its `id`."""
    answers: dict[Question, Any]
    steps: list[Step]
    marks: dict[str, str]
    progress: _Progress
    warnings: list[Mistake]
    characters: int
    visited: int


def _exact(value: Any) -> tuple[Any, ...]:
    """Tells 1 from true, and a mapping from its like on another line."""
    if isinstance(value, Map | Seq):
        parts = value.items() if isinstance(value, Map) else value
        return type(value), value.place, tuple(value.places.values()), tuple(map(_exact, parts))
    if isinstance(value, dict | list | tuple):
        return type(value), tuple(map(_exact, value.items() if isinstance(value, dict) else value))
    return type(value), value


def _is_same(old: Any, new: Any) -> bool:
    """Whether two answers are the same.

    A definition equals only itself, since a changed file gives new ones.
    """
    if old is new:
        return True
    if isinstance(old, tuple) and isinstance(new, tuple):
        return len(old) == len(new) and all(map(_is_same, old, new))
    return (
        type(old) is type(new) and not isinstance(old, Map | Seq | ProcedureModel) and repr(old) == repr(new)
    )


def _serves(known: _Unfolded, context: Context) -> bool:
    """Whether a kept call can be reused.

    Unfolding would ask the same up to the first answer that differs, so asking leaves no stray note.
    """
    try:
        return all(_is_same(old, context.ask(read, *about)) for (read, about), old in known.answers.items())
    except ValueError:
        return False


def _copied(step: Step) -> Step:
    """Copies the steps, since a run tells them apart by identity.

    It changes no input or check, so plans share those.
    """
    return Step(**vars(step))


class Unfoldings:
    def __init__(self) -> None:
        self._known: dict[Hashable, tuple[_Unfolded, ...]] = {}
        self._characters = 0

    def _keep(self, key: Hashable, unfolded: _Unfolded, characters: int) -> None:
        self._characters += characters
        if self._characters > MAX_KEPT:
            self._known, self._characters = {}, characters
        self._known[key] = (unfolded, *self._known.get(key, ()))[:_MAX_OF_KEY]

    def unfold(
        self,
        procedure: ProcedureModel,
        arguments: dict[str, Any],
        nesting: Hashable,
        scope: Scope,
        read_steps: Callable[[], list[Step]],
    ) -> list[Step]:
        """The steps of a call, with all their effects on `scope`, which is the scope inside the call."""
        context, size_limit = scope.context, scope.context.size_limit
        surroundings = (
            *context.globals.items(),
            _exact(scope.parameters["stm"]),
            *scope.marks.visible().items(),
            *(promise[:2] for promise in scope.marks.promised.values()),
        )
        key = id(procedure), _exact(arguments), nesting, surroundings, _Progress.of(context)
        for known in self._known.get(key, ()):
            # A call that passes a limit is read again, to name the line at which it does.
            if (
                known.characters <= size_limit.characters
                and known.visited <= size_limit.steps
                and _serves(known, context)
            ):
                size_limit.characters -= known.characters
                size_limit.steps -= known.visited
                context.warnings += known.warnings
                known.progress.restore(context)
                scope.marks.keys |= known.marks
                return list(map(_copied, known.steps))
        asked, warned, before = len(context.answers), len(context.warnings), copy(size_limit)
        steps = read_steps()
        characters, visited = before.characters - size_limit.characters, before.steps - size_limit.steps
        unfolded = _Unfolded(
            *(procedure, dict(context.answers[asked:]), list(map(_copied, steps)), dict(scope.marks.keys)),
            *(_Progress.of(context), context.warnings[warned:], characters, visited),
        )
        self._keep(key, unfolded, characters + size_of([arguments, scope.marks.visible()]))
        return steps
