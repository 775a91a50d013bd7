"""Power, and the inputs that only an STM's supplier can describe."""

from enum import StrEnum

from ertms.values import value_class
from labcore.events.base import Event, Interface


@value_class
class OnboardPower(Event):
    interface = Interface.POWER
    on: bool


@value_class
class StmPower(Event):
    interface = Interface.POWER
    nid_stm: int
    on: bool


class NationalCondition(StrEnum):
    TEST = "test"
    """The STM needs a test, 035 §10.9.1.1."""
    TRIP = "trip"
    """The national system trips the train, 035 §9.2.1.3."""
    TRIP_END = "trip_end"
    OVERRIDE = "override"
    """The driver activates the national override, 035 §10.10.2.1."""
    FAILURE = "failure"
    """An internal failure, 035 §9.2.1.2 condition 17."""
    DATA_INVALID = "data_invalid"
    """The STM's Specific NTC Data become invalid, 035 §10.7.3.2."""
    MAX_SPEED = "max_speed"
    """The STM wants a new STM max speed, 035 §8.6.1.2."""
    SYSTEM_SPEED = "system_speed"
    """The STM wants a new STM system speed and distance, 035 §8.6.1.3."""
    ADDRESS = "address"
    """The STM is configured for another bus address, which it has from its next start, 035 §6.4.1.5."""


@value_class
class NationalInput(Event):
    interface = Interface.NATIONAL
    nid_stm: int
    condition: NationalCondition
    speed_kmh: int = 0
    distance_m: int = 0
    address: int = 0
