"""The track's inputs, and what they come to for the front of a train (026 §3.13.4, §3.13.5)."""

from __future__ import annotations

import math
from bisect import bisect_right
from dataclasses import dataclass
from enum import Enum

from ertms.braking.steps import Steps
from ertms.braking.train import SpecialBrake, Train

G = 9.81
# 026 §A.3.1, in percent
M_ROTATING_MAX = 15
M_ROTATING_MIN = 2
_NO_PROFILE: Steps[float | None] = Steps.constant(None)


class Inhibition(Enum):
    """The track conditions that take a special brake out of use (026 §3.13.2.3.4)."""

    POWERLESS_SECTION = "powerless_section"
    REGENERATIVE = "regenerative"
    EDDY_CURRENT_EMERGENCY = "eddy_current_emergency"
    EDDY_CURRENT_SERVICE = "eddy_current_service"
    MAGNETIC_SHOE = "magnetic_shoe"

    def brake(self, train: Train, *, emergency: bool) -> SpecialBrake:
        match self:
            case Inhibition.POWERLESS_SECTION if train.regenerative_brake_needs_catenary:  # 026 §3.12.1.3.3
                return SpecialBrake.REGENERATIVE
            case Inhibition.REGENERATIVE:
                return SpecialBrake.REGENERATIVE
            case Inhibition.EDDY_CURRENT_EMERGENCY if emergency:
                return SpecialBrake.EDDY_CURRENT
            case Inhibition.EDDY_CURRENT_SERVICE if not emergency:
                return SpecialBrake.EDDY_CURRENT
            case Inhibition.MAGNETIC_SHOE:
                return SpecialBrake.MAGNETIC_SHOE
        return SpecialBrake.NONE


@dataclass(frozen=True)
class Track:
    gradient: Steps[float | None] = _NO_PROFILE
    """None where the profile does not cover the track."""
    default_gradient_for_tsr: float = 0
    reduced_adhesion: tuple[tuple[float, float], ...] = ()
    """The start and the end of each stretch."""
    slippery_rail: bool = False
    """The adhesion that the driver has selected."""
    inhibitions: tuple[tuple[float, Inhibition], ...] = ()
    """Each inhibition with its start. It lasts to the foot of the curve, wherever it ends (026 §3.13.5.1)."""

    def gradient_under(self, train: Train, *, for_tsr: bool) -> Steps[float]:
        """The lowest between the train's front and its rear (026 §3.13.4.2.1)."""
        uncovered = self.default_gradient_for_tsr if for_tsr else 0  # 026 §3.13.4.1.3
        values = [uncovered if value is None else value for value in self.gradient.values]
        entered = self.gradient.bounds
        left = [bound + train.length_m for bound in entered]
        return Steps.of(
            (front, min(values[bisect_right(left, front) : bisect_right(entered, front) + 1]))
            for front in sorted({-math.inf, *entered, *left})
        )

    def slippery_under(self, train: Train) -> Steps[bool]:
        """026 §3.13.5.3 to §3.13.5.5."""
        stretches = [(start, end + train.length_m) for start, end in self.reduced_adhesion]
        return Steps.of(
            (front, self.slippery_rail or any(start <= front < end for start, end in stretches))
            for front in sorted({-math.inf, *(bound for stretch in stretches for bound in stretch)})
        )

    def out_of_use(self, train: Train, inactive: SpecialBrake, *, emergency: bool) -> Steps[SpecialBrake]:
        """026 §3.13.5.1, §3.13.5.2."""
        rows = {-math.inf: inactive}
        for start, inhibition in sorted(self.inhibitions, key=lambda each: each[0]):
            inactive = rows[start] = inactive | inhibition.brake(train, emergency=emergency)
        return Steps.of(rows.items())


def a_gradient(gradient: float, train: Train) -> float:
    """026 §3.13.4.3.2."""
    rotating = train.rotating_mass_percent
    if rotating is None:
        rotating = M_ROTATING_MAX if gradient > 0 else M_ROTATING_MIN
    return G * gradient / (1000 + 10 * rotating)
