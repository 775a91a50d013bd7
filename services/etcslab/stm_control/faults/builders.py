"""The ways to make a faulty emulator from the healthy one."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from ertms.stm.states import StateOrder as Order
from etcslab.stm_control.controller import reference
from etcslab.stm_control.faults import parts
from labcore.emulation.emulator import SECOND_US, Factory
from labcore.emulation.tampering import Tamperer
from labcore.events import Event
from labcore.events.ntc import NtcRecord

LATE_US = 30 * SECOND_US
"""Later than any delay that a supplier would declare."""
SLOW_US = 2 * SECOND_US
"""Past each limit of 059 §5.2, and short of each time-out."""


def packet(number: int, **where: object) -> Tamperer:
    return Tamperer(reference, lambda setup: setup.onboard.baseline, number, where)


def in_baseline(baseline: int, faulty: Factory) -> Factory:
    """Applies the fault in one baseline only, for a packet that both baselines have."""
    return lambda setup: (faulty if setup.onboard.baseline == baseline else reference)(setup)


def with_part(part: type[Any]) -> Factory:
    return lambda setup: reference(setup, [part])


def without_row(row: str) -> Factory:
    return with_part(parts.without_row(row))


def ordering(row: str, order: Order) -> Factory:
    return with_part(parts.with_row(replace(parts.ROWS[row], order=order, sent=True)))


def time_limit(row: str, limit_s: int) -> Factory:
    return with_part(parts.with_time_limit(row, limit_s))


def no_records(now_us: int, event: Event) -> Iterable[tuple[int, Event]]:
    return [] if isinstance(event, NtcRecord) else [(0, event)]
