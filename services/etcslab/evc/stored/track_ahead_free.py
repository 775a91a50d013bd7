"""The RBC's request that the driver confirm that the track ahead is free (026 §3.15.5)."""

from etcslab.evc.stored.position import Position
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.locations import Span
from etcslab.evc.values.radio import Send, ToRbc
from etcslab.evc.values.trackside import TracksideItem


@part
class TrackAheadFree:
    """Each mode that does not show the request deletes it, so the mode needs no test (026 §4.10)."""

    emit: Emit
    position: Position

    def __post_init__(self) -> None:
        self.delete()

    def delete(self) -> None:
        self._area: Span | None = None
        self.shown = False

    def _read(self, request: TracksideItem) -> Span:
        start_mm = request.origin_mm + request.mm("D_TAFDISPLAY")
        return Span(start_mm, start_mm + request.mm("L_TAFDISPLAY"))

    def take(self, request: TracksideItem) -> None:
        """026 §3.15.5.6."""
        self._area, self.shown = self._read(request), False

    def update(self) -> None:
        if self._area:
            self.shown = self.shown or self.position.passed(self._area.start_mm)
            if self.position.passed(self._area.end_mm):
                self.delete()

    def confirm(self) -> None:
        """026 §3.15.5.4."""
        self.delete()
        self.emit(Send(ToRbc.TRACK_AHEAD_FREE))
