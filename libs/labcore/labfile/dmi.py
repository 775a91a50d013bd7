"""What an on-board stores for an STM that uses the customisable DMI service, 035 §13.5."""

import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Annotated, Any, Literal

from annotated_types import Interval

from labcore.events.serialization import from_json

UNIFIED = "7a.1"
BUNDLED = tuple(f"7a.{number}" for number in range(1, 10))
"""The configurations of SUBSET-074-2."""

Technology = Literal["touch", "soft_keys"]
DialRange = Literal[140, 180, 250, 400]
SoftKey = Literal["F1", "F2", "F3", "F4", "F5", "F6", "F7", "F8", "F9", "F10", "H2", "H3", "H4"]
EtcsButton = Literal["F1", "F2", "F3", "F4", "F5"]
EtcsArea = Literal["A4", "B7", "C1", "C7", "C8", "C9", "E1", EtcsButton, "G13"]

# The ranges are those of 035 §13.5.1.2.
Number = Annotated[int, Interval(ge=1, le=255)]
Position = Annotated[int, Interval(ge=1, le=24)]
X = Annotated[int, Interval(ge=0, le=639)]
Y = Annotated[int, Interval(ge=0, le=479)]
Cells = tuple[X, Y, Annotated[int, Interval(ge=8, le=640)], Annotated[int, Interval(ge=8, le=480)]]
Font = tuple[
    Annotated[int, Interval(ge=8, le=60)],
    Literal["left", "centred", "right"],
    Literal["upper", "centred", "lower"],
]
Hertz = Annotated[float, Interval(ge=0.5, le=8)]
Positive = Annotated[int, Interval(ge=1)]

_UNIFIED_FONT: Font = (10, "centred", "centred")  # ERA_ERTMS_015560 §9.5.2.2


@dataclass(frozen=True, slots=True)
class DmiConfiguration:
    """The default window of one STM. docs/lab-file.md explains the tables."""

    __pydantic_config__ = {"extra": "forbid"}

    indicators: dict[Number, Font] = field(default_factory=dict)
    indicator_positions: dict[Technology, dict[Position, Cells]] = field(default_factory=dict)
    buttons: dict[Number, Font] = field(default_factory=dict)
    button_positions: dict[Technology, dict[Position, Cells]] = field(default_factory=dict)
    soft_keys: dict[Position, SoftKey] = field(default_factory=dict)
    icons: dict[Number, tuple[str, Positive, Positive, bool]] = field(default_factory=dict)
    sounds: dict[Number, tuple[str, Positive]] = field(default_factory=dict)
    speed_dial: Literal["none", "etcs", DialRange] = "etcs"
    slow_flashing_hz: Hertz = 1
    fast_flashing_hz: Hertz = 2
    flashing_style: Literal["frame", "area"] = "frame"
    moved_areas: dict[Technology, dict[EtcsArea, tuple[X, Y]]] = field(default_factory=dict)
    moved_keys: dict[EtcsButton, SoftKey] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for position in self.button_positions.get("soft_keys", {}).keys() - self.soft_keys.keys():
            raise ValueError(f"`soft_keys` gives the button position {position} no key")
        for area in self.moved_areas.get("soft_keys", {}):
            if area.startswith("F") and area not in self.moved_keys:
                raise ValueError(f"`moved_keys` gives the moved button {area} no key")


def bundled_name(name: object) -> str:
    """Raises ValueError."""
    if str(name).lower() not in BUNDLED:
        raise ValueError(f"{name} is no bundled DMI configuration; they are {BUNDLED[0]} to {BUNDLED[-1]}")
    return str(name).lower()


class _NamedOrInline:
    """Has pydantic report the mistakes of the form that was written, and not those of both forms."""

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        from pydantic_core import core_schema

        def read(node: Any, inline: Callable[[Any], Any]) -> Any:
            return inline(node) if isinstance(node, dict) else bundled_name(node)

        inline = handler.generate_schema(DmiConfiguration)
        either = core_schema.union_schema([core_schema.literal_schema(list(BUNDLED)), inline])
        return core_schema.no_info_wrap_validator_function(read, inline, json_schema_input_schema=either)


Declared = Annotated[str | DmiConfiguration, _NamedOrInline()]


@cache
def bundled(name: str) -> DmiConfiguration:
    path = Path(__file__).with_name("dmi_configurations") / f"{name}.toml"
    return from_json(DmiConfiguration, tomllib.loads(path.read_text(encoding="utf-8")))


class Layout:
    """An STM's configuration on a display of one technology. A look-up gives None for what it lacks."""

    def __init__(self, declared: str | DmiConfiguration, technology: Technology, etcs_dial_kmh: int) -> None:
        self.unified = declared == UNIFIED
        self.tables = tables = bundled(declared) if isinstance(declared, str) else declared
        self._technology = technology
        self._keyed = technology == "soft_keys"
        dial = tables.speed_dial
        self.dial_kmh = 0 if dial == "none" else etcs_dial_kmh if dial == "etcs" else dial
        """0 where the STM has no speed dial."""
        keys: Mapping[Any, str] = tables.moved_keys if self._keyed else {}
        moved = tables.moved_areas.get(technology, {})
        self.moved_areas = tuple(sorted((str(area), *at, keys.get(area, "")) for area, at in moved.items()))

    def cells(self, position: int, *, button: bool) -> Cells | None:
        positions = self.tables.button_positions if button else self.tables.indicator_positions
        return positions.get(self._technology, {}).get(position)

    def soft_key(self, position: int) -> str:
        return self.tables.soft_keys.get(position, "") if self._keyed else ""

    def font(self, identifier: int, *, button: bool) -> Font | None:
        fonts = self.tables.buttons if button else self.tables.indicators
        return _UNIFIED_FONT if self.unified else fonts.get(identifier)

    def flash_period_ms(self, *, fast: bool) -> int:
        return round(1000 / (self.tables.fast_flashing_hz if fast else self.tables.slow_flashing_hz))
