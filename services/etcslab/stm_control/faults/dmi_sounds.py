"""Faults in an STM's sounds, 035 §13.4.5."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ertms.codec import Values
from etcslab.stm_control.faults.builders import with_part
from etcslab.stm_control.faults.dmi_builders import Changes, drawing, mistaking, reading_at_most
from etcslab.stm_control.panel import CONTINUOUS, ONCE, STOP, Panel, Sound
from labcore.emulation.emulator import SECOND_US, Factory, FaultRow
from labcore.events.display import ObjectKind
from labcore.labfile.dmi import Layout


def _segments(change: Callable[[list[Values]], list[Values]]) -> Factory:
    return mistaking(46, lambda item: {"segments": change(item["segments"])})


def _no_pauses(segments: list[Values]) -> list[Values]:
    return [each for each in segments if each["M_FREQ"]]


def _halved(segments: list[Values]) -> list[Values]:
    return [each | {"T_SOUND": (each["T_SOUND"] + 1) // 2} for each in segments]


def _flat(shown: Any, layout: Layout) -> Changes:
    return {"tones": tuple((hertz * 25 // 32, duration_ms) for hertz, duration_ms in shown.tones)}


def _first_file(shown: Any, layout: Layout) -> Changes:
    return {"file": next(iter(layout.tables.sounds.values()))[0]}


def _repeated(item: Values) -> Values:
    return {"Q_SOUND": CONTINUOUS} if item["Q_SOUND"] == ONCE else {}


def _lasting(length_us: Callable[[Sound], int | None]) -> Factory:
    class Mistimed(Panel):
        def add_sound(self, sound: Sound) -> None:
            super().add_sound(replace(sound, length_us=length_us(sound)))

    return with_part(Mistimed)


def _cut_short(sound: Sound) -> int | None:
    return sound.length_us and min(sound.length_us, SECOND_US)


def _twice(sound: Sound) -> int | None:
    return sound.length_us and sound.length_us * 2


class _StopsAll(Panel):
    def place_sound(self, item: Values) -> None:
        self.sounds = [] if item["Q_SOUND"] == STOP else self.sounds
        super().place_sound(item)


class _StopsOnlyContinuous(Panel):
    def place_sound(self, item: Values) -> None:
        single = [sound for sound in self.sounds if sound.length_us]
        super().place_sound(item)
        if item["Q_SOUND"] == STOP:
            self.sounds += [sound for sound in single if sound not in self.sounds]


class _BusyWithOne(Panel):
    def add_sound(self, sound: Sound) -> None:
        if not self.sounds:
            super().add_sound(sound)


FAULT_ROWS: list[FaultRow] = [
    ("repeats_every_sound", "035/13.4.5.1c", "Repeats a single sound", mistaking(46, _repeated)),
    ("plays_sounds_twice", "035/13.4.5.1c", "Plays a single sound twice", _lasting(_twice)),
    ("cuts_sounds", "035/13.4.5.1", "Ends a single sound after 1 s", _lasting(_cut_short)),
    (
        "tires_of_sounds",
        "035/13.4.5.1c",
        "Ends a continuous sound after 8 s",
        _lasting(lambda sound: sound.length_us or 8 * SECOND_US),
    ),
    ("flat_tones", "035/13.4.5.1b", "Takes M_FREQ in steps of 25 Hz", drawing(ObjectKind.SOUND, _flat)),
    ("short_tones", "035/13.4.5.1b", "Takes T_SOUND in steps of 50 ms", _segments(_halved)),
    ("skips_silence", "035/13.4.5.1b", "Leaves out the silent segments", _segments(_no_pauses)),
    (
        "plays_first_segment",
        "035/13.4.5.1b",
        "Plays only a sound's first segment",
        _segments(lambda all: all[:1]),
    ),
    (
        "plays_16_segments",
        "035/13.4.5.1b",
        "Plays only 16 segments of a sound",
        _segments(lambda all: all[:16]),
    ),
    (
        "plays_first_file",
        "035/13.4.5.2",
        "Plays the first configured file for every sound",
        drawing(ObjectKind.SOUND, _first_file, unified=False),
    ),
    (
        "seven_bit_sound_ids",
        "035/13.4.1.8",
        "Reads 7 bits of a sound's identifier",
        mistaking(46, lambda item: {"NID_SOUND": item["NID_SOUND"] & 127}),
    ),
    ("stops_all_sounds", "035/13.4.5.3", "Stops both sounds when one is to stop", with_part(_StopsAll)),
    (
        "finishes_single_sounds",
        "035/13.4.5.3",
        "Does not stop a single sound",
        with_part(_StopsOnlyContinuous),
    ),
    (
        "busy_with_one_sound",
        "035/13.4.5.4",
        "Ignores a sound while it plays another",
        with_part(_BusyWithOne),
    ),
    ("reads_one_sound", "035/13.4.5.4", "Reads only the first sound of a request", reading_at_most(46, 1)),
]
