"""Faults in non-stopping areas and tunnel stopping areas."""

from etcslab.evc.faults.builders import with_parts
from etcslab.evc.outputs.stopping_areas import StoppingAreas
from etcslab.evc.stored.track_conditions import Area
from etcslab.evc.values.locations import Front
from labcore.emulation.emulator import FaultRow
from labcore.events.display import DisplayObject


class NeverAnnounces(StoppingAreas):
    def _non_stopping(self, area: Area) -> DisplayObject | None:
        return super()._non_stopping(area) if self.position.passed(area.start_mm, Front.MAX_SAFE) else None


class IgnoresLength(StoppingAreas):
    def _point_g_mm(self, area: Area) -> float:
        return area.end_mm


class ShowsUnasked(StoppingAreas):
    def _shows_tunnels(self) -> bool:
        return True


class ShowsToTheEnd(StoppingAreas):
    def _can_stop_in(self, area: Area) -> bool:
        return not self.position.passed(area.end_mm)


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    ("no_non_stopping_announcement", "026/5.18.4.3", "Shows a non-stopping area only from its start",
        with_parts(NeverAnnounces)),
    ("non_stopping_ignores_length", "026/5.18.4.2", "Ends a non-stopping area without the train's length",
        with_parts(IgnoresLength)),
    ("tunnel_shown_unasked", "026/5.18.8.2", "Shows a tunnel stopping area without a request",
        with_parts(ShowsUnasked)),
    ("tunnel_shown_out_of_reach", "026/5.18.8.3", "Shows a tunnel stopping area in which it cannot stop",
        with_parts(ShowsToTheEnd)),
]
# fmt: on
