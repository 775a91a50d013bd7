"""Faults in the axle load speed profile and in route suitability."""

import math
from collections.abc import Container

from ertms.codec import Values
from etcslab.evc.faults.builders import with_parts
from etcslab.evc.stored.axle_load_speeds import AxleLoadSpeeds
from etcslab.evc.stored.route_suitability import RouteSuitability
from etcslab.evc.values.status_messages import StatusMessage
from labcore.emulation.emulator import FaultRow


class OwnCategoryOnly(AxleLoadSpeeds):
    def _applies(self, category: int) -> bool:
        return category == self.data.train_data.axle_load_category


class EveryCategory(AxleLoadSpeeds):
    def _applies(self, category: int) -> bool:
        return True


class FrontOnly(AxleLoadSpeeds):
    def _is_for_whole_train(self, element: Values) -> bool:
        return False


class NeverTrips(RouteSuitability):
    @property
    def closest_mm(self) -> float:
        return math.inf


class TellsNothing(RouteSuitability):
    def messages(self) -> list[StatusMessage]:
        return []


class NeverReplaces(RouteSuitability):
    def _make_room(self, types: Container[int]) -> None:
        return


class EqualIsUnsuitable(RouteSuitability):
    def _is_unsuitable(self, element: Values) -> bool:
        equal = element.get("M_AXLELOADCAT") == self.data.train_data.axle_load_category
        return equal or super()._is_unsuitable(element)


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    ("axle_load_of_own_category_only", "026/3.11.4.3", "Ignores the speeds for lower axle load categories",
        with_parts(OwnCategoryOnly)),
    ("axle_load_of_every_category", "026/3.11.4.4", "Obeys the speeds for higher axle load categories",
        with_parts(EveryCategory)),
    ("axle_load_ignores_train_length", "026/3.11.4.6", "Ends each axle load speed when the front leaves it",
        with_parts(FrontOnly)),
    ("no_trip_at_unsuitability", "026/3.12.2.8", "Lets the train run into a route that does not suit it",
        with_parts(NeverTrips)),
    ("hides_unsuitability", "026/3.12.2.4", "Does not tell the driver that the route is unsuitable",
        with_parts(TellsNothing)),
    ("keeps_replaced_suitability", "026/3.7.3.1", "Keeps route suitability data that is replaced",
        with_parts(NeverReplaces)),
    ("equal_axle_load_is_unsuitable", "026/3.12.2.3", "Takes a route of the train's own category as too weak",
        with_parts(EqualIsUnsuitable)),
]
# fmt: on
