"""The TCP connections of one end of the radio. No peer can make it wait, or harm another's connection."""

from __future__ import annotations

import selectors
import socket
import struct
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial

from ertms.euroradio.packets import FrameError, PacketReader
from labcore.events import Event
from labcore.events.euroradio import ChannelClose, RadioTelegram
from labcore.events.trackside import RadioEnd
from labcore.files.quantities import seconds
from labcore.hosting.sockets import cause_of

MAX_CHANNELS = 32
MAX_EARLY_PACKETS = 16
"""How many packets a peer may send during the set-up, which needs two."""
_SET_UP_PACKETS = 2
_READ_BYTES = 1 << 16
_LOOK_S = 0.05
_DRAIN_NS = 2_000_000_000
_NEVER_NS = 1 << 63
_TCP_OPTIONS = {  # 037 Table 42, as recommended
    "TCP_NODELAY": 1,
    "TCP_KEEPIDLE": 12,
    "TCP_KEEPINTVL": 3,
    "TCP_KEEPCNT": 3,
    "TCP_USER_TIMEOUT": 20_000,
    "TCP_MAXSEG": 1416,
}


def set_options(link: socket.socket) -> socket.socket:
    link.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
    for name, value in _TCP_OPTIONS.items():
        with suppress(AttributeError, OSError):  # Not every system has each.
            link.setsockopt(socket.IPPROTO_TCP, getattr(socket, name), value)
    return link


@dataclass(eq=False)
class _Channel:
    number: int
    link: socket.socket
    reader: PacketReader = field(default_factory=PacketReader)
    sent: int = 0
    received: int = 0
    due_ns: int = _NEVER_NS
    draining: bool = False
    """This end has closed. It reads on, as a close with unread data is a reset, which may lose the DI."""

    @property
    def is_set_up(self) -> bool:
        return self.sent >= _SET_UP_PACKETS and not self.draining


class Channels:
    """Its methods may be called from any thread. `report` is told what the `remote` end does."""

    def __init__(self, remote: RadioEnd, report: Callable[[Event], None], packet_us: int) -> None:
        self._remote, self._report, self._packet_us = remote, report, packet_us
        self._channels: dict[int, _Channel] = {}
        self._selector = selectors.DefaultSelector()
        self._lock = threading.RLock()
        self._closing = False
        self._thread: threading.Thread | None = None

    def watch(self, link: socket.socket, read: Callable[[], None]) -> None:
        """Calls `read` whenever the socket has something, and closes it at the end."""
        link.setblocking(False)
        with self._lock:
            self._selector.register(link, selectors.EVENT_READ, read)

    def start(self, fail: Callable[[Exception], None]) -> None:
        self._thread = threading.Thread(target=self._run, args=(fail,), name="euroradio", daemon=True)
        self._thread.start()

    def _run(self, fail: Callable[[Exception], None]) -> None:
        try:
            while not self._closing:
                self._selector.select(_LOOK_S)
                self.read()
        except Exception as error:
            fail(error)

    def read(self) -> None:
        """Reports all that has come, and ends the connections whose time is up."""
        with self._lock:
            # The time is taken first, so that a stall of this process counts against no peer.
            now_ns = time.monotonic_ns()
            for key, _ in self._selector.select(0):
                key.data()
            for channel in [each for each in self._channels.values() if each.due_ns <= now_ns]:
                self._reset(channel, f"a packet was not whole within {seconds(self._packet_us)}")

    def add(self, number: int, link: socket.socket) -> None:
        with self._lock:
            if earlier := self._channels.get(number):
                self._drop(earlier)
            channel = self._channels[number] = _Channel(number, set_options(link))
            self.watch(link, partial(self._read, channel))
            self._read(channel)
            if len(self._channels) > MAX_CHANNELS:
                oldest = next((each for each in self._channels.values() if not each.is_set_up), channel)
                self._reset(oldest, f"there are more than {MAX_CHANNELS} connections")

    def _read(self, channel: _Channel) -> None:
        if self._channels.get(channel.number) is not channel:
            return
        try:
            octets = channel.link.recv(_READ_BYTES)
        except BlockingIOError:
            return
        except OSError as error:
            self._lose(channel, True, f"TCP failed: {cause_of(error)}")
            return
        if not octets:
            self._lose(channel, False, "the peer closed TCP")
        elif not channel.draining:
            self._take(channel, octets)

    def _take(self, channel: _Channel, octets: bytes) -> None:
        try:
            for packet in channel.reader.read(octets):
                channel.received, channel.due_ns = channel.received + 1, _NEVER_NS
                if channel.received > MAX_EARLY_PACKETS and not channel.is_set_up:
                    raise FrameError(f"over {MAX_EARLY_PACKETS} packets came during the set-up")
                self._report(RadioTelegram(self._remote, channel.number, packet))
        except FrameError as error:
            self._reset(channel, str(error))
        if channel.reader.held_bytes:
            channel.due_ns = min(channel.due_ns, time.monotonic_ns() + 1000 * self._packet_us)

    def give(self, event: RadioTelegram | ChannelClose) -> None:
        """What is meant for a connection that has ended is lost with it."""
        with self._lock:
            channel = self._channels.get(event.channel)
            if channel is None or channel.draining:
                return
            if isinstance(event, RadioTelegram):
                self._write(channel, event.data)
            elif event.reset:
                self._drop(channel, reset=True)
            else:
                channel.draining, channel.due_ns = True, time.monotonic_ns() + _DRAIN_NS
                with suppress(OSError):
                    channel.link.shutdown(socket.SHUT_WR)

    def _write(self, channel: _Channel, packet: bytes) -> None:
        channel.sent += 1
        try:
            channel.link.sendall(packet)
        except BlockingIOError:
            self._reset(channel, "the peer has stopped reading")
        except OSError as error:
            self._read(channel)  # Its last packet may tell why.
            self._lose(channel, True, f"TCP failed: {cause_of(error)}")

    def _reset(self, channel: _Channel, cause: str) -> None:
        self._lose(channel, True, f"the lab reset it, as {cause}")

    def _lose(self, channel: _Channel, reset: bool, cause: str) -> None:
        if self._channels.get(channel.number) is channel:
            if not channel.draining:
                self._report(ChannelClose(self._remote, channel.number, reset, cause))
            self._drop(channel, reset and not channel.draining)

    def _drop(self, channel: _Channel, reset: bool = False) -> None:
        del self._channels[channel.number]
        self._selector.unregister(channel.link)
        with channel.link, suppress(OSError):
            if reset:
                channel.link.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
            else:
                channel.link.recv(_READ_BYTES)

    def close(self) -> None:
        self._closing = True
        if self._thread:
            self._thread.join()
        with self._lock:
            for channel in list(self._channels.values()):
                self._drop(channel)
            for key in list((self._selector.get_map() or {}).values()):
                assert isinstance(key.fileobj, socket.socket)
                key.fileobj.close()
            self._selector.close()
