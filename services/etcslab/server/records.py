"""What the server keeps of each run, lease and named token, so that they survive it."""

from __future__ import annotations

import json
import logging
import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import TypeVar

from etcslab.cases.verdicts import Verdict
from etcslab.results.record import Request
from labcore.events.serialization import from_json, to_json

FORMAT = 1

_log = logging.getLogger(__name__)


class State(StrEnum):
    QUEUED = "queued"
    RUNNING = "running"
    FINISHED = "finished"
    CANCELLED = "cancelled"
    ABORTED = "aborted"


ENDINGS = (State.FINISHED, State.CANCELLED, State.ABORTED)


@dataclass
class Entry:
    """A run. Its executions are in its own store."""

    id: str
    asked: Request
    """The request as the client sent it."""
    upload: str = ""
    lease: str = ""
    created_s: float = 0.0
    ticket: int = 0
    """The order of arrival, among runs and leases."""
    turn: int = 0
    """The ticket of its lease, or else its own."""
    state: State = State.QUEUED
    reason: str = ""
    """Why it was cancelled or aborted. It is set as soon as it is to be cancelled."""
    planned: int = 0
    done: int = 0
    verdict: Verdict = Verdict.NOT_APPLICABLE
    """The worst so far."""
    warnings: list[str] = field(default_factory=list)
    format: int = FORMAT
    started_by: str = ""
    """The name of a token. Empty in a lab without keys, and in runs of release 0.1.0."""
    ended_s: float = 0.0

    @property
    def ended(self) -> bool:
        return self.state in ENDINGS


@dataclass
class Lease:
    id: str
    holder: str
    term_s: float
    ticket: int
    format: int = FORMAT
    taken_by: str = ""
    """The name of a token, whereas `holder` is whatever the client says."""


class Role(StrEnum):
    """Each role may do all that those before it may."""

    READ = "read"
    RUN = "run"
    ADMINISTER = "administer"


@dataclass
class NamedToken:
    name: str
    role: Role
    digest: str
    created_s: float
    format: int = FORMAT


Kept = TypeVar("Kept", Entry, Lease, NamedToken)


def sync_folder(folder: Path) -> None:
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def write_durably(path: Path, content: bytes) -> None:
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def save(path: Path, record: Entry | Lease | NamedToken) -> None:
    """Raises OSError."""
    draft = path.with_suffix(".new")
    write_durably(draft, json.dumps(to_json(record)).encode())
    draft.replace(path)
    sync_folder(path.parent)


def load(kind: type[Kept], paths: Iterable[Path]) -> Iterator[tuple[Path, Kept]]:
    """Yields each record that can be read. A damaged file is logged and must not keep the lab down."""
    for path in paths:
        try:
            record = from_json(kind, json.loads(path.read_bytes()))
            if record.format != FORMAT:
                raise ValueError(f"it has format {record.format}")
        except (OSError, ValueError) as error:
            _log.warning("%s is left out: %s", path, error)
        else:
            yield path, record
