"""The driver under the RBC's own layers, with callers on loopback. The layers' time stands still."""

import queue
import socket
from contextlib import ExitStack, suppress
from random import Random

import dns.message
import dns.query
import dns.rcode
import pytest

from ertms.euroradio.endpoint import Endpoint
from ertms.euroradio.identities import Identity, IdType
from ertms.euroradio.packets import Packet, PacketType
from ertms.euroradio.primitives import Delivered, Disconnected, Established
from ertms.euroradio.settings import Settings
from etcslab import rbc
from etcslab.hosting import registry
from etcslab.test_adaptor.driver import DriverError
from etcslab.test_adaptor.euroradio.channels import MAX_CHANNELS
from etcslab.test_adaptor.euroradio.driver import EuroradioDriver
from etcslab.test_adaptor.euroradio.names import answer
from labcore.emulation.emulator import Setup
from labcore.events.euroradio import ChannelClose, ChannelOpen, RadioFailure, RadioStage, RadioTelegram
from labcore.events.trackside import RadioPeer, RbcPolicy
from labcore.files.mistakes import Mistake
from labcore.files.nodes import parse_yaml
from labcore.labfile.lab import lab_from
from labcore.radio.keys import TEST_KEYS
from tests.ertms.euroradio.ends import stream
from tests.ports import free_port, free_udp_port

PATIENCE_S = 120
INITIATION = bytes.fromhex("9b0280000271c4b5a1c0")
SYSTEM_VERSION = 32


class Radio(ExitStack):
    def __init__(self, **settings):
        super().__init__()
        self.port, self.seen, self._arrivals = free_port(), [], queue.SimpleQueue()
        self.rbc = rbc.SERVICE.create(Setup())
        self.driver = EuroradioDriver("radio", {"listen": self.port, "packet_timeout": "1h", **settings})
        self.callback(self.driver.close)
        self.report = self.fail = self._arrivals.put
        self.driver.open(self)

    def give(self, event):
        outputs = self.rbc.handle(0, event)
        self.seen += [event, *outputs]
        for each in outputs:
            if isinstance(each, RadioTelegram | ChannelClose):
                self.driver.give(each)
        return [event, *outputs]

    def serve_until(self, kind, **fields):
        while True:
            for each in self.give(self._arrivals.get(timeout=PATIENCE_S)):
                if isinstance(each, kind) and all(getattr(each, key) == fields[key] for key in fields):
                    return each

    def dial(self):
        link = self.enter_context(socket.create_connection(("127.0.0.1", self.port), PATIENCE_S))
        self.serve_until(ChannelOpen)
        return link


class Train:
    def __init__(self, radio):
        self._radio, self.link = radio, radio.dial()
        key = TEST_KEYS.kmac(RadioPeer(352, 1616), 7)
        self.layers = Endpoint(Settings(Identity(IdType.ENGINE, 7), lambda _: key), Random(1))
        called = Identity.of_rbc(352, 1616)
        assert self._exchange(self._exchange(self.layers.connect(0, called))) == [Established(called)]

    def hear(self):
        while not (outputs := self.layers.receive(0, octets := self.link.recv(4096))):
            assert octets
        return outputs

    def _exchange(self, outputs):
        self.link.sendall(stream(outputs))
        self._radio.serve_until(RadioTelegram, origin="rbc")
        return self.hear()

    def is_answered(self):
        (reply,) = self._exchange(self.layers.send(0, INITIATION))
        return isinstance(reply, Delivered) and reply.data[0] == SYSTEM_VERSION


def has_ended(link):
    with suppress(ConnectionError):
        return link.recv(1) == b""
    return True


def packet(size):
    return Packet(PacketType.DT, 0, 0x10, bytes(size)).pack()


@pytest.mark.parametrize(
    ("octets", "cause"),
    [
        (Random(0).randbytes(10), "wrong checksum"),
        (Random(1).randbytes(5000), "wrong checksum"),
        (packet(2039)[:10], "tells of 2049 octets"),
        (packet(65_000)[:10], "tells of 65010 octets"),
        (packet(9), "a packet of type 3 is out of place"),
    ],
    ids=["a random header", "random bytes", "one octet too many", "oversized", "data before AU1"],
)
def test_what_is_no_set_up_ends_that_connection_alone(octets, cause):
    with Radio() as radio:
        train, stranger = Train(radio), radio.dial()
        stranger.sendall(octets)
        failure = radio.serve_until(RadioFailure)
        assert (failure.stage, cause in failure.reason) == (RadioStage.CALL, True)
        assert has_ended(stranger)
        assert train.is_answered()


def test_a_peer_that_stalls_in_a_packet_is_cut_off_and_an_idle_one_is_not():
    with Radio(packet_timeout="1ms") as radio:
        train, stranger = Train(radio), radio.dial()
        stranger.sendall(packet(20)[:15])
        assert "a packet was not whole within" in radio.serve_until(ChannelClose).cause
        assert has_ended(stranger)
        assert train.is_answered()


def test_a_peer_that_never_speaks_is_cut_off_after_40_s():
    with Radio() as radio:
        train, stranger = Train(radio), radio.dial()
        assert radio.rbc.deadline_us == 40_000_000
        radio.driver.give(next(each for each in radio.rbc.tick(40_000_000) if isinstance(each, ChannelClose)))
        assert has_ended(stranger)
        assert train.is_answered()


def test_a_flood_of_packets_is_not_passed_on():
    with Radio() as radio:
        radio.report = radio.driver._channels._report = (reported := queue.SimpleQueue()).put
        with socket.create_connection(("127.0.0.1", radio.port), PATIENCE_S) as stranger:
            stranger.sendall(packet(1) * 100)
            kinds = [type(reported.get(timeout=PATIENCE_S)) for _ in range(18)]
        assert kinds == [ChannelOpen, *[RadioTelegram] * 16, ChannelClose]


def test_silent_peers_take_neither_a_connection_nor_the_place_of_a_new_one():
    with Radio() as radio:
        train = Train(radio)
        strangers = [radio.dial() for _ in range(MAX_CHANNELS)]
        assert has_ended(strangers[0])
        assert train.is_answered()
        assert Train(radio).is_answered()


def test_a_release_arrives_although_the_train_is_still_sending():
    with Radio() as radio:
        train = Train(radio)
        train.link.sendall(stream(train.layers.send(0, INITIATION)))
        radio.give(RbcPolicy(connect=False))
        (ending,) = (each for each in train.hear() if isinstance(each, Disconnected))
        assert (ending.by_peer, ending.reason.code) == (True, 0)


def test_a_connection_has_keep_alive_and_no_delay_and_is_on_loopback():
    assert EuroradioDriver("radio", {}).words == "the RBC can be called at 127.0.0.1:7911"
    with Radio() as radio:
        Train(radio)
        link = radio.driver._channels._channels[1].link
        assert link.getsockname()[0] == "127.0.0.1"
        assert link.getsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE)
        assert link.getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY)
        assert link.getsockopt(socket.IPPROTO_TCP, socket.TCP_KEEPIDLE) == 12  # 037 Table 42


def test_a_port_that_is_taken_is_named_with_its_key():
    with Radio() as radio, pytest.raises(DriverError, match=f"127.0.0.1:{radio.port}.*`listen`"):
        second = EuroradioDriver("radio", {"listen": radio.port})
        radio.callback(second.close)
        second.open(radio)


def test_the_name_server_outlasts_nonsense():
    port = free_udp_port()
    with Radio(dns=port), socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as asker:
        asker.sendto(b"\xff" * 30, ("127.0.0.1", port))
        response = dns.query.udp(
            dns.message.make_query("id93c0f5.ty01.etcs", "A"), "127.0.0.1", PATIENCE_S, port
        )
    assert [each.to_text() for each in response.answer] == ["id93c0f5.ty01.etcs. 0 IN A 127.0.0.1"]


@pytest.mark.parametrize(
    ("name", "kind", "code", "answers"),
    [
        ("ID5805EB.ty01.etcs", "A", "NOERROR", 1),
        ("id5805eb.ty00.etcs", "ANY", "NOERROR", 1),
        ("id5805eb.ty01.etcs", "TXT", "NOERROR", 0),
        ("id5805eb.ty01.etcs", "AAAA", "NOERROR", 0),
        ("id5805eb.ty02.etcs", "A", "NXDOMAIN", 0),
        ("lab.example", "A", "REFUSED", 0),
    ],
)
def test_only_the_trackside_has_a_name(name, kind, code, answers):
    response = dns.message.from_wire(answer(dns.message.make_query(name, kind).to_wire(), "192.0.2.10"))
    assert (dns.rcode.to_text(response.rcode()), len(response.answer)) == (code, answers)
    assert answer(response.to_wire(), "192.0.2.10") is None


def test_no_damaged_query_raises():
    random, query = Random(0), dns.message.make_query("id5805eb.ty01.etcs", "A", use_edns=0).to_wire()
    answered = 0
    for _ in range(500):
        damaged = bytearray(query)
        damaged[random.randrange(len(query))] = random.randrange(256)
        answered += bool(answer(bytes(damaged), "192.0.2.10"))
    assert 0 < answered < 500


@pytest.mark.parametrize(
    ("attached", "words"),
    [
        ("radio: {driver: euroradio, listen: 'lab-pc:7911'}", "lab-pc is no IPv4 address"),
        ("radio: {driver: euroradio, listen: '0.0.0.0:7911', dns: 5353}", "under `dns_answer`"),
        ("radio: {driver: euroradio, dns_answer: 192.0.2.10}", "needs `dns`"),
        ("radio: {driver: euroradio, adaptation_version: 256}", "adaptation_version"),
        ("radio: euroradi", "did you mean euroradio"),
        ("dmi: euroradio", "cannot serve `dmi`, only radio"),
    ],
)
def test_a_wrong_setting_is_named_by_its_line(attached, words):
    lab = lab_from(parse_yaml(f"format: 1\nonboard:\n  equipment: real\n  {attached}\n", "lab.yaml"))
    with pytest.raises(Mistake, match=f"lab.yaml:4: .*{words}"):
        registry.check_bench(lab)
