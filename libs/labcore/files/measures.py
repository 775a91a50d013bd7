"""Fields that hold a physical quantity, or a table of steps. Their values are in metres, seconds and m/s."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from pydantic import PlainValidator, ValidationInfo

from labcore.files import quantities
from labcore.files.mistakes import Mistake, Place, located
from labcore.files.nodes import place_of

Rows = tuple[tuple[float, float], ...]
"""Each step's lower bound, and its value."""


class Plain(float):
    """A number from a format whose units are fixed."""

    def __str__(self) -> str:
        return f"{self:.10g}"


class Measure(NamedTuple):
    units: Mapping[str, int | Fraction]
    unit: str
    """The unit in which the range is given."""
    least: float
    most: float

    def read(self, value: object) -> float:
        """Raises ValueError."""
        scale = float(self.units[self.unit])
        number = float(value) if isinstance(value, Plain) else self._written(value)
        # A speed in m/s is often a rounded one in km/h.
        if not self.least * scale <= number <= self.most * scale + 1e-9:
            least, most = (self.least * scale, self.most * scale)
            span = f"{self.least:.10g} to {self.most:.10g} {self.unit}"
            span = f"{least:.10g} to {most:.10g}" if isinstance(value, Plain) else span.strip()
            raise ValueError(f"{value} is not in the range from {span}")
        return number

    def _written(self, value: object) -> float:
        example = f"1.5 {self.unit}".strip()
        if value is None or isinstance(value, dict | list):
            raise ValueError(f"it should be one value, like {example}")
        text = str(value).strip().replace("\u2212", "-").removeprefix("+")
        if "" in self.units and re.fullmatch(f"-?{quantities.DECIMAL}", text):
            return float(quantities.decimal(text))
        if not self.unit:
            raise ValueError(f"{value} is no number; write it like {example}")
        return float(
            quantities.quantity(text, {name: by for name, by in self.units.items() if name}, example)
        )

    def field(self) -> PlainValidator:
        return PlainValidator(self.read, json_schema_input_type=str | float)


def _scaled(units: Mapping[str, int | Fraction], divisor: int) -> dict[str, Fraction]:
    return {name: Fraction(factor) / divisor for name, factor in units.items()}


_METRES = _scaled(quantities.DISTANCE_MM, 1000)
_M_S2 = _scaled(quantities.ACCELERATION_MM_S2, 1000)
LOCATION = Measure(_METRES, "km", -10_000, 10_000)
LENGTH = Measure(_METRES, "m", 0, 4095)
SPEED = Measure(_scaled(quantities.SPEED_MM_S, 1000), "km/h", 0, 600)
TIME = Measure(_scaled(quantities.DURATION_US, 10**6), "s", 0, 300)
ACCELERATION = Measure(_M_S2, "m/s2", -10, 10)
DECELERATION = Measure(_M_S2, "m/s2", 0, 10)
GRADIENT = Measure({"permille": 1, "‰": 1, "mm/m": 1, "%": 10}, "permille", -254, 254)
PERCENTAGE = Measure({"%": 1, "": 1}, "%", 0, 100)
FACTOR = Measure({"": 1}, "", 0, 2.54)


def _rows(node: Any, over: Measure, values: Measure, name: str) -> Rows:
    first = 0 if over.least == 0 else -math.inf
    if not isinstance(node, dict | list):
        return ((first, values.read(node)),)
    if not node:
        raise ValueError("the table is empty")
    rows: list[tuple[float, float]] = []
    for key, row in node.items() if isinstance(node, dict) else enumerate(node):
        place, pair = place_of(node, key, Place("(default)")), [key, row] if isinstance(node, dict) else row
        if not isinstance(pair, list) or len(pair) != 2:
            raise Mistake(place, f"{name}: a row has two parts, the lower bound of a step and its value")
        with located(place, f"{name}: "):
            bound = over.read(pair[0])
            if rows and bound <= rows[-1][0]:
                raise ValueError(f"the bounds must rise, and {pair[0]} does not")
            if not rows and first == 0 and bound:
                raise ValueError(f"the first step must begin at 0, not at {pair[0]}")
            rows.append((bound, values.read(pair[1])))
    return tuple(rows)


def table(over: Measure, values: Measure) -> PlainValidator:
    """A mapping from lower bounds to values, a list of such pairs, or one value that holds throughout."""

    def read(node: Any, info: ValidationInfo) -> Rows:
        return _rows(node, over, values, info.field_name or "table")

    one = str | float
    return PlainValidator(read, json_schema_input_type=one | dict[str, one] | list[tuple[one, one]])
