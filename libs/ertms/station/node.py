"""What every station does: it keeps the timers and passes each telegram to its connection."""

from collections.abc import Mapping
from copy import copy, deepcopy
from random import Random
from typing import Self

from ertms.fdl import MULTICAST, Telegram
from ertms.parts import Parts
from ertms.safe_link.codes import Reason, SafetyLevel
from ertms.safe_link.connection import NEVER, LinkConnection
from ertms.safe_link.redundancy import RedundancySupervisor
from ertms.safe_time.clocks import Clock, LocalClock, ReferenceClock
from ertms.safe_time.connection import LogicalConnection, max_data_bytes
from ertms.safe_time.multicast import MulticastReceiver, MulticastSender
from ertms.safe_time.outputs import Isolated, Output, Refused, Synchronised
from ertms.safe_time.timing import Timing
from ertms.station.addresses import Sap


class Station:
    """One bus address. Each request first runs the timers that are due, then returns outputs in order.

    A request that could never be right raises ValueError and changes nothing. One that comes at the
    wrong moment gives `Refused`.
    """

    def __init__(
        self,
        address: int,
        random: Random,
        timing: Timing,
        clock: Clock,
        accepts: Mapping[int, SafetyLevel],
        senders: Mapping[int, MulticastSender],
        receivers: Mapping[int, MulticastReceiver],
        parts: Parts,
    ) -> None:
        self.address = address
        self._parts = parts
        self._random = random
        self._timing = timing
        self._clock = clock
        self._accepts = accepts
        self._senders = senders
        self._receivers = receivers
        self._connections: dict[tuple[int, int], LogicalConnection] = {}
        self._redundancy = parts[RedundancySupervisor]() if timing.link.dual_bus else None
        self._deadline_us = self._connections_due_us = NEVER
        self._done([])

    @property
    def deadline(self) -> int | None:
        """When `tick` next has work, in microseconds, or None while only a telegram can bring any."""
        return None if self._deadline_us == NEVER else self._deadline_us

    def reference_time_ms(self, now_us: int) -> int | None:
        """The 32-bit time common to the bus, or None unless the clock is synchronised."""
        return self._clock.time_ms(now_us)

    def is_open(self, peer: int, sap: int) -> bool:
        connection = self._connections.get((peer, sap))
        return connection is not None and connection.running

    def twin(self, address: int, accepts: Mapping[int, SafetyLevel] | None = None) -> Self:
        """A station at another address whose clock is as far as this one's. It sends no multicast."""
        twin = copy(self)
        twin.address, twin._senders, twin._connections = address, {}, {}
        twin._accepts = self._accepts if accepts is None else accepts
        twin._clock, twin._receivers, twin._redundancy = deepcopy(
            (self._clock, self._receivers, self._redundancy)
        )
        if isinstance(twin._clock, ReferenceClock):
            twin._clock.deadline_us = NEVER
        twin._done([])
        return twin

    def forget(self, peer: int, sap: int) -> None:
        """Drops a connection without a word, so that even one that was closed finally can be made anew."""
        if self._connections.pop((peer, sap), None):
            self._done([])

    def stop_setup_timers(self, peer: int, sap: int) -> None:
        """Leaves it to the peer to give up a connection whose set-up has stalled."""
        if connection := self._connections.get((peer, sap)):
            connection.stop_setup_timers()
            self._done([])

    def tick(self, now_us: int) -> list[Output]:
        if now_us < self._deadline_us:
            return []
        outputs = self._follow_clock(now_us, self._clock.tick(now_us))
        for sender in self._senders.values():
            outputs += sender.tick(now_us)
        if now_us < self._connections_due_us:
            return self._scheduled(outputs)
        for connection in self._connections.values():
            outputs += connection.tick(now_us)
        return self._done(outputs)

    def receive(self, now_us: int, telegram: Telegram) -> list[Output]:
        """Takes any telegram on the bus, and ignores those that are not for this station."""
        outputs = self.tick(now_us)
        if self._clock.isolated:  # 056 §7.7.1.2.2
            return outputs
        if telegram.destination == self.address:
            return self._done(outputs + self._receive_own(now_us, telegram))
        if telegram.destination != MULTICAST:
            return outputs
        if telegram.sap in self._receivers:
            return outputs + self._receivers[telegram.sap].receive(now_us, telegram)
        if telegram.sap == Sap.REFERENCE_TIME and isinstance(self._clock, LocalClock):
            if changes := self._clock.receive(now_us, telegram):
                outputs += self._follow_clock(now_us, changes)
            return self._scheduled(outputs)
        return outputs

    def transmitted(self, time_us: int, telegram: Telegram) -> None:
        """Notes that one of the station's telegrams was on the bus at that time."""
        if isinstance(self._clock, ReferenceClock):
            self._clock.transmitted(time_us, telegram)

    def send(self, now_us: int, peer: int, sap: int, data: bytes) -> list[Output]:
        """Sends data, or refuses it. Data is never queued, as it would age where no time stamp shows it."""
        connection = self._connections.get((peer, sap))
        if connection is None or not connection.running:
            return [*self.tick(now_us), Refused(peer, sap, "the connection is not open")]
        level = connection.link.level
        if len(data) > max_data_bytes(level):
            raise ValueError(
                f"{len(data)} bytes for address {peer}, SAP {sap}: "
                f"a telegram at {level.name} holds {max_data_bytes(level)}"
            )
        return self._done(self.tick(now_us) + connection.send(now_us, data))

    def close(
        self,
        now_us: int,
        peer: int,
        sap: int,
        final: bool = False,
        reason: int = Reason.APPLICATION,
        text: str = "",
    ) -> list[Output]:
        """Does nothing where there is no connection. The first 40 characters of `text` reach the peer."""
        if not 0 <= reason <= 0xFF:
            raise ValueError(f"reason {reason} does not fit the byte of 057 §5.2.5.9")
        outputs = self.tick(now_us)
        if connection := self._connections.get((peer, sap)):
            outputs += connection.close(now_us, final, reason, text)
        return self._done(outputs)

    def _receive_own(self, now_us: int, telegram: Telegram) -> list[Output]:
        peer, sap = telegram.source, telegram.sap
        if (peer, sap) not in self._connections and sap not in self._accepts:
            return []
        if self._redundancy and self._redundancy.is_copy(telegram):
            return []
        return self._connection(peer, sap).receive(now_us, telegram)

    def _connection(self, peer: int, sap: int) -> LogicalConnection:
        connection = self._connections.get((peer, sap))
        if connection is None:
            timing = self._timing
            link = self._parts[LinkConnection](
                self.address,
                peer,
                sap,
                timing.link,
                timing.sender.pack(),
                self._random,
                self._accepts.get(sap),
            )
            connection = self._parts[LogicalConnection](link, self._clock, timing)
            self._connections[peer, sap] = connection
        return connection

    def _follow_clock(self, now_us: int, from_clock: list[Output]) -> list[Output]:
        outputs = list(from_clock)
        for change in from_clock:
            if isinstance(change, Synchronised):
                for connection in self._connections.values():
                    outputs += connection.resume(now_us)
                self._done([])
            elif isinstance(change, Isolated):  # 056 §7.4.1.7.4.4
                for connection in self._connections.values():
                    outputs += connection.close(now_us, True, Reason.SYNCHRONISATION_LOST)
                for sender in self._senders.values():
                    outputs += sender.tick(now_us)
                self._done([])
        return outputs

    def _done(self, outputs: list[Output]) -> list[Output]:
        self._connections_due_us = min([NEVER, *[each.deadline_us for each in self._connections.values()]])
        return self._scheduled(outputs)

    def _scheduled(self, outputs: list[Output]) -> list[Output]:
        """Updates the deadline after a call that touched no connection, as the many multicasts do not."""
        self._deadline_us = self._connections_due_us
        for part in (self._clock, *self._senders.values()):
            if (deadline_us := part.deadline_us) < self._deadline_us:
                self._deadline_us = deadline_us
        return outputs
