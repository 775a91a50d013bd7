"""What the lab knows of a value that an on-board tells an STM, and since when."""

from __future__ import annotations

from collections.abc import Container
from typing import TypeAlias

from ertms.codec import Packet
from etcslab.observation.decoding import entries, value_words
from etcslab.observation.observation import Observation

UNLIMITED_US = 5_000_000
"""How long a value may be on its way where SUBSET-059 gives no limit."""

Possible: TypeAlias = Container[object] | None
"""The values that are right. None where the lab cannot know."""


class KnownValue:
    def __init__(self, initial: Possible = None) -> None:
        self._history: list[tuple[int, Possible]] = [(0, initial)]

    @property
    def latest(self) -> Possible:
        return self._history[-1][1]

    def set(self, time_us: int, possible: Possible) -> None:
        if possible != self.latest:
            self._history.append((time_us, possible))

    def narrow(self, possible: Possible) -> None:
        """Says afterwards what the latest value was."""
        self._history[-1] = self._history[-1][0], possible

    def allows(self, value: object, since_us: int) -> bool:
        """Whether the value was right at any time since then."""
        for time_us, possible in reversed(self._history):
            if possible is None or value in possible:
                return True
            if time_us <= since_us:
                break
        return False


def told_words(seen: Observation, packet: Packet, key: str, value: object) -> str:
    """A value of one of the packet's variables, by its name or with its unit."""
    assert seen.content and seen.content.message
    packet_type = seen.content.language.frame(seen.content.message.values).packets[packet.number]
    return value_words(entries(packet_type.layout.items)[key], value, packet.values)
