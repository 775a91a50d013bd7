"""Balise groups, and stretches of track.

A *reading* is the odometer's. A *track* position is a reading plus the corrections that linking has made, so
that one addition relocates all stored data (026 §3.6.4.3). A *location* is a track position that counts
forwards for a train that faces a given way.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple, TypeVar

from ertms.codec import Values

UNKNOWN_GROUP = 2**24 - 1


class Front(IntEnum):
    """The three positions of the front end, 026 §3.6.4.4."""

    MIN_SAFE = -1
    ESTIMATED = 0
    MAX_SAFE = 1


@dataclass
class BaliseGroup:
    """A balise group that the train has passed. Directions are those of the odometer."""

    identity: int
    reading_mm: float
    track_mm: float
    crossing: int
    nominal: int | None
    accuracy_mm: float
    previous: int = UNKNOWN_GROUP
    """The previous LRBG, 026 §3.4.2.3.3."""


def identity_of(nid_c: int, nid_bg: int) -> int:
    return nid_c << 14 | nid_bg


def identities(elements: Iterable[Values], nid_c: int) -> Iterable[int]:
    """The groups of a list, in which each keeps the country of the one before (026 §7.5.1.121)."""
    for element in elements:
        nid_c = element["NID_C"] if element["Q_NEWCOUNTRY"] else nid_c
        yield identity_of(nid_c, element["NID_BG"])


class Span(NamedTuple):
    start_mm: float
    end_mm: float


class Gradient(NamedTuple):
    start_mm: float
    end_mm: float
    permille: int
    """Uphill is positive."""


class Restriction(NamedTuple):
    """Any speed limit between two locations."""

    start_mm: float
    end_mm: float
    speed_kmh: int
    for_whole_train: bool = False
    """It holds until the rear end has left it."""


def everywhere(speed_kmh: int | None) -> list[Restriction]:
    """A ceiling speed as a list of restrictions. None is no ceiling."""
    return [] if speed_kmh is None else [Restriction(-math.inf, math.inf, speed_kmh)]


_Stretch = TypeVar("_Stretch", Span, Gradient, Restriction)


def before(stretches: Iterable[_Stretch], location_mm: float) -> list[_Stretch]:
    """The stretches, cut off at a location."""
    return [
        each._replace(end_mm=min(each.end_mm, location_mm))
        for each in stretches
        if each.start_mm < location_mm
    ]
