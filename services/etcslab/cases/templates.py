"""The variables of one packet or header, as a case sends or expects them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, TypeAlias

from ertms.codec import Bits, Item, Length, Repeat, Rest, Text, Values, Variable, When
from ertms.values import value_class
from etcslab.cases.conditions import Condition, is_wildcard, read_condition, resolved
from etcslab.cases.expressions import Expression, Kind, parse
from etcslab.cases.scope import REFERENCE_TIME, Scope
from etcslab.observation.decoding import entries
from labcore.files.mistakes import Mistake, Place, suggest
from labcore.files.models import fold, listed
from labcore.files.nodes import Map
from labcore.files.quantities import spelled_integer

CURRENT_STATE = "current"
"""A value of NID_STMSTATE: the state that the STM last reported. It is looked up like a captured value."""
_WRAPPING = ("D_EST", "D_MIN", "D_MAX", "D_ESTODO_BG", "T_ODO")
"""The odometer's readings, 035 §12.3.1.8, and its time stamp."""

Template: TypeAlias = dict[str, "Condition | Iterations"]


@value_class
class Iterations:
    templates: list[Template]
    among_others: bool = False


@cache
def _named_values(variable: Variable) -> dict[str, int]:
    return {fold(name): value for value, name in variable.names.items()}


def _integer(variable: Variable, node: Any, scope: Scope) -> int | Expression:
    if isinstance(node, bool):
        raise ValueError(f"write 0 or 1, not {str(node).lower()}")
    value = node if isinstance(node, int) else _named_values(variable).get(fold(node))
    value = spelled_integer(node) if value is None else value
    if value is None and variable.name == "NID_STMSTATE" and fold(node) == CURRENT_STATE:
        return Expression(lambda lookup: lookup(CURRENT_STATE), Kind.NUMBER)
    if value is None and not any(sign in node for sign in "+-*/<("):
        raise ValueError(
            f"{node} is no value of it{suggest(node, variable.names.values()) or '; write a number'}"
        )
    if value is None:
        expression = parse(node, scope, Kind.NUMBER)
        if REFERENCE_TIME in expression.captures and variable.name != "T_JD":
            raise ValueError(f"only T_JD can be compared with <{REFERENCE_TIME}>")
        if expression.captures:
            return expression
        value = expression.constant()
    if cause := variable.misfit(value):
        raise ValueError(cause)
    return value


def _bytes(item: Text | Rest, node: Any) -> bytes | Bits:
    if isinstance(node, bool):
        raise ValueError("put the text in quotes")
    if isinstance(item, Text) and item.encoding:
        data = str(node).encode(item.encoding)
    else:
        try:
            data = bytes.fromhex(str(node))
        except ValueError:
            raise ValueError(f"{node} is not bytes in hexadecimal, such as '0a 1b'") from None
    if isinstance(item, Rest):
        return Bits.from_bytes(data)
    if len(data) > item.counter.highest:
        raise ValueError(
            f"it takes {len(data)} bytes, and {item.counter.name} counts up to {item.counter.highest}"
        )
    return data


def _entry(item: Item, node: Any, place: Place, scope: Scope, part: str) -> Condition | Iterations:
    if isinstance(item, Variable):
        if is_wildcard(node):
            return Condition()
        keys = ("not", "min", "max", "capture")
        wanted = read_condition(node, place, scope, item.key, lambda each: _integer(item, each, scope), keys)
        return replace(wanted, modulus=2**32) if item.name in _WRAPPING else wanted
    if isinstance(item, Repeat):
        among_others = isinstance(node, Map) and list(node) == ["contains"]
        iterations = listed(node["contains"] if among_others else node, place)
        return Iterations(
            [read_template(item.items, each, at, scope, part) for each, at in iterations], among_others
        )
    assert isinstance(item, Text | Rest)
    if isinstance(node, Map) and list(node) == ["bytes"]:
        node = " ".join(
            f"{part:02x}" if isinstance(part, int) else str(part) for part, _ in listed(node["bytes"], place)
        )
    comparisons = ("not", "contains") if isinstance(item, Text) else ("not",)
    condition = read_condition(node, place, scope, item.key, lambda each: _bytes(item, each), comparisons)
    return replace(condition, words=f'"{condition.words}"') if condition.exact else condition


def _computed(items: Sequence[Item]) -> Iterator[str]:
    for item in items:
        if isinstance(item, Length):
            yield item.variable.name
        elif isinstance(item, Repeat | Text):
            yield item.counter.name
        elif isinstance(item, When):
            yield from _computed(item.items)


def _unknown(name: str, items: Sequence[Item], part: str) -> str:
    known = entries(items)
    if name.upper() in _computed(items):
        return f"{name} is computed; leave it out"
    for key, item in known.items():
        if isinstance(item, Repeat) and name.upper() in entries(item.items):
            return f"{name} is iterated in {part}; list the iterations under `{key}`"
    return f"{part} has no variable {name}{suggest(name, known) or '; it has none'}"


def read_template(items: Sequence[Item], node: Any, place: Place, scope: Scope, part: str) -> Template:
    """Reads a packet's variables.

    A bare value stands for the first, where the table has only one that is always sent.
    """
    known = entries(items)
    if not isinstance(node, Map):
        value, node = node, Map(place)
        always = entries([item for item in items if not isinstance(item, When)])
        if value is not None and not is_wildcard(value):
            if len(always) != 1:
                raise Mistake(
                    place, f"{part} needs its variables by name, as {{NAME: value}}{suggest('', known)}"
                )
            node.put(next(iter(always)), value, place)
    names = {
        alias.lower(): key for key, item in known.items() for alias in (key, *getattr(item, "aliases", ()))
    }
    template: Template = {}
    for name, value in node.items():
        at, key = node.places[name], names.get(str(name).lower())
        if key is None or key in template:
            raise Mistake(at, f"{name} is given twice" if key else _unknown(str(name), items, part))
        template[key] = _entry(known[key], value, at, scope, part)
    possible = _possible(items, template)
    for name in node:
        if names[str(name).lower()] not in possible:
            raise Mistake(node.places[name], f"{part} has no {name} where its qualifiers have these values")
    return template


def _possible(items: Sequence[Item], template: Template) -> set[str]:
    keys = set(entries([item for item in items if not isinstance(item, When)]))
    for item in items:
        if isinstance(item, When):
            qualifier = template.get(item.qualifier.key)
            allowed = qualifier.allowed if isinstance(qualifier, Condition) else None
            if allowed is None or any(
                isinstance(each, Expression) or each in item.values for each in allowed
            ):
                keys |= _possible(item.items, template)
    return keys


def template_words(template: Template) -> str:
    def words(entry: Condition | Iterations) -> str:
        if isinstance(entry, Condition):
            return entry.words
        iterations = ["{" + template_words(each) + "}" for each in entry.templates]
        return "[" + ", ".join(iterations + ["..."] * entry.among_others) + "]"

    return ", ".join(f"{key}={words(entry)}" for key, entry in template.items())


def matches(template: Template, values: Values, captured: dict[str, int]) -> bool:
    """Adds to `captured`, even where it then finds a difference."""
    for key, entry in template.items():
        if key not in values:
            return False
        if isinstance(entry, Condition):
            if entry.capture:
                captured[entry.capture] = values[key]
            if not entry.holds(values[key], captured):
                return False
        elif entry.among_others:
            if not all(
                any(matches(each, found, captured) for found in values[key]) for each in entry.templates
            ):
                return False
        elif len(entry.templates) != len(values[key]) or not all(
            matches(each, found, captured) for each, found in zip(entry.templates, values[key], strict=True)
        ):
            return False
    return True


def build(items: Sequence[Item], template: Template, captured: Mapping[str, int]) -> Values:
    """The values to send. A text or an iteration that is left out is empty. Raises ValueError."""
    values: Values = {}
    for key, item in entries(items).items():
        entry = template.get(key)
        if isinstance(entry, Iterations) and isinstance(item, Repeat) and not entry.among_others:
            values[key] = [build(item.items, each, captured) for each in entry.templates]
        elif isinstance(entry, Condition) and entry.allowed and entry.exact:
            values[key] = resolved(entry.allowed[0], captured)
        elif entry is not None:
            raise ValueError(f"{key} needs one value, since it is sent")
        elif not isinstance(item, Variable):
            values[key] = [] if isinstance(item, Repeat) else b"" if isinstance(item, Text) else Bits(0, 0)
    return values
