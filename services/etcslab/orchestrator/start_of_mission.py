"""Walks a device from power-off to a mission, and tells its supplier where that stops."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from ertms.stm.connections import Party
from etcslab.cases.library import case_from
from etcslab.cases.plan import Plan
from etcslab.cases.planner import plan_for
from etcslab.cases.verdicts import Verdict
from etcslab.orchestrator.executor import Executor, Settings
from etcslab.results.record import ExecutionResult, StepResult, Time, Transport
from labcore.events.equipment import Finding
from labcore.files.nodes import read_yaml
from labcore.labfile.lab import Lab

SUBJECTS = {Party.ONBOARD: "start of mission", Party.STM: "start-up"}
_LOG_LINES = 5
_LEFT_OVER = "Each `start` must make the device as new, files included. If it cannot, leave out `reusable`."

_ADVICE = {
    "power": (
        "Once the power is on and cab A is active, send a Display with `mode` SB.",
        "On a bus, send the reference time too.",
    ),
    "connection": (
        "Answer the STM's STM-1 on the connection `control` with STM-1 and STM-5.",
        "Answer each request for a state, STM-13, with its order, STM-14.",
    ),
    "level": (
        "Carry out the DriverActions enter_driver_id and select_level.",
        "Send a Display whenever its `window` changes, and then one with `level` L1.",
    ),
    "train_data": (
        "Carry out the DriverActions enter_running_number, open_train_data and validate_train_data.",
        "Send a Display whenever its `window` changes.",
    ),
    "mission": (
        "After the DriverAction start, send a Display with `acknowledgement` SR.",
        "After the DriverAction acknowledge, send one with `mode` SR.",
    ),
    "brakes": ("Send the brake commands at power-on and at each change. Until then they are unknown.",),
    "motion": ("Give the train's motion to the odometer, and send a Display with `speed_kmh`.",),
    "authority": ("Give each BaliseTelegram to the on-board, deshaped. Then send a Display with `mode` FS.",),
    "version": (
        "Once the power is on, open the connection `control`, and send STM-1 and STM-15 in one message.",
        "On a `link`, that is a LinkOpen and then a LinkData.",
        "Its NID_STM must be X of the lab file's `stms`.",
    ),
    "configuration": (
        "After the on-board's STM-1, send STM-181. After its STM-5, ask for CO with STM-13.",
        "Once STM-14 orders CO, report it with STM-15.",
    ),
    "data": (
        "After STM-184 and the train data, ask for CS with STM-13. Report each state that is ordered.",
        "An STM that asks for DE first needs the option `needs_data: true` in the lab file.",
    ),
    "orders": ("Once STM-14 orders a state, report it with STM-15 on every connection that is open.",),
}
"""What the device must do in each step of start_of_mission.yaml."""


def _plan(lab: Lab, side: Party) -> Plan:
    node, interfaces = read_yaml(Path(__file__).with_suffix(".yaml")), lab.device(side).interfaces
    options = lab.onboard_options() if side is Party.ONBOARD else lab.stm_options()
    node.put("baseline", options.baseline, node.place)
    attached = {"link": "bus" in interfaces or "link" in interfaces, "balise": "balise" in interfaces}
    return plan_for(case_from(node), side, attached, lab)


def _stage_that_stopped(result: ExecutionResult) -> str | None:
    """The stage at which the walk stopped.

    A check may be decided after the next step has begun, and a monitor's finding belongs to the last step
    begun.
    """
    begun = [step.label for step in result.steps if step.time_us is not None]
    stages = (label.partition(".")[0] for label in (result.failed_step, *reversed(begun)))
    return next((stage for stage in stages if stage in _ADVICE), None)


def _problem(result: ExecutionResult, stage: StepResult) -> str:
    lines = [f"it stops at: {stage.title}", result.reason]
    # An error names its own cause, with the last lines of a build that crashed.
    if result.verdict is not Verdict.ERROR:
        lines += [*_ADVICE[stage.label], *(f"log: {each}" for each in result.log.splitlines()[-_LOG_LINES:])]
    return "\n".join(lines)


def walk(lab: Lab, side: Party) -> Iterator[Finding]:
    """Takes the device through a start of mission, and yields the findings.

    It is powered up, and off again.
    """
    settings = (
        Settings(Time.REAL) if lab.device(side).needs_real_time else Settings(transport=Transport.INPROCESS)
    )
    with closing(Executor(lab, settings)) as executor:
        result = executor.execute(_plan(lab, side))
        subject, passed = SUBJECTS[side], result.verdict is Verdict.PASS
        # What a build keeps from one execution shows only in the next.
        again = executor.execute(_plan(lab, side)) if passed and result.build else result
    stopped = None if passed else _stage_that_stopped(result)
    if result.build:
        yield Finding("build", result.build)
    for stage in (step for step in result.steps if step.label in _ADVICE and (passed or stopped)):
        if stage.label == stopped:
            yield Finding(subject, _problem(result, stage), problem=True)
            return
        yield Finding(subject, stage.title)
    if not passed:
        yield Finding(subject, result.reason, problem=True)
    elif again.verdict is not Verdict.PASS:
        yield Finding(subject, f"it works once, but not again\n{again.reason}\n{_LEFT_OVER}", problem=True)
