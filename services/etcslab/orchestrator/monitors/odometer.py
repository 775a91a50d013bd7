"""The odometer multicast against the train's true motion: 035 §12, with the accuracy of 041 §5.3.1.

The odometer's origin, the origin of its time and which end of the train has cab A (§12.1.1.5.1) are the
on-board's own. So each report is compared with the first since power-on, and either sign is taken until the
train has shown which it is.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ertms.codec import Values
from ertms.stm.connections import Connection
from etcslab.observation.observation import Observation
from etcslab.orchestrator.bench.uncertainty import Uncertainty
from etcslab.orchestrator.monitors.violation import Violation, packets_of
from labcore.events.link import LinkData
from labcore.events.power import OnboardPower
from labcore.events.train import Motion

_AGE_US = 1_000_000
"""The 850 ms of 059 §5.2.11.4, and the ways from the lab's train and over the bus."""
_CLOCK_DRIFT = 0.001  # 041 §5.3.2.1
_CM_S_PER_KMH = 100 / 3.6
_ROUNDING = 2
"""The allowance for rounding, in cm and in cm/s."""


class _Span(NamedTuple):
    least: float
    most: float

    def signed(self, sign: int) -> _Span:
        return self if sign > 0 else _Span(-self.most, -self.least)


_STANDING = _Span(0.0, 0.0)


class _Reading(NamedTuple):
    """A report, and the truth at all the times that it may be from."""

    time_us: int
    uncertainty_us: int
    report: Values
    position_cm: _Span
    speed_cm_s: _Span
    travelled_cm: float
    """Either way, up to the latest of those times."""


def _wrapped(difference: int) -> int:
    """§12.3.1.8."""
    return (difference + 2**31) % 2**32 - 2**31


def _speed_accuracy_cm_s(speed_cm_s: float) -> float:
    """041 §5.3.1.2."""
    return (2 + 10 * max(0, speed_cm_s / _CM_S_PER_KMH - 30) / 470) * _CM_S_PER_KMH


def _speed_error(now: _Reading, sign: int) -> Violation | None:
    true = now.speed_cm_s.signed(sign)
    least, estimate, most = now.report["V_MIN"], now.report["V_EST"], now.report["V_MAX"]
    accuracy = _speed_accuracy_cm_s(max(-true.least, true.most, abs(estimate))) + _ROUNDING
    if most < max(estimate, true.least - _ROUNDING) or most - estimate > accuracy:
        clause = "035/12.2.1.2"
    elif least > min(estimate, true.most + _ROUNDING) or estimate - least > accuracy:
        clause = "035/12.2.1.3"
    else:
        return None
    words = (
        f"STM-8 has V_MIN={least} cm/s, V_EST={estimate} cm/s and V_MAX={most} cm/s, while the train ran at"
    )
    return Violation(
        clause, f"{words} {true.least:.0f} to {true.most:.0f} cm/s, and the accuracy is {accuracy:.0f} cm/s"
    )


def _distance_error(first: _Reading, now: _Reading, sign: int) -> Violation | None:
    """§12.3.1.7."""
    here, there = now.position_cm, first.position_cm
    true = _Span(here.least - there.most, here.most - there.least).signed(sign)
    least, estimate, most = (
        _wrapped(now.report[key] - first.report[key]) for key in ("D_MIN", "D_EST", "D_MAX")
    )
    step = max(now.report["D_RES"], first.report["D_RES"]) + _ROUNDING
    travelled = now.travelled_cm - first.travelled_cm + there.most - there.least
    accuracy = 500 + 0.05 * max(travelled, abs(estimate)) + step  # 041 §5.3.1.1
    if not true.least - accuracy <= estimate <= true.most + accuracy:
        clause = "035/12.3.1.1"
    elif most + step < true.least or _wrapped(now.report["D_MAX"] - now.report["D_EST"]) < 0:
        clause = "035/12.3.1.3"
    elif least - step > true.most or _wrapped(now.report["D_EST"] - now.report["D_MIN"]) < 0:
        clause = "035/12.3.1.4"
    elif max(most - estimate, estimate - least) > accuracy:
        clause = "035/12.3.1.5"
    else:
        return None
    told = ", ".join(f"{key}={now.report[key]} cm" for key in ("D_MIN", "D_EST", "D_MAX"))
    words = f"STM-8 has {told}, which is {least}, {estimate} and {most} cm from the first report"
    truth = f"the train has run {true.least:.0f} to {true.most:.0f} cm"
    return Violation(clause, f"{words}, while {truth}, and the accuracy is {accuracy:.0f} cm")


class Odometer:
    def __init__(self, uncertainty: Uncertainty) -> None:
        self._uncertainty = uncertainty
        self._motions = [Motion()]
        self._travelled_mm = 0.0
        """Up to the start of the last motion."""
        self._first: _Reading | None = None
        self._signs = [1, -1]
        self._right: tuple[object, ...] = ()

    def see(self, seen: Observation) -> Iterator[Violation]:
        event = seen.event
        if isinstance(event, LinkData) and event.connection is Connection.ODOMETER and seen.from_device:
            for packet in packets_of(seen):
                if packet.number == 8:
                    yield from self._judge(self._reading(seen.time_us, packet.values))
        elif isinstance(event, Motion):
            self._travelled_mm += abs(event.position_mm - self._motions[-1].position_mm)
            self._motions.append(event)
        elif isinstance(event, OnboardPower) and not event.on:
            self._first = None

    def _reading(self, time_us: int, report: Values) -> _Reading:
        doubt_us = self._uncertainty.over(time_us - _AGE_US, time_us)
        begin_us, end_us = time_us - _AGE_US - doubt_us, time_us + doubt_us
        last, positions, speeds = self._motions[-1], [], []
        if last.standstill and last.since_us <= begin_us:
            place = _Span(last.position_mm / 10, last.position_mm / 10)
            return _Reading(time_us, doubt_us, report, place, _STANDING, self._travelled_mm / 10)
        travelled_mm = self._travelled_mm + abs(last.position_at(end_us) - last.position_mm)
        # No motion changes direction, so the extremes lie at the ends of each.
        for motion in reversed(self._motions):
            for at_us in (max(begin_us, motion.since_us), end_us):
                positions.append(motion.position_at(at_us) / 10)
                speeds.append(motion.speed_at(at_us) / 10)
            if motion.since_us <= begin_us:
                break
            end_us = motion.since_us
        spans = _Span(min(positions), max(positions)), _Span(min(speeds), max(speeds))
        return _Reading(time_us, doubt_us, report, *spans, travelled_mm / 10)

    def _judge(self, now: _Reading) -> Iterator[Violation]:
        first = self._first = self._first or now
        passed_us = now.time_us - first.time_us
        stamped_us = 1000 * _wrapped(now.report["T_ODO"] - first.report["T_ODO"])
        doubt_us = first.uncertainty_us + now.uncertainty_us
        if abs(stamped_us - passed_us) > _AGE_US + doubt_us + _CLOCK_DRIFT * passed_us:
            words = f"T_ODO has advanced by {stamped_us // 1000} ms in {passed_us // 1000} ms"
            yield Violation("035/12.1.1.3", words)
        # At a standstill nothing changes but the time, so what was right before is right again.
        facts = (first, now.report | {"T_ODO": 0}, now.position_cm, now.speed_cm_s, now.travelled_cm)
        if facts == self._right:
            return
        errors = {sign: _speed_error(now, sign) or _distance_error(first, now, sign) for sign in self._signs}
        if possible := [sign for sign, error in errors.items() if error is None]:
            self._signs, self._right = possible, facts
        elif error := errors[self._signs[0]]:
            yield error
