"""Linking (026 §3.4.4) and its consistency (026 §3.16.2.3, §3.16.2.7.1)."""

from typing import NamedTuple

from etcslab.evc.brakes import Cause
from etcslab.evc.information import Information, identities
from etcslab.evc.part import WITH_AUTHORITY, Part, Trigger
from etcslab.evc.passage import Passage
from etcslab.evc.position import Front, Group
from etcslab.evc.reports import Error

_TRIP, _SERVICE_BRAKE = 0, 1  # Q_LINKREACTION
_UNKNOWN_NID_BG = 2**14 - 1
_REPOSITIONING = 16


class Link(NamedTuple):
    identity: int
    location_mm: float
    facing: int
    nominal: int
    reaction: int
    accuracy_mm: float

    @property
    def is_unknown(self) -> bool:
        return self.identity & _UNKNOWN_NID_BG == _UNKNOWN_NID_BG

    def announces(self, passage: Passage) -> bool:
        if self.is_unknown:  # 026 §3.4.4.4.2.1
            return passage.nominal == self.nominal and passage.holds(_REPOSITIONING)
        return passage.identity == self.identity


class Linking(Part):
    def reset(self) -> None:
        self._links: list[Link] = []
        """The expected group first."""
        self._missed = 0
        self.rejected = False
        """What the last `find` made of a group for which it gave no link."""
        self.repositioned_by: Group | None = None

    @property
    def is_checked(self) -> bool:
        """In other modes, linking only locates and orients the groups (026 §4.5.2)."""
        return self.kernel.mode in WITH_AUTHORITY

    def take(self, packet: Information) -> None:
        """026 §3.7.3.1 m and n."""
        k, elements, facing = self.kernel, packet.elements("links"), packet.source.facing
        links = [
            Link(
                identity,
                location_mm,
                facing,
                facing if element["Q_LINKORIENTATION"] else -facing,
                element["Q_LINKREACTION"],
                1000 * element["Q_LOCACC"],
            )
            for identity, (location_mm, element) in zip(
                identities(elements, packet.source.nid_c), packet.chain("D_LINK", elements), strict=True
            )
        ]
        if packet.infill is not None:
            self._links = [link for link in self._links if link.location_mm <= packet.origin_mm] + links
            return
        listed, lrbg = [link.identity for link in links], k.position.lrbg
        if lrbg and lrbg is not packet.source.group and lrbg.identity in listed:
            links = links[listed.index(lrbg.identity) + 1 :]
        behind_mm = k.position.front_mm(Front.MIN_SAFE) - k.position.antenna_mm
        self._links = [link for link in links if link.location_mm + link.accuracy_mm >= behind_mm]

    def delete_beyond(self, location_mm: float) -> None:
        self._links = [link for link in self._links if link.location_mm <= location_mm]

    def location_of(self, identity: int) -> float | None:
        return next((link.location_mm for link in self._links if link.identity == identity), None)

    def react(self, link: Link) -> None:
        """026 §3.4.4.2.3."""
        if link.reaction == _TRIP:
            self.kernel.triggers.add(Trigger.LINKING_TRIP)
        elif link.reaction == _SERVICE_BRAKE:
            self.kernel.brakes.apply(Cause.BALISE_ERROR)

    def _give_up(self, missed: bool = True) -> None:
        k, link = self.kernel, self._links.pop(0)
        if not self.is_checked:
            return
        k.reports.balise_error(Error.LINKING, link.identity)
        self.react(link)
        self._missed = self._missed + 1 if missed else 0
        if self._missed == 2:
            self._missed = 0
            k.reports.balise_error(Error.DOUBLE_LINKING, link.identity)
            k.brakes.apply(Cause.BALISE_ERROR)

    def _beyond_window_mm(self, link: Link, passage: Passage) -> float:
        """How far the group is from the expectation window: negative in rear of it (026 §3.4.4.4.3)."""
        position = self.kernel.position
        offset_mm = link.facing * (passage.reference_mm + position.correction_mm) - link.location_mm
        tolerance_mm = link.accuracy_mm + position.accuracy_mm
        early_mm = 0 if link.is_unknown else min(offset_mm + tolerance_mm, 0)  # 026 §3.4.4.4.4
        return early_mm + max(offset_mm - tolerance_mm, 0)

    def find(self, passage: Passage) -> Link | None:
        """The link of a group that is marked as linked, if it is where and how it was announced."""
        while self._links and self._beyond_window_mm(self._links[0], passage) > 0:
            self._give_up()
        self.rejected = self.is_checked and bool(self._links)
        if not any(link.announces(passage) for link in self._links):
            return None
        while not self._links[0].announces(passage):  # 026 §3.16.2.3.1 c
            if self.is_checked and self._beyond_window_mm(self._links[0], passage):
                return None
            self._give_up()
        link = self._links[0]
        if self._beyond_window_mm(link, passage):  # 026 §3.16.2.3.1 a
            self._give_up(missed=False)
            return None
        self._links.pop(0)
        self._missed = 0
        if self.is_checked and passage.nominal not in (None, link.nominal):  # 026 §3.16.2.3.2
            self.kernel.reports.balise_error(Error.LINKING, link.identity)
            self.kernel.triggers.add(Trigger.WRONG_DIRECTION)
            return None
        return link

    def update(self) -> None:
        """A group that is being read may yet prove to be the expected one."""
        while self._links and not self.kernel.balises.passage:
            link = self._links[0]
            if not self.kernel.position.antenna_passed(
                link.location_mm + link.accuracy_mm, Front.MIN_SAFE, link.facing
            ):
                break
            self._give_up()
