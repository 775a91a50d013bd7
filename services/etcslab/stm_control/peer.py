"""What the on-board knows of one STM."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum, auto

from ertms.stm.states import StateOrder, StmState
from labcore.emulation.emulator import SECOND_US

AVAILABLE_STATES = (StmState.CS, StmState.HS, StmState.DA)
TRIP_VALIDITY_US = 10 * SECOND_US  # 035 §10.13.1.1


class Trigger(Enum):
    """Something that has happened, and that a condition of 035 §10.3.2.4 asks about."""

    ILLEGAL_REQUEST = auto()
    ILLEGAL_REPORT = auto()
    FAILURE_REPORT = auto()
    FINAL_DISCONNECTION = auto()
    INFORMATION_LOST = auto()
    TRIP_REPEATED = auto()
    LEVEL_ENTERED_BY_TRACKSIDE = auto()
    LEFT_FOR_ETCS_BY_TRACKSIDE = auto()
    LEFT_FOR_ETCS_BY_DRIVER = auto()
    LEFT_FOR_NTC_BY_TRACKSIDE = auto()
    LEFT_FOR_NTC_BY_DRIVER = auto()
    ANNOUNCEMENT_REPLACED_BY_ETCS = auto()
    ANNOUNCEMENT_REPLACED_BY_NTC = auto()
    SB_ENTERED = auto()
    SH_ENTERED = auto()
    TR_ENTERED = auto()


class Timer(Enum):
    """What the on-board waits for."""

    REPORT = auto()
    DA_REPORT = auto()
    CONDITIONAL_REPORT = auto()
    NEXT_TRIP_REPORT = auto()
    DATA_VIEW = auto()
    DATA_ENTRY = auto()


@dataclass(eq=False)
class Stm:
    """The on-board's record of one STM. It starts afresh when the STM reconnects in PO."""

    nid_stm: int
    state: StmState = StmState.NP
    """035 §10.3.2.3."""
    connected: bool = False
    """The STM is connected to the STM Control Function."""
    order: StateOrder | None = None
    """The last one."""
    pending: bool = False
    """The STM has not yet reported the state of the last order."""
    request: int | None = None
    """The NID_STMSTATEREQUEST that has not yet been answered."""
    needs_data: bool | None = None
    """The need that the STM told in PO, 035 §8.2.1.4. None until then."""
    trip_report_us: int | None = None
    triggers: set[Trigger] = field(default_factory=set)
    timers: dict[Timer, int] = field(default_factory=dict)
    """When each was started."""

    @property
    def failed(self) -> bool:
        return self.state is StmState.FA

    @property
    def available(self) -> bool:
        """035 §10.1.1.2."""
        return self.connected and self.state in AVAILABLE_STATES

    @property
    def active(self) -> bool:
        """035 §10.3.3.2. A report that crosses the order to DA does not end it."""
        ordered = self.order in (StateOrder.DA, StateOrder.CCS)
        return ordered and (self.pending or self.state is StmState.DA)

    def awaits(self, order: StateOrder) -> bool:
        return self.pending and self.order is order

    def tripped(self, now_us: int) -> bool:
        return self.trip_report_us is not None and now_us < self.trip_report_us + TRIP_VALIDITY_US
