"""The telegrams and radio messages that carry a person's order to the train, 026 §7.4.2 and §8."""

from __future__ import annotations

from ertms import airgap
from ertms.codec import Message, Packet
from ertms.modes import Level
from labcore.events.manual_driving import Grant, TracksideOrder
from labcore.events.trackside import RbcSend

RADIO_LEVELS = (Level.L2, Level.L3)
_NID_C = 1
_NID_BG_BITS = 14
_HEADER = {"Q_UPDOWN": 1, "M_VERSION": 32, "Q_MEDIA": 0, "N_TOTAL": 1, "M_DUP": 0, "M_MCOUNT": 255}
_NOMINAL = {"Q_DIR": 1, "Q_SCALE": 1}
_KMH_PER_STEP = 5
_BEYOND_M = 500
"""How far the track is described past the end of an authority."""
_ACKNOWLEDGE_M = 100
_NOW = 32_767  # 026 §7.5.1.9
_NO_TIME_OUT = 1023  # 026 §7.5.1.146
_END_OF_GRADIENTS = 255  # 026 §7.5.1.37
_END_OF_SPEEDS = 127  # 026 §7.5.1.171
_NATIONAL_SPEED = 127  # 026 §7.5.1.159
_SHORT_NUMBER = 2**64 - 1
_TSR_IDENTITIES = 127  # 026 §7.5.1.99
_MOVEMENT_AUTHORITY = 3


def nid_lrbg(nid_bg: int) -> int:
    return _NID_C << _NID_BG_BITS | nid_bg


def authority_level(order: TracksideOrder, level: Level) -> Level | None:
    """The level whose authority the order gives to a train that is in `level`, if it gives one."""
    if order.grant is Grant.TRANSITION:
        return None if order.level in (Level.L0, Level.NTC) else order.level
    if order.grant is Grant.RESTRICTION:
        return None
    return level if level in RADIO_LEVELS else Level.L1


def _authority(order: TracksideOrder, by_radio: bool) -> list[Packet]:
    """The packets of an authority: one section without timers, on level track with one speed."""
    speed, described_m = order.speed_kmh // _KMH_PER_STEP, order.length_m + _BEYOND_M
    end = {"V_EMA": 0, "T_EMA": _NO_TIME_OUT, "sections": [], "L_ENDSECTION": order.length_m}
    plain = {"Q_SECTIONTIMER": 0, "Q_ENDTIMER": 0, "Q_DANGERPOINT": 0, "Q_OVERLAP": 0}
    flat = {"D_GRADIENT": 0, "Q_GDIR": 1, "G_A": 0}
    line = {"D_STATIC": 0, "V_STATIC": speed, "Q_FRONT": 0, "categories": []}
    last_gradient = flat | {"D_GRADIENT": described_m, "G_A": _END_OF_GRADIENTS}
    last_speed = line | {"D_STATIC": described_m, "V_STATIC": _END_OF_SPEEDS}
    section = {**_NOMINAL, **end, **plain}
    packets = [
        Packet(15, section) if by_radio else Packet(12, {**section, "V_MAIN": speed}),
        Packet(21, {**_NOMINAL, **flat, "gradients": [last_gradient]}),
        Packet(27, {**_NOMINAL, **line, "speeds": [last_speed]}),
    ]
    if order.grant is Grant.ON_SIGHT:
        area = {"D_MAMODE": 0, "M_MAMODE": 0, "V_MAMODE": _NATIONAL_SPEED, "L_MAMODE": order.length_m}
        packets.append(Packet(80, {**_NOMINAL, **area, "L_ACKMAMODE": 0, "Q_MAMODE": 0, "modes": []}))
    return packets


def _transition(order: TracksideOrder) -> list[Packet]:
    border = {"D_LEVELTR": order.distance_m or _NOW, "L_ACKLEVELTR": min(order.distance_m, _ACKNOWLEDGE_M)}
    ntc = {"NID_NTC": order.nid_ntc} if order.level is Level.NTC else {}
    packets = [Packet(41, {**_NOMINAL, **border, "M_LEVELTR": order.level, **ntc, "levels": []})]
    if order.level in RADIO_LEVELS:
        contact = {"NID_C": _NID_C, "NID_RBC": 1, "NID_RADIO": _SHORT_NUMBER, "Q_SLEEPSESSION": 0}
        packets.append(Packet(42, {"Q_DIR": 1, "Q_RBC": 1, **contact}))
    return packets


def _restriction(order: TracksideOrder, nid_bg: int) -> list[Packet]:
    place = {"D_TSR": order.distance_m, "L_TSR": order.length_m, "Q_FRONT": 1}
    speed = order.speed_kmh // _KMH_PER_STEP
    return [Packet(65, {**_NOMINAL, **place, "NID_TSR": nid_bg % _TSR_IDENTITIES, "V_TSR": speed})]


def telegrams(order: TracksideOrder, level: Level, nid_bg: int) -> list[bytes]:
    """The user bits of the group's two balises."""
    first = _transition(order) if order.grant is Grant.TRANSITION else []
    first += _restriction(order, nid_bg) if order.grant is Grant.RESTRICTION else []
    second = _authority(order, by_radio=False) if authority_level(order, level) is Level.L1 else []
    header = _HEADER | {"NID_C": _NID_C, "NID_BG": nid_bg, "Q_LINK": 1}
    return [
        airgap.balise().encode(Message(header | {"N_PIG": index}, packets))
        for index, packets in enumerate((first, second))
    ]


def radio_authority(order: TracksideOrder, nid_bg: int) -> RbcSend:
    header = {"NID_MESSAGE": _MOVEMENT_AUTHORITY, "T_TRAIN": 0, "M_ACK": 0, "NID_LRBG": nid_lrbg(nid_bg)}
    return RbcSend(airgap.radio().encode(Message(header, _authority(order, by_radio=True))), ("T_TRAIN",))
