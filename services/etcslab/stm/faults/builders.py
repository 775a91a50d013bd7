"""The ways to make a faulty emulator from the healthy one."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ertms import stm
from ertms.stm.states import StmState as State
from etcslab.stm.rack import Rack
from labcore.emulation.emulator import SECOND_US, Emulator, Factory, Filtered, Setup
from labcore.emulation.tampering import Tamperer
from labcore.events import Event
from labcore.events.link import LinkData

LATE_US = 30 * SECOND_US
"""Later than any delay that a supplier would declare."""
PAST_5_S_US = 6 * SECOND_US
PAST_10_S_US = 11 * SECOND_US


def packet(number: int, **where: object) -> Tamperer:
    return Tamperer(Rack, lambda setup: setup.stm.baseline, number, where)


def with_part(part: type[Any]) -> Factory:
    return lambda setup: Rack(setup, [part])


def late_in(state: State, delay_us: int, *, after_start_up: bool = False) -> Factory:
    """An STM whose messages are late in this state.

    They are delayed whole, so each keeps its state report.
    """

    def create(setup: Setup) -> Emulator:
        language = stm.language(setup.stm.baseline)
        started: set[int] = set()

        def output_filter(now_us: int, event: Event) -> Iterable[tuple[int, Event]]:
            if isinstance(event, LinkData) and (report := language.decode(event.data).find(15)):
                reported = report["NID_STMSTATE"]
                if reported == State.PO:
                    started.discard(event.nid_stm)
                elif reported in (State.HS, State.DA):
                    started.add(event.nid_stm)
                if reported == state and (event.nid_stm in started or not after_start_up):
                    return [(delay_us, event)]
            return [(0, event)]

        return Filtered(Rack(setup), output_filter)

    return create
