"""Faults in the texts, indicators, buttons, sounds and supervision information of an STM."""

from __future__ import annotations

from ertms.codec import Packet
from etcslab.stm_control.faults.dmi_builders import misreading
from etcslab.stm_control.panel import CONTINUOUS, DISPLAYED, ONCE, STOP
from labcore.emulation.emulator import FaultRow


def _ignored(packet: Packet, earlier: list[Packet]) -> list[Packet]:
    return []


def _first_alone(packet: Packet, earlier: list[Packet]) -> list[Packet]:
    return [] if earlier else [packet]


def _never_removed(packet: Packet, earlier: list[Packet]) -> list[Packet]:
    return [packet] if all(each["M_IND_ATTRIB"] & DISPLAYED for each in packet["indicators"]) else []


def _never_replaced(packet: Packet, earlier: list[Packet]) -> list[Packet]:
    return [] if any(each["NID_XMESSAGE"] == packet["NID_XMESSAGE"] for each in earlier) else [packet]


def _never_stopped(packet: Packet, earlier: list[Packet]) -> list[Packet]:
    return [Packet(46, {"sounds": [each for each in packet["sounds"] if each["Q_SOUND"] != STOP]})]


def _never_repeated(packet: Packet, earlier: list[Packet]) -> list[Packet]:
    sounds = [
        each | {"Q_SOUND": ONCE} if each["Q_SOUND"] == CONTINUOUS else each for each in packet["sounds"]
    ]
    return [Packet(46, {"sounds": sounds})]


def _one_sound(packet: Packet, earlier: list[Packet]) -> list[Packet]:
    stops = [sound | {"Q_SOUND": STOP} for each in earlier for sound in each["sounds"]]
    return [Packet(46, {"sounds": stops}), packet]


def _text_of_40_bytes(packet: Packet, earlier: list[Packet]) -> list[Packet]:
    return [Packet(38, packet.values | {"X_TEXT": packet["X_TEXT"][:40]})]


def _caption_of_12_bytes(packet: Packet, earlier: list[Packet]) -> list[Packet]:
    buttons = [each | {"X_CAPTION": each["X_CAPTION"][:12]} for each in packet["buttons"]]
    return [Packet(32, {"buttons": buttons})]


def _nine_texts(packet: Packet, earlier: list[Packet]) -> list[Packet]:
    return [*(Packet(39, {"NID_XMESSAGE": each["NID_XMESSAGE"]}) for each in earlier[-9:-8]), packet]


FAULT_ROWS: list[FaultRow] = [
    (
        "never_removes_indicators",
        "035/13.4.1.4",
        "Keeps an indicator that is to be removed",
        misreading(35, _never_removed),
    ),
    ("ignores_texts", "035/13.4.2.1", "Does not show an STM's texts", misreading(38, _ignored)),
    ("never_deletes_texts", "035/13.4.2.3", "Keeps a text that is to be deleted", misreading(39, _ignored)),
    (
        "never_replaces_texts",
        "035/13.4.2.4",
        "Keeps the first text of an identifier",
        misreading(38, _never_replaced),
    ),
    ("ignores_buttons", "035/13.4.4.1", "Does not show an STM's buttons", misreading(32, _ignored)),
    (
        "never_repeats_sounds",
        "035/13.4.5.1",
        "Plays a continuous sound once",
        misreading(46, _never_repeated),
    ),
    ("never_stops_sounds", "035/13.4.5.3", "Does not stop a sound", misreading(46, _never_stopped)),
    ("plays_one_sound", "035/13.4.5.4", "Ends a sound when another is asked for", misreading(46, _one_sound)),
    (
        "keeps_first_supervision",
        "035/13.4.6.4",
        "Keeps the first supervision information",
        misreading(43, _first_alone),
    ),
    (
        "cuts_texts",
        "035/15.1.1.1a",
        "Cuts a text after 40 bytes, not characters",
        misreading(38, _text_of_40_bytes),
    ),
    (
        "cuts_captions",
        "035/15.1.1.1b",
        "Cuts a button's caption after 12 bytes, not characters",
        misreading(32, _caption_of_12_bytes),
    ),
    ("stores_nine_texts", "035/15.1.1.4", "Drops the oldest text for a tenth", misreading(38, _nine_texts)),
]
