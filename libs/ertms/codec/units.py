"""What one step of a variable measures."""

from collections.abc import Sequence
from typing import NamedTuple

METRES_BY_SCALE = {0: 0.1, 1: 1, 2: 10}  # 026 §7.5.1.129


class Unit(NamedTuple):
    symbol: str
    step: float = 1
    scale: str = ""
    """The key of the Q_SCALE that gives the step instead."""
    table: Sequence[float] = ()
    """What each value measures, where the steps are uneven."""


SCALED = Unit("m", scale="Q_SCALE")
M = Unit("m")
CM = Unit("cm")
S = Unit("s")
MS = Unit("ms")
MS_10 = Unit("ms", 10)
S_0_01 = Unit("s", 0.01)
S_0_05 = Unit("s", 0.05)
KMH = Unit("km/h")
KMH_5 = Unit("km/h", 5)
CM_S = Unit("cm/s")
M_S2_0_01 = Unit("m/s2", 0.01)
M_S2_0_05 = Unit("m/s2", 0.05)
PERMILLE = Unit("permille")
PERCENT = Unit("%")
PERCENT_5 = Unit("%", 5)
"""A factor in steps of 0.05."""
