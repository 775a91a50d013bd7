"""Runs one execution with a device of our own making."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from pathlib import Path

from code_mutation.device import MUTATED_SERVICE
from etcslab.cases.library import case_from
from etcslab.cases.model import CaseFile
from etcslab.cases.planner import plan_for
from etcslab.orchestrator.bench.base import Bench
from etcslab.orchestrator.bench.inprocess import InProcess
from etcslab.orchestrator.campaign.tasks import Task
from etcslab.orchestrator.executor import Executor, Settings
from etcslab.results.record import ExecutionResult, Transport
from etcslab.results.trace import Record
from labcore.emulation.emulator import Emulator, Setup
from labcore.events import Interface
from labcore.files.nodes import read_yaml
from labcore.labfile.lab import Lab


class _WithDevice(InProcess):
    def __init__(self, name: str, device: Callable[[Setup], Emulator]) -> None:
        super().__init__()
        self._name = name
        self._device = device

    def create(self, name: str, setup: Setup) -> Emulator:
        return self._device(setup) if name == self._name else super().create(name, setup)


class _Outside:
    def __init__(self) -> None:
        self.records: list[Record] = []

    def before_advance(self, bench: Bench) -> None:
        """Does nothing, since this observer gives no inputs."""

    def see(self, records: Sequence[Record]) -> None:
        self.records += [each for each in records if each.event.interface is not Interface.INTERNAL]


@lru_cache(maxsize=64)
def _case(file: str) -> CaseFile:
    return case_from(read_yaml(Path(file)))


def execute(
    task: Task, lab: Lab, device: Callable[[Setup], Emulator]
) -> tuple[ExecutionResult, list[Record]]:
    """The result, and all that passed on the outside interfaces."""
    outside = _Outside()
    executor = Executor(lab, Settings(transport=Transport.INPROCESS), hook=outside)
    executor.in_process = _WithDevice(MUTATED_SERVICE[task.side], device)
    return executor.execute(plan_for(_case(task.file), task.side, task.variant, lab)), outside.records
