"""Which cores the lab's processes run on. It bears on speed alone, so a refusal is ignored."""

from __future__ import annotations

import os
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

ALLOWED = frozenset(os.sched_getaffinity(0))
_PROCESSOR_FIELD = 36
"""The processor's field in /proc/PID/stat, counted from after the name."""


def current() -> frozenset[int]:
    """The core of this thread, which the scheduler has found the least busy."""
    with suppress(OSError):
        fields = Path("/proc/thread-self/stat").read_bytes().rpartition(b")")[2].split()
        return ALLOWED & {int(fields[_PROCESSOR_FIELD])} or ALLOWED
    return ALLOWED


def others() -> frozenset[int]:
    return ALLOWED - current() or ALLOWED


def threads_of(pid: int) -> list[int]:
    with suppress(OSError):
        return [int(thread.name) for thread in Path(f"/proc/{pid}/task").iterdir()]
    return []


def confine(pid: int, cores: Collection[int]) -> None:
    """Confines every thread of the process to the cores."""
    for thread in threads_of(pid):
        with suppress(OSError):
            os.sched_setaffinity(thread, cores)
