"""What reaches into a run from outside: its cancellation, and injected messages."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Sequence
from concurrent.futures import Future
from typing import TypeAlias

from etcslab.cases.verdicts import Verdict
from etcslab.orchestrator.bench.base import Bench
from etcslab.results.record import ExecutionResult, Time
from etcslab.results.trace import Record
from etcslab.server import limits
from etcslab.server.health import Health
from etcslab.server.records import Entry
from labcore.events import Event
from labcore.files.quantities import seconds

INJECTED = "injected"
"""The source of an injected message in the trace."""

Receipt: TypeAlias = Future[tuple[int, int]]
"""The number of the execution that took a message, and its time there."""


class Cancellation(BaseException):
    """A client cancelled the run. Like Ctrl-C, this gives the execution no verdict."""


class Interventions:
    def __init__(self, entry: Entry, health: Health) -> None:
        self.entry = entry
        self.time = Time.VIRTUAL
        self._health = health
        self._lock = threading.Lock()
        self._closed = False
        self._waiting: deque[tuple[Event, Receipt]] = deque()
        self._injected_us: list[int] = []

    def post(self, event: Event) -> Receipt:
        """Queues a message for injection, from any thread. Cancelling the receipt takes the message back."""
        receipt: Receipt = Future()
        with self._lock:
            if self._closed:
                raise limits.wrong_state("the run is not under way")
            self._waiting = deque(each for each in self._waiting if not each[1].cancelled())
            self._waiting.append((event, receipt))
        return receipt

    def _next(self) -> tuple[Event, Receipt] | None:
        with self._lock:
            while self._waiting:
                event, receipt = self._waiting.popleft()
                if receipt.set_running_or_notify_cancel():
                    return event, receipt
        return None

    def close(self) -> None:
        self._closed = True
        while waiting := self._next():
            waiting[1].set_exception(limits.wrong_state("the run ended before it could take the message"))

    def check(self) -> None:
        if self.entry.reason:
            raise Cancellation

    def before_advance(self, bench: Bench) -> None:
        self.check()
        while self._waiting and (waiting := self._next()):
            event, receipt = waiting
            if not bench.carries(event):
                receipt.set_exception(limits.wrong_state("the execution under way has no such interface"))
                continue
            self._injected_us.append(bench.now_us)
            receipt.set_result((self.entry.done + 1, self._injected_us[-1]))
            bench.send(event, INJECTED)

    def see(self, records: Sequence[Record]) -> None:
        self._health.see(records, self.time)

    def qualify(self, result: ExecutionResult) -> None:
        """Makes the verdict inconclusive after an injection, since the inputs were not the case's."""
        times_us, self._injected_us = self._injected_us, []
        if not times_us:
            return
        many = f"{len(times_us)} messages were injected, the first"
        words = f"{many if times_us[1:] else 'a message was injected'} at {seconds(times_us[0])}"
        result.remarks.append(f"{words.capitalize()}.")
        if result.verdict is not Verdict.ERROR:
            rest = f"the checks gave {result.verdict}" + f": {result.reason}" * bool(result.reason)
            result.verdict, result.reason = Verdict.INCONCLUSIVE, f"{words}; with that, {rest}"
