"""A grant of time: nobody can give an emulator an input before its end, so it need not stop at each timer."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypeAlias

from labcore.emulation.emulator import Emulator
from labcore.events import Event

Reply: TypeAlias = tuple[int, list[Event], int | None]
"""The time that it reached, its outputs at that time, and its next deadline."""

_MAX_TIMERS = 1000
"""An emulator answers after so many timers, or a long silence would be taken for a service that hangs."""


def run_ahead(
    emulator: Emulator, deadline_us: int | None, now_us: int, events: Iterable[Event], until_us: int
) -> Reply:
    """Wakes it as `step` does, and goes on to its first output. A timer at `until_us` is within the grant.

    `deadline_us` is the one that it last gave, since working it out asks each of its layers.
    """
    outputs = [*emulator.tick(now_us)] if deadline_us is not None and deadline_us <= now_us else []
    for event in events:
        outputs += emulator.handle(now_us, event)
    deadline_us, timers = emulator.deadline_us, _MAX_TIMERS
    while not outputs and deadline_us is not None and now_us < deadline_us <= until_us and timers:
        now_us, timers = deadline_us, timers - 1
        outputs += emulator.tick(now_us)
        deadline_us = emulator.deadline_us
    return now_us, outputs, deadline_us
