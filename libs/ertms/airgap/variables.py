"""The variables of 026 §7.5."""

from collections.abc import Mapping
from typing import Any

from ertms.airgap.digits import NotDigits
from ertms.codec import Variable
from ertms.codec import units as u
from ertms.modes import Level, Mode

_MM_BY_Q_SCALE = {0: 100, 1: 1000, 2: 10_000}

_LENGTH_STEPS = (0, 25, 50, 75, 100, 150, *range(200, 2701, 100))
_CANT_DEFICIENCY = u.Unit("mm", table=(80, 100, 130, 150, 165, 180, 210, 225, 245, 275, 300))
_CONFIDENCE = u.Unit("%", table=(50, 90, 99, 99.9, 99.99, 99.999, 99.9999, 99.99999, 99.999999, 99.9999999))
_LEVELS = {level.value: level.name for level in Level}
_MODES = {mode.value: mode.name for mode in Mode if mode is not Mode.NP}
_MODES_WITHOUT_TEXT = (Mode.SH, Mode.SL, Mode.SF, Mode.IS, Mode.NL, Mode.SN)
_TEXT_MODES = {value: name for value, name in _MODES.items() if value not in _MODES_WITHOUT_TEXT}
_NO_MAXIMUM = {61: "target_information", 62: "time_to_indication", 63: "no_display"}
_RELEASE_SPEEDS = {126: "calculated", 127: "national"}
_REACTIONS = "train_trip service_brake no_reaction"
_DIRECTIONS = "reverse nominal unknown"
_TRACK_CONDITIONS = {
    0: "non_stopping",
    1: "tunnel_stopping",
    2: "sound_horn",
    3: "lower_pantograph",
    4: "radio_hole",
    5: "air_tightness",
    6: "no_regenerative_brake",
    7: "no_eddy_current_service",
    8: "no_magnetic_shoe_brake",
    9: "open_main_switch",
    10: "no_eddy_current_emergency",
}
_ERRORS = {
    0: "linking",
    1: "linked_group",
    2: "unlinked_group",
    3: "radio_consistency",
    4: "radio_sequence",
    5: "radio_connection",
    6: "safety_critical",
    7: "double_linking",
    8: "double_repositioning",
}


def distance_mm(value: int, q_scale: int) -> int:
    """A distance or a length in millimetres. Special values are for the caller to take out first."""
    if q_scale not in _MM_BY_Q_SCALE:
        raise ValueError(f"Q_SCALE = {q_scale} is no scale (026 §7.5.1.129)")
    return value * _MM_BY_Q_SCALE[q_scale]


def choice(name: str, bits: int, words: str, *aliases: str, **more: Any) -> Variable:
    """A word for each value from 0. The values after the last are spare."""
    names = dict(enumerate(words.split()))
    spare = [range(len(names), 1 << bits)] if len(names) < 1 << bits else []
    return Variable(name, bits, names, spare, aliases=aliases, **more)


def _flag(name: str, *aliases: str, **more: Any) -> Variable:
    return choice(name, 1, "no yes", *aliases, **more)


def _number(name: str, bits: int, highest: str, *aliases: str, **more: Any) -> Variable:
    """A number whose highest value is special."""
    return Variable(name, bits, {(1 << bits) - 1: highest}, aliases=aliases, **more)


def _distance(name: str, highest: str = "", **more: Any) -> Variable:
    """A distance, in the unit that Q_SCALE gives."""
    return Variable(name, 15, {32767: highest} if highest else {}, unit=u.SCALED, **more)


def _speed(name: str, special: Mapping[int, str] | None = None, *aliases: str, **more: Any) -> Variable:
    """A speed in steps of 5 km/h, up to 600 km/h."""
    names = special or {}
    spare = [value for value in range(121, 128) if value not in names]
    return Variable(name, 7, names, spare, aliases=aliases, unit=u.KMH_5, **more)


A_NVMAXREDADH1 = Variable("A_NVMAXREDADH1", 6, _NO_MAXIMUM, unit=u.M_S2_0_05, clause="026 §7.5.0.1")
A_NVMAXREDADH2 = Variable("A_NVMAXREDADH2", 6, _NO_MAXIMUM, unit=u.M_S2_0_05, clause="026 §7.5.0.2")
A_NVMAXREDADH3 = Variable("A_NVMAXREDADH3", 6, _NO_MAXIMUM, unit=u.M_S2_0_05, clause="026 §7.5.0.3")
A_NVP12 = Variable("A_NVP12", 6, unit=u.M_S2_0_05, clause="026 §7.5.0.4")
A_NVP23 = Variable("A_NVP23", 6, unit=u.M_S2_0_05, clause="026 §7.5.0.5")

D_ADHESION = _distance("D_ADHESION", clause="026 §7.5.1.1")
D_AXLELOAD = _distance("D_AXLELOAD", clause="026 §7.5.1.2")
D_CURRENT = _distance("D_CURRENT", clause="026 §7.5.1.2.1")
D_CYCLOC = _distance("D_CYCLOC", "none", neutral=32767, clause="026 §7.5.1.3")
D_DP = _distance("D_DP", clause="026 §7.5.1.4")
D_EMERGENCYSTOP = _distance("D_EMERGENCYSTOP", clause="026 §7.5.1.5")
D_ENDTIMERSTARTLOC = _distance("D_ENDTIMERSTARTLOC", clause="026 §7.5.1.6")
D_GRADIENT = _distance("D_GRADIENT", clause="026 §7.5.1.7")
D_INFILL = _distance("D_INFILL", clause="026 §7.5.1.8")
D_LEVELTR = _distance("D_LEVELTR", "now", clause="026 §7.5.1.9")
D_LINK = _distance("D_LINK", clause="026 §7.5.1.10")
D_LOC = _distance("D_LOC", clause="026 §7.5.1.11")
D_LOOP = _distance("D_LOOP", "unknown", clause="026 §7.5.1.12")
D_LRBG = _distance("D_LRBG", "unknown", clause="026 §7.5.1.13")
D_LX = _distance("D_LX", clause="026 §7.5.1.13.1")
D_MAMODE = _distance("D_MAMODE", clause="026 §7.5.1.14")
D_NVOVTRP = _distance("D_NVOVTRP", clause="026 §7.5.1.15")
D_NVPOTRP = _distance("D_NVPOTRP", clause="026 §7.5.1.16")
D_NVROLL = _distance("D_NVROLL", "infinite", clause="026 §7.5.1.17")
D_NVSTFF = _distance("D_NVSTFF", "infinite", clause="026 §7.5.1.18")
D_OL = _distance("D_OL", clause="026 §7.5.1.19")
D_PBD = _distance("D_PBD", clause="026 §7.5.1.19.1")
D_PBDSR = _distance("D_PBDSR", clause="026 §7.5.1.19.2")
D_POSOFF = _distance("D_POSOFF", clause="026 §7.5.1.20")
D_RBCTR = _distance("D_RBCTR", clause="026 §7.5.1.21")
D_REF = Variable("D_REF", 16, signed=True, unit=u.SCALED, clause="026 §7.5.1.22")
D_REVERSE = _distance("D_REVERSE", "infinite", clause="026 §7.5.1.23")
D_SECTIONTIMERSTOPLOC = _distance("D_SECTIONTIMERSTOPLOC", clause="026 §7.5.1.24")
D_SR = _distance("D_SR", "infinite", clause="026 §7.5.1.25")
D_STARTOL = _distance("D_STARTOL", clause="026 §7.5.1.26")
D_STARTREVERSE = _distance("D_STARTREVERSE", clause="026 §7.5.1.27")
D_STATIC = _distance("D_STATIC", clause="026 §7.5.1.28")
D_SUITABILITY = _distance("D_SUITABILITY", clause="026 §7.5.1.29")
D_TAFDISPLAY = _distance("D_TAFDISPLAY", clause="026 §7.5.1.30")
D_TEXTDISPLAY = _distance("D_TEXTDISPLAY", "unlimited", neutral=32767, clause="026 §7.5.1.31")
D_TRACKINIT = _distance("D_TRACKINIT", clause="026 §7.5.1.32")
D_TRACKCOND = _distance("D_TRACKCOND", clause="026 §7.5.1.33")
D_TRACTION = _distance("D_TRACTION", clause="026 §7.5.1.34")
D_TSR = _distance("D_TSR", clause="026 §7.5.1.35")
D_VALIDNV = _distance("D_VALIDNV", "now", clause="026 §7.5.1.36")

G_A = _number("G_A", 8, "end", unit=u.PERMILLE, clause="026 §7.5.1.37")
G_PBDSR = Variable("G_PBDSR", 8, unit=u.PERMILLE, clause="026 §7.5.1.37.1")
G_TSR = Variable("G_TSR", 8, unit=u.PERMILLE, clause="026 §7.5.1.38")

L_ACKLEVELTR = _distance("L_ACKLEVELTR", clause="026 §7.5.1.39")
L_ACKMAMODE = _distance("L_ACKMAMODE", clause="026 §7.5.1.40")
L_ADHESION = _distance("L_ADHESION", clause="026 §7.5.1.41")
L_AXLELOAD = _distance("L_AXLELOAD", clause="026 §7.5.1.42")
L_DOUBTOVER = _distance("L_DOUBTOVER", "unknown", clause="026 §7.5.1.43")
L_DOUBTUNDER = _distance("L_DOUBTUNDER", "unknown", clause="026 §7.5.1.44")
L_ENDSECTION = _distance("L_ENDSECTION", clause="026 §7.5.1.45")
L_LOOP = _distance("L_LOOP", "unknown", clause="026 §7.5.1.46")
L_LX = _distance("L_LX", clause="026 §7.5.1.46.1")
L_MAMODE = _distance("L_MAMODE", "infinite", clause="026 §7.5.1.47")
L_MESSAGE = Variable("L_MESSAGE", 10, clause="026 §7.5.1.48")  # bytes
L_NVKRINT = Variable("L_NVKRINT", 5, unit=u.Unit("m", table=_LENGTH_STEPS), clause="026 §7.5.1.48.1")
L_PACKET = Variable("L_PACKET", 13, clause="026 §7.5.1.49")  # bits
L_PBDSR = _distance("L_PBDSR", clause="026 §7.5.1.49.1")
L_REVERSEAREA = _distance("L_REVERSEAREA", clause="026 §7.5.1.50")
L_SECTION = _distance("L_SECTION", clause="026 §7.5.1.51")
L_STOPLX = _distance("L_STOPLX", clause="026 §7.5.1.51.1")
L_TAFDISPLAY = _distance("L_TAFDISPLAY", clause="026 §7.5.1.52")
L_TEXT = Variable("L_TEXT", 8, clause="026 §7.5.1.53")  # characters
L_TEXTDISPLAY = _distance("L_TEXTDISPLAY", "unlimited", neutral=32767, clause="026 §7.5.1.54")
L_TRACKCOND = _distance("L_TRACKCOND", clause="026 §7.5.1.55")
L_TRAIN = Variable("L_TRAIN", 12, unit=u.M, clause="026 §7.5.1.56")
L_TRAININT = Variable("L_TRAININT", 15, unit=u.M, clause="026 §7.5.1.57")
L_TSR = _distance("L_TSR", clause="026 §7.5.1.58")

M_ACK = _flag("M_ACK", neutral=0, clause="026 §7.5.1.59")
M_ADHESION = choice("M_ADHESION", 1, "slippery non_slippery", clause="026 §7.5.1.60")
M_AIRTIGHT = choice("M_AIRTIGHT", 2, "not_fitted fitted", clause="026 §7.5.1.61")
M_AXLELOADCAT = choice(
    "M_AXLELOADCAT", 7, "A HS17 B1 B2 C2 C3 C4 D2 D3 D4 D4XL E4 E5", clause="026 §7.5.1.62"
)
M_CURRENT = Variable(
    "M_CURRENT", 10, {1023: "unlimited"}, [range(1001, 1023)], unit=u.Unit("A", 10), clause="026 §7.5.1.62.1"
)
M_DUP = choice("M_DUP", 2, "none next previous", clause="026 §7.5.1.63")
M_ERROR = Variable("M_ERROR", 8, _ERRORS, clause="026 §7.5.1.64").at_most(8)
M_LEVEL = Variable("M_LEVEL", 3, _LEVELS, clause="026 §7.5.1.65").at_most(4)
M_LEVELTEXTDISPLAY = Variable(
    "M_LEVELTEXTDISPLAY", 3, {**_LEVELS, 5: "unlimited"}, neutral=5, clause="026 §7.5.1.66"
).at_most(5)
M_LEVELTR = Variable("M_LEVELTR", 3, _LEVELS, clause="026 §7.5.1.67").at_most(4)
M_LINEGAUGE = Variable(  # bits
    "M_LINEGAUGE", 8, {1: "G1", 2: "GA", 4: "GB", 8: "GC"}, [0], clause="026 §7.5.1.67.1"
).at_most(15)
M_LOADINGGAUGE = choice("M_LOADINGGAUGE", 8, "none G1 GA GB GC", clause="026 §7.5.1.68")
M_LOC = choice("M_LOC", 3, "now every_group no_group", clause="026 §7.5.1.69")
M_MAMODE = choice("M_MAMODE", 2, "OS SH LS", clause="026 §7.5.1.70")
M_MCOUNT = Variable("M_MCOUNT", 8, {254: "fits_none", 255: "fits_all"}, clause="026 §7.5.1.71")
M_MODE = Variable("M_MODE", 4, _MODES, clause="026 §7.5.1.72")
M_MODETEXTDISPLAY = Variable(
    "M_MODETEXTDISPLAY",
    4,
    {**_TEXT_MODES, 15: "unlimited"},
    _MODES_WITHOUT_TEXT,
    neutral=15,
    clause="026 §7.5.1.73",
)
M_NVAVADH = Variable("M_NVAVADH", 5, unit=u.PERCENT_5, clause="026 §7.5.1.73.1").at_most(20)
M_NVCONTACT = choice("M_NVCONTACT", 2, _REACTIONS, clause="026 §7.5.1.74")
M_NVDERUN = _flag("M_NVDERUN", clause="026 §7.5.1.75")
M_NVEBCL = Variable("M_NVEBCL", 4, unit=_CONFIDENCE, clause="026 §7.5.1.75.1").at_most(9)
M_NVKRINT = Variable("M_NVKRINT", 5, unit=u.PERCENT_5, clause="026 §7.5.1.75.2")
M_NVKTINT = Variable("M_NVKTINT", 5, unit=u.PERCENT_5, clause="026 §7.5.1.75.3")
M_NVKVINT = Variable("M_NVKVINT", 7, unit=u.Unit("%", 2), clause="026 §7.5.1.75.4")
M_PLATFORM = Variable("M_PLATFORM", 4, clause="026 §7.5.1.75.5").at_most(13)  # a height from a list
M_POSITION = Variable(
    "M_POSITION", 24, {2**24 - 1: "end"}, [range(10_000_000, 2**24 - 1)], unit=u.M, clause="026 §7.5.1.76"
)
M_TRACKCOND = Variable("M_TRACKCOND", 4, _TRACK_CONDITIONS, clause="026 §7.5.1.77").at_most(10)
M_VOLTAGE = choice("M_VOLTAGE", 4, "none ac_25kv ac_15kv dc_3kv dc_1500v dc_750v", clause="026 §7.5.1.78")
M_VERSION = Variable(
    "M_VERSION", 7, spare=[range(0b001_0010, 0b010_0000)], clause="026 §7.5.1.79"
)  # X in 3 bits, Y in 4

N_AXLE = _number("N_AXLE", 10, "unknown", clause="026 §7.5.1.79.1")
N_ITER = Variable("N_ITER", 5, clause="026 §7.5.1.80")
N_PIG = Variable("N_PIG", 3, clause="026 §7.5.1.81")  # from 0
N_TOTAL = Variable("N_TOTAL", 3, clause="026 §7.5.1.82")  # one less than there are balises

NC_CDDIFF = Variable("NC_CDDIFF", 4, unit=_CANT_DEFICIENCY, clause="026 §7.5.1.82.1").at_most(10)
NC_CDTRAIN = Variable("NC_CDTRAIN", 4, unit=_CANT_DEFICIENCY, clause="026 §7.5.1.82.2").at_most(10)
NC_DIFF = choice("NC_DIFF", 4, "freight_p freight_g passenger", clause="026 §7.5.1.83")
NC_TRAIN = Variable(  # a bit for each NC_DIFF
    "NC_TRAIN", 15, {0: "none", 1: "freight_p", 2: "freight_g", 4: "passenger"}, clause="026 §7.5.1.84"
).at_most(7)

NID_BG = _number("NID_BG", 14, "unknown", clause="026 §7.5.1.85")
NID_C = Variable("NID_C", 10, clause="026 §7.5.1.86")
NID_CTRACTION = Variable("NID_CTRACTION", 10, clause="026 §7.5.1.86.1")
NID_EM = Variable("NID_EM", 4, clause="026 §7.5.1.87")
NID_ENGINE = Variable("NID_ENGINE", 24, clause="026 §7.5.1.88")
NID_LOOP = Variable("NID_LOOP", 14, clause="026 §7.5.1.89")
NID_LRBG = _number("NID_LRBG", 24, "unknown", clause="026 §7.5.1.90")  # NID_C, then NID_BG
NID_LTRBG = Variable("NID_LTRBG", 24, clause="026 §7.5.1.90.1")
NID_LX = Variable("NID_LX", 8, clause="026 §7.5.1.90.2")
NID_MESSAGE = Variable("NID_MESSAGE", 8, clause="026 §7.5.1.91")
NID_MN = Variable("NID_MN", 24, spare=[NotDigits(6)], form="digits", clause="026 §7.5.1.91.1")
NID_OPERATIONAL = Variable(
    "NID_OPERATIONAL", 32, spare=[NotDigits(8), 2**32 - 1], form="digits", clause="026 §7.5.1.92"
)
# NID_PACKET (§7.5.1.93) is in ertms.codec.
NID_PRVLRBG = _number("NID_PRVLRBG", 24, "unknown", clause="026 §7.5.1.94")
NID_RADIO = Variable(
    "NID_RADIO", 64, {2**64 - 1: "short_number"}, [NotDigits(16)], form="digits", clause="026 §7.5.1.95"
)
NID_RBC = _number("NID_RBC", 14, "last_known", clause="026 §7.5.1.96")
NID_RIU = Variable("NID_RIU", 14, clause="026 §7.5.1.97")
NID_NTC = Variable("NID_NTC", 8, aliases=["NID_STM"], clause="026 §7.5.1.98")
NID_TEXTMESSAGE = Variable("NID_TEXTMESSAGE", 8, clause="026 §7.5.1.98.1")
NID_TSR = _number("NID_TSR", 8, "non_revocable", clause="026 §7.5.1.99")
NID_VBCMK = Variable("NID_VBCMK", 6, clause="026 §7.5.1.99.1")
NID_XUSER = Variable("NID_XUSER", 9, clause="026 §7.5.1.100")

Q_ASPECT = choice("Q_ASPECT", 1, "stop go", clause="026 §7.5.1.101")
Q_CONFTEXTDISPLAY = choice("Q_CONFTEXTDISPLAY", 1, "ends_display also_needed", clause="026 §7.5.1.101.1")
Q_DANGERPOINT = _flag("Q_DANGERPOINT", neutral=0, clause="026 §7.5.1.102")
Q_DIFF = choice("Q_DIFF", 2, "cant_deficiency replacing not_replacing", clause="026 §7.5.1.102.1")
Q_DIR = choice("Q_DIR", 2, "reverse nominal both", clause="026 §7.5.1.103")
Q_DIRLRBG = choice("Q_DIRLRBG", 2, _DIRECTIONS, clause="026 §7.5.1.104")
Q_DIRTRAIN = choice("Q_DIRTRAIN", 2, _DIRECTIONS, clause="026 §7.5.1.105")
Q_DLRBG = choice("Q_DLRBG", 2, _DIRECTIONS, clause="026 §7.5.1.106")
Q_EMERGENCYSTOP = choice(
    "Q_EMERGENCYSTOP", 2, "shortened not_shortened unconditional rejected", clause="026 §7.5.1.107"
)
Q_ENDTIMER = _flag("Q_ENDTIMER", neutral=0, clause="026 §7.5.1.108")
Q_FRONT = choice("Q_FRONT", 1, "train_length_delay no_delay", clause="026 §7.5.1.109")
Q_GDIR = choice("Q_GDIR", 1, "downhill uphill", clause="026 §7.5.1.110")
Q_INFILL = choice("Q_INFILL", 1, "enter exit", clause="026 §7.5.1.111")
Q_LENGTH = choice("Q_LENGTH", 2, "none confirmed_by_device confirmed_by_driver lost", clause="026 §7.5.1.112")
Q_LGTLOC = choice("Q_LGTLOC", 1, "min_safe_rear max_safe_front", clause="026 §7.5.1.113")
Q_LINK = choice("Q_LINK", 1, "unlinked linked", clause="026 §7.5.1.114")
Q_LOCACC = Variable("Q_LOCACC", 6, unit=u.M, clause="026 §7.5.1.115")
Q_LINKORIENTATION = choice("Q_LINKORIENTATION", 1, "reverse nominal", clause="026 §7.5.1.116")
Q_LINKREACTION = choice("Q_LINKREACTION", 2, _REACTIONS, clause="026 §7.5.1.117")
Q_LOOPDIR = choice("Q_LOOPDIR", 1, "opposite same", clause="026 §7.5.1.118")
Q_LSSMA = choice("Q_LSSMA", 1, "off on", clause="026 §7.5.1.118.0")
Q_LXSTATUS = choice("Q_LXSTATUS", 1, "protected not_protected", clause="026 §7.5.1.118.1")
Q_MAMODE = choice("Q_MAMODE", 1, "svl_from_ma svl_at_start", clause="026 §7.5.1.118.2")
Q_MARQSTREASON = Variable(  # bits
    "Q_MARQSTREASON",
    5,
    {1: "start", 2: "perturbation", 4: "timer", 8: "track_deleted", 16: "track_ahead_free"},
    clause="026 §7.5.1.118.3",
)
Q_MEDIA = choice("Q_MEDIA", 1, "balise loop", clause="026 §7.5.1.119")
Q_MPOSITION = choice("Q_MPOSITION", 1, "opposite same", clause="026 §7.5.1.120")
Q_NEWCOUNTRY = _flag("Q_NEWCOUNTRY", neutral=0, clause="026 §7.5.1.121")
Q_NVDRIVER_ADHES = _flag("Q_NVDRIVER_ADHES", clause="026 §7.5.1.122")
Q_NVEMRRLS = choice("Q_NVEMRRLS", 1, "at_standstill at_permitted_speed", clause="026 §7.5.1.123")
Q_NVGUIPERM = _flag("Q_NVGUIPERM", clause="026 §7.5.1.123.1")
Q_NVINHSMICPERM = _flag("Q_NVINHSMICPERM", clause="026 §7.5.1.123.2")
Q_NVKINT = _flag("Q_NVKINT", neutral=0, clause="026 §7.5.1.123.3")
Q_NVKVINTSET = choice("Q_NVKVINTSET", 2, "freight passenger", clause="026 §7.5.1.123.4")
Q_NVLOCACC = Variable("Q_NVLOCACC", 6, unit=u.M, clause="026 §7.5.1.123.5")
Q_NVSBFBPERM = _flag("Q_NVSBFBPERM", clause="026 §7.5.1.123.6")
Q_NVSBTSMPERM = _flag("Q_NVSBTSMPERM", "Q_NVSRBKTRG", clause="026 §7.5.1.124")
Q_ORIENTATION = choice("Q_ORIENTATION", 1, "reverse nominal", clause="026 §7.5.1.125")
Q_OVERLAP = _flag("Q_OVERLAP", neutral=0, clause="026 §7.5.1.126")
Q_PBDSR = choice("Q_PBDSR", 1, "emergency_brake service_brake", clause="026 §7.5.1.126.1")
Q_PLATFORM = choice("Q_PLATFORM", 2, "left right both", clause="026 §7.5.1.126.2")
Q_RBC = choice("Q_RBC", 1, "terminate establish", clause="026 §7.5.1.127")
Q_RIU = choice("Q_RIU", 1, "terminate establish", clause="026 §7.5.1.128")
Q_SCALE = choice("Q_SCALE", 2, "10cm 1m 10m", neutral=1, clause="026 §7.5.1.129")
Q_SECTIONTIMER = _flag("Q_SECTIONTIMER", neutral=0, clause="026 §7.5.1.130")
Q_SLEEPSESSION = choice("Q_SLEEPSESSION", 1, "ignore execute", clause="026 §7.5.1.131")
Q_SRSTOP = choice("Q_SRSTOP", 1, "stop go", clause="026 §7.5.1.132")
Q_SSCODE = _number("Q_SSCODE", 4, "test", clause="026 §7.5.1.133")
Q_STATUS = choice("Q_STATUS", 2, "invalid valid unknown", clause="026 §7.5.1.134")
Q_STOPLX = _flag("Q_STOPLX", neutral=0, clause="026 §7.5.1.134.1")
Q_SUITABILITY = choice("Q_SUITABILITY", 2, "loading_gauge axle_load traction", clause="026 §7.5.1.135")
Q_TEXT = choice("Q_TEXT", 8, "level_crossing_not_protected acknowledgement", clause="026 §7.5.1.136")
Q_TEXTCLASS = choice("Q_TEXTCLASS", 2, "auxiliary important", clause="026 §7.5.1.137")
Q_TEXTCONFIRM = choice(
    "Q_TEXTCONFIRM", 2, "none required service_brake emergency_brake", neutral=0, clause="026 §7.5.1.138"
)
Q_TEXTDISPLAY = choice("Q_TEXTDISPLAY", 1, "one_event all_events", clause="026 §7.5.1.139")
Q_TEXTREPORT = _flag("Q_TEXTREPORT", neutral=0, clause="026 §7.5.1.140")
Q_TRACKINIT = choice("Q_TRACKINIT", 1, "profile initial_state", neutral=0, clause="026 §7.5.1.141")
Q_UPDOWN = choice("Q_UPDOWN", 1, "down up", clause="026 §7.5.1.142")
Q_VBCO = choice("Q_VBCO", 1, "remove set", clause="026 §7.5.1.142.1")

T_CYCLOC = _number("T_CYCLOC", 8, "infinite", unit=u.S, neutral=255, clause="026 §7.5.1.143")
T_CYCRQST = _number("T_CYCRQST", 8, "none", unit=u.S, neutral=255, clause="026 §7.5.1.144")
T_LSSMA = Variable("T_LSSMA", 8, unit=u.S, clause="026 §7.5.1.144.1")
T_ENDTIMER = _number("T_ENDTIMER", 10, "infinite", unit=u.S, clause="026 §7.5.1.145")
T_EMA = _number("T_EMA", 10, "infinite", "T_LOA", unit=u.S, neutral=1023, clause="026 §7.5.1.146")
T_MAR = _number("T_MAR", 8, "none", unit=u.S, neutral=255, clause="026 §7.5.1.147")
T_NVCONTACT = _number("T_NVCONTACT", 8, "infinite", unit=u.S, clause="026 §7.5.1.148")
T_NVOVTRP = Variable("T_NVOVTRP", 8, unit=u.S, clause="026 §7.5.1.149")
T_OL = _number("T_OL", 10, "infinite", unit=u.S, neutral=1023, clause="026 §7.5.1.150")
T_SECTIONTIMER = _number("T_SECTIONTIMER", 10, "infinite", unit=u.S, clause="026 §7.5.1.151")
T_TEXTDISPLAY = _number("T_TEXTDISPLAY", 10, "unlimited", unit=u.S, neutral=1023, clause="026 §7.5.1.152")
T_TIMEOUTRQST = _number("T_TIMEOUTRQST", 10, "none", unit=u.S, neutral=1023, clause="026 §7.5.1.153")
T_TRAIN = _number("T_TRAIN", 32, "unknown", unit=u.S_0_01, clause="026 §7.5.1.154")
T_VBC = Variable("T_VBC", 8, unit=u.Unit("days"), clause="026 §7.5.1.154.1")

V_AXLELOAD = _speed("V_AXLELOAD", clause="026 §7.5.1.155")
V_DIFF = _speed("V_DIFF", clause="026 §7.5.1.156")
V_EMA = _speed("V_EMA", None, "V_LOA", neutral=0, clause="026 §7.5.1.157")
V_LX = _speed("V_LX", clause="026 §7.5.1.157.1")
V_MAIN = _speed("V_MAIN", {0: "trip"}, clause="026 §7.5.1.158")
V_MAMODE = _speed("V_MAMODE", {127: "national"}, clause="026 §7.5.1.159")
V_MAXTRAIN = _speed("V_MAXTRAIN", clause="026 §7.5.1.160")
V_NVALLOWOVTRP = _speed("V_NVALLOWOVTRP", clause="026 §7.5.1.161")
V_NVKVINT = _speed("V_NVKVINT", clause="026 §7.5.1.161.1")
V_NVLIMSUPERV = _speed("V_NVLIMSUPERV", clause="026 §7.5.1.161.2")
V_NVONSIGHT = _speed("V_NVONSIGHT", clause="026 §7.5.1.162")
V_NVSUPOVTRP = _speed("V_NVSUPOVTRP", clause="026 §7.5.1.163")
V_NVREL = _speed("V_NVREL", clause="026 §7.5.1.164")
V_NVSHUNT = _speed("V_NVSHUNT", clause="026 §7.5.1.165")
V_NVSTFF = _speed("V_NVSTFF", clause="026 §7.5.1.166")
V_NVUNFIT = _speed("V_NVUNFIT", clause="026 §7.5.1.167")
V_RELEASEDP = _speed("V_RELEASEDP", _RELEASE_SPEEDS, clause="026 §7.5.1.168")
V_RELEASEOL = _speed("V_RELEASEOL", _RELEASE_SPEEDS, clause="026 §7.5.1.169")
V_REVERSE = _speed("V_REVERSE", clause="026 §7.5.1.170")
V_STATIC = _speed("V_STATIC", {127: "end"}, clause="026 §7.5.1.171")
V_TRAIN = _speed("V_TRAIN", clause="026 §7.5.1.172")
V_TSR = _speed("V_TSR", clause="026 §7.5.1.173")

X_TEXT = Variable("X_TEXT", 8, clause="026 §7.5.1.174")  # ISO 8859-1


def m_version_named(version: str) -> int:
    """The M_VERSION of a system version X.Y, 026 §7.5.1.79. Raises ValueError."""
    x, _, y = version.partition(".")
    if not (x.isdecimal() and y.isdecimal() and int(x) < 8 and int(y) < 16):
        raise ValueError(f"the system version is {version}, not X.Y such as 1.1 or 2.1")
    return int(x) << 4 | int(y)
