"""What the raw value of a variable means: a special value, a quantity or a text."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Mapping
from fractions import Fraction
from functools import cache
from typing import Any

from ertms.codec import Variable
from ertms.codec.units import METRES_BY_SCALE, Unit

_STANDSTILL = "standstill"
"""The one special value that is also a quantity, 027 §4.2.3."""


def scale_of(variable: Variable, values: Mapping[str, Any]) -> int | None:
    """The Q_SCALE among the values, if the variable depends on it."""
    return values.get(variable.unit.scale) if variable.unit and variable.unit.scale else None


def step_of(unit: Unit, scale: int | None) -> float | None:
    """None where it takes a scale, and that is unknown or spare."""
    return (None if scale is None else METRES_BY_SCALE.get(scale)) if unit.scale else unit.step


@cache
def ordinary_values(variable: Variable) -> range:
    """The values of a quantity that are neither special nor spare. No such variable has a gap in them."""

    def is_special(value: int) -> bool:
        return value in variable.names or variable.is_spare(value)

    first = next(value for value in range(variable.lowest, variable.highest) if not is_special(value))
    rest = range(first, variable.highest + 1)
    return rest[: bisect_left(rest, True, key=is_special)]


def _text(variable: Variable, value: int) -> str:
    # 027 §4.2.3 does not say how a shorter identity is padded.
    return value.to_bytes(variable.bits // 8).decode("latin-1").strip("\0 ")


def amount_of(variable: Variable, value: int, scale: int | None) -> Fraction | None:
    """The quantity, in the variable's unit. None where the value is no quantity."""
    unit = variable.unit
    if not unit or value not in ordinary_values(variable):
        return Fraction(0) if variable.names.get(value) == _STANDSTILL else None
    if unit.table:
        return Fraction(str(unit.table[value]))
    step = step_of(unit, scale)
    return None if step is None else value * Fraction(str(step))


def meaning_of(variable: Variable, value: int, scale: int | None) -> Fraction | str | None:
    return _text(variable, value) if variable.form == "text" else amount_of(variable, value, scale)


def amount_words(amount: Fraction | float, symbol: str) -> str:
    return f"{float(amount):.12g} {symbol}"


def variable_words(variable: Variable, value: int, scale: int | None = None) -> str:
    if value in variable.names:
        return variable.names[value]
    if variable.form == "text":
        return f'"{repr(_text(variable, value))[1:-1]}"'
    if variable.form == "digits":
        return f"{value:0{variable.bits // 4}X}h"
    unit = variable.unit
    if not unit:
        return str(value)
    if value not in ordinary_values(variable):
        return f"{value} (spare)"
    step = step_of(unit, scale)
    if step is None:
        return f"{value} steps of {unit.scale}"
    return amount_words(unit.table[value] if unit.table else value * step, unit.symbol)
