"""The one thread that uses the bench: it takes each run in its turn, and tends the services in between."""

from __future__ import annotations

import logging
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NoReturn

from etcslab.orchestrator.bench.base import LabError
from etcslab.orchestrator.bench.driving import drive
from etcslab.orchestrator.bench.router import Router
from etcslab.orchestrator.campaign.stored import remaining
from etcslab.orchestrator.campaign.task_runner import TaskRunner
from etcslab.orchestrator.campaign.tasks import prepare
from etcslab.orchestrator.executor import Executor, Settings
from etcslab.results import reports
from etcslab.results.metrics import CampaignMetrics
from etcslab.results.store import Store, StoreError, writing
from etcslab.server.health import Health
from etcslab.server.interventions import Cancellation, Interventions
from etcslab.server.records import Entry, State
from etcslab.server.run_queue import RunQueue
from labcore.files.mistakes import Mistake
from labcore.labfile.lab import Lab

_PAUSE_S = 1.0
"""The pause after a service is lost, so that one that cannot start does not take the whole machine."""

_log = logging.getLogger(__name__)


class Dispatcher:
    def __init__(
        self, router: Router, run_queue: RunQueue, health: Health, metrics: CampaignMetrics, lab_path: str
    ) -> None:
        self._lab_path = lab_path
        self._router = router
        self._run_queue = run_queue
        self._health = health
        self._metrics = metrics
        self.interventions: Interventions | None = None
        """The interventions in the run under way. They are set and cleared under the lock of the queue."""

    def gather(self) -> None:
        """Waits for the services that the orchestrator starts itself. Raises LabError."""
        router = self._router
        router.launch(self._health.names)
        router.join([name for name in self._health.names if name not in router.remote])

    def serve(self, by_hand: Lab | None) -> NoReturn:
        """Runs the queue for ever.

        With `by_hand`, the bench is driven by hand whenever nobody else wants it.
        """
        while True:
            self._router.rest(self._health.names)
            self._guarded(partial(self._tend, until_idle=by_hand is not None))
            if interventions := self.interventions:
                self._dispatch(interventions)
            elif by_hand and self._run_queue.idle:
                self._guarded(partial(drive, self._router, by_hand, lambda: self._run_queue.idle))

    def _guarded(self, job: Callable[[], None]) -> None:
        try:
            job()
        except Exception as error:
            # The watcher has told of a LabError.
            if not isinstance(error, LabError):
                _log.exception("the bench failed between runs")
            time.sleep(_PAUSE_S)

    def _tend(self, until_idle: bool) -> None:
        while not (until_idle and self._run_queue.idle):
            self._router.tend()
            with self._run_queue.changed:
                if entry := self._run_queue.take():
                    self.interventions = Interventions(entry, self._health)
                    return

    def _dispatch(self, interventions: Interventions) -> None:
        entry, state, reason = interventions.entry, State.ABORTED, ""
        _log.info("run %s began", entry.id)
        self._router.interrupt = interventions.check
        try:
            with Store.open(self._run_queue.folder_of(entry), to_write=True) as store:
                try:
                    with suppress(Cancellation):
                        self._run_tasks(entry, store, interventions)
                except Mistake as mistake:
                    reason = mistake.message
                reports.write_all(store)
                # Where the index cannot be written now, it is filled later.
                with suppress(StoreError):
                    self._run_queue.index.add_history(entry, store.numbered())
                if not reason:
                    state, reason = (State.CANCELLED, entry.reason) if store.missing else (State.FINISHED, "")
        except (Mistake, StoreError) as error:
            reason = str(error)
        except Exception as error:
            _log.exception("run %s failed", entry.id)
            reason = f"the server failed: {error!r}"
        self._router.interrupt = lambda: None
        interventions.close()
        with self._run_queue.changed:
            self.interventions = None
            self._run_queue.end(entry, state, reason)
        _log.info("run %s %s%s", entry.id, state, reason and f": {reason}")

    def _run_tasks(self, entry: Entry, store: Store, interventions: Interventions) -> None:
        # After a restart it is this server's lab file that must be the one that the run began with.
        request = replace(store.run.request, lab=self._lab_path)
        campaign, interventions.time = prepare(request, checked=True), request.time
        settings = Settings(request.time, request.transport, request.seed, store.folder)
        executor = Executor(campaign.lab, settings, self._router, interventions)
        task_runner = TaskRunner(campaign.run, campaign.lab, store.folder, executor)
        try:
            tasks = remaining(campaign, store)
            with store.running(campaign.run.revisions):
                for task in tasks:
                    interventions.check()
                    with writing(store.folder):
                        (result,) = task_runner.run(task)
                    interventions.qualify(result)
                    store.add(task.position, result)
                    self._metrics.observe(result, request.time)
                    self._run_queue.count(entry, result.verdict)
        finally:
            executor.close_builds()
