"""etcslab header."""

import sys
from importlib.resources import files


def command() -> None:
    """Prints etcslab.h, the C library with which a software build speaks to the lab."""
    sys.stdout.write((files("etcslab") / "include" / "etcslab.h").read_text(encoding="utf-8"))
