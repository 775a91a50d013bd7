"""The items of information in a trackside message, and what their distances refer to."""

import math
from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import field, replace
from enum import Enum, auto

from ertms.airgap import distance_mm
from ertms.codec import Packet, Values
from ertms.values import value_class
from etcslab.evc.values.effect import Effect
from etcslab.evc.values.kinds import Kind
from etcslab.evc.values.locations import BaliseGroup, identities
from labcore.events.trackside import RadioPeer

KMH_PER_STEP = 5
NOW = 32_767
"""The highest distance, which in some variables means "now" and in others "infinite"."""


class Medium(Enum):
    BALISE = auto()
    LOOP = auto()
    RADIO = auto()
    RADIO_INFILL = auto()


@value_class
class Source:
    """Where and when a message was received."""

    medium: Medium
    version: int
    """The system version X."""
    time_us: int
    """When its timers start, 026 §3.8.4.2.1."""
    nid_c: int
    facing: int
    """The odometer's direction for which its packets must be valid."""
    nominal: int | None
    """The odometer's direction that is nominal for its reference, if that is known."""
    group: BaliseGroup | None = None
    origin_mm: float | None = None
    """The location that its distances start from."""
    peer: RadioPeer | None = None
    """The RBC or radio infill unit that sent it."""


@value_class
class TracksideItem(Effect):
    """One packet or message, as one row of 026 §4.8 sees it. It is emitted once it is accepted."""

    kind: Kind
    values: Values
    source: Source
    neighbours: Mapping[int, Packet] = field(default_factory=dict)
    """The packets that came with it for the same direction, and are infill if it is."""
    infill: int | None = None
    """The balise group that it refers to, if it is infill information."""

    def __getitem__(self, key: str) -> int:
        value: int = self.values[key]
        return value

    @property
    def origin_mm(self) -> float:
        """Where its distances start. Minus infinity if it has no reference, and needs none."""
        return -math.inf if self.source.origin_mm is None else self.source.origin_mm

    @property
    def is_immediate(self) -> bool:
        """Whether a level transition order or national values apply at once."""
        return self.values.get("D_LEVELTR", self.values.get("D_VALIDNV", NOW)) in (0, NOW)

    def mm(self, key: str, element: Values | None = None) -> float:
        return distance_mm((element or self.values)[key], self["Q_SCALE"])

    def mm_or_infinite(self, key: str, element: Values | None = None) -> float:
        return math.inf if (element or self.values)[key] == NOW else self.mm(key, element)

    def elements(self, key: str) -> list[Values]:
        """The first element, which stands outside the iteration, and then the others."""
        return [self.values, *self.values[key]]

    def chain(self, distance: str, elements: Iterable[Values]) -> Iterator[tuple[float, Values]]:
        """Each element with its location. Distances are incremental, 026 §3.6.3.2."""
        location_mm = self.origin_mm
        for element in elements:
            location_mm += self.mm(distance, element)
            yield location_mm, element

    def profile(self, distance: str, key: str) -> Iterator[tuple[float, Values]]:
        """The located elements of a packet that has none if it resumes the initial state."""
        return self.chain(distance, () if self["Q_TRACKINIT"] else self.elements(key))

    def profile_start_mm(self, distance: str) -> float:
        """From where such a packet replaces what is stored, 026 §3.7.3."""
        return self.origin_mm + self.mm("D_TRACKINIT" if self["Q_TRACKINIT"] else distance)

    def neighbour(self, number: int) -> "TracksideItem | None":
        packet = self.neighbours.get(number)
        return replace(self, values=packet.values) if packet else None

    def listed_groups(self, number: int) -> frozenset[int] | None:
        """Packet 49 or 63, if it came with this."""
        packet = self.neighbours.get(number)
        return frozenset(identities(packet["groups"], self.source.nid_c)) if packet else None

    def is_from(self, groups: Container[int]) -> bool:
        return self.source.group is not None and self.source.group.identity in groups

    def referred_to(self, origin_mm: float) -> "TracksideItem":
        return replace(self, source=replace(self.source, origin_mm=origin_mm))
