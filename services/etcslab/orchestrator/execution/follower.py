"""Follows executions as they happen, for a person who watches or steps through them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from etcslab.cases.plan import Plan, Step
from etcslab.observation.signals import State
from etcslab.orchestrator.bench.base import Bench
from etcslab.results.record import ExecutionResult, StepResult
from etcslab.results.trace import Record, TraceWriter


class Turn(NamedTuple):
    """A step whose time has come, and that has given no input yet."""

    step: Step
    result: StepResult
    state: State
    bench: Bench
    trace: TraceWriter


class Follower:
    """This one does nothing."""

    prints = False
    """Whether a verdict must be shown before the next execution begins."""

    def begin(self, plan: Plan, result: ExecutionResult) -> None:
        """The result is filled in as the execution goes on."""

    def see(self, records: Sequence[Record], lines: Sequence[str]) -> None:
        """Takes the latest records, with their lines in the trace. They have not been judged yet."""

    def holds_up(self, turn: Turn) -> bool:
        """Tells whether it stopped the execution for a while, which then cannot pass. Raises Stop."""
        return False

    def end(self) -> None:
        """The result is complete."""
