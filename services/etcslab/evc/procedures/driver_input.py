"""Checks each of the driver's actions, records it (027 §4.2.4.11), and passes it on."""

import re
from collections.abc import Callable, Container

from ertms.juridical import Record
from ertms.modes import Level
from etcslab.evc.airgap.sessions import Sessions
from etcslab.evc.procedures.level_transitions import LevelTransitions
from etcslab.evc.procedures.windows import Windows
from etcslab.evc.stored.acknowledgements import Acknowledgements
from etcslab.evc.stored.driver_data import DriverData, running_number_digits
from etcslab.evc.stored.geographical_position import GeographicalPosition
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.track_conditions import TrackConditionAreas
from etcslab.evc.stored.train_interface import TrainInterface
from etcslab.evc.supervision.staff_responsible import StaffResponsibleLimits
from etcslab.evc.values.driver import (
    Acknowledged,
    AdhesionSelected,
    CoverEntered,
    DriverIdEntered,
    LanguageSelected,
    LevelSelected,
    OpenWindow,
    RunningNumberEntered,
    Selected,
    SrLimitsEntered,
    TrainChanged,
    TrainDataValidated,
)
from etcslab.evc.values.effect import Effect, Emit, part
from etcslab.evc.values.outputs import RecordDriverAction, WriteRecord
from etcslab.evc.values.radio import NetworkEntered, SessionOrder, UseRbc
from etcslab.evc.values.stored_data import Delete
from etcslab.evc.values.transitions import Trigger
from labcore.events.display import Acknowledgement, Action, DriverAction, DriverRequest, Window
from labcore.events.trackside import RadioPeer

_LAST_KNOWN_RBC, _SHORT_NUMBER, _ENTERED = range(3)  # Q_RBCENTRY
_LONGEST_SR_M = 100_000
_SR_RANGES = {"speed_kmh": range(0, 601, 5), "distance_m": range(_LONGEST_SR_M + 1)}  # 026 §A.3.11
_VBC_CODES = range(2**24)
_BUTTONS: dict[Action, tuple[Effect, ...]] = {  # The actions that always have the same effects
    Action.START: (RecordDriverAction("start"), Selected.START),
    Action.OVERRIDE: (RecordDriverAction("override"), Selected.OVERRIDE),
    Action.SHUNTING: (RecordDriverAction("shunting"), Selected.SHUNTING),
    Action.EXIT_SHUNTING: (RecordDriverAction("exit_shunting"), Trigger.EXIT_SELECTED),
    Action.MAINTAIN_SHUNTING: (RecordDriverAction("continue_shunting"), Selected.MAINTAIN_SHUNTING),
    Action.NON_LEADING: (RecordDriverAction("non_leading"), Trigger.NON_LEADING_SELECTED),
    Action.OPEN_TRAIN_DATA: (RecordDriverAction("train_data_entry"), OpenWindow(Window.TRAIN_DATA)),
    Action.CONFIRM_TRACK_AHEAD_FREE: (RecordDriverAction("track_ahead_free"), Selected.TRACK_AHEAD_FREE),
    Action.CONFIRM_INTEGRITY: (RecordDriverAction("train_integrity"), Selected.INTEGRITY),
    Action.OPEN_SR_LIMITS: (OpenWindow(Window.SR_LIMITS),),
    Action.OPEN_DATA_VIEW: (OpenWindow(Window.DATA_VIEW),),
    Action.CLOSE_WINDOW: (OpenWindow(None),),
}


def _number_in(allowed: Container[int], text: str) -> int | None:
    return int(text) if re.fullmatch("[0-9]{1,8}", text) and int(text) in allowed else None


@part
class DriverInput:
    emit: Emit
    train: TrainInterface
    acknowledgements: Acknowledgements
    level: StoredLevel
    data: DriverData
    geographical: GeographicalPosition
    sessions: Sessions
    level_transitions: LevelTransitions
    windows: Windows
    sr_limits: StaffResponsibleLimits
    areas: TrackConditionAreas

    def __post_init__(self) -> None:
        self._entries: dict[Action, Callable[[DriverAction], None]] = {
            Action.ENTER_DRIVER_ID: self._enter_driver_id,
            Action.SELECT_LEVEL: self._select_level,
            Action.CONTACT_RBC: self._contact_rbc,
            Action.ENTER_RUNNING_NUMBER: self._enter_running_number,
            Action.VALIDATE_TRAIN_DATA: self._validate_train_data,
            Action.ACKNOWLEDGE: self._acknowledge,
            Action.SET_ADHESION: self._set_adhesion,
            Action.SELECT_LANGUAGE: self._select_language,
            Action.TOGGLE_LIMITS: self._toggle_limits,
            Action.TOGGLE_POSITION: self._toggle_position,
            Action.VALIDATE_SR_LIMITS: self._validate_sr_limits,
            Action.ENTER_RADIO_NETWORK: self._enter_radio_network,
            Action.SET_COVER: self._set_cover,
            Action.REMOVE_COVER: self._remove_cover,
            Action.TOGGLE_TUNNEL: self._toggle_tunnel,
        }

    def take(self, event: DriverRequest) -> None:
        action = event.request.action
        if (
            event.for_ntc
            or not self.train.desk_open
            or action not in self.windows.actions(self.windows.shown())
        ):
            return
        if action in _BUTTONS:
            for effect in _BUTTONS[action]:
                self.emit(effect)
        else:
            self._entries[action](event.request)

    def _enter_driver_id(self, entry: DriverAction) -> None:
        if driver_id := self.data.checked_driver_id(entry.value):
            self.emit(DriverIdEntered(driver_id))

    def _select_level(self, entry: DriverAction) -> None:
        """Without a level, it confirms the stored one."""
        level, nid_ntc = self.level.choice
        if entry.level is not None:
            level, nid_ntc = entry.level, entry.nid_ntc if entry.level is Level.NTC else None
        if self.level.allows((level, nid_ntc)) and (level is not Level.NTC or nid_ntc in range(256)):
            self.emit(RecordDriverAction(f"select_{level.name.lower()}"))
            self.emit(LevelSelected((level, nid_ntc)))

    def _enter_radio_network(self, entry: DriverAction) -> None:
        """026 §5.4.3.2 S3."""
        if re.fullmatch("[0-9]{1,6}", entry.value):
            self.emit(SessionOrder.TERMINATE)
            self.emit(Delete.RBC_CONTACT_VALIDITY)
            self.emit(NetworkEntered(entry.value))
            self.emit(WriteRecord(Record.RADIO_NETWORK, {"NID_MN": int(entry.value.ljust(6, "F"), 16)}))

    def _contact_rbc(self, entry: DriverAction) -> None:
        """An RBC that is entered, as NID_C/NID_RBC, has the short number for its telephone number."""
        content = {"Q_RBCENTRY": _LAST_KNOWN_RBC if self.sessions.contact_known else _SHORT_NUMBER}
        country, _, number = entry.value.partition("/")
        nid_c, nid_rbc = _number_in(range(1024), country), _number_in(range(16383), number)
        if nid_c is not None and nid_rbc is not None:
            content = {"Q_RBCENTRY": _ENTERED, "NID_C": nid_c, "NID_RBC": nid_rbc, "NID_RADIO": 2**64 - 1}
            self.emit(UseRbc(RadioPeer(nid_c, nid_rbc)))
        self.emit(WriteRecord(Record.RBC_CONTACT, content))
        self.emit(OpenWindow(None))
        self.emit(Selected.CONTACT_RBC)

    def _enter_running_number(self, entry: DriverAction) -> None:
        if number := self.data.checked_running_number(entry.value):
            digits = running_number_digits(number)
            self.emit(RunningNumberEntered(number))
            self.emit(WriteRecord(Record.TRAIN_RUNNING_NUMBER, {"NID_OPERATIONAL": digits}))
            self.emit(OpenWindow(None))

    def _validate_train_data(self, entry: DriverAction) -> None:
        if train_data := self.data.checked_train_data(entry.data):
            self.emit(RecordDriverAction("validate_train_data"))
            old, new = (
                (each.axle_load_category, each.loading_gauge) for each in (self.data.train_data, train_data)
            )
            self.emit(TrainDataValidated(train_data))
            if new != old:
                self.emit(TrainChanged())

    def _acknowledge(self, _: DriverAction) -> None:
        kind = self.acknowledgements.shown
        if kind is Acknowledgement.TEXT:  # Its record depends on the text.
            self.emit(Acknowledged(kind))
        elif kind:
            level = self.level_transitions.to_acknowledge if kind is Acknowledgement.LEVEL else None
            name = "brake_release" if kind is Acknowledgement.BRAKE else (level[0] if level else kind).name
            self.emit(RecordDriverAction(f"ack_{name.lower()}"))
            self.emit(Acknowledged(kind))

    def _set_adhesion(self, entry: DriverAction) -> None:
        if entry.value in ("slippery", "normal"):
            slippery = entry.value == "slippery"
            self.emit(RecordDriverAction("slippery_rail" if slippery else "non_slippery_rail"))
            self.emit(AdhesionSelected(slippery))

    def _select_language(self, entry: DriverAction) -> None:
        if re.fullmatch("[a-z]{2}", entry.value):  # ISO 639-1, as 058 sends it
            self.emit(RecordDriverAction("language"))
            self.emit(LanguageSelected(entry.value))

    def _toggle_limits(self, _: DriverAction) -> None:
        self.emit(RecordDriverAction("hide_limits" if self.windows.limits_shown else "show_limits"))
        self.emit(Selected.TOGGLE_LIMITS)

    def _toggle_position(self, _: DriverAction) -> None:
        self.emit(RecordDriverAction("hide_position" if self.geographical.requested else "show_position"))
        self.emit(Selected.TOGGLE_POSITION)

    def _toggle_tunnel(self, _: DriverAction) -> None:
        self.emit(RecordDriverAction("hide_tunnel" if self.areas.tunnels_requested else "show_tunnel"))
        self.emit(Selected.TOGGLE_TUNNEL)

    def _validate_sr_limits(self, entry: DriverAction) -> None:
        """A value that is left out is confirmed as it is proposed, ERA_ERTMS_015560 table 53."""
        distance_m = int(min(self.sr_limits.distance_mm / 1000, _LONGEST_SR_M))
        limits = {"speed_kmh": self.sr_limits.speed_kmh, "distance_m": distance_m}
        for name, text in entry.data:
            if (value := _number_in(_SR_RANGES.get(name, ()), text)) is None:
                return
            limits[name] = value
        entered = SrLimitsEntered(**limits)
        self.emit(entered)
        content = {"D_SR": entered.distance_m, "V_SR": entered.speed_kmh}
        self.emit(WriteRecord(Record.SR_SPEED_AND_DISTANCE, content))
        self.emit(OpenWindow(None))

    def _set_cover(self, entry: DriverAction) -> None:
        """ERA_ERTMS_015560 §11.3.12.5."""
        if (code := _number_in(_VBC_CODES, entry.value)) is not None:
            days, nid_c, marker = code >> 16, code >> 6 & 0x3FF, code & 0x3F
            self.emit(CoverEntered(nid_c, marker, days))
            self.emit(WriteRecord(Record.VBC_SET, {"NID_VBCMK": marker, "NID_C": nid_c, "T_VBC": days}))

    def _remove_cover(self, entry: DriverAction) -> None:
        """ERA_ERTMS_015560 §11.3.13.5."""
        if (code := _number_in(_VBC_CODES, entry.value)) is not None:
            marker, nid_c = code >> 10 & 0x3F, code & 0x3FF
            self.emit(CoverEntered(nid_c, marker, None))
            self.emit(WriteRecord(Record.VBC_REMOVED, {"NID_VBCMK": marker, "NID_C": nid_c}))
