"""Which parts take each kind of accepted trackside item. The lab is told of a kind that no part takes."""

from etcslab.evc.values.kinds import Kind
from etcslab.evc.wiring.assembly import Assembly
from etcslab.evc.wiring.dispatcher import Dispatcher

_KINDS = frozenset(Kind)


def route_accepted_items(dispatcher: Dispatcher, p: Assembly) -> None:
    give, when = dispatcher.give, dispatcher.when
    # The version goes by the countries of the old national values, so it comes first.
    give(Kind.LOCATION_IDENTITY, p.version.follow_trackside, p.national.check_country)
    give(Kind.LOCATION_IDENTITY, p.shunting_limits.check_group, p.sr_limits.check_group)
    give(Kind.LOCATION_IDENTITY, p.position.take_group, p.reports.note_group)
    give(
        Kind.LOCATION_IDENTITY,
        p.covers.check_country,
        p.geographical.note_group,
        p.sr_limits.note_main_signal,
    )
    give(Kind.BALISE_COVER, p.covers.take_order)
    give(Kind.VERSION_ORDER, p.version.take_order)
    give(Kind.LEVEL_ORDER, p.level.take_order)
    give(Kind.CONDITIONAL_LEVEL_ORDER, p.level.take_conditional_order)
    when(Kind.NATIONAL_VALUES, p.version.follow_rbc)
    give(Kind.NATIONAL_VALUES, p.national_change.take)
    give(Kind.LINKING, p.linking.take)
    give(Kind.GRADIENT, p.track.take_gradients)
    give(Kind.STATIC_SPEED, p.track.take_speeds)
    give(Kind.AXLE_LOAD_SPEED, p.axle_load.take)
    give(Kind.SIGNALLING_SPEED, p.authority.take_signalling_speed)
    give(Kind.AUTHORITY, p.authority.take)
    give(Kind.REPOSITIONING, p.authority.reposition)
    when(Kind.SHORTENING_REQUEST, p.braking_model.update)
    give(Kind.SHORTENING_REQUEST, p.shortening.take_request)
    give(Kind.SR_AUTHORISATION, p.sr_limits.take_authorisation)
    when(Kind.SR_AUTHORISATION, p.mission.take_sr_authorisation)
    give(Kind.STOP_IF_IN_SR, p.sr_limits.take_stop_order)
    give(Kind.SR_DISTANCE_FROM_LOOP, p.sr_limits.take_loop_distance)
    when(Kind.TSR_INHIBITION, p.tsrs.inhibit)
    give(Kind.TSR_REVOCATION, p.tsrs.revoke)
    give(Kind.TSR, p.tsrs.take)
    give(Kind.TSR_GRADIENT, p.track.take_tsr_gradient)
    give(Kind.ROUTE_SUITABILITY, p.suitability.take)
    give(Kind.ADHESION, p.track.take_adhesion)
    give(Kind.TEXT, p.texts.take)
    give(Kind.GEOGRAPHICAL_POSITION, p.geographical.take)
    give(Kind.DANGER_FOR_SH, p.shunting_limits.take_aspect)
    when(Kind.STOP_SH_ON_OPENING, p.shunting.take_stop_on_opening)
    give(Kind.LOOP_MARKER, p.loops.take_marker)
    give(Kind.CO_ORDINATE_SYSTEM, p.position.assign_orientation)
    give(Kind.BIG_METAL_MASSES, p.masses.take)
    give(Kind.TRACK_CONDITIONS, p.areas.take)
    give(Kind.HORN_AND_STOPPING, p.areas.take_horn)
    give(Kind.TRACTION_CHANGE, p.areas.take_traction_system)
    give(Kind.CURRENT_CHANGE, p.areas.take_current)
    give(Kind.PLATFORMS, p.areas.take_platforms)
    give(Kind.TRACK_AHEAD_FREE, p.track_ahead_free.take)
    when(Kind.TRIP_EXIT_RECOGNITION, p.mode.recognise_trip_exit, p.mission.take_trip_exit_recognition)
    give(Kind.TRAIN_DATA_ACKNOWLEDGEMENT, p.train_data.take_acknowledgement)
    give(Kind.UNCONDITIONAL_STOP, p.emergency_stops.take_unconditional)
    give(Kind.CONDITIONAL_STOP, p.emergency_stops.take_conditional)
    give(Kind.STOP_REVOCATION, p.emergency_stops.revoke)
    give(Kind.SH_REFUSED, p.shunting.take_refusal)
    give(Kind.SH_AUTHORISED, p.shunting.take_authorisation)
    give(Kind.RUNNING_NUMBER, p.data.take_running_number_from_rbc)
    when(Kind.TRAIN_REJECTED, p.position.forget, p.mission.take_rejection)
    when(Kind.TRAIN_ACCEPTED, p.position.forget_if_invalid, p.mission.take_answer)
    when(Kind.POSITION_CONFIRMED, p.position.confirm, p.mission.take_answer)
    give(Kind.REVERSING_AREA, p.reversing.take_area)
    give(Kind.REVERSING_SUPERVISION, p.reversing.take_limits)
    when(Kind.DEFAULT_INFORMATION, p.status_messages.report_malfunction)
    give(Kind.TRACK_FREE_TO_BORDER, p.ma_requests.take_track_free)
    give(Kind.BRAKING_DISTANCE, p.braking_distances.take)
    give(Kind.LEVEL_CROSSING, p.crossings.take)
    give(Kind.LS_MARKER, p.lssma.take_marker)
    give(Kind.LSSMA_ON, p.lssma.toggle_on)
    when(Kind.LSSMA_OFF, p.lssma.toggle_off)
    give(Kind.OUTSIDE_DATA, p.airgap_for_stms.forward)
    give(Kind.MA_REQUEST_PARAMETERS, p.ma_requests.take_parameters)
    give(Kind.REPORT_PARAMETERS, p.reports.take_parameters)
    give(Kind.SESSION_MANAGEMENT, p.session.take_order)
    for kind in _KINDS.difference(dispatcher.routes):
        give(kind, p.missing_functions.take_unheard)
