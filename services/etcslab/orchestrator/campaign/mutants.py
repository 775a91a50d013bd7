"""Runs an execution under each fault that could change it.

Emulators are deterministic. So a faulty one that gives the healthy one's answers to the healthy one's
inputs would give the same trace, and the execution need not be run under it. A fault of the safety layers is
replayed at the bus, and any other above the layers, which is quicker.
"""

from __future__ import annotations

from collections.abc import Container, Sequence
from dataclasses import replace
from typing import NamedTuple

from etcslab.cases.plan import Plan
from etcslab.cases.verdicts import Verdict
from etcslab.hosting import registry
from etcslab.orchestrator.executor import Executor
from etcslab.results.record import ExecutionResult
from labcore.emulation.emulator import Emulator, Factory, Setup
from labcore.events import Event


class Call(NamedTuple):
    now_us: int
    event: Event | None
    outputs: list[Event]
    deadline_us: int | None


def _call(emulator: Emulator, now_us: int, event: Event | None) -> Call:
    outputs = emulator.tick(now_us) if event is None else emulator.handle(now_us, event)
    return Call(now_us, event, list(outputs), emulator.deadline_us)


class Recorder(Emulator):
    def __init__(self, inner: Emulator, setup: Setup) -> None:
        self.listens = inner.listens
        self._inner = inner
        self._setup = setup
        self._first_deadline_us = inner.deadline_us
        self.calls: list[Call] = []

    def _record(self, now_us: int, event: Event | None) -> list[Event]:
        self.calls.append(_call(self._inner, now_us, event))
        return list(self.calls[-1].outputs)

    def handle(self, now_us: int, event: Event) -> list[Event]:
        return self._record(now_us, event)

    def tick(self, now_us: int) -> list[Event]:
        return self._record(now_us, None)

    @property
    def deadline_us(self) -> int | None:
        return self._inner.deadline_us

    def is_unchanged_by(self, fault: str, create: Factory) -> bool:
        try:
            faulty = create(replace(self._setup, fault=fault))
            return (
                set(faulty.listens) == set(self.listens)
                and faulty.deadline_us == self._first_deadline_us
                and all(_call(faulty, call.now_us, call.event) == call for call in self.calls)
            )
        except Exception:
            # The execution itself will report it, as an error.
            return False


def try_mutants(
    executor: Executor, plan: Plan, faults: Sequence[str], spare: Container[str] = ()
) -> list[ExecutionResult]:
    """The healthy result and, if that is a pass, the result under each fault that changes anything.

    The `spare` faults are tried only until the first failure.
    """
    above: dict[str, Recorder] = {}
    below: dict[str, Recorder] = {}
    transport = executor.in_process
    untapped = transport.tap, transport.tap_below
    transport.tap = lambda name, setup, inner: above.setdefault(name, Recorder(inner, setup))
    transport.tap_below = lambda name, setup, inner: below.setdefault(name, Recorder(inner, setup))
    try:
        results = [executor.execute(plan)]
    finally:
        transport.tap, transport.tap_below = untapped
    if results[0].verdict is Verdict.PASS:
        for fault in faults:
            if fault in spare and any(each.verdict is Verdict.FAIL for each in results):
                continue
            service = registry.service(registry.service_of(fault))
            in_layers = service.changes_layers(Setup(fault=fault))
            recorders, create = (below, service.create) if in_layers else (above, service.application)
            if not recorders[service.name].is_unchanged_by(fault, create):
                results.append(replace(executor.execute(plan, fault), steps=[]))
    return results
