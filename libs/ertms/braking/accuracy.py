"""What the on-board measures beside its speed, and how far that speed may be too low."""

from typing import NamedTuple

from ertms.braking.steps import KMH

Line = tuple[float, float]
"""An under-reading of speed: its amount at standstill, and its share of the speed."""

_SHARE = (12 - 2) / (500 - 30)
F41: tuple[Line, ...] = ((2 * KMH, 0), ((2 - 30 * _SHARE) * KMH, _SHARE))
"""The greater of the two holds: 2 km/h up to 30 km/h, rising to 12 km/h at 500 km/h (041 §5.3.1.2)."""


class Measurement(NamedTuple):
    acceleration_m_s2: float = 0
    v_ura: float | None = None
    """The speed's under-reading amount. None is the most that SUBSET-041 allows at each speed."""


PREDICTED = Measurement()
"""What the SRS assumes for a location that must not move with the measurements (026 §3.13.9.3.5.9)."""
