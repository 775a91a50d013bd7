"""The train: its motion, and its interface to the on-board (SUBSET-034)."""

import math
from enum import StrEnum
from typing import Annotated

from annotated_types import Interval, MultipleOf

from ertms.values import value_class
from labcore.events.base import Event, Interface

MM_S_PER_KMH = 1e6 / 3600


@value_class
class Motion(Event):
    """Constant acceleration from `since_us` until the next Motion. The speed keeps its sign meanwhile.

    Positions are those of the balise antenna, which may be behind the front end, along the track from
    where the execution began. Forward from cab A is positive.
    """

    interface = Interface.ODO
    since_us: int = 0
    position_mm: float = 0.0
    speed_mm_s: float = 0.0
    acceleration_mm_s2: float = 0.0

    @property
    def standstill(self) -> bool:
        return self.speed_mm_s == 0 and self.acceleration_mm_s2 == 0

    @property
    def direction(self) -> int:
        """1, -1, or 0 at standstill."""
        heading = self.speed_mm_s or self.acceleration_mm_s2
        return (heading > 0) - (heading < 0)

    def _seconds(self, now_us: int) -> float:
        seconds = max(0, now_us - self.since_us) / 1e6
        if self.speed_mm_s * self.acceleration_mm_s2 < 0:
            return min(seconds, -self.speed_mm_s / self.acceleration_mm_s2)
        return seconds

    def speed_at(self, now_us: int) -> float:
        speed_mm_s = self.speed_mm_s + self.acceleration_mm_s2 * self._seconds(now_us)
        # Rounding must not leave a train that has stopped with a trace of speed, of either sign.
        return speed_mm_s if abs(speed_mm_s) > 1e-9 else 0.0

    def position_at(self, now_us: int) -> float:
        seconds = self._seconds(now_us)
        return self.position_mm + (self.speed_mm_s + self.acceleration_mm_s2 * seconds / 2) * seconds

    def time_at(self, position_mm: float) -> int | None:
        """The first microsecond at or past a position, or None if this motion does not lead there."""
        distance = (position_mm - self.position_mm) * self.direction
        speed, acceleration = abs(self.speed_mm_s), self.acceleration_mm_s2 * self.direction
        square = speed * speed + 2 * acceleration * distance
        if self.standstill or distance < 0 or square < 0:
            return None
        if distance == 0:
            return self.since_us
        return self.since_us + math.floor(2e6 * distance / (speed + math.sqrt(square))) + 1


@value_class
class Drive(Event):
    """Tells the train which speed to reach and hold. The on-board's brakes come first.

    The sign of the speed is the direction; the acceleration is above 0 and serves for braking too. If
    `stop_at_mm` is behind, or too near for that rate, the train stops as soon as it can. The order is void
    once the on-board's brakes have brought the train to a standstill.
    """

    interface = Interface.LAB
    speed_mm_s: float
    acceleration_mm_s2: float = 1000.0
    stop_at_mm: float | None = None
    braking_mm_s2: float | None = None
    """The deceleration of either of the on-board's brakes while this order stands.

    It acts at once. With 0, no command acts. With None, the brakes are those of the declared train.
    """
    gradients: tuple[tuple[float, float], ...] = ()
    """What those brakes feel: each position, and the permille from there on, uphill forward from cab A.

    The first also holds in rear of its position. The driver makes up for a gradient at all other times.
    """


class Cab(StrEnum):
    NONE = "none"
    A = "A"
    B = "B"


class Direction(StrEnum):
    FORWARD = "forward"
    NEUTRAL = "neutral"
    BACKWARD = "backward"


class Availability(StrEnum):
    AVAILABLE = "available"
    NOT_AVAILABLE = "not_available"
    FAILED = "failed"


class Integrity(StrEnum):
    """What an integrity monitoring device says, 094 §8.3.3.36."""

    INTACT = "intact"
    LOST = "lost"
    NOT_AVAILABLE = "not_available"


class ColdMovement(StrEnum):
    """What a cold movement detector says at power-on, 094 §8.3.3.9."""

    MOVED = "moved"
    NOT_MOVED = "not_moved"
    NOT_AVAILABLE = "not_available"


@value_class
class TrainInputs(Event):
    """Every input of the on-board. They have these defaults until the first such event."""

    interface = Interface.TIU
    cab: Cab = Cab.NONE
    direction: Direction = Direction.NEUTRAL
    sleeping: bool = False
    passive_shunting: bool = False
    non_leading: bool = False
    traction: bool = True
    isolated: bool = False
    isolated_stms: tuple[int, ...] = ()
    service_brake: Availability = Availability.AVAILABLE
    emergency_brake: Availability = Availability.AVAILABLE
    integrity: Integrity = Integrity.INTACT
    # Each of these is None until a case gives it.
    cold_movement: ColdMovement | None = None
    length_m: Annotated[int, Interval(ge=0, le=4095)] | None = None
    max_speed_kmh: Annotated[int, Interval(ge=0, le=600), MultipleOf(5)] | None = None
    axle_load_category: Annotated[int, Interval(ge=0, le=12)] | None = None
    loading_gauge: Annotated[int, Interval(ge=0, le=4)] | None = None


SWITCHES = ("isolated_stms", "service_brake", "emergency_brake")
"""The inputs for which SUBSET-094 §8.3 has no variable."""
TRAIN_DATA_INPUTS = ("length_m", "max_speed_kmh", "axle_load_category", "loading_gauge")
"""The train data that the driver can enter, and that the train interface can give (034 §2.6.2)."""


@value_class
class SetTrainInputs(Event):
    interface = Interface.LAB
    inputs: TrainInputs


@value_class
class TrainCommands(Event):
    """Every output of the on-board, sent at power-on and whenever one changes."""

    interface = Interface.TIU
    emergency_brake: bool = False
    service_brake: bool = False
    traction_cut_off: bool = False
    pantograph_lowered: bool = False
    air_flaps_closed: bool = False
    main_switch_open: bool = False
    regenerative_brake_inhibited: bool = False
    magnetic_shoe_brake_inhibited: bool = False
    eddy_current_emergency_brake_inhibited: bool = False
    eddy_current_service_brake_inhibited: bool = False


class TrackConditionKind(StrEnum):
    """In the order of M_TRACKCOND_TI, 027 §4.2.4.45."""

    PANTOGRAPH = "pantograph"
    MAIN_SWITCH = "main_switch"
    AIR_TIGHTNESS = "air_tightness"
    REGENERATIVE_BRAKE = "regenerative_brake"
    MAGNETIC_SHOE_BRAKE = "magnetic_shoe_brake"
    EDDY_CURRENT_EMERGENCY_BRAKE = "eddy_current_emergency_brake"
    EDDY_CURRENT_SERVICE_BRAKE = "eddy_current_service_brake"
    TRACTION_SYSTEM = "traction_system"
    CURRENT = "current"
    PLATFORM = "platform"


CONDITION_VARIABLES = ("M_VOLTAGE", "NID_CTRACTION", "M_CURRENT", "M_PLATFORM", "Q_PLATFORM")
"""Each is a field of TrackConditionOutput, in lower case."""


@value_class
class TrackConditionOutput(Event):
    """The remaining distances to one track condition, 026 §5.20. None is not given."""

    interface = Interface.TIU
    condition: TrackConditionKind
    to_start_mm: int | None = None
    to_end_mm: int | None = None
    m_voltage: int | None = None
    nid_ctraction: int | None = None
    m_current: int | None = None
    m_platform: int | None = None
    q_platform: int | None = None


@value_class
class JuridicalRecord(Event):
    """One SUBSET-027 message for the train's recording device."""

    interface = Interface.JRU
    data: bytes
