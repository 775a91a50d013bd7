"""What a run shows of the execution under way: its step beside the bar, or with -v all that happens."""

from __future__ import annotations

from collections.abc import Sequence

from etcslab.cases.plan import Plan
from etcslab.cases.verdicts import Verdict
from etcslab.cli.streams import printable
from etcslab.cli.terminal import Terminal
from etcslab.orchestrator.execution.follower import Follower, Turn
from etcslab.results.record import CheckResult, ExecutionResult, StepResult
from etcslab.results.reports.narration import Filter, Messages, check_line, step_line, step_name
from etcslab.results.trace import Record


def say(line: str) -> None:
    print(printable(line), flush=True)


class StepBesideBar(Follower):
    def __init__(self, terminal: Terminal) -> None:
        self._terminal = terminal
        self._name = ""

    def begin(self, plan: Plan, result: ExecutionResult) -> None:
        self._name = result.name

    def holds_up(self, turn: Turn) -> bool:
        self._terminal.begin(f"{self._name}, {step_name(turn.result)}")
        return False


class Commentary(Follower):
    """Prints the lines of `etcslab trace` as they come, while it is `audible`."""

    prints = True

    def __init__(self, *, verbose: bool = True) -> None:
        self._verbose = self.audible = verbose
        self.open: list[tuple[StepResult, CheckResult]] = []
        """The checks of the steps so far that have not passed."""

    def begin(self, plan: Plan, result: ExecutionResult) -> None:
        self._result, self._messages = result, Messages(result.baseline, Filter())
        self.audible, self.open = self._verbose, []
        self._say(f"{result.name}: {result.title}")

    def _say(self, line: str | None) -> None:
        if line and self.audible:
            say(line)

    def tell_passes(self) -> None:
        """Any other verdict waits for the end, when the lab can tell late from missing."""
        for step, check in self.open:
            if check.verdict is Verdict.PASS:
                self._say(check_line(step, check))
        self.open = [(step, check) for step, check in self.open if check.verdict is not Verdict.PASS]

    def see(self, records: Sequence[Record], lines: Sequence[str]) -> None:
        self.tell_passes()
        for line in lines if self.audible else ():
            self._say(self._messages.words(line))

    def holds_up(self, turn: Turn) -> bool:
        self.tell_passes()
        self._say(step_line(turn.result, turn.bench.now_us))
        self.open += [(turn.result, check) for check in turn.result.checks]
        return False

    def end(self) -> None:
        self.tell_passes()
        findings = [
            (step, check) for step in self._result.steps if step.began_us is None for check in step.checks
        ]
        for step, check in (*self.open, *findings):
            if check.verdict or check.observed:
                self._say(check_line(step, check))
