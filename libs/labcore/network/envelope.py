"""What travels between a service's DEALER socket and the orchestrator's ROUTER."""

from __future__ import annotations

from enum import IntEnum
from typing import Any

import msgpack

VERSION = 2
MAX_BYTES = 4 * 1024 * 1024


class Kind(IntEnum):
    HELLO = 0
    """From a service that is ready: name, control address, metrics address. It restarts the numbering.

    The name comes first in every version, so that a service of another release can be named.
    """
    STEP = 1
    """To a service in real time: execution, time, events, and whether they came over the lab's edge.

    The time is that of the events in the trace. An emulator reads its own clock instead, unless they came
    over the edge; its outputs then carry that time too.
    """
    OUTPUT = 2
    """From a service: execution, time, events, deadline. In virtual time, one answers each GRANT."""
    PING = 3
    """To a service: nothing."""
    PONG = 4
    """From a service, after all its earlier output: its monotonic clock in nanoseconds, its execution."""
    FAILED = 5
    """From a service: execution, cause."""
    DISMISS = 6
    """To a service that the orchestrator did not start and so cannot end: nothing. It joins anew."""
    ECHO = 7
    """Measures the link. To a service: nothing. Back at once: its monotonic clock, and for how long in all
    it has waited for equipment, both in nanoseconds."""
    NUDGE = 8
    """To a service: nothing. It is not answered, but cannot be sent where the connection has closed."""
    HAND = 9
    """From a service that is driven by hand: execution, a person's event."""
    REPLACED = 10
    """To a service whose name another process has joined under: nothing. It exits."""
    GRANT = 11
    """To a service in virtual time: execution, time, events, and the time through which it may run ahead."""


STEP, GRANT, OUTPUT, _HELLO = Kind.STEP.value, Kind.GRANT.value, Kind.OUTPUT.value, Kind.HELLO.value
"""Nearly every envelope is of the first three kinds, and an enumeration is slow to read."""


class EnvelopeError(Exception):
    """Traffic was lost, or is not of this version."""


class VersionError(EnvelopeError):
    def __init__(self, version: int, service: str) -> None:
        super().__init__(f"an envelope has version {version}, not {VERSION}")
        self.service = service
        """The sender's name, if the envelope is a HELLO."""


def check_sendable(plain: object) -> None:
    """Raises ValueError for a value from outside that Python holds and an envelope cannot."""
    try:
        msgpack.packb(plain)
    except UnicodeEncodeError as error:
        half = ascii(error.object[error.start])
        raise ValueError(f"{half} is half of a surrogate pair, and no character") from None
    except OverflowError:
        raise ValueError("a number in it has more than 64 bits") from None


class Sequencer:
    """Numbers what one end sends, and checks what it receives."""

    def __init__(self) -> None:
        self._sent = 0
        self._received = 0
        self._packer = msgpack.Packer()

    def seal(self, kind: int, *body: Any) -> bytes:
        self._sent += 1
        frame: bytes = self._packer.pack((VERSION, self._sent, kind, body))
        return frame

    def open(self, frame: bytes) -> tuple[int, list[Any]]:
        try:
            version, number, kind, body = msgpack.unpackb(frame)
        except (ValueError, TypeError) as error:
            raise EnvelopeError(f"a frame is no envelope ({error})") from error
        if version != VERSION:
            if type(version) is not int:
                raise EnvelopeError("an envelope has no version")
            name = body[0] if kind == _HELLO and type(body) is list and body else ""
            raise VersionError(version, name if type(name) is str else "")
        if type(body) is not list:
            raise EnvelopeError("an envelope has no body")
        if kind == _HELLO:
            self._sent = self._received = 0
        self._received += 1
        if number != self._received:
            raise EnvelopeError(f"envelope {number} came where {self._received} was due")
        return kind, body
