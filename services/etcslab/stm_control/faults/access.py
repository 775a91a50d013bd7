"""Faults in which STM may use which function of the on-board, and when."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace

from ertms.codec import Packet
from ertms.modes import Mode
from ertms.parts import Parts
from ertms.safe_time.clocks import ReferenceClock
from ertms.safe_time.outputs import Output
from ertms.stm.connections import Connection
from ertms.stm.states import StateOrder, StmState
from etcslab.stm_control.controller import reference
from etcslab.stm_control.dmi_function import DmiObjects
from etcslab.stm_control.faults import parts
from etcslab.stm_control.faults.builders import packet, with_part
from etcslab.stm_control.links import Link, Links
from etcslab.stm_control.peer import Stm
from etcslab.stm_control.supervision import TransitionSpeeds
from etcslab.stm_control.train_commands import ACCESS, TrainInterface
from labcore.emulation.emulator import SECOND_US, Factory, FaultRow, Filtered, WithLayers
from labcore.events import Event
from labcore.events.link import LinkClose

_BRAKE_COMMAND = 128


def commanding_in(mode: Mode) -> Factory:
    class Lenient(TrainInterface):
        def has_access(self, stm: Stm, number: int) -> bool:
            return (stm.active and self.onboard.kernel.mode is mode) or super().has_access(stm, number)

    return with_part(Lenient)


def taking_as_active(active: Callable[[Stm], bool]) -> Factory:
    class Mistaken(TrainInterface):
        def has_access(self, stm: Stm, number: int) -> bool:
            return active(stm) and self.onboard.kernel.mode in ACCESS[number]

    return with_part(Mistaken)


def commanded_from(state: StmState) -> Factory:
    return taking_as_active(lambda stm: stm.active or stm.state is state)


class IgnoresServiceBrake(TrainInterface):
    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        if packet.number == _BRAKE_COMMAND:
            packet = Packet(_BRAKE_COMMAND, {"M_BIEB_CMD": packet["M_BIEB_CMD"]})
        super().receive(stm, link, packet)


def deaf_on(function: Connection) -> Factory:
    class Deaf(Links):
        def open(self, nid_stm: int, connection: Connection) -> None:
            if connection is not function:
                super().open(nid_stm, connection)

    return with_part(Deaf)


def refusing_in_hs(number: int) -> Factory:
    class Refusing(TransitionSpeeds):
        def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
            if packet.number != number or stm.state is not StmState.HS:
                super().receive(stm, link, packet)

    return with_part(Refusing)


def _never_closing(now_us: int, event: Event) -> Iterable[tuple[int, Event]]:
    return [] if isinstance(event, LinkClose) and event.reason == "mode SF" else [(0, event)]


class SilentClock(ReferenceClock):
    def tick(self, now_us: int) -> list[Output]:
        super().tick(now_us)
        return []


class ShowsAnyStm(DmiObjects):
    def accepts(self, stm: Stm) -> bool:
        return True

    def shows(self, stm: Stm) -> bool:
        return True


class ListensOnAnyChannel(DmiObjects):
    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        super().receive(stm, replace(link, connection=self._channel), packet)


class KeepsLostObjects(DmiObjects):
    grace_us = 10 * SECOND_US


class KeepsObjectsAtReconnection(DmiObjects):
    def connected(self, link: Link) -> None:
        self._lost_until_us.pop(link.nid_stm, None)


class TimesOutAfterReconnection(DmiObjects):
    def connected(self, link: Link) -> None:
        pass


class KeepsPreliminaryRequests(DmiObjects):
    def withdraw(self, stm: Stm) -> None:
        pass


FAULT_ROWS: list[FaultRow] = [
    # The functions
    ("no_biu_function", "035/5.1.1.1", "Does not answer on the BIU connection", deaf_on(Connection.BIU)),
    (
        "no_announced_jd_function",
        "035/8.2.1.5",
        "Does not answer on the juridical connection that it offers",
        deaf_on(Connection.JD),
    ),
    (
        "one_dmi_connection",
        "035/13.3.1.1",
        "Has no connection for its second DMI channel",
        deaf_on(Connection.DMI2),
    ),
    (
        "no_reference_time",
        "035/5.2.2.1",
        "Does not send the reference time",
        WithLayers(reference, Parts(SilentClock)),
    ),
    ("no_odometry", "035/5.2.3.1", "Does not multicast the odometry", packet(8).drop()),
    (
        "backward_as_forward",
        "035/5.2.4.4",
        "Tells a direction controller in backward as in forward",
        packet(139, M_TIDIR_STATUS=4).alter(M_TIDIR_STATUS=1),
    ),
    (
        "ignores_service_brake_command",
        "035/5.2.5.1",
        "Obeys an STM's emergency brake command alone",
        with_part(IgnoresServiceBrake),
    ),
    (
        "stays_connected_in_sf",
        "035/5.3.1.2",
        "Does not close its connections when it fails",
        lambda setup: Filtered(reference(setup), _never_closing),
    ),
    ("refuses_max_speed_in_hs", "035/8.6.1.2", "Takes no STM max speed in HS", refusing_in_hs(16)),
    ("refuses_system_speed_in_hs", "035/8.6.1.3", "Takes no STM system speed in HS", refusing_in_hs(17)),
    # Commands
    *(
        (
            f"obeys_all_commands_in_{mode.name.lower()}",
            "035/5.3.1.1",
            f"Obeys the active STM's TIU and BIU commands in {mode.name}",
            commanding_in(mode),
        )
        for mode in (Mode.NL, Mode.SL, Mode.UN, Mode.SH)
    ),
    *(
        (
            f"obeys_stm_in_{state.name.lower()}",
            "035/5.3.1.1",
            f"Obeys the TIU and BIU commands of an STM in {state.name}",
            commanded_from(state),
        )
        for state in (StmState.PO, StmState.CO, StmState.DE, StmState.CS, StmState.HS)
    ),
    (
        "active_from_da_report",
        "035/10.3.3.2",
        "Takes an STM as active only once it has reported DA",
        taking_as_active(lambda stm: stm.active and stm.state is StmState.DA),
    ),
    (
        "active_until_cs_report",
        "035/10.3.3.2",
        "Takes an STM as active after the unconditional order to CS",
        commanded_from(StmState.DA),
    ),
    (
        "inactive_at_conditional_order",
        "035/10.3.3.2",
        "Takes an STM as inactive from the conditional order",
        taking_as_active(lambda stm: stm.active and stm.order is not StateOrder.CCS),
    ),
    # DMI
    (
        "no_dmi_channel_change",
        "035/10.1.1.5a",
        "Does not tell a change of the active DMI channel",
        with_part(parts.not_told(31, at_connection=False)),
    ),
    (
        "no_dmi_channel_at_connection",
        "035/10.1.1.5b",
        "Does not tell a new STM the active DMI channel",
        with_part(parts.not_told(31, at_connection=True)),
    ),
    ("shows_any_stm", "035/13.2.1.1", "Shows the objects of an STM in any state", with_part(ShowsAnyStm)),
    (
        "keeps_lost_objects",
        "035/13.2.1.3",
        "Keeps an STM's objects for 10 s after its DMI connection is lost",
        with_part(KeepsLostObjects),
    ),
    (
        "keeps_objects_at_reconnection",
        "035/13.2.1.4",
        "Keeps an STM's objects when it connects again in time",
        with_part(KeepsObjectsAtReconnection),
    ),
    (
        "times_out_after_reconnection",
        "035/13.2.1.4",
        "Deletes an STM's objects only when the 2 s end, although it has connected again",
        with_part(TimesOutAfterReconnection),
    ),
    (
        "keeps_preliminary_requests",
        "035/13.2.1.6",
        "Keeps the requests of an STM that has left HS",
        with_part(KeepsPreliminaryRequests),
    ),
    (
        "listens_on_any_channel",
        "035/13.3.1.2",
        "Takes requests on a DMI channel that is not active",
        with_part(ListensOnAnyChannel),
    ),
    ("no_text_acknowledgement", "035/13.4.2.2", "Does not report an acknowledgement", packet(40).drop()),
    ("no_button_events", "035/13.4.4.3", "Does not report button events", packet(34).drop()),
]
