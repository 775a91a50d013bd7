"""etcslab shape."""

from typing import Annotated

import typer

from ertms.shaping import shape
from etcslab.cli.messages import Column, Hex, Input, answer_each, bits_of
from etcslab.cli.sources import Entry, entries
from etcslab.cli.telegrams import is_whole_user_data, user_bytes


def command(
    digits: Hex,
    long: Annotated[
        bool, typer.Option("--long", help="A long telegram, even if a short one would do.")
    ] = False,
    notation: Input = None,
    column: Column = None,
) -> None:
    """Makes a Eurobalise telegram of user data (SUBSET-036)."""

    def convert(entry: Entry) -> str:
        return shape(user_bytes(bits_of(entry, notation, is_whole_user_data), long=long), long=long).hex()

    answer_each(entries(digits, notation, column), convert)
