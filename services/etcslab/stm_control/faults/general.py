"""Basic faults in every function: a duty left out, or done late."""

from __future__ import annotations

from etcslab.stm_control.controller import reference
from etcslab.stm_control.emergency_brake import TripBrake, Unavailability
from etcslab.stm_control.faults import parts
from etcslab.stm_control.faults.builders import (
    LATE_US,
    in_baseline,
    no_records,
    packet,
    with_part,
)
from etcslab.stm_control.notices import DataNeedNotices
from etcslab.stm_control.supervision import Override
from etcslab.stm_control.train_commands import TrainInterface
from labcore.emulation.emulator import FaultRow, Filtered

FAULT_ROWS: list[FaultRow] = [
    # Connections
    ("accepts_bad_version", "035/7.1.2.2", "Takes any version as compatible", with_part(parts.AnyVersion)),
    ("wrong_version", "035/7.1.2.2b", "Answers with version 5.0", packet(1).alter(N_VERMAJOR=5)),
    ("no_addresses", "035/10.1.1.4", "Does not send the addresses of its functions", packet(2).drop()),
    ("no_dmi_channel", "035/10.1.1.5", "Does not tell the active DMI channel", packet(31).drop()),
    (
        "fails_at_any_close",
        "035/10.3.3.7",
        "Takes a non-final disconnection for a failure",
        with_part(parts.FailsAtAnyClose),
    ),
    ("ignores_ntc_table", "035/10.2.1.1", "Ignores the look-up table", with_part(parts.IgnoresTable)),
    # Failure and national trip
    (
        "no_trip_brake",
        "035/10.3.3.3",
        "Does not brake when an STM is to leave during its trip",
        with_part(parts.unheeded(TripBrake)),
    ),
    ("keeps_trip_brake", "035/10.3.3.3", "Never releases that brake", with_part(parts.KeepsTripBrake)),
    (
        "no_brake_without_stm",
        "035/10.3.3.4",
        "Does not brake in SN for an unavailable STM",
        with_part(parts.unheeded(Unavailability)),
    ),
    ("ignores_isolation", "035/10.3.3.5", "Brakes for an isolated STM", with_part(parts.IgnoresIsolation)),
    (
        "keeps_brake",
        "035/10.3.3.6",
        "Never releases the brake for an unavailable STM",
        with_part(parts.KeepsBrake),
    ),
    (
        "hides_unavailability",
        "035/10.3.3.8",
        "Does not show that an STM is not available",
        with_part(parts.unshown(Unavailability)),
    ),
    (
        "forgets_national_trip",
        "035/10.13.1.1",
        "Never takes a national trip as active",
        with_part(parts.ForgetsNationalTrip),
    ),
    (
        "misses_absent_stm",
        "035/10.14.1.2",
        "Does not show an installed STM that has not started as failed",
        with_part(parts.MissesAbsentStm),
    ),
    # Status and data
    (
        "no_status_change",
        "035/10.5.1.1a",
        "Does not tell a change of mode or level",
        with_part(parts.not_told(5, at_connection=False)),
    ),
    ("no_language", "035/10.6.1.1", "Does not tell the driver's language", packet(30).drop()),
    ("no_train_data", "035/10.4.1.7", "Does not send the train data", in_baseline(3, packet(175).drop())),
    (
        "no_data_in_co",
        "035/10.4.1.8a",
        "Sends no additional data and national values on entering CO",
        with_part(parts.NoDataInCo),
    ),
    ("no_airgap_data", "035/10.11.1.1", "Does not pass packet 44 on", packet(45).drop()),
    # Specific NTC Data
    (
        "hides_data_need",
        "035/10.7.3.4",
        "Does not show that an STM needs data",
        with_part(parts.unshown(DataNeedNotices)),
    ),
    ("no_start_flag", "035/10.7.4.1", "Sends no START flag", packet(184, M_DATAENTRYFLAG=1).drop()),
    ("no_stop_flag", "035/10.7.4.3a", "Sends no STOP flag", packet(184, M_DATAENTRYFLAG=0).drop()),
    (
        "no_stop_at_time_out",
        "035/10.7.4.3b",
        "Sends no STOP flag at the time-out",
        with_part(parts.NoStopAtTimeOut),
    ),
    (
        "no_stop_at_abort",
        "035/10.7.4.3c",
        "Sends no STOP flag when the desk is closed",
        with_part(parts.NoStopAtAbort),
    ),
    (
        "no_stop_at_skip",
        "035/10.7.4.3d",
        "Sends no STOP flag when the driver skips the entry",
        with_part(parts.NoStopAtSkip),
    ),
    (
        "empty_ntc_data",
        "035/10.7.4.7",
        "Sends none of the values that the driver validated",
        in_baseline(3, packet(180).alter(data=[])),
    ),
    ("no_view_request", "035/10.8.1.2", "Does not ask for the data view values", packet(182).drop()),
    # Test procedure
    ("no_test_permission", "035/10.9.1.2", "Never grants a test", packet(22).drop()),
    ("late_test_permission", "035/10.9.1.2", "Grants a test 30 s late", packet(22).delay(LATE_US)),
    ("fails_after_test", "035/10.9.1.3", "Orders FA at the end of a test", with_part(parts.failing_at(23))),
    # Override and speeds
    (
        "ignores_stm_override",
        "035/10.10.2.1",
        "Ignores the active STM's override",
        with_part(parts.unheeded(Override)),
    ),
    (
        "no_override_change",
        "035/10.10.2.3a",
        "Does not tell a change of the override status",
        with_part(parts.not_told(7, at_connection=False)),
    ),
    (
        "no_override_at_connection",
        "035/10.10.2.3b",
        "Does not tell a new STM the override status",
        with_part(parts.not_told(7, at_connection=True)),
    ),
    ("ignores_max_speed", "035/10.12.1.1", "Ignores the STM max speed", with_part(parts.IgnoresMaxSpeed)),
    (
        "no_zero_max_speed",
        "035/10.12.1.3",
        "Lets the train run up to the level of an unavailable STM",
        with_part(parts.NeverBarsTheBorder),
    ),
    (
        "ignores_system_speed",
        "035/10.12.1.4",
        "Ignores the STM system speed",
        with_part(parts.IgnoresSystemSpeed),
    ),
    (
        "keeps_max_speed",
        "035/10.12.2.1",
        "Supervises the STM max speed after the report of DA",
        with_part(parts.KeepsMaxSpeed),
    ),
    # Antenna and BTM
    (
        "no_antenna",
        "035/10.15.1.1",
        "Does not tell a new STM whether to check the antenna",
        with_part(parts.not_told(20, at_connection=True)),
    ),
    (
        "needless_antenna_check",
        "035/10.15.1.1",
        "Asks for a check although it guarantees the source",
        packet(20, Q_CHECKNEEDED=0).alter(Q_CHECKNEEDED=1, Q_ANTN_BTM_ACTIVE=0),
    ),
    (
        "no_antenna_change",
        "035/10.15.1.2a",
        "Does not tell a change of antenna",
        with_part(parts.not_told(20, at_connection=False)),
    ),
    (
        "no_btm_alarm_change",
        "035/10.16.1.1a",
        "Does not tell a change of the BTM alarm",
        with_part(parts.not_told(47, at_connection=False)),
    ),
    ("late_btm_alarm", "035/10.16.1.1b", "Tells the BTM alarm status 30 s late", packet(47).delay(LATE_US)),
    (
        "false_btm_alarm",
        "035/10.16.1.1b",
        "Tells of a BTM alarm when there is none",
        packet(47, Q_BTM_ALARM=0).alter(Q_BTM_ALARM=1, Q_BMM_ANNOUNCED=0),
    ),
    # TIU, BIU, odometer, DMI and juridical data
    (
        "no_tiu_status",
        "035/11.1.1.1b",
        "Does not tell a new STM the train interface status",
        with_part(parts.not_told(139, at_connection=True)),
    ),
    ("no_brake_parameters", "035/11.1.1.2", "Does not send the brake parameters", packet(143).drop()),
    (
        "ignores_commands",
        "035/5.3.1.1",
        "Ignores the active STM's TIU and BIU commands",
        with_part(parts.unheeded(TrainInterface)),
    ),
    (
        "obeys_any_stm",
        "035/5.3.1.1",
        "Obeys TIU and BIU commands of any STM in any mode",
        with_part(parts.ObeysAnyStm),
    ),
    ("no_odometer_parameters", "035/12.4.1.1", "Does not send the odometer parameters", packet(9).drop()),
    (
        "keeps_dmi_objects",
        "035/13.2.1.2",
        "Keeps the objects of an STM that is no longer active",
        with_part(parts.KeepsObjects),
    ),
    (
        "drops_preliminary_requests",
        "035/13.2.1.5",
        "Does not store DMI requests made in HS",
        with_part(parts.DropsPreliminaryRequests),
    ),
    (
        "no_stm_records",
        "027/4.2.4.14",
        "Records nothing about its STMs",
        lambda setup: Filtered(reference(setup), no_records),
    ),
]
