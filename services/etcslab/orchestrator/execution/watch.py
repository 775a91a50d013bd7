"""One check while its window is open: its times and its verdict. Subclasses say what it looks for."""

from __future__ import annotations

from etcslab.cases.patterns import EventPattern
from etcslab.cases.plan import Check, CheckKind
from etcslab.cases.verdicts import Verdict
from etcslab.observation.observation import Observation
from etcslab.orchestrator.execution.timeline import Moment, Timeline
from etcslab.results.record import CheckResult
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
        self.unknown: tuple[str, ...] = ()
        """The signals for want of which it could not tell, when it last looked."""
        self.has_ended = False
        """The window is over, and the check only waits for the records of that time."""
        self._records = timeline.records
        self._closed_us: int | None = None
        self._gap = ""
        """Why it may have missed what it looks for."""
        self._compared_us: list[tuple[int, int | None]] = []
        """Each time that was compared with a limit, and that limit."""
        self._stimulus = timeline.stimulus
        self._earliest_us = timeline.duration_us(check.not_before, origin) if check.not_before else None
        self.limit_us = timeline.duration_us(check.within, origin) if check.within else None
        if check.kind is CheckKind.EXPECT and check.within:
            result.limit_us, result.declared = self.limit_us, "+".join(check.within.delays)
        for named in check.until.limits if check.until else ():
            place_m = timeline.places.place_mm(named, origin.time_us) / 1000
            result.window += f", with {named} at {place_m:.0f} m"
        self._begin()

    def _begin(self) -> None:
        """Takes in the state at the opening."""

    @property
    def end_us(self) -> int | None:
        if self._closed_us is not None:
            return self._closed_us
        if self.check.until:
            return self._timeline.time_us(self.check.until, self._origin)
        return None if self.limit_us is None else self._origin.time_us + self.limit_us

    @property
    def awaits_records(self) -> bool:
        return False

    @property
    def expiry_us(self) -> int | None:
        """When silence becomes evidence."""
        last_us = self.last_us
        return last_us + self._records.latency_us if last_us is not None and self.awaits_records else last_us

    @property
    def last_us(self) -> int | None:
        """The last time at which something may be inside the window."""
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
        if self.check.until and self.check.until.limits:
            return f"at {seconds(time_us)} and {self._timeline.position_mm(time_us) / 1000:.0f} m"
        if delay_us == 0:
            return f"at {seconds(time_us)}"
        order = "after" if delay_us > 0 else "before"
        return f"at {seconds(time_us)}, {seconds(abs(delay_us))} {order} the step"

    def moved_limit(self) -> str:
        """What may have moved the limit that ends the window, before the check was decided."""
        if not (self.check.until and self.check.until.limits and self.decided_at):
            return ""
        return self._timeline.places.change(self._origin.time_us, self.decided_at.time_us)

    def _decide(self, verdict: Verdict, observed: str, at: Moment, seen: Observation | None = None) -> None:
        self.decided_at, self.result.decided_us = at, at.time_us
        self.result.verdict, self.result.observed = verdict, observed
        self.result.record = seen.number if seen else None

    def put_in_doubt(self, doubt: str) -> None:
        self.result.verdict, self.timed_out = Verdict.INCONCLUSIVE, False
        self.result.observed += doubt

    def reconsider(self, uncertainty_us: int) -> None:
        """Looks again at a decided check, now that the lab knows more of its own delays."""
        self.uncertainty_us = max(self.uncertainty_us, uncertainty_us)
        for time_us, limit_us in list(self._compared_us):
            if self.result.verdict is not Verdict.INCONCLUSIVE and (doubt := self._doubt(time_us, limit_us)):
                self.put_in_doubt(doubt)

    def _doubt(self, time_us: int, limit_us: int | None) -> str:
        self._compared_us.append((time_us, limit_us))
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
        """Decides the check, since what it names has happened inside its window."""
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

    def _inside(self, seen: Observation) -> bool:
        if self.check.blocks and not (self.blocks or seen.from_device):
            # The case has gone on, and the window is open only for what the device sent before that.
            return False
        prohibits = self.check.kind is not CheckKind.EXPECT and self.check.until and seen.from_device
        if prohibits and seen.time_us == self.end_us and self._timeline.follows_input_at_once(self.cursor):
            return False  # The input that ends a prohibition may be answered in no time.
        return self._is_in_time(seen)

    def _is_in_time(self, seen: Observation) -> bool:
        last_us = self.last_us
        return last_us is None or seen.time_us <= last_us

    def offer(self, seen: Observation) -> None:
        """Gives it the observation at its cursor."""

    def note_difference(self, seen: Observation) -> None:
        """Notes how an observation differs from the expected one, after every open check has been
        offered it.
        """

    def skip(self, cause: str, at: Moment) -> None:
        """Ends the check with no verdict."""
        self.decided_at, self.remark = at, f"was not checked: {cause}"
        self.result.verdict, self.result.observed = None, f"not checked: {cause}"
        self.result.decided_us = at.time_us

    def close(self, end: Moment) -> None:
        """Ends a window that has no end of its own."""
        if not self.awaits_records:
            self.expire(end)
        elif self.end_us is None:
            self._closed_us = end.time_us

    def _blindness(self, end: Moment) -> str:
        """Why it means nothing that the window passed in silence, if so."""
        return self._gap

    def _silence(self, end: Moment) -> str:
        """Describes a window in which nothing decided the check."""
        return ""

    def expire(self, end: Moment) -> None:
        """Decides the check at the end of its window, if nothing has yet."""
        if self.check.skipped:
            self.skip(self.check.skipped, end)
        elif not self.decided_at:
            self._judge_silence(end)

    def _judge_silence(self, end: Moment) -> None:
        if self.check.optional:
            self._decide(Verdict.PASS, "none, and it is optional", end)
        elif cause := self._blindness(end):
            self._decide(Verdict.INCONCLUSIVE, cause, end)
        elif self.check.kind is CheckKind.EXPECT:
            self.timed_out = True
            self._decide(Verdict.FAIL, self._silence(end), end)
        elif end.time_us < self.opening.time_us:
            self._decide(Verdict.INCONCLUSIVE, "its window had ended before it opened", end)
        else:
            self._decide(Verdict.PASS, self._silence(end), end)

    def _awaited(self, seen: Observation) -> str:
        """The observation in words, if it is what the check looked for."""
        return ""

    def came_late(self, seen: Observation) -> bool:
        """After a time-out, tells whether this is the missing output, and says so in the result."""
        if words := self._awaited(seen):
            self._measure(seen.time_us)
            self.result.observed = f"{words} {self._after(seen.time_us)}, which is too late"
            self.result.record = seen.number
        return bool(words)
