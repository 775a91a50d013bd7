"""What the commands that convert single messages share."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterator
from enum import StrEnum
from typing import Annotated

import typer

from etcslab.cli import BAD_INPUT
from labcore.files.text import decode_text


class Kind(StrEnum):
    STM = "stm"
    BALISE = "balise"
    LOOP = "loop"
    RADIO = "radio"


KindArgument = Annotated[Kind, typer.Argument(case_sensitive=False, metavar="KIND", help=", ".join(Kind))]
Hex = Annotated[list[str], typer.Argument(metavar="HEX", help="The bytes, or - to read a message a line.")]
Baseline = Annotated[int, typer.Option(min=2, max=3, metavar="2|3", help="Of an STM message.")]
_SHORT_DIGITS = 53
"""The 210 bits of a short telegram's user data, as SUBSET-085 prints them."""


def hex_bytes(text: str, *, user_data: bool = False) -> bytes:
    """Digits of either case, in groups of whole bytes. Raises ValueError."""
    groups = [re.sub("^0[xX]", "", group) for group in re.split(r"[\s:,-]+", text) if group]
    for group in groups:
        if stray := re.search("[^0-9a-fA-F]", group):
            raise ValueError(f"{stray[0]!a} is no hexadecimal digit")
    if user_data and sum(map(len, groups)) == _SHORT_DIGITS:
        groups[-1] += "0"
    for group in groups:
        if len(group) % 2:
            raise ValueError(f"{group[:20]}{'...' * (len(group) > 20)} has an odd number of digits")
    if not any(groups):
        raise ValueError("there are no hexadecimal digits")
    return bytes.fromhex("".join(groups))


def _input_lines() -> Iterator[str]:
    stream = sys.stdin.buffer
    first = stream.readline()
    if b"\0" in first or first.startswith((b"\xff\xfe", b"\xfe\xff")) or b"\r" in first.rstrip():
        yield from decode_text(first + stream.read(), "standard input").split("\n")
    else:
        yield first.decode("utf-8-sig", "replace")
        yield from (line.decode("utf-8", "replace") for line in stream)


def convert_each(
    arguments: list[str], convert: Callable[[str], str], stand_in: Callable[[str], str] | None = None
) -> None:
    """Prints the answer to the arguments, or to each line. An error takes its line, to keep the others'."""
    piped, status = arguments == ["-"], 0
    for number, text in enumerate(_input_lines() if piped else [" ".join(arguments)], 1):
        if piped and not text.strip():
            continue
        try:
            print(convert(text), flush=True)
        except ValueError as error:
            status = BAD_INPUT
            if stand_in or piped:
                print(stand_in(str(error)) if stand_in else "", flush=True)
            if not stand_in:
                print(f"line {number}: {error}" if piped else error, file=sys.stderr)
    raise typer.Exit(status)
