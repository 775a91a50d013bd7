"""The first output in which a mutant differs from the healthy device, in words."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields
from itertools import zip_longest

from code_mutation.recordings import Recording
from ertms.fdl import Telegram
from ertms.station import describe
from ertms.stm.connections import Party
from etcslab.hosting.registry import DEVICE
from etcslab.observation.decoding import Medium, content_of, content_words, decode
from etcslab.results.trace import Record
from labcore.events import Event, Interface
from labcore.events.link import BusTelegram


@dataclass
class Difference:
    execution: str
    time_us: int
    healthy: str
    mutated: str


def _stream(record: Record) -> tuple[object, ...]:
    route = ("connection", "nid_stm", "destination", "sap")
    return type(record.event), *(getattr(record.event, name, None) for name in route)


def _next_like(model: Record, records: Sequence[Record]) -> Record | None:
    return next((each for each in records if _stream(each) == _stream(model)), None)


def _fields_apart(event: Event, other: Event | None) -> str:
    """The event in words.

    A display has dozens of fields, so only those that differ from `other` are given.
    """
    names = [each.name for each in fields(event)]
    apart = [name for name in names if getattr(event, name) != getattr(other or event, name, None)]
    return f"{type(event).__name__} " + ", ".join(
        f"{name}={getattr(event, name)!r}" for name in apart or names
    )


def _words(record: Record | None, other: Record | None, baseline: int) -> str:
    if record is None:
        return "nothing more of that kind"
    event = record.event
    if isinstance(event, BusTelegram):
        layers = describe(Telegram(event.source, event.destination, event.sap, event.data))
        words = str(layers)
        content = decode(Medium.STM, layers.application, baseline) if layers.application else None
    elif content := content_of(event, baseline):
        words = f"{event.interface} {getattr(event, 'connection', '')}".strip()
    else:
        words = _fields_apart(event, other.event if other else None)
    decoded = f": {content_words(content)}" if content else ""
    return f"at {record.time_us / 1e6:.6f} s, {words}{decoded}"


def _is_output(record: Record, side: Party, above_layers: bool) -> bool:
    event = record.event
    if not above_layers:
        return record.source in DEVICE[side]
    if event.interface is Interface.PROF:
        # These are what the lab's end makes of the telegrams.
        return getattr(event, "origin", side) is side
    return record.source in DEVICE[side] and event.interface is not Interface.BUS


def first_difference(
    recording: Recording, healthy: Sequence[Record], mutated: Sequence[Record], *, above_layers: bool = False
) -> Difference | None:
    """The earliest output that only one of the two gave, beside the other's next one of that kind."""
    side = recording.task.side
    both = [
        [each for each in records if _is_output(each, side, above_layers)] for records in (healthy, mutated)
    ]
    for index, pair in enumerate(zip_longest(*both)):
        if pair[0] != pair[1]:
            first = min(filter(None, pair), key=lambda each: each.time_us)
            was, became = (_next_like(first, outputs[index:]) for outputs in both)
            if was == became:
                # The other has put something else before it.
                first = next(each for each in pair if each != first)
                was, became = (_next_like(first, outputs[index:]) for outputs in both)
            if was == became:
                # The same outputs, in another order.
                was, became = pair
            words = _words(was, became, recording.baseline), _words(became, was, recording.baseline)
            return Difference(recording.task.name, first.time_us, *words)
    return None
