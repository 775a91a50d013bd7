"""Reads cases in another process, so that none delays a run in real time or outlasts its call."""

from __future__ import annotations

import json
import select
import subprocess
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from grpc import StatusCode

from etcslab.orchestrator.bench.processes import spawn
from etcslab.server import limits

_LOOK_S = 0.1


class CaseReader:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._process = self._start()

    def _start(self) -> subprocess.Popen[bytes]:
        return spawn("etcslab.server.case_reader_process", stdout=subprocess.PIPE)

    def close(self) -> None:
        self._process.kill()
        self._process.wait()

    def _replace(self) -> None:
        with suppress(BrokenPipeError), self._process:
            self._process.kill()
        self._process = self._start()

    def ask(self, wanted: Callable[[], bool], job: str, folder: Path | None, **more: object) -> Any:
        """Calls a function of `case_reader_process`, for as long as it is `wanted`. Raises RefusalError."""
        while not self._lock.acquire(timeout=_LOOK_S):
            if not wanted():
                raise limits.RefusalError(StatusCode.CANCELLED, "the call has ended")
        try:
            if self._process.poll() is not None:
                self._replace()
            answer = self._exchange(wanted, {"job": job, "folder": str(folder or ""), **more})
        except limits.RefusalError:
            self._replace()
            raise
        finally:
            self._lock.release()
        if "mistake" in answer:
            raise limits.invalid(answer["mistake"])
        return answer["answer"]

    def _exchange(self, wanted: Callable[[], bool], question: object) -> Any:
        questions, answers = self._process.stdin, self._process.stdout
        assert questions
        assert answers
        with suppress(BrokenPipeError):
            questions.write(json.dumps(question).encode() + b"\n")
            questions.flush()
        until = time.monotonic() + limits.READING_S
        while not select.select([answers], [], [], _LOOK_S)[0]:
            if not wanted():
                raise limits.RefusalError(StatusCode.CANCELLED, "the call has ended")
            if time.monotonic() > until:
                raise limits.invalid(f"these cases take over {limits.READING_S:g} s to read; give fewer")
        line = answers.readline()
        if not line.endswith(b"\n"):
            raise limits.RefusalError(StatusCode.INTERNAL, "the process that read the cases died")
        return json.loads(line)
