"""The variables that version X = 1 adds or defines otherwise, 026 §6.5.1.5."""

from dataclasses import replace

from ertms.airgap import variables as v
from ertms.airgap.digits import NotDigits
from ertms.airgap.variables import choice
from ertms.codec import Variable
from ertms.codec import units as u
from ertms.modes import Mode

_TRACK_CONDITIONS = {
    0: "tunnel",
    1: "bridge",
    2: "non_stopping",
    3: "lower_pantograph",
    4: "radio_hole",
    5: "air_tightness",
    6: "no_regenerative_brake",
    7: "no_eddy_current_service",
    8: "no_magnetic_shoe_brake",
    9: "open_main_switch",
}
_ERRORS = {
    0: "linking",
    1: "linked_group",
    2: "unlinked_group",
    3: "radio_consistency",
    4: "radio_sequence",
    5: "radio_connection",
    6: "not_safety_critical",
    7: "safety_critical",
}
_CATEGORIES = {
    0: "cant_275mm",
    1: "cant_80mm",
    2: "cant_100mm",
    3: "cant_130mm",
    4: "cant_150mm",
    5: "cant_165mm",
    6: "cant_180mm",
    7: "cant_225mm",
    8: "cant_300mm",
    9: "freight_p",
    10: "freight_g",
    11: "passenger",
    12: "cant_245mm",
    13: "cant_210mm",
}


def _without(variable: Variable, value: int) -> Variable:
    names = {each: name for each, name in variable.names.items() if each != value}
    return replace(variable, names=names, spare=(*variable.spare, value))


M_AXLELOAD = Variable(
    "M_AXLELOAD",
    7,
    {126: "above_40t"},
    [range(81, 126), 127],
    unit=u.Unit("t", 0.5),
    clause="026 §6.5.1.5.27",
)
M_TRACKCONDBC = replace(v.M_TRACKCOND, name="M_TRACKCONDBC", key="")  # §6.5.1.5.32
M_TRACTION = Variable("M_TRACTION", 8, {0: "none"}, clause="026 §6.5.1.5.33")
Q_NVSRBKTRG = choice("Q_NVSRBKTRG", 1, "no yes", v.Q_NVSBTSMPERM.name, clause="026 §6.5.1.5.4")
Q_SUITABILITY_IN_PACKET_70 = _without(v.Q_SUITABILITY, 0)  # §6.5.1.7.6
Q_TRACKDEL = choice("Q_TRACKDEL", 1, "no yes", clause="026 §6.5.1.5.35.1")

REDEFINED = (
    Variable("D_VALIDNV", 15, unit=u.SCALED, clause="026 §6.5.1.5.26"),
    Variable("M_ERROR", 8, _ERRORS, clause="026 §6.5.1.5.27.1").at_most(7),
    Variable("M_LOADINGGAUGE", 8, {0: "none"}, clause="026 §6.5.1.5.27.2"),
    choice("M_MAMODE", 2, "OS SH", clause="026 §6.5.1.5.28"),
    _without(v.M_MODE, Mode.PS),  # §6.5.1.5.28.1: in level NTC, 12 means SN
    _without(v.M_MODETEXTDISPLAY, Mode.LS),  # §6.5.1.5.29
    Variable("M_POSITION", 20, {2**20 - 1: "end"}, unit=u.M, clause="026 §6.5.1.5.30"),
    Variable("M_TRACKCOND", 4, _TRACK_CONDITIONS, clause="026 §6.5.1.5.31").at_most(9),
    Variable("NC_DIFF", 4, _CATEGORIES, clause="026 §6.5.1.5.34").at_most(13),
    Variable("NC_TRAIN", 15, {0: "none"}, clause="026 §6.5.1.5.34.1").at_most(
        2**14 - 1
    ),  # a bit for each NC_DIFF
    Variable(
        "NID_OPERATIONAL",
        32,
        {2**32 - 1: "unknown"},
        [NotDigits(8, left_adjusted=False)],
        form="digits",
        clause="026 §6.5.1.5.34.2",
    ),
    choice("Q_EMERGENCYSTOP", 2, "accepted rejected unconditional", clause="026 §6.5.1.5.34.3"),
    choice("Q_TEXTCONFIRM", 2, "none required service_brake", neutral=0, clause="026 §6.5.1.5.35"),
)
