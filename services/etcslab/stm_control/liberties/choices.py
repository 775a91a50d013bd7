"""The other side of the choices that SUBSET-035 leaves to the on-board."""

from __future__ import annotations

from ertms.codec import Packet
from ertms.stm.connections import DMI_CHANNELS, Connection
from ertms.stm.states import StmState
from etcslab.stm_control.dmi_function import DmiChannel
from etcslab.stm_control.emergency_brake import Unavailability
from etcslab.stm_control.links import Link, Links
from etcslab.stm_control.notices import DataNeedNotices
from etcslab.stm_control.onboard import Onboard
from etcslab.stm_control.operational_test import OperationalTest
from etcslab.stm_control.peer import Stm, Trigger
from etcslab.stm_control.state_orders import StateOrders
from etcslab.stm_control.status_packets import StatusSender
from labcore.emulation.liberties import Liberty
from labcore.events.display import Action, DriverAction
from labcore.events.kernel import KernelStatus
from labcore.events.train import Cab

_TEST_REQUEST, _DATA_NEED = 21, 181


class _OtherAntennaNumbers(StatusSender):
    def statuses(self, link: Link) -> list[Packet]:
        return [
            Packet(each.number, each.values | {"NID_ANTENNA_BTM": 3 - each["NID_ANTENNA_BTM"]})
            if "NID_ANTENNA_BTM" in each.values
            else each
            for each in super().statuses(link)
        ]


class _LeavesFinally(Links):
    leaves_finally = True


class _PermitsUnasked(OperationalTest):
    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        super().receive(stm, link, packet)
        if packet.number == _TEST_REQUEST:
            self.driver(DriverAction(Action.PERMIT_STM_TEST, nid_stm=stm.nid_stm), mine=True)


class _NoNeedInPo(DataNeedNotices):
    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        if stm.state is not StmState.PO:
            super().receive(stm, link, packet)


class _KeepsNeed(DataNeedNotices):
    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        if packet.number != _DATA_NEED or packet["Q_DATAENTRY"]:
            super().receive(stm, link, packet)


class _FirstChannelWithoutCab(DmiChannel):
    def advance(self) -> None:
        super().advance()
        if self.onboard.outside.inputs.cab is Cab.NONE:
            self.onboard.dmi_channel = DMI_CHANNELS[0]


class _ModeIsSafetyRelated(StateOrders):
    def kernel_changed(self, before: KernelStatus) -> None:
        super().kernel_changed(before)
        kernel = self.onboard.kernel
        if (kernel.mode, kernel.level, kernel.nid_ntc) != (before.mode, before.level, before.nid_ntc):
            for stm in self.onboard.stms.values():
                if not stm.connected:
                    stm.triggers.add(Trigger.INFORMATION_LOST)


class _ReleasesOnlyAfterReconnection(Unavailability):
    def __init__(self, onboard: Onboard) -> None:
        super().__init__(onboard)
        self._lost: set[int] = set()

    def disconnected(self, link: Link, final: bool) -> None:
        super().disconnected(link, final)
        if link.connection is Connection.CONTROL:
            self._lost.add(link.nid_stm)

    def is_back(self, stm: Stm) -> bool:
        return stm.nid_stm in self._lost and super().is_back(stm)


OFFERED = [
    Liberty(
        "other_antenna_numbers",
        "035/10.15.1.2",
        "Numbers its antennas the other way round",
        parts=[_OtherAntennaNumbers],
    ),
    Liberty(
        "leaves_the_bus_finally",
        "035/5.3.1.2",
        "Closes its connections finally in modes SF and IS",
        parts=[_LeavesFinally],
    ),
    Liberty(
        "permits_tests_unasked",
        "035/10.9.1.2.1",
        "Permits an STM's test at once, without the driver",
        parts=[_PermitsUnasked],
    ),
    Liberty(
        "no_data_need_shown_in_po",
        "058/7.2.16",
        "Does not show the driver a data need that an STM states in PO",
        parts=[_NoNeedInPo],
    ),
    Liberty(
        "keeps_withdrawn_data_need",
        "035/10.7.3.5",
        "Goes on showing a data need after the STM has withdrawn it",
        parts=[_KeepsNeed],
    ),
    Liberty(
        "first_dmi_channel_without_cab",
        "035/13.3.1.3.1",
        "Goes back to DMI channel 1 while no cab is active",
        parts=[_FirstChannelWithoutCab],
    ),
    Liberty(
        "mode_is_safety_related",
        "035/10.3.2.4",
        "Takes a change of mode or level that a disconnected STM misses as condition P16",
        parts=[_ModeIsSafetyRelated],
    ),
    Liberty(
        "keeps_brake_for_late_stm",
        "035/10.3.3.6a",
        "Keeps the brake when an STM that was late, but never disconnected, reaches DA",
        parts=[_ReleasesOnlyAfterReconnection],
    ),
]
