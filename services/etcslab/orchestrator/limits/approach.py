"""The targets ahead of a train at a steady speed, and where a correct on-board meets their limits.

A place is where the antenna is, in metres, as in `sent`.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from ertms.braking import (
    KMH,
    Decelerations,
    Limit,
    Limits,
    Measurement,
    Steps,
    Target,
    TargetKind,
    Track,
    calculated_release,
    ceiling_speed,
    fixed_release,
    ma_request_location,
    perturbation_location,
    trip_location,
)
from ertms.braking.accuracy import PREDICTED
from ertms.modes import Level, Mode
from etcslab.cases.limits import MAR, RSM, Edge, NamedLimit
from etcslab.orchestrator.limits.national import SPEED_STEP
from etcslab.orchestrator.limits.sent import Restriction, Sent

REACTION_S = 1.5
"""No standard limits the reaction to a curve. This is what 041 §5.2.1.3 allows for a balise."""
FARTHEST_ANTENNA_M = 12.5
"""040 §4.1.2.2 counts this from the first axle. An antenna that is further back must be declared."""
_CALCULATED, _NATIONAL = 126, 127  # 026 §7.5.1.168
_RELEASE_TOLERANCE = KMH  # 026 §3.13.9.4.8.2
_TO_END = (TargetKind.EOA, TargetKind.SVL)


class NoLimitError(Exception):
    """The lab cannot tell where the limit lies. The argument says why."""


class Speeds(NamedTuple):
    true: float
    lowest: float
    """The lowest that a correct on-board may take for its estimated speed."""
    highest: float

    def at(self, edge: Edge) -> float:
        return _pick(edge, self.highest, (self.lowest + self.highest) / 2, self.lowest)


class _Supervised(NamedTuple):
    limits: Limits
    reference_m: float
    """From here the on-board measures its way to the target."""


def _pick(edge: Edge, before: float, limit: float, after: float) -> float:
    return {Edge.BEFORE: before, Edge.LIMIT: limit, Edge.AFTER: after}[edge]


def _doubt_m(measured_m: float) -> float:
    """041 §5.3.1.1."""
    return 5 + 0.05 * max(measured_m, 0)


class Approach:
    def __init__(self, sent: Sent, mode: Mode, level: Level | None, here_m: float, speeds: Speeds) -> None:
        """Keeps nothing of `sent` that may change. Raises NoLimitError."""
        track, train = sent.track, sent.train
        if track.not_calculated:
            raise NoLimitError(f"the lab does not calculate limits with {track.not_calculated}")
        if mode not in (Mode.FS, Mode.SR, Mode.UN):
            raise NoLimitError("the lab calculates limits only in FS, SR and UN")
        self.speeds, self.heading, self._here_m = speeds, sent.heading, here_m
        self._national, self._t_mar, self._authority = sent.national, sent.t_mar, track.authority
        self._group_m, self._told_m, self._level = sent.last_group_m, sent.last_input_m, level
        self._accuracies_m = {sent.national.location_accuracy_m, *track.linked_accuracies_m}
        # An antenna at the very front is one whose place was not declared.
        self._antenna_m = train.antenna_to_front_m, train.antenna_to_front_m or FARTHEST_ANTENNA_M
        self._sr_slack_m = sent.sr_distance.speed_m_s * REACTION_S if sent.sr_distance else 0
        rear_m = here_m - train.length_m
        slippery = tuple(each for each in track.slippery if each[1] > rear_m)
        gradient = Steps.of(track.gradients)
        left = len(gradient.between(-math.inf, rear_m)) - 1
        gradient = Steps(gradient.values[left:], gradient.bounds[left:])
        decelerations = Decelerations(
            train, sent.national.curves, Track(gradient, track.default_gradient, slippery, sent.slippery_rail)
        )
        profiles_m = min(track.gradient_reference_m, track.adhesion_reference_m if slippery else math.inf)
        self._restrictions = [
            (kind, each._replace(end_m=each.end_m + train.length_m * each.delayed))
            for kind, all_ in ((TargetKind.MRSP, track.speeds), (TargetKind.TSR, track.tsrs.values()))
            for each in all_
        ]
        mode_m_s = dict(sent.national.mode_speeds_m_s).get(mode, math.inf)
        self._ceiling_m_s = min(train.max_speed_m_s, track.signalled_m_s, mode_m_s)
        bounds = {bound for _, each in self._restrictions for bound in (each.start_m, each.end_m)}
        starts = [-math.inf, *sorted(bound for bound in bounds if here_m < bound < math.inf)]
        self._mrsp = Steps.of((start, self._speed_from(max(start, here_m))) for start in starts)
        self._rejection = track.rejection(level) if mode is Mode.FS else ""
        self._targets = [
            _Supervised(Limits(decelerations, target), min(reference_m, profiles_m))
            for target, reference_m in (*self._decreases(), *self._ends(sent, mode))
        ]

    def _holding(self, location_m: float) -> Iterator[tuple[TargetKind, Restriction]]:
        return (each for each in self._restrictions if each[1].start_m <= location_m < each[1].end_m)

    def _speed_from(self, location_m: float) -> float:
        return min([self._ceiling_m_s, *(each.speed_m_s for _, each in self._holding(location_m))])

    def _decreases(self) -> Iterator[tuple[Target, float]]:
        """026 §3.13.8.2.1a."""
        for location_m in self._mrsp.bounds:
            if (speed_m_s := self._mrsp.above(location_m)) < self._mrsp.at(location_m):
                kind, cause = min(self._holding(location_m), key=lambda each: each[1].speed_m_s)
                yield Target(kind, location_m, speed_m_s), cause.reference_m

    def _ends(self, sent: Sent, mode: Mode) -> Iterator[tuple[Target, float]]:
        """026 §3.13.8.2.1b to d."""
        if mode is Mode.FS and (authority := self._authority):
            if authority.speed_m_s:
                yield Target(TargetKind.LOA, authority.end_m, authority.speed_m_s), authority.reference_m
            else:
                yield Target(TargetKind.EOA, authority.end_m), authority.reference_m
                yield Target(TargetKind.SVL, authority.svl_m), authority.reference_m
        elif mode is Mode.SR and (distance := sent.sr_distance):
            length_m = self._national.sr_distance_m if distance.length_m is None else distance.length_m
            if length_m < math.inf:
                yield Target(TargetKind.SR_DISTANCE, distance.start_m + length_m), distance.start_m

    def _of_kinds(self, *kinds: TargetKind) -> list[_Supervised]:
        return [each for each in self._targets if each.limits.target.kind in kinds]

    def _passing_m(self, target: _Supervised, location_m: float, edge: Edge) -> float:
        """Where the antenna is when the front end that counts for the target passes the location."""
        if math.isinf(location_m):
            return location_m
        kind, relocated = target.limits.target.kind, self._group_m > target.reference_m
        # 026 §3.6.4.3b: the error of the way to the last group stays in the relocated data.
        relocation_m = _doubt_m(self._group_m - target.reference_m) * relocated
        estimate_m = _doubt_m(location_m - target.reference_m) + _doubt_m(0) * relocated
        interval_m = max(self._accuracies_m) + _doubt_m(location_m - self._group_m)  # 026 §3.6.4.2
        near_m, far_m = self._antenna_m
        if kind is TargetKind.EOA:
            ahead_m = far_m + estimate_m, near_m, near_m - estimate_m
        elif kind is TargetKind.SR_DISTANCE:
            # It counts from the estimated front end, so the antenna and the group's accuracy may cancel out.
            error_m = estimate_m + self._sr_slack_m
            ahead_m = error_m + interval_m, min(self._accuracies_m), -error_m
        else:
            least_m = near_m + min(self._accuracies_m)
            ahead_m = far_m + estimate_m + interval_m, least_m, least_m - relocation_m
        return location_m - _pick(edge, *ahead_m)

    def release_m_s(self) -> tuple[float, float]:
        """The lowest and the highest release speed that a correct on-board may have. Zero for none."""
        ends, authority = [each.limits for each in self._of_kinds(*_TO_END)], self._authority
        if not (ends and authority) or authority.release is None:
            return 0, 0
        eoa, svl = ends
        antennas_m = self._antenna_m if self._level is Level.L1 else (0, 0)
        accuracies_m = min(self._accuracies_m), max(self._accuracies_m)
        soonest_m, latest_m = (
            trip_location(authority.end_m, self._group_m, accuracy_m, antenna_m)
            for accuracy_m, antenna_m in zip(accuracies_m, antennas_m, strict=True)
        )
        if authority.release != _CALCULATED:
            national = authority.release == _NATIONAL
            given_m_s = self._national.release_m_s if national else authority.release * SPEED_STEP
            speed_m_s = fixed_release(given_m_s, eoa, svl, self._mrsp, latest_m).speed_m_s
            return speed_m_s, speed_m_s
        others = [each.limits for each in self._of_kinds(TargetKind.MRSP, TargetKind.TSR)]
        lowest, highest = (
            calculated_release(eoa, svl, others, self._mrsp, trip_m).speed_m_s
            for trip_m in (latest_m, soonest_m)
        )
        return max(lowest - _RELEASE_TOLERANCE, 0), highest + _RELEASE_TOLERANCE

    def _locations(self, named: NamedLimit) -> Iterator[tuple[_Supervised, float]]:
        """Yields each target that has the limit, with its location."""
        edge, speeds = named.edge, self.speeds
        if named.limit == MAR:  # 026 §3.13.11.8
            for each in self._of_kinds(*_TO_END, TargetKind.LOA) if self._t_mar is not None else ():
                perturbation_m = perturbation_location(each.limits, self._mrsp)
                ceilings = self._mrsp.between(self._here_m, perturbation_m)
                ceiling_m_s = _pick(edge, max(ceilings), ceilings[0], min(ceilings))
                yield each, ma_request_location(perturbation_m, ceiling_m_s, self._t_mar or 0)
            return
        release = Speeds(0, *self.release_m_s())
        if named.limit == RSM:  # 026 §3.13.9.4.6
            for each in self._of_kinds(*_TO_END) if release.highest else ():
                yield each, each.limits.location(Limit.SBI, release.at(edge))
            return
        limit, speed_m_s = Limit(named.limit), speeds.at(edge)
        # However low an on-board reads, its confidence interval holds the true speed.
        measured = Measurement(v_ura=speeds.true - speed_m_s) if edge is Edge.AFTER else PREDICTED
        for each in self._of_kinds(*named.kinds):
            kind, _, target_m_s = each.limits.target
            least_m_s = ceiling_speed(limit, target_m_s) if kind.has_speed else 0  # 026 §3.13.10.4.10
            if kind in _TO_END:
                least_m_s = _pick(edge, release.lowest, release.lowest, release.highest)
            if speed_m_s > least_m_s:
                yield each, each.limits.location(limit, speed_m_s, measured)

    def place_m(self, named: NamedLimit) -> float:
        """Raises NoLimitError."""
        # A case may measure a limit with any authority. Only the edges judge the on-board.
        if self._rejection and named.edge is not Edge.LIMIT:
            raise NoLimitError(f"a correct on-board may have rejected {self._rejection}")
        found = list(self._locations(named))
        if any(each.limits.curve.levels() for each, _ in found):
            raise NoLimitError("a downhill outweighs the brake, and the SRS gives no curve for that")
        place_m = min((self._passing_m(*each, named.edge) for each in found), default=math.inf)
        if math.isinf(place_m):
            raise NoLimitError(f"no target ahead has that limit at {self.speeds.true / KMH:.0f} km/h")
        if named.edge is Edge.AFTER:
            return max(place_m, self._told_m) + self.speeds.true * REACTION_S
        return place_m

    def speed_m_s(self, limit: Limit, place_m: float) -> float:
        """The speed at which an on-board that measures without error meets the limit at that place."""
        speeds = [ceiling_speed(limit, self._mrsp.above(place_m))]
        for each in self._targets:
            kind, location_m, target_m_s = each.limits.target
            front_m = place_m - self._passing_m(each, 0, Edge.LIMIT)
            if front_m < location_m or kind in _TO_END:
                least_m_s = ceiling_speed(limit, target_m_s) if kind.has_speed else 0
                speeds.append(max(each.limits.speed(limit, front_m), least_m_s))
        return min(speeds)
