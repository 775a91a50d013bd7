"""Does each piece of work in a process of its own, so that none can leave anything to the next."""

from __future__ import annotations

import multiprocessing
import resource
import signal
import traceback
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any, TypeVar

T = TypeVar("T")
R = TypeVar("R")

_MEMORY_BYTES = 3 << 30


class MeasurementError(Exception):
    """The tool went wrong. That is never counted as a kill."""


class Hang(BaseException):
    """The work took too long.

    This is no Exception, so that neither the mutant nor the orchestrator catches it.
    """


@contextmanager
def processor_time(seconds: float) -> Iterator[None]:
    """Raises Hang. A busy machine does not bring that on, as it would with the time on the clock."""

    def expire(*_: object) -> None:
        raise Hang

    signal.signal(signal.SIGVTALRM, expire)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def _answer(work: Callable[[T], R], item: T, answers: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        hard = resource.getrlimit(resource.RLIMIT_AS)[1]
        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES if hard < 0 else hard, hard))
        answers.send(work(item))
    except Exception:
        answers.send(MeasurementError(traceback.format_exc()))


def _received(answers: Connection, process: BaseProcess) -> Any:
    with answers:
        try:
            answer = answers.recv()
        except EOFError:
            answer = MeasurementError("a process ended without an answer")
    process.join()
    if isinstance(answer, MeasurementError):
        raise answer
    return answer


def in_order(work: Callable[[T], R], items: Sequence[T], jobs: int) -> Generator[R]:
    """Yields the result for each item, in order. Closing the generator ends the work that is under way."""
    # Nothing here has a thread or a socket, and a fork keeps the recordings and the compiled codecs.
    context = multiprocessing.get_context("fork")
    running: dict[Any, tuple[int, BaseProcess]] = {}
    done: dict[int, R] = {}
    started = 0
    try:
        for turn in range(len(items)):
            while turn not in done:
                while len(running) < jobs and started < len(items):
                    ours, theirs = context.Pipe(duplex=False)
                    child = context.Process(target=_answer, args=(work, items[started], theirs))
                    child.start()
                    theirs.close()
                    running[ours] = started, child
                    started += 1
                ready: Any
                for ready in wait(list(running)):
                    index, process = running.pop(ready)
                    done[index] = _received(ready, process)
            yield done.pop(turn)
    finally:
        for answers, (_, process) in running.items():
            process.kill()
            process.join()
            answers.close()
