"""An adapter is a service that does I/O: it joins the lab's events to real equipment."""

from __future__ import annotations

import threading
import time
from collections import deque
from collections.abc import Callable

from labcore.emulation.emulator import Emulator
from labcore.events import Event
from labcore.events.equipment import Lateness
from labcore.hosting.clock import GRAIN_US, RealClock

_PULSE_US = 5000


class DriverError(Exception):
    """The lab cannot use an interface, so the device is not to blame. It names the cause and the fix."""


class UnableError(DriverError):
    """Nothing is broken, but the bench cannot do what is asked. The execution is inconclusive."""


class Adapter(Emulator):
    """The base of every adapter, which by itself is idle and attached to nothing.

    It runs in real time only. The time that `handle` is given is the event's time in the trace. Its outputs
    go through `report`, each with the time at which it crossed the lab's edge.
    """

    def __init__(self) -> None:
        self.clock = RealClock(0)
        self.closing = threading.Event()
        self._wake: Callable[[], None] = lambda: None
        self._arrivals: deque[tuple[int, Event] | DriverError] = deque()
        self._delays: deque[tuple[int, Lateness]] = deque()
        self._pulsing = threading.Lock()
        self._pulse_ns = 0

    def attach(self) -> None:
        """Opens the drivers, and leaves the device without power. Raises DriverError."""

    def confirm(self) -> None:
        """Returns once all that has crossed the edge so far is reported. Raises DriverError."""

    def detach(self) -> None:
        """Releases the equipment. It is called even after a failed `attach`, and never raises."""

    def handle(self, now_us: int, event: Event) -> list[Event]:
        return []

    def open(self, clock: RealClock, wake: Callable[[], None]) -> None:
        """`wake` is called, from any thread, when there is something to take."""
        self.clock, self._wake = clock, wake
        try:
            self.attach()
        except BaseException:
            self.close()
            raise
        self._pulse_ns = time.monotonic_ns()
        threading.Thread(target=self._beat, name="pulse", daemon=True).start()

    def close(self) -> None:
        if not self.closing.is_set():
            self.closing.set()
            self.detach()

    def report(self, event: Event, at_ns: int | None = None) -> None:
        """`at_ns` is on `time.monotonic_ns()`, and by default now."""
        self._arrivals.append((self.clock.time_us(at_ns or time.monotonic_ns()), event))
        self._wake()

    def fail(self, error: DriverError) -> None:
        """Reports an error from one of the adapter's own threads, in which an exception would go unseen."""
        self._arrivals.append(error)
        self._wake()

    def delivered(self, traced_us: int, at_ns: int) -> None:
        """The device had the input of that time no later than `at_ns`."""
        time_us = self.clock.time_us(at_ns)
        if time_us - traced_us >= GRAIN_US:
            self._delays.append((time_us, Lateness(time_us - traced_us, 0)))
            self._wake()

    def take(self) -> tuple[int, Event] | None:
        """The next output with its time. Raises DriverError."""
        waiting = bool(self._arrivals)
        # The doubt about a stamp has to be known before the event that carries it is judged.
        self._pulse()
        if self._delays:
            return self._delays.popleft()
        if not waiting:
            return None
        arrival = self._arrivals.popleft()
        if isinstance(arrival, DriverError):
            raise arrival
        return arrival

    def _pulse(self) -> None:
        """Notes it if no thread has come by for longer than the pulse takes."""
        with self._pulsing:
            last_ns, self._pulse_ns = self._pulse_ns, time.monotonic_ns()
            gap_us = (self._pulse_ns - last_ns) // 1000
            if last_ns and gap_us >= _PULSE_US + GRAIN_US:
                self._delays.append((self.clock.time_us(self._pulse_ns), Lateness(0, gap_us)))

    def _beat(self) -> None:
        while not self.closing.wait(_PULSE_US / 1e6):
            self._pulse()
