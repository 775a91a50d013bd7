"""A train as plain data and back, so that it can be handed to another process."""

from dataclasses import fields
from enum import Enum
from typing import Any

from ertms.braking.steps import Steps
from ertms.braking.train import BrakePosition, ByCombination, Gamma, Lambda, SpecialBrake, Train

_RECORDS = (Train, Gamma, Lambda, ByCombination, Steps)
_KINDS: dict[str, Any] = {kind.__name__: kind for kind in (*_RECORDS, BrakePosition, SpecialBrake)}
_KINDS |= {"tuple": lambda *items: items, "dict": lambda *pairs: dict(pairs)}


def to_plain(value: Any) -> Any:
    """A number stays as it is. Anything else becomes a list of its kind and its parts."""
    if isinstance(value, _RECORDS):
        parts = [getattr(value, field.name) for field in fields(value)]
    elif isinstance(value, Enum):
        parts = [value.value]
    elif isinstance(value, tuple | dict):
        parts = list(value.items() if isinstance(value, dict) else value)
    else:
        return value
    return [type(value).__name__, *map(to_plain, parts)]


def from_plain(data: Any) -> Any:
    return _KINDS[data[0]](*map(from_plain, data[1:])) if isinstance(data, list) else data
