"""Virtual time: jump to the next event, and wake only its receivers, in a total order.

An instant is a series of rounds. The first holds all its timers, and each gives the next its inputs.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Protocol

from etcslab.orchestrator.bench.base import LAB, Bench, LabError, Listeners
from labcore.emulation.emulator import Setup
from labcore.emulation.grant import Reply
from labcore.events import Event

_MAX_ROUNDS_AN_INSTANT = 1000
_MAX_HELD_RECORDS = 1000
_NEVER_US = 1 << 62


class LockStep(Protocol):
    def start(self, setups: Mapping[str, Setup]) -> Listeners: ...

    def step(self, now_us: int, batches: Mapping[str, list[Event]], until_us: int) -> dict[str, Reply]:
        """One round. `until_us` is later than `now_us` only for a service that is woken alone."""

    def barrier(self) -> None: ...


class VirtualBench(Bench):
    def __init__(self, transport: LockStep, setups: Mapping[str, Setup]) -> None:
        listeners = transport.start(setups)
        super().__init__(listeners)
        self._transport = transport
        self._now_us = 0
        # Everyone is woken at time 0, to learn their first deadlines.
        self._deadlines = dict.fromkeys(listeners, 0)
        self._next_us = 0

    @property
    def now_us(self) -> int:
        return self._now_us

    def send(self, event: Event, source: str = LAB) -> None:
        self._route(self._now_us, source, event)

    def advance(self, until_us: int) -> None:
        if self.hook:
            self.hook.before_advance(self)
        self._settle(until_us)
        held = 0
        while self._now_us < until_us and held < _MAX_HELD_RECORDS and not self._has_news:
            held = len(self._records)
            self._now_us = min(until_us, self._next_us)
            self._settle(until_us)

    def _add_timers(self, batches: dict[str, list[Event]]) -> dict[str, list[Event]]:
        for name, deadline_us in self._deadlines.items():
            if deadline_us <= self._now_us and name not in batches:
                batches[name] = []
        return batches

    def _settle(self, until_us: int) -> None:
        """Brings this instant to rest, or a later one up to `until_us` if nothing happens before that."""
        deadlines, rounds = self._deadlines, 0
        while self._batches or self._next_us <= self._now_us:
            now_us, batches, self._batches = self._now_us, self._batches, {}
            if self._next_us <= now_us:
                self._add_timers(batches)
            if (
                len(batches) == 1
                and now_us < until_us
                and len(self._records) < _MAX_HELD_RECORDS
                and not self._has_news
            ):
                replies = self._grant(batches, until_us)
            else:
                replies = self._transport.step(now_us, batches, now_us)
            if self._now_us > now_us:
                now_us, rounds = self._now_us, 0
            for name in sorted(replies):
                _, outputs, deadline_us = replies[name]
                deadlines[name] = _NEVER_US if deadline_us is None else deadline_us
                for event in outputs:
                    self._route(now_us, name, event)
            self._next_us = min(deadlines.values())
            rounds += 1
            if rounds == _MAX_ROUNDS_AN_INSTANT:
                restless = ", ".join(sorted(replies))
                raise LabError(f"time stands still at {now_us / 1e6} s: {restless} never comes to rest")

    def _grant(self, batches: dict[str, list[Event]], until_us: int) -> dict[str, Reply]:
        """Lets one service run ahead.

        All others sleep, so none can give it an input before the first of their deadlines.
        """
        (name,) = batches
        self._deadlines[name] = _NEVER_US
        others_us = min(self._deadlines.values())
        replies = self._transport.step(self._now_us, batches, min(until_us, others_us))
        self._now_us = now_us = replies[name][0]
        if now_us == others_us:
            # Their timers belong to the same round as its own.
            replies |= self._transport.step(now_us, self._add_timers({}), now_us)
        return replies

    def confirm(self) -> int:
        self._settle(self._now_us)
        return self._now_us

    def finish(self) -> None:
        self._transport.barrier()
