"""A check of a state."""

from __future__ import annotations

from etcslab.cases.display_objects import UnobservedError
from etcslab.cases.plan import CheckKind
from etcslab.cases.states import StatePattern
from etcslab.cases.verdicts import Verdict
from etcslab.observation.observation import Observation
from etcslab.observation.signals import IN_EVERY_RECORD, RECORDED, State
from etcslab.orchestrator.execution.timeline import Moment
from etcslab.orchestrator.execution.watch import Watch
from labcore.events.train import JuridicalRecord
from labcore.files.quantities import seconds


class StateWatch(Watch):
    _pattern: StatePattern
    _behind: Moment | None = None
    """The moment from which the check needs something that only late records can tell."""

    def _begin(self) -> None:
        assert isinstance(self.check.pattern, StatePattern)
        self._pattern = self.check.pattern
        self._judge_state(self._timeline.state_at(self.opening), self.opening, None)
        if self.met and self.check.until and (end_us := self.end_us) is not None:
            self._doubt_if_over(end_us)

    def _doubt_if_over(self, end_us: int) -> None:
        """A state that is found after its deadline must have been there at the deadline too."""
        if end_us < self.opening.time_us:
            end = self._timeline.just_after(end_us)
            if not self._surely_holds(self._timeline.state_before(end)):
                self.met = False
                self.put_in_doubt(f", but its window had ended at {seconds(end_us)}, before it opened")

    @property
    def awaits_records(self) -> bool:
        return self._behind is not None

    def _judge_state(self, state: State, at: Moment, seen: Observation | None) -> None:
        """Judges one state, as the interfaces show it at that time."""
        try:
            self._weigh_state(state, self._timeline.start_state, at, seen)
        except UnobservedError as error:
            if self._records.latency_us and RECORDED.keys() & error.args:
                self._behind = self._behind or at
            else:
                self._miss(error, state, at)

    def _weigh_state(self, state: State, start: State, at: Moment, seen: Observation | None) -> None:
        holds, self.unknown = self._pattern.holds(state, start), ()
        if holds != (self.check.kind is CheckKind.HOLD):
            self._found(self._pattern.observed(state, start), at, seen)
        if self.met and at == self.opening and self._held_before():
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

    def _review(self, until_us: int) -> None:
        """Looks again at the time for which the records have now come."""
        assert self._behind
        start = self._start_state()
        of_mode = self._pattern.conditions.keys().isdisjoint(RECORDED.keys() - IN_EVERY_RECORD.keys())
        for at, state, seen in self._timeline.recorded_states(self._behind, until_us, of_mode=of_mode):
            try:
                self._weigh_state(state, start, at, seen)
            except UnobservedError as error:
                self._miss(error, state, at)
            if self.decided_at:
                return

    def _surely_holds(self, state: State) -> bool:
        try:
            return self._pattern.holds(state, self._timeline.start_state)
        except UnobservedError:
            return False

    def _held_before(self) -> bool:
        if not self._stimulus:
            return False
        moment = min(self._stimulus, self.opening)
        return self._surely_holds(self._completed(self._timeline.state_before(moment), moment))

    def offer(self, seen: Observation) -> None:
        if seen.after is not seen.before and self._inside(seen):
            self._judge_state(seen.after, Moment(seen.time_us, self.cursor), seen)
        if self._behind and isinstance(seen.event, JuridicalRecord) and not self.decided_at:
            told_us, last_us = self._records.until_us, self.last_us
            self._review(told_us if last_us is None else min(told_us, last_us))

    def expire(self, end: Moment) -> None:
        if self._behind:
            self._review(end.time_us)
        super().expire(end)

    def _blindness(self, end: Moment) -> str:
        if self.unknown:
            return str(UnobservedError(*self.unknown))
        if self._gap or not self._behind:
            return self._gap
        cut_off = self._records.cut_off(self._behind.time_us, end.time_us)
        return cut_off or self._records.overdue(self.uncertainty_us)

    def _silence(self, end: Moment) -> str:
        observed = self._pattern.observed(
            self._completed(self._timeline.state_at(end), end), self._start_state()
        )
        if self.check.kind is CheckKind.EXPECT:
            return f"{observed} at {seconds(end.time_us)}"
        lasted_us = end.time_us - self.opening.time_us
        return f"{observed} for {seconds(lasted_us)}" if lasted_us else observed

    def _awaited(self, seen: Observation) -> str:
        holds = self._surely_holds(seen.after)
        return self._pattern.observed(seen.after, self._timeline.start_state) if holds else ""
