"""The types of track condition, and how far the train has come through one (026 §3.12.1.3, §5.18)."""

from enum import Enum, IntEnum, auto

from etcslab.evc.values.effect import Effect


class Condition(IntEnum):
    """The first eleven have the values of M_TRACKCOND."""

    NON_STOPPING = 0
    TUNNEL_STOPPING = 1
    HORN = 2
    PANTOGRAPH = 3
    RADIO_HOLE = 4
    AIR_TIGHTNESS = 5
    REGENERATIVE_BRAKE = 6
    EDDY_CURRENT_SERVICE_BRAKE = 7
    MAGNETIC_SHOE_BRAKE = 8
    MAIN_SWITCH = 9
    EDDY_CURRENT_EMERGENCY_BRAKE = 10
    TRACTION_SYSTEM = auto()
    CURRENT = auto()
    PLATFORM = auto()


ENDS_AT_FRONT = frozenset({Condition.PANTOGRAPH, Condition.MAIN_SWITCH, Condition.PLATFORM})
"""Their end goes by the min safe front end, 026 §3.12.1.2.1.3."""


class Stage(IntEnum):
    """It only rises, even if the train moves back (026 §A.3.5.1)."""

    AHEAD = auto()
    ANNOUNCED = auto()
    INSIDE = auto()
    LEFT = auto()
    """The end of the train that counts has left the area."""
    CLEARED = auto()
    """The min safe rear end has left it."""


class RadioHole(Effect, Enum):
    """What has happened to the front end and an announced radio hole."""

    ENTERED = auto()
    LEFT = auto()
    """It is no longer inside, perhaps because the hole has been deleted."""
    END_REACHED = auto()
