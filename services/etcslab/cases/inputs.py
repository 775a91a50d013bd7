"""Reads the inputs of a step."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, TypeAlias

from ertms.airgap.variables import m_version_named
from ertms.stm.connections import Party
from etcslab.cases import messages, plan
from etcslab.cases.checks import read_patterns
from etcslab.cases.context import OPTION, Context
from etcslab.cases.expressions import Expression, Kind
from etcslab.cases.library import mapping
from etcslab.cases.model import (
    CloseModel,
    DriveModel,
    DriverModel,
    EveryModel,
    LinkFaultModel,
    NationalModel,
    OpenModel,
    PowerModel,
    RadioFaultModel,
    StepModel,
    WheneverModel,
)
from etcslab.cases.patterns import EventPattern
from etcslab.cases.plan import Input
from etcslab.cases.radio_peers import PEER_KEYS, RADIO, named_peer, read_peer
from etcslab.cases.readers import without_units
from etcslab.cases.safety_layer import read_peer_input, read_user_input
from etcslab.cases.scope import Scope
from etcslab.cases.trackside import read_group, read_loop
from etcslab.observation.decoding import Medium, entries
from labcore.events.display import Action, DriverAction
from labcore.events.euroradio import RadioFault
from labcore.events.link import Disturbance, LinkFault, LinkVerb, TelegramKind
from labcore.events.power import NationalCondition, NationalInput, OnboardPower, StmPower
from labcore.events.trackside import Antenna, BtmAlarm, RbcPolicy
from labcore.events.train import TRAIN_DATA_INPUTS, TrainInputs
from labcore.files.mistakes import Findings, Mistake, Place, located, suggest
from labcore.files.models import listed
from labcore.files.nodes import Map
from labcore.files.quantities import ACCELERATION_MM_S2, SPEED_MM_S, quantity
from labcore.labfile.lab import option_value

Reader: TypeAlias = Callable[[Any, Place, Scope], Iterator[Input]]

_FOR_AN_STM = (
    Action.SELECT_NTC_DATA,
    Action.VALIDATE_NTC_DATA,
    Action.PERMIT_STM_TEST,
    Action.PRESS_BUTTON,
    Action.RELEASE_BUTTON,
)
_FOR_AN_RBC = ("sa_peer", "sa_user", "wait")
_ENTRIES = {
    Action.VALIDATE_TRAIN_DATA: ("train data", TRAIN_DATA_INPUTS),
    Action.VALIDATE_SR_LIMITS: ("SR limit", ("speed_kmh", "distance_m")),
}
_OPTIONAL_INPUTS = {  # The option without which an on-board does not read it, and a value that serves
    "integrity": ("integrity_device", "true"),
    "cold_movement": ("cold_movement_detector", "true"),
    **dict.fromkeys(TRAIN_DATA_INPUTS, ("train_data_input", "applied")),
}


def _only_against(side: Party, what: str, place: Place, scope: Scope) -> None:
    if scope.context.side is not side:
        raise Mistake(place, f"{what} is an input only where the {side} is under test")


def _power(node: Any, place: Place, scope: Scope) -> Iterator[Input]:
    power = PowerModel.read(node, place)
    for unit in power.given():
        on = bool(getattr(power, unit))
        event = OnboardPower(on) if unit == "onboard" else StmPower(scope.nid_stm, on)
        name = "the on-board" if unit == "onboard" else f"STM {scope.nid_stm}"
        yield plan.Emit(event, f"{name} is powered {'on' if on else 'off'}")


def _open(node: Any, place: Place, scope: Scope) -> Iterator[Input]:
    _only_against(Party.ONBOARD, "`open`", place, scope)
    given = OpenModel.read(node, place)
    yield plan.OrderLink(
        LinkVerb.OPEN, scope.nid_stm, given.connection, False, given.safety_level, given.address
    )


def _close(node: Any, place: Place, scope: Scope) -> Iterator[Input]:
    given = CloseModel.read(node, place)
    yield plan.OrderLink(LinkVerb.CLOSE, scope.nid_stm, given.connection, given.final)


_STAMPED = (None, TelegramKind.READY_TO_RUN, TelegramKind.RUN, TelegramKind.SYNC_AND_REFERENCE_TIME)


def _is_of_radio(node: Any) -> bool:
    given = (
        {str(key).lower(): str(value).lower() for key, value in node.items()} if isinstance(node, Map) else {}
    )
    return given.get("connection") == RADIO or any(key in given for key in PEER_KEYS)


def _radio_link(node: Any, place: Place, scope: Scope) -> plan.DisturbRadio:
    _only_against(Party.ONBOARD, "a fault of the radio", place, scope)
    given = RadioFaultModel.read(node, place)
    if (given.kind is Disturbance.DELAY) != (given.by > 0):
        raise Mistake(place, "a delay needs `by`, as {kind: delay, by: 1s}, and no other fault takes it")
    scope.context.ask(Context.use_link_fault, given.kind, place)
    return plan.DisturbRadio(
        RadioFault(given.kind, named_peer(node, place), given.towards, given.count, given.by)
    )


def _link(node: Any, place: Place, scope: Scope) -> Iterator[Input]:
    if _is_of_radio(node):
        yield _radio_link(node, place, scope)
        return
    given = LinkFaultModel.read(node, place)
    moves_stamp = given.kind in (Disturbance.BACKDATE, Disturbance.POSTDATE)
    if (given.kind is Disturbance.DELAY or moves_stamp) != (given.by > 0):
        raise Mistake(
            place,
            "a delay needs `by`, as {kind: delay, by: 1s}. Only backdate and postdate also take it",
        )
    if moves_stamp and given.telegram not in _STAMPED:
        raise Mistake(given.where("telegram"), f"{given.telegram} has no time stamp")
    if (given.kind is Disturbance.FORGE) == (given.bit is None and given.command is None):
        raise Mistake(place, "forge needs `bit` or `command`, and no other fault takes them")
    scope.context.ask(Context.use_link_fault, given.kind, place)
    fault = LinkFault(
        *(given.kind, scope.nid_stm, None, given.towards, given.count, given.by),
        *(given.telegram, given.bit, given.command),
    )
    yield plan.DisturbLink(fault, given.connection)


def _lay(body: messages.Body, medium: Medium, position: Expression | None, scope: Scope) -> plan.Lay:
    scope = replace(scope, sending=True)
    if medium is Medium.LOOP:
        loop = read_loop(body, scope)
        loop.message.check_sendable({})
        return plan.Lay(loop, position)
    group = read_group(body, scope, laid=True)
    for balise in group:
        balise.telegram.check_sendable({})
    return plan.Lay(group, position)


def _send(node: Any, place: Place, scope: Scope) -> Iterator[Input]:
    scope = replace(scope, sending=True)
    body = messages.resolve(node, place, scope)
    medium = messages.medium_of(body)
    if medium is Medium.STM:
        message = messages.read_stm(body, scope, scope.context.side.peer)
        message.check_sendable({"NID_STM": message.nid_stm})
        yield plan.SendMessage(message)
        return
    _only_against(Party.ONBOARD, f"a {medium} message", place, scope)
    if medium is Medium.RECORD:
        raise Mistake(place, "a juridical record is an output; use `expect`")
    if medium is Medium.RADIO:
        message, _ = messages.read_numbered(body, scope)
        keys = entries(message.frame.header.items)
        fill = tuple(
            key for key in keys if key.startswith(("T_TRAIN", "NID_LRBG")) and key not in message.header
        )
        message.check_sendable(dict.fromkeys(fill, 0))
        yield plan.SendMessage(message, fill)
    else:
        yield _lay(body, medium, None, scope)


def _place(node: Any, place: Place, scope: Scope) -> Iterator[Input]:
    _only_against(Party.ONBOARD, "`place`", place, scope)
    given, rest = messages.split(node if isinstance(node, Map) else Map(place), ("at",))
    if not given:
        raise Mistake(place, "`place` needs a position, as {message: name, at: now+100m}")
    body = messages.resolve(rest, place, scope)
    medium = messages.medium_of(body)
    if medium not in (Medium.BALISE, Medium.LOOP):
        raise Mistake(place, "only a balise group or a loop can be placed")
    yield _lay(
        body, medium, scope.expression(given["at"], given.places["at"], Kind.POSITION, Kind.DISTANCE), scope
    )


def _driver(node: Any, place: Place, scope: Scope) -> Iterator[Input]:
    _only_against(Party.ONBOARD, "`driver`", place, scope)
    given = DriverModel.read(without_units(node, scope), place)
    if given.action is Action.SELECT_LEVEL and given.level is None:
        raise Mistake(place, "select_level needs a `level`")
    if given.action in _ENTRIES:
        what, names = _ENTRIES[given.action]
        for key in given.data:
            if key not in names:
                raise Mistake(given.where("data"), f"{key} is no {what}{suggest(key, names)}")
    if given.action in (Action.SET_COVER, Action.REMOVE_COVER) and not given.value.isdecimal():
        raise Mistake(place, f"{given.action} needs the VBC code as its `value`, a whole number")
    if given.action is Action.ENTER_RADIO_NETWORK and not re.fullmatch("[0-9]{1,6}", given.value):
        raise Mistake(place, f"{given.action} needs NID_MN as its `value`, of one to six digits")
    if given.action is Action.CONTACT_RBC and "/" in given.value:
        read_peer(given.value, given.where("value"), infill=False)
    nid_stm = scope.nid_stm if given.action in _FOR_AN_STM else None
    data = tuple(given.data.items())
    yield plan.ActAsDriver(DriverAction(given.action, given.value, given.level, given.ntc, nid_stm, data))


def _changes(record: Any, node: Any, place: Place, scope: Scope) -> dict[str, Any]:
    given = mapping(without_units(node, scope), place, "this input")
    return dict(option_value(record, name, value, given.places[name]) for name, value in given.items())


def _inputs(node: Any, place: Place, scope: Scope) -> Iterator[Input]:
    changes = _changes(TrainInputs(), node, place, scope)
    for name in (each for each in changes if each in _OPTIONAL_INPUTS):
        _only_against(Party.ONBOARD, f"`{name}`", place, scope)
        option, example = _OPTIONAL_INPUTS[name]
        if scope.context.ask(Context.option, OPTION + option) in (False, "none"):
            raise Mistake(place, f"not every on-board reads `{name}`; add `needs: {{{option}: {example}}}`")
        if changes[name] is None:
            raise Mistake(place, f"`{name}` is empty")
    yield plan.SetInputs(changes)


def _policy(node: Any, place: Place, scope: Scope, *, key: str) -> Iterator[Input]:
    _only_against(Party.ONBOARD, f"`{key}`", place, scope)
    own, rest = messages.split(mapping(node, place, "this input"), ("id", "system_version", "peer"))
    if "peer" in own or (key == "riu" and "id" not in own):
        raise Mistake(place, f"name it by `id`, as {key}: {{id: 352/7, connect: false}}")
    changes = _changes(RbcPolicy(), rest, place, scope)
    if "system_version" in own:
        changes["system_version"] = str(own["system_version"])
        with located(own.places["system_version"]):
            m_version_named(changes["system_version"])
    peer = read_peer(own["id"], own.places["id"], infill=key == "riu") if "id" in own else None
    yield plan.SetPolicy(changes, peer)


def _drive(node: Any, place: Place, scope: Scope) -> Iterator[Input]:
    given = DriveModel.read(node, place)
    with located(place):
        speed = quantity(given.speed, SPEED_MM_S, "40 km/h")
        acceleration = quantity(given.acceleration, ACCELERATION_MM_S2, "1 m/s2")
        braking = float(quantity(given.braking, ACCELERATION_MM_S2, "1 m/s2")) if given.braking else None
    if braking is not None and braking < 0:
        raise Mistake(given.where("braking"), "the deceleration cannot be negative")
    if acceleration <= 0:
        raise Mistake(
            given.where("acceleration"), "the acceleration must be above 0; it is used for braking too"
        )
    stop_at = None
    if given.stop_at is not None:
        stop_at = scope.expression(given.stop_at, given.where("stop_at"), Kind.POSITION, Kind.DISTANCE)
    yield plan.DriveTrain(float(speed), float(acceleration), stop_at, braking, given.gradient)


def _national(node: Any, place: Place, scope: Scope) -> Iterator[Input]:
    _only_against(Party.STM, "`national`", place, scope)
    given = NationalModel.read(without_units(node, scope, speed="km/h", distance="m"), place)
    values = "".join(
        f", {key} {getattr(given, key)}" for key in ("speed", "distance", "address") if key in given.given()
    )
    if (given.address is None) == (given.condition is NationalCondition.ADDRESS):
        raise Mistake(place, "the condition `address`, and no other, takes an `address`")
    event = NationalInput(scope.nid_stm, given.condition, given.speed, given.distance, given.address or 0)
    yield plan.Emit(event, f"STM {scope.nid_stm} meets its {given.condition} condition{values}")


def _rule_messages(rule: WheneverModel | EveryModel, scope: Scope) -> list[plan.SendMessage]:
    scope.context.rules.add(rule.name.lower())
    sends = [each for node, at in listed(rule.send, rule.where("send")) for each in _send(node, at, scope)]
    if not all(isinstance(each, plan.SendMessage) for each in sends):
        raise Mistake(rule.where("send"), "a rule sends only STM and radio messages")
    return [each for each in sends if isinstance(each, plan.SendMessage)]


def _whenever(node: Any, place: Place, scope: Scope) -> Iterator[Input]:
    rule = WheneverModel.read(node, place)
    trigger, *others = read_patterns(rule.on, rule.where("on"), scope)
    if others or not isinstance(trigger, EventPattern):
        raise Mistake(rule.where("on"), "a rule waits for one output, not for several or for a state")
    yield plan.StartRule(rule.name.lower(), trigger, rule.after, _rule_messages(rule, scope))


def _every(node: Any, place: Place, scope: Scope) -> Iterator[Input]:
    rule = EveryModel.read(node, place)
    yield plan.StartRule(rule.name.lower(), None, rule.period, _rule_messages(rule, scope))


def _stop(node: Any, place: Place, scope: Scope) -> Iterator[Input]:
    if str(node).lower() not in scope.context.rules:
        raise Mistake(
            place, f"no earlier step starts a rule {node}{suggest(node, sorted(scope.context.rules))}"
        )
    yield plan.StopRule(str(node).lower())


def _measure(node: Any, place: Place, scope: Scope) -> Iterator[Input]:
    given = mapping(node, place, "measure")
    for name, text in given.items():
        yield plan.Measure(str(name).lower(), scope.expression(text, given.places[name], Kind.DISTANCE))
        scope.context.captures.add(str(name).lower())


def _wait(node: Any, place: Place, scope: Scope) -> Iterator[Input]:
    duration = scope.expression(node, place, Kind.DURATION)
    if duration.marks or duration.constant() < 0:
        raise Mistake(place, "`wait` takes a fixed duration; use `at` to wait for a mark")
    yield plan.Wait(duration.constant())


_READERS: dict[str, Reader] = {
    "power": _power,
    "open": _open,
    "close": _close,
    "link": _link,
    "send": _send,
    "place": _place,
    "driver": _driver,
    "inputs": _inputs,
    "rbc": partial(_policy, key="rbc"),
    "riu": partial(_policy, key="riu"),
    "drive": _drive,
    "national": _national,
    "sa_peer": lambda node, place, scope: iter([read_peer_input(node, place, scope)]),
    "sa_user": lambda node, place, scope: iter([read_user_input(node, place, scope)]),
    "whenever": _whenever,
    "every": _every,
    "stop": _stop,
    "measure": _measure,
    "wait": _wait,
}


def read_inputs(step: StepModel, scope: Scope, findings: Findings) -> Iterator[Input]:
    """Yields the inputs of a step, in the order of the file."""
    for key in step.given():
        place = step.where(key)
        if key in (*_READERS, "antenna", "btm_alarm") and step.raw(key) in (None, [], {}):
            findings.add(Mistake(place, f"`{key}` is empty"))
        elif scope.context.side is Party.RBC and key in _READERS and key not in _FOR_AN_RBC:
            findings.add(Mistake(place, f"`{key}` is no input of an RBC; it takes {', '.join(_FOR_AN_RBC)}"))
        elif key == "antenna":
            _only_against(Party.ONBOARD, "`antenna`", place, scope)
            antenna = step.antenna if isinstance(step.antenna, int) else None
            yield plan.Emit(Antenna(antenna), f"the active antenna becomes {step.antenna}")
        elif key == "btm_alarm":
            _only_against(Party.ONBOARD, "`btm_alarm`", place, scope)
            yield plan.Emit(
                BtmAlarm(bool(step.btm_alarm)), f"the BTM alarm {'begins' if step.btm_alarm else 'ends'}"
            )
        elif key in _READERS:
            for node, at in listed(step.raw(key), place):
                with findings:
                    yield from _READERS[key](node, at, scope)
