"""Lets the lab call an RBC over TCP, as an on-board would (037 §8.3.2)."""

from __future__ import annotations

import socket
from collections.abc import Mapping
from typing import Any

from etcslab.test_adaptor.driver import Driver, DriverError, Listener, UnableError
from etcslab.test_adaptor.euroradio.channels import Channels
from labcore.events import Event
from labcore.events.euroradio import ChannelClose, ChannelOpen, RadioTelegram
from labcore.events.trackside import RadioEnd
from labcore.hosting.euroradio_settings import CallingSettings
from labcore.hosting.sockets import cause_of
from labcore.labfile.attachments import EURORADIO


class CallingDriver(Driver):
    interfaces = ("radio",)

    def __init__(self, interface: str, settings: Mapping[str, Any]) -> None:
        self._settings = CallingSettings.of(EURORADIO, settings)
        self._channels: Channels | None = None

    def open(self, listener: Listener) -> None:
        self._channels = Channels(RadioEnd.RBC, listener.report, self._settings.packet_timeout)
        self._channels.start(
            lambda error: listener.fail(DriverError(f"the radio's sockets failed: {error!r}"))
        )

    def _call(self) -> socket.socket:
        address = self._settings.connect
        try:
            return socket.create_connection(address, self._settings.wait / 1e6)
        except OSError as error:
            raise UnableError(f"the RBC takes no call at {address}: {cause_of(error)}") from None

    def try_call(self) -> str:
        self._call().close()
        return f"the RBC takes a TCP connection at {self._settings.connect}"

    def give(self, event: Event) -> None:
        assert self._channels and isinstance(event, ChannelOpen | RadioTelegram | ChannelClose)
        if isinstance(event, ChannelOpen):
            self._channels.add(event.channel, self._call())
        else:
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
