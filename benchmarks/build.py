"""`etcslab device` as an outside build in virtual time, beside the same cases on the emulators."""

from __future__ import annotations

import shutil
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from benchmarks.commands import run
from benchmarks.figures import Effort, Figure, RowError, Target

_LAB = ("--lab", Path(__file__).parents[1] / "examples" / "build-in-virtual-time.yaml")
_WAYS = {"emulators": (), "one job": _LAB, "two jobs": (*_LAB, "--jobs", 2)}


class _Sample(NamedTuple):
    rate: float
    verdicts: list[str]
    digests: list[str]


def _sample(effort: Effort, flags: tuple[object, ...]) -> _Sample:
    done = run(effort, *(["074-2/8a*"] if effort.quick else ["074-2/3*", "076/4080440.4"]), *flags)
    shutil.rmtree(done.folder / "traces")
    executions = done.executions()
    verdicts, digests = ([each[key] for each in executions] for key in ("verdict", "trace_digest"))
    return _Sample(len(executions) / done.seconds, verdicts, digests)


def measure(effort: Effort) -> Iterator[Figure]:
    found = effort.interleave(3, {way: partial(_sample, effort, flags) for way, flags in _WAYS.items()})
    built = [*found["one job"], *found["two jobs"]]
    if any(each.verdicts != found["emulators"][0].verdicts for each in built):
        raise RowError("the build gave another verdict than the emulators")
    if any(each.digests != built[0].digests for each in built):
        raise RowError("the build gave another trace in another run")
    emulators, one, two = ([each.rate for each in found[way]] for way in _WAYS)
    words = f"`etcslab device` as a build, executions a second ({len(built[0].verdicts)} executions)"
    yield Figure(words, one, "the emulators over ZeroMQ", emulators, Target(0.5))
    yield Figure("The same with `--jobs 2`", two, "one job", one, Target(1.7))
