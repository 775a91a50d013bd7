"""Holds the open checks, and ends the execution at the first that does not pass."""

from __future__ import annotations

from collections import Counter

from ertms.stm.connections import Party
from etcslab.cases.display_objects import UnobservedError
from etcslab.cases.patterns import EventPattern
from etcslab.cases.plan import CheckKind, Step
from etcslab.cases.verdicts import Phase, Verdict
from etcslab.observation.signals import is_left_out
from etcslab.orchestrator.execution.evidence import is_evidence
from etcslab.orchestrator.execution.timeline import Moment, Timeline
from etcslab.orchestrator.execution.watch import Watch
from labcore.emulation.emulator import earliest
from labcore.files.quantities import seconds

_VERBS = {CheckKind.EXPECT: "expected", CheckKind.FORBID: "forbidden was", CheckKind.HOLD: "required"}
_HEADINGS = {Phase.START: "starting conditions", Phase.END: "end conditions"}
_DISPENSABLE = {"train_data", "offers"}
"""The signals that no DMI need show. Where they are only a circumstance of a case, they may stay unknown."""


def _heading(step: Step) -> str:
    return _HEADINGS.get(step.phase, step.label if step.phase is Phase.SETUP else f"step {step.label}")


class Stop(Exception):  # noqa: N818
    """Ends an execution that cannot pass any more."""

    def __init__(self, verdict: Verdict, step: Step, cause: str | Watch, clause: str = "") -> None:
        self.step = step
        self.cause = cause
        self._clause = clause
        self.verdict = Verdict.INCONCLUSIVE if step.preparatory and verdict is Verdict.FAIL else verdict
        self._excuse = ""

    def excuse(self, circumstance: str) -> None:
        """Makes the verdict inconclusive, if there is a circumstance for which the device is not to blame."""
        if circumstance:
            self.verdict, self._excuse = Verdict.INCONCLUSIVE, f"; before that, {circumstance}"

    @property
    def label(self) -> str:
        """The label of the stop's row in the result."""
        return self.step.label

    @property
    def _place(self) -> str:
        return _heading(self.step) + (f' "{self.step.purpose}"' if self.step.purpose else "")

    @property
    def reason(self) -> str:
        step, cause, clause = self.step, self.cause, self._clause
        if isinstance(cause, Watch):
            result, clause = cause.result, cause.result.clause
            window = f" {result.window}" if result.window else ""
            if cause.check.within and cause.check.within.marks and cause.limit_us is not None:
                window += f" ({seconds(cause.limit_us)})"
            cause = f"{_VERBS[cause.check.kind]} {result.expected}{window}; observed {result.observed}"
        prefix = "the starting conditions were not reached: " if step.phase is Phase.SETUP else ""
        return f"{prefix}{self._place}{f' ({clause})' if clause else ''}: {cause}{self._excuse}"


def _precedence(watch: Watch) -> tuple[bool, int]:
    """An expectation that any output meets must not take the one that another needs."""
    pattern = watch.check.pattern
    return watch.check.optional, -pattern.detail if isinstance(pattern, EventPattern) else 0


class Judge:
    def __init__(self, timeline: Timeline, side: Party) -> None:
        self._timeline = timeline
        self._side = side
        self.has_evidence = False
        self.remarks: list[str] = []
        self._open: dict[Watch, Step] = {}
        self._unmet_marks: Counter[str] = Counter()
        self._mark_moments: dict[str, Moment] = {}
        self.reached = Moment(0, 0)
        """How far the case has come: the latest input, or the latest decision that steps wait for."""

    @property
    def blocked(self) -> bool:
        return any(watch.blocks for watch in self._open)

    @property
    def awaits_position(self) -> bool:
        """Whether a window ends at a place that the train is not yet known to reach."""
        return any(
            watch.end_us is None and watch.check.until and self._timeline.knows(watch.check.until)
            for watch in self._open
        )

    @property
    def expiry_us(self) -> int | None:
        return earliest(*[watch.expiry_us for watch in self._open])

    @property
    def has_running_window(self) -> bool:
        """Whether an open check has a window with an end that is still to come."""
        return any(watch.expiry_us is not None and not watch.has_ended for watch in self._open)

    @property
    def _ending(self) -> list[tuple[int, Watch]]:
        awaiting = (watch for watch in self._open if watch.awaits_records and not watch.has_ended)
        return [(last_us, watch) for watch in awaiting if (last_us := watch.last_us) is not None]

    @property
    def ending_us(self) -> int | None:
        """When the next window ends whose verdict must wait for records."""
        return (
            earliest(*[last_us for last_us, _ in self._ending]) if self._timeline.records.latency_us else None
        )

    def go_on(self, now_us: int) -> None:
        """Lets the next input go on while a verdict waits for late records, unless the input builds
        on them.
        """
        for last_us, watch in self._ending if self._timeline.records.latency_us else ():
            if last_us <= now_us:
                watch.has_ended = True
                leads_on = watch.check.kind is CheckKind.EXPECT and self._open[watch].preparatory
                if watch.blocks and not (leads_on or watch.check.marks):
                    watch.blocks = False
                    self.reach(self._timeline.just_after(watch.end_us or last_us))

    def keep_preparatory(self) -> None:
        """Forgets every check but those that lead to what is tested and only wait for records."""
        self._open = {
            watch: step for watch, step in self._open.items() if step.preparatory and watch.has_ended
        }

    def reach(self, moment: Moment) -> None:
        self.reached = max(self.reached, moment)

    def _dispense(self, watch: Watch, step: Step) -> None:
        if not (watch.unknown and _DISPENSABLE.issuperset(watch.unknown)):
            return
        is_in_vain = all(is_left_out(self._timeline.state, name) for name in watch.unknown)
        is_awaited = step.preparatory and watch.check.kind is CheckKind.EXPECT and is_in_vain
        if step.phase in _HEADINGS or is_awaited:
            watch.skip(str(UnobservedError(*watch.unknown)), watch.opening)

    def open(self, step: Step, watches: list[Watch]) -> None:
        for watch in sorted(watches, key=_precedence):
            self._open[watch] = step
            self._dispense(watch, step)
            self._unmet_marks.update(watch.check.marks)
        self.collect()
        self.catch_up()

    def catch_up(self) -> None:
        """Shows each open check what it has not seen, one observation at a time."""
        observations = self._timeline.observations
        while self._open and (index := min(watch.cursor for watch in self._open)) < len(observations):
            due = [watch for watch in self._open if watch.cursor == index]
            for watch in due:
                watch.offer(observations[index])
            for watch in due:
                if not watch.decided_at:
                    watch.note_difference(observations[index])
                watch.cursor += 1
            self.collect()

    def expire(self, confirmed_us: int) -> None:
        for watch in self._open:
            end_us, expiry_us = watch.end_us, watch.expiry_us
            if end_us is not None and expiry_us is not None and expiry_us <= confirmed_us:
                watch.expire(self._timeline.just_after(end_us))
        self.collect()

    def close(self, end: Moment) -> None:
        """Ends the windows that last to the end of the case."""
        for watch in self._open:
            watch.close(end)
        self.collect()

    def _weigh(self, watch: Watch, step: Step) -> None:
        self.has_evidence = self.has_evidence or is_evidence(watch, self._timeline, self._side)
        if remark := "had a window of no length" if watch.is_empty else watch.remark:
            self.remarks.append(f"In step {step.label}, `{watch.result.expected}` {remark}.")

    def collect(self) -> None:
        decided = [(watch, self._open.pop(watch)) for watch in list(self._open) if watch.decided_at]
        if not decided:
            return
        for verdict in (Verdict.FAIL, Verdict.INCONCLUSIVE):
            # A forbidden output says more than the expected one that it came in place of.
            for watch, step in sorted(decided, key=lambda each: each[0].check.kind is CheckKind.EXPECT):
                if watch.result.verdict is verdict:
                    raise Stop(verdict, step, watch)
        for watch, step in decided:
            assert watch.decided_at
            if watch.result.verdict is None:
                where = f"the {_HEADINGS[step.phase]}" if step.phase in _HEADINGS else _heading(step)
                self.remarks.append(f"In {where}, `{watch.result.expected}` {watch.remark}.")
            elif step.phase is Phase.STEPS and not step.preparatory:
                self._weigh(watch, step)
            if watch.check.blocks:
                self.reach(watch.decided_at)
            for key in watch.check.marks if watch.met else ():
                self._unmet_marks[key] -= 1
                self._mark_moments[key] = max(self._mark_moments.get(key, watch.decided_at), watch.decided_at)
                if not self._unmet_marks[key]:
                    self._timeline.marks[key] = self._mark_moments[key]
