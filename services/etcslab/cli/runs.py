"""etcslab runs."""

import json
import sys
from dataclasses import asdict
from itertools import islice
from pathlib import Path
from typing import Annotated

import typer

from etcslab.cli import LAB_ERROR
from etcslab.cli.connecting import THIS_MACHINE, Server, connected
from etcslab.cli.options import AsJson, Insecure, Keys
from etcslab.cli.report import tell_damages
from etcslab.cli.terminal import print_table
from etcslab.client import Run
from etcslab.results import reports
from etcslab.results.reports.evidence import damages
from etcslab.results.store import Store, cleared, writing
from labcore.files.mistakes import Mistake, Place

command = typer.Typer(
    help="Lists, fetches, cancels and deletes the runs of a shared lab.", no_args_is_help=True
)

Ids = Annotated[list[str], typer.Argument(metavar="ID...", help="As `etcslab runs list` shows them.")]


def _row(run: Run) -> tuple[str, ...]:
    return run.id, run.state, run.verdict or "-", f"{run.done}/{run.planned}", run.started_by or "-"


@command.command("list")
def list_(
    limit: Annotated[int, typer.Option(min=0, max=sys.maxsize, metavar="N", help="How many; 0 is all.")] = 20,
    as_json: AsJson = False,
    server: Server = THIS_MACHINE,
    keys: Keys = None,
    insecure: Insecure = False,
) -> None:
    """Lists the runs, the newest first."""
    with connected(server, keys, insecure) as client:
        runs = list(islice(client.runs(), limit or None))
    if as_json:
        print(json.dumps(list(map(asdict, runs)), indent=1, default=lambda time: time.isoformat()))
    else:
        print_table([("ID", "STATE", "VERDICT", "DONE", "STARTED BY"), *map(_row, runs)])


@command.command()
def fetch(
    run_id: Annotated[str, typer.Argument(metavar="ID", help="A run that has ended.")],
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="By default results/ID.")] = None,
    server: Server = THIS_MACHINE,
    keys: Keys = None,
    insecure: Insecure = False,
) -> None:
    """Copies a run's folder of results to this machine."""
    with connected(server, keys, insecure) as client:
        if (run := client.run(run_id)).verdict is None:
            raise Mistake(Place(run_id), f"it is {run.state}; fetch it once it has ended")
        with cleared(folder := out or Path("results", run_id)), writing(folder):
            client.download(run_id, folder)
        with Store.open(folder) as store:
            report = folder / reports.REPORT
            print(f"Report: {report if report.exists() else reports.write_all(store)}")
            tell_damages(store, harms := damages(store))
    raise typer.Exit(LAB_ERROR if harms else 0)


@command.command()
def cancel(ids: Ids, server: Server = THIS_MACHINE, keys: Keys = None, insecure: Insecure = False) -> None:
    """Cancels runs. Their verdicts so far are kept."""
    with connected(server, keys, insecure) as client:
        for run in map(client.cancel, ids):
            print(f"{run.id} is {run.state if run.verdict else 'being cancelled'}")


@command.command()
def delete(ids: Ids, server: Server = THIS_MACHINE, keys: Keys = None, insecure: Insecure = False) -> None:
    """Deletes runs that have ended, with their results. It takes an administrator."""
    with connected(server, keys, insecure) as client:
        # A mistake in one id deletes none.
        for run in [client.run(each) for each in dict.fromkeys(ids)]:
            if run.verdict is None:
                raise Mistake(Place(run.id), f"it is {run.state}; cancel it first")
        for run_id in dict.fromkeys(ids):
            client.delete(run_id)
            print(f"{run_id} is deleted")
