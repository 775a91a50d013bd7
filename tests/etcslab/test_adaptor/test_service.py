"""The service against peers that the tests play, byte by byte."""

import json
import socket
import threading
import time
from contextlib import ExitStack, suppress

import pytest

from etcslab.test_adaptor import SERVICE
from etcslab.test_adaptor.language import Datagram, decode, encode, length_of
from etcslab.test_adaptor.train import inputs_in
from labcore.emulation.emulator import Setup, Wiring
from labcore.events.display import Action, Display, DriverAction
from labcore.events.equipment import DeviceStall, Hindrance, Lateness
from labcore.events.power import OnboardPower
from labcore.events.serialization import to_json
from labcore.events.train import (
    Cab,
    ColdMovement,
    Integrity,
    JuridicalRecord,
    TrackConditionOutput,
    TrainInputs,
)
from labcore.hosting.adapter import DriverError
from labcore.hosting.clock import RealClock
from tests.etcslab.profibus_adapter.waiting import until
from tests.ports import free_port


class Peer:
    """Listens for one connection, and gives each message that it reads to `answer`."""

    def __init__(self, stack, read, answer):
        self._server = stack.enter_context(socket.create_server(("127.0.0.1", 0)))
        self.port, self.heard, self.answer, self.link = self._server.getsockname()[1], [], answer, None
        threading.Thread(target=self._serve, args=(read,), daemon=True).start()

    def _serve(self, read):
        with suppress(OSError):
            self.link = self._server.accept()[0]
            with self.link, self.link.makefile("rb") as file:
                while message := read(file):
                    self.heard.append(message)
                    self.link.sendall(self.answer(message))

    def send(self, data):
        until(lambda: self.link)
        self.link.sendall(data)


def line(members):
    return json.dumps(members).encode() + b"\n"


def showing(**fields):
    return line({"kind": "Display", "fields": to_json(Display()) | fields})


def well_behaved(members):
    if "ping" in members:
        return line({"pong": members["ping"]})
    return line(members) if "hello" in members else b""


def read_datagram(file):
    start = file.read(3)
    return start and decode(start + file.read(length_of(start) - 3))


def acknowledging(datagram):
    number = {"SIM-1": 1, "SIM-2": 2}.get(datagram.name)
    return encode(Datagram("SIM-4", {"T_TEST": 0, "NID_TEST_MESSAGE_ACK": number})) if number else b""


@pytest.fixture
def stack():
    with ExitStack() as stack:
        yield stack


def attach(stack, attached, nid_stm=None):
    adapter = SERVICE.create(Setup(wiring=Wiring(attached, nid_stm=nid_stm)))
    adapter.open(RealClock(time.monotonic_ns()), lambda: None)
    stack.callback(adapter.close)
    return adapter


def over_tcp(stack, interface, answer=well_behaved, **options):
    peer = Peer(stack, lambda file: json.loads(file.readline() or "0"), answer)
    attached = {
        interface: {"driver": "tcp", "connect": peer.port, "answer_timeout": options.pop("timeout", "20s")}
    }
    return attach(stack, attached, **options), peer


def with_adaptor(stack, answer=acknowledging, **settings):
    peers = {
        name: Peer(stack, read_datagram, answer)
        for name in ("sim", "tiu1", "tiu2", "tiu4", "odo", "cmd", "jri", "tiu3")
    }
    ports = {name: peer.port for name, peer in peers.items()}
    return attach(stack, {"adaptor": ports | {"answer_timeout": "20s"} | settings}), peers


def outputs(adapter):
    adapter.confirm()
    return [event for _, event in iter(adapter.take, None) if not isinstance(event, Lateness)]


def failure(adapter):
    with pytest.raises(DriverError) as raised:
        until(lambda: outputs(adapter) and False)
    return str(raised.value)


def test_an_output_that_came_before_the_pong_is_there_once_confirmed(stack):
    adapter, peer = over_tcp(stack, "dmi")
    shown = Display(speed_kmh=5, offers=(Action.START,))
    peer.answer = lambda members: line({"kind": "Display", "fields": to_json(shown)}) + well_behaved(members)
    assert outputs(adapter) == [shown]


def test_the_time_that_an_input_takes_is_measured(stack):
    adapter, peer = over_tcp(stack, "dmi")
    peer.answer = lambda members: time.sleep(0.1) or well_behaved(members)
    adapter.handle(adapter.clock.now_us(), DriverAction(Action.START))
    assert max(each.input_us for _, each in iter(adapter.take, None)) >= 200_000
    assert peer.heard[1]["fields"]["action"] == "start"


def test_a_build_may_say_that_it_stood_still(stack):
    adapter, peer = over_tcp(stack, "dmi")
    peer.send(line({"stood_still_us": 70_000}))
    assert outputs(adapter) == [DeviceStall(70_000)]


def test_an_input_that_the_peer_refuses_is_a_hindrance(stack):
    adapter, peer = over_tcp(stack, "dmi")
    peer.answer = lambda members: (
        line({"refused": "no such key"}) if "kind" in members else well_behaved(members)
    )
    adapter.handle(0, DriverAction(Action.START))
    assert outputs(adapter) == [Hindrance(f"the dmi socket at 127.0.0.1:{peer.port} refused it: no such key")]


@pytest.mark.parametrize(
    ("interface", "sent", "words"),
    [
        ("dmi", b"nonsense\n", "it is no JSON object"),
        ("dmi", line({"stood_still_us": -1}), "should be a whole number of microseconds"),
        ("dmi", line({"pong": 7}), "it answers no ping"),
        ("dmi", line({"kind": "TrainCommands", "fields": {}}), "`kind` should be Display"),
        ("dmi", line({"kind": "Display", "fields": {"mood": "SB"}}), "Display has no field or value 'mood'"),
        ("dmi", line({"kind": "Display", "fields": to_json(Display()) | {"speed_kmh": "x"}}), "speed_kmh"),
        ("dmi", line({"refused": "\ud800"}), "as its line 2: '\\ud800' is half of a surrogate pair"),
        ("dmi", b'{"refused": "\xed\xb0\x80"}\n', "as its line 2: '\\udc00' is half of a surrogate pair"),
        ("dmi", showing(objects=[{"kind": "text", "text": "a\udfff"}]), "as its line 2: '\\udfff' is half"),
        ("dmi", showing(speed_kmh=2**64), "as its line 2: a number in it has more than 64 bits"),
        ("dmi", showing(speed_kmh=str(2**64)), "more than 64 bits"),
        ("radio", line({"kind": "RadioData", "fields": {"origin": "train", "data": "zz"}}), "hex"),
        ("radio", line({"kind": "RadioConnect", "fields": {"origin": "rbc"}}), "is no output of the onboard"),
    ],
)
def test_what_is_no_output_of_the_interface_is_the_labs_error(stack, interface, sent, words):
    adapter, peer = over_tcp(stack, interface)
    peer.send(sent)
    assert words in failure(adapter)


def test_a_peer_that_has_fallen_silent_is_not_taken_for_a_silent_device(stack):
    adapter, peer = over_tcp(stack, "dmi", timeout="2s")
    peer.answer = lambda members: b""
    assert "gave no pong within 2 s" in failure(adapter)


def test_an_stm_is_without_power_before_and_after(stack):
    adapter, peer = over_tcp(stack, "power", nid_stm=8)
    adapter.close()
    assert [each["fields"] for each in peer.heard if "kind" in each] == [{"nid_stm": 8, "on": False}] * 2


def test_the_onboard_is_prepared_without_power_and_left_so(stack):
    adapter, peers = with_adaptor(stack, messages={"CMD-1": {"M_COLDMOVEMENT": "not_moved"}})
    adapter.handle(0, OnboardPower(on=True))
    adapter.handle(0, TrainInputs(cab=Cab.B, isolated=True))
    adapter.close()
    orders = [list(each.values.values())[1] for each in peers["sim"].heard]
    assert orders == ["start", "down", "stop", "start", "up", "isolate", "down", "do_not_isolate", "stop"]
    until(lambda: len(peers["tiu1"].heard) == 2 and peers["cmd"].heard)
    assert [each.values["M_CAB_ST"] for each in peers["tiu1"].heard] == ["none", "B"]
    assert peers["cmd"].heard == [Datagram("CMD-1", {"M_COLDMOVEMENT": "not_moved"})]


@pytest.mark.parametrize(("settings", "repeats"), [({}, 0), ({"repeat_power": True}, 1)])
def test_the_power_state_is_repeated_only_where_the_lab_file_asks(stack, settings, repeats):
    adapter, peers = with_adaptor(stack, **settings)
    for _ in range(2):
        adapter.handle(0, OnboardPower(on=True))
    adapter.confirm()
    assert [each.values.get("M_POWERUPEVC") for each in peers["sim"].heard].count("up") == 1 + repeats


TRAIN_DATA = {
    **dict.fromkeys(("NC_CDTRAIN", "NC_TRAIN", "M_BRAKE_POSITION", "M_NOM_ROT_MASS", "Q_BRAKE_CAPT_TYPE"), 0),
    "V_MAXTRAIN": 32,
    "L_TRAIN": 200,
    "T_TRACTION_CUT_OFF": 100,
    "M_BRAKE_PERCENTAGE": 120,
    "N_AXLE": 8,
    "M_LOADINGGAUGE": 1,
    "M_AXLELOADCAT": 0,
    "M_AIRTIGHT": 0,
    "traction_systems": [],
    "national_systems": [],
    "lambda_configurations": [{"M_BRAKE_LAMBDA_CONF": 0, "T_BRAKE_SERVICE": 80, "T_BRAKE_SERVICE_2": 80}],
}


def test_the_optional_inputs_and_the_track_conditions_go_by_their_messages(stack):
    adapter, peers = with_adaptor(stack, messages={"TIU-3-I-2": TRAIN_DATA})
    given = {"integrity": Integrity.LOST, "cold_movement": ColdMovement.NOT_MOVED, "max_speed_kmh": 80}
    adapter.handle(0, TrainInputs(**given))
    until(lambda: [len(peers[name].heard) for name in ("tiu1", "cmd", "tiu3")] == [2, 2, 3])
    heard = {
        key: each
        for name in ("tiu1", "cmd", "tiu3")
        for key, each in inputs_in(peers[name].heard[-1]).items()
    }
    assert heard.items() >= (given | {"length_m": 200}).items()
    values = {"M_TEST_TRACKCOND": "pantograph", "D_TEST_TO_START": 1, "D_TEST_TO_END": 2}
    peers["tiu4"].send(encode(Datagram("TIU-4-O-2", values)))
    assert outputs(adapter) == [TrackConditionOutput("pantograph", 10, 20)]


def test_train_data_cannot_change_unless_the_lab_file_gives_the_rest(stack):
    adapter, _ = with_adaptor(stack)
    adapter.handle(0, TrainInputs(length_m=400))
    assert "needs TIU-3-I-2" in outputs(adapter)[0].reason


def test_odometry_goes_every_100_ms(stack):
    adapter, peers = with_adaptor(stack)
    adapter.tick(130_000)
    until(lambda: peers["odo"].heard)
    assert (adapter.deadline_us, peers["odo"].heard[0].name) == (200_000, "ODO-1")


def test_messages_are_found_however_the_stream_is_cut(stack):
    adapter, peers = with_adaptor(stack)
    raw = b"".join(encode(Datagram("JRI-1", {"JRU_MESSAGE": data})) for data in (b"one", b"two"))
    for part, records in ((raw[:2], []), (raw[2:8], [b"one"]), (raw[8:], [b"two"])):
        peers["jri"].send(part)
        assert outputs(adapter) == list(map(JuridicalRecord, records))


@pytest.mark.parametrize(
    ("sent", "words"),
    [
        ("160039", "sent TIU-2-O-1, which does not belong there"),
        ("070030", "no test message"),
        ("160000", "no test message"),
    ],
)
def test_a_wrong_message_names_its_socket(stack, sent, words):
    adapter, peers = with_adaptor(stack)
    peers["tiu4"].send(bytes.fromhex(sent))
    reason = failure(adapter)
    assert "tiu4 socket" in reason
    assert words in reason


def test_a_socket_that_closes_is_named(stack):
    adapter, peers = with_adaptor(stack)
    until(lambda: peers["jri"].link)
    peers["jri"].link.shutdown(socket.SHUT_RDWR)
    assert f"jri socket at 127.0.0.1:{peers['jri'].port} is lost" in failure(adapter)


def test_an_adaptor_that_is_refused_or_mute_is_named(stack):
    with pytest.raises(DriverError, match=r"refused the connection .* correct `odo`"):
        with_adaptor(stack, odo=free_port(), wait="0s")
    with pytest.raises(DriverError, match="gave no SIM-4 for SIM-1"):
        with_adaptor(stack, lambda datagram: b"", answer_timeout="100ms")
