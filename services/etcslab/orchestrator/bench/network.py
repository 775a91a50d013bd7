"""How the orchestrator reaches its services."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import TYPE_CHECKING, Self

from labcore.files.addresses import LOOPBACK, Endpoint
from labcore.security.keys import Security

if TYPE_CHECKING:
    from labcore.labfile.lab import Lab

_ANY_PORT = Endpoint(LOOPBACK, 0)


class Cause(StrEnum):
    """Why a service was given up."""

    ABSENT = "absent"
    LOST = "lost"
    SILENT = "silent"
    LATE = "late"
    SEQUENCE = "sequence"
    RESTARTED = "restarted"
    FAILED = "failed"


class ControlError(Exception):
    """A service did not take its setup."""

    def __init__(self, cause: Cause, words: str) -> None:
        super().__init__(words)
        self.cause = cause


class LinkWatcher:
    """Is told how the links to the services fare. This base class takes no notice."""

    def joined(self, name: str, metrics: Endpoint) -> None: ...

    def left(self, name: str) -> None: ...

    def broke(self, name: str, cause: Cause, words: str) -> None: ...

    def measured(self, name: str, round_trip_ns: int, offset_ns: int) -> None: ...

    def refused(self) -> None:
        """Called from any thread when a connection has been refused."""


@dataclass(frozen=True)
class Network:
    listen: Endpoint = _ANY_PORT
    remote: frozenset[str] = frozenset()
    wait_s: float = 60.0
    answer_s: float = 20.0
    security: Security = field(default_factory=Security)
    arguments: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """Further ones for the services that the orchestrator starts."""
    watcher: LinkWatcher = field(default_factory=LinkWatcher)

    @classmethod
    def of(cls, lab: Lab) -> Self:
        if not (given := lab.services):
            return cls()
        security = Security(given.keys_path, given.insecure)
        return cls(
            given.listen, frozenset(given.remote), given.wait / 1e6, given.answer_timeout / 1e6, security
        )
