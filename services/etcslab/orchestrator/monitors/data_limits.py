"""The limits on DMI texts and Specific NTC Data, 035 §15, and on the test request of Baseline 2."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from ertms.codec import Packet, Values
from etcslab.observation.observation import Observation
from etcslab.orchestrator.monitors.violation import Violation, packets_of
from labcore.events.link import LinkClose, LinkData

_MAX_TEXT = 40  # §15.1.1.1a
_MAX_CAPTION = 12  # §15.1.1.1b
_MAX_ITEMS = 15  # §15.2.1.1 to §15.2.1.3
_MAX_LABEL = 20  # §15.2.1.4a
_MAX_VALUE = 10  # §15.2.1.4b, §15.2.1.4c
_MAX_REQUEST = 20  # §13.2.2.1.2 of Baseline 2
_CAPTIONED = {32: "buttons", 35: "indicators"}
_CLAUSES = {
    179: ("15.2.1.1", "15.2.1.4b"),
    180: ("15.2.1.2", "15.2.1.4b"),
    183: ("15.2.1.3", "15.2.1.4c"),
}
"""By packet, the clause that limits the number of items and the one that limits the length of a value."""


def _too_long(raw: bytes, limit: int, clause: str) -> Iterator[Violation]:
    if len(text := raw.decode(errors="replace")) > limit:
        yield Violation(f"035/{clause}", f'"{text}" has {len(text)} characters, and the limit is {limit}')


def _long_data(item: Values, value_clause: str) -> Iterator[Violation]:
    yield from _too_long(item.get("X_CAPTION", b""), _MAX_LABEL, "15.2.1.4a")
    for each in (item, *item.get("choices", ())):
        yield from _too_long(each["X_VALUE"], _MAX_VALUE, value_clause)


def _long_display(packet: Packet) -> Iterator[Violation]:
    if packet.number == 38:
        yield from _too_long(packet["X_TEXT"], _MAX_TEXT, "15.1.1.1a")
    elif packet.number in _CAPTIONED:
        for item in packet[_CAPTIONED[packet.number]]:
            yield from _too_long(item["X_CAPTION"], _MAX_CAPTION, "15.1.1.1b")


class DataLimits:
    def __init__(self) -> None:
        self._items: Counter[tuple[int, int]] = Counter()
        """The items so far in the packets that Q_FOLLOWING joins."""

    def see(self, seen: Observation) -> Iterator[Violation]:
        event = seen.event
        if isinstance(event, LinkClose):
            self._items.clear()
        if not (isinstance(event, LinkData) and seen.from_device):
            return
        for packet in packets_of(seen):
            yield from _long_display(packet)
            if packet.number not in _CLAUSES:
                continue
            count_clause, value_clause = _CLAUSES[packet.number]
            count = self._items.pop((event.nid_stm, packet.number), 0) + len(packet["data"])
            if packet.values.get("Q_FOLLOWING"):
                self._items[event.nid_stm, packet.number] = count
            if count > _MAX_ITEMS:
                words = f"STM-{packet.number} makes {count} items, and the limit is {_MAX_ITEMS}"
                yield Violation(f"035/{count_clause}", words)
            for item in packet["data"]:
                yield from _long_data(item, value_clause)


class Baseline2Limits:
    def see(self, seen: Observation) -> Iterator[Violation]:
        if not (isinstance(seen.event, LinkData) and seen.from_device):
            return
        for length in (len(each["X_TEXT"]) for each in packets_of(seen) if each.number == 19):
            if length > _MAX_REQUEST:
                words = f"STM-19 has {length} characters, and the limit is {_MAX_REQUEST}"
                yield Violation("035-b2/13.2.2.1.2", words)
