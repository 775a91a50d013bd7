"""The sessions with radio infill units, and the areas in which they send (026 §3.9.3)."""

from dataclasses import dataclass

from ertms.modes import Level
from etcslab.evc.airgap.sessions import Sessions
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.position import Position
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.errors import Error, ErrorFound
from etcslab.evc.values.radio import Call, Send, Terminate, ToRbc
from etcslab.evc.values.stored_data import DeleteBeyond
from etcslab.evc.values.trackside import TracksideItem
from labcore.events.trackside import RadioPeer

ENTER, EXIT = 0, 1  # Q_INFILL


@dataclass
class Area:
    unit: RadioPeer
    main_signal: int
    """The identity of its balise group."""
    announced: bool = False


def _unit(order: TracksideItem) -> RadioPeer:
    return RadioPeer(order["NID_C"], order["NID_RIU"], infill=True)


@part
class RadioInfill:
    emit: Emit
    is_fitted: bool
    level: StoredLevel
    position: Position
    sessions: Sessions

    def __post_init__(self) -> None:
        self.delete()

    def delete(self) -> None:
        self._orders: dict[int, TracksideItem] = {}
        """Those that wait for their location, by Q_RIU."""
        self._area: Area | None = None

    def _location_mm(self, order: TracksideItem) -> float:
        return order.origin_mm + order.mm("D_INFILL")

    def delete_beyond(self, limit: DeleteBeyond) -> None:
        orders = self._orders.items()
        self._orders = {key: each for key, each in orders if self._location_mm(each) <= limit.location_mm}

    def take_area(self, order: TracksideItem) -> None:
        if self.is_fitted:  # 026 §3.9.3.3
            self._orders[order["Q_RIU"]] = order

    def take_neighbour(self, order: TracksideItem) -> None:
        """026 §3.9.3.6."""
        if not order["Q_RIU"]:
            self._terminate(_unit(order))
        elif self.sessions.capacity > 1 and order.source.peer:
            self._call(_unit(order), self._area.unit if self._area else order.source.peer)

    def _terminate(self, unit: RadioPeer) -> None:
        self.emit(Terminate(unit))

    def _call(self, unit: RadioPeer, *kept: RadioPeer) -> None:
        for other in self.sessions.infill_units:
            if other not in (unit, *kept):
                self.emit(Terminate(other))
        self.emit(Call(unit))

    def _inform(self, area: Area, q_infill: int) -> None:
        """026 §3.9.3.10."""
        nid_c, nid_bg = divmod(area.main_signal, 2**14)
        values = {"NID_C": nid_c, "NID_BG": nid_bg, "Q_INFILL": q_infill}
        self.emit(Send(ToRbc.INFILL_REQUEST, values, to=area.unit))

    def _leave_at(self, group: int | None) -> None:
        if self._area and self._area.main_signal == group:
            self._inform(self._area, EXIT)
            self._area = None

    def note_group(self, identity: TracksideItem) -> None:
        self._leave_at(identity.source.group.identity if identity.source.group else None)

    def note_error(self, found: ErrorFound) -> None:
        if found.error is Error.LINKING:
            self._leave_at(found.group)

    def note_level(self) -> None:
        """026 §3.9.3.16."""
        if self.level.current is not Level.L1:
            self.delete()
            for unit in self.sessions.infill_units:
                self.emit(Terminate(unit))

    def supervise(self) -> None:
        """026 §3.9.3.5."""
        for establish, order in sorted(self._orders.items()):
            if not self.position.passed(self._location_mm(order), facing=order.source.facing):
                continue
            del self._orders[establish]
            if establish:
                self._area = Area(_unit(order), order["NID_C_2"] << 14 | order["NID_BG"])
                self._call(_unit(order))
            else:
                self._terminate(_unit(order))
        if self._area and not self._area.announced and self.sessions.is_established(self._area.unit):
            self._area.announced = True
            self._inform(self._area, ENTER)
