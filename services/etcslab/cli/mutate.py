"""etcslab mutate."""

import json
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Annotated

import typer

from etcslab.cases.verdicts import worst
from etcslab.cli.completers import fault_names
from etcslab.cli.disk import disk_errors
from etcslab.cli.options import Cases, Jobs, Liberties
from etcslab.cli.run import new_folder
from etcslab.cli.terminal import Terminal
from etcslab.hosting import registry
from etcslab.orchestrator.campaign.fault_schedule import FaultSchedule
from etcslab.orchestrator.campaign.tasks import Campaign, Task, prepare
from etcslab.results.mutation import FILE
from etcslab.results.ownership import check_replaceable, replacing
from etcslab.results.record import EXIT_STATUS, Request, Transport
from etcslab.results.store import make_folder, writing
from labcore.emulation.emulator import Fault
from labcore.events.serialization import to_json
from labcore.files.mistakes import Mistake, Place


def _try_faults(campaign: Campaign, faults: list[Fault], jobs: int, exhaustive: bool) -> FaultSchedule:
    with Terminal(len(campaign.tasks) * (1 if exhaustive else 2)) as terminal:

        def began(task: Task) -> None:
            terminal.begin(task.name)
            terminal.advance()

        schedule = FaultSchedule(campaign, faults, jobs, began)
        schedule.run(exhaustive=exhaustive)
        for result in schedule.unexpected:
            terminal.show(result)
    return schedule


def command(
    cases: Cases = None,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help=f"The folder for {FILE}.")] = None,
    fault: Annotated[
        str, typer.Option(metavar="GLOB", autocompletion=fault_names, help="Tries only these faults.")
    ] = "*",
    jobs: Jobs = 1,
    exhaustive: Annotated[
        bool, typer.Option("--exhaustive", help="Tries every fault on every case.")
    ] = False,
    liberties: Liberties = None,
) -> None:
    """Runs cases against faulty reference devices, to show that they can fail."""
    campaign = prepare(Request(cases or [], transport=Transport.INPROCESS, liberties=liberties or []))
    faults = [each for name, each in registry.faults().items() if fnmatchcase(name, fault)]
    if not faults:
        raise Mistake(Place("--fault"), f"no fault matches {fault}; `etcslab faults` lists them")
    folder = out or new_folder()
    make_folder(folder)
    check_replaceable([folder / FILE])
    schedule = _try_faults(campaign, faults, jobs, exhaustive)
    mutation, status = schedule.mutation, EXIT_STATUS[worst(each.verdict for each in schedule.unexpected)]
    with disk_errors(), writing(folder), replacing(folder / FILE) as draft:
        draft.write_text(json.dumps(to_json(mutation), indent=1) + "\n", encoding="utf-8")
    for record in mutation.cases:
        print(f"{record.case} {record.side}: catches {len(record.catches)}, {len(record.proved_by)} on topic")
    uncaught = [each.name for each in mutation.faults if not each.caught_by]
    if uncaught and not cases:
        print(f"No case catches: {', '.join(uncaught)}")
    print(f"{len(faults) - len(uncaught)} of {len(faults)} faults caught\nResult: {folder / FILE}")
    # A part of the cases need not catch every fault, nor a part of the faults prove every case.
    toothless = fault == "*" and not all(record.catches for record in mutation.cases)
    raise typer.Exit(status or int(toothless or bool(uncaught and not cases)))
