"""Track conditions other than big metal masses (026 §3.12.1), and the train's way through each."""

from collections.abc import Container
from dataclasses import dataclass
from typing import ClassVar

from ertms.codec import Values
from etcslab.evc.stored.driver_data import DriverData
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.locations import Front
from etcslab.evc.values.modes import WITH_AUTHORITY, modes
from etcslab.evc.values.stored_data import DeleteBeyond
from etcslab.evc.values.track_conditions import ENDS_AT_FRONT, Condition, RadioHole, Stage
from etcslab.evc.values.trackside import TracksideItem
from labcore.emulation.emulator import SECOND_US
from labcore.events.train import MM_S_PER_KMH

_MANAGED_IN = modes("FS LS OS NL TR PT")  # 026 §4.5.2
_ALL = frozenset(Condition)
_HORN_AND_STOPPING = frozenset({Condition.HORN, Condition.NON_STOPPING, Condition.TUNNEL_STOPPING})
_OTHERS_OF_PACKET_68 = (
    frozenset(each for each in _ALL if each < Condition.TRACTION_SYSTEM) - _HORN_AND_STOPPING
)
# 026 §A.3.1
_HORN_AHEAD_S = 4
_KEPT_US = 5 * SECOND_US


@dataclass(eq=False)
class Area:
    """A change of traction system or of current is an area of no length."""

    condition: Condition
    start_mm: float
    end_mm: float
    values: Values
    stage: Stage = Stage.AHEAD
    rear_entered: bool = False
    cleared_us: int = 0


@part
class TrackConditionAreas:
    emit: Emit
    odometer: Odometer
    mode: StoredMode
    position: Position
    data: DriverData

    ahead_s: ClassVar[float] = 10
    """The time that the train needs for its actions, which places point C (026 §5.18.2.2.1)."""

    def __post_init__(self) -> None:
        self.stored: list[Area] = []
        self.in_radio_hole = False
        self.hide_tunnels()

    def hide_tunnels(self) -> None:
        self.tunnels_requested = False

    def toggle_tunnels(self) -> None:
        """026 §5.18.8.2."""
        self.tunnels_requested = not self.tunnels_requested

    @property
    def has_tunnels(self) -> bool:
        return any(area.condition is Condition.TUNNEL_STOPPING for area in self.stored)

    def delete(self) -> None:
        self.stored = [area for area in self.stored if area.condition in _HORN_AND_STOPPING]

    def delete_horn(self) -> None:
        self.stored = [area for area in self.stored if area.condition not in _HORN_AND_STOPPING]

    def delete_beyond(self, limit: DeleteBeyond) -> None:
        self._cut(_ALL, limit.location_mm)

    def _cut(self, conditions: Container[Condition], location_mm: float) -> None:
        self.stored = [
            area for area in self.stored if area.condition not in conditions or area.start_mm < location_mm
        ]
        for area in self.stored:
            if area.condition in conditions:
                area.end_mm = min(area.end_mm, location_mm)

    def take(self, packet: TracksideItem) -> None:
        self._take_profile(packet, "conditions", _OTHERS_OF_PACKET_68)

    def take_horn(self, packet: TracksideItem) -> None:
        self._take_profile(packet, "conditions", _HORN_AND_STOPPING)

    def take_platforms(self, packet: TracksideItem) -> None:
        self._take_profile(packet, "platforms", {Condition.PLATFORM})

    def take_traction_system(self, packet: TracksideItem) -> None:
        self._take_change(packet, Condition.TRACTION_SYSTEM, "D_TRACTION")

    def take_current(self, packet: TracksideItem) -> None:
        self._take_change(packet, Condition.CURRENT, "D_CURRENT")

    def _take_change(self, packet: TracksideItem, condition: Condition, distance: str) -> None:
        """026 §3.7.3.1 e and p."""
        self.stored = [area for area in self.stored if area.condition is not condition]
        location_mm = packet.origin_mm + packet.mm(distance)
        self._add(Area(condition, location_mm, location_mm, packet.values))

    def _take_profile(self, packet: TracksideItem, key: str, conditions: Container[Condition]) -> None:
        self._make_room(packet, conditions)
        for start_mm, element in packet.profile("D_TRACKCOND", key):
            condition = Condition(element.get("M_TRACKCOND", Condition.PLATFORM))
            if condition in conditions:
                self._add(Area(condition, start_mm, start_mm + packet.mm("L_TRACKCOND", element), element))

    def _make_room(self, packet: TracksideItem, conditions: Container[Condition]) -> None:
        """026 §3.7.3.1 g and o, §3.7.3.2 c and e."""
        self._cut(conditions, packet.profile_start_mm("D_TRACKCOND"))

    def _add(self, new: Area) -> None:
        for area in self.stored:
            # An area that is given again from within goes on, so the driver is not told of its end.
            same = area.condition is new.condition is not Condition.PLATFORM and area.stage < Stage.LEFT
            if same and area.start_mm <= new.start_mm <= area.end_mm:
                area.end_mm = max(area.end_mm, new.end_mm)
                return
        if not self._rear_passed(new.end_mm):
            self.stored.append(new)

    def managed(self) -> list[Area]:
        """The areas that the current mode acts on."""
        if self.mode.current not in _MANAGED_IN:
            return []
        with_horn = self.mode.current in WITH_AUTHORITY
        return [area for area in self.stored if with_horn or area.condition not in _HORN_AND_STOPPING]

    def _rear_passed(self, location_mm: float) -> bool:
        return self.position.passed(location_mm + self.data.train_length_mm, Front.MIN_SAFE)

    def _has_left(self, area: Area) -> bool:
        """026 §3.12.1.2.1 and its exceptions."""
        if area.condition is Condition.HORN:
            return self.position.passed(area.end_mm)
        if area.condition in ENDS_AT_FRONT:
            return self.position.passed(area.end_mm, Front.MIN_SAFE)
        return self._rear_passed(area.end_mm)

    def _advance(self, area: Area) -> None:
        horn, passed = area.condition is Condition.HORN, self.position.passed
        front = Front.ESTIMATED if horn else Front.MAX_SAFE
        ahead_mm = (_HORN_AHEAD_S if horn else self.ahead_s) * self.odometer.speed_kmh * MM_S_PER_KMH
        if area.stage is Stage.AHEAD and passed(area.start_mm - ahead_mm, front):
            area.stage = Stage.ANNOUNCED
        if area.stage is Stage.ANNOUNCED and passed(area.start_mm, front):
            area.stage = Stage.INSIDE
        if area.stage is Stage.INSIDE and self._has_left(area):
            area.stage = Stage.LEFT
        if area.stage is Stage.LEFT and self._rear_passed(area.end_mm):
            area.stage, area.cleared_us = Stage.CLEARED, self.odometer.now_us
        area.rear_entered = area.rear_entered or self._rear_passed(area.start_mm)
        if area.stage is Stage.CLEARED and self.odometer.elapsed(area.cleared_us + _KEPT_US):
            self.stored.remove(area)

    def update(self) -> None:
        if self.stored or self.in_radio_hole:
            for area in self.managed():
                self._advance(area)
            self._watch_radio_holes()

    def _watch_radio_holes(self) -> None:
        """The radio goes by the front end alone, 026 §3.5.4.4 and §3.16.3.4.1.3."""
        passed = self.position.passed
        holes = [area for area in self.managed() if area.condition is Condition.RADIO_HOLE]
        inside = any(passed(hole.start_mm) and not passed(hole.end_mm) for hole in holes)
        if inside != self.in_radio_hole:
            self.in_radio_hole = inside
            self.emit(RadioHole.ENTERED if inside else RadioHole.LEFT)
            if not inside and any(passed(hole.end_mm) for hole in holes):
                self.emit(RadioHole.END_REACHED)
