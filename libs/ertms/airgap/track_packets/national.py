"""The packets that order a level, or carry national values and the data of other applications."""

from ertms.airgap import groups
from ertms.airgap import variables as v
from ertms.airgap.declaration import Sender
from ertms.airgap.declaration import track_packet as packet
from ertms.airgap.groups import LEVEL_NTC, one_or_more
from ertms.codec import Rest, When

_NATIONAL_SYSTEM_USER = 102

PACKETS = [
    packet(3, "National values", "7.4.2.1.1", Sender.BALISE | Sender.RBC).content(
        v.Q_SCALE,
        v.D_VALIDNV,
        *one_or_more("countries", v.NID_C),
        *groups.NATIONAL_VALUES,
    ),
    packet(41, "Level transition order", "7.4.2.9", Sender.TRACKSIDE).content(
        v.Q_SCALE,
        v.D_LEVELTR,
        *one_or_more(
            "levels",
            v.M_LEVELTR,
            When(v.M_LEVELTR, LEVEL_NTC, [v.NID_NTC]),
            v.L_ACKLEVELTR,
        ),
    ),
    packet(44, "Data for other applications", "7.4.2.11", Sender.TRACKSIDE).content(
        v.NID_XUSER,
        When(v.NID_XUSER, {_NATIONAL_SYSTEM_USER}, [v.NID_NTC]),
        Rest("DATA"),
    ),
    packet(46, "Conditional level transition order", "7.4.2.11.2", Sender.BALISE).content(
        *one_or_more(
            "levels",
            v.M_LEVELTR,
            When(v.M_LEVELTR, LEVEL_NTC, [v.NID_NTC]),
        ),
    ),
]
