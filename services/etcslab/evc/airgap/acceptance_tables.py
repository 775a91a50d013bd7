"""What is accepted in which level (026 §4.8.3.1) and in which mode (026 §4.8.4).

A is accepted and R rejected. The numbers are those of each table's exceptions.
"""

from collections.abc import Sequence
from typing import NamedTuple, TypeVar

from ertms.modes import Level, Mode
from etcslab.evc.values.kinds import Kind


class Cell(NamedTuple):
    accepted: bool
    exceptions: tuple[int, ...]


_Column = TypeVar("_Column")
_MODES = [
    Mode[name]
    for name in ("SB", "PS", "SH", "FS", "LS", "SR", "OS", "SL", "NL", "UN", "TR", "PT", "SN", "RV")
]


def _row(columns: Sequence[_Column], text: str) -> dict[_Column, Cell]:
    cells = [
        Cell(word[0] == "A", tuple(int(number) for number in word[1:].split(",") if number))
        for word in text.split() or "R" * len(columns)
    ]
    return dict(zip(columns, cells, strict=True))


def level_row(text: str) -> dict[Level, Cell]:
    return _row(list(Level), text)


def mode_row(text: str) -> dict[Mode, Cell]:
    return _row(_MODES, text)


# fmt: off
_BY_LEVEL = {
    #                                 Not from the RBC                 From the RBC
    #                                  0    NTC  1    2    3           0  NTC 1  2      3
    Kind.NATIONAL_VALUES:            ("A    A    A    A    A",        "R2 R2  R2 A      A"),
    Kind.LINKING:                    ("R1   R1   A    R1   R1",       "R2 R2  R2 A3     A3"),
    Kind.SIGNALLING_SPEED:           ("R1   R1   A    R1   R1",       ""),
    Kind.AUTHORITY:                  ("R1   R1   A4   R1   R1",       "R2 R2  R2 A3,4,5 A3,4,5"),
    Kind.REPOSITIONING:              ("R    R    A    R    R",        ""),
    Kind.GRADIENT:                   ("R1   R1   A    R1   R1",       "R2 R2  R2 A3     A3"),
    Kind.STATIC_SPEED:               ("R1   R1   A    R1   R1",       "R2 R2  R2 A3     A3"),
    Kind.AXLE_LOAD_SPEED:            ("R1   R1   A    R1   R1",       "R2 R2  R2 A3     A3"),
    Kind.LEVEL_ORDER:                ("A    A    A    A    A",        "A  A   A  A      A"),
    Kind.CONDITIONAL_LEVEL_ORDER:    ("A11  A11  A11  A11  A11",      ""),
    Kind.SESSION_MANAGEMENT:         ("A    A    A    A14  A14",      "A  A   A  A      A"),
    Kind.MA_REQUEST_PARAMETERS:      ("",                             "A  A   A  A      A"),
    Kind.REPORT_PARAMETERS:          ("",                             "A  A   A  A      A"),
    Kind.SR_AUTHORISATION:           ("",                             "R  R   R  A3     A3"),
    Kind.STOP_IF_IN_SR:              ("R    R    A    A    A",        ""),
    Kind.SR_DISTANCE_FROM_LOOP:      ("R    R    A    R    R",        ""),
    Kind.TSR:                        ("A    R1,2 A    A8   A8",       "R2 R2  R2 A3     A3"),
    Kind.TSR_REVOCATION:             ("A    R1,2 A    A    A",        "R2 R2  R2 A3     A3"),
    Kind.TSR_INHIBITION:             ("",                             "R2 R2  R2 A      A"),
    Kind.TSR_GRADIENT:               ("A    R1,2 A    A    A",        ""),
    Kind.ROUTE_SUITABILITY:          ("R1   R1   A    R1   R1",       "R2 R2  R2 A3     A3"),
    Kind.ADHESION:                   ("R1   R1   A    R    R",        "R2 R2  R2 A      A"),
    # 026 §3.12.3.5.3 applies exception 12 to a text from a balise too.
    Kind.TEXT:                       ("A12  R1,2 A12  A12  A12",      "R2 R2  R2 A12    A12"),
    Kind.GEOGRAPHICAL_POSITION:      ("A    R1,2 A    A    A",        "R2 R2  R2 A      A"),
    Kind.DANGER_FOR_SH:              ("A13  A13  A    A    A",        ""),
    Kind.STOP_SH_ON_OPENING:         ("A    A    A    A    A",        ""),
    Kind.LOOP_MARKER:                ("A    A    A    A    A",        ""),
    Kind.CO_ORDINATE_SYSTEM:         ("",                             "A10 A10 A10 A10  A10"),
    Kind.INFILL_REFERENCE:           ("R    R    A    R1   R1",       ""),
    Kind.BIG_METAL_MASSES:           ("A    A    A    A    A",        ""),
    Kind.LOCATION_IDENTITY:          ("A    A    A    A    A",        ""),
    Kind.TRIP_EXIT_RECOGNITION:      ("",                             "R  R   R  A      A"),
    Kind.TRAIN_DATA_ACKNOWLEDGEMENT: ("",                             "A  A   A  A      A"),
    Kind.SHORTENING_REQUEST:         ("",                             "R  R   R  A3,4,5 A3,4,5"),
    Kind.UNCONDITIONAL_STOP:         ("",                             "R2 R2  R2 A      A"),
    Kind.CONDITIONAL_STOP:           ("",                             "R2 R2  R2 A      A"),
    Kind.STOP_REVOCATION:            ("",                             "R  R   R  A      A"),
    Kind.SH_REFUSED:                 ("",                             "R  R   R  A3     A3"),
    Kind.SH_AUTHORISED:              ("",                             "R  R   R  A3     A3"),
    Kind.VERSION_ORDER:              ("A    A    A    A    A",        ""),
    Kind.RUNNING_NUMBER:             ("",                             "R  R   R  A      A"),
    Kind.TRAIN_REJECTED:             ("",                             "R  R   R  A      A"),
    Kind.TRAIN_ACCEPTED:             ("",                             "R  R   R  A      A"),
    Kind.POSITION_CONFIRMED:         ("",                             "R  R   R  A      A"),
    Kind.REVERSING_AREA:             ("R1   R1   A    R1   R1",       "R2 R2  R2 A3     A3"),
    Kind.REVERSING_SUPERVISION:      ("R1   R1   A    R1   R1",       "R2 R2  R2 A3     A3"),
    Kind.DEFAULT_INFORMATION:        ("A    A    A    A    A",        ""),
    Kind.TRACK_FREE_TO_BORDER:       ("A9   A9   A9   R    R",        ""),
    Kind.BRAKING_DISTANCE:           ("R1   R1   A    R1   R1",       "R2 R2  R2 A3     A3"),
    Kind.LEVEL_CROSSING:             ("R1,2 R1,2 A    A    A",        "R2 R2  R2 A3     A3"),
    Kind.OUTSIDE_DATA:               ("A    A    A    A    A",        "A  A   A  A      A"),
    Kind.BALISE_COVER:               ("A    A    A    A    A",        ""),
    Kind.TRACK_CONDITIONS:           ("R1   R1   A    R1   R1",       "R2 R2  R2 A3     A3"),
    Kind.HORN_AND_STOPPING:          ("R1   R1   A    R1   R1",       "R2 R2  R2 A3     A3"),
    Kind.TRACTION_CHANGE:            ("R1   R1   A    R1   R1",       "R2 R2  R2 A3     A3"),
    Kind.CURRENT_CHANGE:             ("R1   R1   A    R1   R1",       "R2 R2  R2 A3     A3"),
    Kind.PLATFORMS:                  ("R1   R1   A    R1   R1",       "R2 R2  R2 A3     A3"),
    Kind.TRACK_AHEAD_FREE:           ("",                             "R  R   R  A3     A3"),
    Kind.LS_MARKER:                  ("A    A    A    A    A",        ""),
    Kind.LSSMA_ON:                   ("R1   R1   A    R1   R1",       "R2 R2  R2 A3,5   A3,5"),
    Kind.LSSMA_OFF:                  ("R    R    A    R    R",        "R  R   R  A      A"),
    Kind.RADIO_INFILL_AREA:          ("R    R    A    R1   R1",       ""),
    Kind.RIU_SESSION:                ("R    R    A    R    R",        ""),
    Kind.RBC_TRANSITION:             ("R    R    R    A    A",        "R  R   R  A3     A3"),
    Kind.NETWORK_REGISTRATION:       ("A    A    A    A    A",        "A  A   A  A      A"),
}

_BY_MODE = {
    #                                 SB   PS SH FS LS SR OS SL NL UN TR PT   SN RV
    Kind.NATIONAL_VALUES:            "A2   A  A  A  A  A  A  A  A  A  A  A1   A  A",
    Kind.LINKING:                    "A2,4 R  R  A  A  A  A  R  A  A  R  A1   A  R",
    Kind.SIGNALLING_SPEED:           "A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  R",
    Kind.AUTHORITY:                  "A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  R",
    Kind.REPOSITIONING:              "R    R  R  A  A  R  A  R  R  R  R  R    R  R",
    Kind.GRADIENT:                   "A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  R",
    Kind.STATIC_SPEED:               "A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  R",
    Kind.AXLE_LOAD_SPEED:            "A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  R",
    Kind.LEVEL_ORDER:                "A2   A7 A7 A  A  A  A  A  A  A  A  A1,5 A  R",
    Kind.CONDITIONAL_LEVEL_ORDER:    "A2   A7 A7 A  A  A  A  A  A  A  A  A1,5 A  R",
    Kind.SESSION_MANAGEMENT:         "A    A  A  A  A  A  A  A  A  A  A  A1   A  A",
    Kind.MA_REQUEST_PARAMETERS:      "A2   R  R  A  A  A  A  R  R  A  R  A1   A  R",
    Kind.REPORT_PARAMETERS:          "A2   R  R  A  A  A  A  R  A  A  R  A1   A  A",
    Kind.SR_AUTHORISATION:           "A2,4 R  R  R  R  A  R  R  R  R  R  A1   R  R",
    Kind.STOP_IF_IN_SR:              "R    R  R  R  R  A  R  R  R  R  R  R    R  R",
    Kind.SR_DISTANCE_FROM_LOOP:      "R    R  R  R  R  A6 R  R  R  R  R  R    R  R",
    Kind.TSR:                        "A2,4 R  R  A  A  A  A  R  R  A  A  A1   A  R",
    Kind.TSR_REVOCATION:             "A2,4 R  R  A  A  A  A  R  R  A  A  A1   A  R",
    Kind.TSR_INHIBITION:             "A2   R  R  A  A  A  A  R  R  A  A  A1   A  R",
    Kind.TSR_GRADIENT:               "A2,4 R  R  A  A  A  A  R  R  A  A  A1   A  R",
    Kind.ROUTE_SUITABILITY:          "A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  R",
    Kind.ADHESION:                   "A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  R",
    Kind.TEXT:                       "A2   R  R  A  A  A  A  R  R  A  A  A1   A  A",
    Kind.GEOGRAPHICAL_POSITION:      "A2   R  R  A  A  A  A  R  A  A  A  A1   A  R",
    Kind.DANGER_FOR_SH:              "R    R  A  R  R  R  R  R  R  R  R  R    R  R",
    Kind.STOP_SH_ON_OPENING:         "R    A  R  R  R  R  R  R  R  R  R  R    R  R",
    Kind.LOOP_MARKER:                "R    R  A  A  A  A  A  A  A  A  A  R    A  A",
    Kind.CO_ORDINATE_SYSTEM:         "A2   R  R  R  R  A  R  R  A  A  R  A1   A  R",
    Kind.INFILL_REFERENCE:           "R    R  R  A  A  R  R  R  R  R  R  R    R  R",
    Kind.BIG_METAL_MASSES:           "A2,4 A  A  A  A  A  A  A  A  A  A  A1   A  R",
    Kind.LOCATION_IDENTITY:          "A2   A  A  A  A  A  A  A  A  A  A  A    A  A",
    Kind.TRIP_EXIT_RECOGNITION:      "R    R  R  R  R  R  R  R  R  R  R  A    R  R",
    Kind.TRAIN_DATA_ACKNOWLEDGEMENT: "A2   R  R  A  A  A  A  R  R  A  A  A    A  A",
    Kind.SHORTENING_REQUEST:         "R    R  R  A  A  R  A  R  R  R  R  R    R  R",
    Kind.UNCONDITIONAL_STOP:         "A2   R  R  A  A  A  A  R  R  A  R  R    A  R",
    Kind.CONDITIONAL_STOP:           "R    R  R  A  A  R  A  R  R  A  R  R    A  R",
    Kind.STOP_REVOCATION:            "R    R  R  A  A  R  A  R  R  R  R  A1   R  R",
    Kind.SH_REFUSED:                 "A2   R  R  A  A  A  A  R  R  R  R  A1   R  R",
    Kind.SH_AUTHORISED:              "A2   R  R  A  A  A  A  R  R  R  R  A1   R  R",
    Kind.VERSION_ORDER:              "A    A  A  A  A  A  A  A  A  A  A  A    A  A",
    Kind.RUNNING_NUMBER:             "A2   R  R  A  A  A  A  R  A  R  A  A    R  A",
    Kind.TRAIN_REJECTED:             "A2   R  R  R  R  R  R  R  R  R  R  R    R  R",
    Kind.TRAIN_ACCEPTED:             "A2   R  R  R  R  R  R  R  R  R  R  R    R  R",
    Kind.POSITION_CONFIRMED:         "A2   R  R  R  R  R  R  R  R  R  R  R    R  R",
    Kind.REVERSING_AREA:             "A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  A",
    Kind.REVERSING_SUPERVISION:      "A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  A",
    Kind.DEFAULT_INFORMATION:        "A2   A  A  A  A  A  A  A  A  A  A  A    A  A",
    Kind.TRACK_FREE_TO_BORDER:       "A2   R  R  A  A  A  A  R  R  A  A  A    A  R",
    Kind.BRAKING_DISTANCE:           "A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  R",
    Kind.LEVEL_CROSSING:             "A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  R",
    Kind.OUTSIDE_DATA:               "A    A  A  A  A  A  A  A  A  A  A  A    A  A",
    Kind.BALISE_COVER:               "A    A  A  A  A  A  A  A  A  A  A  A    A  A",
    Kind.TRACK_CONDITIONS:           "A2,4 R  R  A  A  A  A  R  A  A  A  A1   A  R",
    Kind.HORN_AND_STOPPING:          "A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  R",
    Kind.TRACTION_CHANGE:            "A2,4 R  R  A  A  A  A  R  A  A  A  A1   A  R",
    Kind.CURRENT_CHANGE:             "A2,4 R  R  A  A  A  A  R  A  A  A  A1   A  R",
    Kind.PLATFORMS:                  "A2,4 R  R  A  A  A  A  R  A  A  A  A1   A  R",
    Kind.TRACK_AHEAD_FREE:           "A2   R  R  R  A  A  A  R  R  R  R  A1   R  R",
    Kind.LS_MARKER:                  "A    A  A  A  A  A  A  A  A  A  A  A    A  A",
    Kind.LSSMA_ON:                   "R    R  R  A9 A  A9 A9 R  R  A9 R  R    A9 R",
    Kind.LSSMA_OFF:                  "R    R  R  R  A  R  R  R  R  R  R  R    R  R",
    Kind.RADIO_INFILL_AREA:          "R    R  R  A  A  A  A  R  R  R  R  R    R  R",
    Kind.RIU_SESSION:                "R    R  R  A  A  A  A  R  R  R  R  R    R  R",
    Kind.RBC_TRANSITION:             "A2,4 A  A  A  A  A  A  A  A  R  A  A1   R  R",
    Kind.NETWORK_REGISTRATION:       "A2   A  A  A  A  A  A  A  A  A  A  A1   A  A",
}
# fmt: on

NOT_FROM_RBC = {kind: level_row(other) for kind, (other, _) in _BY_LEVEL.items()}
FROM_RBC = {kind: level_row(rbc) for kind, (_, rbc) in _BY_LEVEL.items()}
IN_MODE = {kind: mode_row(text) for kind, text in _BY_MODE.items()}
