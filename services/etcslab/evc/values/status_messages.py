"""What the driver is told in words."""

from enum import Enum

from etcslab.evc.values.effect import Effect


class StatusMessage(Effect, Enum):
    """The DMI's system status messages, named as in the juridical record. To emit one shows it for a time."""

    BALISE_READ_ERROR = "Balise read error"
    TRACKSIDE_MALFUNCTION = "Trackside malfunction"
    COMMUNICATION_ERROR = "Communication error"
    ENTERING_FS = "Entering FS"
    ENTERING_OS = "Entering OS"
    RUNAWAY_MOVEMENT = "Runaway movement"
    SH_REFUSED = "SH refused"
    SH_REQUEST_FAILED = "SH request failed"
    TRACKSIDE_NOT_COMPATIBLE = "Trackside not compatible"
    TRAIN_DATA_CHANGED = "Train data changed"
    TRAIN_REJECTED = "Train is rejected"
    EOA_PASSED = "Unauthorized passing of EOA / LOA"
    NO_MA_AT_TRANSITION = "No MA received at level transition"
    SR_DISTANCE_EXCEEDED = "SR distance exceeded"
    SH_STOP_ORDER = "SH stop order"
    SR_STOP_ORDER = "SR stop order"
    EMERGENCY_STOP = "Emergency stop"
    RV_DISTANCE_EXCEEDED = "RV distance exceeded"
    NO_TRACK_DESCRIPTION = "No track description"
    UNSUITABLE_AXLE_LOAD = "Route unsuitable - axle load category"
    UNSUITABLE_GAUGE = "Route unsuitable - loading gauge"
    UNSUITABLE_TRACTION = "Route unsuitable - traction system"
