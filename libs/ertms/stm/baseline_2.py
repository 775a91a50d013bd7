"""As much of Baseline 2 as the message tables of SUBSET-074-2-11 v1.0.0 show.

They give names and widths, but no special values or limits, so those of 058 v3.2.0 are not assumed. Nor do
they say in which states a packet may be sent: those are the states of Baseline 3.

A decoder in field use has other layouts for four packets. Both are read, and `layouts` converts them.
"""

from dataclasses import replace

from ertms.airgap import variables as srs
from ertms.codec import Item, PacketType, Repeat, Rest, Text, Variable, When
from ertms.stm import control_packets
from ertms.stm import variables as v
from ertms.stm.connections import Connection
from ertms.stm.declaration import (
    PACKET_HEADER,
    POINT_TO_POINT,
    POWERED,
    WORKING,
    Declaration,
    from_stm,
    packet,
    to_stm,
)
from ertms.stm.states import StmState as State

_CLAUSE = "074-2-11 v1.0.0"
_TO_STM = to_stm(Connection.CONTROL)
_FROM_STM = from_stm(Connection.CONTROL)
_DATA_ENTRY = (State.DE, State.CS, State.HS, State.DA)

_M_XATTRIBUTE = Variable("M_XATTRIBUTE", 10)
_CAPTION = Text(Variable("L_CAPTION", 5), v.X_CAPTION, "latin-1")
_VALUE = Text(Variable("L_VALUE", 8), v.X_VALUE, "latin-1")


def _unknown_iterations(key: str, *following: Item) -> list[Item]:
    """An N_ITER that is only ever printed as 0. After any other count, the packet's bits stay unread."""
    count = srs.N_ITER.keyed(key)
    unread = When(count, range(1, count.highest + 1), [Rest("UNKNOWN")])
    return [count, unread, When(count, {0}, following)] if following else [count, unread]


def _borrowed(number: int) -> Declaration:
    """A packet without which no STM connects and reaches CS."""
    packet_type, rule = next(each for each in control_packets.PACKETS if each.packet_type.number == number)
    reason = "no Baseline 2 table shows this packet: its layout is borrowed from Baseline 3"
    return Declaration(packet_type, replace(rule, unconfirmed=reason))


def _decelerations(brake: str) -> Repeat:
    """The deceleration steps of a brake. No source names these variables."""
    steps = [Variable(f"V_{brake}", 10), Variable(f"A_{brake}", 8)]
    return Repeat(f"{brake.lower()}_decelerations", srs.N_ITER, steps)


def _with_layout_in_use(declaration: Declaration) -> Declaration:
    old = declaration.packet_type
    if old.number not in _IN_FIELD_USE:
        return declaration
    layouts = old.layout.items, [*PACKET_HEADER, *_IN_FIELD_USE[old.number]]
    return declaration._replace(packet_type=PacketType(old.number, old.name, old.title, old.clause, *layouts))


_Q_DRIVERINT = Variable("Q_DRIVERINT", 1)
_TRAIN = [
    Variable("NID_OPERATIONAL", 32),
    Variable("NC_TRAIN", 15),
    Variable("L_TRAIN", 12),
    Variable("V_MAXTRAIN", 7),
    Variable("M_LOADINGGAUGE", 8),
    Variable("M_AXLELOAD", 7),
    Variable("M_AIRTIGHT", 2),
]
_SERVICE_BRAKE = [
    Variable("T_BEGIN_SB_EF", 16),
    Variable("T_FULL_SB_EF", 16),
]
_TRACTION = [
    Variable("T_TRACTION_CUT_OFF", 16, aliases=["T_TRQCTION_CUT_OFF"]),
    Variable("A_MAX", 8),
]
_UP_TO_THE_DAY = [
    Variable("NID_DRIVER", 32),
    Variable("NID_ENGINE", 24),
    Variable("M_ADHESION", 1),
    Variable("T_YEAR", 7),
    Variable("T_MONTH", 4),
    Variable("T_DAY", 5),
]
_SECONDS = [
    Variable("T_SECONDS", 6),
    Variable("T_TTS", 5),
]

_IN_FIELD_USE: dict[int, list[Item]] = {
    175: [
        *_TRAIN,
        Repeat("traction_systems", srs.N_ITER, [Variable("M_TRACTION", 8)]),
    ],
    176: [
        *_SERVICE_BRAKE,
        _decelerations("SB"),
        Variable("T_BEGIN_EB_EF", 16),
        Variable("T_FULL_EB_EF", 16),
        _decelerations("EB"),
        *_TRACTION,
    ],
    177: [
        *_UP_TO_THE_DAY,
        Variable("T_HOUR", 5),
        Variable("T_MINUTES", 6),
        *_SECONDS,
    ],
    181: [
        v.Q_DATAENTRY,
        _Q_DRIVERINT,
    ],
}

_PRINTED = [
    *map(_borrowed, (1, 5, 13, 14, 181)),
    packet(15, "State report", _CLAUSE, from_stm(*POINT_TO_POINT), POWERED).content(
        v.NID_STMSTATE,
    ),
    # The limit of 20 characters (035 §13.2.2.1.2 of Baseline 2) is left to a monitor, since the only
    # printed message has 28 and must decode.
    packet(19, "Specific test request", _CLAUSE, _FROM_STM, [State.CS, State.HS, State.DA]).content(
        _M_XATTRIBUTE,
        Text(v.L_TEXT, v.X_TEXT, "latin-1"),
    ),
    packet(136, "Brake status", _CLAUSE, to_stm(Connection.BIU), WORKING).content(
        replace(v.M_BIEB_STATUS, spare=()),
        replace(v.M_BISB_STATUS, spare=()),
    ),
    packet(139, "Train interface status", _CLAUSE, to_stm(Connection.TIU), WORKING).content(
        Variable("M_TITR_C_STATUS", 2),
        Variable("M_TIDIR_STATUS", 3),
        Variable("M_TICAB_STATUS", 3),
    ),
    packet(175, "Train data", _CLAUSE, _TO_STM, WORKING).content(
        *_TRAIN,
        *_unknown_iterations("N_ITER"),
    ),
    packet(
        176,
        "Braking characteristic",
        _CLAUSE,
        _TO_STM,
        WORKING,
        unconfirmed="the widths are as printed, and some of them look shifted",
    ).content(
        *_SERVICE_BRAKE,
        *_unknown_iterations(
            "N_ITER_SB",
            Variable("T_BEGIN_EB_EF", 10),
            Variable("T_FULL_EB_EF", 8),
            *_unknown_iterations(
                "N_ITER_EB",
                *_TRACTION,
            ),
        ),
    ),
    packet(
        177,
        "Additional data, date and time",
        _CLAUSE,
        _TO_STM,
        WORKING,
        unconfirmed="the table is as printed, with no hour and five bits for the minutes",
    ).content(
        *_UP_TO_THE_DAY,
        Variable("T_MINUTES", 5),
        *_SECONDS,
    ),
    packet(178, "National values", _CLAUSE, _TO_STM, WORKING).content(
        srs.Q_SCALE,
        srs.V_NVSHUNT,
        srs.V_NVSTFF,
        srs.V_NVONSIGHT,
        srs.V_NVUNFIT,
        srs.V_NVREL,
        srs.D_NVROLL,
        srs.V_NVALLOWOVTRP,
        srs.V_NVSUPOVTRP,
        srs.D_NVOVTRP,
        srs.T_NVOVTRP,
        srs.D_NVPOTRP,
        srs.D_NVSTFF,
        srs.Q_NVDRIVER_ADHES,
    ),
    packet(179, "Specific STM data entry request", _CLAUSE, _FROM_STM, _DATA_ENTRY).content(
        _Q_DRIVERINT,
        v.Q_FOLLOWING,
        Repeat(
            "data",
            srs.N_ITER,
            [
                v.NID_STM,
                v.NID_DATA,
                _M_XATTRIBUTE,
                _CAPTION,
                _VALUE,
                Repeat("choices", srs.N_ITER, [_VALUE]),
            ],
        ),
    ),
    packet(180, "Specific STM data", _CLAUSE, _TO_STM, _DATA_ENTRY).content(
        Repeat(
            "data",
            srs.N_ITER,
            [
                v.NID_STM,
                v.NID_DATA,
                _VALUE,
            ],
        ),
    ),
]
PACKETS = list(map(_with_layout_in_use, _PRINTED))
