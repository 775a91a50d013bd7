"""The remaining distances to track conditions that the train is given (026 §5.20, 027 §4.2.4.45).

They are no orders to act now. Only an STM gives those, so the two never meet (034 §2.3.4, §2.3.5, §2.4).
"""

from ertms.codec import Values
from ertms.juridical import Record
from etcslab.evc.stored.driver_data import DriverData
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.stored.track_conditions import Area, TrackConditionAreas
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.locations import Front
from etcslab.evc.values.outputs import Output, WriteRecord
from etcslab.evc.values.track_conditions import ENDS_AT_FRONT, Condition, Stage
from labcore.emulation.emulator import SECOND_US
from labcore.events.train import CONDITION_VARIABLES, TrackConditionKind, TrackConditionOutput

_TYPES = {  # M_TRACKCOND_TI
    Condition.PANTOGRAPH: 0,
    Condition.MAIN_SWITCH: 1,
    Condition.AIR_TIGHTNESS: 2,
    Condition.REGENERATIVE_BRAKE: 3,
    Condition.MAGNETIC_SHOE_BRAKE: 4,
    Condition.EDDY_CURRENT_EMERGENCY_BRAKE: 5,
    Condition.EDDY_CURRENT_SERVICE_BRAKE: 6,
    Condition.TRACTION_SYSTEM: 7,
    Condition.CURRENT: 8,
    Condition.PLATFORM: 9,
}
_FOR_EACH_VEHICLE = ENDS_AT_FRONT | {Condition.TRACTION_SYSTEM, Condition.CURRENT}
"""The distance to their start is given until the rear end has passed it, 026 §5.20.2.6."""
_POINTS = {Condition.TRACTION_SYSTEM, Condition.CURRENT}
_MOST_CONDITIONS, _LONGEST, _NOT_RELEVANT = 27, 32_767, -32_768
_METRES, _TENS_OF_METRES = 1, 2  # Q_SCALE


def _tells_start(area: Area) -> bool:
    return not area.rear_entered if area.condition in _FOR_EACH_VEHICLE else area.stage < Stage.INSIDE


@part
class TrackConditionDistances:
    emit: Emit
    odometer: Odometer
    position: Position
    data: DriverData
    areas: TrackConditionAreas

    def __post_init__(self) -> None:
        self._given: list[tuple[Area, float, bool]] = []
        self._given_us, self._given_at_mm = 0, 0.0

    def give_if_due(self) -> None:
        """When the conditions change, and each second in which the train has moved."""
        if not (self.areas.stored or self._given):
            return
        managed = self.areas.managed()
        areas = [
            each for each in managed if each.condition in _TYPES and Stage.AHEAD < each.stage < Stage.CLEARED
        ]
        given, self._given = self._given, [(area, area.end_mm, _tells_start(area)) for area in areas]
        odometer, front_mm = self.odometer, self.position.front_mm()
        moved = front_mm != self._given_at_mm
        if areas and (given != self._given or (moved and odometer.elapsed(self._given_us + SECOND_US))):
            self._given_us, self._given_at_mm = odometer.now_us, front_mm
            self._give(areas[:_MOST_CONDITIONS])
        if areas and not odometer.standstill:
            odometer.wake_at(self._given_us + SECOND_US)

    def _give(self, areas: list[Area]) -> None:
        rear_mm = self.position.front_mm(Front.MIN_SAFE) - self.data.train_length_mm
        far = max(area.end_mm for area in areas) - rear_mm > 1000 * _LONGEST
        conditions = [self._values(area, 10_000 if far else 1000) for area in areas]
        content = {"Q_SCALE_2": _TENS_OF_METRES if far else _METRES, "conditions": conditions}
        self.emit(WriteRecord(Record.TRACK_CONDITIONS, content))
        self._tell_train(areas)

    def _tell_train(self, areas: list[Area]) -> None:
        for area in areas:
            self.emit(Output(self._output(area)))

    def _to_start_mm(self, area: Area) -> float:
        return area.start_mm - self.position.front_mm(Front.MAX_SAFE)

    def _to_end_mm(self, area: Area) -> float:
        """From the min safe front end or the min safe rear end, whichever ends it."""
        length_mm = 0 if area.condition in ENDS_AT_FRONT else self.data.train_length_mm
        return area.end_mm + length_mm - self.position.front_mm(Front.MIN_SAFE)

    def _output(self, area: Area) -> TrackConditionOutput:
        return TrackConditionOutput(
            TrackConditionKind[area.condition.name],
            round(self._to_start_mm(area)) if _tells_start(area) else None,
            None if area.condition in _POINTS else round(self._to_end_mm(area)),
            **{key.lower(): area.values[key] for key in CONDITION_VARIABLES if key in area.values},
        )

    def _values(self, area: Area, unit_mm: int) -> Values:
        def units(distance_mm: float) -> int:
            return max(-_LONGEST, min(round(distance_mm / unit_mm), _LONGEST))

        return area.values | {
            "M_TRACKCOND_TI": _TYPES[area.condition],
            "D_MAXSFE_TO_START": units(self._to_start_mm(area)) if _tells_start(area) else _NOT_RELEVANT,
            "D_MINSFE_TO_END": units(self._to_end_mm(area)),
            "D_MINSRE_TO_END": max(units(self._to_end_mm(area)), 0),
        }
