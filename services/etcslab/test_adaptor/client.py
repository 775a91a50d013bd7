"""The lab's end of the sockets of a SUBSET-094 test adaptor, §8.3.4.2."""

from __future__ import annotations

import threading
from collections import Counter
from contextlib import suppress
from functools import partial

from ertms.codec import CodecError, Values
from etcslab.test_adaptor import language
from etcslab.test_adaptor.language import HEADER_BYTES, Datagram
from etcslab.test_adaptor.messages import KINDS
from etcslab.test_adaptor.presets import presets
from etcslab.test_adaptor.stream import Stream
from etcslab.test_adaptor.track_conditions import output_of
from etcslab.test_adaptor.train import TICK_US, Commands, odometry_of, status_of, train_data_of
from labcore.events import Event
from labcore.events.equipment import EmulatorMark
from labcore.events.power import OnboardPower
from labcore.events.train import JuridicalRecord, Motion, TrainInputs
from labcore.files.addresses import Endpoint
from labcore.hosting import emulator_marks
from labcore.hosting.adapter import Adapter, DriverError, UnableError
from labcore.hosting.sockets import connect
from labcore.labfile.attachments import TestAdaptor

ODOMETRY_CYCLE_US = 100_000
"""§6.4.5.2.1"""


def split(unread: bytes) -> int | None:
    return max(language.length_of(unread), HEADER_BYTES) if len(unread) >= HEADER_BYTES else None


class Client:
    listens = (OnboardPower, TrainInputs, Motion)

    def __init__(self, settings: TestAdaptor, adapter: Adapter) -> None:
        self._settings = settings
        self.sockets = list(settings.ports)
        self._adapter = adapter
        self._streams: dict[str, Stream] = {}
        self._acknowledged: Counter[object] = Counter()
        self._commands = Commands()
        self._merging = threading.Lock()
        self._inputs = TrainInputs()
        self._motion = Motion()
        self._powered = self._started = False

    def _connect(self, socket: str) -> Stream:
        settings = self._settings
        address = Endpoint(settings.host, settings.ports[socket])
        link = connect(address, settings.wait / 1e6, socket)
        name = f"the test adaptor's {socket} socket at {address}"
        stream = self._streams[socket] = Stream(name, link, settings.answer_timeout / 1e6)
        stream.start(split, partial(self._take, socket), self._adapter.fail)
        return stream

    def look_at(self, socket: str) -> str:
        stream = self._connect(socket)
        if socket == "sim":
            self._command("SIM-1", M_STARTTEST="stop")
        stream.drain()
        return f"{stream.name} {'acknowledges SIM-1' if socket == 'sim' else 'is open'}"

    def cut_power(self) -> None:
        """Powers the on-board down in a test of its own, since an earlier one may have stopped with the power
        on.
        """
        self._connect("sim")
        if emulator_marks.is_marked(Endpoint(self._settings.host, self._settings.ports["sim"])):
            self._adapter.report(EmulatorMark(emulator_marks.NAME))
        self._command("SIM-1", M_STARTTEST="start")
        self._send_power()
        self._command("SIM-1", M_STARTTEST="stop")

    def start(self) -> None:
        for socket in self.sockets:
            if socket not in self._streams:
                self._connect(socket)
        self._started = True
        self._command("SIM-1", M_STARTTEST="start")
        for datagram in (status_of(self._inputs), *presets(self._settings)):
            self._send(datagram)

    def close(self) -> None:
        with suppress(DriverError):
            if self._powered:
                self._powered = False
                self._send_power()
            if self._inputs.isolated:
                self._isolate(False)
            if self._started:
                self._command("SIM-1", M_STARTTEST="stop")
        for stream in self._streams.values():
            stream.close()

    def _take(self, socket: str, raw: bytes, at_ns: int) -> None:
        name = self._streams[socket].name
        try:
            datagram = language.decode(raw)
        except CodecError as error:
            raise DriverError(f"{name} sent {raw[:16].hex(' ')}, which is no test message: {error}") from None
        kind = KINDS[datagram.name]
        # Table 14 gives TIU-4-O-2 to both TIU-2 and TIU-4.
        if kind.is_input or (kind.socket != socket and (datagram.name, socket) != ("TIU-4-O-2", "tiu2")):
            raise DriverError(f"{name} sent {datagram.name}, which does not belong there; check the ports")
        if datagram.name == "SIM-4":
            self._acknowledged[datagram.values["NID_TEST_MESSAGE_ACK"]] += 1
        elif datagram.name == "JRI-1":
            self._adapter.report(JuridicalRecord(datagram.values["JRU_MESSAGE"]), at_ns)
        elif output := output_of(datagram):
            self._adapter.report(output, at_ns)
        else:
            with self._merging:
                for event in self._commands.see(datagram):
                    self._adapter.report(event, at_ns)

    def _send(self, datagram: Datagram) -> None:
        self._streams[datagram.socket].write(language.encode(datagram))

    def _send_sim(self, name: str, **values: str) -> None:
        self._send(Datagram(name, {"T_TEST": self._adapter.clock.now_us() // TICK_US, **values}))

    def _command(self, name: str, **values: str) -> None:
        number = KINDS[name].number
        before = self._acknowledged[number]
        self._send_sim(name, **values)
        self._streams["sim"].await_answer(lambda: self._acknowledged[number] > before, f"SIM-4 for {name}")

    def _isolate(self, isolated: bool) -> None:
        # §8.3.3.38 has no value with which to acknowledge it.
        self._send_sim("SIM-5", M_ISOLATION_CM="isolate" if isolated else "do_not_isolate")

    def give(self, event: Event) -> None:
        match event:
            case OnboardPower() if event.on != self._powered:
                self._powered = event.on
                self._send_power()
            case TrainInputs():
                before, self._inputs = self._inputs, event
                if status_of(event) != status_of(before):
                    self._send(status_of(event))
                if event.isolated != before.isolated:
                    self._isolate(event.isolated)
                if event.cold_movement and event.cold_movement != before.cold_movement:
                    self._send(Datagram("CMD-1", {"M_COLDMOVEMENT": event.cold_movement.value}))
                if train_data_of(event) != train_data_of(before):
                    self._send_train_data(train_data_of(event))
            case Motion():
                self._motion = event
                self.send_odometry()

    def _send_train_data(self, changes: Values) -> None:
        """The message holds all of the train data, so the lab file must give the rest."""
        preset = next((each for each in presets(self._settings) if each.name == "TIU-3-I-2"), None)
        if preset is None:
            raise UnableError("a change of train data needs TIU-3-I-2 among the `messages` of the `adaptor`")
        self._send(Datagram(preset.name, preset.values | changes))

    def send_odometry(self) -> None:
        self._send(odometry_of(self._motion, self._adapter.clock.now_us()))

    def _send_power(self) -> None:
        self._command("SIM-2", M_POWERUPEVC="up" if self._powered else "down")

    def confirm(self) -> None:
        """Shows the adaptor alive.

        Only SIM messages are acknowledged, and a repeated SIM-2 changes nothing.
        """
        if self._settings.repeat_power:
            self._send_power()
        for stream in self._streams.values():
            stream.drain()
