"""etcslab doctor."""

from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from ertms.stm.connections import Party
from etcslab.cases.declarations import check_delays
from etcslab.cli import LAB_ERROR
from etcslab.cli.streams import printable
from etcslab.hosting import registry
from etcslab.orchestrator.bench.survey import survey
from etcslab.orchestrator.start_of_mission import SUBJECTS, walk
from labcore.events.equipment import Finding
from labcore.labfile.lab import read_lab


def _say(mark: str, whose: str, finding: Finding) -> None:
    first, *more = f"{whose}, {finding.subject}: {finding.words}".split("\n")
    for label, line in ((mark, first), *(("", each) for each in more)):
        print(f"{label:<9}{printable(line)}", flush=True)


def command(
    lab: Annotated[Path, typer.Option("--lab", metavar="FILE", help="The lab file.")],
    side: Annotated[Party | None, typer.Option(case_sensitive=False, help="By default all.")] = None,
    power_up: Annotated[
        bool | None,
        typer.Option(
            "--power-up/--no-power-up",
            help="Power the device up, and walk it through a start of mission. By default only a build "
            "in virtual time.",
        ),
    ] = None,
) -> None:
    """Checks a lab file against the bench, and says what to fix."""
    bench = read_lab(lab)
    check_delays(bench, [])
    registry.check_bench(bench)
    real = [each for each in ([side] if side else Party) if bench.device(each).equipment == "real"]
    problems: Counter[str] = Counter()

    def tell(whose: str, finding: Finding) -> None:
        problems[whose] += finding.problem
        _say("PROBLEM" if finding.problem else "ok", whose, finding)

    for whose, finding in survey(bench, real):
        tell(whose, finding)
    for each in filter(SUBJECTS.__contains__, real):
        if problems["lab"] or problems[each]:
            _say("skipped", each, Finding(SUBJECTS[each], "mend the problems above first"))
        # Nobody expects a check to switch equipment on. A build in virtual time has nothing to move.
        elif bool(bench.device(each).build) if power_up is None else power_up:
            for finding in walk(bench, each):
                tell(each, finding)
        else:
            _say("skipped", each, Finding(SUBJECTS[each], "--power-up switches the device on and tries it"))
    if count := problems.total():
        print(f"{count} problem{'s' * (count > 1)}")
        raise typer.Exit(LAB_ERROR)
    print("The bench is ready." if real else "No equipment is real, so the reference emulators are tested.")
