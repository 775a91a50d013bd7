"""The cases of the `catalogue` row in process, with two jobs and with one."""

from __future__ import annotations

from collections.abc import Iterator

from benchmarks.catalogue import IN_PROCESS, TWO_JOBS, campaigns
from benchmarks.figures import Effort, Figure, Target


def measure(effort: Effort) -> Iterator[Figure]:
    two, one = ([each.rate for each in campaigns(effort)[way]] for way in (TWO_JOBS, IN_PROCESS))
    yield Figure("`--jobs 2`, executions a second", two, "one job", one, Target(1.7))
