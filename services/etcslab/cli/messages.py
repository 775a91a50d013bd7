"""What the commands that convert single messages share."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable
from enum import StrEnum
from typing import Annotated

import typer

from ertms.codec import Bits
from etcslab.cli import BAD_INPUT
from etcslab.cli.notation import Fits, Notation, read
from etcslab.cli.sources import Entry, plain_entries


class Kind(StrEnum):
    STM = "stm"
    BALISE = "balise"
    LOOP = "loop"
    RADIO = "radio"
    RECORD = "record"


KindArgument = Annotated[Kind, typer.Argument(case_sensitive=False, metavar="KIND", help=", ".join(Kind))]
Hex = Annotated[
    list[str], typer.Argument(metavar="HEX", help="The message, or a file with a message a line, or -.")
]
Baseline = Annotated[int, typer.Option(min=2, max=3, metavar="2|3", help="Of an STM message.")]
Input = Annotated[
    Notation | None,
    typer.Option(
        "--input",
        case_sensitive=False,
        metavar="|".join(Notation),
        help="How the messages are written, where that cannot be told.",
    ),
]
Column = Annotated[
    str | None, typer.Option(metavar="NAME|N", help="Read this column of a CSV file: its heading or number.")
]


class PartlyReadError(ValueError):
    """An error, with the text of what was read before it."""

    def __init__(self, cause: str, shown: str) -> None:
        super().__init__(cause)
        self.shown = shown


def warn(entry: Entry, doubt: str) -> None:
    print(f"warning: {entry.place}: {doubt}" if entry.place else f"warning: {doubt}", file=sys.stderr)


def bits_of(entry: Entry, notation: Notation | None, fits: Fits) -> Bits:
    """Raises ValueError."""
    if isinstance(entry.content, ValueError):
        raise entry.content
    if isinstance(entry.content, bytes):
        return Bits.from_bytes(entry.content)
    bits, doubt = read(entry.content, notation, fits)
    if doubt:
        warn(entry, doubt)
    return bits


def answer_each(
    entries: Iterable[Entry], convert: Callable[[Entry], str], stand_in: Callable[[str], str] | None = None
) -> None:
    """Prints the answer to each entry. An error takes its line, to keep the others'."""
    status = 0
    for entry in entries:
        try:
            print(convert(entry), flush=True)
        except ValueError as error:
            status = BAD_INPUT
            if stand_in:
                print(stand_in(str(error)), flush=True)
                continue
            if isinstance(error, PartlyReadError) and error.shown:
                print(error.shown, flush=True)
            if entry.place:
                print(flush=True)
            print(f"{entry.place}: {error}" if entry.place else error, file=sys.stderr)
    raise typer.Exit(status)


def convert_each(
    arguments: list[str], convert: Callable[[str], str], stand_in: Callable[[str], str] | None = None
) -> None:
    """Prints the answer to the arguments, or to each line."""
    answer_each(plain_entries(arguments), lambda entry: convert(str(entry.content)), stand_in)
