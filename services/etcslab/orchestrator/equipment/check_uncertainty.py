"""Gives each check the uncertainty of its own interval.

The lab may learn of a delay of its own only after the output that it held up. So a check is decided with
what is known at the time, and looked at again once the bench has confirmed that time.
"""

from __future__ import annotations

from typing import NamedTuple

from etcslab.cases.patterns import EventPattern
from etcslab.cases.plan import Step
from etcslab.cases.planner import SETTLE_US
from etcslab.cases.verdicts import Verdict
from etcslab.orchestrator.bench.uncertainty import Uncertainty
from etcslab.orchestrator.execution.judge import Stop
from etcslab.orchestrator.execution.timeline import Moment, Timeline
from etcslab.orchestrator.execution.watch import Watch
from labcore.files.quantities import seconds

NOTABLE_US = 50_000
"""A case leaves a device more room than this, so a shorter delay of the lab's changes no course of events."""


class _Basis(NamedTuple):
    step: Step
    since_us: int
    """The earliest time that the check rests on."""


class CheckUncertainties:
    def __init__(self, timeline: Timeline, uncertainty: Uncertainty) -> None:
        self._timeline = timeline
        self._uncertainty = uncertainty
        self._bases: dict[Watch, _Basis] = {}

    def add(self, step: Step, watch: Watch, origin: Moment) -> None:
        check, marks = watch.check, self._timeline.marks
        # A step with an input counts from that input, whenever it was due.
        limits = (None if step.inputs else step.at, check.within, check.until, check.since, check.not_before)
        marked = [marks[key] for each in limits if each for key in each.marks if key in marks]
        self._bases[watch] = _Basis(step, min(origin, watch.opening, *marked).time_us)
        self.widen(watch, origin.time_us)

    def widen(self, watch: Watch, until_us: int) -> None:
        """Widens the uncertainty of an open check, whose interval has reached that time."""
        uncertainty_us = self._uncertainty.over(self._bases[watch].since_us, until_us)
        if uncertainty_us > watch.uncertainty_us and (end_us := watch.end_us) is not None:
            # What it has passed over as too late may be in doubt now.
            beyond = max(self._timeline.just_after(end_us).cursor, watch.opening.cursor)
            watch.cursor = min(watch.cursor, beyond)
        watch.uncertainty_us = max(watch.uncertainty_us, uncertainty_us)

    def review(self) -> Stop | None:
        """Looks again at every decided check. Gives the first that has passed and is now in doubt."""
        stop = None
        for watch, (step, since_us) in self._bases.items():
            if watch.decided_at and watch.result.verdict:
                passed = watch.result.verdict is Verdict.PASS
                if not (watch.timed_out or (passed and step.preparatory)):
                    watch.reconsider(self._uncertainty.over(since_us, watch.decided_at.time_us))
                if watch.result.verdict is Verdict.FAIL and (doubt := self._at_opening(step, watch)):
                    watch.put_in_doubt(doubt)
                watch.result.uncertainty_us = watch.uncertainty_us
                if passed and watch.result.verdict is Verdict.INCONCLUSIVE:
                    stop = stop or Stop(Verdict.INCONCLUSIVE, step, watch)
        return stop

    def _at_opening(self, step: Step, watch: Watch) -> str:
        """Says so where what failed the check may lie on the other side of the opening of its window."""
        assert watch.decided_at
        opening, pattern = watch.opening, watch.check.pattern
        if not watch.timed_out:
            delays_us = self._uncertainty.delays_us(opening.time_us - SETTLE_US, opening.time_us)
            if delays_us >= max(NOTABLE_US, watch.decided_at.time_us - opening.time_us):
                return f", but the lab was held up for {seconds(delays_us)} as the window opened"
        elif isinstance(pattern, EventPattern) and (watch.check.since or not step.inputs):
            for seen in self._timeline.observations[: opening.cursor]:
                near = seen.from_device and seen.time_us >= opening.time_us - watch.uncertainty_us
                if near and pattern.match(seen, dict(self._timeline.captured), seen.claimed) is not None:
                    doubt = f"the measuring uncertainty ({seconds(watch.uncertainty_us)}) of the opening"
                    return f", but it came at {seconds(seen.time_us)}, which is within {doubt}"
        return ""
