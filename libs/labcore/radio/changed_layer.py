"""Safety layers with one row of their tables changed. Several may be combined."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ertms.euroradio.checks import Check, Demand
from ertms.euroradio.connection import SafeConnection
from ertms.euroradio.reasons import Reason
from ertms.euroradio.transitions import Event, State

Layer = type[SafeConnection]


def _with_demand(state: State, check: Check, change: Callable[[Demand], Demand | None]) -> Layer:
    class Changed(SafeConnection):
        def __init__(self, *arguments: Any) -> None:
            super().__init__(*arguments)
            rows = (change(each) if each.check is check else each for each in self.demands[state])
            self.demands = self.demands | {state: tuple(filter(None, rows))}

    return Changed


def without_check(state: State, check: Check) -> Layer:
    return _with_demand(state, check, lambda _: None)


def with_reason(state: State, check: Check, reason: Reason) -> Layer:
    return _with_demand(state, check, lambda demand: demand._replace(reason=reason))


def with_event(state: State, check: Check, event: Event) -> Layer:
    return _with_demand(state, check, lambda demand: demand._replace(event=event))


def with_transition(before: State, event: Event, **changes: Any) -> Layer:
    class Changed(SafeConnection):
        def __init__(self, *arguments: Any) -> None:
            super().__init__(*arguments)
            row = self.transitions[before, event]._replace(**changes)
            self.transitions = self.transitions | {(before, event): row}

    return Changed
