"""etcslab completion."""

from enum import StrEnum
from typing import Annotated

import typer
from typer.completion import get_completion_inspect_parameters, shell_complete

VARIABLE = "_ETCSLAB_COMPLETE"


class Shell(StrEnum):
    BASH = "bash"
    ZSH = "zsh"
    FISH = "fish"


def load_shells() -> None:
    """Typer loads them on the way to its own flags for completion, which edit the user's start-up files."""
    get_completion_inspect_parameters()


def command(
    context: typer.Context,
    shell: Annotated[Shell, typer.Argument(metavar="SHELL", help="The shell that is to read the script.")],
) -> None:
    """Prints the script that makes a shell complete commands, flags, case ids, faults and liberties."""
    load_shells()
    raise typer.Exit(shell_complete(context.find_root().command, {}, "etcslab", VARIABLE, f"source_{shell}"))
