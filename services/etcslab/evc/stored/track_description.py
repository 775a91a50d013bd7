"""The track description: static speeds, gradients and adhesion (026 §3.7, §3.11.3, §3.11.12)."""

import math
from collections.abc import Sequence
from itertools import pairwise

from ertms.codec import Values
from etcslab.evc.stored.driver_data import DriverData
from etcslab.evc.stored.position import Position
from etcslab.evc.values.driver import TrainDataChanged, TrainDataValidated
from etcslab.evc.values.effect import part
from etcslab.evc.values.locations import Front, Gradient, Restriction, Span, before
from etcslab.evc.values.stored_data import DeleteBeyond
from etcslab.evc.values.trackside import KMH_PER_STEP, TracksideItem

_END_OF_SPEEDS = 127
_END_OF_GRADIENTS = 255
_CANT_DEFICIENCY, _REPLACING = 0, 1
_VERSION_1_CANT = {  # From NC_DIFF to NC_CDDIFF, 026 §6.6.3.2.3 note 3
    0: 9,
    1: 0,
    2: 1,
    3: 2,
    4: 3,
    5: 4,
    6: 5,
    7: 7,
    8: 10,
    12: 8,
    13: 6,
}
_VERSION_1_FIRST_OTHER = 9


def _covers(stretches: Sequence[Gradient | Restriction], from_mm: float, to_mm: float) -> bool:
    for each in stretches:
        if each.start_mm <= from_mm <= each.end_mm:
            if to_mm <= each.end_mm:
                return True
            from_mm = each.end_mm
    return False


def _spans(profile: TracksideItem, distance: str, key: str) -> list[tuple[Span, Values]]:
    """The last value holds without end, 026 §3.6.3.2.2 d."""
    changes = [*profile.chain(distance, profile.elements(key)), (math.inf, {})]
    return [(Span(start_mm, end_mm), element) for (start_mm, element), (end_mm, _) in pairwise(changes)]


def _permille(element: Values, key: str) -> int:
    return int(element[key] if element["Q_GDIR"] else -element[key])


def _category(category: Values) -> tuple[int, int]:
    """Q_DIFF and the category's number. Version 1 has a single list, 026 §6.6.3.2.3 note 3."""
    if "Q_DIFF" in category:
        return category["Q_DIFF"], category[
            "NC_CDDIFF" if category["Q_DIFF"] == _CANT_DEFICIENCY else "NC_DIFF"
        ]
    if category["NC_DIFF"] in _VERSION_1_CANT:
        return _CANT_DEFICIENCY, _VERSION_1_CANT[category["NC_DIFF"]]
    return _REPLACING, category["NC_DIFF"] - _VERSION_1_FIRST_OTHER


@part
class TrackDescription:
    position: Position
    data: DriverData

    def __post_init__(self) -> None:
        self.delete_profiles()
        self.delete_tsr_gradient()
        self.reset_adhesion()

    def delete_profiles(self) -> None:
        self._known_from_mm = -math.inf
        self.speeds: list[Restriction] = []
        self.gradients: list[Gradient] = []

    def delete_tsr_gradient(self) -> None:
        self.tsr_gradient = 0

    def reset_adhesion(self) -> None:
        self.slippery: list[Span] = []

    def delete_beyond(self, limit: DeleteBeyond) -> None:
        self.speeds = before(self.speeds, limit.location_mm)
        self.gradients = before(self.gradients, limit.location_mm)

    def _speed_kmh(self, element: Values) -> int:
        """026 §3.11.3.2.3 and §3.11.3.2.6."""
        train = self.data.train_data
        cant, others, replaced = {-1: element["V_STATIC"]}, [], False
        for category in element["categories"]:
            q_diff, number = _category(category)
            if q_diff == _CANT_DEFICIENCY and number <= train.cant_deficiency_category:
                cant[number] = category["V_DIFF"]
            elif q_diff != _CANT_DEFICIENCY and train.other_categories >> number & 1:
                others.append(category["V_DIFF"])
                replaced |= q_diff == _REPLACING
        return int(min(others if replaced else [*others, cant[max(cant)]])) * KMH_PER_STEP

    def take_speeds(self, profile: TracksideItem) -> None:
        """026 §3.7.3.1 a."""
        spans = _spans(profile, "D_STATIC", "speeds")
        self.speeds = before(self.speeds, spans[0][0].start_mm) + [
            Restriction(*span, self._speed_kmh(element), not element["Q_FRONT"])
            for span, element in spans
            if element["V_STATIC"] != _END_OF_SPEEDS
        ]

    def take_gradients(self, profile: TracksideItem) -> None:
        spans = _spans(profile, "D_GRADIENT", "gradients")
        self.gradients = before(self.gradients, spans[0][0].start_mm)
        self.gradients += [
            Gradient(*span, _permille(element, "G_A"))
            for span, element in spans
            if element["G_A"] != _END_OF_GRADIENTS
        ]

    def take_tsr_gradient(self, packet: TracksideItem) -> None:
        """026 §3.11.12.6."""
        self.tsr_gradient = _permille(packet.values, "G_TSR")

    def take_adhesion(self, adhesion: TracksideItem) -> None:
        start_mm = adhesion.origin_mm + adhesion.mm("D_ADHESION")
        self.slippery = before(self.slippery, start_mm)
        if not adhesion["M_ADHESION"]:
            self.slippery.append(Span(start_mm, start_mm + adhesion.mm("L_ADHESION")))

    def is_slippery(self) -> bool:
        return bool(self.slippery) and any(
            self.position.covers(start_mm, end_mm + self.data.train_length_mm)
            for start_mm, end_mm in self.slippery
        )

    def describes(self, to_mm: float) -> bool:
        """Whether speeds and gradients are known from the estimated front end to there, 026 §3.7.2.3.1."""
        front_mm = self.position.front_mm()
        return _covers(self.speeds, front_mm, to_mm) and _covers(self.gradients, front_mm, to_mm)

    @property
    def start_mm(self) -> float:
        return max(
            self.speeds[0].start_mm if self.speeds else -math.inf,
            self.gradients[0].start_mm if self.gradients else -math.inf,
        )

    def starts_ahead(self) -> bool:
        """Whether the front end has backed out of it."""
        return self.position.passed(-self.start_mm, facing=-self.position.orientation)

    def covers_train(self) -> bool:
        """Whether it is known for the whole length of the train, 026 §4.4.9.1.4."""
        start_mm = max(self.start_mm, self._known_from_mm)
        return self.position.passed(start_mm + self.data.train_length_mm, Front.MIN_SAFE)

    def note_train_data(self, new: TrainDataValidated | TrainDataChanged) -> None:
        """Nothing is known in rear of a train that has become longer, 026 §3.18.3.8."""
        if self.speeds and new.train_data.length_m > self.data.train_data.length_m:
            self._known_from_mm = self.position.front_mm(Front.MIN_SAFE) - self.data.train_length_mm
