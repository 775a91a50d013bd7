"""The level crossings that are not protected (026 §3.12.5), and how far the train is with each (§5.16)."""

import math
from dataclasses import dataclass, field

from ertms.values import value_class
from etcslab.evc.stored.position import Position
from etcslab.evc.values.effect import Effect, part
from etcslab.evc.values.locations import Front, Restriction
from etcslab.evc.values.targets import Stop
from etcslab.evc.values.trackside import KMH_PER_STEP, TracksideItem


@dataclass
class Crossing:
    start_mm: float
    end_mm: float
    speed_kmh: int
    stopping_area_mm: float | None
    """Its length. None if the train need not stop."""
    restricted_from_mm: float | None = field(default=None, compare=False)
    """None while its start is supervised as the EOA and the SvL."""
    indicated: bool = field(default=False, compare=False)


@value_class
class CrossingApproached(Effect):
    """The driver is to be told of it, 026 §5.16.1.4."""

    crossing: Crossing
    restricted_from_mm: float | None = None
    """Where its speed takes the place of the stop, if it now does."""


@part
class LevelCrossings:
    position: Position

    def __post_init__(self) -> None:
        self.delete()

    def delete(self) -> None:
        self._stored: dict[int, Crossing] = {}

    def take(self, packet: TracksideItem) -> None:
        """026 §3.12.5.3. A mere repetition does not make the train stop again."""
        old = self._stored.pop(packet["NID_LX"], None)
        if packet["Q_LXSTATUS"]:
            new = self._read(packet)
            self._stored[packet["NID_LX"]] = old if old is not None and old == new else new

    def _read(self, packet: TracksideItem) -> Crossing:
        start_mm = packet.origin_mm + packet.mm("D_LX")
        area_mm = packet.mm("L_STOPLX") if packet["Q_STOPLX"] else None
        return Crossing(start_mm, start_mm + packet.mm("L_LX"), packet["V_LX"] * KMH_PER_STEP, area_mm)

    def note_approach(self, approached: CrossingApproached) -> None:
        approached.crossing.indicated = True
        approached.crossing.restricted_from_mm = approached.restricted_from_mm

    def forget_passed(self) -> None:
        """026 §5.16.1.5 b."""
        for identity, crossing in list(self._stored.items()):
            if self._is_passed(crossing):
                del self._stored[identity]

    def _is_passed(self, crossing: Crossing) -> bool:
        return self.position.passed(crossing.end_mm, Front.MIN_SAFE)

    def closed(self) -> list[Crossing]:
        """Those whose start is supervised as the EOA and the SvL."""
        return [each for each in self._stored.values() if each.restricted_from_mm is None]

    def stops(self) -> list[Stop]:
        """026 §5.16.1.1."""
        return [Stop(each.start_mm, each.start_mm) for each in self.closed()]

    @property
    def trip_mm(self) -> float:
        """The closest start that the train must stop at. The others give way before it gets there."""
        if not self._stored:
            return math.inf
        starts = (each.start_mm for each in self.closed() if each.stopping_area_mm is not None)
        return min(starts, default=math.inf)

    def restrictions(self) -> list[Restriction]:
        """026 §5.16.1.3."""
        return [
            Restriction(each.restricted_from_mm, each.end_mm, each.speed_kmh)
            for each in self._stored.values()
            if each.restricted_from_mm is not None
        ]

    @property
    def indicated(self) -> bool:
        return bool(self._stored) and any(each.indicated for each in self._stored.values())
