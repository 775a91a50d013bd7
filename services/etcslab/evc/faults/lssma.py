"""Faults in the display of the LSSMA."""

from etcslab.evc.faults.builders import with_parts
from etcslab.evc.supervision.lssma import Lssma
from etcslab.evc.values.stored_data import AuthorityStored
from etcslab.evc.values.targets import End
from etcslab.evc.values.trackside import TracksideItem
from labcore.emulation.emulator import FaultRow


class OnlyTheEnd(Lssma):
    def _lowest_kmh(self, end: End) -> int:
        return end.speed_kmh


class WithoutDelay(Lssma):
    def _delay_us(self, order: TracksideItem) -> int:
        return 0


class IgnoresMarker(Lssma):
    def take_marker(self, marker: TracksideItem) -> None:
        return


class KeepsMarker(Lssma):
    def note_authority(self, stored: AuthorityStored) -> None:
        return


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    ("lssma_ignores_mrsp", "026/4.4.19.1.4a", "Shows the speed at the end of the authority as the LSSMA",
        with_parts(OnlyTheEnd)),
    ("lssma_without_delay", "026/4.4.19.1.4.3", "Shows the LSSMA as soon as it is ordered",
        with_parts(WithoutDelay)),
    ("ignores_ls_marker", "026/4.4.19.1.4", "Shows the LSSMA unasked although the marker is stored",
        with_parts(IgnoresMarker)),
    ("keeps_ls_marker", "026/4.4.19.1.4.8", "Keeps the marker after an LS profile without it",
        with_parts(KeepsMarker)),
]
# fmt: on
