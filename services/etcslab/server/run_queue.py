"""Whose turn it is on the bench. Runs and leases wait in one queue, in the order of their arrival."""

from __future__ import annotations

import logging
import os
import secrets
import shutil
import threading
import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime
from itertools import count
from pathlib import Path

from etcslab.cases.verdicts import Verdict, worst
from etcslab.results.record import Run
from etcslab.results.store import TRACES, Store, StoreError, parts_of, writing
from etcslab.server import limits
from etcslab.server.records import Entry, Lease, State, load, save
from etcslab.server.run_index import RunIndex
from labcore.files.mistakes import Mistake

ENTRY = "server.json"
_AT_LEAST = {State.CANCELLED: Verdict.INCONCLUSIVE, State.ABORTED: Verdict.ERROR}

_log = logging.getLogger(__name__)


class RunQueue:
    """The queue of runs and leases.

    Any thread may call it. Hold `changed` to read an entry's fields, or several things as one.
    """

    def __init__(self, folder: Path, clock: Callable[[], float] = time.monotonic) -> None:
        """Takes up what the folder holds. Each lease gets a new term, as nobody could renew it meanwhile."""
        self.changed = threading.Condition()
        self.endings: Counter[State] = Counter()
        self.expiries = 0
        self._clock = clock
        self._runs_folder, self._leases_folder = folder / "runs", folder / "leases"
        self._runs_folder.mkdir(exist_ok=True)
        self._leases_folder.mkdir(mode=0o700, exist_ok=True)
        self.index = RunIndex(folder)
        entries = sorted(self._reconcile(), key=_ticket)
        leases = sorted((each for _, each in load(Lease, self._leases_folder.glob("*.json"))), key=_ticket)
        self._entries = {each.id: each for each in entries}
        """The runs of which the index does not have the end."""
        self._open = sorted(entries, key=lambda each: each.turn)
        self._leases = {each.id: each for each in leases}
        self._expiry = {each.id: clock() + each.term_s for each in leases}
        self._tickets = count(max([self.index.last_ticket(), *map(_ticket, leases)]) + 1)
        with self.changed:
            for entry in list(self._open):
                self._take_up(entry)

    def _reconcile(self) -> list[Entry]:
        """Brings the index into line with the folders, and gives the runs that have not ended."""
        ended = {name for name, has_ended in self.index.ended().items() if has_ended}
        there = {each.name for each in self._runs_folder.iterdir()}
        paths = (self._runs_folder / name / ENTRY for name in there - ended)
        found = load(Entry, filter(os.path.exists, paths))
        entries = {each.id: each for path, each in found if each.id == path.parent.name}
        self.index.drop(self.index.ended().keys() - (there & ended) - entries.keys())
        self.index.put(entries.values())
        return [each for each in entries.values() if not each.ended]

    def _take_up(self, entry: Entry) -> None:
        entry.state = State.QUEUED
        try:
            with Store.open(self.folder_of(entry)) as store:
                verdicts = store.verdicts().values()
        except Mistake as mistake:
            self.end(entry, State.ABORTED, mistake.message)
            return
        entry.done, entry.verdict = len(verdicts), worst(verdicts)
        if entry.reason or (entry.lease and entry.lease not in self._leases):
            self.end(entry, State.CANCELLED, entry.reason or "its lease ended")

    def folder_of(self, entry: Entry) -> Path:
        return self._runs_folder / entry.id

    def _keep(self, entry: Entry) -> None:
        """Saves the entry and tells the clients.

        On a full disk they are still told, and a restart takes the run up again.
        """
        try:
            with writing(self.folder_of(entry)):
                save(self.folder_of(entry) / ENTRY, entry)
            self.index.put([entry])
            if entry.ended:
                del self._entries[entry.id]
        except StoreError as error:
            _log.error("the state of run %s is not kept: %s", entry.id, error)
        self.changed.notify_all()

    def check_room(self, lease_id: str) -> None:
        with self.changed:
            if lease_id:
                self.lease(lease_id)
            if self.waiting >= limits.MAX_QUEUED:
                raise limits.too_many("queued runs", limits.MAX_QUEUED)

    def add(self, draft: Entry, run: Run) -> Entry:
        """Queues a run, which is durable once this returns. Raises RefusalError or StoreError."""
        with self.changed:
            self.check_room(draft.lease)
            now, ticket = datetime.now(UTC), next(self._tickets)
            turn = self._leases[draft.lease].ticket if draft.lease else ticket
            name = f"{now:%Y%m%d-%H%M%S}-{secrets.token_hex(3)}"
            entry = replace(draft, id=name, created_s=now.timestamp(), ticket=ticket, turn=turn)
            folder = self.folder_of(entry)
            try:
                with writing(folder):
                    folder.mkdir()
                    with Store.create(folder, run, for_any_client=True):
                        save(folder / ENTRY, entry)
                self.index.put([entry])
            except StoreError:
                shutil.rmtree(folder, ignore_errors=True)
                raise
            self._entries[entry.id] = entry
            self._open = sorted([*self._open, entry], key=lambda each: each.turn)
            self.changed.notify_all()
            return entry

    def entry(self, run_id: str) -> Entry:
        if not (entry := self._entries.get(run_id) or self.index.entry(run_id)):
            raise limits.unknown("run", run_id)
        return entry

    def page(self, size: int, token: str, started_by: str = "", verdict: str = "") -> tuple[list[Entry], str]:
        """The newest runs first, and the token of the next page."""
        with self.changed:
            entries, token = self.index.page(size, token, started_by, verdict)
            return [self._entries.get(each.id, each) for each in entries], token

    def delete(self, entry: Entry, why: str) -> None:
        """Deletes the files that the lab wrote, and no others. Raises RefusalError or StoreError."""
        if not entry.ended:
            raise limits.wrong_state("the run has not ended; cancel it first")
        folder = self.folder_of(entry)
        with writing(folder):
            # The entry goes last, so that a deletion that is cut short can be repeated.
            for name in (*parts_of(folder), ENTRY):
                (folder / name).unlink(missing_ok=True)
        for emptied in (folder / TRACES, folder):
            with suppress(OSError):
                emptied.rmdir()
        self.index.drop([entry.id])
        self._entries.pop(entry.id, None)
        _log.info("run %s is deleted, since %s", entry.id, why)

    def unfinished(self) -> list[Entry]:
        with self.changed:
            return list(self._open)

    @property
    def waiting(self) -> int:
        return sum(each.state is State.QUEUED for each in self.unfinished())

    @property
    def running(self) -> Entry | None:
        return next((each for each in self.unfinished() if each.state is State.RUNNING), None)

    @property
    def idle(self) -> bool:
        return not (self._open or self._leases)

    def ahead(self, entry: Entry) -> int:
        with self.changed:
            if entry.state is not State.QUEUED:
                return 0
            return self._open.index(entry) + sum(each.ticket < entry.turn for each in self._leases.values())

    def take(self) -> Entry | None:
        """The run whose turn it is."""
        with self.changed:
            self.expire()
            if not self._open or (entry := self._open[0]).state is not State.QUEUED or self.ahead(entry):
                return None
            entry.state = State.RUNNING
            self.changed.notify_all()
            return entry

    def count(self, entry: Entry, verdict: Verdict) -> None:
        with self.changed:
            entry.done, entry.verdict = entry.done + 1, worst([entry.verdict, verdict])
            self.changed.notify_all()

    def end(self, entry: Entry, state: State, reason: str = "") -> None:
        with self.changed:
            entry.state, entry.reason, entry.ended_s = state, reason, time.time()
            entry.verdict = worst([entry.verdict, _AT_LEAST.get(state, entry.verdict)])
            self._open.remove(entry)
            self.endings[state] += 1
            self._keep(entry)

    def cancel(self, entry: Entry, reason: str) -> None:
        """Ends a queued run. For one under way it sets the reason, and the dispatcher ends it."""
        with self.changed:
            if entry.state is State.QUEUED:
                self.end(entry, State.CANCELLED, reason)
            elif not (entry.ended or entry.reason):
                entry.reason = reason
                self._keep(entry)

    def acquire(self, holder: str, term_s: float, taken_by: str = "") -> Lease:
        """Raises RefusalError or StoreError."""
        with self.changed:
            if len(self.leases()) >= limits.MAX_LEASES:
                raise limits.too_many("leases", limits.MAX_LEASES)
            lease = Lease(secrets.token_hex(16), holder, term_s, next(self._tickets), taken_by=taken_by)
            with writing(self._leases_folder):
                save(self._lease_file(lease), lease)
            self._leases[lease.id], self._expiry[lease.id] = lease, self._clock() + term_s
            return lease

    def _lease_file(self, lease: Lease) -> Path:
        return self._leases_folder / f"{lease.ticket}.json"

    def lease(self, lease_id: str) -> Lease:
        with self.changed:
            self.expire()
            if lease_id not in self._leases:
                raise limits.unknown("lease", lease_id)
            return self._leases[lease_id]

    def leases(self) -> list[Lease]:
        with self.changed:
            self.expire()
            return list(self._leases.values())

    def holds(self, lease: Lease) -> bool:
        with self.changed:
            run_queue = [*(each.turn for each in self._open), *map(_ticket, self._leases.values())]
            return lease.ticket == min(run_queue, default=None)

    def renew(self, lease_id: str) -> Lease:
        with self.changed:
            lease = self.lease(lease_id)
            self._expiry[lease.id] = self._clock() + lease.term_s
            return lease

    def release(self, lease: Lease, how: str = "was released") -> None:
        with self.changed:
            del self._leases[lease.id], self._expiry[lease.id]
            with suppress(OSError):
                self._lease_file(lease).unlink()
            for entry in [each for each in self._open if each.lease == lease.id]:
                self.cancel(entry, f"the lease of {lease.holder} {how}")
            self.changed.notify_all()

    def expire(self) -> None:
        with self.changed:
            for lease in [each for each in self._leases.values() if self._expiry[each.id] <= self._clock()]:
                self.expiries += 1
                self.release(lease, "expired")


def _ticket(record: Entry | Lease) -> int:
    return record.ticket
