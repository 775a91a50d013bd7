"""etcslab report."""

import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Annotated, NoReturn

import typer

from etcslab.cases.verdicts import Verdict
from etcslab.cli.disk import disk_errors
from etcslab.cli.streams import printable
from etcslab.cli.terminal import summary_of
from etcslab.orchestrator.campaign.stored import exit_status
from etcslab.results import reports
from etcslab.results.record import EXIT_STATUS
from etcslab.results.reports.evidence import damages
from etcslab.results.reports.merging import gaps
from etcslab.results.store import Store


def tell_damages(store: Store, damaged: Mapping[int, str]) -> None:
    for position, words in damaged.items():
        print(printable(f"{store.execution(position).name}: {words}"), file=sys.stderr)


def checked_status(store: Store, damaged: Mapping[int, str]) -> int:
    """Names each damaged trace. A verdict without its evidence is no pass."""
    tell_damages(store, damaged)
    return max(exit_status(store), EXIT_STATUS[Verdict.INCONCLUSIVE] * bool(damaged))


def _publish(store: Store) -> int:
    damaged = damages(store)
    report, status = reports.write_all(store, damaged), checked_status(store, damaged)
    print(summary_of(store))
    for gap in gaps(store) if store.run.merged_shards else ():
        print(gap)
    if store.missing:
        print(f"{store.missing} not run; to go on: etcslab run --resume --out {store.folder}")
    print(f"Report: {report}")
    return status


def publish(opened: Callable[[], Store]) -> NoReturn:
    """Writes the files of a store, and exits as its run would."""
    with disk_errors(), opened() as store:
        raise typer.Exit(_publish(store))


def command(folder: Annotated[Path, typer.Argument(metavar="DIR", help="A folder of results.")]) -> None:
    """Writes the report and the other files of a run again, from its store and traces."""
    publish(lambda: Store.open(folder, to_write=True))
