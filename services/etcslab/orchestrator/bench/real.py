"""Real time: each service keeps its own timers, and stamps its outputs on its own clock."""

from __future__ import annotations

import time
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from etcslab.orchestrator.bench.base import HAND, LAB, Bench
from etcslab.orchestrator.bench.router import Router
from etcslab.orchestrator.bench.sockets import WATCH_MS
from etcslab.orchestrator.bench.uncertainty import Uncertainty
from labcore.emulation.emulator import Setup
from labcore.events import Event
from labcore.events.equipment import DeviceStall, EmulatorMark, Lateness, MonitorStatus, StationStatus
from labcore.events.link import BusTelegram
from labcore.events.serialization import unpack_events
from labcore.files.quantities import seconds
from labcore.hosting.clock import GRAIN_US, RealClock
from labcore.network.envelope import Kind

_MIN_HOLD_UP_US = 200_000
"""The least after which TCP sends a lost packet again."""
_TRACED_US = 20_000
"""Shorter delays count too, but would crowd the trace of a busy machine."""
_ANSWER_US = 50_000
"""An adapter may take this long to confirm, with nothing wrong."""
_SPIN_US = 300
_WATCH_US = 10_000
"""However busy the bench is, its processes and links are looked at no more often."""


class RealBench(Bench):
    """A bench in real time. It notes its own and its services' delays, for the measuring uncertainty.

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
        self.uncertainty = Uncertainty(declared_us + GRAIN_US, self._clock_error_us)
        self._unanswered: set[str] = set()
        self._asked_ns = self._device_stall_us = 0
        self._warnings: Sequence[str] = ()
        self._watch_us = 0
        self._began_us = self._away_us = self.now_us
        """The latter is when this process last turned from its sockets to other work."""
        self._batches = {name: [] for name in setups}
        self._post(self.now_us)

    @property
    def now_us(self) -> int:
        return self._clock.now_us()

    @property
    def remarks(self) -> list[str]:
        remarks = [f"the line monitor: {words}" for words in self._warnings]
        if self._device_stall_us:
            stall = f"The device said that it stood still, for up to {seconds(self._device_stall_us)}"
            remarks.append(f"{stall}. That was counted as measuring uncertainty, and not against it.")
        return remarks

    def _clock_error_us(self) -> int:
        now_ns = time.monotonic_ns()
        # A delay lies between the stamps of two services.
        return -(-sum(sorted(clock.error_ns(now_ns) for clock in self.clocks.values())[-2:]) // 1000)

    def _note_delay(self, source: str, end_us: int, duration_us: int) -> None:
        # A timer that fell due while the services were being set up has held nothing up.
        begin_us = max(end_us - duration_us, self._began_us)
        if end_us - begin_us >= GRAIN_US:
            self.uncertainty.add(source, begin_us, end_us)

    def _note_own_delay(self, since_us: int) -> None:
        now_us = self.now_us
        self._note_delay(LAB, now_us, now_us - since_us)

    def _take(self, name: str, stamp_us: int, event: Event) -> None:
        match event:
            case Lateness(input_us, stall_us):
                self._note_delay(f"inputs of {name}", stamp_us, input_us)
                self._note_delay(name, stamp_us, stall_us)
                if max(input_us, stall_us) < _TRACED_US:
                    return
            case DeviceStall(duration_us):
                self._note_delay("device", stamp_us, duration_us)
                if duration_us < _TRACED_US:
                    return
                self._device_stall_us = max(self._device_stall_us, duration_us)
            case EmulatorMark(emulator):
                # Each interface tells it, and some tell more than others.
                if len(emulator) <= len(self.emulator):
                    return
                self.emulator = emulator
            case MonitorStatus(warnings):
                self._warnings = warnings
            case StationStatus():
                pass  # This event has the stamp of its probe.
            case _:
                self._note_own_delay(stamp_us)
        self._route(stamp_us, name, event)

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
                # The error of a remote clock must not put an output after its own arrival.
                events, stamp_us = unpack_events(packed), min(stamp_us, self.now_us)
                for event in events:
                    self._take(name, stamp_us, event)
                self._post(stamp_us, name in self._adapters and isinstance(events[0], BusTelegram))
            case name, Kind.PONG, body:
                self._router.check_pong(name, body)
                before_us = self._clock_error_us()
                self.clocks[name].check(self._asked_ns, body[0], time.monotonic_ns())
                if error_us := max(before_us, self._clock_error_us()):
                    self.uncertainty.add_clock_error(self.now_us, error_us)
                self._unanswered.discard(name)
            case name, Kind.HAND, [_, packed] if name in self._by_hand:
                self.send(unpack_events([packed])[0], HAND)

    def _attend(self) -> None:
        if (now_us := self.now_us) >= self._watch_us:
            self._watch_us = now_us + _WATCH_US
            self._router.watch()
        if self.hook:
            self.hook.before_advance(self)

    def advance(self, until_us: int) -> None:
        self._attend()
        self._note_own_delay(self._away_us)
        while not self._records and (now_us := self.now_us) < until_us:
            look_us = min(until_us, now_us + WATCH_MS * 1000)
            if self._clock.wait(self._router.poll, look_us, _SPIN_US if look_us == until_us else 0):
                self._receive()
                continue
            # An input may be due at the end, and must not wait for this.
            if look_us < until_us:
                self._attend()
            self._note_own_delay(look_us)
        self._away_us = self.now_us

    def _flush(self, names: Collection[str]) -> None:
        self._asked_ns, since = time.monotonic_ns(), time.monotonic()
        self._unanswered = set(self._router.ping(names))
        while self._unanswered:
            self._receive()
            self._router.watch()
            self._router.check_patience(since, self._unanswered)

    def confirm(self) -> int:
        self._note_own_delay(self._away_us)
        asked_us = self.now_us
        # Evidence is made of what the adapters bring, so the emulators that make it are asked after them.
        self._flush(self._adapters)
        self._flush(self._emulators)
        self._note_own_delay(asked_us + _ANSWER_US)
        self._away_us = self.now_us
        return asked_us

    def finish(self) -> None:
        self.confirm()
