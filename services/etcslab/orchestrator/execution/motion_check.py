"""Whether the train runs as the case drives it. If it does not, the case's times and places mean nothing."""

from __future__ import annotations

from collections.abc import Iterable

from ertms.modes import Mode
from etcslab.cases.plan import Check, CheckKind, Step
from etcslab.cases.states import StatePattern
from etcslab.cases.verdicts import Phase, Verdict
from etcslab.orchestrator.execution.judge import Stop
from etcslab.orchestrator.execution.timeline import Timeline
from etcslab.orchestrator.execution.watch import Watch
from labcore.events.display import SupervisionStatus
from labcore.events.train import MM_S_PER_KMH, Drive
from labcore.files.quantities import seconds

_BRAKED = {
    **dict.fromkeys(
        ("brake", "emergency_brake", "service_brake", "brake_indication", "traction_cut_off"), (True,)
    ),
    "mode": (Mode.TR, Mode.SF, Mode.NP),
    "status": (SupervisionStatus.INTERVENTION,),
}
"""The states in which an on-board holds its train back."""
_TOLERANCE_MM_S = MM_S_PER_KMH


def _is_about_brakes(check: Check) -> bool:
    conditions = check.pattern.conditions if isinstance(check.pattern, StatePattern) else {}
    return not conditions.keys().isdisjoint(_BRAKED.keys() - {"mode"})


def _awaits_brake(check: Check) -> bool:
    conditions = check.pattern.conditions if isinstance(check.pattern, StatePattern) else {}
    return check.kind is not CheckKind.FORBID and any(
        value in (conditions[key].allowed or ())
        for key in _BRAKED.keys() & conditions
        for value in _BRAKED[key]
    )


def expects_braking(steps: Iterable[Step]) -> bool:
    return any(_awaits_brake(check) for step in steps for check in step.checks)


class MotionCheck:
    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline
        self._order: Drive | None = None
        self._disturbed = False
        """The on-board has held the train back since that order."""
        self._held_back_us: int | None = None
        """When the on-board first kept the train from following its order."""
        self._words = ""

    def drive(self, now_us: int, order: Drive) -> None:
        self._order, self._disturbed = order, False
        self.look(now_us)

    def _shortfall(self, now_us: int) -> str:
        """Says how the train falls short of its order.

        Empty while it follows, or is on its way to the speed.
        """
        order, motion = self._order, self._timeline.motion
        if not order or not order.speed_mm_s or order.braking_mm_s2 == 0:
            return ""
        speed_mm_s, braked = motion.speed_at(now_us), self._timeline.state.get("brake")
        lacking_mm_s = order.speed_mm_s - speed_mm_s
        on_its_way = lacking_mm_s * motion.acceleration_mm_s2 > 0 and not self._disturbed
        follows = abs(lacking_mm_s) <= _TOLERANCE_MM_S or on_its_way
        if order.stop_at_mm is not None:
            braked, follows = braked and not motion.standstill, True
        if follows and not braked:
            return ""
        driven = f"the train was driven at {order.speed_mm_s / MM_S_PER_KMH:g} km/h"
        actual = f"{'was being braked' if braked else 'ran'} at {speed_mm_s / MM_S_PER_KMH:.0f} km/h"
        return f"{driven}, but at {seconds(now_us)} it {actual}"

    def look(self, now_us: int) -> None:
        """Notes whether the on-board holds the train back. Call it when the on-board's commands change."""
        state = self._timeline.state
        restrained = state.get("brake") or state.get("traction_cut_off")
        if restrained and (words := self._shortfall(now_us)):
            self._disturbed = True
            if self._held_back_us is None:
                self._held_back_us, self._words = now_us, words

    def start(self, now_us: int) -> str:
        """Forgets the set-up. Tells what is wrong with the train now, if anything is."""
        self._held_back_us = None
        if self._timeline.motion.standstill:
            # The brakes have made the order void. Whether it was to stand, the starting conditions say.
            self._order = None
        return self._shortfall(now_us)

    def held_back(self, steps: list[Step], before_us: int) -> str:
        """How the on-board held the train back since the start, unless one of the steps expects that."""
        start_us = self._timeline.start.time_us
        own = (step for step in steps if step.phase is not Phase.SETUP)
        early = self._held_back_us is not None and 0 < start_us <= self._held_back_us < before_us
        return self._words if early and not expects_braking(own) else ""

    def excuse(self, stop: Stop, taken: list[Step]) -> None:
        """Makes a failure inconclusive if the train was held back before the check's window opened."""
        watch = stop.cause
        if stop.verdict is Verdict.FAIL and isinstance(watch, Watch) and not _is_about_brakes(watch.check):
            stop.excuse(self.held_back(taken, watch.opening.time_us))
