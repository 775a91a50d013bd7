"""The console of a secured `etcslab up`, in Chromium."""

import json
import re
import ssl
import time
from contextlib import closing
from http.client import HTTPSConnection
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from etcslab.hosting import registry
from labcore.security.keygen import make_keys
from tests.browser import browser  # noqa: F401
from tests.shared_lab import ENDLESS, SharedLab

pytestmark = pytest.mark.thorough
PATIENCE_MS = 120_000
expect.set_options(timeout=PATIENCE_MS)

CASE = "074-2/8b.1"
MANY = f"variants: {{k: {list(range(100))}}}\n"
"""Virtual time is proof against a stall of the machine, and this many days of it outlast the test."""


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    make_keys(folder / "keys", (*registry.SERVICES, *registry.ADAPTERS))
    flags = "--page-port", 0, "--console-port", 0
    with SharedLab(folder, *flags, keys=folder / "keys", command=["up"]) as shared:
        yield shared.start()


@pytest.fixture
def sign_in(lab, browser):  # noqa: F811
    """Opens a page. A script's exception, a broken policy or a request to elsewhere fails the test."""
    contexts, troubles, url = [], [], lab.told["console"]

    def opened(token):
        contexts.append(
            browser.new_context(viewport={"width": 1400, "height": 900}, ignore_https_errors=True)
        )
        page = contexts[-1].new_page()
        page.set_default_timeout(PATIENCE_MS)
        page.on("pageerror", lambda error: troubles.append(error))
        page.on("console", lambda line: "Security Policy" in line.text and troubles.append(line.text))
        page.on("request", lambda asked: asked.url.startswith((url, "data:")) or troubles.append(asked.url))
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto(url)
        page.get_by_label("Token").fill(token)
        press(page, "Sign in")
        expect(page.get_by_role("heading", name="Bench")).to_be_visible()
        return page

    yield opened
    for context in contexts:
        context.close()
    assert not troubles


def press(page, name, role="button"):
    """The page that this leads to is loaded when it returns."""
    with page.expect_navigation():
        page.get_by_role(role, name=name, exact=True).first.click()


def follow(page, name):
    press(page, name, "link")


def outcome(page):
    return expect(page.locator(".outcome strong").first)


def start(page, fault=""):
    follow(page, "Cases")
    page.get_by_role("searchbox").fill("btm 8b")
    press(page, "Search")
    page.get_by_label("Run all").check()
    page.get_by_label(f"Run {CASE}").check()
    expect(page.get_by_label("Run all")).not_to_be_checked()
    page.get_by_text("Fault, liberties and seed").click()
    page.get_by_label("Fault", exact=True).fill(fault)
    press(page, "Start run")
    return page.url.rpartition("/")[2]


def test_a_run_is_started_watched_reported_compared_and_followed(lab, sign_in):
    client = lab.client()
    page = sign_in(client.add_token("tester", "run"))
    with client.lease("another job", term_s=3600):
        good = start(page)
        outcome(page).to_have_text("Queued")
    outcome(page).to_have_text("Pass")
    assert client.run(good).started_by == "tester"
    bad = start(page, "stm_control.late_btm_alarm")
    outcome(page).to_have_text("Fail")

    follow(page, "Steps")
    expect(page.locator("#execution-1 .steps").last).to_contain_text("STM-47")
    assert page.evaluate("origin") == "null"
    page.go_back()

    follow(page, "Runs")
    for run_id in (good, bad):
        page.get_by_label(f"Compare {run_id}").check()
    press(page, "Compare")
    outcome(page).to_have_text("Worse")
    expect(page.get_by_role("row", name=f"{CASE} onboard").first.locator(".badge")).to_have_text(
        ["Pass", "Fail"]
    )

    follow(page, bad)
    follow(page, "History")
    expect(page.locator(".strip a")).to_have_class([re.compile("pass"), re.compile("fail")])
    expect(page.locator(".plot").first.locator("circle")).to_have_class(["running", "fail hollow"])


def test_an_upload_is_watched_with_its_dmi_and_a_withdrawal_shuts_a_reader_out(lab, sign_in, tmp_path):
    page = sign_in((lab.keys / "token").read_text())
    follow(page, "People")
    page.get_by_label("Name").fill("visitor")
    press(page, "Make token")
    token = page.locator(".secret").inner_text()
    reader = sign_in(token)

    (tmp_path / "own.yaml").write_text(ENDLESS.replace("A trial", "<b>Bold</b>") + MANY)
    follow(page, "Cases")
    page.locator("[name=files]").set_input_files(tmp_path / "own.yaml")
    press(page, "Upload")
    expect(page.get_by_role("cell", name="<b>Bold</b>")).to_be_visible()
    press(page, "Start run")
    outcome(reader).to_have_text("Running")
    expect(reader.frame_locator("iframe").get_by_role("status").first).to_contain_text("Watching a run")
    expect(reader.get_by_role("button", name="Cancel run")).to_have_count(0)
    follow(page, "Bench")
    press(page, "Cancel run")
    expect(page.get_by_text("It was cancelled: admin cancelled it")).to_be_visible()
    press(page, "Delete run")
    assert not any(run.state == "cancelled" for run in lab.client().runs())

    tls = ssl.create_default_context(cafile=lab.keys / "ca.crt")
    with closing(HTTPSConnection(urlsplit(lab.told["console"]).netloc, context=tls, timeout=120)) as stream:
        stream.request("GET", "/dmi/frames", headers={"Authorization": f"Bearer {token}"})
        frames = stream.getresponse()
        assert "activity" in json.loads(frames.readline())
        follow(page, "People")
        press(page, "Withdraw visitor")
        until = time.monotonic() + PATIENCE_MS / 1000
        while frames.readline():
            assert time.monotonic() < until, "the stream goes on"
    expect(reader.get_by_role("heading", name="Sign in")).to_be_visible()
