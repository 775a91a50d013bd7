"""The etcslab command. Each command is a module, loaded only when it is used."""

from __future__ import annotations

import os
import sys
from importlib import import_module
from typing import Annotated

import typer

from etcslab.cli.help import Command, Group
from etcslab.cli.streams import complain, guard_streams
from labcore.files.mistakes import Mistake
from labcore.hosting.interrupts import end_in_order
from labcore.hosting.memory import collect_rarely

COMMANDS = (
    "run",
    "trace",
    "list",
    "check",
    "describe",
    "init",
    "import",
    "mutate",
    "faults",
    "liberties",
    "report",
    "compare",
    "merge",
    "coverage",
    "sign",
    "verify",
    "export",
    "decode",
    "encode",
    "shape",
    "deshape",
    "curves",
    "schema",
    "header",
    "serve",
    "up",
    "keys",
    "tokens",
    "runs",
    "cluster",
    "device",
    "doctor",
    "completion",
)
_MORE_THAN_OUTPUT = frozenset(
    (
        "run",
        "mutate",
        "report",
        "merge",
        "sign",
        "export",
        "import",
        "init",
        "keys",
        "runs",
        "cluster",
        "serve",
        "up",
        "device",
    )
)
"""The commands that write files or serve. They go on where their output cannot be written."""
BAD_INPUT = 2
LAB_ERROR = 3
INTERRUPTED = 130


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"etcslab {version('etcslab')}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Runs UNISIG test cases against an ETCS on-board unit or an STM."""


def build(names: tuple[str, ...] = COMMANDS) -> typer.Typer:
    app = typer.Typer(
        cls=Group,
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_root)
    for name in names:
        # `import` and `list` are taken in Python, so a module may have an underscore after its name.
        command = import_module(f"etcslab.cli.{name}{'_' * (name in ('import', 'list'))}").command
        if isinstance(command, typer.Typer):
            for each in command.registered_commands:
                each.cls = Command
            app.add_typer(command, name=name, cls=Group)
        else:
            app.command(name, cls=Command)(command)
    return app


def _to_complete() -> typer.Typer:
    """Loads only the command on the shell's line. To complete a command's name, it loads none."""
    import_module("etcslab.cli.completion").load_shells()
    line = os.environ.get("COMP_WORDS") or os.environ.get("_TYPER_COMPLETE_ARGS", "")
    asked = tuple(name for name in line.split()[1:2] if name in COMMANDS)
    app = build(asked)
    for name in COMMANDS:
        if name not in asked:
            app.command(name)(lambda: None)
    return app


def main() -> None:
    collect_rarely()
    end_in_order()
    # gRPC would otherwise log every connection that ends.
    os.environ.setdefault("GRPC_VERBOSITY", "ERROR")
    asked = tuple(name for name in sys.argv[1:2] if name in COMMANDS)
    guard_streams(None if _MORE_THAN_OUTPUT.intersection(asked) else LAB_ERROR)
    try:
        try:
            app = _to_complete() if os.environ.get("_ETCSLAB_COMPLETE") else build(asked or COMMANDS)
            app(prog_name="etcslab")
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except Mistake as mistake:
        complain(mistake)
        sys.exit(BAD_INPUT)
    except Exception:
        # Status 1 would blame the device.
        sys.excepthook(*sys.exc_info())
        sys.exit(LAB_ERROR)
