"""The packets from train to track, 026 §7.4.3."""

from ertms.airgap import variables as v
from ertms.airgap.declaration import train_packet as packet
from ertms.airgap.groups import LEVEL_NTC, TRACTION_SYSTEM, one_or_more
from ertms.codec import Item, Repeat, Rest, When

_POSITION: list[Item] = [
    v.D_LRBG,
    v.Q_DIRLRBG,
    v.Q_DLRBG,
    v.L_DOUBTOVER,
    v.L_DOUBTUNDER,
    v.Q_LENGTH,
    When(v.Q_LENGTH, {1, 2}, [v.L_TRAININT]),
    v.V_TRAIN,
    v.Q_DIRTRAIN,
    v.M_MODE,
    v.M_LEVEL,
    When(v.M_LEVEL, LEVEL_NTC, [v.NID_NTC]),
]

ROLLING_STOCK: list[Item] = [
    v.V_MAXTRAIN,
    v.M_LOADINGGAUGE,
    v.M_AXLELOADCAT,
    v.M_AIRTIGHT,
    v.N_AXLE,
    Repeat("traction_systems", v.N_ITER, TRACTION_SYSTEM),
]

PACKETS = [
    packet(0, "Position report", "7.4.3.1").content(
        v.Q_SCALE,
        v.NID_LRBG,
        *_POSITION,
    ),
    packet(1, "Position report based on two balise groups", "7.4.3.2").content(
        v.Q_SCALE,
        v.NID_LRBG,
        v.NID_PRVLRBG,
        *_POSITION,
    ),
    packet(2, "Supported system versions", "7.4.3.3").content(
        *one_or_more("versions", v.M_VERSION),
    ),
    # Packet 3 replaces packet 2 where either end goes no higher than version 2.0
    # (026 §6.5.2.3.2, §6.5.2.3.3).
    packet(3, "Telephone numbers", "6.5.1.5.25.1").content(
        Repeat("numbers", v.N_ITER, [v.NID_RADIO]),
    ),
    packet(4, "Error report", "7.4.3.4").content(
        v.M_ERROR,
    ),
    packet(5, "Train running number", "7.4.3.4.1").content(
        v.NID_OPERATIONAL,
    ),
    packet(9, "Level 2/3 transition", "7.4.3.4.2").content(
        v.NID_LTRBG,
    ),
    packet(11, "Validated train data", "7.4.3.5").content(
        v.NC_CDTRAIN,
        v.NC_TRAIN,
        v.L_TRAIN,
        *ROLLING_STOCK,
        Repeat("national_systems", v.N_ITER, [v.NID_NTC]),
    ),
    packet(44, "Data for other applications", "7.4.3.6").content(
        v.NID_XUSER,
        Rest("DATA"),
    ),
]
