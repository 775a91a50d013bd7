"""What the declared DMI configuration of an STM makes of a request: the values that a check then expects."""

from __future__ import annotations

from typing import Any

from etcslab.cases.context import OPTION, Context
from etcslab.cases.scope import Scope
from labcore.files.mistakes import Mistake, Place, located
from labcore.files.models import choose
from labcore.files.nodes import Map
from labcore.files.quantities import spelled_integer
from labcore.labfile.dmi import UNIFIED, DmiConfiguration, Layout

PARTS = {key: key for key in ("identifier", "position", "icon", "caption", "flashing", "phase", "sound")}
_FIRST_LINE = 6  # ERA_ERTMS_015560 §9.3.4.5


def onboard_option(name: str, place: Place, scope: Scope) -> Any:
    value = scope.context.ask(Context.option, OPTION + name)
    if value is None:
        raise Mistake(place, "the DMI's configuration is known only where the onboard is under test")
    return value


def layout_of(nid_stm: int, place: Place, scope: Scope) -> Layout:
    declared = onboard_option("dmi_configurations", place, scope).get(nid_stm, UNIFIED)
    return Layout(
        declared if isinstance(declared, str) else DmiConfiguration(**declared),
        onboard_option("dmi_technology", place, scope),
        onboard_option("speed_dial_kmh", place, scope),
    )


class _Request:
    def __init__(self, node: Map) -> None:
        self._node = node
        for key in node:
            with located(node.places[key]):
                if choose(key, PARTS, "part of a request") != key:
                    raise ValueError(f"write {key} in lower case")

    def number(self, key: str) -> int:
        number = spelled_integer(str(self._node.get(key, 0)))
        if number is None:
            raise Mistake(self._node.places[key], f"{key} needs a number")
        return number

    def word(self, key: str, *words: str) -> str:
        with located(self._node.places.get(key, self._node.place)):
            return choose(self._node.get(key, words[0]), {word: word for word in words}, key)

    def found(self, key: str, entry: Any) -> Any:
        if entry is None:
            raise Mistake(
                self._node.places[key], f"the STM's DMI configuration has no {key} {self._node[key]}"
            )
        return entry


def configured_values(node: Map, layout: Layout, *, button: bool) -> dict[str, Any]:
    """The properties of a display object that follow from these parts of a request."""
    request, tables = _Request(node), layout.tables
    values: dict[str, Any] = {}
    if "sound" in node:
        values["file"] = request.found("sound", tables.sounds.get(request.number("sound")))[0]
    if "position" in node:
        position = request.number("position")
        values["cells"] = request.found("position", layout.cells(position, button=button))
        if button and layout.soft_key(position):
            values["soft_key"] = layout.soft_key(position)
    icon = request.found("icon", tables.icons.get(number)) if (number := request.number("icon")) else None
    if "icon" in node:
        values["icon"] = icon[0] if icon else ""
    if "caption" in node:  # ERA_ERTMS_015560 §9.3.4.2
        caption = values["text"] = "" if icon and not icon[3] else str(node["caption"])
        if len(caption) > _FIRST_LINE:
            values["lines"] = caption[:_FIRST_LINE], caption[_FIRST_LINE:]
    if "identifier" in node:
        font = request.found("identifier", layout.font(request.number("identifier"), button=button))
        if values.get("text") != "":
            values |= zip(("font_size", "horizontal", "vertical"), font, strict=True)
    if "phase" in node and "flashing" not in node:
        raise Mistake(node.places["phase"], "`phase` needs `flashing` beside it")
    if "flashing" in node:
        flashing = request.word("flashing", "none", "slow", "fast")
        if flashing == "none":
            values["flashing"] = flashing
        else:
            values["flash_period_ms"] = layout.flash_period_ms(fast=flashing == "fast")
            values["flash_phase"] = request.word("phase", "normal", "counter")
            values["flash_style"] = tables.flashing_style
    return values
