"""A service on the real host that passes each parcel on to the next in a ring."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING

from benchmarks.commands import beside, module
from benchmarks.peers import PAYLOAD
from ertms.values import value_class
from labcore.emulation.emulator import Emulator, Role, Service, Setup
from labcore.events import Event, Interface
from labcore.files.addresses import LOOPBACK, Endpoint
from labcore.hosting.host import Host

if TYPE_CHECKING:
    from etcslab.orchestrator.bench.router import Router

RING = 6
ROUNDS_AN_INSTANT = 500
"""The bench takes an instant that never ends for a defect, so the ring rests for a microsecond."""


@value_class
class Parcel(Event):
    interface = Interface.LAB
    data: bytes


PARCELS: list[type[Parcel]] = [type(f"Parcel{index}", (Parcel,), {}) for index in range(RING)]
"""Events are routed by their kind, so each service has its own."""


class Relay(Emulator):
    def __init__(self, index: int, setup: Setup) -> None:
        self.listens = [PARCELS[index]]
        self._next = PARCELS[(index + 1) % RING]
        self._rests = not setup.real_time
        self._passed = 0
        self._deadline_us = 1 if self._rests else None

    @property
    def deadline_us(self) -> int | None:
        return self._deadline_us

    def tick(self, now_us: int) -> list[Event]:
        self._passed, self._deadline_us = 1, now_us + 1
        return [self._next(PAYLOAD)]

    def handle(self, now_us: int, event: Event) -> list[Event]:
        assert isinstance(event, Parcel)
        self._passed += 1
        return [] if self._rests and self._passed > ROUNDS_AN_INSTANT else [self._next(event.data)]


@contextmanager
def relays(count: int) -> Iterator[tuple[Router, dict[str, Setup]]]:
    from etcslab.orchestrator.bench.network import Network
    from etcslab.orchestrator.bench.router import Router

    setups = {f"relay{index}": Setup() for index in range(count)}
    with (
        closing(Router(Network(remote=frozenset(setups)))) as router,
        beside(module(__name__, index, router.address.port) for index in range(count)),
    ):
        router.join(setups)
        # The relays were marked as remote only so that the router would not start them.
        router.remote = frozenset()
        yield router, setups


def _serve(index: int, port: int) -> None:
    service = Service(f"relay{index}", {Role.REFERENCE: lambda setup: Relay(index, setup)})
    Host(service).serve(Endpoint(LOOPBACK, port), stays=False)


if __name__ == "__main__":
    _serve(*map(int, sys.argv[1:]))
