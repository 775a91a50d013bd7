"""Changes that one part calls for in the stored data of others."""

from enum import Enum, auto

from ertms.codec import Values
from ertms.values import value_class
from etcslab.evc.values.effect import Effect
from etcslab.evc.values.locations import BaliseGroup
from etcslab.evc.values.trackside import Source, TracksideItem


class Delete(Effect, Enum):
    """Stored data that is to be deleted, reset or made invalid (026 §4.9, §4.10)."""

    PENDING_NATIONAL_VALUES = auto()
    LINKING = auto()
    AUTHORITY = auto()
    GRADIENTS_AND_SPEEDS = auto()
    MODE_PROFILE = auto()
    LEVEL_ORDER = auto()
    TRANSITION_BUFFER = auto()
    STOP_SH_ON_OPENING = auto()
    GROUPS_FOR_SH = auto()
    MA_REQUEST_PARAMETERS = auto()
    REPORT_PARAMETERS = auto()
    SR_LIMITS = auto()
    TSRS = auto()
    TSR_INHIBITION = auto()
    RBC_TRANSITION = auto()
    RADIO_INFILL_AREA = auto()
    TSR_GRADIENT = auto()
    TRACKSIDE_ADHESION = auto()
    DRIVER_ADHESION = auto()
    LOOP_MARKER = auto()
    BIG_METAL_MASSES = auto()
    EMERGENCY_STOPS = auto()
    POSITION_VALIDITY = auto()
    INVALID_POSITION = auto()
    TRAIN_DATA = auto()
    TRAIN_DATA_VALIDITY = auto()
    LEVEL_AND_TABLE = auto()
    LEVEL_VALIDITY = auto()
    IDENTITIES = auto()
    """The driver's identity and the train running number."""
    IDENTITIES_VALIDITY = auto()
    RBC_CONTACT_VALIDITY = auto()
    REVERSING = auto()
    TEXTS = auto()
    TRACK_CONDITIONS = auto()
    HORN_AND_STOPPING = auto()
    AXLE_LOAD_SPEEDS = auto()
    ROUTE_SUITABILITY = auto()
    TRACK_AHEAD_FREE = auto()
    GEOGRAPHICAL_POSITION = auto()
    LEVEL_CROSSINGS = auto()
    BRAKING_DISTANCES = auto()
    LSSMA_ORDER = auto()


class Revalidate(Effect, Enum):
    """Stored data that is valid again, since the train has not moved without power (026 §4.11.1.1)."""

    POSITION = auto()
    LEVEL = auto()
    RBC_CONTACT = auto()


@value_class
class DeleteBeyond(Effect):
    """The authority has become shorter, so the track data past a location goes (026 §A.3.4.1.3)."""

    location_mm: float


@value_class
class AuthorityStored(Effect):
    packet: TracksideItem


@value_class
class WithdrawAuthority(Effect):
    end_mm: float


@value_class
class WithdrawAuthorityToTrain(Effect):
    """026 §A.3.4.1.3 notes 10 and 11."""


@value_class
class AuthorityCutOnBoard(Effect):
    """A time-out or a brake has shortened the authority, which the RBC does not know (026 §3.8.2)."""


@value_class
class Repositioned(Effect):
    """A group has been read that linking announced as unknown, 026 §3.4.4.4.2.1."""

    group: BaliseGroup


@value_class
class LoopIdentified(Effect):
    """A message has come from the loop that the marker announced."""

    source: Source


@value_class
class UseNationalValues(Effect):
    values: Values
    countries: frozenset[int]


@value_class
class GroupsForShunting(Effect):
    """The balise groups that may be passed in SH. None allows all."""

    groups: frozenset[int] | None
