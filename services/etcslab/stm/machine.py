"""The state of one STM, 035 §8 and §9."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from ertms.codec import Packet
from ertms.modes import Mode
from ertms.stm.connections import Connection
from ertms.stm.layouts import in_layout
from ertms.stm.states import ORDERED_TRANSITIONS, StateOrder, StmState
from etcslab.stm.links import Links
from labcore.events.power import NationalInput
from labcore.labfile.options import StmOptions


class Machine:
    """The state machine of an STM, and all else that its functions share."""

    transitions: Mapping[StateOrder, Collection[StmState]] = ORDERED_TRANSITIONS

    def __init__(self, nid_stm: int, options: StmOptions, links: type[Links]) -> None:
        self.nid_stm = nid_stm
        self.options = options
        self.links: Links = links(nid_stm, options.baseline, lambda: self.state)
        self.links.retries = options.retries
        self.links.safety_level = options.safety_level
        self.state: StmState = StmState.PO
        self.mode: Mode | None = None
        """The ETCS mode, once the on-board has told it."""
        self.dmi_channel: Connection | None = None
        """The active one."""
        self.data_entry = False
        """Between the START and STOP flags, 035 §10.7.4."""
        self.national_input: NationalInput | None = None
        """The last one, for the values that come with it."""
        self.given_up: tuple[Connection, ...] = ()
        """The functions that it does without while in CS."""
        self.tripped = False
        """True during a National Trip Procedure."""
        self.leaving = False
        """A conditional order to CS waits for the end of that procedure."""
        self._silenced = False

    def tell_control(self, packet: Packet) -> None:
        if self.options.baseline == 2:
            packet = in_layout(packet, self.options.baseline_2_layouts)
        self.links.send(Connection.CONTROL, packet)

    def enter(self, state: StmState) -> None:
        leaves = state is StmState.CS and self.state in (StmState.HS, StmState.DA)
        self.given_up = self.options.closes_in_cs if leaves else ()  # 035 §8.6.1.4, §8.7.1.2
        self.state = state
        self.tripped = self.leaving = False
        if not self._silenced:
            self.links.report_state()

    def obey(self, number: int) -> None:
        """`number` is NID_STMSTATEORDER, which may be spare."""
        order = next((order for order in self.transitions if order == number), None)
        if order is None or self.state not in self.transitions[order]:
            self.refuse_order()
        elif order is StateOrder.CCS and self.tripped:  # 035 §9.2.1.2 condition 4b
            self.leaving = True
        else:
            self.enter(order.state)

    def refuse_order(self) -> None:
        """035 §9.3.1.2."""
        self.enter(StmState.FA)

    def fail(self) -> None:
        """035 §9.2.1.2 condition 17."""
        self._silenced = not self.options.reports_failure  # §9.3.1.4.1
        self.enter(StmState.FA)

    def end_trip(self) -> None:
        self.tripped = False
        if self.leaving:
            self.enter(StmState.CS)
