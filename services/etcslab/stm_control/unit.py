"""The functions of one powered on-board: hands each input to them, and gathers what they give."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ertms.codec import Packet
from ertms.modes import Mode
from ertms.parts import Parts
from ertms.stm.connections import Connection, Party
from etcslab.stm_control import baseline_2
from etcslab.stm_control.data_entry import DataEntry
from etcslab.stm_control.data_view import DataView
from etcslab.stm_control.dmi_function import DmiChannel, DmiObjects
from etcslab.stm_control.emergency_brake import TripBrake, Unavailability
from etcslab.stm_control.etcs_data import EtcsData
from etcslab.stm_control.function import NOTHING_SHOWN, Function
from etcslab.stm_control.links import VERSION, Link, Links
from etcslab.stm_control.notices import DataNeedNotices, FailureNotices
from etcslab.stm_control.odometer import OFF_THE_BUS
from etcslab.stm_control.onboard import Onboard, Surroundings
from etcslab.stm_control.operational_test import OperationalTest
from etcslab.stm_control.recorder import STATE_REPORT
from etcslab.stm_control.state_orders import StateOrders
from etcslab.stm_control.status_packets import StatusSender
from etcslab.stm_control.supervision import Override, TransitionSpeeds
from etcslab.stm_control.train_commands import TrainInterface
from etcslab.stm_control.transitions import Transitions
from labcore.emulation.emulator import Setup, earliest
from labcore.events import Event
from labcore.events.display import DriverRequest
from labcore.events.kernel import AirgapForNtc, KernelStatus
from labcore.events.link import LinkClose, LinkData, LinkOpen
from labcore.events.ntc import NtcDisplay, NtcStatus

# The order counts. The START flag goes ahead of the train data, and a new mode ahead of the order that it
# causes. What comes after StateOrders sees the states that it has left, and sends nothing that P16 covers.
FUNCTIONS: Mapping[int, Sequence[type[Function]]] = {
    2: (
        Transitions,
        baseline_2.Baseline2StatusSender,
        baseline_2.Baseline2Data,
        StateOrders,
        Unavailability,
        FailureNotices,
        baseline_2.Baseline2TestRequests,
        baseline_2.Baseline2DataEntry,
    ),
    3: (
        Transitions,
        DmiChannel,
        StatusSender,
        DataEntry,
        EtcsData,
        DataView,
        OperationalTest,
        StateOrders,
        Override,
        TransitionSpeeds,
        TrainInterface,
        TripBrake,
        Unavailability,
        FailureNotices,
        DataNeedNotices,
        DmiObjects,
    ),
}
"""The functions of each baseline."""


class Unit:
    """The powered on-board. Each of `substitutes` replaces the part that it derives from."""

    def __init__(self, setup: Setup, outside: Surroundings, substitutes: Sequence[type[Any]]) -> None:
        def fitted(part: type[Any]) -> type[Any]:
            return Parts(*(other for other in substitutes if part in other.__bases__))[part]

        self._links: Links = fitted(Links)(setup.onboard)
        self._onboard = Onboard(setup, outside, self._links, fitted)
        self._functions = [fitted(part)(self._onboard) for part in FUNCTIONS[setup.onboard.baseline]]
        self._onboard.state_listeners += self._functions
        self._status = NtcStatus()
        self._display = NtcDisplay()
        self.deadline_us: int | None = None

    def step(self, now_us: int, event: Event | None) -> list[Event]:
        self._onboard.now_us = now_us
        match event:
            case KernelStatus():
                before, self._onboard.kernel = self._onboard.kernel, event
                for function in self._functions:
                    function.kernel_changed(before)
            case AirgapForNtc():
                for function in self._functions:
                    function.airgap(event)
            case DriverRequest():
                self._act(event)
            case LinkOpen() | LinkData() | LinkClose():
                self._link_event(event)
        self._advance()
        self._leave_the_bus()
        self.deadline_us = earliest(*[function.deadline_us for function in self._functions])
        return self._outputs()

    def power_off(self) -> list[Event]:
        for link in self._links.all():
            self._links.close(link, "power off", final=False)
        return self._links.take_outputs()

    def _advance(self) -> None:
        for function in self._functions:
            function.advance()

    def _act(self, event: DriverRequest) -> None:
        offering = (each for each in self._functions if event.request.action in each.display().offers)
        answering = next(offering, None) if event.for_ntc else None
        for function in self._functions:
            function.driver(event.request, function is answering)

    def _reachable(self, connection: Connection) -> bool:
        """035 §5.3.1.1."""
        mode = self._onboard.kernel.mode
        return mode not in OFF_THE_BUS or (mode is Mode.SF and connection is Connection.JD)

    def _leave_the_bus(self) -> None:
        """035 §5.3.1.2. The STMs have been told the mode by now."""
        unreachable = [link for link in self._links.all() if not self._reachable(link.connection)]
        for link in unreachable:
            self._links.close(
                link, f"mode {self._onboard.kernel.mode.name}", final=self._links.leaves_finally
            )
            self._lose(link, Party.ONBOARD, final=False)
        if unreachable:
            self._advance()

    def _link_event(self, event: LinkOpen | LinkData | LinkClose) -> None:
        link = self._links.find(event.nid_stm, event.connection)
        if isinstance(event, LinkData):
            if link:
                self._read(link, event)
            return
        if link:  # An opening shows that the STM has lost the connection that it had.
            final, lost = (event.final, event.lost) if isinstance(event, LinkClose) else (False, True)
            self._links.remove(link, final=final)
            self._lose(link, Party.STM, final=final, lost=lost)
        if isinstance(event, LinkOpen) and self._reachable(event.connection):
            self._links.open(event.nid_stm, event.connection)

    def _lose(self, link: Link, origin: Party, *, final: bool, lost: bool = False) -> None:
        if link.connection is Connection.CONTROL:
            self._onboard.recorder.disconnection(link.nid_stm, origin, final, lost)
        # A final close ends an STM even where it comes in the course of a reconnection.
        if link.established or final:
            for function in self._functions:
                function.disconnected(link, final)

    def _read(self, link: Link, event: LinkData) -> None:
        for packet in self._links.read(event):
            if packet.number == VERSION:
                if not self._check_version(link, packet):
                    return
            elif link.established:
                self._receive(link, packet)
                self._advance()  # 058 §6.1.4.13: as if each packet had come by itself.

    def _check_version(self, link: Link, version: Packet) -> bool:
        """Whether the connection stays, 035 §7.1.2.2."""
        if not self._links.compatible(version):
            self._links.close(link, "incompatible version", final=True)
            self._lose(link, Party.ONBOARD, final=True)
            return False
        if not link.established:
            self._links.confirm(link)
            if link.connection is Connection.CONTROL:
                self._onboard.recorder.connection(link.nid_stm)
            for function in self._functions:
                function.connected(link)
        return True

    def _receive(self, link: Link, packet: Packet) -> None:
        onboard = self._onboard
        if packet.number != STATE_REPORT or link.connection is Connection.CONTROL:
            onboard.recorder.packet(link.nid_stm, packet)
        if packet.number == STATE_REPORT:
            first, link.reported = link.reported is None, packet["NID_STMSTATE"]
            for function in self._functions:
                function.reported(link, packet["NID_STMSTATE"], first)
        elif not (stm := onboard.stm(link.nid_stm)).failed:
            for function in self._functions:
                function.receive(stm, link, packet)

    def _outputs(self) -> list[Event]:
        status = NtcStatus()
        for function in self._functions:
            status = function.status(status)
        shares = [share for each in self._functions if (share := each.display()) is not NOTHING_SHOWN]
        display = NtcDisplay(
            next((share.window for share in shares if share.window), None),
            any(share.asks_acknowledgement for share in shares),
            tuple(dict.fromkeys(action for share in shares for action in share.offers)),
            tuple(each for share in shares for each in share.objects),
            next((share.default_window for share in shares if share.default_window), None),
        )
        self._onboard.recorder.shown(display.objects)
        changed: list[Event] = [
            new for new, old in ((status, self._status), (display, self._display)) if new != old
        ]
        self._status, self._display = status, display
        return [*self._links.take_outputs(), *changed, *self._onboard.recorder.take_outputs()]
