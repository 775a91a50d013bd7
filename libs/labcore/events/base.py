"""What all events share."""

from __future__ import annotations

from dataclasses import field
from enum import StrEnum
from typing import Any, ClassVar

from ertms.values import value_class


class Interface(StrEnum):
    """Where an event travels. The short names are those of the UNISIG test cases."""

    PROF = "PROF"
    BUS = "BUS"
    """The telegrams below the safety layers. Checks see what the lab's end makes of them."""
    DMI = "DMI"
    TIU = "TIU"
    ODO = "ODO"
    BTM = "BTM"
    LTM = "LTM"
    RTM = "RTM"
    TCP = "TCP"
    """The radio's packets below its safety layer. Checks see what the lab's end makes of them."""
    JRU = "JRU"
    POWER = "POWER"
    NATIONAL = "NATIONAL"
    """An STM's own inputs, which no ERTMS standard describes."""
    LAB = "LAB"
    """The orchestrator's orders to the services that surround the device."""
    INTERNAL = "INTERNAL"
    """Inside the reference on-board. No verdict sees it."""


@value_class
class Event:
    """Traces store an event by its class and field names: add fields with defaults, and rename nothing."""

    interface: ClassVar[Interface]
    kinds: ClassVar[dict[str, type[Event]]] = {}

    def __init_subclass__(cls) -> None:
        Event.kinds[cls.__name__] = cls


def if_known() -> Any:
    """A field that is None where it is not reported, and is then left out of JSON."""
    return field(default=None, metadata={"if_known": True})
