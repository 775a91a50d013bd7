"""What the ETCS kernel tells the rest of the reference on-board."""

from dataclasses import replace

from ertms.braking import KMH, Train
from ertms.modes import Level, Mode
from ertms.values import value_class
from labcore.events.base import Event, Interface, if_known
from labcore.events.display import Display


@value_class
class TrainData:
    length_m: int = 200
    max_speed_kmh: int = 160
    cant_deficiency_category: int = 2
    other_categories: int = 4
    loading_gauge: int = 1
    axle_load_category: int = 0
    airtight: bool = False
    brake_percentage: int | None = if_known()
    """Only stored traces have it. The brakes are those of the declared train."""

    def applied_to(self, declared: Train) -> Train:
        return replace(declared, length_m=self.length_m, max_speed_m_s=self.max_speed_kmh * KMH)


@value_class
class LevelOrder:
    """An accepted order from the trackside, with the level that the kernel chose from its table."""

    level: Level
    nid_ntc: int | None
    system_version: int


@value_class
class KernelStatus(Event):
    """The kernel's state, sent at power-on and whenever any of it changes."""

    interface = Interface.INTERNAL
    mode: Mode = Mode.NP
    level: Level = Level.L0
    nid_ntc: int | None = None
    level_valid: bool = False
    level_order: LevelOrder | None = None
    """The order that led to this level. None where the driver chose it."""
    announcement: LevelOrder | None = None
    """A transition that is stored for a further location."""
    override: bool = False
    start_of_mission: bool = False
    train_data: TrainData | None = None
    """None unless the train data are valid."""
    train_data_entry: bool = False
    """The driver has begun the train data entry, and has neither validated nor left it."""
    driver_validations: int = 0
    """How often the driver has validated train data since power-on."""
    running_number: str = ""
    slippery: bool = False
    language: str = "en"
    national_values: bytes = b""
    """An STM message that holds the values in use as STM-178."""
    big_metal_mass: bool = False
    trip_exit_recognised: bool = False


@value_class
class AirgapForNtc(Event):
    """A whole packet 44 for a national system, 035 §10.11."""

    interface = Interface.INTERNAL
    nid_ntc: int
    system_version: int
    packet: bytes
    reference_mm: float


@value_class
class KernelDisplay(Event):
    """The kernel's share of the display. It is the blank Display while no cab is active."""

    interface = Interface.INTERNAL
    display: Display
