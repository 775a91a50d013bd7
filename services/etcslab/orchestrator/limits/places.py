"""The places of the limits that an execution names. Each is calculated once, for the time of its step."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from ertms.braking import KMH, Limit, Train
from ertms.braking.accuracy import F41
from ertms.modes import Level
from etcslab.cases.limits import Edge, NamedLimit
from etcslab.observation.observation import Observation
from etcslab.orchestrator.limits.approach import REACTION_S, Approach, NoLimitError, Speeds
from etcslab.orchestrator.limits.sent import Sent
from etcslab.results.record import DrawnLimits
from labcore.emulation.emulator import SECOND_US
from labcore.events.trackside import BaliseTelegram, LoopTelegram, RadioData
from labcore.events.train import Motion
from labcore.files.quantities import seconds

_DISPLAY_LAG_US = round(REACTION_S * SECOND_US)
_SAMPLES = 24


class _Basis(NamedTuple):
    approach: Approach
    cursor: int
    """The first observation that it does not rest on."""
    shown_kmh: set[int]
    places_m: dict[NamedLimit, float]


def _is_track_input(seen: Observation) -> bool:
    return not seen.from_device and isinstance(seen.event, BaliseTelegram | LoopTelegram | RadioData)


def _speeds(true_m_s: float, shown_kmh: set[int]) -> Speeds:
    """041 §5.3.1.2. The DMI narrows that, since it shows the speed that is monitored (026 §3.13.10.2.1)."""
    error_m_s = max(amount + share * true_m_s for amount, share in F41)
    widest = Speeds(true_m_s, max(true_m_s - error_m_s, 0), true_m_s + error_m_s)
    lowest = max(widest.lowest, (min(shown_kmh, default=0) - 1) * KMH)
    highest = min(widest.highest, (max(shown_kmh, default=math.inf) + 1) * KMH)
    return Speeds(true_m_s, lowest, highest) if lowest <= highest else widest


class Places:
    def __init__(self, train: Train, observations: Sequence[Observation], motions: Sequence[Motion]) -> None:
        """The two sequences grow as the execution goes on."""
        self._train = train
        self._observations = observations
        self._motions = motions
        self._sent = Sent(train)
        self._cursor = 0
        self._bases: dict[int, _Basis] = {}

    def _motion(self, time_us: int) -> Motion:
        return self._motions[max(bisect_right(self._motions, time_us, key=lambda at: at.since_us) - 1, 0)]

    def _shown_kmh(self, since_us: int, until_us: int) -> set[int]:
        """The speeds on the DMI in that time. Empty where it showed none for a while."""
        shown = set()
        for seen in reversed(self._observations[: self._cursor] if since_us <= until_us else ()):
            shown.add(seen.after.get("speed"))
            if seen.time_us <= since_us:
                break
        return set() if None in shown else {each for each in shown if each is not None}

    def _catch_up(self, time_us: int) -> None:
        observations = self._observations
        if self._cursor and observations[self._cursor - 1].time_us > time_us:
            self._sent, self._cursor = Sent(self._train), 0
        while self._cursor < len(observations) and observations[self._cursor].time_us <= time_us:
            self._sent.see(observations[self._cursor])
            self._cursor += 1

    def _basis(self, time_us: int) -> _Basis:
        known = self._bases.get(time_us)
        # A step may send at the very time at which the step before it named a limit.
        later = self._observations[known.cursor :] if known else ()
        if not known or any(map(_is_track_input, takewhile(lambda seen: seen.time_us <= time_us, later))):
            self._catch_up(time_us)
            motion, sent = self._motion(time_us), self._sent
            state = self._observations[self._cursor - 1].after if self._cursor else {}
            if motion.acceleration_mm_s2 or motion.direction == -sent.heading:
                raise NoLimitError("the train does not run on at a steady speed")
            if "mode" not in state:
                raise NoLimitError("no interface shows the mode")
            if state.get("override") or state.get("announced_level") is Level.NTC:
                raise NoLimitError("the lab does not calculate with the speeds of an override or of an STM")
            shown_kmh = self._shown_kmh(motion.since_us + _DISPLAY_LAG_US, time_us)
            here_m = sent.heading * motion.position_at(time_us) / 1000
            speeds = _speeds(abs(motion.speed_mm_s) / 1000, shown_kmh)
            approach = Approach(sent, state["mode"], state.get("level"), here_m, speeds)
            self._bases[time_us] = _Basis(approach, self._cursor, shown_kmh, {})
        return self._bases[time_us]

    def place_mm(self, named: NamedLimit, time_us: int) -> int:
        """Raises NoLimitError."""
        try:
            approach, _, _, places_m = self._basis(time_us)
            if named not in places_m:
                places_m[named] = approach.place_m(named)
        except NoLimitError as error:
            raise NoLimitError(f"{named} has no place, since {error}") from None
        return round(approach.heading * places_m[named] * 1000)

    def release_kmh(self, time_us: int) -> tuple[int, int]:
        """The lowest and the highest release speed that may be shown. Raises NoLimitError."""
        try:
            lowest, highest = self._basis(time_us).approach.release_m_s()
        except NoLimitError as error:
            raise NoLimitError(f"the release speed is unknown, since {error}") from None
        return math.floor(round(lowest / KMH, 6)), math.ceil(round(highest / KMH, 6))

    def change(self, time_us: int, until_us: int) -> str:
        """What has happened since the places of that time were calculated, and may have moved a limit."""
        _, cursor, shown_kmh, _ = self._bases[time_us]
        for seen in self._observations[cursor:]:
            if seen.time_us >= until_us:
                break
            at = seconds(seen.time_us)
            if isinstance(seen.event, Motion) and seen.event.acceleration_mm_s2:
                return f"the train left the speed for which the limit was calculated, at {at}"
            if _is_track_input(seen):
                return f"the trackside sent more than the limit was calculated from, at {at}"
            if shown_kmh and seen.after.get("speed") not in range(min(shown_kmh), max(shown_kmh) + 1):
                return f"the DMI showed another speed than the limit was calculated for, at {at}"
        return ""

    def _run_m(self, time_us: int) -> float:
        """The way run, in either direction."""
        passed = (each.position_mm for each in self._motions if each.since_us <= time_us)
        positions_mm = (*passed, self._motion(time_us).position_at(time_us))
        return sum(abs(to - start) for start, to in pairwise(positions_mm)) / 1000

    def drawn(self, end_us: int) -> Iterator[DrawnLimits]:
        """The limits that checks rested on, each for as far as the train ran on under the same data."""
        for time_us, (approach, cursor, _, places_m) in self._bases.items():
            judged = [each for each in places_m if each.edge is not Edge.LIMIT]
            if not judged:
                continue
            inputs = (each.time_us for each in self._observations[cursor:] if _is_track_input(each))
            here_m, last_m = (
                approach.heading * self._motion(each).position_at(each) / 1000
                for each in (time_us, next(inputs, end_us))
            )
            shift_m = self._run_m(time_us) - here_m
            samples_m = [here_m + (last_m - here_m) * index / _SAMPLES for index in range(_SAMPLES + 1)]
            yield DrawnLimits(
                [round(each + shift_m, 1) for each in samples_m],
                {
                    limit.value: [round(approach.speed_m_s(limit, each) / KMH, 1) for each in samples_m]
                    for limit in Limit
                },
                round(approach.speeds.true / KMH, 1),
                {str(each): round(places_m[each] + shift_m, 1) for each in judged},
            )
