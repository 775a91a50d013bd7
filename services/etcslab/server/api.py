"""The gRPC API. protos/etcslab/v1/lab.proto describes each call."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from concurrent.futures import wait
from contextlib import contextmanager
from dataclasses import dataclass
from importlib.metadata import version
from operator import attrgetter, itemgetter
from pathlib import Path
from typing import TypeAlias

import grpc

from ertms.stm.connections import Party
from etcslab.cases.library import digest_of
from etcslab.results.record import Run
from etcslab.results.store import Store, StoreError, is_part, parts_of
from etcslab.server import limits, messages
from etcslab.server.case_reader import CaseReader
from etcslab.server.dispatcher import Dispatcher
from etcslab.server.health import Health
from etcslab.server.messages import SIDES, text
from etcslab.server.records import Entry, Lease
from etcslab.server.run_queue import RunQueue
from etcslab.server.uploads import Uploads
from etcslab.v1 import lab_pb2 as pb
from etcslab.v1 import lab_pb2_grpc
from labcore.events.serialization import from_json, to_json
from labcore.files.mistakes import Mistake
from labcore.labfile.lab import Lab

Context: TypeAlias = grpc.ServicerContext
NAME = pb.DESCRIPTOR.services_by_name["LabService"].full_name
_LOOK_S = 0.25
_WITHDRAWAL_S = 0.02
_MAX_DETAILS = 1500
"""The longest error text. It travels in a header, of which clients take 8 KiB."""


class _CallLimit:
    def __init__(self, what: str, limit: int) -> None:
        self.places = threading.BoundedSemaphore(limit)
        self.refusal = what, limit


@contextmanager
def _answering(context: Context, limit: _CallLimit | None = None) -> Iterator[None]:
    if limit and not limit.places.acquire(blocking=False):
        context.abort(grpc.StatusCode.RESOURCE_EXHAUSTED, str(limits.too_many(*limit.refusal)))
    try:
        yield
    except limits.RefusalError as refusal:
        context.abort(refusal.code, text(refusal).encode()[:_MAX_DETAILS].decode(errors="ignore"))
    except StoreError as error:
        context.abort(grpc.StatusCode.RESOURCE_EXHAUSTED, text(error, _MAX_DETAILS))
    finally:
        if limit:
            limit.places.release()


@dataclass
class LabFile:
    """The lab file as it was when the server started."""

    lab: Lab
    path: str
    digest: str

    def check(self) -> None:
        try:
            same = not self.path or digest_of([Path(self.path)]) == self.digest
        except Mistake:
            same = False
        if not same:
            raise limits.wrong_state("the server's lab file has changed; restart the server")


class Api(lab_pb2_grpc.LabServiceServicer):
    def __init__(
        self,
        file: LabFile,
        run_queue: RunQueue,
        uploads: Uploads,
        reader: CaseReader,
        dispatcher: Dispatcher,
        health: Health,
    ) -> None:
        self._file = file
        self._run_queue = run_queue
        self._uploads = uploads
        self._reader = reader
        self._dispatcher = dispatcher
        self._health = health
        self._software = f"etcslab {version('etcslab')}"
        self._streams = _CallLimit("streams", limits.MAX_STREAMS)
        self._readings = _CallLimit("calls that read cases", limits.MAX_READINGS)
        self._injections = _CallLimit("waiting injections", limits.MAX_INJECTIONS)

    def _run(self, entry: Entry) -> pb.Run:
        with self._run_queue.changed:
            return messages.run_of(entry, self._run_queue.ahead(entry))

    def _lease(self, lease: Lease, own: bool = True) -> pb.Lease:
        return messages.lease_of(lease, self._run_queue.holds(lease), own=own)

    def _upload(self, upload_id: str) -> Path | None:
        return self._uploads.folder_of(upload_id) if upload_id else None

    def GetLabStatus(self, request: pb.GetLabStatusRequest, context: Context) -> pb.GetLabStatusResponse:
        lab, problems = self._file.lab, {name: self._health.problem(name) for name in self._health.names}
        with self._run_queue.changed:
            return pb.GetLabStatusResponse(
                software=self._software,
                bench=text(lab.name),
                real_sides=[SIDES[side] for side in Party if lab.device(side).equipment == "real"],
                services=[pb.ServiceStatus(name=n, up=not p, problem=text(p)) for n, p in problems.items()],
                leases=[self._lease(each, own=False) for each in self._run_queue.leases()],
                run_ids=[each.id for each in self._run_queue.unfinished()],
            )

    def ListCases(self, request: pb.ListCasesRequest, context: Context) -> pb.ListCasesResponse:
        with _answering(context, self._readings):
            rows = self._reader.ask(context.is_active, "listing", self._upload(request.upload_id))
            rows, token = messages.page(rows, itemgetter(0), request.page_size, request.page_token)
            cases = [
                pb.Case(id=name, title=text(title, 1000), sides=[SIDES[Party(side)] for side in sides])
                for name, title, sides in rows
            ]
            return pb.ListCasesResponse(cases=cases, next_page_token=token)

    def UploadCases(self, request: pb.UploadCasesRequest, context: Context) -> pb.UploadCasesResponse:
        def examine(folder: Path) -> None:
            self._reader.ask(context.is_active, "examine", folder, lab=self._file.path)

        with _answering(context, self._readings):
            self._file.check()
            files = [(each.name, each.content) for each in request.files]
            return pb.UploadCasesResponse(upload_id=self._uploads.add(files, examine))

    def StartRun(self, request: pb.StartRunRequest, context: Context) -> pb.StartRunResponse:
        with _answering(context, self._readings):
            asked, upload = messages.request_of(request.spec, self._file.path), request.spec.upload_id
            self._file.check()
            self._run_queue.check_room(request.lease_id)
            plan = self._reader.ask(context.is_active, "plan", self._upload(upload), asked=to_json(asked))
            if plan["real"] and not request.lease_id:
                raise limits.wrong_state("lease_id: a run on real equipment needs a lease")
            run, warnings = from_json(Run, plan["run"]), plan["warnings"]
            draft = Entry("", asked, upload, request.lease_id, planned=run.planned, warnings=warnings)
            return pb.StartRunResponse(run=self._run(self._run_queue.add(draft, run)))

    def GetRun(self, request: pb.GetRunRequest, context: Context) -> pb.GetRunResponse:
        with _answering(context):
            return pb.GetRunResponse(run=self._run(self._run_queue.entry(request.run_id)))

    def ListRuns(self, request: pb.ListRunsRequest, context: Context) -> pb.ListRunsResponse:
        with _answering(context):
            entries = self._run_queue.entries()
            some, token = messages.page(entries, attrgetter("id"), request.page_size, request.page_token)
            return pb.ListRunsResponse(runs=map(self._run, some), next_page_token=token)

    def _store(self, entry: Entry) -> Store:
        try:
            return Store.open(self._run_queue.folder_of(entry))
        except Mistake:
            raise limits.unknown("store any more of run", entry.id) from None

    def WatchRun(self, request: pb.WatchRunRequest, context: Context) -> Iterator[pb.WatchRunResponse]:
        with _answering(context, self._streams):
            entry, sent, told = self._run_queue.entry(request.run_id), request.after, None
            if not 0 <= sent <= entry.done:
                raise limits.RefusalError(grpc.StatusCode.OUT_OF_RANGE, f"after: {entry.done} have a verdict")
            while context.is_active():
                with self._run_queue.changed:
                    run, ended = self._run(entry), entry.ended
                    if run.done == sent and (run.state, run.ahead) == told:
                        self._run_queue.changed.wait(_LOOK_S)
                        continue
                if not ended and (run.state, run.ahead) != told:
                    told = run.state, run.ahead
                    yield pb.WatchRunResponse(run=run)
                while sent < run.done:
                    sent += 1
                    yield pb.WatchRunResponse(execution=self._execution(entry, sent))
                if ended:
                    yield pb.WatchRunResponse(run=run)
                    return

    def _execution(self, entry: Entry, number: int) -> pb.Execution:
        # The store is not kept open, as a stream may be dropped in another thread.
        with self._store(entry) as store:
            position = entry.asked.shard - 1 + (number - 1) * entry.asked.shards
            return messages.execution_of(number, store.execution(position))

    def CancelRun(self, request: pb.CancelRunRequest, context: Context) -> pb.CancelRunResponse:
        with _answering(context):
            entry = self._run_queue.entry(request.run_id)
            self._run_queue.cancel(entry, "a client cancelled it")
            return pb.CancelRunResponse(run=self._run(entry))

    def InjectMessage(self, request: pb.InjectMessageRequest, context: Context) -> pb.InjectMessageResponse:
        with _answering(context, self._injections):
            entry, event = self._run_queue.entry(request.run_id), messages.event_of(request)
            if entry.lease and request.lease_id != entry.lease:
                raise limits.RefusalError(grpc.StatusCode.PERMISSION_DENIED, "lease_id: it is not the run's")
            with self._run_queue.changed:
                interventions = self._dispatcher.interventions
            if not interventions or interventions.entry is not entry:
                raise limits.wrong_state("the run is not under way")
            receipt = interventions.post(event)
            while not wait([receipt], _WITHDRAWAL_S).done:
                if not context.is_active() and receipt.cancel():
                    raise limits.RefusalError(grpc.StatusCode.CANCELLED, "the call has ended")
            number, time_us = receipt.result()
            response = pb.InjectMessageResponse(execution=number)
            response.time.FromMicroseconds(time_us)
            return response

    def _folder(self, run_id: str) -> Path:
        entry = self._run_queue.entry(run_id)
        if not entry.ended:
            raise limits.wrong_state("the run has not ended")
        with self._store(entry) as store:
            return store.folder

    def ListRunFiles(self, request: pb.ListRunFilesRequest, context: Context) -> pb.ListRunFilesResponse:
        with _answering(context):
            folder = self._folder(request.run_id)
            names, token = messages.page(parts_of(folder), str, request.page_size, request.page_token)
            files = [pb.RunFile(name=name, size_bytes=(folder / name).stat().st_size) for name in names]
            return pb.ListRunFilesResponse(files=files, next_page_token=token)

    def ReadRunFile(
        self, request: pb.ReadRunFileRequest, context: Context
    ) -> Iterator[pb.ReadRunFileResponse]:
        with _answering(context, self._streams):
            folder = self._folder(request.run_id)
            if not (is_part(request.name) and (path := folder / request.name).is_file()):
                raise limits.unknown("file", request.name)
            if not 0 <= request.offset <= (size := path.stat().st_size):
                raise limits.RefusalError(grpc.StatusCode.OUT_OF_RANGE, f"offset: the file has {size} bytes")
            with path.open("rb") as file:
                file.seek(request.offset)
                while data := file.read(limits.CHUNK_BYTES):
                    yield pb.ReadRunFileResponse(data=data)

    def AcquireLease(self, request: pb.AcquireLeaseRequest, context: Context) -> pb.AcquireLeaseResponse:
        with _answering(context):
            term, holder = request.term, request.holder
            term_s = term.seconds + term.nanos / 1e9 if request.HasField("term") else limits.DEFAULT_TERM_S
            if not limits.TERMS_S[0] <= term_s <= limits.TERMS_S[1]:
                raise limits.invalid("term: it should be from {:g} s to {:g} s".format(*limits.TERMS_S))
            if not (0 < len(holder.encode()) <= limits.MAX_NAME_BYTES and holder.isprintable()):
                raise limits.invalid(f"holder: give a name of at most {limits.MAX_NAME_BYTES} bytes")
            return pb.AcquireLeaseResponse(lease=self._lease(self._run_queue.acquire(holder, term_s)))

    def RenewLease(self, request: pb.RenewLeaseRequest, context: Context) -> pb.RenewLeaseResponse:
        with _answering(context):
            return pb.RenewLeaseResponse(lease=self._lease(self._run_queue.renew(request.lease_id)))

    def ReleaseLease(self, request: pb.ReleaseLeaseRequest, context: Context) -> pb.ReleaseLeaseResponse:
        with _answering(context), self._run_queue.changed:
            self._run_queue.release(self._run_queue.lease(request.lease_id))
            return pb.ReleaseLeaseResponse()
