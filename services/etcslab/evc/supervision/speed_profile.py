"""The most restrictive speed profile (026 §3.13.7): its speed at the train, and its decreases ahead."""

import math
from itertools import pairwise

from ertms.braking import KMH, Steps
from etcslab.evc.stored.authority import Authority
from etcslab.evc.stored.position import Position
from etcslab.evc.supervision.speed_restrictions import SpeedRestrictions
from etcslab.evc.values.effect import part
from etcslab.evc.values.locations import Front, Restriction

_UNRESTRICTED_KMH = 600


def _most_restrictive(restrictions: list[Restriction]) -> list[tuple[float, int]]:
    rows: list[tuple[float, int]] = []
    for bound_mm in sorted({-math.inf, *(bound for each in restrictions for bound in each[:2])} - {math.inf}):
        # A restriction of no length still has a start to brake for.
        starting = [each.speed_kmh for each in restrictions if each.start_mm == bound_mm]
        lasting = [each.speed_kmh for each in restrictions if each.start_mm <= bound_mm < each.end_mm]
        for speeds in (starting + lasting, lasting):
            speed_kmh = min(speeds, default=_UNRESTRICTED_KMH)
            if not rows or speed_kmh != rows[-1][1]:
                rows.append((bound_mm, speed_kmh))
    return rows


@part
class SpeedProfile:
    position: Position
    authority: Authority
    restrictions: SpeedRestrictions

    def __post_init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self.permitted_kmh: int | None = None
        self.target_kmh: int | None = None
        """The next speed within the authority that is lower than the permitted one."""
        self.decreases: list[tuple[float, int]] = []
        """Those in advance of the max safe front end, each with its location."""
        self._take([])

    def _take(self, restrictions: list[Restriction]) -> None:
        self._restrictions = restrictions
        self.mrsp = _most_restrictive(restrictions)
        """Where each speed begins, in mm, and its km/h."""
        self._decreases = [row for before, row in pairwise(self.mrsp) if row[1] < before[1]]

    @property
    def mrsp_si(self) -> Steps[float]:
        return Steps.of((start_mm / 1000, speed_kmh * KMH) for start_mm, speed_kmh in self.mrsp)

    def update(self) -> None:
        if (restrictions := self.restrictions.supervised()) != self._restrictions:
            self._take(restrictions)
        ahead, here = set(), []
        for each in restrictions:
            if each.start_mm > -math.inf and not self.position.passed(each.start_mm, Front.MAX_SAFE):
                ahead.add(each.start_mm)
            elif each.end_mm == math.inf or not self.position.passed(each.end_mm, Front.MIN_SAFE):
                here.append(each.speed_kmh)  # 026 §3.13.10.2.8
        self.permitted_kmh = min(here) if here else None
        self.decreases = [row for row in self._decreases if row[0] in ahead]
        self.target_kmh = None
        for start_mm, speed_kmh in self.decreases:
            if self.permitted_kmh is None or speed_kmh < self.permitted_kmh:
                self.target_kmh = speed_kmh if start_mm <= self.authority.supervised_end_mm else None
                break
