"""The most restrictive speed profile (026 §3.13.7): its speed at the train, and its next lower one."""

import math

from etcslab.evc.stored.authority import Authority
from etcslab.evc.stored.position import Position
from etcslab.evc.supervision.speed_restrictions import SpeedRestrictions
from etcslab.evc.values.effect import part
from etcslab.evc.values.locations import Front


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

    def update(self) -> None:
        ahead, here = [], []
        for each in self.restrictions.supervised():
            if each.start_mm > -math.inf and not self.position.passed(each.start_mm, Front.MAX_SAFE):
                ahead.append(each)
            elif each.end_mm == math.inf or not self.position.passed(each.end_mm, Front.MIN_SAFE):
                here.append(each.speed_kmh)  # 026 §3.13.10.2.8
        self.permitted_kmh = min(here) if here else None
        ceiling_kmh = math.inf if self.permitted_kmh is None else self.permitted_kmh
        lower = [(each.start_mm, each.speed_kmh) for each in ahead if each.speed_kmh < ceiling_kmh]
        self.target_kmh = (
            min(lower)[1] if lower and min(lower)[0] <= self.authority.supervised_end_mm else None
        )
