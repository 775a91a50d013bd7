"""System version X = 1, as the exceptions that 026 §6.5.1.5 to §6.5.1.7 make to version 2."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from ertms.airgap import messages, track_packets, train_packets
from ertms.airgap import variables as v
from ertms.airgap import version_1_variables as old
from ertms.airgap.declaration import (
    Declaration,
    Dictionary,
    RadioMessage,
    amended,
    redefined,
    with_variables,
)
from ertms.airgap.version_1_packets import TRACK_PACKETS, TRAIN_PACKETS

_REDEFINED = {variable.name: variable for variable in old.REDEFINED}

_ABSENT_TRACK_PACKETS = {0, 13, 40, 52, 64, 69, 76, 88, 143, 180, 181}  # §6.5.1.5.2
_ABSENT_TRAIN_PACKETS = {2, 5}  # §6.5.1.5.2.1
_ABSENT_MESSAGES = {158}  # §6.5.1.6.6.4

_MESSAGES = [
    RadioMessage(
        15,
        "Conditional emergency stop",
        "6.5.1.6.7",
        variables=[
            v.NID_EM,
            v.Q_SCALE,
            v.Q_DIR,
            v.D_EMERGENCYSTOP,
        ],
    ),
    RadioMessage(
        34,
        "Track ahead free request",
        "6.5.1.6.8",
        variables=[
            v.Q_SCALE,
            v.Q_DIR,
            v.D_TAFDISPLAY,
            v.L_TAFDISPLAY,
        ],
    ),
    RadioMessage(
        132, "MA request", "6.5.1.6.6.3", variables=[old.Q_TRACKDEL], required=[(0, 1)], optional=[{9}]
    ),
    RadioMessage(159, "Session established", "6.5.1.6.6.5", required=[[3]]),
]

_COMMON = {  # §6.5.1.6.6
    3,  # National values
    5,  # Linking
    39,  # Change of traction system
    41,  # Level transition order
    42,  # Session management
    44,  # Data for other applications
    45,  # Radio network registration
    51,  # Axle load speed profile
    57,  # MA request parameters
    58,  # Position report parameters
    65,  # Temporary speed restriction
    66,  # TSR revocation
    68,  # Track condition
    70,  # Route suitability
    71,  # Adhesion factor
    72,  # Plain text
    79,  # Geographical position
    131,  # RBC transition order
    138,  # Reversing area
    139,  # Reversing supervision
    140,  # Train running number from RBC
    203,  # National values for braking curves
    206,  # Track condition
    207,  # Route suitability
    239,  # Change of traction system
}
_OPTIONAL: Mapping[int, Sequence[Collection[int]]] = {  # §6.5.1.6.5, §6.5.1.6.6.1
    3: [{21, 27, 49, 80, *_COMMON}],
    9: [{80}],
    24: [
        {21, 27, *_COMMON},
        {45, 254},
    ],
    28: [{49, *_COMMON}],
    33: [{21, 27, 80, *_COMMON}],
    37: [{5, 21, 27, 39, 41, 44, 51, 65, 66, 68, 70, 71, 80, 138, 139, 206, 207, 239}],
    136: [{4, 44}],
    157: [{4, 44}],
}


def _packets(
    current: Sequence[Declaration], own: Sequence[Declaration], absent: Collection[int]
) -> Iterator[Declaration]:
    return (redefined(each, _REDEFINED) for each in amended(current, own, absent))


def _messages(current: Sequence[RadioMessage]) -> Iterator[RadioMessage]:
    own = {each.number: each for each in _MESSAGES}
    for each in (own.get(each.number, each) for each in current if each.number not in _ABSENT_MESSAGES):
        variables = with_variables(each.variables, _REDEFINED)
        yield each._replace(variables=variables, optional=_OPTIONAL.get(each.number, each.optional))


DICTIONARY = Dictionary(
    1,
    list(_packets(track_packets.PACKETS, TRACK_PACKETS, _ABSENT_TRACK_PACKETS)),
    list(_packets(train_packets.PACKETS, TRAIN_PACKETS, _ABSENT_TRAIN_PACKETS)),
    list(_messages(messages.FROM_TRACK)),
    list(_messages(messages.FROM_TRAIN)),
    cover_marker=200,  # §6.5.1.6.4
    since_minor_1={2, 6, 135, 145, 200, 203, 206, 207, 239},  # §6.5.1.7.1, §6.5.1.7.3
    complements={203: 3},  # §6.5.1.7.5
)
