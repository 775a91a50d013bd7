"""The names that a step can see: parameters, marks, delays and captured values."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, cast

from ertms.stm.connections import Party
from ertms.values import value_class
from etcslab.cases.context import OPTION, Context
from etcslab.cases.expressions import Expression, Kind, parse
from etcslab.cases.library import mapping
from etcslab.cases.loops import rounds
from etcslab.cases.model import ProcedureModel
from etcslab.cases.size_limit import VALUE, size_of
from labcore.files.mistakes import Findings, Mistake, Place, located, suggest
from labcore.files.models import fold
from labcore.files.nodes import MAX_DEPTH, Map, Seq

NOW = "now"
"""The mark of the moment at which a step is reached."""

_PARAMETER = re.compile(r"\$(?:(\$)|\{(\w+)\}|([A-Za-z_]\w*))")
DEPENDS = "depending_on"
_MAX_TEXT = 10_000
_MAX_VALUES = 5000

REFERENCE_TIME = "reference_time"
"""The lab's reference clock when an STM's message comes, in ms. It is looked up like a captured value."""
TIME_STAMP = "time_stamp"
"""Likewise, that of the safety layers on the telegram that brought an on-board's message."""
GIVE = "give"
"""With `for_each`, it makes an item of a list stand for several."""


@dataclass
class Marks:
    """The marks of the case, or of one call of a procedure. Their keys are unique in the execution."""

    outer: Marks | None = None
    keys: dict[str, str] = field(default_factory=dict)
    exported: set[str] = field(default_factory=set)
    promised: dict[str, tuple[str, str, Place]] = field(default_factory=dict)
    """The marks that a window ends at, and that a later step must set."""

    def visible(self) -> dict[str, str]:
        return (self.outer.visible() if self.outer else {NOW: NOW}) | self.keys

    def close(self) -> None:
        findings = Findings()
        for name, _, place in self.promised.values():
            hint = suggest(name, _spellings(self.visible()))
            findings.add(Mistake(place, f"no step sets the mark {name}{hint}"))
        findings.raise_any()


def _bounded(value: Any, place: Place) -> Any:
    """Limits the size of a value, since parameters that hold each other multiply, as aliases do."""
    if not isinstance(value, dict | list):
        return value
    nodes = [(value, 0)]
    for node, depth in nodes:
        if len(nodes) > _MAX_VALUES or depth > MAX_DEPTH:
            raise Mistake(
                place, f"a parameter is over the limit of {_MAX_VALUES} values, or {MAX_DEPTH} deep"
            )
        if isinstance(node, dict | list):
            nodes += [(each, depth + 1) for each in (node.values() if isinstance(node, dict) else node)]
    return value


def _spellings(keys: Mapping[str, str]) -> list[str]:
    return [key.partition("#")[0] for key in keys.values()]


@value_class
class Scope:
    context: Context
    parameters: Mapping[str, Any]
    marks: Marks
    forward: Place | None = None
    """The place of an expression that may name a mark before it is set."""
    sending: bool = False
    """The messages that are read in it are sent, so each of their variables needs a value."""

    @property
    def nid_stm(self) -> int:
        return int(self.parameters["stm"])

    def with_parameters(self, parameters: Mapping[str, Any]) -> Scope:
        return Scope(self.context, {**self.parameters, **parameters}, self.marks, self.forward, self.sending)

    def parameter(self, name: object, place: Place) -> Any:
        if (folded := str(name).lower()).startswith(OPTION):
            self.context.ask(Context.option, folded)
        if name in self.parameters:
            return self.parameters[str(name)]
        for known, value in self.parameters.items():
            if known.lower() == folded:
                return value
        raise Mistake(place, f"there is no parameter {name}{suggest(name, self.parameters)}")

    def _defined(self, kind: str, name: object, place: Place) -> Any:
        with located(place):
            return self.context.ask(Context.use_definition, kind, str(name), place.file)

    def procedure(self, name: object, place: Place) -> ProcedureModel:
        return cast(ProcedureModel, self._defined("procedure", name, place))

    def message(self, name: object, place: Place) -> tuple[Any, Place]:
        return cast(tuple[Any, Place], self._defined("message", name, place))

    def fill(self, node: Any, place: Place) -> Any:
        """A copy of the node, with each `$name` replaced, and each `depending_on` by its choice."""
        self.context.size_limit.take(VALUE + len(node) if isinstance(node, str) else VALUE, place)
        if isinstance(node, str):
            return self._fill_text(node, place) if "$" in node else node
        if isinstance(node, Map) and DEPENDS in node:
            return self._choice(node)
        if isinstance(node, Map):
            filled = Map(node.place)
            for key, value in node.items():
                at = node.places[key]
                name = self.fill(key, at)
                if not isinstance(name, str | int) or name in filled:
                    raise Mistake(
                        at, f"{key} gives the key {name}, which is repeated or is no word or number"
                    )
                filled.put(name, self.fill(value, at), at)
            return filled
        if isinstance(node, Seq):
            items = Seq(node.place)
            for index, item in enumerate(node):
                at = node.places[index]
                if isinstance(item, Map) and item.keys() == {"for_each", GIVE}:
                    for values in rounds(self.fill(item["for_each"], at), at, _MAX_VALUES):
                        items.put(self.with_parameters(values).fill(item[GIVE], at), at)
                else:
                    items.put(self.fill(item, at), at)
            return items
        return node

    def _choice(self, node: Map) -> Any:
        value = self.fill(node[DEPENDS], node.places[DEPENDS])
        keys = [key for key in node if key != DEPENDS and fold(value) in map(fold, str(key).split("/"))]
        for key in (*keys, "otherwise"):
            if key in node:
                return self.fill(node[key], node.places[key])
        raise Mistake(node.place, f"there is no entry for {value} here, and no `otherwise`")

    def _fill_text(self, text: str, place: Place) -> Any:
        def value(found: re.Match[str]) -> Any:
            given = found[1] or _bounded(self.parameter(found[2] or found[3], place), place)
            self.context.size_limit.take(size_of(given), place)
            return given

        if whole := _PARAMETER.fullmatch(text):
            return value(whole)
        filled = _PARAMETER.sub(lambda found: str(value(found)), text)
        if len(filled) > _MAX_TEXT:
            raise Mistake(place, f"with its parameters this text is over the limit of {_MAX_TEXT} characters")
        return filled

    def applies(self, when: Any, place: Place) -> bool:
        """Whether each parameter has the value, one of the values, or `{not: ...}`."""

        def has(value: Any, wanted: Any) -> bool:
            if isinstance(wanted, dict):
                if list(map(fold, wanted)) != ["not"]:
                    raise Mistake(place, "a condition is a value, a list of values, or {not: ...}")
                return not has(value, *wanted.values())
            if isinstance(value, tuple):
                return any(has(each, wanted) for each in value)
            return (
                any(has(value, each) for each in wanted)
                if isinstance(wanted, list)
                else fold(value) == fold(wanted)
            )

        conditions = mapping(self.fill(when, place), place, "when")
        return all([has(self.parameter(name, place), wanted) for name, wanted in conditions.items()])  # noqa: C419

    def expression(self, source: object, place: Place, *kinds: Kind, forward: bool = False) -> Expression:
        with located(place):
            expression = parse(source, replace(self, forward=place) if forward else self, *kinds)
        if expression.limits and self.context.side is not Party.ONBOARD:
            raise Mistake(place, f"a limit can be named only where the {Party.ONBOARD} is under test")
        return expression

    def delay_us(self, name: str) -> tuple[str, int] | None:
        return self.context.ask(Context.use_delay, name.lower())

    def mark(self, name: str) -> str:
        visible = self.marks.visible()
        if name.lower() in visible:
            return visible[name.lower()]
        if self.forward:
            promise = name, f"{name}#{self.context.next_serial()}", self.forward
            return self.marks.promised.setdefault(name.lower(), promise)[1]
        if re.fullmatch(r"ts\w+", name.lower()):
            hint = suggest(name, self.context.delays_us) or "; declare it under `delays`"
            raise ValueError(f"the delay {name} is not declared{hint}")
        raise ValueError(f"no earlier step sets the mark {name}{suggest(name, _spellings(visible))}")

    def define_mark(self, name: str, place: Place) -> str:
        folded = name.lower()
        taken = folded in self.marks.keys and folded not in self.marks.exported
        if taken or folded == NOW or self.context.ask(Context.delay, folded):
            raise Mistake(place, f"{name} already names a mark or a delay; choose another name")
        promise = self.marks.promised.pop(folded, None)
        self.marks.keys[folded] = promise[1] if promise else f"{name}#{self.context.next_serial()}"
        return self.marks.keys[folded]

    def capture(self, name: str) -> str:
        known = name.lower() == (REFERENCE_TIME if self.context.side is Party.STM else TIME_STAMP)
        if not known and name.lower() not in self.context.captures:
            raise ValueError(
                f"nothing before this captures <{name}>{suggest(name, sorted(self.context.captures))}"
            )
        return name.lower()
