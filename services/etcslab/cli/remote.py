"""etcslab run --server."""

from __future__ import annotations

import os
import socket
import sys
import threading
from collections.abc import Callable
from contextlib import AbstractContextManager, ExitStack
from pathlib import Path

from grpc import StatusCode

from etcslab.cases.library import is_bundled
from etcslab.cli import BAD_INPUT, INTERRUPTED, LAB_ERROR
from etcslab.cli.report import tell_damages
from etcslab.cli.streams import printable
from etcslab.cli.terminal import Terminal, summary_of
from etcslab.client import Client, Run, ServerError
from etcslab.orchestrator.campaign.stored import exit_status
from etcslab.results import reports
from etcslab.results.ownership import check_replaceable
from etcslab.results.record import Request, Time
from etcslab.results.reports.evidence import damages
from etcslab.results.store import REPORTS, Store, cleared, writing
from labcore.files.mistakes import Mistake, Place

_USERS_MISTAKES = (StatusCode.INVALID_ARGUMENT, StatusCode.UNAUTHENTICATED, StatusCode.PERMISSION_DENIED)


def _say(words: str) -> None:
    print(printable(words), file=sys.stderr)


def _start(client: Client, request: Request, stack: ExitStack) -> Run:
    lease, real_sides = "", client.status().real_sides
    if request.side in real_sides or (real_sides and not request.side):
        holder = f"{os.environ.get('USER') or os.getuid()}@{socket.gethostname()}"
        lease = stack.enter_context(client.lease(printable(holder)))
    return client.start(
        [Path(each) if not is_bundled(each) and os.path.lexists(each) else each for each in request.cases],
        side=request.side.value if request.side else None,
        real_time=request.time is Time.REAL,
        fault=request.fault,
        liberties=request.liberties,
        variants=request.variants,
        seed=request.seed,
        shard=(request.shard, request.shards),
        lease=lease,
    )


def _follow(client: Client, run: Run, interrupted: threading.Event) -> None:
    for words in (*run.warnings, *[f"Run {run.id} waits behind {run.ahead} more"] * bool(run.ahead)):
        _say(words)
    shown = 0
    with Terminal(run.planned) as terminal:
        while True:
            try:
                for execution in client.watch(run.id, shown):
                    shown = execution.number
                    terminal.show_verdict(execution.verdict, execution.name, execution.reason)
                    terminal.advance()
            except KeyboardInterrupt:
                if interrupted.is_set():
                    raise
                interrupted.set()
                _say(f"Cancelling run {run.id}")
                client.hurry()
                client.cancel(run.id)
            else:
                return


def _conclude(run: Run, folder: Path, interrupted: bool) -> int:
    """Gives the exit status, from the files that the user keeps and not from the stream."""
    with Store.open(folder) as store:
        print(summary_of(store))
        if store.missing:
            print(f"{store.missing} not run")
        if run.reason and not interrupted:
            _say(f"Run {run.id} was {run.state}: {run.reason}")
        report = folder / reports.REPORT
        print(f"Report: {report if report.exists() else reports.write_all(store)}")
        tell_damages(store, harms := damages(store))
        if interrupted:
            return INTERRUPTED
        return LAB_ERROR if harms or run.state == "aborted" else exit_status(store)


def run_remotely(
    server: str, keys: Path | None, insecure: bool, request: Request, folder_for: Callable[[], Path]
) -> int:
    """Raises Mistake or StoreError."""
    run, interrupted = None, threading.Event()
    try:
        with ExitStack() as stack:
            client = stack.enter_context(Client(server, keys, insecure=insecure))
            with ExitStack() as bench:
                run = _start(client, request, bench)
                folder = _folder(client, run, folder_for, stack.enter_context)
                _follow(client, run, interrupted)
            check_replaceable(folder / name for name in REPORTS)
            with writing(folder):
                client.download(run.id, folder)
            return _conclude(client.run(run.id), folder, interrupted.is_set())
    except ValueError as error:
        if isinstance(error.__cause__, Mistake):
            raise error.__cause__ from None
        if run:
            raise
        raise Mistake(Place("--server"), str(error)) from None
    except ServerError as error:
        _say(f"run {run.id}: {error}" if run else str(error))
        if interrupted.is_set():
            _say("The run may go on there, and its results were not fetched in full.")
            return INTERRUPTED
        return BAD_INPUT if error.code in _USERS_MISTAKES and not run else LAB_ERROR


def _folder(
    client: Client,
    run: Run,
    folder_for: Callable[[], Path],
    hold: Callable[[AbstractContextManager[None]], None],
) -> Path:
    """The folder for the results.

    It is cleared at once, so that no earlier results can be taken for this run's.
    """
    try:
        hold(cleared(folder := folder_for()))
    except BaseException:
        client.cancel(run.id)
        raise
    return folder
