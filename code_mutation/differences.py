"""The first output in which a mutant differs from the healthy device, in words."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

from code_mutation.recordings import Recording
from ertms.fdl import Telegram
from ertms.station import describe
from etcslab.orchestrator.bench.base import Record
from etcslab.orchestrator.content import Medium, content_of, content_words, decode
from labcore.events.link import BusTelegram


@dataclass
class Difference:
    execution: str
    time_us: int
    healthy: str
    mutated: str


def _words(record: Record | None, baseline: int) -> str:
    if record is None:
        return "nothing more"
    event = record.event
    if isinstance(event, BusTelegram):
        layers = describe(Telegram(event.source, event.destination, event.sap, event.data))
        words = str(layers)
        content = decode(Medium.STM, layers.application, baseline) if layers.application else None
    else:
        content = content_of(event, baseline)
        words = f"{event.interface} {getattr(event, 'connection', '')}".strip() if content else repr(event)
    decoded = f": {content_words(content)}" if content else ""
    return f"at {record.time_us / 1e6:.6f} s, {words}{decoded}"


def first_difference(
    recording: Recording, healthy: Sequence[Record], mutated: Sequence[Record]
) -> Difference | None:
    for pair in zip_longest(healthy, mutated):
        if pair[0] != pair[1]:
            time_us = min(each.time_us for each in pair if each)
            return Difference(
                recording.task.name, time_us, *(_words(each, recording.baseline) for each in pair)
            )
    return None
