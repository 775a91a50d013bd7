"""The packets of the adaptation layer, and how they are found in a TCP stream (098 §6.4.5)."""

import struct
from binascii import crc_hqx
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

TCP_PORT = 7911  # 037 §8.3.2.4.1
CLASS_D = 3  # 098 §6.6.2.1.6
DEFAULT_VERSION = 1  # as in the examples of 098 Table 14

_FIELDS = struct.Struct(">HBBHBB")
_LENGTH_BYTES = 2
HEADER_BYTES = _FIELDS.size + 2

# The longest SaPDU has 1032 octets (037 §8.3.7.6). One that is somewhat longer must still reach the safety
# layer, which has a reason for it (092-2 §5.4.4). The 65,000 of 098 §6.5.3.1.3 are of no use to a train.
MAX_PACKET_BYTES = 2048


class PacketType(IntEnum):
    """098 Table 10, for class D."""

    AU1 = 1
    AU2 = 2
    DT = 3
    DI = 4


# The connection information before the SaPDU (098 §6.5.2.4.2, §6.5.2.4.7).
INFORMATION_BYTES: dict[int, int] = {PacketType.AU1: 9, PacketType.AU2: 4}


class FrameError(ValueError):
    """Octets that are no packet. The stream's boundaries are lost with them."""


def checksum(fields: bytes) -> bytes:
    """The header's checksum, highest bit first, as the examples of 098 Table 14 have it and unlike HDLC."""
    return crc_hqx(fields, 0xFFFF).to_bytes(2)


class Packet(NamedTuple):
    packet_type: int
    sequence: int
    application_type: int
    body: bytes
    version: int = DEFAULT_VERSION
    normal_link: int = 1  # 098 §6.6.2.1.3

    @classmethod
    def unpack(cls, frame: bytes) -> "Packet":
        """Checks nothing; the frame must have a whole header."""
        _, version, application_type, sequence, normal_link, packet_type = _FIELDS.unpack_from(frame)
        return cls(packet_type, sequence, application_type, frame[HEADER_BYTES:], version, normal_link)

    def pack(self) -> bytes:
        length = HEADER_BYTES - _LENGTH_BYTES + len(self.body)
        fields = _FIELDS.pack(
            length, self.version, self.application_type, self.sequence, self.normal_link, self.packet_type
        )
        return fields + checksum(fields) + self.body


def packet_bytes(header: bytes) -> int:
    """The size of the whole packet that begins with this header. Raises FrameError."""
    if checksum(header[: _FIELDS.size]) != header[_FIELDS.size : HEADER_BYTES]:
        raise FrameError("the packet header has a wrong checksum")
    size = _LENGTH_BYTES + int.from_bytes(header[:_LENGTH_BYTES])
    if not HEADER_BYTES <= size <= MAX_PACKET_BYTES:
        raise FrameError(
            f"the header tells of {size} octets: a packet has {HEADER_BYTES}..{MAX_PACKET_BYTES}"
        )
    return size


class PacketReader:
    """Holds less than MAX_PACKET_BYTES between calls, and judges a header as soon as it is whole."""

    def __init__(self) -> None:
        self._held = bytearray()
        self._size = 0  # of the packet, once its header is whole

    @property
    def held_bytes(self) -> int:
        return len(self._held)

    def read(self, octets: bytes) -> Iterator[bytes]:
        """Yields each frame that these octets complete. After a FrameError it raises on every call."""
        at = 0
        while True:
            wanted = (self._size or HEADER_BYTES) - len(self._held)
            self._held += octets[at : at + wanted]
            at += wanted
            if at > len(octets):
                return
            if self._size:
                frame, self._held, self._size = bytes(self._held), bytearray(), 0
                yield frame
            else:
                self._size = self._size_of(bytes(self._held))

    def _size_of(self, header: bytes) -> int:
        return packet_bytes(header)
