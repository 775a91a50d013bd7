"""Lock-step rounds a second. In a round, each of six processes takes 64 bytes and sends 64 bytes on."""

from __future__ import annotations

import time
from collections.abc import Iterator

import msgpack
import zmq

from benchmarks.figures import Effort, Figure, RowError, Target
from benchmarks.peers import PAYLOAD, bare, federates
from benchmarks.peers.relay import RING, ROUNDS_AN_INSTANT, relays
from etcslab.orchestrator.bench.virtual import VirtualBench
from etcslab.results.trace import TraceWriter


def _ours(effort: Effort, instants: int) -> float:
    with relays(RING) as (router, setups), (effort.folder / "ring.jsonl").open("wb") as file:
        bench, trace, traced = VirtualBench(router, setups), TraceWriter(file, {}), 0
        began = time.perf_counter()
        while bench.now_us < instants:
            bench.advance(instants)
            for record in bench.take_records():
                traced = trace.add(record)
        seconds = time.perf_counter() - began
    if traced != RING * instants * ROUNDS_AN_INSTANT:
        raise RowError(f"the ring sent {traced} parcels in {instants * ROUNDS_AN_INSTANT} rounds")
    return instants * ROUNDS_AN_INSTANT / seconds


def _barrier(rounds: int) -> float:
    with bare.dealers(RING) as (router, identities):
        following = dict(zip(identities, identities[1:] + identities[:1], strict=True))
        parcels = dict.fromkeys(identities, PAYLOAD)
        began = time.perf_counter()
        for number in range(rounds):
            for identity, parcel in parcels.items():
                router.send(identity, zmq.SNDMORE)
                router.send(msgpack.packb([number, parcel]))
            for _ in identities:
                identity = router.recv()
                parcels[following[identity]] = msgpack.unpackb(router.recv())[1]
        return rounds / (time.perf_counter() - began)


def measure(effort: Effort) -> Iterator[Figure]:
    instants = effort.size(6, 1)
    rounds = instants * ROUNDS_AN_INSTANT
    rates = effort.interleave(
        5,
        {
            "ours": lambda: _ours(effort, instants),
            "HELICS": lambda: federates.rounds_a_second(RING, rounds // 3),
            "bare pyzmq": lambda: _barrier(rounds),
        },
    )
    for reference, least in (("HELICS", 2), ("bare pyzmq", 0.8)):
        yield Figure("Lock-step rounds a second", rates["ours"], reference, rates[reference], Target(least))
