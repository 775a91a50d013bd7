"""Reads any frame layer by layer, for reports. It has no key, and knows nothing of the frames before."""

from enum import IntEnum
from typing import NamedTuple

from ertms.euroradio import pdus
from ertms.euroradio.identities import Identity, IdType
from ertms.euroradio.packets import (
    HEADER_BYTES,
    INFORMATION_BYTES,
    FrameError,
    Packet,
    PacketType,
    packet_bytes,
)
from ertms.euroradio.pdus import Mti


class Field(NamedTuple):
    name: str
    bits: int
    value: int
    meaning: str = ""

    @property
    def spelled(self) -> str:
        """Identities, random numbers and check values are written in hexadecimal, as in the standards."""
        in_hex = self.bits > 16 or self.name == "checksum"
        return f"{self.value:0{self.bits // 4}X}h" if in_hex else str(self.value)

    def __str__(self) -> str:
        return f"{self.name} {self.spelled}" + f" ({self.meaning})" * bool(self.meaning)


class Description(NamedTuple):
    """The fields are in wire order, but `application` lies before the MAC.

    The MAC is not verified, so a description is no proof that the receiver accepted the frame.
    """

    adaptation: tuple[Field, ...] = ()
    safety: tuple[Field, ...] = ()
    application: bytes | None = None
    problem: str | None = None

    def layers(self) -> list[tuple[str, str]]:
        """The name and a line of text for each layer that is present, lowest first."""
        lines = (
            ("Adaptation", ", ".join(map(str, self.adaptation))),
            ("Safety", ", ".join(map(str, self.safety))),
            ("Application", self.application and self.application.hex()),
            ("Problem", self.problem),
        )
        return [(name, str(text)) for name, text in lines if text]


def describe(frame: bytes) -> Description:
    """One packet of the adaptation layer, with all that it carries."""
    if len(frame) < HEADER_BYTES:
        return Description(problem=f"{len(frame)} octets are too few for a packet header")
    packet = Packet.unpack(frame)
    fields: tuple[Field, ...] = (
        Field("length", 16, int.from_bytes(frame[:2])),
        Field("version", 8, packet.version),
        Field("application_type", 8, packet.application_type),
        Field("sequence", 16, packet.sequence),
        Field("normal_link", 8, packet.normal_link),
        _named("packet_type", 8, packet.packet_type, PacketType),
        _octets("checksum", frame[HEADER_BYTES - 2 : HEADER_BYTES]),
    )
    if problem := _problem_of(frame, packet):
        return Description(fields, problem=problem)
    body = packet.body
    if packet.packet_type == PacketType.AU1:
        fields += (*_identity("calling", body), *_identity("called", body[4:]))
        fields += (Field("class_of_service", 8, body[8]),)
    elif packet.packet_type == PacketType.AU2:
        fields += _identity("responding", body)
    elif packet.packet_type == PacketType.DI and not body:
        return Description(fields)
    return describe_pdu(body[INFORMATION_BYTES.get(packet.packet_type, 0) :])._replace(adaptation=fields)


def describe_pdu(pdu: bytes) -> Description:
    """One SaPDU, but for high-priority data, which have no header."""
    number = pdus.mti_of(pdu)
    if number is None:
        return Description(problem="there is no SaPDU")
    ety = pdus.ety_of(pdu)
    introduces = number in (Mti.AU1, Mti.AU2)
    fields: tuple[Field, ...] = (
        _named("ETY", 3, ety, IdType) if introduces else Field("reserved", 3, ety),
        _named("MTI", 4, number, Mti),
        Field("DF", 1, pdus.direction_of(pdu), "to the initiator" if pdu[0] & 1 else "to the responder"),
    )
    if number not in pdus.LENGTHS:
        return Description(safety=fields, problem=f"no SaPDU has the MTI {number}")
    mti = Mti(number)
    if len(pdu) not in pdus.LENGTHS[mti]:
        return Description(safety=fields, problem=f"{len(pdu)} octets are a wrong length for {mti.name}")
    if reason := pdus.unpack_disconnect(pdu):
        why = (Field("reason", 8, reason.code), Field("sub_reason", 8, reason.sub, reason.meaning))
        return Description(safety=fields + why)
    if introduces:
        sender, feature, random_number = pdus.Introduction.unpack(pdu)
        fields += (_octets("SA", sender.address), Field("SaF", 8, feature))
        fields += (_octets("RB" if mti is Mti.AU1 else "RA", random_number),)
    if mti is not Mti.AU1:
        fields += (_octets("MAC", pdu[-pdus.MAC_BYTES :]),)
    return Description(safety=fields, application=pdu[1 : -pdus.MAC_BYTES] if mti is Mti.DT else None)


def _problem_of(frame: bytes, packet: Packet) -> str | None:
    try:
        size = packet_bytes(frame)
    except FrameError as error:
        return str(error)
    if size != len(frame):
        return f"the header tells of {size} octets, and there are {len(frame)}"
    if packet.packet_type not in tuple(PacketType):
        return f"class D has no packet of type {packet.packet_type}"
    if len(packet.body) < INFORMATION_BYTES.get(packet.packet_type, 0):
        return "the packet lacks its connection information"
    return None


def _named(name: str, bits: int, value: int, names: type[IntEnum]) -> Field:
    return Field(name, bits, value, next((member.name for member in names if member == value), ""))


def _octets(name: str, octets: bytes) -> Field:
    return Field(name, 8 * len(octets), int.from_bytes(octets))


def _identity(role: str, octets: bytes) -> tuple[Field, ...]:
    identity = Identity.unpack(octets)
    return _named(f"{role}_type", 8, identity.id_type, IdType), _octets(f"{role}_id", identity.address)
