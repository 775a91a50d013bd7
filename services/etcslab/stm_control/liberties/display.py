"""What SUBSET-035 chapter 13 leaves to the supplier of the DMI."""

from __future__ import annotations

from dataclasses import replace

from ertms.codec import Packet
from etcslab.stm_control.appearance import Appearance
from etcslab.stm_control.panel import MAX_SOUNDS, Panel, Sound
from labcore.emulation.liberties import Liberty
from labcore.events.display import DisplayObject, ObjectKind

_FEWEST_TEXTS = 10


class _KeepsTwoSounds(Panel):
    def add_sound(self, sound: Sound) -> None:
        if len(self.sounds) < MAX_SOUNDS:
            super().add_sound(sound)


class _StoresTenTexts(Panel):
    def place_text(self, packet: Packet) -> None:
        super().place_text(packet)
        if len(self.messages) > _FEWEST_TEXTS:
            self.delete_text(next(iter(self.messages)))


class _RemovesRefused(Panel):
    def refuse(self, kind: ObjectKind, identifier: int) -> None:
        self.controls.pop((kind, identifier), None)


class _CaptionForMissingIcon(Appearance):
    def shows_caption(self, nid_icon: int) -> bool:
        return nid_icon not in self.layout.tables.icons or super().shows_caption(nid_icon)


class _OwnTextRates(Appearance):
    def text(self, packet: Packet, serial: int) -> DisplayObject:
        shown = super().text(packet, serial)
        return replace(shown, flash_period_ms=shown.flash_period_ms and shown.flash_period_ms * 3 // 2)


OFFERED = [
    Liberty(
        "drops_third_sound", "035/13.4.5.4", "Ignores a sound while it plays two", parts=[_KeepsTwoSounds]
    ),
    Liberty(
        "stores_ten_texts", "035/15.1.1.4", "Drops the oldest text for an eleventh", parts=[_StoresTenTexts]
    ),
    Liberty(
        "removes_misplaced_objects",
        "035/13.4.1.9",
        "Removes an indicator or a button that is moved to a position that does not exist",
        parts=[_RemovesRefused],
    ),
    Liberty(
        "caption_for_missing_icon",
        "035/13.4.3.3",
        "Shows the caption where it has no icon of the requested number",
        parts=[_CaptionForMissingIcon],
    ),
    Liberty(
        "own_rates_for_texts",
        "035/13.4.2.6",
        "Flashes texts at other rates than indicators and buttons",
        parts=[_OwnTextRates],
    ),
]
