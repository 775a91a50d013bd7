"""Lets a subclass stand in for a part of an emulator or a safety layer, so that its logic needs no branch."""

from functools import cache
from typing import Any, TypeVar

T = TypeVar("T")


@cache
def _combined(*kinds: type[Any]) -> type[Any]:
    return kinds[0] if len(kinds) == 1 else type(kinds[0].__name__, kinds, {})


class Parts:
    """Each substitute takes the place of the part that it derives from.

    Several for one part are combined, so that `super()` leads from each to the next.
    """

    def __init__(self, *substitutes: type[Any]) -> None:
        self.substitutes = substitutes

    def __getitem__(self, part: type[T]) -> type[T]:
        own: list[Any] = [other for other in self.substitutes if issubclass(other, part)]
        return _combined(*own) if own else part


STANDARD_PARTS = Parts()
