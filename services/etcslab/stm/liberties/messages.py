"""How packets are put into messages, and how often the state is reported."""

from __future__ import annotations

from dataclasses import replace

from ertms.codec import Bits, Message, Packet
from ertms.stm.connections import Connection
from etcslab.stm.links import Links, is_due
from labcore.emulator import SECOND_US, earliest
from labcore.events import Event
from labcore.events.link import LinkData
from labcore.liberties import Liberty

_STATE_REPORT = 15
_SUPPLIERS_PACKET = Packet(222, {"UNKNOWN": Bits(0b1_0110_1001, 9)})


class _CyclicReports(Links):
    _next_us: int | None = None

    @property
    def deadline_us(self) -> int | None:
        return earliest(super().deadline_us, self._next_us)

    def advance(self, now_us: int) -> None:
        super().advance(now_us)
        if is_due(self._next_us or 0, now_us):
            self._next_us = now_us + SECOND_US
            for connection in filter(self.established, Connection):
                self.transmit(connection, [self._state_report()])


class _ReportLast(Links):
    def transmit(self, connection: Connection, packets: list[Packet]) -> None:
        super().transmit(connection, sorted(packets, key=lambda packet: packet.number == _STATE_REPORT))


class _Packing(Links):
    def _joined(self, first: Event, second: Event) -> LinkData | None:
        """No packet may come twice, 058 §6.1.4.11."""
        if not (isinstance(first, LinkData) and isinstance(second, LinkData)):
            return None
        one, other = self.language.decode(first.data), self.language.decode(second.data)
        added = [each for each in other.packets if each.number != _STATE_REPORT]
        same_state = one.find(_STATE_REPORT) == other.find(_STATE_REPORT)
        if not same_state or any(one.find(each.number) for each in added if each != _SUPPLIERS_PACKET):
            return None
        packets = [*one.packets, *(each for each in added if each not in one.packets)]
        return replace(first, data=self.language.encode(Message(one.values, packets)))

    def take_outputs(self) -> list[Event]:
        outputs: list[Event] = []
        last: dict[Connection | None, int] = {}
        for output in super().take_outputs():
            connection = getattr(output, "connection", None)
            if connection in last and (joined := self._joined(outputs[last[connection]], output)):
                outputs[last[connection]] = joined
            else:
                last[connection] = len(outputs)
                outputs.append(output)
        return outputs


class _SuppliersPacket(Links):
    def transmit(self, connection: Connection, packets: list[Packet]) -> None:
        """Further data waits for the version check, 035 §7.1.2.3."""
        free = self.established(connection) and self.allows(_STATE_REPORT) and self._baseline == 3
        super().transmit(connection, [*packets, _SUPPLIERS_PACKET] if free else packets)


class _PaddedWithOnes(Links):
    def _padded(self, output: LinkData) -> LinkData:
        padding = -self.language.encode_bits(self.language.decode(output.data)).length % 8
        return replace(output, data=output.data[:-1] + bytes([output.data[-1] | (1 << padding) - 1]))

    def take_outputs(self) -> list[Event]:
        return [self._padded(each) if isinstance(each, LinkData) else each for each in super().take_outputs()]


OFFERED = [
    Liberty(
        "cyclic_state_reports",
        "035/9.3.1.4",
        "Also reports its state once a second on every connection",
        parts=[_CyclicReports],
    ),
    Liberty(
        "state_report_last",
        "035/9.3.1.4b",
        "Ends each message with the state report",
        parts=[_ReportLast],
    ),
    Liberty(
        "few_messages",
        "058/6.1.4.10",
        "Puts a new state and all that follows from it into one message",
        parts=[_Packing],
    ),
    Liberty(
        "suppliers_packet",
        "058/6.1.4.16",
        "Adds a non-standard packet to its messages",
        parts=[_SuppliersPacket],
    ),
    Liberty("pads_with_ones", "058/6.1.4.15", "Pads its messages with ones", parts=[_PaddedWithOnes]),
]
