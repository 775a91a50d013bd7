"""The monitor beside the bus. No verdict rests on it, so whatever goes wrong with it is only a warning."""

from __future__ import annotations

import threading
from collections.abc import Callable

from etcslab.profibus_adapter.driver import Driver, Received
from labcore.events.equipment import MonitorStatus, Overheard
from labcore.hosting.adapter import Adapter, DriverError

_READ_S = 0.02


class MonitorReader:
    def __init__(self, monitor: Driver, adapter: Adapter) -> None:
        self._monitor = monitor
        self._adapter = adapter
        self._lock = threading.Lock()
        self._warnings: tuple[str, ...] = ()
        self._lost = False
        self._attempt(self._start)

    def _start(self) -> None:
        self._monitor.open([])
        threading.Thread(target=self._attempt, args=(self._read,), name="monitor", daemon=True).start()

    def _read(self) -> None:
        while not self._adapter.closing.is_set():
            if isinstance(indication := self._monitor.receive(_READ_S), Received):
                heard = indication.telegram
                overheard = Overheard(heard.source, heard.destination, heard.sap, heard.data)
                self._adapter.report(overheard, indication.at_ns)

    def confirm(self) -> None:
        self._attempt(lambda: self._tell(self._monitor.status().warnings))

    def _attempt(self, job: Callable[[], None]) -> None:
        try:
            job()
        except Exception as error:
            cause = error if isinstance(error, DriverError) else repr(error)
            self._tell((*self._warnings, f"the trace lacks its telegrams, since {cause}"), lost=True)

    def _tell(self, warnings: tuple[str, ...], *, lost: bool = False) -> None:
        with self._lock:
            if not (self._lost or self._adapter.closing.is_set()) and warnings != self._warnings:
                self._warnings, self._lost = warnings, lost
                self._adapter.report(MonitorStatus(warnings))
