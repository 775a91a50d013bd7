"""A campaign whose results go into a store, from its beginning or from where it stopped."""

from __future__ import annotations

from collections.abc import Callable, Generator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing, nullcontext
from dataclasses import replace
from typing import TYPE_CHECKING

from etcslab.cases.verdicts import Verdict, worst
from etcslab.orchestrator.campaign.pool import run_all
from etcslab.orchestrator.campaign.tasks import Campaign, Task
from etcslab.orchestrator.execution.follower import Follower
from etcslab.results.record import EXIT_STATUS, ExecutionResult, Time, differences
from etcslab.results.store import Store, writing
from labcore.files.mistakes import Mistake, Place

if TYPE_CHECKING:
    from etcslab.orchestrator.bench.router import Router


def remaining(
    campaign: Campaign, store: Store, *, failed_too: bool = False, damaged: Mapping[int, str] = {}
) -> list[Task]:
    """The tasks without a verdict, the passes whose traces are damaged, and perhaps all worse verdicts."""
    found = differences(store.run, campaign.run)
    if store.run.request.shard != campaign.run.request.shard:
        found.append("--shard")
    if found:
        cause = f"this run cannot be continued, as these have changed: {'; '.join(found)}"
        raise Mistake(Place(str(store.folder)), cause)
    verdicts, tasks = store.verdicts(), []
    for task in campaign.tasks:
        if task.position not in verdicts:
            tasks.append(task)
        elif failed_too if EXIT_STATUS[verdicts[task.position]] else task.position in damaged:
            last = store.execution(task.position)
            reason = "; ".join(filter(None, (last.reason, damaged.get(task.position))))
            attempt = f"{last.verdict}: {reason}" + (f" ({last.trace})" if last.trace else "")
            tasks.append(replace(task, earlier=(*last.earlier, attempt)))
    return tasks


def run_into(
    store: Store,
    campaign: Campaign,
    tasks: list[Task],
    jobs: int = 1,
    began: Callable[[Task], None] = lambda task: None,
    router: Router | None = None,
    stored: Callable[[ExecutionResult], None] = lambda result: None,
    follower: Follower | None = None,
) -> Generator[ExecutionResult, None, None]:
    """Runs the tasks, and yields each result as it ends. Raises StoreError.

    Another thread gives a result to `stored` once it is durable. The disk takes a good part of the time of an
    execution, so in virtual time the next one does not wait.
    """

    def keep(task: Task, result: ExecutionResult) -> None:
        store.add(task.position, result)
        stored(result)

    outcomes = run_all(campaign, tasks, store.folder, jobs, began, router, follower)
    kept: Future[None] | None = None
    running = store.running(campaign.run.revisions) if tasks else nullcontext()
    with running, writing(store.folder), closing(outcomes), ThreadPoolExecutor(1) as keeper:
        for task, (result,) in outcomes:
            if kept:
                kept.result()
            kept = keeper.submit(keep, task, result)
            if campaign.run.request.time is Time.REAL or (follower and follower.prints):
                kept.result()
            yield result
        if kept:
            kept.result()


def exit_status(store: Store) -> int:
    """A run that lacks a verdict is not a pass."""
    return EXIT_STATUS[worst([*store.counts(), *[Verdict.INCONCLUSIVE] * bool(store.missing)])]
