"""What the operator is asked, and what an answer is worth."""

from __future__ import annotations

from etcslab.cases import plan
from etcslab.cases.patterns import DisplayChange
from etcslab.cases.plan import Check, CheckKind, Step
from etcslab.cases.readers import value_words
from etcslab.cases.verdicts import Phase, Verdict
from etcslab.orchestrator.bench.console import Prompt
from etcslab.orchestrator.execution.stimuli import driver_words
from etcslab.orchestrator.execution.timeline import Moment, Timeline
from etcslab.orchestrator.execution.watch import Watch
from etcslab.results.record import CheckResult
from labcore.events.equipment import Answer
from labcore.events.power import StmPower
from labcore.events.train import SWITCHES
from labcore.files.quantities import seconds


def order_words(given: plan.Input) -> str:
    match given:
        case plan.ActAsDriver(action):
            whose = "" if action.nid_stm is None else f" for STM {action.nid_stm}"
            return f"on the DMI, {driver_words(action).removeprefix('driver: ')}{whose}"
        case plan.Emit(StmPower(on=on)):
            return f"switch the STM {'on' if on else 'off'}"
        case plan.Emit(_, words):
            return f"see to it that {words}"
    assert isinstance(given, plan.SetInputs)
    changes = (
        f"{name} to {list(value) if isinstance(value, tuple) else value_words(value)}"
        for name, value in given.changes.items()
        if name in SWITCHES
    )
    return f"set the on-board's input {', '.join(changes)}"


def question_words(watch: Watch) -> str:
    pattern = watch.check.pattern
    anew = " anew" if isinstance(pattern, DisplayChange) else ""
    window = watch.result.window if watch.limit_us is None else f"within {seconds(watch.limit_us)}"
    return f"Answer y as soon as this is so{anew}, or n if it is not {window}: {pattern.words}"


class OperatorCheck(Watch):
    """A check that the operator's answer decides. Nothing else does, and no time-out either."""

    def __init__(
        self,
        step: Step,
        check: Check,
        result: CheckResult,
        timeline: Timeline,
        origin: Moment,
        opening: Moment,
        uncertainty_us: int,
    ) -> None:
        super().__init__(check, result, timeline, origin, opening, uncertainty_us)
        self._step = step

    @property
    def expiry_us(self) -> None:
        return None

    def hear(self, prompt: Prompt) -> list[tuple[int, int]]:
        """Gives the span, if any, within which the lab does not know when the check was met."""
        verdict, words = self._worth(prompt)
        self.met = prompt.answer is Answer.YES and verdict is Verdict.PASS
        setting_up = self._step.phase is Phase.SETUP
        at = Moment(prompt.answered_us, self.opening.cursor) if setting_up else self.opening
        self._decide(verdict, words, at)
        self.result.record = prompt.record
        timed = self.check.kind is CheckKind.EXPECT and not setting_up
        return [(self.opening.time_us, prompt.answered_us)] * timed

    def _worth(self, prompt: Prompt) -> tuple[Verdict, str]:
        time_us, end_us = prompt.answered_us, self.end_us
        words = f"the operator's {prompt.answer} {self._after(time_us)}"
        if prompt.answer is Answer.UNSURE:
            return Verdict.INCONCLUSIVE, "that the operator could not tell"
        if self.check.kind is CheckKind.HOLD:
            return Verdict.PASS if prompt.answer is Answer.YES else Verdict.FAIL, words
        if prompt.answer is Answer.YES:
            if self._step.preparatory or end_us is None or time_us < end_us - self.uncertainty_us:
                return Verdict.PASS, words
            return Verdict.INCONCLUSIVE, f"{words}, which is too late to show that the limit was kept"
        if self.check.optional:
            return Verdict.PASS, f"{words}, and it is optional"
        if end_us is None or time_us <= end_us + self.uncertainty_us + self.slack_us:
            return Verdict.INCONCLUSIVE, f"{words}, before the window had surely ended"
        return Verdict.FAIL, words
