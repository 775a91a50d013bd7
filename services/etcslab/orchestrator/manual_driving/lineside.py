"""Lays a balise group for each order, and takes it away once the train has passed it."""

from __future__ import annotations

from itertools import cycle
from typing import NamedTuple

from ertms import airgap
from ertms.modes import Level
from etcslab.orchestrator.manual_driving import messages
from labcore.events import Event
from labcore.events.manual_driving import TracksideOrder
from labcore.events.trackside import PlaceBalise

MAX_AHEAD = 8
_SPACING_MM = 3000
_CLEAR_MM = 2000
_TRAIN_DATA = 129


class Group(NamedTuple):
    order: TracksideOrder
    facing: int
    places_mm: tuple[float, float]


class Lineside:
    def __init__(self) -> None:
        self.ahead: list[Group] = []
        self._identities = cycle(range(1, 10_000))
        self._by_radio: dict[int, Event] = {}
        """The authority to send when the train reports from one of the last groups, by its NID_LRBG."""
        self._answered: int | None = None

    def lay(self, order: TracksideOrder, level: Level, front_mm: float, facing: int) -> list[Event]:
        """Lays a group beyond `front_mm`, and beyond any other group that the train has yet to pass."""
        if not facing or len(self.ahead) >= MAX_AHEAD:
            return []
        taken_mm = [front_mm, *(group.places_mm[1] + facing * _SPACING_MM for group in self.ahead)]
        first_mm = facing * (max(facing * each for each in taken_mm) + _CLEAR_MM)
        group, nid_bg = (
            Group(order, facing, (first_mm, first_mm + facing * _SPACING_MM)),
            next(self._identities),
        )
        self.ahead.append(group)
        if messages.authority_level(order, level) in messages.RADIO_LEVELS:
            recent = list(self._by_radio.items())[-MAX_AHEAD:]
            self._by_radio = dict(recent) | {
                messages.nid_lrbg(nid_bg): messages.radio_authority(order, nid_bg)
            }
        return list(map(PlaceBalise, group.places_mm, messages.telegrams(order, level, nid_bg)))

    def clear(self, position_mm: float, facing: int) -> list[Event]:
        """Takes away the groups that are behind the train, and those that were laid for another cab."""
        gone = [
            group
            for group in self.ahead
            if group.facing != facing or facing * (position_mm - group.places_mm[1]) > _CLEAR_MM
        ]
        self.ahead = [group for group in self.ahead if group not in gone]
        return [PlaceBalise(place_mm, b"") for group in gone for place_mm in group.places_mm]

    def hear(self, data: bytes) -> list[Event]:
        """Answers the first report from a group, and train data: an earlier authority is lost, 026 §4.8.3."""
        message = airgap.radio().decode(data)
        report = message.find(0)
        if report is None or report["NID_LRBG"] not in self._by_radio:
            return []
        if report["NID_LRBG"] == self._answered and message["NID_MESSAGE"] != _TRAIN_DATA:
            return []
        self._answered = report["NID_LRBG"]
        return [self._by_radio[report["NID_LRBG"]]]
