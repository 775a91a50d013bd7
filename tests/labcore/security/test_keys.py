import shutil
import socket
import stat
from contextlib import closing

import grpc
import pytest
import zmq
from grpc_health.v1 import health_pb2, health_pb2_grpc
from prometheus_client import CollectorRegistry

from etcslab.cli import build
from etcslab.hosting import registry
from etcslab.orchestrator.bench.network import LinkWatcher, Network
from etcslab.orchestrator.bench.router import Router
from labcore.files.addresses import LOOPBACK, Endpoint
from labcore.files.mistakes import Mistake
from labcore.hosting.control import start_control
from labcore.hosting.hosted import Hosted
from labcore.network.curve import dealer
from labcore.network.envelope import Kind, Sequencer
from labcore.network.rpc import open_channel
from labcore.network.web import Vitals, serve_vitals
from labcore.security.keygen import make_keys
from labcore.security.keys import Security, Token
from labcore.v1 import control_pb2, control_pb2_grpc
from tests.shared_lab import eventually, fetch

NAMES = (*registry.SERVICES, *registry.ADAPTERS)
ANY_PORT = Endpoint(LOOPBACK, 0)


@pytest.fixture
def keys(tmp_path):
    make_keys(tmp_path / "keys", NAMES)
    return tmp_path / "keys"


@pytest.fixture
def others(tmp_path):
    make_keys(tmp_path / "others", NAMES)
    return tmp_path / "others"


def command(*arguments):
    build(arguments[:1])(list(map(str, arguments)), standalone_mode=False)


def test_only_certificates_and_public_keys_can_be_read_by_others(tmp_path):
    command("keys", tmp_path, "--host", "lab.example")
    modes = {path.name: stat.S_IMODE(path.stat().st_mode) for path in tmp_path.iterdir()}
    assert {"token", "tls.key", "evc.curve"} < set(modes)
    assert all(mode == 0o600 for name, mode in modes.items() if not name.endswith((".crt", ".pub")))


def test_no_key_is_replaced_unless_that_is_forced(keys):
    (keys / "ca.crt").unlink()
    before = {path: path.read_bytes() for path in keys.iterdir()}
    with pytest.raises(Mistake, match="--force"):
        command("keys", keys)
    assert {path: path.read_bytes() for path in keys.iterdir()} == before
    command("keys", keys, "--force")
    assert all(path.read_bytes() != content for path, content in before.items())


@pytest.mark.parametrize(
    "arguments",
    [
        ("serve", "evc", "--bind", "0.0.0.0"),
        ("serve", "dmi", "--bind", "::", "--page-port", 0),
        ("serve", "orchestrator", "--bind", "0.0.0.0"),
        ("up", "--bind", "0.0.0.0"),
    ],
)
def test_nothing_listens_beyond_loopback_without_keys(arguments, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(Mistake, match="not a loopback address; give --keys"):
        command(*arguments)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "lab.example", "127.0.0.1.example", "127.0.0.256"])
def test_only_keys_or_the_word_insecure_allow_another_host(keys, host):
    allowed = [each.allows(host) for each in (Security(), Security(keys), Security(insecure=True))]
    assert allowed == [False, True, True]


@pytest.mark.parametrize(("name", "content"), [("control.token", ""), ("tls.key", "-"), ("tls.crt", None)])
def test_a_service_does_not_start_with_an_unfit_file(keys, name, content):
    (keys / name).unlink() if content is None else (keys / name).write_text(content)
    with pytest.raises(Mistake, match=name):
        command("serve", "dmi", "--keys", keys)


def test_a_control_port_wants_tls_and_its_own_token(keys, others):
    server, address = start_control(
        Hosted(registry.service("dmi"), CollectorRegistry()), ANY_PORT, Security(keys)
    )

    def code(security, token=Token.CONTROL):
        with open_channel(address, security, token) as channel:
            status = control_pb2_grpc.ControlServiceStub(channel).GetStatus.future(
                control_pb2.GetStatusRequest()
            )
            health = health_pb2_grpc.HealthStub(channel).Check.future(health_pb2.HealthCheckRequest())
            assert status.code() is health.code()
            return status.code()

    try:
        assert code(Security(keys)) is grpc.StatusCode.OK
        assert code(Security(keys), Token.CLIENT) is grpc.StatusCode.UNAUTHENTICATED
        assert code(Security()) is code(Security(others)) is grpc.StatusCode.UNAVAILABLE
    finally:
        server.stop(None)


def test_metrics_want_their_token_and_probes_none_while_another_client_stalls(keys):
    server = serve_vitals(Vitals(CollectorRegistry(), lambda: False), ANY_PORT, Security(keys))
    with server, socket.create_connection(server.address):
        tokens = [None, (keys / "token").read_text(), (keys / "metrics.token").read_text()]
        assert [fetch(f"{server.url}/metrics", keys, each)[0] for each in tokens] == [401, 401, 200]
        assert [fetch(server.url + path, keys)[0] for path in ("/healthz", "/readyz")] == [200, 503]
        server.shutdown()


class Tally(LinkWatcher):
    def __init__(self):
        self.news = []

    def joined(self, name, metrics):
        self.news.append(name)

    def refused(self):
        self.news.append("refused")


def outcome_of_joining(keys, security, key_of="evc"):
    tally = Tally()
    with (
        closing(Router(Network(remote=frozenset(NAMES), security=Security(keys), watcher=tally))) as router,
        dealer(key_of, router.address, security) as caller,
        caller.get_monitor_socket(zmq.EVENT_DISCONNECTED) as losses,
    ):
        caller.connect(f"tcp://{router.address}")
        caller.send(Sequencer().seal(Kind.HELLO, "evc", *[str(router.address)] * 2))
        eventually(lambda: router.receive() or tally.news or losses.poll(0))
        caller.disable_monitor()
    return set(tally.news) or {"dropped"}


def test_a_service_joins_with_its_own_key_alone(keys, others):
    assert outcome_of_joining(keys, Security(keys)) == {"evc"}
    assert outcome_of_joining(keys, Security(keys), key_of="dmi") == {"refused"}
    assert outcome_of_joining(keys, Security()) == outcome_of_joining(keys, Security(others)) == {"dropped"}
    shutil.copy(keys / "orchestrator.pub", others)
    assert outcome_of_joining(keys, Security(others)) == {"refused"}
