"""When the on-board answers, and when its time-outs end."""

from __future__ import annotations

import heapq
from collections.abc import Callable, Iterable
from dataclasses import replace

from ertms import stm
from ertms.codec import Message, Packet
from ertms.stm.connections import Connection, Party
from etcslab.stm_control.bulletins import Bulletins
from etcslab.stm_control.links import Link, Links
from etcslab.stm_control.onboard import Onboard
from etcslab.stm_control.state_orders import StateOrders
from labcore.emulator import Emulator, Filtered, Setup
from labcore.events import Event
from labcore.events.link import LinkClose, LinkData, LinkOpen
from labcore.events.ntc import NtcDisplay, NtcStatus
from labcore.events.power import OnboardPower
from labcore.liberties import Liberty

# The 1 s and the 1.5 s of 059 §5.2, less the 50 ms that each service takes anyway, and the way over the bus.
_SHORT_US, _LONG_US = 880_000, 1_380_000
_CYCLE_US = 300_000
_AIRGAP = 45


def _transit(transit_us: int) -> type[StateOrders]:
    class OtherTransit(StateOrders):
        def __init__(self, onboard: Onboard) -> None:
            super().__init__(onboard)
            onboard.transit_us = transit_us

    return OtherTransit


def _link_of(event: Event) -> tuple[int, Connection] | None:
    """None for the multicast too, which keeps a pace of its own."""
    if isinstance(event, LinkOpen | LinkData | LinkClose) and event.connection is not Connection.ODOMETER:
        return event.nid_stm, event.connection
    return None


class _Delayed(Filtered):
    """What it still holds is lost with the connection that it was for, or with the power."""

    def __init__(self, inner: Emulator, delay_us: Callable[[int, Event], int]) -> None:
        self._powered = True
        super().__init__(inner, lambda now_us, event: [(delay_us(now_us, event) * self._powered, event)])

    def handle(self, now_us: int, event: Event) -> list[Event]:
        if isinstance(event, OnboardPower):
            self._powered = event.on
            self._held = self._held if event.on else []
        elif isinstance(event, LinkOpen) or (isinstance(event, LinkClose) and event.origin is Party.STM):
            self._held = [each for each in self._held if _link_of(each[2]) != _link_of(event)]
            heapq.heapify(self._held)
        return super().handle(now_us, event)


def _nearly_the_limit_us(now_us: int, event: Event) -> int:
    if link := _link_of(event):
        return _SHORT_US if link[1] in (Connection.TIU, Connection.BIU) else _LONG_US
    if isinstance(event, NtcStatus):
        return _SHORT_US
    return _LONG_US if isinstance(event, NtcDisplay) else 0


class _SlowBrakeInterface(Bulletins):
    """It owns up to its delay, 058 §8.1.103."""

    def statuses(self, link: Link) -> list[Packet]:
        slow = Packet(143, {"T_EB_MAXDELAY": 100, "T_SB_MAXDELAY": 100})
        return [slow if each.number == slow.number else each for each in super().statuses(link)]


def _to_the_next_cycle_us(now_us: int, event: Event) -> int:
    cyclic = _link_of(event) or isinstance(event, NtcStatus | NtcDisplay)
    return _CYCLE_US - now_us % _CYCLE_US if cyclic else 0


class _Cyclic(_Delayed):
    """What one cycle gives on a connection goes in as few messages as 058 §6.1.4.11 allows."""

    def __init__(self, inner: Emulator, setup: Setup) -> None:
        super().__init__(inner, _to_the_next_cycle_us)
        self._language = stm.language(setup.onboard.baseline)
        self._fits = Links(setup.onboard).fits

    def _joined(self, first: Event, second: Event) -> LinkData | None:
        if not (isinstance(first, LinkData) and isinstance(second, LinkData)):
            return None
        message = self._language.decode(first.data)
        packets = [*message.packets, *self._language.decode(second.data).packets]
        single = [each.number for each in packets if each.number != _AIRGAP]
        if len(set(single)) < len(single) or not self._fits(packets):
            return None
        return replace(first, data=self._language.encode(Message(message.values, packets)))

    def _gathered(self, outputs: Iterable[Event]) -> list[Event]:
        gathered: list[Event] = []
        last: dict[tuple[int, Connection] | None, int] = {}
        for output in outputs:
            link = _link_of(output)
            if link and link in last and (joined := self._joined(gathered[last[link]], output)):
                gathered[last[link]] = joined
            else:
                last[link] = len(gathered)
                gathered.append(output)
        return gathered

    def tick(self, now_us: int) -> list[Event]:
        return self._gathered(super().tick(now_us))


OFFERED = [
    Liberty("answers_at_once", "059/5.2", "Answers with no delay", response_us=0, groups=["response time"]),
    Liberty(
        "answers_just_in_time",
        "059/5.2",
        "Takes all but 70 ms of the 1 s or 1.5 s that each answer may take",
        parts=[_transit(_LONG_US + 100_000), _SlowBrakeInterface],
        around=lambda inner, setup: _Delayed(inner, _nearly_the_limit_us),
        longer_delays_us=2 * _LONG_US,
        groups=["response time", "time-outs"],
    ),
    Liberty(
        "processing_cycle",
        "059/5.2",
        "Gives its outputs every 300 ms, in as few messages as it may",
        parts=[_transit(_CYCLE_US + 100_000)],
        around=_Cyclic,
        longer_delays_us=2 * _CYCLE_US,
        groups=["response time", "time-outs", "grouping"],
    ),
    Liberty(
        "exact_time_outs",
        "035/10.3.2.4",
        "Adds nothing to a time-out for the way to the bus",
        parts=[_transit(0)],
        groups=["time-outs"],
    ),
    Liberty(
        "late_time_outs",
        "059/5.2.10.1",
        "Acts on a time-out 0.9 s after its end",
        parts=[_transit(900_000)],
        longer_delays_us=800_000,
        groups=["time-outs", "response time"],
    ),
]
