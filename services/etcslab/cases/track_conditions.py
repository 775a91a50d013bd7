"""A check of what the on-board tells the train of a track condition (026 §5.20)."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from etcslab.cases.conditions import Condition, read_condition
from etcslab.cases.patterns import EventPattern
from etcslab.cases.readers import reader_of, value_words
from etcslab.cases.scope import Scope
from etcslab.observation.observation import Observation
from labcore.events.train import CONDITION_VARIABLES, TrackConditionKind, TrackConditionOutput
from labcore.files.mistakes import located
from labcore.files.models import choose, words_of
from labcore.files.nodes import Map

_UNITS = {"to_start": "m", "to_end": "m"}
_WORDS: dict[str, Any] = {
    "track_condition": words_of(TrackConditionKind),
    **dict.fromkeys((*_UNITS, *CONDITION_VARIABLES), int),
}


def _values(output: TrackConditionOutput) -> dict[str, Any]:
    """As a case names them. Distances are in whole metres."""
    distances = {"to_start": output.to_start_mm, "to_end": output.to_end_mm}
    return {
        "track_condition": output.condition,
        **{name: None if mm is None else round(mm / 1000) for name, mm in distances.items()},
        **{name: getattr(output, name.lower()) for name in CONDITION_VARIABLES},
    }


def _words(values: Mapping[str, object]) -> str:
    return f"the train is told {{{', '.join(f'{name}: {each}' for name, each in values.items())}}}"


@dataclass
class TrackConditionPattern(EventPattern):
    conditions: Mapping[str, Condition]

    @property
    def words(self) -> str:
        return _words({name: each.words for name, each in self.conditions.items()})

    @property
    def detail(self) -> int:
        return len(self.conditions)

    def may_be(self, kind: TrackConditionKind) -> bool:
        return self.conditions["track_condition"].holds(kind, {})

    def match(self, seen: Observation, captured: dict[str, int], claimed: Collection[int]) -> set[int] | None:
        if claimed or not isinstance(seen.event, TrackConditionOutput):
            return None
        values = _values(seen.event)
        return {0} if all(each.holds(values[name], {}) for name, each in self.conditions.items()) else None

    def resembles(self, seen: Observation) -> bool:
        event = seen.event
        return isinstance(event, TrackConditionOutput) and self.may_be(event.condition) and not seen.claimed

    def contradicts(self, seen: Observation) -> bool:
        """The distances come again and again, so one with other values is no wrong answer."""
        return False

    def describe(self, seen: Observation) -> str:
        assert isinstance(seen.event, TrackConditionOutput)
        told = {name: each for name, each in _values(seen.event).items() if each is not None}
        return _words({name: value_words(each, _UNITS.get(name, "")) for name, each in told.items()})


def read_track_condition(node: Map, scope: Scope) -> TrackConditionPattern:
    conditions = {}
    for key, value in node.items():
        with located(node.places[key]):
            name = choose(key, {each: each for each in _WORDS}, "part of a track condition's output")
        reader = reader_of(_WORDS[name], name, scope, _UNITS.get(name, ""))
        spell = partial(value_words, unit=_UNITS.get(name, ""))
        conditions[name] = read_condition(value, node.places[key], scope, name, *reader, spell)
    return TrackConditionPattern(conditions)
