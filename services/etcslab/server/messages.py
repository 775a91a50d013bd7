"""Between the messages of the API and the server's own values."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from datetime import timedelta
from typing import TypeVar

from google.protobuf.timestamp_pb2 import Timestamp

from ertms.stm.connections import Connection, Party
from etcslab.cases.verdicts import Verdict
from etcslab.results.record import ExecutionResult, Request, Time
from etcslab.server import limits
from etcslab.server.records import Entry, Lease, NamedToken, Role
from etcslab.v1 import lab_pb2 as pb
from labcore.events import Event
from labcore.events.link import LinkOrder, LinkVerb
from labcore.events.trackside import BaliseTelegram, RbcSend
from labcore.files.mistakes import suggest

T = TypeVar("T")

SIDES = {Party.ONBOARD: pb.SIDE_ONBOARD, Party.STM: pb.SIDE_STM, Party.RBC: pb.SIDE_RBC}
_PARTIES = {pb.SIDE_UNSPECIFIED: None} | {side: party for party, side in SIDES.items()}
_ROLES = {Role.READ: pb.ROLE_READ, Role.RUN: pb.ROLE_RUN, Role.ADMINISTER: pb.ROLE_ADMINISTER}
_SHAPED_BYTES = (43, 128)
"""A short and a long telegram, 036 §4.3.1.2."""
_MAX_TEXT = 4000


def text(words: object, limit: int = _MAX_TEXT) -> str:
    """Text that a protobuf message can hold. YAML can spell half a surrogate pair, which is escaped."""
    return str(words)[:limit].encode(errors="backslashreplace").decode()


def _verdict(verdict: Verdict) -> pb.Verdict.ValueType:
    return pb.Verdict.Value(f"VERDICT_{verdict.name}")


def request_of(spec: pb.RunSpec, lab: str) -> Request:
    shard, shards = spec.shard or 1, spec.shards or 1
    for name, names in (("cases", spec.cases), ("liberties", spec.liberties), ("variants", spec.variants)):
        if len(names) > limits.MAX_SELECTORS:
            raise limits.invalid(f"{name}: there are more than {limits.MAX_SELECTORS}")
    named = (*spec.cases, spec.fault, *spec.liberties, *spec.variants)
    if any(len(each.encode()) > limits.MAX_NAME_BYTES for each in named):
        raise limits.invalid(
            f"a case, variant, fault or liberty is named by at most {limits.MAX_NAME_BYTES} bytes"
        )
    if not 1 <= shard <= shards <= limits.MAX_SHARDS:
        raise limits.invalid(f"shard: it should be from 1 to shards, and that at most {limits.MAX_SHARDS}")
    if spec.side not in _PARTIES:
        raise limits.invalid(f"side: there is no side {spec.side}")
    if spec.seed < 0:
        raise limits.invalid("seed: it should not be negative")
    return Request(
        cases=list(spec.cases),
        lab=lab,
        time=Time.REAL if spec.real_time else Time.VIRTUAL,
        side=_PARTIES[spec.side],
        fault=spec.fault,
        liberties=sorted(set(spec.liberties)),
        variants=sorted(set(spec.variants)),
        seed=spec.seed,
        shard=shard,
        shards=shards,
    )


def run_of(entry: Entry, ahead: int) -> pb.Run:
    asked = entry.asked
    spec = pb.RunSpec(
        cases=asked.cases,
        upload_id=entry.upload,
        side=SIDES[asked.side] if asked.side else pb.SIDE_UNSPECIFIED,
        real_time=asked.time is Time.REAL,
        fault=asked.fault,
        liberties=asked.liberties,
        variants=asked.variants,
        seed=asked.seed,
        shard=asked.shard,
        shards=asked.shards,
    )
    return pb.Run(
        id=entry.id,
        spec=spec,
        create_time=Timestamp(seconds=int(entry.created_s)),
        state=pb.RunState.Value(f"RUN_STATE_{entry.state.name}"),
        reason=text(entry.reason) * entry.ended,
        ahead=ahead,
        planned=entry.planned,
        done=entry.done,
        verdict=_verdict(entry.verdict) if entry.ended else pb.VERDICT_UNSPECIFIED,
        warnings=entry.warnings,
        started_by=entry.started_by,
    )


def execution_of(number: int, result: ExecutionResult) -> pb.Execution:
    return pb.Execution(
        number=number,
        name=text(result.name),
        case_id=result.case,
        side=pb.SIDE_UNSPECIFIED if result.side == Party.RBC else SIDES[Party(result.side)],
        rbc=result.side == Party.RBC,
        variant={text(key): text(value) for key, value in result.variant.items()},
        verdict=_verdict(result.verdict),
        reason=text(result.reason, 100_000),
        remarks=map(text, result.remarks),
        trace=result.trace,
    )


def lease_of(lease: Lease, held: bool, *, own: bool = True) -> pb.Lease:
    message = pb.Lease(id=lease.id if own else "", holder=lease.holder, held=held)
    message.term.FromTimedelta(timedelta(seconds=lease.term_s))
    return message


def role_of(role: int) -> Role:
    for each, number in _ROLES.items():
        if number == role:
            return each
    raise limits.invalid(f"role: give one of {', '.join(Role)}")


def token_of(token: NamedToken) -> pb.Token:
    created = Timestamp(seconds=int(token.created_s))
    return pb.Token(name=token.name, role=_ROLES[token.role], create_time=created)


def _sized(field: str, data: bytes) -> bytes:
    if not 0 < len(data) <= limits.MAX_INJECTED_BYTES:
        raise limits.invalid(f"{field}: it should have from 1 to {limits.MAX_INJECTED_BYTES} bytes")
    return data


def event_of(request: pb.InjectMessageRequest) -> Event:
    match request.WhichOneof("message"):
        case "stm":
            connection = request.stm.connection or Connection.CONTROL
            if connection not in tuple(Connection):
                raise limits.invalid(
                    f"stm.connection: there is none so called{suggest(connection, Connection)}"
                )
            if not 0 <= request.stm.nid_stm <= 255:
                raise limits.invalid("stm.nid_stm: it should be from 0 to 255")
            data = _sized("stm.data", request.stm.data)
            return LinkOrder(LinkVerb.SEND, request.stm.nid_stm, Connection(connection), data)
        case "radio":
            return RbcSend(_sized("radio", request.radio))
        case "balise":
            if len(request.balise) not in _SHAPED_BYTES:
                raise limits.invalid("balise: a shaped telegram has {} or {} bytes".format(*_SHAPED_BYTES))
            return BaliseTelegram(request.balise)
    raise limits.invalid("give one of stm, radio and balise")


def page_size(asked: int) -> int:
    if asked < 0:
        raise limits.invalid("page_size: it should not be negative")
    return min(asked or limits.DEFAULT_PAGE, limits.MAX_PAGE)


def page(items: Sequence[T], key: Callable[[T], str], size: int, token: str) -> tuple[Sequence[T], str]:
    """One page of the items, and the next token.

    A token is the key of the last item given, so that new items shift nothing.
    """
    keys = [key(item).encode().hex() for item in items]
    if token and token not in keys:
        raise limits.invalid("page_token: it is not one that this list gave")
    first = keys.index(token) + 1 if token else 0
    end = first + page_size(size)
    return items[first:end], keys[end - 1] if end < len(items) else ""
