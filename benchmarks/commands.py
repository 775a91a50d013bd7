"""Starts etcslab as a user does, and the processes that stand beside it."""

from __future__ import annotations

import json
import os
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.figures import Effort, RowError

ETCSLAB = str(Path(sys.executable).with_name("etcslab"))


class Run(NamedTuple):
    seconds: float
    """The time from start to exit."""
    folder: Path

    def executions(self) -> list[dict[str, Any]]:
        found: list[dict[str, Any]] = json.loads((self.folder / "results.json").read_text())["executions"]
        return found


def run(
    effort: Effort,
    *arguments: object,
    attend: Callable[[subprocess.Popen[str]], None] = lambda process: None,
    environment: Mapping[str, str] | None = None,
) -> Run:
    """`etcslab run`, which must pass. `attend` is given the process as it runs."""
    folder = Path(tempfile.mkdtemp(dir=effort.folder))
    command = [ETCSLAB, "run", *map(str, arguments), "--out", str(folder)]
    with (folder / "terminal.txt").open("w+") as terminal:
        began = time.perf_counter()
        with subprocess.Popen(
            command, stdout=terminal, stderr=terminal, text=True, env=environment
        ) as process:
            attend(process)
        seconds = time.perf_counter() - began
        if process.returncode:
            terminal.seek(0)
            said = "".join(line for line in terminal if not line.startswith(("pass ", "not_applicable ")))
            raise RowError(f"`{' '.join(command)}` ended with status {process.returncode}:\n{said}")
    return Run(seconds, folder)


def module(name: str, *arguments: object) -> list[str]:
    return [sys.executable, "-m", name, *map(str, arguments)]


@contextmanager
def beside(commands: Iterable[Sequence[str]]) -> Iterator[list[subprocess.Popen[str]]]:
    """Processes that last no longer than the block."""
    with ExitStack() as stack:
        processes = []
        for command in commands:
            process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True)
            processes.append(stack.enter_context(process))
            stack.callback(process.kill)
        yield processes


def _is_free(port: int) -> bool:
    with suppress(OSError), socket.create_server(("127.0.0.1", port)):
        return True
    return False


def free_ports(count: int) -> list[int]:
    """Free ports below the system's range for outgoing connections, so that none is taken by chance."""
    return list(islice(filter(_is_free, range(10_000 + os.getpid() % 100 * 100, 20_000)), count))
