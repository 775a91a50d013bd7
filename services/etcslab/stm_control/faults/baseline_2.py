"""Faults that show only in Baseline 2, by the clause numbers of its own SUBSET-035."""

from __future__ import annotations

from etcslab.stm_control import baseline_2
from etcslab.stm_control.faults import parts
from etcslab.stm_control.faults.builders import (
    in_baseline,
    packet,
    with_part,
)
from labcore.emulation.emulator import FaultRow

FAULT_ROWS: list[FaultRow] = [
    (
        "b2_hides_test_request",
        "035-b2/13.2.2.1.4",
        "Does not show a test request",
        with_part(parts.unshown(baseline_2.Baseline2TestRequests)),
    ),
    (
        "b2_keeps_test_request",
        "035-b2/13.2.2.1.5",
        "Keeps the test request when the data entry begins",
        with_part(parts.KeepsTestRequest),
    ),
    (
        "b2_no_answer",
        "035-b2/13.2.3.1.6",
        "Does not pass the driver's answer on",
        in_baseline(2, packet(180).drop()),
    ),
    (
        "b2_no_tiu_status",
        "035-b2/13.2.3.1.8",
        "Does not send the TIU status",
        in_baseline(2, packet(139).drop()),
    ),
    (
        "b2_no_biu_status",
        "035-b2/13.2.3.1.8",
        "Does not send the BIU status",
        in_baseline(2, packet(136).drop()),
    ),
]
