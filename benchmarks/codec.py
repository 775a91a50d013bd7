"""Decoding and encoding the messages of some bundled cases, beside `construct` on the same packets."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

from benchmarks.commands import run
from benchmarks.figures import Effort, Figure, RowError, Target
from benchmarks.peers.constructs import Twin
from ertms.codec import Language
from ertms.stm.connections import Connection
from etcslab.observation.decoding import Medium, content_of
from etcslab.results.trace import read_trace

_CASES = ("074-2/4*", "074-2/6*", "074-2/10*", "076/4080440.5")
_LEAST_S = 0.2

_Calls = Sequence[tuple[Callable[[Any], object], object]]


def _known(effort: Effort) -> list[tuple[Language, bytes]]:
    """Each different STM, balise and radio message that the cases sent or received, but the odometer's."""
    done = run(effort, *_CASES[: effort.size(len(_CASES), 1)], "--transport", "inprocess")
    traces = (read_trace(done.folder / each["trace"]) for each in done.executions() if each["trace"])
    events = (record.event for trace in traces for _, record in trace)
    kept = (event for event in events if getattr(event, "connection", None) is not Connection.ODOMETER)
    contents = (content_of(event, baseline=3) for event in kept)
    found = {
        (each.medium, each.raw): each.language
        for each in contents
        if each and each.message and each.medium is not Medium.RECORD
    }
    # A balise's telegram comes with its filler bits, which neither codec makes.
    return [(language, language.encode(language.decode(raw))) for (_, raw), language in found.items()]


def _rate(calls: _Calls) -> float:
    began, done = time.perf_counter(), 0
    while (seconds := time.perf_counter() - began) < _LEAST_S:
        for call, argument in calls:
            call(argument)
        done += len(calls)
    return done / seconds


def measure(effort: Effort) -> Iterator[Figure]:
    known = _known(effort)
    decoding: dict[str, _Calls] = {"ours": [(language.decode, raw) for language, raw in known]}
    encoding: dict[str, _Calls] = {"ours": [(each.encode, each.decode(raw)) for each, raw in known]}
    twins = [(Twin(language), raw) for language, raw in known]
    for (twin, raw), (language, _) in zip(twins, known, strict=True):
        theirs, ours = twin.decode(raw), language.decode(raw)
        if twin.as_ours(theirs) != ours or not twin.encode(theirs) == language.encode(ours) == raw:
            raise RowError(f"`construct` and the codec disagree on {raw.hex()}")
    decoding["theirs"] = [(twin.decode, raw) for twin, raw in twins]
    encoding["theirs"] = [(twin.encode, twin.decode(raw)) for twin, raw in twins]
    for words, calls in (("Decoding", decoding), ("Encoding", encoding)):
        rates = effort.interleave(5, {name: partial(_rate, each) for name, each in calls.items()})
        yield Figure(f"{words}, messages a second", rates["ours"], "`construct`", rates["theirs"], Target(10))
