"""Real time."""

from __future__ import annotations

import time
from collections.abc import Callable

GRAIN_US = 2000
"""The lab keeps no account of shorter delays of its own, and always allows for one of this length."""
_DRIFT = 200e-6
"""How fast two free-running quartz clocks may part."""


class RealClock:
    """Microseconds since `origin_ns` on this machine's monotonic clock."""

    def __init__(self, origin_ns: int) -> None:
        self.origin_ns = origin_ns

    def now_us(self) -> int:
        return (time.monotonic_ns() - self.origin_ns) // 1000

    def time_us(self, at_ns: int) -> int:
        return (at_ns - self.origin_ns) // 1000

    def wait(self, poll: Callable[[int], object], until_us: int, spin_us: int = 0) -> bool:
        """Waits for `poll`, which takes milliseconds, or for the time. Tells whether it found anything.

        It stays awake for the last `spin_us`, since a sleep ends late.
        """
        # ZeroMQ waits in whole milliseconds, so the last fraction of one is slept.
        while (left_us := until_us - self.now_us()) >= 1500:
            if poll((left_us - 500) // 1000):
                return True
        while (left_us := until_us - self.now_us()) > 0:
            if poll(0):
                return True
            if left_us > spin_us:
                time.sleep(min(left_us - spin_us, 200) / 1e6)
        return bool(poll(0))


class ClockOffset:
    """How far another process's clock is ahead of ours, from readings taken between two of ours."""

    def __init__(self, sent_ns: int, theirs_ns: int, received_ns: int, *, drifts: bool) -> None:
        self.offset_ns = theirs_ns - (sent_ns + received_ns) // 2
        self._error_ns = (received_ns - sent_ns + 1) // 2
        self._checked_ns = received_ns
        self._drift = _DRIFT * drifts

    def error_ns(self, now_ns: int) -> int:
        """How far `offset_ns` may be from the truth by now."""
        return self._error_ns + round((now_ns - self._checked_ns) * self._drift)

    def check(self, sent_ns: int, theirs_ns: int, received_ns: int) -> None:
        """Checks a later reading. The offset stays, since stamps have been made with it."""
        low_ns, high_ns = theirs_ns - received_ns - self.offset_ns, theirs_ns - sent_ns - self.offset_ns
        expected_ns, worst_ns = self.error_ns(received_ns), max(-low_ns, high_ns)
        jumped = low_ns > expected_ns or high_ns < -expected_ns
        self._error_ns, self._checked_ns = worst_ns if jumped else min(worst_ns, expected_ns), received_ns
