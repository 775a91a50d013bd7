"""etcslab merge."""

from pathlib import Path
from typing import Annotated

import typer

from etcslab.cli.report import publish
from etcslab.results.reports.merging import merge


def command(
    folders: Annotated[list[Path], typer.Argument(metavar="DIR...", help="The results of the shards.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the merged run.")],
) -> None:
    """Joins the shards of a campaign, with their traces, into one run."""
    publish(lambda: merge(folders, out))
