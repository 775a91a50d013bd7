"""The result of a measurement, as JSON and as text."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from pathlib import Path

from code_mutation.differences import Difference
from code_mutation.judging import JUDGED, KILLED, Fate, Outcome
from labcore.files.mistakes import Mistake, Place

_WORDS = {
    Fate.FAIL: "killed by fail",
    Fate.INCONCLUSIVE: "killed by inconclusive",
    Fate.ERROR: "killed by error, crash or hang",
    Fate.SURVIVED: "survived",
    Fate.UNCHANGED: "left out: reached, but changed no output",
    Fate.UNREACHED: "left out: never reached",
    Fate.UNUSABLE: "left out: could not be imported or constructed",
}


def _heading(outcome: Outcome) -> str:
    scope = f" in {outcome.scope}" if outcome.scope else ""
    return f"{outcome.name} {outcome.file}:{outcome.line}{scope}: {outcome.change}"


def _difference(title: str, difference: Difference) -> Iterator[str]:
    yield f"    {title}, in {difference.execution}:"
    yield f"      healthy {difference.healthy}"
    yield f"      mutated {difference.mutated}"


def _survivor(outcome: Outcome) -> Iterator[str]:
    yield _heading(outcome)
    capped = " CAPPED: the rest were not tried." if outcome.capped else ""
    yield f"    {outcome.reaching} executions reach it, and {outcome.executed} were run in full.{capped}"
    if outcome.difference:
        yield from _difference("The first output that differs", outcome.difference)
    if outcome.difference_above_layers is None:
        yield "    Nothing differed above the safety layers."
    elif outcome.difference_above_layers != outcome.difference:
        yield from _difference("The first above the safety layers", outcome.difference_above_layers)
    yield ""


@dataclass
class Measurement:
    seed: int | None
    """None where the mutants were named, and so are no sample."""
    population: int
    cases: list[str]
    executions: int
    not_passing: list[str]
    """The executions that go wrong on the healthy device, and so can kill nothing."""
    cap: int
    gone: list[str]
    """The named mutants that the source no longer has."""
    mutants: list[Outcome] = field(default_factory=list)

    def having(self, *fates: Fate) -> list[Outcome]:
        return sorted((each for each in self.mutants if each.fate in fates), key=lambda x: (x.file, x.line))

    def summary(self) -> Iterator[str]:
        counts = Counter(each.fate for each in self.mutants)
        judged, killed = len(self.having(*JUDGED)), len(self.having(*KILLED))
        how = "named" if self.seed is None else f"drawn with seed {self.seed}"
        cases = " ".join(self.cases) or "the catalogue"
        yield f"{len(self.mutants)} of {self.population} mutants {how}, against {cases}"
        yield f"{self.executions} executions pass on the healthy device"
        if self.not_passing:
            yield f"These do not, and were not used: {', '.join(self.not_passing)}"
        if self.gone:
            yield f"No longer in the source: {', '.join(self.gone)}"
        yield f"Killed {killed} of {judged}" + (f" ({killed / judged:.1%})" if judged else "")
        for fate, words in _WORDS.items():
            yield f"{counts[fate]:6} {words}"
        if crashed := counts[Fate.ERROR]:
            yield f"Without the errors, which need no check: {killed - crashed} of {judged - crashed}"
        if capped := sum(each.capped for each in self.mutants):
            yield f"{capped} of the survivors met the cap of {self.cap} full executions; --cap 0 lifts it"

    def _text(self) -> Iterator[str]:
        yield from self.summary()
        yield "\nSurvivors\n"
        for outcome in self.having(Fate.SURVIVED):
            yield from _survivor(outcome)
        yield "Never reached\n"
        yield from map(_heading, self.having(Fate.UNREACHED))
        yield "\nReached, but changed no output\n"
        yield from map(_heading, self.having(Fate.UNCHANGED))

    def write(self, folder: Path, name: str) -> Path:
        """Gives the path of the text."""
        (folder / f"{name}.json").write_text(json.dumps(asdict(self), indent=1) + "\n", encoding="utf-8")
        text = folder / f"{name}.txt"
        text.write_text("\n".join(self._text()) + "\n", encoding="utf-8")
        return text


def survivors_in(path: Path) -> list[str]:
    try:
        mutants = json.loads(path.read_bytes())["mutants"]
        return [each["name"] for each in mutants if each["fate"] == Fate.SURVIVED]
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise Mistake(Place(str(path)), f"it cannot be read as the JSON of a result: {error}") from None
