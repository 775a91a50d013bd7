"""The one record of a run, behind the terminal, results.json, junit.xml and the report."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from ertms.stm.connections import Party
from labcore.files.quantities import seconds

FORMAT = 1


class Time(StrEnum):
    VIRTUAL = "virtual"
    REAL = "real"


class Transport(StrEnum):
    ZMQ = "zmq"
    INPROCESS = "inprocess"


class Verdict(StrEnum):
    """From best to worst."""

    NOT_APPLICABLE = "not_applicable"
    PASS = "pass"
    INCONCLUSIVE = "inconclusive"
    FAIL = "fail"
    ERROR = "error"


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    return max(verdicts, key=list(Verdict).index, default=Verdict.NOT_APPLICABLE)


NOTHING_JUDGED = "No execution ended in a pass or a fail, so this run says nothing about the device."


def is_judged(counts: Mapping[Verdict, int]) -> bool:
    return bool(counts.get(Verdict.PASS) or counts.get(Verdict.FAIL))


EXIT_STATUS = {
    Verdict.NOT_APPLICABLE: 0,
    Verdict.PASS: 0,
    Verdict.INCONCLUSIVE: 1,
    Verdict.FAIL: 1,
    Verdict.ERROR: 3,
}


class Phase(StrEnum):
    SETUP = "setup"
    START = "start"
    STEPS = "steps"
    END = "end"


@dataclass
class CheckResult:
    kind: str
    """`expect`, `forbid` or `hold`."""
    expected: str
    window: str = ""
    """As the case words it."""
    clause: str = ""
    verdict: Verdict | None = None
    """None where the execution ended before the check was decided, or where it was skipped."""
    observed: str = ""
    record: int | None = None
    """The `n` of the trace line that decided it."""
    delay_us: int | None = None
    limit_us: int | None = None
    declared: str = ""
    """The supplier's delays that the limit is made of, such as `Ts1`."""
    uncertainty_us: int | None = None
    """How far its own times may be off. None in virtual time."""


@dataclass
class StepResult:
    phase: Phase
    label: str
    title: str = ""
    time_us: int | None = None
    """None where the step was not reached, or was skipped."""
    inputs: list[str] = field(default_factory=list)
    checks: list[CheckResult] = field(default_factory=list)


@dataclass
class ExecutionResult:
    case: str
    side: str
    variant: dict[str, Any]
    verdict: Verdict
    reason: str = ""
    simulated_seconds: float = 0.0
    trace_digest: str = ""
    """The SHA-256 of the trace file."""
    trace: str = ""
    """The trace file, from the folder of results."""
    title: str = ""
    source: str = ""
    identity: str = ""
    baseline: int = 3
    fault: str = ""
    failed_step: str = ""
    requirements: list[str] = field(default_factory=list)
    deviations: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    """What limits the worth of the verdict, such as an observation that was the operator's."""
    earlier: list[str] = field(default_factory=list)
    """The verdict, reason and trace of each attempt before this one."""
    uncertainty_us: int = 0
    wall_seconds: float = 0.0
    steps: list[StepResult] = field(default_factory=list)
    liberties: list[str] = field(default_factory=list)
    """Those that the reference device took."""
    unobserved: list[str] = field(default_factory=list)
    """The requirements of which the verdict says nothing, since the bench could not observe their checks."""

    @property
    def name(self) -> str:
        return execution_name(self.case, self.side, self.variant)


def execution_name(case: str, side: str, variant: dict[str, Any]) -> str:
    return " ".join([case, side, *(f"{key}={value}" for key, value in variant.items())])


@dataclass
class Request:
    """What a run was asked to do."""

    cases: list[str] = field(default_factory=list)
    """Ids, globs of ids, files and folders. None of them means every bundled case."""
    lab: str = ""
    """The lab file. Without one, everything is emulated."""
    time: Time = Time.VIRTUAL
    transport: Transport = Transport.ZMQ
    side: Party | None = None
    fault: str = ""
    seed: int = 0
    shard: int = 1
    shards: int = 1
    liberties: list[str] = field(default_factory=list)


FAR_FACTOR = 5
"""A declared delay is flagged where it is more than this many times the reference's."""


@dataclass
class DeclaredDelay:
    identity: str
    name: str
    side: Party
    title: str
    declared_us: int
    reference_us: int

    @property
    def is_far(self) -> bool:
        return self.declared_us > FAR_FACTOR * self.reference_us

    @property
    def words(self) -> str:
        declared = f"The lab file declares {self.name} of {self.identity} as {seconds(self.declared_us)}"
        return f"{declared}, and the reference's is {seconds(self.reference_us)}."


class Effect(StrEnum):
    SUPPLIER = "supplier"
    """It is used, and was the supplier's to give."""
    IGNORED = "ignored"
    """The case has a definition of its own, which is used."""
    NO_PASS = "no_pass"
    """It is used, and so the case is no longer the one that was written."""


_CONSEQUENCES = {
    Effect.SUPPLIER: "It is the supplier's to give.",
    Effect.IGNORED: "The case has its own, which is used.",
    Effect.NO_PASS: "No execution that uses it can pass.",
}


@dataclass(frozen=True)
class Replacement:
    """A definition in the lab file's procedure files, of a name that the cases have too."""

    kind: str
    """`procedure`, `message`, or a delay as `074-2/8 delay`."""
    name: str
    place: str
    effect: Effect

    @property
    def cause(self) -> str:
        return f"{self.place} defines the {self.kind} {self.name}"

    @property
    def consequence(self) -> str:
        return _CONSEQUENCES[self.effect]

    @property
    def words(self) -> str:
        return f"{self.cause}. {self.consequence}"


@dataclass
class Run:
    """All that results.json holds besides the executions."""

    format: int = FORMAT
    software: str = ""
    started: str = ""
    """UTC, in ISO 8601."""
    request: Request = field(default_factory=Request)
    bench: str = ""
    devices: dict[str, str] = field(default_factory=dict)
    """What was under test on each side."""
    lab_digest: str = ""
    case_digests: dict[str, str] = field(default_factory=dict)
    """The SHA-256 of each case with the procedure files that it may use."""
    planned: int = 0
    """More than there are executions where the run was interrupted."""
    total: int = 0
    """The executions of all shards together."""
    merged_shards: int = 0
    """Into how many shards the campaign was split, where this run was joined from them."""
    declared_delays: list[DeclaredDelay] = field(default_factory=list)
    replacements: list[Replacement] = field(default_factory=list)
