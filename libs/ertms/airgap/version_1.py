"""System version X = 1, as the exceptions that 026 §6.5.1.5 to §6.5.1.7 make to version 2."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from ertms.airgap import groups, messages, track_packets, train_packets
from ertms.airgap import variables as v
from ertms.airgap import version_1_variables as old
from ertms.airgap.declaration import (
    Declaration,
    Dictionary,
    RadioMessage,
    Sender,
    redefined,
    train_packet,
    with_variables,
)
from ertms.airgap.declaration import track_packet as packet
from ertms.airgap.groups import listed, profile
from ertms.codec import Repeat, Rest, When

_BALISE, _RBC, _ANY = Sender.BALISE, Sender.RBC, Sender.TRACKSIDE
_REDEFINED = {variable.name: variable for variable in old.REDEFINED}

_ABSENT_TRACK_PACKETS = {0, 13, 40, 52, 64, 69, 76, 88, 143, 180, 181}  # §6.5.1.5.2
_ABSENT_TRAIN_PACKETS = {2, 5}  # §6.5.1.5.2.1
_ABSENT_MESSAGES = {158}  # §6.5.1.6.6.4

# fmt: off
_TRACK_PACKETS = [
    packet(3, "National values", "6.5.1.5.4", _BALISE | _RBC, [
        v.Q_SCALE, v.D_VALIDNV, Repeat("countries", v.N_ITER, [v.NID_C]),
        v.V_NVSHUNT, v.V_NVSTFF, v.V_NVONSIGHT, v.V_NVUNFIT, v.V_NVREL, v.D_NVROLL,
        old.Q_NVSRBKTRG, v.Q_NVEMRRLS,
        v.V_NVALLOWOVTRP, v.V_NVSUPOVTRP, v.D_NVOVTRP, v.T_NVOVTRP, v.D_NVPOTRP,
        v.M_NVCONTACT, v.T_NVCONTACT, v.M_NVDERUN, v.D_NVSTFF, v.Q_NVDRIVER_ADHES,
    ]),
    packet(27, "Static speed profile", "6.5.1.5.6", _ANY, [
        v.Q_SCALE,
        *listed("speeds", [
            v.D_STATIC, v.V_STATIC, v.Q_FRONT, Repeat("categories", v.N_ITER, [v.NC_DIFF, v.V_DIFF]),
        ]),
    ]),
    packet(39, "Change of traction system", "6.5.1.5.7", _ANY, [v.Q_SCALE, v.D_TRACTION, old.M_TRACTION]),
    packet(44, "Data for other applications", "6.5.1.5.9", _ANY, [v.NID_XUSER, Rest("DATA")]),
    # There is no D_TRACKINIT (§6.6.3.2.3 [4]).
    packet(51, "Axle load speed profile", "6.5.1.5.10", _ANY, [
        v.Q_SCALE, v.Q_TRACKINIT,
        When(v.Q_TRACKINIT, {0}, listed("restrictions", [
            v.D_AXLELOAD, v.L_AXLELOAD, v.Q_FRONT,
            Repeat("categories", v.N_ITER, [old.M_AXLELOAD, v.V_AXLELOAD]),
        ])),
    ]),
    packet(70, "Route suitability", "6.5.1.5.14", _ANY, profile("suitabilities", [
        v.D_SUITABILITY, old.Q_SUITABILITY_IN_PACKET_70,
        When(v.Q_SUITABILITY, {1}, [old.M_AXLELOAD]),
        When(v.Q_SUITABILITY, {2}, [old.M_TRACTION]),
    ])),
    packet(72, "Plain text", "6.5.1.5.15", _BALISE | _RBC, [*groups.TEXT_EVENTS, groups.PLAIN_TEXT]),
    packet(79, "Geographical position", "6.5.1.5.17", _BALISE | _RBC, groups.GEOGRAPHICAL_POSITIONS),
    packet(80, "Mode profile", "6.5.1.5.18", _ANY, [
        v.Q_SCALE, *listed("modes", [v.D_MAMODE, v.M_MAMODE, v.V_MAMODE, v.L_MAMODE, v.L_ACKMAMODE]),
    ]),
    packet(200, "Virtual balise cover marker", "6.5.1.5.21", _BALISE, [v.NID_VBCMK]),
    packet(203, "National values for braking curves", "6.5.1.5.22", _BALISE | _RBC, [
        v.Q_NVGUIPERM, v.Q_NVSBFBPERM, v.Q_NVINHSMICPERM,
        v.A_NVMAXREDADH1, v.A_NVMAXREDADH2, v.A_NVMAXREDADH3, v.M_NVAVADH, v.M_NVEBCL,
        *groups.CORRECTION_FACTORS,
    ]),
    packet(206, "Track condition", "6.5.1.5.23", _ANY, profile("conditions", [
        v.D_TRACKCOND, v.L_TRACKCOND, old.M_TRACKCONDBC,
    ])),
    packet(207, "Route suitability", "6.5.1.5.24", _ANY, groups.ROUTE_SUITABILITY),
    packet(239, "Change of traction system", "6.5.1.5.25", _ANY, [
        v.Q_SCALE, v.D_TRACTION, *groups.TRACTION_SYSTEM,
    ]),
]

_TRAIN_PACKETS = [
    train_packet(11, "Validated train data", "6.5.1.5.25.2", [
        v.NID_OPERATIONAL, v.NC_TRAIN, v.L_TRAIN, v.V_MAXTRAIN,
        v.M_LOADINGGAUGE, old.M_AXLELOAD, v.M_AIRTIGHT,
        Repeat("traction_systems", v.N_ITER, [old.M_TRACTION]),
        Repeat("national_systems", v.N_ITER, [v.NID_NTC]),
    ]),
]

_MESSAGES = [
    RadioMessage(15, "Conditional emergency stop", "6.5.1.6.7", [
        v.NID_EM, v.Q_SCALE, v.Q_DIR, v.D_EMERGENCYSTOP,
    ]),
    RadioMessage(34, "Track ahead free request", "6.5.1.6.8", [
        v.Q_SCALE, v.Q_DIR, v.D_TAFDISPLAY, v.L_TAFDISPLAY,
    ]),
    RadioMessage(132, "MA request", "6.5.1.6.6.3", [old.Q_TRACKDEL], [(0, 1)], [{9}]),
    RadioMessage(159, "Session established", "6.5.1.6.6.5", [], [[3]]),
]

_COMMON = {  # §6.5.1.6.6
    3, 5, 39, 41, 42, 44, 45, 51, 57, 58, 65, 66, 68, 70, 71, 72, 79, 131, 138, 139, 140, 203, 206, 207, 239,
}
_OPTIONAL: Mapping[int, Sequence[Collection[int]]] = {  # §6.5.1.6.5, §6.5.1.6.6.1
    3: [{21, 27, 49, 80, *_COMMON}],
    9: [{80}],
    24: [{21, 27, *_COMMON}, {45, 254}],
    28: [{49, *_COMMON}],
    33: [{21, 27, 80, *_COMMON}],
    37: [{5, 21, 27, 39, 41, 44, 51, 65, 66, 68, 70, 71, 80, 138, 139, 206, 207, 239}],
    136: [{4, 44}],
    157: [{4, 44}],
}
# fmt: on


def _packets(
    current: Sequence[Declaration], own: Sequence[Declaration], absent: Collection[int]
) -> Iterator[Declaration]:
    by_number = {each.packet_type.number: each for each in (*current, *own)}
    return (redefined(by_number[number], _REDEFINED) for number in sorted(by_number) if number not in absent)


def _messages(current: Sequence[RadioMessage]) -> Iterator[RadioMessage]:
    own = {each.number: each for each in _MESSAGES}
    for each in (own.get(each.number, each) for each in current if each.number not in _ABSENT_MESSAGES):
        variables = with_variables(each.variables, _REDEFINED)
        yield each._replace(variables=variables, optional=_OPTIONAL.get(each.number, each.optional))


DICTIONARY = Dictionary(
    1,
    list(_packets(track_packets.PACKETS, _TRACK_PACKETS, _ABSENT_TRACK_PACKETS)),
    list(_packets(train_packets.PACKETS, _TRAIN_PACKETS, _ABSENT_TRAIN_PACKETS)),
    list(_messages(messages.FROM_TRACK)),
    list(_messages(messages.FROM_TRAIN)),
    cover_marker=200,  # §6.5.1.6.4
    since_minor_1={2, 6, 135, 145, 200, 203, 206, 207, 239},  # §6.5.1.7.1, §6.5.1.7.3
    complements={203: 3},  # §6.5.1.7.5
)
