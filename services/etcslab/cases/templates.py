"""The variables of one packet or header, as a case sends or expects them."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, TypeAlias, cast

from ertms.airgap.variables import Q_SCALE
from ertms.codec import Bits, Item, Length, Repeat, Rest, Text, Values, Variable, When
from ertms.values import value_class
from etcslab.cases.attributes import attribute_of, is_in_words, or_in_words
from etcslab.cases.conditions import Condition, is_wildcard, read_condition, resolved
from etcslab.cases.expressions import Expression, Kind, parse
from etcslab.cases.omissions import left_out
from etcslab.cases.quantities import Meaning, check_not_scaled, has_unit, in_raw_terms, read_amount, settled
from etcslab.cases.scope import REFERENCE_TIME, TIME_STAMP, Scope
from etcslab.observation.decoding import entries
from etcslab.observation.meanings import scale_of, variable_words
from labcore.files.mistakes import Findings, Mistake, Place, located, suggest
from labcore.files.models import fold, listed
from labcore.files.nodes import Map
from labcore.files.quantities import spelled_integer

CURRENT_STATE = "current"
"""A value of NID_STMSTATE: the state that the STM last reported. It is looked up like a captured value."""
_WRAPPING = ("D_EST", "D_MIN", "D_MAX", "D_ESTODO_BG", "T_ODO", "T_BUTTONEVENT")
"""The odometer's readings, 035 §12.3.1.8, and time stamps."""
_HOURS = re.compile(r"[0-9]+ ?h", re.IGNORECASE)
_DIVIDED = re.compile(r"([0-9]{1,40}) ?/ ?([0-9]{1,3})")

Template: TypeAlias = dict[str, "Condition | Iterations"]


@value_class
class Iterations:
    templates: list[Template]
    among_others: bool = False


@cache
def _named_values(variable: Variable) -> dict[str, int]:
    return {fold(name): value for value, name in variable.names.items()}


def _text(variable: Variable, text: str) -> Meaning:
    if len(text.encode("latin-1")) > variable.bits // 8:
        raise ValueError(f"{text} has more than {variable.bits // 8} characters")
    return Meaning(variable, text.strip())


def _doubt(variable: Variable, node: Any) -> str:
    """What a raw number may have been meant for."""
    if variable.form == "text" and isinstance(node, int):
        return f'{node} is the raw value; write "{node}" in quotes for the text'
    if variable.unit and variable.name.startswith("T_") and _HOURS.fullmatch(str(node)):
        return (
            f"{node} is a raw number in hexadecimal, not hours; write a time in min, or 0x before the digits"
        )
    divided = _DIVIDED.fullmatch(node) if isinstance(node, str) and variable.unit else None
    if (
        divided
        and variable.unit
        and 1 < variable.unit.step == int(divided[2])
        and int(divided[1]) % int(divided[2])
    ):
        return f"{node} is rounded, since the steps are of {divided[2]} {variable.unit.symbol}"
    return ""


def _operand(variable: Variable, node: Any, scope: Scope) -> int | Expression | Meaning:
    if isinstance(node, bool):
        raise ValueError(f"write 0 or 1, not {str(node).lower()}")
    value = node if isinstance(node, int) else _named_values(variable).get(fold(node))
    if value is None and variable.form == "text" and len(node) < variable.bits // 4 and "<" not in node:
        return _text(variable, node)
    value = spelled_integer(node) if value is None else value
    if value is None and variable.unit and has_unit(node):
        check_not_scaled(node, variable)
        return Meaning(variable, read_amount(node, variable.unit.symbol, scope))
    if value is None and variable.name == "NID_STMSTATE" and fold(node) == CURRENT_STATE:
        return Expression(lambda lookup: lookup(CURRENT_STATE), Kind.NUMBER, text=CURRENT_STATE)
    if value is None and not any(sign in node for sign in "+-*/<("):
        hint = suggest(node, variable.names.values())
        if variable.unit and not hint.endswith("?"):
            hint += f"{', or' if hint else ';'} write a raw number or a quantity in {variable.unit.symbol}"
        raise ValueError(f"{node} is no value of it{hint or '; write a number'}{or_in_words(variable.name)}")
    if value is None:
        expression = parse(node, scope, Kind.NUMBER)
        if REFERENCE_TIME in expression.captures and variable.name != "T_JD":
            raise ValueError(f"only T_JD can be compared with <{REFERENCE_TIME}>")
        if TIME_STAMP in expression.captures and variable.name != "T_BUTTONEVENT":
            raise ValueError(f"only T_BUTTONEVENT can be compared with <{TIME_STAMP}>")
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


def _number(variable: Variable, node: Any, place: Place, scope: Scope, scale: int | None) -> Condition:
    def operand(node: Any) -> int | Expression | Meaning:
        if doubt := _doubt(variable, node):
            scope.context.warnings.append(Mistake(place, f"{variable.key}: {doubt}"))
        return _operand(variable, node, scope)

    def spell(operand: int | Expression | Meaning) -> str:
        if isinstance(operand, int):
            return variable_words(variable, operand, scale)
        return operand.words if isinstance(operand, Meaning) else operand.text

    keys = ("not", "min", "max", "capture")
    wanted = (
        Condition()
        if is_wildcard(node)
        else read_condition(node, place, scope, variable.key, operand, keys, spell)
    )
    if not isinstance(node, int):
        with located(place, f"{variable.key}: "):
            wanted = settled(wanted, variable, scale, scope.sending)
        if "<" in wanted.words or CURRENT_STATE in wanted.words:
            wanted = replace(wanted, variable=variable, scale=scale)
    if scope.sending and not wanted.exact:
        raise Mistake(place, f"{variable.key} needs one value, since it is sent")
    return replace(wanted, modulus=2**32) if variable.name in _WRAPPING else wanted


def _entry(
    item: Item, node: Any, place: Place, scope: Scope, part: str, fixed: Mapping[str, int]
) -> Condition | Iterations:
    if isinstance(item, Variable):
        if is_in_words(item.name, node):
            return attribute_of(item.name, node, sent=scope.sending)
        return _number(item, node, place, scope, scale_of(item, fixed))
    if isinstance(item, Repeat):
        among_others = isinstance(node, Map) and list(node) == ["contains"]
        templates, findings, part = [], Findings(), f"an item of `{item.key}` in {part}"
        for each, at in listed(node["contains"] if among_others else node, place):
            with findings:
                templates.append(read_template(item.items, each, at, scope, part, fixed))
        findings.raise_any()
        return Iterations(templates, among_others)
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


def _by_name(items: Sequence[Item], node: Any, place: Place, part: str) -> Map:
    """A bare value stands for the first variable, where the table has only one that is always sent."""
    if isinstance(node, Map):
        return node
    named = Map(place)
    if node is not None and not is_wildcard(node):
        always = entries([item for item in items if not isinstance(item, When)])
        if len(always) != 1:
            hint = suggest("", entries(items))
            raise Mistake(place, f"{part} needs its variables by name, as {{NAME: value}}{hint}")
        named.put(next(iter(always)), node, place)
    return named


def _by_key(items: Sequence[Item], node: Map, part: str, findings: Findings) -> Map:
    """The entries under the keys of the table. One that is misspelt goes under the key that is suggested."""
    known, given = entries(items), Map(node.place)
    keys = {
        alias.lower(): key for key, item in known.items() for alias in (key, *getattr(item, "aliases", ()))
    }
    for name, value in node.items():
        key = keys.get(str(name).lower())
        if key is None or key in given:
            cause = f"{name} is given twice" if key else _unknown(str(name), items, part)
            findings.add(Mistake(node.places[name], cause))
            key = next((each for each in known if cause.endswith(f"mean {each}?") and each not in node), None)
        if key:
            given.put(key, value, node.places[name])
    return given


def _wanted(missing: Sequence[Variable]) -> str:
    """Names the variables, and for a few of them their values."""
    choices = [
        f"; {each.key} is {' or '.join(each.names.values())}"
        for each in missing
        if each.bits <= 2 and len(each.names) > 1
    ]
    return f"a value for {', '.join(each.key for each in missing)}{''.join(choices[:3])}"


def read_template(
    items: Sequence[Item],
    node: Any,
    place: Place,
    scope: Scope,
    part: str,
    outer: Mapping[str, int] | None = None,
    supplied: Collection[str] = (),
) -> Template:
    """Reads a packet's variables.

    `outer` holds the fixed values around an iteration. The `supplied` variables get their values elsewhere.
    """
    known, findings = entries(items), Findings()
    given = _by_key(items, _by_name(items, node, place, part), part, findings)
    template: Template = {}
    fixed = dict(outer or {})
    if scope.sending and Q_SCALE.key in known and Q_SCALE.key not in given:
        fixed[Q_SCALE.key] = cast(int, Q_SCALE.neutral)
    for key in sorted(given, key=lambda key: not key.startswith(Q_SCALE.key)):
        with findings:
            entry = template[key] = _entry(known[key], given[key], given.places[key], scope, part, fixed)
            if (
                isinstance(entry, Condition)
                and entry.allowed
                and entry.exact
                and isinstance(entry.allowed[0], int)
            ):
                fixed[key] = entry.allowed[0]
    possible = _possible(items, template)
    for key in (key for key in given if key not in possible):
        findings.add(
            Mistake(given.places[key], f"{part} has no {key} where its qualifiers have these values")
        )
    omitted = list(left_out(items, {*given, *supplied}, fixed)) if scope.sending else []
    if missing := [variable for variable, value in omitted if value is None]:
        findings.add(Mistake(place, f"{part} is sent, so it needs {_wanted(missing)}"))
    findings.raise_any()
    for variable, value in omitted:
        template[variable.key] = Condition(variable_words(variable, cast(int, value)), (value,))
    return {key: template[key] for key in (known if scope.sending else given) if key in template}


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


def template_words(template: Template, captured: Mapping[str, int]) -> str:
    def words(entry: Condition | Iterations) -> str:
        if isinstance(entry, Condition):
            return entry.words_with(captured)
        iterations = ["{" + template_words(each, captured) + "}" for each in entry.templates]
        return "[" + ", ".join(iterations + ["..."] * entry.among_others) + "]"

    return ", ".join(f"{key}={words(entry)}" for key, entry in template.items())


def reads(template: Template, capture: str) -> bool:
    """Whether any of its values is compared with that captured one."""
    for entry in template.values():
        if isinstance(entry, Iterations):
            if any(reads(each, capture) for each in entry.templates):
                return True
        elif any(
            isinstance(each, Expression) and capture in each.captures
            for each in (*(entry.allowed or ()), *entry.excluded, entry.low, entry.high)
        ):
            return True
    return False


def matches(
    template: Template, values: Values, captured: dict[str, int], outer: Values | None = None
) -> bool:
    """Adds to `captured`, even where it then finds a difference."""
    around = outer | values if outer else values
    for key, entry in template.items():
        if key not in values:
            return False
        if isinstance(entry, Condition):
            if entry.capture:
                captured[entry.capture] = values[key]
            condition = in_raw_terms(entry, values[key], around) if entry.by_meaning else entry
            if not condition.holds(values[key], captured):
                return False
        elif entry.among_others:
            if not all(
                any(matches(each, found, captured, around) for found in values[key])
                for each in entry.templates
            ):
                return False
        elif len(entry.templates) != len(values[key]) or not all(
            matches(each, found, captured, around)
            for each, found in zip(entry.templates, values[key], strict=True)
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
        elif isinstance(entry, Condition) and entry.by_meaning:
            raise ValueError(f"{key} has a unit, so Q_SCALE needs one fixed value")
        elif isinstance(entry, Condition) and entry.allowed and entry.exact:
            values[key] = resolved(entry.allowed[0], captured)
        elif entry is not None:
            raise ValueError(f"{key} needs one value, since it is sent")
        elif not isinstance(item, Variable):
            values[key] = [] if isinstance(item, Repeat) else b"" if isinstance(item, Text) else Bits(0, 0)
    return values
