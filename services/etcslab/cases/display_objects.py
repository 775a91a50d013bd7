"""Patterns of the objects that the DMI shows or sounds."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cache
from operator import attrgetter
from typing import Any, NamedTuple, TypeVar, get_args

from etcslab.cases.conditions import Condition, is_wildcard, read_condition
from etcslab.cases.configured import PARTS, configured_values, layout_of
from etcslab.cases.library import mapping
from etcslab.cases.readers import read_number, read_text, reader_of, unit_in_name, value_words
from etcslab.cases.scope import Scope
from labcore.events.display import Colour, DisplayObject, FigureStyle, Gauge, ObjectKind, SpeedStyle
from labcore.files.mistakes import Mistake, Place, located, suggest
from labcore.files.models import choose, fold, listed, words_of

T = TypeVar("T")


class UnobservedError(Exception):
    """The answer depends on signals that no interface shows. The arguments name them."""

    def __str__(self) -> str:
        return f"no interface has shown {' or '.join(f'`{key}`' for key in self.args)}"


class _Property(NamedTuple):
    read: Callable[[DisplayObject], Any]
    words: Any
    optional: bool = True
    """None says that the device does not report it."""
    gate: str | None = None
    """The property that, while it is `none`, says that there is nothing of this one to see."""


def _one_of(*words: str) -> dict[str, str]:
    return {word: word for word in words}


def _of_gauge(name: str, words: Any, gate: str | None = None) -> tuple[str, _Property]:
    return name, _Property(lambda shown: shown.gauge and getattr(shown.gauge, name), words, gate=gate)


def _gauge_properties() -> Iterable[tuple[str, _Property]]:
    speed, figure = _one_of(*get_args(SpeedStyle)), _one_of(*get_args(FigureStyle))
    styles = {"release": figure, "distance": figure, "intervention": _one_of("none", "normal", "wide")}
    for each in fields(Gauge):
        mark, _, part = each.name.partition("_")
        if part == "style":
            yield _of_gauge(each.name, styles.get(mark, speed))
        else:
            yield _of_gauge(each.name, words_of(Colour) if part == "colour" else int, f"{mark}_style")


_PLAIN = {
    "kind": _Property(attrgetter("kind"), words_of(ObjectKind), False),
    "text": _Property(attrgetter("text"), str, False),
    "value": _Property(attrgetter("value"), str, False),
    "stm": _Property(attrgetter("nid_stm"), int, False),
    "identifier": _Property(attrgetter("identifier"), int, False),
    "position": _Property(attrgetter("position"), int, False),
    "attribute": _Property(attrgetter("attribute"), int, False),
    "choices": _Property(attrgetter("choices"), list[str], False),
}
_PROPERTIES = {
    **_PLAIN,
    "cells": _Property(attrgetter("cells"), list[int]),
    "soft_key": _Property(attrgetter("soft_key"), str),
    "icon": _Property(attrgetter("icon"), str),
    "lines": _Property(attrgetter("lines"), list[str]),
    "font_size": _Property(attrgetter("font_size"), int),
    "horizontal": _Property(attrgetter("horizontal"), _one_of("left", "centred", "right")),
    "vertical": _Property(attrgetter("vertical"), _one_of("upper", "centred", "lower")),
    "colour": _Property(attrgetter("colour"), words_of(Colour)),
    "background": _Property(attrgetter("background"), words_of(Colour)),
    "flashing": _Property(attrgetter("flashing"), _one_of("none", "slow", "fast")),
    "flash_period_ms": _Property(attrgetter("flash_period_ms"), int, gate="flashing"),
    "flash_phase": _Property(attrgetter("flash_phase"), _one_of("normal", "counter"), gate="flashing"),
    "flash_style": _Property(attrgetter("flash_style"), _one_of("frame", "area"), gate="flashing"),
    "group": _Property(attrgetter("group"), int),
    "tones": _Property(attrgetter("tones"), list[list[int]]),
    "file": _Property(attrgetter("file"), str),
    **dict(_gauge_properties()),
}
_OF_A_CONTROL = ("stm", "identifier", "position", "attribute")
_ALWAYS_HAS: dict[str, tuple[str, ...]] = {
    **{kind: ("stm",) for kind in ObjectKind if kind.startswith(("stm_", "ntc_", "test_"))},
    ObjectKind.INDICATOR: _OF_A_CONTROL,
    ObjectKind.BUTTON: _OF_A_CONTROL,
    ObjectKind.STM_TEXT: ("stm", "identifier", "attribute"),
    ObjectKind.SOUND: ("stm", "identifier", "value"),
    ObjectKind.SUPERVISION: ("stm", "value"),
    ObjectKind.TRACK_CONDITION: ("identifier",),
    ObjectKind.LSSMA: ("value",),
}
"""The plain properties that each object of a kind has. Where one is empty, the device does not report it."""
_VALUES = {
    ObjectKind.SOUND: ("once", "continuous"),
    ObjectKind.TEST_RESULT: ("ok", "not_ok"),
    ObjectKind.TEXT: ("important", "auxiliary", ""),
}
_CONFIGURED = "configured"
_KEYS = {name: name for name in (*_PROPERTIES, _CONFIGURED)}
_CELLS = 4
_UNITS = {  # Of the properties that several kinds share
    (ObjectKind.GEOGRAPHICAL_POSITION, "position"): "m",
    (ObjectKind.TRACK_CONDITION, "position"): "m",
    (ObjectKind.LSSMA, "value"): "km/h",
    (ObjectKind.SUPERVISION, "value"): "km/h",
}


def object_words(shown: DisplayObject, asked: Collection[str] = ()) -> str:
    """Its plain properties, and those of the others that a check asks about."""
    values = {name: each.read(shown) for name, each in _PROPERTIES.items() if name in _PLAIN or name in asked}
    values["choices"] = "/".join(shown.choices)
    words = (f"{name}: {value_words(each)}" for name, each in values.items() if each not in ("", None))
    return "{" + ", ".join(words) + "}"


def any_holds(test: Callable[[T], bool], items: Iterable[T]) -> bool:
    """Raises UnobservedError, unless one of them is known to hold."""
    unknown = None
    for each in items:
        try:
            if test(each):
                return True
        except UnobservedError as error:
            unknown = error
    if unknown:
        raise unknown
    return False


def _can_pair(count: int, fits: Callable[[int, int], bool]) -> bool:
    """Whether each of so many patterns can have one of as many objects to itself."""
    owners: dict[int, int] = {}

    def seat(pattern: int, tried: set[int]) -> bool:
        for shown in sorted(range(count), key=owners.__contains__):
            if shown not in tried and fits(pattern, shown):
                tried.add(shown)
                if shown not in owners or seat(owners[shown], tried):
                    owners[shown] = pattern
                    return True
        return False

    return all(seat(pattern, set()) for pattern in range(count))


def _are_just(patterns: Sequence[ObjectPattern], objects: Sequence[DisplayObject]) -> bool:
    """Raises UnobservedError."""
    unknown: list[UnobservedError] = []

    @cache
    def fits(pattern: int, shown: int) -> bool | None:
        try:
            return patterns[pattern].holds(objects[shown])
        except UnobservedError as error:
            unknown.append(error)
            return None

    if len(patterns) != len(objects):
        return False
    if _can_pair(len(objects), lambda *pair: fits(*pair) is True):
        return True
    if _can_pair(len(objects), lambda *pair: fits(*pair) is not False):
        raise unknown[0]
    return False


@dataclass(frozen=True, slots=True)
class ObjectPattern:
    conditions: Mapping[str, Condition]
    """By the name of the property."""
    words: str
    besides: Sequence[ObjectPattern] = ()
    """Each of these accounts for one object, and the pattern stands for any that is left over."""

    def holds(self, shown: DisplayObject) -> bool:
        """Raises UnobservedError, unless a property that is reported already rules it out."""
        unknown = []
        for name, condition in self.conditions.items():
            read, _, optional, gate = _PROPERTIES[name]
            value = read(shown)
            if optional:
                is_left_out = value is None and not (gate and _PROPERTIES[gate].read(shown) == "none")
            else:
                is_left_out = value in (None, "") and name in _ALWAYS_HAS.get(shown.kind, ())
            if is_left_out:
                unknown.append(name)
            elif not (value in condition.allowed if condition.allowed else condition.holds(value, {})):
                return False
        if unknown:
            raise UnobservedError(*unknown)
        return True

    def is_among(self, objects: Sequence[DisplayObject]) -> bool:
        """Raises UnobservedError."""
        if self.besides:
            return not _are_just(self.besides, list(filter(self.is_kind_of, objects)))
        return any_holds(self.holds, objects)

    def is_kind_of(self, shown: DisplayObject) -> bool:
        return "kind" not in self.conditions or self.conditions["kind"].holds(shown.kind, {})


def others_than(patterns: Sequence[ObjectPattern], place: Place) -> ObjectPattern:
    """An object of one of their kinds, beyond one for each of them."""
    kinds = [each.conditions["kind"].allowed if "kind" in each.conditions else None for each in patterns]
    if not kinds or not all(kinds):
        raise Mistake(place, "`shows_only` needs objects that each name their `kind`")
    allowed = tuple(dict.fromkeys(kind for each in kinds for kind in each or ()))
    words = " or ".join(allowed)
    return ObjectPattern({"kind": Condition(words, allowed)}, f"other {words}", patterns)


def _sequence(words: Any, node: Any, place: Place, scope: Scope) -> Any:
    if words is str:
        return read_text(node, place)
    if words is int:
        with located(place):
            return read_number(scope, "", node)
    return tuple(_sequence(get_args(words)[0], each, at, scope) for each, at in listed(node, place))


def _condition(name: str, kind: object, node: Any, place: Place, scope: Scope) -> Condition:
    words = _PROPERTIES[name].words
    if not get_args(words):
        named = (unit for (of, key), unit in _UNITS.items() if key == name and fold(of) == fold(kind))
        reader = reader_of(words, name, scope, next(named, unit_in_name(name)))
        return read_condition(node, place, scope, name, *reader, value_words)
    items = _sequence(words, node, place, scope)
    if name == "cells" and len(items) != _CELLS:
        raise Mistake(place, "cells are [x, y, width, height]")
    if name == "tones" and any(len(each) != 2 for each in items):
        raise Mistake(place, "tones are a list of [Hz, ms]")
    return Condition("/".join(items) if name == "choices" else value_words(items), (items,))


def _configured(
    node: Any, place: Place, given: Mapping[str, Condition], scope: Scope
) -> dict[str, Condition]:
    def only(name: str) -> Any:
        allowed = given[name].allowed if name in given else None
        return allowed[0] if allowed and len(allowed) == 1 else None

    if only("kind") not in (ObjectKind.INDICATOR, ObjectKind.BUTTON, ObjectKind.SOUND):
        raise Mistake(place, f"`{_CONFIGURED}` needs the `kind` indicator, button or sound")
    layout = layout_of(scope.nid_stm if only("stm") is None else only("stm"), place, scope)
    request = mapping(node, place, _CONFIGURED)
    if not request:
        raise Mistake(place, f"`{_CONFIGURED}` names no part of a request")
    if any((key == "sound") != (only("kind") is ObjectKind.SOUND) for key in request if key in PARTS):
        raise Mistake(place, f"only a sound has `sound` under `{_CONFIGURED}`, and it has nothing else there")
    values = configured_values(request, layout, button=only("kind") is ObjectKind.BUTTON)
    return {name: Condition(value_words(value) or "none", (value,)) for name, value in values.items()}


def _warn_of_values(conditions: Mapping[str, Condition], place: Place, scope: Scope) -> None:
    """A misspelt value would make a prohibition hold for every device."""
    kinds = conditions["kind"].allowed if "kind" in conditions else None
    if kinds and len(kinds) == 1 and (known := _VALUES.get(kinds[0])) and "value" in conditions:
        for each in (*(conditions["value"].allowed or ()), *conditions["value"].excluded):
            if each not in known:
                cause = f"no {kinds[0]} has the value {each}{suggest(each, known)}"
                scope.context.warnings.append(Mistake(place, cause))


def read_object(node: Any, place: Place, scope: Scope) -> ObjectPattern:
    """Reads the pattern of an object on the DMI. A bare word is its kind."""
    entries = mapping(node, place, "an object") if isinstance(node, dict) else None
    conditions: dict[str, Condition] = {}
    request = None
    kind = next((value for key, value in (entries or {}).items() if fold(key) == "kind"), None)
    for key, value in entries.items() if entries is not None else [("kind", node)]:
        at = entries.places[key] if entries else place
        with located(at):
            name = choose(key, _KEYS, "property of a display object")
        if name == _CONFIGURED:
            request = value, at
        elif name in _PLAIN or not is_wildcard(value):
            conditions[name] = _condition(name, kind, value, at, scope)
    _warn_of_values(conditions, place, scope)
    if request:
        looked_up = _configured(*request, conditions, scope)
        if "text" in looked_up and looked_up["text"].allowed == ("",):
            conditions.pop("colour", None)  # Without a caption there is nothing to have it.
        conditions = {"kind": conditions["kind"]} | looked_up | conditions
    for name in list(conditions):
        gate = conditions.get(_PROPERTIES[name].gate or "")
        if gate and gate.allowed == ("none",):
            del conditions[name]
    return ObjectPattern(conditions, "{" + ", ".join(f"{k}: {v.words}" for k, v in conditions.items()) + "}")
