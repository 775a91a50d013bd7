"""etcslab deshape."""

import sys

from ertms.shaping import receive, violations
from etcslab.cli.messages import Column, Hex, Input, answer_each, bits_of
from etcslab.cli.sources import Entry, entries
from etcslab.cli.telegrams import SHAPED_SIZES, shaped_bytes


def command(digits: Hex, notation: Input = None, column: Column = None) -> None:
    """Gives the user data of a Eurobalise telegram (SUBSET-036)."""

    def convert(entry: Entry) -> str:
        # The check bits find out a wrong reading.
        shaped = shaped_bytes(bits_of(entry, notation, lambda bits, _: bits.length in SHAPED_SIZES))
        user, inverted = receive(shaped)
        for warning in ["the telegram is inverted (036 §4.3.4.2)"] if inverted else violations(shaped):
            print(f"warning: {warning}", file=sys.stderr)
        return user.hex()

    answer_each(entries(digits, notation, column), convert)
