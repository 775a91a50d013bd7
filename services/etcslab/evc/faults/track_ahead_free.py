"""Faults in the track ahead free request."""

import math

from etcslab.evc.faults.builders import with_parts
from etcslab.evc.stored.track_ahead_free import TrackAheadFree
from etcslab.evc.values.locations import Span
from etcslab.evc.values.trackside import TracksideItem
from labcore.emulation.emulator import FaultRow


class StartsAtOnce(TrackAheadFree):
    def _read(self, request: TracksideItem) -> Span:
        return super()._read(request)._replace(start_mm=-math.inf)


class NeverEnds(TrackAheadFree):
    def _read(self, request: TracksideItem) -> Span:
        return super()._read(request)._replace(end_mm=math.inf)


class NeverReports(TrackAheadFree):
    def confirm(self) -> None:
        self.delete()


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    ("track_ahead_free_starts_at_once", "026/3.15.5.2", "Shows the request before its start location",
        with_parts(StartsAtOnce)),
    ("track_ahead_free_never_ends", "026/3.15.5.2", "Shows the request beyond its end location",
        with_parts(NeverEnds)),
    ("no_track_ahead_free_report", "026/3.15.5.4", "Does not tell the RBC that the track ahead is free",
        with_parts(NeverReports)),
]
# fmt: on
