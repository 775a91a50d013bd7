"""The values of states and of display objects, from a case's words and back."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum, IntEnum
from functools import partial
from math import ceil, floor
from typing import Any

from etcslab.cases.expressions import Kind, parse
from etcslab.cases.quantities import has_unit, read_amount
from etcslab.cases.scope import Scope
from labcore.files.mistakes import Findings, Mistake, Place, located
from labcore.files.models import choose, fold
from labcore.files.nodes import Map
from labcore.files.quantities import spelled_integer

_BOOLEANS = {"true": True, "false": False, "on": True, "off": False, "applied": True, "released": False}
_NAMED_UNITS = {"_kmh": "km/h", "_m": "m", "_ms": "ms"}


def read_number(scope: Scope, unit: str, node: Any) -> int | None:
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
    if str(node).isalpha():
        raise ValueError(f"{node} is no number")
    expression = parse(node, scope, Kind.NUMBER)
    if expression.captures:
        raise ValueError("a captured value cannot stand in a state")
    return expression.constant()


def without_unit(scope: Scope, unit: str, node: Any) -> Any:
    """A quantity as a whole number of the unit. Anything else stays as it is. Raises ValueError."""
    is_quantity = unit and isinstance(node, str) and has_unit(node) and spelled_integer(node) is None
    return read_number(scope, unit, node) if is_quantity else node


def unit_in_name(key: object) -> str:
    """The unit of a key such as `length_m`, or nothing."""
    return next((unit for end, unit in _NAMED_UNITS.items() if str(key).lower().endswith(end)), "")


def without_units(node: Any, scope: Scope, **units: str) -> Any:
    """A mapping with numbers for the quantities under these keys, and under those that name their unit."""
    if not isinstance(node, Map):
        return node
    plain, findings = Map(node.place), Findings()
    for key, value in node.items():
        unit, at = units.get(str(key).lower()) or unit_in_name(key), node.places[key]
        with findings, located(at, f"{key}: "):
            plain.put(key, without_units(without_unit(scope, unit, value), scope), at)
    findings.raise_any()
    return plain


def read_text(node: Any, place: Place) -> str:
    """An item of a list that is compared as a whole."""
    if isinstance(node, dict | list):
        raise Mistake(place, "this list is compared as a whole, so each item needs a text")
    return str(node)


def reader_of(
    words: Any, name: str, scope: Scope, unit: str = ""
) -> tuple[Callable[[Any], Any], tuple[str, ...]]:
    if words is int:
        return partial(read_number, scope, unit), ("not", "min", "max")
    if words is str:
        return lambda node: str(without_unit(scope, unit, node)), ("not", "contains")
    choices = _BOOLEANS if words is bool else {**words, "none": words.get("none")}
    return lambda node: choose(node, choices, f"value of {name}"), ("not",)


def value_words(value: Any, unit: str = "") -> str:
    if isinstance(value, tuple):
        return "[" + ", ".join(value_words(each) for each in value if each != "") + "]"
    if unit and value is not None:
        return f"{value} {unit}"
    if isinstance(value, Enum):
        return value.name if isinstance(value, IntEnum) else str(value.value)
    return str(value).lower() if value is None or isinstance(value, bool) else str(value)
