"""The position of the front end by the track kilometre (026 §3.6.6)."""

from typing import NamedTuple

from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.values.effect import part
from etcslab.evc.values.locations import BaliseGroup, identities
from etcslab.evc.values.modes import modes
from etcslab.evc.values.trackside import Medium, TracksideItem

DETERMINED_IN = modes("SB FS LS SR OS NL UN TR PT")  # 026 §4.5.2
NO_MORE_POSITIONS = 2**24 - 1


class Announced(NamedTuple):
    group: int
    offset_mm: float
    position_m: int
    same_direction: bool
    """The kilometres count up in the nominal direction of the group."""


class Reference(NamedTuple):
    """A track kilometre reference whose group has been met. It goes by the odometer, not by linking."""

    reading_mm: float
    position_m: int
    upwards: int
    """The odometer's direction in which the kilometres count up."""


@part
class GeographicalPosition:
    odometer: Odometer
    mode: StoredMode
    position: Position

    def __post_init__(self) -> None:
        self.requested = False
        self._facing = 1
        self.delete()

    def delete(self) -> None:
        self._announced: list[Announced] = []
        self._ahead: list[Reference] = []
        self._applicable: Reference | None = None

    def toggle(self) -> None:
        """026 §3.6.6.1."""
        self.requested = not self.requested

    def take(self, packet: TracksideItem) -> None:
        """The calculation that is running goes on, 026 §3.6.6.3."""
        elements, source = packet.elements("references"), packet.source
        self._ahead, self._facing = [], source.facing
        self._announced = [
            Announced(group, packet.mm("D_POSOFF", each), each["M_POSITION"], bool(each["Q_MPOSITION"]))
            for group, each in zip(identities(elements, source.nid_c), elements, strict=True)
        ]
        if source.medium is Medium.RADIO:
            self._take_last_known_group()
        elif source.group:
            self._meet(source.group)

    def _take_last_known_group(self) -> None:
        """026 §3.6.6.4.1."""
        named = {each.group for each in self._announced}
        if known := [group for group in self.position.groups if group.identity in named]:
            self._meet(known[-1])
            passed = {group.identity for group in known}
            self._announced = [each for each in self._announced if each.group not in passed]

    def note_group(self, identity: TracksideItem) -> None:
        if self._announced and identity.source.group:
            self._meet(identity.source.group)

    def _meet(self, group: BaliseGroup) -> None:
        if group.nominal is not None:  # 026 §3.6.6.7
            met = [each for each in self._announced if each.group == group.identity]
            self._ahead += [self._located(each, group.reading_mm, group.nominal) for each in met]
            self._ahead.sort(key=lambda each: self._facing * each.reading_mm)
        self._announced = [each for each in self._announced if each.group != group.identity]

    def _located(self, announced: Announced, group_mm: float, nominal: int) -> Reference:
        upwards = nominal if announced.same_direction else -nominal
        return Reference(group_mm + self._facing * announced.offset_mm, announced.position_m, upwards)

    @property
    def _front_offset_mm(self) -> float:
        return self.position.orientation * self.position.antenna_mm

    def update(self) -> None:
        if not (self._applicable or self._ahead or self._announced):
            return
        if self._facing != self.position.orientation:  # 026 §3.6.6.4.3
            self._announced, self._ahead = [], []
        passed = self.odometer.passed
        while self._ahead and passed(self._ahead[0].reading_mm - self._front_offset_mm, self._facing):
            self._apply(self._ahead.pop(0))
        if reference := self._applicable:
            zero_mm = reference.reading_mm - reference.upwards * 1000 * reference.position_m
            if passed(zero_mm - reference.upwards * 500 - self._front_offset_mm, -reference.upwards):
                self._applicable = None  # It would be shown as negative, 026 §3.6.6.9 c.

    def _apply(self, reference: Reference) -> None:
        """026 §3.6.6.9 a and b."""
        self._applicable = None if reference.position_m == NO_MORE_POSITIONS else reference

    @property
    def is_known(self) -> bool:
        return self._applicable is not None and self.mode.current in DETERMINED_IN

    def position_m(self) -> int | None:
        if not (self.is_known and (reference := self._applicable)):
            return None
        run_mm = self.odometer.reading_mm + self._front_offset_mm - reference.reading_mm
        return max(reference.position_m + round(reference.upwards * run_mm / 1000), 0)
