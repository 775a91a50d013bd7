"""What a pod of a campaign does."""

from __future__ import annotations

import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

from etcslab.cluster import campaign_file, shard_log
from etcslab.orchestrator.campaign.tasks import prepare
from etcslab.results.record import Request, differences
from etcslab.results.store import FILE, Store
from labcore.files.mistakes import Mistake, Place, located

_INDEX = "JOB_COMPLETION_INDEX"


def _own_number(shards: int) -> int:
    index = os.environ.get(_INDEX, "0" if shards == 1 else "")
    if not (index.isdecimal() and int(index) < shards):
        raise Mistake(Place(_INDEX), f"it should be from 0 to {shards - 1}, as an Indexed Job sets it")
    return int(index) + 1


def _arguments(request: Request) -> list[str]:
    flags = {
        "shard": f"{request.shard}/{request.shards}",
        "lab": request.lab,
        "time": request.time,
        "transport": request.transport,
        "side": request.side,
        "fault": request.fault,
        "seed": request.seed,
    }
    given = [*flags.items(), *(("liberty", name) for name in request.liberties)]
    given += [("variant", each) for each in request.variants]
    return [*(f"--{name}={value}" for name, value in given if value), "--", *request.cases]


def run(file: Path, work: Path) -> bool:
    """Whether each execution has a verdict, good or bad: the Job must not retry a failure until it passes."""
    planned = campaign_file.unpack(file, work / "files")
    request = replace(planned.request, shard=_own_number(planned.request.shards))
    if found := differences(planned, prepare(request).run):
        cause = f"it differs from the etcslab that started the campaign in {'; '.join(found)}"
        raise Mistake(Place("the image"), cause)
    out = work / "results"
    subprocess.run(
        [sys.executable, "-m", "etcslab", "run", f"--out={out}", *_arguments(request)], check=False
    )
    if not (out / FILE).exists():
        return False
    # Opening it rolls back what a killed run left half written.
    with Store.open(out) as store:
        complete = not store.missing
    with located(Place(f"shard {request.shard}/{request.shards}")):
        for line in shard_log.lines_of(out):
            print(line)
    return complete
