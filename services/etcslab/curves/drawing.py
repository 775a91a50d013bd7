"""The curves as an SVG picture of speed over distance."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

from ertms.braking import KMH, ceiling_speed
from etcslab.curves.calculation import Calculation
from etcslab.curves.tables import title

_WIDTH, _HEIGHT = 960, 540
_LEFT, _RIGHT, _TOP, _BOTTOM = 60, 850, 44, 486
# A colour and a pattern of dashes
_PENS = {
    "EBD": ("#1b3a8c", "none"),
    "SBD": ("#1f8a4c", "none"),
    "GUI": ("#8a4fbf", "7 4"),
    "EBI": ("#c4161c", "none"),
    "SBI2": ("#c4161c", "7 4"),
    "SBI1": ("#c4161c", "2 3"),
    "W": ("#ea8a00", "none"),
    "P": ("#333333", "none"),
    "I": ("#b8a500", "none"),
    "Release": ("#0a9bb5", "none"),
    "grid": ("#e4e4e4", "none"),
    "target": ("#777777", "3 3"),
}

Point = tuple[float, float]


def _ticks(low: float, high: float) -> list[float]:
    decade = 10.0 ** math.floor(math.log10((high - low) / 10))
    step = next(decade * each for each in (1, 2, 5, 10) if (high - low) / (decade * each) <= 12)
    return [index * step for index in range(math.ceil(low / step), math.floor(high / step) + 1)]


def _line(pen: str, points: Iterable[Point]) -> str:
    colour, dashes = _PENS[pen]
    path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    return f'<polyline class="{pen}" stroke="{colour}" stroke-dasharray="{dashes}" points="{path}"/>'


def _text(x: float, y: float, words: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="#222">{words}</text>'


class _Chart:
    def __init__(self, calculation: Calculation) -> None:
        self._of = calculation
        target = calculation.target
        fastest = max([*calculation.speeds(), target.speed_m_s + 10 * KMH])
        self._top_speed = fastest + 25 * KMH
        starts = [calculation.location("I", speed) for speed in (fastest, *calculation.speeds())]
        start = min([target.location_m - 100, *filter(math.isfinite, starts)])
        end = max(calculation.ebd_target.location_m, calculation.location("EBD", target.speed_m_s))
        self._start, self._end = start - (end - start) * 0.08, end + (end - start) * 0.04

    def _x(self, location: float) -> float:
        share = (location - self._start) / (self._end - self._start)
        return _LEFT + (_RIGHT - _LEFT) * min(max(share, 0), 1)

    def _y(self, speed: float) -> float:
        return _BOTTOM - (_BOTTOM - _TOP) * speed / self._top_speed

    def axes(self) -> Iterator[str]:
        target, svl = self._of.target, self._of.ebd_target
        for distance in _ticks(target.location_m - self._end, target.location_m - self._start):
            x = self._x(target.location_m - distance)
            yield _line("grid", [(x, _TOP), (x, _BOTTOM)]) + _text(x, _BOTTOM + 18, f"{distance:.0f}")
        for kmh in _ticks(0, self._top_speed / KMH):
            y = self._y(kmh * KMH)
            yield _line("grid", [(_LEFT, y), (_RIGHT, y)]) + _text(_LEFT - 8, y + 4, f"{kmh:.0f}", "end")
        for each, anchor in {svl: "start", target: "end"}.items():
            x = self._x(each.location_m)
            yield _line("target", [(x, _TOP), (x, _BOTTOM)]) + _text(x, _TOP - 5, each.kind.value, anchor)
        yield _text((_LEFT + _RIGHT) / 2, _HEIGHT - 12, "Metres in rear of the target")
        yield _text(_LEFT - 8, _TOP - 5, "km/h", "end")
        yield _text((_LEFT + _RIGHT) / 2, 20, title(self._of))

    def _speed(self, name: str, location: float) -> float:
        speed, target = self._of.speed(name, location), self._of.target
        if (limit := self._of.limits.get(name)) is None:
            return speed
        # A limit acts only above the target's own ceiling limit (026 §3.13.10.4.10.1, Table 8).
        least = ceiling_speed(limit, target.speed_m_s) if target.kind.has_speed else 0
        return min(max(speed, least), ceiling_speed(limit, self._of.mrsp.above(location)))

    def _points(self, name: str) -> Iterator[Point]:
        locations = [self._start + (self._end - self._start) * step / 400 for step in range(401)]
        if curve := self._of.curves.get(name):
            first, foot = curve.location(self._top_speed), curve.location(0)
            locations = [
                at for at in sorted([first, *locations, foot]) if max(first, self._start) <= at <= foot
            ]
        for location in locations:
            yield self._x(location), self._y(speed := self._speed(name, location))
            if speed == 0 and location > self._start:
                break

    def curves(self) -> Iterator[str]:
        lines = {name: list(self._points(name)) for name in self._of.names}
        if release := self._of.release():
            y, start = self._y(min(release[0], self._top_speed)), self._x(release[1])
            lines["Release"] = [(start, _BOTTOM), (start, y), (self._x(self._of.trip_m()), y)]
        for row, (name, points) in enumerate(lines.items()):
            y = _TOP + 10 + 22 * row
            yield _line(name, points)
            yield _line(name, [(_RIGHT + 14, y), (_RIGHT + 42, y)]) + _text(_RIGHT + 48, y + 4, name, "start")


def as_svg(calculation: Calculation) -> str:
    chart = _Chart(calculation)
    parts = [
        f'<svg class="etcslab" xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {_HEIGHT}"',
        ' font-family="sans-serif" font-size="13" fill="none" stroke-width="1.6">',
        f'<title>{title(calculation)}</title><rect width="100%" height="100%" fill="white"/>',
        *chart.axes(),
        *chart.curves(),
        "</svg>\n",
    ]
    return "\n".join(parts)
