"""The DMI objects of one STM, 035 §13.4."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ertms.codec import Packet, Values
from labcore.emulation.emulator import SECOND_US, earliest
from labcore.events.display import DisplayObject, ObjectKind

DISPLAYED = 0b10_0000_0000  # 058 §8.1.18, §8.1.27
STOP, ONCE, CONTINUOUS = range(3)  # Q_SOUND, 058 §8.1.101
MAX_SOUNDS = 2  # §13.4.5.4
SEGMENT_STEP_US = 100_000  # T_SOUND, 058 §8.1.109
STORED_SOUND_US = SECOND_US
"""Stands for the length of a sound that is given by its identifier alone."""
CONTROLS = {
    32: (ObjectKind.BUTTON, "buttons", "NID_BUTTON", "NID_BUTPOS", "M_BUT_ATTRIB"),
    35: (ObjectKind.INDICATOR, "indicators", "NID_INDICATOR", "NID_INDPOS", "M_IND_ATTRIB"),
}
REQUESTS = (32, 35, 38, 39, 43, 46)


@dataclass
class Sound:
    shown: DisplayObject
    length_us: int | None
    """None for a continuous one."""
    end_us: int | None = None


class Panel:
    def __init__(self, nid_stm: int, serials: Iterator[int]) -> None:
        self.unacknowledged: list[int] = []
        """The NID_XMESSAGE of each text that waits for the driver, the oldest first."""
        self._nid_stm = nid_stm
        self._serials = serials
        self._objects: dict[tuple[ObjectKind, int], DisplayObject] = {}
        self._sounds: list[Sound] = []

    def request(self, packet: Packet) -> None:
        if packet.number in CONTROLS:
            self._place_controls(packet)
        elif packet.number in (38, 39):
            self._place_text(packet)
        elif packet.number == 43:  # §13.4.6.4
            shown = DisplayObject(
                ObjectKind.SUPERVISION, nid_stm=self._nid_stm, value=str(packet["V_PERMIT"])
            )
            self._objects[ObjectKind.SUPERVISION, 0] = shown
        else:
            for sound in packet["sounds"]:
                self._place_sound(sound)

    def _place_controls(self, packet: Packet) -> None:
        """§13.4.3, §13.4.4."""
        kind, key, identifier, position, attribute = CONTROLS[packet.number]
        for item in packet[key]:
            if item[attribute] & DISPLAYED:
                self._objects[kind, item[identifier]] = DisplayObject(
                    kind,
                    item["X_CAPTION"].decode(errors="replace"),
                    self._nid_stm,
                    item[identifier],
                    position=item[position],
                    attribute=item[attribute],
                )
            else:
                self._objects.pop((kind, item[identifier]), None)

    def _place_text(self, packet: Packet) -> None:
        """§13.4.2.1, §13.4.2.3, §13.4.2.4."""
        identifier = packet["NID_XMESSAGE"]
        self._objects.pop((ObjectKind.STM_TEXT, identifier), None)
        self.unacknowledged = [each for each in self.unacknowledged if each != identifier]
        if packet.number == 38:
            self._objects[ObjectKind.STM_TEXT, identifier] = DisplayObject(
                ObjectKind.STM_TEXT,
                packet["X_TEXT"].decode(errors="replace"),
                self._nid_stm,
                identifier,
                attribute=packet["M_XATTRIBUTE"],
                serial=next(self._serials),
            )
            if packet["Q_ACK"]:
                self.unacknowledged.append(identifier)

    def _place_sound(self, item: Values) -> None:
        """§13.4.5. A third sound takes the place of the oldest."""
        identifier, qualifier = item["NID_SOUND"], item["Q_SOUND"]
        if qualifier == STOP or (identifier and qualifier in (ONCE, CONTINUOUS)):
            self._sounds = [sound for sound in self._sounds if sound.shown.identifier != identifier]
        if qualifier in (ONCE, CONTINUOUS):
            value = "once" if qualifier == ONCE else "continuous"
            shown = DisplayObject(
                ObjectKind.SOUND, "", self._nid_stm, identifier, value, serial=next(self._serials)
            )
            length_us = sum(each["T_SOUND"] for each in item["segments"]) * SEGMENT_STEP_US or STORED_SOUND_US
            self._sounds = [*self._sounds, Sound(shown, length_us if qualifier == ONCE else None)][
                -MAX_SOUNDS:
            ]

    def play(self, now_us: int) -> None:
        """A sound's time runs from when it is first heard, which a preliminary one is not."""
        for sound in self._sounds:
            if sound.end_us is None and sound.length_us is not None:
                sound.end_us = now_us + sound.length_us

    def expire(self, now_us: int) -> None:
        self._sounds = [sound for sound in self._sounds if sound.end_us is None or sound.end_us > now_us]

    @property
    def deadline_us(self) -> int | None:
        return earliest(*(sound.end_us for sound in self._sounds))

    def buttons(self) -> list[int]:
        return [identifier for kind, identifier in self._objects if kind is ObjectKind.BUTTON]

    def objects(self) -> tuple[DisplayObject, ...]:
        return (*self._objects.values(), *(sound.shown for sound in self._sounds))
