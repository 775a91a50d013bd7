"""The gRPC API. protos/etcslab/v1/lab.proto describes each call."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from concurrent.futures import wait
from contextlib import contextmanager, nullcontext
from operator import itemgetter
from typing import TypeAlias

import grpc

from ertms.stm.connections import Party
from etcslab.results.store import StoreError, parts_of
from etcslab.server import limits, messages
from etcslab.server.dispatcher import Dispatcher
from etcslab.server.messages import SIDES, text
from etcslab.server.operations import CallLimit, Operations
from etcslab.server.people import Person
from etcslab.server.records import Entry, Lease, Role
from etcslab.v1 import lab_pb2 as pb
from etcslab.v1 import lab_pb2_grpc
from labcore.network.rpc import token_in

Context: TypeAlias = grpc.ServicerContext
NAME = pb.DESCRIPTOR.services_by_name["LabService"].full_name
_LOOK_S = 0.25
_WITHDRAWAL_S = 0.02
_MAX_DETAILS = 1500
"""The longest error text. It travels in a header, of which clients take 8 KiB."""


def _bus_sides(sides: Iterable[str]) -> list[pb.Side.ValueType]:
    return [SIDES[Party(side)] for side in sides if side != Party.RBC]


class Api(lab_pb2_grpc.LabServiceServicer):
    def __init__(self, operations: Operations, dispatcher: Dispatcher) -> None:
        self._operations = operations
        self._run_queue = operations.run_queue
        self._people = operations.people
        self._dispatcher = dispatcher
        self._streams = CallLimit("streams", limits.MAX_STREAMS)
        self._injections = CallLimit("waiting injections", limits.MAX_INJECTIONS)

    @contextmanager
    def _answering(self, context: Context, role: Role, limit: CallLimit | None = None) -> Iterator[Person]:
        """Gives the caller, who has at least that role, and turns a refusal into its status."""
        try:
            person = self._people.check(self._people.find(token_in(context.invocation_metadata())))
            person.require(role)
            with limit.place() if limit else nullcontext():
                yield person
        except limits.RefusalError as refusal:
            context.abort(refusal.code, text(refusal).encode()[:_MAX_DETAILS].decode(errors="ignore"))
        except StoreError as error:
            context.abort(grpc.StatusCode.RESOURCE_EXHAUSTED, text(error, _MAX_DETAILS))

    def _run(self, entry: Entry) -> pb.Run:
        with self._run_queue.changed:
            return messages.run_of(entry, self._run_queue.ahead(entry))

    def _lease(self, lease: Lease, own: bool = True) -> pb.Lease:
        return messages.lease_of(lease, self._run_queue.holds(lease), own=own)

    def _own_lease(self, person: Person, lease_id: str) -> Lease:
        lease = self._run_queue.lease(lease_id)
        person.require_own(lease.taken_by, "renew or release this lease")
        return lease

    def GetLabStatus(self, request: pb.GetLabStatusRequest, context: Context) -> pb.GetLabStatusResponse:
        file, health = self._operations.file, self._operations.health
        problems = {name: health.problem(name) for name in health.names}
        with self._answering(context, Role.READ), self._run_queue.changed:
            return pb.GetLabStatusResponse(
                software=self._operations.software,
                bench=text(file.lab.name),
                real_sides=_bus_sides(file.real_sides),
                rbc=Party.RBC in file.real_sides,
                services=[pb.ServiceStatus(name=n, up=not p, problem=text(p)) for n, p in problems.items()],
                leases=[self._lease(each, own=False) for each in self._run_queue.leases()],
                run_ids=[each.id for each in self._run_queue.unfinished()],
            )

    def ListCases(self, request: pb.ListCasesRequest, context: Context) -> pb.ListCasesResponse:
        with self._answering(context, Role.READ):
            every = self._operations.cases(request.upload_id, context.is_active)
            rows, token = messages.page(every, itemgetter(0), request.page_size, request.page_token)
            cases = [
                pb.Case(id=name, title=text(title, 1000), sides=_bus_sides(sides), rbc=Party.RBC in sides)
                for name, title, sides in rows
            ]
            return pb.ListCasesResponse(cases=cases, next_page_token=token)

    def UploadCases(self, request: pb.UploadCasesRequest, context: Context) -> pb.UploadCasesResponse:
        with self._answering(context, Role.RUN) as person:
            files = [(each.name, each.content) for each in request.files]
            return pb.UploadCasesResponse(upload_id=self._operations.upload(person, files, context.is_active))

    def StartRun(self, request: pb.StartRunRequest, context: Context) -> pb.StartRunResponse:
        with self._answering(context, Role.RUN) as person:
            unleased = "lease_id: a run on real equipment needs a lease"
            entry = self._operations.start(
                person, request.spec, context.is_active, lease=request.lease_id, unleased=unleased
            )
            return pb.StartRunResponse(run=self._run(entry))

    def GetRun(self, request: pb.GetRunRequest, context: Context) -> pb.GetRunResponse:
        with self._answering(context, Role.READ):
            return pb.GetRunResponse(run=self._run(self._run_queue.entry(request.run_id)))

    def ListRuns(self, request: pb.ListRunsRequest, context: Context) -> pb.ListRunsResponse:
        with self._answering(context, Role.READ):
            some, token = self._run_queue.page(messages.page_size(request.page_size), request.page_token)
            return pb.ListRunsResponse(runs=map(self._run, some), next_page_token=token)

    def WatchRun(self, request: pb.WatchRunRequest, context: Context) -> Iterator[pb.WatchRunResponse]:
        with self._answering(context, Role.READ, self._streams) as person:
            entry, sent, told = self._run_queue.entry(request.run_id), request.after, None
            if not 0 <= sent <= entry.done:
                raise limits.RefusalError(grpc.StatusCode.OUT_OF_RANGE, f"after: {entry.done} have a verdict")
            while context.is_active():
                self._people.check(person)
                with self._run_queue.changed:
                    run, ended = self._run(entry), entry.ended
                    if run.done == sent and (run.state, run.ahead) == told:
                        self._run_queue.changed.wait(_LOOK_S)
                        continue
                if not ended and (run.state, run.ahead) != told:
                    told = run.state, run.ahead
                    yield pb.WatchRunResponse(run=run)
                while sent < run.done:
                    self._people.check(person)
                    sent += 1
                    yield pb.WatchRunResponse(execution=self._execution(entry, sent))
                if ended:
                    yield pb.WatchRunResponse(run=run)
                    return

    def _execution(self, entry: Entry, number: int) -> pb.Execution:
        # The store is not kept open, as a stream may be dropped in another thread.
        with self._operations.store(entry) as store:
            position = entry.asked.shard - 1 + (number - 1) * entry.asked.shards
            return messages.execution_of(number, store.execution(position))

    def CancelRun(self, request: pb.CancelRunRequest, context: Context) -> pb.CancelRunResponse:
        with self._answering(context, Role.RUN) as person:
            return pb.CancelRunResponse(run=self._run(self._operations.cancel(person, request.run_id)))

    def DeleteRun(self, request: pb.DeleteRunRequest, context: Context) -> pb.DeleteRunResponse:
        with self._answering(context, Role.ADMINISTER) as person:
            self._operations.delete(person, request.run_id)
            return pb.DeleteRunResponse()

    def InjectMessage(self, request: pb.InjectMessageRequest, context: Context) -> pb.InjectMessageResponse:
        with self._answering(context, Role.RUN, self._injections) as person:
            entry, event = self._run_queue.entry(request.run_id), messages.event_of(request)
            person.require_own(entry.started_by, "inject a message into this run")
            if entry.lease and request.lease_id != entry.lease:
                raise limits.denied("lease_id: it is not the run's")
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

    def ListRunFiles(self, request: pb.ListRunFilesRequest, context: Context) -> pb.ListRunFilesResponse:
        with self._answering(context, Role.READ), self._operations.results(request.run_id) as store:
            folder = store.folder
            names, token = messages.page(parts_of(folder), str, request.page_size, request.page_token)
            files = [pb.RunFile(name=name, size_bytes=(folder / name).stat().st_size) for name in names]
            return pb.ListRunFilesResponse(files=files, next_page_token=token)

    def ReadRunFile(
        self, request: pb.ReadRunFileRequest, context: Context
    ) -> Iterator[pb.ReadRunFileResponse]:
        with self._answering(context, Role.READ, self._streams) as person:
            path = self._operations.result_file(request.run_id, request.name)
            if not 0 <= request.offset <= (size := path.stat().st_size):
                raise limits.RefusalError(grpc.StatusCode.OUT_OF_RANGE, f"offset: the file has {size} bytes")
            with path.open("rb") as file:
                file.seek(request.offset)
                while data := file.read(limits.CHUNK_BYTES):
                    self._people.check(person)
                    yield pb.ReadRunFileResponse(data=data)

    def AcquireLease(self, request: pb.AcquireLeaseRequest, context: Context) -> pb.AcquireLeaseResponse:
        with self._answering(context, Role.RUN) as person:
            term, holder = request.term, request.holder
            term_s = term.seconds + term.nanos / 1e9 if request.HasField("term") else limits.DEFAULT_TERM_S
            if not limits.TERMS_S[0] <= term_s <= limits.TERMS_S[1]:
                raise limits.invalid("term: it should be from {:g} s to {:g} s".format(*limits.TERMS_S))
            if not (0 < len(holder.encode()) <= limits.MAX_NAME_BYTES and holder.isprintable()):
                raise limits.invalid(f"holder: give a name of at most {limits.MAX_NAME_BYTES} bytes")
            lease = self._run_queue.acquire(holder, term_s, person.name)
            return pb.AcquireLeaseResponse(lease=self._lease(lease))

    def RenewLease(self, request: pb.RenewLeaseRequest, context: Context) -> pb.RenewLeaseResponse:
        with self._answering(context, Role.RUN) as person:
            lease = self._own_lease(person, request.lease_id)
            return pb.RenewLeaseResponse(lease=self._lease(self._run_queue.renew(lease.id)))

    def ReleaseLease(self, request: pb.ReleaseLeaseRequest, context: Context) -> pb.ReleaseLeaseResponse:
        with self._answering(context, Role.RUN) as person, self._run_queue.changed:
            self._run_queue.release(self._own_lease(person, request.lease_id))
            return pb.ReleaseLeaseResponse()

    def CreateToken(self, request: pb.CreateTokenRequest, context: Context) -> pb.CreateTokenResponse:
        with self._answering(context, Role.ADMINISTER) as person:
            secret = self._people.add(person, request.name, messages.role_of(request.role))
            return pb.CreateTokenResponse(secret=secret)

    def ListTokens(self, request: pb.ListTokensRequest, context: Context) -> pb.ListTokensResponse:
        with self._answering(context, Role.ADMINISTER) as person:
            return pb.ListTokensResponse(tokens=map(messages.token_of, self._people.tokens(person)))

    def WithdrawToken(self, request: pb.WithdrawTokenRequest, context: Context) -> pb.WithdrawTokenResponse:
        with self._answering(context, Role.ADMINISTER) as person:
            self._people.withdraw(person, request.name)
            return pb.WithdrawTokenResponse()
