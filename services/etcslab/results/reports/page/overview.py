"""What the report says without scripts: a few words for each execution, and what limits the run's worth."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from etcslab.cases.changes import FAR_FACTOR, Effect
from etcslab.cases.verdicts import Verdict, worst
from etcslab.results import mutation
from etcslab.results.record import EMULATOR, EXIT_STATUS, NOTHING_JUDGED, ExecutionResult, is_judged
from etcslab.results.reports.coverage import Coverage, read_mutation
from etcslab.results.reports.merging import gaps
from etcslab.results.reports.page.wording import SIDES
from etcslab.results.store import Store
from labcore.files.mistakes import Mistake


@dataclass(slots=True)
class Case:
    id: str
    title: str = ""
    source: str = ""
    identity: str = ""
    deviations: list[str] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)

    def anchor(self, side: str) -> str:
        """The anchor of the worst execution on the side."""
        own = [entry for entry in self.entries if entry.side == side]
        verdict = worst(entry.verdict for entry in own)
        return next(entry.anchor for entry in own if entry.verdict is verdict)


@dataclass(slots=True)
class Entry:
    anchor: str
    name: str
    case: Case
    side: str
    variant: dict[str, Any]
    verdict: Verdict
    reason: str
    remarks: list[str]
    earlier: list[str]
    damage: str
    operator_checks: int

    @property
    def is_finding(self) -> bool:
        return bool(EXIT_STATUS[self.verdict] or self.damage)


class Caveat(NamedTuple):
    heading: str
    text: str
    grave: bool = False


def _some(names: list[str]) -> str:
    return ", ".join(names[:12]) + (f" and {len(names) - 12} more" if len(names) > 12 else "")


class Overview:
    def __init__(self, store: Store) -> None:
        self.run = store.run
        self.entries: list[Entry] = []
        self.cases: dict[str, Case] = {}
        self.counts: Counter[Verdict] = Counter()
        self.simulated_seconds = 0.0
        self.uncertainty_us = 0
        self._builds: dict[str, set[str]] = {}
        """The builds that got a pass or a fail, by their side."""
        self._shard_gaps = gaps(store) if self.run.merged_shards else []
        self.mutation_problem = ""
        path, faults = store.folder / mutation.FILE, None
        try:
            faults = read_mutation(path) if path.exists() else None
        except Mistake as mistake:
            self.mutation_problem = f"{mutation.FILE}: {mistake.message}"
        self.has_mutation = faults is not None
        self.coverage = Coverage(faults)

    def add(self, anchor: str, result: ExecutionResult, damage: str) -> None:
        case = self.cases.setdefault(result.case, Case(result.case))
        # An execution that the lab could not plan knows nothing of its case.
        if result.title:
            case.title, case.source, case.identity = result.title, result.source, result.identity
            case.deviations = result.deviations
        entry = Entry(
            anchor,
            result.name,
            case,
            result.side,
            result.variant,
            result.verdict,
            result.reason,
            result.remarks,
            result.earlier,
            damage,
            result.operator_checks,
        )
        case.entries.append(entry)
        self.entries.append(entry)
        self.counts[result.verdict] += 1
        self.simulated_seconds += result.simulated_seconds
        self.uncertainty_us = max(self.uncertainty_us, result.uncertainty_us)
        self.coverage.add_result(result)
        if result.build and result.verdict in (Verdict.PASS, Verdict.FAIL):
            self._builds.setdefault(result.side, set()).add(result.build)

    @property
    def missing(self) -> int:
        return self.run.planned - len(self.entries)

    @property
    def outcome(self) -> tuple[Verdict, str]:
        """The colour and the words of the headline. A run that lacks a verdict or its evidence is no pass."""
        verdict = worst(self.counts)
        if EXIT_STATUS[verdict]:
            return verdict, "Lab error" if verdict is Verdict.ERROR else verdict.capitalize()
        if self.missing:
            return Verdict.INCONCLUSIVE, "Incomplete"
        if any(entry.damage for entry in self.entries):
            return Verdict.INCONCLUSIVE, "Evidence damaged"
        return verdict, "Pass" if verdict is Verdict.PASS else "Nothing tested"

    @property
    def emulated(self) -> list[str]:
        """The sides on which the device under test was the lab's own."""
        return list(filter(self._is_emulated, self.run.devices))

    def _is_emulated(self, side: str) -> bool:
        if equipment := self.run.equipment.get(side):
            return side in self.run.emulators or not equipment.outside
        # A run of release 0.1.0 has only its words, and a build's own hello.
        return EMULATOR in f"{self.run.devices[side]} {self._builds.get(side)}"

    @property
    def stamps(self) -> list[str]:
        """What no page may be read without."""
        request, names = self.run.request, str(self.run.emulators)
        sides = [SIDES.get(side, side).upper() for side in self.emulated]
        found = {
            "EMULATOR" if len(sides) == len(self.run.devices) else f"EMULATED {' AND '.join(sides)}": sides,
            "FAULT INJECTED": request.fault or " fault " in names,
            "LIBERTIES TAKEN": request.liberties or " liberty " in names,
            "INCOMPLETE": self.missing,
        }
        return [words for words, applies in found.items() if applies]

    def _emulation(self) -> Iterator[Caveat]:
        run = self.run
        if emulated := [SIDES.get(side, side) for side in self.emulated]:
            heading = f"{'Not only' if len(emulated) < len(run.devices) else 'No'} real equipment was tested."
            text = f"The device under test was the lab's own reference emulator ({' and '.join(emulated)})."
            if names := [name for each in run.emulators.values() for name in each]:
                text += f" It answered in place of the lab file's device, as {'; '.join(names)}."
            yield Caveat(heading, f"{text} Its verdicts say nothing about any product.", grave=bool(names))
        if fault := run.request.fault:
            yield Caveat("A fault was injected.", f"The reference device ran with {fault}.", grave=True)
        if liberties := run.request.liberties:
            text = f"The reference device ran with {_some(liberties)}. Each execution names its own."
            yield Caveat("Liberties were taken.", text, grave=True)

    def _gaps(self) -> Iterator[Caveat]:
        run = self.run
        if self.missing:
            text = f"{self.missing} of {run.planned} executions have no verdict, so this run is not a pass."
            if self._shard_gaps:
                text += f" {_some(self._shard_gaps).capitalize()}."
            if absent := [case for case in run.case_digests if case not in self.cases]:
                text += f" Nothing was run of {_some(absent)}."
            yield Caveat("The run is incomplete.", text, grave=True)
        if damaged := sum(bool(entry.damage) for entry in self.entries):
            text = f"The traces of {damaged} of the executions are missing, altered or unreadable."
            yield Caveat("Evidence is damaged.", f"{text} The findings name them.", grave=True)
        if variants := run.request.variants:
            text = (
                f"Only those with {_some(variants)} were chosen, so a case may pass here and fail in another."
            )
            yield Caveat("Variants were left out.", text)
        if run.request.shards > 1:
            text = f"It is shard {run.request.shard} of {run.request.shards}; etcslab merge joins them."
            yield Caveat("This is part of a campaign.", text)

    def _lab_file(self) -> Iterator[Caveat]:
        run = self.run
        if changed := [each.name for each in run.replacements if each.effect is Effect.NO_PASS]:
            text = f"It replaces {_some(changed)}. No execution that uses one of them can pass."
            yield Caveat("The lab file changes the cases.", text, grave=True)
        if far := [f"{each.name} of {each.identity}" for each in run.declared_delays if each.is_far]:
            text = f"The lab file gives more than {FAR_FACTOR} times the reference's value to {_some(far)}."
            yield Caveat("Declared delays are unusually long.", text, grave=True)

    def caveats(self) -> Iterator[Caveat]:
        if not is_judged(self.counts):
            yield Caveat("Nothing was judged.", NOTHING_JUDGED, grave=True)
        yield from self._emulation()
        yield from self._gaps()
        yield from self._lab_file()
        for side, builds in self._builds.items():
            if len(builds) > 1:
                text = (
                    f"The verdicts on the {side} are of {len(builds)} builds. Each execution names its own."
                )
                yield Caveat("The build changed during the run.", text, grave=True)
        if repeated := sum(bool(entry.earlier) for entry in self.entries):
            text = (
                f"{repeated} of the verdicts are not those of the first attempt. Each lists the earlier ones."
            )
            yield Caveat("Executions were repeated.", text)
        if watched := [entry.operator_checks for entry in self.entries if entry.operator_checks]:
            text = f"It decided {sum(watched)} of the checks, in {len(watched)} of the executions."
            yield Caveat("Verdicts rest on the operator's word.", f"{text} Each says what was not judged.")
        if remarked := sum(bool(entry.remarks) for entry in self.entries):
            yield Caveat("There are remarks.", f"They limit the worth of {remarked} of the verdicts.")
