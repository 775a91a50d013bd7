"""An execution as lines of text: its steps, its checks and its decoded messages.

The lines hold what devices and users wrote, so whoever prints them must make them printable.
"""

from __future__ import annotations

import json
from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path
from typing import Any, NamedTuple

from etcslab.cases.verdicts import Phase, Verdict
from etcslab.observation.decoding import Content, Medium, content_of, content_words
from etcslab.results.record import CheckResult, ExecutionResult, StepResult
from etcslab.results.reports.page.arrows import LAB, arrow_of
from etcslab.results.reports.page.sequence import LEFT_OUT, SHOWN_AS_CHANGES, records_in, stream_of
from labcore.events import Interface
from labcore.events.serialization import event_from_json
from labcore.events.trackside import LoopTelegram

_BENEATH = (Interface.BUS, Interface.TCP)
"""They carry again, in safety layers, what other interfaces show."""
_RUNNING = {"speed_kmh", "target_distance_m", "time_to_indication_s", "planning"}
"""The fields of the display that change all the time while the train moves."""
_PREFIXES = {Medium.RADIO: "radio", Medium.RECORD: "record"}
_HEADINGS = {Phase.START: "starting conditions", Phase.END: "end conditions"}


@dataclass(frozen=True)
class Filter:
    interfaces: Collection[Interface] = ()
    packets: Collection[str] = ()
    """In lower case, such as `stm-15`, `p65`, `radio-24` and `record-20`."""
    from_us: int = 0
    to_us: int | None = None
    cyclic: bool = False

    @property
    def is_narrow(self) -> bool:
        return bool(self.interfaces or self.packets)

    def spans(self, time_us: int) -> bool:
        return self.from_us <= max(time_us, 0) and (self.to_us is None or time_us <= self.to_us)


def _line(time_us: int, mark: str, words: str) -> str:
    return f"{time_us / 1e6:10.3f}  {mark:<6}  {words}"


def step_name(step: StepResult) -> str:
    if step.label.startswith("monitor at "):
        return step.label
    return _HEADINGS.get(step.phase, step.label if step.phase is Phase.SETUP else f"step {step.label}")


def step_words(step: StepResult) -> str:
    name = step_name(step)
    return name if step.title.lower() in ("", name) else f"{name}: {step.title}"


def step_line(step: StepResult, time_us: int) -> str:
    return _line(time_us, "======", step_words(step))


def check_words(step: StepResult, check: CheckResult) -> str:
    clause = f" ({check.clause})" * bool(check.clause)
    return f"{step_name(step)}{clause}: {check.kind} {check.expected} {check.window}".rstrip()


def check_line(step: StepResult, check: CheckResult) -> str:
    observed = f"; observed {check.observed}" * bool(check.observed)
    record = f" [#{check.record}]" * bool(check.record)
    mark = check.verdict.upper() if check.verdict else "SKIP"
    return _line(_decided_us(step, check), mark, check_words(step, check) + observed + record)


def _decided_us(step: StepResult, check: CheckResult) -> int:
    """An earlier release did not store it."""
    if check.decided_us is not None:
        return check.decided_us
    return (step.time_us or 0) + ((check.limit_us if check.delay_us is None else check.delay_us) or 0)


def _names(content: Content | None) -> set[str]:
    if not (content and (message := content.message)):
        return set()
    names = {f"{'stm-' if content.medium is Medium.STM else 'p'}{each.number}" for each in message.packets}
    if prefix := _PREFIXES.get(content.medium):
        names.add(f"{prefix}-{message['NID_MESSAGE']}")
    return names


class Messages:
    """Puts the lines of a trace into words. The display and the train's signals are told as changes."""

    def __init__(self, baseline: int, chosen: Filter, cited: Collection[int | None] = ()) -> None:
        """A record that is `cited` by a check is told even if it is cyclic."""
        self._baseline = baseline
        self._filter = chosen
        self._cited = cited
        self._told: dict[str, dict[str, Any]] = {
            kind: json.loads(blank) for kind, blank in SHOWN_AS_CHANGES.items()
        }
        self._loop: dict[str, Any] = {}

    def _is_repetition(self, kind: str, fields: dict[str, Any]) -> bool:
        if kind == LoopTelegram.__name__:
            before, self._loop = self._loop, fields
            return fields == before
        told = self._told.get(kind, {})
        changed = {name for name in {*told, *fields} if fields.get(name) != told.get(name)}
        return bool(told and changed) and changed <= _RUNNING

    def words(self, line: str) -> str | None:
        """None for what the filter hides. Raises ValueError or KeyError."""
        chosen, record = self._filter, json.loads(line)
        kind, fields, interface = record["kind"], record["fields"], record["interface"]
        if chosen.interfaces:
            is_wanted = interface in chosen.interfaces
        else:
            is_wanted = interface not in _BENEATH and kind not in LEFT_OUT
        if not (is_wanted and chosen.spans(record["time_us"])):
            return None
        is_cyclic = stream_of(line) or self._is_repetition(kind, fields)
        if is_cyclic and not (chosen.cyclic or chosen.packets or record["n"] in self._cited):
            return None
        event = event_from_json(kind, fields)
        content = content_of(event, self._baseline)
        if chosen.packets and _names(content).isdisjoint(chosen.packets):
            return None
        arrow = arrow_of(event, content, self._baseline, fields, self._told.get(kind, {}), whole=True)
        if kind in self._told:
            self._told[kind] = fields
        ends = arrow.sender if arrow.sender == arrow.receiver else f"{arrow.sender} -> {arrow.receiver}"
        words = f"{arrow.label}: {arrow.words}" if arrow.words else arrow.label
        if content and content.medium is not Medium.RECORD:
            number = (
                f"{prefix}-{content.raw[0]} "
                if content.raw and (prefix := _PREFIXES.get(content.medium))
                else ""
            )
            words = number + content_words(content)
        elif content and content.message:
            words = f"record-{words}"
        ends = "Lab" if ends == LAB else ends
        return _line(record["time_us"], f"#{record['n']}", f"{ends:<20}  {arrow.interface:<12}  {words}")


class _Note(NamedTuple):
    """The line of a step or a check."""

    records_before: int
    time_us: int
    line: str


def _beginning(step: StepResult, times_us: Sequence[int]) -> tuple[int, int] | None:
    """The records before a step, and its time. An earlier release stored only the time of its last input."""
    if step.began_us is not None and step.records_before is not None:
        return step.records_before, step.began_us
    if step.time_us is None or not (step.inputs or step.checks):
        return None
    return (bisect_left if step.inputs else bisect_right)(times_us, step.time_us), step.time_us


def _notes(execution: ExecutionResult, times_us: Sequence[int], chosen: Filter) -> Iterator[_Note]:
    taken = [(step, began) for step in execution.steps if (began := _beginning(step, times_us))]
    # Steps of one instant that are placed by their time alone must keep their order.
    places = list(accumulate((place for _, (place, _) in reversed(taken)), min))[::-1]
    for index, ((step, (_, began_us)), place) in enumerate(zip(taken, places, strict=True)):
        is_told = step.phase is not Phase.SETUP or not chosen.is_narrow
        if is_told:
            yield _Note(place, began_us, step_line(step, began_us))
        for check in step.checks:
            if (check.verdict or check.observed) and (is_told or check.verdict is not Verdict.PASS):
                time_us = _decided_us(step, check)
                # What a later step sends at the same instant came after the decision.
                later = (each for _, (each, at_us) in taken[index + 1 :] if at_us >= time_us)
                by_time = min(bisect_right(times_us, time_us), next(later, len(times_us)))
                is_fresh = check.record and times_us[check.record - 1 : check.record] == [time_us]
                after = check.record if check.record and is_fresh else by_time
                yield _Note(max(place, after), max(time_us, began_us), check_line(step, check))


def narrate(trace: Path, execution: ExecutionResult, chosen: Filter) -> Iterator[str]:
    """Yields the lines of a stored execution. Raises OSError, ValueError or KeyError."""
    # In real time the stamps of different services can be slightly out of order.
    times_us = list(accumulate((int(found[2]) for found in records_in(trace)), max))
    spanned = (note for note in _notes(execution, times_us, chosen) if chosen.spans(note.time_us))
    notes = sorted(spanned, key=lambda note: note[:2])[::-1]
    cited = {check.record for step in execution.steps for check in step.checks}
    messages = Messages(execution.baseline, chosen, cited)
    for before, found in enumerate(records_in(trace)):
        while notes and notes[-1].records_before <= before:
            yield notes.pop().line
        if words := messages.words(found.string):
            yield words
    yield from (note.line for note in reversed(notes))
