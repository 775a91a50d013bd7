"""Reads the outputs of a build, and keeps it from speaking for the lab."""

from __future__ import annotations

import dataclasses
from collections.abc import Collection
from typing import Any

from ertms.fdl import Telegram
from ertms.stm.connections import Party
from labcore.events import Event
from labcore.events.equipment import Hindrance, UnknownCommands
from labcore.events.link import BusTelegram
from labcore.events.traffic import is_output, traffic_of
from labcore.events.train import TrainCommands
from labcore.network import lines

COMMANDS = tuple(field.name for field in dataclasses.fields(TrainCommands))
_MAX_REASON = 500


class Outputs:
    """Turns the lines of one execution into events."""

    def __init__(self, side: Party, interfaces: Collection[str]) -> None:
        self._side = side
        self._kinds = traffic_of(side, interfaces).outputs
        self._unknown: tuple[str, ...] = ()

    def unknown(self, commands: tuple[str, ...]) -> list[Event]:
        """Notes the fields of TrainCommands that the build does not tell, and gives the event for that."""
        before, self._unknown = self._unknown, commands
        return [UnknownCommands(commands)] if commands != before else []

    def read(self, members: dict[str, Any]) -> list[Event]:
        """Gives the events of one line. Raises ValueError."""
        if "refused" in members:
            reason = str(members["refused"])[:_MAX_REASON] or "it gave no reason"
            return [Hindrance(f"the build refused it: {reason}")]
        if "kind" not in members:
            raise ValueError("it should have `kind`, `refused` or `reached_us`")
        if "time_us" in members:
            raise ValueError("an output has no time of its own; stop there, and send it as `reached_us`")
        event = lines.event_of(members, self._kinds)
        if isinstance(event, BusTelegram):
            Telegram(event.source, event.destination, event.sap, event.data)
        elif isinstance(event, TrainCommands):
            return [*self.unknown(tuple(name for name in COMMANDS if name not in members["fields"])), event]
        elif hasattr(event, "origin") and not is_output(event, self._side):
            raise ValueError(f"its `origin` is not the {self._side}")
        return [event]
