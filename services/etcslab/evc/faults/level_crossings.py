"""Faults in level crossings."""

from etcslab.evc.faults.builders import with_parts
from etcslab.evc.stored.level_crossings import Crossing, LevelCrossings
from etcslab.evc.supervision.crossing_approach import CrossingApproach
from etcslab.evc.values.trackside import TracksideItem
from labcore.emulation.emulator import FaultRow


class KeepsWhenProtected(LevelCrossings):
    def take(self, packet: TracksideItem) -> None:
        if packet["Q_LXSTATUS"]:
            super().take(packet)


class NeedsNoStop(LevelCrossings):
    def _read(self, packet: TracksideItem) -> Crossing:
        crossing = super()._read(packet)
        crossing.stopping_area_mm = None
        return crossing


class StopsAnywhere(CrossingApproach):
    def _has_stopped(self, start_mm: float, area_mm: float) -> bool:
        return self.odometer.standstill


class IndicatesLate(CrossingApproach):
    def indicate_if_due(self) -> None:
        return


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    ("keeps_protected_crossing", "026/3.12.5.3", "Keeps a crossing that has become protected",
        with_parts(KeepsWhenProtected)),
    ("no_stop_at_crossing", "026/5.16.2.1", "Lets the train pass a crossing at which it must stop",
        with_parts(NeedsNoStop)),
    ("stop_anywhere_opens_crossing", "026/5.16.2.1", "Counts a stop outside the stopping area",
        with_parts(StopsAnywhere)),
    ("indicates_crossing_late", "026/5.16.1.4a", "Shows a crossing only once its speed applies",
        with_parts(IndicatesLate)),
]
# fmt: on
