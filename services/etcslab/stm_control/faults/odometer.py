"""Faults in the values of the odometer's reports."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable

from ertms.codec import Values
from etcslab.stm_control.faults.builders import packet, with_part
from etcslab.stm_control.odometer import WithOdometer, reading_cm
from labcore.emulation.emulator import Emulator, Factory, FaultRow, Setup
from labcore.events import Event
from labcore.events.link import LinkOpen

REPORT = 8
_DISTANCES = ("D_MAX", "D_EST", "D_MIN")


def _wrong_distances(change: Callable[[Values], Values]) -> Factory:
    """`change` counts from the first report, so that the odometer may have any origin, and wrap."""

    def moved(report: Values, by_cm: int) -> Values:
        return {key: reading_cm(10 * (report[key] + by_cm)) for key in _DISTANCES}

    def create(setup: Setup) -> Emulator:
        first: dict[str, int] = {}

        def rewritten(report: Values) -> Values:
            origin_cm = first.setdefault("D_EST", report["D_EST"])
            return moved(change(moved(report, -origin_cm)), origin_cm)

        return packet(REPORT).rewrite(rewritten)(setup)

    return create


def _overreading(report: Values) -> Values:
    return {key: round(report[key] * 1.1) for key in _DISTANCES}


def _coarse(report: Values) -> Values:
    return {key: round(report[key] / 400) * 400 for key in _DISTANCES}


def _low_bound(report: Values) -> Values:
    """Makes the estimate 3 % short, which is allowed, and leaves the upper bound short too."""
    short = round(0.03 * abs(report["D_EST"]))
    return {
        "D_MAX": report["D_EST"] - short,
        "D_EST": report["D_EST"] - short,
        "D_MIN": report["D_MIN"] - short,
    }


def _high_bound(report: Values) -> Values:
    over = round(0.03 * abs(report["D_EST"]))
    return {"D_MAX": report["D_MAX"] + over, "D_EST": report["D_EST"] + over, "D_MIN": report["D_EST"] + over}


def _wide_bounds(report: Values) -> Values:
    return {key: report["D_EST"] + 4 * (report[key] - report["D_EST"]) for key in _DISTANCES}


def _speed_off_by(error_cm_s: int, bound: str) -> Factory:
    def change(report: Values) -> Values:
        return dict.fromkeys(("V_EST", bound), report["V_EST"] + error_cm_s) if report["V_EST"] else {}

    return packet(REPORT).rewrite(change)


class ResetsAtConnection(WithOdometer):
    _origin_mm = 0.0

    def handle(self, now_us: int, event: Event) -> list[Event]:
        if isinstance(event, LinkOpen):
            self._origin_mm = self._motion.position_at(now_us)
        return super().handle(now_us, event)

    def reading(self, position_mm: float) -> int:
        return super().reading(position_mm - self._origin_mm)


def _stale(setup: Setup) -> Emulator:
    reports: deque[Values] = deque(maxlen=5)

    def change(report: Values) -> Values:
        reports.append(report)
        return reports[0] | {"T_ODO": report["T_ODO"]}

    return packet(REPORT).rewrite(change)(setup)


FAULT_ROWS: list[FaultRow] = [
    (
        "resets_odometer",
        "035/12.1.1.6",
        "Resets the odometer when an STM connects",
        with_part(ResetsAtConnection),
    ),
    ("low_speed_bound", "035/12.2.1.2", "Gives a V_MAX below the true speed", _speed_off_by(-20, "V_MAX")),
    ("high_speed_bound", "035/12.2.1.3", "Gives a V_MIN above the true speed", _speed_off_by(20, "V_MIN")),
    ("overreading_odometer", "035/12.3.1.1", "Measures a tenth too much", _wrong_distances(_overreading)),
    ("low_distance_bound", "035/12.3.1.3", "Gives a D_MAX behind the train", _wrong_distances(_low_bound)),
    (
        "high_distance_bound",
        "035/12.3.1.4",
        "Gives a D_MIN ahead of the train",
        _wrong_distances(_high_bound),
    ),
    (
        "wide_distance_bounds",
        "035/12.3.1.5",
        "Gives a confidence interval of 8 %",
        _wrong_distances(_wide_bounds),
    ),
    (
        "coarse_odometer",
        "035/12.3.1.6",
        "Counts in steps of 4 m, and gives its resolution as 1 cm",
        _wrong_distances(_coarse),
    ),
    ("stale_odometer", "035/12.4.1.4", "Sends odometer reports that are 2 s old", _stale),
    (
        "long_production_delay",
        "035/12.4.1.4",
        "Declares a production delay of 1 s",
        packet(9).alter(T_ODOMAXPROD=100),
    ),
]
