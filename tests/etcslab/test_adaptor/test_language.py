import pytest
from hypothesis import given
from hypothesis import strategies as st

from ertms.codec import CodecError
from etcslab.test_adaptor.language import Datagram, decode, encode, length_of
from etcslab.test_adaptor.messages import KINDS


def test_the_sim_1_example_of_8_3_4():
    message, raw = (
        Datagram("SIM-1", {"T_TEST": 1, "M_STARTTEST": "stop"}),
        bytes.fromhex("01 00 70 00 00 00 1B"),
    )
    assert (encode(message), decode(raw), length_of(raw)) == (raw, message, 7)


# The sum of the widths in each table of §8.3.2, in whole bytes.
@pytest.mark.parametrize(
    ("number", "name", "length"),
    [
        (2, "SIM-2", 7),
        (3, "SIM-3", 7),
        (4, "SIM-4", 8),
        (5, "SIM-5", 7),
        (10, "TIU-1-I-1", 5),
        (11, "TIU-1-O-1", 3),
        (12, "TIU-1-I-2", 4),
        (20, "TIU-2-I-1", 4),
        (21, "TIU-2-I-2", 4),
        (22, "TIU-2-O-1", 3),
        (23, "TIU-2-O-2", 4),
        (24, "TIU-2-O-3", 11),
        (30, "TIU-3-I-1", 3),
        (32, "TIU-3-I-3", 4),
        (40, "TIU-4-O-1", 4),
        (41, "TIU-4-O-2", 11),
        (51, "TIU-5-O-2", 12),
        (52, "TIU-5-O-3", 8),
        (60, "ODO-1", 15),
        (70, "CMD-1", 3),
        (80, "TDA-1", 3),
        (82, "TDA-3", 4),
    ],
)
def test_each_fixed_message_has_the_number_and_length_of_its_table(number, name, length):
    raw = encode(Datagram(name, {item.key: 1 for item in KINDS[name].items}))
    assert (raw[0], len(raw), length_of(raw), decode(raw).name) == (number, length, length, name)


def test_the_brakes_are_in_the_order_of_8_3_2_12():
    assert decode(bytes.fromhex("16 00 39")).values == {
        "M_SERVICEBRAKE_CM": "release",
        "M_EMERGENCYBRAKE_CM": "apply",
    }


def test_a_juridical_message_starts_in_mid_byte():
    message = Datagram("JRI-1", {"JRU_MESSAGE": bytes.fromhex("ABCD")})
    assert encode(message) == bytes.fromhex("5A 00 5A BC DF")
    assert decode(encode(message)) == message


@given(st.sampled_from([kind.number for kind in KINDS.values()]), st.binary(max_size=40))
def test_any_bytes_are_a_message_or_a_codec_error(number, body):
    raw = bytes([number]) + ((len(body) + 3) << 4).to_bytes(2) + body
    try:
        message = decode(raw)
    except CodecError as error:
        assert str(error)
    else:
        assert decode(encode(message)) == message
