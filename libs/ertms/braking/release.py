"""The release speed, and the start of its monitoring (026 §3.13.9.4)."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from ertms.braking.accuracy import PREDICTED, Measurement
from ertms.braking.ceiling import Limit
from ertms.braking.limits import Limits
from ertms.braking.steps import Steps


class Release(NamedTuple):
    """A release speed. Its monitoring starts when either front end passes its location (026 §3.13.9.4.7)."""

    speed_m_s: float
    estimated_front_m: float
    """SBI1 of the EOA."""
    max_safe_front_m: float
    """The most restrictive SBI2."""

    def start_m(self, ahead_m: float) -> float:
        """The one that is reached first, with the max safe front end `ahead_m` beyond the estimated."""
        by_sbi2 = self.max_safe_front_m - ahead_m < self.estimated_front_m
        return self.max_safe_front_m if by_sbi2 else self.estimated_front_m


def trip_location(
    eoa_m: float, balise_group_m: float, location_accuracy_m: float, antenna_m: float, interval_m: float = 0
) -> float:
    """Where the max safe front end may be when the train is tripped (026 §3.13.9.4.8.2).

    The balise group is the reference of the train's position, and the interval is the present one from the
    min safe to the max safe front end. The antenna's distance from the front is zero in levels 2 and 3.
    """
    predicted = 2 * location_accuracy_m + 10 + 0.1 * (eoa_m - balise_group_m)
    return eoa_m + antenna_m + max(predicted, interval_m)


def _starting(speed: float, eoa: Limits, targets: Iterable[Limits]) -> Release:
    """026 §3.13.9.4.6. The curve of a faster target ends above the release speed."""
    sbi2 = min(each.location(Limit.SBI, speed) for each in targets if each.target.speed_m_s <= speed)
    return Release(speed, eoa.location(Limit.SBI, speed), sbi2)


def _within_mrsp(
    presumed: Release, eoa: Limits, svl: Limits, mrsp: Steps[float], trip_m: float, ahead_m: float
) -> Release:
    """026 §3.13.9.4.9."""
    lowest = min(mrsp.between(presumed.start_m(ahead_m), trip_m))
    return presumed if presumed.speed_m_s <= lowest else _starting(lowest, eoa, [svl])


def fixed_release(
    speed_m_s: float, eoa: Limits, svl: Limits, mrsp: Steps[float], trip_m: float, *, ahead_m: float = 0
) -> Release:
    """The release for a speed from the trackside, or for the national value."""
    return _within_mrsp(_starting(speed_m_s, eoa, [svl]), eoa, svl, mrsp, trip_m, ahead_m)


def calculated_release(
    eoa: Limits,
    svl: Limits,
    others: Iterable[Limits],
    mrsp: Steps[float],
    trip_m: float,
    v_ura: float = 0,
    *,
    ahead_m: float = 0,
) -> Release:
    """026 §3.13.9.4.8. It is the exact speed, from which an on-board may differ by 1 km/h."""
    targets = [svl, *(each for each in others if trip_m <= each.target.location_m <= svl.target.location_m)]
    # The greater of the two under-readings counts, and it gives the lower speed.
    readings = (PREDICTED, Measurement(v_ura=v_ura))
    speed = min(each.speed(Limit.EBI, trip_m, measured) for each in targets for measured in readings)
    return _within_mrsp(_starting(speed, eoa, targets), eoa, svl, mrsp, trip_m, ahead_m)
