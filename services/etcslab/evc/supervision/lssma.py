"""The lowest supervised speed within the movement authority, which LS may display (026 §4.4.19.1.4)."""

from ertms.modes import Mode
from etcslab.evc.stored.driver_data import DriverData
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.mode_profile import has_limited_supervision
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.supervision.mode_speed import ModeSpeed
from etcslab.evc.supervision.speed_profile import SpeedProfile
from etcslab.evc.supervision.targets import Targets
from etcslab.evc.values.effect import part
from etcslab.evc.values.stored_data import AuthorityStored
from etcslab.evc.values.targets import End
from etcslab.evc.values.trackside import Medium, Source, TracksideItem
from labcore.emulation.emulator import SECOND_US


@part
class Lssma:
    odometer: Odometer
    mode: StoredMode
    data: DriverData
    mode_speed: ModeSpeed
    profile: SpeedProfile
    targets: Targets

    def __post_init__(self) -> None:
        self._marker: Source | None = None
        """Where the generic LS function marker came from, while it is stored."""
        self._level_us = 0
        self.toggle_off()

    def toggle_off(self) -> None:
        self._shown_from_us: int | None = None

    def toggle_on(self, order: TracksideItem) -> None:
        """026 §4.4.19.1.4.2 to §4.4.19.1.4.5. An order from the buffer counts from the level transition."""
        self._shown_from_us = max(order.source.time_us, self._level_us) + self._delay_us(order)

    def _delay_us(self, order: TracksideItem) -> int:
        return order["T_LSSMA"] * SECOND_US

    def note_level(self) -> None:
        self._level_us = self.odometer.now_us

    def take_marker(self, marker: TracksideItem) -> None:
        self._marker = marker.source

    def note_authority(self, stored: AuthorityStored) -> None:
        """026 §4.4.19.1.4.8. A marker in the same message is taken after it, or before its infill."""
        source = stored.packet.source
        by_balise = source.medium is Medium.BALISE and has_limited_supervision(stored.packet)
        if by_balise and self._marker and self._marker.group is not source.group:
            self._marker = None

    def _lowest_kmh(self, end: End) -> int:
        here = [] if self.profile.permitted_kmh is None else [self.profile.permitted_kmh]
        ahead = [kmh for start_mm, kmh in self.profile.decreases if start_mm < end.location_mm]
        return min([end.speed_kmh, *here, *ahead])

    def shown_kmh(self) -> int | None:
        if self.mode.current is not Mode.LS or (end := self.targets.end) is None:
            return None
        lowest_kmh = self._lowest_kmh(end)
        if self._marker:
            return lowest_kmh if self.odometer.elapsed(self._shown_from_us) else None
        below_limit = end.speed_kmh < (self.mode_speed.limit_kmh() or 0)  # 026 §4.4.19.1.4.7
        return lowest_kmh if below_limit and lowest_kmh < self.data.train_data.max_speed_kmh else None
