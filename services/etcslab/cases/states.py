"""Conditions on the state of the bench, and on the objects that the DMI shows."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, IntEnum
from functools import partial
from math import ceil, floor
from typing import Any

from ertms.values import value_class
from etcslab.cases.conditions import Condition, is_wildcard, read_condition
from etcslab.cases.expressions import Kind, parse
from etcslab.cases.library import mapping
from etcslab.cases.limits import CALCULATED
from etcslab.cases.quantities import has_unit, read_amount
from etcslab.cases.scope import Scope
from etcslab.observation.signals import SIGNALS, State, signal_key, signal_value
from labcore.events.display import Action, DisplayObject, ObjectKind
from labcore.files.mistakes import Findings, Mistake, Place, located
from labcore.files.models import choose, fold, listed, words_of
from labcore.files.nodes import Map
from labcore.files.quantities import spelled_integer, whole_number

_BOOLEANS = {"true": True, "false": False, "on": True, "off": False, "applied": True, "released": False}


def _number(scope: Scope, unit: str, node: Any) -> int | None:
    if fold(node) == "none":
        return None
    value = spelled_integer(str(node))
    if value is not None:
        return value
    if unit and has_unit(str(node)):
        amount = read_amount(str(node), unit, scope)
        if amount.denominator != 1:
            raise ValueError(
                f"it is in whole {unit}; the nearest are {floor(amount)} and {ceil(amount)} {unit}"
            )
        return int(amount)
    expression = parse(node, scope, Kind.NUMBER)
    if expression.captures:
        raise ValueError("a captured value cannot stand in a state")
    return expression.constant()


def reader_of(
    words: Any, name: str, scope: Scope, unit: str = ""
) -> tuple[Callable[[Any], Any], tuple[str, ...]]:
    if words is int:
        return partial(_number, scope, unit), ("not", "min", "max")
    if words is str:
        return str, ("not", "contains")
    choices = _BOOLEANS if words is bool else {**words, "none": words.get("none")}
    return lambda node: choose(node, choices, f"value of {name}"), ("not",)


def value_words(value: Any, unit: str = "") -> str:
    if unit and value is not None:
        return f"{value} {unit}"
    if isinstance(value, Enum):
        return value.name if isinstance(value, IntEnum) else str(value.value)
    return str(value).lower() if value is None or isinstance(value, bool) else str(value)


_OBJECT_FIELDS: dict[str, tuple[str, Any]] = {
    "kind": ("kind", words_of(ObjectKind)),
    "text": ("text", str),
    "value": ("value", str),
    "stm": ("nid_stm", int),
    "identifier": ("identifier", int),
    "position": ("position", int),
    "attribute": ("attribute", int),
    "choices": ("choices", list),
}


def object_words(shown: DisplayObject) -> str:
    values = {name: getattr(shown, attribute) for name, (attribute, _) in _OBJECT_FIELDS.items()}
    values["choices"] = "/".join(shown.choices)
    return (
        "{"
        + ", ".join(f"{name}: {value_words(each)}" for name, each in values.items() if each not in ("", None))
        + "}"
    )


@value_class
class ObjectPattern:
    conditions: Mapping[str, Condition]
    words: str

    def holds(self, shown: DisplayObject) -> bool:
        return all(condition.holds(getattr(shown, name), {}) for name, condition in self.conditions.items())

    def is_kind_of(self, shown: DisplayObject) -> bool:
        return "kind" not in self.conditions or self.conditions["kind"].holds(shown.kind, {})


def read_object(node: Any, place: Place, scope: Scope) -> ObjectPattern:
    """Reads the pattern of an object on the DMI. A bare word is its kind."""
    entries = mapping(node, place, "an object") if isinstance(node, dict) else None
    conditions, words = {}, []
    for name, value in entries.items() if entries is not None else [("kind", node)]:
        at = entries.places[name] if entries else place
        with located(at):
            attribute, kind = choose(name, _OBJECT_FIELDS, "property of a display object")
        if kind is list:
            choices = tuple(str(each) for each, _ in listed(value, at))
            conditions[attribute] = Condition("/".join(choices), (choices,))
        else:
            conditions[attribute] = read_condition(
                value, at, scope, name, *reader_of(kind, name, scope), value_words
            )
        words.append(f"{name}: {conditions[attribute].words}")
    return ObjectPattern(conditions, "{" + ", ".join(words) + "}")


class UnobservedError(Exception):
    """The answer depends on signals that no interface shows. The arguments name them."""

    def __str__(self) -> str:
        return f"no interface has shown {' or '.join(f'`{key}`' for key in self.args)}"


def _is_as_in(start: State, key: str, value: Any) -> bool:
    return bool(value == signal_value(start, key))


def _has(test: Callable[[Any], bool], wanted: bool, items: Iterable[Any]) -> bool:
    return any(map(test, items)) == wanted


@dataclass
class StatePattern:
    conditions: dict[str, Condition] = field(default_factory=dict)
    unchanged: list[str] = field(default_factory=list)
    objects: list[tuple[bool, ObjectPattern]] = field(default_factory=list)
    """Whether each is to be shown or not."""
    offers: list[tuple[bool, Action]] = field(default_factory=list)
    is_calculated: bool = False
    """It asks for the release speed that the lab calculates, which is known only when its check opens."""

    def with_release_speed(self, lowest: int, highest: int) -> StatePattern:
        condition = Condition(f"{CALCULATED}, from {lowest} to {highest} km/h", low=lowest, high=highest)
        return replace(self, conditions=self.conditions | {"release_speed": condition})

    @property
    def words(self) -> str:
        return ", ".join(
            [
                *(f"{key}: {condition.words}" for key, condition in self.conditions.items()),
                *(f"{key}: unchanged" for key in self.unchanged),
                *(f"the DMI shows {'no ' * (not shown)}{each.words}" for shown, each in self.objects),
                *(f"the DMI offers {'no ' * (not offered)}{action}" for offered, action in self.offers),
            ]
        )

    def _parts(self, start: State) -> Iterator[tuple[str, Callable[[Any], bool]]]:
        """Yields each signal that the pattern reads, with the test of its value."""
        for key, condition in self.conditions.items():
            yield key, partial(condition.holds, captured={})
        for key in self.unchanged:
            yield key, partial(_is_as_in, start, key)
        for shown, each in self.objects:
            yield "objects", partial(_has, each.holds, shown)
        for offered, action in self.offers:
            yield "offers", partial(_has, action.__eq__, offered)

    def holds(self, state: State, start: State) -> bool:
        """Raises UnobservedError, unless a part that is known already rules it out."""
        unknown = []
        for key, test in self._parts(start):
            try:
                if not test(signal_value(state, key)):
                    return False
            except KeyError:
                unknown.append(key)
        if unknown:
            raise UnobservedError(*dict.fromkeys(unknown))
        return True

    def observed(self, state: State, start: State) -> str:
        def words(state: State, key: str) -> str:
            if key not in state and " " not in key:
                return "not observed"
            return value_words(signal_value(state, key), SIGNALS[key.partition(" ")[0]].unit)

        parts = [f"{key}: {words(state, key)}" for key in self.conditions]
        parts += [f"{key}: {words(state, key)} (at the start {words(start, key)})" for key in self.unchanged]
        if self.objects and "objects" in state:
            shown = [each for each in state["objects"] if any(p.is_kind_of(each) for _, p in self.objects)]
            parts.append(f"the DMI shows {'; '.join(map(object_words, shown)) or 'no such object'}")
        if self.offers and "offers" in state:
            parts.append(f"the DMI offers {', '.join(state['offers']) or 'nothing'}")
        return ", ".join(parts)


_KEYS = {name: name for name in (*SIGNALS, "stms", "shows", "shows_no", "offers", "offers_no")}


def by_nid_stm(node: Any, place: Place) -> Map:
    given = mapping(node, place, "stms")
    stms = Map(given.place)
    for key, own in given.items():
        nid_stm, at = whole_number(str(key)), given.places[key]
        if nid_stm is None:
            raise Mistake(at, f"{key} is no NID_STM; write a number, or $X, $Y or $Z")
        if nid_stm in stms:
            raise Mistake(at, f"STM {nid_stm} is given twice")
        stms.put(nid_stm, own, at)
    return stms


def _add(pattern: StatePattern, name: str, node: Any, place: Place, scope: Scope) -> None:
    if name == "stms":
        stms = by_nid_stm(node, place)
        for nid_stm, own in stms.items():
            at = stms.places[nid_stm]
            inner = scope.with_parameters({"stm": nid_stm})
            if isinstance(own, dict) and "not" not in own:
                read_state(own, at, inner, pattern)
            elif not is_wildcard(own):
                _add(pattern, "stm", own, at, inner)
    elif name in ("shows", "shows_no"):
        pattern.objects += [
            (name == "shows", read_object(each, at, scope)) for each, at in listed(node, place)
        ]
    elif name in ("offers", "offers_no"):
        for each, at in listed(node, place):
            with located(at):
                pattern.offers.append((name == "offers", choose(each, words_of(Action), "driver's action")))
    elif name == "release_speed" and isinstance(node, str) and fold(node) == CALCULATED:
        pattern.conditions[name], pattern.is_calculated = Condition(CALCULATED), True
    elif isinstance(node, str) and fold(node) == "unchanged":
        pattern.unchanged.append(signal_key(name, scope.nid_stm))
    else:
        unit = SIGNALS[name].unit
        reader = reader_of(SIGNALS[name].words, name, scope, unit)
        pattern.conditions[signal_key(name, scope.nid_stm)] = read_condition(
            node, place, scope, name, *reader, partial(value_words, unit=unit)
        )


def read_state(node: Any, place: Place, scope: Scope, pattern: StatePattern | None = None) -> StatePattern:
    pattern = pattern or StatePattern()
    entries = mapping(node, place, "a state")
    findings = Findings()
    for key, value in entries.items():
        with findings:
            with located(entries.places[key]):
                name = choose(key, _KEYS, "part of the state")
            if not is_wildcard(value):
                _add(pattern, name, value, entries.places[key], scope)
    findings.raise_any()
    return pattern
