"""etcslab run."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import datetime
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ertms.stm.connections import Party
from etcslab.cli.disk import disk_errors
from etcslab.cli.options import Cases, Fault, Insecure, Jobs, Keys, LabFile, Liberties, Manner, Variants
from etcslab.hosting import registry
from etcslab.results.record import Request, Time, Transport
from etcslab.results.store import check_room
from labcore.files.mistakes import Mistake, Place

if TYPE_CHECKING:
    from etcslab.orchestrator.bench.router import Router


def new_folder() -> Path:
    stamp = f"{datetime.now():%Y%m%d-%H%M%S}"
    for number in count(1):
        folder = Path("results") / (stamp if number == 1 else f"{stamp}-{number}")
        try:
            folder.mkdir(parents=True)
        except FileExistsError:
            continue
        except OSError as error:
            raise Mistake(Place(str(folder)), f"cannot be made: {error.strerror}; give --out") from None
        break
    return folder


def _shard(text: str | None) -> dict[str, int]:
    if text is None:
        return {}
    found = re.fullmatch(r"([0-9]{1,4})/([0-9]{1,4})", text)
    if not found or not 1 <= int(found[1]) <= int(found[2]):
        raise Mistake(Place("--shard"), f"{text} is not I/N with I from 1 to N, such as 1/4")
    return {"shard": int(found[1]), "shards": int(found[2])}


@contextmanager
def _head_start(request: Request, jobs: int) -> Iterator[Router | None]:
    """Starts the services while this process reads the cases.

    They are known so early only without a lab file.
    """
    if request.lab or jobs > 1 or request.transport is not Transport.ZMQ:
        yield None
        return
    from etcslab.orchestrator.bench.router import Router

    with closing(Router()) as router:
        router.launch_ahead(registry.services_for(request.side or Party.ONBOARD))
        yield router


def _run(given: dict[str, Any], out: Path | None, manner: Manner, goes_on: bool, failed_too: bool) -> int:
    if not goes_on:
        request = Request(**given)
        with _head_start(request, manner.jobs) as router:
            from etcslab.cli.running import begin

            return begin(request, lambda: out or new_folder(), manner, router)
    if out is None:
        raise Mistake(Place("--out"), "name the folder of the run that is to go on")
    from etcslab.cli.running import resume

    return resume(given, out, manner, failed_too)


def _check_remote(given: dict[str, Any], jobs: int, goes_on: bool) -> None:
    refusals = {
        "--lab": "lab" in given and "the server has its own lab file",
        "--jobs": jobs > 1 and "the server runs one execution at a time",
        "--transport": given.get("transport") is Transport.INPROCESS
        and "the server's services are processes",
        "--server": goes_on and "the server resumes its own runs; start a new one with the cases to repeat",
    }
    for flag, cause in refusals.items():
        if cause:
            raise Mistake(Place(flag), cause)


def command(
    cases: Cases = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="The folder of results. By default a new one in results/."),
    ] = None,
    lab: LabFile = None,
    time: Annotated[
        Time | None, typer.Option(case_sensitive=False, help="Virtual by default; real with real equipment.")
    ] = None,
    transport: Annotated[Transport | None, typer.Option(case_sensitive=False, help="By default zmq.")] = None,
    side: Annotated[Party | None, typer.Option(case_sensitive=False, help="By default all.")] = None,
    variants: Variants = None,
    fault: Fault = None,
    liberties: Liberties = None,
    seed: Annotated[int | None, typer.Option(min=0, max=2**63 - 1, metavar="N", help="By default 0.")] = None,
    jobs: Jobs = 1,
    shard: Annotated[
        str | None, typer.Option(metavar="I/N", help="Runs every Nth execution, from the Ith.")
    ] = None,
    resume: Annotated[bool, typer.Option("--resume", help="Runs what the run in --out lacks.")] = False,
    rerun_failed: Annotated[
        bool, typer.Option("--rerun-failed", help="Resumes, and runs again what is worse than a pass.")
    ] = False,
    verbose: Annotated[
        bool, typer.Option("--verbose", "-v", help="Prints steps, messages and checks as they happen.")
    ] = False,
    until: Annotated[
        str | None,
        typer.Option(metavar="STEP", help="Stops before that step, `start` or `end`, and shows the state."),
    ] = None,
    server: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Runs them on a shared lab.")] = None,
    keys: Keys = None,
    insecure: Insecure = False,
) -> None:
    """Runs cases, and writes their verdicts, traces and report."""
    options = {"time": time, "transport": transport, "side": side, "fault": fault, "seed": seed}
    named = {
        "cases": cases or None,
        "liberties": liberties and sorted(set(liberties)),
        "variants": sorted(set(variants)) if variants else None,
        "lab": lab and str(lab),
        **options,
        **_shard(shard),
    }
    given: dict[str, Any] = {name: value for name, value in named.items() if value is not None}
    if server is None and (keys or insecure):
        cause = "this goes with --server; for remote services, set it under `services` in the lab file"
        raise Mistake(Place("--keys" if keys else "--insecure"), cause)
    for flag in ["--until"] * (until is not None) + ["--verbose"] * verbose:
        if server is not None or jobs > 1:
            cause = "this follows one execution at a time on this machine, so it cannot go with"
            raise Mistake(Place(flag), f"{cause} {'--jobs' if server is None else '--server'}")
    with disk_errors():
        if server is not None:
            # gRPC is slow to load, and a run in process does without it.
            from etcslab.cli.remote import run_remotely

            _check_remote(given, jobs, resume or rerun_failed)
            if out:
                check_room(out)
            raise typer.Exit(
                run_remotely(server, keys, insecure, Request(**given), lambda: out or new_folder())
            )
        raise typer.Exit(_run(given, out, Manner(jobs, verbose, until), resume or rerun_failed, rerun_failed))
