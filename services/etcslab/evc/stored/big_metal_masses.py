"""Big metal masses, within which an alarm of the balise transmission is ignored (026 §3.12.1)."""

from etcslab.evc.stored.position import Position
from etcslab.evc.values.effect import part
from etcslab.evc.values.locations import Front, Span, before
from etcslab.evc.values.stored_data import DeleteBeyond
from etcslab.evc.values.trackside import TracksideItem


@part
class BigMetalMasses:
    position: Position

    def __post_init__(self) -> None:
        self.delete()

    def delete(self) -> None:
        self._masses: list[Span] = []
        self._facing = 1

    def delete_beyond(self, limit: DeleteBeyond) -> None:
        self._masses = before(self._masses, limit.location_mm)

    def take(self, packet: TracksideItem) -> None:
        """026 §3.7.3.1 f."""
        masses = [
            Span(start_mm, start_mm + packet.mm("L_TRACKCOND", element))
            for start_mm, element in packet.chain("D_TRACKCOND", packet.elements("conditions"))
        ]
        if packet.source.facing != self._facing:
            self._masses = [Span(-end_mm, -start_mm) for start_mm, end_mm in self._masses]
        self._masses, self._facing = before(self._masses, masses[0].start_mm) + masses, packet.source.facing

    def hold_antenna(self) -> bool:
        """Whether the antenna may be within one, 026 §3.12.1.2.1.2."""
        passed = self.position.antenna_passed
        return bool(self._masses) and any(
            passed(start_mm, Front.MAX_SAFE, self._facing)
            and not passed(end_mm, Front.MIN_SAFE, self._facing)
            for start_mm, end_mm in self._masses
        )
