"""Checks a case as a whole, for the mistakes that no single execution shows."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator, Sequence
from typing import Any

from ertms.codec import Frame, Language, PacketType
from ertms.stm.connections import Party
from etcslab.cases.library import Library, case_from, is_shared, library_for
from etcslab.cases.model import CaseFile
from etcslab.cases.plan import Plan
from etcslab.cases.planner import executions_of, plan_for, variants_place
from etcslab.cases.recovery import sound_part, words_in
from etcslab.cases.requirements import citation_problem
from etcslab.cases.spelling import misspellings
from etcslab.cases.states import StatePattern
from etcslab.cases.verdicts import Phase
from etcslab.observation.signals import SIGNALS
from labcore.files.mistakes import Findings, Mistake
from labcore.files.models import fold
from labcore.files.nodes import Map, place_of
from labcore.labfile.lab import Lab

_CONDITIONS = frozenset({*SIGNALS, "state"})
"""Whoever reads a report takes a variant of such a name for a condition of the execution."""
_WORDING = frozenset({"title", "purpose", "label", "clause", "place"})
_STAND_INS = {"format": 1, "id": "case", "title": ""}
_NEEDED_BY_STEPS = frozenset({"id", "identity", "baseline", "include", "procedures", "delays", "open_items"})
"""Without one of these, right steps would be reported as wrong."""
_NO_VALUE = "no such value"


def _substance(part: Any) -> Any:
    """A part of a plan, without what only words the report."""
    if isinstance(part, Language | Frame | PacketType):
        return id(part)
    if dataclasses.is_dataclass(part):
        names = (field.name for field in dataclasses.fields(part) if field.name not in _WORDING)
        return [_substance(getattr(part, name)) for name in names]
    if isinstance(part, dict | list | tuple):
        return list(map(_substance, part.items() if isinstance(part, dict) else part))
    return None if callable(part) else part


def _only_names_the_start(name: str, plan: Plan) -> bool:
    """Whether the variant only names a starting condition that is written out again.

    Then the report is right.
    """
    checks = (check for step in plan.steps if step.phase is Phase.START for check in step.checks)
    states = (check.pattern for check in checks if isinstance(check.pattern, StatePattern))
    written = (fold(f"{key}: {each.written}") for state in states for key, each in state.conditions.items())
    return fold(f"{name}: {plan.variant[name]}") in written


def _depends_on(name: str, plan: Plan, lab: Lab) -> bool:
    try:
        other = plan_for(plan.case, plan.side, plan.variant | {name: _NO_VALUE}, lab, exclusions=False)
    except Mistake:
        return True
    first, second = (_substance([each.steps, each.onboard, each.stm]) for each in (plan, other))
    return bool(first != second)


def _unused_variants(plans: Sequence[Plan], lab: Lab, findings: Findings) -> Iterator[Mistake]:
    for side in Party:
        own = [plan for plan in plans if plan.side is side and plan.steps]
        for name in dict.fromkeys(name for plan in own for name in plan.variant):
            having = [plan for plan in own if name in plan.variant]
            if all(_only_names_the_start(name, plan) for plan in having):
                continue
            if any(_depends_on(name, plan, lab) for plan in having):
                continue
            place = variants_place(own[0].case, side)
            unused = f"no condition, input or check of the {side} side uses the variant {name}"
            if name.lower() in _CONDITIONS:
                cause = f"{unused}, so the report would show a {name} that was never tested"
                findings.add(Mistake(place, f"{cause}; write ${name} where it applies, as under `start`"))
            else:
                yield Mistake(place, f"{unused}, so its executions only repeat each other")


def _unused_messages(case: CaseFile, library: Library, lab: Lab) -> Iterator[Mistake]:
    """A message is read where a step uses it, so a mistake in any other would stay unseen."""
    if not case.messages:
        return
    sources = (each for each in library.sources if not is_shared(each.where()))
    nodes = [source.raw(key) for source in sources for key in source.given()]
    words = {word for _, _, word in words_in(nodes)}
    # A parameter may complete a name, as in EC$number.
    stems = tuple(fold(word.partition("$")[0]) for word in words if "$" in word[1:] and word[0] != "$")
    named = set(map(fold, (*words, *library_for(lab).messages)))  # A bundled procedure may use its namesake.
    for name in case.messages:
        if fold(name) not in named and not fold(name).startswith(stems):
            place = place_of(case.messages, name, case.where("messages"))
            yield Mistake(place, f"no step uses the message {name}, so it is not checked")


def read_whole(node: Map, lab: Lab) -> CaseFile:
    """Reads a case. Where its structure has a mistake, those of its steps are raised with it."""
    findings = Findings()
    with findings:
        return case_from(node)

    def read(entries: Map) -> CaseFile:
        whole = Map(node.place)
        whole |= _STAND_INS | {str(key).lower(): value for key, value in entries.items()}
        whole.places = {str(key).lower(): place for key, place in entries.places.items()}
        return CaseFile.read(whole, node.place)

    sound, dropped = sound_part(CaseFile, node, read, findings)
    if _NEEDED_BY_STEPS.isdisjoint(dropped):
        with findings:
            review(read(sound), lab)
    findings.raise_any()
    return case_from(node)


def review(case: CaseFile, lab: Lab, sides: Sequence[Party] = tuple(Party)) -> tuple[list[Plan], list[str]]:
    """The plans of its executions, and warnings. Raises Mistake."""
    library, findings = library_for(lab, case), Findings()
    doubts = [] if case.open_items else misspellings(case, library, findings)
    plans = []
    for side in (each for each in Party if each in sides):
        with findings:
            for _, variant in executions_of(case, [side]):
                with findings:
                    plans.append(plan_for(case, side, variant, lab))
    doubts += [each for plan in plans for each in plan.warnings]
    # Which variants are used shows only once every execution is planned.
    findings.raise_any()
    doubts += _unused_variants(plans, lab, findings)
    findings.raise_any()
    doubts += [] if case.open_items else _unused_messages(case, library, lab)
    citations = (clause for clauses in case.requirements.values() for clause in clauses)
    doubts += [Mistake(case.where("requirements"), each) for each in map(citation_problem, citations) if each]
    return plans, list(dict.fromkeys(f"{each.place}: warning: {each.message}" for each in doubts))
