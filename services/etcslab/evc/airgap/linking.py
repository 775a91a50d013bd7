"""Linking (026 §3.4.4) and its consistency (026 §3.16.2.3, §3.16.2.7)."""

from typing import NamedTuple

from ertms.values import value_class
from etcslab.evc.airgap.balise_reader import BaliseReader
from etcslab.evc.airgap.group_reading import GroupReading
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.position import Position
from etcslab.evc.values.brakes import ApplyBrake, BrakeCause
from etcslab.evc.values.effect import Effect, Emit, part
from etcslab.evc.values.errors import Error, ErrorFound
from etcslab.evc.values.locations import Front, identities
from etcslab.evc.values.modes import WITH_AUTHORITY
from etcslab.evc.values.stored_data import DeleteBeyond
from etcslab.evc.values.trackside import TracksideItem
from etcslab.evc.values.transitions import Trigger

_REACTIONS: dict[int, Effect] = {  # By Q_LINKREACTION, 026 §3.4.4.2.3
    0: Trigger.LINKING_TRIP,
    1: ApplyBrake(BrakeCause.BALISE_ERROR),
}
_UNKNOWN_NID_BG = 2**14 - 1
_REPOSITIONING = 16


class Link(NamedTuple):
    identity: int
    location_mm: float
    facing: int
    nominal: int
    reaction: Effect | None
    accuracy_mm: float

    @property
    def is_unknown(self) -> bool:
        return self.identity & _UNKNOWN_NID_BG == _UNKNOWN_NID_BG

    def announces(self, reading: GroupReading) -> bool:
        if self.is_unknown:  # 026 §3.4.4.4.2.1
            return reading.nominal == self.nominal and reading.holds(_REPOSITIONING)
        return reading.identity == self.identity


@value_class
class PassedLinking(Effect):
    """A group that linking does not reject, with the link that announced it, if any did."""

    reading: GroupReading
    link: Link | None


@part
class Linking:
    emit: Emit
    mode: StoredMode
    position: Position
    reader: BaliseReader

    def __post_init__(self) -> None:
        self.delete()

    def delete(self) -> None:
        self._links: list[Link] = []
        """The announced groups. The first is the one that is expected next."""
        self._missed = 0
        self._repositioned: tuple[Link, int | None] | None = None
        """The link of an unknown group that has been found, and that group's identity."""

    def delete_beyond(self, limit: DeleteBeyond) -> None:
        self._links = [link for link in self._links if link.location_mm <= limit.location_mm]

    @property
    def is_checked(self) -> bool:
        """Outside FS, LS and OS, linking only locates and orients the groups (026 §4.5.2)."""
        return self.mode.current in WITH_AUTHORITY

    def take(self, packet: TracksideItem) -> None:
        """026 §3.7.3.1 m and n."""
        elements, facing = packet.elements("links"), packet.source.facing
        links = [
            Link(
                identity,
                location_mm,
                facing,
                facing if element["Q_LINKORIENTATION"] else -facing,
                _REACTIONS.get(element["Q_LINKREACTION"]),
                1000 * element["Q_LOCACC"],
            )
            for identity, (location_mm, element) in zip(
                identities(elements, packet.source.nid_c), packet.chain("D_LINK", elements), strict=True
            )
        ]
        if packet.infill is not None:
            self._links = [link for link in self._links if link.location_mm <= packet.origin_mm] + links
            return
        listed, lrbg = [link.identity for link in links], self.position.lrbg
        if lrbg and lrbg is not packet.source.group and lrbg.identity in listed:
            links = links[listed.index(lrbg.identity) + 1 :]
        behind_mm = self.position.front_mm(Front.MIN_SAFE) - self.position.antenna_mm
        self._links = [link for link in links if link.location_mm + link.accuracy_mm >= behind_mm]

    def location_of(self, identity: int) -> float | None:
        return next((link.location_mm for link in self._links if link.identity == identity), None)

    def _give_up(self, missed: bool = True) -> None:
        """Stops expecting the next group."""
        link = self._links.pop(0)
        if not self.is_checked:
            return
        self.emit(ErrorFound(Error.LINKING, link.identity))
        if link.reaction:
            self.emit(link.reaction)
        self._missed = self._missed + 1 if missed else 0
        if self._missed == 2:
            self._missed = 0
            self.emit(ErrorFound(Error.DOUBLE_LINKING, link.identity))
            self.emit(ApplyBrake(BrakeCause.BALISE_ERROR))

    def _beyond_window_mm(self, link: Link, reading: GroupReading) -> float:
        """How far the group is from the expectation window: negative in rear of it (026 §3.4.4.4.3)."""
        position = self.position
        offset_mm = link.facing * (reading.reference_mm + position.correction_mm) - link.location_mm
        tolerance_mm = link.accuracy_mm + position.accuracy_mm
        early_mm = 0 if link.is_unknown else min(offset_mm + tolerance_mm, 0)  # 026 §3.4.4.4.4
        return early_mm + max(offset_mm - tolerance_mm, 0)

    def check(self, reading: GroupReading) -> None:
        """While groups are expected, one that is marked as linked must be the next of them."""
        if not reading.linked:
            self.emit(PassedLinking(reading, None))
            return
        if self.is_checked and self._is_second_repositioning(reading):
            self._repositioned = None
            self.emit(ErrorFound(Error.DOUBLE_REPOSITIONING, reading.identity))
            self.emit(ApplyBrake(BrakeCause.BALISE_ERROR))
        while self._links and self._beyond_window_mm(self._links[0], reading) > 0:
            self._give_up()
        must_be_announced = self.is_checked and bool(self._links)
        link = self._take_link(reading)
        if link:
            self._note_found(link, reading)
        if link or not must_be_announced:
            self.emit(PassedLinking(reading, link))

    def _note_found(self, link: Link, reading: GroupReading) -> None:
        """026 §3.16.2.7.2.1."""
        self._repositioned = (link, reading.identity) if link.is_unknown else None

    def _is_second_repositioning(self, reading: GroupReading) -> bool:
        """026 §3.16.2.7.2.1 a and §3.16.2.7.2.2."""
        if self._repositioned is None:
            return False
        link, first = self._repositioned
        return reading.identity != first and link.announces(reading) and self._is_in_window(link, reading)

    def _is_in_window(self, link: Link, reading: GroupReading) -> bool:
        return not self._beyond_window_mm(link, reading)

    def _take_link(self, reading: GroupReading) -> Link | None:
        """The group's link, if the group is where and how it was announced."""
        if not any(link.announces(reading) for link in self._links):
            return None
        while not self._links[0].announces(reading):  # 026 §3.16.2.3.1 c
            if self.is_checked and self._beyond_window_mm(self._links[0], reading):
                return None
            self._give_up()
        link = self._links[0]
        if self._beyond_window_mm(link, reading):  # 026 §3.16.2.3.1 a
            self._give_up(missed=False)
            return None
        self._links.pop(0)
        self._missed = 0
        if self.is_checked and reading.nominal not in (None, link.nominal):  # 026 §3.16.2.3.2
            self.emit(ErrorFound(Error.LINKING, link.identity))
            self.emit(Trigger.WRONG_DIRECTION)
            return None
        return link

    def find_missed_groups(self) -> None:
        """It waits while a group is being read, since that may prove to be the expected one."""
        while self._links and not self.reader.reading:
            link = self._links[0]
            if not self.position.antenna_passed(
                link.location_mm + link.accuracy_mm, Front.MIN_SAFE, link.facing
            ):
                break
            self._give_up()
