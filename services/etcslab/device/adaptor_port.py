"""The on-board's test adaptor: the server of SUBSET-094 §8.3.4.2."""

from __future__ import annotations

from functools import partial

from ertms.codec import CodecError
from etcslab.device.ports import Inside, Port, Server
from etcslab.test_adaptor import language
from etcslab.test_adaptor.client import split
from etcslab.test_adaptor.language import Datagram
from etcslab.test_adaptor.messages import KINDS
from etcslab.test_adaptor.track_conditions import datagram_of
from etcslab.test_adaptor.train import datagrams_of, inputs_in, motion_of
from labcore.events import Event
from labcore.events.power import OnboardPower
from labcore.events.train import JuridicalRecord, Motion, TrackConditionOutput, TrainCommands
from labcore.files.addresses import Endpoint
from labcore.hosting.adapter import DriverError
from labcore.hosting.emulator_marks import mark_port
from labcore.labfile.attachments import TestAdaptor

_STRAY_MM = 500
"""A reading is as late as its way was long, so one this near to the last motion does not replace it."""


class AdaptorPort(Port):
    def __init__(self, inside: Inside, settings: TestAdaptor) -> None:
        self.words = "test adaptor on " + ", ".join(f"{name} {port}" for name, port in settings.ports.items())
        self._inside = inside
        self._powered = False
        self._motion = Motion()
        self._commands = TrainCommands()
        self._servers = {
            name: Server(name, Endpoint(settings.host, port), settings.where(name), split, self._take)
            for name, port in settings.ports.items()
        }
        mark_port(Endpoint(settings.host, settings.ports["sim"]))
        for name, server in self._servers.items():
            # §6.4.4.1.10: the lab is told every output before it powers the on-board.
            server.connected = partial(inside.later, partial(self._tell_commands, name))
            server.start()

    def _take(self, raw: bytes) -> None:
        try:
            self._inside.later(partial(self._obey, language.decode(raw)))
        except CodecError as error:
            raise DriverError(f"{raw[:16].hex(' ')} is no test message: {error}") from None

    def _send(self, datagram: Datagram) -> None:
        if server := self._servers.get(datagram.socket):
            server.write(language.encode(datagram))

    def _tell_commands(self, socket: str) -> None:
        for datagram in datagrams_of(self._commands):
            if datagram.socket == socket:
                self._send(datagram)

    def _obey(self, datagram: Datagram) -> None:
        """Applies a test message. The reference on-board has no use for those that are left out here."""
        inside, values = self._inside, datagram.values
        match datagram.name:
            case "SIM-1" if values["M_STARTTEST"] == "start":
                inside.restart()
                self._powered, self._motion = False, Motion()
                self.put_out(TrainCommands())
            case "SIM-2" if values["M_POWERUPEVC"] == ("down" if self._powered else "up"):
                self._powered = not self._powered
                inside.give(OnboardPower(self._powered))
            case "SIM-5":
                isolated = values["M_ISOLATION_CM"] == "isolate"
                inside.set_inputs(isolated=isolated)
                self._send(
                    Datagram("TIU-1-O-1", {"M_ISOLATION_ST": "isolated" if isolated else "not_isolated"})
                )
            case "TIU-1-I-1" | "TIU-3-I-2" | "CMD-1":
                inside.set_inputs(**inputs_in(datagram))
            case "ODO-1":
                self._move(motion_of(datagram, inside.now_us))
        if datagram.name in ("SIM-1", "SIM-2", "SIM-3"):
            acknowledged = {"T_TEST": values["T_TEST"], "NID_TEST_MESSAGE_ACK": KINDS[datagram.name].number}
            self._send(Datagram("SIM-4", acknowledged))

    def _move(self, motion: Motion | None) -> None:
        last = self._motion
        if motion and (
            (motion.acceleration_mm_s2, motion.direction) != (last.acceleration_mm_s2, last.direction)
            or abs(motion.position_mm - last.position_at(motion.since_us)) > _STRAY_MM
        ):
            self._motion = motion
            self._inside.give(motion)

    def put_out(self, event: Event) -> None:
        if isinstance(event, JuridicalRecord):
            self._send(Datagram("JRI-1", {"JRU_MESSAGE": event.data}))
        elif isinstance(event, TrackConditionOutput):
            self._send(datagram_of(event))
        elif isinstance(event, TrainCommands):
            before, now = datagrams_of(self._commands), datagrams_of(event)
            self._commands = event
            for datagram in now:
                if datagram not in before:
                    self._send(datagram)
