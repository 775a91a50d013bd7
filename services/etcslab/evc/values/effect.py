"""What a part of the kernel is given, and how it acts on anything but its own state."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias, TypeVar, dataclass_transform

_T = TypeVar("_T")


class Effect:
    """A fact or a demand that a part emits. The cycle delivers it once that part's method has returned."""

    __slots__ = ()


Emit: TypeAlias = Callable[[Effect], None]


@dataclass_transform(eq_default=False)
def part(declared: type[_T]) -> type[_T]:
    """Makes a constructor of the fields, which are what the part reads. `__post_init__` sets its state."""
    # Without a docstring, dataclass would make one from the signature, slowly.
    declared.__doc__ = declared.__doc__ or declared.__name__
    return dataclass(eq=False, repr=False)(declared)
