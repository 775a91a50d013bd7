"""The whole catalogue in virtual time, from start to exit, with its traces, store and report."""

from __future__ import annotations

import shutil
from collections.abc import Iterator
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from benchmarks.commands import run
from benchmarks.figures import Effort, Figure, RowError, Target

ZMQ, IN_PROCESS, TWO_JOBS = "--transport zmq", "--transport inprocess", "--transport inprocess --jobs 2"


class Campaign(NamedTuple):
    seconds: float
    simulated_seconds: float
    outcomes: list[tuple[str, str]]
    """The verdict and the trace digest of each execution."""
    report: Path


def _campaign(effort: Effort, way: str) -> Campaign:
    done = run(effort, *["074-2/8*"] * effort.quick, *way.split(), "--shard", f"1/{effort.every}")
    shutil.rmtree(done.folder / "traces")
    executions = done.executions()
    return Campaign(
        done.seconds,
        sum(each["simulated_seconds"] for each in executions),
        [(each["verdict"], each["trace_digest"]) for each in executions],
        done.folder / "report.html",
    )


@cache
def campaigns(effort: Effort) -> dict[str, list[Campaign]]:
    """Runs the catalogue in each way. The runs take minutes, so three rows share them."""
    found = effort.interleave(
        3, {way: partial(_campaign, effort, way) for way in (IN_PROCESS, TWO_JOBS, ZMQ)}
    )
    for way, runs in found.items():
        if any(each.outcomes != found[IN_PROCESS][0].outcomes for each in runs):
            raise RowError(f"`{way}` gave another verdict or trace")
    return found


def measure(effort: Effort) -> Iterator[Figure]:
    found = campaigns(effort)
    first = found[IN_PROCESS][0]
    covered = f"{len(first.outcomes)} executions, {first.simulated_seconds:,.0f} s simulated"
    for way, words, least in ((ZMQ, "over ZeroMQ", 100), (IN_PROCESS, "in process", 500)):
        speeds = [each.simulated_seconds / each.seconds for each in found[way]]
        yield Figure(f"Catalogue {words}, times real time ({covered})", speeds, target=Target(least))
