"""Areas of On Sight, Limited Supervision and Shunting (026 §3.12.4)."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ertms.modes import Mode
from etcslab.evc.stored.national_values import NationalValues
from etcslab.evc.stored.position import Position
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.stored_data import AuthorityStored, DeleteBeyond, GroupsForShunting
from etcslab.evc.values.trackside import KMH_PER_STEP, TracksideItem

PROFILE_MODES = (Mode.OS, Mode.SH, Mode.LS)
"""In the order of M_MAMODE."""
_MODE_PROFILE, _SHUNTING_LIST = 80, 49
_NATIONAL_SPEED = 127
_NATIONAL_VALUES = {  # 026 §3.11.7.1.1
    Mode.OS: "V_NVONSIGHT",
    Mode.SH: "V_NVSHUNT",
    Mode.LS: "V_NVLIMSUPERV",
}


class Area(NamedTuple):
    mode: Mode
    acknowledgement_mm: float
    start_mm: float
    end_mm: float
    speed_kmh: int | None
    start_is_svl: bool = False


def areas_of(authority: TracksideItem) -> Iterator[Area]:
    profile = authority.neighbour(_MODE_PROFILE)
    if profile is None:
        return
    for start_mm, element in profile.chain("D_MAMODE", profile.elements("modes")):
        mode = PROFILE_MODES[element["M_MAMODE"]]
        length_mm = math.inf if mode is Mode.SH else profile.mm_or_infinite("L_MAMODE", element)
        speed_kmh = None if element["V_MAMODE"] == _NATIONAL_SPEED else element["V_MAMODE"] * KMH_PER_STEP
        asked_mm = start_mm - profile.mm("L_ACKMAMODE", element)
        is_svl = bool(element.get("Q_MAMODE", 1))  # Version 1 lacks it, 026 §6.6.3.2.3.
        yield Area(mode, asked_mm, start_mm, start_mm + length_mm, speed_kmh, is_svl)


def has_limited_supervision(item: TracksideItem) -> bool:
    """Whether a mode profile with an LS area came in the same message."""
    profile = item.neighbour(_MODE_PROFILE)
    elements = profile.elements("modes") if profile else []
    return any(PROFILE_MODES[each["M_MAMODE"]] is Mode.LS for each in elements)


@part
class ModeProfile:
    emit: Emit
    position: Position
    national: NationalValues

    def __post_init__(self) -> None:
        self.delete()

    def delete(self) -> None:
        self.areas: list[Area] = []

    def delete_beyond(self, limit: DeleteBeyond) -> None:
        self.areas = [area for area in self.areas if area.start_mm < limit.location_mm]

    def take(self, stored: AuthorityStored) -> None:
        """Every new authority replaces it, 026 §3.12.4.3."""
        authority = stored.packet
        self.delete_beyond(DeleteBeyond(-math.inf if authority.infill is None else authority.origin_mm))
        for area in areas_of(authority):
            self.areas.append(area)
            if area.mode is Mode.SH:
                self.emit(GroupsForShunting(authority.listed_groups(_SHUNTING_LIST)))

    def entered(self) -> Area | None:
        """The furthest area that holds any of the confidence interval."""
        for area in reversed(self.areas):
            if self.position.covers(area.start_mm, area.end_mm):
                return area
        return None

    def approached(self) -> list[Area]:
        """The areas whose acknowledgement area holds the estimated front end."""
        passed = self.position.passed
        return [area for area in self.areas if passed(area.acknowledgement_mm) and not passed(area.start_mm)]

    def is_inside(self, mode: Mode) -> bool:
        area = self.entered()
        return area is not None and area.mode is mode

    def is_approaching(self, mode: Mode) -> bool:
        return any(area.mode is mode for area in self.approached())

    def ordered_speed_kmh(self, mode: Mode) -> int | None:
        covers = self.position.covers
        areas = [area for area in self.areas if area.mode is mode and covers(area.start_mm, area.end_mm)]
        areas = areas or [area for area in self.approached() if area.mode is mode]
        return min((self.limit_kmh(mode, area.speed_kmh) for area in areas), default=None)

    def limit_kmh(self, mode: Mode, ordered_kmh: int | None) -> int:
        """An ordered speed prevails over the national value, 026 §3.11.7.1.1."""
        return self.national.kmh(_NATIONAL_VALUES[mode]) if ordered_kmh is None else ordered_kmh
