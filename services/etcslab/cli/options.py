"""The arguments that several commands share."""

from pathlib import Path
from typing import Annotated, NamedTuple

import typer

from etcslab.cli.completers import case_ids, fault_names, liberty_names

Cases = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="[CASE]...",
        help="An id, a glob of ids, a file or a folder. By default, every bundled case.",
        autocompletion=case_ids,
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
Variants = Annotated[
    list[str] | None,
    typer.Option("--variant", metavar="KEY=VALUE", help="Only the executions that have it. Repeatable."),
]
Fault = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="Gives the reference device a fault.", autocompletion=fault_names),
]
Liberties = Annotated[
    list[str] | None,
    typer.Option(
        "--liberty",
        metavar="NAME",
        help="Lets the reference device take a liberty, or `random` ones. Repeatable.",
        autocompletion=liberty_names,
    ),
]


class Manner(NamedTuple):
    """The flags of `run` that are not stored with its request."""

    jobs: int
    verbose: bool
    until: str | None
