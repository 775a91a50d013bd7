"""How packets are put into messages, and in which order."""

from __future__ import annotations

from ertms.codec import Bits, Packet
from ertms.stm.states import StateOrder
from etcslab.stm_control.links import Link, Links
from etcslab.stm_control.state_orders import order_packet
from etcslab.stm_control.status_packets import StatusSender
from labcore.emulation.liberties import Liberty

_ETCS_STATUS, _ORDER = 5, 14


class _EachAlone(Links):
    def grouped(self, packets: list[Packet]) -> list[list[Packet]]:
        return [[packet] for group in super().grouped(packets) for packet in group]


class _VersionWithTheRest(Links):
    version_alone = False


class _SupplierPacket(Links):
    def grouped(self, packets: list[Packet]) -> list[list[Packet]]:
        own = Packet(222, {"UNKNOWN": Bits(0x155, 11)})
        return [[*each, own] if self.fits([*each, own]) else each for each in super().grouped(packets)]


class _StatusesReversed(StatusSender):
    def statuses(self, link: Link) -> list[Packet]:
        return super().statuses(link)[::-1]


def _swapped(packets: list[Packet], one: int, other: int) -> list[Packet]:
    found = {packet.number: packet for packet in packets}
    swaps = {one: found[other], other: found[one]} if one in found and other in found else {}
    return [swaps.get(packet.number, packet) for packet in packets]


class _DataReversed(Links):
    def ordered(self, packets: list[Packet]) -> list[Packet]:
        return _swapped(_swapped(super().ordered(packets), 175, 176), 177, 178)


class _OrderFirst(Links):
    def ordered(self, packets: list[Packet]) -> list[Packet]:
        """Puts the order ahead of the status, but no status may follow the order to FA, 058 §7.2.3."""
        packets = super().ordered(packets)
        return packets if order_packet(StateOrder.FA) in packets else _swapped(packets, _ETCS_STATUS, _ORDER)


OFFERED = [
    Liberty(
        "each_packet_alone",
        "058/6.1.4.10",
        "Sends each packet in a message of its own",
        parts=[_EachAlone],
        groups=["grouping"],
    ),
    Liberty(
        "version_with_the_statuses",
        "058/6.1.4.13",
        "Sends its version and all that a new connection is told in one message",
        parts=[_VersionWithTheRest],
    ),
    Liberty(
        "supplier_packets",
        "058/6.1.4.16",
        "Ends each message to an STM with a non-standard packet",
        parts=[_SupplierPacket],
    ),
    Liberty(
        "statuses_in_reverse",
        "058/6.1.4.14",
        "Tells a new connection its statuses in the opposite order, with the addresses last",
        parts=[_StatusesReversed],
    ),
    Liberty(
        "data_in_reverse",
        "058/6.1.4.14",
        "Sends STM-176 ahead of STM-175, and STM-178 ahead of STM-177",
        parts=[_DataReversed],
    ),
    Liberty(
        "order_ahead_of_status",
        "059/5.2.10.12",
        "Sends a state order ahead of the new mode or level that causes it",
        parts=[_OrderFirst],
    ),
]
