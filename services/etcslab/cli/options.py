"""The arguments that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

Cases = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="[CASE]...", help="An id, a glob of ids, a file or a folder. By default, every bundled case."
    ),
]
LabFile = Annotated[Path | None, typer.Option("--lab", metavar="FILE", help="The lab file.")]
Jobs = Annotated[int, typer.Option(min=1, max=256, metavar="N", help="How many executions run at once.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Keys = Annotated[
    Path | None, typer.Option("--keys", metavar="DIR", help="The folder that `etcslab keys` made.")
]
Insecure = Annotated[
    bool, typer.Option("--insecure", help="Allows other addresses than loopback without keys.")
]
Liberties = Annotated[
    list[str] | None,
    typer.Option(
        "--liberty",
        metavar="NAME",
        help="Lets the reference device take a liberty, or `random` ones. Repeatable.",
    ),
]
