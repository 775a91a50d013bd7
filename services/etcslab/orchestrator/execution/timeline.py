"""What has been observed in an execution, and the times and positions that expressions name."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from ertms.braking import Train
from ertms.codec import Message, Values
from ertms.stm.connections import Connection, Party
from etcslab.cases.expressions import Expression, Kind
from etcslab.cases.scope import NOW
from etcslab.observation.decoding import content_of
from etcslab.observation.observation import Observation
from etcslab.observation.radio_versions import RadioVersions
from etcslab.observation.signals import Signals, State
from etcslab.orchestrator.execution.records import RESOLUTION_US, Records
from etcslab.orchestrator.limits.places import Places
from etcslab.results.trace import Record
from labcore.events import Event
from labcore.events.display import Display
from labcore.events.link import LinkClose, LinkData, LinkOpen, LinkRuns
from labcore.events.safety_layer import PeerHeard, SaIndication
from labcore.events.trackside import RadioConnect, RadioData, RadioDisconnect, RadioEnd
from labcore.events.train import JuridicalRecord, Motion, TrackConditionOutput, TrainCommands
from labcore.labfile.bundled_trains import DEFAULT_TRAIN

_STOPPED_AT_MM = 10
_OF_THE_LAYER = (PeerHeard, SaIndication)
_STATUS_PACKETS = frozenset({5, 7, 15, 20, 30, 31, 47, 136, 139, 141, 143})
_STATUS_DELAY_US = 1_500_000
"""The longest that 059 §5.2.10.21 gives an on-board for a status."""
"""SUBSET-035 says when each must be sent, and does not forbid it at other times."""


class Moment(NamedTuple):
    """A window that opens at it begins with the observation at `cursor`."""

    time_us: int
    cursor: int


def _sender(event: Event) -> Party | None:
    match event:
        case LinkData() | LinkClose():
            return event.origin
        case LinkOpen():
            return Party.STM
        case RadioData() | RadioConnect() | RadioDisconnect():
            return Party.ONBOARD if event.origin is RadioEnd.TRAIN else None
        case Display() | JuridicalRecord() | TrainCommands() | TrackConditionOutput() | LinkRuns():
            return Party.ONBOARD
    return None


def _is_input(seen: Observation) -> bool:
    return not (seen.from_device or isinstance(seen.event, Motion))


class Timeline:
    def __init__(
        self, side: Party, baseline: int, record_latency_us: int = 0, train: Train = DEFAULT_TRAIN
    ) -> None:
        self._side = side
        self._baseline = baseline
        self._radio_versions = RadioVersions()
        self._signals = Signals(side, late_records=bool(record_latency_us))
        self.records = Records(record_latency_us)
        self._times_us: list[int] = []
        self._motions = [Motion()]
        self._known_times: dict[int, tuple[Expression, tuple[int, int, int], int | None]] = {}
        self._statuses: dict[tuple[int, Connection], dict[int, Values]] = {}
        self.stimulus: Moment | None = None
        """The first input of the last of the case's own steps that gave any."""
        self.observations: list[Observation] = []
        self.places = Places(train, self.observations, self._motions)
        self.marks: dict[str, Moment] = {}
        self.captured: dict[str, int] = {}
        self.start = Moment(0, 0)
        self.start_state: State = self.state

    @property
    def state(self) -> State:
        return self._signals.state

    @property
    def motion(self) -> Motion:
        return self._motions[-1]

    def add(self, number: int, record: Record) -> Observation:
        event, before = record.event, self.state
        content = content_of(event, self._baseline, self._radio_versions.see(event))
        self._signals.see(event, content.message if content else None)
        if isinstance(event, Motion):
            self._motions.append(event)
        from_device = _sender(event) is self._side or type(event) in _OF_THE_LAYER
        seen = Observation(number, record.time_us, event, from_device, content, before, self.state)
        if isinstance(event, LinkOpen):
            self._statuses.pop((event.nid_stm, event.connection), None)
        elif isinstance(event, LinkData) and seen.from_device and content and content.message:
            seen.repeated = frozenset(self._repeated(event, content.message))
        if self.records.latency_us:
            self.records.see(seen)
        self.observations.append(seen)
        # In real time the stamps of different services can arrive slightly out of order.
        self._times_us.append(max(record.time_us, self._times_us[-1] if self._times_us else 0))
        return seen

    def _repeated(self, event: LinkData, message: Message) -> Iterator[int]:
        last = self._statuses.setdefault((event.nid_stm, event.connection), {})
        for index, packet in enumerate(message.packets):
            if packet.number in _STATUS_PACKETS:
                yield from [index] * (last.get(packet.number) == packet.values)
                last[packet.number] = packet.values
            elif event.connection is Connection.ODOMETER:
                yield index

    def between(self, first: Moment, last: Moment) -> list[Observation]:
        return self.observations[first.cursor : last.cursor + 1]

    def follows_input_at_once(self, cursor: int) -> bool:
        """Whether the lab gave an input before that observation, and at the same time."""
        earlier = self.observations[bisect_left(self._times_us, self._times_us[cursor]) : cursor]
        return any(map(_is_input, earlier))

    def outdated(self, seen: Observation, opening: Moment) -> frozenset[int]:
        """The indices of the message's status packets, if they may still answer an input from
        before the opening.
        """
        first = bisect_left(self._times_us, seen.time_us - _STATUS_DELAY_US)
        if not (isinstance(seen.event, LinkData) and seen.event.origin is Party.ONBOARD):
            return frozenset()
        message = seen.content.message if seen.content else None
        if not (message and any(map(_is_input, self.observations[first : opening.cursor]))):
            return frozenset()
        return frozenset(
            index for index, each in enumerate(message.packets) if each.number in _STATUS_PACKETS
        )

    def state_before(self, moment: Moment) -> State:
        return (
            self.observations[moment.cursor].before if moment.cursor < len(self.observations) else self.state
        )

    def present(self, now_us: int) -> Moment:
        return Moment(now_us, len(self.observations))

    def just_after(self, time_us: int) -> Moment:
        return Moment(time_us, bisect_right(self._times_us, time_us))

    def at(self, time_us: int) -> Moment:
        return Moment(time_us, bisect_left(self._times_us, time_us))

    def recorded_states(
        self, first: Moment, until_us: int, *, of_mode: bool
    ) -> Iterator[tuple[Moment, State, Observation | None]]:
        """Yields each state from `first` on, with what late records have told of it."""
        if until_us < first.time_us:
            return
        last = self.just_after(until_us)
        points: list[tuple[Moment, State, Observation | None]] = [(first, self.state_at(first), None)]
        for index, seen in enumerate(self.observations[first.cursor : last.cursor], first.cursor):
            if seen.after is not seen.before:
                points.append((Moment(seen.time_us, index), seen.after, seen))
        changes = {
            when.time_us: seen
            for when, seen in self.records.changes(of_mode=of_mode)
            if first.time_us < when.time_us <= until_us
        }
        for time_us, seen in changes.items():
            points.append((self.at(time_us), self.state_before(self.just_after(time_us)), seen))
        if until_us > first.time_us:
            points.append((last, self.state_before(last), None))
        for at, state, cause in sorted(points, key=lambda each: each[0].time_us):
            # A stamp is too coarse to tell whether a change that it puts just after this came before it.
            # The display's values may change all the time, so each of their records is judged.
            is_told = not of_mode and changes.get(at.time_us) is cause is not None
            if is_told or not any(0 < time_us - at.time_us <= RESOLUTION_US for time_us in changes):
                yield at, self.records.completed(state, at.time_us), cause

    def state_at(self, moment: Moment) -> State:
        """The state after all that happened at that time, up to the observation that set the mark."""
        if moment.cursor >= len(self.observations):
            return self.state
        seen = self.observations[moment.cursor]
        return seen.after if seen.time_us <= moment.time_us else seen.before

    def position_mm(self, time_us: int) -> float:
        index = bisect_right(self._motions, time_us, key=lambda motion: motion.since_us)
        return self._motions[max(index - 1, 0)].position_at(time_us)

    def knows(self, expression: Expression) -> bool:
        return all(key == NOW or key in self.marks for key in expression.marks)

    def _mark(self, key: str, now: Moment) -> Moment:
        return now if key == NOW else self.marks[key]

    def duration_us(self, expression: Expression, now: Moment) -> int:
        """The value of a duration or a time. Raises KeyError while a mark in it is not set."""
        return expression.value(lambda key: self._mark(key, now).time_us)

    def place_mm(self, expression: Expression, now: Moment) -> int:
        """Raises KeyError while a mark in it is not set, and NoLimitError."""
        limits = {str(each): self.places.place_mm(each, now.time_us) for each in expression.limits}
        return expression.value(
            lambda key: (
                limits[key] if key in limits else round(self.position_mm(self._mark(key, now).time_us))
            )
        )

    def time_us(self, expression: Expression, now: Moment) -> int | None:
        """When a time or position is reached. None while that is not known."""
        # This is asked again and again, and only a new mark or motion can change the answer.
        basis = (now.time_us, len(self.marks), len(self._motions))
        known = self._known_times.get(id(expression))
        if known is None or known[1] != basis:
            known = self._known_times[id(expression)] = expression, basis, self._time_us(expression, now)
        return known[2]

    def _time_us(self, expression: Expression, now: Moment) -> int | None:
        if not self.knows(expression):
            return None
        if expression.kind is Kind.INSTANT:
            return self.duration_us(expression, now)
        since_us = max((self._mark(key, now).time_us for key in expression.marks), default=0)
        return self._arrival_us(self.place_mm(expression, now), since_us)

    def moment(self, expression: Expression, now: Moment) -> Moment | None:
        time_us = self.time_us(expression, now)
        if time_us is None:
            return None
        if expression.bare_mark:
            return self._mark(expression.bare_mark, now)
        return self.at(time_us)

    def _arrival_us(self, position_mm: int, since_us: int) -> int | None:
        """The first time from `since_us` on at which the train is there, if it goes on as it does."""
        for motion, following in zip(self._motions, [*self._motions[1:], None], strict=True):
            if following and following.since_us < since_us:
                continue
            begin_us = max(motion.since_us, since_us)
            if abs(motion.position_at(begin_us) - position_mm) <= _STOPPED_AT_MM:
                return begin_us
            time_us = motion.time_at(position_mm)
            if (
                time_us is not None
                and time_us >= begin_us
                and (not following or time_us <= following.since_us)
            ):
                return time_us
        return None
