"""A TCP connection that a thread reads, stamping what comes."""

from __future__ import annotations

import select
import socket
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import TypeAlias

from labcore.hosting.adapter import DriverError
from labcore.hosting.sockets import cause_of

MAX_BYTES = 1 << 20

Splitter: TypeAlias = Callable[[bytes], int | None]
"""Gives the length of the first message, or None while that is not known."""


class LostError(DriverError):
    """The connection has ended."""


class Stream:
    """`take` is given each whole message with its `time.monotonic_ns()`, and may raise DriverError."""

    def __init__(self, name: str, link: socket.socket, timeout_s: float) -> None:
        self.name = name
        self.error: DriverError | None = None
        self._link = link
        self._timeout_s = timeout_s
        self._writing = threading.Lock()
        self._changed = threading.Condition()
        self._closed = False
        link.settimeout(timeout_s)

    def start(
        self, split: Splitter, take: Callable[[bytes, int], None], fail: Callable[[DriverError], None]
    ) -> None:
        threading.Thread(target=self._read, args=(split, take, fail), name=self.name, daemon=True).start()

    def _lost(self, cause: str) -> DriverError:
        return LostError(f"{self.name} is lost: {cause}; check the equipment at its other end")

    def _read(
        self, split: Splitter, take: Callable[[bytes, int], None], fail: Callable[[DriverError], None]
    ) -> None:
        try:
            unread = b""
            while True:
                if select.select([self._link], [], [], self._timeout_s)[0]:
                    with self._changed:
                        unread = self._take(unread, split, take)
                        self._changed.notify_all()
        except OSError as error:
            self.error = self._lost(cause_of(error))
        except DriverError as error:
            self.error = error
        except Exception as error:
            # A reader that died unseen would look like a silent device.
            self.error = DriverError(f"{self.name} could not be read: {error!r}")
        with self._changed:
            self._changed.notify_all()
        if not self._closed:
            fail(self.error)

    def _take(self, unread: bytes, split: Splitter, take: Callable[[bytes, int], None]) -> bytes:
        received, at_ns = self._link.recv(65536), time.monotonic_ns()
        if not received:
            raise self._lost("the peer closed it")
        unread += received
        while (length := split(unread)) and length <= len(unread):
            take(unread[:length], at_ns)
            unread = unread[length:]
        if len(unread) > MAX_BYTES:
            raise DriverError(f"{self.name} carries a message of more than {MAX_BYTES} bytes; check the port")
        return unread

    def write(self, data: bytes) -> None:
        if self.error:
            raise self.error
        try:
            with self._writing:
                self._link.sendall(data)
        except OSError as error:
            raise self._lost(
                "the peer has stopped reading" if error.errno is None else cause_of(error)
            ) from None

    def await_answer(self, came: Callable[[], object], what: str) -> None:
        """Raises DriverError."""
        with self._changed:
            self._changed.wait_for(lambda: came() or self.error, self._timeout_s)
        if not came():
            # What lies unread has come in time, however late this process is.
            self.drain()
        if not came():
            raise DriverError(f"{self.name} gave no {what} within {self._timeout_s:g} s")

    def _readable(self) -> bool:
        return bool(select.select([self._link], [], [], 0)[0])

    def drain(self) -> None:
        """Returns once all that has arrived is taken. Raises DriverError."""
        with self._changed:
            self._changed.wait_for(lambda: self.error or not self._readable(), self._timeout_s)
        if self.error:
            raise self.error

    def close(self) -> None:
        self._closed = True
        with suppress(OSError):
            self._link.shutdown(socket.SHUT_RDWR)
        self._link.close()
