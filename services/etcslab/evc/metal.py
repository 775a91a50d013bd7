"""Big metal masses, and the alarms of the balise transmission (026 §3.12.1, §3.15.7)."""

from etcslab.evc.information import Information
from etcslab.evc.part import ETCS_LEVELS, Part, modes
from etcslab.evc.position import Front
from etcslab.evc.track import Span, before

_IMMUNITY_MM = 300_000  # D_Metal, 026 §A.3.1
_IGNORED_IN = modes("NP RV IS SF")  # 026 §4.4.18.1.11


class Metal(Part):
    def reset(self) -> None:
        self._alarm = False
        self._alarm_from_mm: float | None = None
        self.delete_masses()

    def delete_masses(self) -> None:
        self._masses: list[Span] = []
        self._facing = 1

    def delete_beyond(self, location_mm: float) -> None:
        self._masses = before(self._masses, location_mm)

    def take_masses(self, packet: Information) -> None:
        """026 §3.7.3.1 f."""
        masses = [
            Span(start_mm, start_mm + packet.mm("L_TRACKCOND", element))
            for start_mm, element in packet.chain("D_TRACKCOND", packet.elements("conditions"))
        ]
        if packet.source.facing != self._facing:
            self._masses = [Span(-end_mm, -start_mm) for start_mm, end_mm in self._masses]
        self._masses, self._facing = before(self._masses, masses[0].start_mm) + masses, packet.source.facing

    def take_alarm(self, active: bool) -> None:
        self._alarm = active

    def is_inside_mass(self) -> bool:
        """026 §3.12.1.2.1.2."""
        passed = self.kernel.position.antenna_passed
        return any(
            passed(start_mm, Front.MAX_SAFE, self._facing)
            and not passed(end_mm, Front.MIN_SAFE, self._facing)
            for start_mm, end_mm in self._masses
        )

    def update(self) -> None:
        k = self.kernel
        if not self._alarm or k.mode in _IGNORED_IN or self.is_inside_mass():
            self._alarm_from_mm = None
            return
        if self._alarm_from_mm is None:
            self._alarm_from_mm = k.odometer.reading_mm
        in_etcs_level = k.levels.valid and k.levels.level in ETCS_LEVELS
        if in_etcs_level or any(
            k.odometer.passed(self._alarm_from_mm + way * _IMMUNITY_MM, way) for way in (1, -1)
        ):
            k.modes.fail()
