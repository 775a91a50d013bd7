"""Fits a test of the radio's safety layer to the points of observation that the bench has."""

from __future__ import annotations

import dataclasses
from dataclasses import replace
from typing import Any

from ertms.stm.connections import Party
from etcslab.cases.expressions import Expression
from etcslab.cases.plan import Check, CheckKind, GiveToLayer, Input, Plan
from etcslab.cases.requirements import same_clause
from etcslab.cases.safety_layer import LayerPattern
from etcslab.cases.verdicts import Phase, Verdict
from labcore.events.safety_layer import Request, SaIndication, SaRequest
from labcore.labfile.lab import Lab

_UNPROVEN = (
    "Above the safety layer it checks only for silence. "
    "That counts only beside a passed case that expects a primitive there."
)


def _has_user(lab: Lab, side: Party) -> bool:
    return lab.device(side).equipment != "real" or "safety_user" in lab.device(side).interfaces


def layer_options(plan: Plan, lab: Lab) -> dict[str, Any]:
    """What steps may ask about the bench, like options of the device."""
    if plan.side is Party.STM:
        return {}
    of_rbc = dataclasses.asdict(plan.rbc)
    return {
        **{name: of_rbc[name] for name in ("nid_c", "nid_rbc")},
        "safety_user": _has_user(lab, plan.side),
        "test_adaptor": bool(
            plan.side is Party.ONBOARD and lab.onboard.needs_real_time and lab.onboard.adaptor
        ),
    }


def _request(given: Input) -> Request | None:
    return (
        given.event.primitive
        if isinstance(given, GiveToLayer) and isinstance(given.event, SaRequest)
        else None
    )


def _is_of_user(check: Check) -> bool:
    return isinstance(check.pattern, LayerPattern) and check.pattern.source is SaIndication


def _only_silence(checks: list[Check]) -> bool:
    """Whether a port that passes no primitive at all would meet each check above the layer."""
    own = list(filter(_is_of_user, checks))
    return bool(own) and all(each.kind is not CheckKind.EXPECT or each.optional for each in own)


def fit_layer_test(plan: Plan, lab: Lab, no_time: Expression) -> None:
    inputs = [each for step in plan.steps for each in step.inputs]
    checks = [each for step in plan.steps for each in step.checks]
    plan.tests_layer = (
        plan.side is Party.RBC
        or any(isinstance(each, GiveToLayer) for each in inputs)
        or any(isinstance(each.pattern, LayerPattern) for each in checks)
    )
    if not plan.tests_layer:
        return
    device, reason = lab.device(plan.side), ""
    radio = device.attached.get("radio")
    if device.equipment == "real" and not (radio and radio.driver == "euroradio"):
        lacking = (
            "a build has none"
            if device.build
            else f"the lab file has no `radio: euroradio` under `{plan.side}`"
        )
        reason = f"it needs a radio that is attached below the safety layer, and {lacking}"
    elif _has_user(lab, plan.side):
        asked = any(map(_request, inputs)) or any(map(_is_of_user, checks))
        # An on-board may be made to call through its other interfaces.
        plan.safety_user = asked or plan.side is Party.RBC
        plan.remarks += [_UNPROVEN] * (device.equipment == "real" and _only_silence(checks))
    else:
        reason = _do_without_user(plan, no_time)
    if reason:
        plan.ruled_out = Verdict.NOT_APPLICABLE, reason


def _do_without_user(plan: Plan, no_time: Expression) -> str:
    """Leaves what the device's peer can see. Says why that is no test, if it is none."""
    lacking = f"the lab file has no `safety_user` under `{plan.side}`"
    for request in (_request(each) for step in plan.steps for each in step.inputs):
        # An RBC's own application accepts the call.
        if request not in (None, Request.RESPOND):
            return f"it needs to give {request} above the safety layer, and {lacking}"
    # A window that passed in silence would let the device's own application go on meanwhile.
    skipped: dict[str, Any] = {"skipped": lacking, "within": no_time, "until": None, "not_before": None}
    plan.steps = [
        replace(
            step,
            inputs=[each for each in step.inputs if not _request(each)],
            checks=[replace(each, **skipped) if _is_of_user(each) else each for each in step.checks],
        )
        for step in plan.steps
    ]
    steps = (step for step in plan.steps if step.phase is Phase.STEPS and not step.preparatory)
    seen = [check for step in steps for check in step.checks if not check.skipped]
    if not seen:
        return f"all that it checks is above the safety layer, and {lacking}"
    required = plan.case.requirements.get(plan.side, [])
    plan.unobserved = [
        each
        for each in required
        if not any(not check.clause or same_clause(each, check.clause) for check in seen)
    ]
    plan.remarks.append(
        "The primitives above the safety layer were not seen, so the verdict rests on the SaPDUs."
    )
    if required and plan.unobserved == required:
        plan.no_pass = f"every check of the SaPDUs held, but only the primitives can decide, and {lacking}"
    return ""
