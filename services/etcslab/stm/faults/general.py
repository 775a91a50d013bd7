"""Faults in every function. Those named `b2_` show only in Baseline 2."""

from __future__ import annotations

from ertms.stm.states import StateOrder as Order
from ertms.stm.states import StmState as State
from etcslab.stm.faults import parts
from etcslab.stm.faults.builders import LATE_US, PAST_5_S_US, PAST_10_S_US, late_in, packet, with_part
from labcore.emulation.emulator import FaultRow

FAULT_ROWS: list[FaultRow] = [
    # Connections
    ("wrong_version", "035/16.3.1.2", "Sends version 2.0", packet(1).alter(N_VERMAJOR=2)),
    ("accepts_bad_version", "035/7.1.2.4", "Takes any version as compatible", with_part(parts.AnyVersion)),
    (
        "rejects_minor_version",
        "035/7.1.2.3",
        "Takes another minor version as incompatible",
        with_part(parts.SameMinorVersion),
    ),
    ("hasty_retry", "035/7.1.1.3", "Retries 1 s after two failed attempts", with_part(parts.HastyRetry)),
    (
        "no_reconnection",
        "035/7.1.1.2",
        "Never reopens a connection that the on-board closed",
        with_part(parts.NoRetry),
    ),
    (
        "no_state_in_messages",
        "035/9.3.1.4b",
        "Leaves the state report out of its other messages",
        with_part(parts.BareMessages),
    ),
    (
        "reports_to_control_only",
        "035/9.3.1.4c",
        "Reports a new state to STM Control alone",
        with_part(parts.ReportsToControlOnly),
    ),
    # Start-up
    ("no_data_need", "035/8.2.1.4", "Never sends Specific NTC Data Need", packet(181).drop()),
    (
        "early_co_request",
        "035/8.2.1.6",
        "Requests CO without the ETCS status data",
        with_part(parts.EarlyConfiguration),
    ),
    (
        "skips_interface_data",
        "035/8.3.1.3",
        "Leaves CO without the TIU, BIU and odometer data",
        with_part(parts.SkipsInterfaceData),
    ),
    ("skips_etcs_data", "035/8.3.1.3", "Leaves CO without the ETCS data", with_part(parts.SkipsEtcsData)),
    (
        "late_cs_request",
        "035/8.3.1.3",
        "Requests CS 30 s late",
        packet(13, NID_STMSTATEREQUEST=State.CS).delay(LATE_US),
    ),
    (
        "waits_in_nl_and_sl",
        "035/8.3.1.4",
        "Waits for train data in NL and SL too",
        with_part(parts.AlwaysWaitsForData),
    ),
    (
        "requests_cs_for_de",
        "035/8.3.1.5",
        "Requests CS although it needs data",
        packet(13, NID_STMSTATEREQUEST=State.DE).alter(NID_STMSTATEREQUEST=State.CS),
    ),
    (
        "stays_in_de",
        "035/8.4.1.3",
        "Does not request CS after the data entry",
        with_part(parts.StaysInDataEntry),
    ),
    # Orders
    ("ignores_co_order", "035/9.2.1.2", "Ignores the order to CO", with_part(parts.ignoring(Order.CO))),
    ("ignores_de_order", "035/9.2.1.2", "Ignores the order to DE", with_part(parts.ignoring(Order.DE))),
    (
        "ignores_cs_order",
        "035/9.2.1.2",
        "Ignores the unconditional order to CS in HS and DA",
        with_part(parts.ignoring(Order.CS, State.HS, State.DA)),
    ),
    (
        "ignores_conditional_cs_order",
        "035/9.2.1.2",
        "Ignores the conditional order to CS",
        with_part(parts.ignoring(Order.CCS)),
    ),
    ("ignores_hs_order", "035/9.2.1.2", "Ignores the order to HS", with_part(parts.ignoring(Order.HS))),
    ("ignores_da_order", "035/9.2.1.2", "Ignores the order to DA", with_part(parts.ignoring(Order.DA))),
    ("ignores_fa_order", "035/9.2.1.2", "Ignores the order to FA", with_part(parts.ignoring(Order.FA))),
    (
        "fails_at_direct_da_order",
        "035/9.2.1.1",
        "Goes to FA when ordered from CS to DA",
        with_part(parts.failing_at(Order.DA, State.CS)),
    ),
    ("late_hs_report", "035/10.3.2.4", "Reports HS after 11 s", late_in(State.HS, PAST_10_S_US)),
    ("late_da_report", "035/10.3.2.4", "Reports DA after 6 s", late_in(State.DA, PAST_5_S_US)),
    (
        "late_cs_report",
        "035/10.3.2.4",
        "Coming from HS or DA, reports CS after 11 s",
        late_in(State.CS, PAST_10_S_US, after_start_up=True),
    ),
    ("obeys_illegal_order", "035/9.3.1.2", "Obeys any order in any state", with_part(parts.ObeysAnyOrder)),
    (
        "ignores_illegal_order",
        "035/9.3.1.2",
        "Keeps its state at an illegal order",
        with_part(parts.IgnoresIllegalOrder),
    ),
    ("hides_failure", "035/9.2.1.2", "Carries on after an internal failure", with_part(parts.HidesFailure)),
    # Hot Standby and Data Available
    ("no_trip_report", "035/9.2.1.3", "Never reports its National Trip Procedure", packet(18).drop()),
    (
        "slow_trip_reports",
        "035/9.2.1.3",
        "Repeats the trip report every 11 s",
        with_part(parts.SlowTripCycle),
    ),
    (
        "keeps_trip_in_tr",
        "035/9.2.1.3",
        "Does not hand its trip over in mode TR",
        with_part(parts.KeepsTrip),
    ),
    (
        "leaves_during_trip",
        "035/9.2.1.2",
        "Obeys the conditional order to CS during a trip",
        with_part(parts.LeavesDuringTrip),
    ),
    (
        "stays_after_trip",
        "035/9.2.1.2",
        "Forgets the conditional order to CS during a trip",
        with_part(parts.StaysAfterTrip),
    ),
    ("no_override_report", "035/10.10.1.2", "Does not report its override", packet(6).drop()),
    ("spare_max_speed", "035/8.6.1.2", "Sends a spare V_STMMAX", packet(16).alter(V_STMMAX=121)),
    ("no_system_speed", "035/8.6.1.3", "Does not send its system speed", packet(17).drop()),
    # Specific NTC Data
    ("late_data_request", "035/10.7.4.5", "Sends each STM-179 after 11 s", packet(179).delay(PAST_10_S_US)),
    ("no_end_of_data_entry", "035/10.7.4.8a", "Never ends the data entry", packet(179, data=[]).drop()),
    (
        "accepts_bad_data",
        "035/10.7.4.8b",
        "Does not check the entered data",
        with_part(parts.AcceptsAnyData),
    ),
    ("late_data_view", "035/10.8.1.3", "Answers the data view after 11 s", packet(183).delay(PAST_10_S_US)),
    # Test procedure
    ("no_test_request", "035/10.9.1.1", "Does not ask for the test that it needs", packet(21).drop()),
    (
        "tests_without_permission",
        "035/10.9.1.3",
        "Tests without waiting for the permission",
        with_part(parts.TestsUnpermitted),
    ),
    ("no_test_result", "035/10.9.1.3", "Never reports the end of a test", packet(23).drop()),
    ("late_test_result", "035/10.9.1.3", "Reports the end of a test 30 s late", packet(23).delay(LATE_US)),
    (
        "fails_in_test",
        "035/10.9.1.3",
        "Goes to FA when it is permitted to test",
        with_part(parts.FailsInTest),
    ),
    # Baseline 2, by the clause numbers of its own SUBSET-035
    (
        "b2_long_test_request",
        "035-b2/13.2.2.1.2",
        "Sends a test request of 21 characters",
        packet(19).alter(X_TEXT=b"STM TEST IS NOW DUE !"),
    ),
    (
        "b2_requests_in_any_mode",
        "035-b2/13.2.2.1.3",
        "Sends a test request in TR, PT, RV and SL",
        with_part(parts.RequestsInAnyMode),
    ),
    (
        "b2_tests_outside_sb",
        "035-b2/13.2.3.1.2",
        "Offers its test in any mode",
        with_part(parts.TestsInAnyMode),
    ),
    (
        "b2_no_test_offer",
        "035-b2/13.2.3.1.3",
        "Ends the data entry instead of offering its test",
        packet(179, Q_DRIVERINT=0).alter(data=[]),
    ),
    (
        "b2_tests_when_refused",
        "035-b2/13.2.3.1.3",
        "Tests although the driver answers NO",
        with_part(parts.TestsWhenRefused),
    ),
    (
        "b2_no_test_result",
        "035-b2/13.2.3.1.5",
        "Never sends the test result",
        packet(179, Q_DRIVERINT=1).drop(),
    ),
    (
        "b2_wrong_test_result",
        "035-b2/13.2.3.1.5",
        "Sends the test result with Q_DRIVERINT 0",
        packet(179, Q_DRIVERINT=1).alter(Q_DRIVERINT=0),
    ),
    (
        "b2_never_finishes",
        "035-b2/13.2.3.1.6",
        "Does not finish when the driver accepts the result",
        with_part(parts.NeverFinishes),
    ),
]
