"""The symbols of track conditions (026 §5.18), by their numbers in table 62 of ERA_ERTMS_015560."""

from typing import ClassVar, NamedTuple

from etcslab.evc.stored.track_conditions import Area, TrackConditionAreas
from etcslab.evc.values.effect import part
from etcslab.evc.values.track_conditions import Condition, Stage
from labcore.events.display import DisplayObject, ObjectKind


class _Symbols(NamedTuple):
    """A pair is the symbol where the driver must act, and that where the train acts by itself."""

    words: str
    announced: tuple[int, int] | None
    inside: int
    left: tuple[int, int] | None = None


_SYMBOLS = {
    Condition.PANTOGRAPH: _Symbols("Lowered pantograph", (3, 2), 1, (5, 4)),
    Condition.MAIN_SWITCH: _Symbols("Neutral section", (7, 6), 6, (9, 8)),
    Condition.RADIO_HOLE: _Symbols("Radio hole", None, 12),
    Condition.MAGNETIC_SHOE_BRAKE: _Symbols("No magnetic shoe brake", (14, 13), 13),
    Condition.EDDY_CURRENT_SERVICE_BRAKE: _Symbols("No eddy current brake", (16, 15), 15),
    Condition.EDDY_CURRENT_EMERGENCY_BRAKE: _Symbols("No eddy current brake", (16, 15), 15),
    Condition.REGENERATIVE_BRAKE: _Symbols("No regenerative brake", (18, 17), 17),
    Condition.AIR_TIGHTNESS: _Symbols("Closed air intake", (21, 19), 19, (22, 20)),
    Condition.HORN: _Symbols("Sound horn", (35, 35), 35),
}
_TRACTION_SYSTEMS = [  # By M_VOLTAGE. The new system is shown until its area is deleted, 026 §5.18.10.6.
    _Symbols("No traction system", (24, 23), 23, (23, 23)),
    _Symbols("AC 25 kV 50 Hz", (26, 25), 25, (25, 25)),
    _Symbols("AC 15 kV 16.7 Hz", (28, 27), 27, (27, 27)),
    _Symbols("DC 3 kV", (30, 29), 29, (29, 29)),
    _Symbols("DC 1.5 kV", (32, 31), 31, (31, 31)),
    _Symbols("DC 600/750 V", (34, 33), 33, (33, 33)),
]
_PLANNED = {  # The pairs of PL symbols at the start and at the end, ERA_ERTMS_015560 §8.3.4
    Condition.PANTOGRAPH: ((2, 1), (4, 3)),
    Condition.MAIN_SWITCH: ((6, 5), (8, 7)),
    Condition.NON_STOPPING: ((9, 9),),
    Condition.RADIO_HOLE: ((10, 10),),
    Condition.MAGNETIC_SHOE_BRAKE: ((12, 11),),
    Condition.EDDY_CURRENT_SERVICE_BRAKE: ((14, 13),),
    Condition.EDDY_CURRENT_EMERGENCY_BRAKE: ((14, 13),),
    Condition.REGENERATIVE_BRAKE: ((16, 15),),
    Condition.AIR_TIGHTNESS: ((19, 17), (20, 18)),
    Condition.HORN: ((24, 24),),
}
_PLANNED_WITHOUT_TRACTION = 25


@part
class TrackConditionSymbols:
    areas: TrackConditionAreas

    automatic: ClassVar[bool] = False
    """The application decides this, 026 §5.18.2.2.2.1."""

    def shown(self) -> list[DisplayObject]:
        if not self.areas.stored:
            return []
        return list(dict.fromkeys(filter(None, map(self._symbol, self.areas.managed()))))

    def planned(self) -> list[tuple[float, int]]:
        """The location and the symbol of each order in the planning area."""
        orders = []
        for area in self.areas.managed():
            pairs: tuple[tuple[int, int], ...] = _PLANNED.get(area.condition, ())
            if area.condition is Condition.TRACTION_SYSTEM:
                number = _PLANNED_WITHOUT_TRACTION + 2 * area.values["M_VOLTAGE"]
                pairs = ((number + 1, number),)
            places = zip((area.start_mm, area.end_mm), pairs, strict=False)
            orders += [(location_mm, pair[self.automatic]) for location_mm, pair in places]
        return sorted(orders)

    def _symbol(self, area: Area) -> DisplayObject | None:
        traction = area.condition is Condition.TRACTION_SYSTEM
        row = _TRACTION_SYSTEMS[area.values["M_VOLTAGE"]] if traction else _SYMBOLS.get(area.condition)
        if row is None or area.stage is Stage.AHEAD:
            return None
        announced = area.stage is Stage.ANNOUNCED
        pair = (
            row.announced
            if announced
            else (row.inside, row.inside)
            if area.stage is Stage.INSIDE
            else row.left
        )
        if pair is None:
            return None
        number = pair[self.automatic]
        words = row.words if number == row.inside else f"{row.words} {'ahead' if announced else 'ends'}"
        return DisplayObject(ObjectKind.TRACK_CONDITION, words, identifier=number)
