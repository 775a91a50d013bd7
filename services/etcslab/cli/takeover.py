"""A person takes over a stopped execution on the live DMI. Virtual time then keeps pace with the clock."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Sequence
from queue import Full, Queue

from etcslab.dmi.page.feed import Feed
from etcslab.dmi.page.server import PageServer
from etcslab.orchestrator.bench.base import HAND, Bench
from etcslab.orchestrator.bench.driving import serve_desk
from etcslab.orchestrator.execution.follower import Turn
from etcslab.orchestrator.manual_driving.desk import Desk
from etcslab.results.trace import Record
from labcore.emulation.emulator import SECOND_US, Setup
from labcore.events import Event
from labcore.files.addresses import LOOPBACK, Endpoint
from labcore.hosting.host import MAX_GIVEN
from labcore.labfile.options import OnboardOptions
from labcore.security.keys import Security


class Takeover:
    """The bench's hook while the person drives. All is traced, and nothing is judged."""

    def __init__(self, turn: Turn, options: OnboardOptions, latest: Iterable[Event]) -> None:
        """`latest` is the last event of each kind so far."""
        self._bench, self._trace = turn.bench, turn.trace
        self._orders: Queue[Event] = Queue(MAX_GIVEN)
        # The STMs around an on-board under test are scripted, so the rack is empty.
        self._desk, self._feed = Desk((), options.baseline), Feed()
        self._feed.began(Setup(onboard=options, by_hand=True))
        self._feed.stepped(self._bench.now_us, (), latest := list(latest))
        self._desk.take_over(self._bench.now_us, latest)
        self._server = PageServer(Endpoint(LOOPBACK, 0), Security(None, False), self._feed, self._give)
        self._server.start()
        self.url = f"{self._server.url}/"

    def close(self) -> None:
        self._server.shutdown()
        self._server.server_close()

    def _give(self, event: Event) -> bool:
        try:
            self._orders.put_nowait(event)
        except Full:
            return False
        return True

    def before_advance(self, bench: Bench) -> None:
        for _ in range(self._orders.qsize()):
            bench.send(self._orders.get(), HAND)

    def see(self, records: Sequence[Record]) -> None:
        self._trace.add_all(records)
        events = [record.event for record in records]
        self._feed.stepped(self._bench.now_us, events, events)

    def drive(self, goes_on: Callable[[float], bool]) -> None:
        """`goes_on` waits for so many seconds, unless the person has done. Raises LabError."""
        bench, hook = self._bench, self._bench.hook
        zero_s = time.monotonic() - bench.now_us / SECOND_US
        bench.hook = self
        try:
            serve_desk(
                bench,
                self._desk,
                lambda: goes_on(max(zero_s + bench.now_us / SECOND_US - time.monotonic(), 0)),
            )
        finally:
            bench.hook = hook
