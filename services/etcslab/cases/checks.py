"""Reads the `expect`, `forbid` and `hold` of a step."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, StrictBool

from ertms.safe_link.codes import Reason
from ertms.stm.connections import Connection, Party
from etcslab.cases import messages
from etcslab.cases.display_objects import read_object
from etcslab.cases.expressions import Expression, Kind
from etcslab.cases.messages import Body, MessageTemplate, split
from etcslab.cases.model import Channel, CheckOptions, StepModel, Window
from etcslab.cases.patterns import (
    STATE_REPORT,
    AnyMessage,
    ConnectionPattern,
    DisplayChange,
    EventPattern,
    MessagePattern,
    RadioConnectionPattern,
)
from etcslab.cases.plan import Check, CheckKind
from etcslab.cases.radio_peers import PEER_KEYS, RADIO, named_peer
from etcslab.cases.safety_layer import SUBJECTS as LAYER_SUBJECTS
from etcslab.cases.safety_layer import LayerPattern, as_checked, read_layer_pattern
from etcslab.cases.scope import NOW, Scope
from etcslab.cases.states import StatePattern, read_state
from etcslab.cases.track_conditions import read_track_condition
from etcslab.cases.trackside import read_group, read_loop
from etcslab.observation.decoding import Medium
from labcore.events.link import LinkClose, LinkOpen, LinkRuns
from labcore.events.trackside import RadioConnect, RadioDisconnect
from labcore.files.mistakes import Findings, Mistake, Place
from labcore.files.models import Model, fold, listed, one_of
from labcore.files.nodes import Map
from labcore.labfile.lab import NidStm

_SUBJECTS = (
    "state",
    "appears",
    "disappears",
    "opened",
    "closed",
    "stm-any",
    "track_condition",
    *LAYER_SUBJECTS,
)
_OF_RADIO: dict[str, type[RadioConnect | RadioDisconnect]] = {
    "opened": RadioConnect,
    "closed": RadioDisconnect,
}
_FIRST_FROM_TRAIN = 128
"""Radio messages from the train have the higher numbers, 026 §8.5.2."""


class _Subject(Model):
    stm: NidStm | None = None
    state: Any = None
    appears: Any = None
    disappears: Any = None


class _Opened(Model):
    stm: NidStm | None = None
    opened: Channel
    safety_level: Literal[0, 2, 4] | None = None
    address: int | None = None


class _Closed(Model):
    stm: NidStm | None = None
    closed: Channel
    final: StrictBool | None = None
    lost: StrictBool | Literal["any"] | None = None
    reason: Annotated[
        list[Annotated[Reason, one_of(Reason, "reason for a disconnection")]],
        BeforeValidator(lambda given: given if isinstance(given, list) else [given]),
    ] = []


class _AnyMessage(Model):
    stm: NidStm | None = None
    connection: Channel | None = None


def _carried(record: MessageTemplate, node: Any, scope: Scope) -> list[MessageTemplate]:
    body = messages.resolve(node, record.place, scope)
    medium, wanted = messages.medium_of(body), messages.carried_medium(record)
    if medium is not wanted:
        raise Mistake(record.place, f"record-{record.number} carries a {wanted} message, not a {medium} one")
    if medium is Medium.BALISE:
        return [
            each.telegram
            for each in read_group(body, scope, laid=False)
            if not (each.missing or each.corrupt)
        ]
    if medium is Medium.LOOP:
        return [read_loop(body, scope).message]
    if medium is Medium.STM:
        return [messages.read_stm(body, scope, None)]
    return [replace(messages.read_numbered(body, scope)[0], peer=None)]  # The record has NID_C and NID_RBC.


def _message_templates(body: Body, scope: Scope) -> list[MessageTemplate]:
    """A template for each message that must be seen."""
    medium, side = messages.medium_of(body, _SUBJECTS), scope.context.side
    if medium is Medium.STM:
        template = messages.read_stm(body, scope, side)
        reports = [each for each in template.packets if each.packet_type.number == STATE_REPORT]
        others = [each for each in template.packets if each not in reports]
        if template.together or not others:
            return [template]
        return [replace(template, packets=[*reports, each]) for each in others]
    if side is Party.ONBOARD and medium in (Medium.RADIO, Medium.RECORD):
        template, carries = messages.read_numbered(body, scope)
        if carries is not None:
            return [replace(template, carries=[each]) for each in _carried(template, carries, scope)]
        if medium is Medium.RECORD or (template.number or 0) >= _FIRST_FROM_TRAIN:
            return [template]
    raise Mistake(
        body.node.place, f"the {side} never sends this {medium} message, so it cannot be checked for"
    )


def read_patterns(node: Any, place: Place, scope: Scope) -> Sequence[EventPattern | StatePattern]:
    subjects = [key for key in node if str(key).lower() in _SUBJECTS] if isinstance(node, Map) else []
    if len(subjects) == 1 and subjects[0].lower() in LAYER_SUBJECTS:
        return [read_layer_pattern(subjects[0].lower(), node, place, scope)]
    if scope.context.side is Party.RBC:
        raise Mistake(place, f"a check of an RBC needs one of {', '.join(LAYER_SUBJECTS)}")
    if not subjects:
        body = messages.resolve(node, place, scope)
        return [MessagePattern(each, scope.context.baseline) for each in _message_templates(body, scope)]
    if len(subjects) > 1:
        raise Mistake(
            node.places[subjects[1]], f"one check has both {' and '.join(subjects)}; list them apart"
        )
    if subjects[0].lower() == "track_condition":
        if scope.context.side is Party.STM:
            raise Mistake(place, f"`track_condition` is an output only of the {Party.ONBOARD}")
        return [read_track_condition(node, scope)]
    if subjects[0].lower() == "stm-any":
        where = _AnyMessage.read(split(node, ("stm-any",))[1], place)
        if where.connection is Connection.ODOMETER:
            raise Mistake(
                place, "the odometer is a multicast, and no connection of an STM; name STM-8 or STM-9"
            )
        return [AnyMessage(scope.nid_stm if where.stm is None else where.stm, where.connection)]
    if subjects[0].lower() in _OF_RADIO and str(node[subjects[0]]).lower() == RADIO:
        return [_radio_connection(subjects[0], node, place, scope)]
    return _other_patterns(subjects[0].lower(), node, place, scope)


def _radio_connection(key: str, node: Map, place: Place, scope: Scope) -> RadioConnectionPattern:
    if scope.context.side is Party.STM:
        raise Mistake(place, f"the radio can be observed only where the {Party.ONBOARD} is under test")
    for stray in split(node, (key.lower(), *PEER_KEYS))[1]:
        raise Mistake(node.places[stray], f"a check of the radio takes `rbc` or `riu`, and no `{stray}`")
    return RadioConnectionPattern(_OF_RADIO[key.lower()], named_peer(node, place))


def _other_patterns(key: str, node: Map, place: Place, scope: Scope) -> Sequence[EventPattern | StatePattern]:
    model: type[_Subject | _Opened | _Closed] = (
        _Opened if key == "opened" else _Closed if key == "closed" else _Subject
    )
    subject = model.read(node, place)
    if Connection.ODOMETER in (getattr(subject, "opened", None), getattr(subject, "closed", None)):
        raise Mistake(place, "the odometer is a multicast, which is never opened or closed")
    if subject.stm is not None:
        scope = scope.with_parameters({"stm": subject.stm})
    if key == "state":
        state = read_state(subject.state if isinstance(subject, _Subject) else None, place, scope)
        if not state.words:
            raise Mistake(place, "this state asks for nothing")
        return [state]
    if scope.context.side is Party.STM and key not in ("opened", "closed"):
        raise Mistake(place, f"`{key}` can be observed only where the {Party.ONBOARD} is under test")
    event: EventPattern
    if isinstance(subject, _Opened):
        kind = LinkOpen if scope.context.side is Party.STM else LinkRuns
        event = ConnectionPattern(
            kind, scope.nid_stm, subject.opened, None, subject.safety_level, subject.address
        )
    elif isinstance(subject, _Closed):
        # A reason tells by itself whether the safety layers ended it.
        either = subject.lost == "any" or (subject.lost is None and subject.reason)
        lost = None if either else bool(subject.lost)
        event = ConnectionPattern(
            LinkClose, scope.nid_stm, subject.closed, subject.final, lost=lost, reasons=tuple(subject.reason)
        )
    else:
        event = DisplayChange(read_object(subject.raw(key), subject.where(key), scope), key == "appears")
    return [event]


def _limit(key: str, windows: list[Window], scope: Scope, *kinds: Kind) -> Expression | None:
    """The check's own value, or else its step's."""
    for window in windows:
        if (text := getattr(window, key)) is not None:
            return scope.expression(text, window.where(key), *kinds, forward=key == "until")
    return None


def _windowed(kind: CheckKind, options: CheckOptions, step: StepModel, scope: Scope) -> Check:
    ending: Window = options if options.within is not None or options.until is not None else step
    if (ending.within is None) == (ending.until is None):
        raise Mistake(
            options.where(), f"`{kind}` needs either `within` or `until`, on the check or on its step"
        )
    to_the_end = ending.until is not None and fold(ending.until) == "end"
    expects = kind is CheckKind.EXPECT
    if expects and to_the_end:
        raise Mistake(ending.where("until"), "an expected output needs a limit, not `until: end`")
    if not expects and (options.mark or options.optional or options.not_before):
        raise Mistake(options.where(), "`mark`, `optional` and `not_before` belong to `expect` alone")
    within = _limit("within", [ending], scope, Kind.DURATION)
    if within and not within.marks and within.constant() < 0:
        raise Mistake(ending.where("within"), f"`{within.text}` is negative")
    return Check(
        kind,
        StatePattern(),
        within,
        None if to_the_end else _limit("until", [ending], scope, Kind.INSTANT, Kind.POSITION, Kind.DISTANCE),
        _limit("since", [options, step], scope, Kind.INSTANT),
        _limit("not_before", [options, step], scope, Kind.DURATION) if expects else None,
        optional=options.optional,
        strict=options.strict,
        clause=options.clause or step.clause,
    )


def _has_no_length(check: Check, step: StepModel) -> bool:
    if check.within:
        return not (check.within.marks or check.within.constant() or check.since)
    start = check.since.text if check.since else (step.at or NOW).partition("=")[0]
    end = fold(check.until.text) if check.until else None
    return end == fold(start) or (end == NOW and not check.since)


def read_checks(kind: CheckKind, step: StepModel, scope: Scope, findings: Findings) -> Iterator[Check]:
    items = list(listed(step.raw(kind), step.where(kind)))
    if not items or step.raw(kind) is None:
        raise Mistake(step.where(kind), f"`{kind}` is empty")
    for item, place in items:
        with findings:
            yield from _read_check(kind, item, place, step, scope)


def _read_check(kind: CheckKind, item: Any, place: Place, step: StepModel, scope: Scope) -> Iterator[Check]:
    given, subject = split(item, CheckOptions.keys()) if isinstance(item, Map) else (Map(place), item)
    findings = Findings()
    with findings:
        patterns = read_patterns(subject, place, scope)
    with findings:
        options = CheckOptions.read(given, place)
        check = _windowed(kind, options, step, scope)
        marks = (scope.define_mark(options.mark, options.where("mark")),) if options.mark else ()
    findings.raise_any()
    for pattern in patterns:
        is_event = isinstance(pattern, EventPattern)
        if is_event and kind is CheckKind.HOLD:
            raise Mistake(place, "only a `state` can hold; use `expect` or `forbid` for an output")
        if is_event and _has_no_length(check, step):
            raise Mistake(place, "no output can come in a window of no length")
        if isinstance(pattern, LayerPattern):
            yield replace(check, pattern=as_checked(pattern, kind is CheckKind.EXPECT, scope), marks=marks)
        else:
            yield replace(check, pattern=pattern, marks=marks)
