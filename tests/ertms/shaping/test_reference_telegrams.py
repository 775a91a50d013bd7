"""The 26 test telegrams that SUBSET-085 Annex A prints."""

import csv
from pathlib import Path

import pytest

from ertms.shaping import ShapingError, receive, shape, violations

TABLE = Path(__file__).with_name("reference_telegrams.csv")
ROWS = {row["id"]: row for row in csv.DictReader(TABLE.read_text().splitlines()[1:])}
REJECTED = {
    "S3": "control bits b109..b107 are 000",
    "S4": "control bits b109..b107 are 011",
    "S5": "after inversion, control bits",
    "S6": "bad check bits",
    "S7": "invalid word",
    "S8": "bad check bits",
}


def telegram(name):
    return bytes.fromhex(ROWS[name]["telegram"])


def test_all_26_have_their_printed_checksums():
    assert len(ROWS) == 26
    assert all(sum(telegram(name)) == int(row["checksum"], 16) for name, row in ROWS.items())


@pytest.mark.parametrize("name", [str(number) for number in range(1, 19)])
def test_a_test_telegram_is_valid_and_carries_its_user_data(name):
    user = bytes.fromhex(ROWS[name]["user_data"])
    assert receive(telegram(name)) == (user, False)
    assert not violations(telegram(name))
    own = shape(user)
    assert (len(own), receive(own).user) == (len(telegram(name)), user)


@pytest.mark.parametrize(("name", "user_bytes"), [("S1", 27), ("S2", 104)])
def test_an_inverted_telegram_is_received(name, user_bytes):
    user, inverted = receive(telegram(name))
    assert (len(user), inverted) == (user_bytes, True)


@pytest.mark.parametrize(("name", "cause"), REJECTED.items())
def test_a_basic_receiver_rejects_the_others(name, cause):
    with pytest.raises(ShapingError, match=cause):
        receive(telegram(name))
