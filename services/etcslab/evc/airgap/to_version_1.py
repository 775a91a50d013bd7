"""Translates a message for a trackside of system version 1. The notes are those of 026 §6.6.3.4.5."""

from ertms.codec import Message, Packet, Values
from ertms.modes import Mode

_CANT_BITS = (1, 2, 3, 4, 5, 6, 13, 7, 12, 0, 8)  # Note 3b: the bit of NC_TRAIN for each NC_CDTRAIN
_HALF_TONNES = (32, 34, 36, 36, 40, 40, 40, 45, 45, 45, 45, 50, 50)  # Note 3d, by M_AXLELOADCAT
_ERRORS = {6: 7, 7: None, 8: None}  # Note 2
_EMERGENCY_STOPS = (0, 0, 2, 1)  # Note 5
_TRACK_DELETED = 3  # Note 4: the bit of Q_MARQSTREASON


def _train_data(values: Values, nid_operational: int) -> Values:
    kept = {key: values[key] for key in ("L_TRAIN", "V_MAXTRAIN", "M_AIRTIGHT", "national_systems")}
    return kept | {
        "NID_OPERATIONAL": nid_operational,
        "NC_TRAIN": 1 << _CANT_BITS[values["NC_CDTRAIN"]] | (values["NC_TRAIN"] & 0b111) << 9,
        "M_LOADINGGAUGE": 0,
        "M_AXLELOAD": _HALF_TONNES[values["M_AXLELOADCAT"]],
        "traction_systems": [],
    }


def _packet(packet: Packet, nid_operational: int) -> Values | None:
    match packet.number:
        case 0 | 1 if packet["M_MODE"] == Mode.PS:  # Note 1
            return packet.values | {"M_MODE": Mode.SH.value}
        case 4:
            m_error = _ERRORS.get(packet["M_ERROR"], packet["M_ERROR"])
            return None if m_error is None else {"M_ERROR": m_error}
        case 5:
            return None
        case 11:
            return _train_data(packet.values, nid_operational)
    return packet.values


def for_version_1(message: Message, nid_operational: int) -> Message:
    values = dict(message.values)
    if "Q_MARQSTREASON" in values:
        values["Q_TRACKDEL"] = values.pop("Q_MARQSTREASON") >> _TRACK_DELETED & 1
    if "Q_EMERGENCYSTOP" in values:
        values["Q_EMERGENCYSTOP"] = _EMERGENCY_STOPS[values["Q_EMERGENCYSTOP"]]
    packets = ((each.number, _packet(each, nid_operational)) for each in message.packets)
    return Message(values, [Packet(number, content) for number, content in packets if content is not None])
