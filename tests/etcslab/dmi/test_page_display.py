"""The page in Chromium, shown displays that the reference emulators do not all give."""

import re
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
    Planning,
    Sound,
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


def choose(stage, *names):
    for name in names:
        stage.page.get_by_role("button", name=name, exact=True).press("Enter")


@pytest.mark.parametrize(
    ("technology", "areas"),
    [("touch", ["question", "C2", "G12", "B"]), ("soft_keys", ["H3", "F6", "F8", "F7"])],
)
@pytest.mark.thorough
def test_the_default_windows_buttons_are_in_their_areas_for_mouse_and_keyboard(stage, technology, areas):
    offers = (
        Action.CONFIRM_TRACK_AHEAD_FREE,
        Action.TOGGLE_TUNNEL,
        Action.TOGGLE_POSITION,
        Action.TOGGLE_LIMITS,
    )
    stage.begin(by_hand=True, technology=technology)
    stage.show(replace(RUNNING, objects=(DisplayObject(ObjectKind.TRACK_AHEAD_FREE),), offers=offers))
    for area, action in zip(areas, offers, strict=True):
        button = stage.page.locator(f"#{area} button")
        button.click()
        button.press("Enter")
        assert [given(stage), given(stage)] == [DriverAction(action)] * 2


@pytest.mark.thorough
def test_the_menus_lead_to_integrity_covers_and_the_sr_limits(stage):
    offers = Action.CONFIRM_INTEGRITY, Action.SET_COVER, Action.REMOVE_COVER, Action.OPEN_SR_LIMITS
    stage.show(replace(RUNNING, offers=offers))
    choose(stage, "Special", "Train integrity", "Special", "SR speed / distance", "Settings")
    assert [given(stage).action, given(stage).action] == [Action.CONFIRM_INTEGRITY, Action.OPEN_SR_LIMITS]
    for name, action in (("Set VBC", Action.SET_COVER), ("Remove VBC", Action.REMOVE_COVER)):
        choose(stage, name)
        stage.page.keyboard.type("4711\n")
        assert given(stage) == DriverAction(action, "4711")
    stage.show(replace(RUNNING, window=Window.SR_LIMITS, offers=(Action.VALIDATE_SR_LIMITS,)))
    stage.page.get_by_label("SR distance").fill("300")
    choose(stage, "Enter")
    assert given(stage) == DriverAction(Action.VALIDATE_SR_LIMITS, data=(("distance_m", "300"),))

    moved = replace(NATIONAL, moved_areas=(("F4", 580, 365, ""),), offers=(Action.OPEN_MENU,))
    stage.show(moved)
    expect(stage.page.locator("#F4")).to_have_css("top", "365px")
    stage.page.get_by_role("button", name="Special").click()
    assert given(stage) == DriverAction(Action.OPEN_MENU, "special")
    stage.show(replace(moved, window=Window.SPECIAL, offers=(Action.CLOSE_WINDOW,)))
    expect(stage.page.locator("#window-title")).to_have_text("Special")
    stage.page.keyboard.press("Escape")
    assert given(stage) == DriverAction(Action.CLOSE_WINDOW)


@pytest.mark.thorough
def test_a_radio_network_and_an_rbc_are_entered_in_the_on_boards_window(stage):
    offers = Action.CONTACT_RBC, Action.ENTER_RADIO_NETWORK
    stage.show(replace(RUNNING, window=Window.RBC_CONTACT, offers=offers))
    choose(stage, "Radio network ID")
    stage.page.keyboard.type("26210\n")
    assert given(stage) == DriverAction(Action.ENTER_RADIO_NETWORK, "26210")
    choose(stage, "Enter RBC data")
    stage.page.get_by_label("NID_C").fill("352")
    stage.page.get_by_label("NID_RBC").fill("1616")
    choose(stage, "Enter")
    assert given(stage) == DriverAction(Action.CONTACT_RBC, "352/1616")


@pytest.mark.thorough
def test_the_planning_area_moves_on_between_displays_and_can_be_zoomed(stage):
    stage.show(replace(RUNNING, speed_kmh=90, planning=Planning(((0, 150), (2100, 0)))))
    stage.pass_time(4)
    end = stage.page.locator(".change")
    expect(end).to_have_attribute("transform", re.compile(r"147,64\."))  # 2000 m of 4000 m, table 17
    choose(stage, "Scale down")
    expect(end).to_have_attribute("transform", re.compile(r"147,107\."))


# Notes what is played: its ms, whether it repeats, and the Hz of its first 100 ms.
LISTENER = """
    window.played = [];
    const { start, stop } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function () {
        const wave = this.buffer.getChannelData(0).subarray(0, this.buffer.sampleRate / 10);
        const hz = 10 * wave.filter((each, index) => each > 0 && wave[index - 1] <= 0).length;
        played.push((this.note = { ms: Math.round(this.buffer.duration * 1000), repeats: this.loop, hz }));
        start.call(this);
    };
    AudioBufferSourceNode.prototype.stop = function () { this.note.stopped = true; stop.call(this); };
"""


def test_7e_sounds_are_started_once_and_stopped_with_the_display(stage):
    def played(display, words):
        stage.show(display)
        expect(stage.page.locator("#heard")).to_have_text(words)
        return stage.page.evaluate("played")

    stage.page.evaluate(f"() => {{ {LISTENER} }}")
    stage.page.get_by_role("heading", name="etcslab").click()
    tones = DisplayObject(ObjectKind.SOUND, "", 8, 1, "continuous", tones=((640, 300), (0, 200)), file="")
    words = "Sound: 640 Hz for 300 ms, 200 ms of silence (continuous)"
    sequence = {"ms": 500, "repeats": True, "hz": 640}
    assert played(replace(NATIONAL, objects=(tones,)), words) == [sequence]
    file = DisplayObject(ObjectKind.SOUND, "", 8, 2, "once", tones=(), file="Horn.wav")
    first, stand_in = played(replace(NATIONAL, objects=(tones, file)), f"{words}; Horn.wav (once)")
    assert first == sequence and stand_in["hz"] > 0
    *ended, overspeed, warning = played(
        replace(RUNNING, sounds=(Sound.OVERSPEED, Sound.WARNING)), "Sound: S1, overspeed; S2, warning"
    )
    assert [each["stopped"] for each in ended] == [True, True]
    assert (overspeed["repeats"], warning["repeats"]) == (False, True)  # ERA_ERTMS_015560 §14.3
    *_, warning, info = played(replace(RUNNING, acknowledgement=Acknowledgement.OS), "")
    assert warning["stopped"] and not info["repeats"]
    stage.page.get_by_label("Sound", exact=True).uncheck()
    assert len(played(replace(RUNNING, sounds=(Sound.INFO,)), "Sound: Sinfo")) == 5


def test_the_dial_and_the_signs_follow_the_display(stage):
    at = stage.page.locator
    stage.show(replace(RUNNING, announced_level=Level.NTC, announced_ntc=20, radio_connected=True))
    expect(at("#needle")).to_have_css("rotate", "-96deg")
    expect(at("#pointer")).to_have_css("color", GREY)
    expect(at(".hook")).to_have_attribute("transform", "rotate(0)")
    expect(at("#speed, #B7, #C8, #C1")).to_have_text(["50", "FS", "NTC 20", "1"])
    expect(stage.page.get_by_label("Radio connection is up")).to_be_visible()
    stage.show(replace(RUNNING, displayed_target_kmh=40))
    expect(at("#pointer")).to_have_css("color", WHITE)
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


def test_7c_an_stms_button_is_pressed_and_released_and_has_no_border_meanwhile(stage):
    shown = DisplayObject(ObjectKind.BUTTON, "Free", 8, 3, cells=(580, 365, 60, 50))
    display = replace(NATIONAL, objects=(shown,), offers=(Action.PRESS_BUTTON, Action.RELEASE_BUTTON))
    button, mouse, keyboard = stage.page.locator("button.national"), stage.page.mouse, stage.page.keyboard
    border = "(button) => getComputedStyle(button, '::before').borderTopWidth"
    for reach, press, release in (
        (button.hover, mouse.down, mouse.up),
        (button.focus, lambda: keyboard.down("Space"), lambda: keyboard.up("Space")),
    ):
        stage.show(display)
        expect(button).to_have_text("Free")
        reach()
        press()
        assert given(stage) == DriverAction(Action.PRESS_BUTTON, "3", nid_stm=8)
        stage.show(replace(display, objects=(replace(shown, text="Held"),)))
        expect(button).to_have_text("Held")
        assert button.evaluate(border) == "0px"  # ERA_ERTMS_015560 §5.3.2.5.3
        release()
        assert given(stage) == DriverAction(Action.RELEASE_BUTTON, "3", nid_stm=8)
        assert button.evaluate(border) == "1px"


def test_7h_7i_an_stms_objects_and_the_speed_go_and_come_with_the_display(stage):
    at = stage.page.locator
    objects = (DisplayObject(ObjectKind.INDICATOR, "IND1", 8, 1, cells=(54, 15, 280, 300)),)
    stage.show(replace(NATIONAL, speed_kmh=None, speed_dial_kmh=0, objects=objects))
    expect(at(".indicator")).to_have_text("IND1")
    expect(at("#dial")).to_be_hidden()
    stage.show(replace(NATIONAL, speed_kmh=70, speed_dial_kmh=140))
    expect(at("#needle")).to_have_css("rotate", "0deg")
    expect(at("#dial")).to_be_visible()
    expect(at(".indicator")).to_have_count(0)


def test_text_from_a_device_stays_text_and_goes_back_unchanged(stage):
    at = stage.page.locator
    kinds = (ObjectKind.STM_TEXT, ObjectKind.TEST_RESULT, ObjectKind.INDICATOR, ObjectKind.BUTTON)
    shown = [DisplayObject(kind, MARKUP, 8, 1, cells=(54, 315, 37, 50), group=2) for kind in kinds]
    shown += [
        DisplayObject(ObjectKind.NTC_TITLE, MARKUP, 8, value=ObjectKind.NTC_FIELD),
        DisplayObject(ObjectKind.NTC_FIELD, MARKUP, 8, 1, "b", ("a", "b", '"><b>  c')),
        DisplayObject(ObjectKind.NTC_FIELD, "Length", 8, 2, '"><b>'),
    ]
    entry = replace(
        NATIONAL, window=Window.NTC_DATA, objects=tuple(shown), offers=(Action.VALIDATE_NTC_DATA,)
    )
    stage.show(entry)
    expect(at("#window-title, .national, #messages .minor")).to_have_text([MARKUP] * 4)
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
        assert opened.locator("#screen").text_content() == ""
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
