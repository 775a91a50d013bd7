"""The packets that manage radio sessions and the train's reports."""

from ertms.airgap import variables as v
from ertms.airgap.declaration import Sender
from ertms.airgap.declaration import track_packet as packet
from ertms.airgap.groups import second
from ertms.codec import Item, Repeat

_RBC_CONTACT: list[Item] = [
    v.NID_C,
    v.NID_RBC,
    v.NID_RADIO,
    v.Q_SLEEPSESSION,
]

_RIU_CONTACT: list[Item] = [
    v.Q_RIU,
    v.NID_C,
    v.NID_RIU,
    v.NID_RADIO,
]

PACKETS = [
    packet(42, "Session management", "7.4.2.10", Sender.BALISE | Sender.RBC).content(
        v.Q_RBC,
        *_RBC_CONTACT,
    ),
    packet(45, "Radio network registration", "7.4.2.11.1", Sender.BALISE | Sender.RBC | Sender.RIU).content(
        v.NID_MN,
    ),
    packet(57, "MA request parameters", "7.4.2.14", Sender.RBC).content(
        v.T_MAR,
        v.T_TIMEOUTRQST,
        v.T_CYCRQST,
    ),
    packet(58, "Position report parameters", "7.4.2.15", Sender.RBC).content(
        v.Q_SCALE,
        v.T_CYCLOC,
        v.D_CYCLOC,
        v.M_LOC,
        Repeat(
            "locations",
            v.N_ITER,
            [
                v.D_LOC,
                v.Q_LGTLOC,
            ],
        ),
    ),
    packet(131, "RBC transition order", "7.4.2.27", Sender.BALISE | Sender.RBC).content(
        v.Q_SCALE,
        v.D_RBCTR,
        *_RBC_CONTACT,
    ),
    packet(133, "Radio infill area", "7.4.2.29", Sender.BALISE).content(
        v.Q_SCALE,
        *_RIU_CONTACT,
        v.D_INFILL,
        second(v.NID_C),
        v.NID_BG,
    ),
    packet(140, "Train running number from RBC", "7.4.2.36", Sender.RBC).content(
        v.NID_OPERATIONAL,
    ),
    packet(143, "Session management with neighbouring RIU", "7.4.2.37.1", Sender.RIU).content(
        *_RIU_CONTACT,
    ),
]
