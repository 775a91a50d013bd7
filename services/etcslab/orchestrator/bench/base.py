"""What an execution sees of the services, in either kind of time and on either transport."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Protocol, TypeAlias

from etcslab.orchestrator.bench.uncertainty import Uncertainty
from etcslab.results.trace import Record
from labcore.events import Event, Interface

LAB = "lab"
"""The source of what the orchestrator itself sends."""
HAND = "hand"
"""The source of a person's inputs in a lab that is driven by hand."""
_UNAWAITED = frozenset((Interface.BUS, Interface.INTERNAL))
"""Most of the traffic, for which no step waits."""


class LabError(Exception):
    """The lab, not the device, went wrong."""


class UnfitError(Exception):
    """Nothing is broken, but the bench cannot do what the execution needs."""


Listeners: TypeAlias = Mapping[str, Sequence[type[Event]]]


class BenchHook(Protocol):
    """Sees the records of an execution from outside, and may add inputs or end it."""

    def before_advance(self, bench: Bench) -> None:
        """Called before time passes. It may send, and may end the execution by a BaseException."""

    def see(self, records: Sequence[Record]) -> None: ...


class Bench(ABC):
    hook: BenchHook | None = None
    emulator = ""
    """What the attached device has called itself, if it is `etcslab device`."""

    def __init__(self, listeners: Listeners) -> None:
        self._receivers: dict[type[Event], list[str]] = {}
        for name, kinds in sorted(listeners.items()):
            for kind in kinds:
                self._receivers.setdefault(kind, []).append(name)
        self.uncertainty = Uncertainty()
        self._records: list[Record] = []
        self._has_news = False
        """Whether a step may be waiting for one of the records, and so may answer it at once."""
        self._batches: dict[str, list[Event]] = {}

    def _route(self, time_us: int, source: str, event: Event) -> None:
        # The constructor of Record takes three times as long.
        self._records.append(tuple.__new__(Record, (time_us, source, event)))
        if event.interface not in _UNAWAITED:
            self._has_news = True
        for name in self._receivers.get(type(event), ()):
            if name != source:
                self._batches.setdefault(name, []).append(event)

    def take_records(self) -> list[Record]:
        """The records since the last call. They are there even after a LabError."""
        records, self._records, self._has_news = self._records, [], False
        if self.hook:
            self.hook.see(records)
        return records

    @property
    def remarks(self) -> list[str]:
        """What went wrong without ending the execution."""
        return []

    def carries(self, event: Event) -> bool:
        return type(event) in self._receivers

    @property
    @abstractmethod
    def now_us(self) -> int: ...

    @abstractmethod
    def send(self, event: Event, source: str = LAB) -> None: ...

    @abstractmethod
    def advance(self, until_us: int) -> None:
        """Runs until there are records to take, or until the time."""

    @abstractmethod
    def confirm(self) -> int:
        """A time up to which nothing is still on its way. Silence is evidence only up to there."""

    @abstractmethod
    def finish(self) -> None:
        """Raises LabError unless every service lasted to the end."""
