"""What the driver sees and hears of an STM's request, by its DMI configuration: 035 §13.4 and §13.5.

The clauses that begin with 8 are of SUBSET-058, and those that begin with 9 of ERA_ERTMS_015560.
"""

from typing import Any

from ertms.codec import Packet, Values
from labcore.events.display import Colour, DisplayObject, Gauge, ObjectKind
from labcore.labfile.dmi import Layout

_HUES = ("white", "red", "blue", "green", "yellow", "light_red", "light_green")
TEXT_COLOURS = tuple(map(Colour, ("black", *_HUES)))  # §8.1.18, §8.1.27, §8.1.50
BACKGROUNDS = tuple(map(Colour, ("dark_blue", *_HUES)))
DIAL_COLOURS = tuple(map(Colour, ("white", "grey", "medium_grey", "dark_grey", "yellow", "orange", "red")))
_FLASHING = ("none", "slow", "fast", "none")
_COUNTERPHASE, _SECOND_GROUP = 1 << 8, 1 << 9
_TEXT_PERIODS_MS = {"slow": 1000, "fast": 500}
"""No standard gives texts a rate, so they have that of the unified service."""
_FIRST_LINE = 6  # §9.3.4.5
_SPEED_STYLES = ("none", "hook", "bar", "bar_and_hook")
_FIGURE_STYLES = ("none", "digital", "bar", "bar_and_digital")
_MARKS = (  # Its name, the suffix of its colour and style, its speed, km/h for a unit, unknown, its styles
    ("permitted", "PS", "V_PERMIT", 1, None, _SPEED_STYLES),
    ("target", "TS", "V_TARGET", 5, 127, _SPEED_STYLES),
    ("release", "RS", "V_RELEASE", 1, 1023, _FIGURE_STYLES),
    ("intervention", "IS", "V_INTERV", 1, 1023, ("none", "normal", "wide", "none")),
)
_UNKNOWN_DISTANCE = 32767
_LONGEST_BAR_M = 1000
_STEP_HZ, _STEP_MS = 32, 100  # §8.1.26, §8.1.109


def dial_colour(value: int) -> Colour:
    return DIAL_COLOURS[value] if value < len(DIAL_COLOURS) else Colour.GREY


class Appearance:
    """Each method gives None for a request that the configuration has no place, font or sound for."""

    def __init__(self, nid_stm: int, layout: Layout) -> None:
        self.nid_stm = nid_stm
        self.layout = layout

    def look(self, attribute: int) -> dict[str, Any]:
        """The fields that the nine lower bits of an attribute give."""
        flashing = _FLASHING[attribute >> 6 & 3]
        look: dict[str, Any] = {"attribute": attribute, "flashing": flashing}
        look |= {"colour": TEXT_COLOURS[attribute & 7], "background": BACKGROUNDS[attribute >> 3 & 7]}
        if flashing != "none":
            look["flash_phase"] = "counter" if attribute & _COUNTERPHASE else "normal"
        return look

    def shows_caption(self, nid_icon: int) -> bool:
        """§9.3.4.2."""
        icon = self.layout.tables.icons.get(nid_icon)
        return not nid_icon or (icon is not None and icon[3])

    def control(
        self, kind: ObjectKind, identifier: int, position: int, attribute: int, item: Values
    ) -> DisplayObject | None:
        layout, button = self.layout, kind is ObjectKind.BUTTON
        cells, font = layout.cells(position, button=button), layout.font(identifier, button=button)
        if cells is None or font is None:
            return None
        caption = item["X_CAPTION"].decode(errors="replace") if self.shows_caption(item["NID_ICON"]) else ""
        icon, look = layout.tables.icons.get(item["NID_ICON"]), self.look(attribute)
        if look["flashing"] != "none":
            look["flash_period_ms"] = layout.flash_period_ms(fast=look["flashing"] == "fast")
            look["flash_style"] = layout.tables.flashing_style
        return DisplayObject(
            kind,
            caption,
            self.nid_stm,
            identifier,
            position=position,
            cells=cells,
            soft_key=layout.soft_key(position) if button else None,
            icon=icon[0] if icon else "",
            lines=tuple(filter(None, (caption[:_FIRST_LINE], caption[_FIRST_LINE:]))),
            font_size=font[0],
            horizontal=font[1],
            vertical=font[2],
            **look,
        )

    def text(self, packet: Packet, serial: int) -> DisplayObject:
        look = self.look(packet["M_XATTRIBUTE"])
        return DisplayObject(
            ObjectKind.STM_TEXT,
            packet["X_TEXT"].decode(errors="replace"),
            self.nid_stm,
            packet["NID_XMESSAGE"],
            serial=serial,
            group=2 if packet["M_XATTRIBUTE"] & _SECOND_GROUP else 1,
            flash_period_ms=_TEXT_PERIODS_MS.get(look["flashing"]),
            **look,
        )

    def supervision(self, packet: Packet) -> DisplayObject | None:
        """§9.3.7.1. A value that is unknown has no mark."""
        if not self.layout.dial_kmh:
            return None
        marks: dict[str, Any] = {}
        for name, suffix, speed, unit_kmh, unknown, styles in _MARKS:
            style = "none" if packet[speed] == unknown else styles[packet[f"Q_DISPLAY_{suffix}"]]
            marks[f"{name}_style"] = style
            if style != "none":
                marks[f"{name}_kmh"] = packet[speed] * unit_kmh
                marks[f"{name}_colour"] = dial_colour(packet[f"M_COLOUR_{suffix}"])
        known = packet["D_TARGET"] != _UNKNOWN_DISTANCE
        style = marks["distance_style"] = _FIGURE_STYLES[packet["Q_DISPLAY_TD"]] if known else "none"
        distance_dm = packet["D_TARGET"] * 10 ** packet["Q_SCALE"]
        if style == "bar":
            marks["distance_m"] = min(distance_dm // 10, _LONGEST_BAR_M)
        elif style != "none":  # The digits round to 10 m, ERA_ERTMS_015560 §8.2.2.2.6.
            marks["distance_m"] = (distance_dm + 50) // 100 * 10
        return DisplayObject(
            ObjectKind.SUPERVISION, nid_stm=self.nid_stm, value=str(packet["V_PERMIT"]), gauge=Gauge(**marks)
        )

    def sound(self, item: Values, value: str, serial: int) -> tuple[DisplayObject, int] | None:
        """The sound, and how many ms it takes. 035 §13.4.5.1 b, §13.4.5.2."""
        tones: tuple[tuple[int, int], ...] = ()
        file, length_ms = self.layout.tables.sounds.get(item["NID_SOUND"], ("", 0))
        if self.layout.unified:
            tones = tuple(
                (each["M_FREQ"] * _STEP_HZ, each["T_SOUND"] * _STEP_MS) for each in item["segments"]
            )
            length_ms = sum(duration_ms for _, duration_ms in tones)
        heard = DisplayObject(
            ObjectKind.SOUND,
            "",
            self.nid_stm,
            item["NID_SOUND"],
            value,
            serial=serial,
            tones=tones,
            file=file,
        )
        return (heard, length_ms) if length_ms else None
