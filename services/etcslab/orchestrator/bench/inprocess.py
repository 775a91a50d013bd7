"""The transport that calls the emulators directly."""

from __future__ import annotations

import logging
from collections.abc import Callable, Mapping

from etcslab.hosting import registry
from etcslab.orchestrator.bench.base import LabError, Listeners
from labcore.emulation.emulator import Emulator, Setup
from labcore.emulation.grant import Reply, run_ahead
from labcore.events import Event

_log = logging.getLogger(__name__)


class InProcess:
    def __init__(self) -> None:
        self._emulators: dict[str, Emulator] = {}
        self._deadlines: dict[str, int | None] = {}
        self.tap: Callable[[str, Setup, Emulator], Emulator] = lambda name, setup, application: application
        """May wrap each emulator, above its safety layers."""
        self.tap_below: Callable[[str, Setup, Emulator], Emulator] = lambda name, setup, whole: whole
        """May wrap each emulator together with its safety layers."""

    def create(self, name: str, setup: Setup) -> Emulator:
        service = registry.service(name)
        application = self.tap(name, setup, service.application(setup))
        whole = application if service.is_bare(setup) else service.layers(application, setup)
        return self.tap_below(name, setup, whole)

    def start(self, setups: Mapping[str, Setup]) -> Listeners:
        self._emulators = emulators = {name: self.create(name, setup) for name, setup in setups.items()}
        self._deadlines = {name: emulator.deadline_us for name, emulator in emulators.items()}
        return {name: emulator.listens for name, emulator in emulators.items()}

    def step(self, now_us: int, batches: Mapping[str, list[Event]], until_us: int) -> dict[str, Reply]:
        replies, deadlines = {}, self._deadlines
        for name, events in batches.items():
            try:
                reply = run_ahead(self._emulators[name], deadlines[name], now_us, events, until_us)
            except Exception as error:
                _log.exception("%s failed", name)
                raise LabError(f"service {name} failed: {type(error).__name__}: {error}") from error
            replies[name], deadlines[name] = reply, reply[2]
        return replies

    def barrier(self) -> None:
        """Does nothing, since nothing can be lost or dead in one process."""
