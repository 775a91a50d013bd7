"""The search for a telegram that carries given user data (036 §4.3.2)."""

from collections.abc import Iterable, Iterator
from functools import cache, lru_cache

from ertms.shaping.alphabet import block_of_word, substitution_words
from ertms.shaping.check_bits import extra_shaping_changes, with_check_bits
from ertms.shaping.conditions import CANDIDATE_CONDITIONS
from ertms.shaping.formats import (
    BLOCK_BITS,
    CONTROL_AT,
    CONTROL_BITS,
    DATA_AT,
    SCRAMBLING_AT,
    SCRAMBLING_VALUES,
    WORD_BITS,
    Format,
    ShapingError,
    join,
    ones,
    read_user_data,
    split,
    to_bytes,
)
from ertms.shaping.scrambler import scramble

_CONTROL_WORD_AT = DATA_AT - WORD_BITS


@lru_cache(maxsize=1024)  # The search is slow, and most telegrams come in every execution.
def shape(user: bytes, *, long: bool = False) -> bytes:
    """The valid telegram for `user` with the lowest scrambling bits, then extra shaping bits.

    `user` is filled with ones to the smallest format that holds it, or with `long` to the long one.
    No bit is dropped: 27 bytes are short only where their last six bits are zero padding.
    """
    form, user_bits = read_user_data(user, long=long)
    for telegram in _candidates(form, split(user_bits, form.user_bits, BLOCK_BITS)):
        if not any(condition.breach(form, telegram) for condition in CANDIDATE_CONDITIONS):
            return to_bytes(telegram, form.bits)
    raise ShapingError("no telegram for this user data meets 036 §4.3.2.5; change any bit of it (036 A1.1.1)")


@cache
def _words_of_changes(form: Format) -> dict[int, list[int]]:
    """For each word of the tail, by its place, the bits that each change flips. Small numbers are quicker."""
    changes, word_mask = extra_shaping_changes(form), ones(WORD_BITS)
    places = range(0, _CONTROL_WORD_AT, WORD_BITS)
    return {at: [change >> at & word_mask for change in changes] for at in places}


def _candidates(form: Format, blocks: list[int]) -> Iterator[int]:
    """The candidates, in order, whose words after the shaped data are valid."""
    words, valid = substitution_words(), block_of_word()
    changes = extra_shaping_changes(form)
    for scrambling_bits in range(SCRAMBLING_VALUES):
        control = CONTROL_BITS << CONTROL_AT | scrambling_bits << SCRAMBLING_AT
        if control >> _CONTROL_WORD_AT not in valid:
            continue
        data = join([words[block] for block in scramble(blocks, scrambling_bits)], WORD_BITS)
        telegram = with_check_bits(form, data << DATA_AT | control)
        # Each word halves what is left, so about two of the 1024 changes survive.
        left: Iterable[int] = range(len(changes))
        for at, flips in _words_of_changes(form).items():
            word = telegram >> at & ones(WORD_BITS)
            left = [index for index in left if word ^ flips[index] in valid]
        for index in left:
            yield telegram ^ changes[index]
