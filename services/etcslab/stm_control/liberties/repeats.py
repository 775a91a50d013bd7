"""SUBSET-035 says when a status or data must be sent, and forbids them at no other time."""

from __future__ import annotations

from ertms.codec import Packet
from etcslab.stm_control.etcs_data import EtcsData
from etcslab.stm_control.links import Link
from etcslab.stm_control.onboard import Onboard
from etcslab.stm_control.status_packets import StatusSender
from labcore.emulation.emulator import earliest
from labcore.emulation.liberties import Liberty
from labcore.events.kernel import KernelStatus

_PERIOD_US = 3_100_000
_OVERRIDE = Packet(7, {"Q_OVR_STATUS": 1})
"""Never repeated: an STM may start its own override by it (§10.10.1.2), and 074-2 12b.1 forbids that."""


class _OldStatusFirst(StatusSender):
    def tell(self, link: Link, packet: Packet) -> None:
        old = link.told.get(packet.number)
        if old and old not in (packet, _OVERRIDE):
            super().tell(link, old)
        super().tell(link, packet)


class _Periodic(StatusSender):
    def __init__(self, onboard: Onboard) -> None:
        super().__init__(onboard)
        self._sent: dict[Link, dict[int, Packet]] = {}
        """The packets sent on each link.

        Only these are repeated, so a fault that leaves one out still shows.
        """
        self._repeat_us = 0

    def tell(self, link: Link, packet: Packet) -> None:
        self._sent.setdefault(link, {})[packet.number] = packet
        super().tell(link, packet)

    def advance(self) -> None:
        due = self._repeat_us <= self.onboard.now_us
        before = {link: dict(sent) for link, sent in self._sent.items()} if due else {}
        super().advance()
        if not due:
            return
        self._repeat_us = self.onboard.now_us + _PERIOD_US
        self._sent = {link: self._sent[link] for link in self.onboard.links.all() if link in self._sent}
        for link in self._sent:
            for packet in before.get(link, {}).values():
                if packet == link.told.get(packet.number) and packet != _OVERRIDE:
                    self.tell(link, packet)

    @property
    def deadline_us(self) -> int | None:
        return earliest(super().deadline_us, self._repeat_us)


class _AllDataAtValidation(EtcsData):
    def changes(self, before: KernelStatus) -> list[Packet | None]:
        packets = super().changes(before)
        if self.onboard.kernel.driver_validations != before.driver_validations:
            packets += [
                each for each in (self.additional_data(), self.national_values()) if each not in packets
            ]
        return packets


OFFERED = [
    Liberty(
        "repeats_old_status",
        "035/10.5.1.1",
        "Repeats the last mode and level, or another status, just before the new one",
        parts=[_OldStatusFirst],
    ),
    Liberty("periodic_statuses", "035/10.5.1.1", "Repeats its statuses every 3.1 s", parts=[_Periodic]),
    Liberty(
        "all_data_with_train_data",
        "035/10.4.1.8",
        "Repeats the additional data and the national values after validated train data",
        parts=[_AllDataAtValidation],
    ),
]
