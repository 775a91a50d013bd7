"""Virtual balise covers that the trackside sets (026 §3.15.9). They outlast No Power."""

from etcslab.evc.airgap.telegrams import Telegram
from etcslab.evc.stored.odometer import Odometer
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

    def take_order(self, order: TracksideItem) -> None:
        """026 §3.15.9.4 and §3.15.9.5 a."""
        identity = order["NID_C"], order["NID_VBCMK"]
        if order["Q_VBCO"]:
            self._until_us[identity] = self.odometer.now_us + order["T_VBC"] * _DAY_US
        else:
            self._until_us.pop(identity, None)

    def check_country(self, identity: TracksideItem) -> None:
        """026 §3.15.9.5 d."""
        self._until_us = {key: us for key, us in self._until_us.items() if key[0] == identity.source.nid_c}

    def cover(self, telegram: Telegram) -> bool:
        """026 §3.15.9.3 and §3.15.9.5 b."""
        if not self._until_us or (marker := telegram.cover_marker) is None:
            return False
        return self.odometer.now_us < self._until_us.get((telegram.header["NID_C"], marker), 0)
