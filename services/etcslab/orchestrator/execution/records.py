"""When the event of each juridical record occurred, since the record may come much later (027 §4.1.1.4).

A stamp is in the device's clock, whose offset the lab learns in two ways. No record comes before its event.
And the record of an input bears the time of that input (§4.1.1.2), which the lab knows.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from datetime import date, time
from typing import NamedTuple

from ertms.codec import Message
from ertms.juridical import Record
from ertms.juridical.variables import M_DRIVERACTIONS
from ertms.stm.connections import Party
from etcslab.observation.observation import Observation
from etcslab.observation.signals import IN_EVERY_RECORD, State, recorded_after
from labcore.emulation.emulator import SECOND_US
from labcore.events import Event
from labcore.events.display import Action, DriverAction
from labcore.events.link import LinkData
from labcore.events.power import OnboardPower
from labcore.events.trackside import BaliseTelegram, RadioData, RadioEnd
from labcore.events.train import Direction, JuridicalRecord, TrainInputs

LIMIT_US = 5 * SECOND_US  # 027 §4.1.1.4
PERIOD_US = 5 * SECOND_US  # 027 §4.3.1.1
_TTS_US = 50_000  # 027 §4.2.3.4
RESOLUTION_US = 2 * _TTS_US
"""A time rests on two stamps. It is put at the late end, so that no record comes before its cause."""
REACTION_US = SECOND_US
"""How long after an input the device may have stamped it. No standard gives this."""

_ACTIONS = {
    Action.START: "start",
    Action.OPEN_TRAIN_DATA: "train_data_entry",
    Action.VALIDATE_TRAIN_DATA: "validate_train_data",
}
_STATE_REPORT, _FORWARD = 15, 2


def _causes(event: Event) -> Iterator[Hashable]:
    """The inputs that must be recorded, each named as `_cause_of` names it."""
    match event:
        case DriverAction(Action.SELECT_LEVEL, level=level) if level is not None:
            yield f"select_{level.name.lower()}"
        case DriverAction(action) if action in _ACTIONS:
            yield _ACTIONS[action]
        case BaliseTelegram():
            yield Record.TELEGRAM_FROM_BALISE
        case RadioData(RadioEnd.RBC):
            yield Record.MESSAGE_FROM_RBC
        case LinkData(origin=Party.STM):
            yield Record.STM_INFORMATION, event.nid_stm
        case TrainInputs():
            yield from [Record.SLEEPING_INPUT] * event.sleeping
            yield from [Record.DIRECTION_CONTROLLER] * (event.direction is Direction.FORWARD)


def _cause_of(record: Message) -> Hashable:
    match kind := record["NID_MESSAGE"]:
        case Record.DRIVER_ACTION:
            return M_DRIVERACTIONS.names.get(record["M_DRIVERACTIONS"])
        case Record.STM_INFORMATION:
            return (kind, record["NID_STMX"]) if record.values.get("NID_STMPACKET") == _STATE_REPORT else None
        case Record.SLEEPING_INPUT:
            return kind if record["M_SLEEPING"] else None
        case Record.DIRECTION_CONTROLLER:
            return kind if record["M_DIRECTION_CONTROLLER"] == _FORWARD else None
    return kind if kind in (Record.TELEGRAM_FROM_BALISE, Record.MESSAGE_FROM_RBC) else None


def _stamp_us(record: Message) -> int | None:
    """None where the device does not know the time. The date it need not know."""
    try:
        at = time(record["HOUR"], record["MINUTES"], record["SECONDS"], record["TTS"] * _TTS_US)
    except ValueError:
        return None
    try:
        days = date(2000 + record["YEAR"], record["MONTH"], record["DAY"]).toordinal()
    except ValueError:
        days = 0
    return (((days * 24 + at.hour) * 60 + at.minute) * 60 + at.second) * SECOND_US + at.microsecond


def _of_every_record(tells: State) -> State:
    return {name: tells[name] for name in IN_EVERY_RECORD if name in tells}


@dataclass
class _Clock:
    """How far the device's clock is ahead of the lab's, for as long as it does not jump."""

    by_arrival_us: int
    last_stamp_us: int
    by_input_us: int | None = None

    def has_jumped(self, stamp_us: int, arrival_us: int) -> bool:
        ahead_us = stamp_us - arrival_us - self.by_arrival_us
        return max(ahead_us, self.last_stamp_us - stamp_us) > LIMIT_US + REACTION_US


class _Entry(NamedTuple):
    seen: Observation
    stamp_us: int | None
    clock: _Clock | None
    powered_us: int
    """When the power last came on."""
    tells: State


class Occurrence(NamedTuple):
    time_us: int
    earliest_us: int
    """The same, unless nothing ties the device's clock to the lab's. Then `time_us` is only the latest."""
    age_us: int
    """The age of the record when it came."""


class Records:
    def __init__(self, latency_us: int) -> None:
        self.latency_us = latency_us
        """How late a record may be.

        With 0, a record is timed on arrival like any other output, and nothing is kept.
        """
        self._entries: dict[int, _Entry] = {}
        self._changes: list[_Entry] = []
        self._mode_changes: list[_Entry] = []
        self._last: _Entry | None = None
        self._clock: _Clock | None = None
        self._inputs: dict[Hashable, int | None] = {}
        """When each was first given. Only then is it certain which record is its own."""
        self._powered_us = 0
        self._cuts_us: list[int] = []

    def see(self, seen: Observation) -> None:
        event = seen.event
        if isinstance(event, JuridicalRecord):
            if seen.content and seen.content.message:
                self._add(seen, seen.content.message)
        elif isinstance(event, OnboardPower) and event.on != seen.before.get("power", False):
            self._powered_us = seen.time_us if event.on else self._powered_us
            self._cuts_us += [seen.time_us] * (not event.on)
        elif not seen.from_device:
            # An input that is given before the device is up is stamped only then.
            is_up = seen.before.get("power") and (self._last or not seen.before.get("starting"))
            for cause in _causes(event):
                self._inputs.setdefault(cause, seen.time_us if is_up else None)

    def _add(self, seen: Observation, record: Message) -> None:
        stamp_us, clock, cause = _stamp_us(record), None, _cause_of(record)
        given_us, self._inputs[cause] = self._inputs.get(cause), None
        if stamp_us is not None:
            if self._clock is None or self._clock.has_jumped(stamp_us, seen.time_us):
                self._clock = _Clock(stamp_us - seen.time_us, stamp_us)
            clock = self._clock
            clock.by_arrival_us = max(clock.by_arrival_us, stamp_us - seen.time_us)
            clock.last_stamp_us = stamp_us
            if given_us is not None and (
                clock.by_input_us is None or stamp_us - given_us < clock.by_input_us
            ):
                clock.by_input_us = stamp_us - given_us
        before = self._last.tells if self._last else {}
        is_first = not self._last or self._last.powered_us != self._powered_us
        if is_first:
            before = _of_every_record(before)
        entry = _Entry(seen, stamp_us, clock, self._powered_us, recorded_after(before, record))
        self._entries[id(seen)] = self._last = entry
        if entry.tells != before or is_first:
            self._changes.append(entry)
            self._mode_changes += [entry] * (
                is_first or _of_every_record(entry.tells) != _of_every_record(before)
            )

    def occurrence(self, seen: Observation) -> Occurrence:
        """When the record's event occurred, by what is known so far of the on-board's clock."""
        _, stamp_us, clock, powered_us, _ = self._entries[id(seen)]
        time_us, oldest_us = seen.time_us, seen.time_us - self.latency_us
        if stamp_us is not None and clock:
            offset_us = clock.by_arrival_us if clock.by_input_us is None else clock.by_input_us
            time_us = min(time_us, stamp_us + _TTS_US - max(offset_us, clock.by_arrival_us))
        age_us, time_us = seen.time_us - time_us, max(time_us, oldest_us)
        is_tied = clock and clock.by_input_us is not None
        return Occurrence(time_us, time_us if is_tied else min(time_us, max(oldest_us, powered_us)), age_us)

    @property
    def until_us(self) -> int:
        """How far the records have told the story."""
        return self.occurrence(self._last.seen).earliest_us if self._last else -1

    def changes(self, *, of_mode: bool = True) -> list[tuple[Occurrence, Observation]]:
        """The records that may tell another mode or level than the one before, or else anything new."""
        entries = self._mode_changes if of_mode else self._changes
        return [(self.occurrence(each.seen), each.seen) for each in entries]

    def completed(self, state: State, time_us: int) -> State:
        """The state at that time, with what the records tell of it. They must have told that far."""
        if not state.get("power") or any(
            when.earliest_us <= time_us < when.time_us for when, _ in self.changes()
        ):
            return state
        for entry in reversed(self._entries.values()):
            since_us, earliest_us, _ = self.occurrence(entry.seen)
            if since_us <= time_us:
                is_stale = time_us - since_us > PERIOD_US + REACTION_US
                is_cut_off = any(since_us - RESOLUTION_US <= each <= time_us for each in self._cuts_us)
                # The display's values change too often to be placed by records that have no certain time.
                tells = entry.tells if earliest_us == since_us else _of_every_record(entry.tells)
                return state if is_stale or is_cut_off else {**tells, **state, "starting": False}
        return state

    def cut_off(self, since_us: int, until_us: int) -> str:
        """Says so if the lab may have stopped a record of that span."""
        for cut_us in self._cuts_us:
            if since_us < cut_us < until_us + self.latency_us and self.until_us < min(until_us, cut_us):
                return "that the power was cut while juridical records may have been on their way"
        return ""

    def overdue(self, uncertainty_us: int) -> str:
        """Says so if the device does not keep the limit, for then no wait is long enough."""
        ages_us = (self.occurrence(each.seen).age_us for each in self._entries.values())
        if max(ages_us, default=0) >= LIMIT_US + uncertainty_us:
            return "juridical records later than SUBSET-027 §4.1.1.4 allows, so more may be on their way"
        return ""
