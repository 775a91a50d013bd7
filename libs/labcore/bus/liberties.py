"""Liberties of the safety layers that both sides can take. Each service's `liberties` offers them."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ertms.safe_link.connection import NEVER
from ertms.safe_time.connection import LogicalConnection
from ertms.safe_time.messages import TIME_MASK, TransferTimes
from ertms.safe_time.multicast import MulticastSender
from labcore.bus.end import End
from labcore.emulation.liberties import Liberty


def timed(end: type[End], link: dict[str, int] | None = None, **changes: Any) -> type[End]:
    """The end of the bus, with other values in its Timing and its LinkSettings."""

    class Timed(end):  # type: ignore[valid-type,misc]
        def __init__(self, *arguments: Any) -> None:
            super().__init__(*arguments)
            timing = vars(self)["timing"]
            self.timing = replace(timing, link=replace(timing.link, **link or {}), **changes)

    return Timed


def _idling(end: type[End], name: str, description: str, timeout_ms: int, interval_us: int) -> Liberty:
    part = timed(end, {"idle_timeout_ms": timeout_ms, "idle_interval_us": interval_us})
    return Liberty(name, "057/5.2.1.3", description, parts=[part], groups=["idle telegrams"])


def _transferring(
    end: type[End], name: str, clause: str, description: str, static_ms: int, dynamic_ms: int
) -> Liberty:
    """A liberty with other transfer times. The time stamps are as old as declared when they reach the bus."""

    class Connection(LogicalConnection):
        def _stamp(self, data: bytes, time_ms: int) -> bytes:
            return super()._stamp(data, (time_ms - static_ms) & TIME_MASK)

    class Sender(MulticastSender):
        def _stamp(self, data: bytes, time_ms: int) -> bytes:
            return super()._stamp(data, (time_ms - static_ms) & TIME_MASK)

    part = timed(end, sender=TransferTimes(static_ms, dynamic_ms), receiver=TransferTimes(0, dynamic_ms))
    return Liberty(name, clause, description, parts=[part, Connection, Sender], groups=["transfer times"])


def layer_liberties(end: type[End]) -> list[Liberty]:
    return [
        _idling(
            end, "no_idle_telegrams", "Announces no idle time-out, and sends no idle telegram", 0, NEVER // 2
        ),
        _idling(
            end,
            "rare_idle_telegrams",
            "Announces the longest idle time-out, and idles every 65 s",
            65_500,
            65_000_000,
        ),
        _idling(
            end,
            "frequent_idle_telegrams",
            "Announces an idle time-out of 1 s, and idles every 0.4 s",
            1000,
            400_000,
        ),
        Liberty(
            "precise_clock",
            "056/7.8.1.7",
            "Checks ages with a clock inaccuracy of 2 ms",
            parts=[timed(end, clock_inaccuracy_ms=2)],
        ),
        _transferring(
            end, "short_transfer_times", "056/3.4.10.2", "Allows 5 ms to send and 5 ms to receive", 0, 5
        ),
        _transferring(
            end,
            "long_transfer_times",
            "056/3.4.10.1",
            "Sends stamps that are 400 ms old, and allows 1 s more to send and 1 s to receive",
            400,
            1000,
        ),
        _transferring(
            end,
            "negative_transfer_time",
            "056/7.8.1.12",
            "Stamps its messages 150 ms ahead, and declares that",
            -150,
            250,
        ),
        Liberty(
            "dual_bus",
            "035/6.1.3.2",
            "Has two bus interfaces, of which one is connected",
            options={"dual_bus": True},
        ),
    ]
