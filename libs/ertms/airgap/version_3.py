"""System version 3.0, where it differs from 2.3. The clauses are those of 026 v4.0.0."""

from collections.abc import Collection
from dataclasses import replace

from ertms.airgap import variables as v
from ertms.airgap import version_2_2, version_2_3
from ertms.airgap.declaration import Declaration, Sender, amended, redefined, track_packet
from ertms.airgap.version_2_3 import NETWORK_TYPE, Q_NETWORKTYPE
from ertms.codec import Variable, When

_LEVEL_3 = 4
_MA_REQUEST_PARAMETERS = 57
_BIG_METAL_MASSES = 67
_ROUTE_SUITABILITY = 70

_LEVELS = {value: name for value, name in v.M_LEVEL.names.items() if value != _LEVEL_3}
_AXLE_LOADS = {1 << value: name for value, name in v.M_AXLELOADCAT.names.items()}
_VARIABLES = (
    replace(v.M_LEVEL, names=_LEVELS, spare=[range(4, 8)]),  # §7.5.1.65
    replace(
        v.M_LEVELTEXTDISPLAY, names={**_LEVELS, 4: "unlimited"}, spare=[range(5, 8)], neutral=4
    ),  # §7.5.1.66
    replace(v.M_LEVELTR, names=_LEVELS, spare=[range(4, 8)]),  # §7.5.1.67
)
_REDEFINED = {each.name: each for each in _VARIABLES}
M_LINEAXLELOADCAT = Variable(
    "M_LINEAXLELOADCAT", 16, _AXLE_LOADS, [0, range(2**13, 2**16)], clause="026 §7.5.1.67.2"
)

_OLDER = version_2_3.DICTIONARY
_BY_NUMBER = {each.number: each for each in _OLDER.track_packets}

_TRACK_PACKETS: list[Declaration] = [
    track_packet(
        45, "Radio network transition order", "7.4.2.11.1", Sender.BALISE | Sender.RBC | Sender.RIU
    ).content(
        Q_NETWORKTYPE,
        When(Q_NETWORKTYPE, {1, 2}, [v.NID_MN]),
    ),
    _BY_NUMBER[_BIG_METAL_MASSES]._replace(senders=Sender.BALISE | Sender.RBC),  # §7.4.2.19
    redefined(_BY_NUMBER[_ROUTE_SUITABILITY], {"M_AXLELOADCAT": M_LINEAXLELOADCAT}),  # §7.4.2.21
]


def _optional(listed: Collection[int]) -> set[int]:
    """§8.4.4.4.1. Of its lists, only those with the common packets hold packet 57."""
    return {*listed, *([_BIG_METAL_MASSES] if _MA_REQUEST_PARAMETERS in listed else [])} - {NETWORK_TYPE}


DICTIONARY = _OLDER._replace(
    number=3,
    track_packets=amended(
        (redefined(each, _REDEFINED) for each in _OLDER.track_packets),
        _TRACK_PACKETS,
        without={NETWORK_TYPE, *version_2_2.RENUMBERED},
    ),
    train_packets=[redefined(each, _REDEFINED) for each in _OLDER.train_packets],
    track_messages=[
        each._replace(optional=list(map(_optional, each.optional))) for each in _OLDER.track_messages
    ],
)
