"""A check of an output: a message, a record, a connection's opening or closing, or a change on the DMI."""

from __future__ import annotations

from dataclasses import replace

from etcslab.cases.display_objects import UnobservedError
from etcslab.cases.patterns import DisplayChange, EventPattern, MessagePattern, record_in
from etcslab.cases.plan import CheckKind
from etcslab.cases.scope import REFERENCE_TIME
from etcslab.cases.templates import CURRENT_STATE
from etcslab.cases.verdicts import Verdict
from etcslab.observation.observation import Observation
from etcslab.observation.signals import State, is_left_out
from etcslab.orchestrator.execution.records import LIMIT_US, REACTION_US, RESOLUTION_US
from etcslab.orchestrator.execution.timeline import Moment
from etcslab.orchestrator.execution.watch import Watch
from labcore.events.train import JuridicalRecord
from labcore.files.quantities import seconds

_UNTIED = "nothing ties the clock of the juridical records to the lab's"


class OutputWatch(Watch):
    _pattern: EventPattern
    _near_miss = ""
    _wrong: tuple[str, Observation] | None = None
    """The output that came in place of an optional one."""

    def _begin(self) -> None:
        assert isinstance(self.check.pattern, EventPattern)
        self._pattern = self.check.pattern
        self._dates_records = bool(self._records.latency_us and record_in(self._pattern))
        self._mind_objects(self._timeline.state_at(self.opening))

    @property
    def awaits_records(self) -> bool:
        return self._dates_records

    def _decide(self, verdict: Verdict, observed: str, at: Moment, seen: Observation | None = None) -> None:
        super()._decide(verdict, observed, at, seen)
        if isinstance(self._pattern, MessagePattern) and "<" in self.result.expected:
            # These two are set anew for each message.
            captured = self._timeline.captured.items()
            lasting = {name: value for name, value in captured if name not in (CURRENT_STATE, REFERENCE_TIME)}
            self.result.expected = self._pattern.words_with(lasting)

    def _is_in_time(self, seen: Observation) -> bool:
        if not self._dates_records:
            return super()._is_in_time(seen)
        last_us, time_us = self.last_us, self._records.occurrence(seen).time_us
        early = time_us + RESOLUTION_US * (self.check.kind is CheckKind.EXPECT) < self.opening.time_us
        return not early and (last_us is None or time_us <= last_us)

    def _mind_objects(self, state: State) -> None:
        if isinstance(self.check.pattern, DisplayChange) and is_left_out(state, "objects"):
            self._gap = str(UnobservedError("objects"))

    def _is_at_an_edge(self, seen: Observation) -> bool:
        """Whether a record's time is too vague to tell on which side of the opening or the end it lies."""
        time_us, earliest_us, _ = self._records.occurrence(seen)
        edges_us = (self.opening.time_us - 1, self.end_us)
        return any(each is not None and earliest_us <= each < time_us for each in edges_us)

    def _take_record(self, words: str, seen: Observation) -> None:
        """Takes a matching juridical record, which counts at the time of its event."""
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
        pattern, at = self._pattern, Moment(seen.time_us, self.cursor)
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
            if (cause := pattern.unobserved(seen)) and self._inside(seen):
                self._gap = cause
            return
        if self._dates_records:
            self._take_record(pattern.describe(seen), seen)
        elif self._inside(seen):
            self._found(pattern.describe(seen), at, seen)
        if expects and self.decided_at:
            seen.claimed |= parts
            self._timeline.captured = captured

    def note_difference(self, seen: Observation) -> None:
        pattern = self._pattern
        if self.check.kind is not CheckKind.EXPECT or not seen.from_device:
            return
        if pattern.resembles(seen) and self._inside(seen) and not self.check.skipped:
            if pattern.unobserved(seen):
                return
            words = f"{pattern.describe(seen)} {self._after(seen.time_us)}"
            fresh = replace(seen, repeated=seen.repeated | self._timeline.outdated(seen, self.opening))
            wrong = self.check.strict is None and pattern.contradicts(seen)
            if self.check.strict or (wrong and pattern.strict and pattern.contradicts(fresh)):
                self._decide(Verdict.FAIL, words, Moment(seen.time_us, self.cursor), seen)
            elif wrong and self.check.optional:
                self._wrong = self._wrong or (words, seen)
            self._near_miss = f"; the nearest was {words}"

    def _blindness(self, end: Moment) -> str:
        if self._gap or not self._dates_records:
            return self._gap
        # A record that is owed is missing or too late either way, unless the lab itself stopped it.
        return self._records.cut_off(self.opening.time_us, end.time_us) or (
            "" if self.check.kind is CheckKind.EXPECT else self._records.overdue(self.uncertainty_us)
        )

    def _silence(self, end: Moment) -> str:
        if self.check.kind is CheckKind.EXPECT:
            return f"nothing by {seconds(end.time_us)}{self._near_miss}"
        return f"none in {seconds(end.time_us - self.opening.time_us)}"

    def _judge_silence(self, end: Moment) -> None:
        if self._wrong:
            self._decide(Verdict.FAIL, self._wrong[0], end, self._wrong[1])
        else:
            super()._judge_silence(end)

    def _awaited(self, seen: Observation) -> str:
        found = self._pattern.match(seen, dict(self._timeline.captured), seen.claimed) is not None
        return self._pattern.describe(seen) if found else ""
