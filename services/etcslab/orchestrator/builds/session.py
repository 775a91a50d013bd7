"""One process of a build, or one connection to it, from its hello on. docs/build-protocol.md is the rule."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NoReturn

from etcslab.orchestrator.bench.base import LabError
from etcslab.orchestrator.builds.connection import ClosedError, Connection, MuteError, OversizedError
from etcslab.orchestrator.builds.log import Log
from etcslab.orchestrator.builds.outputs import Outputs
from etcslab.orchestrator.builds.program import CLEAN_EXIT, Program
from labcore.emulation.emulator import SECOND_US
from labcore.events import Event
from labcore.files.quantities import seconds
from labcore.labfile.build import Build
from labcore.network import lines

MAX_LINES_A_SECOND = 10_000
"""The second is one of virtual time. A PROFIBUS at 1.5 Mbit/s carries fewer telegrams."""
_MAX_BYTES_A_SECOND = 16 << 20
_NEVER_US = 1 << 62
_EXIT_S = 2.0
"""How long a build may take to exit, once its input or its output has ended."""
_HELLO = lines.greeting("build")


def _time_in(members: dict[str, Any], name: str) -> int:
    value = members[name]
    if type(value) is not int:
        raise ValueError(f"`{name}` should be a whole number of microseconds")
    return value


class Session:
    """Speaks the protocol. Its methods raise LabError, after which it can only be closed."""

    def __init__(self, build: Build, connection: Connection, program: Program | None, log: Log) -> None:
        self._build, self.connection, self._program, self._log = build, connection, program, log
        self.name = ""
        """What the build calls itself."""
        self.reusable = False
        self.in_step = False
        """Every line that it was sent has had its answer."""
        self._greeted = False
        self._line, self._line_number = b"", 0
        self._second = self._lines = self._bytes = 0
        self._now_us = self._until_us = 0
        self._next_us = 0
        """The build has promised to have no output before this time, unless it is given an input."""
        connection.ask(lines.line_of(**_HELLO))

    def _fail(self, cause: str) -> NoReturn:
        self.connection.drain_log()
        raise LabError(f"the build {cause}{self._log.last_words}")

    def _refuse(self, cause: object) -> NoReturn:
        self._fail(f"sent {lines.quoted(self._line)} as its line {self._line_number}: {cause}")

    def _read(self) -> dict[str, Any]:
        """Gives the members of the next line that is not blank. Raises ValueError for a bad one."""
        line = b""
        while not line.strip():
            try:
                line = self._line = self.connection.line()
            except ClosedError:
                closed = "closed its standard output" if self._program else "closed the connection"
                ending = self._program and self._program.end(_EXIT_S)
                self._fail(f"{ending or closed} {self._when}")
            except MuteError as error:
                begun = f"; it has sent {lines.quoted(error.args[0])}" if error.args[0] else ""
                self._fail(
                    f"hangs {self._when}: no answer for {seconds(self._build.answer_timeout)}{begun}; "
                    "end each line with a newline and flush it, or raise `answer_timeout`"
                )
            except OversizedError as error:
                self._line, self._line_number = error.args[0], self._line_number + 1
                raise ValueError("a line has 1 MiB at most") from None
            self._line_number += 1
            self._lines += 1
            self._bytes += len(line)
            if self._lines > MAX_LINES_A_SECOND or self._bytes > _MAX_BYTES_A_SECOND:
                flood = f"{MAX_LINES_A_SECOND} lines" if self._lines > MAX_LINES_A_SECOND else "16 MiB"
                raise ValueError(f"its output has no end, with over {flood} in a second of virtual time")
        try:
            return lines.members_of(line)
        except ValueError as error:
            printed = self._program and not line.lstrip().startswith(b"{")
            raise ValueError(f"{error}; print logs to standard error" if printed else error) from None

    @property
    def _when(self) -> str:
        if not self._greeted:
            return "before its hello"
        return f"in the grant from {seconds(self._now_us)} to {seconds(self._until_us)}"

    def _await_hello(self) -> None:
        members = self._read()
        if members.get("hello") != _HELLO["hello"]:
            raise ValueError(f"its first line should be {lines.line_of(**_HELLO).decode().strip()}")
        if type(members.get("format")) is not int or members["format"] != lines.FORMAT:
            raise ValueError(f"this version of etcslab speaks format {lines.FORMAT}")
        self.name, self.reusable = str(members.get("name", ""))[:200], members.get("reusable") is True
        self._greeted = True

    def start(self, members: Mapping[str, Any], outputs: Outputs) -> None:
        self.in_step = False
        try:
            if not self._greeted:
                self._await_hello()
        except ValueError as error:
            self._refuse(error)
        self._outputs = outputs
        self._now_us = self._next_us = self._until_us = members["now_us"]
        self._second = -1
        self.connection.ask(lines.line_of(**members))

    def _answer(self, earliest_us: int, until_us: int) -> list[Event]:
        """Reads the answer to one grant. No output may be before `earliest_us`. Raises ValueError too."""
        self._until_us, outputs, spoke = until_us, [], False
        if self._now_us // SECOND_US != self._second:
            self._second, self._lines, self._bytes = self._now_us // SECOND_US, 0, 0
        while "reached_us" not in (members := self._read()):
            outputs += self._outputs.read(members)
            spoke = True
        # A quiet answer is no part of a flood.
        self._lines -= 1
        reached_us = _time_in(members, "reached_us")
        if reached_us > until_us:
            raise ValueError(f"it ran past its grant, which was until {until_us}")
        if reached_us < self._now_us:
            raise ValueError(f"it went backwards, from {self._now_us}")
        if not spoke and reached_us < until_us:
            raise ValueError(f"without an output it should reach the time granted, {until_us}")
        if spoke and reached_us < earliest_us:
            if earliest_us > self._now_us + 1:
                raise ValueError(f"it had promised by `next_us` to have no output at {reached_us}")
            raise ValueError("it had finished that instant; send all its outputs in one answer")
        self._now_us = self._next_us = reached_us
        if "next_us" in members:
            self._next_us = _NEVER_US if members["next_us"] is None else _time_in(members, "next_us")
        return outputs

    def _grant(self, now_us: int, events: list[Event], until_us: int) -> list[Event]:
        # The grants that its promise spared it are made up for before it is given an input.
        behind = bool(events) and self._now_us < now_us
        request = b"".join(map(lines.event_line, events)) + b'{"run_until_us": %d}\n' % until_us
        self.in_step = False
        self.connection.ask(b'{"run_until_us": %d}\n' % now_us + request if behind else request)
        try:
            if behind:
                self._answer(self._next_us, now_us)
            outputs = self._answer(now_us if events else max(now_us, self._next_us), until_us)
        except ValueError as error:
            self._refuse(error)
        if unread := self.connection.unread:
            self._line, self._line_number = unread, self._line_number + 1
            self._refuse("`reached_us` should be the last line of an answer")
        self.in_step = True
        return outputs

    def run(self, now_us: int, events: list[Event], until_us: int) -> tuple[int, list[Event]]:
        """Does what Participant.run does, with no round trip while the build has promised silence."""
        if not events and until_us < self._next_us:
            return until_us, []
        outputs = self._grant(now_us, events, until_us)
        return self._now_us, outputs

    def confirm(self, now_us: int) -> None:
        """Has the build run up to now. Its silence is evidence only once it has, and is still there."""
        self._grant(now_us + 1, [], now_us)

    def close(self, *, at_once: bool) -> None:
        """Ends the build. Unless that is `at_once`, it has time to write out its coverage and exit."""
        if not at_once:
            self.connection.hang_up()
        ending = self._program and self._program.end(0 if at_once else _EXIT_S)
        self.connection.close()
        if ending and ending != CLEAN_EXIT and not at_once:
            self._log.add(f"[after the execution, the build {ending}]\n".encode())
