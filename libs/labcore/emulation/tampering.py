"""Faults that are made by tampering with the STM messages of a healthy emulator."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace

from ertms import stm
from ertms.codec import Message, Packet, Values
from labcore.emulation.emulator import Emulator, Factory, Filtered, Setup
from labcore.events import Event
from labcore.events.link import LinkData

_STATE_REPORT = 15


@dataclass(frozen=True)
class Tamperer:
    """Builds faulty versions of `healthy`. Each acts on packet `number`, where it has the values `where`."""

    healthy: Factory
    baseline: Callable[[Setup], int]
    number: int
    where: Values = field(default_factory=dict)

    def _selects(self, packet: Packet) -> bool:
        return packet.number == self.number and self.where.items() <= packet.values.items()

    def _factory(self, change: Callable[[list[Packet]], Iterable[tuple[int, list[Packet]]]]) -> Factory:
        def create(setup: Setup) -> Emulator:
            language = stm.language(self.baseline(setup))

            def output_filter(now_us: int, event: Event) -> Iterable[tuple[int, Event]]:
                if not isinstance(event, LinkData):
                    return [(0, event)]
                message = language.decode(event.data)
                if not any(map(self._selects, message.packets)):
                    return [(0, event)]
                return [
                    (delay_us, replace(event, data=language.encode(Message(message.values, packets))))
                    for delay_us, packets in change(message.packets)
                    if packets
                ]

            return Filtered(self.healthy(setup), output_filter)

        return create

    def _others(self, packets: list[Packet]) -> list[Packet]:
        return [packet for packet in packets if not self._selects(packet)]

    def drop(self) -> Factory:
        return self._factory(lambda packets: [(0, self._others(packets))])

    def delay(self, delay_us: int) -> Factory:
        """Delays the packet. The rest of the message is on time, and a state report goes with both parts."""

        def change(packets: list[Packet]) -> list[tuple[int, list[Packet]]]:
            late = [packet for packet in packets if self._selects(packet) or packet.number == _STATE_REPORT]
            return [(0, self._others(packets)), (delay_us, late)]

        return self._factory(change)

    def alter(self, **values: object) -> Factory:
        return self.rewrite(lambda _: values)

    def rewrite(self, change: Callable[[Values], Values]) -> Factory:
        """`change` gives the wrong values from the true ones."""

        def altered(packet: Packet) -> Packet:
            wrong = change(packet.values) if self._selects(packet) else {}
            return Packet(packet.number, packet.values | wrong)

        return self._factory(lambda packets: [(0, [altered(packet) for packet in packets])])

    def follow_with(self, extra: Packet, delay_us: int = 0) -> Factory:
        return self._factory(lambda packets: [(0, packets), (delay_us, [extra])])
