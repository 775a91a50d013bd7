"""The DMI objects of one STM, 035 §13.4."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ertms.codec import Packet, Values
from etcslab.stm_control.appearance import Appearance, dial_colour
from labcore.emulation.emulator import SECOND_US, earliest
from labcore.events.display import Colour, DisplayObject, ObjectKind

DISPLAYED = 0b10_0000_0000  # 058 §8.1.18, §8.1.27
STOP, ONCE, CONTINUOUS = range(3)  # Q_SOUND, 058 §8.1.101
MAX_SOUNDS = 2  # §13.4.5.4
SINFO_US = SECOND_US
PAUSE_US = SECOND_US  # ERA_ERTMS_015560 §5.4.1.9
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
    def __init__(self, appearance: Appearance, serials: Iterator[int]) -> None:
        self.appearance = appearance
        self.controls: dict[tuple[ObjectKind, int], DisplayObject] = {}
        self.messages: dict[int, DisplayObject] = {}
        """The texts by NID_XMESSAGE, the oldest first."""
        self.unacknowledged: list[int] = []
        """The NID_XMESSAGE of each text that waits for the driver, the oldest first."""
        self.supervision: DisplayObject | None = None
        self.pointer = Colour.GREY
        self.sounds: list[Sound] = []
        self._serials = serials
        self._unheard: set[int] = set()
        """The texts that bring Sinfo when they are first presented."""
        self._sinfo_end_us: int | None = None
        self._paused = False
        """One text has been acknowledged, and the next is not offered yet."""
        self._pause_end_us: int | None = None

    def request(self, packet: Packet) -> None:
        if packet.number in CONTROLS:
            self.place_controls(packet)
        elif packet.number in (38, 39):
            self.place_text(packet)
        elif packet.number == 43:  # §13.4.6.4
            self.supervision = self.appearance.supervision(packet)
            self.pointer = dial_colour(packet["M_COLOUR_SP"])
        else:
            for sound in packet["sounds"]:
                self.place_sound(sound)

    def place_controls(self, packet: Packet) -> None:
        """§13.4.3, §13.4.4."""
        kind, key, *names = CONTROLS[packet.number]
        for item in packet[key]:
            identifier, position, attribute = (item[name] for name in names)
            if not attribute & DISPLAYED:
                self.controls.pop((kind, identifier), None)
            elif shown := self.appearance.control(kind, identifier, position, attribute, item):
                self.vacate(kind, position)
                self.controls[kind, identifier] = shown
            else:
                self.refuse(kind, identifier)

    def vacate(self, kind: ObjectKind, position: int) -> None:
        """A position holds one object of a kind, so a new one replaces the old."""
        for key in [key for key, each in self.controls.items() if each.position == position]:
            if key[0] is kind:
                del self.controls[key]

    def refuse(self, kind: ObjectKind, identifier: int) -> None:
        """A request that the configuration does not allow changes nothing."""

    def place_text(self, packet: Packet) -> None:
        """§13.4.2.1, §13.4.2.3, §13.4.2.4."""
        identifier = packet["NID_XMESSAGE"]
        self.delete_text(identifier)
        if packet.number == 38:
            shown = self.messages[identifier] = self.appearance.text(packet, next(self._serials))
            if packet["Q_ACK"]:
                self.unacknowledged.append(identifier)
            if packet["Q_ACK"] or shown.group == 1:  # ERA_ERTMS_015560 §5.4.1.5, §8.2.3.4.7 h
                self._unheard.add(identifier)

    def delete_text(self, identifier: int) -> None:
        self.messages.pop(identifier, None)
        self._unheard.discard(identifier)
        self.unacknowledged = [each for each in self.unacknowledged if each != identifier]

    def acknowledge(self) -> int:
        """Gives the NID_XMESSAGE of the text that the driver has acknowledged."""
        self._paused = len(self.unacknowledged) > 1
        return self.unacknowledged.pop(0)

    @property
    def asks(self) -> bool:
        return bool(self.unacknowledged) and not self._paused

    def presented(self) -> list[int]:
        """The texts from the top of the list down, ERA_ERTMS_015560 §8.2.3.4.7 and §8.2.3.4.8."""
        if self.unacknowledged:  # The others stay hidden in the pause too, §5.4.1.10.
            return self.unacknowledged[:1] if self.asks else []
        newest_first = reversed(self.messages)
        return sorted(newest_first, key=lambda each: self.messages[each].group == 2)

    def texts(self) -> tuple[str, ...]:
        return tuple(self.messages[each].text for each in self.presented()) if self.messages else ()

    def place_sound(self, item: Values) -> None:
        """§13.4.5."""
        identifier, qualifier = item["NID_SOUND"], item["Q_SOUND"]
        heard = None
        if qualifier in (ONCE, CONTINUOUS):
            value = "once" if qualifier == ONCE else "continuous"
            heard = self.appearance.sound(item, value, next(self._serials))
        if qualifier == STOP or (identifier and heard):
            self.sounds = [sound for sound in self.sounds if sound.shown.identifier != identifier]
        if heard:
            self.add_sound(Sound(heard[0], heard[1] * 1000 if qualifier == ONCE else None))

    def add_sound(self, sound: Sound) -> None:
        """A third sound takes the place of the oldest."""
        self.sounds = [*self.sounds, sound][-MAX_SOUNDS:]

    def play(self, now_us: int) -> None:
        """A sound's time runs from when it is first heard, which a preliminary one is not."""
        for sound in self.sounds:
            if sound.end_us is None and sound.length_us is not None:
                sound.end_us = now_us + sound.length_us
        if self._paused and self._pause_end_us is None:
            self._pause_end_us = now_us + PAUSE_US
        if self._unheard and (new := self._unheard.intersection(self.presented())):
            self._unheard -= new
            self._sinfo_end_us = now_us + SINFO_US

    def expire(self, now_us: int) -> None:
        self.sounds = [sound for sound in self.sounds if sound.end_us is None or sound.end_us > now_us]
        if self._sinfo_end_us is not None and self._sinfo_end_us <= now_us:
            self._sinfo_end_us = None
        if self._pause_end_us is not None and self._pause_end_us <= now_us:
            self._paused, self._pause_end_us = False, None

    @property
    def sinfo(self) -> bool:
        return self._sinfo_end_us is not None

    @property
    def deadline_us(self) -> int | None:
        return earliest(self._sinfo_end_us, self._pause_end_us, *(sound.end_us for sound in self.sounds))

    def buttons(self) -> list[int]:
        return [identifier for kind, identifier in self.controls if kind is ObjectKind.BUTTON]

    def objects(self) -> tuple[DisplayObject, ...]:
        supervision = (self.supervision,) if self.supervision else ()
        sounds = (sound.shown for sound in self.sounds)
        return (*self.controls.values(), *self.messages.values(), *supervision, *sounds)
