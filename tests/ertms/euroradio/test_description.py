import pytest
from hypothesis import given
from hypothesis import strategies as st

from ertms.euroradio.description import describe
from ertms.euroradio.packets import Packet
from tests.ertms.euroradio.ends import RBC, join, rbc, stream, train


def packet(packet_type, body):
    return Packet(packet_type, 0, 0x10, body).pack()


def test_the_fields_of_every_kind_of_frame_add_up_to_its_octets():
    initiator, responder = train(), rbc()
    frames = [*join(initiator, responder), stream(initiator.send(0, b"up")), stream(initiator.disconnect(0))]
    for frame in [*frames, packet(4, b"")]:
        description = describe(frame)
        bits = [f"{field.value:0{field.bits}b}" for field in description.adaptation + description.safety]
        bits[-1:-1] = [f"{octet:08b}" for octet in description.application or b""]
        assert "".join(bits) == f"{int.from_bytes(frame):0{8 * len(frame)}b}"
        assert description.problem is None


def test_a_call_is_described_layer_by_layer():
    frame = stream(train().connect(0, RBC))
    assert describe(frame).layers() == [
        (
            "Adaptation",
            "length 30, version 1, application_type 16, sequence 0, normal_link 1, packet_type 1 (AU1), "
            f"checksum {frame[8:10].hex().upper()}h, calling_type 2 (ENGINE), calling_id 987654h, "
            "called_type 1 (RBC), called_id 123456h, class_of_service 3",
        ),
        (
            "Safety",
            "ETY 2 (ENGINE), MTI 1 (AU1), DF 0 (to the responder), SA 987654h, SaF 1, RB B0B1B2B3B4B5B6B7h",
        ),
    ]


def test_a_di_is_described_with_its_meaning():
    assert (
        describe(packet(4, b"\x11\4\3")).layers()[1][1].endswith("reason 4, sub_reason 3 (wrong MAC in AU3)")
    )


@pytest.mark.parametrize(
    ("frame", "problem"),
    [
        (bytes(9), "too few"),
        (bytes(10), "wrong checksum"),
        (packet(3, b"ab")[:-1], "12 octets, and there are 11"),
        (packet(255, b""), "no packet of type 255"),
        (packet(2, b"abc"), "connection information"),
        (packet(3, b""), "no SaPDU"),
        (packet(3, b"\x08"), "MTI 4"),
        (packet(3, b"\x0a" + bytes(8)), "wrong length for DT"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_faulty_frame_is_described_with_its_problem(frame, problem):
    assert problem in describe(frame).problem
    assert describe(frame).application is None


@given(st.binary(max_size=40) | st.builds(packet, st.integers(0, 5), st.binary(max_size=30)))
def test_any_octets_can_be_described(frame):
    assert describe(frame).layers()
