"""What a run shows as it goes. Text from cases and devices is never taken for markup or escape codes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING, Self

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn
from rich.text import Text

from etcslab.cases.verdicts import Verdict
from etcslab.cli.streams import printable
from etcslab.results.record import NOTHING_JUDGED, ExecutionResult, is_judged

if TYPE_CHECKING:
    from etcslab.results.store import Store

_COLOURS = {
    Verdict.NOT_APPLICABLE: "dim",
    Verdict.PASS: "green",
    Verdict.INCONCLUSIVE: "yellow",
    Verdict.FAIL: "bold red",
    Verdict.ERROR: "bold magenta",
}


def print_table(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print(printable("  ".join(map(str.ljust, row, widths)).rstrip()))


def counts_words(counts: Counter[Verdict]) -> str:
    order = (Verdict.PASS, Verdict.FAIL, Verdict.INCONCLUSIVE, Verdict.ERROR, Verdict.NOT_APPLICABLE)
    words = [f"{counts[verdict]} {verdict.replace('_', ' ')}" for verdict in order if counts[verdict]]
    summary = ", ".join(words) or "no verdicts"
    return summary if is_judged(counts) else f"{summary}\nNOTHING WAS JUDGED. {NOTHING_JUDGED}"


def summary_of(store: Store) -> str:
    """The last words on a run. A rehearsal must not look like a test of real equipment."""
    emulators = (
        printable(f"EMULATOR, NOT REAL EQUIPMENT: the {side} was {name}.")
        for side, names in store.run.emulators.items()
        for name in names
    )
    return "\n".join((*emulators, counts_words(store.counts())))


class Terminal:
    """A bar on a terminal; elsewhere the lines alone."""

    def __init__(self, total: int, *, live: bool = True) -> None:
        self._console = Console(highlight=False, soft_wrap=True)
        self._progress = Progress(
            BarColumn(),
            MofNCompleteColumn(),
            TimeElapsedColumn(),
            TextColumn("{task.description}", markup=False),
            console=self._console,
            transient=True,
            refresh_per_second=4,
            disable=not (live and self._console.is_terminal),
        )
        self._bar = self._progress.add_task("", total=total)

    @property
    def has_bar(self) -> bool:
        return not self._progress.disable

    def __enter__(self) -> Self:
        self._progress.start()
        return self

    def __exit__(self, *exception: object) -> None:
        if self.has_bar:
            self._progress.stop()

    def begin(self, name: str) -> None:
        self._progress.update(self._bar, description=printable(name))

    def advance(self) -> None:
        self._progress.advance(self._bar)

    def show(self, result: ExecutionResult) -> None:
        taken = f" [with {', '.join(result.liberties)}]" if result.liberties and result.reason else ""
        name = result.name + " (on the operator's word)" * bool(result.operator_checks)
        self.show_verdict(result.verdict, name, result.reason + taken)

    def show_verdict(self, verdict: Verdict, name: str, reason: str) -> None:
        line = Text.assemble((f"{verdict:<15}", _COLOURS[verdict]), printable(name))
        if reason:
            line.append(f"\n    {printable(reason)}")
        self._console.print(line)
