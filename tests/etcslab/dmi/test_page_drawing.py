"""Still pictures in Chromium. Cells, colours and clauses are those of ERA_ERTMS_015560."""

import json
import math
from dataclasses import replace

import pytest

from ertms.modes import Level, Mode
from etcslab.dmi.page.configuration import configuration_of
from etcslab.stm_control.appearance import Appearance
from labcore.events.display import (
    Acknowledgement,
    Colour,
    Display,
    DisplayObject,
    Gauge,
    Monitoring,
    ObjectKind,
    Planning,
    SupervisionStatus,
)
from labcore.events.serialization import to_json
from labcore.labfile.dmi import Layout
from labcore.labfile.options import OnboardOptions
from tests.browser import browser, page  # noqa: F401
from tests.etcslab.dmi.still import still_page

RGB = {  # Tables 4 and 19
    "white": (255, 255, 255),
    "black": (0, 0, 0),
    "grey": (195, 195, 195),
    "medium_grey": (150, 150, 150),
    "dark_grey": (85, 85, 85),
    "dark_blue": (3, 17, 34),
    "yellow": (223, 223, 0),
    "orange": (234, 145, 0),
    "red": (191, 0, 2),
    "blue": (0, 0, 234),
    "green": (0, 234, 0),
    "light_red": (255, 96, 96),
    "light_green": (96, 255, 96),
    "pasp_light": (41, 74, 107),
}
NAMES = {f"rgb{rgb}": name for name, rgb in RGB.items()}
FULL = Display(Mode.FS, Level.L1, speed_kmh=80, permitted_speed_kmh=100, monitoring=Monitoring.CSM)
NATIONAL = Display(Mode.SN, Level.NTC, 8, speed_kmh=0, clock=True)
BLACK_ON_RED, SLOW, FAST, COUNTER = 0b10_0001_0000, 1 << 6, 2 << 6, 1 << 8  # SUBSET-058 §8.1.27


class Picture:
    """The screen is at the page's origin, and a pixel is a cell."""

    def __init__(self, opened):
        self.page = opened

    def draw(self, display, technology="touch", configuration="7a.1"):
        options = OnboardOptions(dmi_technology=technology, dmi_configurations={8: configuration})
        script = """async (values) => {
            const { draw } = await import("dmi/screen.js");
            draw(document.getElementById("screen"), ...JSON.parse(values));
        }"""
        self.page.evaluate(script, json.dumps([to_json(display), configuration_of(options)]))

    def each(self, selector, script):
        return self.page.eval_on_selector_all(selector, f"(all) => all.map((it) => {script})")

    def cells(self, selector):
        boxes = self.each(selector, "it.getBoundingClientRect()")
        return [tuple(round(box[side]) for side in ("x", "y", "width", "height")) for box in boxes]

    def styles(self, selector, name, pseudo=""):
        values = self.each(selector, f"getComputedStyle(it, '{pseudo}').{name}")
        return [NAMES.get(value, value) for value in values]

    def texts(self, selector):
        return self.each(selector, "it.textContent")

    def ring(self, degrees, radius=133):
        """The colour of the gauge at a place, on a touch screen."""
        x = 194 + radius * math.sin(math.radians(degrees))
        y = 165 - radius * math.cos(math.radians(degrees))
        script = """([x, y]) => {
            const top = document.elementsFromPoint(x, y).find((each) => each.matches("#gauge *"));
            return top && getComputedStyle(top).color;
        }"""
        return NAMES.get(self.page.evaluate(script, [x, y]))

    def lit(self, selector, pseudo, times_ms):
        """Which of these are visible at each time. The animations are set to it, so no clock takes part."""
        script = "(ms) => document.getAnimations().forEach((each) => (each.pause(), each.currentTime = ms))"
        states = []
        for time_ms in times_ms:
            self.page.evaluate(script, time_ms)
            states.append("".join(self.styles(selector, "opacity", pseudo)))
        return states


@pytest.fixture(scope="module")
def picture(browser):  # noqa: F811
    with browser.new_context() as context:
        opened = context.new_page()
        opened.set_content(still_page(Display(), OnboardOptions()), timeout=120_000)
        yield Picture(opened)


def requested(picture, kind, rows, technology="touch", configuration="7a.1"):
    """Draws what the reference shows for rows of identifier, position, attribute, icon and caption."""
    appearance = Appearance(8, Layout(configuration, technology, 400))
    objects = [
        appearance.control(kind, identifier, position, attribute, {"NID_ICON": icon, "X_CAPTION": caption})
        for identifier, position, attribute, icon, caption in rows
    ]
    picture.draw(replace(NATIONAL, objects=tuple(objects)), technology, configuration)


def test_the_drawing_needs_no_other_file_and_keeps_text_as_text(page):  # noqa: F811
    markup, requests = "</script><img src=x>", []
    page.on("request", lambda request: requests.append(request.url))
    objects = (
        DisplayObject(ObjectKind.STM_TEXT, markup),
        DisplayObject(ObjectKind.INDICATOR, "Nowhere"),
        DisplayObject(ObjectKind.SOUND, file=markup),
    )
    page.set_content(still_page(Display(objects=objects), OnboardOptions()), timeout=120_000)
    shown = page.locator("#spare .indicator, #messages li, #heard")
    assert [each.replace("\n", "") for each in shown.all_inner_texts()] == [
        "Nowhere",
        markup,
        f"Sound: {markup}",
    ]
    assert [url for url in requests if not url.startswith("data:")] == []


@pytest.mark.parametrize(
    ("kind", "technology", "positions", "cells"),
    [  # SUBSET-058 §8.1.63 and §8.1.70 name the areas, and §6.3 gives their cells.
        (ObjectKind.INDICATOR, "touch", (5, 19), [(54, 315, 37, 50), (530, 365, 50, 50)]),
        (ObjectKind.INDICATOR, "soft_keys", (4, 10), [(600, 0, 40, 28), (334, 300, 49, 50)]),
        (ObjectKind.BUTTON, "touch", (1, 7), [(580, 365, 60, 50), (260, 315, 37, 50)]),
        (ObjectKind.BUTTON, "soft_keys", (3, 4), [(576, 430, 64, 50), (600, 28, 40, 64)]),
    ],
)
def test_7b_7c_objects_stand_in_their_cells(picture, kind, technology, positions, cells):
    requested(picture, kind, [(each, each, BLACK_ON_RED, 0, b"1234567") for each in positions], technology)
    assert picture.cells(".national") == cells
    assert picture.texts(".national:first-child .caption span") == ["123456", "7"]  # §9.3.4.5


def test_7b_every_colour_of_caption_and_background(picture):
    rows = [(n + 1, n + 10, 1 << 9 | (7 - n) << 3 | n, 0, b"IND") for n in range(8)]
    requested(picture, ObjectKind.INDICATOR, rows)
    hues = ["white", "red", "blue", "green", "yellow", "light_red", "light_green"]
    assert picture.styles(".caption span", "color") == ["black", *hues]
    assert picture.styles(".national", "backgroundColor") == [*reversed(hues), "dark_blue"]


def test_7b_captions_have_their_size_and_alignment_and_icons_are_centred(picture):
    ways = [("left", "upper"), ("centred", "centred"), ("right", "lower")]
    plain = DisplayObject(ObjectKind.INDICATOR, "E", 8, cells=(100, 100, 200, 100), font_size=20)
    objects = [replace(plain, horizontal=across, vertical=down) for across, down in ways]
    picture.draw(
        Display(objects=(*objects, replace(plain, text="", icon="Icon15.bmp"))), configuration="7a.3"
    )
    left, middle, right = picture.cells(".caption span")
    assert (left[0], left[1], left[3]) == (103, 103, 20)  # §5.1.3.2
    assert (middle[0] + middle[2] / 2, middle[1]) == pytest.approx((200, 140), abs=1)
    assert (right[0] + right[2], right[1]) == pytest.approx((297, 177), abs=1)
    assert picture.cells(".icon") == [(182, 132, 36, 36)]  # §9.4.1.3


def test_7c_frames_toggle_every_half_or_quarter_second_and_in_counterphase(picture):
    looks = SLOW, SLOW | COUNTER, FAST, FAST | COUNTER
    rows = [(n, n, BLACK_ON_RED | look, 0, b"BUT") for n, look in enumerate(looks, 1)]
    requested(picture, ObjectKind.BUTTON, rows)
    assert picture.page.evaluate("document.getAnimations().map((each) => each.startTime)") == [0] * 4
    assert picture.styles(".national", "borderTop", "::after") == [f"2px solid rgb{RGB['yellow']}"] * 4
    assert picture.lit(".national", "::after", (249, 251, 501, 751)) == ["1010", "1001", "0110", "0101"]
    assert picture.lit(".national", "", (251, 501)) == ["1111"] * 2


def test_7b_a_whole_area_flashes_at_its_own_rate(picture):
    flashing = {"flashing": "slow", "flash_period_ms": 2000, "flash_style": "area"}
    picture.draw(Display(objects=(DisplayObject(ObjectKind.INDICATOR, cells=(0, 0, 9, 9), **flashing),)))
    assert picture.lit(".national", "", (999, 1001, 2001)) == ["1", "0", "1"]
    assert picture.styles(".national", "content", "::after") == ["none"]


def test_7d_texts_are_grouped_coloured_and_alone_while_they_wait(picture):
    text = DisplayObject(ObjectKind.STM_TEXT, colour=Colour.WHITE, background=Colour.DARK_BLUE, group=1)
    national = (
        replace(text, text="Old", serial=1),
        replace(text, text="Minor", serial=2, group=2, colour=Colour.GREEN, flashing="fast"),
        replace(text, text="New", serial=3, background=Colour.BLUE),
    )
    objects = (DisplayObject(ObjectKind.TEXT, "Aside", value="auxiliary"), *national)
    picture.draw(replace(NATIONAL, objects=objects, stm_texts=("New", "Old", "Minor")), "soft_keys")
    assert picture.texts("li") == ["New", "Old", "Aside", "Minor"]
    assert picture.cells("li") == [(54, y, 234, 20) for y in (350, 370, 390, 410)]
    assert picture.styles("li", "fontWeight") == ["700", "700", "400", "400"]
    assert picture.styles("li", "color") == ["white", "white", "white", "green"]
    assert picture.styles("li", "backgroundColor")[0] == "blue"
    assert picture.lit("li", "", (0, 251)) == ["1111", "1110"]
    waiting = replace(NATIONAL, objects=national, stm_texts=("Old",), acknowledgement=Acknowledgement.TEXT)
    picture.draw(waiting, "soft_keys")
    assert picture.texts("li") == ["Old"]
    assert picture.cells(".acknowledge") == [(54, 350, 234, 80), (600, 348, 40, 82)]  # §5.4.1.6
    assert picture.lit(".acknowledge", "::after", (249, 251)) == ["11", "00"]


def test_7f_an_stms_gauge_has_its_range_styles_and_colours(picture):
    def draw(gauge):
        objects = (DisplayObject(ObjectKind.SUPERVISION, value="90", gauge=gauge),)
        picture.draw(replace(NATIONAL, speed_dial_kmh=180, pointer_colour=Colour.ORANGE, objects=objects))

    # On this dial 90 km/h are at the top, and 10 km/h take 16 degrees.
    permitted, target = ("bar_and_hook", 90, Colour.WHITE), ("bar", 50, Colour.GREY)
    release, intervention = ("bar_and_digital", 20, Colour.YELLOW), ("wide", 110, Colour.RED)
    gauge = Gauge(*permitted, *target, *release, *intervention, "bar_and_digital", 500)
    draw(gauge)
    assert picture.texts(".number") == [str(kmh) for kmh in range(0, 181, 20)]
    bars = ["dark_grey", "yellow", "grey", "grey", "white", "white", "red", "red", None]
    assert [picture.ring(each, 135) for each in (-147, -113, -111, -65, -63, -1, 1, 31, 33)] == bars
    assert [picture.ring(each, 119) for each in (-4, -1, 16)] == [None, "white", "red"]
    assert picture.styles("#release, #pointer", "color") == ["orange", "yellow"]
    assert picture.cells("#distance-bar") == [(29, 99 + 45, 10, 186 - 45)]  # Table 12
    styles = {"permitted_style": "hook", "target_style": "hook", "intervention_style": "normal"}
    draw(replace(gauge, **styles, release_style="digital", distance_style="digital"))
    assert [picture.ring(each) for each in (-113, -66, -30, -4, 16)] == [None, "grey", None, "white", "red"]
    assert picture.ring(16, 119) is None
    assert picture.texts("#release, #distance, #distance-bar") == ["500", "20"]


def test_7g_moved_areas_keep_their_size_and_their_symbols(picture):
    moved = Layout("7a.9", "soft_keys", 400).moved_areas
    symbols = {"slippery": True, "override": True, "radio_failed": True, "brake_indication": True}
    picture.draw(replace(NATIONAL, moved_areas=moved, **symbols), "soft_keys")
    for area, content, cells in (  # SUBSET-074-2, 7a.9
        ("A4", "[aria-label='Slippery rail']", (334, 300, 54, 25)),
        ("B7", "[aria-label='National System']", (541, 307, 36, 36)),
        ("C7", "[aria-label='Override is active']", (500, 300, 37, 50)),
        ("C9", "[aria-label='Brake intervention']", (388, 300, 54, 25)),
        ("E1", "[aria-label='Radio connection is lost']", (388, 325, 54, 25)),
        ("F1", "button", (320, 430, 64, 50)),
    ):
        assert picture.cells(f"#{area}:has({content})") == [cells]
    assert picture.cells("#G13:not(:empty)") == [(0, 0, 63, 30)]


TARGET = {"monitoring": Monitoring.TSM, "displayed_target_kmh": 50}
RELEASE = {"monitoring": Monitoring.RSM, "displayed_target_kmh": 0, "release_speed_kmh": 40, "speed_kmh": 30}
OVER = {"speed_kmh": 104, "intervention_speed_kmh": 110, "status": SupervisionStatus.OVERSPEED}
BRAKED = {"intervention_speed_kmh": 110, "status": SupervisionStatus.INTERVENTION}


@pytest.mark.parametrize(
    ("changes", "pointer", "gauge"),
    [  # Tables 8 and 9. The gauge is read at 25, 75 and 105 km/h.
        ({}, "grey", ["dark_grey", "dark_grey", None]),
        (OVER, "orange", ["dark_grey", "dark_grey", "orange"]),
        ({"displayed_target_kmh": 50}, "white", ["dark_grey", "white", None]),
        (TARGET, "yellow", ["dark_grey", "yellow", None]),
        (TARGET | {"speed_kmh": 49}, "grey", ["dark_grey", "yellow", None]),
        (TARGET | BRAKED | {"speed_kmh": 111}, "red", ["dark_grey", "yellow", "red"]),
        (TARGET | BRAKED, "yellow", ["dark_grey", "yellow", "red"]),
        (TARGET | {"mode": Mode.LS, "permitted_speed_kmh": None}, "grey", [None, None, None]),
        (RELEASE | {"permitted_speed_kmh": 10}, "yellow", ["medium_grey", None, None]),
        (RELEASE | BRAKED | {"speed_kmh": 41}, "red", ["medium_grey", "yellow", None]),
    ],
)
def test_pointer_and_gauge_have_the_colours_of_the_monitoring(picture, changes, pointer, gauge):
    picture.draw(replace(FULL, **changes))
    assert picture.styles("#pointer", "color") == [pointer]
    assert [picture.ring(-144 + 0.96 * kmh) for kmh in (25, 75, 105)] == gauge


def test_the_distance_the_release_speed_and_the_time_to_indication(picture):
    approach = replace(FULL, **RELEASE, target_distance_m=2345)
    picture.draw(approach)
    assert picture.texts("#distance, #release") == ["2350", "40"]
    assert picture.cells("#distance-bar") == [(29, 98, 10, 187)]
    assert [picture.ring(-130, each) for each in (129.5, 131.5, 135)] == [
        "yellow",
        "dark_blue",
        "medium_grey",
    ]
    picture.draw(replace(approach, mode=Mode.OS))  # Tables 10 and 13
    assert [picture.ring(each) for each in (-146, -70, -50)] == ["medium_grey", None, "white"]
    assert picture.cells("#distance-bar") == []
    picture.draw(replace(FULL, time_to_indication_s=6))
    assert picture.cells("#tti, #tti span") == [(2, 17, 50, 50), (12, 27, 30, 30)]  # §8.2.2.5.3


def test_the_planning_area(picture):
    speeds = (0, 140), (500, 70), (1000, 40), (2000, 0)  # The example of §8.3.7.8
    picture.draw(replace(FULL, planning=Planning(speeds, ((0, 5), (500, -22)), ((200, 2), (1000, 10)), 100)))
    left, top = 334, 15
    # Table 17 has 0, 100, 200, 500, 1000 and 2000 m at 283, 250, 206, 150, 107 and 64.
    for selector, expected in (
        (".pasp", [(147, 150, 93, 133), (147, 107, 46.5, 43), (147, 64, 23, 43)]),
        (".gradient rect:first-child", [(115, 150, 18, 133), (115, 64, 18, 86)]),
        (".marker", [(147, 248, 93, 2)]),
        (".order rect", [(67.5, 87, 20, 20), (42.5, 186, 20, 20)]),
    ):
        for cells, (x, y, *size) in zip(picture.cells(selector), expected, strict=True):
            assert cells == pytest.approx((left + x, top + y, *size), abs=2)
    assert picture.texts(".change, .gradient") == ["++5", "\u2212\u221222", "70", "40", "0"]
    assert picture.styles(".gradient rect:first-child", "fill") == ["grey", "dark_grey"]
    assert picture.styles(".pasp, .marker", "fill") == ["pasp_light"] * 3 + ["yellow"]
    assert picture.texts(".order title") == ["Radio hole", "Lower pantograph"]


def test_track_conditions_the_crossing_the_lssma_and_the_position(picture):
    objects = (
        DisplayObject(ObjectKind.TRACK_CONDITION, identifier=3),
        DisplayObject(ObjectKind.TRACK_CONDITION, identifier=37, position=2348),
        DisplayObject(ObjectKind.TRACK_CONDITION, identifier=25),
        DisplayObject(ObjectKind.LEVEL_CROSSING),
        DisplayObject(ObjectKind.LSSMA, value="60"),
        DisplayObject(ObjectKind.GEOGRAPHICAL_POSITION, position=12_045),
    )
    picture.draw(replace(FULL, objects=objects))
    assert picture.cells(".tile") == [
        (142, 273, 32, 32),
        (178, 273, 32, 32),
        (214, 273, 32, 32),
        (57, 324, 32, 32),
    ]
    assert picture.styles(".tile", "color") == ["yellow", "grey", "red", "yellow"]
    assert picture.texts("#A1, #tunnel > span, #G12") == ["60", "2348", "12 045"]
    assert picture.cells("#kilometre") == [(397, 415, 120, 50)]
    assert picture.styles("#kilometre", "backgroundColor") == ["grey"]
