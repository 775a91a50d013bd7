"""Both layers, joined by their byte streams."""

import os
from random import Random

import pytest

from ertms.euroradio.adaptation import Adaptation, Close, Discarded
from ertms.euroradio.endpoint import Endpoint
from ertms.euroradio.keys import Key
from ertms.euroradio.packets import MAX_PACKET_BYTES, Packet, PacketReader, checksum
from ertms.euroradio.primitives import Delivered, Disconnected, Reported
from ertms.euroradio.reasons import Reason
from ertms.euroradio.session import Session
from ertms.euroradio.settings import Settings
from ertms.euroradio.transitions import DATA, WFAU3, WFTC
from ertms.parts import Parts
from ertms.safe_link.connection import NEVER
from tests.ertms.euroradio.ends import RBC, SECOND, TRAIN, au1, join, joined, rbc, stream, to_rbc, train

UP = to_rbc(b"\x0aup")
CALL = bytes.fromhex("02987654 01123456 03")


def packet(packet_type, sequence, body):
    return Packet(packet_type, sequence, 0x10, body).pack()


def listening():
    end = rbc()
    end.listen(0)
    return end


def assert_reset(end, outputs, cause):
    assert outputs[0].reset
    assert cause in outputs[0].cause
    assert (end.is_closed, end.deadline_us) == (True, NEVER)
    assert end.receive(NEVER - 1, packet(3, 2, UP)) == end.send(0, b"a") == end.lost(0) == []


def test_a_release_sends_what_was_queued_and_then_its_reason():
    initiator, responder = joined()
    outputs = initiator.send(0, b"last") + initiator.disconnect(0, 5)
    assert outputs[-1] == Close()
    ending = Disconnected(Reason(0, 5), DATA, by_peer=True)
    assert responder.receive(0, stream(outputs) + b"trailing rubbish") == [
        Delivered(b"last"),
        Close(),
        ending,
    ]


def test_a_wrong_key_is_a_mac_error_in_au2():
    initiator, responder = train(key=Key(bytes(range(24)))), listening()
    outputs = initiator.receive(0, stream(responder.receive(0, stream(initiator.connect(0, RBC)))))
    assert outputs[1:] == [Close(), Disconnected(Reason(4, 2), WFTC)]
    assert str(outputs[-1].reason) == "wrong MAC in AU2 (reason 4, sub-reason 2)"
    # The responder is told no reason (037 Table 25, note 1), and can only see where the set-up ended.
    assert stream(outputs) == packet(4, 1, b"")
    assert responder.receive(0, stream(outputs)) == [Close()]
    assert (responder.safety.ending.reason, responder.safety.ending.state) == ((1, 5), WFAU3)


def test_a_refusal_reaches_the_initiator_with_its_reason():
    initiator = train()
    initiator.connect(0, RBC)
    refusal = stream(listening().receive(0, packet(1, 0, CALL + au1("42 000001 01"))))
    assert refusal == packet(4, 0, b"\x11\3\2")
    assert initiator.receive(0, refusal) == [Close(), Disconnected(Reason(3, 2), WFTC, by_peer=True)]


def test_a_connection_that_tcp_cannot_open_has_reason_1():
    end = train()
    end.connect(0, RBC)
    assert end.lost(0, Reason(1, 6), "refused") == [Disconnected(Reason(1, 6), WFTC, detail="refused")]


def test_only_class_d_is_served():
    written, close = listening().receive(0, packet(1, 0, CALL[:-1] + b"\0" + au1()))
    assert (written.frame, close.reset) == (packet(4, 0, b""), False)
    assert "class of service is 0" in close.cause


def test_high_priority_data_are_dropped():
    assert [type(output) for output in joined()[1].send_high_priority(0, b"stop")] == [Discarded]


def test_an_endpoint_serves_one_connection():
    with pytest.raises(RuntimeError, match="one connection"):
        joined()[0].connect(0, RBC)


def test_a_responder_can_be_released_before_au1():
    end = listening()
    assert_reset(end, end.disconnect(0), "before AU1")


def test_old_and_foreign_packets_are_discarded_and_the_numbers_wrap():
    end = joined()[1]
    for packet_type, sequence, kind in [
        (3, 2, Delivered),
        (3, 2, Discarded),
        (3, 1, Discarded),
        (1, 3, Discarded),
        (255, 3, Discarded),
        (3, 30_000, Delivered),
        (3, 60_000, Delivered),
        (3, 65_535, Delivered),
        (3, 0, Delivered),
        (3, 65_535, Discarded),
    ]:
        assert [type(output) for output in end.receive(0, packet(packet_type, sequence, UP))] == [kind]
    end.adaptation._next_sent = 65_535
    assert [stream(end.send(0, b"a"))[4:6] for _ in range(2)] == [b"\xff\xff", b"\0\0"]


def test_the_version_and_the_link_flag_of_another_make_are_ignored():
    frame = Packet(3, 2, 0, UP, version=7, normal_link=0).pack()
    assert joined()[1].receive(0, frame) == [Delivered(b"up")]


def test_every_packet_has_the_agreed_version():
    end = Endpoint(Settings(TRAIN, {}.get, adaptation_version=7), Random(1))
    assert [stream(outputs)[2] for outputs in (end.connect(0, RBC), end.disconnect(0))] == [7, 7]


@pytest.mark.parametrize("size", [1, 3, 10, 11, 1000])
def test_it_makes_no_difference_how_the_stream_is_cut(size):
    frames = join(train(), rbc())
    octets = frames[0] + frames[2] + packet(255, 2, b"") + packet(4, 2, b"\x10\0\0")
    end = listening()
    outputs = [one for at in range(0, len(octets), size) for one in end.receive(0, octets[at : at + size])]
    assert outputs == listening().receive(0, octets)
    assert len(outputs) == 5


def test_the_reader_holds_less_than_one_packet():
    reader, frame = PacketReader(), packet(3, 0, bytes(MAX_PACKET_BYTES - 10))
    assert list(reader.read(frame * 50 + frame[:-1])) == [frame] * 50
    assert reader.held_bytes == 2047


def test_random_octets_end_the_connection_at_the_tenth():
    random = Random(1)
    for _ in range(200):
        end = listening()
        assert end.receive(0, random.randbytes(9)) == []
        assert_reset(end, end.receive(0, random.randbytes(1)), "checksum")


@pytest.mark.parametrize("length", [0, 7, 2047, 65_535])
def test_an_impossible_length_ends_the_connection_at_the_header(length):
    end, fields = joined()[1], length.to_bytes(2) + bytes.fromhex("01 10 0003 01 03")
    delivered, *outputs = end.receive(0, packet(3, 2, UP) + fields + checksum(fields))
    assert delivered == Delivered(b"up")
    assert outputs[1].reason == (1, 1)
    assert_reset(end, outputs, f"{length + 2} octets")


def test_a_message_that_is_one_octet_too_long_reaches_the_safety_layer():
    outputs = joined()[1].receive(0, packet(3, 2, to_rbc(b"\x0a" + bytes(1024))))
    assert stream(outputs) == packet(4, 2, b"\x11\x0a\5")


@pytest.mark.parametrize(
    ("frame", "cause"),
    [(packet(3, 0, UP), "out of place"), (packet(1, 0, CALL[:-1]), "connection information")],
    ids=["data", "short"],
)
def test_a_first_packet_that_is_no_call_ends_the_connection(frame, cause):
    end = listening()
    assert_reset(end, end.receive(0, frame), cause)


def test_a_silent_caller_is_cut_off_after_40_s():
    end = listening()
    assert (end.deadline_us, end.tick(40 * SECOND - 1)) == (40 * SECOND, [])
    assert_reset(end, end.tick(40 * SECOND), "no AU1 packet came within 40 s")


def test_a_caller_that_never_authenticates_is_cut_off_40_s_after_its_au1():
    end = listening()
    end.receive(SECOND, packet(1, 0, CALL + au1()))
    end.receive(30 * SECOND, packet(255, 1, b""))
    assert end.deadline_us == 41 * SECOND
    assert end.tick(41 * SECOND)[-1] == Close()


def test_a_trickling_packet_is_cut_off_20_s_after_its_first_octet():
    end, frame = joined()[1], packet(3, 2, UP)
    for second in range(20):
        assert end.receive(second * SECOND, frame[second : second + 1]) == []
        assert end.deadline_us == 20 * SECOND
    assert_reset(end, end.receive(20 * SECOND, frame[20:]), "not whole within 20 s")


def test_each_packet_has_its_own_time_and_an_idle_connection_has_no_deadline():
    end, first, second = joined()[1], packet(3, 2, UP), packet(3, 3, UP)
    end.receive(0, first[:5])
    assert end.receive(15 * SECOND, first[5:] + second[:5]) == [Delivered(b"up")]
    assert end.receive(30 * SECOND, second[5:]) == [Delivered(b"up")]
    assert end.deadline_us == NEVER


def test_parts_can_be_substituted():
    class Trusting(Session):
        def is_authentic(self, *_):
            return True

    class Forgetful(Adaptation):
        def _is_new(self, sequence):
            return True

    end = rbc(parts=Parts(Trusting, Forgetful))
    join(train(), end)
    assert end.receive(0, packet(3, 0, UP[:-8] + bytes(8))) == [Delivered(b"up")]


def corrupt(random, octets):
    at, kind = random.randrange(len(octets)), random.randrange(5)
    before, after = octets[:at], octets[at:]
    if kind == 0:
        return before + bytes([after[0] ^ 1 << random.randrange(8)]) + after[1:]
    if kind == 1:
        burst = random.randbytes(random.randint(1, 12))
        return before + burst + after[len(burst) :]
    if kind == 2:
        return before + after[random.randint(1, 8) :]
    # Zeros are what the padding of the MAC consists of.
    return before + (bytes if kind == 3 else random.randbytes)(random.randint(1, 8)) + after


def test_no_altered_message_is_delivered():
    """Most corruptions get a right packet header, so that it is the safety layer that must find them."""
    random = Random(1)
    messages = [random.randbytes(size) for size in (1, 2, 10, 11, 24, 57, 300)]
    pdus = [to_rbc(b"\x0a" + message) for message in messages]
    frames = join(train(), rbc())
    end, sequence, count, reported = None, 0, 0, 0
    total = 100_000 if os.environ.get("CI") else 10_000
    while count < total:
        if end is None or end.is_closed:
            end, sequence = listening(), 1
            end.receive(0, frames[0] + frames[2])
            end.respond(0)
        sequence += 1
        index = random.randrange(len(pdus))
        pdu, in_stream = pdus[index], count % 50 == 0
        good = packet(3, sequence, pdu)
        bad = corrupt(random, good) if in_stream else packet(3, sequence, corrupt(random, pdu))
        if bad == good:
            continue
        count += 1
        outputs = end.receive(0, bad)
        # Octets that were added after a whole packet leave its message as it was.
        intact = [Delivered(messages[index])] if bad.startswith(good) else []
        assert [output for output in outputs if isinstance(output, Delivered)] == intact
        reported += outputs == [Reported(Reason(4, 1))]
        if in_stream:
            end = None
    assert reported > 0.75 * total
