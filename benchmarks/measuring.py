"""The measuring itself: `etcslab device` answers after a known delay, and the lab must report that delay."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator

from benchmarks.commands import ETCSLAB, beside, free_ports, run
from benchmarks.figures import Effort, Figure, RowError, Target

_DELAYS_MS = (10, 100, 1000)
BUSY = [sys.executable, "-c", "while True: pass"]
BUSY_A_CORE = 2
_LAB = """\
format: 1
stm:
  equipment: real
  bus: {{driver: tcp, connect: {}}}
  power: {{driver: tcp, connect: {}}}
  off_time: 0s
"""
# On a loaded machine the safety layers would rightly end the link, and nothing would be measured.
_PATIENT = """\
safety_layers: {idle_timeout: 10s, transfer_time: 1s, clock_inaccuracy: 1s, clock_step: 1s, clock_drift: 1s}
"""
_CASE = """\
format: 1
id: bench/measuring
title: An STM follows each state order
start: {{stm: CS}}
stm:
  - for_each: {{number: {numbers}, state: [HS, CS]}}
    step: timed
    send: {{STM-14: {{NID_STMSTATEORDER: $state}}}}
    expect: {{STM-15: $state}}
    within: 5s
"""


def _reported_us(effort: Effort, delay_ms: int, loaded: bool) -> tuple[list[int], int]:
    """The delays, and their uncertainty."""
    lab, case = effort.folder / "measuring-lab.yaml", effort.folder / "measuring.yaml"
    lab.write_text(_LAB.format(*free_ports(2)) + _PATIENT * loaded)
    case.write_text(_CASE.format(numbers=list(range(effort.size(3 if delay_ms >= 1000 else 10, 1)))))
    command = [ETCSLAB, "device", "stm", "--lab", str(lab), "--response-delay", f"{delay_ms}ms"]
    with beside([command]) as (device,):
        if not any("is ready" in line for line in device.stdout or ()):
            raise RowError("the device did not start")
        (execution,) = run(effort, case, "--lab", lab, "--side", "stm").executions()
    timed = (step for step in execution["steps"] if step["label"] == "timed")
    return [step["checks"][0]["delay_us"] for step in timed], execution["uncertainty_us"]


def measure(effort: Effort) -> Iterator[Figure]:
    for machine, busy in (("quiet", 0), ("loaded", BUSY_A_CORE * (os.cpu_count() or 1)))[: effort.size(2, 1)]:
        for delay_ms in _DELAYS_MS[: effort.size(3, 1)]:
            with beside([BUSY] * busy):
                delays_us, uncertainty_us = _reported_us(effort, delay_ms, bool(busy))
            worst_ms = max(abs(each / 1000 - delay_ms) for each in delays_us)
            words = f"A delay of {delay_ms} ms, {machine}: worst error of {len(delays_us)}, ms"
            yield Figure(
                words, [worst_ms], "reported uncertainty", [uncertainty_us / 1000], Target(at_most=1)
            )
