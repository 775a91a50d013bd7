"""Starts a build, and keeps it from one execution to the next where it can be made as new."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from typing import Any

from etcslab.orchestrator.bench import cores
from etcslab.orchestrator.bench.base import LabError
from etcslab.orchestrator.builds.connection import Connection
from etcslab.orchestrator.builds.log import Log
from etcslab.orchestrator.builds.outputs import Outputs
from etcslab.orchestrator.builds.program import Program
from etcslab.orchestrator.builds.session import Session
from labcore.labfile.build import Build

_CONNECT_S = 2.0


class BuildHost:
    """Holds one side's build for a worker. It starts nothing until asked. Its methods raise LabError."""

    def __init__(self, build: Build, attend: Callable[[], None] = lambda: None) -> None:
        """`attend` is called while the build keeps the lab waiting."""
        self.build = build
        self._log = Log()
        self._words = ""
        self._attend = attend
        self._file = ""
        self._program: Program | None = None
        self._session: Session | None = None

    @property
    def _pid(self) -> int | None:
        return self._program.pid if self._program else None

    def _connect(self) -> tuple[int, int, int | None]:
        from labcore.hosting.adapter import DriverError
        from labcore.hosting.sockets import connect

        assert self.build.connect
        try:
            link = connect(self.build.connect, _CONNECT_S).detach()
        except DriverError as error:
            raise LabError(f"the build cannot be reached: {error}") from None
        self._file = self.build.words
        return link, os.dup(link), None

    def _spawn(self) -> tuple[int, int, int | None]:
        if self._program and not self._program.is_kept:
            self._program.close()
            self._program = None
        program = self._program = self._program or Program(self.build)
        (their_input, inputs), (outputs, their_output), (errors, their_errors) = (os.pipe() for _ in range(3))
        theirs, own = [their_input, their_output, their_errors], (inputs, outputs, errors)
        try:
            program.start(theirs)
        except LabError:
            theirs += own
            raise
        finally:
            for each in theirs:
                os.close(each)
        self._file = program.words
        return own

    def launch(self) -> Session:
        """Starts the build if need be. It does not wait for the hello, so the services can start too."""
        if not self._session:
            inputs, outputs, errors = self._connect() if self.build.connect else self._spawn()
            connection = Connection(inputs, outputs, errors, self._log, self.build.answer_timeout / 1e6)
            connection.attend = self._attend
            self._session = Session(self.build, connection, self._program, self._log)
        self._words = self._file
        return self._session

    def start(self, members: Mapping[str, Any], outputs: Outputs) -> Session:
        session = self.launch()
        session.start(members, outputs)
        self._words = ", ".join(filter(None, (session.name, self._file)))
        self._share_a_core()
        return session

    def _share_a_core(self) -> None:
        """Keeps the lab and the build on one core, since waking an idle one takes longer than a turn."""
        pid = self._pid
        # Threads of a build might spin while they wait for each other.
        if pid and len(cores.threads_of(pid)) == 1:
            core = cores.current()
            cores.confine(os.getpid(), core)
            cores.confine(pid, core)

    def stop(self, *, at_once: bool) -> None:
        session, self._session = self._session, None
        if session:
            session.close(at_once=at_once or not session.in_step)

    def release(self) -> tuple[str, str]:
        """Ends an execution, however that went. Gives what was started for it, and its log."""
        for pid in filter(None, (os.getpid(), self._pid)):
            cores.confine(pid, cores.ALLOWED)
        session = self._session
        if session and session.in_step and session.reusable and self.build.power == "event":
            session.connection.drain_log()
        else:
            self.stop(at_once=False)
        words, text, self._words = self._words, self._log.text, ""
        self._log.clear()
        return words, text

    def close(self) -> None:
        try:
            self.stop(at_once=False)
        finally:
            if self._program:
                self._program.close()
                self._program = None
