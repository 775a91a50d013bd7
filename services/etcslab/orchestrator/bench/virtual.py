"""Virtual time: jump to the next event, and wake only its receivers, in a total order."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Protocol, TypeAlias

from etcslab.orchestrator.bench.base import LAB, Bench, LabError, Listeners
from labcore.emulation.emulator import Setup
from labcore.events import Event, Interface

Reply: TypeAlias = tuple[list[Event], int | None]

_MAX_ROUNDS_AN_INSTANT = 1000
_MAX_HELD_RECORDS = 1000
_UNAWAITED = (Interface.BUS, Interface.INTERNAL)
"""Most of the traffic, for which no step waits."""


class LockStep(Protocol):
    def start(self, setups: Mapping[str, Setup]) -> Listeners: ...

    def step(self, now_us: int, batches: Mapping[str, list[Event]]) -> Mapping[str, Reply]: ...

    def barrier(self) -> None: ...


class VirtualBench(Bench):
    def __init__(self, transport: LockStep, setups: Mapping[str, Setup]) -> None:
        super().__init__(transport.start(setups))
        self._transport = transport
        self._now_us = 0
        # Everyone is woken at time 0, to learn their first deadlines.
        self._deadlines = dict.fromkeys(setups, 0)

    @property
    def now_us(self) -> int:
        return self._now_us

    def send(self, event: Event, source: str = LAB) -> None:
        self._route(self._now_us, source, event)

    def advance(self, until_us: int) -> None:
        if self.overseer:
            self.overseer.attend(self)
        self._settle()
        records, looked_at = self._records, 0
        while self._now_us < until_us and looked_at < _MAX_HELD_RECORDS:
            for record in records[looked_at:]:
                if record.event.interface not in _UNAWAITED:
                    return
            looked_at = len(records)
            self._now_us = min([until_us, *self._deadlines.values()])
            self._settle()

    def _settle(self) -> None:
        now_us, deadlines = self._now_us, self._deadlines
        for _ in range(_MAX_ROUNDS_AN_INSTANT):
            batches, self._batches = self._batches, {}
            for name, deadline_us in deadlines.items():
                if deadline_us <= now_us and name not in batches:
                    batches[name] = []
            if not batches:
                return
            replies = self._transport.step(now_us, batches)
            for name in sorted(batches):
                outputs, next_us = replies[name]
                if next_us is None:
                    deadlines.pop(name, None)
                else:
                    deadlines[name] = next_us
                for event in outputs:
                    self._route(now_us, name, event)
        raise LabError(
            f"time stands still at {now_us / 1e6} s: {', '.join(sorted(batches))} never comes to rest"
        )

    def confirm(self) -> int:
        self._settle()
        return self._now_us

    def finish(self) -> None:
        self._transport.barrier()
