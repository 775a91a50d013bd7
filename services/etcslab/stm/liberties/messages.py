"""How packets are put into messages, and which of them are repeated."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from ertms.codec import Bits, Message, Packet
from ertms.stm.connections import Connection
from ertms.stm.states import StmState
from etcslab.stm.links import Links, is_due
from labcore.emulation.emulator import SECOND_US, earliest
from labcore.emulation.liberties import Liberty
from labcore.events import Event
from labcore.events.link import LinkData

_STATE_REPORT = 15
_REPEATED = frozenset({13, 16, 17})
_UNTIMED = -1
"""Marks a message that has just been sent. The next `advance` gives it its time."""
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


class _Repeating(Links):
    """Sends the last of each repeated packet again every second, until the state changes."""

    def __init__(self, nid_stm: int, baseline: int, state: Callable[[], StmState]) -> None:
        super().__init__(nid_stm, baseline, state)
        self._repeats: dict[int, tuple[int, Packet]] = {}
        self._repeating_in = StmState.PO

    def report_state(self) -> None:
        if self._state() is not self._repeating_in:
            self._repeats, self._repeating_in = {}, self._state()
        super().report_state()

    def send(self, connection: Connection, packet: Packet) -> None:
        super().send(connection, packet)
        if packet.number in _REPEATED and self.allows(packet.number):
            self._repeats[packet.number] = _UNTIMED, packet

    @property
    def deadline_us(self) -> int | None:
        return earliest(super().deadline_us, *(due_us for due_us, _ in self._repeats.values()))

    def advance(self, now_us: int) -> None:
        super().advance(now_us)
        for number, (due_us, packet) in list(self._repeats.items()):
            if due_us <= now_us:
                if due_us != _UNTIMED and self.established(Connection.CONTROL):
                    super().send(Connection.CONTROL, packet)
                self._repeats[number] = now_us + SECOND_US, packet


class _ReportLast(Links):
    def transmit(self, connection: Connection, packets: list[Packet]) -> None:
        super().transmit(connection, sorted(packets, key=lambda packet: packet.number == _STATE_REPORT))


class _Packing(Links):
    def _joined(self, first: Event, second: Event) -> LinkData | None:
        """The two messages as one, or None if they cannot be joined.

        No packet may come twice, 058 §6.1.4.11.
        """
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
        """Adds the supplier's packet, but only after the version check, 035 §7.1.2.3."""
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
        "repeats_requests_and_speeds",
        "058/7.2.6",
        "Repeats a state request until it is answered, and its speeds for as long as it is in HS",
        parts=[_Repeating],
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
