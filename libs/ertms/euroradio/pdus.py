"""The layout of the safety layer's protocol data units (037 §7.2.5)."""

from enum import IntEnum
from typing import NamedTuple

from ertms.euroradio.identities import Identity
from ertms.euroradio.reasons import Reason

MAC_BYTES = RANDOM_BYTES = 8
SAFETY_FEATURE = 1  # single DES with the modified MAC algorithm 3
DATA_BYTES = range(1, 1024)  # 037 §5.3.1.1, §5.3.1.3
HIGH_PRIORITY_BYTES = range(1, 26)  # 037 §5.6.1.3, §7.2.5.5.1


class Mti(IntEnum):
    """037 Table 11"""

    AU1 = 1
    AU2 = 2
    AU3 = 3
    DT = 5
    DI = 8
    AR = 9


# 037 Tables 12 to 17
LENGTHS = {
    Mti.AU1: range(13, 14),
    Mti.AU2: range(21, 22),
    Mti.AU3: range(9, 10),
    Mti.AR: range(9, 10),
    Mti.DT: range(1 + DATA_BYTES.start + MAC_BYTES, 1 + DATA_BYTES.stop + MAC_BYTES),
    Mti.DI: range(3, 4),
}


def header(mti: int, direction: int, ety: int = 0) -> bytes:
    return bytes((ety << 5 | mti << 1 | direction,))


def ety_of(pdu: bytes) -> int:
    return pdu[0] >> 5


def mti_of(pdu: bytes) -> int | None:
    return pdu[0] >> 1 & 0xF if pdu else None


def direction_of(pdu: bytes) -> int:
    return pdu[0] & 1


class Introduction(NamedTuple):
    """What AU1 and AU2 both begin with."""

    sender: Identity
    safety_feature: int
    random_number: bytes

    @classmethod
    def unpack(cls, pdu: bytes) -> "Introduction":
        """Missing octets read as zeros: the length is checked apart."""
        pdu = pdu.ljust(LENGTHS[Mti.AU1].start, b"\0")
        return cls(Identity(ety_of(pdu), int.from_bytes(pdu[1:4])), pdu[4], pdu[5 : 5 + RANDOM_BYTES])

    def pack(self, mti: Mti, direction: int) -> bytes:
        first = header(mti, direction, self.sender.id_type)
        return first + self.sender.address + bytes((self.safety_feature,)) + self.random_number


def pack_disconnect(direction: int, reason: Reason) -> bytes:
    return header(Mti.DI, direction) + bytes(reason)


def unpack_disconnect(pdu: bytes) -> Reason | None:
    """None for what is no DI."""
    return Reason(pdu[1], pdu[2]) if mti_of(pdu) == Mti.DI and len(pdu) in LENGTHS[Mti.DI] else None
