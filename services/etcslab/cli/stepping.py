"""etcslab run --until: stops an execution before a step, and lets a person go on from there."""

from __future__ import annotations

import os
import select
import sys
from collections.abc import Iterator, Sequence
from contextlib import closing
from enum import Enum
from pathlib import Path
from typing import Any

from ertms.stm.connections import Party
from etcslab.cases.library import read_case
from etcslab.cases.plan import Plan, Step
from etcslab.cases.planner import plan_for
from etcslab.cases.verdicts import Phase, Verdict
from etcslab.cli.following import Commentary, say
from etcslab.observation.signals import SIGNALS, State
from etcslab.orchestrator.bench.console import has_terminal
from etcslab.orchestrator.campaign.tasks import Campaign
from etcslab.orchestrator.execution.follower import Turn
from etcslab.orchestrator.execution.judge import Stop
from etcslab.results.record import ExecutionResult, Time
from etcslab.results.reports.narration import check_words, step_words
from etcslab.results.trace import Record
from labcore.events import Event
from labcore.files.mistakes import Mistake, Place, suggest
from labcore.files.quantities import seconds
from labcore.labfile.lab import Lab

_PLACE = Place("--until")
_STDIN = 0
_KEYS = "Enter: take this step, c: continue to the end, d: drive on the live DMI, q: end the execution"
_ALWAYS_TOLD = ("speed", "emergency_brake", "service_brake")
"""The signals that are told even when they are off or zero."""


def _names(step: Step) -> list[str]:
    """A step answers to its own label, and to that of each group or call around it."""
    if step.phase is not Phase.STEPS:
        return [] if step.phase is Phase.SETUP else [step.phase.value]
    parts = step.label.lower().split(".")
    return [".".join(parts[:count]) for count in range(1, len(parts) + 1)]


def check_can_stop(campaign: Campaign, until: str) -> None:
    """Raises Mistake."""
    for side in {task.side for task in campaign.tasks}:
        if campaign.lab.device(side).needs_real_time:
            raise Mistake(_PLACE, f"the {side} is real equipment, which cannot pause; -v shows it as it runs")
    if campaign.run.request.time is Time.REAL:
        raise Mistake(_PLACE, "real time cannot pause; run the case in virtual time")
    known: dict[str, None] = {}
    for task in campaign.tasks:
        plan = plan_for(read_case(Path(task.file)), task.side, task.variant, campaign.lab)
        known |= dict.fromkeys(name for step in plan.steps if step.is_told for name in _names(step))
        if until.lower() in known:
            return
    raise Mistake(_PLACE, f"none of these executions has a step {until}{suggest(until, known)}")


def _value_words(value: Any, unit: str) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return value.name if isinstance(value, Enum) and isinstance(value, int) else f"{value} {unit}".strip()


def state_lines(state: State) -> Iterator[str]:
    """What the interfaces show, by the keys of a case. A signal that is off or unknown is left out."""
    for name, signal in SIGNALS.items():
        for key, value in state.items():
            if (
                key.partition(" ")[0] == name
                and value not in (None, ())
                and (value is not False or name in _ALWAYS_TOLD)
            ):
                yield f"{key}: {_value_words(value, signal.unit)}"
    if offers := state.get("offers"):
        yield f"offers: {', '.join(offers)}"
    for each in state.get("objects") or ():
        yield f"shown: {each.kind} {each.text}".rstrip()


def _typed() -> str:
    """A line from the terminal. One that is closed ends the execution."""
    try:
        line = os.read(_STDIN, 4096)
    except OSError:
        line = b""
    return line.decode(errors="replace").strip().lower() if line else "q"


class Stepper(Commentary):
    def __init__(self, until: str, lab: Lab, *, verbose: bool) -> None:
        super().__init__(verbose=verbose)
        self._until = until.lower()
        self._lab = lab

    def begin(self, plan: Plan, result: ExecutionResult) -> None:
        super().begin(plan, result)
        self._plan = plan
        self._has_stopped = self._stops_at_next = False
        self._latest: dict[type[Event], Event] = {}

    def see(self, records: Sequence[Record], lines: Sequence[str]) -> None:
        super().see(records, lines)
        self._latest |= {type(record.event): record.event for record in records}

    def holds_up(self, turn: Turn) -> bool:
        stops = self._stops_at_next or (not self._has_stopped and self._until in _names(turn.step))
        if stops:
            self.tell_passes()
            self._has_stopped = self.audible = True
            self._show(turn)
            self._stops_at_next = self._ask(turn) != "c"
        super().holds_up(turn)
        return stops

    def end(self) -> None:
        super().end()
        if not (self._has_stopped or self._plan.ruled_out):
            say(f"{self._plan.name} did not come to step {self._until}")

    def _show(self, turn: Turn) -> None:
        say(f"{self._plan.name} stands at {seconds(turn.bench.now_us)}, before {step_words(turn.result)}")
        for line in (
            *state_lines(turn.state),
            *(f"open: {check_words(step, check)}" for step, check in self.open if not check.observed),
            *(f"next: {check_words(turn.result, check)}" for check in turn.result.checks),
        ):
            say(f"    {line}")

    def _ask(self, turn: Turn) -> str:
        """Gives the key that lets the case go on. Raises Stop."""
        while has_terminal():
            print(f"[{_KEYS}] ", end="", file=sys.stderr, flush=True)
            key = _typed()
            if key in ("", "c"):
                return key
            if key == "q":
                break
            if key == "d":
                self._drive(turn)
        raise Stop(Verdict.INCONCLUSIVE, turn.step, "--until ended the execution before it")

    def _drive(self, turn: Turn) -> None:
        """Returns only where there is no DMI to drive on. Raises Stop."""
        if self._plan.side is not Party.ONBOARD or self._lab.device(Party.ONBOARD).tested_build:
            say("Only the reference on-board has a live DMI, and it is not the device here.")
            return
        from etcslab.cli.takeover import Takeover  # It loads a web server.

        with closing(Takeover(turn, self._plan.onboard, self._latest.values())) as takeover:
            say(f"Drive at {takeover.url} and press Enter here to end the execution.")
            takeover.drive(lambda patience_s: not select.select([_STDIN], [], [], patience_s)[0])
        _typed()
        raise Stop(Verdict.INCONCLUSIVE, turn.step, "the train was driven by hand in its place")
