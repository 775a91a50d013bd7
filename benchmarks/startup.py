"""One short case from start to exit, beside as many processes that only load the libraries."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterator

from benchmarks.commands import beside, run
from benchmarks.figures import Effort, Figure, RowError, Target
from etcslab.hosting.registry import SERVICES

_CASE = "074-2/8a.1"
_BARE = [sys.executable, "-c", "import zmq, msgpack, grpc, prometheus_client"]
_PROCESSES = 1 + len(SERVICES)


def _bare() -> float:
    began = time.perf_counter()
    with beside([_BARE] * _PROCESSES) as processes:
        if any(process.wait() for process in processes):
            raise RowError("a bare process failed")
    return time.perf_counter() - began


def measure(effort: Effort) -> Iterator[Figure]:
    # The first start writes the bytecode.
    run(effort, _CASE)
    seconds = effort.interleave(9, {"ours": lambda: run(effort, _CASE).seconds, "bare": _bare})
    reference = f"{_PROCESSES} bare processes"
    yield Figure(f"`etcslab run {_CASE}`, s", seconds["ours"], reference, seconds["bare"], Target(at_most=2))
