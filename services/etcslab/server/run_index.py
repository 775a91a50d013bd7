"""The index of a server's store, which keeps lists quick. The folders of the runs can make it again."""

from __future__ import annotations

import json
import logging
import re
import sqlite3
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from etcslab.cases.verdicts import Verdict
from etcslab.results.record import ExecutionResult
from etcslab.results.reports.comparison import measured_delays
from etcslab.results.store import writing
from etcslab.server import limits
from etcslab.server.messages import text
from etcslab.server.records import Entry
from labcore.events.serialization import from_json, to_json
from labcore.files.mistakes import Mistake, Place

FILE = "run-index.sqlite"
MIGRATIONS = (
    """
    CREATE TABLE runs (
        id TEXT PRIMARY KEY,
        ticket INTEGER NOT NULL,
        started_by TEXT NOT NULL,
        verdict TEXT,
        ended_s REAL,
        in_history INTEGER NOT NULL DEFAULT 0,
        fields TEXT NOT NULL
    );
    CREATE INDEX runs_in_order ON runs (ticket, id);
    CREATE INDEX runs_by_person ON runs (started_by, ticket, id);
    CREATE INDEX runs_by_verdict ON runs (verdict, ticket, id);
    CREATE INDEX runs_by_both ON runs (started_by, verdict, ticket, id);
    CREATE INDEX runs_by_end ON runs (ended_s, id);
    CREATE INDEX runs_not_in_history ON runs (ticket) WHERE NOT in_history AND ended_s IS NOT NULL;
    CREATE TABLE history (
        run TEXT NOT NULL REFERENCES runs ON DELETE CASCADE,
        position INTEGER NOT NULL,
        ticket INTEGER NOT NULL,
        case_id TEXT NOT NULL,
        name TEXT NOT NULL,
        verdict TEXT NOT NULL,
        reason TEXT NOT NULL,
        delays TEXT NOT NULL,
        PRIMARY KEY (run, position)
    );
    CREATE INDEX history_by_case ON history (case_id, name, ticket, run);
    """,
)
"""Each script raises the store's version by one. A store of release 0.1.0 has no index, and version 0."""
_AFTER_EVERY_RUN = (2**63 - 1, "")

_log = logging.getLogger(__name__)


class Delay(NamedTuple):
    step: str
    expected: str
    occurrence: int
    delay_us: int
    limit_us: int | None


class Outcome(NamedTuple):
    """What one execution gave in one run."""

    entry: Entry
    position: int
    verdict: Verdict
    reason: str
    delays: list[Delay]


def _migrated(path: Path) -> sqlite3.Connection:
    database = sqlite3.connect(path, timeout=30, check_same_thread=False)
    try:
        (version,) = database.execute("PRAGMA user_version").fetchone()
        if version > len(MIGRATIONS):
            words = f"the store has version {version}, and this etcslab reads up to {len(MIGRATIONS)}"
            raise Mistake(Place(str(path)), f"{words}; use the etcslab that wrote it")
        for number, script in enumerate(MIGRATIONS[version:], version + 1):
            database.executescript(f"BEGIN; {script}; PRAGMA user_version = {number}; COMMIT")
        database.execute("PRAGMA foreign_keys = ON")
        database.execute("SELECT count(*), max(fields) FROM runs").fetchone()
    except BaseException:
        database.close()
        raise
    return database


def _entry(fields: str) -> Entry:
    return from_json(Entry, json.loads(fields))


def _place(token: str) -> tuple[int, str]:
    """A page's token names the last run given, so neither new runs nor deleted ones shift a list."""
    if not token:
        return _AFTER_EVERY_RUN
    if not (match := re.fullmatch(r"([0-9]{1,18})\.(.+)", token)):
        raise limits.invalid("page_token: it is not one that this list gave")
    return int(match[1]), match[2]


def _next_token(entries: Sequence[Entry], size: int) -> str:
    return f"{entries[size - 1].ticket}.{entries[size - 1].id}" if len(entries) > size else ""


class RunIndex:
    """Any thread may call it. Whatever writes raises StoreError."""

    def __init__(self, folder: Path) -> None:
        """Raises Mistake for the store of a later version."""
        self._folder = folder
        self._lock = threading.Lock()
        path = folder / FILE
        with writing(folder):
            try:
                self._database = _migrated(path)
            except sqlite3.DatabaseError as error:
                if error.sqlite_errorcode not in (sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_CORRUPT):
                    raise
                _log.warning("%s is set aside and made again: %s", path, error)
                path.replace(path.with_suffix(".damaged"))
                self._database = _migrated(path)

    def _rows(self, query: str, *values: object) -> list[Any]:
        with self._lock:
            return self._database.execute(query, values).fetchall()

    @contextmanager
    def _changing(self) -> Iterator[sqlite3.Connection]:
        with self._lock, writing(self._folder), self._database:
            yield self._database

    def put(self, entries: Iterable[Entry]) -> None:
        rows = (
            (
                each.id,
                each.ticket,
                each.started_by,
                each.verdict.value if each.ended else None,
                (each.ended_s or each.created_s) if each.ended else None,
                json.dumps(to_json(each)),
            )
            for each in entries
        )
        with self._changing() as database:
            database.executemany(
                "INSERT INTO runs (id, ticket, started_by, verdict, ended_s, fields) "
                "VALUES (?1, ?2, ?3, ?4, ?5, ?6) "
                "ON CONFLICT (id) DO UPDATE SET verdict = ?4, ended_s = ?5, fields = ?6",
                rows,
            )

    def drop(self, run_ids: Iterable[str]) -> None:
        with self._changing() as database:
            database.executemany("DELETE FROM runs WHERE id = ?", ((each,) for each in run_ids))

    def ended(self) -> dict[str, bool]:
        """Whether each run has ended, by its id."""
        return {name: bool(ended) for name, ended in self._rows("SELECT id, ended_s IS NOT NULL FROM runs")}

    def last_ticket(self) -> int:
        return int(self._rows("SELECT max(ticket) FROM runs")[0][0] or 0)

    def entry(self, run_id: str) -> Entry | None:
        rows = self._rows("SELECT fields FROM runs WHERE id = ?", run_id)
        return _entry(rows[0][0]) if rows else None

    def page(self, size: int, token: str, started_by: str = "", verdict: str = "") -> tuple[list[Entry], str]:
        """The newest runs first, and the token of the next page."""
        wanted = {name: value for name, value in (("started_by", started_by), ("verdict", verdict)) if value}
        rows = self._rows(
            f"SELECT fields FROM runs WHERE {''.join(f'{name} = ? AND ' for name in wanted)}"
            "(ticket, id) < (?, ?) ORDER BY ticket DESC, id DESC LIMIT ?",
            *wanted.values(),
            *_place(token),
            size + 1,
        )
        entries = [_entry(fields) for (fields,) in rows]
        return entries[:size], _next_token(entries, size)

    def ended_before(self, time_s: float) -> list[str]:
        return [name for (name,) in self._rows("SELECT id FROM runs WHERE ended_s < ?", time_s)]

    def next_for_history(self) -> Entry | None:
        """The newest run that has ended, and whose executions are not yet in the history."""
        rows = self._rows(
            "SELECT fields FROM runs WHERE NOT in_history AND ended_s IS NOT NULL "
            "ORDER BY ticket DESC LIMIT 1"
        )
        return _entry(rows[0][0]) if rows else None

    def add_history(self, entry: Entry, results: Iterable[tuple[int, ExecutionResult]]) -> None:
        """Takes each execution with its position. A run that was deleted meanwhile is left out."""
        rows = [
            (
                entry.id,
                position,
                entry.ticket,
                text(result.case),
                text(result.name),
                result.verdict.value,
                text(result.reason, 500),
                json.dumps([(*key, *times) for key, times in measured_delays(result).items()]),
            )
            for position, result in results
        ]
        with self._changing() as database:
            if database.execute("UPDATE runs SET in_history = 1 WHERE id = ?", (entry.id,)).rowcount:
                database.executemany("INSERT OR REPLACE INTO history VALUES (?, ?, ?, ?, ?, ?, ?, ?)", rows)

    def executions_of(self, case: str) -> list[str]:
        """The names under which the case has been run. One look each is quicker than DISTINCT."""
        names = [""]
        query = "SELECT min(name) FROM history WHERE case_id = ? AND name > ?"
        while len(names) <= limits.MAX_PAGE and (name := self._rows(query, case, names[-1])[0][0]):
            names.append(name)
        return names[1:]

    def history(self, case: str, name: str, size: int, token: str) -> tuple[list[Outcome], str]:
        """The newest outcomes of one execution first, and the token of the next page."""
        rows = self._rows(
            "SELECT fields, position, h.verdict, reason, delays FROM history h JOIN runs ON id = run "
            "WHERE case_id = ? AND name = ? AND (h.ticket, run) < (?, ?) "
            "ORDER BY h.ticket DESC, run DESC LIMIT ?",
            case,
            name,
            *_place(token),
            size + 1,
        )
        found = [
            Outcome(
                _entry(fields), position, Verdict(verdict), reason, [Delay(*d) for d in json.loads(delays)]
            )
            for fields, position, verdict, reason, delays in rows
        ]
        return found[:size], _next_token([each.entry for each in found], size)
