"""Translates the track description of system version 1. The notes are those of 026 §6.6.3.2.3."""

from collections.abc import Callable, Iterator, Sequence

from ertms.codec import Packet, Values

_TRACTION_SYSTEMS = {  # Note 13: from M_TRACTION to M_VOLTAGE and NID_CTRACTION
    0: (0, 0),
    1: (3, 10),
    2: (1, 12),
    3: (1, 13),
    5: (4, 14),
    6: (4, 1),
    7: (1, 2),
    8: (1, 3),
    11: (2, 19),
    12: (2, 20),
    13: (2, 21),
    15: (2, 22),
    26: (1, 11),
    31: (1, 18),
    32: (3, 15),
    33: (3, 16),
    34: (1, 17),
    41: (2, 4),
    42: (2, 5),
    43: (2, 6),
    44: (2, 7),
    45: (2, 8),
    46: (2, 9),
}
_AXLE_LOADS = ((16, 0), (17, 1), (18, 2), (20, 4), (22.5, 7))  # Note 5: up to these tonnes, this category
_E4 = 11
_NEWER = {68: 206, 70: 207, 39: 239}
"""The packets that give way to a newer one in the same message. That then takes their number."""
_OLDER = {new: old for old, new in _NEWER.items()}
_NO_MORE_POSITIONS = {2**20 - 1: 2**24 - 1}  # Note 14


def _each(values: Values, key: str, change: Callable[[Values], Values]) -> Values:
    """Changes the first element, which stands outside the iteration, and the others."""
    if key not in values:
        return values
    return values | change(values) | {key: [element | change(element) for element in values[key]]}


def _traction_system(element: Values) -> Values:
    """Empty if it has no translation."""
    system = _TRACTION_SYSTEMS.get(element.get("M_TRACTION", -1), ())
    return dict(zip(("M_VOLTAGE", "NID_CTRACTION"), system, strict=False))


def _axle_loads(element: Values) -> Values:
    def category(half_tonnes: int) -> int:
        return next((number for tonnes, number in _AXLE_LOADS if half_tonnes <= 2 * tonnes), _E4)

    return {
        "categories": [
            each | {"M_AXLELOADCAT": category(each["M_AXLELOAD"])} for each in element["categories"]
        ]
    }


def _suitability(values: Values) -> Values | None:
    """Notes 11 and 12. An element that is ignored keeps its distance, and has no Q_SUITABILITY."""
    if values["Q_TRACKINIT"]:
        return values
    if not any(map(_traction_system, (values, *values["suitabilities"]))):
        return None
    return _each(values, "suitabilities", lambda each: _traction_system(each) or {"Q_SUITABILITY": None})


def _condition(element: Values) -> Values:
    """Note 8."""
    return {"M_TRACKCOND": 0} if element["M_TRACKCOND"] in (1, 2) else {}


def _position(element: Values) -> Values:
    return {"M_POSITION": _NO_MORE_POSITIONS.get(element["M_POSITION"], element["M_POSITION"])}


def _left_adjusted(digits: int) -> int:
    """Note 10."""
    return int(f"{digits:08X}".replace("F", "").ljust(8, "F"), 16)


_TRANSLATIONS: dict[int, Callable[[Values], Values | None]] = {  # None rejects the packet.
    39: lambda values: values | system if (system := _traction_system(values)) else None,
    51: lambda values: _each(values, "restrictions", _axle_loads) | {"D_TRACKINIT": 0},  # Note 4
    68: lambda values: _each(values, "conditions", _condition),
    70: _suitability,
    79: lambda values: _each(values, "references", _position),
    140: lambda values: values | {"NID_OPERATIONAL": _left_adjusted(values["NID_OPERATIONAL"])},
    206: lambda values: _each(values, "conditions", lambda each: {"M_TRACKCOND": each["M_TRACKCONDBC"]}),
}


def translated(packets: Sequence[Packet]) -> Iterator[Packet]:
    numbers = {packet.number for packet in packets}
    for packet in packets:
        translate = _TRANSLATIONS.get(packet.number)
        values = translate(packet.values) if translate else packet.values
        if values is not None and _NEWER.get(packet.number) not in numbers:
            yield Packet(_OLDER.get(packet.number, packet.number), values)
