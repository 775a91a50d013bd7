"""Driving by hand: what a person asks of the desk and of the trackside, and how both stand."""

from dataclasses import field
from enum import StrEnum

from ertms.modes import Level
from ertms.stm.states import StmState
from ertms.values import value_class
from labcore.events.base import Event, Interface
from labcore.events.kernel import TrainData
from labcore.events.power import NationalCondition
from labcore.events.train import Cab, Direction, TrainInputs


@value_class
class DeskOrder(Event):
    """A person sets the controls of the desk. None leaves a control as it is."""

    interface = Interface.LAB
    power: bool | None = None
    cab: Cab | None = None
    direction: Direction | None = None
    lever_kmh: int | None = None
    """The speed to reach and hold. It counts only with a cab open and a direction set."""
    sleeping: bool | None = None
    passive_shunting: bool | None = None
    non_leading: bool | None = None
    isolated: bool | None = None


@value_class
class StmOrder(Event):
    """A person switches an STM or gives it a condition.

    The order is ignored unless the STM is in the rack.
    """

    interface = Interface.LAB
    nid_stm: int
    power: bool | None = None
    condition: NationalCondition | None = None


class Grant(StrEnum):
    AUTHORITY = "authority"
    ON_SIGHT = "on_sight"
    RESTRICTION = "restriction"
    TRANSITION = "transition"
    """A transition to level 1, 2 or 3 comes with an authority."""


@value_class
class TracksideOrder(Event):
    """Lays a balise group just ahead of the open cab. Distances count from that group."""

    interface = Interface.LAB
    grant: Grant
    length_m: int
    speed_kmh: int
    distance_m: int = 0
    """The distance to the start of a restriction, or to the border."""
    level: Level = Level.L1
    nid_ntc: int = 0


@value_class
class RackedStm:
    nid_stm: int
    power: bool = False
    state: StmState | None = None
    """The state that the STM last reported since it was powered."""


@value_class
class DeskStatus(Event):
    """The desk, the train and the rack as they stand, sent whenever any of it changes."""

    interface = Interface.LAB
    power: bool = False
    inputs: TrainInputs = field(default_factory=TrainInputs)
    lever_kmh: int = 0
    position_m: int = 0
    speed_kmh: int = 0
    stms: tuple[RackedStm, ...] = ()
    ahead: tuple[TracksideOrder, ...] = ()
    """The orders whose balise groups the train has yet to pass."""
    train_data: TrainData | None = None
    running_number: str = ""
