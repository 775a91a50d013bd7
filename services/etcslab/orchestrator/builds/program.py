"""Finds the program of a build, and has a keeper start and end its processes."""

from __future__ import annotations

import errno
import hashlib
import json
import os
import select
import signal
import socket
import subprocess
import sys
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from etcslab.orchestrator.bench import cores
from etcslab.orchestrator.bench.base import LabError
from labcore.labfile.build import Build

CLEAN_EXIT = "exited with status 0"
_KEEPER = Path(__file__).with_name("keeper.py")
_KEEPER_S = 60.0
_SHELL_SIGNAL = 128
_CODE = (".py", ".pyz", ".sh", ".js", ".jar", ".so", ".exe", ".dll")
"""An argument with such an ending is part of the build. Any other file may be one that it writes."""
_FIXES: dict[int, str] = {
    errno.EACCES: "; make it executable",
    errno.ENOEXEC: "; a script needs a first line such as #!/bin/sh",
    errno.ENOENT: "; the interpreter that its first line names, or its loader, is missing",
}


def _find(build: Build, path: str) -> Path:
    """Gives the path of the program. Raises LabError."""
    name, where = build.command[0], build.where("command")
    if not build.path.is_dir():
        raise LabError(f"{build.where('folder')}: the build's folder {build.path} does not exist")
    if "/" in name:
        if not (build.path / name).is_file():
            raise LabError(f"{where}: there is no program {build.path / name}; build it first")
        return build.path / name
    # A virtual environment need not be activated.
    for folder in (*path.split(os.pathsep), str(Path(sys.executable).parent)):
        program = Path(folder, name).absolute()
        if os.access(program, os.X_OK) and program.is_file():
            return program
    hint = f"; write ./{name} for the one in {build.path}" if (build.path / name).is_file() else ""
    raise LabError(f"{where}: there is no program {name} on the PATH{hint}")


@lru_cache(maxsize=8)
def _digest(program: Path, *version: int) -> str:
    with program.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _file_words(file: Path) -> str:
    with suppress(OSError):
        found = file.stat()
        return f"{file}, SHA-256 {_digest(file, found.st_mtime_ns, found.st_size)}"
    return str(file)


def _signal_words(number: int) -> str:
    with suppress(ValueError):
        return f"{signal.Signals(number).name} ({signal.strsignal(number)})"
    return f"signal {number}"


def _ending_words(status: int) -> str:
    if status < 0:
        return f"was killed by {_signal_words(-status)}"
    if _SHELL_SIGNAL < status <= _SHELL_SIGNAL + signal.SIGSYS:
        return f"exited with status {status}, a script's code for {_signal_words(status - _SHELL_SIGNAL)}"
    return f"exited with status {status}"


class Program:
    """Runs one process of a build at a time. Its methods raise LabError."""

    def __init__(self, build: Build) -> None:
        environment = {**os.environ, **build.environment}
        self._path = _find(build, environment.get("PATH", os.defpath))
        self._code = [build.path / each for each in build.command[1:] if each.endswith(_CODE)]
        self._socket, theirs = socket.socketpair()
        self._unread = b""
        self.pid: int | None = None
        """The number of the process, until it is seen to end."""
        with theirs:
            self._keeper = subprocess.Popen(
                [sys.executable, "-I", "-S", _KEEPER, str(theirs.fileno())],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
                start_new_session=True,
            )
        cores.confine(self._keeper.pid, cores.ALLOWED)
        order = {"args": [str(self._path), *build.command[1:]], "cwd": str(build.path), "env": environment}
        assert self._keeper.stdin
        with suppress(BrokenPipeError), self._keeper.stdin as pipe:
            pipe.write(json.dumps(order).encode())

    @property
    def is_kept(self) -> bool:
        return self._keeper.poll() is None

    @property
    def words(self) -> str:
        """The path and the present digest of each file, which may be built anew during a run."""
        return ", ".join(map(_file_words, [self._path, *filter(os.path.isfile, self._code)]))

    def _answer(self, wait_s: float) -> dict[str, int] | None:
        """Gives the keeper's next line: None if it has not come yet, and empty if the keeper has gone."""
        waiting = select.poll()
        waiting.register(self._socket, select.POLLIN)
        while b"\n" not in self._unread:
            if not waiting.poll(1000 * wait_s):
                return None
            try:
                received = self._socket.recv(4096)
            except OSError:
                return {}
            if not received:
                return {}
            self._unread += received
        line, _, self._unread = self._unread.partition(b"\n")
        answer: dict[str, int] = json.loads(line)
        return answer

    def start(self, streams: list[int]) -> None:
        """Starts a process with these descriptors as its standard input, output and error."""
        with suppress(OSError):
            socket.send_fds(self._socket, [b"s"], streams)
        answer = self._answer(_KEEPER_S) or {}
        if "errno" in answer:
            cause = os.strerror(answer["errno"]) + _FIXES.get(answer["errno"], "")
            raise LabError(f"the build {self._path} cannot be started: {cause}")
        if "pid" not in answer:
            self.close()
            raise LabError("the lab's process that starts the build has ended")
        self.pid = answer["pid"]

    def end(self, grace_s: float) -> str | None:
        """Kills it unless it ends in that time. Gives how it ended, if that was its own doing."""
        if self.pid is None:
            return None
        self.pid, answer = None, self._answer(grace_s)
        if answer:
            return _ending_words(answer["status"])
        with suppress(OSError):
            self._socket.send(b"k")
        if not self._answer(_KEEPER_S):
            self.close()
        return None if answer is None else "ended with the lab's process that had started it"

    def close(self) -> None:
        self._socket.close()
        try:
            self._keeper.wait(_KEEPER_S)
        except subprocess.TimeoutExpired:
            self._keeper.kill()
            self._keeper.wait()
