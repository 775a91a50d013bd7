"""The variables of 058 §8.1."""

from ertms.airgap.digits import NotDigits
from ertms.codec import Variable
from ertms.codec import units as u
from ertms.modes import Mode
from ertms.stm.connections import MULTICAST_NID_STM
from ertms.stm.states import StateOrder, StmState

_NO_YES = {0: "no", 1: "yes"}
_ACTIVITY = {0: "inactive", 1: "active"}
_AVAILABILITY = {0: "unavailable", 1: "available"}
_BRAKE_STATUS = {0: "failed", 1: "unavailable", 2: "available"}
_COLOURS = dict(enumerate(["white", "grey", "medium_grey", "dark_grey", "yellow", "orange", "red"]))
_SAFETY_LEVELS = {0: "SL0", 1: "SL2", 2: "SL4"}
_OPTIONAL_FUNCTION = {**_SAFETY_LEVELS, 3: "unavailable"}
_SPEED_DISPLAY = {0: "none", 1: "hook", 2: "bar", 3: "bar_and_hook"}
_GAUGE_DISPLAY = {0: "none", 1: "digital", 2: "bar", 3: "bar_and_digital"}
_STATES = {state.value: state.name for state in StmState if state is not StmState.NP}
_LANGUAGES = "en de fr es it nl hu da fi no sv bg hr cs et el pl pt ro ru sr sh sk sl tr lv lt"

# The attributes whose two bits for the flashing rate are both set. Hidden objects have no attributes.
_BAD_FLASHING_SHOWN = (range(0b1011000000, 0b1100000000), range(0b1111000000, 0b10000000000))
_BAD_FLASHING_GROUP_1 = (range(0b0011000000, 0b0100000000), range(0b0111000000, 0b1000000000))


def _command(name: str, first: str, second: str, clause: str) -> Variable:
    return Variable(name, 2, {1: first, 2: second, 3: "keep"}, spare=[0], neutral=3, clause=clause)


def _address(name: str, clause: str) -> Variable:
    return Variable(name, 7, clause=clause).at_most(19)


D_EST = Variable("D_EST", 32, signed=True, unit=u.CM, clause="058 §8.1.1")
D_ESTODO_BG = Variable("D_ESTODO_BG", 32, signed=True, unit=u.CM, clause="058 §8.1.2")
D_MAX = Variable("D_MAX", 32, signed=True, unit=u.CM, clause="058 §8.1.3")
D_MIN = Variable("D_MIN", 32, signed=True, unit=u.CM, clause="058 §8.1.4")
D_RES = Variable("D_RES", 8, unit=u.CM, clause="058 §8.1.5")
D_STMSYS = Variable("D_STMSYS", 15, unit=u.Unit("m", 10), clause="058 §8.1.6")
D_TARGET = Variable("D_TARGET", 15, {32767: "unknown"}, unit=u.SCALED, clause="058 §8.1.7")
L_CAPTION = Variable("L_CAPTION", 6, clause="058 §8.1.8")  # bytes
L_MESSAGE = Variable("L_MESSAGE", 8, spare=[range(5), range(239, 256)], clause="058 §8.1.9")  # bytes
L_PACKET = Variable("L_PACKET", 13, clause="058 §8.1.10").at_most(1888)  # bits
L_TEXT = Variable("L_TEXT", 8, clause="058 §8.1.11")  # bytes
L_VALUE = Variable("L_VALUE", 5, clause="058 §8.1.12").at_most(20)  # bytes
M_BIEB_CMD = _command("M_BIEB_CMD", "apply", "release", clause="058 §8.1.13")
M_BIEB_STATUS = Variable("M_BIEB_STATUS", 2, _BRAKE_STATUS, spare=[3], clause="058 §8.1.14")
M_BISB_CMD = Variable(
    "M_BISB_CMD",
    2,
    {0: "apply_or_emergency", 1: "apply", 2: "release", 3: "keep"},
    neutral=3,
    clause="058 §8.1.15",
)
M_BISB_STATUS = Variable("M_BISB_STATUS", 2, _BRAKE_STATUS, spare=[3], clause="058 §8.1.16")
M_BRAKE_PERCENTAGE_STM = Variable(
    "M_BRAKE_PERCENTAGE_STM", 8, {255: "unknown"}, [range(251, 255)], unit=u.PERCENT, clause="058 §8.1.17"
)
M_BUT_ATTRIB = Variable("M_BUT_ATTRIB", 10, spare=_BAD_FLASHING_SHOWN, clause="058 §8.1.18")
M_COLOUR_IS = Variable("M_COLOUR_IS", 3, _COLOURS, spare=[7], clause="058 §8.1.19")
M_COLOUR_PS = Variable("M_COLOUR_PS", 3, _COLOURS, spare=[7], clause="058 §8.1.20")
M_COLOUR_RS = Variable("M_COLOUR_RS", 3, _COLOURS, spare=[7], clause="058 §8.1.21")
M_COLOUR_SP = Variable("M_COLOUR_SP", 3, _COLOURS, spare=[7], clause="058 §8.1.22")
M_COLOUR_TS = Variable("M_COLOUR_TS", 3, _COLOURS, spare=[7], clause="058 §8.1.23")
M_DATA = Variable("M_DATA", 8, clause="058 §8.1.24")
M_DATAENTRYFLAG = Variable("M_DATAENTRYFLAG", 1, {0: "stop", 1: "start"}, clause="058 §8.1.25")
M_FREQ = Variable("M_FREQ", 8, {0: "silence"}, spare=[1, 2, 3], unit=u.Unit("Hz", 32), clause="058 §8.1.26")
M_IND_ATTRIB = Variable("M_IND_ATTRIB", 10, spare=_BAD_FLASHING_SHOWN, clause="058 §8.1.27")
M_MODESTM = Variable(
    "M_MODESTM", 4, {mode.value: mode.name for mode in Mode if mode is not Mode.NP}, clause="058 §8.1.28"
)
M_TESTOK = Variable("M_TESTOK", 1, {0: "failed", 1: "ok"}, clause="058 §8.1.29")
M_TICAB_STATUS = Variable("M_TICAB_STATUS", 2, {0: "failed", 1: "A", 2: "B", 3: "none"}, clause="058 §8.1.30")
M_TIDIR_STATUS = Variable(
    "M_TIDIR_STATUS",
    3,
    {0: "failed", 1: "forward", 2: "neutral", 4: "backward", 7: "unavailable"},
    [3, 5, 6],
    clause="058 §8.1.31",
)
M_TIEDCBEB_CMD = _command("M_TIEDCBEB_CMD", "allow", "suppress", clause="058 §8.1.32")
M_TIEDCBSB_CMD = _command("M_TIEDCBSB_CMD", "allow", "suppress", clause="058 §8.1.33")
M_TIEDCBEB_CMD_AVAIL = Variable("M_TIEDCBEB_CMD_AVAIL", 1, _AVAILABILITY, clause="058 §8.1.34")
M_TIEDCBSB_CMD_AVAIL = Variable("M_TIEDCBSB_CMD_AVAIL", 1, _AVAILABILITY, clause="058 §8.1.35")
M_TIFLAP_CMD = _command("M_TIFLAP_CMD", "open", "close", clause="058 §8.1.36")
M_TIFLAP_CMD_AVAIL = Variable("M_TIFLAP_CMD_AVAIL", 1, _AVAILABILITY, clause="058 §8.1.37")
M_TIMS_CMD = _command("M_TIMS_CMD", "close", "open", clause="058 §8.1.38")
M_TIMS_CMD_AVAIL = Variable("M_TIMS_CMD_AVAIL", 1, _AVAILABILITY, clause="058 §8.1.39")
M_TIMSH_CMD = _command("M_TIMSH_CMD", "allow", "suppress", clause="058 §8.1.40")
M_TIMSH_CMD_AVAIL = Variable("M_TIMSH_CMD_AVAIL", 1, _AVAILABILITY, clause="058 §8.1.41")
M_TIPANTO_CMD = _command("M_TIPANTO_CMD", "lift", "lower", clause="058 §8.1.42")
M_TIPANTO_CMD_AVAIL = Variable("M_TIPANTO_CMD_AVAIL", 1, _AVAILABILITY, clause="058 §8.1.43")
M_TIRB_CMD = _command("M_TIRB_CMD", "allow", "suppress", clause="058 §8.1.44")
M_TIRB_CMD_AVAIL = Variable("M_TIRB_CMD_AVAIL", 1, _AVAILABILITY, clause="058 §8.1.45")
M_TITR_C_CMD = _command("M_TITR_C_CMD", "cut_off", "no_cut_off", clause="058 §8.1.46")
M_TITR_C_CMD_AVAIL = Variable("M_TITR_C_CMD_AVAIL", 1, _AVAILABILITY, clause="058 §8.1.47")
M_TITR_STATUS = Variable(
    "M_TITR_STATUS", 2, {0: "failed", 1: "off", 2: "on"}, spare=[3], clause="058 §8.1.48"
)
M_TRAINTYPE = Variable("M_TRAINTYPE", 8, {255: "undefined"}, clause="058 §8.1.49")
M_XATTRIBUTE = Variable(
    "M_XATTRIBUTE", 10, spare=(*_BAD_FLASHING_GROUP_1, *_BAD_FLASHING_SHOWN), clause="058 §8.1.50"
)
N_VERMAJOR = Variable("N_VERMAJOR", 8, clause="058 §8.1.51")
N_VERMINOR = Variable("N_VERMINOR", 8, clause="058 §8.1.52")
N_ADDR_BI = _address("N_ADDR_BI", clause="058 §8.1.53")
N_ADDR_DMI_CHANNEL1 = _address("N_ADDR_DMI_CHANNEL1", clause="058 §8.1.54")
N_ADDR_DMI_CHANNEL2 = _address("N_ADDR_DMI_CHANNEL2", clause="058 §8.1.55")
N_ADDR_DMI_CHANNEL3 = _address("N_ADDR_DMI_CHANNEL3", clause="058 §8.1.56")
N_ADDR_DMI_CHANNEL4 = _address("N_ADDR_DMI_CHANNEL4", clause="058 §8.1.57")
N_ADDR_JD = _address("N_ADDR_JD", clause="058 §8.1.58")
N_ADDR_ODO = _address("N_ADDR_ODO", clause="058 §8.1.59")
N_ADDR_TI = _address("N_ADDR_TI", clause="058 §8.1.60")
N_LITER = Variable("N_LITER", 8, spare=[255], clause="058 §8.1.61")
NID_ANTENNA_BTM = Variable(
    "NID_ANTENNA_BTM", 2, {n: f"antenna_{n + 1}" for n in range(4)}, clause="058 §8.1.62"
)
NID_BUTPOS = Variable("NID_BUTPOS", 5, spare=[0], clause="058 §8.1.63").at_most(24)
NID_BUTTON = Variable("NID_BUTTON", 8, clause="058 §8.1.64")
NID_DATA = Variable("NID_DATA", 8, clause="058 §8.1.65")
NID_DMICHANNEL = Variable("NID_DMICHANNEL", 3, {0: "none"}, clause="058 §8.1.66").at_most(4)
NID_DRV_LANG = Variable(  # the two letters of any ISO 639-1 code, of which the table lists some
    "NID_DRV_LANG",
    16,
    {int.from_bytes(code.encode()): code for code in _LANGUAGES.split()},
    clause="058 §8.1.67",
)
NID_ICON = Variable("NID_ICON", 8, {0: "none"}, neutral=0, clause="058 §8.1.68")
NID_INDICATOR = Variable("NID_INDICATOR", 8, clause="058 §8.1.69")
NID_INDPOS = Variable("NID_INDPOS", 5, spare=[0], clause="058 §8.1.70").at_most(24)
NID_OPERATIONAL_STM = Variable(
    "NID_OPERATIONAL_STM", 32, {0xFFFFFFFF: "unknown"}, [NotDigits(8)], form="digits", clause="058 §8.1.70.1"
)
NID_SOUND = Variable("NID_SOUND", 8, {0: "none"}, clause="058 §8.1.72")
NID_STM = Variable("NID_STM", 8, {MULTICAST_NID_STM: "multicast"}, clause="058 §8.1.73")
NID_STMSTATE = Variable("NID_STMSTATE", 4, _STATES, spare=[0, 5], clause="058 §8.1.74").at_most(8)
NID_STMSTATEORDER = Variable(
    "NID_STMSTATEORDER",
    4,
    {order.value: order.name for order in StateOrder},
    spare=[0, 1],
    clause="058 §8.1.75",
).at_most(8)
# The reserved states keep their names, so that a case can send a request that is not allowed.
NID_STMSTATEREQUEST = Variable("NID_STMSTATEREQUEST", 4, _STATES, spare=[0, 1], clause="058 §8.1.76").at_most(
    4
)
NID_TEST = Variable("NID_TEST", 8, clause="058 §8.1.77")
NID_XMESSAGE = Variable("NID_XMESSAGE", 8, clause="058 §8.1.78")
Q_ACK = Variable("Q_ACK", 1, _NO_YES, neutral=0, clause="058 §8.1.79")
Q_ADDR_BI = Variable("Q_ADDR_BI", 2, _SAFETY_LEVELS, spare=[3], clause="058 §8.1.80")
Q_ADDR_DMI_CHANNEL1 = Variable("Q_ADDR_DMI_CHANNEL1", 2, _SAFETY_LEVELS, spare=[3], clause="058 §8.1.81")
Q_ADDR_DMI_CHANNEL2 = Variable("Q_ADDR_DMI_CHANNEL2", 2, _OPTIONAL_FUNCTION, clause="058 §8.1.82")
Q_ADDR_DMI_CHANNEL3 = Variable("Q_ADDR_DMI_CHANNEL3", 2, _OPTIONAL_FUNCTION, clause="058 §8.1.83")
Q_ADDR_DMI_CHANNEL4 = Variable("Q_ADDR_DMI_CHANNEL4", 2, _OPTIONAL_FUNCTION, clause="058 §8.1.84")
Q_ADDR_JD = Variable("Q_ADDR_JD", 2, _OPTIONAL_FUNCTION, clause="058 §8.1.85")
Q_ADDR_ODO = Variable("Q_ADDR_ODO", 2, {2: "SL4"}, spare=[0, 1, 3], clause="058 §8.1.86")
Q_ADDR_TI = Variable("Q_ADDR_TI", 2, _SAFETY_LEVELS, spare=[3], clause="058 §8.1.87")
Q_ANTN_BTM_ACTIVE = Variable("Q_ANTN_BTM_ACTIVE", 1, _ACTIVITY, clause="058 §8.1.88")
Q_BMM_ANNOUNCED = Variable("Q_BMM_ANNOUNCED", 1, _NO_YES, clause="058 §8.1.89")
Q_BTM_ALARM = Variable("Q_BTM_ALARM", 1, _ACTIVITY, clause="058 §8.1.90")
Q_BUTTON = Variable("Q_BUTTON", 1, {0: "push", 1: "release"}, clause="058 §8.1.91")
Q_CHECKNEEDED = Variable("Q_CHECKNEEDED", 1, _NO_YES, clause="058 §8.1.92")
Q_DATAENTRY = Variable("Q_DATAENTRY", 1, _NO_YES, clause="058 §8.1.93")
Q_DISPLAY_IS = Variable(
    "Q_DISPLAY_IS", 2, {0: "none", 1: "normal", 2: "wide"}, spare=[3], clause="058 §8.1.94"
)
Q_DISPLAY_PS = Variable("Q_DISPLAY_PS", 2, _SPEED_DISPLAY, clause="058 §8.1.95")
Q_DISPLAY_RS = Variable("Q_DISPLAY_RS", 2, _GAUGE_DISPLAY, clause="058 §8.1.96")
Q_DISPLAY_TD = Variable("Q_DISPLAY_TD", 2, _GAUGE_DISPLAY, clause="058 §8.1.97")
Q_DISPLAY_TS = Variable("Q_DISPLAY_TS", 2, _SPEED_DISPLAY, clause="058 §8.1.98")
Q_FOLLOWING = Variable("Q_FOLLOWING", 1, _NO_YES, neutral=0, clause="058 §8.1.99")
Q_OVR_STATUS = Variable("Q_OVR_STATUS", 1, _ACTIVITY, clause="058 §8.1.100")
Q_SOUND = Variable("Q_SOUND", 2, {0: "stop", 1: "once", 2: "continuous"}, spare=[3], clause="058 §8.1.101")
T_BUTTONEVENT = Variable("T_BUTTONEVENT", 32, unit=u.MS, clause="058 §8.1.102")
T_EB_MAXDELAY = Variable("T_EB_MAXDELAY", 8, spare=[0], unit=u.MS_10, clause="058 §8.1.103")
T_JD = Variable("T_JD", 32, unit=u.MS, clause="058 §8.1.104")
T_ODO = Variable("T_ODO", 32, unit=u.MS, clause="058 §8.1.105")
T_ODOCYCLE = Variable("T_ODOCYCLE", 8, unit=u.MS_10, clause="058 §8.1.106")
T_ODOMAXPROD = Variable("T_ODOMAXPROD", 8, spare=[0], unit=u.MS_10, clause="058 §8.1.107")
T_SB_MAXDELAY = Variable("T_SB_MAXDELAY", 8, {0: "unavailable"}, unit=u.MS_10, clause="058 §8.1.108")
T_SOUND = Variable("T_SOUND", 8, spare=[0], unit=u.Unit("ms", 100), clause="058 §8.1.109").at_most(100)
V_EST = Variable("V_EST", 16, signed=True, unit=u.CM_S, clause="058 §8.1.110")
V_INTERV = Variable("V_INTERV", 10, {1023: "unknown"}, [range(601, 1023)], unit=u.KMH, clause="058 §8.1.111")
V_MAX = Variable("V_MAX", 16, signed=True, unit=u.CM_S, clause="058 §8.1.112")
V_MIN = Variable("V_MIN", 16, signed=True, unit=u.CM_S, clause="058 §8.1.113")
V_PERMIT = Variable("V_PERMIT", 10, unit=u.KMH, clause="058 §8.1.114").at_most(600)
V_RELEASE = Variable(
    "V_RELEASE", 10, {1023: "unknown"}, [range(601, 1023)], unit=u.KMH, clause="058 §8.1.115"
)
V_STMMAX = Variable("V_STMMAX", 7, {127: "none"}, [range(121, 127)], unit=u.KMH_5, clause="058 §8.1.116")
V_STMSYS = Variable("V_STMSYS", 7, {127: "none"}, [range(121, 127)], unit=u.KMH_5, clause="058 §8.1.117")
V_TARGET = Variable("V_TARGET", 7, {127: "unknown"}, [range(121, 127)], unit=u.KMH_5, clause="058 §8.1.118")
X_CAPTION = Variable("X_CAPTION", 8, clause="058 §8.1.119")
X_TEXT = Variable("X_TEXT", 8, clause="058 §8.1.120")
X_VALUE = Variable("X_VALUE", 8, clause="058 §8.1.121")
