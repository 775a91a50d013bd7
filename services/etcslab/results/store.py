"""A folder of results: the SQLite store, from which every other file in it can be made again."""

from __future__ import annotations

import fcntl
import json
import os
import re
import shutil
import sqlite3
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import Self

from etcslab.cases.verdicts import Verdict
from etcslab.results import first_fields
from etcslab.results.ownership import check_replaceable, in_the_way, is_the_labs, replacing
from etcslab.results.record import ExecutionResult, Revision, Run, report_number, time_now
from labcore.events.serialization import from_json, to_json
from labcore.files.mistakes import Mistake, Place

FORMAT = 1
FILE = "run.sqlite"
PREVIOUS = "previous"
"""The folder that an earlier run moves to when a new one takes its place."""
TRACES = "traces"
SIGNATURE = "signature.json"
REPORTS = ("results.json", "junit.xml", "report.html", "metrics.prom")
_PARTS = (*REPORTS, f"{FILE}-journal", FILE)
_TRACE = re.compile(rf"{TRACES}/[A-Za-z0-9][A-Za-z0-9._=-]{{0,199}}")
_UNFINISHED_TRACE = re.compile(r".*-[0-9a-f]{6}(-[0-9]+)?\.jsonl")

_SCHEMA = (
    "CREATE TABLE run (fields TEXT NOT NULL)",
    "CREATE TABLE executions (position INTEGER PRIMARY KEY, verdict TEXT NOT NULL, fields TEXT NOT NULL)",
    f"PRAGMA user_version = {FORMAT}",
)
_FOR_ANY_CLIENT = ("ALTER TABLE run ADD COLUMN whole TEXT", "ALTER TABLE executions ADD COLUMN whole TEXT")
"""Then `fields` has only those of release 0.1.0, and `whole` has them all."""


def _columns(record: Run | ExecutionResult, for_any_client: bool) -> tuple[str, ...]:
    whole = to_json(record)
    if not for_any_client:
        return (json.dumps(whole),)
    known = first_fields.RUN if isinstance(record, Run) else first_fields.EXECUTION
    return json.dumps(first_fields.only(known, whole)), json.dumps(whole)


def _put(database: sqlite3.Connection, table: str, row: tuple[object, ...]) -> None:
    database.execute(f"INSERT OR REPLACE INTO {table} VALUES ({', '.join('?' * len(row))})", row)


class StoreError(Exception):
    """The disk, not the user's input, is the cause."""


@contextmanager
def writing(folder: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, sqlite3.Error) as error:
        cause = getattr(error, "strerror", None) or error
        raise StoreError(f"cannot write to {folder}: {cause}; what was stored before is kept") from error


def _lock(folder: Path, stack: ExitStack) -> None:
    descriptor = os.open(folder, os.O_RDONLY)
    stack.callback(os.close, descriptor)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        raise Mistake(Place(str(folder)), "another run is writing to this folder") from None


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise Mistake(Place(str(folder)), f"cannot be made a folder of results: {error.strerror}") from None


def _files_of_run(folder: Path, wanted: list[str] | None = None) -> list[str]:
    """The files of the folder's run, with the store last.

    Raises Mistake where another file has a wanted name, by default any name of a run.
    """
    for path in (folder, folder / TRACES):
        if os.path.lexists(path) and not path.is_dir():
            raise in_the_way(path, "this is no folder")
    own: list[str] = []
    if os.path.lexists(folder / FILE):
        try:
            with Store.open(folder) as store:
                own = [
                    *store.traces(),
                    *(name for name in (*REPORTS, SIGNATURE) if is_the_labs(folder / name)),
                ]
        except (Mistake, sqlite3.Error, ValueError):
            raise in_the_way(folder / FILE, "this version of etcslab cannot read it as a run") from None
        own += [name for name in _PARTS if name not in REPORTS and (folder / name).exists()]
    traces = sorted(f"{TRACES}/{path.name}" for path in folder.glob(f"{TRACES}/*.jsonl"))
    named = set(own)
    for name in wanted or (*_PARTS, *traces):
        if name not in named and os.path.lexists(folder / name):
            raise in_the_way(folder / name, "this belongs to no run that etcslab stored here")
    return own


def check_room(folder: Path) -> tuple[list[str], list[str]]:
    """The files of the run in the folder, and those of the one that it would displace. Raises Mistake."""
    previous = folder / PREVIOUS
    with writing(folder):
        if not (files := _files_of_run(folder)):
            return [], []
        if previous.is_symlink():
            raise in_the_way(previous, "this is a link")
        check_replaceable(previous / name for name in files if name == SIGNATURE)
        # Without a store it may hold the first files of this run, from a move that was cut short.
        return files, _files_of_run(previous, None if os.path.lexists(previous / FILE) else files)


def _move_aside(folder: Path) -> None:
    files, displaced = check_room(folder)
    previous = folder / PREVIOUS
    for name in displaced:
        (previous / name).unlink()
    for name in files:
        (previous / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.move(folder / name, previous / name)
    if files:
        with suppress(OSError):
            (folder / TRACES).rmdir()


def is_part(name: str) -> bool:
    """Whether a folder of results may have a file of this name. No such name leads out of it."""
    return name in _PARTS or bool(_TRACE.fullmatch(name))


def parts_of(folder: Path) -> list[str]:
    traces = sorted(f"{TRACES}/{path.name}" for path in folder.glob(f"{TRACES}/*"))
    return [name for name in (*traces, *_PARTS) if is_part(name) and (folder / name).is_file()]


@contextmanager
def held(folder: Path) -> Iterator[None]:
    """Makes the folder, and keeps other writers out of it."""
    make_folder(folder)
    with ExitStack() as stack:
        _lock(folder, stack)
        yield


@contextmanager
def cleared(folder: Path) -> Iterator[None]:
    """Holds a folder for a run that is stored elsewhere first."""
    with held(folder):
        with writing(folder):
            _move_aside(folder)
        yield


class Store:
    """The results of one run.

    An execution is durable once `add` returns. `position` is its place in the whole campaign.
    """

    def __init__(self, folder: Path, stack: ExitStack) -> None:
        self.folder = folder
        self._stack = stack
        self._added: set[int] = set()
        path = folder / FILE
        if not path.is_file():
            raise Mistake(Place(str(folder)), f"this is no folder of results: it has no {FILE}")
        try:
            self._database = sqlite3.connect(path, timeout=30, isolation_level=None, check_same_thread=False)
            stack.callback(self._database.close)
            (version,) = self._database.execute("PRAGMA user_version").fetchone()
            if version != FORMAT:
                raise ValueError(f"it has format {version}, and this version of etcslab reads {FORMAT}")
            *first, fields = self._database.execute("SELECT * FROM run").fetchone()
            self._for_any_client = bool(first)
            self.run = from_json(Run, json.loads(fields))
            # A run of release 0.1.0 has none.
            self.run.number = self.run.number or report_number(self.run.started, fields)
        except (sqlite3.Error, ValueError, TypeError) as error:
            raise Mistake(Place(str(path)), f"cannot be read as a run store: {error}") from None

    @classmethod
    def open(cls, folder: Path, *, to_write: bool = False) -> Self:
        with ExitStack() as stack:
            if to_write and folder.is_dir():
                _lock(folder, stack)
            store = cls(folder, stack)
            store._stack = stack.pop_all()
        return store

    @classmethod
    def create(cls, folder: Path, run: Run, *, for_any_client: bool = False) -> Self:
        make_folder(folder)
        with writing(folder), ExitStack() as stack:
            _lock(folder, stack)
            # The store gets its name only when whole, so that a run that is killed here leaves no broken
            # store.
            with replacing(folder / FILE) as draft:
                with closing(sqlite3.connect(draft, isolation_level=None)) as database:
                    database.execute("PRAGMA journal_mode = MEMORY")
                    database.execute("BEGIN")
                    for statement in _SCHEMA + _FOR_ANY_CLIENT * for_any_client:
                        database.execute(statement)
                    _put(database, "run", _columns(run, for_any_client))
                    database.execute("COMMIT")
                _move_aside(folder)
            store = cls(folder, stack)
            store._stack = stack.pop_all()
        return store

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._stack.close()

    def _amend(self, run: Run) -> None:
        with writing(self.folder):
            columns = "fields = ?" + ", whole = ?" * self._for_any_client
            self._database.execute(f"UPDATE run SET {columns}", _columns(run, self._for_any_client))
        self.run = run

    @contextmanager
    def running(self, revisions: list[Revision]) -> Iterator[None]:
        """Notes when executions are run, and by which code."""
        if self.verdicts():
            known = dict.fromkeys([*(self.run.revisions or [Revision()]), *revisions])
            self._amend(replace(self.run, ended="", revisions=list(known)))
        else:
            # It may have waited in a queue.
            self._amend(replace(self.run, started=time_now(), ended="", revisions=revisions))
        try:
            yield
        finally:
            # A full disk has been reported by then, or will be when the report is written.
            with suppress(StoreError):
                self._amend(replace(self.run, ended=time_now()))

    def add(self, position: int, result: ExecutionResult) -> None:
        """Stores a result in place of any earlier attempt, but only once its trace is on the disk."""
        if result.emulator and result.emulator not in self.run.emulators.get(result.side, ()):
            self._amend(self.run.with_emulator(result.side, result.emulator))
        row = (position, result.verdict.value, *_columns(result, self._for_any_client))
        with writing(self.folder):
            if _TRACE.fullmatch(result.trace) and (self.folder / result.trace).is_file():
                with (self.folder / result.trace).open("rb") as trace:
                    os.fsync(trace.fileno())
            _put(self._database, "executions", row)
        self._added.add(position)

    def verdicts(self) -> dict[int, Verdict]:
        rows = self._database.execute("SELECT position, verdict FROM executions ORDER BY position")
        return {position: Verdict(verdict) for position, verdict in rows}

    def counts(self) -> Counter[Verdict]:
        return Counter(self.verdicts().values())

    def _fields(self, position: int) -> str:
        query = self._database.execute("SELECT * FROM executions WHERE position = ?", (position,))
        return str(query.fetchall()[0][-1])

    def execution(self, position: int) -> ExecutionResult:
        return from_json(ExecutionResult, json.loads(self._fields(position)))

    def outline(self, position: int) -> ExecutionResult:
        """The execution without its steps, which are most of the work of reading one."""
        return from_json(ExecutionResult, json.loads(self._fields(position)) | {"steps": []})

    def as_json(self, position: int) -> str:
        """The result as JSON with every field of this version, which an earlier version's row may lack."""
        if position in self._added:
            return self._fields(position)
        return json.dumps(to_json(self.execution(position)))

    def executions(self) -> Iterator[ExecutionResult]:
        """Yields the results one at a time, so that a long run needs no more memory than a short one."""
        return map(self.execution, self.verdicts())

    def numbered(self) -> Iterator[tuple[int, ExecutionResult]]:
        """The same, each with its position."""
        return ((position, self.execution(position)) for position in self.verdicts())

    def traces(self) -> list[str]:
        """The files of its executions that are there, with those of earlier and of unfinished attempts."""
        named = set()
        for execution in map(self.outline, self.verdicts()):
            named |= {execution.trace, *_TRACE.findall(" ".join(execution.earlier))}
        return [
            name
            for name in parts_of(self.folder)
            if name in named or (_UNFINISHED_TRACE.fullmatch(name) and is_the_labs(self.folder / name))
            if name not in _PARTS
        ]

    @property
    def missing(self) -> int:
        """How many executions were planned and have no verdict."""
        return self.run.planned - len(self.verdicts())
