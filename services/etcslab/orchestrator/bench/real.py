"""Real time: each service keeps its own timers, and stamps its outputs on its own clock."""

from __future__ import annotations

import time
from collections.abc import Collection, Mapping
from dataclasses import replace

from etcslab.orchestrator.bench.base import HAND, LAB, Bench
from etcslab.orchestrator.bench.router import WATCH_MS, Router
from labcore.clock import RealClock
from labcore.emulator import Setup
from labcore.envelope import Kind
from labcore.events import Event
from labcore.events.equipment import Lateness, MonitorStatus
from labcore.events.link import BusTelegram
from labcore.plain import unpack_events

_MIN_HOLD_UP_US = 200_000
"""The least after which TCP sends a lost packet again."""
_SPIN_US = 300
_WATCH_US = 10_000
"""However busy the bench is, its processes and links are looked at no more often."""


class RealBench(Bench):
    """Its uncertainty is the declared one and all that it has measured so far, so it only grows.

    Whoever makes one has the router release the adapters afterwards, however it ends.
    """

    def __init__(self, router: Router, setups: Mapping[str, Setup], declared_us: int) -> None:
        router.join(setups)
        self.clocks = {name: router.measure_clock(name) for name in setups}
        self._clock = RealClock(time.monotonic_ns())
        epoch_s = int(time.time())
        listeners = {
            name: router.configure(
                name,
                replace(setup, epoch_s=epoch_s, real_time=True),
                self._clock.origin_ns + self.clocks[name].offset_ns,
            )
            for name, setup in setups.items()
        }
        super().__init__(listeners)
        self._router = router
        self._adapters = [name for name, setup in setups.items() if setup.wiring]
        self._emulators = [name for name in setups if name not in self._adapters]
        self._by_hand = {name for name, setup in setups.items() if setup.by_hand}
        transfers_us = [setup.timing.transfer_time_us for setup in setups.values() if setup.timing]
        router.limit_hold_ups(max(_MIN_HOLD_UP_US, 2 * max(transfers_us, default=0)))
        self._declared_us = declared_us
        self._clock_error_ns = 0
        self._lateness = Lateness(0, 0)
        self._overslept_us = 0
        self._unanswered: set[str] = set()
        self._asked_ns = 0
        self._watch_us = 0
        self._widen()
        self._batches = {name: [] for name in setups}
        self._post(self.now_us)

    @property
    def now_us(self) -> int:
        return self._clock.now_us()

    def _widen(self) -> None:
        now_ns, late = time.monotonic_ns(), self._lateness
        # A delay lies between the stamps of two services.
        errors_ns = sorted(clock.error_ns(now_ns) for clock in self.clocks.values())[-2:]
        self._clock_error_ns = max(self._clock_error_ns, sum(errors_ns))
        measured_us = -(-self._clock_error_ns // 1000) + late.input_us + late.stamp_us + self._overslept_us
        self.uncertainty_us = self._declared_us + measured_us + self._router.hold_up_us

    def _post(self, time_us: int, at_edge: bool = False) -> None:
        batches, self._batches = self._batches, {}
        for name, events in batches.items():
            self._router.post(name, time_us, events, at_edge)

    def send(self, event: Event, source: str = LAB) -> None:
        now_us = self.now_us
        self._route(now_us, source, event)
        self._post(now_us)

    def _receive(self) -> None:
        match self._router.receive():
            case name, Kind.OUTPUT, [_, stamp_us, packed, _]:
                events, before = unpack_events(packed), self._lateness
                for event in events:
                    self._route(stamp_us, name, event)
                    if isinstance(event, Lateness):
                        worst = self._lateness
                        self._lateness = Lateness(
                            max(worst.input_us, event.input_us), max(worst.stamp_us, event.stamp_us)
                        )
                    elif isinstance(event, MonitorStatus):
                        self.remarks = [f"the line monitor: {words}" for words in event.warnings]
                self._post(stamp_us, name in self._adapters and isinstance(events[0], BusTelegram))
                # Only the clocks and links of remote services grow worse unasked.
                if self._lateness is not before or self._router.remote:
                    self._widen()
            case name, Kind.PONG, body:
                self._router.check_pong(name, body)
                self._widen()
                self.clocks[name].check(self._asked_ns, body[0], time.monotonic_ns())
                self._widen()
                self._unanswered.discard(name)
            case name, Kind.HAND, [_, packed] if name in self._by_hand:
                self.send(unpack_events([packed])[0], HAND)

    def _attend(self) -> None:
        if (now_us := self.now_us) >= self._watch_us:
            self._watch_us = now_us + _WATCH_US
            self._router.watch()
        if self.overseer:
            self.overseer.attend(self)

    def advance(self, until_us: int) -> None:
        self._attend()
        while not self._records and (now_us := self.now_us) < until_us:
            look_us = min(until_us, now_us + WATCH_MS * 1000)
            if self._clock.wait(self._router.poll, look_us, _SPIN_US if look_us == until_us else 0):
                self._receive()
                continue
            # An input may be due at the end, and must not wait for this.
            if look_us < until_us:
                self._attend()
            if (late_us := self.now_us - until_us) > self._overslept_us:
                self._overslept_us = late_us
                self._widen()

    def _flush(self, names: Collection[str]) -> None:
        self._asked_ns, since = time.monotonic_ns(), time.monotonic()
        self._unanswered = set(self._router.ping(names))
        while self._unanswered:
            self._receive()
            self._router.watch()
            self._router.check_patience(since, self._unanswered)

    def confirm(self) -> int:
        asked_us = self.now_us
        # Evidence is made of what the adapters bring, so the emulators that make it are asked after them.
        self._flush(self._adapters)
        self._flush(self._emulators)
        return asked_us

    def finish(self) -> None:
        self.confirm()
