"""System version 2.3, where it differs from 2.2. The clauses are those of 026 v4.0.0.

By radio it is the language of two ends that both know version 2.3 (§6.5.2.3.7, §6.5.2.3.8).
"""

from collections.abc import Collection
from dataclasses import replace

from ertms.airgap import variables as v
from ertms.airgap import version_2_2
from ertms.airgap.declaration import RadioMessage, Sender, amended, redefined, track_packet, train_packet
from ertms.airgap.messages import ANSWERED, POSITION
from ertms.airgap.train_packets import ROLLING_STOCK
from ertms.codec import Variable, When

NETWORK_TYPE = 245
_TELEPHONE_NUMBERS = 3

Q_DESK = v.choice("Q_DESK", 1, "closed open", clause="026 §7.5.1.102.2")
Q_NETWORKTYPE = v.choice("Q_NETWORKTYPE", 2, "frmcs both gsm_r", clause="026 §7.5.1.120.1")
Q_SAFECONSISTLENGTH = v.choice("Q_SAFECONSISTLENGTH", 1, "no yes", clause="026 §7.5.1.112.1")
V_SM = replace(v.V_TSR, name="V_SM", key="", clause="026 §7.5.1.170.1")
_CONSIST_LENGTHS = [
    Variable("L_CONSISTFRONTENGINENOM", 12, unit=v.L_TRAIN.unit, clause="026 §7.5.1.42.3"),
    Variable("L_CONSISTFRONTENGINEMIN", 12, unit=v.L_TRAIN.unit, clause="026 §7.5.1.42.2"),
    Variable("L_CONSISTFRONTENGINEMAX", 12, unit=v.L_TRAIN.unit, clause="026 §7.5.1.42.1"),
    Variable("L_CONSISTREARENGINENOM", 12, unit=v.L_TRAIN.unit, clause="026 §7.5.1.42.6"),
    Variable("L_CONSISTREARENGINEMIN", 12, unit=v.L_TRAIN.unit, clause="026 §7.5.1.42.5"),
    Variable("L_CONSISTREARENGINEMAX", 12, unit=v.L_TRAIN.unit, clause="026 §7.5.1.42.4"),
]

_MODE, _TEXT_MODE = version_2_2.M_MODE, version_2_2.M_MODETEXTDISPLAY
_VARIABLES = (
    replace(_MODE, names={**_MODE.names, 17: "SM"}, spare=[range(18, 32)]),  # §7.5.1.72
    replace(_TEXT_MODE, names={**_TEXT_MODE.names, 5: "SM"}, spare=(9, 10, 11, 13)),  # §7.5.1.73
    replace(v.V_TRAIN, names={127: "standstill"}, spare=[range(121, 127)]),  # §7.5.1.172
)
_REDEFINED = {each.name: each for each in _VARIABLES}

_TRACK_PACKETS = [
    track_packet(31, "RBC transition order by FRMCS", "7.4.2.7.1", Sender.BALISE | Sender.RBC).content(
        v.Q_SCALE,
        v.D_RBCTR,
        v.NID_C,
        v.NID_RBC,
        v.Q_SLEEPSESSION,
    ),
    track_packet(32, "Session management by FRMCS", "7.4.2.7.2", Sender.BALISE | Sender.RBC).content(
        v.Q_RBC,
        v.NID_C,
        v.NID_RBC,
        v.Q_SLEEPSESSION,
    ),
    track_packet(
        NETWORK_TYPE, "Radio network type", "6.5.2.3.16.2", Sender.BALISE | Sender.RBC | Sender.RIU
    ).content(
        Q_NETWORKTYPE,
    ),
]

_TRAIN_PACKETS = [
    train_packet(10, "Safe consist length", "7.4.3.4.3").content(
        Q_SAFECONSISTLENGTH,
        When(Q_SAFECONSISTLENGTH, {1}, _CONSIST_LENGTHS),
    ),
    train_packet(12, "Default train data for supervised manoeuvre", "7.4.3.5.1").content(
        v.NC_CDTRAIN,
        v.NC_TRAIN,
        *ROLLING_STOCK,
    ),
]

_WITH_MANOEUVRE = {3, 5, 31, 39, 40, 44, 45, 51, 58, 64, 65, 66, 67, 68, 69, 71, 73, 74, 79, 88, 131, 140}
_FROM_TRACK = [
    RadioMessage(
        4,
        "SM authorisation",
        "8.7.2.1",
        variables=[
            ANSWERED,
            v.Q_SCALE,
            v.D_REF,
            V_SM,
        ],
        required=[[15], [21], [27]],
        optional=[{*_WITH_MANOEUVRE, NETWORK_TYPE}],  # §6.5.2.3.17.1
    ),
    RadioMessage(5, "SM refused", "8.7.2.2", variables=[ANSWERED]),
    RadioMessage(7, "Acknowledgement of safe consist length", "8.7.3.1", variables=[ANSWERED]),
    # Its table ends at M_ACK, while §8.4.4.6.1 gives NID_LRBG to every message from the track.
    RadioMessage(38, "Acknowledgement of session establishment", "8.7.16", may_lack_lrbg=True),
]

_FROM_TRAIN = [
    RadioMessage(
        131, "Request for supervised manoeuvre", "8.6.2.1", required=[POSITION, [10]], optional=[{12}]
    ),
    RadioMessage(133, "Safe consist length", "8.6.3.1", required=[POSITION, [10]]),
    RadioMessage(150, "End of mission", "8.6.10", variables=[Q_DESK], required=[POSITION]),
    RadioMessage(
        157,
        "SoM position report",
        "8.6.15",
        variables=[version_2_2.Q_STATUSLRBG],
        required=[POSITION],
        optional=[{4, 5, 10, 11, 44}],  # §8.4.4.4.3
    ),
    RadioMessage(159, "Session established", "8.6.17", required=[[2]]),
]


def _with_frmcs(listed: Collection[int]) -> set[int]:
    """Each new packet may come wherever its counterpart for GSM-R may (§6.5.2.3.17.1, §6.5.2.3.18.1)."""
    return {*listed, *(new for old, new in ((131, 31), (42, 32), (45, NETWORK_TYPE)) if old in listed)}


_OLDER = version_2_2.DICTIONARY

DICTIONARY = _OLDER._replace(
    track_packets=amended((redefined(each, _REDEFINED) for each in _OLDER.track_packets), _TRACK_PACKETS),
    train_packets=amended(
        (redefined(each, _REDEFINED) for each in _OLDER.train_packets),
        _TRAIN_PACKETS,
        without={_TELEPHONE_NUMBERS},
    ),
    track_messages=amended(
        (each._replace(optional=list(map(_with_frmcs, each.optional))) for each in _OLDER.track_messages),
        _FROM_TRACK,
    ),
    train_messages=amended(_OLDER.train_messages, _FROM_TRAIN),
)
