"""The telegrams read from one balise group, and the message that they make (026 §3.16.2.4)."""

from dataclasses import dataclass, field
from typing import NamedTuple

from etcslab.evc.airgap.packets import is_directional
from etcslab.evc.airgap.telegrams import Telegram
from etcslab.evc.values.effect import Effect
from etcslab.evc.values.locations import identity_of

MAX_SPACING_MM = 12_000  # 040 §4.1.1.2
_OF_NEXT, _OF_PREVIOUS = 1, 2  # M_DUP
_FITS_NONE, _FITS_ALL = 254, 255  # M_MCOUNT
_INHIBITION, _DEFAULT_INFORMATION = 145, 254


class Balise(NamedTuple):
    telegram: Telegram
    reading_mm: float

    def __contains__(self, number: object) -> bool:
        return any(packet.number == number for packet in self.telegram.packets)


@dataclass
class GroupReading(Effect):
    """What has been read of one group. It is emitted once no more of its balises can come."""

    since_us: int
    crossing: int
    last_mm: float
    balises: dict[int, Balise] = field(default_factory=dict)
    """The decoded balises by N_PIG, in the order of reading."""
    undecoded: int = 0

    @property
    def _first(self) -> Telegram:
        return next(iter(self.balises.values())).telegram

    @property
    def identity(self) -> int | None:
        return (
            identity_of(self._first.header["NID_C"], self._first.header["NID_BG"]) if self.balises else None
        )

    @property
    def linked(self) -> bool:
        """026 §3.16.2.2.1."""
        return bool(self.balises and self._first.header["Q_LINK"])

    @property
    def version(self) -> int:
        return max(balise.telegram.version for balise in self.balises.values())

    @property
    def _size(self) -> int:
        return self._first.header["N_TOTAL"] + 1 if self.balises else 2

    @property
    def nominal(self) -> int | None:
        """026 §3.4.2.2.2."""
        order = list(self.balises)
        return None if len(order) < 2 else self.crossing if order[1] > order[0] else -self.crossing

    @property
    def outstanding(self) -> int:
        """How many of its balises may still come."""
        if not self.balises:
            return 1
        last, unread = list(self.balises)[-1], self._size - len(self.balises) - self.undecoded
        if self.nominal is None:
            return unread
        return min(unread, self._size - 1 - last if self.nominal == self.crossing else last)

    @property
    def reference_mm(self) -> float:
        """The reading of balise 1, or else of the nearest one that was read (026 §3.16.2.3.3)."""
        return self.balises[min(self.balises)].reading_mm if self.balises else self.last_mm

    def takes(self, telegram: Telegram) -> bool:
        header = telegram.header
        same = self.identity in (None, identity_of(header["NID_C"], header["NID_BG"]))
        return same and header["N_PIG"] not in self.balises and header["N_TOTAL"] > 0

    def _duplicate_of(self, index: int) -> int | None:
        """The balise that was read and says that it duplicates this one."""
        for other, m_dup in ((index - 1, _OF_NEXT), (index + 1, _OF_PREVIOUS)):
            if other in self.balises and self.balises[other].telegram.header["M_DUP"] == m_dup:
                return other
        return None

    @property
    def telegrams(self) -> list[Telegram]:
        """The telegrams in the order of the message, with one of each duplicated pair (026 §3.16.2.4.8)."""
        order = list(self.balises)

        def rank(index: int) -> tuple[bool, int]:
            return _DEFAULT_INFORMATION not in self.balises[index], order.index(index)

        return [
            self.balises[index].telegram
            for index in sorted(order)
            if (other := self._duplicate_of(index)) is None or rank(index) > rank(other)
        ]

    def holds(self, number: int) -> bool:
        return any(number in balise for balise in self.balises.values())

    def is_incomplete(self, nominal: int | None) -> bool:
        """026 §3.16.2.4.2 and §3.16.2.4.4.1 a. `nominal` comes from the balises or from linking."""
        missing = [index for index in range(self._size) if index not in self.balises]
        if any(self._duplicate_of(index) is None for index in missing):
            return True
        directional = any(is_directional(each) for telegram in self.telegrams for each in telegram.packets)
        return bool(missing) and directional and nominal is None

    @property
    def is_invalid(self) -> bool:
        """026 §3.16.2.4.1 c and d."""
        counters = {telegram.header["M_MCOUNT"] for telegram in self.telegrams} - {_FITS_ALL}
        headers = {
            (each.telegram.header["N_TOTAL"], each.telegram.header["Q_LINK"])
            for each in self.balises.values()
        }
        valid = all(balise.telegram.valid for balise in self.balises.values())
        return not valid or len(counters) > 1 or _FITS_NONE in counters or len(headers) > 1

    @property
    def inhibits_reaction(self) -> bool:
        """026 §3.16.2.4.4.1 b."""
        return self.holds(_INHIBITION)
