"""How well the kernel knows its speed and its place."""

import math

from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.values.locations import BaliseGroup, Front
from labcore.emulation.liberties import Liberty
from labcore.events.train import Motion

# 041 §5.3.1.1
_DOUBT_MM = 5000
_DOUBT_SHARE = 0.05
# Just inside 041 §5.3.1.2, which is 2 km/h up to 30 km/h, and 12 km/h at 500 km/h.
_WORST_KMH = 1.3
_WORST_SHARE = 0.021


def _speed_off(name: str, description: str, share: float, offset_kmh: float = 0.0) -> Liberty:
    class SpeedOff(Odometer):
        """The speed that is shown is also the one that is monitored, 026 §3.13.10.2.1."""

        def advance(self, now_us: int, motion: Motion | None = None) -> None:
            super().advance(now_us, motion)
            if self.speed_kmh:
                self.speed_kmh = max(0.0, self.speed_kmh * (1 + share) + offset_kmh)

        def faster_than(self, limit_kmh: float) -> bool:
            true_kmh = max(0.0, (limit_kmh - offset_kmh) / (1 + share))
            return super().faster_than(true_kmh if limit_kmh >= 0 else limit_kmh)

    return Liberty(name, "041/5.3.1.2", description, [SpeedOff], groups=["speed error"])


class _GrowingDoubt(Position):
    """The widest confidence interval that is allowed, 026 §3.6.4.2."""

    @property
    def _origin_mm(self) -> float:
        return self.lrbg.reading_mm if self.lrbg else 0.0

    @property
    def accuracy_mm(self) -> float:
        measured_mm = abs(self.odometer.reading_mm - self._origin_mm)
        return super().accuracy_mm + _DOUBT_MM + _DOUBT_SHARE * measured_mm

    def _doubt_mm(self, group: BaliseGroup, track_mm: float) -> float:
        share_mm = _DOUBT_SHARE * abs(track_mm - group.track_mm)
        return (group.accuracy_mm + _DOUBT_MM + share_mm) / (1 + _DOUBT_SHARE)

    def antenna_passed(self, location_mm: float, front: Front, facing: int = 0) -> bool:
        """The wake-up must go by the interval that the kernel will have there, not by the present one."""
        facing = facing or self.orientation
        origin_mm = facing * (self._origin_mm + self.correction_mm)
        distance_mm = location_mm - origin_mm - front * (super().accuracy_mm + _DOUBT_MM)
        measured_mm = distance_mm / (1 + front * math.copysign(_DOUBT_SHARE, distance_mm))
        return super().antenna_passed(origin_mm + measured_mm, Front.ESTIMATED, facing)


class _OverReads(Odometer):
    scale = 1.05


class _UnderReads(Odometer):
    scale = 0.955  # The 5 % are of the measured distance.


class _AntennaBehind(Position):
    def __post_init__(self) -> None:
        super().__post_init__()
        self.antenna_mm = 12_500.0


# fmt: off
OFFERED = [
    _speed_off("speed_reads_high", "Measures and shows a speed that is 1 % high", 0.01),
    _speed_off("speed_reads_low", "Measures and shows a speed that is 1 % low", -0.01),
    _speed_off("speed_reads_highest", "Measures the highest speed that is allowed", _WORST_SHARE, _WORST_KMH),
    _speed_off("speed_reads_lowest", "Measures the lowest speed that is allowed", -_WORST_SHARE, -_WORST_KMH),
    Liberty("distance_reads_long", "041/5.3.1.1", "Measures 5 % too far, within ± (5 m + 5 %)",
        [_OverReads, _GrowingDoubt], groups=["distance error"]),
    Liberty("distance_reads_short", "041/5.3.1.1", "Measures 4.5 % too little, within ± (5 m + 5 %)",
        [_UnderReads, _GrowingDoubt], groups=["distance error"]),
    Liberty("antenna_behind_front", "040/4.1.2.2", "Has its balise antenna 12.5 m behind the front end",
        [_AntennaBehind]),
]
# fmt: on
