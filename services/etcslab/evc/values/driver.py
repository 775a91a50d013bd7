"""What the driver has done, and what the driver is asked."""

from enum import Enum, auto

from ertms.codec import Values
from ertms.values import value_class
from etcslab.evc.values.effect import Effect
from etcslab.evc.values.modes import LevelChoice
from labcore.events.display import Acknowledgement, Window
from labcore.events.kernel import TrainData


class Selected(Effect, Enum):
    """A button that the driver has pressed while it was enabled."""

    START = auto()
    CONTACT_RBC = auto()
    OVERRIDE = auto()
    SHUNTING = auto()
    MAINTAIN_SHUNTING = auto()
    TOGGLE_LIMITS = auto()
    TOGGLE_POSITION = auto()
    TRACK_AHEAD_FREE = auto()
    INTEGRITY = auto()
    TOGGLE_TUNNEL = auto()


@value_class
class DriverIdEntered(Effect):
    driver_id: str


@value_class
class RunningNumberEntered(Effect):
    number: str


@value_class
class TrainDataValidated(Effect):
    train_data: TrainData


@value_class
class TrainDataProposed(Effect):
    """Values from the train interface, which the driver's next entry starts from."""

    changes: Values


@value_class
class TrainDataChanged(Effect):
    """The train interface has changed them, without the driver (026 §5.17.2.2 A7)."""

    train_data: TrainData


@value_class
class SrLimitsEntered(Effect):
    speed_kmh: int
    distance_m: int


@value_class
class CoverEntered(Effect):
    nid_c: int
    marker: int
    days: int | None
    """None removes it."""


@value_class
class TrainChanged(Effect):
    """Its axle load category or loading gauge is new, 026 §3.18.3.7."""


@value_class
class LevelSelected(Effect):
    choice: LevelChoice


@value_class
class AdhesionSelected(Effect):
    slippery: bool


@value_class
class LanguageSelected(Effect):
    language: str


@value_class
class StartOfMissionAbandoned(Effect):
    """The driver has closed the desk during it, 026 §5.4.3.2.1."""


@value_class
class OpenWindow(Effect):
    window: Window | None
    """None closes the one that is open."""


@value_class
class Ask(Effect):
    """The driver is to be asked for an acknowledgement, or no longer."""

    kind: Acknowledgement
    wanted: bool = True


@value_class
class Demand(Effect):
    """The transition has taken place, so the service brake follows unless the driver acknowledges in time."""

    kind: Acknowledgement


@value_class
class Acknowledged(Effect):
    kind: Acknowledgement
