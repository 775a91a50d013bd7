import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from ertms.codec import Bits, DecodeError, Message, Packet, Variable
from ertms.stm import Connection, Party, StmState, language, packet_rule, variables
from tests.ertms.strategies import values_of

EVERY_PACKET = [(each, number) for each in (2, 3) for number in language(each).frames[0].packets.types]


def packed(*rows):
    """A message to STM 20 with one packet, from (width, value) rows and without the codec."""
    number, *content = rows
    body = "".join(format(value % (1 << width), f"0{width}b") for width, value in content)
    bits = f"{number:08b}{21 + len(body):013b}{body}"
    bits += "0" * (-len(bits) % 8)
    return bytes([20, 2 + len(bits) // 8]) + int(bits, 2).to_bytes(len(bits) // 8)


def text(characters):
    return [(8, byte) for byte in characters]


def message(*packets):
    return Message({"NID_STM": 20}, list(packets))


def test_the_unisig_messages_decode_and_encode_exactly(vectors):
    known = vectors("stm.jsonl")
    assert known
    for vector in known:
        raw, rows = bytes.fromhex(vector["hex"]), [tuple(row) for row in vector["fields"]]
        decoded = language().decode(raw)
        assert [field.row() for field in language().fields(decoded)] == rows, vector["id"]
        assert language().encode(decoded) == raw, vector["id"]
        assert language().encode_bits(decoded).length == vector["bits"], vector["id"]
        assert language().from_fields(rows) == decoded, vector["id"]


# fmt: off
KNOWN_ANSWERS = [
    (3, bytes.fromhex("14060f00c880"), {"NID_STMSTATE": 1}),
    (3, bytes.fromhex("14060e00ca80"), {"NID_STMSTATEORDER": 5}),
    (3, bytes.fromhex("1407010128 2000"), {"N_VERMAJOR": 4, "N_VERMINOR": 0}),
    (3, bytes.fromhex("14051200a8"), {}),
    (3, packed(5, (3, 1), (8, 20), (4, 13)), {"M_LEVEL": 1, "NID_NTC": 20, "M_MODESTM": 13}),
    (3, packed(5, (3, 2), (4, 15)), {"M_LEVEL": 2, "M_MODESTM": 15}),
    (3, packed(20, (1, 1), (1, 0)), {"Q_CHECKNEEDED": 1, "Q_ANTN_BTM_ACTIVE": 0}),
    (3, packed(20, (1, 1), (1, 1), (2, 2)),
     {"Q_CHECKNEEDED": 1, "Q_ANTN_BTM_ACTIVE": 1, "NID_ANTENNA_BTM": 2}),
    (3, packed(47, (1, 1), (1, 0)), {"Q_BTM_ALARM": 1, "Q_BMM_ANNOUNCED": 0}),
    (3, packed(8, (32, 9), (16, -1), (16, -2), (16, -3), (32, -4), (32, -5), (32, -6), (8, 7)),
     {"T_ODO": 9, "V_MAX": -1, "V_EST": -2, "V_MIN": -3, "D_MAX": -4, "D_EST": -5, "D_MIN": -6, "D_RES": 7}),
    (3, packed(45, (32, -100), (8, 2), (8, 44), (8, 255)), {"D_ESTODO_BG": -100, "M_DATA": b"\x2c\xff"}),
    (3, packed(23, (1, 1), (8, 2), *text(b"OK")), {"M_TESTOK": 1, "X_TEXT": b"OK"}),
    (3, packed(175, (4, 1), (15, 4), (12, 400), (7, 32), (8, 1), (7, 2), (2, 1), (8, 255),
               (5, 2), (4, 0), (4, 1), (10, 7)),
     {"NC_CDTRAIN": 1, "NC_TRAIN": 4, "L_TRAIN": 400, "V_MAXTRAIN": 32, "M_LOADINGGAUGE": 1,
      "M_AXLELOADCAT": 2, "M_AIRTIGHT": 1, "M_TRAINTYPE": 255,
      "traction_systems": [{"M_VOLTAGE": 0}, {"M_VOLTAGE": 1, "NID_CTRACTION": 7}]}),
    (3, packed(176, (12, 80), (12, 60), (12, 100), (2, 2), (8, 135)),
     {"T_BRAKE_SERVICE": 80, "T_BRAKE_EMERGENCY": 60, "T_TRACTION_CUT_OFF": 100, "M_BRAKE_POSITION": 2,
      "M_BRAKE_PERCENTAGE_STM": 135}),
    (3, packed(177, (24, 77), (1, 1), (7, 24), (4, 2), (5, 29), (5, 23), (6, 59), (6, 58), (5, 19),
               (32, 0x123FFFFF)),
     {"NID_ENGINE": 77, "M_ADHESION": 1, "YEAR": 24, "MONTH": 2, "DAY": 29, "HOUR": 23, "MINUTES": 59,
      "SECONDS": 58, "TTS": 19, "NID_OPERATIONAL_STM": 0x123FFFFF}),
    (3, packed(179, (1, 0), (5, 1), (8, 3), (6, 1), *text(b"A"), (5, 0), (5, 1), (5, 2), *text(b"NO")),
     {"Q_FOLLOWING": 0,
      "data": [{"NID_DATA": 3, "X_CAPTION": b"A", "X_VALUE": b"", "choices": [{"X_VALUE": b"NO"}]}]}),
    (3, packed(200, (3, 5)), {"UNKNOWN": Bits(5, 3)}),
    (2, packed(19, (10, 513), (8, 1), (8, 0xE9)), {"M_XATTRIBUTE": 513, "X_TEXT": b"\xe9"}),
    (2, packed(139, (2, 1), (3, 2), (3, 4)),
     {"M_TITR_C_STATUS": 1, "M_TIDIR_STATUS": 2, "M_TICAB_STATUS": 4}),
    (2, packed(176, (16, 1), (16, 2), (5, 0), (10, 3), (8, 4), (5, 0), (16, 5), (8, 6)),
     {"T_BEGIN_SB_EF": 1, "T_FULL_SB_EF": 2, "N_ITER_SB": 0, "T_BEGIN_EB_EF": 3, "T_FULL_EB_EF": 4,
      "N_ITER_EB": 0, "T_TRACTION_CUT_OFF": 5, "A_MAX": 6}),
    (2, packed(179, (1, 1), (1, 0), (5, 1), (8, 20), (8, 1), (10, 513), (5, 1), *text(b"T"), (8, 0),
               (5, 1), (8, 2), *text(b"NO")),
     {"Q_DRIVERINT": 1, "Q_FOLLOWING": 0,
      "data": [{"NID_STM": 20, "NID_DATA": 1, "M_XATTRIBUTE": 513, "X_CAPTION": b"T", "X_VALUE": b"",
                "choices": [{"X_VALUE": b"NO"}]}]}),
    (2, packed(180, (5, 1), (8, 20), (8, 1), (8, 3), *text(b"YES")),
     {"data": [{"NID_STM": 20, "NID_DATA": 1, "X_VALUE": b"YES"}]}),
]
# fmt: on


@pytest.mark.parametrize(("baseline", "raw", "values"), KNOWN_ANSWERS)
def test_known_answers(baseline, raw, values):
    expected = message(Packet(raw[2], values))
    assert language(baseline).decode(raw) == expected
    assert language(baseline).encode(expected) == raw
    assert language(baseline).violations(expected) == []


@pytest.mark.parametrize(
    ("baseline", "number", "bits"),
    [(3, 2, 93), (3, 9, 37), (3, 141, 29), (3, 143, 37), (3, 178, 198), (2, 175, 109), (2, 178, 141)],
)
def test_a_packet_of_zeros_has_the_length_that_its_table_adds_up_to(baseline, number, bits):
    assert language(baseline).decode(packed(number, (bits - 21, 0))).find(number)


@pytest.mark.parametrize(("baseline", "number"), EVERY_PACKET)
@settings(max_examples=8)
@given(data=st.data())
def test_every_packet_survives_a_round_trip(baseline, number, data):
    stm = language(baseline)
    sent = message(Packet(number, data.draw(values_of(stm.frames[0].packets[number].layout.items))))
    assert stm.decode(stm.encode(sent)) == sent
    assert stm.from_fields([field.row() for field in stm.fields(sent)]) == sent


@pytest.mark.parametrize("number", [175, 176, 177, 181])
@settings(max_examples=20)
@given(data=st.data())
def test_a_second_layout_of_baseline_2_is_told_from_the_printed_one(number, data):
    stm = language(2)
    values = data.draw(values_of(stm.frames[0].packets[number].layouts[1].items))
    # Without iterations, both layouts of STM-175 are the same.
    assume(values.get("traction_systems", True))
    sent = message(Packet(number, values, form=1))
    assert stm.decode(stm.encode(sent)) == sent
    unsized = [(name, None, value) for name, _, value in (field.row() for field in stm.fields(sent))]
    assert stm.from_fields(unsized) == sent


@settings(max_examples=400)
@given(st.sampled_from(EVERY_PACKET), st.binary(max_size=40), st.integers(0, 7), st.booleans())
def test_any_bytes_give_a_message_or_a_decode_error(packet, noise, unused_bits, framed):
    baseline, number = packet
    width = 8 * len(noise) - unused_bits
    raw = packed(number, (width, int.from_bytes(noise))) if framed and noise else noise
    try:
        decoded = language(baseline).decode(raw)
    except DecodeError as error:
        assert 0 <= error.offset <= 8 * len(raw)
    else:
        assert len(language(baseline).encode(decoded)) == len(raw)
        assert all(language(baseline).violations(decoded))


@pytest.mark.parametrize(("baseline", "number"), [(3, 19), (3, 199), (2, 184)])
def test_a_standard_number_that_the_baseline_lacks_is_rejected(baseline, number):
    assert packet_rule(number, baseline) is None
    with pytest.raises(DecodeError, match=f"STM-{number}.*no such packet"):
        language(baseline).decode(packed(number))


def test_every_variable_of_the_standard_is_declared_under_its_name():
    declared = {name: each for name, each in vars(variables).items() if isinstance(each, Variable)}
    assert all(name == each.name for name, each in declared.items())
    assert len(declared) == 121  # §8.1.1 to §8.1.121 and §8.1.70.1, less the codec's NID_PACKET


def test_a_rule_says_who_sends_a_packet_where_and_when():
    brake = packet_rule(128)
    assert (brake.senders, brake.connections, brake.states) == ({Party.STM}, {Connection.BIU}, {StmState.DA})
    assert brake.clause == "058 §7.8.1"
    assert (packet_rule(1).senders, packet_rule(1).connections) == (
        {Party.ONBOARD, Party.STM},
        set(Connection),
    )
    assert packet_rule(15).connections == set(Connection) - {Connection.ODOMETER}
    assert packet_rule(200) is None


def test_a_failed_stm_may_send_only_its_version_state_and_juridical_data():
    rules = {number: packet_rule(number) for baseline, number in EVERY_PACKET if baseline == 3}
    sent = {n for n, rule in rules.items() if Party.STM in rule.senders and StmState.FA in rule.states}
    assert sent == {1, 15, 161}


def test_only_borrowed_and_doubtful_baseline_2_layouts_are_unconfirmed():
    unconfirmed = {(each, number) for each, number in EVERY_PACKET if packet_rule(number, each).unconfirmed}
    assert unconfirmed == {(2, number) for number in (1, 5, 13, 14, 176, 177, 181)}


def test_each_baseline_is_built_once_and_others_are_refused():
    assert language() is language(3) is language(baseline=3)
    with pytest.raises(ValueError, match="baseline 4"):
        language(4)
