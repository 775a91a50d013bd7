"""Faults in the rows of the state order table, 035 §10.3.2.4, by the ids of its conditions."""

from __future__ import annotations

from ertms.stm.states import StateOrder as Order
from etcslab.stm_control.faults import parts
from etcslab.stm_control.faults.builders import (
    SLOW_US,
    ordering,
    packet,
    time_limit,
    with_part,
    without_row,
)
from labcore.emulation.emulator import FaultRow

FAULT_ROWS: list[FaultRow] = [
    ("no_a1", "035/10.3.2.4 A1", "Does not let an STM start afresh in PO", with_part(parts.NoRestart)),
    ("no_a2", "035/10.3.2.4 A2", "Ignores the request for CO", without_row("A2")),
    ("no_a3", "035/10.3.2.4 A3", "Ignores the request for DE", without_row("A3")),
    ("no_a4a", "035/10.3.2.4 A4a", "Ignores the request for CS", without_row("A4a")),
    (
        "no_b4a",
        "035/10.3.2.4 B4a",
        "No order to CS when the trackside leads from NTC to level 0 to 3",
        without_row("B4a"),
    ),
    ("no_c4a", "035/10.3.2.4 C4a", "No order from HS to CS when another NTC is ordered", without_row("C4a")),
    ("no_e4a", "035/10.3.2.4 E4a", "No order to CS on entering SB", without_row("E4a")),
    ("no_g4a", "035/10.3.2.4 G4a", "Leaves an STM in HS that no level needs", without_row("G4a")),
    ("no_h4a", "035/10.3.2.4 H4a", "Leaves an STM in HS when the desk is closed in SB", without_row("H4a")),
    ("no_i4a", "035/10.3.2.4 I4a", "No order to CS on entering SH", without_row("I4a")),
    ("no_j4a", "035/10.3.2.4 J4a", "No order from HS to CS when level 0 to 3 is ordered", without_row("J4a")),
    (
        "no_k4a",
        "035/10.3.2.4 K4a",
        "No order to CS when the driver changes from NTC to level 0 to 3",
        without_row("K4a"),
    ),
    ("no_l4a", "035/10.3.2.4 L4a", "No order to CS on entering TR", without_row("L4a")),
    (
        "no_a4b",
        "035/10.3.2.4 A4b",
        "No order to CS when the trackside leads to another NTC",
        without_row("A4b"),
    ),
    ("no_b4b", "035/10.3.2.4 B4b", "No order to CS when the driver selects another NTC", without_row("B4b")),
    ("no_a6", "035/10.3.2.4 A6", "No order to HS at an announcement", without_row("A6")),
    ("no_b6", "035/10.3.2.4 B6", "No order to HS at a start of mission in level NTC", without_row("B6")),
    ("no_a9", "035/10.3.2.4 A9", "No order to DA", without_row("A9")),
    ("no_a16", "035/10.3.2.4 A16", "Puts up with an illegal state request", without_row("A16")),
    ("no_b16", "035/10.3.2.4 B16", "Puts up with an illegal state report", without_row("B16")),
    ("no_c16", "035/10.3.2.4 C16", "Waits for a state report for ever", without_row("C16")),
    ("no_d16", "035/10.3.2.4 D16", "Waits for the report of DA for ever", without_row("D16")),
    (
        "no_e16",
        "035/10.3.2.4 E16",
        "Waits for the answer to a conditional order for ever",
        without_row("E16"),
    ),
    ("no_f16", "035/10.3.2.4 F16", "Waits for the next trip report for ever", without_row("F16")),
    ("no_h16", "035/10.3.2.4 H16", "Takes a final disconnection for no failure", without_row("H16")),
    (
        "no_i16",
        "035/10.3.2.4 I16",
        "No order to FA on entering the level of an unavailable STM",
        without_row("I16"),
    ),
    ("no_l16", "035/10.3.2.4 L16", "Grants CO without the Specific NTC Data Need", without_row("L16")),
    ("no_n16", "035/10.3.2.4 N16", "Waits for the data view values for ever", without_row("N16")),
    ("no_o16", "035/10.3.2.4 O16", "Waits for an answer in the data entry for ever", without_row("O16")),
    (
        "no_p16",
        "035/10.3.2.4 P16",
        "Takes lost safety-related information for no failure",
        without_row("P16"),
    ),
    ("no_q16", "035/10.3.2.4 Q16", "Puts up with a national trip that outlasts TR", without_row("Q16")),
    ("no_a17", "035/10.3.2.4 A17", "Ignores the report of FA", without_row("A17")),
    ("early_c16", "035/10.3.2.4 C16", "Waits only 5 s for a state report", time_limit("C16", 5)),
    ("late_d16", "035/10.3.2.4 D16", "Waits 10 s for the report of DA", time_limit("D16", 10)),
    (
        "early_e16",
        "035/10.3.2.4 E16",
        "Waits only 5 s for the answer to a conditional order",
        time_limit("E16", 5),
    ),
    ("early_f16", "035/10.3.2.4 F16", "Waits only 5 s for the next trip report", time_limit("F16", 5)),
    ("early_n16", "035/10.8.1.5", "Waits only 5 s for the data view values", time_limit("N16", 5)),
    ("early_o16", "035/10.7.4.9", "Waits only 5 s for an answer in the data entry", time_limit("O16", 5)),
    ("orders_failed_stm", "035/10.3.2.6.2", "Orders FA to an STM that reports FA", ordering("A17", Order.FA)),
    (
        "unconditional_a4b",
        "035/10.3.2.7",
        "Orders CS unconditionally between two NTCs",
        ordering("A4b", Order.CS),
    ),
    (
        "slow_hs_order",
        "059/5.2.10.7",
        "Orders HS 2 s late",
        packet(14, NID_STMSTATEORDER=Order.HS).delay(SLOW_US),
    ),
    (
        "slow_da_order",
        "059/5.2.10.12",
        "Orders DA 2 s late",
        packet(14, NID_STMSTATEORDER=Order.DA).delay(SLOW_US),
    ),
]
