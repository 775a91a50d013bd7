"""Changes of mode and level, and what calls for them."""

import math
from enum import Enum, auto

from ertms.modes import Level, Mode
from ertms.values import value_class
from etcslab.evc.values.effect import Effect
from etcslab.evc.values.locations import BaliseGroup
from etcslab.evc.values.modes import LevelChoice
from labcore.events.kernel import LevelOrder


class Trigger(Effect, Enum):
    """Something that has just happened, and that the mode transitions test. It holds for one evaluation."""

    LEVEL_SWITCHED = auto()
    SHUNTING_SELECTED = auto()
    SHUNTING_GRANTED = auto()
    EXIT_SELECTED = auto()
    NON_LEADING_SELECTED = auto()
    OVERRIDE_SELECTED = auto()
    AUTHORITY_ACCEPTED = auto()
    TRIP_ORDER = auto()
    LINKING_TRIP = auto()
    WRONG_DIRECTION = auto()
    VERSION_TOO_HIGH = auto()
    CONTACT_TRIP = auto()
    UNCONDITIONAL_STOP = auto()
    STOP_IF_IN_SH = auto()
    STOP_IF_IN_SR = auto()
    NOT_IN_SH_LIST = auto()
    NOT_IN_SR_LIST = auto()
    FORMER_EOA_PASSED = auto()


class Equipment(Effect, Enum):
    """A change in the state of the on-board equipment as a whole."""

    POWERED_ON = auto()
    POWERED_OFF = auto()
    LEAVING_NO_POWER = auto()
    """SB is about to be entered from NP, 026 §4.11."""
    SHUT_DOWN = auto()
    """NP, SF or IS has been entered, which ends every function."""
    SAFETY_CRITICAL_FAULT = auto()


@value_class
class ModeEntered(Effect):
    old: Mode
    new: Mode
    by_profile: bool = False
    """A mode profile has ordered it."""


@value_class
class LevelTransition:
    """A stored level transition order."""

    order: LevelOrder
    border_mm: float = -math.inf
    """Minus infinity if it is immediate."""
    acknowledgement_mm: float = math.inf
    facing: int = 1
    group: BaliseGroup | None = None
    """The group that its locations count from."""
    acknowledged: bool = False

    @property
    def choice(self) -> LevelChoice:
        return self.order.level, self.order.nid_ntc


@value_class
class LevelOrderAcknowledged(Effect):
    """The driver has acknowledged the stored order ahead of its border."""


@value_class
class BorderPassed(Effect):
    transition: LevelTransition


@value_class
class LevelSwitched(Effect):
    old: Level
    by_driver: bool


@value_class
class SetOverride(Effect):
    active: bool


@value_class
class StmStatusTaken(Effect):
    override_activated: bool
    """The STM has activated its override since its last status, 035 §10.10.2.1."""
