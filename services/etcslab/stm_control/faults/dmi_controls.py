"""Faults in an STM's indicators and buttons. Most exist once for each of the two, 035 §13.4.4.1."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from ertms.codec import Packet, Values
from etcslab.stm_control.appearance import Appearance
from etcslab.stm_control.dmi_function import DmiObjects
from etcslab.stm_control.faults.builders import packet, with_part
from etcslab.stm_control.faults.dmi_builders import Changes, drawing, mistaking, only_with, reading_at_most
from etcslab.stm_control.panel import CONTROLS, DISPLAYED, Panel
from labcore.emulation.emulator import Factory, FaultRow
from labcore.events.display import Action, Colour, DisplayObject, DriverAction, ObjectKind
from labcore.labfile.dmi import Layout

_COUNTERPHASE = 1 << 8
_FLASHING = ("flashing", "flash_period_ms", "flash_phase", "flash_style")


def _eleven_characters(item: Values) -> Values:
    return {"X_CAPTION": item["X_CAPTION"].decode(errors="replace")[:11].encode()}


def _latin_1(item: Values) -> Values:
    return {"X_CAPTION": item["X_CAPTION"].decode("latin-1").encode()}


def _shifted(shown: Any, layout: Layout) -> Changes:
    x, y, width, height = shown.cells
    return {"cells": (x, y + 15, width, height)}  # As if the grid began below the area Z.


def _sides_swapped(shown: Any, layout: Layout) -> Changes:
    x, y, width, height = shown.cells
    return {"cells": (x, y, height, width)}


def _placed_for_soft_keys(shown: Any, layout: Layout) -> Changes:
    tables = layout.tables
    positions = tables.button_positions if shown.kind is ObjectKind.BUTTON else tables.indicator_positions
    return {"cells": positions.get("soft_keys", {}).get(shown.position, shown.cells)}


def _font_of_position(shown: Any, layout: Layout) -> Changes:
    font = layout.font(shown.position, button=shown.kind is ObjectKind.BUTTON)
    return dict(zip(("font_size", "horizontal", "vertical"), font or (), strict=False))


def _flashing(**wrong: Any) -> Callable[[Any, Layout], Changes]:
    return lambda shown, _: wrong if shown.flash_style else {}


def _half_rate(shown: Any, layout: Layout) -> Changes:
    return {"flash_period_ms": shown.flash_period_ms and shown.flash_period_ms * 2}


def _unified_rate(shown: Any, layout: Layout) -> Changes:
    return {"flash_period_ms": {"slow": 1000, "fast": 500}.get(shown.flashing)}


def _no_light_colours(shown: Any, layout: Layout) -> Changes:
    plain = {Colour.LIGHT_RED: Colour.RED, Colour.LIGHT_GREEN: Colour.GREEN}
    return {"colour": plain.get(shown.colour, shown.colour)}


def _black_background(shown: Any, layout: Layout) -> Changes:
    return {"background": Colour.BLACK} if shown.background is Colour.DARK_BLUE else {}


def _blue_for_green(shown: Any, layout: Layout) -> Changes:
    swapped = {Colour.BLUE: Colour.GREEN, Colour.GREEN: Colour.BLUE}
    return {"background": swapped.get(shown.background, shown.background)}


def _one_line(shown: Any, layout: Layout) -> Changes:
    return {"lines": (shown.text,)} if shown.text else {}


def _no_caption_on_icon(shown: Any, layout: Layout) -> Changes:
    return {"text": "", "lines": ()} if shown.icon else {}


def _on_panel(number: int, place: Callable[[Panel, int, int, Callable[[], None]], None]) -> Factory:
    """`place` is given the panel, an iteration's identifier and attribute, and the right way to act on it."""
    _, key, identifier, _, attribute = CONTROLS[number]

    class Misplacing(Panel):
        def place_controls(self, packet: Packet) -> None:
            rightly = super().place_controls
            if packet.number != number:
                return rightly(packet)
            for item in packet[key]:
                place(
                    self, item[identifier], item[attribute], partial(rightly, Packet(number, {key: [item]}))
                )
            return None

    return with_part(Misplacing)


def _updating(number: int, *kept: str) -> Factory:
    """An object that is shown keeps these properties when it is requested again."""
    kind = CONTROLS[number][0]

    def place(panel: Panel, identifier: int, attribute: int, rightly: Callable[[], None]) -> None:
        old = panel.controls.get((kind, identifier))
        rightly()
        if old and (new := panel.controls.get((kind, identifier))):
            panel.controls[kind, identifier] = replace(new, **{name: getattr(old, name) for name in kept})

    return _on_panel(number, place)


def _removing_all(number: int) -> Factory:
    def place(panel: Panel, identifier: int, attribute: int, rightly: Callable[[], None]) -> None:
        rightly()
        if not attribute & DISPLAYED:
            panel.controls = {key: each for key, each in panel.controls.items() if key[0] is not kind}

    kind = CONTROLS[number][0]
    return _on_panel(number, place)


def _keeping(number: int) -> Factory:
    return _on_panel(number, lambda _, __, attribute, rightly: rightly() if attribute & DISPLAYED else None)


def _clearing(number: int) -> Factory:
    class Clearing(Panel):
        def place_controls(self, packet: Packet) -> None:
            if packet.number == number:
                self.controls = {key: each for key, each in self.controls.items() if key[0] is not kind}
            super().place_controls(packet)

    kind = CONTROLS[number][0]
    return with_part(Clearing)


def _stacking(stacked: ObjectKind) -> Factory:
    class Stacking(Panel):
        def vacate(self, kind: ObjectKind, position: int) -> None:
            if kind is not stacked:
                super().vacate(kind, position)

    return with_part(Stacking)


def _captioning(number: int) -> Factory:
    class Captioning(Appearance):
        def control(self, kind: ObjectKind, *request: Any) -> DisplayObject | None:
            self._always = kind is CONTROLS[number][0]
            return super().control(kind, *request)

        def shows_caption(self, nid_icon: int) -> bool:
            return (self._always and nid_icon in self.layout.tables.icons) or super().shows_caption(nid_icon)

    return with_part(Captioning)


class _SharedIdentifiers(Panel):
    def place_controls(self, packet: Packet) -> None:
        kind, key, identifier, *_ = CONTROLS[packet.number]
        named = {item[identifier] for item in packet[key]}
        self.controls = {k: each for k, each in self.controls.items() if k[0] is kind or k[1] not in named}
        super().place_controls(packet)


class _StampsReleaseAsPush(DmiObjects):
    _pushed_us = 0

    def driver(self, action: DriverAction, mine: bool) -> None:
        if action.action is Action.PRESS_BUTTON:
            self._pushed_us = self.onboard.now_us
        super().driver(action, mine)

    def time_ms(self, now_us: int) -> int:
        return super().time_ms(self._pushed_us)


def _stamping(time_ms: Callable[[int], int]) -> Factory:
    class Stamping(DmiObjects):
        def time_ms(self, now_us: int) -> int:
            return time_ms(super().time_ms(now_us))

    return with_part(Stamping)


class _NoRelease(DmiObjects):
    def driver(self, action: DriverAction, mine: bool) -> None:
        super().driver(action, mine and action.action is not Action.RELEASE_BUTTON)


def _reporting(change: Callable[[Values], Values]) -> Factory:
    return packet(34).rewrite(lambda values: {"events": [each | change(each) for each in values["events"]]})


def _next_key(shown: Any, layout: Layout) -> Changes:
    return {"soft_key": layout.soft_key(shown.position + 1) or shown.soft_key}


def _rows(number: int, fonts: str, positions: str) -> list[FaultRow]:
    """In a name or a description, `*` stands for the kind of object."""
    kind, _, identifier, position, attribute = CONTROLS[number]
    both = partial(drawing, kind)
    unified, customised = partial(both, unified=True), partial(both, unified=False)
    sent = partial(mistaking, number)
    rows: list[FaultRow] = [
        (
            "seven_bit_*_ids",
            "13.4.1.3",
            "Reads 7 bits of the *'s identifier",
            sent(lambda v: {identifier: v[identifier] & 127}),
        ),
        ("reads_16_*s", "13.4.1.3", "Reads only 16 *s of a request", reading_at_most(number, 16)),
        (
            "never_moves_*s",
            "13.4.1.4",
            "Leaves each * where it first was",
            _updating(number, "cells", "soft_key"),
        ),
        ("keeps_*_caption", "13.4.1.4", "Keeps each *'s first caption", _updating(number, "text", "lines")),
        (
            "keeps_*_colours",
            "13.4.1.4",
            "Keeps each *'s first colours",
            _updating(number, "colour", "background"),
        ),
        ("keeps_*_icon", "13.4.1.6", "Keeps each *'s first icon", _updating(number, "icon")),
        ("removes_all_*s", "13.4.1.4", "Removes every * when one is to go", _removing_all(number)),
        ("clears_other_*s", "13.4.1.4", "Removes the *s that a request does not name", _clearing(number)),
        ("stacks_*s", "13.4.1.9", "Shows two *s in one position", _stacking(kind)),
        (
            "four_bit_*_positions",
            "13.4.1.9",
            "Reads 4 bits of the *'s position",
            sent(lambda v: {position: v[position] & 15}),
        ),
        ("shifts_unified_*s", "13.4.1.10", "Draws a unified * 15 cells too low", unified(_shifted)),
        ("shifts_customised_*s", "13.4.1.11", "Draws a customised * 15 cells too low", customised(_shifted)),
        (
            "swaps_*_sides",
            positions + "c",
            "Swaps a customised *'s width and height",
            customised(_sides_swapped),
        ),
        (
            "*s_for_soft_keys",
            positions,
            "Places the *s of a touch screen as for soft keys",
            only_with("touch", both(_placed_for_soft_keys)),
        ),
        (
            "large_unified_*_font",
            "13.4.3.2c",
            "Writes a unified * 12 cells high",
            unified(lambda *_: {"font_size": 12}),
        ),
        ("one_*_font_size", fonts + "b", "Writes every * 10 cells high", both(lambda *_: {"font_size": 10})),
        (
            "centres_*_captions",
            fonts + "c",
            "Ignores the *'s horizontal alignment",
            both(lambda *_: {"horizontal": "centred"}),
        ),
        (
            "levels_*_captions",
            fonts + "d",
            "Ignores the *'s vertical alignment",
            both(lambda *_: {"vertical": "centred"}),
        ),
        ("*_font_by_position", fonts + "a", "Looks the *'s font up by its position", both(_font_of_position)),
        (
            "one_line_*_captions",
            "13.4.3.2c",
            "Does not break the *'s caption after 6 characters",
            both(_one_line),
        ),
        (
            "short_*_captions",
            "15.1.1.1b",
            "Cuts the *'s caption after 11 characters",
            sent(_eleven_characters),
        ),
        ("latin_1_*_captions", "13.4.3.2c", "Reads the *'s caption as ISO 8859-1", sent(_latin_1)),
        ("no_*_icons", "13.4.3.3", "Draws no icon on any *", both(lambda *_: {"icon": ""})),
        (
            "seven_bit_*_icons",
            "13.4.1.6",
            "Reads 7 bits of the *'s icon",
            sent(lambda v: {"NID_ICON": v["NID_ICON"] & 127}),
        ),
        (
            "*_caption_on_any_icon",
            "13.5.1.1.6c",
            "Writes the *'s caption on an icon that allows none",
            _captioning(number),
        ),
        (
            "no_*_caption_on_icon",
            "13.5.1.1.6c",
            "Writes no caption on the *'s icon",
            both(_no_caption_on_icon),
        ),
        (
            "no_light_*_colours",
            "13.4.3.4",
            "Writes red and green for the *'s light colours",
            both(_no_light_colours),
        ),
        (
            "black_*_background",
            "13.4.3.4",
            "Gives the * a black background for dark blue",
            both(_black_background),
        ),
        (
            "swaps_*_backgrounds",
            "13.4.3.4",
            "Swaps the *'s blue and green backgrounds",
            both(_blue_for_green),
        ),
        ("keeps_*_flashing", "13.4.3.5", "Keeps each *'s first flashing mode", _updating(number, *_FLASHING)),
        (
            "no_*_counterphase",
            "13.4.3.5",
            "Flashes every * in the normal phase",
            sent(lambda v: {attribute: v[attribute] & ~_COUNTERPHASE}),
        ),
        ("slow_unified_*s", "13.4.3.5", "Flashes a unified * at half its rate", unified(_half_rate)),
        ("fixed_*_rates", "13.5.1.1.8a", "Flashes every * at the unified rates", both(_unified_rate)),
        (
            "*s_flash_frame",
            "13.5.1.1.8b",
            "Flashes every * by its frame",
            both(_flashing(flash_style="frame")),
        ),
        (
            "unified_*s_flash_area",
            "13.4.3.4",
            "Flashes a unified * as a whole",
            unified(_flashing(flash_style="area")),
        ),
    ]
    return [
        (name.replace("*", kind), f"035/{clause}", words.replace("*", kind), create)
        for name, clause, words, create in rows
    ]


FAULT_ROWS: list[FaultRow] = [
    *_rows(35, fonts="13.5.1.1.2", positions="13.5.1.1.3"),
    *_rows(32, fonts="13.5.1.1.4", positions="13.5.1.1.5"),
    ("never_removes_buttons", "035/13.4.1.4", "Keeps a button that is to be removed", _keeping(32)),
    (
        "shares_identifiers",
        "035/13.4.1.1",
        "Takes an indicator and a button of one number for one object",
        with_part(_SharedIdentifiers),
    ),
    (
        "next_soft_key",
        "035/13.5.1.1.5d",
        "Links a button to the next position's key",
        drawing(ObjectKind.BUTTON, _next_key),
    ),
    ("no_release_events", "035/13.4.4.3", "Does not report that a button is released", with_part(_NoRelease)),
    (
        "swaps_button_events",
        "035/13.4.4.2",
        "Reports a push as a release, and the reverse",
        _reporting(lambda v: {"Q_BUTTON": 1 - v["Q_BUTTON"]}),
    ),
    (
        "reports_button_from_0",
        "035/13.4.4.3",
        "Reports a button's identifier less one",
        _reporting(lambda v: {"NID_BUTTON": max(v["NID_BUTTON"] - 1, 0)}),
    ),
    (
        "release_stamped_as_push",
        "035/13.4.4.3",
        "Gives a release the time of the push",
        with_part(_StampsReleaseAsPush),
    ),
    (
        "button_time_in_10_ms",
        "035/13.4.4.4",
        "Stamps button events in units of 10 ms",
        _stamping(lambda ms: ms // 10),
    ),
    (
        "button_time_ahead",
        "035/13.4.4.4",
        "Stamps button events by a clock that is 5 s ahead",
        _stamping(lambda ms: ms + 5000),
    ),
]
