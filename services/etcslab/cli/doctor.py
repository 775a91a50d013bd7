"""etcslab doctor."""

from pathlib import Path
from typing import Annotated

import typer

from ertms.stm.connections import Party
from etcslab.cases.declarations import check_delays
from etcslab.cli import LAB_ERROR
from etcslab.cli.terminal import printable
from etcslab.hosting import registry
from etcslab.orchestrator.bench.survey import survey
from labcore.labfile.lab import read_lab


def command(
    lab: Annotated[Path, typer.Option("--lab", metavar="FILE", help="The lab file.")],
    side: Annotated[Party | None, typer.Option(case_sensitive=False, help="By default both.")] = None,
) -> None:
    """Checks a lab file against the bench, and says what to fix."""
    bench = read_lab(lab)
    check_delays(bench, [])
    registry.check_bench(bench)
    real = [each for each in ([side] if side else Party) if bench.device(each).equipment == "real"]
    problems = 0
    for whose, finding in survey(bench, real):
        problems += finding.problem
        line = f"{'PROBLEM' if finding.problem else 'ok':<9}{whose}, {finding.subject}: {finding.words}"
        print(printable(line), flush=True)
    if problems:
        print(f"{problems} problem{'s' * (problems > 1)}")
        raise typer.Exit(LAB_ERROR)
    print("The bench is ready." if real else "No equipment is real, so the reference emulators are tested.")
