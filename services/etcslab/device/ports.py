"""What the outside interfaces of a device share."""

from __future__ import annotations

import socket
import threading
from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import suppress
from typing import Protocol

from etcslab.test_adaptor.stream import LostError, Splitter, Stream
from labcore.events import Event
from labcore.files.addresses import Endpoint
from labcore.files.mistakes import Mistake, Place
from labcore.hosting.adapter import DriverError
from labcore.hosting.sockets import cause_of, tuned

_WRITE_S = 5.0


class Inside(Protocol):
    """The device, as its ports see it. Only `later` may be called from another thread."""

    name: str

    @property
    def now_us(self) -> int: ...

    def later(self, action: Callable[[], None]) -> None:
        """Has the device's own thread do it, in the order of the calls."""

    def give(self, event: Event, at_ns: int | None = None) -> None: ...

    def set_inputs(self, **changes: object) -> None: ...

    def restart(self) -> None:
        """Makes the device as new, and without power."""


class Port(ABC):
    words = ""
    """Where the port is, in words for the user."""

    @abstractmethod
    def put_out(self, event: Event) -> None:
        """Takes every output of the device, and sends those of this port's interface."""


def check_loopback(address: Endpoint, place: Place) -> None:
    if not address.is_loopback:
        raise Mistake(
            place, f"`etcslab device` serves only on loopback, not at {address.host}; use 127.0.0.1"
        )


class Server:
    """Listens for the lab. A new connection takes the place of the last."""

    def __init__(
        self, name: str, address: Endpoint, place: Place, split: Splitter, take: Callable[[bytes], None]
    ) -> None:
        check_loopback(address, place)
        family = socket.AF_INET6 if ":" in address.host else socket.AF_INET
        try:
            self._socket = socket.create_server(address, family=family)
        except OSError as error:
            raise Mistake(
                place, f"cannot listen on {address}: {cause_of(error)}; choose a free port"
            ) from None
        self._name, self._split, self._take = f"the {name} socket", split, take
        self._stream: Stream | None = None
        self.connected: Callable[[], None] = lambda: None

    def start(self) -> None:
        threading.Thread(target=self._accept, name=self._name, daemon=True).start()

    def _accept(self) -> None:
        while True:
            with suppress(ConnectionError):
                self._serve(Stream(self._name, tuned(self._socket.accept()[0]), _WRITE_S))

    def _serve(self, stream: Stream) -> None:
        earlier, self._stream = self._stream, stream
        if earlier:
            earlier.close()
        self.connected()
        stream.start(self._split, lambda raw, _: self._take(raw), lambda error: self._drop(stream, error))

    def _drop(self, stream: Stream, error: DriverError) -> None:
        if not isinstance(error, LostError):
            print(error, flush=True)
        stream.close()

    def write(self, data: bytes) -> None:
        """Sends to the peer. With no peer the output is lost, as it is on a wire."""
        with suppress(DriverError):
            if self._stream:
                self._stream.write(data)
