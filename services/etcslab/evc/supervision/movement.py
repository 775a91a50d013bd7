"""Protection against movements that are not allowed (026 §3.14.2 to §3.14.4, §4.4.14.1.3)."""

from functools import cache

from ertms.modes import Mode
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.national_values import NationalValues
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import BACKWARDS, FORWARDS, REVERSE_IN, Position
from etcslab.evc.stored.train_interface import TrainInterface
from etcslab.evc.supervision.brake_demands import BrakeDemands
from etcslab.evc.values.brakes import ApplyBrake, BrakeCause
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.modes import modes
from etcslab.evc.values.transitions import ModeEntered
from labcore.events.train import Direction

_ROLL_AWAY_PROTECTED = modes("SH FS LS SR OS UN PT RV")  # 026 §4.5.2
_AGAINST_CONTROLLER = {  # 026 §3.14.2
    Direction.FORWARD: (BACKWARDS,),
    Direction.NEUTRAL: (FORWARDS, BACKWARDS),
    Direction.BACKWARD: (FORWARDS,),
}


@cache
def _forbidden(mode: Mode, controller: Direction, orientation: int) -> frozenset[int]:
    """The odometer's directions in which the train must not move."""
    if mode is Mode.SB:  # 026 §3.14.4
        return frozenset({FORWARDS, BACKWARDS})
    relative = set(_AGAINST_CONTROLLER[controller] if mode in _ROLL_AWAY_PROTECTED else ())
    if mode in REVERSE_IN:
        relative.add(REVERSE_IN[mode])
    return frozenset(each * orientation for each in relative)


@part
class MovementProtection:
    emit: Emit
    odometer: Odometer
    train: TrainInterface
    mode: StoredMode
    national: NationalValues
    position: Position
    brakes: BrakeDemands

    def __post_init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self._references_mm: dict[int, float] = {}
        """For each forbidden direction, the reading from which movement counts."""
        self._post_trip_mm = 0.0

    def enter_mode(self, entered: ModeEntered) -> None:
        if entered.new is Mode.PT:
            self._post_trip_mm = self.odometer.reading_mm

    @property
    def is_backing_in_post_trip(self) -> bool:
        return self.odometer.direction == -self.position.orientation and self.mode.current is Mode.PT

    def supervise(self) -> None:
        odometer, orientation = self.odometer, self.position.orientation
        forbidden = _forbidden(self.mode.current, self.train.inputs.direction, orientation)
        earlier_mm, self._references_mm = self._references_mm, {}
        for direction in () if BrakeCause.RUNAWAY in self.brakes.causes else forbidden:
            # The reference follows the train for as long as it moves the other way.
            reference_mm = direction * min(
                direction * odometer.reading_mm, direction * earlier_mm.get(direction, odometer.reading_mm)
            )
            self._references_mm[direction] = reference_mm
            if odometer.passed(reference_mm + direction * self.national.mm("D_NVROLL"), direction):
                self.emit(ApplyBrake(BrakeCause.RUNAWAY))
        if self.is_backing_in_post_trip and odometer.passed(
            self._post_trip_mm - orientation * self.national.mm("D_NVPOTRP"), -orientation
        ):
            self.emit(ApplyBrake(BrakeCause.PT_DISTANCE))
