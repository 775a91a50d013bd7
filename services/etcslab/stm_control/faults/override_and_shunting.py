"""Faults in the override, and in the orders that shunting brings."""

from __future__ import annotations

from dataclasses import replace

from ertms.stm.states import StateOrder as Order
from etcslab.stm_control.faults import parts
from etcslab.stm_control.faults.builders import ordering, packet, with_part
from etcslab.stm_control.onboard import Onboard
from etcslab.stm_control.peer import Stm
from etcslab.stm_control.supervision import Override
from labcore.emulation.emulator import FaultRow


class NeverRestarts(Override):
    def may_activate(self, stm: Stm) -> bool:
        return super().may_activate(stm) and not self.onboard.kernel.override


def _without_a_level(onboard: Onboard, stm: Stm) -> bool:
    return stm.nid_stm not in (onboard.announced_stm, onboard.level_stm)


FAULT_ROWS: list[FaultRow] = [
    (
        "g4a_during_override",
        "035/10.3.2.4 G4a",
        "Orders an STM from HS to CS while the override is active",
        with_part(parts.with_row(replace(parts.ROWS["G4a"], holds=_without_a_level))),
    ),
    ("conditional_l4a", "035/10.3.2.7", "Orders CS conditionally on entering TR", ordering("L4a", Order.CCS)),
    (
        "no_override_restart",
        "035/10.10.2.2",
        "Ignores the STM's override while the override is active",
        with_part(NeverRestarts),
    ),
    (
        "no_end_of_override",
        "035/10.10.2.3a",
        "Never tells that the override is not active",
        packet(7, Q_OVR_STATUS=0).drop(),
    ),
]
