"""What the operator is to see: a drawing of the checks on the DMI, and the same in words."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import fields
from typing import Any, TypeAlias

from ertms.modes import Level, Mode
from etcslab.cases.conditions import Condition
from etcslab.cases.display_objects import ObjectPattern
from etcslab.cases.patterns import DisplayChange
from etcslab.cases.plan import Check, CheckKind
from etcslab.cases.states import StatePattern
from etcslab.observation.signals import DISPLAY_FIELDS
from labcore.events.display import Action, Display, DisplayObject, Gauge
from labcore.labfile.options import OnboardOptions

Draw: TypeAlias = Callable[[str, Sequence[str], Display, OnboardOptions], None]
"""Puts a heading, some lines and a drawing on the operator's page."""

_NO_EYE_MEASURES = {
    "cells": "the exact cells",
    "font_size": "the exact font size",
    "flash_period_ms": "the exact flashing period",
    "tones": "the exact pitch and length of tones",
    "icon": "the bitmap's details",
    "file": "the sound file's details",
    **dict.fromkeys(("identifier", "position", "attribute"), "numbers that the DMI does not show"),
}
_LEADS = {CheckKind.EXPECT: "", CheckKind.HOLD: "all the time: ", CheckKind.FORBID: "at no time: "}
_SYMBOLS = {"radio_symbol", "train_data"}
"""The signals whose values are words, where their fields are true or false."""


def objects_of(check: Check) -> Sequence[tuple[bool, ObjectPattern]]:
    pattern = check.pattern
    if isinstance(pattern, DisplayChange):
        return [(pattern.appears, pattern.wanted)]
    return pattern.objects if isinstance(pattern, StatePattern) else []


def beyond_the_eye(check: Check) -> list[str]:
    """What the check names, and a person cannot measure."""
    named = (
        name
        for _, each in objects_of(check)
        for name, condition in each.conditions.items()
        if condition.allowed not in (("",), ((),))
    )
    return list(dict.fromkeys(_NO_EYE_MEASURES[name] for name in named if name in _NO_EYE_MEASURES))


def _object_words(pattern: ObjectPattern) -> str:
    words = {name: each.words for name, each in pattern.conditions.items()}
    parts = [" ".join(filter(None, (words.pop("kind", "object"), words.pop("text", ""))))]
    if "colour" in words and "background" in words:
        parts.append(f"{words.pop('colour')} on {words.pop('background')}")
    parts += [f"{name} {each}" for name, each in words.items()]
    return ", ".join(part.replace("_", " ") if index else part for index, part in enumerate(parts))


def check_words(check: Check) -> str:
    """The check in one line. It names all that the check does, since the drawing may lack some of it."""
    pattern = check.pattern
    if not isinstance(pattern, StatePattern):
        return _LEADS[check.kind] + pattern.words
    rest = StatePattern(pattern.conditions, pattern.unchanged, [], pattern.offers).words
    objects = (f"{'no ' * (not shown)}{_object_words(each)}" for shown, each in pattern.objects)
    others = [f"no {each.conditions['kind'].words}" for _, each in pattern.objects if each.besides]
    parts = [each.replace("no ", "no other ", 1) if each in others else each for each in objects]
    return _LEADS[check.kind] + "; ".join(filter(None, (rest, *parts)))


def _values(conditions: Mapping[str, Condition]) -> dict[str, Any]:
    """One value that meets each condition, where it names one or gives two bounds."""
    values = {}
    for name, each in conditions.items():
        if each.allowed:
            values[name] = each.allowed[0]
        elif isinstance(each.low, int) and isinstance(each.high, int):
            values[name] = (each.low + each.high) // 2
    return values


def _of(kind: type, values: Mapping[str, Any]) -> dict[str, Any]:
    return {each.name: values[each.name] for each in fields(kind) if each.name in values}


def _drawn_objects(checks: Sequence[Check]) -> Iterator[DisplayObject]:
    for shown, pattern in (each for check in checks for each in objects_of(check)):
        values = _values(pattern.conditions)
        if shown and "kind" in values:
            gauge = _of(Gauge, values)
            yield DisplayObject(
                **_of(DisplayObject, values),
                nid_stm=values.get("stm"),
                gauge=Gauge(**gauge) if gauge else None,
            )


def drawing(checks: Sequence[Check], mode: Mode | None, level: Level | None) -> Display:
    """A display that meets the checks. What they do not name is left out, but for a mode to light it."""
    checks = [each for each in checks if each.kind is not CheckKind.FORBID]
    values: dict[str, Any] = {"mode": mode or Mode.SN, "level": level, "speed_kmh": 0}
    for pattern in (each.pattern for each in checks if isinstance(each.pattern, StatePattern)):
        for name, value in _values(pattern.conditions).items():
            if name == "radio_symbol":
                values |= {"radio_connected": value == "up", "radio_failed": value == "failed"}
            elif name == "speed_dial":
                values["speed_dial_kmh"] = value or 0
            elif name not in _SYMBOLS and DISPLAY_FIELDS[name] != "sounds":
                values[DISPLAY_FIELDS[name]] = value
    # A button that is not offered would be drawn greyed.
    return Display(
        **values, offers=(Action.PRESS_BUTTON,), objects=tuple(dict.fromkeys(_drawn_objects(checks)))
    )
