"""Turns a request into its executions. Every mistake in a file is found here, before anything runs."""

from __future__ import annotations

import secrets
from dataclasses import dataclass, field, replace
from importlib.metadata import version
from itertools import compress
from pathlib import Path
from typing import Any

from ertms.stm.connections import Party
from etcslab.cases.declarations import check_delays, declared_delays, replacements, undeclared_delays
from etcslab.cases.library import SUITES, digest_of, is_bundled, library_for, select
from etcslab.cases.model import CaseFile
from etcslab.cases.planner import executions_of, plans_of
from etcslab.cases.review import review
from etcslab.cases.variants import having
from etcslab.cases.verdicts import execution_name
from etcslab.hosting import registry
from etcslab.orchestrator.campaign.particulars import equipment_of, settings_of
from etcslab.orchestrator.executor import acts_on
from etcslab.results.record import (
    BUILD,
    EMULATOR,
    REAL,
    Request,
    Run,
    Time,
    Transport,
    report_number,
    time_now,
)
from etcslab.results.revision import revision_of
from labcore.emulation.liberties import RANDOM
from labcore.files.mistakes import Mistake, Place, suggest
from labcore.labfile.lab import Lab, read_lab


@dataclass(frozen=True)
class Task:
    """Names an execution, so that another process can plan it again."""

    position: int
    case: str
    file: str
    side: Party
    variant: dict[str, Any]
    requirements: tuple[str, ...] = ()
    earlier: tuple[str, ...] = ()
    """The attempts before this one."""
    mutants: tuple[str, ...] = ()
    """The faults to try after the healthy execution."""
    spare: tuple[str, ...] = ()
    """Those of them that are left out once this side of the case has caught a fault."""
    may_declare: bool = True
    """Whether the liberties that it draws may include those that declare an option."""

    @property
    def name(self) -> str:
        return execution_name(self.case, self.side, self.variant)


@dataclass
class Campaign:
    run: Run
    lab: Lab
    tasks: list[Task] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def case_digest(case: CaseFile, lab: Lab) -> str:
    return digest_of(library_for(lab, case).files)


def lab_of(request: Request) -> Lab:
    return read_lab(Path(request.lab) if request.lab else None)


def with_absolute_paths(request: Request) -> Request:
    """The same request from any folder."""
    cases = [each if is_bundled(each) else str(Path(each).resolve()) for each in request.cases]
    return replace(request, cases=cases, lab=request.lab and str(Path(request.lab).resolve()))


def _check_fault(request: Request, lab: Lab) -> None:
    service = registry.service_of(request.fault)
    own = registry.service(service).faults() if service in registry.SERVICES else ()
    if request.fault not in (fault.name for fault in own):
        hint = suggest(request.fault, registry.faults())
        hint = hint if hint.endswith("?") else "; `etcslab faults` lists them"
        raise Mistake(Place("--fault"), f"there is no fault {request.fault}{hint}")
    for side in Party:
        if acts_on(request.fault, side) and lab.device(side).equipment == "real":
            cause = f"only a reference device can be given a fault, and the {side} is real"
            raise Mistake(Place("--fault"), f"{cause}; `etcslab device` takes --fault too")


def _check_liberties(request: Request, lab: Lab, sides: list[Party]) -> None:
    registry.check_liberties(request.liberties)
    for side in sides:
        concerned = RANDOM in request.liberties or registry.liberties_of(side, request.liberties)
        if concerned and lab.device(side).equipment == "real":
            cause = f"only a reference device can be given a liberty, and the {side} is real"
            raise Mistake(Place("--liberty"), f"{cause}; `etcslab device` takes --liberty too")


def _check_builds(request: Request, lab: Lab, sides: list[Party]) -> None:
    for side in sides:
        if request.time is Time.REAL and lab.device(side).tested_build:
            for other in (each for each in sides if lab.device(each).needs_real_time):
                cause = f"the {side} is a build in virtual time, and the {other} needs real time"
                raise Mistake(Place("--side"), f"{cause}; run one side at a time")
            raise Mistake(Place("--time"), f"the {side} is a build, which runs in virtual time only")


def _warnings_of(case: CaseFile, lab: Lab, sides: list[Party], request: Request) -> list[str]:
    """Raises Mistake. The project's own tests review every bundled case, but not with the user's lab file."""
    if SUITES not in Path(case.where().file).parents:
        return review(case, lab, sides)[1]
    for _ in plans_of(case, lab, sides) if request.lab else ():
        pass
    return []


def _device_name(lab: Lab, side: Party) -> str:
    device = lab.device(side)
    kind = REAL if device.equipment == "real" else EMULATOR
    if build := device.tested_build:
        own = [Path(word).name for word in build.command[:2]] == ["etcslab", "device"]
        kind = f"{EMULATOR} as a " * own + f"{BUILD}, {build.words}"
    return f"{device.name} ({kind})" if device.name else kind


def prepare(request: Request, *, checked: bool = False) -> Campaign:
    """Raises Mistake. The executions of a request that is `checked` have been planned once already."""
    lab, sides = lab_of(request), [request.side] if request.side else list(Party)
    if any(lab.device(side).needs_real_time for side in sides):
        request = replace(request, time=Time.REAL)
    _check_builds(request, lab, sides)
    if request.time is Time.REAL and request.transport is Transport.INPROCESS:
        raise Mistake(Place("--transport"), "real time and real equipment need the zmq transport")
    registry.check_bench(lab)
    if request.fault:
        _check_fault(request, lab)
    _check_liberties(request, lab, sides)
    cases = select(request.cases)
    check_delays(lab, cases)
    tasks: list[Task] = []
    warnings = []
    for case in cases:
        warnings += [] if checked else _warnings_of(case, lab, sides, request)
        for side, variant in executions_of(case, sides):
            clauses = tuple(case.requirements.get(side, ()))
            tasks.append(Task(len(tasks), case.id, case.where().file, side, variant, clauses))
    if not tasks:
        raise Mistake(Place("--side"), f"no selected case has the side {request.side}")
    if request.variants:
        kept = compress(tasks, having(request.variants, [task.variant for task in tasks]))
        tasks = [replace(task, position=position) for position, task in enumerate(kept)]
        left = {task.case for task in tasks}
        cases = [case for case in cases if case.id in left]
    own = tasks[request.shard - 1 :: request.shards]
    for name in filter(None, (request.fault, *request.liberties)):
        if name != RANDOM and not any(acts_on(name, task.side) for task in own):
            warnings.append(f"{name} is in no device that these cases test; it has no effect")
    started, tested = time_now(), [side for side in Party if any(task.side is side for task in tasks)]
    run = Run(
        software=f"etcslab {version('etcslab')}",
        started=started,
        request=with_absolute_paths(request),
        bench=lab.name,
        devices={side.value: _device_name(lab, side) for side in tested},
        lab_digest=digest_of([Path(request.lab)]) if request.lab else "",
        case_digests={case.id: case_digest(case, lab) for case in cases},
        planned=len(own),
        total=len(tasks),
        declared_delays=declared_delays(lab, cases),
        replacements=replacements(lab, cases),
        number=report_number(started, secrets.token_hex()),
        revisions=[revision_of()],
        laboratory=lab.laboratory,
        customer=lab.customer,
        tester=lab.tester,
        equipment={side.value: equipment_of(lab, side) for side in tested},
        settings=settings_of(lab),
        undeclared_delays=undeclared_delays(lab, cases, tested),
    )
    return Campaign(run, lab, own, warnings)
