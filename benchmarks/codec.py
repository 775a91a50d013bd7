"""Decoding and encoding the known answers in ../shared/vectors, beside `construct` on the same packets."""

from __future__ import annotations

import json
import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from benchmarks.figures import Effort, Figure, RowError, Target
from benchmarks.peers.constructs import Twin
from ertms import airgap, stm
from ertms.codec import Language

_VECTORS = Path(__file__).resolve().parents[2] / "shared" / "vectors"
_LEAST_S = 0.2

_Calls = Sequence[tuple[Callable[[Any], object], object]]


def _known() -> Iterator[tuple[Language, bytes]]:
    for path in (_VECTORS / "stm.jsonl", _VECTORS / "airgap.jsonl"):
        if not path.exists():
            raise RowError(f"../shared/vectors/{path.name} is not beside this clone")
        for vector in map(json.loads, path.read_text().splitlines()):
            kind = vector["kind"]
            language = stm.language() if kind == "stm" else getattr(airgap, kind)(vector["system_version"])
            yield language, bytes.fromhex(vector["hex"])


def _rate(calls: _Calls) -> float:
    began, done = time.perf_counter(), 0
    while (seconds := time.perf_counter() - began) < _LEAST_S:
        for call, argument in calls:
            call(argument)
        done += len(calls)
    return done / seconds


def measure(effort: Effort) -> Iterator[Figure]:
    known = list(_known())[:: effort.size(1, 10)]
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
