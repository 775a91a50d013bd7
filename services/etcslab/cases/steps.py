"""Flattens steps, groups and procedure calls into one list."""

from __future__ import annotations

import itertools
from dataclasses import replace
from pathlib import Path
from typing import Any

from ertms.values import value_class
from etcslab.cases.arguments import arguments_of
from etcslab.cases.checks import read_checks
from etcslab.cases.expressions import Kind
from etcslab.cases.inputs import read_inputs
from etcslab.cases.library import is_shared, mapping
from etcslab.cases.loops import rounds
from etcslab.cases.messages import split
from etcslab.cases.model import StepModel
from etcslab.cases.plan import CheckKind, Step
from etcslab.cases.recovery import NAMED_TIME, define_names, sound_part
from etcslab.cases.reuse import Unfoldings
from etcslab.cases.scope import Marks, Scope
from etcslab.cases.size_limit import MAX_STEPS
from etcslab.cases.states import read_state
from etcslab.cases.verdicts import Phase
from labcore.files.mistakes import Findings, Mistake, OverLimit, Place
from labcore.files.models import listed
from labcore.files.nodes import Map

MAX_DEPTH = 16

_CHECK_KEYS = frozenset(CheckKind)
_WINDOW_KEYS = ("within", "until", "since", "not_before")
_IDLE = "this step does nothing"
_UNFOLDINGS = Unfoldings()


@value_class
class Nesting:
    """What the steps inside a group or a procedure inherit."""

    phase: Phase
    prefix: str = ""
    preparatory: bool = False
    clause: str = ""
    depth: int = 0
    title: str = ""
    source_steps: bool = False


def combinations(node: Any, place: Place, what: str, limit: int) -> list[dict[str, Any]]:
    lists = mapping(node, place, what)
    values = [[value for value, _ in listed(each, place)] for each in lists.values()]
    if not all(values):
        raise Mistake(place, f"a list under `{what}` is empty")
    found = list(itertools.islice(itertools.product(*values), limit + 1))
    if len(found) > limit:
        raise Mistake(place, f"`{what}` gives more than the limit of {limit} combinations")
    return [dict(zip(map(str, lists), each, strict=True)) for each in found]


def _at_step(mistake: Mistake, step: Place) -> Mistake:
    """What is wrong inside a bundled definition is told at the user's step, which is the line to mend."""
    if is_shared(step) or not is_shared(mistake.place):
        return mistake
    inside = mistake.place._replace(file=Path(mistake.place.file).name)
    return Mistake(step, f"{mistake.message} (in the bundled {inside}, which this step uses)")


class Flattener:
    def __init__(self) -> None:
        self.steps: list[Step] = []

    def add_all(self, nodes: Any, place: Place, scope: Scope, nesting: Nesting) -> None:
        if not isinstance(nodes, list):
            raise Mistake(place, "steps must be a list; begin each with `- `")
        if nesting.depth > MAX_DEPTH:
            raise OverLimit(place, f"procedures call each other deeper than the limit of {MAX_DEPTH}")
        findings, warnings = Findings(), scope.context.warnings
        for number, (node, at) in enumerate(listed(nodes, place), 1):
            warned = len(warnings)
            try:
                self._add_each(node, at, str(number), scope, nesting)
            except Mistake as mistake:
                first, *others = (_at_step(each, at) for each in mistake.apart())
                findings.add(type(mistake)(first.place, first.message, others))
                define_names(node, scope)
            warnings[warned:] = [_at_step(each, at) for each in warnings[warned:]]
        findings.raise_any()

    def _add_each(self, node: Any, at: Place, number: str, scope: Scope, nesting: Nesting) -> None:
        control, rest = split(mapping(node, at, "a step"), ("for_each", "when"))
        for values in rounds(scope.fill(control.get("for_each"), at), at, MAX_STEPS) if control else [{}]:
            scope.context.size_limit.take_step(at)
            inner = scope.with_parameters(values) if values else scope
            if not control or inner.applies(control.get("when"), control.places.get("when", at)):
                self._add(rest, number, inner, nesting)

    def _add(self, node: Map, number: str, scope: Scope, nesting: Nesting) -> None:
        held, rest = split(node, ("steps", "stm"))
        if "stm" in held:
            own, _ = split(held, ("stm",))
            scope = scope.with_parameters(
                {"stm": StepModel.read(scope.fill(own, node.place), node.place).stm}
            )

        def read(entries: Map) -> StepModel:
            return StepModel.read(scope.fill(entries, node.place), node.place)

        findings, dropped = Findings(), list[str]()
        with findings:
            model = read(rest)
        if findings:
            rest, dropped = sound_part(StepModel, rest, read, findings)
            model = read(rest)
        try:
            self._add_read(model, held, number, scope, nesting)
        except OverLimit as limit:
            findings.add(limit)
        except Mistake as mistake:
            for each in mistake.apart():
                # What a step lacks may be in an entry that could not be read.
                if not any(f"`{key}" in each.message or each.message == _IDLE for key in dropped):
                    findings.add(each)
        findings.raise_any()

    def _add_read(self, model: StepModel, held: Map, number: str, scope: Scope, nesting: Nesting) -> None:
        if not model.clause:
            model.clause = nesting.clause
        label = model.step if model.step and nesting.source_steps else nesting.prefix + (model.step or number)
        step = Step(nesting.phase, label, model.title, nesting.preparatory or model.preparatory)
        first = len(self.steps)
        self.steps.append(step)
        findings = Findings()
        with findings:
            self._read_own(step, model, scope, findings)
        if findings:
            define_names(
                [{key: model.raw(key)} for key in model.given() if key not in ("mark", "use")], scope
            )
        scope.context.size_limit.take(len(label) + len(model.clause) * len(step.checks), model.where())
        nested = model.use is not None or "steps" in held
        with findings:
            self._add_nested(step, model, held, scope, nesting)
        if not (findings or nested or step.inputs or step.checks or step.at or model.mark):
            raise Mistake(model.where(), _IDLE)
        if model.mark:
            with findings:
                self._mark(step, scope.define_mark(model.mark, model.where("mark")), nested)
        findings.raise_any()
        step.guarded = len(self.steps) - first - 1

    def _add_nested(self, step: Step, model: StepModel, held: Map, scope: Scope, nesting: Nesting) -> None:
        if model.use is not None:
            step.title = step.title or scope.procedure(model.use, model.where("use")).title or model.use
        step.purpose = step.title or nesting.title
        inner = Nesting(
            *(step.phase, f"{step.label}.", step.preparatory, model.clause),
            *(nesting.depth + 1, step.purpose, nesting.source_steps),
        )
        if model.use is not None:
            if "steps" in held:
                raise Mistake(model.where("use"), "a step has either `use` or `steps`")
            self.call(model.use, model.with_, model.where("use"), scope, inner)
        elif "with" in model.given():
            raise Mistake(
                model.where("with"), "`with` belongs to `use`, or inside {message: name, with: ...}"
            )
        elif "steps" in held:
            self.add_all(held["steps"], held.places["steps"], scope, inner)

    def _read_own(self, step: Step, model: StepModel, scope: Scope, findings: Findings) -> None:
        given = model.given()
        if "if" in given:
            with findings:
                step.guard = read_state(model.if_, model.where("if"), scope)
                if step.guard.is_calculated:
                    raise Mistake(model.where("if"), "only a check can ask for the calculated release speed")
        if model.at is not None:
            named, place = NAMED_TIME.fullmatch(model.at), model.where("at")
            with findings:
                text = named[2] if named else model.at
                step.at = scope.expression(text, place, Kind.INSTANT, Kind.POSITION, Kind.DISTANCE)
            if named:
                step.marks.append(scope.define_mark(named[1], place))
        step.inputs += read_inputs(model, scope, findings)
        for key in given:
            if key in _CHECK_KEYS:
                step.checks += read_checks(CheckKind(key), model, scope, findings)
        for key in _WINDOW_KEYS:
            if key in given and _CHECK_KEYS.isdisjoint(given):
                raise Mistake(model.where(key), f"`{key}` has no `expect`, `forbid` or `hold` in this step")

    def _mark(self, step: Step, key: str, nested: bool) -> None:
        awaited = [check.kind is CheckKind.EXPECT and not check.optional for check in step.checks]
        if nested:
            self.steps.append(Step(step.phase, step.label, preparatory=step.preparatory, marks=[key]))
        elif any(awaited):
            step.checks = [
                replace(check, marks=(*check.marks, key)) if counts else check
                for check, counts in zip(step.checks, awaited, strict=True)
            ]
        else:
            step.marks.append(key)

    def call(self, name: str, arguments: Any, place: Place, scope: Scope, nesting: Nesting) -> None:
        procedure = scope.procedure(name, place)
        # The set-up is no step of the source, and its labels name its stages.
        nesting = replace(nesting, source_steps=procedure.source_steps and nesting.phase is Phase.STEPS)
        context, marks = scope.context, Marks(scope.marks)
        outside = Scope(context, context.globals | context.options | {"stm": scope.nid_stm}, marks)
        arguments = arguments_of(name, procedure.parameters, procedure.units, arguments, place, outside)
        inside = outside.with_parameters(arguments)
        for awaited in scope.marks.promised.keys() & set(map(str.lower, procedure.exports)):
            marks.promised[awaited] = scope.marks.promised.pop(awaited)

        def read_steps() -> list[Step]:
            body = Flattener()
            body.add_all(procedure.steps, procedure.where("steps"), inside, nesting)
            marks.close()
            return body.steps

        self.steps += _UNFOLDINGS.unfold(procedure, arguments, nesting, inside, read_steps)
        for exported in map(str.lower, procedure.exports):
            if exported in scope.marks.keys and exported not in scope.marks.exported:
                raise Mistake(place, f"{name} sets the mark {exported}, which this case sets too")
            if exported in marks.keys:
                scope.marks.keys[exported] = marks.keys[exported]
                scope.marks.exported.add(exported)
