"""Builds each part from those that it reads, and so layer by layer."""

from typing import get_type_hints

from ertms.parts import Parts
from etcslab.evc.airgap.acceptance import Acceptance
from etcslab.evc.airgap.balise_covers import BaliseCovers
from etcslab.evc.airgap.balise_groups import BaliseGroups
from etcslab.evc.airgap.balise_reader import BaliseReader
from etcslab.evc.airgap.btm_alarm import BtmAlarmMonitor
from etcslab.evc.airgap.filters import LevelFilter, ModeFilter, RbcFilter
from etcslab.evc.airgap.handover import Handover
from etcslab.evc.airgap.linking import Linking
from etcslab.evc.airgap.loops import LoopReceiver
from etcslab.evc.airgap.packets import PacketSplitter
from etcslab.evc.airgap.radio import RadioReceiver
from etcslab.evc.airgap.radio_infill import RadioInfill
from etcslab.evc.airgap.session import Session
from etcslab.evc.airgap.sessions import Sessions
from etcslab.evc.airgap.system_version import SystemVersion
from etcslab.evc.airgap.train_data_exchange import TrainDataExchange
from etcslab.evc.outputs.airgap_for_stms import AirgapForStms
from etcslab.evc.outputs.brake_commands import BrakeCommands
from etcslab.evc.outputs.change_records import ChangeRecords
from etcslab.evc.outputs.data_view import DataView
from etcslab.evc.outputs.display import DriverDisplay
from etcslab.evc.outputs.display_objects import DisplayObjects
from etcslab.evc.outputs.display_planning import PlanningArea
from etcslab.evc.outputs.display_sounds import Sounds
from etcslab.evc.outputs.display_speeds import DisplayedSpeeds
from etcslab.evc.outputs.kernel_status import StatusForStms
from etcslab.evc.outputs.position_reports import PositionReports
from etcslab.evc.outputs.radio_transmitter import RadioTransmitter
from etcslab.evc.outputs.recorder import Recorder
from etcslab.evc.outputs.sender import Sender
from etcslab.evc.outputs.status_messages import StatusMessages
from etcslab.evc.outputs.stopping_areas import StoppingAreas
from etcslab.evc.outputs.track_condition_distances import TrackConditionDistances
from etcslab.evc.outputs.track_condition_symbols import TrackConditionSymbols
from etcslab.evc.procedures.authority_renewal import AuthorityRenewal
from etcslab.evc.procedures.cold_movement import ColdMovementDetection
from etcslab.evc.procedures.deletion import Deletion
from etcslab.evc.procedures.driver_input import DriverInput
from etcslab.evc.procedures.enabled_actions import EnabledActions
from etcslab.evc.procedures.level_transitions import LevelTransitions
from etcslab.evc.procedures.ma_requests import MaRequests
from etcslab.evc.procedures.mission import Mission
from etcslab.evc.procedures.mode_conditions import TrackConditions, TrainConditions
from etcslab.evc.procedures.mode_transitions import ModeTransitions
from etcslab.evc.procedures.national_values_change import NationalValuesChange
from etcslab.evc.procedures.override import Override
from etcslab.evc.procedures.profile_acknowledgements import ProfileAcknowledgements
from etcslab.evc.procedures.shortening import Shortening
from etcslab.evc.procedures.shunting import Shunting
from etcslab.evc.procedures.system_failure import SystemFailure
from etcslab.evc.procedures.train_data_change import TrainDataChange
from etcslab.evc.procedures.windows import Windows
from etcslab.evc.stored.acknowledgements import Acknowledgements
from etcslab.evc.stored.authority import Authority
from etcslab.evc.stored.axle_load_speeds import AxleLoadSpeeds
from etcslab.evc.stored.big_metal_masses import BigMetalMasses
from etcslab.evc.stored.braking_distances import BrakingDistances
from etcslab.evc.stored.driver_data import DriverData
from etcslab.evc.stored.emergency_stops import EmergencyStops
from etcslab.evc.stored.geographical_position import GeographicalPosition
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.level_crossings import LevelCrossings
from etcslab.evc.stored.mode import OverrideStatus, StoredMode
from etcslab.evc.stored.mode_profile import ModeProfile
from etcslab.evc.stored.national_values import NationalValues
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.stored.radio_network import RadioNetwork
from etcslab.evc.stored.route_suitability import RouteSuitability
from etcslab.evc.stored.stm_status import StmStatus
from etcslab.evc.stored.texts import Texts
from etcslab.evc.stored.track_ahead_free import TrackAheadFree
from etcslab.evc.stored.track_conditions import TrackConditionAreas
from etcslab.evc.stored.track_description import TrackDescription
from etcslab.evc.stored.train_integrity import TrainIntegrity
from etcslab.evc.stored.train_interface import TrainInterface
from etcslab.evc.stored.triggers import Triggers
from etcslab.evc.stored.tsrs import Tsrs
from etcslab.evc.supervision.approach import Approach
from etcslab.evc.supervision.authority_end import AuthorityEnd
from etcslab.evc.supervision.brake_demands import BrakeDemands
from etcslab.evc.supervision.braking_model import BrakingModel
from etcslab.evc.supervision.crossing_approach import CrossingApproach
from etcslab.evc.supervision.lssma import Lssma
from etcslab.evc.supervision.mode_speed import ModeSpeed
from etcslab.evc.supervision.monitoring_type import MonitoringType
from etcslab.evc.supervision.movement import MovementProtection
from etcslab.evc.supervision.radio_contact import RadioContact
from etcslab.evc.supervision.release_speed import ReleaseSpeed
from etcslab.evc.supervision.reversing import Reversing
from etcslab.evc.supervision.shunting_limits import ShuntingLimits
from etcslab.evc.supervision.speed_monitor import SpeedMonitor
from etcslab.evc.supervision.speed_profile import SpeedProfile
from etcslab.evc.supervision.speed_restrictions import SpeedRestrictions
from etcslab.evc.supervision.staff_responsible import StaffResponsibleLimits
from etcslab.evc.supervision.stm_speeds import StmSpeeds
from etcslab.evc.supervision.targets import Targets
from etcslab.evc.values.effect import Emit
from labcore.emulation.emulator import Setup


class Assembly:
    """All of the parts, for the routes and the cycle. No part is ever given it."""

    def __init__(self, setup: Setup, emit: Emit, fitted: Parts) -> None:
        """`fitted[X]` is the class X, or the subclass that a fault or a liberty puts in its place."""
        self._build_stored(emit, fitted, setup)
        self._build_airgap(emit, fitted, setup)
        self._build_supervision(emit, fitted)
        self._build_monitoring(emit, fitted, setup)
        self._build_procedures(emit, fitted, setup)
        self._build_outputs(emit, fitted, setup)
        self._connect_substitutes(fitted)

    # fmt: off
    def _build_stored(self, emit: Emit, fitted: Parts, setup: Setup) -> None:
        self.odometer = fitted[Odometer]()
        self.train = fitted[TrainInterface](emit, self.odometer)
        self.mode = fitted[StoredMode]()
        self.override_status = fitted[OverrideStatus]()
        self.triggers = fitted[Triggers]()
        self.acknowledgements = fitted[Acknowledgements](self.odometer)
        self.stm = fitted[StmStatus](emit)
        self.level = fitted[StoredLevel](emit, self.stm)
        self.data = fitted[DriverData](setup.train)
        self.national = fitted[NationalValues](emit)
        self.position = fitted[Position](
            self.odometer, self.mode, self.national, 1000 * setup.train.antenna_to_front_m)
        self.track = fitted[TrackDescription](self.position, self.data)
        self.integrity = fitted[TrainIntegrity](
            emit, setup.onboard.integrity_device, self.odometer, self.mode, self.data, self.position)
        self.network = fitted[RadioNetwork]()
        self.tsrs = fitted[Tsrs]()
        self.masses = fitted[BigMetalMasses](self.position)
        self.areas = fitted[TrackConditionAreas](emit, self.odometer, self.mode, self.position, self.data)
        self.axle_load = fitted[AxleLoadSpeeds](self.data)
        self.suitability = fitted[RouteSuitability](self.data)
        self.track_ahead_free = fitted[TrackAheadFree](emit, self.position)
        self.geographical = fitted[GeographicalPosition](self.odometer, self.mode, self.position)
        self.crossings = fitted[LevelCrossings](self.position)
        self.braking_distances = fitted[BrakingDistances](self.data, self.national)
        self.authority = fitted[Authority](
            emit, self.odometer, self.position, self.track, self.suitability, self.crossings)
        self.mode_profile = fitted[ModeProfile](emit, self.position, self.national)
        self.emergency_stops = fitted[EmergencyStops](emit, self.position, self.authority)
        self.texts = fitted[Texts](
            emit, self.odometer, self.mode, self.level, self.position, self.acknowledgements, self.data)

    def _build_airgap(self, emit: Emit, fitted: Parts, setup: Setup) -> None:
        self.splitter = fitted[PacketSplitter]()
        self.covers = fitted[BaliseCovers](self.odometer)
        self.balise_reader = fitted[BaliseReader](emit, self.odometer, self.position, self.covers)
        self.linking = fitted[Linking](emit, self.mode, self.position, self.balise_reader)
        self.balise_groups = fitted[BaliseGroups](
            emit, self.mode, self.national, self.position, self.linking, self.splitter)
        self.btm_alarm = fitted[BtmAlarmMonitor](emit, self.odometer, self.mode, self.level, self.masses)
        self.loops = fitted[LoopReceiver](emit, self.odometer, self.position, self.splitter)
        self.sessions = fitted[Sessions](
            emit, setup.onboard.radio_sessions, fitted[Session], self.odometer, self.mode, self.areas)
        self.handover = fitted[Handover](emit, self.mode, self.level, self.data, self.position, self.sessions)
        self.radio_infill = fitted[RadioInfill](
            emit, setup.onboard.radio_infill, self.level, self.position, self.sessions)
        self.radio = fitted[RadioReceiver](emit, self.odometer, self.position, self.sessions, self.splitter)
        self.version = fitted[SystemVersion](self.level, self.national, self.sessions, self.handover)
        self.train_data = fitted[TrainDataExchange](emit, self.mode, self.stm, self.data, self.sessions)
        self.level_filter = fitted[LevelFilter](
            self.level, self.position, self.authority, self.tsrs, self.texts, self.emergency_stops,
            self.train_data, self.sessions)
        self.rbc_filter = fitted[RbcFilter](self.sessions)
        self.mode_filter = fitted[ModeFilter](
            self.train, self.mode, self.override_status, self.level, self.data, self.mode_profile)
        self.acceptance = fitted[Acceptance](
            emit, self.linking, self.level_filter, self.mode_filter, self.rbc_filter)

    def _build_supervision(self, emit: Emit, fitted: Parts) -> None:
        self.shunting_limits = fitted[ShuntingLimits](emit, self.mode, self.mode_profile)
        self.sr_limits = fitted[StaffResponsibleLimits](
            emit, self.mode, self.national, self.position, self.version)
        self.reversing = fitted[Reversing](
            emit, self.odometer, self.train, self.mode, self.acknowledgements, self.position)
        self.mode_speed = fitted[ModeSpeed](
            self.mode, self.national, self.mode_profile, self.shunting_limits, self.reversing, self.sr_limits)
        self.stm_speeds = fitted[StmSpeeds](self.mode, self.stm, self.level)
        self.restrictions = fitted[SpeedRestrictions](
            self.mode, self.override_status, self.level, self.data, self.national, self.track,
            self.axle_load, self.tsrs, self.authority, self.mode_speed, self.stm_speeds, self.crossings,
            self.braking_distances)
        self.speed_profile = fitted[SpeedProfile](self.position, self.authority, self.restrictions)
        self.brake_demands = fitted[BrakeDemands](emit, self.odometer, self.triggers, self.acknowledgements)
        self.movement = fitted[MovementProtection](
            emit, self.odometer, self.train, self.mode, self.national, self.position, self.brake_demands)
        self.radio_contact = fitted[RadioContact](
            emit, self.odometer, self.mode, self.level, self.national, self.areas, self.sessions)

    def _build_monitoring(self, emit: Emit, fitted: Parts, setup: Setup) -> None:
        self.braking_model = fitted[BrakingModel](
            self.data, self.national, self.position, self.track, self.areas)
        self.approach = fitted[Approach](self.odometer, self.position)
        self.authority_end = fitted[AuthorityEnd](
            self.mode, self.position, self.authority, self.mode_profile, self.suitability, self.crossings)
        self.targets = fitted[Targets](
            self.mode, self.tsrs, self.speed_profile, self.authority_end, self.sr_limits, self.braking_model)
        self.release_speed = fitted[ReleaseSpeed](
            self.level, self.national, self.position, self.speed_profile, self.targets)
        self.monitoring = fitted[MonitoringType](self.approach, self.targets, self.release_speed)
        self.crossing_approach = fitted[CrossingApproach](
            emit, self.odometer, self.mode, self.position, self.authority, self.crossings, self.braking_model,
            self.approach, self.monitoring)
        self.lssma = fitted[Lssma](
            self.odometer, self.mode, self.data, self.mode_speed, self.speed_profile, self.targets)
        self.speed_monitor = fitted[SpeedMonitor](
            setup.train, self.odometer, self.national, self.speed_profile, self.approach, self.release_speed,
            self.monitoring)

    def _build_procedures(self, emit: Emit, fitted: Parts, setup: Setup) -> None:
        self.national_change = fitted[NationalValuesChange](emit, self.national, self.position, self.version)
        self.level_transitions = fitted[LevelTransitions](
            emit, self.mode, self.triggers, self.acknowledgements, self.level, self.position)
        self.profile_acknowledgements = fitted[ProfileAcknowledgements](
            emit, self.odometer, self.mode, self.acknowledgements, self.mode_profile)
        self.renewal = fitted[AuthorityRenewal](
            self.odometer, self.position, self.track, self.authority, self.speed_profile, self.braking_model)
        self.shortening = fitted[Shortening](emit, self.authority_end, self.braking_model, self.approach)
        self.ma_requests = fitted[MaRequests](emit, self.odometer, self.mode, self.level, self.renewal)
        self.mission = fitted[Mission](
            emit, self.train, self.mode, self.level, self.position, self.sessions, self.ma_requests)
        self.override = fitted[Override](
            emit, self.odometer, self.mode, self.override_status, self.triggers, self.level, self.national,
            self.position, self.authority, self.sr_limits)
        self.shunting = fitted[Shunting](emit, self.level, self.sessions)
        self.failure = fitted[SystemFailure](emit, self.mode)
        self.deletion = fitted[Deletion](emit)
        self.train_conditions = fitted[TrainConditions](
            self.odometer, self.train, self.override_status, self.stm, self.data, self.shunting, self.failure)
        self.track_conditions = fitted[TrackConditions](
            self.mode, self.level, self.position, self.track, self.authority, self.mode_profile,
            self.sr_limits)
        self.mode_transitions = fitted[ModeTransitions](
            emit, self.odometer, self.mode, self.triggers, self.acknowledgements, self.train_conditions,
            self.track_conditions)
        self.enabled_actions = fitted[EnabledActions](
            self.odometer, self.train, self.mode, self.level, self.data, self.national, self.emergency_stops,
            self.track_ahead_free, self.geographical, self.sessions, self.train_data, self.covers, self.areas)
        self.windows = fitted[Windows](
            emit, self.odometer, self.mode, self.acknowledgements, self.stm, self.data, self.movement,
            self.mission, self.enabled_actions)
        self.driver_input = fitted[DriverInput](
            emit, self.train, self.acknowledgements, self.level, self.data, self.geographical, self.sessions,
            self.level_transitions, self.windows, self.sr_limits, self.areas)
        self.cold_movement = fitted[ColdMovementDetection](
            emit, setup.onboard.cold_movement_detector, self.train, self.level, self.position, self.sessions)
        self.train_data_change = fitted[TrainDataChange](
            emit, setup.onboard.train_data_input, self.odometer, self.train, self.mode, self.data,
            self.acceptance, self.brake_demands, self.windows)

    def _build_outputs(self, emit: Emit, fitted: Parts, setup: Setup) -> None:
        self.sender = fitted[Sender]()
        self.brake_commands = fitted[BrakeCommands](
            self.train, self.mode, self.acknowledgements, self.stm, self.texts, self.brake_demands,
            self.speed_monitor, setup.train)
        self.status_messages = fitted[StatusMessages](
            self.odometer, self.mode, self.track, self.suitability, self.brake_demands, self.mode_transitions,
            self.train_data_change)
        self.data_view = fitted[DataView](self.covers, self.windows, self.network)
        self.symbols = fitted[TrackConditionSymbols](self.areas)
        self.distances = fitted[TrackConditionDistances](
            emit, self.odometer, self.position, self.data, self.areas)
        self.stopping_areas = fitted[StoppingAreas](
            self.odometer, self.position, self.data, self.areas, self.braking_model)
        self.display_objects = fitted[DisplayObjects](
            self.odometer, self.status_messages, self.texts, self.symbols, self.track_ahead_free,
            self.geographical, self.data_view, self.stopping_areas, self.crossings, self.lssma)
        self.speeds = fitted[DisplayedSpeeds](
            self.speed_profile, self.braking_model, self.approach, self.targets, self.release_speed,
            self.monitoring, self.speed_monitor)
        self.sounds = fitted[Sounds](self.odometer, self.mode, self.monitoring, self.speed_monitor)
        self.planning = fitted[PlanningArea](
            self.position, self.track, self.speed_profile, self.targets, self.speeds, self.symbols)
        self.display = fitted[DriverDisplay](
            self.odometer, self.train, self.mode, self.acknowledgements, self.level, self.data, self.sessions,
            self.reversing, self.monitoring, self.speed_monitor, self.speeds, self.sounds, self.planning,
            self.level_transitions, self.override, self.windows, self.display_objects)
        self.status = fitted[StatusForStms](
            self.mode, self.override_status, self.level, self.data, self.national, self.track, self.masses,
            self.mission, self.windows)
        self.airgap_for_stms = fitted[AirgapForStms](emit, self.odometer)
        self.reports = fitted[PositionReports](
            emit, self.odometer, self.mode, self.level, self.data, self.position, self.sessions, self.mission)
        self.transmitter = fitted[RadioTransmitter](
            emit, setup.onboard.nid_engine, self.odometer, self.mode, self.level, self.position,
            self.integrity, self.data)
        self.recorder = fitted[Recorder](
            emit, setup.onboard.nid_engine, setup.epoch_s, self.odometer, self.train, self.mode, self.stm,
            self.level, self.data, self.position, self.sessions, self.version)
        self.change_records = fitted[ChangeRecords](
            emit, setup.onboard.installed_stms, setup.train, self.odometer, self.train, self.mode, self.level,
            self.version, self.reversing, self.cold_movement, self.stm)
    # fmt: on

    def _connect_substitutes(self, fitted: Parts) -> None:
        """A substitute may read more than the part that it replaces. It annotates an attribute for each."""
        parts = list(vars(self).values())
        for substitute in (part for part in parts if isinstance(part, fitted.substitutes)):
            for name, kind in get_type_hints(type(substitute)).items():
                if not hasattr(substitute, name):
                    setattr(substitute, name, next(part for part in parts if isinstance(part, kind)))
