"""Faults of an STM that shares its address, or needs a configured one."""

from __future__ import annotations

from ertms.parts import Parts
from etcslab.stm.rack import Rack
from labcore.bus.stm_end import DeviceEnd
from labcore.emulation.emulator import FaultRow, WithLayers
from labcore.events.link import LinkClose, LinkData, LinkOpen


class OneConnectionForAll(DeviceEnd):
    def request(self, now_us: int, primitive: LinkOpen | LinkData | LinkClose) -> None:
        tells_version = isinstance(primitive, LinkData) and primitive.data[2] == 1
        if not (tells_version and primitive.nid_stm in self._partners):
            super().request(now_us, primitive)


class WrapsAround(DeviceEnd):
    def address_for(self, nid_stm: int) -> int:
        return self._configured or 70 + nid_stm % 57


class SharesAForeignAddress(DeviceEnd):
    def address_for(self, nid_stm: int) -> int:
        return 125 if self._partners else super().address_for(nid_stm)


class FixedAddress(DeviceEnd):
    def configure(self, address: int) -> None:
        pass


FAULT_ROWS: list[FaultRow] = [
    (name, clause, description, WithLayers(Rack, Parts(part)))
    for name, clause, description, part in (
        (
            "link_one_connection_for_all",
            "035/6.3.1.4",
            "Only one of the STMs at an address tells its version",
            OneConnectionForAll,
        ),
        (
            "link_address_wraps_around",
            "035/6.4.1.3",
            "Goes on from address 70 for a NID_STM above 56",
            WrapsAround,
        ),
        (
            "link_shares_foreign_address",
            "035/6.4.1.4",
            "Shares address 125, which none of its STMs owns",
            SharesAForeignAddress,
        ),
        (
            "link_fixed_address",
            "035/6.4.1.5",
            "Keeps its address when it is configured for another",
            FixedAddress,
        ),
    )
]
