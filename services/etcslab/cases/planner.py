"""Makes the plans of a case's executions, from the case and a lab file."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator, Sequence
from typing import Any

from ertms.stm.connections import Party
from etcslab.cases.changes import DeclaredDelay, Effect
from etcslab.cases.conditions import is_wildcard
from etcslab.cases.context import OPTION, Context
from etcslab.cases.declarations import declared_in
from etcslab.cases.expressions import Kind
from etcslab.cases.layer_bench import fit_layer_test, layer_options
from etcslab.cases.library import PREPARE, Library, library_for, mapping
from etcslab.cases.messages import split
from etcslab.cases.model import CaseFile, Conditions, SideModel
from etcslab.cases.needs import TRAIN_OPTIONS, apply_needs
from etcslab.cases.plan import Check, CheckKind, Plan, Step, Wait
from etcslab.cases.recovery import define_names
from etcslab.cases.scope import Marks, Scope
from etcslab.cases.size_limit import SizeLimit, size_of
from etcslab.cases.states import by_nid_stm, read_state
from etcslab.cases.steps import Flattener, Nesting, combinations
from etcslab.cases.trackside import names_orientation
from etcslab.cases.verdicts import Phase, Verdict, execution_name
from labcore.emulation.liberties import Liberty, options_of, train_with
from labcore.files.mistakes import Findings, Mistake, Place
from labcore.files.models import listed
from labcore.files.nodes import Map
from labcore.labfile.lab import Lab

MAX_VARIANTS = 1000
SETTLE_US = 1_000_000
"""The device is given this long before its starting and its end conditions are read."""


def _variants(conditions: Conditions) -> list[dict[str, Any]]:
    place = conditions.where("variants")
    groups = listed(conditions.variants or Map(place), place)
    variants = [each for group, at in groups for each in combinations(group, at, "variants", MAX_VARIANTS)]
    if len(variants) > MAX_VARIANTS:
        raise Mistake(place, f"there are more variants than the limit of {MAX_VARIANTS}")
    names = set()
    for variant in variants:
        if not all(isinstance(value, str | int) for value in variant.values()):
            raise Mistake(place, "a variant's values are words or numbers")
        # Results and traces tell executions apart by their names, in which 1 and "1" are the same.
        name = execution_name("", "", dict(sorted(variant.items()))).strip()
        if name in names:
            raise Mistake(place, f"the variant {name} is listed twice")
        names.add(name)
    return variants


def variants_place(case: CaseFile, side: Party) -> Place:
    own = case.side(side)
    return (own if "variants" in own.given() else case).where("variants")


def _merged(case: CaseFile, own: SideModel, key: str, scope: Scope) -> Map:
    """The case's mapping, with the side's entries in place of its own."""
    merged = Map(own.where(key) if key in own.given() else case.where(key))
    for source in (case, own):
        entries = mapping(scope.fill(source.raw(key), source.where(key)), source.where(key), key)
        for name, value in entries.items():
            merged.put(str(name).lower(), value, entries.places[name])
    return merged


def _scope(
    plan: Plan, own: SideModel, lab: Lab, library: Library, declared: dict[str, DeclaredDelay]
) -> Scope:
    case = plan.case
    table = library.delays[case.functional_identity]
    longer_us = sum(each.longer_delays_us for each in plan.liberties)
    delays_us = {
        name: (declared[name].declared_us if name in declared else delay.reference)
        + longer_us * (delay.of is plan.side)
        for name, delay in table.items()
    }
    names: dict[str, Any] = {**lab.all_stm_identities, "side": plan.side.value, "baseline": case.baseline}
    scope = Scope(
        Context(plan.side, case.baseline, library, delays_us, names, SizeLimit(case, own)), names, Marks()
    )
    scope.context.tests_orientation = names_orientation(case.requirements.get(plan.side, []))
    scope = scope.with_parameters({"stm": names["X"]})
    reserved = {name.lower() for name in scope.parameters}

    def define(scope: Scope, name: str, value: Any, place: Place) -> Scope:
        if name.lower() in reserved:
            raise Mistake(place, f"${name} is set by the lab; choose another name")
        return scope.with_parameters({name: scope.fill(value, place)})

    for name, value in plan.variant.items():
        scope = define(scope, name, value, variants_place(case, plan.side))
    for source in (case, own):
        parameters = mapping(source.parameters, source.where("parameters"), "parameters")
        for name, value in parameters.items():
            scope = define(scope, str(name), value, parameters.places[name])
    return scope


def _conditions(phase: Phase, node: Map, scope: Scope, title: str) -> Step:
    """A check for each condition, so that a report lists them one by one."""
    instant = dataclasses.replace(scope.expression("0s", node.place, Kind.DURATION), text="")
    patterns, findings = [], Findings()
    for key in node:
        with findings:
            patterns.append(read_state(split(node, (key,))[0], node.place, scope))
    findings.raise_any()
    checks = [Check(CheckKind.HOLD, pattern, instant) for pattern in patterns if pattern.words]
    return Step(phase, phase.value, title, phase is Phase.START, inputs=[Wait(SETTLE_US)], checks=checks)


def _to_prepare(start: Map, scope: Scope) -> Map:
    """The starting conditions that the procedure takes. The states of the STMs go by x, y and z."""
    wanted, _ = split(start, scope.procedure(PREPARE, start.place).parameters)
    if "stm" in start:
        wanted.put("x", start["stm"], start.places["stm"])
    stms = by_nid_stm(start.get("stms"), start.place)
    for name in ("X", "Y", "Z"):
        if (nid_stm := scope.parameters[name]) in stms:
            own = stms[nid_stm]
            wanted.put(
                name.lower(), own.get("stm", "any") if isinstance(own, dict) else own, stms.places[nid_stm]
            )
    for key, value in list(wanted.items()):
        if isinstance(value, dict | list):
            raise Mistake(wanted.places[key], "this needs one value to start from; use `variants` or `setup`")
        if is_wildcard(value):
            del wanted[key]
    return wanted


def _steps(case: CaseFile, own: SideModel, scope: Scope) -> list[Step]:
    flattener, findings = Flattener(), Findings()
    setup = Nesting(Phase.SETUP, "setup ", preparatory=True)
    with findings:
        start = _merged(case, own, "start", scope)
        starting = _conditions(Phase.START, start, scope, "Starting conditions")
        if "setup" not in own.given() and scope.context.side is not Party.RBC:
            flattener.call(PREPARE, _to_prepare(start, scope), start.place, scope, setup)
    if "setup" in own.given():
        with findings:
            flattener.add_all(own.setup, own.where("setup"), scope, setup)
    if findings:
        define_names({"use": PREPARE}, scope)
    first = len(flattener.steps)
    with findings:
        origin = scope.define_mark("T0", own.where("steps"))
        flattener.add_all(own.steps, own.where("steps"), scope, Nesting(Phase.STEPS))
    with findings:
        scope.marks.close()
    with findings:
        ending = _conditions(Phase.END, _merged(case, own, "end", scope), scope, "End conditions")
    findings.raise_any()
    starting.marks.append(origin)
    tested = [step for step in flattener.steps[first:] if not step.preparatory]
    if all(check.optional for step in tested for check in step.checks):
        raise Mistake(
            own.where("steps"), "no step checks anything, so this would pass whatever the device did"
        )
    return [*flattener.steps[:first], starting, *flattener.steps[first:], ending]


def _weigh_lab_file(plan: Plan, context: Context, lab: Lab, declared: dict[str, DeclaredDelay]) -> None:
    identity = plan.case.functional_identity
    table = {name: context.library.delays[identity][name] for name in sorted(context.used_delays)}
    undeclared = [name for name in table if table[name].of is plan.side and name not in declared]
    if undeclared and lab.device(plan.side).equipment == "real":
        reason = f"the lab file does not declare {', '.join(undeclared)} under delays: {identity}"
        plan.ruled_out = plan.ruled_out or (Verdict.INCONCLUSIVE, reason)
    if lab.train is None and lab.onboard.equipment == "real" and plan.needs_train:
        reason = "the lab file does not declare the `train`, from which the limits are calculated"
        plan.ruled_out = plan.ruled_out or (Verdict.INCONCLUSIVE, reason)
    plan.remarks += [declared[name].words for name in table if name in declared and declared[name].is_far]
    kind = f"{identity} delay"
    delays = (each for each in context.library.replacements if each.kind == kind and each.name in table)
    for each in (*context.replacements, *delays):
        plan.remarks += [each.words] * (each.effect is not Effect.SUPPLIER)
        if each.effect is Effect.NO_PASS:
            plan.no_pass = (
                plan.no_pass or f"every check held, but the lab file changes the case: {each.cause}"
            )


def plan_for(
    case: CaseFile,
    side: Party,
    variant: dict[str, Any],
    lab: Lab,
    liberties: Sequence[Liberty] = (),
    *,
    exclusions: bool = True,
) -> Plan:
    own, library = case.side(side), library_for(lab, case)
    plan = Plan(
        case,
        side,
        variant,
        lab.onboard_options(),
        lab.stm_options(),
        liberties,
        train=train_with(liberties, lab.declared_train()),
        rbc=lab.rbc_options(),
    )
    setattr(plan, side, dataclasses.replace(getattr(plan, side), **options_of(liberties)))
    identity = case.functional_identity
    declared = {each.name: each for each in declared_in(lab, identity, library.delays[identity])}
    scope = _scope(plan, own, lab, library, declared)
    for exclusion in (*case.not_applicable, *own.not_applicable) if exclusions else ():
        if scope.applies(exclusion.when, exclusion.where("when")):
            plan.ruled_out = Verdict.NOT_APPLICABLE, scope.fill(exclusion.reason, exclusion.where("reason"))
            return plan
    if case.open_items:
        first, count = case.open_items[0], len(case.open_items)
        reason = f"the case has {count} open item{'s' * (count > 1)}, which `etcslab check` lists"
        plan.ruled_out = Verdict.INCONCLUSIVE, f"{reason}; {first.about}: {first.reason}"
        return plan
    needs = _merged(case, own, "needs", scope)
    if side is not Party.RBC:
        needs.put("baseline", case.baseline, case.where("baseline"))
    findings = Findings()
    with findings:
        scope = apply_needs(plan, needs, scope, lab)
    if side is not Party.RBC:
        shared = {"baseline": case.baseline, "baseline_2_layouts": getattr(plan, side).baseline_2_layouts}
        setattr(plan, side.peer, dataclasses.replace(getattr(plan, side.peer), **shared))
    options = dataclasses.asdict(getattr(plan, side)) | layer_options(plan, lab)
    if side is Party.ONBOARD:
        options |= {name: getattr(plan.train, name) for name in TRAIN_OPTIONS}
    scope.context.options = {OPTION + name: value for name, value in options.items()}
    with findings:
        plan.steps = _steps(case, own, scope.with_parameters(scope.context.options))
    findings.raise_any()
    # Each check of a result names the clauses.
    checks = sum(len(step.checks) for step in plan.steps)
    scope.context.size_limit.take(checks * size_of(case.requirements.get(side)), case.where("requirements"))
    plan.warnings = scope.context.warnings
    fit_layer_test(plan, lab, scope.expression("0s", case.where(), Kind.DURATION))
    _weigh_lab_file(plan, scope.context, lab, declared)
    return plan


def executions_of(case: CaseFile, sides: Sequence[Party]) -> Iterator[tuple[Party, dict[str, Any]]]:
    for side in case.sides:
        own = case.side(side)
        if side in sides:
            yield from ((side, variant) for variant in _variants(own if "variants" in own.given() else case))


def plans_of(case: CaseFile, lab: Lab, sides: Sequence[Party] = tuple(Party)) -> Iterator[Plan]:
    return (plan_for(case, side, variant, lab) for side, variant in executions_of(case, sides))
