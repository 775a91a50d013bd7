"""An execution that shows the operator what the DMI should show, at a pace that a person can follow."""

from __future__ import annotations

from ertms.stm.connections import DMI_CHANNELS
from etcslab.cases import plan
from etcslab.cases.plan import Check, CheckKind, Plan, Step
from etcslab.cases.states import StatePattern
from etcslab.cases.verdicts import Phase, Verdict
from etcslab.orchestrator.bench.console import Console, Prompt
from etcslab.orchestrator.bench.real import RealBench
from etcslab.orchestrator.equipment.attended import AttendedRunner, rests_on_marks
from etcslab.orchestrator.equipment.groups import (
    FEWEST_PICTURES,
    MOST_PICTURES,
    WatchedCheck,
    decide,
    is_watched,
    pictures_words,
)
from etcslab.orchestrator.equipment.pictures import Draw, check_words, drawing
from etcslab.orchestrator.equipment.single_sounds import OUTLASTED, SingleSounds, asks_for_single_sound
from etcslab.orchestrator.execution.judge import Stop
from etcslab.orchestrator.execution.timeline import Moment
from etcslab.orchestrator.execution.watch import Watch
from etcslab.results.record import CheckResult, ExecutionResult, StepResult
from etcslab.results.trace import TraceWriter
from labcore.emulation.emulator import earliest
from labcore.events.equipment import Answer
from labcore.files.quantities import seconds
from labcore.labfile.attachments import GLANCE_US
from labcore.labfile.lab import Lab


def _may_wait(given: plan.Input) -> bool:
    """Whether no time-out of the on-board can be running for this input."""
    if isinstance(given, plan.SendMessage):
        return bool(given.message.connections) and set(given.message.connections) <= set(DMI_CHANNELS)
    return not isinstance(given, plan.OrderLink | plan.Lay)


def _part(step: Step) -> str:
    return step.label.partition(".")[0]


class WatchingRunner(AttendedRunner):
    def __init__(
        self,
        todo: Plan,
        bench: RealBench,
        trace: TraceWriter,
        result: ExecutionResult,
        lab: Lab,
        console: Console,
        page: tuple[str, Draw] | None = None,
    ) -> None:
        """`page` is the address of the operator's page, and the way to draw on it."""
        super().__init__(todo, bench, trace, result, lab, console)
        self._pace_us = lab.operator.pace
        self._page = page
        self._group: dict[WatchedCheck, Step] = {}
        self._pictures = 0
        self._shown_us = 0
        self._unjudged: dict[str, None] = {}
        self._held_back = ""
        """How the pace may have changed the course of the case."""
        self._sounds = SingleSounds(self._timeline.observations)
        self._outlasted: set[object] = set()
        """The checks with a question of their own that a pause may have cost their sound."""
        self._timed_until = max(
            (index for index, step in enumerate(todo.steps) if _is_timed(step)), default=-1
        )
        self._indexes = {id(step): index for index, step in enumerate(todo.steps)}

    @property
    def remarks(self) -> list[str]:
        unjudged = f"A person cannot judge all of a check. Not judged: {'; '.join(self._unjudged)}."
        return [*[unjudged] * bool(self._unjudged), *super().remarks]

    def run(self) -> None:
        try:
            super().run()
        except Stop as stop:
            if stop.verdict is Verdict.FAIL and not isinstance(stop.cause, WatchedCheck):
                stop.excuse(self._held_back or OUTLASTED * (stop.cause in self._outlasted))
            raise
        finally:
            self._draw("The execution has ended.", [])

    def _draw(self, heading: str, checks: list[Check]) -> None:
        if self._page:
            state = self._timeline.state
            display = drawing(checks, state.get("mode"), state.get("level"))
            lines = list(map(check_words, checks))
            self._page[1](f"{self._plan.name}: {heading}", lines, display, self._plan.onboard)

    def _ask(self, pattern: StatePattern) -> Prompt:
        self._draw("Is this so now?", [Check(CheckKind.EXPECT, pattern)])
        return super()._ask(pattern)

    def _is_watched(self, step: Step, check: Check, outcome: CheckResult) -> bool:
        within = check.within
        limit_us = within.constant() if within and not (within.marks or within.captures) else None
        sees = self._capabilities.operator_sees(check.pattern)
        return sees and is_watched(step, check, outcome.clause, limit_us)

    def _read_conditions(self, step: Step) -> None:
        if step.phase is Phase.END:
            self._finish_watching()
        super()._read_conditions(step)
        if step.phase is Phase.START and any(
            self._is_watched(each, check, outcome)
            for each, result in zip(self._plan.steps, self._results, strict=False)
            for check, outcome in zip(each.checks, result.checks, strict=False)
        ):
            page = f" and drawn at {self._page[0]}" if self._page else ""
            self._draw("Get ready to watch.", [])
            self._order(
                f"Get ready to watch the DMI. Numbered pictures of what it should show will be "
                f"described here{page}, about one in {seconds(self._pace_us)}. "
                "Note the number of the first that is wrong."
            )

    def _watch(self, step: Step, check: Check, outcome: CheckResult, origin: Moment, since: Moment) -> Watch:
        unearned, excused = False, False
        if step.phase is Phase.STEPS:
            unearned, excused = self._sounds.doubts(check, (self._timeline.stimulus or origin).time_us)
        if not self._is_watched(step, check, outcome):
            if unearned:
                raise Stop(Verdict.INCONCLUSIVE, step, OUTLASTED)
            own = super()._watch(step, check, outcome, origin, since)
            self._outlasted.update([own] * excused)
            return own
        watch = WatchedCheck(check, outcome, self._timeline, origin, since, 0)
        watch.picture, watch.shown_us = self._pictures + 1, self._bench.now_us
        watch.doubt, watch.unearned = self._held_back or OUTLASTED * excused, OUTLASTED * unearned
        self._doubted_from_us[watch] = origin.time_us
        self._group[watch] = step
        return watch

    def _watches(self, step: Step, result: StepResult, origin: Moment, opening: Moment) -> list[Watch]:
        watches = super()._watches(step, result, origin, opening)
        seen = [each.check for each in watches if self._capabilities.operator_sees(each.check.pattern)]
        if any(isinstance(each, WatchedCheck) for each in watches):
            self._pictures, self._shown_us = self._pictures + 1, self._bench.now_us
            self._show(f"Picture {self._pictures} (step {step.label})")
        elif seen and step.phase is Phase.STEPS:
            self._draw(f"Step {step.label}. Answer at the terminal.", seen)
        return watches

    def _show(self, heading: str) -> None:
        checks = [each.check for each in self._group if each.is_running]
        if any(map(asks_for_single_sound, checks)):
            heading += ", whose sound may end before the picture does"
        self._draw(heading, checks)
        self._console.tell(f"{heading}: {'. Also '.join(map(check_words, checks))}")

    def _stop_watching(self, watch: WatchedCheck) -> None:
        now_us, is_window = self._bench.now_us, watch.check.kind is not CheckKind.EXPECT
        watch.is_running = False
        if is_window and now_us - watch.shown_us < GLANCE_US:
            watch.doubt = watch.doubt or "the window was too short for a person to tell what was inside it"
            watch.too_brief = watch.too_brief or not watch.blocks
        if is_window and watch.blocks:
            self._judge.reach(self._timeline.present(now_us))
        elif is_window:
            self._console.tell(f"No longer needed: {check_words(watch.check)}")
        else:
            # The lab does not know when in its window the check was met.
            self._spans_us.append((watch.opening.time_us, now_us))
        watch.blocks = False

    def _end_due_windows(self) -> None:
        for watch in self._group:
            end_us = watch.watched_until_us if watch.is_running else None
            if end_us is not None and end_us <= self._bench.now_us:
                self._stop_watching(watch)
        super()._end_due_windows()

    def _next_end_us(self) -> int | None:
        return earliest(*[each.watched_until_us for each in self._group if each.is_running])

    def _pass_time(self, until_us: int | None) -> None:
        super()._pass_time(earliest(until_us, self._next_end_us()))

    def _keep_pace(self) -> bool:
        """Lets the last picture stand. Tells whether that took any time."""
        began_us, until_us = self._bench.now_us, self._shown_us + self._pace_us
        if not self._group or until_us <= began_us:
            return False
        self._guard_us += self._pace_us
        self._sleep(until_us)
        self._spans_us.append((began_us, self._bench.now_us))
        return True

    def _is_group_full(self, step: Step) -> bool:
        """A pause would upset the times of later steps, so a case that has some is asked for after them."""
        ended = [each for each in self._group if not each.is_running]
        if not ended or self._indexes[id(step)] <= self._timed_until or not all(map(_may_wait, step.inputs)):
            return False
        count = len({each.picture for each in ended})
        return count >= (MOST_PICTURES if _part(self._group[ended[-1]]) == _part(step) else FEWEST_PICTURES)

    def _wait_for_turn(self, step: Step) -> Moment:
        due = super()._wait_for_turn(step)
        if not (step.inputs and step.phase is Phase.STEPS and self._group):
            return due
        if step.at:
            self._cut_short()
            return due
        is_on_track = self._timeline.state.get("train") == "moving" and self._has_laid_track(step)
        is_paced = self._keep_pace()
        if is_paced and (is_on_track or not all(map(_may_wait, step.inputs))):
            self._held_back = f"the lab had held step {step.label} back for the operator to look"
        if is_asked := self._is_group_full(step) and not is_on_track:
            self._ask_for_group()
        if is_paced or is_asked:
            self._sounds.pause(self._bench.now_us)
        return due

    def _has_laid_track(self, step: Step) -> bool:
        earlier = (each for each in self._steps_up_to(step) if each.phase is Phase.STEPS)
        return any(isinstance(given, plan.Lay) for each in earlier for given in each.inputs)

    def _cut_short(self) -> None:
        """An input is due at a time of the case's own, whether or not the operator has had time to look."""
        now_us = self._bench.now_us
        for watch in self._group:
            if watch.blocks and (watch.end_us or now_us) <= now_us:
                self._stop_watching(watch)
            if watch.check.blocks and now_us - watch.shown_us < GLANCE_US:
                watch.too_brief = True
                watch.doubt = "the case's times left too little time to see it"

    def _ask_where(self, group: list[WatchedCheck]) -> str:
        which = (
            "Give the number of the first wrong picture, then say"
            if group[0].picture != group[-1].picture
            else "Say"
        )
        prompt = self._post(f"{which} what the DMI showed.", is_order=False, is_note=True)
        self._await_answer(prompt, self._bench.now_us)
        return prompt.note

    def _ask_for_group(self) -> None:
        group = [each for each in self._group if not each.is_running]
        first, last = (_part(self._group[each]) for each in (group[0], group[-1]))
        steps = f"step {first}" if first == last else f"steps {first} to {last}"
        prompt = self._post(f"Was the DMI as in {pictures_words(group)} ({steps})?", is_order=False)
        self._await_answer(prompt, self._bench.now_us)
        where = self._ask_where(group) if prompt.answer is Answer.NO else ""
        for watch in decide(group, prompt, where, self._timeline.present(self._bench.now_us)):
            del self._group[watch]
            self._result.operator_checks += 1
            if watch.result.verdict is Verdict.PASS:
                self._unjudged |= dict.fromkeys(watch.unjudged)
        self._judge.collect()

    def _finish_watching(self) -> None:
        self._wait_for_checks()
        self._wait(lambda: self._next_end_us() is None)
        self._keep_pace()
        for watch in self._group:
            if watch.is_running:
                self._stop_watching(watch)
        if self._group:
            self._ask_for_group()

    def _settle(self) -> int:
        self._finish_watching()
        return super()._settle()


def _is_timed(step: Step) -> bool:
    return step.phase is Phase.STEPS and bool(
        step.at or any(rests_on_marks(step, each) for each in step.checks)
    )
