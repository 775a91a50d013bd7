"""Triple keys, and all that is calculated with them (037 §7.2.2, §7.2.3.2.4)."""

import re
from hmac import compare_digest

from cryptography.hazmat.decrepit.ciphers.algorithms import TripleDES
from cryptography.hazmat.primitives.ciphers import Cipher, CipherContext, modes

from ertms.safe_link.connection import NEVER

KEY_BYTES = 24
BLOCK_BYTES = 8
_ALWAYS = range(NEVER)


class Key:
    """A KMAC or a session key. No text and no error shows it.

    `valid_us` is the validity period on the clock that the layer is handed (037 §7.2.3.2.4.5).
    DES ignores the parity bits, so they are not checked.
    """

    __slots__ = ("_octets", "valid_us")

    def __init__(self, octets: bytes, valid_us: range = _ALWAYS) -> None:
        if len(octets) != KEY_BYTES:
            raise ValueError(f"a key has {KEY_BYTES} octets, not {len(octets)} (037 §7.2.3.2.4.8)")
        self._octets = bytes(octets)
        self.valid_us = valid_us

    @classmethod
    def from_hex(cls, text: str, valid_us: range = _ALWAYS) -> "Key":
        digits = "".join(text.split())
        if wrong := re.search("[^0-9a-fA-F]", digits):
            raise ValueError(f"a key is hexadecimal, and its digit {wrong.end()} is not")
        if len(digits) != 2 * KEY_BYTES:
            raise ValueError(f"a key has {2 * KEY_BYTES} hexadecimal digits, not {len(digits)}")
        return cls(bytes.fromhex(digits), valid_us)

    def __repr__(self) -> str:
        return "Key(hidden)"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Key):
            return NotImplemented
        return compare_digest(self._octets, other._octets) and self.valid_us == other.valid_us

    def __hash__(self) -> int:
        return hash(self.valid_us)

    def session_key(self, responder_random: bytes, initiator_random: bytes) -> "Key":
        """037 §7.2.3.2.4.15, where they are RA and RB."""
        left = responder_random[:4] + initiator_random[:4]
        right = responder_random[4:] + initiator_random[4:]
        return Key(self._des((1, 2, 3)).update(left + right) + self._des((3, 2, 1)).update(left))

    def _des(self, order: tuple[int, int, int], mode: modes.CBC | None = None) -> CipherContext:
        """Enciphers, deciphers and enciphers with these of K1 to K3. The first two cancel if equal."""
        octets = b"".join(self._octets[(n - 1) * BLOCK_BYTES : n * BLOCK_BYTES] for n in order)
        return Cipher(TripleDES(octets), mode or modes.ECB()).encryptor()


class CbcMac:
    """037 §7.2.2. It keeps its ciphers from message to message, so each connection needs its own."""

    def __init__(self, key: Key) -> None:
        self._chain = key._des((1, 1, 1), modes.CBC(bytes(BLOCK_BYTES)))
        self._last = key._des((1, 2, 3))
        self._carried = 0

    def __call__(self, message: bytes) -> bytes:
        padded = message + bytes(-len(message) % BLOCK_BYTES)
        last = int.from_bytes(padded[-BLOCK_BYTES:])
        if len(padded) > BLOCK_BYTES:
            # The cipher will add the last block that it gave. Adding it here too starts the chain from zero.
            first = (int.from_bytes(padded[:BLOCK_BYTES]) ^ self._carried).to_bytes(BLOCK_BYTES)
            chained = self._chain.update(first + padded[BLOCK_BYTES:-BLOCK_BYTES])
            self._carried = int.from_bytes(chained[-BLOCK_BYTES:])
            last ^= self._carried
        return self._last.update(last.to_bytes(BLOCK_BYTES))
