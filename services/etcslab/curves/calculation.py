"""The curves and the limits that a curves file describes."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise

from ertms.braking import (
    KMH,
    Curve,
    Decelerations,
    Limit,
    Limits,
    Measurement,
    Steps,
    Target,
    TargetKind,
    calculated_release,
    ceiling_speed,
    conversion,
    fixed_release,
    trip_location,
)
from etcslab.curves.file import CurvesFile


class Calculation:
    """A curve lies where it is on the track. A limit is given for the estimated front end."""

    def __init__(self, file: CurvesFile) -> None:
        self._file = file
        self._approach = approach = file.approach
        self._measured = Measurement(approach.acceleration, approach.speed_inaccuracy)
        train, track = file.train.train(), file.track.track(slippery_rail=approach.slippery_rail)
        self._decelerations = Decelerations(
            train, file.national_values.values(), track, approach.inactive_brakes
        )
        # 026 §3.13.7.2
        self.mrsp = Steps.of((start, min(speed, train.max_speed_m_s)) for start, speed in file.track.mrsp)
        self.target = self.ebd_target = Target(file.target.kind, file.target.location, file.target.speed or 0)
        """For an EOA, the target of the EBD is the SvL."""
        self._eoa = None
        if self.target.kind is TargetKind.EOA:
            self._eoa = Limits(self._decelerations, self.target)
            svl_m = file.target.location if file.target.svl is None else file.target.svl
            self.ebd_target = Target(TargetKind.SVL, svl_m)
        self._ebd = Limits(self._decelerations, self.ebd_target)

        both = [self._ebd, self._eoa] if self._eoa else [self._ebd]
        guidance = (self._eoa or self._ebd).guidance
        curves = {"EBD": self._ebd.curve, "SBD": self._eoa and self._eoa.curve, "GUI": guidance}
        self.curves: dict[str, Curve] = {name: curve for name, curve in curves.items() if curve}
        limits = {
            "EBI": (Limit.EBI, both[:1]),
            "SBI2": (Limit.SBI, both[:1]),
            "SBI1": (Limit.SBI, both[1:]),
            **{limit.name: (limit, both) for limit in (Limit.W, Limit.P, Limit.I)},
        }
        self._sources = {name: sources for name, (_, sources) in limits.items()}
        self.limits = {name: limit for name, (limit, _) in limits.items() if self._sources[name]}
        self.names = [*self.curves, *self.limits]

    def _under_reading(self, front_m: float) -> float:
        run_m = max(front_m - self._approach.last_balise_group, 0)
        return self._approach.position_inaccuracy + self._approach.position_drift / 100 * run_m

    def _estimated_front(self, max_safe_m: float) -> float:
        group_m, front_m = self._approach.last_balise_group, max_safe_m - self._approach.position_inaccuracy
        return min(front_m, group_m + (front_m - group_m) / (1 + self._approach.position_drift / 100))

    def location(self, name: str, speed: float) -> float:
        if name in self.curves:
            return self.curves[name].location(speed)
        found = (
            (each, each.location(self.limits[name], speed, self._measured)) for each in self._sources[name]
        )
        return min(at if each is self._eoa else self._estimated_front(at) for each, at in found)

    def speed(self, name: str, front_m: float) -> float:
        if name in self.curves:
            return self.curves[name].speed(front_m)
        max_safe_m = front_m + self._under_reading(front_m)
        return min(
            each.speed(self.limits[name], front_m if each is self._eoa else max_safe_m, self._measured)
            for each in self._sources[name]
        )

    def in_rear(self, location: float) -> float | None:
        """Metres in rear of the target. None for a speed that is too high everywhere."""
        return None if location == -math.inf else round(self.target.location_m - location, 3) + 0.0

    def line_speed(self) -> float:
        """The highest MRSP in rear of the target. It is infinite where the file gives none."""
        return max(self.mrsp.between(-math.inf, self.target.location_m))

    def speeds(self) -> list[float]:
        """The speeds of the file or, by default, every 10 km/h from the target speed to the line speed."""
        if self._file.speeds is not None:
            return self._file.speeds
        low, high = self.target.speed_m_s, self.line_speed()
        between = [kmh / 3.6 for kmh in range(10, 600, 10) if low + 0.01 < kmh * KMH < high - 0.01]
        return [low, *between, high] if high > low else [low]

    def trip_m(self) -> float:
        file, eoa_m = self._file, self.target.location_m
        antenna_m = file.train.antenna_to_front if self._approach.level == 1 else 0
        accuracy_m, interval_m = file.national_values.q_nvlocacc, 2 * self._under_reading(eoa_m)
        return trip_location(eoa_m, self._approach.last_balise_group, accuracy_m, antenna_m, interval_m)

    def _decreases(self) -> Iterator[Limits]:
        for start, (before, speed) in zip(self.mrsp.bounds, pairwise(self.mrsp.values), strict=True):
            if speed < before and self.target.location_m <= start <= self.ebd_target.location_m:
                yield Limits(self._decelerations, Target(TargetKind.MRSP, start, speed))

    def release(self) -> tuple[float, float] | None:
        """The release speed, and where its monitoring starts."""
        given = self._file.target.release_speed
        if given is None or self._eoa is None:
            return None
        ahead_m = self._under_reading(self.target.location_m)
        if given == "calculated":
            v_ura = self._approach.speed_inaccuracy or 0
            found = calculated_release(
                self._eoa, self._ebd, self._decreases(), self.mrsp, self.trip_m(), v_ura, ahead_m=ahead_m
            )
        else:
            speed = self._file.national_values.v_nvrel if isinstance(given, str) else given
            found = fixed_release(speed, self._eoa, self._ebd, self.mrsp, self.trip_m(), ahead_m=ahead_m)
        return found.speed_m_s, min(found.estimated_front_m, self._estimated_front(found.max_safe_front_m))

    def warnings(self) -> Iterator[str]:
        if self._decelerations.national.q_nvguiperm and not self._file.train.a_brake_normal_service:
            yield "there is no GUI, as the train has no A_brake_normal_service"
        highest = max(self.speeds(), default=0)
        # The model allows for the overspeed of the ceiling margins (026 §3.13.3.2.1.1).
        too_fast = highest > ceiling_speed(Limit.EBI, conversion.MAX_SPEED_M_S)
        if too_fast and self._file.train.model == "lambda":
            yield f"the conversion model holds up to 200 km/h, and a row is for {highest / KMH:.0f} km/h"
        if self._file.target.release_speed == "calculated" and self.trip_m() >= self.ebd_target.location_m:
            yield (
                f"the release speed is zero, as the train may be tripped as far on as {self.trip_m():.0f} m, "
                f"with its last_balise_group at {self._approach.last_balise_group:.0f} m"
            )
        first_m = self.location("I", highest)
        for name, curve in self.curves.items():
            for start, speed in curve.levels():
                if start >= first_m:
                    distance = self.in_rear(start)
                    where = "everywhere" if distance is None else f"from {distance:.0f} m"
                    level = f"the {name} stays at {speed / KMH:.1f} km/h {where} in rear of the target"
                    yield f"the brake cannot slow the train on all of the track, so {level}"
