"""The build's end of docs/build-protocol.md. It needs the standard library alone, so it may be copied."""

from __future__ import annotations

import json
import os
import socket
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, ClassVar

_FORMAT = 1
_IONBF = 2


def _in_hex(value: Any) -> str:
    if not isinstance(value, bytes | bytearray):
        raise TypeError(f"a field cannot hold {value!r}")
    return value.hex()


def _write(descriptor: int, data: bytes) -> None:
    while data:
        data = data[os.write(descriptor, data) :]


def _unbuffer_c_output() -> None:
    """C keeps what it prints to a pipe, so that would miss its execution's log, and be lost in a crash."""
    with suppress(ImportError, OSError, ValueError):
        import ctypes

        libc = ctypes.CDLL(None)
        stdout = ctypes.c_void_p.in_dll(libc, "stdout")
        libc.fflush(stdout)
        libc.setvbuf(stdout, None, _IONBF, ctypes.c_size_t(0))


_encode = json.JSONEncoder(default=_in_hex, check_circular=False).encode


class Gateway:
    """Derive from it, write `start`, `take` and `cycle` for your device, and call `serve`."""

    name = ""
    """What the results call the build."""
    reusable: ClassVar[bool] = False
    """Whether `start` makes the device as new, so that one process can serve every execution."""
    cycle_us = 10_000
    now_us = 0
    """The virtual time. Only the lab moves it."""
    __cycled_us = 0

    def start(self, setup: dict[str, Any]) -> None:
        """Makes a new device without power. `setup` is the lab's `start` line."""

    def take(self, kind: str, fields: dict[str, Any]) -> None:
        """An input, at `now_us`. Its bytes are in hex."""

    def cycle(self) -> None:
        """One cycle of the device, at `now_us`."""

    def next_cycle_us(self) -> int | None:
        """When `cycle` is next due. A device with timers can give the first of them, or None for never."""
        return self.__cycled_us + self.cycle_us

    def send(self, kind: str, /, **fields: Any) -> None:
        """An output, at `now_us`. Its bytes may be in hex, or as they are."""
        self.__outputs.append(_encode({"kind": kind, "fields": fields}))

    def refuse(self, reason: str) -> None:
        """The input that was just taken cannot be given to the device."""
        self.__outputs.append(_encode({"refused": reason}))

    def serve(self, port: int | None = None) -> None:
        """On standard input and output, until the lab ends them. With a port, on 127.0.0.1 for ever."""
        if port is None:
            # Whatever the device prints, from C too, must go to its log.
            answers = os.dup(1)
            os.dup2(2, 1)
            sys.stdout.flush()
            sys.stdout = sys.stderr
            _unbuffer_c_output()
            self.__converse(partial(os.read, 0), partial(_write, answers))
            return
        with socket.create_server(("127.0.0.1", port)) as server:
            while True:
                with server.accept()[0] as link, suppress(ConnectionError):
                    link.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                    self.__converse(link.recv, link.sendall)

    def __converse(self, read: Callable[[int], bytes], write: Callable[[bytes], object]) -> None:
        self.__outputs: list[str] = []
        unread = b""
        while received := read(1 << 16):
            *lines, unread = (unread + received).split(b"\n")
            answers = [answer for line in lines for answer in self.__obey(json.loads(line.decode()))]
            if answers:
                write(("\n".join(answers) + "\n").encode())

    def __obey(self, line: dict[str, Any]) -> list[str]:
        if "run_until_us" in line:
            return self.__run(line["run_until_us"])
        if "kind" in line:
            self.take(line["kind"], line["fields"])
        elif "start" in line:
            self.now_us = self.__cycled_us = line["now_us"]
            self.__outputs = []
            self.start(line)
        elif "hello" in line:
            hello = {"hello": "build", "format": _FORMAT, "name": self.name, "reusable": self.reusable}
            return [_encode(hello)]
        return []

    def __run(self, until_us: int) -> list[str]:
        while (due_us := self.next_cycle_us()) is not None:
            # An instant that has an output is the last, and is finished.
            if due_us > (self.now_us if self.__outputs else until_us):
                break
            self.now_us = self.__cycled_us = max(self.now_us, due_us)
            self.cycle()
        answer, self.__outputs = self.__outputs, []
        if not answer:
            self.now_us = until_us
        next_us = "null" if due_us is None else due_us
        return [*answer, f'{{"reached_us": {self.now_us}, "next_us": {next_us}}}']
