"""The framing, as a supplier's program meets it on a plain socket."""

import socket
import struct

import pytest

from ertms.fdl import MULTICAST, Frame, Telegram, encode
from etcslab.profibus_adapter.driver import Confirmed, DriverError, Failed, Failure, Received
from tests.etcslab.profibus_adapter.waiting import PATIENCE_S, loss, take
from tests.ports import free_port

OUT = Telegram(2, 70, 33, b"\x01\x02")
BACK = Telegram(70, 2, 33, b"\x01\x02")
OUT_FRAME = bytes.fromhex("68 07 07 68 c6 82 63 21 21 01 02 f0 16")
BACK_FRAME = bytes.fromhex("68 07 07 68 82 c6 63 21 21 01 02 f0 16")


@pytest.fixture
def link(driver):
    peers = []

    def connected(**settings):
        with socket.create_server(("127.0.0.1", 0)) as server:
            tcp = driver("tcp", connect=server.getsockname()[1], **settings)
            tcp.open([2])
            tcp.activate(2, 33)
            peers.append(server.accept()[0])
        peers[-1].settimeout(PATIENCE_S)
        return tcp, peers[-1]

    yield connected
    for peer in peers:
        peer.close()


def read(peer, count):
    received = b""
    while len(received) < count:
        received += peer.recv(count - len(received)) or pytest.fail("the driver closed the link")
    return received


def test_frames_travel_as_on_the_line_with_a_short_acknowledgement(link):
    tcp, peer = link()
    tcp.send(OUT)
    assert read(peer, 13) == OUT_FRAME
    assert tcp.receive(0) is None
    peer.sendall(b"\xe5" + BACK_FRAME)
    assert take(tcp, 2) == [(Confirmed, OUT), (Received, BACK)]
    assert read(peer, 1) == b"\xe5"


def test_frames_may_come_in_pieces_and_among_tokens(link):
    tcp, peer = link()
    peer.sendall(b"\xdc\x02\x46" + BACK_FRAME + BACK_FRAME[:2])
    assert take(tcp) == [(Received, BACK)]
    peer.sendall(BACK_FRAME[2:])
    assert take(tcp) == [(Received, BACK)]


def test_sdn_to_one_station_asks_for_no_answer(link):
    tcp, peer = link()
    tcp.send_sdn(OUT)
    assert read(peer, 13) == bytes.fromhex("68 07 07 68 c6 82 44 21 21 01 02 d1 16")
    assert take(tcp) == [(Confirmed, OUT)]


@pytest.mark.parametrize(
    ("request_frame", "answer"),
    [
        (Telegram(70, 2, 37, b"").to_frame(), "10 46 02 03 4b 16"),
        (Telegram(70, 3, 33, b"").to_frame(), "10 46 03 07 50 16"),
        (Frame(2, 70, 0x63, b"", 33, 34), "10 46 02 03 4b 16"),
        (Frame(2, 70, 0x49), "10 46 02 30 78 16"),
    ],
    ids=["inactive SAP", "empty address", "unequal SAPs", "FDL status"],
)
def test_every_other_request_gets_one_response(link, request_frame, answer):
    tcp, peer = link()
    peer.sendall(encode(request_frame))
    assert read(peer, 6) == bytes.fromhex(answer)
    assert tcp.receive(0) is None


@pytest.mark.parametrize(
    ("control", "expected"),
    [
        (0x30, (Confirmed, OUT)),
        (1, (Failed, OUT, Failure.USER_ERROR)),
        (0x32, (Failed, OUT, Failure.NO_RESOURCE)),
    ],
)
def test_a_response_frame_settles_a_telegram(link, control, expected):
    tcp, peer = link()
    tcp.send(OUT)
    peer.sendall(encode(Frame(2, 70, control)))
    assert take(tcp) == [expected]


@pytest.mark.parametrize(
    ("sent", "message"),
    [
        (b"GET / HTTP/1.1", "no FDL frame (47 45 54"),
        (BACK_FRAME[:-2] + b"\x00\x16", "the FCS is 00h"),
        (b"\xe5", "fits no request (e5)"),
        (OUT_FRAME, "use address 2"),
        (encode(Frame(MULTICAST, 70, 0x63, b"", 33, 33)), "multicast that is not SDN"),
    ],
)
def test_a_peer_that_breaks_the_framing_ends_the_link(link, sent, message):
    tcp, peer = link()
    peer.sendall(sent)
    assert message in loss(tcp)


def test_a_response_from_another_station_confirms_nothing(link):
    tcp, peer = link()
    tcp.send(OUT)
    peer.sendall(encode(Frame(2, 71, 0)))
    assert "fits no request" in loss(tcp)


def test_a_lost_link_is_reported_after_what_came_before_it(link):
    tcp, peer = link()
    peer.sendall(BACK_FRAME * 2)
    peer.close()
    assert take(tcp, 2) == [(Received, BACK)] * 2
    message = loss(tcp)
    assert "the TCP link to 127.0.0.1:" in message and "is lost" in message
    for call in (tcp.status, lambda: tcp.send(OUT)):
        with pytest.raises(DriverError, match="is lost"):
            call()


def test_a_reset_is_a_lost_link(link):
    tcp, peer = link()
    peer.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
    peer.close()
    assert "is lost: Connection reset" in loss(tcp)


def test_a_peer_that_does_not_answer_is_a_lost_link(link):
    tcp, _ = link(answer_timeout="50ms")
    tcp.send(OUT)
    assert "to address 70 got no answer within 0.05 s" in loss(tcp)


def test_a_peer_that_does_not_read_cannot_block_the_sender(link):
    tcp, _ = link(answer_timeout="50ms")
    with pytest.raises(DriverError, match="stopped reading"):
        while True:
            tcp.send(Telegram(2, MULTICAST, 33, bytes(244)))
            tcp.receive(0)


def test_small_frames_are_not_held_back_and_silence_is_probed(link):
    tcp, _ = link()
    assert tcp._link.getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY)
    assert tcp._link.getsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE)


def test_a_refused_socket_names_its_address(driver):
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        port = reserved.getsockname()[1]
        with pytest.raises(DriverError, match=rf"127.0.0.1:{port} refused the connection.*start the device"):
            driver("tcp", connect=port, wait="50ms").open([2])


def test_a_listener_without_a_peer_does_not_open(driver):
    with pytest.raises(DriverError, match=r"nobody connected to 127.0.0.1:\d+ within 0.05 s"):
        driver("tcp", listen=free_port(), wait="50ms").open([2])


def test_a_port_in_use_is_named(driver):
    with socket.create_server(("127.0.0.1", 0)) as other, pytest.raises(DriverError, match="already in use"):
        driver("tcp", listen=other.getsockname()[1]).open([2])


def test_a_port_serves_one_peer_after_another(driver, background):
    port = free_port()
    for _ in range(2):
        listener, peer = driver("tcp", listen=port), driver("tcp", connect=port, wait="20s")
        connecting = background(peer.open, [70])
        listener.open([2])
        connecting.result()
        with pytest.raises(DriverError, match="refused"):
            driver("tcp", connect=port, wait="0s").open([71])
        listener.close()
        assert "the peer closed it" in loss(peer)
