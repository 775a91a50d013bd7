"""The Reference Clock (056 §7.3) and the Local Clock that follows it (056 §7.4)."""

from collections import deque

from ertms.fdl import Telegram
from ertms.safe_link.codes import Command, SafetyLevel
from ertms.safe_link.connection import NEVER
from ertms.safe_link.multicast import LinkReceiver, LinkSender
from ertms.safe_time.messages import TIME_MASK, Sync, elapsed_ms
from ertms.safe_time.outputs import Isolated, Output, Synchronised
from ertms.safe_time.timing import (
    DRIFT_CHECK_US,
    MAX_RESYNC_INTERVAL_US,
    MIN_SYNCS_PER_DRIFT_CHECK,
    SYNC_STARTUP_LIMIT_US,
    VIRTUAL_TIME,
    Timing,
)

_PAIRS = 16  # 056 §7.4.4.2


class ReferenceClock:
    """Runs from `start_ms` at power-on. Its node takes the reference time directly (056 §7.4.5.2.1)."""

    isolated = False

    def __init__(self, now_us: int, address: int, sap: int, timing: Timing, start_ms: int = 0) -> None:
        self.deadline_us = now_us
        self._sender = LinkSender(address, sap)
        self._timing = timing
        self._zero_us = now_us - start_ms * 1000
        self._running_from_us = now_us + SYNC_STARTUP_LIMIT_US
        self._previous_ms = 0  # 056 §6.3.1.8
        self._on_its_way: list[Telegram] = []

    def time_ms(self, now_us: int) -> int:
        return (now_us - self._zero_us) // 1000 & TIME_MASK

    def tick(self, now_us: int) -> list[Output]:
        if now_us < self.deadline_us:
            return []
        # The sync number counts like the link's sequence number, and neither wraps (056 §6.3.1.5).
        sync = Sync(self._sender.sequence & TIME_MASK, self._previous_ms)
        self._previous_ms = self.time_ms(now_us)
        if now_us < self._running_from_us:
            self.deadline_us = now_us + self._timing.sync_startup_interval_us
        else:
            self.deadline_us = now_us + self._timing.sync_run_interval_us
        self._on_its_way = self._sender.send(Command.SYNC_AND_REFERENCE_TIME, sync.pack())
        return [*self._on_its_way]

    def transmitted(self, time_us: int, telegram: Telegram) -> None:
        """The next Sync tells when the first copy of this one was on the bus (056 §6.3.1.6).

        Without that news, it tells when this one was handed over.
        """
        if telegram in self._on_its_way:
            self._previous_ms, self._on_its_way = self.time_ms(time_us), []


class LocalClock:
    def __init__(self, level: SafetyLevel, timing: Timing = VIRTUAL_TIME) -> None:
        self.isolated = False
        self._max_step_us, self._max_drift_us = timing.clock_step_us, timing.clock_drift_us
        self._receiver = LinkReceiver(level)
        self._heard: tuple[int, int] | None = None  # the last message: its number, and the local time
        self._pair: tuple[int, int] | None = None  # reference time (ms, unwrapped) and local time (us)
        self._offsets_us: deque[int] = deque(maxlen=_PAIRS)
        self._adjustment_us: int | None = None
        self._resync_us = self._frame_end_us = NEVER
        self._frame_adjustment_us = self._frame_syncs = 0

    @property
    def deadline_us(self) -> int:
        return min(self._resync_us, self._frame_end_us)

    def time_ms(self, now_us: int) -> int | None:
        """The reference time, or None unless the clock is synchronised (056 §7.4.1.1, §7.4.5.1)."""
        if self._adjustment_us is None or now_us >= self._resync_us:
            return None
        return (now_us + self._adjustment_us) // 1000 & TIME_MASK

    def receive(self, now_us: int, telegram: Telegram) -> list[Output]:
        message = self._receiver.receive(telegram)
        if self.isolated or message is None or message.command != Command.SYNC_AND_REFERENCE_TIME:
            return []
        sync = Sync.unpack(message.net)
        if sync is None:
            return []
        self._frame_syncs += 1
        heard, self._heard = self._heard, (sync.number, now_us)
        # A message tells when the one before it was sent, so only neighbours give a pair (056 §7.2.1.15).
        if heard is None or heard[0] != sync.number - 1:
            return []
        return self._adjust(now_us, sync.previous_time_ms, heard[1])

    def tick(self, now_us: int) -> list[Output]:
        if now_us >= self._resync_us:
            return self._isolate("no resynchronisation for 3 s (056 §7.4.1.6)")
        if self._adjustment_us is None or now_us < self._frame_end_us:
            return []
        if self._frame_syncs < MIN_SYNCS_PER_DRIFT_CHECK:
            return self._isolate(f"only {self._frame_syncs} Sync messages in 30 s (056 §7.4.3.6)")
        drift_us = self._adjustment_us - self._frame_adjustment_us
        if abs(drift_us) > self._max_drift_us:
            return self._isolate(f"the clocks drifted by {drift_us} us in 30 s (056 §7.4.3.7)")
        self._start_frame(self._frame_end_us, self._adjustment_us)
        return []

    def _adjust(self, now_us: int, reference_ms: int, local_us: int) -> list[Output]:
        previous = self._pair
        if previous:
            reference_ms = previous[0] + elapsed_ms(previous[0], reference_ms)
        self._pair = reference_ms, local_us
        synchronised = self._adjustment_us is not None
        if previous and (reference_ms <= previous[0] or local_us <= previous[1]):
            if synchronised:
                return self._isolate("a clock stood still or ran backwards (056 §7.4.3.3, §7.4.3.4)")
            self._offsets_us.clear()  # 056 §7.4.2.2
            return []
        offset_us = reference_ms * 1000 - local_us
        error_us = 0 if self._adjustment_us is None else offset_us - self._adjustment_us
        if abs(error_us) >= self._max_step_us:
            return self._isolate(f"the reference time jumped by {error_us} us (056 §7.4.3.5)")
        self._offsets_us.append(offset_us)
        if len(self._offsets_us) < _PAIRS:
            return []
        self._adjustment_us = sum(self._offsets_us) // _PAIRS
        self._resync_us = now_us + MAX_RESYNC_INTERVAL_US
        if synchronised:
            return []
        self._start_frame(now_us, self._adjustment_us)
        return [Synchronised()]

    def _start_frame(self, start_us: int, adjustment_us: int) -> None:
        self._frame_end_us = start_us + DRIFT_CHECK_US
        self._frame_adjustment_us = adjustment_us
        self._frame_syncs = 0

    def _isolate(self, cause: str) -> list[Output]:
        self.isolated = True
        self._adjustment_us = None
        self._resync_us = self._frame_end_us = NEVER
        return [Isolated(cause)]


Clock = ReferenceClock | LocalClock
