import pytest
from hypothesis import given
from hypothesis import strategies as st

from ertms.fdl import MULTICAST, Telegram
from ertms.safe_link.codes import Command, SafetyLevel
from ertms.safe_link.crc import CRC_SL2, CRC_SL4
from ertms.safe_link.multicast import LinkReceiver, LinkSender
from ertms.safe_link.telegrams import is_intact, recover_sequence, seal

# The powers of x in 057 §10.1.2.1 and §10.1.3.2.
SL2_POWERS = "32 30 27 25 22 20 13 12 11 10 8 7 6 5 4 0"
SL4_POWERS = "48 47 46 44 41 39 35 34 32 31 29 28 25 24 23 22 21 20 19 17 14 11 9 7 5 3 2 0"


def test_the_worked_examples_of_the_standard_hold(vectors):
    for vector in vectors("safe-link.jsonl"):
        implicit, sent, crc = (bytes.fromhex(vector[key]) for key in ("implicit", "transmitted", "crc"))
        level = SafetyLevel(vector["safety_level"])
        _, destination, source, sap = implicit[:4]
        telegram = Telegram(source, destination, sap, sent + crc)
        if destination == MULTICAST:
            sender = LinkSender(source, sap)
            sender.sequence = int.from_bytes(sent[4:8], "little")
            assert sender.send(sent[3] & 0x3F, sent[8:]) == [telegram, telegram]
            assert all(LinkReceiver(each).receive(telegram).net == sent[8:] for each in SafetyLevel)
        else:
            sequence = int.from_bytes(sent[:1] + implicit[5:], "little")
            assert seal(source, destination, sap, level, sequence, sent[1] & 0x3F, sent[2:]) == telegram
            assert is_intact(telegram, level, sequence)
            assert recover_sequence(telegram, level) == sequence


@pytest.mark.parametrize(("crc", "powers"), [(CRC_SL2, SL2_POWERS), (CRC_SL4, SL4_POWERS)])
@given(message=st.binary(max_size=252))
def test_the_crc_is_what_long_division_gives(crc, powers, message):
    polynomial = sum(1 << int(power) for power in powers.split())
    rest = int.from_bytes(message, "big") << 8 * crc.size
    while rest.bit_length() >= polynomial.bit_length():
        rest ^= polynomial << rest.bit_length() - polynomial.bit_length()
    assert crc.checksum(message) == rest.to_bytes(crc.size, "big")


@pytest.mark.parametrize("level", [SafetyLevel.SL2, SafetyLevel.SL4])
def test_the_crc_covers_every_bit_and_the_implicit_data(level):
    data = seal(70, 2, 33, level, 0x11223344, Command.DATA, b"net").data
    assert is_intact(Telegram(70, 2, 33, data), level, 0x11223344)
    assert not is_intact(Telegram(70, 2, 33, data), level, 0x11223444)
    wrong = [Telegram(71, 2, 33, data), Telegram(70, 3, 33, data), Telegram(70, 2, 37, data)]
    wrong.append(Telegram(70, 2, 33, data + b"\0"))
    for bit in range(8 * len(data)):
        wrong.append(Telegram(70, 2, 33, (int.from_bytes(data) ^ 1 << bit).to_bytes(len(data))))
    assert not any(is_intact(telegram, level, 0x11223344) for telegram in wrong)


def test_a_multicast_receiver_tolerates_gaps_but_passes_nothing_twice_or_late():
    sender, receiver = LinkSender(2, 39), LinkReceiver(SafetyLevel.SL4)
    sent = [sender.send(Command.MULTICAST_DATA, b"")[0] for _ in range(4)]
    heard = [receiver.receive(sent[index]) for index in (0, 0, 2, 1, 3)]
    assert [message.sequence for message in heard if message] == [0, 2, 3]


def test_a_multicast_receiver_ignores_reserved_commands_and_a_second_sender():
    receiver, other = LinkReceiver(SafetyLevel.SL4), LinkSender(3, 39)
    other.sequence = 9
    assert receiver.receive(LinkSender(2, 39).send(0x0E, b"")[0]) is None
    assert receiver.receive(other.send(Command.MULTICAST_DATA, b"")[0]) is None


def test_a_multicast_sender_stops_rather_than_wrap_around():
    sender = LinkSender(2, 39)
    sender.sequence = 0xFFFF_FFFF
    assert [len(sender.send(Command.MULTICAST_DATA, b"")) for _ in range(2)] == [2, 0]


@pytest.mark.parametrize("level", [SafetyLevel.SL2, SafetyLevel.SL4])
def test_a_corrupt_multicast_is_dropped_and_its_good_copy_still_passes(level):
    receiver = LinkReceiver(level)
    telegram, copy = LinkSender(2, 39).send(Command.MULTICAST_DATA, b"speed")
    for bit in range(8 * len(telegram.data)):
        data = (int.from_bytes(telegram.data) ^ 1 << bit).to_bytes(len(telegram.data))
        assert receiver.receive(Telegram(2, MULTICAST, 39, data)) is None
    assert receiver.receive(copy).net == b"speed"
