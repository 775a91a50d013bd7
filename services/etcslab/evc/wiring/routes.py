"""Which parts hear each input and each effect, in the order in which they do."""

from etcslab.evc.airgap.acceptance import Candidate, TracksideMessage
from etcslab.evc.airgap.group_reading import GroupReading
from etcslab.evc.airgap.linking import PassedLinking
from etcslab.evc.stored.level_crossings import CrossingApproached
from etcslab.evc.values.brakes import ApplyBrake, ReleaseBrake
from etcslab.evc.values.driver import (
    Acknowledged,
    AdhesionSelected,
    Ask,
    CoverEntered,
    Demand,
    DriverIdEntered,
    LanguageSelected,
    LevelSelected,
    OpenWindow,
    RunningNumberEntered,
    Selected,
    SrLimitsEntered,
    StartOfMissionAbandoned,
    TrainChanged,
    TrainDataChanged,
    TrainDataProposed,
    TrainDataValidated,
)
from etcslab.evc.values.errors import ErrorFound
from etcslab.evc.values.outputs import Output, RecordDriverAction, WriteRecord
from etcslab.evc.values.radio import (
    AcceptingRbc,
    Call,
    ConnectionRestored,
    HandedOver,
    MaRequest,
    NetworkEntered,
    OpenSession,
    PositionReported,
    RbcMessage,
    ReportIntegrity,
    ReportMode,
    ReportText,
    Send,
    SendUntilAnswered,
    SessionChange,
    SessionClosed,
    SessionEstablished,
    SessionOrder,
    StopRepeating,
    Terminate,
    Transmit,
    UseRbc,
)
from etcslab.evc.values.status_messages import StatusMessage
from etcslab.evc.values.stored_data import (
    AuthorityCutOnBoard,
    AuthorityStored,
    Delete,
    DeleteBeyond,
    GroupsForShunting,
    LoopIdentified,
    Repositioned,
    Revalidate,
    UseNationalValues,
    WithdrawAuthority,
    WithdrawAuthorityToTrain,
)
from etcslab.evc.values.track_conditions import RadioHole
from etcslab.evc.values.transitions import (
    BorderPassed,
    Equipment,
    LevelOrderAcknowledged,
    LevelSwitched,
    ModeEntered,
    SetOverride,
    StmStatusTaken,
    Trigger,
)
from etcslab.evc.wiring.accepted import route_accepted_items
from etcslab.evc.wiring.assembly import Assembly
from etcslab.evc.wiring.dispatcher import Dispatcher
from labcore.events.display import DriverRequest
from labcore.events.ntc import NtcRecord, NtcStatus
from labcore.events.power import OnboardPower
from labcore.events.trackside import (
    BaliseTelegram,
    BtmAlarm,
    LoopTelegram,
    RadioConnect,
    RadioData,
    RadioDisconnect,
)
from labcore.events.train import TrainInputs


def connect(dispatcher: Dispatcher, parts: Assembly) -> None:
    for route in (
        _train,
        _airgap,
        route_accepted_items,
        _stored_data,
        _session,
        _handover_and_infill,
        _transitions,
        _driver,
        _outputs,
    ):
        route(dispatcher, parts)


def _train(dispatcher: Dispatcher, p: Assembly) -> None:
    give, when = dispatcher.give, dispatcher.when
    give(OnboardPower, p.train.take_power)
    when(Equipment.POWERED_ON, p.change_records.reset, p.sender.forget_states)
    when(Equipment.POWERED_OFF, p.sessions.drop, p.stm.delete, p.failure.reset, p.data.reset_validations)
    when(Equipment.POWERED_OFF, p.radio.forget_sequences, p.train_data.forget_closed)
    when(Equipment.POWERED_ON, p.cold_movement.read_detector)
    when(Equipment.POWERED_OFF, p.cold_movement.note_power_off, p.train_data_change.reset)
    give(TrainInputs, p.train.take_inputs, p.position.face, p.integrity.take_inputs)
    give(NtcStatus, p.stm.take)
    when(StmStatusTaken, p.stm_speeds.note_status)
    give(StmStatusTaken, p.override.follow_stm)
    give(ApplyBrake, p.brake_demands.apply)
    give(ReleaseBrake, p.brake_demands.release)


def _airgap(dispatcher: Dispatcher, p: Assembly) -> None:
    give, when = dispatcher.give, dispatcher.when
    give(BaliseTelegram, p.balise_reader.receive)
    give(GroupReading, p.linking.check)
    give(PassedLinking, p.balise_groups.check)
    give(BtmAlarm, p.btm_alarm.take)
    give(LoopTelegram, p.loops.receive)
    give(LoopIdentified, p.version.follow_trackside, p.national.check_country)
    give(RadioData, p.radio.receive)
    give(RbcMessage, p.radio_contact.note_message, p.sessions.take_message, p.radio.pass_on)
    give(TracksideMessage, p.acceptance.begin_message)
    when(TracksideMessage, p.acceptance.end_message)
    give(Candidate, p.acceptance.filter)


def _stored_data(dispatcher: Dispatcher, p: Assembly) -> None:
    give, when = dispatcher.give, dispatcher.when
    give(AuthorityStored, p.mode_profile.take)
    when(AuthorityStored, p.ma_requests.end)
    give(AuthorityStored, p.lssma.note_authority)
    give(CrossingApproached, p.crossings.note_approach)
    give(Repositioned, p.authority.note_repositioning_group)
    give(WithdrawAuthority, p.authority.withdraw)
    when(WithdrawAuthorityToTrain, p.authority.withdraw_to_train)
    when(AuthorityCutOnBoard, p.ma_requests.report_deletion)
    give(DeleteBeyond, p.track.delete_beyond, p.mode_profile.delete_beyond, p.masses.delete_beyond)
    give(DeleteBeyond, p.linking.delete_beyond, p.reversing.delete_beyond, p.national_change.delete_beyond)
    give(DeleteBeyond, p.texts.delete_beyond, p.areas.delete_beyond)
    give(
        DeleteBeyond,
        p.axle_load.delete_beyond,
        p.suitability.delete_beyond,
        p.braking_distances.delete_beyond,
    )
    give(UseNationalValues, p.national.take)
    give(GroupsForShunting, p.shunting_limits.take_groups)
    when(Revalidate.POSITION, p.position.confirm)
    when(Revalidate.LEVEL, p.level.revalidate)
    when(Revalidate.RBC_CONTACT, p.sessions.revalidate_contact)
    when(Delete.PENDING_NATIONAL_VALUES, p.national_change.delete)
    when(Delete.LINKING, p.linking.delete)
    when(Delete.AUTHORITY, p.authority.delete)
    when(Delete.GRADIENTS_AND_SPEEDS, p.track.delete_profiles)
    when(Delete.MODE_PROFILE, p.mode_profile.delete)
    when(Delete.LEVEL_ORDER, p.level.delete_order)
    when(Delete.TRANSITION_BUFFER, p.acceptance.delete_buffer)
    when(Delete.STOP_SH_ON_OPENING, p.shunting.delete_stop_on_opening)
    when(Delete.GROUPS_FOR_SH, p.shunting_limits.delete_groups)
    when(Delete.MA_REQUEST_PARAMETERS, p.ma_requests.delete_parameters)
    when(Delete.REPORT_PARAMETERS, p.reports.delete_parameters)
    when(Delete.SR_LIMITS, p.sr_limits.delete)
    when(Delete.TSRS, p.tsrs.delete)
    when(Delete.TSR_GRADIENT, p.track.delete_tsr_gradient)
    when(Delete.TSR_INHIBITION, p.tsrs.end_inhibition)
    when(Delete.TRACKSIDE_ADHESION, p.track.reset_adhesion)
    when(Delete.DRIVER_ADHESION, p.data.reset_adhesion)
    when(Delete.LOOP_MARKER, p.loops.delete_marker)
    when(Delete.BIG_METAL_MASSES, p.masses.delete)
    when(Delete.EMERGENCY_STOPS, p.emergency_stops.delete)
    when(Delete.POSITION_VALIDITY, p.position.invalidate)
    when(Delete.INVALID_POSITION, p.position.forget_if_invalid)
    when(Delete.TRAIN_DATA, p.data.delete_train_data)
    when(Delete.TRAIN_DATA_VALIDITY, p.data.invalidate_train_data, p.integrity.delete)
    when(Delete.LEVEL_AND_TABLE, p.level.delete_table)
    when(Delete.LEVEL_VALIDITY, p.level.invalidate)
    when(Delete.IDENTITIES, p.data.delete_identities)
    when(Delete.IDENTITIES_VALIDITY, p.data.invalidate_identities)
    when(Delete.RBC_CONTACT_VALIDITY, p.sessions.invalidate_contact)
    when(Delete.REVERSING, p.reversing.delete)
    when(Delete.TEXTS, p.texts.delete)
    when(Delete.TRACK_CONDITIONS, p.areas.delete)
    when(Delete.HORN_AND_STOPPING, p.areas.delete_horn)
    when(Delete.AXLE_LOAD_SPEEDS, p.axle_load.delete)
    when(Delete.ROUTE_SUITABILITY, p.suitability.delete)
    when(Delete.LEVEL_CROSSINGS, p.crossings.delete)
    when(Delete.BRAKING_DISTANCES, p.braking_distances.delete)
    when(Delete.LSSMA_ORDER, p.lssma.toggle_off)
    when(Delete.TRACK_AHEAD_FREE, p.track_ahead_free.delete)
    when(Delete.GEOGRAPHICAL_POSITION, p.geographical.delete)


def _session(dispatcher: Dispatcher, p: Assembly) -> None:
    give, when = dispatcher.give, dispatcher.when
    give(RadioConnect, p.sessions.take_connection)
    give(RadioDisconnect, p.sessions.take_disconnection)
    give(OpenSession, p.sessions.open)
    when(SessionOrder.TERMINATE, p.sessions.terminate)
    when(SessionOrder.RECONNECT, p.sessions.reconnect)
    give(SessionEstablished, p.sessions.note_established, p.version.follow_infill_unit)
    when(SessionChange.ESTABLISHED, p.reports.note_new_session)
    give(ConnectionRestored, p.train_data.note_restored_connection)
    give(SessionClosed, p.acceptance.delete_messages_of, p.radio.forget_sequence)
    when(SessionClosed, p.train_data.forget_closed)
    when(SessionChange.CLOSED, p.tsrs.end_inhibition)  # 026 §3.11.5.14
    when(SessionChange.CLOSED, p.ma_requests.end, p.reports.forget_session)
    when(RadioHole.ENTERED, p.sessions.enter_radio_hole)
    when(RadioHole.LEFT, p.sessions.leave_radio_hole, p.radio_contact.leave_radio_hole)
    when(RadioHole.END_REACHED, p.sessions.open_after_radio_hole)
    give(Send, p.sessions.send)
    give(SendUntilAnswered, p.sessions.send_until_answered)
    give(ReportText, p.sessions.report_text)
    give(StopRepeating, p.sessions.stop_repeating)
    give(Transmit, p.transmitter.transmit)
    when(PositionReported, p.position.note_report)
    when(ReportIntegrity, p.reports.note_integrity)
    when(ReportMode, p.reports.note_mode)
    when(MaRequest.BEGIN, p.ma_requests.begin)
    when(MaRequest.END, p.ma_requests.end)


def _handover_and_infill(dispatcher: Dispatcher, p: Assembly) -> None:
    give, when = dispatcher.give, dispatcher.when
    give(Call, p.sessions.call)
    give(Terminate, p.sessions.terminate_one)
    give(UseRbc, p.sessions.use_rbc)
    give(AcceptingRbc, p.sessions.take_accepting)
    when(AcceptingRbc, p.acceptance.delete_from_accepting)
    when(HandedOver, p.sessions.hand_over, p.radio_contact.follow_supervising_rbc, p.version.follow_rbc)
    when(HandedOver, p.acceptance.release_after_handover)
    when(RadioHole.END_REACHED, p.handover.call_again)
    when(Delete.RBC_TRANSITION, p.handover.delete)
    when(Delete.RADIO_INFILL_AREA, p.radio_infill.delete)
    give(DeleteBeyond, p.handover.delete_beyond, p.radio_infill.delete_beyond)
    give(NetworkEntered, p.network.take_entry)


def _transitions(dispatcher: Dispatcher, p: Assembly) -> None:
    give, when = dispatcher.give, dispatcher.when
    for trigger in Trigger:
        give(trigger, p.triggers.take)
    when(Equipment.SAFETY_CRITICAL_FAULT, p.failure.fail)
    when(Equipment.LEAVING_NO_POWER, p.cold_movement.delete_if_moved, p.position.wake, p.level.wake)
    when(Equipment.LEAVING_NO_POWER, p.cold_movement.revalidate_if_unmoved)
    give(ModeEntered, p.mode.enter, p.shunting_limits.enter_mode, p.deletion.enter_mode)
    when(ModeEntered, p.shunting.stop_maintaining, p.windows.reset)
    give(ModeEntered, p.brake_demands.enter_mode, p.sr_limits.enter_mode, p.movement.enter_mode)
    give(ModeEntered, p.mission.enter_mode)
    when(Equipment.SHUT_DOWN, p.sessions.close, p.balise_reader.reset, p.radio_contact.reset)
    when(Equipment.SHUT_DOWN, p.speed_profile.reset, p.brake_demands.reset, p.movement.reset)
    when(Equipment.SHUT_DOWN, p.targets.reset, p.monitoring.reset, p.speed_monitor.reset)
    when(Equipment.SHUT_DOWN, p.acknowledgements.delete, p.mission.reset, p.status_messages.reset)
    when(Equipment.SHUT_DOWN, p.areas.hide_tunnels, p.texts.delete)
    give(SetOverride, p.override_status.take)
    when(LevelOrderAcknowledged, p.level.note_acknowledgement)
    give(BorderPassed, p.level.pass_border)
    when(BorderPassed, p.level_transitions.watch_border)  # The buffer may have held the next order.
    when(LevelSwitched, p.mission.withdraw_proposal, p.lssma.note_level)
    give(LevelSwitched, p.radio_contact.enter_level, p.reports.note_level)
    when(LevelSwitched, p.handover.note_level, p.radio_infill.note_level, p.acceptance.release_buffer)


def _driver(dispatcher: Dispatcher, p: Assembly) -> None:
    give, when = dispatcher.give, dispatcher.when
    give(DriverRequest, p.driver_input.take)
    give(DriverIdEntered, p.data.take_driver_id)
    when(DriverIdEntered, p.mission.take_driver_id)
    give(LevelSelected, p.level.select)
    when(LevelSelected, p.mission.take_level)
    give(RunningNumberEntered, p.data.take_running_number)
    when(RunningNumberEntered, p.reports.note_running_number, p.train_data.note_running_number)
    give(TrainDataValidated, p.track.note_train_data, p.data.take_train_data)
    when(TrainDataValidated, p.train_data.note_validation, p.windows.leave_train_data)
    when(TrainDataValidated, p.recorder.note_train_data)
    when(TrainDataValidated, p.train_data_change.note_validation, p.integrity.delete)
    give(TrainDataProposed, p.data.take_proposal)
    give(TrainDataChanged, p.track.note_train_data, p.data.take_change)
    when(TrainDataChanged, p.train_data.note_validation, p.recorder.note_train_data, p.integrity.delete)
    when(TrainChanged, p.authority.withdraw_to_train, p.acceptance.delete_buffered_radio_messages)
    give(AdhesionSelected, p.data.take_adhesion)
    give(LanguageSelected, p.data.take_language)
    when(Selected.START, p.mission.start)
    when(Selected.CONTACT_RBC, p.mission.contact_rbc)
    when(Selected.OVERRIDE, p.override.select, p.sr_limits.fall_back_to_national_values)
    when(Selected.SHUNTING, p.shunting.select)
    when(Selected.MAINTAIN_SHUNTING, p.shunting.maintain)
    when(Selected.TOGGLE_LIMITS, p.windows.toggle_limits)
    when(Selected.TOGGLE_POSITION, p.geographical.toggle)
    when(Selected.TRACK_AHEAD_FREE, p.track_ahead_free.confirm)
    when(Selected.TOGGLE_TUNNEL, p.areas.toggle_tunnels)
    when(Selected.INTEGRITY, p.integrity.confirm)
    give(SrLimitsEntered, p.sr_limits.take_entry)
    give(CoverEntered, p.covers.take_entry)
    when(StartOfMissionAbandoned, p.windows.reset, p.deletion.abandon_start_of_mission)
    give(OpenWindow, p.windows.open)
    give(Ask, p.acknowledgements.ask)
    give(Demand, p.acknowledgements.demand)
    give(Acknowledged, p.acknowledgements.take_answer, p.triggers.take_acknowledgement)
    give(Acknowledged, p.texts.take_acknowledgement)


def _outputs(dispatcher: Dispatcher, p: Assembly) -> None:
    give = dispatcher.give
    for message in StatusMessage:
        give(message, p.status_messages.show_for_a_time)
    give(ErrorFound, p.recorder.note_error, p.reports.note_error, p.radio_infill.note_error)
    give(NtcRecord, p.recorder.note_stm_information)
    give(RecordDriverAction, p.recorder.note_driver_action)
    give(WriteRecord, p.recorder.take)
    give(Output, p.sender.send)
