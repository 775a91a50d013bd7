"""The STM max speed and the STM system speed (035 §10.12)."""

import math

from ertms.modes import Level, Mode
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.stm_status import StmStatus
from etcslab.evc.values.effect import part
from etcslab.evc.values.locations import Restriction
from etcslab.evc.values.modes import LevelChoice


@part
class StmSpeeds:
    mode: StoredMode
    stm: StmStatus
    level: StoredLevel

    def __post_init__(self) -> None:
        self._told_in: LevelChoice | None = None
        """The level in which the last status came."""

    def note_status(self) -> None:
        self._told_in = self.level.choice

    def _border_mm(self) -> float | None:
        announcement = self.level.announcement
        return announcement.border_mm if announcement and announcement.order.level is Level.NTC else None

    def max_speed(self) -> list[Restriction]:
        """In level NTC, that of the next STM waits for the transition (026 §4.8.3.2)."""
        status = self.stm.status
        if status.max_speed_kmh is None:
            return []
        start_mm = self._border_mm()
        if self.mode.current is Mode.SN:  # 035 §10.12.2.1
            # At the border, the brake must not drop until the STM Control Function has heard of it.
            ahead = status.border_ahead and self._told_in == self.level.choice
            start_mm = -math.inf if start_mm is None and not ahead else None
        return [] if start_mm is None else [Restriction(start_mm, math.inf, status.max_speed_kmh)]

    def system_speed(self) -> list[Restriction]:
        status = self.stm.status
        if status.system_speed_kmh is None or (border_mm := self._border_mm()) is None:
            return []
        return [Restriction(border_mm - 1000 * status.system_distance_m, border_mm, status.system_speed_kmh)]
