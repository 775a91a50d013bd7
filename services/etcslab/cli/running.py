"""A run on this machine."""

from __future__ import annotations

import sys
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ertms.stm.connections import Party
from etcslab.cli import INTERRUPTED
from etcslab.cli.following import Commentary, StepBesideBar
from etcslab.cli.options import Manner
from etcslab.cli.report import checked_status, tell_damages
from etcslab.cli.stepping import Stepper, check_can_stop
from etcslab.cli.streams import printable
from etcslab.cli.terminal import Terminal, summary_of
from etcslab.orchestrator.campaign.stored import remaining, run_into
from etcslab.orchestrator.campaign.tasks import Campaign, Task, prepare
from etcslab.orchestrator.execution.follower import Follower
from etcslab.results import reports
from etcslab.results.ownership import check_replaceable
from etcslab.results.record import ExecutionResult, Request
from etcslab.results.reports import page
from etcslab.results.reports.evidence import damages
from etcslab.results.reports.page.details import spooled
from etcslab.results.store import FILE, REPORTS, Store
from labcore.files.mistakes import Mistake, Place

if TYPE_CHECKING:
    from etcslab.orchestrator.bench.router import Router


def _follower(campaign: Campaign, manner: Manner, terminal: Terminal) -> Follower | None:
    if manner.until is not None:
        return Stepper(manner.until, campaign.lab, verbose=manner.verbose)
    if manner.verbose:
        return Commentary()
    return StepBesideBar(terminal) if terminal.has_bar else None


def _run_tasks(
    store: Store, campaign: Campaign, tasks: list[Task], manner: Manner, router: Router | None
) -> int:
    status = None
    real = [side for side in Party if campaign.lab.device(side).needs_real_time]
    for warning in campaign.warnings:
        print(printable(warning), file=sys.stderr)
    if router:
        # The services are still starting. At the end of the run, this would leave the other cores idle.
        page.compile_ahead()
    # An operator's prompts and a moving bar cannot share the terminal.
    terminal = Terminal(len(tasks), live=not (real or manner.verbose or manner.until))
    follower = _follower(campaign, manner, terminal)

    def show(result: ExecutionResult) -> None:
        terminal.show(result)
        terminal.advance()

    with spooled(store.folder) as details:
        try:
            results = run_into(
                store,
                campaign,
                tasks,
                manner.jobs,
                lambda task: terminal.begin(task.name),
                router,
                show,
                follower,
            )
            with terminal, closing(results):
                for result in results:
                    details.draw_ahead(result)
        except KeyboardInterrupt:
            status = INTERRUPTED
        finally:
            print(summary_of(store))
            if store.missing:
                print(f"{store.missing} not run; to go on: etcslab run --resume --out {store.folder}")
        damaged = damages(store)
        print(f"Report: {reports.write_all(store, damaged, details)}")
    return checked_status(store, damaged) if status is None else status


def _prepare(request: Request, manner: Manner) -> Campaign:
    campaign, jobs = prepare(request), manner.jobs
    if manner.until is not None:
        check_can_stop(campaign, manner.until)
    if jobs > 1 and any(campaign.lab.device(task.side).is_shared for task in campaign.tasks):
        raise Mistake(Place("--jobs"), "real equipment takes one execution at a time")
    if jobs > 1 and campaign.lab.services:
        raise Mistake(Place("--jobs"), "a lab file with `services` takes one execution at a time")
    return campaign


def resume(given: dict[str, Any], out: Path, manner: Manner, failed_too: bool) -> int:
    # A run that was killed before it stored anything begins again.
    if given and not (failed_too or (out / FILE).exists()):
        return begin(Request(**given), lambda: out, manner, None)
    with Store.open(out, to_write=True) as store:
        campaign = _prepare(replace(store.run.request, **given), manner)
        check_replaceable(out / name for name in REPORTS)
        damaged = damages(store)
        tasks = remaining(campaign, store, failed_too=failed_too, damaged=damaged)
        # The others are named at the end.
        tell_damages(store, {t.position: damaged[t.position] for t in tasks if t.position in damaged})
        return _run_tasks(store, campaign, tasks, manner, None)


def begin(request: Request, folder: Callable[[], Path], manner: Manner, router: Router | None) -> int:
    campaign = _prepare(request, manner)
    with Store.create(folder(), campaign.run) as store:
        return _run_tasks(store, campaign, campaign.tasks, manner, router)
