"""What the healthy device did in each execution. It is kept on disk until the case or the source changes."""

from __future__ import annotations

import hashlib
import pickle
import shutil
import sys
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path

from code_mutation.coverage import Coverage
from code_mutation.device import MUTATED_SERVICE
from code_mutation.executions import execute
from code_mutation.mutants import ROOT
from code_mutation.processes import in_order
from etcslab.cases.verdicts import Phase, Verdict
from etcslab.hosting import registry
from etcslab.orchestrator.campaign.mutants import Recorder
from etcslab.orchestrator.campaign.tasks import Campaign, Task
from labcore.emulation.emulator import SECOND_US, Emulator, Setup
from labcore.events import Event
from labcore.labfile.lab import Lab


@dataclass
class Tape:
    """The calls to one emulator. They are pickled, so that each replay has events of its own."""

    listens: frozenset[type[Event]]
    calls: bytes

    @classmethod
    def of(cls, recorder: Recorder) -> Tape:
        calls = [(each.now_us, each.event, each.outputs) for each in recorder.calls]
        return cls(frozenset(recorder.listens), pickle.dumps(calls))


@dataclass
class Recording:
    """What the healthy device did in an execution that passes."""

    task: Task
    baseline: int
    setup: Setup
    application: Tape
    device: Tape
    """The application with the safety layers under it."""
    outside: bytes
    """The records of the outside interfaces, pickled."""
    end_us: int
    processor_s: float
    lines: dict[str, set[int]]
    lines_in_steps: dict[str, set[int]]
    """The lines that ran after the set-up."""


@dataclass
class _Covered(Emulator):
    inner: Emulator
    coverage: Coverage
    last_us: dict[tuple[str, int], int] = field(default_factory=dict)
    """When each line last ran, to the second."""
    _now_us: int = 0

    def __post_init__(self) -> None:
        self.listens = self.inner.listens

    def note(self) -> None:
        for file, lines in self.coverage.take().items():
            self.last_us |= {(file, line): self._now_us for line in lines}

    def _reach(self, now_us: int) -> None:
        if now_us // SECOND_US > self._now_us // SECOND_US:
            self.note()
        self._now_us = now_us

    def handle(self, now_us: int, event: Event) -> list[Event]:
        self._reach(now_us)
        return self.coverage.during(self.inner.handle, now_us, event)

    def tick(self, now_us: int) -> list[Event]:
        self._reach(now_us)
        return self.coverage.during(self.inner.tick, now_us)

    @property
    def deadline_us(self) -> int | None:
        return self.coverage.during(lambda: self.inner.deadline_us)

    def lines_since(self, time_us: int) -> dict[str, set[int]]:
        self.note()
        lines: dict[str, set[int]] = {}
        for (file, line), last_us in self.last_us.items():
            if last_us >= time_us:
                lines.setdefault(file, set()).add(line)
        return lines


def record(task: Task, lab: Lab, sources: Mapping[str, str]) -> Recording | Verdict:
    """The verdict alone where it is no pass."""
    service, coverage = registry.service(MUTATED_SERVICE[task.side]), Coverage(sources)
    made: list[tuple[Setup, Recorder, _Covered, Recorder]] = []

    def create(setup: Setup) -> Emulator:
        application = Recorder(coverage.during(service.application, setup), setup)
        covered = _Covered(coverage.during(service.layers, application, setup), coverage)
        made.append((setup, application, covered, Recorder(covered, setup)))
        return made[0][-1]

    began = time.process_time()
    result, outside = execute(task, lab, create)
    if result.verdict is not Verdict.PASS:
        return result.verdict
    setup, application, covered, device = made[0]
    set_up_us = max((each.time_us or 0 for each in result.steps if each.phase is Phase.SETUP), default=0)
    return Recording(
        task=task,
        baseline=result.baseline,
        setup=setup,
        application=Tape.of(application),
        device=Tape.of(device),
        outside=pickle.dumps(outside),
        end_us=round(result.simulated_seconds * SECOND_US),
        processor_s=time.process_time() - began,
        lines=covered.lines_since(0),
        lines_in_steps=covered.lines_since(set_up_us),
    )


def _source_digest() -> str:
    digest = hashlib.sha256(sys.version.encode())
    for folder in ("libs", "services", "code_mutation"):
        for path in sorted((ROOT / folder).rglob("*.py")):
            if path.parent.name != "faults":
                digest.update(hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()[:16]


def recordings_of(
    campaign: Campaign, sources: Mapping[str, str], cache: Path, jobs: int
) -> dict[str, Recording | Verdict]:
    """The recording of each execution by its name, or the verdict of one that does not pass."""
    folder = cache / f"source-{_source_digest()}"
    for stale in set(cache.glob(f"source-{'[0-9a-f]' * 16}")) - {folder}:
        shutil.rmtree(stale)
    folder.mkdir(parents=True, exist_ok=True)

    def path_of(task: Task) -> Path:
        inputs = f"{task.name} {task.file} {campaign.run.case_digests[task.case]}"
        return folder / hashlib.sha256(inputs.encode()).hexdigest()

    def record_all(tasks: Sequence[Task]) -> list[bytes]:
        return [pickle.dumps(record(task, campaign.lab, sources)) for task in tasks]

    missing = [task for task in campaign.tasks if not path_of(task).exists()]
    print(f"Recording {len(missing)} of {len(campaign.tasks)} executions", file=sys.stderr)
    batches = [list(tasks) for _, tasks in groupby(missing, lambda task: task.case)]
    for tasks, answers in zip(batches, in_order(record_all, batches, jobs), strict=True):
        for task, answer in zip(tasks, answers, strict=True):
            partial = path_of(task).with_suffix(".partial")
            partial.write_bytes(answer)
            partial.replace(path_of(task))
    return {task.name: pickle.loads(path_of(task).read_bytes()) for task in campaign.tasks}
