"""What becomes of one mutant."""

from __future__ import annotations

import pickle
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

from code_mutation.device import DeviceCopy
from code_mutation.differences import Difference, first_difference
from code_mutation.executions import execute
from code_mutation.mutants import APPLICATIONS, Mutant
from code_mutation.processes import Hang, MeasurementError, processor_time
from code_mutation.recordings import Recording
from code_mutation.replay import repeats
from etcslab.cases.verdicts import Verdict
from labcore.emulation.emulator import Service
from labcore.labfile.lab import Lab

_PATIENCE_S = 3
_PATIENCE_FACTOR = 10
"""A mutant hangs if it takes so many seconds more than so many times the healthy execution."""


class Fate(StrEnum):
    FAIL = "fail"
    INCONCLUSIVE = "inconclusive"
    ERROR = "error"
    SURVIVED = "survived"
    UNCHANGED = "unchanged"
    UNREACHED = "unreached"
    UNUSABLE = "unusable"


KILLED = (Fate.FAIL, Fate.INCONCLUSIVE, Fate.ERROR)
JUDGED = (*KILLED, Fate.SURVIVED)


@dataclass
class Outcome:
    name: str
    file: str
    line: int
    scope: str
    kind: str
    change: str
    fate: Fate = Fate.UNREACHED
    killed_by: str = ""
    reason: str = ""
    reaching: int = 0
    """How many executions reach it."""
    executed: int = 0
    """How many of those were run in full."""
    capped: bool = False
    difference: Difference | None = None
    difference_above_layers: Difference | None = None
    """The first that a check could see. None where only the telegrams differ."""


def _is_unchanged(service: Service, recording: Recording, *, in_application: bool) -> bool:
    setup, end_us = recording.setup, recording.end_us
    try:
        if in_application and repeats(service.application(setup), recording.application, end_us):
            return True
        return repeats(service.create(setup), recording.device, end_us)
    except Exception:
        # The execution itself will report it, as an error.
        return False


@dataclass
class Judge:
    sources: Mapping[str, str]
    lab: Lab
    cap: int
    """The most full executions for one mutant, or 0 for no limit."""

    def check_copy(self, recording: Recording) -> None:
        """Checks that an unmutated copy repeats the recording. Otherwise every kill would be in doubt."""
        service = DeviceCopy(self.sources).service(recording.task.side)
        result, outside = execute(recording.task, self.lab, service.create)
        same = result.verdict is Verdict.PASS and outside == pickle.loads(recording.outside)
        if not (same and _is_unchanged(service, recording, in_application=False)):
            raise MeasurementError(f"an unmutated copy of the device does not repeat {recording.task.name}")

    def outcome(self, mutant: Mutant, reaching: Sequence[Recording]) -> Outcome:
        change = mutant.change
        outcome = Outcome(mutant.name, mutant.file, mutant.line, mutant.scope, change.kind, change.words)
        outcome.reaching = len(reaching)
        if not reaching:
            return outcome
        device = DeviceCopy(self.sources, mutant)
        try:
            with processor_time(_PATIENCE_S):
                for side, setup in {each.task.side: each.setup for each in reaching}.items():
                    device.service(side).create(setup)
        except (Exception, Hang) as error:
            outcome.fate, outcome.reason = Fate.UNUSABLE, repr(error)
            return outcome
        outcome.fate = Fate.UNCHANGED
        for recording in reaching:
            try:
                with processor_time(_PATIENCE_S + _PATIENCE_FACTOR * recording.processor_s):
                    self._try(device.service(recording.task.side), recording, outcome)
            except (Hang, MemoryError):
                outcome.fate, outcome.reason = Fate.ERROR, "it ran out of time or memory"
            if outcome.fate in KILLED:
                outcome.killed_by = recording.task.name
            if outcome.killed_by or outcome.capped:
                break
        return outcome

    def _try(self, service: Service, recording: Recording, outcome: Outcome) -> None:
        if _is_unchanged(service, recording, in_application=outcome.file.startswith(APPLICATIONS)):
            return
        if self.cap and outcome.executed == self.cap:
            outcome.fate, outcome.capped = Fate.SURVIVED, True
            return
        outcome.executed += 1
        result, mutated = execute(recording.task, self.lab, service.create)
        if result.verdict is not Verdict.PASS:
            outcome.fate, outcome.reason = Fate(result.verdict.value), result.reason
            return
        healthy = pickle.loads(recording.outside)
        if difference := first_difference(recording, healthy, mutated):
            outcome.fate, outcome.difference = Fate.SURVIVED, outcome.difference or difference
            outcome.difference_above_layers = outcome.difference_above_layers or first_difference(
                recording, healthy, mutated, above_layers=True
            )
