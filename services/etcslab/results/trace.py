"""The trace of one execution: a header, then one JSON line for each event."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from labcore.events import Event
from labcore.events.display import Display
from labcore.events.kernel import KernelDisplay
from labcore.events.link import BusTelegram, LinkData
from labcore.events.serialization import event_from_json, to_json
from labcore.events.train import JuridicalRecord

FORMAT = 1

_encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


class Record(NamedTuple):
    time_us: int
    source: str
    event: Event


@lru_cache(maxsize=256)
def _route(source: int, destination: int, sap: int) -> str:
    return f'"source":{source:d},"destination":{destination:d},"sap":{sap:d}'


def _telegram(event: BusTelegram) -> str:
    return f'{{{_route(event.source, event.destination, event.sap)},"data":"{event.data.hex()}"}}'


def _link_data(event: LinkData) -> str:
    if event.time_stamp_ms is not None:
        return _fields(event)
    link = f'"origin":"{event.origin!s}","nid_stm":{event.nid_stm:d},"connection":"{event.connection!s}"'
    return f'{{{link},"data":"{event.data.hex()}"}}'


def _fields(event: Event) -> str:
    return _encode(to_json(event))


_SPELLED: dict[type[Event], Callable[[Any], str]] = {
    BusTelegram: _telegram,
    LinkData: _link_data,
    JuridicalRecord: lambda event: f'{{"data":"{event.data.hex()}"}}',
    **dict.fromkeys((Display, KernelDisplay), lru_cache(maxsize=1024)(_fields)),
}
"""Nearly all events are of these kinds, so they are spelled out, or else remembered.

A kind with a float cannot be remembered, since 0 and 0.0 are equal and are written differently.
"""


@lru_cache(maxsize=1024)
def _form(source: str, kind: Any) -> tuple[str, Callable[[Any], str]]:
    """The middle of a line, and what writes its fields."""
    middle = _encode({"source": source, "interface": kind.interface, "kind": kind.__name__})[1:-1]
    return middle, _SPELLED.get(kind, _fields)


class TraceWriter:
    """Writes a trace and makes its digest. Without a file it only makes the digest."""

    def __init__(self, file: BinaryIO | None, header: dict[str, Any]) -> None:
        self._file = file
        self._hash = hashlib.sha256()
        self.count = 0
        self.listener: Callable[[Sequence[Record], Sequence[str]], None] | None = None
        """Is given the records that are added, with their lines."""
        self._write(_encode({"format": FORMAT, **header}) + "\n")

    def _write(self, text: str) -> None:
        line = text.encode()
        self._hash.update(line)
        if self._file:
            self._file.write(line)

    def add(self, record: Record) -> int:
        """Gives the record's number, from 1."""
        return self.add_all([record])

    def add_all(self, records: Sequence[Record]) -> int:
        """Gives the number of the first."""
        first, lines = self.count + 1, []
        for number, (time_us, source, event) in enumerate(records, first):
            kind: type = type(event)
            middle, fields = _form(source, kind)
            lines.append(f'{{"n":{number},"time_us":{time_us},{middle},"fields":{fields(event)}}}\n')
        self.count += len(lines)
        self._write("".join(lines))
        if self.listener:
            self.listener(records, lines)
        return first

    @property
    def digest(self) -> str:
        return self._hash.hexdigest()


def read_trace(path: Path) -> Iterator[tuple[int, Record]]:
    """Yields each record with its number. Raises ValueError."""
    with path.open(encoding="utf-8") as file:
        if json.loads(file.readline()).get("format") != FORMAT:
            raise ValueError(f"{path} is no trace of format {FORMAT}")
        for line in map(json.loads, file):
            yield (
                line["n"],
                Record(line["time_us"], line["source"], event_from_json(line["kind"], line["fields"])),
            )
