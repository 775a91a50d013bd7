"""The messages that the RBC writes (026 §8.7). T_TRAIN is set as each is sent."""

from enum import IntEnum

from ertms.codec import Message, Packet

UNKNOWN_LRBG = 2**24 - 1
LONGEST_AUTHORITY_M = 327_670
HIGHEST_SPEED_KMH = 600
ANSWERED_STAMP = "T_TRAIN_REF"
"""The key of the second T_TRAIN, which names the message that is answered or acknowledged."""

_HIGHEST_DISTANCE = 32_767
_SCALE_1_M, _SCALE_10_M = 1, 2
_BOTH_DIRECTIONS = 2
_NO_TIME_OUT = 1023
_END_OF_GRADIENTS = 255
_END_OF_SPEEDS = 127
_LAST_KNOWN_RBC = 16_383
_SHORT_NUMBER = 2**64 - 1


class FromTrain(IntEnum):
    """026 §8.5.2."""

    TRAIN_DATA = 129
    SHUNTING_REQUEST = 130
    MA_REQUEST = 132
    POSITION_REPORT = 136
    ACKNOWLEDGEMENT = 146
    END_OF_MISSION = 150
    NO_COMPATIBLE_VERSION = 154
    INITIATION = 155
    TERMINATION = 156
    START_OF_MISSION = 157
    SESSION_ESTABLISHED = 159


class ToTrain(IntEnum):
    """026 §8.5.3."""

    SR_AUTHORISATION = 2
    MOVEMENT_AUTHORITY = 3
    TRIP_EXIT_RECOGNISED = 6
    TRAIN_DATA_ACKNOWLEDGED = 8
    GENERAL = 24
    SH_REFUSED = 27
    SH_AUTHORISED = 28
    SYSTEM_VERSION = 32
    SHIFTED_AUTHORITY = 33
    TERMINATION_ACKNOWLEDGED = 39
    TRAIN_REJECTED = 40
    TRAIN_ACCEPTED = 41
    POSITION_CONFIRMED = 43
    COORDINATE_SYSTEM = 45


ANSWERS: dict[int, FromTrain] = {
    ToTrain.TRAIN_DATA_ACKNOWLEDGED: FromTrain.TRAIN_DATA,  # 026 §8.7.4
    ToTrain.SH_REFUSED: FromTrain.SHUNTING_REQUEST,  # 026 §8.7.10
    ToTrain.SH_AUTHORISED: FromTrain.SHUNTING_REQUEST,  # 026 §8.7.11
}

# The SRS leaves the choice to the RBC (026 §3.16.3.5.1.1): these are the ones that let a train go on.
_TO_BE_ACKNOWLEDGED = {
    ToTrain.SR_AUTHORISATION,
    ToTrain.MOVEMENT_AUTHORITY,
    ToTrain.TRIP_EXIT_RECOGNISED,
    ToTrain.TRAIN_DATA_ACKNOWLEDGED,
    ToTrain.SH_AUTHORISED,
}


def compose(kind: ToTrain, nid_lrbg: int, *packets: Packet, **values: int) -> Message:
    header = {"NID_MESSAGE": int(kind), "M_ACK": int(kind in _TO_BE_ACKNOWLEDGED), "NID_LRBG": nid_lrbg}
    return Message(header | values, list(packets))


def sr_authorisation(nid_lrbg: int) -> Message:
    """An SR authorisation with no limit of distance, 026 §7.5.1.25."""
    return compose(ToTrain.SR_AUTHORISATION, nid_lrbg, Q_SCALE=_SCALE_1_M, D_SR=_HIGHEST_DISTANCE)


def termination_order(nid_lrbg: int) -> Message:
    """026 §7.4.2.10."""
    contact = {"NID_C": 0, "NID_RBC": _LAST_KNOWN_RBC, "NID_RADIO": _SHORT_NUMBER}
    order = Packet(42, {"Q_DIR": _BOTH_DIRECTIONS, "Q_RBC": 0, **contact, "Q_SLEEPSESSION": 0})
    return compose(ToTrain.GENERAL, nid_lrbg, order)


def movement_authority(nid_lrbg: int, q_dir: int, length_m: int, speed_kmh: int) -> Message:
    """An authority of one section without timers, on level track.

    Length and speed are rounded down to what fits.
    """
    q_scale, length = (
        (_SCALE_1_M, length_m) if length_m <= _HIGHEST_DISTANCE else (_SCALE_10_M, length_m // 10)
    )
    start = {"Q_DIR": q_dir, "Q_SCALE": q_scale}
    end = {"V_EMA": 0, "T_EMA": _NO_TIME_OUT, "sections": [], "L_ENDSECTION": length}
    plain = {"Q_SECTIONTIMER": 0, "Q_ENDTIMER": 0, "Q_DANGERPOINT": 0, "Q_OVERLAP": 0}
    level = {"D_GRADIENT": 0, "Q_GDIR": 1, "G_A": 0}
    last_gradient = level | {"D_GRADIENT": length, "G_A": _END_OF_GRADIENTS}
    speed = {"D_STATIC": 0, "V_STATIC": speed_kmh // 5, "Q_FRONT": 0, "categories": []}
    last_speed = speed | {"D_STATIC": length, "V_STATIC": _END_OF_SPEEDS}
    return compose(
        ToTrain.MOVEMENT_AUTHORITY,
        nid_lrbg,
        Packet(15, {**start, **end, **plain}),
        Packet(21, {**start, **level, "gradients": [last_gradient]}),
        Packet(27, {**start, **speed, "speeds": [last_speed]}),
    )
