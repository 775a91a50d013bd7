"""Turns the steps of a document into the steps of a case."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ertms.stm.connections import Party
from etcslab.importer.actions import CHECKS, Actions, Check, one_or_all
from etcslab.importer.draft import Draft, UnsettledError, literal
from etcslab.importer.reading.source import MessageTable, SourceStep
from etcslab.importer.reading.subset_074 import with_digits
from etcslab.importer.writer import Commented

Entry = dict[str, Any]

_TERM = r"(?:Ts?[0-9]{1,2}|[0-9]{1,9}(?:[.,][0-9]{1,6})?(?:ms|sec|s|min)?)"
_TIME = re.compile(rf"(?:T[0-9]{{1,2}}=)?{_TERM}(?:\+{_TERM}){{0,9}}")
_BARE = re.compile(r"(?<![^+=])[0-9.,]+(?![^+])")


def by_kind(checks: Sequence[tuple[str, Any]]) -> Entry:
    found = {kind: [subject for own, subject in checks if own == kind] for kind in CHECKS}
    return {kind: one_or_all(subjects) for kind, subjects in found.items() if subjects}


def with_window(subject: Any, window: Entry) -> Any:
    """Adds the window's keys to a check. Keys that the check already has are kept."""
    return {
        **(subject if isinstance(subject, dict) else {"message": subject}),
        **{
            key: value for key, value in window.items() if not isinstance(subject, dict) or key not in subject
        },
    }


@dataclass
class StepReader:
    """Reads steps that each have an input time and output limits, as those of SUBSET-074-2 do."""

    draft: Draft
    side: Party
    tables: Mapping[str, MessageTable]
    named: set[str] = field(default_factory=set)
    """The messages that the steps name, the open ones too."""

    def entries(self, steps: Sequence[SourceStep]) -> Iterator[Entry]:
        expected, read = 1, []
        for step in steps:
            about = (
                f"{self.side} step {step.number}"
                if len(self.draft.source.steps) > 1
                else f"step {step.number}"
            )
            if step.number.isdecimal():
                if int(step.number) != expected:
                    self.draft.leave_open(about, step.passage, f"it stands where step {expected} is due")
                expected = int(step.number) + 1
            read.append(self._entries(step, about))
        for step, own in zip(steps, read, strict=True):
            label = int(step.number) if step.number.isdecimal() else step.number
            first, *others = [{"step": label} | entry for entry in own if self.is_needed(entry)]
            yield Commented(first, step.passage.text)
            yield from others

    def is_needed(self, entry: Entry) -> bool:
        return True

    def _given(self, key: str, step: SourceStep) -> list[Entry]:
        given = self.draft.tables.entries(key)
        return list(given.get(f"{self.side} {step.number}", given.get(step.number, ())))

    def _entries(self, step: SourceStep, about: str) -> list[Entry]:
        """The entries of a step.

        An open step keeps its place and does nothing, which no finished case may.
        """
        draft, actions = self.draft, Actions(self.draft, self.side, self.tables)
        before, instead = self._given("before", step), self._given("instead", step)
        try:
            if step.damage:
                raise UnsettledError(step.damage)
            entries = self.settled(step, actions, before)
        except UnsettledError as error:
            entries = [*before, {}]
            if not instead:
                draft.leave_open(about, step.passage, str(error))
                draft.settled_steps -= 1
        draft.settled_steps += 1 - (step.is_table and bool(instead))
        self.named |= {*actions.named, f"step_{step.number}"}
        self.named |= {name for name in self.tables if f"'{name}'" in str(before + instead)}
        if instead:
            draft.choices.append(
                f"{about.capitalize()} is as the tables give it, not as the source prints it."
            )
        elif before:
            draft.choices.append(f"The tables add steps before {about}.")
        return [*before, *instead] if instead else entries

    def _time(self, printed: str, step: SourceStep) -> str:
        time, unit = with_digits(printed), self.draft.tables.last("unit")
        if not _TIME.fullmatch(time):
            raise UnsettledError(f"the time {printed} cannot be read")
        if time != printed:
            self.draft.report("times", step.passage, f"{printed} is read as {time}")
        if _BARE.search(time):
            if not unit:
                raise UnsettledError(f"the time {time} has no unit; give `unit` in a table")
            self.draft.choices.append(f"The time {time} has no unit in the source. The tables give {unit}.")
        return _BARE.sub(rf"\g<0>{unit}", time).replace("=", " = ")

    def _checks(self, step: SourceStep, checks: Sequence[Check]) -> Entry:
        for index, (interface, time) in enumerate(step.outputs):
            if (interface or time) and all(check.output != index for check in checks):
                raise UnsettledError(
                    f"no phrase makes a check of its output on {interface or 'no interface'}"
                )
        if not checks:
            return {}
        if not step.outputs or not all(any(step.outputs[check.output]) for check in checks):
            raise UnsettledError("it has an output, and neither an interface nor a limit for it")
        times = [step.outputs[check.output].time for check in checks]
        limits = [self._time(time, step) if time else self.draft.limit(step.passage) for time in times]
        if len(set(limits)) == 1:
            return by_kind([check[:2] for check in checks]) | {"within": limits[0]}
        windows = zip(checks, limits, strict=True)
        return by_kind(
            [(check.kind, with_window(check.subject, {"within": limit})) for check, limit in windows]
        )

    def settled(self, step: SourceStep, actions: Actions, before: list[Entry]) -> list[Entry]:
        actions.read(step.segments, {})
        inputs = [timing for timing in step.inputs if any(timing)]
        if len(inputs) > 1:
            raise UnsettledError("it has several inputs, each with an interface or a time of its own")
        if inputs and inputs[0].interface and not (actions.inputs or actions.calls):
            raise UnsettledError(f"no phrase makes an action of its input on {inputs[0].interface}")
        head: Entry = {"title": literal(step.title)} if step.title else {}
        if inputs and inputs[0].time:
            head["at"] = self._time(inputs[0].time, step)
        head |= ({"if": actions.guard} if actions.guard else {}) | actions.inputs
        checks = self._checks(step, actions.checks) | actions.options
        if not (actions.inputs or actions.calls or checks):
            raise UnsettledError("no phrase makes an action or a check of it")
        if not actions.calls:
            return [*before, head | checks]
        if actions.guard and checks:
            raise UnsettledError("a step with a procedure and checks cannot have a condition")
        call = actions.calls[0] if len(actions.calls) == 1 else {"steps": actions.calls}
        # A procedure would wait for the checks of its own step, so they come after it, from the same time.
        mark = f"S{step.number}"
        at = head["at"].partition(" = ")[0] if "at" in head else mark
        marked = [{"mark": mark}] * (at == mark and bool(checks))
        return [*before, *marked, head | call, *[{"at": at} | checks] * bool(checks)]
