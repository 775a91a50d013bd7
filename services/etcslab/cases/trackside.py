"""Balise groups and loops as a case writes them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Annotated, Any

from pydantic import Field, SkipValidation, StrictBool

from ertms.values import value_class
from etcslab.cases.conditions import Condition
from etcslab.cases.context import Context
from etcslab.cases.expressions import Kind
from etcslab.cases.library import mapping
from etcslab.cases.messages import Body, MessageTemplate, exactly, read_airgap, split
from etcslab.cases.scope import Scope
from etcslab.observation.decoding import Medium, language_of, system_version_of
from labcore.files.mistakes import Findings, Mistake
from labcore.files.models import Model, Text, listed
from labcore.files.nodes import Map
from labcore.files.quantities import spelled_integer

_COMMON = {"Q_UPDOWN": 1, "M_VERSION": 32, "NID_C": 1}
_FIRST_AUTOMATIC_IDENTITY = 10_000
_OF_SIZE_OR_LINKING = {"N_TOTAL", "N_PIG", "M_DUP", "Q_LINK", "NID_BG", "MISSING", "CORRUPT"}
_ORIENTATION_CLAUSES = ("026/3.4.2.3", "026/3.6.3.1.4")
_OUTSIDE_DATA = 44
_REVERSE, _NOMINAL = 0, 1  # Q_DIR
_COMPLETED = (
    "one balise has no direction (SUBSET-026 §3.6.3.1.4), so the lab adds an empty second one; "
    "write that as `{}`, or `N_TOTAL: 0` to send one alone"
)


class GroupOptions(Model):
    balises: SkipValidation[Any]
    spacing: Text = "3m"
    reverse: StrictBool = False
    """The group's nominal direction is towards cab B."""


class BaliseOptions(Model):
    missing: StrictBool = False
    corrupt: StrictBool = False


class LoopOptions(Model):
    length: Text
    code: Annotated[int, Field(ge=0, le=15)] = 0
    corrupt: StrictBool = False


@value_class
class Balise:
    telegram: MessageTemplate
    offset_mm: int
    """The distance from the balise with N_PIG 0, which is the location reference."""
    missing: bool
    corrupt: bool


@value_class
class Loop:
    message: MessageTemplate
    length_mm: int
    code: int
    corrupt: bool


def _only(body: Body, key: str) -> Map:
    chosen, strays = split(body.node, (key,))
    for stray in strays:
        raise Mistake(strays.places[stray], f"`{stray}` is out of place; it goes inside {key}")
    return mapping(chosen[key], chosen.places[key], key)


def _telegram(
    medium: Medium, name: str, node: Map, scope: Scope, defaults: dict[str, int]
) -> MessageTemplate:
    written = next((value for key, value in node.items() if str(key).upper() == "M_VERSION"), "")
    version = spelled_integer(str(written))
    language = language_of(medium, system_version=2 if version is None else system_version_of(version))
    telegram = read_airgap(medium, language, language.frame({}), name, node, scope)
    return replace(telegram, header=exactly(telegram, **_COMMON | defaults) | telegram.header)


def _identity(body: Body, scope: Scope, new: bool) -> int:
    """The NID_BG of a group.

    Each group that is laid gets a new one; a check of its record means the last of that name.
    """
    known = scope.context.balise_groups
    if new or body.name not in known:
        known[body.name] = _FIRST_AUTOMATIC_IDENTITY + scope.context.next_serial()
    return known[body.name]


def names_orientation(requirements: Iterable[str]) -> bool:
    return any(each.startswith(_ORIENTATION_CLAUSES) for each in requirements)


def _needs_orientation(telegram: MessageTemplate) -> bool:
    """Data for a national system does not, 026 §3.6.3.1.4.1."""
    directions = (
        each.template.get("Q_DIR") for each in telegram.packets if each.packet_type.number != _OUTSIDE_DATA
    )
    return any(
        isinstance(each, Condition) and each.allowed in ((_REVERSE,), (_NOMINAL,)) for each in directions
    )


def _with_second(first: Balise, offset_mm: int) -> list[Balise]:
    header = first.telegram.header | exactly(first.telegram, N_TOTAL=1)
    empty = replace(first.telegram, header=header | exactly(first.telegram, N_PIG=1), packets=[])
    return [
        replace(first, telegram=replace(first.telegram, header=header)),
        replace(first, telegram=empty, offset_mm=offset_mm),
    ]


def read_group(body: Body, scope: Scope, laid: bool) -> list[Balise]:
    """A lone balise with directional data gets a second, unless the case shows that it means one alone."""
    node = _only(body, "balise_group")
    chosen, shared = split(node, GroupOptions.keys())
    options = GroupOptions.read(chosen, node.place)
    spacing = scope.expression(options.spacing, options.where("spacing"), Kind.DISTANCE)
    place = options.where("balises")
    balises = [(mapping(each, at, "a balise"), at) for each, at in listed(options.balises, place)]
    if not 1 <= len(balises) <= 8 or spacing.marks or spacing.constant() <= 0:
        raise Mistake(place, "a group has one to eight balises, a fixed distance apart")
    step_mm = spacing.constant() * (-1 if options.reverse else 1)
    defaults = {"Q_MEDIA": 0, "N_TOTAL": len(balises) - 1, "M_DUP": 0, "M_MCOUNT": 255, "Q_LINK": 1}
    defaults["NID_BG"] = _identity(body, scope, laid)
    group, findings = [], Findings()
    for index, (balise, at) in enumerate(balises):
        flags, content = split(balise, BaliseOptions.keys())
        for key, value in shared.items():
            if key not in content:
                content.put(key, value, shared.places[key])
        with findings:
            state = BaliseOptions.read(flags, at)
            telegram = _telegram(Medium.BALISE, body.name, content, scope, defaults | {"N_PIG": index})
            group.append(Balise(telegram, index * step_mm, state.missing, state.corrupt))
    findings.raise_any()
    if (
        len(group) > 1
        or not _needs_orientation(group[0].telegram)
        or any(str(key).upper() in _OF_SIZE_OR_LINKING for key in (*shared, *balises[0][0]))
        or scope.context.ask(Context.wants_single_balises)
    ):
        return group
    scope.context.warnings.append(Mistake(place, _COMPLETED))
    return _with_second(group[0], step_mm)


def read_loop(body: Body, scope: Scope) -> Loop:
    chosen, content = split(_only(body, "loop"), LoopOptions.keys())
    options = LoopOptions.read(chosen, content.place)
    length = scope.expression(options.length, options.where("length"), Kind.DISTANCE)
    if length.marks or length.constant() <= 0:
        raise Mistake(options.where("length"), "a loop has a fixed length above 0")
    message = _telegram(Medium.LOOP, body.name, content, scope, {"Q_MEDIA": 1})
    return Loop(message, length.constant(), options.code, options.corrupt)
