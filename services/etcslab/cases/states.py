"""Conditions on the state of the bench, and on what the DMI shows."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, get_args

from etcslab.cases.conditions import Condition, is_wildcard, read_condition
from etcslab.cases.configured import layout_of, onboard_option
from etcslab.cases.display_objects import (
    ObjectPattern,
    UnobservedError,
    object_words,
    others_than,
    read_object,
)
from etcslab.cases.library import mapping
from etcslab.cases.limits import CALCULATED
from etcslab.cases.readers import read_number, read_text, reader_of, value_words
from etcslab.cases.scope import Scope
from etcslab.observation.signals import SIGNALS, State, signal_key, signal_value
from labcore.events.display import Action, DisplayObject
from labcore.files.mistakes import Findings, Mistake, Place, located
from labcore.files.models import choose, fold, listed, words_of
from labcore.files.nodes import Map
from labcore.files.quantities import whole_number
from labcore.labfile.dmi import EtcsArea

_WHOLE = ("stm_texts", "moved_areas")


def _is_as_in(start: State, key: str, value: Any) -> bool:
    return bool(value == signal_value(start, key))


def _shows(pattern: ObjectPattern, wanted: bool, objects: Sequence[DisplayObject]) -> bool:
    return pattern.is_among(objects) == wanted


def _offers(action: Action, wanted: bool, offers: Sequence[Action]) -> bool:
    return (action in offers) == wanted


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
            yield "objects", partial(_shows, each, shown)
        for offered, action in self.offers:
            yield "offers", partial(_offers, action, offered)

    def holds(self, state: State, start: State) -> bool:
        """Raises UnobservedError, unless a part that is known already rules it out."""
        unknown = []
        for key, test in self._parts(start):
            try:
                if not test(signal_value(state, key)):
                    return False
            except KeyError:
                unknown.append(key)
            except UnobservedError as error:
                unknown += error.args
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
            asked = {name for _, each in self.objects for name in each.conditions}
            seen = "; ".join(object_words(each, asked) for each in shown)
            parts.append(f"the DMI shows {seen or 'no such object'}")
        if self.offers and "offers" in state:
            parts.append(f"the DMI offers {', '.join(state['offers']) or 'nothing'}")
        return ", ".join(parts)


STATE_KEYS = {
    name: name for name in (*SIGNALS, "stms", "shows", "shows_no", "shows_only", "offers", "offers_no")
}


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


def _moved_area(area: object, node: Any, place: Place, scope: Scope) -> tuple[Any, ...]:
    with located(place):
        name = choose(area, {each: each for each in get_args(EtcsArea)}, "area that can be moved")
        if not isinstance(node, list) or len(node) not in (2, 3):
            raise ValueError(f"{name} needs [x, y], or [x, y, soft key]")
        return (
            name,
            read_number(scope, "", node[0]),
            read_number(scope, "", node[1]),
            "".join(map(str, node[2:])),
        )


def _of_default_window(name: str, node: Any, place: Place, scope: Scope) -> Any:
    word = fold(node) if isinstance(node, str) else None
    if name == "stm_texts":
        return () if word == "none" else tuple(read_text(*each) for each in listed(node, place))
    if word == "configured":
        layout = layout_of(scope.nid_stm, place, scope)
        return layout.moved_areas if name == "moved_areas" else layout.dial_kmh or None
    if name == "speed_dial":
        return onboard_option("speed_dial_kmh", place, scope)
    areas = Map(place) if word == "none" else mapping(node, place, name)
    return tuple(sorted(_moved_area(area, at, areas.places[area], scope) for area, at in areas.items()))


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
    elif name == "shows_only":
        wanted = [read_object(each, at, scope) for each, at in listed(node, place)]
        pattern.objects += [*((True, each) for each in wanted), (False, others_than(wanted, place))]
    elif name in ("offers", "offers_no"):
        for each, at in listed(node, place):
            with located(at):
                pattern.offers.append((name == "offers", choose(each, words_of(Action), "driver's action")))
    elif name == "release_speed" and isinstance(node, str) and fold(node) == CALCULATED:
        pattern.conditions[name], pattern.is_calculated = Condition(CALCULATED), True
    elif isinstance(node, str) and fold(node) == "unchanged":
        pattern.unchanged.append(signal_key(name, scope.nid_stm))
    elif name in _WHOLE or (name == "speed_dial" and fold(node) in ("etcs", "configured")):
        value = _of_default_window(name, node, place, scope)
        pattern.conditions[name] = Condition(value_words(value or None), (value,))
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
                name = choose(key, STATE_KEYS, "part of the state")
            if not is_wildcard(value):
                _add(pattern, name, value, entries.places[key], scope)
    findings.raise_any()
    return pattern
