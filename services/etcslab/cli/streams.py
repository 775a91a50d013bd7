"""Standard output and error that may be closed, full or hung up, and text that is safe to print."""

from __future__ import annotations

import errno
import io
import os
import select
import sys
from collections.abc import Callable
from typing import Any, TextIO


def printable(text: str) -> str:
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


def complain(mistake: object) -> None:
    """Prints mistakes, which quote what users wrote, one to a line."""
    print(*map(printable, str(mistake).split("\n")), sep="\n", file=sys.stderr)


class _Outlet(io.FileIO):
    """An output that reports its first failure, and drops all that is written from then on."""

    def __init__(self, descriptor: int, failed: Callable[[OSError], None]) -> None:
        super().__init__(descriptor, "w", closefd=False)
        self._failed = failed
        self._lost = False

    def write(self, data: Any) -> int:
        while not self._lost:
            try:
                return os.write(self.fileno(), data)
            except BlockingIOError:
                select.select([], [self], [])
            except OSError as error:
                self._lost = True
                self._failed(error)
        return len(data)


def _guarded(stream: TextIO | None, descriptor: int, failed: Callable[[OSError], None]) -> TextIO:
    by_line = isinstance(stream, io.TextIOWrapper) and (stream.line_buffering or stream.write_through)
    return io.TextIOWrapper(
        io.BufferedWriter(_Outlet(descriptor, failed)),
        stream.encoding if stream else "utf-8",
        # A title from a user's file may have letters that the terminal's encoding lacks.
        "backslashreplace",
        line_buffering=by_line,
    )


def guard_streams(status: int | None) -> None:
    """Makes the command exit with `status` if its output cannot be written. With None it goes on."""

    def failed(error: OSError) -> None:
        if error.errno != errno.EPIPE:
            print(f"cannot write to standard output: {error.strerror}", file=sys.stderr)
        if status is not None:
            sys.exit(status)

    # The first files to be opened would otherwise take the numbers of streams that are closed.
    while (spare := os.open(os.devnull, os.O_RDWR)) <= 2:
        os.set_inheritable(spare, True)
    os.close(spare)
    sys.stdout = _guarded(sys.stdout, 1, failed)
    sys.stderr = _guarded(sys.stderr, 2, lambda error: None)
