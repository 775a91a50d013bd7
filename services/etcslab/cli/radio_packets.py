"""A whole packet of Euroradio, given where a radio message is expected."""

from collections.abc import Iterator
from contextlib import suppress

from ertms.codec import Bits
from ertms.euroradio.description import Description, describe
from ertms.euroradio.packets import FrameError, packet_bytes


def packet_in(bits: Bits) -> Description | None:
    """It is known by its header, whose checksum and length both hold."""
    raw = bits.to_bytes()
    with suppress(FrameError):
        if 8 * packet_bytes(raw) == bits.length:
            return describe(raw)
    return None


def layer_fields(packet: Description) -> dict[str, list[list[object]]]:
    layers = {"adaptation": packet.adaptation, "safety": packet.safety}
    return {name: [[each.name, each.bits, each.value] for each in fields] for name, fields in layers.items()}


def layer_rows(packet: Description) -> Iterator[str]:
    for title, fields in (("adaptation layer", packet.adaptation), ("safety layer", packet.safety)):
        yield from [title] * bool(fields)
        for each in fields:
            yield f"  {each.name:<24}{each.bits:>3}  {each.spelled:<10} {each.meaning}".rstrip()
    yield from ("note: the MAC is not verified" for each in packet.safety if each.name == "MAC")
