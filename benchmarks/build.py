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
_TRANSPORTS = {"over ZeroMQ": "zmq", "in process": "inprocess"}
_EMULATORS = "the emulators over ZeroMQ"
_WAYS: dict[str, tuple[object, ...]] = {_EMULATORS: ()} | {
    f"{words} {jobs}": (*_LAB, "--transport", transport, "--jobs", jobs)
    for words, transport in _TRANSPORTS.items()
    for jobs in (1, 2)
}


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
    found = effort.interleave(2, {way: partial(_sample, effort, flags) for way, flags in _WAYS.items()})
    rates = {way: [each.rate for each in samples] for way, samples in found.items()}
    verdicts = found.pop(_EMULATORS)[0].verdicts
    built = [each for samples in found.values() for each in samples]
    if any(each.verdicts != verdicts for each in built):
        raise RowError("the build gave another verdict than the emulators")
    if any(each.digests != built[0].digests for each in built):
        raise RowError("the build gave another trace in another run")
    for words in _TRANSPORTS:
        one, two = rates[f"{words} 1"], rates[f"{words} 2"]
        measured = f"`etcslab device` as a build, the lab {words}, executions a second (of {len(verdicts)})"
        yield Figure(measured, one, _EMULATORS, rates[_EMULATORS], Target(0.5))
        yield Figure("The same with `--jobs 2`", two, "one job", one, Target(1.7))
