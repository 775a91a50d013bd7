"""The client of a shared lab. docs/server.md describes it."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any, Literal, Self, TypeAlias, TypeVar, cast

import grpc

from etcslab.cases.verdicts import Verdict
from etcslab.results.ownership import replacing
from etcslab.results.store import FILE, is_part
from etcslab.v1 import lab_pb2 as pb
from etcslab.v1.lab_pb2_grpc import LabServiceStub
from labcore.files.addresses import service_endpoint
from labcore.files.mistakes import Mistake
from labcore.network.rpc import open_channel
from labcore.security.keys import Security, Token

__all__ = ["Case", "Client", "Execution", "Run", "ServerError", "Status", "Verdict"]

T = TypeVar("T")
Side: TypeAlias = Literal["onboard", "stm", "rbc"]
State: TypeAlias = Literal["queued", "running", "finished", "cancelled", "aborted"]
Role: TypeAlias = Literal["read", "run", "administer"]

_PASSING = (grpc.StatusCode.UNAVAILABLE, grpc.StatusCode.CANCELLED)
_RETRY_S = 0.5
_BRIEF_S = 3.0


class ServerError(Exception):
    """The server refused a call, or could not be reached."""

    def __init__(self, code: grpc.StatusCode, words: str) -> None:
        super().__init__(words)
        self.code = code


@dataclass(frozen=True)
class Case:
    id: str
    title: str
    sides: tuple[Side, ...]


@dataclass(frozen=True)
class Run:
    id: str
    state: State
    reason: str
    ahead: int
    planned: int
    done: int
    verdict: Verdict | None
    """None until it has ended."""
    warnings: tuple[str, ...]
    started_by: str = ""
    """The name of the token, where there was one."""
    created: datetime | None = None


@dataclass(frozen=True)
class Execution:
    number: int
    name: str
    case: str
    side: Side
    variant: Mapping[str, str]
    verdict: Verdict
    reason: str
    remarks: tuple[str, ...]
    trace: str


@dataclass(frozen=True)
class Status:
    software: str
    bench: str
    real_sides: tuple[Side, ...]
    services: Mapping[str, bool]
    """Whether each is up."""
    runs: tuple[str, ...]
    holder: str | None


def _word(names: Any, value: int, prefix: str) -> Any:
    return names.Name(value).removeprefix(prefix).lower()


def _side(side: int) -> Side:
    return cast("Side", _word(pb.Side, side, "SIDE_"))


def _sides(sides: Iterable[int], rbc: bool) -> tuple[Side, ...]:
    return tuple(map(_side, [*sides, *[pb.SIDE_RBC] * rbc]))


def _verdict(verdict: int) -> Verdict:
    return Verdict(_word(pb.Verdict, verdict, "VERDICT_"))


def _run(run: pb.Run) -> Run:
    state, verdict = (
        _word(pb.RunState, run.state, "RUN_STATE_"),
        _verdict(run.verdict) if run.verdict else None,
    )
    progress = state, run.reason, run.ahead, run.planned, run.done, verdict
    return Run(run.id, *progress, tuple(run.warnings), run.started_by, run.create_time.ToDatetime(UTC))


def _execution(each: pb.Execution) -> Execution:
    which = (
        each.number,
        each.name,
        each.case_id,
        _side(pb.SIDE_RBC if each.rbc else each.side),
        dict(each.variant),
    )
    return Execution(*which, _verdict(each.verdict), each.reason, tuple(each.remarks), each.trace)


class Client:
    """`timeout_s` is the deadline of a call, and how long a server that has gone is waited for."""

    def __init__(
        self,
        address: str,
        keys: Path | str | None = None,
        *,
        insecure: bool = False,
        timeout_s: float = 150.0,
    ) -> None:
        """Raises ValueError for the address or the keys."""
        self._address = service_endpoint(address)
        try:
            security = Security(Path(keys) if keys else None, insecure)
            self._channel = open_channel(self._address, security, Token.CLIENT)
        except Mistake as mistake:
            raise ValueError(str(mistake)) from mistake
        self._stub = LabServiceStub(self._channel)
        self._timeout_s = timeout_s
        self._reached = False

    def hurry(self) -> None:
        """From now on a server that has gone is waited for only briefly."""
        self._timeout_s = min(self._timeout_s, _BRIEF_S)

    def close(self) -> None:
        self._channel.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _error(self, error: grpc.RpcError) -> ServerError:
        words = error.details() or error.code().name
        if error.code() in _PASSING:
            words = f"no lab answers at {self._address}; check the address and the keys ({words})"
        return ServerError(error.code(), words)

    def _stream(self, begin: Callable[[], Iterable[T]], *, again: bool = True) -> Iterator[T]:
        """Begins anew where the server has gone, as it does for a restart."""
        until: float | None = None
        while True:
            try:
                for message in begin():
                    self._reached, until = True, None
                    yield message
            except grpc.RpcError as error:
                until = until or time.monotonic() + self._timeout_s
                if not (again and self._reached and error.code() in _PASSING and time.monotonic() < until):
                    raise self._error(error) from None
                time.sleep(_RETRY_S)
            else:
                return

    def _call(self, method: grpc.UnaryUnaryMultiCallable[Any, T], request: Any, *, again: bool = True) -> T:
        """Makes one call.

        Without `again` the request is sent only once, but waits for a server that restarts.
        """
        waits = self._reached and not again
        calls = self._stream(lambda: [method(request, self._timeout_s, wait_for_ready=waits)], again=again)
        return next(calls)

    def _pages(self, method: grpc.UnaryUnaryMultiCallable[Any, Any], request: Any) -> Iterator[Any]:
        while True:
            yield (page := self._call(method, request))
            if not page.next_page_token:
                return
            request.page_token = page.next_page_token

    def status(self) -> Status:
        told = self._call(self._stub.GetLabStatus, pb.GetLabStatusRequest())
        services = {each.name: each.up for each in told.services}
        holder = next((each.holder for each in told.leases if each.held), None)
        real_sides = _sides(told.real_sides, told.rbc)
        return Status(told.software, told.bench, real_sides, services, tuple(told.run_ids), holder)

    def cases(self, upload: str = "") -> list[Case]:
        pages = self._pages(self._stub.ListCases, pb.ListCasesRequest(upload_id=upload))
        return [Case(c.id, c.title, _sides(c.sides, c.rbc)) for page in pages for c in page.cases]

    def upload(self, files: Mapping[str, bytes]) -> str:
        """Gives the id of the upload."""
        listed = [pb.CaseFile(name=name, content=content) for name, content in files.items()]
        return self._call(self._stub.UploadCases, pb.UploadCasesRequest(files=listed)).upload_id

    def start(
        self,
        cases: Iterable[str | Path] = (),
        *,
        upload: str = "",
        side: Side | None = None,
        real_time: bool = False,
        fault: str = "",
        seed: int = 0,
        shard: tuple[int, int] = (1, 1),
        lease: str = "",
        liberties: Iterable[str] = (),
        variants: Iterable[str] = (),
    ) -> Run:
        """Queues a run.

        A Path is a local file or folder, which is uploaded; a mistake in it raises ValueError.
        """
        selectors = [cases] if isinstance(cases, str | Path) else list(cases)
        if any(isinstance(each, Path) for each in selectors):
            from etcslab.cases.packing import pack

            if upload:
                raise ValueError("give paths or an upload, not both")
            try:
                names, files = pack(selectors)
            except Mistake as mistake:
                raise ValueError(str(mistake)) from mistake
            selectors, upload = list(names), self.upload(files)
        spec = pb.RunSpec(
            cases=map(str, selectors),
            upload_id=upload,
            side=pb.Side.Value(f"SIDE_{(side or 'unspecified').upper()}"),
            real_time=real_time,
            fault=fault,
            liberties=[liberties] if isinstance(liberties, str) else liberties,
            variants=[variants] if isinstance(variants, str) else variants,
            seed=seed,
            shard=shard[0],
            shards=shard[1],
        )
        request = pb.StartRunRequest(spec=spec, lease_id=lease)
        return _run(self._call(self._stub.StartRun, request, again=False).run)

    def run(self, run_id: str) -> Run:
        return _run(self._call(self._stub.GetRun, pb.GetRunRequest(run_id=run_id)).run)

    def runs(self) -> Iterator[Run]:
        """Yields the server's runs, the newest first."""
        return (
            _run(run) for page in self._pages(self._stub.ListRuns, pb.ListRunsRequest()) for run in page.runs
        )

    def watch(self, run_id: str, after: int = 0) -> Iterator[Execution]:
        """Yields each execution once, until the run has ended. Only `run` tells whether it was complete."""
        request = pb.WatchRunRequest(run_id=run_id, after=after)
        while True:
            for news in self._stream(lambda: self._stub.WatchRun(request)):
                if news.HasField("execution"):
                    request.after = news.execution.number
                    yield _execution(news.execution)
                elif news.run.verdict:
                    return

    def cancel(self, run_id: str) -> Run:
        return _run(self._call(self._stub.CancelRun, pb.CancelRunRequest(run_id=run_id)).run)

    def delete(self, run_id: str) -> None:
        """Deletes a run that has ended, with its results."""
        self._call(self._stub.DeleteRun, pb.DeleteRunRequest(run_id=run_id), again=False)

    def add_token(self, name: str, role: Role) -> str:
        """Gives the new token, which the server cannot tell again."""
        request = pb.CreateTokenRequest(name=name, role=pb.Role.Value(f"ROLE_{role.upper()}"))
        return self._call(self._stub.CreateToken, request, again=False).secret

    def tokens(self) -> dict[str, Role]:
        """The role of each named token."""
        listed = self._call(self._stub.ListTokens, pb.ListTokensRequest()).tokens
        return {each.name: _word(pb.Role, each.role, "ROLE_") for each in listed}

    def withdraw_token(self, name: str) -> None:
        self._call(self._stub.WithdrawToken, pb.WithdrawTokenRequest(name=name), again=False)

    def inject(
        self,
        run_id: str,
        kind: Literal["stm", "radio", "balise"],
        data: bytes,
        *,
        nid_stm: int | None = None,
        connection: str = "control",
        lease: str = "",
    ) -> int:
        """Gives the number of the execution that took it. By default `nid_stm` is that in the message."""
        message: Any = data
        if kind == "stm":
            nid_stm = int.from_bytes(data[:1]) if nid_stm is None else nid_stm
            message = pb.StmMessage(nid_stm=nid_stm, connection=connection, data=data)
        request = pb.InjectMessageRequest(run_id=run_id, lease_id=lease, **{str(kind): message})
        return self._call(self._stub.InjectMessage, request, again=False).execution

    def _chunks(self, run_id: str, name: str) -> Iterator[bytes]:
        request = pb.ReadRunFileRequest(run_id=run_id, name=name)
        for chunk in self._stream(lambda: self._stub.ReadRunFile(request)):
            request.offset += len(chunk.data)
            yield chunk.data

    def read(self, run_id: str, name: str) -> bytes:
        """One file of a run that has ended."""
        return b"".join(self._chunks(run_id, name))

    def download(self, run_id: str, folder: Path | str) -> None:
        """The whole folder of results of a run that has ended. It replaces files of the same names."""
        pages = self._pages(self._stub.ListRunFiles, pb.ListRunFilesRequest(run_id=run_id))
        names = [file.name for page in pages for file in page.files if is_part(file.name)]
        # The store comes first, so that it names what is there even if the download is cut short.
        for name in sorted(names, key=lambda name: name != FILE):
            path = Path(folder, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            with replacing(path) as draft, draft.open("wb") as file:
                file.writelines(self._chunks(run_id, name))

    @contextmanager
    def lease(self, holder: str, term_s: float = 30.0) -> Iterator[str]:
        """Gives the id of a lease, and renews it meanwhile. Its runs wait for its turn, and end with it."""
        request = pb.AcquireLeaseRequest(holder=holder)
        request.term.FromTimedelta(timedelta(seconds=term_s))
        lease_id, ended = (
            self._call(self._stub.AcquireLease, request, again=False).lease.id,
            threading.Event(),
        )

        def renew() -> None:
            # A lease that is lost all the same shows in its runs, which are cancelled.
            while not ended.wait(term_s / 4):
                with suppress(grpc.RpcError, ValueError):
                    self._stub.RenewLease(
                        pb.RenewLeaseRequest(lease_id=lease_id), term_s / 2, wait_for_ready=True
                    )

        threading.Thread(target=renew, name="lease", daemon=True).start()
        try:
            yield lease_id
        finally:
            ended.set()
            with suppress(grpc.RpcError, ValueError):
                self._stub.ReleaseLease(pb.ReleaseLeaseRequest(lease_id=lease_id), _BRIEF_S)
