"""What the server does with its store while no run is under way."""

from __future__ import annotations

import logging
import sqlite3
import threading
import time
from contextlib import suppress

from etcslab.results.store import Store, StoreError
from etcslab.server.limits import RefusalError
from etcslab.server.run_queue import RunQueue
from labcore.files.mistakes import Mistake

DAY_S = 86_400
_PAUSE_S = 0.5
_AFTER_FAILURE_S = 60.0

_log = logging.getLogger(__name__)


def fill_history(run_queue: RunQueue) -> None:
    """Adds the runs that the history lacks, such as those of an earlier release. Raises StoreError."""
    while not run_queue.running and (entry := run_queue.index.next_for_history()):
        try:
            with Store.open(run_queue.folder_of(entry)) as store:
                run_queue.index.add_history(entry, store.numbered())
        except (Mistake, ValueError, sqlite3.Error) as error:
            _log.warning("run %s is left out of the history of cases: %s", entry.id, error)
            run_queue.index.add_history(entry, [])


def remove_old_runs(run_queue: RunQueue, keep_days: int, now_s: float) -> None:
    """One run that cannot be deleted keeps no other. Raises StoreError for it afterwards."""
    failure = None
    for run_id in run_queue.index.ended_before(now_s - keep_days * DAY_S):
        if run_queue.running:
            break
        try:
            with suppress(RefusalError):
                run_queue.delete(run_queue.entry(run_id), f"it ended over {keep_days} days ago")
        except StoreError as error:
            failure = error
    if failure:
        raise failure


def keep_house(run_queue: RunQueue, keep_days: int | None, stopped: threading.Event) -> None:
    pause_s = 0.0
    while not stopped.wait(pause_s):
        pause_s = _PAUSE_S
        try:
            fill_history(run_queue)
            if keep_days:
                remove_old_runs(run_queue, keep_days, time.time())
        except (StoreError, sqlite3.Error) as error:
            _log.error("%s", error)
            pause_s = _AFTER_FAILURE_S
