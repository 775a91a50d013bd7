"""The driver's interface: what is shown, and what the driver does."""

from enum import StrEnum
from typing import Literal

from ertms.modes import Level, Mode
from ertms.values import value_class
from labcore.events.base import Event, Interface, if_known


class Action(StrEnum):
    """What the driver does. Each action is a whole dialogue: selecting, entering and confirming."""

    ENTER_DRIVER_ID = "enter_driver_id"
    SELECT_LEVEL = "select_level"
    CONTACT_RBC = "contact_rbc"
    ENTER_RUNNING_NUMBER = "enter_running_number"
    OPEN_TRAIN_DATA = "open_train_data"
    VALIDATE_TRAIN_DATA = "validate_train_data"
    START = "start"
    ACKNOWLEDGE = "acknowledge"
    OVERRIDE = "override"
    SHUNTING = "shunting"
    EXIT_SHUNTING = "exit_shunting"
    MAINTAIN_SHUNTING = "maintain_shunting"
    NON_LEADING = "non_leading"
    SET_ADHESION = "set_adhesion"
    SELECT_LANGUAGE = "select_language"
    TOGGLE_LIMITS = "toggle_limits"
    OPEN_DATA_VIEW = "open_data_view"
    CLOSE_WINDOW = "close_window"
    SELECT_NTC_DATA = "select_ntc_data"
    VALIDATE_NTC_DATA = "validate_ntc_data"
    END_NTC_DATA = "end_ntc_data"
    PERMIT_STM_TEST = "permit_stm_test"
    PRESS_BUTTON = "press_button"
    RELEASE_BUTTON = "release_button"
    CONFIRM_TRACK_AHEAD_FREE = "confirm_track_ahead_free"
    TOGGLE_POSITION = "toggle_position"
    CONFIRM_INTEGRITY = "confirm_integrity"
    OPEN_SR_LIMITS = "open_sr_limits"
    VALIDATE_SR_LIMITS = "validate_sr_limits"
    SET_COVER = "set_cover"
    REMOVE_COVER = "remove_cover"
    TOGGLE_TUNNEL = "toggle_tunnel"
    OPEN_MENU = "open_menu"
    ENTER_RADIO_NETWORK = "enter_radio_network"


@value_class
class DriverAction(Event):
    """The driver acts on the DMI, which ignores an action that it does not offer."""

    interface = Interface.DMI
    action: Action
    value: str = ""
    """The driver's identity, running number or language; `slippery` or `normal`; a button's identifier; the
    VBC code of a cover; the window of a menu; the digits of a radio network; an RBC as NID_C/NID_RBC.
    """
    level: Level | None = None
    nid_ntc: int | None = None
    nid_stm: int | None = None
    data: tuple[tuple[str, str], ...] = ()
    """Entered values: Specific NTC Data by NID_DATA, or train data by name.

    The names are `length_m`, `max_speed_kmh`, `axle_load_category` and `loading_gauge`. Those of the SR
    limits are `speed_kmh` and `distance_m`.
    """


class Acknowledgement(StrEnum):
    LEVEL = "level"
    SR = "SR"
    OS = "OS"
    LS = "LS"
    SH = "SH"
    UN = "UN"
    SN = "SN"
    RV = "RV"
    TR = "TR"
    BRAKE = "brake"
    TEXT = "text"


class SupervisionStatus(StrEnum):
    NORMAL = "normal"
    INDICATION = "indication"
    OVERSPEED = "overspeed"
    WARNING = "warning"
    INTERVENTION = "intervention"


class Monitoring(StrEnum):
    """Ceiling, target or release speed monitoring (026 §3.13.10.1.2)."""

    CSM = "CSM"
    TSM = "TSM"
    RSM = "RSM"


class Sound(StrEnum):
    """Sinfo, S1 and S2 of ERA_ERTMS_015560 §14.3."""

    INFO = "info"
    OVERSPEED = "overspeed"
    WARNING = "warning"


class Window(StrEnum):
    DEFAULT = "default"
    MAIN = "main"
    DRIVER_ID = "driver_id"
    LEVEL = "level"
    RBC_CONTACT = "rbc_contact"
    RUNNING_NUMBER = "running_number"
    TRAIN_DATA = "train_data"
    NTC_SELECTION = "ntc_selection"
    NTC_DATA = "ntc_data"
    DATA_VIEW = "data_view"
    SR_LIMITS = "sr_limits"
    OVERRIDE = "override"
    SPECIAL = "special"
    SETTINGS = "settings"


class ObjectKind(StrEnum):
    TEXT = "text"
    """A system status message, or a trackside text. That has the `value` `important` or `auxiliary`."""
    STM_FAILED = "stm_failed"
    STM_NOT_AVAILABLE = "stm_not_available"
    STM_NEEDS_DATA = "stm_needs_data"
    STM_BRAKE_DEMAND = "stm_brake_demand"
    TEST_REQUEST = "test_request"
    TEST_RESULT = "test_result"
    """`value` is `ok` or `not_ok`."""
    NTC_SELECTION = "ntc_selection"
    """An enabled button of the NTC data entry selection window."""
    NTC_TITLE = "ntc_title"
    """The configured title of an STM's window. `value` is the kind of object in it."""
    NTC_FIELD = "ntc_field"
    NTC_VIEW = "ntc_view"
    STM_TEXT = "stm_text"
    INDICATOR = "indicator"
    BUTTON = "button"
    SOUND = "sound"
    SUPERVISION = "supervision"
    """An STM's speed and distance information. `value` is its permitted speed in km/h."""
    TRACK_CONDITION = "track_condition"
    """`identifier` is the number of its symbol, TC01 to TC37 of ERA_ERTMS_015560.

    The `position` of TC37 is the distance to the tunnel stopping area, in metres.
    """
    TRACK_AHEAD_FREE = "track_ahead_free"
    GEOGRAPHICAL_POSITION = "geographical_position"
    """`position` is the track kilometre, in metres."""
    RADIO_NETWORK = "radio_network"
    """An item of the data view. `text` is the digits of NID_MN."""
    BALISE_COVER = "balise_cover"
    """An item of the data view. `identifier` is its VBC set code."""
    LEVEL_CROSSING = "level_crossing"
    """The symbol LX01, of a crossing that is not protected."""
    LSSMA = "lssma"
    """`value` is the lowest supervised speed within the authority, in km/h."""


class Colour(StrEnum):
    """ERA_ERTMS_015560, tables 4 and 19."""

    BLACK = "black"
    WHITE = "white"
    GREY = "grey"
    MEDIUM_GREY = "medium_grey"
    DARK_GREY = "dark_grey"
    DARK_BLUE = "dark_blue"
    BLUE = "blue"
    GREEN = "green"
    LIGHT_GREEN = "light_green"
    YELLOW = "yellow"
    ORANGE = "orange"
    RED = "red"
    LIGHT_RED = "light_red"


SpeedStyle = Literal["none", "hook", "bar", "bar_and_hook"]
FigureStyle = Literal["none", "digital", "bar", "bar_and_digital"]


@value_class
class Gauge:
    """An STM's marks on the speed dial, and its distance to the target, 035 §13.4.6.

    A mark whose style is `none` has no value and no colour.
    """

    permitted_style: SpeedStyle | None = if_known()
    permitted_kmh: int | None = if_known()
    permitted_colour: Colour | None = if_known()
    target_style: SpeedStyle | None = if_known()
    target_kmh: int | None = if_known()
    target_colour: Colour | None = if_known()
    release_style: FigureStyle | None = if_known()
    release_kmh: int | None = if_known()
    release_colour: Colour | None = if_known()
    intervention_style: Literal["none", "normal", "wide"] | None = if_known()
    intervention_kmh: int | None = if_known()
    intervention_colour: Colour | None = if_known()
    distance_style: FigureStyle | None = if_known()
    distance_m: int | None = if_known()
    """As the digits show it, or else the bar."""


@value_class
class DisplayObject:
    kind: ObjectKind
    text: str = ""
    nid_stm: int | None = None
    identifier: int | None = None
    value: str = ""
    choices: tuple[str, ...] = ()
    position: int | None = None
    attribute: int | None = None
    serial: int = 0
    """Tells an object that is shown anew from an equal one that was there before."""
    # What the driver sees and hears of an STM's object. None says that the device does not report it.
    cells: tuple[int, int, int, int] | None = if_known()
    """The x and y of its upper left corner, its width and its height, on the grid of 640 by 480."""
    soft_key: str | None = if_known()
    """Empty on a touch screen."""
    icon: str | None = if_known()
    """The name of the bitmap's file. Empty where there is no icon."""
    lines: tuple[str, ...] | None = if_known()
    """The caption, line by line."""
    font_size: int | None = if_known()
    horizontal: Literal["left", "centred", "right"] | None = if_known()
    vertical: Literal["upper", "centred", "lower"] | None = if_known()
    colour: Colour | None = if_known()
    background: Colour | None = if_known()
    flashing: Literal["none", "slow", "fast"] | None = if_known()
    flash_period_ms: int | None = if_known()
    """The time for going on and off once. This and the next two are left out where it does not flash."""
    flash_phase: Literal["normal", "counter"] | None = if_known()
    flash_style: Literal["frame", "area"] | None = if_known()
    group: Literal[1, 2] | None = if_known()
    """A text of the first group is bold, and stands above those of the second."""
    tones: tuple[tuple[int, int], ...] | None = if_known()
    """The Hz and the ms of each segment of a sound. Silence has 0 Hz. Empty where a file is played."""
    file: str | None = if_known()
    """The name of a sound's file. Empty where tones are played."""
    gauge: Gauge | None = if_known()


@value_class
class Planning:
    """The planning area. Each distance is in metres ahead of the front end, when the Display was sent."""

    speeds: tuple[tuple[int, int], ...] = ()
    """Where each speed of the MRSP begins, and its km/h. The first is at 0, and the last the EOA or LOA."""
    gradients: tuple[tuple[int, int], ...] = ()
    """Where each gradient begins, and its permille, uphill positive. The last lasts to the EOA or LOA."""
    orders: tuple[tuple[int, int], ...] = ()
    """Where each track condition begins, and the number of its symbol, PL01 to PL36 of ERA_ERTMS_015560."""
    indication_m: int | None = None
    """The first indication location, in ceiling speed monitoring (026 §3.13.10.3.8)."""


@value_class
class Display(Event):
    """All that the driver sees, sent whenever any of it changes. None is not shown."""

    interface = Interface.DMI
    mode: Mode | None = None
    level: Level | None = None
    nid_ntc: int | None = None
    announced_level: Level | None = None
    announced_ntc: int | None = None
    speed_kmh: int | None = None
    permitted_speed_kmh: int | None = None
    target_speed_kmh: int | None = None
    """The next lower speed ahead, as the planning area shows it. The end of the authority may count."""
    status: SupervisionStatus | None = None
    acknowledgement: Acknowledgement | None = None
    window: Window | None = None
    train_data_valid: bool | None = None
    override: bool = False
    radio_connected: bool = False
    offers: tuple[Action, ...] = ()
    objects: tuple[DisplayObject, ...] = ()
    brake_indication: bool = False
    """The service or the emergency brake is commanded, whoever asks for it."""
    monitoring: Monitoring | None = None
    displayed_target_kmh: int | None = None
    """The target speed on the dial, which is that of the most relevant displayed target."""
    target_distance_m: int | None = None
    release_speed_kmh: int | None = None
    intervention_speed_kmh: int | None = None
    """The SBI speed."""
    time_to_indication_s: int | None = None
    sounds: tuple[Sound, ...] = ()
    """The sounds of speed and distance monitoring that are being played."""
    planning: Planning | None = None
    unknown: tuple[str, ...] = ()
    """The fields that the device leaves out. They keep their defaults, which then say nothing."""
    # For these, None says that the device does not report it.
    speed_dial_kmh: int | None = if_known()
    """The range of the speed dial. 0 while the dial is hidden."""
    pointer_colour: Colour | None = if_known()
    """That of the speed pointer, while the dial is an STM's."""
    moved_areas: tuple[tuple[str, int, int, str], ...] | None = if_known()
    """Each ETCS area that is not in its usual place: its name, x and y, and its soft key or nothing."""
    stm_texts: tuple[str, ...] | None = if_known()
    """The STM's texts from the top of the list down. One that waits to be acknowledged stands alone."""
    slippery: bool | None = if_known()
    radio_failed: bool | None = if_known()
    """The symbol for a safe radio connection that is lost, or could not be set up."""
    clock: bool | None = if_known()
    """The local time is shown, and keeps running."""


@value_class
class DriverRequest(Event):
    """An action that the DMI accepted, for the function that offered it."""

    interface = Interface.INTERNAL
    request: DriverAction
    for_ntc: bool
    """The STM Control Function answers the request, rather than the kernel. Both are told."""
