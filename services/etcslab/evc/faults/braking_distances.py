"""Faults in the permitted braking distance."""

from ertms.codec import Values
from etcslab.evc.faults.builders import with_parts
from etcslab.evc.stored.braking_distances import BrakingDistances, Order
from etcslab.evc.values.trackside import TracksideItem
from labcore.emulation.emulator import FaultRow


class OnTheLevel(BrakingDistances):
    def _read(self, packet: TracksideItem, start_mm: float, element: Values) -> Order:
        return super()._read(packet, start_mm, element)._replace(permille=0)


class ByEmergencyBrake(BrakingDistances):
    def _read(self, packet: TracksideItem, start_mm: float, element: Values) -> Order:
        return super()._read(packet, start_mm, element)._replace(by_service=False)


class CalculatesOnce(BrakingDistances):
    def _calculated_from(self) -> object:
        return None


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    ("pbd_ignores_gradient", "026/3.11.11.4", "Calculates the speed for level track",
        with_parts(OnTheLevel)),
    ("pbd_always_by_emergency_brake", "026/3.11.11.7", "Calculates each speed for the emergency brake",
        with_parts(ByEmergencyBrake)),
    ("pbd_never_recalculated", "026/3.11.11.3", "Keeps the speed when its inputs change",
        with_parts(CalculatesOnce)),
]
# fmt: on
