"""One check while its window is open."""

from __future__ import annotations

from dataclasses import replace

from etcslab.orchestrator.cases.patterns import DisplayChange, EventPattern, record_in
from etcslab.orchestrator.cases.plan import Check, CheckKind
from etcslab.orchestrator.cases.states import StatePattern, UnobservedError
from etcslab.orchestrator.execution.records import LIMIT_US, REACTION_US, RESOLUTION_US
from etcslab.orchestrator.execution.timeline import Moment, Timeline
from etcslab.orchestrator.observation import Observation
from etcslab.orchestrator.results import CheckResult, Verdict
from etcslab.orchestrator.signals import RECORDED, State, is_left_out
from labcore.events.train import JuridicalRecord
from labcore.files.quantities import seconds

_UNTIED = "nothing ties the clock of the juridical records to the lab's"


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
        """Its window is over, and it only waits for the records of that time."""
        self._records = timeline.records
        self._dates_records = bool(self._records.latency_us and record_in(check.pattern))
        self._behind: Moment | None = None
        """From here on, it needs a mode or a level that only late records can tell."""
        self._closed_us: int | None = None
        self._gap = ""
        """Why it may have missed what it looks for."""
        self._compared_us: list[tuple[int, int | None]] = []
        """Each time that was compared with a limit, and that limit."""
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
        self._mind_objects(timeline.state_at(opening))

    @property
    def end_us(self) -> int | None:
        if self._closed_us is not None:
            return self._closed_us
        if self.check.until:
            return self._timeline.time_us(self.check.until, self._origin)
        return None if self.limit_us is None else self._origin.time_us + self.limit_us

    @property
    def awaits_records(self) -> bool:
        return self._dates_records or self._behind is not None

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
        if delay_us == 0:
            return f"at {seconds(time_us)}"
        order = "after" if delay_us > 0 else "before"
        return f"at {seconds(time_us)}, {seconds(abs(delay_us))} {order} the step"

    def _decide(self, verdict: Verdict, observed: str, at: Moment, seen: Observation | None = None) -> None:
        self.decided_at = at
        self.result.verdict, self.result.observed = verdict, observed
        self.result.record = seen.number if seen else None

    def put_in_doubt(self, doubt: str) -> None:
        self.result.verdict, self.timed_out = Verdict.INCONCLUSIVE, False
        self.result.observed += doubt

    def reconsider(self, uncertainty_us: int) -> None:
        """It is decided, and the lab now knows more of its own delays."""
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
        """Is given each state as the interfaces show it at the time."""
        try:
            self._weigh_state(pattern, state, self._timeline.start_state, at, seen)
        except UnobservedError as error:
            if self._records.latency_us and RECORDED.keys() & error.args:
                self._behind = self._behind or at
            else:
                self._miss(error, state, at)

    def _weigh_state(
        self, pattern: StatePattern, state: State, start: State, at: Moment, seen: Observation | None
    ) -> None:
        holds, self.unknown = pattern.holds(state, start), ()
        if holds != (self.check.kind is CheckKind.HOLD):
            self._found(pattern.observed(state, start), at, seen)
        if self.met and at == self.opening and self._held_before(pattern):
            self.remark = "already held before its stimulus, so it shows no response of the device"
            self.result.observed += ", as before the stimulus"

    def _miss(self, error: UnobservedError, state: State, at: Moment) -> None:
        self.unknown = error.args
        if self.check.kind is not CheckKind.EXPECT:
            self._decide(Verdict.INCONCLUSIVE, str(error), at)
        elif not state.get("starting"):
            self._gap = f"that for a part of the window {error}"

    def _completed(self, state: State, at: Moment) -> State:
        return self._records.completed(state, at.time_us) if self._behind else state

    def _start_state(self) -> State:
        return self._completed(self._timeline.start_state, self._timeline.start)

    def _review(self, pattern: StatePattern, until_us: int) -> None:
        """Looks again at the time for which the records have now come."""
        assert self._behind
        start = self._start_state()
        for at, state, seen in self._timeline.recorded_states(self._behind, until_us):
            try:
                self._weigh_state(pattern, state, start, at, seen)
            except UnobservedError as error:
                self._miss(error, state, at)
            if self.decided_at:
                return

    def _surely_holds(self, pattern: StatePattern, state: State) -> bool:
        try:
            return pattern.holds(state, self._timeline.start_state)
        except UnobservedError:
            return False

    def _held_before(self, pattern: StatePattern) -> bool:
        if not self._stimulus:
            return False
        moment = min(self._stimulus, self.opening)
        return self._surely_holds(pattern, self._completed(self._timeline.state_before(moment), moment))

    def _inside(self, seen: Observation) -> bool:
        if self.check.blocks and not (self.blocks or seen.from_device):
            # The case has gone on, and the window is open only for what the device sent before that.
            return False
        prohibits = self.check.kind is not CheckKind.EXPECT and self.check.until and seen.from_device
        if prohibits and seen.time_us == self.end_us and self._timeline.follows_input_at_once(self.cursor):
            return False  # The input that ends a prohibition may be answered in no time.
        last_us, time_us = self.last_us, seen.time_us
        if self._dates_records:
            time_us = self._records.occurrence(seen).time_us
            if time_us + RESOLUTION_US * (self.check.kind is CheckKind.EXPECT) < self.opening.time_us:
                return False
        return last_us is None or time_us <= last_us

    def _mind_objects(self, state: State) -> None:
        if isinstance(self.check.pattern, DisplayChange) and is_left_out(state, "objects"):
            self._gap = str(UnobservedError("objects"))

    def _is_at_an_edge(self, seen: Observation) -> bool:
        """Whether a record's time is too vague to tell on which side of the opening or the end it lies."""
        time_us, earliest_us, _ = self._records.occurrence(seen)
        edges_us = (self.opening.time_us - 1, self.end_us)
        return any(each is not None and earliest_us <= each < time_us for each in edges_us)

    def _take_record(self, words: str, seen: Observation) -> None:
        """It matches, and counts at the time of its event."""
        time_us, _, age_us = self._records.occurrence(seen)
        expects, end_us = self.check.kind is CheckKind.EXPECT, self.end_us
        if self._is_at_an_edge(seen):
            self._gap = f"{words}, which came at {seconds(seen.time_us)}, but {_UNTIED}"
            return
        if not self._inside(seen):
            if expects and end_us is not None and 0 < time_us - end_us <= RESOLUTION_US + self.uncertainty_us:
                self._gap = f"{words} {self._after(time_us)}, a stamp's resolution from the limit"
            return
        at, excess_us = self._timeline.at(max(time_us, self.opening.time_us)), age_us - LIMIT_US
        if expects and excess_us >= 0:
            verdict = Verdict.FAIL if excess_us > REACTION_US + self.uncertainty_us else Verdict.INCONCLUSIVE
            late = f"which came {seconds(age_us)} after its stamp; SUBSET-027 §4.1.1.4 allows less than 5 s"
            self._decide(verdict, f"{words}, {late}", at, seen)
        else:
            self._found(words, max(at, self.opening), seen)

    def offer(self, seen: Observation) -> None:
        """Gives it the observation at its cursor."""
        pattern, at = self.check.pattern, Moment(seen.time_us, self.cursor)
        if isinstance(pattern, StatePattern):
            if seen.after is not seen.before and self._inside(seen):
                self._judge_state(pattern, seen.after, at, seen)
            if self._behind and isinstance(seen.event, JuridicalRecord) and not self.decided_at:
                told_us, last_us = self._records.until_us, self.last_us
                self._review(pattern, told_us if last_us is None else min(told_us, last_us))
            return
        if not seen.from_device or self.check.skipped:
            return
        if isinstance(pattern, DisplayChange) and self._inside(seen):
            self._mind_objects(seen.after)
        expects = self.check.kind is CheckKind.EXPECT
        captured = dict(self._timeline.captured)
        # The output that set a mark is not forbidden by a window that opens at that mark.
        at_opening = Moment(seen.time_us, self.cursor) == self.opening
        if self._dates_records and seen.claimed and isinstance(seen.event, JuridicalRecord):
            at_opening = self._records.occurrence(seen).time_us <= self.opening.time_us + RESOLUTION_US
        parts = pattern.match(seen, captured, seen.claimed if expects or at_opening else ())
        if parts is None:
            return
        if self._dates_records:
            self._take_record(pattern.describe(seen), seen)
        elif self._inside(seen):
            self._found(pattern.describe(seen), at, seen)
        if expects and self.decided_at:
            seen.claimed |= parts
            self._timeline.captured = captured

    def note_difference(self, seen: Observation) -> None:
        """Called once every open check has been offered the observation."""
        pattern = self.check.pattern
        if not (
            isinstance(pattern, EventPattern) and self.check.kind is CheckKind.EXPECT and seen.from_device
        ):
            return
        if pattern.resembles(seen) and self._inside(seen) and not self.check.skipped:
            words = f"{pattern.describe(seen)} {self._after(seen.time_us)}"
            fresh = replace(seen, repeated=seen.repeated | self._timeline.outdated(seen, self.opening))
            wrong = self.check.strict is None and pattern.contradicts(fresh)
            if self.check.strict or (wrong and pattern.strict):
                self._decide(Verdict.FAIL, words, Moment(seen.time_us, self.cursor), seen)
            elif wrong and self.check.optional:
                self._wrong = self._wrong or (words, seen)
            self._near_miss = f"; the nearest was {words}"

    def skip(self, cause: str, at: Moment) -> None:
        """It ends with no verdict."""
        self.decided_at, self.remark = at, f"was not checked: {cause}"
        self.result.verdict, self.result.observed = None, f"not checked: {cause}"

    def close(self, end: Moment) -> None:
        """Ends a window that has no end of its own."""
        if not self.awaits_records:
            self.expire(end)
        elif self.end_us is None:
            self._closed_us = end.time_us

    def _blindness(self, end: Moment) -> str:
        """Why it means nothing that the window passed in silence, if so."""
        if self.unknown:
            return str(UnobservedError(*self.unknown))
        if self._gap or not self.awaits_records:
            return self._gap
        since_us = (self._behind or self.opening).time_us
        is_owed = self._dates_records and self.check.kind is CheckKind.EXPECT
        # A record that is owed is missing or too late either way, unless the lab itself stopped it.
        return self._records.cut_off(since_us, end.time_us) or (
            "" if is_owed else self._records.overdue(self.uncertainty_us)
        )

    def _observed(self, pattern: StatePattern, end: Moment) -> str:
        return pattern.observed(self._completed(self._timeline.state_at(end), end), self._start_state())

    def expire(self, end: Moment) -> None:
        """The window has ended and nothing has decided the check."""
        pattern = self.check.pattern
        if isinstance(pattern, StatePattern) and self._behind:
            self._review(pattern, end.time_us)
        if self.check.skipped:
            self.skip(self.check.skipped, end)
        elif not self.decided_at:
            self._judge_silence(end)

    def _judge_silence(self, end: Moment) -> None:
        pattern = self.check.pattern
        if not (self._wrong or self.check.optional) and (cause := self._blindness(end)):
            self._decide(Verdict.INCONCLUSIVE, cause, end)
        elif self.check.kind is not CheckKind.EXPECT:
            lasted = seconds(end.time_us - self.opening.time_us)
            if end.time_us < self.opening.time_us:
                self._decide(Verdict.INCONCLUSIVE, "its window had ended before it opened", end)
            elif isinstance(pattern, StatePattern):
                observed = self._observed(pattern, end)
                self._decide(
                    Verdict.PASS, observed + f" for {lasted}" * (end.time_us > self.opening.time_us), end
                )
            else:
                self._decide(Verdict.PASS, f"none in {lasted}", end)
        elif self._wrong:
            self._decide(Verdict.FAIL, self._wrong[0], end, self._wrong[1])
        elif self.check.optional:
            self._decide(Verdict.PASS, "none, and it is optional", end)
        else:
            self.timed_out = True
            observed = f"nothing by {seconds(end.time_us)}{self._near_miss}"
            if isinstance(pattern, StatePattern):
                observed = f"{self._observed(pattern, end)} at {seconds(end.time_us)}"
            self._decide(Verdict.FAIL, observed, end)

    def came_late(self, seen: Observation) -> bool:
        """After a time-out, tells whether this is the missing output, and says so in the result."""
        pattern, timeline = self.check.pattern, self._timeline
        if isinstance(pattern, StatePattern):
            if not self._surely_holds(pattern, seen.after):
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
