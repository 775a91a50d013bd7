"""The one record of a run, behind the terminal, results.json, junit.xml and the report."""

from __future__ import annotations

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from enum import StrEnum
from typing import Any

from ertms.stm.connections import Party
from etcslab.cases.changes import DeclaredDelay, Replacement
from etcslab.cases.verdicts import Phase, Verdict, execution_name

FORMAT = 1
REAL, EMULATOR, BUILD = "real equipment", "reference emulator", "software build in virtual time"
"""The kinds of device, in the words of `Run.devices`."""


class Time(StrEnum):
    VIRTUAL = "virtual"
    REAL = "real"


class Transport(StrEnum):
    ZMQ = "zmq"
    INPROCESS = "inprocess"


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


@dataclass
class CheckResult:
    kind: str
    """`expect`, `forbid` or `hold`."""
    expected: str
    window: str = ""
    """The window as the case words it."""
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
    decided_us: int | None = None


@dataclass
class StepResult:
    phase: Phase
    label: str
    title: str = ""
    time_us: int | None = None
    """None where the step was not reached, or was skipped."""
    inputs: list[str] = field(default_factory=list)
    checks: list[CheckResult] = field(default_factory=list)
    began_us: int | None = None
    """When its turn came. None too for a step that only sets a mark or opens a group."""
    records_before: int | None = None
    """The `n` of the last trace line before that."""


@dataclass
class DrawnLimits:
    """The supervision limits that the lab calculated for a stretch. Distances are the way run."""

    distances_m: list[float]
    speeds_kmh: dict[str, list[float]]
    """For each limit, its speed at each of the distances."""
    train_kmh: float
    places_m: dict[str, float]
    """The places that checks named, such as `before(EBI)`."""


@dataclass
class Responses:
    """The responses that were timed against one limit of SUBSET-059."""

    limit_us: int
    delays_us: list[int] = field(default_factory=list)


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
    """The liberties that the reference device took."""
    unobserved: list[str] = field(default_factory=list)
    """The requirements of which the verdict says nothing, since the bench could not observe their checks."""
    build: str = ""
    """What a software build called itself, and its program or address."""
    log: str = ""
    """The end of what it wrote to standard error."""
    limits: list[DrawnLimits] = field(default_factory=list)
    responses: dict[str, Responses] = field(default_factory=dict)
    """By the clause of SUBSET-059."""
    operator_checks: int = 0
    """How many of its checks the operator's word decided."""
    emulator: str = ""
    """What the attached device called itself, where it was `etcslab device`."""

    @property
    def name(self) -> str:
        return execution_name(self.case, self.side, self.variant)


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
    variants: list[str] = field(default_factory=list)
    """Each as KEY=VALUE."""


@dataclass(frozen=True)
class Revision:
    """The state of the lab's own code."""

    clone: bool = False
    commit: str = ""
    """Empty where it is no clone, or where git could not tell."""
    changed: bool = False


@dataclass
class Setting:
    name: str
    value: Any
    declared: bool
    """The lab file gives it. Otherwise the value is the default."""
    set_by_cases: bool = False
    """A case that needs another value sets it, as on a reference device."""


@dataclass
class Equipment:
    """The device under test on one side, as the lab file describes it."""

    manufacturer: str = ""
    type: str = ""
    serial_number: str = ""
    versions: dict[str, str] = field(default_factory=dict)
    outside: bool = False
    """The lab file says `equipment: real`."""
    options: list[Setting] = field(default_factory=list)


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
    number: str = ""
    """The number of the report."""
    ended: str = ""
    """As `started`. Empty while it runs, and after it was killed."""
    revisions: list[Revision] = field(default_factory=list)
    """More than one where the run was resumed or merged with other code."""
    laboratory: str = ""
    customer: str = ""
    tester: str = ""
    equipment: dict[str, Equipment] = field(default_factory=dict)
    settings: list[Setting] = field(default_factory=list)
    undeclared_delays: list[DeclaredDelay] = field(default_factory=list)
    """The other delays of the cases' identities, with the reference's values."""
    emulators: dict[str, list[str]] = field(default_factory=dict)
    """The sides on which `etcslab device` answered, with all that it called itself."""

    def with_emulator(self, side: str, name: str) -> Run:
        """The run, once that emulator has answered in place of the side's device."""
        words = self.devices.get(side, REAL)
        if words == REAL or words.endswith(f"({REAL})"):
            words = f"{EMULATOR}, served by etcslab device".join(words.rsplit(REAL, 1))
        elif f"{EMULATOR} as a {BUILD}" not in words:
            words = words.replace(BUILD, f"{EMULATOR} as a {BUILD}", 1)
        names = sorted({*self.emulators.get(side, ()), name})
        return replace(self, devices=self.devices | {side: words}, emulators=self.emulators | {side: names})


def time_now() -> str:
    return datetime.now(UTC).isoformat(timespec="seconds")


def report_number(started: str, source: str) -> str:
    """The day, and 48 bits of the source's digest."""
    digits = hashlib.sha256(source.encode()).hexdigest().upper()
    return "-".join(filter(None, (started[:10].replace("-", ""), digits[:4], digits[4:8], digits[8:12])))


def differences(stored: Run, other: Run) -> list[str]:
    """What keeps the executions of two runs from counting as those of one. Shards may differ."""
    a, b = stored.request, other.request
    pairs = {
        "the software": (stored.software, other.software),
        "--time": (a.time, b.time),
        "--side": (a.side, b.side),
        "--fault": (a.fault, b.fault),
        "--liberty": (", ".join(a.liberties), ", ".join(b.liberties)),
        "--variant": tuple(", ".join(sorted({*map(str.lower, each.variants)})) for each in (a, b)),
        "--seed": (a.seed, b.seed),
        "the number of shards": (a.shards, b.shards),
    }
    found = [f"{name} ({x or 'none'}, then {y or 'none'})" for name, (x, y) in pairs.items() if x != y]
    if stored.lab_digest != other.lab_digest:
        found.append("the lab file")
    if list(stored.case_digests) != list(other.case_digests):
        found.append("the selection of cases")
    elif changed := [
        case for case, digest in stored.case_digests.items() if other.case_digests[case] != digest
    ]:
        more = f" and {len(changed) - 1} more" if len(changed) > 1 else ""
        found.append(f"the text or procedures of {changed[0]}{more}")
    return found
