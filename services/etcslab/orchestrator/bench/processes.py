"""Starts and stops the processes of services."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress

from etcslab.hosting import registry
from etcslab.orchestrator.bench import cores


def spawn(module: str, *arguments: str, stdout: int = subprocess.DEVNULL) -> subprocess.Popen[bytes]:
    """A child that ends when its standard input closes, as it does however this process dies.

    It has a session of its own, so that Ctrl-C reaches this process alone.
    """
    command = [sys.executable, "-P", "-m", module, *arguments]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=stdout, start_new_session=True)


class Processes:
    def __init__(self, arguments: Callable[[str], Sequence[str]]) -> None:
        self._arguments = arguments
        self._children: dict[str, subprocess.Popen[bytes]] = {}
        self._cores: dict[int, frozenset[int]] = {}
        """The cores on which each process has been put.

        Moving its threads takes as long as several rounds.
        """

    def start(self, name: str) -> None:
        self.stop(name)
        child = self._children[name] = spawn("etcslab.hosting.child", name, *self._arguments(name))
        self._cores[child.pid] = self._cores.get(os.getpid(), cores.ALLOWED)

    def _move(self, pid: int, to: frozenset[int]) -> None:
        if self._cores.get(pid, cores.ALLOWED) != to:
            self._cores[pid] = to
            cores.confine(pid, to)

    def _confine(self, own: frozenset[int], theirs: frozenset[int]) -> None:
        self._move(os.getpid(), own)
        for child in self._children.values():
            # The number of a process that has been waited for may be another's by now.
            if child.returncode is None:
                self._move(child.pid, theirs)

    def make_way(self) -> None:
        """Leaves this process a core of its own, while it has more to load than any service."""
        self._confine(cores.ALLOWED, cores.others())

    def share_a_core(self) -> None:
        """Puts the processes on one core.

        In virtual time they take turns, and waking an idle core takes longer than most turns.
        """
        core = cores.current()
        self._confine(core, core)

    def leave_the_core(self) -> None:
        """Frees this process between executions.

        The services sleep, and stay where the next one is likely to want them.
        """
        self._move(os.getpid(), cores.ALLOWED)

    def spread(self) -> None:
        self._confine(cores.ALLOWED, cores.ALLOWED)

    def ending(self, name: str) -> str | None:
        """How the service ended, if it has."""
        status = self._children[name].poll() if name in self._children else None
        if status is None:
            return None
        return f"was killed by signal {-status}" if status < 0 else f"exited with status {status}"

    def stop(self, name: str) -> None:
        if child := self._children.pop(name, None):
            del self._cores[child.pid]
            with child:
                child.kill()

    def close(self) -> None:
        self.spread()
        for name, child in self._children.items():
            # An adapter that was not released switches its device off as it ends.
            child.send_signal(signal.SIGTERM if name in registry.ADAPTERS else signal.SIGKILL)
        for name, child in list(self._children.items()):
            with suppress(subprocess.TimeoutExpired):
                child.wait(registry.RELEASE_S if name in registry.ADAPTERS else 0)
            self.stop(name)
