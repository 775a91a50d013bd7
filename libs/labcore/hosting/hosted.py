"""The emulator or adapter inside a service's process, as its traffic loop and its control port share it."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator, Sequence
from typing import Protocol

from prometheus_client import CollectorRegistry, Histogram, Metric
from prometheus_client.core import CounterMetricFamily
from prometheus_client.registry import Collector

from labcore.emulation.emulator import Emulator, Service, Setup
from labcore.emulation.grant import Reply, run_ahead
from labcore.events import Event
from labcore.hosting.adapter import Adapter
from labcore.hosting.clock import RealClock

LATENCY_BUCKETS_S = (0.00005, 0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.1, 1.0)


class Observer(Protocol):
    """Sees each step of an emulator.

    It is called under the lock, on the emulator's time, so it only takes a copy.
    """

    def began(self, setup: Setup) -> None: ...

    def stepped(self, now_us: int, inputs: Sequence[Event], outputs: Sequence[Event]) -> None: ...


class _EventCounts(Collector):
    """Counts events in plain numbers, since a Counter takes a lock of its own at every step."""

    def __init__(self, service: str) -> None:
        self._service = service
        self.taken = self.given = 0

    def collect(self) -> Iterator[Metric]:
        family = CounterMetricFamily(
            "etcslab_service_events", "Events that an emulator took or gave.", labels=["service", "direction"]
        )
        family.add_metric([self._service, "in"], self.taken)
        family.add_metric([self._service, "out"], self.given)
        yield family


class Hosted:
    def __init__(self, service: Service, registry: CollectorRegistry) -> None:
        self.service = service
        self.lock = threading.RLock()
        self.joined = False
        self.observers: list[Observer] = []
        self.adapter: Adapter | None = None
        """The emulator, where it is an adapter."""
        self.wake: Callable[[], None] = lambda: None
        """Tells the traffic loop that the adapter has something to take."""
        self._events = _EventCounts(service.name)
        registry.register(self._events)
        self._lateness = Histogram(
            "etcslab_timer_lateness_seconds",
            "How long after its deadline an emulator was woken, in real time.",
            ["service"],
            registry=registry,
            buckets=LATENCY_BUCKETS_S,
        ).labels(service.name)
        self.configure(Setup(), 0, None)

    def configure(self, setup: Setup, execution: int, clock: RealClock | None) -> None:
        """Raises ValueError or DriverError. An adapter is attached only in real time, and in a lab."""
        if self.adapter:
            self.leave()
        emulator = self.service.create(setup)
        if isinstance(emulator, Adapter) and setup.wiring:
            if not (clock and self.joined):
                raise ValueError("an adapter is attached only by the orchestrator, in real time")
            emulator.open(clock, self.wake)
        self._install(emulator, setup, execution, clock)
        self.wake()

    def leave(self) -> None:
        """Ends the execution, and lets go of any equipment."""
        with self.lock:
            if self.adapter:
                self.adapter.close()
            self._install(self.service.create(Setup()), Setup(), 0, None)

    def _install(self, emulator: Emulator, setup: Setup, execution: int, clock: RealClock | None) -> None:
        with self.lock:
            self.emulator = emulator
            self.adapter = emulator if isinstance(emulator, Adapter) else None
            self.setup = setup
            self.execution = execution
            self.clock = clock
            self.now_us = 0
            self.deadline_us = emulator.deadline_us
            for observer in self.observers:
                observer.began(setup)

    def step(self, now_us: int, events: Sequence[Event], until_us: int = 0) -> Reply:
        """Steps the emulator, which runs ahead only where `until_us` grants it time.

        The caller holds the lock.
        """
        # An emulator that raises must not be woken again and again.
        deadline_us, self.now_us, self.deadline_us = self.deadline_us, now_us, None
        if self.clock and deadline_us is not None and deadline_us <= now_us:
            self._lateness.observe((now_us - deadline_us) / 1e6)
        reply = run_ahead(self.emulator, deadline_us, now_us, events, until_us)
        self.now_us, outputs, self.deadline_us = reply
        self._events.taken += len(events)
        self._events.given += len(outputs)
        for observer in self.observers:
            observer.stepped(self.now_us, events, outputs)
        return reply

    def take(self) -> tuple[int, Event] | None:
        """The adapter's next output, with its time at the edge. The caller holds the lock."""
        arrival = self.adapter.take() if self.adapter else None
        if arrival:
            self._events.given += 1
        return arrival
