"""Carries any interface as lines of JSON over TCP, for a software build or a gateway."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from etcslab.test_adaptor.driver import Driver, DriverError, Listener, Settings, UnableError
from etcslab.test_adaptor.stream import Stream
from labcore.events import Event
from labcore.events.equipment import DeviceStall, EmulatorMark
from labcore.events.traffic import INTERFACES
from labcore.hosting.emulator_marks import MAX_CHARACTERS
from labcore.hosting.sockets import connect
from labcore.labfile.attachments import Address, Patience, Wait
from labcore.network import lines


class TcpSettings(Settings):
    connect: Address
    wait: Wait = 2_000_000
    answer_timeout: Patience = 5_000_000


class TcpDriver(Driver):
    interfaces = tuple(INTERFACES)

    def __init__(self, interface: str, settings: Mapping[str, Any]) -> None:
        self._interface = interface
        self._settings = TcpSettings.of("tcp", settings)
        self._name = f"the {interface} socket at {self._settings.connect}"
        self._stream: Stream | None = None
        self._greeted = False
        self._pings = self._pongs = self._lines = 0
        self._refusal = ""

    def open(self, listener: Listener) -> None:
        self._listener, settings = listener, self._settings
        link = connect(settings.connect, settings.wait / 1e6)
        stream = self._stream = Stream(self._name, link, settings.answer_timeout / 1e6)
        stream.start(lines.length_of, self._take, listener.fail)
        stream.write(lines.line_of(**lines.greeting(self._interface)))
        stream.await_answer(lambda: self._greeted, "greeting")

    def _take(self, line: bytes, at_ns: int) -> None:
        self._lines += 1
        try:
            self._read(lines.members_of(line), at_ns)
        except ValueError as error:
            cause = f"{self._name} sent {lines.quoted(line)} as its line {self._lines}: {error}"
            raise DriverError(f"{cause}; check the port and the peer") from None

    def _read(self, members: dict[str, Any], at_ns: int) -> None:
        if "stood_still_us" in members:
            duration_us = members["stood_still_us"]
            if type(duration_us) is not int or duration_us < 0:
                raise ValueError("`stood_still_us` should be a whole number of microseconds")
            self._listener.report(DeviceStall(duration_us), at_ns)
        elif not self._greeted:
            if members != (wanted := lines.greeting(self._interface)):
                raise ValueError(f"its greeting should be {lines.line_of(**wanted).decode().strip()}")
            self._greeted = True
        elif "pong" in members:
            if not members["pong"] == self._pongs + 1 <= self._pings:
                raise ValueError("it answers no ping")
            if not self._pongs and isinstance(name := members.get("emulator"), str) and name:
                self._listener.report(EmulatorMark(name[:MAX_CHARACTERS]), at_ns)
            self._pongs += 1
        elif "refused" in members:
            self._refusal = str(members["refused"]) or "it gave no reason"
        else:
            self._listener.report(lines.event_of(members, INTERFACES[self._interface].outputs), at_ns)

    def _exchange(self, line: bytes) -> None:
        assert self._stream
        self._pings += 1
        self._stream.write(line + lines.line_of(ping=self._pings))
        self._stream.await_answer(lambda: self._pongs == self._pings, "pong")
        refusal, self._refusal = self._refusal, ""
        if refusal:
            raise UnableError(f"{self._name} refused it: {refusal}")

    def give(self, event: Event) -> None:
        self._exchange(lines.event_line(event))

    def confirm(self) -> None:
        self._exchange(b"")

    def close(self) -> None:
        if self._stream:
            self._stream.close()
