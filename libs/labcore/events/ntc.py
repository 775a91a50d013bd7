"""What the STM Control Function tells the rest of the reference on-board."""

from dataclasses import field

from ertms.values import value_class
from labcore.events.base import Event, Interface
from labcore.events.display import Action, Colour, DisplayObject, Window
from labcore.events.train import TrainCommands


@value_class
class NtcStatus(Event):
    """The STM Control Function's state, sent whenever any of it changes.

    It has these defaults at power-on.
    """

    interface = Interface.INTERNAL
    available_ntcs: tuple[int, ...] = ()
    """Each NID_NTC that is available for use, 035 §10.1.1.3."""
    commands: TrainCommands = field(default_factory=TrainCommands)
    """The kernel adds these to its own."""
    national_trip: bool = False
    """035 §10.13."""
    override_activations: int = 0
    """Counts the active STM's reports, 035 §10.10.2.1."""
    data_entry: bool = False
    """A Specific NTC Data Entry is going on."""
    max_speed_kmh: int | None = None
    """The STM max speed. It starts at the announced border, and is a ceiling speed past it, 035 §10.12."""
    system_speed_kmh: int | None = None
    system_distance_m: int = 0
    border_ahead: bool = False
    """The max speed is that of an STM whose level has not been entered."""
    sinfo: bool = False
    """Sinfo is played for an STM's text. The kernel records it, 027 §4.2.4.22."""


@value_class
class NtcWindow:
    """What the national system changes in the default window, besides its objects."""

    speed_dial_kmh: int
    moved_areas: tuple[tuple[str, int, int, str], ...] = ()
    pointer_colour: Colour | None = None
    texts: tuple[str, ...] = ()
    sinfo: bool = False


@value_class
class NtcDisplay(Event):
    """The STMs' share of the display. Its window covers the kernel's."""

    interface = Interface.INTERNAL
    window: Window | None = None
    asks_acknowledgement: bool = False
    offers: tuple[Action, ...] = ()
    objects: tuple[DisplayObject, ...] = ()
    default_window: NtcWindow | None = None


@value_class
class NtcRecord(Event):
    """An STM record, to which the kernel adds the common header (STM INFORMATION, 027 §4.2.4.14)."""

    interface = Interface.INTERNAL
    variables: tuple[tuple[str, int], ...]
    packet: bytes = b""
    """The STM packet that the record carries, if any: from its NID_PACKET on, and padded to whole bytes."""
