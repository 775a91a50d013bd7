"""Dataclasses for what is made by the million, such as events and telegrams."""

from dataclasses import dataclass, field, fields, replace
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

T = TypeVar("T")


def _spelled(self: Any) -> str:
    parts = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self))
    return f"{type(self).__qualname__}({', '.join(parts)})"


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def value_class(declared: type[T]) -> type[T]:
    """A dataclass that is compared and hashed by its fields, and that the type checker holds frozen.

    One that is frozen at run time takes several times as long to make, and so does its class at each start.
    """
    # Without a docstring, dataclass would make one from the signature, slowly.
    declared.__doc__ = declared.__doc__ or declared.__name__
    kind: Any = dataclass(slots=True, eq=False, repr=False)(declared)
    content = attrgetter("__class__", *(each.name for each in fields(kind)))

    def equals(self: T, other: object) -> Any:
        return content(self) == content(other) if type(other) is type(self) else NotImplemented

    kind.__eq__, kind.__hash__, kind.__repr__ = equals, lambda self: hash(content(self)), _spelled
    made: type[T] = kind
    return made


def with_fields(value: T, **changes: Any) -> T:
    """A copy with these fields, or the value itself if it has them already, since
    `dataclasses.replace` is slow.
    """
    for name, new in changes.items():
        if getattr(value, name) != new:
            return replace(value, **changes)  # type: ignore[type-var]
    return value
