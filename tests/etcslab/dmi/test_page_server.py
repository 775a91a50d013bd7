"""Whom the page's server answers, what it takes, and its limits."""

import json
import socket
import time
from contextlib import ExitStack, closing
from http import HTTPStatus

import pytest

from ertms.modes import Level, Mode
from etcslab.dmi.page import server
from etcslab.dmi.page.feed import JOURNAL_LENGTH, Feed
from labcore.emulation.emulator import Setup
from labcore.events.display import Action, Display, DisplayObject, DriverAction, DriverRequest, ObjectKind
from labcore.files.addresses import LOOPBACK, Endpoint
from labcore.files.mistakes import Mistake
from labcore.security.keygen import make_keys
from labcore.security.keys import Security
from tests.etcslab.dmi.staged_page import JSON, PATIENCE_S, Caller, staged

POWER = {"to": "desk", "power": True}
AUTHORITY = {"to": "trackside", "grant": "authority", "length_m": 100, "speed_kmh": 40}


@pytest.fixture(scope="module")
def shared_stage():
    with staged() as stage:
        yield stage


@pytest.fixture
def stage(shared_stage):
    """Whatever reaches the lab without the test's taking it fails the test."""
    shared_stage.begin(by_hand=True)
    yield shared_stage
    assert shared_stage.given.empty()


def test_an_order_becomes_an_event_only_while_the_lab_is_driven_by_hand(stage):
    order = {"to": "driver", "action": "select_level", "level": "NTC", "nid_ntc": 8}
    assert stage.order(order, {"Origin": stage.url}) == HTTPStatus.ACCEPTED
    assert stage.given.get_nowait() == DriverAction(Action.SELECT_LEVEL, level=Level.NTC, nid_ntc=8)
    stage.begin(by_hand=False)
    assert stage.order(order) == HTTPStatus.CONFLICT
    stage.feed.began(Setup())
    assert stage.order(order) == HTTPStatus.CONFLICT


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://other.example"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:1"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
        {"Host": "rebound.example", "Origin": "http://rebound.example"},
        {"Host": "127.0.0.1.rebound.example"},
        {"Host": "localhost@rebound.example"},
        {"Host": ""},
    ],
    ids=str,
)
def test_another_origin_or_host_is_refused(stage, headers):
    statuses = [stage.order(POWER, headers), *(stage.status(path, headers) for path in ("/", "/frames"))]
    assert set(statuses) == {HTTPStatus.FORBIDDEN}


def test_a_link_from_another_site_and_a_tunnel_lead_to_the_page(stage):
    link = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}
    assert (stage.status("/", link), stage.status("/frames", link)) == (HTTPStatus.OK, HTTPStatus.FORBIDDEN)
    assert {stage.status("/", {"Host": host}) for host in ("localhost:9", "[::1]:9")} == {HTTPStatus.OK}


def test_only_the_assets_are_served_and_under_a_strict_policy(stage):
    with closing(stage.open("/")) as response:
        policy = response.headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy and "unsafe" not in policy
    assert {stage.status(path) for path in ("/../server.py", "/server.py", "/orders")} == {
        HTTPStatus.NOT_FOUND
    }


@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"\xff{",
        b"[" * 2000,
        b'{"to": "LinkOrder"}',
        b'{"to": "desk", "power": "yes"}',
        b'{"to": "desk", "traction": false}',
        b'{"to": "desk", "lever_kmh": NaN}',
        b'{"to": "desk", "lever_kmh": 401}',
        b'{"to": "stm", "nid_stm": 256}',
        b'{"to": "driver", "action": "enter_driver_id", "value": "\\ud800"}',
        json.dumps({"to": "driver", "action": "enter_driver_id", "value": "x" * 33}),
        json.dumps(AUTHORITY | {"length_m": 30_001}),
        json.dumps(AUTHORITY | {"speed_kmh": 41}),
    ],
    ids=lambda body: repr(body[:70]),
)
def test_a_bad_order_is_refused(stage, body):
    assert stage.status("/orders", JSON, body) == HTTPStatus.BAD_REQUEST


def test_an_order_is_json_and_short_and_a_request_has_an_end(stage):
    assert stage.status("/orders", {"Content-Type": "text/plain"}, json.dumps(POWER)) == 415
    for length in (server.MAX_ORDER_BYTES + 1, -1, "many"):
        assert stage.status("/orders", JSON | {"Content-Length": str(length)}, b"") == 413
    with pytest.raises(ConnectionError):
        stage.status("/", {"Cookie": "x" * (server.MAX_HEAD_BYTES + server.MAX_ORDER_BYTES)})


def test_viewers_are_limited_and_one_that_leaves_frees_its_seat():
    with staged() as stage, ExitStack() as stack:
        viewers = [stack.enter_context(stage.open("/frames")) for _ in range(server.MAX_VIEWERS)]
        assert {json.loads(each.readline())["activity"] for each in viewers} == {"idle"}
        assert stage.status("/frames") == HTTPStatus.SERVICE_UNAVAILABLE
        viewers[0].close()
        until = time.monotonic() + PATIENCE_S
        while stage.status("/frames") != HTTPStatus.OK:
            assert time.monotonic() < until


def test_requests_are_taken_no_faster_than_the_limit(stage):
    began = time.monotonic()
    assert {stage.status("/icon.svg") for _ in range(11)} == {HTTPStatus.OK}
    assert time.monotonic() - began >= 10 / server.REQUESTS_PER_S


def test_a_viewer_that_never_reads_holds_up_neither_the_emulator_nor_another_viewer(stage):
    texts = (DisplayObject(ObjectKind.STM_TEXT, "x" * 1_000_000),) * 8
    stage.show(Display(mode=Mode.SN, objects=texts))
    with socket.create_connection((LOOPBACK, stage.port), PATIENCE_S) as stalled:
        stalled.sendall(b"GET /frames HTTP/1.0\r\nHost: localhost\r\n\r\n")
        assert stalled.recv(12).endswith(b"200")
        for speed_kmh in range(10_001):
            stage.show(Display(mode=Mode.FS, speed_kmh=speed_kmh))
        with stage.open("/frames") as viewer:
            assert json.loads(viewer.readline())["display"]["speed_kmh"] == 10_000


def test_the_last_picture_stays_until_the_next_execution_and_its_journal_is_bounded():
    feed, start = Feed(), DriverRequest(DriverAction(Action.START), for_ntc=False)
    feed.stepped(5, [], [start] * 2 * JOURNAL_LENGTH + [Display(mode=Mode.SR)])
    feed.began(Setup())
    frame = json.loads(feed.frame())
    assert (frame["activity"], frame["display"]["mode"], len(frame["journal"])) == (
        "idle",
        "SR",
        JOURNAL_LENGTH,
    )
    feed.stepped(0, [], [])
    frame = json.loads(feed.frame())
    assert (frame["activity"], frame["display"]["mode"], frame["journal"]) == ("watching", None, [])


def test_without_keys_it_stays_on_loopback():
    with pytest.raises(Mistake, match="not a loopback address"):
        server.PageServer(Endpoint("0.0.0.0", 0), Security(), Feed(), bool)


def test_with_keys_it_needs_tls_the_clients_token_and_a_certified_name(tmp_path):
    make_keys(tmp_path, [], ["lab.example"])
    right, other = (
        {"Authorization": f"Bearer {(tmp_path / name).read_text()}"} for name in ("token", "metrics.token")
    )
    with staged(tmp_path) as stage:
        stage.begin(by_hand=True)
        for wrong in ({}, other, {"Authorization": "Bearer \xe9"}):
            assert {stage.status("/frames", wrong), stage.order(POWER, wrong)} == {HTTPStatus.UNAUTHORIZED}
        assert stage.order(POWER, right | {"Host": "other.example"}) == HTTPStatus.FORBIDDEN
        assert stage.order(POWER, right | {"Origin": stage.url.replace("https", "http")}) == 403
        with pytest.raises(ConnectionError):
            Caller(stage.port).order(POWER, right)
        assert stage.given.empty()
        assert stage.order(POWER, right | {"Host": "lab.example", "Origin": "https://lab.example"}) == 202
        assert stage.status("/frames", right) == HTTPStatus.OK
