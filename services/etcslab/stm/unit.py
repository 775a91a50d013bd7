"""One powered STM: hands each input to its state machine and its functions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ertms.codec import DecodeError, Packet
from ertms.modes import Mode
from ertms.parts import Parts
from ertms.stm import packet_rule
from ertms.stm.connections import Connection, Party
from ertms.stm.states import StmState
from etcslab.stm.baseline_2 import Baseline2StartUp, Baseline2Test
from etcslab.stm.data_entry import DataEntry
from etcslab.stm.function import Function
from etcslab.stm.links import Endpoint, Links
from etcslab.stm.machine import Machine
from etcslab.stm.operational_test import OperationalTest
from etcslab.stm.start_up import Directory, StartUp
from etcslab.stm.supervision import Indications, JuridicalData, NationalTrip, Override, TransitionSpeeds
from labcore.emulation.emulator import earliest
from labcore.events import Event
from labcore.events.link import LinkClose, LinkData
from labcore.events.power import NationalCondition, NationalInput
from labcore.labfile.options import StmOptions

FUNCTIONS: Mapping[int, Sequence[type[Function]]] = {
    2: (Baseline2StartUp, Baseline2Test),
    3: (
        Directory,
        DataEntry,
        StartUp,
        OperationalTest,
        NationalTrip,
        Override,
        TransitionSpeeds,
        Indications,
        JuridicalData,
    ),
}
"""The functions of each baseline."""


class Unit:
    def __init__(self, nid_stm: int, options: StmOptions, parts: Parts) -> None:
        self._machine: Machine = parts[Machine](nid_stm, options, parts[Links])
        self._functions: list[Function] = [
            parts[function](self._machine) for function in FUNCTIONS[options.baseline]
        ]
        self._links: Links = self._machine.links
        self._odometer_compatible = False
        self._links.connect(Connection.CONTROL, Endpoint())  # 035 §8.2.1.3

    @property
    def _failed(self) -> bool:
        return self._machine.state is StmState.FA

    @property
    def deadline_us(self) -> int | None:
        if self._failed:
            return None
        return earliest(self._links.deadline_us, *(function.deadline_us for function in self._functions))

    def tick(self, now_us: int) -> list[Event]:
        self._advance(now_us)
        return self._links.take_outputs()

    def power_off(self) -> list[Event]:
        self._links.close_all("power off")
        return self._links.take_outputs()

    def handle(self, now_us: int, event: LinkData | LinkClose | NationalInput) -> list[Event]:
        match event:
            case LinkData():
                for packet in self._decode(event):
                    # 058 §6.1.4.13: as if each packet had come by itself.
                    if self._admits(event.connection, packet) and not self._failed:
                        self._receive(now_us, packet)
                    self._advance(now_us)
            case LinkClose():
                self._links.closed_by_peer(now_us, event.connection, event.final)
            case NationalInput(condition=NationalCondition.FAILURE):
                self._machine.fail()
            case NationalInput() if not self._failed:
                self._machine.national_input = event
                for function in self._functions:
                    function.notice(now_us, event.condition)
        return self.tick(now_us)

    def _decode(self, event: LinkData) -> list[Packet]:
        """Decodes a message.

        One that is unreadable or for another STM is dropped, since the standard names no reaction.
        """
        try:
            message = self._links.language.decode(event.data)
        except DecodeError:
            return []
        for_this_stm = event.connection is Connection.ODOMETER or message["NID_STM"] == self._machine.nid_stm
        return message.packets if for_this_stm else []

    def _admits(self, connection: Connection, packet: Packet) -> bool:
        """Makes the version checks, and lets nothing through that comes before them or is misrouted."""
        if connection is Connection.ODOMETER:  # 035 §7.2.1.4, §7.2.1.5
            if packet.number == 1:
                self._odometer_compatible = self._links.compatible(packet)
            checked = self._odometer_compatible
        else:
            if packet.number == 1 and self._links.check_version(connection, packet):
                for function in self._functions:
                    function.connected(connection)
            checked = self._links.established(connection)
        rule = packet_rule(packet.number, self._machine.options.baseline)
        belongs = rule is not None and Party.ONBOARD in rule.senders and connection in rule.connections
        return checked and belongs

    def _receive(self, now_us: int, packet: Packet) -> None:
        if packet.number == 14:
            self._machine.obey(packet["NID_STMSTATEORDER"])
        elif packet.number == 5:
            self._machine.mode = Mode(packet["M_MODESTM"])
        for function in self._functions:
            function.receive(now_us, packet)

    def _advance(self, now_us: int) -> None:
        if Connection.CONTROL in self._links.barred:  # The on-board takes it as failed, 035 §10.3.2.4 H16.
            self._machine.fail()
        if not self._failed:
            for function in self._functions:
                function.advance(now_us)
            self._links.advance(now_us)
