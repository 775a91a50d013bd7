"""Expressions such as `T1+Ts2+5s`, `max(5s, Ts2)`, `T2+300m` and `<speed>+5`. They are parsed, never run."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from enum import StrEnum
from fractions import Fraction
from functools import partial
from typing import Protocol, TypeAlias

from ertms.values import value_class
from etcslab.cases.limits import Edge, NamedLimit
from labcore.files.quantities import DECIMAL, DISTANCE_MM, DURATION_US, decimal, seconds

MAX_LENGTH = 200

Number: TypeAlias = Fraction | int
Lookup: TypeAlias = Callable[[str], int]
"""Gives a mark's time or position, or a captured value. Raises KeyError while there is none."""

_TOKEN = re.compile(
    rf"\s*(?:(?P<number>{DECIMAL})\s*(?P<unit>km/h\b|c?m/s[2²]?(?!\w)|[%‰]|[a-z]*)"
    r"|(?P<name>[a-z_]\w*)|<(?P<capture>\w+)>|(?P<sign>[-+*/(),]))",
    re.IGNORECASE | re.ASCII,
)
_ARITHMETIC = re.compile(r"[*/(]|(?<![\w.,])[0-9].*[-+]")
_EXTREME = re.compile(r"\b(?:max|min)\s*\(", re.IGNORECASE)


class Kind(StrEnum):
    NUMBER = "a number"
    DURATION = "a duration"
    DISTANCE = "a distance"
    INSTANT = "a time"
    POSITION = "a position"
    QUANTITY = "a quantity"


class Names(Protocol):
    """Resolves the names in an expression. Each method raises ValueError for a name that it does not know."""

    def delay_us(self, name: str) -> tuple[str, int] | None:
        """The proper name and value of a delay. None where the name is not one."""

    def mark(self, name: str) -> str: ...

    def capture(self, name: str) -> str: ...


def _nothing(name: str) -> int:
    raise KeyError(name)


@value_class
class Expression:
    evaluate: Callable[[Lookup], Number]
    unit: Kind | None = None
    """Neither INSTANT nor POSITION. None for marks alone, which are times unless a distance joins them."""
    anchors: int = 0
    """How many marks it adds, less those that it subtracts."""
    marks: frozenset[str] = frozenset()
    captures: frozenset[str] = frozenset()
    delays_us: tuple[tuple[str, int], ...] = ()
    bare_mark: str | None = None
    text: str = ""
    limits: frozenset[NamedLimit] = frozenset()
    """Each is looked up like a mark, by its words."""

    @property
    def delays(self) -> tuple[str, ...]:
        return tuple(name for name, _ in self.delays_us)

    @property
    def kind(self) -> Kind:
        if self.anchors:
            return Kind.POSITION if self.unit is Kind.DISTANCE else Kind.INSTANT
        return self.unit or Kind.DURATION

    @property
    def words(self) -> str:
        """The text with its arithmetic done, as `T1+1990 m`. A delay keeps its name, as `Ts3 (1 s)`."""
        keys = self.marks | set(map(str, self.limits))
        if not (self.delays or _ARITHMETIC.search(self.text)):
            return self.text
        if keys and _EXTREME.search(self.text):
            delays = (f"{name} is {seconds(value)}" for name, value in self.delays_us)
            return f"{self.text} ({', '.join(delays)})" if self.delays else self.text
        offset = self.evaluate(lambda key: 0)
        weights = {key: self.evaluate(partial(operator.eq, key)) - offset for key in keys}
        if not set(weights.values()) <= {1, -1}:
            return self.text
        ordered = sorted(weights, key=lambda key: (-weights[key], key))
        text = "".join(f"{'+' if weights[key] > 0 else '-'}{key.partition('#')[0]}" for key in ordered)
        size, symbol = (DISTANCE_MM["m"], "m") if self.unit is Kind.DISTANCE else (DURATION_US["s"], "s")
        text += f"{float(offset / size):+.12g} {symbol}" if offset or not text else ""
        text = text.removeprefix("+")
        return f"{self.text} ({text})" if self.delays else text

    def value(self, lookup: Lookup) -> int:
        return round(self.evaluate(lookup))

    def constant(self) -> int:
        """The value of an expression that has no marks or captures."""
        return self.value(_nothing)


def _fixed(value: Number, kind: Kind) -> Expression:
    return Expression(lambda lookup: value, kind)


def _joined(
    left: Expression,
    right: Expression,
    how: Callable[[Number, Number], Number],
    unit: Kind | None,
    anchors: int,
) -> Expression:
    return Expression(
        lambda lookup: how(left.evaluate(lookup), right.evaluate(lookup)),
        unit,
        anchors,
        left.marks | right.marks,
        left.captures | right.captures,
        tuple(dict.fromkeys(left.delays_us + right.delays_us)),
        limits=left.limits | right.limits,
    )


def _common_unit(left: Expression, right: Expression) -> Kind | None:
    if left.unit is right.unit:
        return left.unit
    if Kind.NUMBER in (left.unit, right.unit):
        raise ValueError("a number has no unit; write it like 5s or 100m")
    if Kind.QUANTITY in (left.unit, right.unit):
        raise ValueError("a mark or a delay cannot stand in the value of a variable")
    if left.unit and right.unit:
        raise ValueError("it mixes durations and distances")
    return left.unit or right.unit


def _scaled(left: Expression, sign: str, right: Expression) -> Expression:
    if sign == "*" and right.unit is not Kind.NUMBER:
        left, right = right, left
    if right.unit is not Kind.NUMBER or left.anchors:
        raise ValueError(f"{sign} needs a quantity and a plain number")
    if sign == "*":
        return _joined(left, right, operator.mul, left.unit, 0)
    if right.captures or right.evaluate(_nothing) == 0:
        raise ValueError("/ needs a fixed number other than 0")
    return _joined(left, right, lambda a, b: Fraction(a) / b, left.unit, 0)


class _Parser:
    def __init__(self, text: str, names: Names, units: Mapping[str, Fraction] | None) -> None:
        self._names = names
        self._units = units
        self._tokens: list[re.Match[str]] = []
        position = 0
        while text[position:].strip():
            token = _TOKEN.match(text, position)
            if not token:
                raise ValueError(f"`{text[position:].strip()}` cannot be read")
            self._tokens.append(token)
            position = token.end()

    def _take(self, signs: str) -> str | None:
        if self._tokens and (sign := self._tokens[0]["sign"]) and sign in signs:
            self._tokens.pop(0)
            return sign
        return None

    def whole(self) -> Expression:
        expression = self._sum()
        if self._tokens:
            raise ValueError(f"`{self._tokens[0][0].strip()}` is out of place")
        if expression.anchors not in (0, 1):
            raise ValueError("marks cannot be added to each other, or subtracted from a quantity")
        return expression

    def _sum(self) -> Expression:
        left = self._product()
        while sign := self._take("+-"):
            right = self._product()
            how = operator.add if sign == "+" else operator.sub
            left = _joined(left, right, how, _common_unit(left, right), how(left.anchors, right.anchors))
        return left

    def _product(self) -> Expression:
        left = self._atom()
        while sign := self._take("*/"):
            left = _scaled(left, sign, self._atom())
        return left

    def _close(self, expression: Expression) -> Expression:
        if not self._take(")"):
            raise ValueError("a `)` is missing")
        return expression

    def _atom(self) -> Expression:
        if self._take("("):
            return self._close(self._sum())
        if self._take("-"):
            inner = self._atom()
            return replace(
                inner, evaluate=lambda lookup: -inner.evaluate(lookup), anchors=-inner.anchors, bare_mark=None
            )
        if not self._tokens or self._tokens[0]["sign"]:
            raise ValueError("a value is missing")
        token = self._tokens.pop(0)
        if token["number"]:
            return self._quantity(decimal(token["number"]), token["unit"].lower())
        if token["capture"]:
            key = self._names.capture(token["capture"])
            return Expression(lambda lookup: lookup(key), Kind.NUMBER, captures=frozenset({key}))
        if not self._take("("):
            return self._named(token["name"])
        name = token["name"].lower()
        return self._limit(name) if name in tuple(Edge) else self._extreme(name)

    def _limit(self, edge: str) -> Expression:
        words = []
        while self._tokens and self._tokens[0]["name"]:
            words.append(self._tokens.pop(0)["name"])
            self._take(",")
        named = NamedLimit.read(edge, words)
        place = Expression(lambda lookup: lookup(str(named)), Kind.DISTANCE, 1, limits=frozenset({named}))
        return self._close(place)

    def _quantity(self, number: Fraction, unit: str) -> Expression:
        if unit and self._units:
            if unit not in self._units:
                raise ValueError(f"{unit} is no unit of it; use one of {', '.join(self._units)}")
            return _fixed(number * self._units[unit], Kind.QUANTITY)
        for kind, units in (
            (Kind.NUMBER, {"": 1}),
            (Kind.DURATION, DURATION_US),
            (Kind.DISTANCE, DISTANCE_MM),
        ):
            if unit in units:
                return _fixed(number * units[unit], kind)
        raise ValueError(f"{unit} is no unit; use one of {', '.join([*DURATION_US, *DISTANCE_MM])}")

    def _named(self, name: str) -> Expression:
        if delay := self._names.delay_us(name):
            return replace(_fixed(delay[1], Kind.DURATION), delays_us=(delay,))
        key = self._names.mark(name)
        return Expression(lambda lookup: lookup(key), None, 1, frozenset({key}), bare_mark=key)

    def _extreme(self, name: str) -> Expression:
        if name not in ("max", "min"):
            raise ValueError(f"{name} is no function; use max, min, before, limit or after")
        left = self._sum()
        if self._tokens and self._tokens[0]["sign"] == ")":
            raise ValueError(f"{name} needs two values; put a space after a comma that parts them")
        while self._take(","):
            right = self._sum()
            if left.anchors != right.anchors:
                raise ValueError(f"{name} cannot compare {left.kind} with {right.kind}")
            left = _joined(
                left, right, max if name == "max" else min, _common_unit(left, right), left.anchors
            )
        return self._close(left)


def parse(
    source: object, names: Names, *kinds: Kind, units: Mapping[str, Fraction] | None = None
) -> Expression:
    """An expression of one of the kinds. Raises ValueError, and nothing else, for any other text.

    A QUANTITY is written in the `units`, each of which has its size.
    """
    text = str(source).strip()
    if len(text) > MAX_LENGTH:
        raise ValueError(f"an expression has at most {MAX_LENGTH} characters")
    try:
        expression = replace(_Parser(text, names, units).whole(), text=text)
    except ValueError as error:
        raise ValueError(f"in `{text}`: {error}") from None
    if units and expression.captures:
        raise ValueError(f"in `{text}`: a captured value is a raw number, and takes no unit")
    if expression.kind not in kinds:
        hint = "; write it with its unit, like 5s" if expression.kind is Kind.NUMBER else ""
        raise ValueError(f"`{text}` is {expression.kind}, where {' or '.join(kinds)} is needed{hint}")
    return expression
