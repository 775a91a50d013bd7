"""The layout of --help: arguments as a user types them, and then examples."""

from __future__ import annotations

import re
from typing import Any

from typer.core import TyperCommand, TyperGroup

from etcslab.cli.examples import EXAMPLES

_RANGE = re.compile(r"(\d+)<=x<=(\d+)")
_LOWEST = re.compile(r"x>=(\d+)")


def _argument_name(argument: Any) -> str:
    name: str = argument.metavar or argument.name.upper()
    return name if argument.nargs == 1 or name.endswith("...") else f"{name}..."


def _row(parameter: Any, context: Any) -> tuple[str, str]:
    """Typer adds the Python type to an argument's name, and writes a range as a formula."""
    name, words = parameter.get_help_record(context)
    words = _LOWEST.sub(r"at least \1", _RANGE.sub(r"from \1 to \2", words))
    if parameter.param_type_name == "option":
        return re.sub(r"<(\S*\|\S*)>", r"\1", name), words
    own, choices = _argument_name(parameter), re.search(r"<(\S*\|\S*)>", name)
    return own, f"One of {choices[1].replace('|', ', ')}. {words}" if choices and "|" not in own else words


def _write_examples(context: Any, formatter: Any) -> None:
    with formatter.section("Examples"):
        for line in EXAMPLES[context.command_path.partition(" ")[2]]:
            # Not wrapped, so that it can be pasted.
            formatter.write(f"  {line}\n")


class Command(TyperCommand):
    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        return [
            "[OPTIONS]",
            *(_argument_name(each) for each in self.params if each.param_type_name == "argument"),
        ]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        shown = [each for each in self.get_params(ctx) if each.get_help_record(ctx)]
        for kind in ("argument", "option"):
            if rows := [_row(each, ctx) for each in shown if each.param_type_name == kind]:
                with formatter.section(f"{kind.capitalize()}s"):
                    formatter.write_dl(rows)

    def format_epilog(self, ctx: Any, formatter: Any) -> None:
        _write_examples(ctx, formatter)


class Group(TyperGroup):
    def format_epilog(self, ctx: Any, formatter: Any) -> None:
        _write_examples(ctx, formatter)
