"""Lets the lab call an RBC over TCP, as an on-board would (037 §8.3.2)."""

from __future__ import annotations

import socket
from collections.abc import Mapping
from typing import Any

from etcslab.test_adaptor.driver import DriverError, Listener, UnableError
from etcslab.test_adaptor.euroradio.channels import Channels
from etcslab.test_adaptor.euroradio.driver import ChannelDriver
from labcore.events import Event
from labcore.events.equipment import EmulatorMark
from labcore.events.euroradio import ChannelOpen
from labcore.events.trackside import RadioEnd
from labcore.hosting import emulator_marks
from labcore.hosting.euroradio_settings import CallingSettings
from labcore.hosting.sockets import cause_of
from labcore.labfile.attachments import EURORADIO


class CallingDriver(ChannelDriver):
    def __init__(self, interface: str, settings: Mapping[str, Any]) -> None:
        self._settings = CallingSettings.of(EURORADIO, settings)

    def open(self, listener: Listener) -> None:
        self._listener = listener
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
        if self._channels and isinstance(event, ChannelOpen):
            self._channels.add(event.channel, self._call())
            if emulator_marks.is_marked(self._settings.connect):
                self._listener.report(EmulatorMark(emulator_marks.NAME))
        else:
            super().give(event)
