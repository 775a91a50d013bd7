"""The lines to and from a build, over its standard streams or a socket. Nothing here waits without limit."""

from __future__ import annotations

import os
import select
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress

from etcslab.orchestrator.builds.log import Log

MAX_LINE_BYTES = 1 << 20
_CHUNK = 1 << 16
_LOOK_MS = 250
_LAST_CHUNKS = 32


class ClosedError(Exception):
    """The build has ended its side."""


class MuteError(Exception):
    """No whole line came in time. The argument is what has come of it."""


class OversizedError(Exception):
    """A line is too long. The argument is its beginning."""


class Connection:
    """Writes a build's input, and reads its output and its log. It closes the three descriptors."""

    def __init__(self, inputs: int, outputs: int, errors: int | None, log: Log, timeout_s: float) -> None:
        self._inputs: int | None = inputs
        self._outputs, self._errors, self._log = outputs, errors, log
        self._timeout_s = self._patience_s = timeout_s
        self._lines: deque[bytes] = deque()
        self._partial = self._unsent = b""
        self._ready = select.poll()
        os.set_blocking(inputs, False)
        for each in (outputs, errors):
            if each is not None:
                os.set_blocking(each, False)
                self._ready.register(each, select.POLLIN)
        self.attend: Callable[[], None] = lambda: None
        """Is called during a long wait, which it may end by an exception."""

    @property
    def unread(self) -> bytes:
        """The beginning of what has come and has not been asked for."""
        return next(filter(bytes.strip, self._lines), self._partial).strip()

    def ask(self, lines: bytes) -> None:
        """Sends the lines, and starts the time-out for their answer."""
        self._patience_s = self._timeout_s
        self._write(self._unsent + lines)

    def _write(self, data: bytes) -> None:
        assert self._inputs is not None
        try:
            unsent = data[os.write(self._inputs, data) :]
        except BlockingIOError:
            unsent = data
        except OSError:
            # What it wrote before it ended is still to be read, and tells more.
            unsent = b""
        if unsent and not self._unsent:
            self._ready.register(self._inputs, select.POLLOUT)
        elif self._unsent and not unsent:
            self._ready.unregister(self._inputs)
        self._unsent = unsent

    def line(self) -> bytes:
        """Waits for the next line. Raises ClosedError, MuteError or OversizedError."""
        while not self._lines:
            if self._patience_s <= 0:
                raise MuteError(self._partial)
            began = time.monotonic()
            ready = self._ready.poll(_LOOK_MS)
            for descriptor, _ in ready:
                if descriptor == self._outputs:
                    self._read()
                elif descriptor == self._errors:
                    self._read_log()
                else:
                    self._write(self._unsent)
            # While this process was itself suspended, the build may have been too.
            self._patience_s -= min(time.monotonic() - began, 2 * _LOOK_MS / 1000)
            if not ready:
                self.attend()
        return self._lines.popleft()

    def _read(self) -> None:
        try:
            received = os.read(self._outputs, _CHUNK)
        except BlockingIOError:
            return
        except OSError:
            raise ClosedError from None
        if not received:
            raise ClosedError
        lines = (self._partial + received).split(b"\n")
        if len(lines[0]) > MAX_LINE_BYTES:
            raise OversizedError(lines[0])
        self._partial = lines.pop()
        self._lines += lines

    def _read_log(self) -> bool:
        """Reads one chunk into the log, and tells whether there may be more."""
        if self._errors is not None:
            with suppress(BlockingIOError):
                if written := os.read(self._errors, _CHUNK):
                    self._log.add(written)
                    return True
                self._ready.unregister(self._errors)
                os.close(self._errors)
                self._errors = None
        return False

    def drain_log(self) -> None:
        """Reads what is waiting, up to a limit, since a build may never stop writing."""
        for _ in range(_LAST_CHUNKS):
            if not self._read_log():
                return

    def hang_up(self) -> None:
        """Closes the build's input, which asks it to exit."""
        if self._inputs is not None:
            os.close(self._inputs)
            self._inputs = None

    def close(self) -> None:
        self.hang_up()
        self.drain_log()
        for each in (self._outputs, self._errors):
            if each is not None:
                os.close(each)
