"""Flattens steps, groups and procedure calls into one list."""

from __future__ import annotations

import itertools
import re
from dataclasses import replace
from typing import Any

from ertms.values import value_class
from etcslab.cases.checks import read_checks
from etcslab.cases.expressions import Kind
from etcslab.cases.inputs import read_inputs
from etcslab.cases.library import mapping
from etcslab.cases.messages import split
from etcslab.cases.model import StepModel
from etcslab.cases.plan import CheckKind, Step
from etcslab.cases.reuse import Unfoldings
from etcslab.cases.scope import Marks, Scope
from etcslab.cases.size_limit import MAX_STEPS
from etcslab.cases.states import read_state
from etcslab.cases.verdicts import Phase
from labcore.files.mistakes import Mistake, Place
from labcore.files.models import listed
from labcore.files.nodes import Map

MAX_DEPTH = 16

_NAMED_TIME = re.compile(r"\s*([A-Za-z_]\w*)\s*=(.*)", re.DOTALL)
_CHECK_KEYS = frozenset(CheckKind)
_WINDOW_KEYS = ("within", "until", "since", "not_before")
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


def combinations(node: Any, place: Place, what: str, limit: int) -> list[dict[str, Any]]:
    lists = mapping(node, place, what)
    values = [[value for value, _ in listed(each, place)] for each in lists.values()]
    if not all(values):
        raise Mistake(place, f"a list under `{what}` is empty")
    found = list(itertools.islice(itertools.product(*values), limit + 1))
    if len(found) > limit:
        raise Mistake(place, f"`{what}` gives more than the limit of {limit} combinations")
    return [dict(zip(map(str, lists), each, strict=True)) for each in found]


class Flattener:
    def __init__(self) -> None:
        self.steps: list[Step] = []

    def add_all(self, nodes: Any, place: Place, scope: Scope, nesting: Nesting) -> None:
        if not isinstance(nodes, list):
            raise Mistake(place, "steps must be a list; begin each with `- `")
        if nesting.depth > MAX_DEPTH:
            raise Mistake(place, f"procedures call each other deeper than the limit of {MAX_DEPTH}")
        for number, (node, at) in enumerate(listed(nodes, place), 1):
            control, rest = split(mapping(node, at, "a step"), ("for_each", "when"))
            for values in combinations(scope.fill(control.get("for_each"), at), at, "for_each", MAX_STEPS):
                scope.context.size_limit.take_step(at)
                inner = scope.with_parameters(values) if values else scope
                if not control or inner.applies(control.get("when"), control.places.get("when", at)):
                    self._add(rest, str(number), inner, nesting)

    def _add(self, node: Map, number: str, scope: Scope, nesting: Nesting) -> None:
        held, rest = split(node, ("steps", "stm"))
        if "stm" in held:
            own, _ = split(held, ("stm",))
            scope = scope.with_parameters(
                {"stm": StepModel.read(scope.fill(own, node.place), node.place).stm}
            )
        model = StepModel.read(scope.fill(rest, node.place), node.place)
        if not model.clause:
            model.clause = nesting.clause
        label = nesting.prefix + (model.step or number)
        step = Step(nesting.phase, label, model.title, nesting.preparatory or model.preparatory)
        first = len(self.steps)
        self.steps.append(step)
        self._read_own(step, model, scope)
        scope.context.size_limit.take(len(label) + len(model.clause) * len(step.checks), node.place)
        if model.use is not None:
            step.title = step.title or scope.procedure(model.use, model.where("use")).title or model.use
        step.purpose = step.title or nesting.title
        inner = Nesting(
            step.phase, f"{label}.", step.preparatory, model.clause, nesting.depth + 1, step.purpose
        )
        nested = model.use is not None or "steps" in held
        if model.use is not None:
            if "steps" in held:
                raise Mistake(model.where("use"), "a step has either `use` or `steps`")
            self.call(model.use, model.with_, model.where("use"), scope, inner)
        elif "with" in model.given():
            raise Mistake(
                model.where("with"), "`with` belongs to `use`, or inside {message: name, with: ...}"
            )
        elif nested:
            self.add_all(held["steps"], held.places["steps"], scope, inner)
        elif not (step.inputs or step.checks or step.at or model.mark):
            raise Mistake(node.place, "this step does nothing")
        if model.mark:
            self._mark(step, scope.define_mark(model.mark, model.where("mark")), nested)
        step.guarded = len(self.steps) - first - 1

    def _read_own(self, step: Step, model: StepModel, scope: Scope) -> None:
        if "if" in model.given():
            step.guard = read_state(model.if_, model.where("if"), scope)
        if model.at is not None:
            named = _NAMED_TIME.fullmatch(model.at)
            text = named[2] if named else model.at
            step.at = scope.expression(text, model.where("at"), Kind.INSTANT, Kind.POSITION, Kind.DISTANCE)
            if named:
                step.marks.append(scope.define_mark(named[1], model.where("at")))
        step.inputs += read_inputs(model, scope)
        given = model.given()
        for key in given:
            if key in _CHECK_KEYS:
                step.checks += read_checks(CheckKind(key), model, scope)
        for key in _WINDOW_KEYS:
            if key in given and not step.checks:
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
        context, marks = scope.context, Marks(scope.marks)
        outside = Scope(context, context.globals | context.options | {"stm": scope.nid_stm}, marks)
        arguments = outside.called_with(procedure.parameters, arguments, place, name)
        inside = outside.with_parameters(arguments)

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
