"""Where the route does not suit the train (026 §3.12.2)."""

import math
from collections.abc import Container
from typing import NamedTuple

from ertms.codec import Values
from etcslab.evc.stored.driver_data import DriverData
from etcslab.evc.values.effect import part
from etcslab.evc.values.status_messages import StatusMessage
from etcslab.evc.values.stored_data import DeleteBeyond
from etcslab.evc.values.trackside import TracksideItem

_GAUGE, _AXLE_LOAD, _TRACTION = range(3)  # Q_SUITABILITY
_MESSAGES = {
    _GAUGE: StatusMessage.UNSUITABLE_GAUGE,
    _AXLE_LOAD: StatusMessage.UNSUITABLE_AXLE_LOAD,
    _TRACTION: StatusMessage.UNSUITABLE_TRACTION,
}


class _Unsuitability(NamedTuple):
    location_mm: float
    q_suitability: int


@part
class RouteSuitability:
    data: DriverData

    def __post_init__(self) -> None:
        self.delete()

    def delete(self) -> None:
        self.found: list[_Unsuitability] = []

    def delete_beyond(self, limit: DeleteBeyond) -> None:
        self.found = [each for each in self.found if each.location_mm <= limit.location_mm]

    def take(self, packet: TracksideItem) -> None:
        if packet["Q_TRACKINIT"]:  # 026 §3.7.3.2 d
            from_mm = packet.profile_start_mm("D_SUITABILITY")
            self.found = [each for each in self.found if each.location_mm < from_mm]
        elements = list(packet.profile("D_SUITABILITY", "suitabilities"))
        self._make_room({element["Q_SUITABILITY"] for _, element in elements})
        self.found += [
            _Unsuitability(location_mm, element["Q_SUITABILITY"])
            for location_mm, element in elements
            if self._is_unsuitable(element)
        ]

    def _make_room(self, types: Container[int]) -> None:
        """026 §3.7.3.1 h to j."""
        self.found = [each for each in self.found if each.q_suitability not in types]

    def _is_unsuitable(self, element: Values) -> bool:
        """026 §3.12.2.3. The train's list of traction systems is empty, as its packet 11 says."""
        train = self.data.train_data
        if element["Q_SUITABILITY"] == _GAUGE:  # Its lowest bit is for G1, which is gauge 1.
            return not element["M_LINEGAUGE"] << 1 >> train.loading_gauge & 1
        if element["Q_SUITABILITY"] == _AXLE_LOAD:
            return bool(train.axle_load_category > element["M_AXLELOADCAT"])
        return bool(element["Q_SUITABILITY"] == _TRACTION)

    @property
    def closest_mm(self) -> float:
        return min((each.location_mm for each in self.found), default=math.inf)

    def messages(self) -> list[StatusMessage]:
        return [_MESSAGES[each.q_suitability] for each in self.found]
