"""What a person can have the lab do. The API and the console both go through it, so they keep one rule."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from importlib.metadata import version
from pathlib import Path
from typing import TypeAlias

from ertms.stm.connections import Party
from etcslab.cases.library import digest_of
from etcslab.results.record import Run
from etcslab.results.store import Store, is_part
from etcslab.server import limits, messages
from etcslab.server.case_reader import CaseReader
from etcslab.server.health import Health
from etcslab.server.people import People, Person
from etcslab.server.records import Entry, Role
from etcslab.server.run_queue import RunQueue
from etcslab.server.uploads import Uploads
from etcslab.v1 import lab_pb2 as pb
from labcore.events.serialization import from_json, to_json
from labcore.files.mistakes import Mistake
from labcore.labfile.lab import Lab

Wanted: TypeAlias = Callable[[], bool]
"""Whether the caller still waits for the answer."""
CaseRow: TypeAlias = tuple[str, str, list[str]]
"""A case's id, title and sides."""


class CallLimit:
    def __init__(self, what: str, limit: int) -> None:
        self._places = threading.BoundedSemaphore(limit)
        self._refusal = what, limit

    @contextmanager
    def place(self) -> Iterator[None]:
        if not self._places.acquire(blocking=False):
            raise limits.too_many(*self._refusal)
        try:
            yield
        finally:
            self._places.release()


@dataclass
class LabFile:
    """The lab file as it was when the server started."""

    lab: Lab
    path: str
    digest: str

    @property
    def real_sides(self) -> list[Party]:
        return [side for side in Party if self.lab.device(side).equipment == "real"]

    def check(self) -> None:
        try:
            same = not self.path or digest_of([Path(self.path)]) == self.digest
        except Mistake:
            same = False
        if not same:
            raise limits.wrong_state("the server's lab file has changed; restart the server")


@dataclass
class Operations:
    """Each method raises RefusalError, and one that writes StoreError too."""

    file: LabFile
    run_queue: RunQueue
    people: People
    health: Health
    uploads: Uploads
    reader: CaseReader
    software: str = field(default_factory=lambda: f"etcslab {version('etcslab')}")
    _readings: CallLimit = field(
        default_factory=lambda: CallLimit("calls that read cases", limits.MAX_READINGS)
    )

    def _upload(self, upload_id: str) -> Path | None:
        return self.uploads.folder_of(upload_id) if upload_id else None

    def cases(self, upload_id: str, wanted: Wanted) -> list[CaseRow]:
        with self._readings.place():
            return list(self.reader.ask(wanted, "listing", self._upload(upload_id)))

    def upload(self, person: Person, files: Sequence[tuple[str, bytes]], wanted: Wanted) -> str:
        def examine(folder: Path) -> None:
            self.reader.ask(wanted, "examine", folder, lab=self.file.path)

        person.require(Role.RUN)
        with self._readings.place():
            self.file.check()
            return self.uploads.add(files, examine)

    def start(
        self, person: Person, spec: pb.RunSpec, wanted: Wanted, *, lease: str = "", unleased: str = ""
    ) -> Entry:
        """Queues a run. `unleased` is the refusal for one on real equipment without a lease, if any."""
        person.require(Role.RUN)
        with self._readings.place():
            asked, upload = messages.request_of(spec, self.file.path), spec.upload_id
            self.file.check()
            self.run_queue.check_room(lease)
            plan = self.reader.ask(wanted, "plan", self._upload(upload), asked=to_json(asked))
        if plan["real"] and unleased and not lease:
            raise limits.wrong_state(unleased)
        # The cases may have taken minutes to read.
        name = self.people.check(person).name
        run = from_json(Run, plan["run"])
        draft = Entry(
            "", asked, upload, lease, planned=run.planned, warnings=plan["warnings"], started_by=name
        )
        return self.run_queue.add(draft, run)

    def cancel(self, person: Person, run_id: str) -> Entry:
        person.require(Role.RUN)
        entry = self.run_queue.entry(run_id)
        person.require_own(entry.started_by, "cancel this run")
        self.run_queue.cancel(entry, f"{person.name or 'a client'} cancelled it")
        return entry

    def delete(self, person: Person, run_id: str) -> None:
        person.require(Role.ADMINISTER)
        self.run_queue.delete(self.run_queue.entry(run_id), f"{person.name or 'a client'} asked for it")

    def store(self, entry: Entry) -> Store:
        try:
            return Store.open(self.run_queue.folder_of(entry))
        except Mistake:
            raise limits.unknown("store any more of run", entry.id) from None

    def results(self, run_id: str) -> Store:
        """The store of a run that has ended."""
        entry = self.run_queue.entry(run_id)
        if not entry.ended:
            raise limits.wrong_state("the run has not ended")
        return self.store(entry)

    def result_file(self, run_id: str, name: str) -> Path:
        with self.results(run_id) as store:
            if not (is_part(name) and (path := store.folder / name).is_file()):
                raise limits.unknown("file", name)
        return path
