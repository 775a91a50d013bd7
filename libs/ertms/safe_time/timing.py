"""The constants of 059 §4.3.1.2, the values that a node chooses, and the age check that follows."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ertms.fdl import STM_BUS
from ertms.fdl.bus import CHARACTER_BITS
from ertms.fdl.frames import MAX_FRAME_BYTES
from ertms.safe_link.codes import Reason
from ertms.safe_link.connection import LinkSettings
from ertms.safe_time.messages import TransferTimes

MAX_RESYNC_INTERVAL_US = 3_000_000
STARTUP_SYNCHRONISATION_LIMIT_US = 120_000_000
MAX_CLOCK_INACCURACY_US = 100_000
DRIFT_CHECK_US = 30_000_000
MAX_DRIFT_US = DRIFT_CHECK_US // 1000  # 056 §7.4.3.7
MIN_SYNCS_PER_DRIFT_CHECK = 18
SYNC_STARTUP_LIMIT_US = 120_000_000
CONNECTION_SETUP_LIMIT_US = 10_000_000

_INTERVALS_BELOW_US = {
    "sync_startup_interval_us": 1_500_000,
    "sync_run_interval_us": 1_500_000,
    "startup_interval_us": 1_000_000,
    "restart_interval_us": 5_000_000,
}

# 056 §3.4.10.4, §3.4.10.5: the shortest frame takes well under the 1 ms resolution. At worst the
# token goes round once and the longest frame is sent twice.
_WORST_BUS_US = STM_BUS.duration_us(STM_BUS.target_rotation_bits + 2 * MAX_FRAME_BYTES * CHARACTER_BITS)
BUS_TRANSFER = TransferTimes(static_ms=0, dynamic_ms=-(-_WORST_BUS_US // 1000))

# Left to each supplier; the lab allows itself this much for sending, and again for receiving.
_NODE_TRANSFER = TransferTimes(static_ms=0, dynamic_ms=100)


class Tolerance(NamedTuple):
    """STTmin and STTmax. An age must lie strictly between them (056 §7.8.1.14)."""

    min_ms: int
    max_ms: int

    def violation(self, age_ms: int) -> Reason | None:
        if age_ms <= self.min_ms:
            return Reason.TOO_YOUNG
        return Reason.TOO_OLD if age_ms >= self.max_ms else None

    def explain(self, age_ms: int) -> str:
        return f"age {age_ms} ms, limits {self.min_ms} and {self.max_ms}"


@dataclass(frozen=True, slots=True)
class Timing:
    """The intervals and transfer times that a node chooses.

    The defaults are the longest allowed, which suits virtual time: nothing is late there.
    """

    link: LinkSettings = field(default_factory=LinkSettings)
    sync_startup_interval_us: int = 1_499_000
    sync_run_interval_us: int = 1_499_000
    startup_interval_us: int = 999_000
    restart_interval_us: int = 4_999_000
    sender: TransferTimes = _NODE_TRANSFER
    receiver: TransferTimes = _NODE_TRANSFER
    clock_inaccuracy_ms: int = 10
    clock_step_us: int = MAX_CLOCK_INACCURACY_US
    clock_drift_us: int = MAX_DRIFT_US
    """The standard fixes these two. More suits a host that is not made for real time."""

    def __post_init__(self) -> None:
        for name, limit_us in _INTERVALS_BELOW_US.items():
            if not 1000 <= getattr(self, name) < limit_us:
                raise ValueError(
                    f"{name} is {getattr(self, name)}: it must be at least 1000 and below {limit_us} "
                    "(059 §4.3.1.2)"
                )
        if self.clock_inaccuracy_ms < 1:
            raise ValueError(
                f"clock_inaccuracy_ms is {self.clock_inaccuracy_ms}: "
                "it includes the resolution of 1 ms (056 §3.4.7.3)"
            )

    def tolerance(self, sender: TransferTimes) -> Tolerance:
        """The ages allowed for messages from a sender that declared these times (056 §7.8.1.7 to
        §7.8.1.11).
        """
        static_ms = sender.static_ms + self.receiver.static_ms + BUS_TRANSFER.static_ms
        dynamic_ms = sender.dynamic_ms + self.receiver.dynamic_ms + BUS_TRANSFER.dynamic_ms
        inaccuracy_ms = self.clock_inaccuracy_ms
        return Tolerance(static_ms - inaccuracy_ms, static_ms + dynamic_ms + inaccuracy_ms)


# A silent peer is noticed within the 5 s that most test cases allow.
VIRTUAL_TIME = Timing(link=LinkSettings(idle_timeout_ms=4500, idle_interval_us=4_400_000))

# Leaves room for a late process and for lost Sync messages; 059 §4.3.1.2 suggests the 500 ms.
REAL_TIME = Timing(
    link=LinkSettings(idle_timeout_ms=2000, idle_interval_us=500_000),
    sync_startup_interval_us=500_000,
    sync_run_interval_us=500_000,
    startup_interval_us=500_000,
    restart_interval_us=4_000_000,
    clock_inaccuracy_ms=50,
)
