"""Faults in what an STM meets from its power-on to Cold Standby."""

from __future__ import annotations

from ertms.codec import Packet
from ertms.modes import Mode
from ertms.stm.connections import Connection
from etcslab.stm_control.faults.builders import in_baseline, packet, with_part
from etcslab.stm_control.faults.parts import not_told
from etcslab.stm_control.links import MAJOR_VERSIONS, VERSION, Link, Links
from etcslab.stm_control.odometer import OFF_THE_BUS
from etcslab.stm_control.peer import Trigger
from etcslab.stm_control.state_orders import StateOrders
from etcslab.stm_control.status_packets import StatusSender
from labcore.emulation.emulator import FaultRow
from labcore.events.link import LinkData


class AcceptsLowerVersion(Links):
    def compatible(self, version: Packet) -> bool:
        return bool(version["N_VERMAJOR"] <= MAJOR_VERSIONS[self.baseline])


class AcceptsHigherVersion(Links):
    def compatible(self, version: Packet) -> bool:
        return bool(version["N_VERMAJOR"] >= MAJOR_VERSIONS[self.baseline])


class OtherVersionAtFunctions(Links):
    def send(self, link: Link, packet: Packet) -> None:
        if packet.number == VERSION and link.connection is not Connection.CONTROL:
            packet = Packet(VERSION, packet.values | {"N_VERMINOR": 1})
        super().send(link, packet)


class RefusesRetry(Links):
    def read(self, event: LinkData) -> list[Packet]:
        packets = super().read(event)
        link = self.find(event.nid_stm, event.connection)
        if link and not (link.established or packets):
            self.remove(link, final=True)
        return packets


class FailsAtFunctionClose(StateOrders):
    def disconnected(self, link: Link, final: bool) -> None:
        super().disconnected(link, final)
        if link.connection is not Connection.CONTROL:
            self.onboard.stm(link.nid_stm).triggers.add(Trigger.FINAL_DISCONNECTION)


def no_tiu_status_in(mode: Mode) -> type[StatusSender]:
    class Withheld(StatusSender):
        def is_news(self, link: Link, packet: Packet) -> bool:
            withheld = packet.number == 139 and self.onboard.kernel.mode is mode
            return not withheld and super().is_news(link, packet)

    return Withheld


FAULT_ROWS: list[FaultRow] = [
    (
        "accepts_lower_version",
        "035/7.1.2.2a",
        "Accepts a version lower than any that it supports",
        with_part(AcceptsLowerVersion),
    ),
    (
        "accepts_higher_version",
        "035/7.1.2.2c",
        "Accepts a version higher than any that it supports",
        with_part(AcceptsHigherVersion),
    ),
    (
        "other_version_at_functions",
        "035/16.3.1.4",
        "Only STM Control sends minor version 0",
        with_part(OtherVersionAtFunctions),
    ),
    (
        "refuses_retry",
        "035/7.1.1.3",
        "Never accepts a connection whose first request was faulty",
        with_part(RefusesRetry),
    ),
    (
        "fails_at_function_close",
        "035/8.3.1.6",
        "Orders FA when an STM leaves another function",
        with_part(FailsAtFunctionClose),
    ),
    (
        "no_status_at_connection",
        "035/10.5.1.1b",
        "Does not tell a new STM the mode and level",
        with_part(not_told(5, at_connection=True)),
    ),
    (
        "no_national_values",
        "035/10.4.1.9",
        "Does not send the national values",
        in_baseline(3, packet(178).drop()),
    ),
    (
        "no_command_configuration",
        "035/11.1.1.1.1",
        "Does not tell which TIU commands are available",
        packet(141).drop(),
    ),
    (
        "no_brake_status_at_connection",
        "035/11.1.1.3b",
        "Does not tell a new STM the brake status",
        with_part(not_told(136, at_connection=True)),
    ),
    *(
        (
            f"no_tiu_status_in_{mode.name.lower()}",
            "035/5.3.1.1",
            f"Gives no access to the TIU status in {mode.name}",
            with_part(no_tiu_status_in(mode)),
        )
        for mode in Mode
        if mode not in (Mode.NP, *OFF_THE_BUS)
    ),
]
