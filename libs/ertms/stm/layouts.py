"""Between the two layouts of STM-175, 176, 177 and 181 in Baseline 2: the printed, and that in field use."""

from typing import Literal, TypeAlias

from ertms.codec import Packet, Values

Layouts: TypeAlias = Literal["printed", "field"]

FIELD_FORM = 1
_LISTS = {
    175: {"N_ITER": "traction_systems"},
    176: {"N_ITER_SB": "sb_decelerations", "N_ITER_EB": "eb_decelerations"},
}
"""The printed counters, and the iterations that stand for them."""
_ADDED = {177: {"T_HOUR": 0}, 181: {"Q_DRIVERINT": 0}}


def in_layout(packet: Packet, layouts: Layouts) -> Packet:
    """A packet of Baseline 2 that has the printed variables, as it is to be sent.

    A variable that only the field layout has is 0, unless the packet has a value for it. A packet with
    iterations that no table describes stays as it is.
    """
    lists, added = _LISTS.get(packet.number, {}), _ADDED.get(packet.number, {})
    if layouts == "printed" or not (lists or added) or any(map(packet.values.get, lists)):
        return packet
    return Packet(
        packet.number, {**added, **{key: [] for key in lists.values()}, **packet.values}, FIELD_FORM
    )


def with_printed_counters(packet: Packet) -> Values:
    """The values of a packet in the field layout, so that a check that names a printed counter holds."""
    lists = _LISTS.get(packet.number, {})
    return packet.values | {counter: len(packet[key]) for counter, key in lists.items()}
