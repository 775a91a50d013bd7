"""Turns the inputs of a step into events."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

from ertms.stm.connections import ADDRESS_SUFFIXES, SAFETY_LEVELS, Connection, Party
from ertms.values import value_class
from etcslab.cases import plan
from etcslab.cases.readers import value_words
from etcslab.cases.templates import CURRENT_STATE
from etcslab.cases.trackside import Loop
from etcslab.observation.observation import Observation
from etcslab.observation.signals import ACTIVE_DMI, connection_of
from etcslab.orchestrator.execution.timeline import Moment, Timeline
from labcore.bus.addressing import place_of
from labcore.events import Event
from labcore.events.display import DriverAction
from labcore.events.euroradio import RadioFault
from labcore.events.link import Disturbance, LinkClose, LinkData, LinkFault, LinkOpen, LinkOrder, LinkVerb
from labcore.events.trackside import (
    BaliseTelegram,
    LoopTelegram,
    PlaceBalise,
    PlaceLoop,
    RadioData,
    RadioEnd,
    RadioPeer,
    RbcPolicy,
    RbcSend,
)
from labcore.events.train import MM_S_PER_KMH, Drive, SetTrainInputs, TrainInputs
from labcore.files.quantities import seconds
from labcore.labfile.options import OnboardOptions

_VERSION_PACKET = 1
_AHEAD_MM = 500
_AHEAD_US = 20_000
"""A balise or loop without a position is laid this far ahead, and further by what the train runs in
this time.
"""


@value_class
class Stimulus:
    """Events to send. The input counts as given once `count` observations have satisfied `done`."""

    events: list[Event]
    words: str
    done: Callable[[Observation], bool] | None = None
    count: int = 1


def _is(kind: type[Event], **fields: object) -> Callable[[Observation], bool]:
    def done(seen: Observation) -> bool:
        event = seen.event
        same = isinstance(event, kind) and all(
            getattr(event, name) == value for name, value in fields.items()
        )
        return same and not seen.from_device

    return done


def _link(order: LinkOrder, words: str) -> Stimulus:
    kinds = {LinkVerb.OPEN: LinkOpen, LinkVerb.SEND: LinkData, LinkVerb.CLOSE: LinkClose}
    data = {"data": order.data} if order.verb is LinkVerb.SEND else {}
    done = _is(kinds[order.verb], nid_stm=order.nid_stm, connection=order.connection, **data)
    return Stimulus([order], f"{words} [STM {order.nid_stm}, {order.connection}]", done)


def _opening(opening: LinkOrder, order: LinkOrder, words: str) -> Stimulus:
    """Opens the connection and sends on it. A device that refuses the connection has had its input."""
    sending = _link(order, f"open, {words}")
    link = (order.nid_stm, order.connection)

    def done(seen: Observation) -> bool:
        event = seen.event
        refused = isinstance(event, LinkClose) and (event.nid_stm, event.connection) == link
        return (refused and seen.from_device) or bool(sending.done and sending.done(seen))

    return Stimulus([opening, order], sending.words, done)


def _fault_words(fault: LinkFault) -> str:
    lasting = fault.kind in (Disturbance.CUT, Disturbance.RESTORE)
    noun = f"{fault.telegram} telegram" if fault.telegram else "message"
    what = f"{fault.count} {noun}{'s' * (fault.count > 1)}"
    if lasting:
        what = f"the link at the next {noun}" if fault.telegram else "the link"
    what += "" if fault.bit is None else f" in bit {fault.bit}"
    what += "" if fault.command is None else f" to command {fault.command:02X}h"
    way = f" towards the {fault.towards}" if fault.towards else ""
    by = f" by {seconds(fault.delay_us)}" if fault.delay_us else ""
    return f"{fault.kind} {what}{way}{by} [STM {fault.nid_stm}, {fault.connection or 'every connection'}]"


def _radio_fault_words(fault: RadioFault) -> str:
    lasting = fault.kind in (Disturbance.CUT, Disturbance.RESTORE)
    what = "the link" if lasting else f"{fault.count} message{'s' * (fault.count > 1)}"
    way = (
        f" towards the {'onboard' if fault.towards is RadioEnd.TRAIN else 'trackside'}"
        if fault.towards
        else ""
    )
    by = f" by {seconds(fault.delay_us)}" if fault.delay_us else ""
    return f"{fault.kind} {what}{way}{by} [{fault.peer or 'radio'}]"


def driver_words(action: DriverAction) -> str:
    level = action.level.name if action.level is not None else None
    details = [action.value, level, action.nid_ntc, *(f"{key}={value}" for key, value in action.data)]
    return " ".join(["driver:", action.action, *(str(each) for each in details if each not in ("", None))])


def _changes_words(changes: dict[str, object]) -> str:
    return ", ".join(f"{name}={value_words(value)}" for name, value in changes.items())


class Stimuli:
    def __init__(self, timeline: Timeline, side: Party, onboard: OnboardOptions) -> None:
        self._onboard = onboard
        self._timeline = timeline
        self._side = side
        self._policies: dict[RadioPeer | None, RbcPolicy] = {None: RbcPolicy()}

    def of(self, given: plan.Input, now: Moment) -> Iterator[Stimulus]:
        """Raises ValueError, or KeyError for a mark or a captured value that is not there."""
        match given:
            case plan.Emit() | plan.GiveToLayer():
                done = _is(type(given.event)) if isinstance(given, plan.Emit) else None
                yield Stimulus([given.event], given.words, done)
            case plan.OrderLink(verb=LinkVerb.OPEN):
                yield _link(self._open_order(given), "open")
            case plan.OrderLink():
                connection = connection_of(self._timeline.state, given.nid_stm, given.connection)
                order = LinkOrder(given.verb, given.nid_stm, connection, final=given.final)
                yield _link(order, "close finally" if given.final else "close non-finally")
            case plan.DisturbLink() | plan.DisturbRadio():
                yield self._disturb(given)
            case plan.SendMessage():
                yield from self.message(given, {})
            case plan.Lay():
                yield self._lay(given, now)
            case plan.ActAsDriver(action):
                yield Stimulus([action], driver_words(action), _is(DriverAction))
            case plan.SetInputs(changes):
                inputs = replace(self._timeline.state["inputs"], **changes)
                yield Stimulus(
                    [SetTrainInputs(inputs)], f"train interface: {_changes_words(changes)}", _is(TrainInputs)
                )
            case plan.SetPolicy():
                yield self._set_policy(given)
            case plan.DriveTrain():
                yield self._drive(given, now)

    def _drive(self, given: plan.DriveTrain, now: Moment) -> Stimulus:
        stop_mm = self._timeline.place_mm(given.stop_at, now) if given.stop_at else None
        words = f"drive at {given.speed_mm_s / MM_S_PER_KMH:g} km/h"
        words += "" if stop_mm is None else f" and stop at {stop_mm / 1000:g} m"
        order = Drive(given.speed_mm_s, given.acceleration_mm_s2, stop_mm, given.braking_mm_s2)
        if given.permille:
            order = replace(order, gradients=((0, given.permille),))
            words += f" on a gradient of {given.permille:g} ‰"
        return Stimulus([order], words)

    def _disturb(self, given: plan.DisturbLink | plan.DisturbRadio) -> Stimulus:
        if isinstance(given, plan.DisturbRadio):
            return Stimulus([given.fault], _radio_fault_words(given.fault))
        fault, state = given.fault, self._timeline.state
        if given.connection:
            fault = replace(fault, connection=connection_of(state, fault.nid_stm, given.connection))
        return Stimulus([fault], _fault_words(fault))

    def _set_policy(self, given: plan.SetPolicy) -> Stimulus:
        policies = self._policies
        policies.setdefault(given.peer, replace(policies[None], peer=given.peer))
        changed = {
            peer: replace(policy, **given.changes)
            for peer, policy in policies.items()
            if given.peer in (None, peer)
        }
        policies |= changed
        return Stimulus(list(changed.values()), f"{given.peer or 'RBC'}: {_changes_words(given.changes)}")

    def connection_of(self, given: plan.SendMessage) -> Connection:
        message = given.message
        if len(message.connections) > 1:
            return connection_of(self._timeline.state, message.nid_stm, ACTIVE_DMI)
        return message.connections[0]

    def asks_to_connect(self, given: plan.SendMessage) -> bool:
        numbers = (packet.packet_type.number for packet in given.message.packets)
        return self._side is Party.ONBOARD and _VERSION_PACKET in numbers

    def message(self, given: plan.SendMessage, own_captures: dict[str, int]) -> Iterator[Stimulus]:
        message, state = given.message, self._timeline.state
        captured = (
            self._timeline.captured
            | own_captures
            | {CURRENT_STATE: state.get(f"reported {message.nid_stm}", 0)}
        )
        if not message.connections:
            data = message.encode(captured, dict.fromkeys(given.fill, 0))
            done = _is(RadioData)
            yield Stimulus(
                [RbcSend(data, given.fill, message.peer, 1 if message.radio_version == 1 else None)],
                message.words_with(captured),
                lambda seen: done(seen) and _first_byte(seen) == data[:1],
            )
            return
        connection = self.connection_of(given)
        closed = state.get(f"{connection} {message.nid_stm}") != "open"
        data = message.encode(captured, {"NID_STM": message.nid_stm})
        order = LinkOrder(LinkVerb.SEND, message.nid_stm, connection, data)
        if closed and self.asks_to_connect(given):
            opening = self._open_order(plan.OrderLink(LinkVerb.OPEN, message.nid_stm, connection))
            yield _opening(opening, order, message.words_with(captured))
        else:
            yield _link(order, message.words_with(captured))

    def _open_order(self, given: plan.OrderLink) -> LinkOrder:
        """The order to connect at the address that the on-board gave, at a safety level that both
        have (035 §10.1.1.4, §6.2.1.3).
        """
        state, nid_stm = self._timeline.state, given.nid_stm
        connection = connection_of(state, nid_stm, given.connection)
        told, suffix = state.get(f"addresses {nid_stm}", {}), ADDRESS_SUFFIXES.get(connection)
        own: int = state.get(f"safety level of {Connection.CONTROL} {nid_stm}", 4)
        # Without STM-2, as in the cases of Baseline 2, the supplier's word counts.
        address, highest = place_of(connection, self._onboard)
        level = min(own, SAFETY_LEVELS.get(told.get(f"Q_ADDR_{suffix}", -1), highest))
        return LinkOrder(
            LinkVerb.OPEN,
            nid_stm,
            connection,
            safety_level=level if given.safety_level is None else given.safety_level,
            address=told.get(f"N_ADDR_{suffix}", address) if given.address is None else given.address,
        )

    def _lay(self, given: plan.Lay, now: Moment) -> Stimulus:
        timeline, what = self._timeline, given.what
        heading = timeline.motion.direction or 1
        if given.position:
            position_mm: float = timeline.place_mm(given.position, now)
        else:
            position_mm = round(timeline.position_mm(now.time_us + _AHEAD_US)) + heading * _AHEAD_MM
            if not isinstance(what, Loop):
                position_mm -= heading * min(heading * balise.offset_mm for balise in what)
        where = f" at {position_mm / 1000:g} m"
        if isinstance(what, Loop):
            ends = sorted((position_mm, position_mm + (1 if given.position else heading) * what.length_mm))
            order = PlaceLoop(
                ends[0], ends[1], what.message.encode(timeline.captured, {}), what.code, what.corrupt
            )
            return Stimulus(
                [order],
                what.message.words_with(timeline.captured) + where,
                None if given.position else _is(LoopTelegram),
            )
        present = [balise for balise in what if not balise.missing]
        orders: list[Event] = [
            PlaceBalise(
                position_mm + each.offset_mm, each.telegram.encode(timeline.captured, {}), each.corrupt
            )
            for each in present
        ]
        packets = " + ".join(
            packet.words_with(timeline.captured) for each in present for packet in each.telegram.packets
        )
        group = f"balise group {what[0].telegram.name}".rstrip()
        words = f"{group}{where}: {packets or 'no packets'}"
        return Stimulus(orders, words, None if given.position else _is(BaliseTelegram), len(orders))


def _first_byte(seen: Observation) -> bytes:
    return seen.content.raw[:1] if seen.content else b""
