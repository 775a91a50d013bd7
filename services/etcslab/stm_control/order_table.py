"""The state order table, 035 §10.3.2.2, with the conditions of §10.3.2.4 and the orders of §10.3.2.7.

A1 and A15 give no order (§10.3.2.6.1), and are not rows here. The first row that holds is taken.
"""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import TypeAlias

from ertms.modes import Mode
from ertms.stm.states import StateOrder as Order
from ertms.stm.states import StmState as State
from etcslab.stm_control.onboard import Onboard
from etcslab.stm_control.peer import Stm, Timer, Trigger
from labcore.emulation.emulator import SECOND_US
from labcore.events.train import Cab

Condition: TypeAlias = Callable[[Onboard, Stm], bool]


@dataclass(frozen=True)
class Timeout:
    timer: Timer
    limit_s: int

    def due_us(self, onboard: Onboard, stm: Stm) -> int | None:
        started_us = stm.timers.get(self.timer)
        return None if started_us is None else started_us + self.limit_s * SECOND_US + onboard.transit_us

    def __call__(self, onboard: Onboard, stm: Stm) -> bool:
        due_us = self.due_us(onboard, stm)
        return due_us is not None and due_us <= onboard.now_us


@dataclass(frozen=True)
class Row:
    name: str
    """The condition's id in §10.3.2.4."""
    states: Collection[State]
    order: Order
    holds: Condition
    sent: bool = True


def _after(trigger: Trigger) -> Condition:
    return lambda onboard, stm: trigger in stm.triggers


def _alone_in(state: State, onboard: Onboard, stm: Stm) -> bool:
    """Whether no other STM is in the state.

    One that is on its way there counts, or two could be ordered at once.
    """
    return not any(
        other is not stm and (other.state is state or other.awaits(Order(state)))
        for other in onboard.stms.values()
    )


def _has_cab(onboard: Onboard) -> bool:
    return onboard.outside.inputs.cab is not Cab.NONE


def _unavailable_at_border(onboard: Onboard, stm: Stm) -> bool:
    return Trigger.LEVEL_ENTERED_BY_TRACKSIDE in stm.triggers and not stm.available


def _data_need_omitted(onboard: Onboard, stm: Stm) -> bool:
    return stm.request == State.CO and stm.needs_data is None


def _trip_outlasts_tr(onboard: Onboard, stm: Stm) -> bool:
    return Trigger.TRIP_REPEATED in stm.triggers and onboard.kernel.mode in (Mode.PT, Mode.UN)


def _requests(state: State) -> Condition:
    return lambda onboard, stm: stm.request == state


def _data_entry_possible(onboard: Onboard, stm: Stm) -> bool:
    return stm.request == State.DE and onboard.kernel.train_data is not None


def _desk_closed(onboard: Onboard, stm: Stm) -> bool:
    return onboard.kernel.mode is Mode.SB and not _has_cab(onboard)


def _not_needed(onboard: Onboard, stm: Stm) -> bool:
    return stm.nid_stm not in (onboard.announced_stm, onboard.level_stm) and not onboard.kernel.override


def _in_its_level(onboard: Onboard, stm: Stm) -> bool:
    supervising = onboard.kernel.mode in (Mode.SN, Mode.SL, Mode.NL)
    return supervising and onboard.level_stm == stm.nid_stm and _alone_in(State.DA, onboard, stm)


def _announced(onboard: Onboard, stm: Stm) -> bool:
    """Condition A6. It does not hold while H4a does, which would undo the order again and again."""
    wanted = onboard.announced_stm == stm.nid_stm and not _desk_closed(onboard, stm)
    return wanted and _alone_in(State.HS, onboard, stm)


def _starting_in_its_level(onboard: Onboard, stm: Stm) -> bool:
    starting = onboard.kernel.mode is Mode.SB and _has_cab(onboard) and onboard.kernel.level_valid
    return starting and onboard.level_stm == stm.nid_stm and _alone_in(State.HS, onboard, stm)


NP, PO, CO, DE, CS, HS, DA = State.NP, State.PO, State.CO, State.DE, State.CS, State.HS, State.DA
WORKING = (PO, CO, DE, CS, HS, DA)

# fmt: off
TABLE = (
    Row("A17", (NP, *WORKING),       Order.FA,  _after(Trigger.FAILURE_REPORT), sent=False),  # §10.3.2.6.2
    Row("A16", WORKING,              Order.FA,  _after(Trigger.ILLEGAL_REQUEST)),
    Row("B16", (NP, *WORKING),       Order.FA,  _after(Trigger.ILLEGAL_REPORT)),
    Row("C16", WORKING,              Order.FA,  Timeout(Timer.REPORT, 10)),
    Row("D16", (CS, HS),             Order.FA,  Timeout(Timer.DA_REPORT, 5)),
    Row("E16", (DA,),                Order.FA,  Timeout(Timer.CONDITIONAL_REPORT, 10)),
    Row("F16", (DA,),                Order.FA,  Timeout(Timer.NEXT_TRIP_REPORT, 10)),
    Row("H16", WORKING,              Order.FA,  _after(Trigger.FINAL_DISCONNECTION)),
    Row("I16", (PO, CO, DE),         Order.FA,  _unavailable_at_border),
    Row("L16", (PO,),                Order.FA,  _data_need_omitted),
    Row("N16", (CS, HS, DA),         Order.FA,  Timeout(Timer.DATA_VIEW, 10)),  # §10.8.1.5
    Row("O16", (CO, DE, CS, HS, DA), Order.FA,  Timeout(Timer.DATA_ENTRY, 10)),  # §10.7.4.9
    Row("P16", WORKING,              Order.FA,  _after(Trigger.INFORMATION_LOST)),
    Row("Q16", (DA,),                Order.FA,  _trip_outlasts_tr),
    Row("A2",  (PO,),                Order.CO,  _requests(CO)),
    Row("A3",  (CO,),                Order.DE,  _data_entry_possible),
    Row("A4a", (CO, DE),             Order.CS,  _requests(CS)),
    Row("B4a", (DA,),                Order.CS,  _after(Trigger.LEFT_FOR_ETCS_BY_TRACKSIDE)),
    Row("C4a", (HS,),                Order.CS,  _after(Trigger.ANNOUNCEMENT_REPLACED_BY_NTC)),
    Row("E4a", (HS, DA),             Order.CS,  _after(Trigger.SB_ENTERED)),
    Row("H4a", (HS,),                Order.CS,  _desk_closed),
    Row("I4a", (HS, DA),             Order.CS,  _after(Trigger.SH_ENTERED)),
    Row("J4a", (HS,),                Order.CS,  _after(Trigger.ANNOUNCEMENT_REPLACED_BY_ETCS)),
    Row("K4a", (DA,),                Order.CS,  _after(Trigger.LEFT_FOR_ETCS_BY_DRIVER)),
    Row("L4a", (DA,),                Order.CS,  _after(Trigger.TR_ENTERED)),
    Row("G4a", (HS,),                Order.CS,  _not_needed),
    Row("A4b", (DA,),                Order.CCS, _after(Trigger.LEFT_FOR_NTC_BY_TRACKSIDE)),
    Row("B4b", (DA,),                Order.CCS, _after(Trigger.LEFT_FOR_NTC_BY_DRIVER)),
    Row("A9",  (CS, HS),             Order.DA,  _in_its_level),
    Row("A6",  (CS,),                Order.HS,  _announced),
    Row("B6",  (CS,),                Order.HS,  _starting_in_its_level),
)
# fmt: on
