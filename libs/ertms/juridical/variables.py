"""The variables that 027 §4.2 defines itself."""

from ertms.codec import Variable
from ertms.codec import units as u

_ACTIVITY = {0: "inactive", 1: "active"}
_COMMAND_STATE = {0: "not_commanded", 1: "commanded"}
_PERMISSION = {0: "not_permitted", 1: "permitted"}
_IMPLEMENTATION = {0: "not_implemented", 1: "implemented"}
_SPECIAL_BRAKE = {0: "none", 1: "emergency", 2: "service", 3: "both"}


def _words(words: str) -> dict[int, str]:
    return dict(enumerate(words.split()))


def _speed_kmh(name: str, special: str = "none") -> Variable:
    return Variable(name, 10, {1023: special}, [range(601, 1023)], unit=u.KMH)


# §4.2.3
NID_MESSAGE = Variable("NID_MESSAGE", 8)
L_MESSAGE = Variable("L_MESSAGE", 11)  # bytes
YEAR = Variable("YEAR", 7, {127: "unknown"}, [range(100, 127)])
MONTH = Variable("MONTH", 4, {15: "unknown"}, [0, 13, 14])
DAY = Variable("DAY", 5, {0: "unknown"})
HOUR = Variable("HOUR", 5, {31: "unknown"}, [range(24, 31)])
MINUTES = Variable("MINUTES", 6, {63: "unknown"}, [range(60, 63)])
SECONDS = Variable("SECONDS", 6, {63: "unknown"}, [range(60, 63)])
TTS = Variable("TTS", 5, {31: "unknown"}, [range(20, 31)], unit=u.Unit("ms", 50))
DATE = (YEAR, MONTH, DAY)
TIME = (HOUR, MINUTES, SECONDS, TTS)
V_TRAIN = _speed_kmh("V_TRAIN", "standstill")
DRIVER_ID = Variable("DRIVER_ID", 128, {int.from_bytes(b"?" * 16): "unknown"}, form="text")

# §4.2.4.2
T_TRACTION_CUT_OFF = Variable("T_TRACTION_CUT_OFF", 12, unit=u.S_0_01)
M_BRAKE_POSITION = Variable("M_BRAKE_POSITION", 2, _words("passenger_p freight_p freight_g"), [3])
M_NOM_ROT_MASS = Variable("M_NOM_ROT_MASS", 5, {16: "unknown"}, unit=u.PERCENT).at_most(16)
Q_BRAKE_CAPT_TYPE = Variable("Q_BRAKE_CAPT_TYPE", 1, _words("lambda gamma"))
M_BRAKE_PERCENTAGE = Variable("M_BRAKE_PERCENTAGE", 8, unit=u.PERCENT).at_most(250)
# N_BRAKE_CONF has the range 1 to 16 in four bits, and no offset is given. It is read as the plain count.
N_BRAKE_CONF = Variable("N_BRAKE_CONF", 4, spare=[0])
M_BRAKE_LAMBDA_CONF = Variable("M_BRAKE_LAMBDA_CONF", 3)
T_BRAKE_SERVICE = Variable("T_BRAKE_SERVICE", 12, unit=u.S_0_05)
M_BRAKE_GAMMA_CONF = Variable("M_BRAKE_GAMMA_CONF", 4)
T_BRAKE_EMERGENCY = Variable("T_BRAKE_EMERGENCY", 12, unit=u.S_0_05)
N_BRAKE_SECTIONS = Variable("N_BRAKE_SECTIONS", 3, spare=[0])
V_BRAKE_EMERGENCY_COMP = Variable("V_BRAKE_EMERGENCY_COMP", 10, unit=u.KMH).at_most(600)
A_BRAKE_EMERGENCY_COMP = Variable("A_BRAKE_EMERGENCY_COMP", 8, unit=u.M_S2_0_01)
M_KDRY_RST = Variable("M_KDRY_RST", 5, unit=u.PERCENT_5)
M_KWET_RST = Variable("M_KWET_RST", 5, unit=u.PERCENT_5)
V_BRAKE_SERVICE_COMP = Variable("V_BRAKE_SERVICE_COMP", 10, unit=u.KMH).at_most(600)
A_BRAKE_SERVICE_COMP = Variable("A_BRAKE_SERVICE_COMP", 8, unit=u.M_S2_0_01)

# §4.2.4.3
M_BRAKE_COMMAND_STATE = Variable("M_BRAKE_COMMAND_STATE", 1, _COMMAND_STATE)

# §4.2.4.11
_DRIVER_ACTIONS = {
    0: "ack_os",
    1: "ack_sh",
    2: "ack_tr",
    3: "ack_sr",
    4: "ack_un",
    5: "ack_rv",
    6: "ack_l0",
    7: "ack_l1",
    8: "ack_l2",
    9: "ack_l3",
    10: "ack_ntc",
    11: "shunting",
    12: "non_leading",
    13: "ack_ls",
    14: "override",
    15: "continue_shunting",
    16: "ack_brake_release",
    17: "exit_shunting",
    18: "isolation",
    19: "start",
    20: "train_data_entry",
    21: "validate_train_data",
    22: "track_ahead_free",
    23: "ack_plain_text",
    24: "ack_fixed_text",
    25: "hide_limits",
    26: "train_integrity",
    27: "show_limits",
    28: "ack_sn",
    29: "language",
    30: "show_position",
    31: "hide_position",
    32: "slippery_rail",
    33: "non_slippery_rail",
    34: "select_l0",
    35: "select_l1",
    36: "select_l2",
    37: "select_l3",
    38: "select_ntc",
    39: "show_tunnel",
    40: "hide_tunnel",
    41: "scroll_up",
    42: "scroll_down",
}
M_DRIVERACTIONS = Variable("M_DRIVERACTIONS", 8, _DRIVER_ACTIONS).at_most(42)

# §4.2.4.12
NID_ERRORBG = Variable("NID_ERRORBG", 14, {16383: "unknown"})

# §4.2.4.14
RECORDED_STM_PACKETS = frozenset(
    {6, 14, 15, 16, 17, 18, 20, 21, 22, 23, 31, 32, 34, 35, 38, 39, 40, 43, 46, 47, 128, 129, 130, 161}
)
NID_STMX = Variable("NID_STMX", 8, {255: "all"})
NID_STMEVENT = Variable("NID_STMEVENT", 2, _words("disconnection status_message packet"), [3])
M_DISCSENDER = Variable("M_DISCSENDER", 1, _words("stm onboard"))
M_DISCTYPE = Variable("M_DISCTYPE", 1, _words("final non_final"))
M_DISCREASON = Variable("M_DISCREASON", 8)  # 057 §5.2.5.9, 056 §5.3.1.3
STM_SYSTEM_STATUS_MESSAGE = Variable("STM_SYSTEM_STATUS_MESSAGE", 4)
STM_STATUS_BITS = ("brake_demand", "needs_data", "failed", "not_available")
"""The bits of STM_SYSTEM_STATUS_MESSAGE, the least significant first."""
NID_STMPACKET = Variable(
    "NID_STMPACKET",
    8,
    {number: f"STM-{number}" for number in sorted(RECORDED_STM_PACKETS)},
    [number for number in range(256) if number not in RECORDED_STM_PACKETS],
)

# §4.2.4.15
M_COLD_MVT = Variable("M_COLD_MVT", 2, _words("none detected unavailable"), [3])

# §4.2.4.20
M_SDMTYPE = Variable("M_SDMTYPE", 2, _words("CSM TSM RSM"), [3])
M_SDMSUPSTAT = Variable(
    "M_SDMSUPSTAT", 3, _words("normal indication overspeed warning intervention"), [range(5, 8)]
)
V_PERM = _speed_kmh("V_PERM")
V_SBI = _speed_kmh("V_SBI")
V_TARGET = _speed_kmh("V_TARGET")
D_TARGET = Variable("D_TARGET", 15, {32767: "none"}, unit=u.M)
V_RELEASE = _speed_kmh("V_RELEASE")
M_TTI = Variable("M_TTI", 4, {0: "none"}).at_most(10)

# §4.2.4.21 to §4.2.4.23
DMI_SYMB_STATUS = Variable("DMI_SYMB_STATUS", 87)
SYMBOL_BITS = tuple(
    f"{family}{number:02}"
    for family, count in (("LE", 15), ("MO", 22), ("ST", 6), ("TC", 37), ("DR", 5), ("LX", 1), ("LS", 1))
    for number in range(1, count + 1)
)
"""The bits of DMI_SYMB_STATUS, the least significant first."""
DMI_SOUND_STATUS = Variable("DMI_SOUND_STATUS", 3)
SOUND_BITS = ("Sinfo", "S1", "S2")
"""The bits of DMI_SOUND_STATUS, the least significant first."""
SYSTEM_STATUS_MESSAGE = Variable("SYSTEM_STATUS_MESSAGE", 23)
SYSTEM_STATUS_BITS = (
    "balise_read_error",
    "trackside_malfunction",
    "communication_error",
    "entering_fs",
    "entering_os",
    "runaway_movement",
    "sh_refused",
    "sh_request_failed",
    "trackside_not_compatible",
    "train_data_changed",
    "train_rejected",
    "eoa_passed",
    "no_ma_at_transition",
    "sr_distance_exceeded",
    "sh_stop_order",
    "sr_stop_order",
    "emergency_stop",
    "rv_distance_exceeded",
    "no_track_description",
    "unsuitable_axle_load",
    "unsuitable_gauge",
    "unsuitable_traction",
    "registration_failed",
)
"""The bits of SYSTEM_STATUS_MESSAGE, the least significant first."""

# §4.2.4.24, §4.2.4.25
Q_RBCENTRY = Variable("Q_RBCENTRY", 2, _words("last_rbc short_number entered"), [3])
D_SR = Variable("D_SR", 17, unit=u.M).at_most(100_000)
V_SR = Variable("V_SR", 10, unit=u.KMH).at_most(600)

# §4.2.4.30 to §4.2.4.44
M_SLEEPING = Variable("M_SLEEPING", 1, _words("not_requested requested"))
M_PASSIVE_SHUNTING = Variable("M_PASSIVE_SHUNTING", 1, _PERMISSION)
M_NON_LEADING = Variable("M_NON_LEADING", 1, _PERMISSION)
M_RB_STATUS = Variable("M_RB_STATUS", 1, _ACTIVITY)
M_MSB_STATUS = Variable("M_MSB_STATUS", 1, _ACTIVITY)
M_ECB_STATUS = Variable("M_ECB_STATUS", 1, _ACTIVITY)
M_EP_STATUS = Variable("M_EP_STATUS", 1, _ACTIVITY)
M_AB_STATUS = Variable("M_AB_STATUS", 1, _ACTIVITY)
M_CAB_A_STATUS = Variable("M_CAB_A_STATUS", 1, _ACTIVITY)
Q_CAB_B = Variable("Q_CAB_B", 1, _words("no yes"))
M_CAB_B_STATUS = Variable("M_CAB_B_STATUS", 1, _ACTIVITY)
M_DIRECTION_CONTROLLER = Variable("M_DIRECTION_CONTROLLER", 2, _words("neutral backward forward"), [3])
M_TRACTION_STATUS = Variable("M_TRACTION_STATUS", 1, _words("off on"))
M_TRAIN_DATA_ENTRY = Variable("M_TRAIN_DATA_ENTRY", 2, _words("fixed flexible switchable"), [3])
M_NATIONAL_SYSTEM_ISOLATION = Variable("M_NATIONAL_SYSTEM_ISOLATION", 1, _words("isolated not_isolated"))
M_TCO_COMMAND_STATE = Variable("M_TCO_COMMAND_STATE", 1, _COMMAND_STATE)
V_LSSMA = _speed_kmh("V_LSSMA")

# §4.2.4.45. The distances have a Q_SCALE of their own, after that of the header.
_SCALED_2 = u.Unit("m", scale="Q_SCALE_2")
_TRACK_CONDITIONS = {
    0: "lower_pantograph",
    1: "open_main_switch",
    2: "air_tightness",
    3: "no_regenerative_brake",
    4: "no_magnetic_shoe_brake",
    5: "no_eddy_current_emergency",
    6: "no_eddy_current_service",
    7: "traction_change",
    8: "current_change",
    9: "platform",
}
N_TRACKCOND_TI = Variable("N_TRACKCOND_TI", 5, spare=[0]).at_most(27)
M_TRACKCOND_TI = Variable("M_TRACKCOND_TI", 4, _TRACK_CONDITIONS).at_most(9)
D_MAXSFE_TO_START = Variable("D_MAXSFE_TO_START", 16, {-32768: "not_relevant"}, signed=True, unit=_SCALED_2)
D_MINSFE_TO_END = Variable("D_MINSFE_TO_END", 16, signed=True, unit=_SCALED_2)
D_MINSRE_TO_END = Variable("D_MINSRE_TO_END", 15, unit=_SCALED_2)

# §4.2.4.46, §4.2.4.47
V_SETSPEED = _speed_kmh("V_SETSPEED")
Q_SERVICEBRAKEINTERFACE = Variable("Q_SERVICEBRAKEINTERFACE", 1, _IMPLEMENTATION)
Q_SERVICEBRAKEFEEDBACK = Variable("Q_SERVICEBRAKEFEEDBACK", 1, _IMPLEMENTATION)
M_REGENERATIVEBRAKE = Variable("M_REGENERATIVEBRAKE", 2, _SPECIAL_BRAKE)
M_EDDYCURRENTBRAKE = Variable("M_EDDYCURRENTBRAKE", 2, _SPECIAL_BRAKE)
M_MAGNETICSHOEBRAKE = Variable("M_MAGNETICSHOEBRAKE", 2, _words("none emergency"), [2, 3])
M_ELECTROPNEUMATICBRAKE = Variable("M_ELECTROPNEUMATICBRAKE", 2, _words("none service both"), [3])
Q_SPECADDBRAKEINDADH = Variable("Q_SPECADDBRAKEINDADH", 1, _IMPLEMENTATION)
Q_TRACTIONCUTOFFINTERFACE = Variable("Q_TRACTIONCUTOFFINTERFACE", 1, _IMPLEMENTATION)
