"""Faults in the SR speed and distance that the driver or a loop gives."""

from ertms.codec import Values
from etcslab.evc.faults.builders import with_parts
from etcslab.evc.procedures.windows import Windows
from etcslab.evc.supervision.staff_responsible import StaffResponsibleLimits
from etcslab.evc.values.driver import SrLimitsEntered
from etcslab.evc.values.trackside import TracksideItem
from labcore.emulation.emulator import FaultRow
from labcore.events.display import Window


class IgnoresSpeed(StaffResponsibleLimits):
    def take_entry(self, entered: SrLimitsEntered) -> None:
        super().take_entry(entered)
        self._speed_kmh = None


class CountsFromEntryToSr(StaffResponsibleLimits):
    def take_entry(self, entered: SrLimitsEntered) -> None:
        start_mm = self._start_mm
        super().take_entry(entered)
        self._start_mm = start_mm


class KeepsSpeedOnOverride(StaffResponsibleLimits):
    def fall_back_to_national_values(self) -> None:
        speed_kmh = self._speed_kmh
        super().fall_back_to_national_values()
        self._speed_kmh = speed_kmh


class MovesDuringEntry(Windows):
    at_standstill = Windows.at_standstill - {Window.SR_LIMITS}


class IgnoresLoop(StaffResponsibleLimits):
    def take_loop_distance(self, packet: TracksideItem) -> None:
        return


class TakesFirstReference(StaffResponsibleLimits):
    def _matching(self, references: dict[int, Values], lrbg: int) -> Values | None:
        return next(iter(references.values()))


class ListensPastSignal(StaffResponsibleLimits):
    def note_main_signal(self, identity: TracksideItem) -> None:
        return


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    ("ignores_entered_sr_speed", "026/4.4.11.1.6.3", "Keeps the national SR speed when the driver enters one",
        with_parts(IgnoresSpeed)),
    ("entered_sr_distance_counts_early", "026/4.4.11.1.3.1b", "Counts the entry from where SR began",
        with_parts(CountsFromEntryToSr)),
    ("override_keeps_sr_speed", "026/4.4.11.1.6.5", "Keeps the driver's SR speed after an override",
        with_parts(KeepsSpeedOnOverride)),
    ("no_brake_during_sr_entry", "026/4.4.11.1.5.1", "Lets the train move while the SR limits are entered",
        with_parts(MovesDuringEntry)),
    ("ignores_loop_sr_distance", "026/4.4.11.1.6.4", "Ignores the SR distance from a loop",
        with_parts(IgnoresLoop)),
    ("loop_sr_distance_of_any_group", "026/4.4.11.1.3.1c", "Takes a loop's first distance, whatever the LRBG",
        with_parts(TakesFirstReference)),
    ("loop_sr_distance_past_signal", "026/4.4.11.1.6.7", "Takes a loop's SR distance after its main signal",
        with_parts(ListensPastSignal)),
]
# fmt: on
