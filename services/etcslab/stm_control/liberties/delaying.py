"""Holds an on-board's outputs back, as a slower one would."""

from __future__ import annotations

import heapq
from collections.abc import Callable
from dataclasses import replace

from ertms.stm.connections import Connection, Party
from labcore.emulation.emulator import Emulator, Filtered
from labcore.events import Event
from labcore.events.link import LinkClose, LinkData, LinkOpen
from labcore.events.ntc import NtcStatus
from labcore.events.power import OnboardPower
from labcore.events.train import TrainCommands


def link_of(event: Event) -> tuple[int, Connection] | None:
    """None for the multicast too, which keeps a pace of its own."""
    if isinstance(event, LinkOpen | LinkData | LinkClose) and event.connection is not Connection.ODOMETER:
        return event.nid_stm, event.connection
    return None


class Delayed(Filtered):
    """Delays an on-board's outputs. What is still held is lost with its connection, or with the power.

    Of what the kernel is told, only the TrainCommands can be late. The rest is the on-board's own knowledge.
    """

    def __init__(self, inner: Emulator, delay_us: Callable[[int, Event], int]) -> None:
        super().__init__(inner, self._split)
        self._delay_us = delay_us
        self._powered = True
        self._status = NtcStatus()

    def _split(self, now_us: int, event: Event) -> list[tuple[int, Event]]:
        if isinstance(event, NtcStatus):
            return [(0, event), (self._delay_us(now_us, event.commands), event.commands)]
        return [(self._delay_us(now_us, event) if self._powered else 0, event)]

    def _release(self, now_us: int, outputs: list[Event]) -> list[Event]:
        released, status = [], self._status
        for output in super()._release(now_us, outputs):
            if isinstance(output, NtcStatus):
                status = replace(output, commands=status.commands)
            elif isinstance(output, TrainCommands):
                status = replace(status, commands=output)
            else:
                released.append(output)
        before, self._status = self._status, status
        return released if status == before else [*released, status]

    def handle(self, now_us: int, event: Event) -> list[Event]:
        if isinstance(event, OnboardPower):
            self._powered = event.on
            if not event.on:
                self._held, self._status = [], NtcStatus()
        elif isinstance(event, LinkOpen) or (isinstance(event, LinkClose) and event.origin is Party.STM):
            self._held = [each for each in self._held if link_of(each[2]) != link_of(event)]
            heapq.heapify(self._held)
        return super().handle(now_us, event)
