"""The device's end of the `tcp` driver of an interface."""

from __future__ import annotations

from functools import partial

from ertms.stm.connections import Party
from etcslab.device.ports import Inside, Port, Server
from etcslab.device.unit import as_seen_outside
from labcore.events import Event
from labcore.events.equipment import DeviceStall
from labcore.events.traffic import INTERFACES, is_output
from labcore.events.train import SWITCHES, TrainInputs
from labcore.files.addresses import Endpoint
from labcore.files.mistakes import Place
from labcore.network import lines


class LinePort(Port):
    def __init__(self, inside: Inside, side: Party, interface: str, address: Endpoint, place: Place) -> None:
        self.words = f"{interface} on {address}"
        self._inside = inside
        self._side = side
        self._interface = interface
        self._server = Server(
            interface, address, place, lines.length_of, lambda line: inside.later(partial(self._take, line))
        )
        self._server.start()

    def _take(self, line: bytes) -> None:
        try:
            members = lines.members_of(line)
            if "hello" in members:
                self._server.write(lines.line_of(**lines.greeting(self._interface)))
                return
            if "ping" in members:
                self._server.write(lines.line_of(pong=members["ping"], emulator=self._inside.name))
                return
            event = lines.event_of(members, INTERFACES[self._interface].inputs)
        except ValueError as error:
            self._server.write(lines.line_of(refused=str(error)))
            return
        if isinstance(event, TrainInputs):
            self._inside.set_inputs(**{name: getattr(event, name) for name in SWITCHES})
        else:
            self._inside.give(event)

    def put_out(self, event: Event) -> None:
        if isinstance(event, DeviceStall):
            self._server.write(lines.line_of(stood_still_us=event.duration_us))
        elif isinstance(event, INTERFACES[self._interface].outputs) and is_output(event, self._side):
            self._server.write(lines.event_line(as_seen_outside(event)))
