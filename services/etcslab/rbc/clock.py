"""The RBC's estimate of the train's clock (026 §3.16.3.2)."""

_TICK_US = 10_000
_UNKNOWN = 2**32 - 1
"""The unknown T_TRAIN, and the number of values that the clock has before it wraps (026 §7.5.1.154)."""


class TrainClock:
    def __init__(self) -> None:
        self._heard: tuple[int, int] | None = None
        self._last_stamp: int | None = None

    def hear(self, now_us: int, t_train: int) -> None:
        if t_train != _UNKNOWN:
            self._heard = now_us, t_train

    def stamp(self, now_us: int) -> int | None:
        """The next time stamp, always after the last (026 §3.16.3.3.2). None until the train is heard."""
        if self._heard is None:
            return None
        heard_us, t_train = self._heard
        stamp = t_train + (now_us - heard_us) // _TICK_US
        if self._last_stamp is not None and (self._last_stamp - stamp) % _UNKNOWN < _UNKNOWN // 2:
            stamp = self._last_stamp + 1
        self._last_stamp = stamp % _UNKNOWN
        return self._last_stamp
