"""When the on-board answers, and when its time-outs end."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from ertms import stm
from ertms.codec import Message, Packet
from ertms.stm.connections import Connection
from etcslab.stm_control.liberties.delaying import Delayed, link_of
from etcslab.stm_control.links import Link, Links
from etcslab.stm_control.onboard import Onboard
from etcslab.stm_control.peer import Stm, Timer
from etcslab.stm_control.state_orders import StateOrders
from etcslab.stm_control.status_packets import StatusSender
from labcore.emulation.emulator import Emulator, Setup
from labcore.emulation.liberties import Liberty
from labcore.events import Event
from labcore.events.link import LinkData
from labcore.events.ntc import NtcDisplay
from labcore.events.train import TrainCommands

# The 1 s and the 1.5 s of 059 §5.2, less the 50 ms that each service takes anyway, and the way over the bus.
_SHORT_US, _LONG_US = 880_000, 1_380_000
_CYCLE_US = 300_000
_AIRGAP = 45


def _transit(transit_us: int, held_us: int = 0) -> type[StateOrders]:
    """`held_us` is how long an order is held back, which a time-out that follows one must not count."""

    class OtherTransit(StateOrders):
        def __init__(self, onboard: Onboard) -> None:
            super().__init__(onboard)
            onboard.transit_us = transit_us + held_us

        def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
            super().receive(stm, link, packet)
            if stm.timers.get(Timer.NEXT_TRIP_REPORT) == self.onboard.now_us:
                stm.timers[Timer.NEXT_TRIP_REPORT] -= held_us

    return OtherTransit


def _nearly_the_limit_us(now_us: int, event: Event) -> int:
    if link := link_of(event):
        return _SHORT_US if link[1] in (Connection.TIU, Connection.BIU) else _LONG_US
    if isinstance(event, TrainCommands):
        return _SHORT_US
    return _LONG_US if isinstance(event, NtcDisplay) else 0


class _SlowBrakeInterface(StatusSender):
    """Declares the longer delay of its brake interface, 058 §8.1.103."""

    def statuses(self, link: Link) -> list[Packet]:
        slow = Packet(143, {"T_EB_MAXDELAY": 100, "T_SB_MAXDELAY": 100})
        return [slow if each.number == slow.number else each for each in super().statuses(link)]


def _to_the_next_cycle_us(now_us: int, event: Event) -> int:
    cyclic = link_of(event) or isinstance(event, TrainCommands | NtcDisplay)
    return _CYCLE_US - now_us % _CYCLE_US if cyclic else 0


class _Cyclic(Delayed):
    """Sends what one cycle gives on a connection in as few messages as 058 §6.1.4.11 allows."""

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
            link = link_of(output)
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
        parts=[_transit(50_000, _LONG_US), _SlowBrakeInterface],
        around=lambda inner, setup: Delayed(inner, _nearly_the_limit_us),
        longer_delays_us=_LONG_US,
        groups=["response time", "time-outs"],
    ),
    Liberty(
        "processing_cycle",
        "059/5.2",
        "Gives its outputs every 300 ms, in as few messages as it may",
        parts=[_transit(50_000, _CYCLE_US)],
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
