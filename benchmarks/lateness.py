"""Real time: how long after the time that a case names its input is given, with the on-board running."""

from __future__ import annotations

import time
from collections.abc import Iterator

from benchmarks.commands import run
from benchmarks.figures import Effort, Figure, Target, percentile

_PERIOD_MS = 11
_CASE = """\
format: 1
id: bench/lateness
title: Inputs at named times
onboard:
  setup: [{{power: {{onboard: on}}}}]
  steps:
    - {{for_each: {{ms: {times}}}, step: timed, at: T0+$ms ms, power: {{stm: off}}}}
    - {{hold: {{state: {{service_brake: false}}}}, within: 100ms}}
"""


def _ours(effort: Effort, times_ms: list[int]) -> list[float]:
    case = effort.folder / "lateness.yaml"
    case.write_text(_CASE.format(times=times_ms))
    steps = run(effort, case, "--time", "real").executions()[0]["steps"]
    (start_us,) = (step["time_us"] for step in steps if step["phase"] == "start")
    given_us = (step["time_us"] - start_us for step in steps if step["label"] == "timed")
    return [at_us - due_ms * 1000 for at_us, due_ms in zip(given_us, times_ms, strict=True)]


def _sleeps(times_ms: list[int]) -> list[float]:
    start, late_us = time.monotonic(), []
    for due in (start + due_ms / 1000 for due_ms in times_ms):
        time.sleep(max(0, due - time.monotonic()))
        late_us.append((time.monotonic() - due) * 1e6)
    return late_us


def measure(effort: Effort) -> Iterator[Figure]:
    times_ms = [_PERIOD_MS * (index + 1) for index in range(effort.size(300, 10))]
    late_us = effort.interleave(
        5, {"ours": lambda: _ours(effort, times_ms), "sleep": lambda: _sleeps(times_ms)}
    )
    for rank, target in ((50, Target()), (99, Target(at_most=2))):
        own, other = ([percentile(each, rank) for each in late_us[name]] for name in ("ours", "sleep"))
        yield Figure(f"Lateness of a stimulus, p{rank}, µs", own, "`time.sleep`", other, target)
