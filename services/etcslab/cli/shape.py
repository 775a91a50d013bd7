"""etcslab shape."""

from typing import Annotated

import typer

from ertms.shaping import shape
from etcslab.cli.messages import Hex, convert_each, hex_bytes


def command(
    digits: Hex,
    long: Annotated[
        bool, typer.Option("--long", help="A long telegram, even if a short one would do.")
    ] = False,
) -> None:
    """Makes a Eurobalise telegram of user data (SUBSET-036)."""
    convert_each(digits, lambda text: shape(hex_bytes(text, user_data=True), long=long).hex())
