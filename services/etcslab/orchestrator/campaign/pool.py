"""Spreads tasks over worker processes, each with a lab of its own."""

from __future__ import annotations

import json
import os
import selectors
import subprocess
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable
from contextlib import closing, suppress
from itertools import groupby
from operator import attrgetter
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from etcslab.orchestrator.bench.processes import spawn
from etcslab.orchestrator.campaign.task_runner import TaskRunner, lab_error
from etcslab.orchestrator.campaign.tasks import Campaign, Task
from etcslab.orchestrator.execution.follower import Follower
from etcslab.orchestrator.executor import Executor, Settings
from etcslab.results.record import ExecutionResult, Run
from labcore.events.serialization import from_json, to_json

if TYPE_CHECKING:
    from etcslab.orchestrator.bench.router import Router

Outcomes: TypeAlias = Generator[tuple[Task, list[ExecutionResult]], None, None]
BEAT, BEAT_S = b"\0", 0.5
SILENCE_S = 20.0
"""After so long without a beat a worker counts as frozen, as a service does."""
_START_S = 60.0
_EXIT_S = 5.0


class _Worker:
    def __init__(self, run: Run, out: Path | None) -> None:
        self._process = spawn("etcslab.orchestrator.campaign.worker", stdout=subprocess.PIPE)
        assert self._process.stdout
        self.answers = self._process.stdout
        self.task: Task | None = None
        self._unread = b""
        self._patience_s = _START_S
        self._tell({"run": to_json(run), "out": out and str(out)})

    def _tell(self, fields: object) -> None:
        assert self._process.stdin
        # A dead worker is found out by its silence.
        with suppress(BrokenPipeError):
            self._process.stdin.write(json.dumps(fields).encode() + b"\n")
            self._process.stdin.flush()

    def give(self, task: Task) -> None:
        self.task = task
        self._tell(to_json(task))

    def results(self, task: Task, waited_s: float, *, spoke: bool) -> list[ExecutionResult] | None:
        """The task's results, or None while the worker is busy.

        A worker that has died or frozen gives an error, and is no longer `alive`.
        """
        if not spoke:
            self._patience_s -= waited_s
            return None if self._patience_s > 0 else self._lost(task, "froze, and was ended")
        if not (received := os.read(self.answers.fileno(), 1 << 20)):
            return self._lost(task, "died")
        self._unread, self._patience_s = self._unread + received.replace(BEAT, b""), SILENCE_S
        if not self._unread.endswith(b"\n"):
            return None
        answer, self._unread, self.task = json.loads(self._unread), b"", None
        if "results" not in answer:
            raise OSError(answer["errno"], answer["strerror"])
        return [from_json(ExecutionResult, fields) for fields in answer["results"]]

    def _lost(self, task: Task, how: str) -> list[ExecutionResult]:
        self._process.kill()
        self._process.wait()
        return [lab_error(task, f"the worker process that ran it {how}")]

    @property
    def alive(self) -> bool:
        return self._process.returncode is None

    def close(self) -> None:
        if self.task is None:
            self._tell(None)
        else:
            self._process.terminate()
        try:
            self._process.wait(_EXIT_S)
        except subprocess.TimeoutExpired:
            self._process.kill()
        with suppress(BrokenPipeError):
            self._process.communicate()


class TaskQueue:
    """Keeps a case with one worker, which then alone reads it, until another has nothing else to do."""

    def __init__(self, tasks: Iterable[Task], jobs: int) -> None:
        self._cases = (each for _, each in groupby(tasks, attrgetter("case")))
        self._hands = [deque[Task]() for _ in range(jobs)]

    def next_for(self, seat: int) -> Task | None:
        own = self._hands[seat]
        if not own:
            own.extend(next(self._cases, ()))
        hand = own or max(self._hands, key=len)
        return hand.popleft() if hand else None


def _in_workers(
    run: Run, tasks: Iterable[Task], out: Path | None, jobs: int, began: Callable[[Task], None]
) -> Outcomes:
    task_queue, workers = TaskQueue(tasks, jobs), dict[int, _Worker]()

    def occupy(seat: int) -> None:
        if task := task_queue.next_for(seat):
            worker = workers[seat] = workers.get(seat) or _Worker(run, out)
            worker.give(task)
            busy.register(worker.answers, selectors.EVENT_READ, (seat, task))
            began(task)

    try:
        with selectors.DefaultSelector() as busy:
            for seat in range(jobs):
                occupy(seat)
            while busy.get_map():
                since = time.monotonic()
                spoke = {key.fd for key, _ in busy.select(BEAT_S)}
                # While this process was itself suspended, the workers may have been too.
                waited_s = min(time.monotonic() - since, 2 * BEAT_S)
                for key in list(busy.get_map().values()):
                    seat, task = key.data
                    if results := workers[seat].results(task, waited_s, spoke=key.fd in spoke):
                        busy.unregister(key.fileobj)
                        if not workers[seat].alive:
                            workers.pop(seat).close()
                        # The worker goes on with the next task while this result is stored.
                        occupy(seat)
                        yield task, results
    finally:
        for worker in workers.values():
            worker.close()


def run_all(
    campaign: Campaign,
    tasks: Iterable[Task],
    out: Path | None,
    jobs: int = 1,
    began: Callable[[Task], None] = lambda task: None,
    router: Router | None = None,
    follower: Follower | None = None,
) -> Outcomes:
    """Yields each task with its results, as it ends.

    Close the generator to end its processes. The follower sees nothing of other processes. Raises OSError.
    """
    if jobs > 1 and len(campaign.tasks) > 1:
        yield from _in_workers(campaign.run, tasks, out, jobs, began)
        return
    executor = Executor(campaign.lab, Settings.of(campaign.run.request, out), router, follower=follower)
    with closing(TaskRunner(campaign.run, campaign.lab, out, executor)) as task_runner:
        for task in tasks:
            began(task)
            yield task, task_runner.run(task)
