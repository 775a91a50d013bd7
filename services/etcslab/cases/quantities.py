"""Values that a case gives by their meaning, as `100 km/h`, and not as the bits that are sent."""

from __future__ import annotations

import math
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial
from typing import Any, NamedTuple

from ertms.codec import Variable
from ertms.codec.units import METRES_BY_SCALE
from etcslab.cases.conditions import Condition
from etcslab.cases.expressions import Kind, Names, parse
from etcslab.observation.meanings import amount_of, amount_words, meaning_of, ordinary_values, scale_of
from labcore.files.quantities import ACCELERATION_MM_S2, DISTANCE_MM, DURATION_US, SPEED_MM_S

_DAY_US = 24 * DURATION_US["h"]
_FAMILIES: tuple[Mapping[str, int | Fraction], ...] = (
    # `1h` is a number in hexadecimal.
    {name: size for name, size in DURATION_US.items() if name != "h"} | {"day": _DAY_US, "days": _DAY_US},
    DISTANCE_MM,
    SPEED_MM_S | {"cm/s": 10},
    ACCELERATION_MM_S2,
    {"permille": 1, "‰": 1, "%": 10},
    {"a": 1, "ka": 1000},
    {"hz": 1, "khz": 1000},
    {"t": 1},
)
UNITS = tuple(name for family in _FAMILIES for name in family)
_WITH_UNIT = re.compile(r"(?:(?<![\w<])[0-9][0-9.,]*|\))\s*[a-z%‰]", re.IGNORECASE)
_DIVIDED = re.compile(r"/\s*([0-9]{1,9})\s*$")
_UNIT_AFTER_BRACKET = re.compile(r"\) ?(?=[a-z%‰])", re.IGNORECASE)


class Meaning(NamedTuple):
    """An operand of a Condition: an amount in the variable's unit, or a text."""

    variable: Variable
    content: Any

    @property
    def words(self) -> str:
        unit = self.variable.unit
        return amount_words(self.content, unit.symbol) if unit else f'"{self.content}"'


def has_unit(text: str) -> bool:
    return bool(_WITH_UNIT.search(text))


def check_not_scaled(text: str, variable: Variable) -> None:
    """`$speed/5` makes a raw number of 100, but would make 20 km/h of 100 km/h. Raises ValueError."""
    divided = _DIVIDED.search(text)
    if divided and (step := int(divided[1])) > 1 and amount_of(variable, 2, None) == 2 * step:
        raise ValueError(
            f"`{text}` divides by {step} as if to get the raw number, but has a unit; "
            "give the parameter as a plain number, or leave out the division"
        )


@cache
def _units_like(symbol: str) -> dict[str, Fraction]:
    family = next(each for each in _FAMILIES if symbol.lower() in each)
    return {name: Fraction(size) / family[symbol.lower()] for name, size in family.items()}


def read_amount(text: str, symbol: str, names: Names) -> Fraction:
    """The quantity, or the sum of some, in the unit of the symbol. Raises ValueError."""
    # Word processors put a no-break space before a unit.
    text = _UNIT_AFTER_BRACKET.sub(")*1 ", " ".join(text.split()))
    expression = parse(text, names, Kind.QUANTITY, units=_units_like(symbol))
    return Fraction(expression.evaluate(lambda key: 0))


def _fitting(variable: Variable, low: Fraction | None, high: Fraction | None, scale: int | None) -> range:
    """The ordinary values within the bounds. Where there is none, it starts at the next above `low`."""
    values = ordinary_values(variable)
    amount: Any = partial(amount_of, variable, scale=scale)
    first = 0 if low is None else bisect_left(values, low, key=amount)
    return values[first : len(values) if high is None else bisect_right(values, high, key=amount)]


def _scales(variable: Variable, scale: int | None) -> list[int | None]:
    if scale is not None and scale not in METRES_BY_SCALE:
        raise ValueError(f"Q_SCALE {scale} is spare, so no distance has a unit; write the raw number")
    return [*METRES_BY_SCALE] if scale is None and variable.unit and variable.unit.scale else [scale]


def _nearest(wanted: Meaning, scale: int | None) -> str:
    variable, amount = wanted
    amounts = {
        amount_of(variable, value, each)
        for each in _scales(variable, scale)
        for start in [_fitting(variable, amount, amount, each).start]
        for value in (start - 1, start)
        if value in ordinary_values(variable)
    }
    below, above = (
        [each for each in amounts if each is not None and (each < amount) is side] for side in (True, False)
    )
    nearest = [Meaning(variable, each).words for each in (*sorted(below)[-1:], *sorted(above)[:1])]
    return f"the nearest {'is' if len(nearest) == 1 else 'are'} {' and '.join(nearest)}"


def _remedies(wanted: Meaning, scale: int | None) -> Iterator[str]:
    variable, amount = wanted
    if amount == 0 and 0 in variable.names:
        yield f"its value 0 means `{variable.names[0]}`"
    yield _nearest(wanted, scale)
    others = [
        each for each in METRES_BY_SCALE if scale is not None and _fitting(variable, amount, amount, each)
    ]
    if others:
        yield f"Q_SCALE: {('10cm', '1m', '10m')[others[0]]} would hold it"


def _raw(wanted: Meaning, scale: int | None) -> int:
    """The value that means it, at the finest scale if none is given. Raises ValueError."""
    for each in _scales(wanted.variable, scale):
        if found := _fitting(wanted.variable, wanted.content, wanted.content, each):
            return found[0]
    raise ValueError(f"it cannot hold {wanted.words}; {'; '.join(_remedies(wanted, scale))}")


def settled(condition: Condition, variable: Variable, scale: int | None, sent: bool) -> Condition:
    """Checks that the variable can hold the condition's quantities. Raises ValueError.

    What is sent becomes a raw value. What is expected stays a quantity, since the device chooses its scale.
    """
    named = [each for each in (*(condition.allowed or ()), *condition.excluded) if isinstance(each, Meaning)]
    bounds = [each for each in (condition.low, condition.high) if isinstance(each, Meaning)]
    if not (named or bounds):
        return condition
    if variable.unit:
        raw = [_raw(each, scale) for each in named]
        if sent and condition.exact and len(_scales(variable, scale)) == 1:
            return replace(condition, allowed=tuple(raw))
        low, high = (
            each.content if isinstance(each, Meaning) else None for each in (condition.low, condition.high)
        )
        if bounds and not any(_fitting(variable, low, high, each) for each in _scales(variable, scale)):
            raise ValueError(f"none of its values is within {condition.words}; {_nearest(bounds[0], scale)}")
    elif bounds:
        raise ValueError("a text has no min or max")
    return replace(condition, by_meaning=True)


def in_raw_terms(condition: Condition, value: int, around: Mapping[str, Any]) -> Condition:
    """The condition with each Meaning replaced by a number that compares with this raw value as it should.

    A special value, such as `unknown`, equals no quantity and lies within no bounds.
    """

    def raw(operand: Any, never: float = math.inf) -> Any:
        if not isinstance(operand, Meaning):
            return operand
        found = meaning_of(operand.variable, value, scale_of(operand.variable, around))
        return never if found is None else value + (operand.content > found) - (operand.content < found)

    return replace(
        condition,
        allowed=condition.allowed and tuple(map(raw, condition.allowed)),
        excluded=tuple(map(raw, condition.excluded)),
        low=raw(condition.low),
        high=raw(condition.high, -math.inf),
    )
