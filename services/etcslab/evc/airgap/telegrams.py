"""From the bits on the air gap to a balise telegram or a loop message."""

from functools import lru_cache
from typing import NamedTuple

from ertms import airgap
from ertms.codec import Bits, DecodeError, Packet, Values
from ertms.shaping import ShapingError, receive
from etcslab.evc.values.trackside import Medium
from etcslab.evc.values.versions import SUPPORTED_VERSIONS

_BALISE_HEADER_BITS = 50
_COVER_MARKERS = {1: (200, 23), 2: (0, 8)}
"""By version: the marker's NID_PACKET, and the bits before its NID_VBCMK."""


class Telegram(NamedTuple):
    bits: Bits
    version: int
    """The system version X. Nothing more is read if that is not supported (026 §3.17.3.3)."""
    header: Values
    packets: tuple[Packet, ...] = ()
    valid: bool = False
    """It is complete, keeps to the language and holds no spare value (026 §3.16.1.1 a)."""

    @property
    def cover_marker(self) -> int | None:
        """A balise's NID_VBCMK. It is read from the bits, since the rest may be wrong (026 §3.15.9.3 b)."""
        number, offset = _COVER_MARKERS[self.version]
        left = self.bits.length - _BALISE_HEADER_BITS
        if left < offset + 6 or self.bits.value >> (left - 8) & 0xFF != number:
            return None
        return self.bits.value >> (left - offset - 6) & 0x3F


@lru_cache(maxsize=1024)
def read(shaped: bytes, medium: Medium) -> Telegram | None:
    """Deshapes and decodes a telegram. Gives None if it cannot be deshaped."""
    try:
        user = receive(shaped).user
    except ShapingError:
        return None
    bits, m_version = Bits.from_bytes(user), user[0] & 0x7F
    version = m_version >> 4
    if version not in SUPPORTED_VERSIONS:
        return Telegram(bits, version, {})
    newer = m_version > max(SUPPORTED_VERSIONS.values())  # 026 §3.17.3.11
    language = (airgap.balise if medium is Medium.BALISE else airgap.loop)(version, skip_unknown=newer)
    try:
        message = language.decode(user)
    except DecodeError:
        header, _, _ = language.frame({}).header.read(bits.value, bits.length, 0, 0, bits.length)
        return Telegram(bits, version, header)
    valid = bool(message["Q_UPDOWN"]) and not language.violations(message)
    return Telegram(language.encode_bits(message), version, message.values, tuple(message.packets), valid)
