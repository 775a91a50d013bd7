"""Mistakes in a user's file."""

from __future__ import annotations

import difflib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

MAX_MISTAKES = 100


class Place(NamedTuple):
    file: str
    line: int = 0

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


class Mistake(Exception):  # noqa: N818
    """Bad input. It is not a ValueError, so that no validator wraps it."""

    def __init__(self, place: Place, message: str, others: Sequence[Mistake] = ()) -> None:
        super().__init__(place, message)
        self.place = place
        self.message = message
        self.others = others
        """Further mistakes that were found with it."""

    def apart(self) -> list[Mistake]:
        return [Mistake(self.place, self.message), *self.others]

    def __str__(self) -> str:
        return "\n".join(f"{each.place}: {each.message}" for each in self.apart())


class OverLimit(Mistake):
    """Nothing more is read after it, since the limit is there to bound the work."""


class Findings:
    """Gathers the mistakes of each `with` block, so that all are reported at once."""

    def __init__(self) -> None:
        self._found: dict[tuple[Place, str], Mistake] = {}

    def __bool__(self) -> bool:
        return bool(self._found)

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> bool:
        if isinstance(error, Mistake):
            self.add(error)
        return isinstance(error, Mistake)

    def add(self, mistake: Mistake) -> None:
        self._found |= {(each.place, each.message): each for each in mistake.apart()}
        if isinstance(mistake, OverLimit):
            raise self._together(OverLimit) from None
        if len(self._found) > MAX_MISTAKES:
            last = Mistake(mistake.place, f"the check ends here, after {MAX_MISTAKES} mistakes")
            first, *others = self._together(Mistake).apart()[:MAX_MISTAKES]
            raise OverLimit(first.place, first.message, [*others, last]) from None

    def _together(self, kind: type[Mistake]) -> Mistake:
        files = [place.file for place, _ in self._found]
        first, *others = sorted(
            self._found.values(), key=lambda each: (files.index(each.place.file), each.place.line)
        )
        return kind(first.place, first.message, others)

    def raise_any(self) -> None:
        if self._found:
            raise self._together(Mistake) from None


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
