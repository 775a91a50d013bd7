"""One check while its window is open."""

from __future__ import annotations

from etcslab.orchestrator.cases.patterns import EventPattern
from etcslab.orchestrator.cases.plan import Check, CheckKind
from etcslab.orchestrator.cases.states import StatePattern, UnobservedError
from etcslab.orchestrator.execution.timeline import Moment, Timeline
from etcslab.orchestrator.observation import Observation
from etcslab.orchestrator.results import CheckResult, Verdict
from etcslab.orchestrator.signals import State
from labcore.files.quantities import seconds


class Watch:
    """`origin` is the step's time, from which delays count. The window opens at `opening`."""

    def __init__(
        self,
        check: Check,
        result: CheckResult,
        timeline: Timeline,
        origin: Moment,
        opening: Moment,
        uncertainty_us: int,
    ) -> None:
        """Raises KeyError where the window depends on a mark that is not set."""
        self.check = check
        self.result = result
        self.cursor = opening.cursor
        self.decided_at: Moment | None = None
        self.blocks = check.blocks
        self.met = False
        self.met_by_device = False
        self.timed_out = False
        self.remark = ""
        self._timeline = timeline
        self._origin = origin
        self.opening = opening
        self.uncertainty_us = uncertainty_us
        self.slack_us = 0
        """How much later than the trace says its times may be, for resting on what an operator did."""
        self._near_miss = ""
        self._wrong: tuple[str, Observation] | None = None
        """What came in place of an optional output."""
        self._stimulus = timeline.stimulus
        self._earliest_us = timeline.duration_us(check.not_before, origin) if check.not_before else None
        self.limit_us = timeline.duration_us(check.within, origin) if check.within else None
        if check.kind is CheckKind.EXPECT and check.within:
            result.limit_us, result.declared = self.limit_us, "+".join(check.within.delays)
        if isinstance(check.pattern, StatePattern):
            self._judge_state(check.pattern, timeline.state_at(opening), opening, None)

    @property
    def end_us(self) -> int | None:
        if self.check.until:
            return self._timeline.time_us(self.check.until, self._origin)
        return None if self.limit_us is None else self._origin.time_us + self.limit_us

    @property
    def expiry_us(self) -> int | None:
        """When silence becomes evidence."""
        end_us = self.end_us
        instant = self.check.kind is CheckKind.HOLD and end_us == self.opening.time_us
        return None if end_us is None else end_us + (0 if instant else self.uncertainty_us + self.slack_us)

    @property
    def is_empty(self) -> bool:
        """Whether the device had no time to break a `forbid` or `hold` that is decided."""
        if self.check.kind is CheckKind.EXPECT or not self.decided_at:
            return False
        if self.decided_at.time_us > self.opening.time_us:
            return False
        # A state may be read at one instant, but not at that of the input which is to change it.
        at_once = (self._stimulus or self._timeline.start).time_us >= self.opening.time_us
        return at_once or isinstance(self.check.pattern, EventPattern)

    def _after(self, time_us: int) -> str:
        delay_us = time_us - self._origin.time_us
        if delay_us == 0:
            return f"at {seconds(time_us)}"
        order = "after" if delay_us > 0 else "before"
        return f"at {seconds(time_us)}, {seconds(abs(delay_us))} {order} the step"

    def _decide(self, verdict: Verdict, observed: str, at: Moment, seen: Observation | None = None) -> None:
        self.decided_at = at
        self.result.verdict, self.result.observed = verdict, observed
        self.result.record = seen.number if seen else None

    def _doubt(self, time_us: int, limit_us: int | None) -> str:
        close = limit_us is not None and abs(time_us - limit_us) <= self.uncertainty_us
        if close and self.uncertainty_us:
            return (
                f", which is within the measuring uncertainty ({seconds(self.uncertainty_us)}) of the limit"
            )
        if limit_us is not None and 0 < time_us - limit_us <= self.uncertainty_us + self.slack_us:
            return f", which the operator's {seconds(self.slack_us)} may account for"
        return ""

    def _measure(self, time_us: int) -> None:
        self.result.delay_us = max(0, time_us - self._origin.time_us)

    def _found(self, words: str, at: Moment, seen: Observation | None) -> None:
        """What the check names has happened, inside its window."""
        words = f"{words} {self._after(at.time_us)}"
        doubt = self._doubt(at.time_us, self.end_us) if seen else ""
        if self.check.kind is not CheckKind.EXPECT:
            if seen and at.time_us < self.opening.time_us + self.slack_us and self.slack_us:
                doubt = ", which may have been before the operator acted"
            self._decide(Verdict.INCONCLUSIVE if doubt else Verdict.FAIL, words + doubt, at, seen)
            return
        self._measure(at.time_us)
        earliest_us = None if self._earliest_us is None else self._origin.time_us + self._earliest_us
        if doubt := doubt or self._doubt(at.time_us, earliest_us):
            self._decide(Verdict.INCONCLUSIVE, words + doubt, at, seen)
        elif earliest_us is not None and at.time_us < earliest_us:
            self._decide(Verdict.FAIL, f"{words}, which is too early", at, seen)
        else:
            self.met, self.met_by_device = True, bool(seen and seen.from_device)
            self._decide(Verdict.PASS, words, at, seen)

    def _judge_state(self, pattern: StatePattern, state: State, at: Moment, seen: Observation | None) -> None:
        start = self._timeline.start_state
        try:
            holds = pattern.holds(state, start)
        except UnobservedError as error:
            self._near_miss = f"no interface has shown `{error}`"
            if self.check.kind is not CheckKind.EXPECT:
                self._decide(Verdict.INCONCLUSIVE, self._near_miss, at)
            return
        self._near_miss = ""
        if holds != (self.check.kind is CheckKind.HOLD):
            self._found(pattern.observed(state, start), at, seen)
        if self.met and at == self.opening and self._held_before(pattern):
            self.remark = "already held before its stimulus, so it shows no response of the device"
            self.result.observed += ", as before the stimulus"

    def _held_before(self, pattern: StatePattern) -> bool:
        timeline = self._timeline
        before = timeline.state_before(min(self._stimulus, self.opening)) if self._stimulus else None
        try:
            return before is not None and pattern.holds(before, timeline.start_state)
        except UnobservedError:
            return False

    def _inside(self, seen: Observation) -> bool:
        if self.check.blocks and not (self.blocks or seen.from_device):
            # The case has gone on, and the window is open only for what the device sent before that.
            return False
        expiry_us = self.expiry_us
        return expiry_us is None or seen.time_us <= expiry_us

    def offer(self, seen: Observation) -> None:
        """Gives it the observation at its cursor."""
        pattern, at = self.check.pattern, Moment(seen.time_us, self.cursor)
        if isinstance(pattern, StatePattern):
            if seen.after is not seen.before and self._inside(seen):
                self._judge_state(pattern, seen.after, at, seen)
            return
        if not seen.from_device:
            return
        expects = self.check.kind is CheckKind.EXPECT
        captured = dict(self._timeline.captured)
        # The output that set a mark is not forbidden by a window that opens at that mark.
        at_opening = Moment(seen.time_us, self.cursor) == self.opening
        parts = pattern.match(seen, captured, seen.claimed if expects or at_opening else ())
        if parts is not None and self._inside(seen):
            self._found(pattern.describe(seen), at, seen)
            if expects:
                seen.claimed |= parts
                self._timeline.captured = captured

    def note_difference(self, seen: Observation) -> None:
        """Called once every open check has been offered the observation."""
        pattern = self.check.pattern
        if not (
            isinstance(pattern, EventPattern) and self.check.kind is CheckKind.EXPECT and seen.from_device
        ):
            return
        if pattern.resembles(seen) and self._inside(seen):
            words = f"{pattern.describe(seen)} {self._after(seen.time_us)}"
            wrong = self.check.strict is None and pattern.contradicts(seen)
            if self.check.strict or (wrong and pattern.strict):
                self._decide(Verdict.FAIL, words, Moment(seen.time_us, self.cursor), seen)
            elif wrong and self.check.optional:
                self._wrong = self._wrong or (words, seen)
            self._near_miss = f"; the nearest was {words}"

    def expire(self, end: Moment) -> None:
        """The window has ended and nothing has decided the check."""
        pattern, timeline = self.check.pattern, self._timeline
        if self.check.kind is not CheckKind.EXPECT:
            lasted = seconds(end.time_us - self.opening.time_us)
            if end.time_us < self.opening.time_us:
                self._decide(Verdict.INCONCLUSIVE, "its window had ended before it opened", end)
            elif isinstance(pattern, StatePattern):
                observed = pattern.observed(timeline.state_at(end), timeline.start_state)
                self._decide(
                    Verdict.PASS, observed + f" for {lasted}" * (end.time_us > self.opening.time_us), end
                )
            else:
                self._decide(Verdict.PASS, f"none in {lasted}", end)
        elif self._wrong:
            self._decide(Verdict.FAIL, self._wrong[0], end, self._wrong[1])
        elif self.check.optional:
            self._decide(Verdict.PASS, "none, and it is optional", end)
        elif isinstance(pattern, StatePattern) and self._near_miss:
            self._decide(Verdict.INCONCLUSIVE, self._near_miss, end)
        else:
            self.timed_out = True
            observed = f"nothing by {seconds(end.time_us)}{self._near_miss}"
            if isinstance(pattern, StatePattern):
                state = pattern.observed(timeline.state_at(end), timeline.start_state)
                observed = f"{state} at {seconds(end.time_us)}"
            self._decide(Verdict.FAIL, observed, end)

    def came_late(self, seen: Observation) -> bool:
        """After a time-out, tells whether this is the missing output, and says so in the result."""
        pattern, timeline = self.check.pattern, self._timeline
        if isinstance(pattern, StatePattern):
            if not pattern.holds(seen.after, timeline.start_state):
                return False
            words = pattern.observed(seen.after, timeline.start_state)
        elif pattern.match(seen, dict(timeline.captured), seen.claimed) is None:
            return False
        else:
            words = pattern.describe(seen)
        self._measure(seen.time_us)
        self.result.observed, self.result.record = (
            f"{words} {self._after(seen.time_us)}, which is too late",
            seen.number,
        )
        return True
