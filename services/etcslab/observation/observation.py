"""One event on an outside interface, with all that a check may ask about it."""

from __future__ import annotations

from dataclasses import dataclass, field

from etcslab.observation.decoding import Content
from etcslab.observation.signals import State
from labcore.events import Event


@dataclass(slots=True)
class Observation:
    number: int
    """The record's `n` in the trace."""
    time_us: int
    event: Event
    from_device: bool
    content: Content | None
    before: State
    after: State
    repeated: frozenset[int] = frozenset()
    """The indices of the packets that say nothing new: an unchanged status, or the odometer's cycle."""
    claimed: set[int] = field(default_factory=set)
    """The parts of it that have met an expectation. None of them can meet another."""
