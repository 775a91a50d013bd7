"""Reads a trace into the rows of its sequence chart.

Most of a trace is periodic traffic. It is only counted, and by its text, without being parsed.
"""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple, TypeAlias

from ertms.fdl import MULTICAST
from ertms.juridical import Record
from ertms.safe_link.codes import COMMAND_MASK, Command
from ertms.station import Sap
from ertms.stm.connections import Party
from etcslab.observation.decoding import Content, content_of
from etcslab.observation.radio_versions import RadioVersions
from etcslab.results import trace
from etcslab.results.record import ExecutionResult
from etcslab.results.reports.page.journey import Journey
from labcore.events import Event, Interface
from labcore.events.display import Display
from labcore.events.serialization import event_from_json, to_json
from labcore.events.trackside import LoopTelegram, RadioData
from labcore.events.train import TrainCommands, TrainInputs

MAX_ROWS = 3000
"""Past these, a chart has only the records that decided a check."""

_IDLE = "|".join(f"{number:02x}" for number in range(256) if number & COMMAND_MASK == Command.IDLE)
_ROUTINE = "|".join(f"{each:02x}" for each in (Record.GENERAL, Record.SPEED_AND_DISTANCE, Record.DMI_SYMBOLS))
"""The juridical records that come with the time, or that repeat the display."""
_TO_ALL = rf'"source":\d+,"destination":{MULTICAST},"sap":'
_LINE = re.compile(
    r'\{"n":(\d+),"time_us":(-?[1-9][0-9]*|0),"source":"[^"]*","interface":"\w+","kind":"(\w+)","fields":'
    rf"(?=\{{(?:(?P<sync>{_TO_ALL}{Sap.REFERENCE_TIME:d},)|(?P<multicast>{_TO_ALL}{Sap.ODOMETER:d},)"
    rf'|(?P<idle>"source":\d+,"destination":(?!{MULTICAST})\d+,"sap":\d+,"data":"..(?:{_IDLE}))'
    rf'|(?P<routine>(?<="JuridicalRecord","fields":\{{)"data":"(?:{_ROUTINE}))'
    r'|(?P<odometer>"origin":"onboard","nid_stm":\d+,"connection":"odometer")))?'
)
_INTERNAL = {name for name, kind in Event.kinds.items() if kind.interface is Interface.INTERNAL}
LEFT_OUT = {*_INTERNAL, "LinkOrder", "SetTrainInputs", "RbcSend"}
"""The events that are no evidence, and the lab's orders that the next records repeat."""
_WATCHES = {"Overheard": "overheard", "StationProbe": "probe", "StationStatus": "probe"}
"""The events that the adapter of a real bus gives all the time."""

compact = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode
SHOWN_AS_CHANGES = {
    type(blank).__name__: compact(to_json(blank)) for blank in (Display(), TrainCommands(), TrainInputs())
}


def _without_speed(text: str) -> tuple[str, str]:
    ahead, _, rest = text.partition('"speed_kmh":')
    return ahead, rest.lstrip("0123456789")


class Reading(NamedTuple):
    event: Event
    content: Content | None
    arrow: str
    """The arrow's block and its place in that, as JSON."""


Reader: TypeAlias = Callable[[str, str, int, str, int], Reading]
"""Takes an event's kind, its fields as JSON, the baseline, the fields of the last one of its kind, and the
version of its radio session.
"""


class _Chart:
    """A row is a record's number, its stamp, and either its arrow or the counts of what is folded there.

    A stamp is the time in microseconds, still as the trace's digits.
    """

    def __init__(self, execution: ExecutionResult, read: Reader) -> None:
        self._read = read
        self.rows: list[tuple[int, str, str | dict[str, int]]] = []
        self.journey = Journey(Party(execution.side))
        self._baseline = execution.baseline
        self._cited = {check.record for step in execution.steps for check in step.checks}
        self._streams: set[str] = set()
        self._folded: dict[str, int] | None = None
        self._loop = ""
        self._radio_versions = RadioVersions()
        self._before = dict(SHOWN_AS_CHANGES)

    def folds(self, number: int, stamp: str, stream: str | None) -> bool:
        """Whether the record is only counted. The first of each periodic stream is shown, as a sample."""
        if number in self._cited:
            return False
        if len(self.rows) >= MAX_ROWS:
            stream = "overflow"
        elif stream is None:
            return False
        elif stream not in self._streams:
            self._streams.add(stream)
            return False
        if self._folded is None:
            self._folded = {}
            self.rows.append((number, stamp, self._folded))
        self._folded[stream] = self._folded.get(stream, 0) + 1
        return True

    def follow(self, time_us: int, kind: str, rest: str) -> None:
        """Gives the journey a record that the chart only counts."""
        event = event_from_json(kind, json.loads(rest.rstrip()[:-1]))
        self.journey.see(time_us, event, content_of(event, self._baseline))

    def add(self, number: int, stamp: str, kind: str, rest: str) -> None:
        """`rest` is the line from the event's fields on."""
        text = rest.rstrip()[:-1]
        if before := self._before.get(kind, ""):
            self._before[kind] = text
            only_speed = text != before and _without_speed(text) == _without_speed(before)
            if only_speed and self.folds(number, stamp, "speed"):
                return
        elif kind == LoopTelegram.__name__:
            repeated, self._loop = text == self._loop, text
            if repeated and self.folds(number, stamp, "loop"):
                return
        is_radio = kind == RadioData.__name__
        version = self._radio_versions.see(event_from_json(kind, json.loads(text))) if is_radio else 2
        event, content, arrow = self._read(kind, text, self._baseline, before, version)
        if kind != "BusTelegram":
            self.journey.see(int(stamp), event, content)
        if not self.folds(number, stamp, None):
            self._folded = None
            self.rows.append((number, stamp, arrow))


def stream_of(line: str) -> str | None:
    """The periodic traffic to which a line of a trace belongs, if any."""
    found = _LINE.match(line)
    return _WATCHES.get(found[3], found.lastgroup) if found else None


def records_in(path: Path) -> Iterator[re.Match[str]]:
    """Yields each line with its number, its time and its kind as groups. Raises OSError or ValueError."""
    with path.open(encoding="utf-8") as file:
        header = json.loads(file.readline())
        if not isinstance(header, dict) or header.get("format") != trace.FORMAT:
            raise ValueError(f"it is no trace of format {trace.FORMAT}")
        for line in file:
            if not (found := _LINE.match(line)):
                raise ValueError(f"{line[:40]!r} is no record")
            yield found


def read_sequence(path: Path, execution: ExecutionResult, read: Reader) -> str:
    """The chart's rows and the journey, as JSON. Raises OSError or ValueError."""
    chart = _Chart(execution, read)
    for found in records_in(path):
        kind = found[3]
        if kind in LEFT_OUT:
            continue
        number, stream = int(found[1]), _WATCHES.get(kind, found.lastgroup)
        if not (stream and chart.folds(number, found[2], stream)):
            chart.add(number, found[2], kind, found.string[found.end() :])
        elif stream == "routine" and chart.journey.needs_records:
            chart.follow(int(found[2]), kind, found.string[found.end() :])
    end_us = round(execution.simulated_seconds * 1e6)
    rows = (f"[{n},{at},{row if isinstance(row, str) else compact(row)}]" for n, at, row in chart.rows)
    return f'{{"sequence":[{",".join(rows)}],"journey":{compact(chart.journey.plot(end_us))}}}'
