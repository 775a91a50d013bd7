"""What a case asks of one value: this one, one of these, within bounds, or any, to be captured."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

from ertms.codec import Variable
from ertms.values import value_class
from etcslab.cases.expressions import Expression
from etcslab.cases.scope import Scope
from etcslab.observation.meanings import variable_words
from labcore.files.mistakes import Mistake, Place, located, suggest
from labcore.files.models import fold, listed
from labcore.files.nodes import Map

_WILDCARDS = ("any", "finitevalue", "notrelevant")


def is_wildcard(node: Any) -> bool:
    return isinstance(node, str) and fold(node) in _WILDCARDS


def resolved(operand: Any, captured: Mapping[str, int]) -> Any:
    """Raises KeyError for a value that was never captured."""
    return operand.value(captured.__getitem__) if isinstance(operand, Expression) else operand


@value_class
class Condition:
    """A test of one value. Each operand is a value, or an Expression over captured values."""

    words: str = "any"
    allowed: tuple[Any, ...] | None = None
    excluded: tuple[Any, ...] = ()
    low: Any = None
    high: Any = None
    contains: Any = None
    capture: str | None = None
    modulus: int = 0
    """The modulus of a counter that wraps.

    Such a counter is compared with a captured value the shorter way round.
    """
    by_meaning: bool = False
    """Some operand is a quantity or a text, where the value is a raw number."""
    written: str = ""
    """A single value as the case has it. `words` has it evaluated."""
    variable: Variable | None = None
    """With `scale`, it puts a value into words, where an operand is known only in the run."""
    scale: int | None = None

    @property
    def exact(self) -> bool:
        return self.allowed is not None and len(self.allowed) == 1

    def words_with(self, captured: Mapping[str, int]) -> str:
        """The words, with the value of each expression whose captured values are known."""
        if not self.variable:
            return self.words
        operands = (*(self.allowed or ()), *self.excluded, self.low, self.high)
        words = self.words
        for each in sorted((e for e in operands if isinstance(e, Expression)), key=lambda e: -len(e.text)):
            with suppress(KeyError):
                value = resolved(each, captured)
                words = words.replace(each.text, variable_words(self.variable, value, self.scale))
        return words

    def _near(self, value: Any, operand: Any, captured: Mapping[str, int]) -> Any:
        if not (self.modulus and isinstance(operand, Expression)):
            return resolved(operand, captured)
        half = self.modulus // 2
        return value + (resolved(operand, captured) - value + half) % self.modulus - half

    def holds(self, value: Any, captured: Mapping[str, int]) -> bool:
        if self.allowed is not None and all(
            value != self._near(value, each, captured) for each in self.allowed
        ):
            return False
        if any(value == self._near(value, each, captured) for each in self.excluded):
            return False
        if self.low is not None and (value is None or value < self._near(value, self.low, captured)):
            return False
        if self.high is not None and (value is None or value > self._near(value, self.high, captured)):
            return False
        return self.contains is None or (value is not None and self.contains in value)


def read_condition(
    node: Any,
    place: Place,
    scope: Scope,
    name: str,
    operand: Callable[[Any], Any],
    keys: tuple[str, ...],
    spell: Callable[[Any], str] | None = None,
) -> Condition:
    """`operand` reads one value, and raises ValueError. `keys` are the comparisons that make sense.

    `spell` puts an operand into words. Without it, they are the case's own.
    """

    def operands(node: Any, place: Place) -> tuple[Any, ...]:
        values = []
        for item, at in listed(node, place):
            if item is None or isinstance(item, dict | list):
                raise Mistake(at, f"{name}: a value is missing here")
            with located(at, f"{name}: "):
                values.append(operand(item))
        if not values:
            raise Mistake(place, f"{name}: the list is empty")
        return tuple(values)

    if not isinstance(node, Map):
        allowed = operands(node, place)
        return Condition(_spelled(node, allowed, spell), allowed, written=_words(node))
    for key in node or [""]:
        if key not in keys:
            raise Mistake(
                node.places.get(key, place), f"{name}: `{key}` is no comparison{suggest(key, keys)}"
            )
    capture = str(node["capture"]).lower() if "capture" in node else None
    if capture:
        scope.context.captures.add(capture)
    parts = {key: operands(value, node.places[key]) for key, value in node.items() if key != "capture"}
    for key in ("min", "max", "contains"):
        if len(parts.get(key, ())) > 1:
            raise Mistake(node.places[key], f"{name}: {key} takes one value")
    low, high, contains = (parts.get(key, [None])[0] for key in ("min", "max", "contains"))
    if isinstance(low, int) and isinstance(high, int) and low > high:
        raise Mistake(place, f"{name}: min is above max, so nothing can match")
    text = " ".join(f"{key} {_spelled(value, parts.get(key), spell)}" for key, value in node.items())
    return Condition(text, None, parts.get("not", ()), low, high, contains, capture)


def _spelled(node: Any, operands: tuple[Any, ...] | None, spell: Callable[[Any], str] | None) -> str:
    return " or ".join(map(spell, operands)) if spell and operands else _words(node)


def _words(node: Any) -> str:
    if isinstance(node, list):
        return " or ".join(map(_words, node))
    return str(node).lower() if isinstance(node, bool) else str(node)
