"""Virtual balise covers that the trackside or the driver sets (026 §3.15.9). They outlast No Power."""

from etcslab.evc.airgap.telegrams import Telegram
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.values.driver import CoverEntered
from etcslab.evc.values.effect import part
from etcslab.evc.values.trackside import TracksideItem
from labcore.emulation.emulator import SECOND_US

_DAY_US = 86_400 * SECOND_US


@part
class BaliseCovers:
    odometer: Odometer

    def __post_init__(self) -> None:
        self._until_us: dict[tuple[int, int], int] = {}
        """By NID_C and NID_VBCMK."""
        self._days: dict[tuple[int, int], int] = {}

    def take_order(self, order: TracksideItem) -> None:
        """026 §3.15.9.4 and §3.15.9.5 a."""
        self._store((order["NID_C"], order["NID_VBCMK"]), order["T_VBC"] if order["Q_VBCO"] else None)

    def take_entry(self, entered: CoverEntered) -> None:
        """026 §3.15.9.2 and §3.15.9.5 c."""
        self._store((entered.nid_c, entered.marker), entered.days)

    def _store(self, identity: tuple[int, int], days: int | None) -> None:
        if days is None:
            self._until_us.pop(identity, None)
        else:
            self._until_us[identity], self._days[identity] = self.odometer.now_us + days * _DAY_US, days

    def set_codes(self) -> list[int]:
        """That of each stored cover, ERA_ERTMS_015560 §11.3.12.5."""
        return [
            self._days[nid_c, marker] << 16 | nid_c << 6 | marker
            for (nid_c, marker), until_us in self._until_us.items()
            if not self.odometer.elapsed(until_us)
        ]

    def check_country(self, identity: TracksideItem) -> None:
        """026 §3.15.9.5 d."""
        self._until_us = {key: us for key, us in self._until_us.items() if key[0] == identity.source.nid_c}

    def cover(self, telegram: Telegram) -> bool:
        """026 §3.15.9.3 and §3.15.9.5 b."""
        if not self._until_us or (marker := telegram.cover_marker) is None:
            return False
        return self.odometer.now_us < self._until_us.get((telegram.header["NID_C"], marker), 0)
