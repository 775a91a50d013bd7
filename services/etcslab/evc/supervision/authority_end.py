"""The end that the train is supervised to: that of its authority, or a temporary EOA in rear of it."""

from collections.abc import Iterable

from etcslab.evc.stored.authority import Authority
from etcslab.evc.stored.level_crossings import LevelCrossings
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.mode_profile import Area, ModeProfile
from etcslab.evc.stored.position import Position
from etcslab.evc.stored.route_suitability import RouteSuitability
from etcslab.evc.values.effect import part
from etcslab.evc.values.locations import Front
from etcslab.evc.values.modes import WITH_AUTHORITY
from etcslab.evc.values.targets import End, Stop


@part
class AuthorityEnd:
    mode: StoredMode
    position: Position
    authority: Authority
    mode_profile: ModeProfile
    suitability: RouteSuitability
    crossings: LevelCrossings

    def mode_changes(self, areas: Iterable[Area]) -> list[Stop]:
        """026 §5.7.3.4, §5.9.3.5 and §5.19.3.5."""
        return [
            Stop(area.start_mm, area.start_mm) if area.start_is_svl else Stop(area.start_mm)
            for area in areas
            if area.mode is not self.mode.current and not self.position.passed(area.start_mm, Front.MAX_SAFE)
        ]

    def _unsuitabilities(self) -> list[Stop]:
        """026 §3.12.2.4."""
        return [Stop(each.location_mm, each.location_mm) for each in self.suitability.found]

    def supervised(self) -> End | None:
        if self.mode.current not in WITH_AUTHORITY or (end := self.authority.end) is None:
            return None
        stops = self.mode_changes(self.mode_profile.areas) + self._unsuitabilities()
        return end.before(stops + self.crossings.stops())
