"""Faults in an STM's speed and distance information, 035 §13.4.6."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ertms.codec import Packet
from etcslab.stm_control.faults.dmi_builders import Changes, drawing, misreading, mistaking
from labcore.emulation.emulator import Factory, FaultRow
from labcore.events.display import ObjectKind
from labcore.labfile.dmi import Layout


def _taking(variable: str, other: str) -> Factory:
    return mistaking(43, lambda values: {variable: values[other]})


def _reading(variable: str, wrong: dict[int, int]) -> Factory:
    return mistaking(43, lambda values: {variable: wrong.get(values[variable], values[variable])})


def _masking(variable: str, bits: int) -> Factory:
    """Loses the upper bits, except of the value for unknown."""

    def masked(values: Any) -> Changes:
        return {} if values[variable] in (1023, 32767) else {variable: values[variable] % (1 << bits)}

    return mistaking(43, masked)


def _keeping(variable: str) -> Factory:
    def kept(packet: Packet, earlier: list[Packet]) -> list[Packet]:
        return [Packet(43, packet.values | {variable: [*earlier, packet][0][variable]})]

    return misreading(43, kept)


def _target_in_kmh(shown: Any, layout: Layout) -> Changes:
    target_kmh = shown.gauge.target_kmh
    return {"gauge": replace(shown.gauge, target_kmh=target_kmh and target_kmh // 5)}


def _rounded_permitted(values: Any) -> Changes:
    return {"V_PERMIT": values["V_PERMIT"] // 5 * 5}


def _short_digits(shown: Any, layout: Layout) -> Changes:
    distance_m = shown.gauge.distance_m
    return {"gauge": replace(shown.gauge, distance_m=distance_m and min(distance_m, 1000))}


FAULT_ROWS: list[FaultRow] = [
    ("eight_bit_permitted", "035/13.4.6.2a", "Reads 8 bits of V_PERMIT", _masking("V_PERMIT", 8)),
    (
        "rounds_permitted",
        "035/13.4.6.2a",
        "Rounds V_PERMIT down to 5 km/h",
        mistaking(43, _rounded_permitted),
    ),
    (
        "target_in_kmh",
        "035/13.4.6.2b",
        "Takes V_TARGET in steps of 1 km/h",
        drawing(ObjectKind.SUPERVISION, _target_in_kmh),
    ),
    (
        "distance_in_metres",
        "035/13.4.6.2c",
        "Ignores the Q_SCALE of D_TARGET",
        mistaking(43, lambda _: {"Q_SCALE": 1}),
    ),
    (
        "digits_end_with_bar",
        "035/13.4.6.2c",
        "Shows no distance above 1000 m",
        drawing(ObjectKind.SUPERVISION, _short_digits),
    ),
    ("seven_bit_release", "035/13.4.6.2d", "Reads 7 bits of V_RELEASE", _masking("V_RELEASE", 7)),
    ("eight_bit_intervention", "035/13.4.6.2e", "Reads 8 bits of V_INTERV", _masking("V_INTERV", 8)),
    (
        "shows_unknown_release",
        "035/13.4.6.2d",
        "Shows an unknown release speed as 0",
        _reading("V_RELEASE", {1023: 0}),
    ),
    (
        "shows_unknown_distance",
        "035/13.4.6.2c",
        "Shows an unknown distance as 0",
        _reading("D_TARGET", {32767: 0}),
    ),
    ("grey_pointer", "035/13.4.6.3a", "Keeps the pointer grey", mistaking(43, lambda _: {"M_COLOUR_SP": 1})),
    (
        "pointer_as_permitted",
        "035/13.4.6.3a",
        "Colours the pointer as the permitted speed",
        _taking("M_COLOUR_SP", "M_COLOUR_PS"),
    ),
    (
        "two_permitted_greys",
        "035/13.4.6.3b",
        "Shows a medium grey permitted speed in grey",
        _reading("M_COLOUR_PS", {2: 1}),
    ),
    (
        "target_as_permitted",
        "035/13.4.6.3c",
        "Colours the target as the permitted speed",
        _taking("M_COLOUR_TS", "M_COLOUR_PS"),
    ),
    (
        "grey_release",
        "035/13.4.6.3e",
        "Keeps the release speed medium grey",
        mistaking(43, lambda _: {"M_COLOUR_RS": 2}),
    ),
    (
        "no_orange_intervention",
        "035/13.4.6.3f",
        "Shows an orange intervention speed in red",
        _reading("M_COLOUR_IS", {5: 6}),
    ),
    (
        "swaps_permitted_styles",
        "035/13.4.6.3b",
        "Swaps the permitted speed's hook and bar",
        _reading("Q_DISPLAY_PS", {1: 2, 2: 1}),
    ),
    (
        "always_shows_permitted",
        "035/13.4.6.3b",
        "Draws a hook for a permitted speed that is off",
        _reading("Q_DISPLAY_PS", {0: 1}),
    ),
    (
        "no_target_hook_on_bar",
        "035/13.4.6.3c",
        "Draws the target's bar without its hook",
        _reading("Q_DISPLAY_TS", {3: 2}),
    ),
    (
        "swaps_distance_styles",
        "035/13.4.6.3d",
        "Swaps the distance's bar and digits",
        _reading("Q_DISPLAY_TD", {1: 2, 2: 1}),
    ),
    (
        "release_always_digital",
        "035/13.4.6.3e",
        "Adds digits to the release speed's bar",
        _reading("Q_DISPLAY_RS", {2: 3}),
    ),
    ("no_wide_intervention", "035/13.4.6.3f", "Never draws the wide bar", _reading("Q_DISPLAY_IS", {2: 1})),
    ("keeps_first_distance", "035/13.4.6.4", "Keeps the first target distance", _keeping("D_TARGET")),
    ("keeps_first_target", "035/13.4.6.4", "Keeps the first target speed", _keeping("V_TARGET")),
]
