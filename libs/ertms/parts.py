"""Lets a subclass stand in for a part of the safety layers, so that their logic needs no branch for it."""

from typing import Any, TypeVar

T = TypeVar("T")


class Parts:
    """Each substitute takes the place of the part that it derives from."""

    def __init__(self, *substitutes: type[Any]) -> None:
        self._substitutes = substitutes

    def __getitem__(self, part: type[T]) -> type[T]:
        return next((other for other in self._substitutes if issubclass(other, part)), part)


STANDARD_PARTS = Parts()
