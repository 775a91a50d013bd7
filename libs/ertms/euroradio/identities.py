"""Who is at each end of a connection (037 §7.3.2.2, §8.2.4.6)."""

from dataclasses import dataclass
from enum import IntEnum

UNKNOWN_ID = 0xFF_FFFF
_NID_RBC_BITS = 14
_UNKNOWN_NID_RBC = (1 << _NID_RBC_BITS) - 1


class IdType(IntEnum):
    """037 Table 39"""

    RADIO_INFILL_UNIT = 0
    RBC = 1
    ENGINE = 2
    BALISE = 3
    FIELD_ELEMENT = 4
    KEY_MANAGEMENT = 5
    INTERLOCKING = 6
    UNKNOWN = 0xFF


class ApplicationType(IntEnum):
    """037 Table 39, for ATP."""

    LEVEL_2_3 = 0x10
    LEVEL_1 = 0x11


@dataclass(frozen=True, slots=True)
class Identity:
    """`id_type` is any octet, since a peer may send one that is no IdType."""

    id_type: int
    etcs_id: int

    def __post_init__(self) -> None:
        if not 0 <= self.id_type <= 0xFF:
            raise ValueError(f"the ETCS ID type is {self.id_type}: 037 Table 39 allows 0..255")
        if not 0 <= self.etcs_id <= UNKNOWN_ID:
            raise ValueError(f"the ETCS ID is {self.etcs_id}: 037 Table 26 allows 0..{UNKNOWN_ID}")

    @classmethod
    def of_rbc(cls, nid_c: int, nid_rbc: int) -> "Identity":
        if not (0 <= nid_c <= 1023 and 0 <= nid_rbc <= _UNKNOWN_NID_RBC):
            raise ValueError(
                f"NID_C is {nid_c} and NID_RBC {nid_rbc}: 037 Table 26 allows 0..1023 and 0..16383"
            )
        return cls(IdType.RBC, nid_c << _NID_RBC_BITS | nid_rbc)

    @classmethod
    def unpack(cls, octets: bytes) -> "Identity":
        return cls(octets[0], int.from_bytes(octets[1:4]))

    def pack(self) -> bytes:
        return bytes((self.id_type,)) + self.address

    @property
    def address(self) -> bytes:
        """The identity as it stands in SA and DA."""
        return self.etcs_id.to_bytes(3)

    @property
    def is_unknown(self) -> bool:
        """037 Table 26. An on-board's identity has no country part."""
        ones = UNKNOWN_ID if self.id_type == IdType.ENGINE else _UNKNOWN_NID_RBC
        return self.etcs_id & ones == ones

    @property
    def dns_name(self) -> str:
        """037 §8.3.2.3.5"""
        return f"id{self.etcs_id:06x}.ty{self.id_type:02x}.etcs"
