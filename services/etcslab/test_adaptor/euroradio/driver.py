"""Lets an on-board call the lab's RBC over TCP (037 §8.3.2). The layers themselves are the RBC's."""

from __future__ import annotations

import socket
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from itertools import count
from typing import Any

from etcslab.test_adaptor.driver import Driver, DriverError, Listener
from etcslab.test_adaptor.euroradio.channels import Channels, set_options
from labcore.events import Event
from labcore.events.euroradio import ChannelClose, ChannelOpen, RadioTelegram
from labcore.events.trackside import RadioEnd
from labcore.files.addresses import Endpoint
from labcore.hosting.euroradio_settings import EuroradioSettings
from labcore.hosting.sockets import cause_of
from labcore.labfile.attachments import EURORADIO

_BACKLOG = 128
_DATAGRAM_BYTES = 4096


def _cannot_listen(address: Endpoint, key: str, error: OSError) -> DriverError:
    fix = "a port below 1024 needs privileges" if isinstance(error, PermissionError) else ""
    fix = fix or f"set `{key}` to a free port at an address of this machine"
    return DriverError(f"the radio cannot listen on {address}: {cause_of(error)}; {fix}")


def _answer(names: socket.socket, answer: Callable[[bytes], bytes | None]) -> None:
    with suppress(OSError):
        query, asker = names.recvfrom(_DATAGRAM_BYTES)
        if response := answer(query):
            names.sendto(response, asker)


class ChannelDriver(Driver):
    """What the two ends share, once their TCP connections are open."""

    interfaces = ("radio",)
    _channels: Channels | None = None

    def give(self, event: Event) -> None:
        assert self._channels and isinstance(event, RadioTelegram | ChannelClose)
        self._channels.give(event)

    def confirm(self) -> None:
        assert self._channels
        try:
            self._channels.read()
        except OSError as error:
            raise DriverError(f"the radio's sockets failed: {cause_of(error)}") from None

    def close(self) -> None:
        if self._channels:
            self._channels.close()


class EuroradioDriver(ChannelDriver):
    def __init__(self, interface: str, settings: Mapping[str, Any]) -> None:
        self._settings = EuroradioSettings.of(EURORADIO, settings)
        self._numbers = count(1)

    @property
    def words(self) -> str:
        settings = self._settings
        names = f", and {settings.dns} gives {settings.rbc_address.host} for its name" * bool(settings.dns)
        return f"the RBC can be called at {settings.listen}{names}"

    def open(self, listener: Listener) -> None:
        self._listener, settings = listener, self._settings
        channels = self._channels = Channels(RadioEnd.TRAIN, listener.report, settings.packet_timeout)
        try:
            server = set_options(socket.create_server(settings.listen, backlog=_BACKLOG))
        except OSError as error:
            raise _cannot_listen(settings.listen, "listen", error) from None
        channels.watch(server, partial(self._accept, server, channels))
        if settings.dns:
            from etcslab.test_adaptor.euroradio.names import answer  # It is slow to load.

            names = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
            channels.watch(names, partial(_answer, names, partial(answer, address=settings.rbc_address.host)))
            try:
                names.bind(settings.dns)
            except OSError as error:
                raise _cannot_listen(settings.dns, "dns", error) from None
        channels.start(lambda error: listener.fail(DriverError(f"the radio's sockets failed: {error!r}")))

    def _accept(self, server: socket.socket, channels: Channels) -> None:
        with suppress(BlockingIOError, ConnectionError):
            for _ in range(_BACKLOG):
                link, number = server.accept()[0], next(self._numbers)
                self._listener.report(ChannelOpen(RadioEnd.TRAIN, number))
                channels.add(number, link)
