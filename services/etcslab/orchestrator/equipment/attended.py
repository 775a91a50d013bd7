"""An execution in which an operator stands in for a driver.

A person gives no time stamp. All that is known is that a thing was done or seen between a prompt and its
answer. It is therefore put at the prompt, and each limit that may depend on it is in doubt for as long
afterwards as the operator took.
"""

from __future__ import annotations

from etcslab.cases import plan
from etcslab.cases.plan import Check, Plan, Step
from etcslab.cases.planner import SETTLE_US
from etcslab.cases.states import StatePattern
from etcslab.cases.verdicts import Phase, Verdict
from etcslab.orchestrator.bench.console import AbsenceError, Console, Prompt
from etcslab.orchestrator.bench.real import RealBench
from etcslab.orchestrator.equipment.needs import Capabilities
from etcslab.orchestrator.equipment.questions import OperatorCheck, order_words, question_words
from etcslab.orchestrator.equipment.runner import RealTimeRunner
from etcslab.orchestrator.execution.judge import Stop
from etcslab.orchestrator.execution.timeline import Moment
from etcslab.orchestrator.execution.watch import Watch
from etcslab.results.record import CheckResult, ExecutionResult, StepResult
from etcslab.results.trace import Record, TraceWriter
from labcore.emulation.emulator import earliest
from labcore.events.equipment import Answer, OperatorAnswer, OperatorPrompt
from labcore.events.power import StmPower
from labcore.labfile.lab import Lab

OPERATOR = "operator"
"""The source of the operator's answers in a trace."""
_POLL_US = 20_000


def rests_on_marks(step: Step, check: Check) -> bool:
    limits = (step.at, check.within, check.until, check.since, check.not_before)
    return any(each and each.marks for each in limits)


class AttendedRunner(RealTimeRunner):
    def __init__(
        self,
        todo: Plan,
        bench: RealBench,
        trace: TraceWriter,
        result: ExecutionResult,
        lab: Lab,
        console: Console,
    ) -> None:
        self._device = lab.device(todo.side)
        self._capabilities = Capabilities(lab, todo.side)
        super().__init__(
            todo, bench, trace, result.steps, on_bus=bool(self._device.bus), capabilities=self._capabilities
        )
        for monitoring in (self._monitoring, self._lookout):
            monitoring.messages.operator_attends()
        self._real_bench = bench
        self._result = result
        self._console = console
        self._prompts: list[Prompt] = []
        self._operator_checks: dict[Prompt, OperatorCheck] = {}
        self._readings: dict[str, Prompt] = {}
        self._spans_us: list[tuple[int, int]] = []
        """The times that the operator has taken since the set-up."""
        self._busy_since_us: int | None = None
        self._doubted_from_us: dict[Watch, int] = {}

    @property
    def remarks(self) -> list[str]:
        checks = sum(bool(each.verdict) for step in self._results for each in step.checks)
        share = f"The operator's word decided {self._result.operator_checks} of the {checks} checks."
        return [*[share] * bool(self._result.operator_checks), *super().remarks]

    def run(self) -> None:
        try:
            if self._device.by_hand("power"):
                self._order("Make sure that the STM is switched off.")
                self._sleep(self._bench.now_us + self._device.off_time)
            super().run()
        finally:
            self._console.close()

    def _post(self, text: str, *, is_order: bool, is_note: bool = False) -> Prompt:
        prompt = Prompt(len(self._prompts) + 1, text, is_order, is_note)
        self._prompts.append(prompt)
        self._bench.send(OperatorPrompt(prompt.number, text))
        self._console.post(prompt)
        return prompt

    def _await_answer(self, prompt: Prompt, since_us: int) -> None:
        counts = self._step.phase in (Phase.STEPS, Phase.END)
        self._busy_since_us = since_us if counts else None
        self._wait(lambda: prompt.answer is not None)
        self._busy_since_us = None
        self._spans_us += [(since_us, prompt.answered_us)] * counts
        if prompt.answer is not Answer.YES and prompt.is_order:
            raise Stop(Verdict.INCONCLUSIVE, self._step, f'the operator could not do "{prompt.text}"')

    def _order(self, text: str) -> None:
        self._await_answer(self._post(text, is_order=True), self._bench.now_us)

    def _ask(self, pattern: StatePattern) -> Prompt:
        prompt = self._post(f"Look at the DMI. Is this so now: {pattern.words}?", is_order=False)
        self._await_answer(prompt, self._bench.now_us)
        return prompt

    def _pass_time(self, until_us: int | None) -> None:
        try:
            if answered := self._console.poll():
                self._real_bench.send(OperatorAnswer(answered[0].number, answered[1]), OPERATOR)
        except AbsenceError as error:
            raise Stop(Verdict.INCONCLUSIVE, self._step, str(error)) from None
        began_us, busy = self._bench.now_us, bool(self._console.busy)
        super()._pass_time(earliest(until_us, began_us + _POLL_US if busy else None))
        # The guard timer is for the device. The operator's time is bounded by the lab file's `patience`.
        self._guard_us += (self._bench.now_us - began_us) * busy

    def _note(self, number: int, record: Record) -> Stop | None:
        if not isinstance(record.event, OperatorAnswer):
            return super()._note(number, record)
        prompt = self._prompts[record.event.number - 1]
        prompt.answer, prompt.answered_us, prompt.record = record.event.answer, record.time_us, number
        said = "done" if prompt.is_order and prompt.answer is Answer.YES else prompt.answer
        said = prompt.note if prompt.is_note else said
        self._result.remarks.append(f'The operator answered "{said}" to: {prompt.text}')
        if operator_check := self._operator_checks.pop(prompt, None):
            self._uncertainties.widen(operator_check, record.time_us)
            self._spans_us += operator_check.hear(prompt)
            self._result.operator_checks += 1
        return None

    def _slack_us(self, watch: Watch) -> int:
        spans_us = list(self._spans_us)
        if self._busy_since_us is not None:
            spans_us.append((self._busy_since_us, self._bench.now_us + 2 * _POLL_US))
        return sum(end - begin for begin, end in spans_us if end > self._doubted_from_us[watch])

    def _record(self) -> Stop | None:
        stop = super()._record()
        for watch in self._watched:
            watch.slack_us = self._slack_us(watch)
        return stop

    def _absorb(self) -> None:
        super()._absorb()
        self._judge.collect()

    def _give(self, given: plan.Input, result: StepResult) -> list[Moment]:
        if not self._capabilities.operator_gives(given):
            return super()._give(given, result)
        words, setting_up = order_words(given), self._step.phase is Phase.SETUP
        # An STM that is powered waits only briefly for the lab, which meanwhile waits for the operator.
        hurried = not setting_up or isinstance(given, plan.Emit)
        if hurried:
            self._order(f"Get ready, but do not do it yet: {words}.")
        prompted = self._timeline.present(self._bench.now_us)
        match given:
            case plan.ActAsDriver():
                result.inputs.append(f"the operator: {words}")
                self._order(f"{'Now' if hurried else 'When the DMI offers it'}: {words}.")
            case plan.Emit(StmPower(nid_stm, on=False)):
                if self._watched:
                    self._prove_before_power_cut()
                # The STM goes on talking until it is off, and then falls silent before the lab is told.
                self._losses.excuse(nid_stm)
                self._unplugging = True
                self._order(f"Now: {words}.")
                self._stimulate(next(self._stimuli.of(given, prompted)), result)
                self._unplugging = False
            case _:
                prompt = self._post(f"Now: {words}.", is_order=True)
                super()._give(given, result)
                self._await_answer(prompt, prompted.time_us)
        # No verdict rests on the limits of the set-up, so they may count from the answer.
        return [prompted, Moment(self._bench.now_us, prompted.cursor)] if setting_up else [prompted]

    def _holds(self, guard: StatePattern) -> bool:
        if not self._capabilities.operator_sees(guard):
            return super()._holds(guard)
        shown, rest = self._capabilities.divide(guard)
        if not super()._holds(rest):
            return False
        answer = self._ask(shown).answer
        if answer is Answer.UNSURE:
            raise Stop(Verdict.INCONCLUSIVE, self._step, f"the operator could not tell whether {shown.words}")
        return answer is Answer.YES

    def _take(self, step: Step, result: StepResult) -> bool:
        if step.phase in (Phase.START, Phase.END):
            self._read_conditions(step)
        return super()._take(step, result)

    def _shown_states(self, steps: list[Step]) -> list[StatePattern]:
        patterns = [check.pattern for step in steps for check in step.checks]
        patterns += [step.guard for step in steps if step.guard]
        return [
            self._capabilities.divide(each)[0]
            for each in patterns
            if isinstance(each, StatePattern) and self._capabilities.operator_sees(each)
        ]

    def _read_conditions(self, step: Step) -> None:
        """Asks the operator for the conditions.

        This comes before the step's time, from which the case's own times count.
        """
        asked = self._shown_states([step])
        later = self._shown_states(self._plan.steps) if step.phase is Phase.START else []
        noted = dict.fromkeys(key for each in later for key in each.unchanged)
        if asked or noted:
            self._wait_for_checks()
            self._sleep(self._bench.now_us + SETTLE_US)
        self._readings = {pattern.words: self._ask(pattern) for pattern in asked}
        if noted:
            self._order(
                f"Note what the DMI shows, to tell later whether it is unchanged: {', '.join(noted)}."
            )

    def _watch(self, step: Step, check: Check, outcome: CheckResult, origin: Moment, since: Moment) -> Watch:
        watch: Watch
        if self._capabilities.operator_sees(check.pattern):
            doubt_us = self._bench.uncertainty.declared_us
            watch = OperatorCheck(step, check, outcome, self._timeline, origin, since, doubt_us)
            if step.phase in (Phase.START, Phase.END):
                watch.hear(self._readings[check.pattern.words])
                self._result.operator_checks += 1
            else:
                self._operator_checks[self._post(question_words(watch), is_order=False)] = watch
        else:
            watch = super()._watch(step, check, outcome, origin, since)
        self._doubted_from_us[watch] = 0 if rests_on_marks(step, check) else origin.time_us
        watch.slack_us = self._slack_us(watch)
        return watch
