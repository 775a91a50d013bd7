"""Application multicast, with its Startup messages and age checks (056 §6.6, §7.8)."""

from ertms.fdl import MULTICAST, Telegram
from ertms.safe_link.codes import Command, SafetyLevel
from ertms.safe_link.connection import NEVER
from ertms.safe_link.multicast import MAX_MULTICAST_NET_BYTES, LinkReceiver, LinkSender
from ertms.safe_time.clocks import Clock
from ertms.safe_time.messages import TIME_STAMP_BYTES, TransferTimes, elapsed_ms, stamp, unstamp
from ertms.safe_time.outputs import Discarded, Output, Received, Refused
from ertms.safe_time.timing import STARTUP_SYNCHRONISATION_LIMIT_US, Timing, Tolerance

MAX_MULTICAST_DATA_BYTES = MAX_MULTICAST_NET_BYTES - TIME_STAMP_BYTES


class MulticastSender:
    def __init__(self, now_us: int, address: int, sap: int, clock: Clock, timing: Timing) -> None:
        self.deadline_us = now_us
        self._sap = sap
        self._link = LinkSender(address, sap)
        self._clock = clock
        self._timing = timing
        self._started_by_us = now_us + STARTUP_SYNCHRONISATION_LIMIT_US

    def tick(self, now_us: int) -> list[Output]:
        if self._clock.isolated:  # 056 §7.4.1.7.4.4
            self.deadline_us = NEVER
        if now_us < self.deadline_us:
            return []
        if now_us < self._started_by_us:
            self.deadline_us = now_us + self._timing.startup_interval_us
        else:
            self.deadline_us = now_us + self._timing.restart_interval_us
        return [*self._link.send(Command.STARTUP, self._timing.sender.pack())]

    def send(self, now_us: int, data: bytes) -> list[Output]:
        time_ms = self._clock.time_ms(now_us)
        if time_ms is None:  # 056 §6.6.1.2.1
            return [Refused(MULTICAST, self._sap, "the clock is not synchronised")]
        startup = self.tick(now_us)  # 056 §6.6.1.2.2
        telegrams = self._link.send(Command.MULTICAST_DATA, self._stamp(data, time_ms))
        if not telegrams:
            return [Refused(MULTICAST, self._sap, "the sequence numbers are used up (057 §6.2.1.4)")]
        return [*startup, *telegrams]

    def _stamp(self, data: bytes, time_ms: int) -> bytes:
        return stamp(data, time_ms)


class MulticastReceiver:
    def __init__(self, level: SafetyLevel, clock: Clock, timing: Timing) -> None:
        self._link = LinkReceiver(level)
        self._clock = clock
        self._timing = timing
        self._tolerance: Tolerance | None = None

    def receive(self, now_us: int, telegram: Telegram) -> list[Output]:
        message = self._link.receive(telegram)
        if message is None:
            return []
        if message.command == Command.STARTUP and (sender := TransferTimes.unpack(message.net)):
            self._tolerance = self._timing.tolerance(sender)
        if message.command != Command.MULTICAST_DATA:
            return []
        time_ms, stamped = self._clock.time_ms(now_us), unstamp(message.net)
        if time_ms is None or self._tolerance is None or stamped is None:  # 056 §6.6.1.2.1, §6.6.1.2.2
            return []
        data, sent_ms = stamped
        age_ms = elapsed_ms(sent_ms, time_ms)
        if self._tolerance.violation(age_ms):
            return [Discarded(telegram.source, telegram.sap, self._tolerance.explain(age_ms))]
        return [Received(telegram.source, telegram.sap, data, sent_ms)]
