"""The distances in rear of the target, for people and as JSON."""

from __future__ import annotations

import json
import math
from collections.abc import Iterator

from ertms.braking import KMH, Limit, TargetKind, ceiling_speed
from etcslab.curves.calculation import Calculation


def as_json(calculation: Calculation) -> str:
    rows = {
        name: [
            (speed, calculation.in_rear(calculation.location(name, speed))) for speed in calculation.speeds()
        ]
        for name in calculation.names
    }
    if release := calculation.release():
        rows["RSM"] = [(release[0], calculation.in_rear(release[1]))]
    return json.dumps(rows)


def _kmh(speed: float) -> str:
    return f"{round(speed / KMH, 1):g}"


def title(calculation: Calculation) -> str:
    kind, location, speed = calculation.target
    words = f"{kind.value} at {location:.10g} m"
    if kind is TargetKind.EOA:
        return f"{words}, SvL at {calculation.ebd_target.location_m:.10g} m"
    return f"{words}, {_kmh(speed)} km/h"


def _lines(calculation: Calculation) -> Iterator[str]:
    def metres(location: float) -> str:
        return "-" if (distance := calculation.in_rear(location)) is None else f"{distance:z.1f}"

    yield f"{title(calculation)}. Metres in rear of the target:"
    yield f"{'km/h':>5}" + "".join(f" {name:>8}" for name in calculation.names)
    for speed in calculation.speeds():
        cells = (f" {metres(calculation.location(name, speed)):>8}" for name in calculation.names)
        yield f"{_kmh(speed):>5}" + "".join(cells)
    ceilings = {calculation.line_speed(), calculation.target.speed_m_s} - {0, math.inf}
    for speed in sorted(ceilings, reverse=True):
        limits = (
            f"{each.name} {_kmh(ceiling_speed(each, speed))}" for each in (Limit.W, Limit.SBI, Limit.EBI)
        )
        yield f"Under a ceiling of {_kmh(speed)} km/h: {', '.join(limits)} km/h."
    if release := calculation.release():
        yield f"Release speed {_kmh(release[0])} km/h, monitored from {metres(release[1])} m."


def as_text(calculation: Calculation) -> str:
    return "\n".join(_lines(calculation))
