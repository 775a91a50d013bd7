"""Resident memory over ZeroMQ, and how it and the time grow with the number and the length of executions."""

from __future__ import annotations

import subprocess
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import psutil

from benchmarks.commands import run
from benchmarks.figures import Effort, Figure, Target

_LOOK_S = 0.05
_CASE = """\
format: 1
id: bench/memory
title: An STM stays connected
guard: 2h
variants: {{number: {numbers}}}
start: {{stm: CS, mode: SB, level: L1}}
onboard:
  - {{forbid: {{STM-14: FA}}, within: {seconds}s}}
"""


class _Use(NamedTuple):
    seconds: float
    orchestrator_mib: float
    emulator_mib: float
    """The resident memory of the largest emulator."""


def _use(effort: Effort, *arguments: object) -> _Use:
    peaks = Counter[bool]()

    def attend(process: subprocess.Popen[str]) -> None:
        orchestrator = psutil.Process(process.pid)
        while process.poll() is None:
            with suppress(psutil.Error):
                for each in (orchestrator, *orchestrator.children()):
                    # Until it has begun its own program, a child shows its parent's memory.
                    serves = "etcslab.hosting.child" in each.cmdline()
                    peaks[serves] = max(peaks[serves], each.memory_info().rss)
            time.sleep(_LOOK_S)

    return _Use(run(effort, *arguments, attend=attend).seconds, peaks[False] / 2**20, peaks[True] / 2**20)


def _use_by_case(effort: Effort, executions: int, seconds: int) -> _Use:
    case = effort.folder / "memory.yaml"
    case.write_text(_CASE.format(numbers=list(range(executions)), seconds=seconds))
    return _use(effort, case)


def measure(effort: Effort) -> Iterator[Figure]:
    executions, seconds = effort.size(10, 1), effort.size(360, 5)
    uses = effort.interleave(
        3,
        {
            "few": lambda: _use_by_case(effort, executions, 1),
            "many": lambda: _use_by_case(effort, 10 * executions, 1),
            "short": lambda: _use_by_case(effort, 1, seconds),
            "long": lambda: _use_by_case(effort, 1, 10 * seconds),
        },
    )
    sample = _use(effort, "--shard", f"1/{effort.size(20, 200)}")
    largest = max(each.emulator_mib for runs in (*uses.values(), [sample]) for each in runs)
    yield Figure("Peak of the largest emulator, MiB", [largest], target=Target(at_most=70))
    for large, words, small, reference in (
        (uses["many"], f"{10 * executions} executions", uses["few"], f"{executions} executions"),
        (uses["long"], f"An execution of {10 * seconds} s", uses["short"], f"one of {seconds} s"),
    ):
        own, other = ([each.seconds for each in runs] for runs in (large, small))
        yield Figure(f"{words}, s", own, reference, other, Target(at_most=10))
        own, other = ([each.orchestrator_mib for each in runs] for runs in (large, small))
        yield Figure(f"{words}, orchestrator's peak, MiB", own, reference, other, Target(at_most=1.25))
