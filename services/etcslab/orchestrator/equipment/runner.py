"""Takes a plan through its steps in real time, allowing for the lab's own delays and losses."""

from __future__ import annotations

from collections import deque

from ertms.station import Reason, reason_name
from etcslab.cases import plan
from etcslab.cases.plan import CheckKind, Plan, Step
from etcslab.cases.verdicts import Phase, Verdict
from etcslab.observation.observation import Observation
from etcslab.orchestrator.bench.base import Bench
from etcslab.orchestrator.equipment.check_uncertainty import NOTABLE_US, CheckUncertainties
from etcslab.orchestrator.equipment.needs import Capabilities
from etcslab.orchestrator.equipment.recording import GAP_US, Recording
from etcslab.orchestrator.equipment.silence import Silence
from etcslab.orchestrator.execution.judge import Stop
from etcslab.orchestrator.execution.losses import loss_words
from etcslab.orchestrator.execution.monitoring import Breach, Monitoring
from etcslab.orchestrator.execution.runner import Runner
from etcslab.orchestrator.execution.timeline import Moment
from etcslab.orchestrator.execution.watch import Watch
from etcslab.results.record import StepResult
from etcslab.results.trace import Record, TraceWriter
from labcore.emulation.emulator import SECOND_US, earliest
from labcore.events.equipment import StationProbe, StationStatus, Undelivered
from labcore.events.link import BusTelegram, LinkClose
from labcore.events.power import OnboardPower, StmPower
from labcore.files.quantities import seconds

_PROBE_INTERVAL_US = SECOND_US // 4
_PROOF_PATIENCE_US = 70 * SECOND_US
"""More than the longest idle time-out, 057 §5.2.1.3."""
_LOSS_US = 5 * SECOND_US
"""How long after a delay of the lab's the safety layers may end a connection for it."""
_CLOCK_LOST = reason_name(Reason.SYNCHRONISATION_LOST)
_NEVER_US = 1 << 62


class RealTimeRunner(Runner):
    def __init__(
        self,
        todo: Plan,
        bench: Bench,
        trace: TraceWriter,
        results: list[StepResult],
        *,
        on_bus: bool,
        capabilities: Capabilities | None,
    ) -> None:
        """`capabilities` are those of a bench with real equipment, and None without."""
        super().__init__(todo, bench, trace, results)
        self._silence = Silence(self._timeline, todo.side, lambda: bench.now_us) if on_bus else None
        self._watched: list[Watch] = []
        self._equipment = capabilities
        self._on_records: dict[Watch, Step] = {}
        self._uncertainties = CheckUncertainties(self._timeline, bench.uncertainty)
        self._lookout = Monitoring(todo, bench.uncertainty)
        """Sees each record at once, and only raises the alarm. Those that judge see it once confirmed."""
        self._unconfirmed: deque[tuple[int, Record, Observation | None, Step]] = deque()
        self._alarm = False
        self._late_input = ""
        self._awaited_us: int | None = None
        """A time that is to be shown alive, besides the ends of windows."""
        self._relied_us = -1
        """The latest time up to which silence has been taken for evidence."""
        self._probe_us = 0
        self._unplugging = False
        """The device may have lost its power before the trace says so."""

    @property
    def remarks(self) -> list[str]:
        return [*super().remarks, *(self._silence.remarks if self._silence else ())]

    def run(self) -> None:
        try:
            super().run()
        except Stop as stop:
            if isinstance(stop.cause, Watch) and stop.cause.timed_out:
                stop.excuse(self._await_telegrams(stop.cause.expiry_us or self._bench.now_us))
            raise
        if cause := self._await_telegrams(self._relied_us):
            raise Stop(Verdict.INCONCLUSIVE, self._step, cause)

    def _await_telegrams(self, since_us: int) -> str:
        """Waits after the last check for the telegrams that are rare.

        Says why silence was no evidence, if it was not.
        """
        while self._silence and (owed := self._silence.owed(since_us)):
            if self._bench.now_us > since_us + _PROOF_PATIENCE_US:
                return f"{owed} since {seconds(since_us)}, so silence is no evidence"
            self._bench.advance(self._bench.now_us + _PROBE_INTERVAL_US)
            self._record()
            if loss := self._losses.unexplained():
                return loss
        return ""

    def _take_steps(self) -> None:
        try:
            super()._take_steps()
            self._bench.confirm()
            if stop := self._record() or self._confirmed_breach(len(self._unconfirmed)):
                raise stop
        except Stop as stop:
            self._review(stop)
            raise
        if doubt := self._uncertainties.review():
            raise doubt
        for watch, step in self._on_records.items():
            if not self._had_records(watch):
                raise Stop(Verdict.INCONCLUSIVE, step, watch)

    def _had_records(self, watch: Watch) -> bool:
        """Waits for a later record after a check that silence has decided.

        Without one, the check is put in doubt.
        """
        if not (watch.decided_at and watch.result.verdict and watch.result.record is None):
            return True
        bench, recording, since_us = self._bench, Recording(self._timeline), watch.decided_at.time_us
        while doubt := recording.doubt(watch):
            until_us = since_us + GAP_US + bench.uncertainty.over(since_us, since_us + GAP_US)
            if bench.now_us >= until_us or not recording.is_due:
                watch.put_in_doubt(doubt)
                return False
            bench.advance(until_us)
            self._record()
        return True

    def _review(self, stop: Stop) -> None:
        """Reviews a stop.

        The device is to blame only if no delay of the lab that is still unreported accounts for it.
        """
        bench = self._bench
        if stop.verdict is Verdict.FAIL:
            bench.confirm()
            self._record()
        self._uncertainties.review()
        if stop.verdict is Verdict.FAIL and isinstance(stop.cause, Watch) and stop.cause in self._on_records:
            self._had_records(stop.cause)
        if isinstance(stop.cause, Watch) and stop.cause.result.verdict is Verdict.INCONCLUSIVE:
            stop.verdict = Verdict.INCONCLUSIVE
        if stop.verdict is Verdict.FAIL:
            stop.excuse(self._own_loss() or self._late_input)

    def _own_loss(self) -> str:
        """Says so where the lab itself may just have cost a connection, even one that the case disturbs."""
        now_us = self._bench.now_us
        held_up = self._bench.uncertainty.delays_us(now_us - _LOSS_US, now_us) >= NOTABLE_US
        for seen in self._timeline.observations:
            event = seen.event
            if isinstance(event, LinkClose) and event.lost and not seen.claimed:
                # The lab's clock adds up the errors of many stamps, each too small to note, 056 §7.4.3.7.
                own_clock = event.code is None and event.reason.startswith(_CLOCK_LOST)
                if (held_up or own_clock) and seen.time_us >= now_us - _LOSS_US:
                    return loss_words(seen, event)
        return ""

    def _wait_for_turn(self, step: Step) -> Moment:
        due = super()._wait_for_turn(step)
        if step.inputs and step.phase is Phase.STEPS and step.at and not step.at.bare_mark:
            now_us = self._bench.now_us
            late_us = now_us - due.time_us
            if min(late_us, self._bench.uncertainty.delays_us(due.time_us, now_us)) >= 2 * NOTABLE_US:
                self._late_input = f"the lab was held up, and took step {step.label} {seconds(late_us)} late"
        return due

    def _watches(self, step: Step, result: StepResult, origin: Moment, opening: Moment) -> list[Watch]:
        watches = super()._watches(step, result, origin, opening)
        for watch in watches:
            self._uncertainties.add(step, watch, origin)
            if self._equipment and self._equipment.rests_on_records(watch.check.pattern):
                self._on_records[watch] = step
        self._watched += watches
        return watches

    def _monitor(self, number: int, record: Record, seen: Observation | None) -> None:
        self._unconfirmed.append((number, record, seen, self._taken))
        if self._lookout.see(*self._unconfirmed[-1]):
            self._alarm = True

    def _confirmed_breach(self, count: int) -> Breach | None:
        """The first breach in so many records, all of which came before the bench last confirmed."""
        breaches = [self._monitoring.see(*self._unconfirmed.popleft()) for _ in range(count)]
        return next(filter(None, breaches), None)

    def _record(self) -> Stop | None:
        stop = super()._record()
        if self._alarm:
            self._alarm, count = False, len(self._unconfirmed)
            self._bench.confirm()
            later = super()._record()
            stop = stop or self._confirmed_breach(count) or later
        self._watched = [watch for watch in self._watched if not watch.decided_at]
        for watch in self._watched:
            if (end_us := watch.end_us) is not None and end_us <= self._bench.now_us:
                self._uncertainties.widen(
                    watch, end_us + self._timeline.records.latency_us * watch.awaits_records
                )
        return stop

    def _end_due_windows(self) -> None:
        super()._end_due_windows()
        # The verdict waits for the proof that nothing was lost. The next input must not, or it would be late.
        for watch in self._passing_by_silence():
            end_us, expiry_us = watch.end_us, watch.expiry_us
            if end_us is not None and expiry_us is not None and expiry_us <= self._bench.now_us:
                watch.blocks = False
                self._judge.reach(self._timeline.just_after(end_us))

    def _passing_by_silence(self) -> list[Watch]:
        return [
            watch
            for watch in self._watched
            if self._silence and watch.blocks and not watch.decided_at
            if watch.check.kind is not CheckKind.EXPECT or watch.check.optional
        ]

    def _note(self, number: int, record: Record) -> Stop | None:
        event, silence, cause = record.event, self._silence, None
        if silence and isinstance(event, BusTelegram):
            silence.hear(record.time_us, event)
        elif silence and isinstance(event, StationStatus):
            silence.probed(record.time_us, event)
        elif silence and isinstance(event, Undelivered) and not self._unplugging:
            cause = silence.undelivered(record.time_us, event)
        return Stop(Verdict.INCONCLUSIVE, self._step, cause) if cause else None

    def _alive_us(self) -> int:
        return min(self._bench.now_us, self._silence.shown_us if self._silence else _NEVER_US)

    def _next_look_us(self) -> int | None:
        """When to look at the checks next. It also sees to the proof that the bus is alive."""
        silence, now_us = self._silence, self._bench.now_us
        due_us = earliest(self._judge.expiry_us, self._awaited_us)
        if silence is None or (due_us is not None and due_us <= self._alive_us()):
            return due_us
        overdue = due_us is not None and due_us <= now_us
        tested = bool(self._watched) and self._step.phase is not Phase.SETUP and not self._unplugging
        if (overdue or tested) and (cause := silence.absence(_NEVER_US if due_us is None else due_us)):
            raise Stop(Verdict.INCONCLUSIVE, self._step, cause)
        if due_us is not None and now_us > due_us + _PROOF_PATIENCE_US:
            cause = f"{silence.unheard} since {seconds(due_us)}, so silence is no evidence"
            raise Stop(Verdict.INCONCLUSIVE, self._step, cause)
        if (overdue or tested) and silence.rests_on_station and now_us >= self._probe_us:
            self._bench.send(StationProbe())
            self._probe_us = now_us + _PROBE_INTERVAL_US
        ends_us = (watch.expiry_us for watch in self._passing_by_silence())
        return earliest(None if overdue else due_us, now_us + _PROBE_INTERVAL_US, *ends_us)

    def _await_proof(self) -> int:
        """Gives the time up to which nothing has been lost."""
        asked_us = self._awaited_us = self._bench.now_us
        while True:
            self._wait(lambda: self._alive_us() >= asked_us)
            self._bench.confirm()
            self._absorb()
            if self._alive_us() >= asked_us:
                self._awaited_us, self._relied_us = None, asked_us
                return asked_us

    def _settle(self) -> int:
        return self._await_proof()

    def _give(self, given: plan.Input, result: StepResult) -> list[Moment]:
        match given:
            case plan.Emit(OnboardPower(on=False) | StmPower(on=False)) if self._watched:
                self._prove_before_power_cut()
        return super()._give(given, result)

    def _prove_before_power_cut(self) -> None:
        """Proves the bus alive now, since no telegram will come afterwards to show that the open
        windows missed nothing.
        """
        silence, asked_us = self._silence, self._bench.now_us
        if silence is None or not silence.on_the_bus:
            return
        self._bench.send(StationProbe())
        self._bench.confirm()
        self._absorb()
        if silence.on_the_bus and silence.station_us < asked_us - self._bench.uncertainty.over(
            asked_us, asked_us
        ):
            cause = "the device's station did not answer before the power was cut, so silence is no evidence"
            raise Stop(Verdict.INCONCLUSIVE, self._step, cause)
