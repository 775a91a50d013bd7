"""The catalogue in virtual time, from start to exit, beside the release on the cases that both have."""

from __future__ import annotations

import json
import shutil
import subprocess
from collections.abc import Iterator, Mapping
from functools import cache, partial
from typing import NamedTuple

from benchmarks.commands import ETCSLAB, run
from benchmarks.figures import RELEASE, Effort, Figure, RowError, Target
from benchmarks.release import released, today

ZMQ, IN_PROCESS, TWO_JOBS = "--transport zmq", "--transport inprocess", "--transport inprocess --jobs 2"
QUICK = "074-2/8*"


class Campaign(NamedTuple):
    seconds: float
    simulated_seconds: float
    outcomes: list[tuple[str, str]]
    """The verdict and the trace digest of each execution."""

    @property
    def rate(self) -> float:
        """Executions a second."""
        return len(self.outcomes) / self.seconds


def _ids(effort: Effort, environment: Mapping[str, str]) -> list[str]:
    command = [ETCSLAB, "list", *[QUICK] * effort.quick, "--json"]
    listed = subprocess.run(command, env=environment, stdout=subprocess.PIPE, check=True)
    return [case["id"] for case in json.loads(listed.stdout)]


@cache
def _cases(effort: Effort) -> list[str]:
    """The cases that today's catalogue and the release both have, or today's without the release.

    They are whole cases, since the variants may differ.
    """
    ours, release = _ids(effort, today()), released(effort)
    theirs = _ids(effort, release) if release else ours
    return [case for case in ours if case in theirs][:: effort.every]


def _campaign(effort: Effort, way: str, environment: Mapping[str, str]) -> Campaign:
    done = run(effort, *_cases(effort), *way.split(), environment=environment)
    executions = done.executions()
    shutil.rmtree(done.folder)
    return Campaign(
        done.seconds,
        sum(each["simulated_seconds"] for each in executions),
        [(each["verdict"], each["trace_digest"]) for each in executions],
    )


@cache
def campaigns(effort: Effort) -> dict[str, list[Campaign]]:
    """Runs the cases in each way, and as the release. The runs take minutes, so two rows share them."""
    ways, release, trials = (IN_PROCESS, ZMQ, TWO_JOBS), released(effort), {}
    for way in ways:
        trials[way] = partial(_campaign, effort, way, today())
        if release and way != TWO_JOBS:
            trials[f"earlier {way}"] = partial(_campaign, effort, way, release)
    found = effort.interleave(3, trials)
    for way in ways:
        if any(each.outcomes != found[IN_PROCESS][0].outcomes for each in found[way]):
            raise RowError(f"`{way}` gave another verdict or trace")
    return found


def _covered(campaign: Campaign) -> str:
    return f"{len(campaign.outcomes)} executions, {campaign.simulated_seconds:,.0f} s simulated"


def measure(effort: Effort) -> Iterator[Figure]:
    found = campaigns(effort)
    for way, words, least in ((ZMQ, "over ZeroMQ", 100), (IN_PROCESS, "in process", 500)):
        ours = found[way]
        if theirs := found.get(f"earlier {way}"):
            yield Figure(
                f"Catalogue {words}, executions a second ({_covered(ours[0])})",
                [each.rate for each in ours],
                f"{effort.against} ({_covered(theirs[0])})",
                [each.rate for each in theirs],
                Target(1.5) if effort.against == RELEASE else Target(),
            )
        speeds = [each.simulated_seconds / each.seconds for each in ours]
        yield Figure(
            f"Catalogue {words}, times real time ({_covered(ours[0])})", speeds, target=Target(least)
        )
    if not released(effort):
        raise RowError(f"git finds no {effort.against} in this clone's history; try `git fetch --unshallow`")
