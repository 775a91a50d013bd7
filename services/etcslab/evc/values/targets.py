"""Where the train must stop or slow down (026 §3.13.8.2)."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from ertms.braking import Limits, Target

CALCULATED, NATIONAL = 126, 127
"""The special values of V_RELEASEDP and V_RELEASEOL."""


class Stop(NamedTuple):
    """A temporary EOA, which has no release speed. With no SvL of its own, that of the authority holds."""

    eoa_mm: float
    svl_mm: float = math.inf


class End(NamedTuple):
    """An EOA with its SvL, or an LOA with the SvL that it would have as an EOA."""

    location_mm: float
    svl_mm: float
    speed_kmh: int = 0
    v_release: int | None = None

    def before(self, stops: Iterable[Stop]) -> "End":
        """The end that is supervised for as long as these stops hold."""
        end = self
        for eoa_mm, svl_mm in stops:
            if eoa_mm <= self.location_mm:
                end = End(min(end.location_mm, eoa_mm), min(end.svl_mm, svl_mm))
        return end


class SupervisedTarget(NamedTuple):
    """One target with its limits. An EOA and its SvL count as one, as in table 9 of 026 §3.13.10.4."""

    limits: tuple[Limits, ...]
    speed_kmh: int = 0

    @property
    def identity(self) -> Target:
        return self.limits[0].target
