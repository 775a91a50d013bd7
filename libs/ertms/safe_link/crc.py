"""The safety codes of 057 §10: register zero at first, highest bit first, nothing inverted."""

from collections.abc import Callable

import anycrc

from ertms.safe_link.codes import SafetyLevel


class Crc:
    def __init__(self, polynomial: int) -> None:
        bits = polynomial.bit_length() - 1
        self.size = bits // 8
        forwards = anycrc.CRC(bits, polynomial ^ 1 << bits, init=0, refin=False, refout=False, xorout=0)
        self.remainder: Callable[[bytes], int] = forwards.calc
        """Zero for a message that ends with its right checksum (057 §10.2.1.2)."""
        # A register that shifts the other way divides by x for each zero bit that it is fed.
        mirrored = int(f"{polynomial >> 1:b}"[::-1], 2)
        self._backwards = anycrc.CRC(bits, mirrored, init=0, refin=True, refout=True, xorout=0)

    def checksum(self, message: bytes) -> bytes:
        return self.remainder(message).to_bytes(self.size, "big")

    def solve(self, before: bytes, size: int, after: bytes) -> bytes | None:
        """The `size` bytes between the two parts that make the checksum right, if any do."""
        # The code is linear: the remainder is the missing bytes times a power of x, so divide by that.
        remainder = self.remainder(before + bytes(size) + after)
        missing: int = self._backwards.calc(bytes(len(after) + self.size), remainder)
        return None if missing >> 8 * size else missing.to_bytes(size, "big")


CRC_SL2 = Crc(0x1_4A50_3DF1)  # 057 §10.1.2.1
CRC_SL4 = Crc(0x1_D28D_B3FA_4AAD)  # 057 §10.1.3.2

# 057 §10.1.1.5 to §10.1.1.7
CRCS = {SafetyLevel.SL4: CRC_SL4, SafetyLevel.SL2: CRC_SL2, SafetyLevel.SL0: None}
CRC_BYTES = {level: crc.size if crc else 0 for level, crc in CRCS.items()}
