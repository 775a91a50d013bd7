"""Takes a plan through its steps."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from ertms.stm.connections import Party
from etcslab.cases import plan
from etcslab.cases.display_objects import UnobservedError
from etcslab.cases.plan import Check, Plan, Step
from etcslab.cases.states import StatePattern
from etcslab.cases.verdicts import Phase, Verdict
from etcslab.observation.observation import Observation
from etcslab.observation.signals import ON_DISPLAY, RECORDED, is_left_out
from etcslab.orchestrator.bench.base import Bench
from etcslab.orchestrator.execution.driver import (
    DRIVER_PACE_US,
    DRIVER_PATIENCE_US,
    WINDOW_PATIENCE_US,
    awaits_window,
    is_in_usual_window,
    may_act,
)
from etcslab.orchestrator.execution.evidence import NO_EVIDENCE
from etcslab.orchestrator.execution.follower import Follower, Turn
from etcslab.orchestrator.execution.judge import Judge, Stop
from etcslab.orchestrator.execution.losses import Losses
from etcslab.orchestrator.execution.monitoring import Breach, Monitoring
from etcslab.orchestrator.execution.motion_check import MotionCheck, expects_braking
from etcslab.orchestrator.execution.output_watch import OutputWatch
from etcslab.orchestrator.execution.radio_failures import RadioFailures
from etcslab.orchestrator.execution.rules import Rules
from etcslab.orchestrator.execution.shared_address import SharedAddresses
from etcslab.orchestrator.execution.state_watch import StateWatch
from etcslab.orchestrator.execution.stimuli import Stimuli, Stimulus, driver_words
from etcslab.orchestrator.execution.timeline import Moment, Timeline
from etcslab.orchestrator.execution.watch import Watch
from etcslab.orchestrator.limits.approach import NoLimitError
from etcslab.results.record import CheckResult, DrawnLimits, Responses, StepResult
from etcslab.results.trace import Record, TraceWriter
from labcore.emulation.emulator import SECOND_US, earliest
from labcore.events import Interface
from labcore.events.equipment import Hindrance
from labcore.events.euroradio import RadioFailure, RadioFault
from labcore.events.link import BusTelegram, LinkFault, LinkRefusal, SharedClose
from labcore.events.trackside import RbcRefusal
from labcore.events.train import Drive, TrainCommands
from labcore.files.quantities import seconds

INPUT_SLACK_US = SECOND_US
"""An input that cannot be given this close to its time makes the execution inconclusive."""
DISPLAY_LAG_US = SECOND_US
"""How late the display may be.

With the second that the device has to settle, this makes the 2 s of 041 §5.2.1.10.
"""
_IDLE = (plan.Wait, plan.StartRule, plan.StopRule, plan.Measure)
_REFUSALS = (LinkRefusal, RbcRefusal, Hindrance)
_UNSEEN = (Interface.INTERNAL, Interface.LAB, Interface.BUS, Interface.TCP)


class Runner:
    follower: Follower | None = None

    def __init__(self, todo: Plan, bench: Bench, trace: TraceWriter, results: list[StepResult]) -> None:
        self._plan = todo
        self._bench = bench
        self._trace = trace
        self._results = results
        latency_ms = todo.onboard.record_latency_ms if todo.side is Party.ONBOARD else 0
        self._timeline = Timeline(todo.side, todo.case.baseline, 1000 * latency_ms, todo.train)
        self._judge = Judge(self._timeline, todo.side)
        self._stimuli = Stimuli(self._timeline, todo.side, todo.onboard)
        self._rules = Rules(self._timeline, self._stimuli)
        self._losses = Losses()
        self._radio = RadioFailures(needs_names=todo.needs_named_calls)
        self._shared_addresses = SharedAddresses()
        self._motion_check = MotionCheck(self._timeline)
        self._monitoring = Monitoring(todo, bench.uncertainty)
        self._step = todo.steps[0]
        self._taken = self._step
        """The last step whose time has come. The row of a monitor's finding follows it."""
        self._guard_us = todo.case.guard
        self._begun = self._held_up = ""
        self._driver_free_us = 0
        self._placed_us: dict[int, tuple[int, int]] = {}
        """For each step that is taken at a limit, when that was calculated and when it was reached."""
        self._marking_us: int | None = None
        """An input's time, until its step has set its marks. They may end a window ahead of its answer."""

    @property
    def remarks(self) -> list[str]:
        held_back = self._motion_check.held_back(self._plan.steps, self._bench.now_us)
        return [
            *self._judge.remarks,
            *self._shared_addresses.remarks,
            *[f"The case does not expect the brakes: {held_back}."] * bool(held_back),
        ]

    @property
    def limits(self) -> list[DrawnLimits]:
        return list(self._timeline.places.drawn(self._bench.now_us))

    @property
    def responses(self) -> dict[str, Responses]:
        return self._monitoring.messages.response_times.timed

    @property
    def no_pass(self) -> str:
        """Why an execution in which every check held is inconclusive all the same, if it is."""
        return (
            self._held_up
            or self._plan.no_pass
            or self._radio.no_pass
            or ("" if self._judge.has_evidence else NO_EVIDENCE)
        )

    def run(self) -> None:
        """Returns where every check held. Raises Stop or LabError."""
        try:
            self._take_steps()
        except Stop as stop:
            self._motion_check.excuse(stop, self._steps_up_to(self._step))
            stop.excuse(self._shared_addresses.excuse * (stop.verdict is Verdict.FAIL))
            stop.excuse(self._radio.no_fail * (stop.cause != self._radio.no_fail))
            if stop.verdict is Verdict.FAIL and isinstance(stop.cause, Watch):
                stop.excuse(stop.cause.moved_limit() or self._moved_place(stop.step))
            if stop.verdict is Verdict.FAIL:
                self._await_preconditions()
            if isinstance(stop, Breach):
                self._results.insert(len(self._steps_up_to(stop.step)), stop.row)
            raise

    def _moved_place(self, step: Step) -> str:
        """What may have moved the limit at which the step was taken, while the train ran up to it."""
        placed = self._placed_us.get(id(step))
        return self._timeline.places.change(*placed) if placed else ""

    def _await_preconditions(self) -> None:
        """Waits for the open preparatory checks.

        The device is to blame only if late records show that the case was rightly set up.
        """
        self._judge.keep_preparatory()
        try:
            self._wait(lambda: self._judge.expiry_us is None)
        except Stop as stop:
            if isinstance(stop.cause, Watch):
                raise

    def _steps_up_to(self, last: Step) -> list[Step]:
        steps = self._plan.steps
        return steps[: next(index for index, each in enumerate(steps) if each is last) + 1]

    def _take_steps(self) -> None:
        steps, index = self._plan.steps, 0
        while index < len(steps):
            self._step = steps[index]
            try:
                index += 1 if self._take(self._step, self._results[index]) else 1 + self._step.guarded
            except NoLimitError as error:
                raise Stop(Verdict.INCONCLUSIVE, self._step, str(error)) from None
            # A state that is read at one instant is decided before the next input can change it.
            self._end_due_windows()
        self._wait_for_checks()
        self._judge.close(self._timeline.present(self._settle()))
        self._wait(lambda: self._judge.expiry_us is None)

    def _settle(self) -> int:
        """The time up to which all has been judged, for the windows that last to the end."""
        now_us = self._bench.confirm()
        self._absorb()
        return now_us

    def _alive_us(self) -> int:
        """The time up to which the way from the device is shown to have lost nothing."""
        return self._bench.now_us

    def _next_look_us(self) -> int | None:
        return self._judge.expiry_us

    def _note(self, number: int, record: Record) -> Stop | None:
        """Takes a record that no check sees. A subclass may stop the execution on it."""
        return None

    def _holds(self, guard: StatePattern) -> bool:
        timeline, records, asked_us = self._timeline, self._timeline.records, self._bench.now_us
        state, start = timeline.state, timeline.start_state
        try:
            return guard.holds(state, start)
        except UnobservedError as error:
            given = {each.action.action for each in self._step.inputs if isinstance(each, plan.ActAsDriver)}
            tries = all(offered and action in given for offered, action in guard.offers)
            if error.args == ("offers",) and tries and is_left_out(state, "offers"):
                # Only by trying can the driver learn of an offer that cannot be seen.
                return True
            if not (records.latency_us and RECORDED.keys() & error.args):
                raise
        self._wait(lambda: records.until_us >= asked_us, asked_us + records.latency_us)
        return guard.holds(
            records.completed(state, asked_us), records.completed(start, timeline.start.time_us)
        )

    def await_late_output(self, watch: Watch, patience_us: int) -> None:
        """Lets time pass after a time-out, so that the reason can tell late from missing."""
        until_us, observations = self._bench.now_us + patience_us, self._timeline.observations
        index = watch.decided_at.cursor if watch.decided_at else len(observations)
        while not any(map(watch.came_late, observations[index:])) and self._bench.now_us < until_us:
            index = len(observations)
            self._bench.advance(until_us)
            self._record()

    def _record(self) -> Stop | None:
        """Traces all that has happened. Gives the first thing in it that no case allows."""
        stop, records = None, self._bench.take_records()
        for number, record in enumerate(records, self._trace.add_all(records)):
            event, seen = record.event, None
            if isinstance(event, BusTelegram):  # Most are.
                noted = self._note(number, record)
                stop = stop or noted
            elif isinstance(event, _REFUSALS):
                stop = stop or Stop(
                    Verdict.INCONCLUSIVE, self._step, f"an input could not be given: {event.reason}"
                )
            elif isinstance(event, SharedClose):
                if cause := self._shared_addresses.see(event, self._timeline.state):
                    stop = stop or Stop(Verdict.INCONCLUSIVE, self._step, cause)
            elif isinstance(event, Drive):
                self._motion_check.drive(record.time_us, event)
            elif isinstance(event, LinkFault):
                self._losses.excuse(event.nid_stm)
            elif isinstance(event, RadioFailure | RadioFault):
                self._radio.see(record.time_us, event)
            elif event.interface not in _UNSEEN:
                seen = self._timeline.add(number, record)
                self._losses.see(seen)
                self._rules.see(seen)
                self._radio.see(record.time_us, event)
                if isinstance(event, TrainCommands):
                    self._motion_check.look(seen.time_us)
            elif noted := self._note(number, record):
                stop = stop or noted
            breach = self._monitor(number, record, seen)
            stop = stop or breach
        return stop

    def _monitor(self, number: int, record: Record, seen: Observation | None) -> Breach | None:
        return self._monitoring.see(number, record, seen, self._taken)

    def _absorb(self) -> None:
        stop = self._record()
        if self._marking_us != self._bench.now_us:
            self._judge.catch_up()
        if stop:
            raise stop
        if loss := self._losses.unexplained() or self._radio.hopeless:
            raise Stop(Verdict.INCONCLUSIVE, self._step, loss)

    def _pass_time(self, until_us: int | None) -> None:
        """Lets time pass until `until_us`, or until something happens or is due."""
        bench, guard_us = self._bench, self._guard_us
        if bench.now_us >= guard_us:
            raise Stop(Verdict.INCONCLUSIVE, self._step, f"the guard timer of {seconds(guard_us)} ran out")
        for event in self._rules.events(bench.now_us):
            bench.send(event)
        due_us = earliest(until_us, self._next_look_us(), self._judge.ending_us, self._rules.deadline_us)
        bench.advance(earliest(due_us, guard_us) or 0)
        self._absorb()
        self._end_due_windows()

    def _end_due_windows(self) -> None:
        bench, judge = self._bench, self._judge
        judge.go_on(bench.now_us)
        expiry_us = judge.expiry_us
        if expiry_us is not None and expiry_us <= (alive_us := self._alive_us()):
            confirmed_us = bench.confirm()
            self._absorb()
            judge.catch_up()
            judge.expire(min(confirmed_us, alive_us, self._alive_us()))

    def _wait(self, done: Callable[[], bool], until_us: int | None = None) -> bool:
        while not done():
            if until_us is not None and self._bench.now_us >= until_us:
                return False
            self._pass_time(until_us)
        return True

    def _sleep(self, until_us: int) -> None:
        self._wait(lambda: False, until_us)

    def _wait_for_checks(self) -> None:
        judge = self._judge
        self._wait(lambda: not (judge.blocked or judge.awaits_position or judge.has_running_window))

    def _wait_for_turn(self, step: Step) -> Moment:
        judge, timeline = self._judge, self._timeline
        if step.phase in (Phase.START, Phase.END):
            self._wait_for_checks()
        if step.at is None:
            self._wait(lambda: not judge.blocked)
            return judge.reached
        now = timeline.present(self._bench.now_us)
        while (due := timeline.moment(step.at, now)) is None or due.time_us > self._bench.now_us:
            if not (timeline.knows(step.at) or judge.blocked):
                raise Stop(
                    Verdict.INCONCLUSIVE, step, f"its time, {step.at.words}, needs a mark that was never set"
                )
            self._pass_time(due.time_us if due else None)
        if step.inputs and self._bench.now_us - due.time_us > INPUT_SLACK_US:
            cause = f"its time, {step.at.words}, was {seconds(due.time_us)}, before the earlier steps ended"
            raise Stop(Verdict.INCONCLUSIVE, step, cause)
        if step.at.limits:
            self._placed_us[id(step)] = now.time_us, due.time_us
        return due

    def _take(self, step: Step, result: StepResult) -> bool:
        """Tells whether the step was taken, rather than skipped."""
        timeline = self._timeline
        opening = origin = self._wait_for_turn(step)
        try:
            if step.guard and not self._holds(step.guard):
                return False
            if step.is_told:
                self._begin(step, result)
            if step.inputs or step.checks:
                self._taken = step
            given = [moment for each in step.inputs for moment in self._give(each, result)]
            if given:
                opening, origin = given[0], given[-1]
                if step.phase is Phase.STEPS and not all(isinstance(each, _IDLE) for each in step.inputs):
                    timeline.stimulus = opening
            self._judge.reach(origin)
            result.time_us = origin.time_us
            timeline.marks |= dict.fromkeys(step.marks, origin)
            self._marking_us = None
            if step.phase is Phase.START:
                timeline.start, timeline.start_state = origin, timeline.state
                if (cause := self._motion_check.start(origin.time_us)) and not expects_braking([step]):
                    raise Stop(Verdict.INCONCLUSIVE, step, cause)
            self._judge.open(step, self._watches(step, result, origin, opening))
        except UnobservedError as error:
            raise Stop(Verdict.INCONCLUSIVE, step, str(error)) from None
        except KeyError as error:
            name = str(error.args[0]).partition("#")[0]
            raise Stop(Verdict.INCONCLUSIVE, step, f"it needs {name}, which has not been observed") from None
        return True

    def _begin(self, step: Step, result: StepResult) -> None:
        # Each round of a loop repeats its title.
        if step.label == self._begun and not (step.inputs or step.checks):
            return
        self._begun = step.label
        turn = Turn(step, result, self._timeline.state, self._bench, self._trace)
        if self.follower and self.follower.holds_up(turn):
            self._held_up = "every check held, but an execution that was stopped on its way is never a pass"
        result.began_us, result.records_before = self._bench.now_us, self._trace.count

    def _watches(self, step: Step, result: StepResult, origin: Moment, opening: Moment) -> list[Watch]:
        watches = []
        for check, outcome in zip(step.checks, result.checks, strict=True):
            since = self._timeline.moment(check.since, origin) if check.since else opening
            if since is None or since.time_us > self._bench.now_us:
                raise Stop(
                    Verdict.INCONCLUSIVE,
                    step,
                    f"its window, {outcome.window}, does not open by the step's time",
                )
            if isinstance(check.pattern, StatePattern) and check.pattern.is_calculated:
                pattern = check.pattern.with_release_speed(*self._timeline.places.release_kmh(origin.time_us))
                check, outcome.expected = replace(check, pattern=pattern), pattern.words
            watches.append(self._watch(step, check, outcome, origin, since))
        return watches

    def _watch(self, step: Step, check: Check, outcome: CheckResult, origin: Moment, since: Moment) -> Watch:
        kind = StateWatch if isinstance(check.pattern, StatePattern) else OutputWatch
        return kind(check, outcome, self._timeline, origin, since, self._bench.uncertainty.declared_us)

    def _give(self, given: plan.Input, result: StepResult) -> list[Moment]:
        """The moments at which the input reached its interface."""
        bench, timeline = self._bench, self._timeline
        match given:
            case plan.Wait():
                self._sleep(bench.now_us + given.duration_us)
                if result.phase in (Phase.START, Phase.END):
                    self._wait(lambda: not self._display_may_lag(), bench.now_us + DISPLAY_LAG_US)
                else:
                    result.inputs.append(f"wait {seconds(given.duration_us)}")
                return [timeline.present(bench.now_us)]
            case plan.StartRule():
                self._rules.start(given, bench.now_us)
                when = f"on {given.trigger.words}" if given.trigger else f"every {seconds(given.delay_us)}"
                result.inputs.append(
                    f"from now, {when}: {'; '.join(each.message.words for each in given.messages)}"
                )
            case plan.StopRule():
                self._rules.stop(given.name)
                result.inputs.append(f"stop {given.name}")
            case plan.Measure(name, distance):
                metres = round(timeline.place_mm(distance, timeline.present(bench.now_us)) / 1000)
                timeline.captured[name] = metres
                result.inputs.append(f"measure {name} = {distance.text}: {metres} m")
            case plan.ActAsDriver():
                self._await_offer(given)
        try:
            stimuli = list(self._stimuli.of(given, timeline.present(bench.now_us)))
        except ValueError as error:
            raise Stop(Verdict.INCONCLUSIVE, self._step, f"an input could not be made: {error}") from None
        return [moment for stimulus in stimuli for moment in self._stimulate(stimulus, result)]

    def _display_may_lag(self) -> bool:
        """Whether the DMI is yet to show one of the conditions that are about to be read."""
        for pattern in (check.pattern for check in self._step.checks if self._plan.side is Party.ONBOARD):
            if isinstance(pattern, StatePattern) and (
                pattern.objects or pattern.offers or ON_DISPLAY & pattern.conditions.keys()
            ):
                with suppress(UnobservedError):
                    if not pattern.holds(self._timeline.state, self._timeline.start_state):
                        return True
        return False

    def _await_offer(self, given: plan.ActAsDriver) -> None:
        self._sleep(self._driver_free_us)
        action, timeline = given.action.action, self._timeline
        if awaits_window(timeline.state, action):
            until_us = self._bench.now_us + WINDOW_PATIENCE_US
            self._wait(lambda: is_in_usual_window(timeline.state, action), until_us)
        if not self._wait(lambda: may_act(timeline.state, action), self._bench.now_us + DRIVER_PATIENCE_US):
            offers = ", ".join(timeline.state.get("offers", ())) or "nothing"
            cause = f"{driver_words(given.action)} was not offered for {seconds(DRIVER_PATIENCE_US)}"
            raise Stop(Verdict.INCONCLUSIVE, self._step, f"{cause}; the DMI offers {offers}")
        self._driver_free_us = self._bench.now_us + DRIVER_PACE_US

    def _stimulate(self, stimulus: Stimulus, result: StepResult) -> list[Moment]:
        observations, sent = self._timeline.observations, self._timeline.present(self._bench.now_us)
        result.inputs.append(stimulus.words)
        self._marking_us = sent.time_us if self._step.marks else None
        for event in stimulus.events:
            self._bench.send(event)
        if stimulus.done is None:
            self._pass_time(sent.time_us)
            return [sent]
        moments: list[Moment] = []
        index = sent.cursor
        while len(moments) < stimulus.count:
            if index == len(observations):
                self._pass_time(None)
                continue
            if stimulus.done(observations[index]):
                moments.append(Moment(observations[index].time_us, index))
            index += 1
        return moments
