"""The variables that a case leaves out of what it sends."""

from __future__ import annotations

from collections.abc import Container, Iterator, Mapping, Sequence

from ertms.codec import Item, Variable, When
from etcslab.observation.decoding import entries


def _branches(items: Sequence[Item], qualifier: Variable) -> Iterator[When]:
    for item in items:
        if isinstance(item, When):
            yield from [item] if item.qualifier.key == qualifier.key else _branches(item.items, qualifier)


def _implied(variable: Variable, items: Sequence[Item], given: Container[str]) -> int | None:
    """The neutral value, unless that would drop a variable that is given, such as a timer."""
    if variable.neutral is None:
        return None
    needed = [
        set(branch.values)
        for branch in _branches(items, variable)
        if any(key in given for key in entries(branch.items))
    ]
    values = set.intersection(*needed) if needed else {variable.neutral}
    return values.pop() if len(values) == 1 else None


def left_out(
    items: Sequence[Item], given: Container[str], fixed: Mapping[str, int]
) -> Iterator[tuple[Variable, int | None]]:
    """Each variable that is sent but not given, with its value, or None where it needs one.

    `fixed` holds the values that are known before the run.
    """
    known = dict(fixed)

    def walk(items: Sequence[Item]) -> Iterator[tuple[Variable, int | None]]:
        for item in items:
            if isinstance(item, Variable) and item.key not in given:
                value = _implied(item, items, given)
                if value is not None:
                    known[item.key] = value
                yield item, value
            elif isinstance(item, When) and known.get(item.qualifier.key, -1) in item.values:
                yield from walk(item.items)

    return walk(items)
