"""The page in Chromium, shown displays that the reference emulators do not all give."""

from dataclasses import replace
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from ertms.modes import Level, Mode
from labcore.events.display import (
    Acknowledgement,
    Action,
    Display,
    DisplayObject,
    DriverAction,
    ObjectKind,
    SupervisionStatus,
    Window,
)
from labcore.files.addresses import LOOPBACK, Endpoint
from labcore.network.web import Handler, WebServer
from labcore.security.keygen import make_keys
from labcore.security.keys import Security
from tests.browser import browser, page  # noqa: F401
from tests.etcslab.dmi.staged_page import PATIENCE_S, staged

expect.set_options(timeout=PATIENCE_S * 1000)

MARKUP = "<img src=x onerror=alert(1)>"
YELLOW, WHITE, GREY = "rgb(223, 223, 0)", "rgb(255, 255, 255)", "rgb(195, 195, 195)"
ORANGE, RED = "rgb(234, 145, 0)", "rgb(191, 0, 2)"
WHITE_ON_RED_FLASHING = 0b10_01_010_001
RUNNING = Display(Mode.FS, Level.L1, speed_kmh=50, permitted_speed_kmh=150, window=Window.DEFAULT)
NATIONAL = Display(Mode.SN, Level.NTC, 8, speed_kmh=0, window=Window.DEFAULT)


@pytest.fixture
def stage(page):  # noqa: F811
    """Neither the policy nor the page's own origin may be overstepped."""
    complaints, origins = [], set()
    page.set_default_timeout(PATIENCE_S * 1000)
    page.on("console", lambda message: complaints.append(message.text) if "Policy" in message.text else None)
    page.on("request", lambda request: origins.add(urlsplit(request.url).netloc))
    with staged() as stage:
        stage.begin(by_hand=True)
        stage.page = page
        page.goto(stage.url)
        yield stage
    assert (complaints, origins) == ([], {urlsplit(stage.url).netloc})


def given(stage):
    return stage.given.get(timeout=PATIENCE_S)


def test_the_tracksides_objects_are_listed_and_can_be_answered(stage):
    objects = (
        DisplayObject(ObjectKind.TEXT, MARKUP, value="important"),
        DisplayObject(ObjectKind.TRACK_CONDITION, identifier=3),
        DisplayObject(ObjectKind.GEOGRAPHICAL_POSITION, position=12_345),
        DisplayObject(ObjectKind.TRACK_AHEAD_FREE),
    )
    offers = (Action.ACKNOWLEDGE, Action.CONFIRM_TRACK_AHEAD_FREE)
    stage.show(replace(RUNNING, objects=objects, offers=offers, acknowledgement=Acknowledgement.TEXT))
    expect(stage.page.locator("#messages li")).to_contain_text([MARKUP, "TC3", "km 12.345", "ahead free"])
    stage.page.get_by_label("Acknowledge the message").click()
    assert given(stage) == DriverAction(Action.ACKNOWLEDGE)
    for name in ("Special", "Track ahead is free"):
        stage.page.get_by_role("button", name=name).click()
    assert given(stage) == DriverAction(Action.CONFIRM_TRACK_AHEAD_FREE)


def test_the_dial_and_the_signs_follow_the_display(stage):
    at = stage.page.locator
    stage.show(replace(RUNNING, announced_level=Level.NTC, announced_ntc=20, radio_connected=True))
    expect(at("#needle")).to_have_css("rotate", "-96deg")
    expect(at("#pointer")).to_have_css("color", GREY)
    expect(at(".hook")).to_have_attribute("transform", "rotate(0)")
    expect(at("#speed, #B7, #C8, #C1")).to_have_text(["50", "FS", "1", "NTC 20"])
    expect(stage.page.get_by_label("Radio connection is up")).to_be_visible()
    stage.show(replace(RUNNING, target_speed_kmh=40))
    expect(at("#pointer")).to_have_css("color", WHITE)
    expect(at("#target")).to_have_text("40 km/h")
    stage.show(replace(RUNNING, speed_kmh=155, status=SupervisionStatus.WARNING))
    expect(at("#pointer")).to_have_css("color", ORANGE)
    stage.show(replace(RUNNING, speed_kmh=300, status=SupervisionStatus.INTERVENTION, brake_indication=True))
    expect(at("#needle")).to_have_css("rotate", "96deg")
    expect(at("#pointer")).to_have_css("color", RED)
    expect(stage.page.get_by_label("Brake intervention")).to_be_visible()
    stage.show(Display())
    expect(at("#dial")).to_be_hidden()

    for asked in Acknowledgement:
        area = {Acknowledgement.BRAKE: "#C9", Acknowledgement.TEXT: "#E5"}.get(asked, "#C1")
        stage.show(replace(RUNNING, acknowledgement=asked, offers=(Action.ACKNOWLEDGE,)))
        expect(at(f"{area} .acknowledge")).to_have_css("color", YELLOW)
    at(".acknowledge").click()
    assert given(stage) == DriverAction(Action.ACKNOWLEDGE)


def test_an_stms_objects_stand_in_their_areas_and_its_buttons_are_pressed_and_released(stage):
    at = stage.page.locator
    objects = (
        DisplayObject(ObjectKind.INDICATOR, "1000Hz", 8, 1, position=10, attribute=WHITE_ON_RED_FLASHING),
        DisplayObject(ObjectKind.INDICATOR, "Spare", 8, 2, position=4, attribute=WHITE_ON_RED_FLASHING),
        DisplayObject(ObjectKind.BUTTON, "Free", 8, 3, position=1, attribute=0b10_00_000_001),
        DisplayObject(ObjectKind.SUPERVISION, nid_stm=8, value="85"),
    )
    stage.show(replace(NATIONAL, objects=objects, offers=(Action.PRESS_BUTTON, Action.RELEASE_BUTTON)))
    expect(at("#F8, #G1, #spare, #permitted")).to_have_text(["85 km/h", "Free", "1000Hz", "Spare"])
    expect(at("#G1 .indicator")).to_have_css("background-color", RED)
    expect(at("#G1 .indicator")).to_have_css("animation-name", "flash")
    for use in (at("#F8 button").click, lambda: at("#F8 button").press("Space")):
        use()
        expect(at("#refusal")).to_be_empty()
        for action in (Action.PRESS_BUTTON, Action.RELEASE_BUTTON):
            assert given(stage) == DriverAction(action, "3", nid_stm=8)


def test_text_from_a_device_stays_text_and_goes_back_unchanged(stage):
    at = stage.page.locator
    kinds = (ObjectKind.STM_TEXT, ObjectKind.TEST_RESULT, ObjectKind.INDICATOR, ObjectKind.BUTTON)
    shown = [DisplayObject(kind, MARKUP, 8, 1, position=3, attribute=513) for kind in kinds]
    shown += [
        DisplayObject(ObjectKind.NTC_TITLE, MARKUP, 8, value=ObjectKind.NTC_FIELD),
        DisplayObject(ObjectKind.NTC_FIELD, MARKUP, 8, 1, "b", ("a", "b", '"><b>  c')),
        DisplayObject(ObjectKind.NTC_FIELD, "Length", 8, 2, '"><b>'),
    ]
    entry = replace(
        NATIONAL, window=Window.NTC_DATA, objects=tuple(shown), offers=(Action.VALIDATE_NTC_DATA,)
    )
    stage.show(entry)
    expect(at("#window-title, #B5, #C2, #messages .minor")).to_have_text([MARKUP] * 4)
    stage.page.get_by_label(MARKUP).and_(at("select")).select_option(index=2)
    stage.show(replace(entry, speed_kmh=1))
    expect(at("#speed")).to_have_text("1")
    at("#window input").focus()
    stage.page.keyboard.press("End")
    at(".keypad").get_by_text("7").click()
    stage.page.keyboard.press("Enter")
    assert given(stage).data == (("1", '"><b>  c'), ("2", '"><b>7'))
    assert at("img, b").count() == 0


def test_a_watcher_has_no_controls(stage):
    stage.begin(by_hand=False)
    stage.show(replace(RUNNING, window=Window.MAIN, acknowledgement=Acknowledgement.SR, offers=tuple(Action)))
    expect(stage.page.locator(".acknowledge")).to_be_disabled()
    expect(stage.page.get_by_role("button", name="Start")).to_be_disabled()
    expect(stage.page.locator("#desk")).to_be_hidden()


def test_the_token_opens_the_page_and_a_wrong_one_does_not(browser, tmp_path):  # noqa: F811
    make_keys(tmp_path, [])
    with staged(tmp_path) as stage, browser.new_context(ignore_https_errors=True) as context:
        stage.show(RUNNING)
        opened = context.new_page()
        opened.goto(stage.url)
        opened.get_by_label("Token").fill("not-the-token")
        opened.keyboard.press("Enter")
        expect(opened.get_by_role("alert")).to_have_text("That is not the lab's token.")
        assert opened.locator("#B7").text_content() == ""
        opened.get_by_label("Token").fill((tmp_path / "token").read_text())
        opened.keyboard.press("Enter")
        expect(opened.locator("#B7")).to_have_text("FS")
        assert context.cookies() == []


class OtherSite(Handler):
    def do_GET(self):  # noqa: N802
        self.reply(200, b"<!doctype html><title>Another site</title>", "text/html")


def test_a_page_of_another_origin_can_neither_read_nor_drive_nor_frame_it(page):  # noqa: F811
    attempts = """async (url) => {
        const order = { method: "POST", body: '{"to": "desk", "power": true}' };
        const frame = Object.assign(document.createElement("iframe"), { src: url });
        await new Promise((resolve) => { frame.onload = resolve; document.body.append(frame); });
        const tries = await Promise.allSettled([
            fetch(`${url}/frames`),
            fetch(`${url}/orders`, { ...order, mode: "no-cors" }),
            fetch(`${url}/orders`, { ...order, headers: { "Content-Type": "application/json" } }),
        ]);
        return tries.map((each) => each.status);
    }"""
    with staged() as stage, WebServer(Endpoint(LOOPBACK, 0), OtherSite, Security()) as other:
        other.start()
        stage.begin(by_hand=True)
        page.goto(other.url)
        assert page.evaluate(attempts, stage.url) == ["rejected"] * 3
        assert page.frames[1].locator("#screen").count() == 0
        assert stage.given.empty()
        other.shutdown()
