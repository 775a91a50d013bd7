"""A participant in virtual time that tells no deadline, as a supplier's build does, beside the services."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Protocol

from etcslab.orchestrator.bench.base import LabError, Listeners
from etcslab.orchestrator.bench.virtual import LockStep
from labcore.emulation.emulator import Setup
from labcore.emulation.grant import Reply
from labcore.events import Event


class Participant(Protocol):
    @property
    def listens(self) -> Sequence[type[Event]]: ...

    def run(self, now_us: int, events: list[Event], until_us: int) -> tuple[int, list[Event]]:
        """Runs to `now_us`, takes the events, and goes on to its first output or through `until_us`.

        Gives the time that it reached, and all its outputs at that time.
        """

    def finish(self) -> None:
        """Raises LabError unless it lasted to the end."""


class WithParticipant:
    """A transport with one participant added.

    The participant may give an output at any time, so its deadline is always the microsecond after the one
    that it reached. It is granted each stretch of time before any service is taken through it.
    """

    def __init__(self, transport: LockStep, name: str, participant: Participant) -> None:
        self._transport = transport
        self._name = name
        self._participant = participant

    def start(self, setups: Mapping[str, Setup]) -> Listeners:
        return {**self._transport.start(setups), self._name: self._participant.listens}

    def step(self, now_us: int, batches: Mapping[str, list[Event]], until_us: int) -> dict[str, Reply]:
        name = self._name
        if name not in batches:
            return self._transport.step(now_us, batches, until_us)
        others = {other: events for other, events in batches.items() if other != name}
        replies = self._transport.step(now_us, others, until_us) if others else {}
        reached_us, outputs = self._participant.run(now_us, batches[name], until_us)
        if reached_us > until_us:
            raise LabError(f"service {name} ran past its grant of {until_us} µs, to {reached_us} µs")
        if reached_us < now_us:
            raise LabError(f"service {name} went backwards, from {now_us} µs to {reached_us} µs")
        replies[name] = reached_us, outputs, reached_us + 1
        return replies

    def barrier(self) -> None:
        self._transport.barrier()
        self._participant.finish()
