"""The page of a running `etcslab up --drive`, in Chromium."""

import re
import threading
from concurrent.futures import ThreadPoolExecutor
from http import HTTPStatus
from typing import NamedTuple
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from etcslab.client import Client
from tests.browser import browser, page  # noqa: F401
from tests.etcslab.dmi.staged_page import PATIENCE_S, Caller
from tests.running import executions, start

expect.set_options(timeout=PATIENCE_S * 1000)

CASE = "074-2/8b.1"


class Up(NamedTuple):
    url: str
    client: Client
    caller: Caller


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    ports = ("--port", 0, "--page-port", 0, "--console-port", 0, "--metrics-port", 0)
    with start("up", "--drive", "--store", tmp_path_factory.mktemp("store"), *ports) as server:
        try:
            told = {}
            while ": " in (line := server.stdout.readline()):
                told.update([line.strip().split(": ")])
            assert line == "The lab is ready.\n"
            with Client(told["api"]) as client:
                yield Up(told["page"], client, Caller(urlsplit(told["page"]).port))
        finally:
            server.terminate()


@pytest.fixture
def cab(lab, page):  # noqa: F811
    page.set_default_timeout(PATIENCE_S * 1000)
    page.goto(lab.url)
    expect(page.get_by_role("status")).to_have_text("Driving by hand")
    return page


def press(cab, name):
    button = cab.get_by_role("button", name=name, exact=True)
    expect(button).to_be_enabled()
    button.press("Enter")


def enter(cab, label, text):
    """The window puts the focus on its first field."""
    expect(cab.get_by_role("textbox", name=label)).to_be_focused()
    cab.keyboard.type(text + "\n")


def test_a_start_of_mission_and_an_authority_by_keyboard(cab):
    at = cab.locator
    cab.get_by_label("On-board power").press("Space")
    cab.get_by_label("STM 8 power").press("Space")
    expect(at("#stm-8")).to_have_text("CO, Configuration")
    cab.get_by_label("Closed").press("ArrowLeft")
    enter(cab, "Driver ID", "4711")
    press(cab, "Level 1")
    press(cab, "Train data")
    enter(cab, "Length (m)", "320")
    press(cab, "STM 8")
    enter(cab, "Brake percentage", "135")
    expect(at("#window-title")).to_have_text("NTC data entry selection")
    press(cab, "End of data entry")
    enter(cab, "Train running number", "8624")
    press(cab, "Start")
    expect(cab.get_by_role("button", name="Acknowledge Staff Responsible")).to_be_enabled()
    cab.keyboard.press("a")
    expect(at("#B7, #C8, #stm-8")).to_have_text(["SR", "1", "CS, Cold Standby"])

    press(cab, "Data view")
    expect(at("#window dd")).to_contain_text(["4711", "8624", "320", "135"])
    cab.keyboard.press("Escape")
    expect(at("#window")).to_be_hidden()

    press(cab, "Lay a balise group ahead")
    expect(at("#ahead")).to_have_text("Authority of 5000 m at 100 km/h")
    cab.get_by_label("Neutral").press("ArrowLeft")
    expect(cab.get_by_label("Speed lever")).to_be_enabled()
    cab.keyboard.type("++++")
    expect(at("#B7")).to_have_text("FS")
    expect(at(".hook")).to_have_attribute("transform", "rotate(-48)")  # 100 km/h
    expect(at("#planning")).to_be_visible()
    expect(at("#speed")).to_have_text(re.compile("^[12][0-9]$"))


def test_a_run_takes_the_bench_and_is_watched_and_then_the_bench_is_given_back(lab, cab):
    run = lab.client.start(["074-2/11a.1"], side="onboard", real_time=True)
    expect(cab.get_by_role("status")).to_have_text("Watching a run in real time")
    expect(cab.locator("#B7")).to_have_text("SB")
    expect(cab.locator("#desk")).to_be_hidden()
    assert lab.caller.order({"to": "desk", "power": False}) == HTTPStatus.CONFLICT
    lab.client.cancel(run.id)
    expect(cab.get_by_role("status")).to_have_text("Driving by hand")
    expect(cab.get_by_label("On-board power")).not_to_be_checked()


def test_viewers_and_their_orders_leave_a_run_its_very_trace(lab, cab, tmp_path):
    statuses, done = set(), threading.Event()

    def meddle():
        while not done.is_set():
            statuses.add(lab.caller.order({"to": "desk", "power": False}))
            statuses.add(lab.caller.order({"to": "driver", "action": "shunting"}))

    alone = start("run", CASE, "--transport", "inprocess", "--out", tmp_path / "alone")
    with alone, ThreadPoolExecutor() as pool:
        meddlers = [pool.submit(meddle) for _ in range(4)]
        try:
            run = lab.client.start([CASE])
            verdicts = [each.verdict for each in lab.client.watch(run.id)]
        finally:
            done.set()
        alone.communicate()
    assert [each.exception() for each in meddlers] == [None] * 4
    lab.client.download(run.id, tmp_path / "watched")
    digests = [
        [each["trace_digest"] for each in executions(tmp_path / name)] for name in ("alone", "watched")
    ]
    assert (verdicts, digests[0]) == (["pass"], digests[1])
    assert HTTPStatus.CONFLICT in statuses
