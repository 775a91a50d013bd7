"""The process that starts a build, and sees to it that nothing of the build outlives the lab.

It runs as a script, with the standard library alone. Standard input tells it the command. On its socket, a
byte with three descriptors asks for a start, and one without them for the end. Each start is answered by a
line with `pid` or `errno`, and after `pid` by one with `status`, once every descendant has ended too.
The socket closes however the lab dies.
"""

from __future__ import annotations

import ctypes
import json
import os
import select
import signal
import socket
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

_PR_SET_PDEATHSIG = 1
_PR_SET_CHILD_SUBREAPER = 36
_prctl = ctypes.CDLL(None).prctl


def _children() -> Iterator[int]:
    for folder in Path("/proc").iterdir():
        with suppress(OSError, ValueError, IndexError):
            if int((folder / "stat").read_bytes().rpartition(b")")[2].split()[1]) == os.getpid():
                yield int(folder.name)


def _end(build: subprocess.Popen[bytes]) -> int:
    """Kills the build's group, and then each orphan that left it. Those become children of this process."""
    with suppress(OSError):
        os.killpg(build.pid, signal.SIGKILL)
    status = build.wait()
    with suppress(ChildProcessError):
        while True:
            if not os.waitpid(-1, os.WNOHANG)[0]:
                for pid in _children():
                    with suppress(OSError):
                        os.kill(pid, signal.SIGKILL)
                os.wait()
    return status


def _has_exited(build: subprocess.Popen[bytes]) -> bool:
    """Looks without reaping the build, so that the number of its group cannot become another's."""
    while ended := os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT):
        if ended.si_pid == build.pid:
            return True
        os.waitpid(ended.si_pid, 0)
    return False


def _keep(order: dict[str, Any], streams: list[int], lab: socket.socket, signals: int) -> dict[str, Any]:
    try:
        build = subprocess.Popen(
            **order,
            stdin=streams[0],
            stdout=streams[1],
            stderr=streams[2],
            start_new_session=True,
            preexec_fn=lambda: _prctl(_PR_SET_PDEATHSIG, signal.SIGKILL),
        )
    except OSError as error:
        return {"errno": error.errno}
    finally:
        for stream in streams:
            os.close(stream)
    awaited = [lab.fileno(), signals]
    try:
        lab.sendall(json.dumps({"pid": build.pid}).encode() + b"\n")
        while not _has_exited(build) and lab.fileno() not in select.select(awaited, [], [])[0]:
            os.read(signals, 4096)
    finally:
        status = _end(build)
    return {"status": status}


def main() -> None:
    lab, order = socket.socket(fileno=int(sys.argv[1])), json.loads(sys.stdin.read() or "{}")
    _prctl(_PR_SET_CHILD_SUBREAPER, 1)
    signals, wakeup = os.pipe2(os.O_NONBLOCK | os.O_CLOEXEC)
    signal.set_wakeup_fd(wakeup, warn_on_full_buffer=False)
    signal.signal(signal.SIGCHLD, lambda *_: None)
    # A CI runner may send it to every process of a job. The lab then ends in order, and this one after it.
    signal.signal(signal.SIGTERM, lambda *_: None)
    with suppress(ConnectionError):
        while (request := socket.recv_fds(lab, 1, 3))[0]:
            if request[1]:
                lab.sendall(json.dumps(_keep(order, request[1], lab, signals)).encode() + b"\n")


if __name__ == "__main__":
    main()
