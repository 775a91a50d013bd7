"""etcslab deshape."""

import base64
import re
import sys

from ertms.shaping import receive, violations
from etcslab.cli.messages import Hex, convert_each, hex_bytes

# A short or a long telegram. Both end in padding, which hexadecimal digits never have.
_BASE64 = re.compile(r"[A-Za-z0-9+/]{58}==|[A-Za-z0-9+/]{171}=")


def _deshape(text: str) -> str:
    shaped = base64.b64decode(text) if _BASE64.fullmatch(text.strip()) else hex_bytes(text)
    user, inverted = receive(shaped)
    for warning in ["the telegram is inverted (036 §4.3.4.2)"] if inverted else violations(shaped):
        print(f"warning: {warning}", file=sys.stderr)
    return user.hex()


def command(digits: Hex) -> None:
    """Gives the user data of a Eurobalise telegram (SUBSET-036)."""
    convert_each(digits, _deshape)
