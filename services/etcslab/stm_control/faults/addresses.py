"""Faults of an on-board whose functions have lower integrity levels."""

from __future__ import annotations

from ertms.parts import Parts
from ertms.station import SafetyLevel
from etcslab.stm_control.controller import reference
from etcslab.stm_control.faults.builders import packet
from labcore.bus.onboard_end import OnboardEnd
from labcore.emulation.emulator import FaultRow, WithLayers


class AcceptsSl4(OnboardEnd):
    def _accepts(self, address: int) -> dict[int, SafetyLevel]:
        return dict.fromkeys(super()._accepts(address), SafetyLevel.SL4)


FAULT_ROWS: list[FaultRow] = [
    (
        "link_always_sl4",
        "035/6.2.1.2",
        "Each function accepts SL 4, whatever its integrity level",
        WithLayers(reference, Parts(AcceptsSl4)),
    ),
    (
        "tiu_offered_at_sl4",
        "035/10.1.1.4c",
        "Says that its TIU has SL 4, whatever its integrity level",
        packet(2).alter(Q_ADDR_TI=2),
    ),
]
