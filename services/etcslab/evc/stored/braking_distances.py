"""The speed restrictions that ensure a permitted braking distance (026 §3.11.11)."""

from typing import ClassVar, NamedTuple

from ertms.braking import KMH, Decelerations, Steps, Track, permitted_distance_speed
from ertms.codec import Values
from etcslab.evc.stored.braking_values import braking_values
from etcslab.evc.stored.driver_data import DriverData
from etcslab.evc.stored.national_values import NationalValues
from etcslab.evc.values.effect import part
from etcslab.evc.values.locations import Restriction
from etcslab.evc.values.stored_data import DeleteBeyond
from etcslab.evc.values.trackside import KMH_PER_STEP, TracksideItem


class Order(NamedTuple):
    start_mm: float
    end_mm: float
    distance_m: float
    permille: int
    by_service: bool


@part
class BrakingDistances:
    data: DriverData
    national: NationalValues

    error_kmh: ClassVar[float] = 0.001
    """What is added before rounding down. 026 §3.11.11.6 allows 1 km/h either way."""

    def __post_init__(self) -> None:
        self._inputs: object = None
        self._restrictions: list[Restriction] = []
        self.delete()

    def delete(self) -> None:
        self._orders: list[Order] = []

    def delete_beyond(self, limit: DeleteBeyond) -> None:
        self._orders = [
            each._replace(end_mm=min(each.end_mm, limit.location_mm))
            for each in self._orders
            if each.start_mm < limit.location_mm
        ]

    def take(self, packet: TracksideItem) -> None:
        """026 §3.7.3.1 and §3.7.3.2."""
        self.delete_beyond(DeleteBeyond(packet.profile_start_mm("D_PBDSR")))
        self._orders += [self._read(packet, *each) for each in packet.profile("D_PBDSR", "restrictions")]

    def _read(self, packet: TracksideItem, start_mm: float, element: Values) -> Order:
        end_mm, distance_m = start_mm + packet.mm("L_PBDSR", element), packet.mm("D_PBD", element) / 1000
        permille = element["G_PBDSR"] if element["Q_GDIR"] else -element["G_PBDSR"]
        return Order(start_mm, end_mm, distance_m, permille, bool(element["Q_PBDSR"]))

    def _calculated_from(self) -> object:
        return self.data.train_data, self.data.slippery, self.national.values

    def restrictions(self) -> list[Restriction]:
        """They are calculated again only when an input changes, 026 §3.11.11.3."""
        if not self._orders:
            return []
        if (inputs := (tuple(self._orders), self._calculated_from())) != self._inputs:
            self._inputs = inputs
            self._restrictions = [Restriction(*each[:2], self._speed_kmh(each)) for each in self._orders]
        return self._restrictions

    def _speed_kmh(self, order: Order) -> int:
        track = Track(Steps.constant(order.permille), slippery_rail=self.data.slippery)
        decelerations = Decelerations(self.data.train, braking_values(self.national.values), track)
        speed_m_s = permitted_distance_speed(decelerations, order.distance_m, by_service=order.by_service)
        return int(max(speed_m_s / KMH + self.error_kmh, 0) // KMH_PER_STEP) * KMH_PER_STEP
