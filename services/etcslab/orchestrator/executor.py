"""Sets up the bench for a plan, runs it, and always comes back with a verdict."""

from __future__ import annotations

import hashlib
import logging
import re
import time
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from ertms.stm.connections import Party
from etcslab.cases.plan import Plan
from etcslab.cases.verdicts import Verdict
from etcslab.hosting import registry
from etcslab.hosting.registry import DEVICE, SCRIPTED, SURROUNDINGS
from etcslab.orchestrator.bench.base import Bench, BenchHook, LabError, UnfitError
from etcslab.orchestrator.bench.console import NO_TERMINAL, Console, has_terminal
from etcslab.orchestrator.bench.inprocess import InProcess
from etcslab.orchestrator.bench.participant import WithParticipant
from etcslab.orchestrator.bench.virtual import LockStep, VirtualBench
from etcslab.orchestrator.builds.devices import SOURCE, device_of
from etcslab.orchestrator.builds.host import BuildHost
from etcslab.orchestrator.equipment.needs import Capabilities
from etcslab.orchestrator.equipment.runner import RealTimeRunner
from etcslab.orchestrator.equipment.setups import (
    around_real_device,
    remarks_on,
    remarks_on_options,
    share_addresses,
)
from etcslab.orchestrator.execution.follower import Follower
from etcslab.orchestrator.execution.judge import Stop
from etcslab.orchestrator.execution.runner import Runner
from etcslab.orchestrator.execution.watch import Watch
from etcslab.results.record import CheckResult, ExecutionResult, Request, StepResult, Time, Transport
from etcslab.results.trace import TraceWriter
from labcore.emulation.emulator import SECOND_US, Role, Setup
from labcore.hosting import emulator_marks
from labcore.labfile.lab import Lab

if TYPE_CHECKING:
    from etcslab.orchestrator.bench.router import Router
    from etcslab.orchestrator.equipment.pictures import Draw

_log = logging.getLogger(__name__)

_LATE_PATIENCE_US = {Time.VIRTUAL: 60 * SECOND_US, Time.REAL: 2 * SECOND_US}


@dataclass(frozen=True)
class Settings:
    time: Time = Time.VIRTUAL
    transport: Transport = Transport.ZMQ
    seed: int = 0
    out: Path | None = None
    """The folder for traces. Without one, only their digests are kept."""

    @classmethod
    def of(cls, request: Request, out: Path | None) -> Self:
        return cls(request.time, request.transport, request.seed, out)


def acts_on(fault: str, side: Party) -> bool:
    """Whether the fault is in this side's device. It is never put into the lab around the device."""
    return registry.service_of(fault) in DEVICE[side]


def setups_for(plan: Plan, seed: int, fault: str) -> dict[str, Setup]:
    def setup(role: Role, fault: str = "", liberties: tuple[str, ...] = ()) -> Setup:
        return Setup(
            role, fault, seed, onboard=plan.onboard, stm=plan.stm, train=plan.train, liberties=liberties
        )

    faulty, taken = registry.service_of(fault), tuple(each.name for each in plan.liberties)
    setups = {
        **{name: setup(Role.REFERENCE, fault if name == faulty else "", taken) for name in DEVICE[plan.side]},
        **{name: setup(Role.REFERENCE) for name in SURROUNDINGS[plan.side]},
        SCRIPTED[plan.side]: setup(Role.SCRIPTED),
    }
    if not plan.tests_layer:
        return setups
    if plan.side is Party.ONBOARD:
        setups["rbc"] = setup(Role.SCRIPTED)
    return {name: replace(each, rbc=plan.rbc, safety_user=plan.safety_user) for name, each in setups.items()}


def _blank_result(plan: Plan) -> ExecutionResult:
    case = plan.case
    requirements = case.requirements.get(plan.side, [])
    result = ExecutionResult(case.id, plan.side.value, plan.variant, Verdict.ERROR)
    result.title, result.source, result.deviations = case.title, case.source, case.deviations
    result.identity, result.baseline, result.requirements = (
        case.functional_identity,
        case.baseline,
        requirements,
    )
    result.liberties = [each.name for each in plan.liberties]
    result.unobserved = plan.unobserved
    result.remarks = [] if plan.ruled_out else list(plan.remarks)
    for step in plan.steps if not plan.ruled_out else ():
        clause = "" if step.preparatory else ", ".join(requirements)
        checks = [
            CheckResult(check.kind.value, check.pattern.words, check.window_words, check.clause or clause)
            for check in step.checks
        ]
        result.steps.append(StepResult(step.phase, step.label, step.title, checks=checks))
    return result


def _trace_name(plan: Plan, attempt: int) -> str:
    """The trace's file name.

    Its digest keeps apart names that differ only in what a file name cannot hold.
    """
    readable = re.sub(r"[^A-Za-z0-9.=-]+", "_", plan.name)[:120]
    again = f"-{attempt}" if attempt > 1 else ""
    return f"traces/{readable}-{hashlib.sha256(plan.name.encode()).hexdigest()[:6]}{again}.jsonl"


class Executor:
    """Keeps its services between executions. Close it to end them, unless it was lent their router."""

    def __init__(
        self,
        lab: Lab,
        settings: Settings,
        router: Router | None = None,
        hook: BenchHook | None = None,
        follower: Follower | None = None,
    ) -> None:
        self._lab = lab
        self._settings = settings
        self._router = router
        self._hook = hook
        self._follower = follower
        self._page: Any = None
        self.in_process = InProcess()
        self._builds = {
            side: BuildHost(build, router.interrupt if router else lambda: None)
            for side in Party
            if (build := lab.device(side).tested_build)
        }

    def close_builds(self) -> None:
        for host in self._builds.values():
            host.close()

    def close(self) -> None:
        self.close_builds()
        if self._page:
            self._page.close()
            self._page = None
        if self._router:
            self._router.close()
            self._router = None

    def _zmq(self) -> Router:
        # ZeroMQ and gRPC are slow to load, and a run in process needs neither.
        from etcslab.orchestrator.bench.network import Network
        from etcslab.orchestrator.bench.router import Router

        self._router = self._router or Router(Network.of(self._lab))
        return self._router

    def _operator_page(self, plan: Plan) -> tuple[str, Draw] | None:
        """One page serves the whole run, so that its address stays the same."""
        if not self._page and self._lab.device(plan.side).by_hand("dmi"):
            try:
                self._page = registry.expected_page()
            except OSError as error:
                _log.warning("The operator's page cannot be served, so there are only words: %s", error)
        return (self._page.url, self._page.draw) if self._page else None

    def _is_real(self, side: Party) -> bool:
        return self._lab.device(side).equipment == "real"

    def _fitted(self, plan: Plan) -> Plan:
        """The plan as this bench can carry it out, or ruled out for what the bench lacks."""
        if plan.ruled_out or plan.safety_user or plan.side is Party.RBC or not self._is_real(plan.side):
            return plan
        capabilities = Capabilities(self._lab, plan.side)
        if exclusion := capabilities.exclusion(plan):
            return replace(plan, ruled_out=(Verdict.NOT_APPLICABLE, exclusion))
        obstacle = capabilities.obstacle(plan)
        if not obstacle and capabilities.needs_operator(plan) and not has_terminal():
            obstacle = NO_TERMINAL
        return (
            replace(plan, ruled_out=(Verdict.INCONCLUSIVE, obstacle))
            if obstacle
            else capabilities.divided(plan)
        )

    def execute(self, plan: Plan, fault: str = "", attempt: int = 1) -> ExecutionResult:
        """Raises OSError where the trace cannot be written."""
        plan = self._fitted(plan)
        result, began, settings = _blank_result(plan), time.monotonic(), self._settings
        fault = result.fault = fault if acts_on(fault, plan.side) else ""
        header = {
            "case": result.case,
            "side": result.side,
            "variant": result.variant,
            "baseline": result.baseline,
            **({"liberties": result.liberties} if result.liberties else {}),
        }
        with ExitStack() as stack:
            file = None
            if settings.out and not plan.ruled_out:
                result.trace = _trace_name(plan, attempt)
                (settings.out / "traces").mkdir(parents=True, exist_ok=True)
                file = stack.enter_context((settings.out / result.trace).open("wb", buffering=1 << 17))
            trace = TraceWriter(file, header | {"time": settings.time, "seed": settings.seed, "fault": fault})
            if self._follower:
                self._follower.begin(plan, result)
                trace.listener = self._follower.see
            try:
                result.verdict, result.reason = plan.ruled_out or self._judged(plan, fault, trace, result)
            except LabError as error:
                result.verdict, result.reason = Verdict.ERROR, str(error)
            except UnfitError as error:
                result.verdict, result.reason = Verdict.INCONCLUSIVE, str(error)
            except OSError:
                raise
            except Exception as error:
                _log.exception("%s could not be run", plan.name)
                result.verdict, result.reason = Verdict.ERROR, f"the orchestrator failed: {error!r}"
        result.trace_digest, result.wall_seconds = trace.digest, round(time.monotonic() - began, 3)
        if self._follower:
            self._follower.end()
        return result

    def _judged(
        self, plan: Plan, fault: str, trace: TraceWriter, result: ExecutionResult
    ) -> tuple[Verdict, str]:
        settings = self._settings
        setups = setups_for(plan, settings.seed, fault)
        if keys := self._lab.radio_keys_path:
            setups = {name: replace(each, radio_keys=keys) for name, each in setups.items()}
        result.remarks += share_addresses(plan, self._lab, setups)
        if plan.side in self._builds:
            return self._judged_on_build(plan, setups, trace, result)
        if settings.time is Time.REAL and settings.transport is Transport.ZMQ:
            return self._judged_in_real_time(plan, setups, trace, result)
        if self._is_real(plan.side):
            raise LabError("real equipment needs real time and the zmq transport")
        bench = VirtualBench(self._transport(), setups)
        return self._outcome(Runner(plan, bench, trace, result.steps), bench, trace, result)

    def _transport(self) -> LockStep:
        return self.in_process if self._settings.transport is Transport.INPROCESS else self._zmq()

    def _judged_on_build(
        self, plan: Plan, setups: dict[str, Setup], trace: TraceWriter, result: ExecutionResult
    ) -> tuple[Verdict, str]:
        lab, host = self._lab, self._builds[plan.side]
        if self._settings.time is Time.REAL:
            raise LabError("a build runs in virtual time")
        result.remarks += [*remarks_on(lab, plan.side), *remarks_on_options(plan, lab)]
        try:
            device = device_of(host, plan, self._settings.seed)
            transport = WithParticipant(self._transport(), SOURCE, device)
            bench = VirtualBench(transport, around_real_device(plan, lab, setups))
            return self._outcome(Runner(plan, bench, trace, result.steps), bench, trace, result)
        finally:
            result.build, result.log = host.release()
            if result.build.startswith(emulator_marks.NAME):
                result.emulator = result.build.partition(", ")[0]

    def _judged_in_real_time(
        self, plan: Plan, setups: dict[str, Setup], trace: TraceWriter, result: ExecutionResult
    ) -> tuple[Verdict, str]:
        from etcslab.orchestrator.bench.real import RealBench
        from etcslab.orchestrator.equipment.watching import WatchingRunner

        lab, router, real = self._lab, self._zmq(), self._is_real(plan.side)
        if lab.safety_layers:
            setups = {name: replace(each, timing=lab.safety_layers.timing) for name, each in setups.items()}
        if real:
            setups = around_real_device(plan, lab, setups)
            result.remarks += remarks_on(lab, plan.side)
        try:
            bench = RealBench(router, setups, lab.uncertainty)
            runner: Runner
            capabilities = Capabilities(lab, plan.side) if real else None
            if capabilities and capabilities.needs_operator(plan):
                console = Console(plan.name, lab.operator.patience / 1e6)
                runner = WatchingRunner(plan, bench, trace, result, lab, console, self._operator_page(plan))
            else:
                on_bus = "profibus_adapter" in setups
                runner = RealTimeRunner(
                    plan, bench, trace, result.steps, on_bus=on_bus, capabilities=capabilities
                )
            return self._outcome(runner, bench, trace, result)
        finally:
            for name in registry.ADAPTERS:
                if name in setups:
                    router.release(name)

    def _outcome(
        self, runner: Runner, bench: Bench, trace: TraceWriter, result: ExecutionResult
    ) -> tuple[Verdict, str]:
        outcome, bench.hook, runner.follower = (Verdict.PASS, ""), self._hook, self._follower
        try:
            try:
                runner.run()
                if runner.no_pass:
                    outcome = Verdict.INCONCLUSIVE, runner.no_pass
            except Stop as stop:
                if isinstance(stop.cause, Watch) and stop.cause.timed_out:
                    runner.await_late_output(stop.cause, _LATE_PATIENCE_US[self._settings.time])
                result.failed_step, outcome = stop.label, (stop.verdict, stop.reason)
            bench.finish()
        finally:
            trace.add_all(bench.take_records())
            result.simulated_seconds = bench.now_us / SECOND_US
            result.uncertainty_us, result.emulator = bench.uncertainty.largest_us, bench.emulator
            result.remarks += [*runner.remarks, *bench.remarks]
        result.limits, result.responses = runner.limits, runner.responses
        return outcome
