import traceback
from random import Random

import pytest

from ertms.euroradio.keys import CbcMac, Key
from ertms.euroradio.settings import Settings
from tests.ertms.euroradio import block_by_block
from tests.ertms.euroradio.ends import KMAC, KSMAC, RA, RB, RBC, TRAIN, joined

pytestmark = pytest.mark.filterwarnings("error")


def test_one_mac_object_agrees_with_the_naive_calculation_message_after_message():
    random, mac = Random(1), CbcMac(Key(KMAC))
    for size in [*range(1, 34), 255, 256, 300, 8, 1037, 1]:
        message = random.randbytes(size)
        assert mac(message) == block_by_block.cbc_mac(KMAC, message), size


def test_the_session_key_agrees_with_the_naive_calculation():
    assert Key(KMAC).session_key(RA, RB) == Key(KSMAC) != Key(KMAC).session_key(RB, RA)


def test_a_key_is_read_from_hexadecimal_with_spaces():
    assert Key.from_hex(KMAC.hex(" ").upper()) == Key(KMAC)


def test_no_text_shows_a_key():
    key = Key(KMAC)
    assert f"{key} {key!r}" == "Key(hidden) Key(hidden)"
    safety = joined()[0].safety
    texts = repr([Settings(TRAIN, {RBC: key}.get), vars(safety), vars(safety._session)])
    for secret in (KMAC, KSMAC):
        assert secret[:4].hex() not in texts.lower()
        assert repr(secret)[2:10] not in texts


@pytest.mark.parametrize(
    ("make", "given", "cause"),
    [
        (Key, KMAC[:16], "24 octets, not 16"),
        (Key.from_hex, KMAC.hex()[:-1], "48 hexadecimal digits, not 47"),
        (Key.from_hex, KMAC.hex()[:-1] + "g", "digit 48 is not"),
    ],
    ids=["short", "odd", "letter"],
)
def test_the_error_for_a_bad_key_names_the_cause_and_not_the_key(make, given, cause):
    with pytest.raises(ValueError, match=cause) as raised:
        make(given)
    text = "".join(traceback.format_exception(raised.value))
    assert KMAC[:4].hex() not in text
    assert KMAC[:4].decode() not in text
