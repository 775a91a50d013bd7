import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ertms import airgap
from ertms.codec import Bits, DecodeError, Message, Packet, Repeat, Rest, Text, Variable, When
from tests.ertms.strategies import values_of

VERSIONS = (1, 2)
CARRIERS = {"track": 24, "train": 136}
EVERY_PACKET = [
    (version, direction, number)
    for version in VERSIONS
    for direction, carrier in CARRIERS.items()
    for number in airgap.radio(version).frames[carrier].packets.types
]
EVERY_MESSAGE = [(version, number) for version in VERSIONS for number in airgap.radio(version).frames]
SRS_2_3_0_NAMES = {"V_LOA": "V_EMA", "T_LOA": "T_EMA", "NID_STM": "NID_NTC"}

# fmt: off
IN_BOTH_VERSIONS = {
    2, 3, 5, 6, 12, 15, 16, 21, 27, 39, 41, 42, 44, 45, 46, 49, 51, 57, 58, 63, 65, 66, 67, 68, 70, 71, 72,
    79, 80, 90, 131, 132, 133, 134, 135, 136, 137, 138, 139, 140, 141, 145, 254,
}
MESSAGES = {
    2, 3, 6, 8, 9, 15, 16, 18, 24, 27, 28, 32, 33, 34, 37, 39, 40, 41, 43, 45,
    129, 130, 132, 136, 137, 138, 146, 147, 149, 150, 153, 154, 155, 156, 157, 158, 159,
}
# fmt: on


def packet_type(version, direction, number):
    return airgap.radio(version).frames[CARRIERS[direction]].packets[number]


def assert_round_trip(language, sent):
    assert language.decode(language.encode(sent)) == sent
    rows = [field.row() for field in language.fields(sent)]
    assert language.from_fields(rows) == sent
    assert sum(bits for _, bits, _ in rows) == language.encode_bits(sent).length
    assert all(language.violations(sent))


def test_real_telegrams_and_messages_decode_and_encode_exactly(vectors):
    known = vectors("airgap.jsonl")
    assert known
    for vector in known:
        language = getattr(airgap, vector["kind"])(vector["system_version"])
        raw, rows = bytes.fromhex(vector["hex"]), vector["fields"]
        decoded = language.decode(raw)
        renamed = [(SRS_2_3_0_NAMES.get(name, name), bits, value) for name, bits, value in rows]
        assert [field.row() for field in language.fields(decoded)] == renamed, vector["id"]
        assert language.encode(decoded) == raw, vector["id"]
        assert language.encode_bits(decoded).length == vector["bits"], vector["id"]
        assert language.from_fields(rows) == decoded, vector["id"]
        assert list(language.frame(decoded.values).rules(decoded)) == [], vector["id"]


def test_each_version_has_the_packets_and_messages_that_the_standard_lists():
    def packets(version, direction):
        return {number for *kind, number in EVERY_PACKET if kind == [version, direction]}

    assert packets(1, "track") == IN_BOTH_VERSIONS | {200, 203, 206, 207, 239}
    assert packets(2, "track") == IN_BOTH_VERSIONS | {0, 13, 40, 52, 64, 69, 76, 88, 143, 180, 181}
    assert packets(1, "train") == {0, 1, 3, 4, 9, 11, 44}
    assert packets(2, "train") == {0, 1, 2, 3, 4, 5, 9, 11, 44}
    assert set(airgap.radio(1).frames) == MESSAGES - {158}
    assert set(airgap.radio(2).frames) == MESSAGES


def test_a_packet_has_a_name_and_a_clause():
    restriction = airgap.balise().frame({}).packets[65]
    assert (restriction.name, restriction.clause) == ("P65", "026 §7.4.2.17")
    assert packet_type(1, "track", 27).clause == "026 §6.5.1.5.6"


def scopes(items):
    """The keys of each scope, those of conditional items too."""
    keys, inner, waiting = [], [], list(items)
    while waiting:
        item = waiting.pop()
        if isinstance(item, When):
            waiting += item.items
        elif isinstance(item, Variable | Repeat | Text | Rest):
            keys.append(item.key)
        if isinstance(item, Repeat):
            inner += scopes(item.items)
    return [keys, *inner]


def test_no_variable_can_overwrite_another():
    for packet in EVERY_PACKET:
        for keys in scopes(packet_type(*packet).layout.items):
            assert len(keys) == len(set(keys)), packet


@pytest.mark.parametrize(("version", "direction", "number"), EVERY_PACKET)
@settings(max_examples=8)
@given(data=st.data())
def test_every_packet_survives_a_round_trip(version, direction, number, data):
    packet = Packet(number, data.draw(values_of(packet_type(version, direction, number).layout.items)))
    header = {"NID_MESSAGE": CARRIERS[direction], "T_TRAIN": 1}
    header |= {"M_ACK": 0, "NID_LRBG": 2} if direction == "track" else {"NID_ENGINE": 3}
    assert_round_trip(airgap.radio(version), Message(header, [packet, packet]))


@pytest.mark.parametrize(("version", "number"), EVERY_MESSAGE)
@settings(max_examples=4)
@given(data=st.data())
def test_every_message_survives_a_round_trip(version, number, data):
    values = data.draw(values_of(airgap.radio(version).frames[number].header.items))
    assert_round_trip(airgap.radio(version), Message(values | {"NID_MESSAGE": number}))


@st.composite
def telegrams(draw):
    language = draw(st.sampled_from([airgap.balise, airgap.loop]))(draw(st.sampled_from(VERSIONS)))
    frame = language.frame({})
    numbers = draw(st.lists(st.sampled_from(sorted(frame.packets.types)), max_size=3))
    packets = [Packet(number, draw(values_of(frame.packets[number].layout.items))) for number in numbers]
    return language, Message(draw(values_of(frame.header.items)), packets)


@given(telegrams())
def test_a_telegram_survives_a_round_trip(telegram):
    assert_round_trip(*telegram)


@given(telegrams())
def test_a_telegram_cut_anywhere_is_a_decode_error(telegram):
    language, message = telegram
    raw = language.encode(message)
    for length in range(len(raw)):
        with pytest.raises(DecodeError):
            language.decode(raw[:length])


def assert_message_or_decode_error(language, raw):
    try:
        decoded = language.decode(raw)
    except DecodeError as error:
        assert 0 <= error.offset <= 8 * len(raw)
    else:
        bits, length = language.encode_bits(decoded)
        assert bits == int.from_bytes(raw) >> 8 * len(raw) - length
        assert all(language.violations(decoded))


@settings(max_examples=40)
@given(telegrams())
def test_any_flipped_bit_gives_a_telegram_or_a_decode_error(telegram):
    language, message = telegram
    raw = language.encode(message)
    for bit in range(0, 8 * len(raw), 3):
        assert_message_or_decode_error(language, (int.from_bytes(raw) ^ 1 << bit).to_bytes(len(raw)))


@settings(max_examples=300)
@given(st.sampled_from(EVERY_MESSAGE), st.binary(max_size=60), st.booleans())
def test_any_bytes_give_a_message_or_a_decode_error(message, noise, skip_unknown):
    version, number = message
    framed = (number << 16 | (3 + len(noise)) << 6).to_bytes(3) + noise
    for medium in (airgap.balise, airgap.loop, airgap.radio):
        for raw in (noise, noise + b"\xff\xff", framed):
            assert_message_or_decode_error(medium(version, skip_unknown=skip_unknown), raw)


def test_an_undefined_packet_is_skipped_only_on_request():
    header = {"Q_UPDOWN": 1, "M_VERSION": 34, "Q_MEDIA": 1, "NID_C": 1, "NID_LOOP": 2}
    unknown, revocation = (
        Packet(99, {"Q_DIR": 1, "UNKNOWN": Bits(5, 3)}),
        Packet(66, {"Q_DIR": 1, "NID_TSR": 7}),
    )
    tolerant, sent = airgap.loop(skip_unknown=True), Message(header, [unknown, unknown, revocation])
    assert tolerant.decode(tolerant.encode(sent)) == sent
    assert tolerant.violations(sent) == []
    with pytest.raises(DecodeError, match="packet P99, NID_PACKET at bit 33: no such packet"):
        airgap.loop().decode(tolerant.encode(sent))


@pytest.mark.parametrize("medium", [airgap.balise, airgap.loop, airgap.radio])
def test_each_language_is_built_once_and_other_versions_are_refused(medium):
    assert medium() is medium(2) is medium(system_version=2) is not medium(1)
    with pytest.raises(ValueError, match="system version 4"):
        medium(4)
