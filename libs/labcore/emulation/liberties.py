"""A liberty is the opposite of a fault: a behaviour that a clause allows, and the reference does not take."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from importlib import import_module
from pkgutil import iter_modules
from random import Random
from typing import Any

from ertms.braking import Train

RANDOM = "random"
_SHARE = 0.35
"""How likely a random set is to hold a liberty, where nothing in it rules that one out."""

Wrapper = Callable[[Any, Any], Any]


@dataclass(frozen=True)
class Liberty:
    """One allowed behaviour.

    Several may act at once, and beside a fault, so each says only what it changes.
    """

    name: str
    """The name starts with the service, as a fault's does: `stm.no_idle_telegrams`."""
    clause: str
    """The one that allows it."""
    description: str
    parts: Sequence[type[Any]] = ()
    """Subclasses that replace the parts that they derive from, in the application or in the safety layers."""
    around: Wrapper | None = None
    """Is given the application and its Setup, and gives the emulator that takes its place."""
    response_us: int | None = None
    """A response time in place of the service's own."""
    options: Mapping[str, Any] = field(default_factory=dict)
    """The device options that its supplier would declare for it."""
    train: Mapping[str, Any] = field(default_factory=dict)
    """What its supplier would declare differently of the train, by the fields of `Train`."""
    longer_delays_us: int = 0
    """The time that the supplier of such a device would add to each declared delay."""
    groups: Sequence[str] = ()
    """Liberties of one device that share a group cannot be taken together."""

    @property
    def is_declared(self) -> bool:
        return bool(self.options or self.train)

    def clashes_with(self, other: Liberty) -> bool:
        return other is not self and not set(self.groups).isdisjoint(other.groups)


def options_of(liberties: Iterable[Liberty]) -> dict[str, Any]:
    return {name: value for each in liberties for name, value in each.options.items()}


def train_with(liberties: Iterable[Liberty], declared: Train) -> Train:
    changes = {name: value for each in liberties for name, value in each.train.items()}
    return replace(declared, **changes) if changes else declared


def liberties_in(package: str, path: Iterable[str]) -> tuple[Liberty, ...]:
    """The OFFERED of each module in a service's `liberties` package."""
    service = package.split(".")[-2]
    modules = (import_module(f"{package}.{module.name}") for module in iter_modules(path))
    offered = (each for module in modules for each in getattr(module, "OFFERED", ()))
    return tuple(replace(each, name=f"{service}.{each.name}") for each in offered)


def drawn(taken: Sequence[Liberty], offered: Sequence[Liberty], seed: str) -> list[Liberty]:
    """The taken liberties, and a compatible set of the others drawn from the seed.

    A new liberty changes few sets.
    """
    chosen = list(taken)
    for chance, _, each in sorted((Random(f"{seed} {one.name}").random(), one.name, one) for one in offered):
        if chance < _SHARE and each not in chosen and not any(map(each.clashes_with, chosen)):
            chosen.append(each)
    return chosen
