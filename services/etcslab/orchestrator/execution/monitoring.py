"""Shows the monitors what happens, and makes a stop of the first rule that is broken."""

from __future__ import annotations

from etcslab.cases.plan import CheckKind, Plan, Step
from etcslab.observation.observation import Observation
from etcslab.orchestrator.bench.uncertainty import Uncertainty
from etcslab.orchestrator.execution.judge import Stop
from etcslab.orchestrator.monitors import Monitors
from etcslab.orchestrator.monitors.telegrams import Telegrams
from etcslab.orchestrator.monitors.violation import Violation
from etcslab.results.record import CheckResult, StepResult
from etcslab.results.trace import Record
from labcore.events.euroradio import RadioFault
from labcore.events.link import LinkFault
from labcore.files.quantities import seconds


class Breach(Stop):
    """A monitor's finding. `step` is the last that was taken before it, and is not to blame."""

    def __init__(self, violation: Violation, step: Step, number: int, time_us: int) -> None:
        super().__init__(violation.verdict, step, violation.words, violation.clause)
        self._number = number
        self.time_us = time_us

    @property
    def label(self) -> str:
        return f"monitor at {seconds(self.time_us)}"

    @property
    def _place(self) -> str:
        return f"a monitor's finding at {seconds(self.time_us)}"

    @property
    def row(self) -> StepResult:
        check = CheckResult(CheckKind.HOLD.value, "a rule of every execution", clause=self._clause)
        check.verdict, check.observed, check.record = self.verdict, str(self.cause), self._number
        return StepResult(self.step.phase, self.label, "A monitor's finding", self.time_us, checks=[check])


class Monitoring:
    def __init__(self, todo: Plan, uncertainty: Uncertainty) -> None:
        self.messages = Monitors(todo.side, todo.case.baseline, uncertainty)
        self._telegrams = Telegrams(todo.side, todo.case.baseline, uncertainty)

    def see(self, number: int, record: Record, seen: Observation | None, step: Step) -> Breach | None:
        """Shows a record to the monitors, with its observation if checks see it, and gives the
        first breach.
        """
        violations = list(self._telegrams.see(record))
        if seen:
            violations += self.messages.see(seen)
        elif isinstance(record.event, LinkFault | RadioFault):
            self.messages.link_disturbed()
        return Breach(violations[0], step, number, record.time_us) if violations else None
