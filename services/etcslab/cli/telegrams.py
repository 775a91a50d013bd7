"""Telegrams and their user data, in the lengths in which tools write them."""

from ertms.codec import Bits
from ertms.shaping import ShapingError
from ertms.shaping.alphabet import block_of_word
from ertms.shaping.formats import LONG, SHORT, WORD_BITS, ones, split, to_bytes
from etcslab.cli.notation import Notation

_SHORT_IN_DIGITS = 212
"""The 210 bits of a short telegram's user data in 53 digits."""


def _sizes(*counts: int) -> set[int]:
    return {size for count in counts for size in (count, count + -count % 8)}


USER_SIZES = _sizes(SHORT.user_bits, LONG.user_bits)
SHAPED_SIZES = _sizes(SHORT.bits, LONG.bits)


def is_whole_user_data(bits: Bits, notation: Notation) -> bool:
    if bits.length == _SHORT_IN_DIGITS and notation is Notation.HEX:
        # 27 bytes end in six zeros. So 53 digits that do are more likely 54 of which one was lost.
        return bits.value % 4 == 0 and bits.value % 64 != 0
    return bits.length in USER_SIZES


def user_bytes(bits: Bits, *, long: bool) -> bytes:
    """The user data as `shape` takes them. Bits that end within a byte are filled with ones here."""
    padded = bits.length == _SHORT_IN_DIGITS and bits.value % 4 == 0
    if bits.length % 8 == 0 or padded:
        return bits.to_bytes()
    size = LONG.user_bits if long or bits.length > SHORT.user_bits else SHORT.user_bits
    if bits.length > size:
        raise ValueError(f"wrong length: {bits.length} bits of user data, but a long telegram holds {size}")
    return to_bytes(bits.value << (size - bits.length) | ones(size - bits.length), size)


def shaped_bytes(bits: Bits) -> bytes:
    """One telegram. A reader that always logs 1023 bits has a short one three times over.

    No long telegram looks like that (036 §4.3.2.5.4).
    """
    raw = bits.to_bytes()
    if bits.length not in (LONG.bits, LONG.bits + 1):
        return raw
    copies = split(bits.value >> (bits.length - LONG.bits), LONG.bits, SHORT.bits)
    if len(set(copies)) == 2:
        raise ShapingError("this is a short telegram three times over, but one of the copies differs")
    return to_bytes(copies[0], SHORT.bits) if len(set(copies)) == 1 else raw


def looks_shaped(bits: Bits) -> bool:
    """Whether nearly all words are of the alphabet, of which other bits hit half (036 §4.3.2.5.2)."""
    if bits.length not in SHAPED_SIZES:
        return False
    spare = bits.length % WORD_BITS
    words = split(bits.value >> spare, bits.length - spare, WORD_BITS)
    return sum(word in block_of_word() for word in words) >= 0.85 * len(words)
