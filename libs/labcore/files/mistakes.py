"""Mistakes in a user's file."""

from __future__ import annotations

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple


class Place(NamedTuple):
    file: str
    line: int = 0

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


class Mistake(Exception):  # noqa: N818
    """Bad input. It is not a ValueError, so that no validator wraps it."""

    def __init__(self, place: Place, message: str) -> None:
        super().__init__(place, message)
        self.place = place
        self.message = message

    def __str__(self) -> str:
        return f"{self.place}: {self.message}"


@contextmanager
def located(place: Place, prefix: str = "") -> Iterator[None]:
    """Turns a ValueError into a Mistake at the place."""
    try:
        yield
    except ValueError as error:
        raise Mistake(place, f"{prefix}{error}") from None


def suggest(word: object, known: Iterable[object]) -> str:
    """The end of a message about an unknown word: the nearest known one, or some that there are."""
    folded = {str(each).lower(): str(each) for each in known}
    if close := difflib.get_close_matches(str(word).lower(), folded, n=1, cutoff=0.6):
        return f"; did you mean {folded[close[0]]}?"
    listed = list(folded.values())
    return f"; use one of {', '.join(listed[:20])}{', ...' * (len(listed) > 20)}" if listed else ""
