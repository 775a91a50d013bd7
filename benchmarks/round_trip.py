"""Real time: the lab's own share of a round trip, to an emulator that answers at once and back."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator

import msgpack
import zmq

from benchmarks.figures import Effort, Figure, RowError, Target, percentile
from benchmarks.peers import PAYLOAD, bare
from benchmarks.peers.relay import PARCELS, relays
from etcslab.orchestrator.bench.real import RealBench
from labcore.emulation.emulator import SECOND_US

_PAUSE_S = 0.002
"""The pause between messages, so that each process is asleep when one comes, as on a bench."""


def _trips_us(trip: Callable[[], None], count: int) -> list[float]:
    trips_us = []
    for _ in range(count):
        time.sleep(_PAUSE_S)
        began_ns = time.perf_counter_ns()
        trip()
        trips_us.append((time.perf_counter_ns() - began_ns) / 1000)
    return trips_us


def measure(effort: Effort) -> Iterator[Figure]:
    with relays(1) as (router, setups), bare.dealers(1) as (socket, (identity,)):
        bench = RealBench(router, setups, 0)

        def ours() -> None:
            bench.send(PARCELS[0](PAYLOAD))
            bench.take_records()
            bench.advance(bench.now_us + 10 * SECOND_US)
            if not bench.take_records():
                raise RowError("the relay did not answer")

        def theirs() -> None:
            socket.send(identity, zmq.SNDMORE)
            socket.send(msgpack.packb([time.monotonic_ns(), PAYLOAD]))
            socket.recv()
            msgpack.unpackb(socket.recv())

        count = effort.size(500, 20)
        trips_us = effort.interleave(
            7, {"ours": lambda: _trips_us(ours, count), "bare": lambda: _trips_us(theirs, count)}
        )
    for rank, most in ((50, 1.5), (99, 2)):
        own, other = ([percentile(each, rank) for each in trips_us[name]] for name in ("ours", "bare"))
        yield Figure(f"Round trip, p{rank}, µs", own, "bare pyzmq", other, Target(at_most=most))
