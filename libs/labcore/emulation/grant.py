"""A grant of time: nobody can give an emulator an input before its end, so it need not stop at each timer."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeAlias

from labcore.events import Event

Step: TypeAlias = Callable[[int, Sequence[Event]], tuple[list[Event], int | None]]
Reply: TypeAlias = tuple[int, list[Event], int | None]
"""The time that it reached, its outputs at that time, and its next deadline."""

_MAX_TIMERS = 1000
"""It then answers all the same, or a long silence would be taken for a service that hangs."""


def run_ahead(step: Step, now_us: int, events: Sequence[Event], until_us: int) -> Reply:
    """Takes the events, and goes on to its first output. A timer at `until_us` is within the grant."""
    outputs, deadline_us = step(now_us, events)
    timers = 0
    while (
        not outputs and deadline_us is not None and now_us < deadline_us <= until_us and timers < _MAX_TIMERS
    ):
        now_us, timers = deadline_us, timers + 1
        outputs, deadline_us = step(now_us, ())
    return now_us, outputs, deadline_us
