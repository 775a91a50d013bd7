"""When the default and main windows enable each action: 026 §4.7.2, and the DMI's tables 33 to 36."""

from collections.abc import Callable

from ertms.modes import Level, Mode
from etcslab.evc.airgap.balise_covers import BaliseCovers
from etcslab.evc.airgap.sessions import Sessions
from etcslab.evc.airgap.train_data_exchange import TrainDataExchange
from etcslab.evc.stored.driver_data import DriverData
from etcslab.evc.stored.emergency_stops import EmergencyStops
from etcslab.evc.stored.geographical_position import DETERMINED_IN, GeographicalPosition
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.national_values import NationalValues
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.track_ahead_free import TrackAheadFree
from etcslab.evc.stored.track_conditions import TrackConditionAreas
from etcslab.evc.stored.train_interface import TrainInterface
from etcslab.evc.values.effect import part
from etcslab.evc.values.modes import RADIO_LEVELS, modes
from labcore.events.display import Action

_ENABLED_IN = {  # 026 §4.7.2
    Action.ENTER_DRIVER_ID: modes("SB SH FS LS SR OS NL UN SN"),
    Action.SELECT_LEVEL: modes("SB FS LS SR OS NL UN SN"),
    Action.CONTACT_RBC: modes("SB FS LS SR OS NL PT"),
    Action.ENTER_RUNNING_NUMBER: modes("SB FS LS SR OS NL UN SN"),
    Action.OPEN_TRAIN_DATA: modes("SB FS LS SR OS UN SN"),
    Action.START: modes("SB SR PT"),
    Action.OVERRIDE: modes("SB SH FS LS SR OS UN PT SN"),
    Action.SHUNTING: modes("SB FS LS SR OS UN PT SN"),
    Action.EXIT_SHUNTING: modes("SH"),
    Action.MAINTAIN_SHUNTING: modes("SH"),
    Action.NON_LEADING: modes("SB SH FS LS SR OS"),
    Action.SET_ADHESION: modes("SB FS LS SR OS UN SN"),
    Action.SELECT_LANGUAGE: modes("SB SH FS LS SR OS NL UN TR PT SN RV"),
    Action.OPEN_DATA_VIEW: modes("SB SH FS LS SR OS NL UN TR PT SN RV"),
    Action.TOGGLE_LIMITS: modes("SH SR OS"),
    Action.CONFIRM_TRACK_AHEAD_FREE: modes("SB LS SR OS PT"),
    Action.TOGGLE_POSITION: DETERMINED_IN,
    Action.CONFIRM_INTEGRITY: modes("SB FS LS SR OS PT"),
    Action.OPEN_SR_LIMITS: modes("SR"),
    Action.ENTER_RADIO_NETWORK: modes("SB FS LS SR OS NL UN PT SN"),
    Action.SET_COVER: modes("SB"),
    Action.REMOVE_COVER: modes("SB"),
    Action.TOGGLE_TUNNEL: modes("FS LS OS"),
}
_BY_MODE = {mode: [action for action, where in _ENABLED_IN.items() if mode in where] for mode in Mode}
LIMITS_ON_REQUEST = _ENABLED_IN[Action.TOGGLE_LIMITS]
"""The modes that show their speed limits only on request."""


@part
class EnabledActions:
    odometer: Odometer
    train: TrainInterface
    mode: StoredMode
    level: StoredLevel
    data: DriverData
    national: NationalValues
    emergency_stops: EmergencyStops
    track_ahead_free: TrackAheadFree
    geographical: GeographicalPosition
    sessions: Sessions
    train_data: TrainDataExchange
    covers: BaliseCovers
    areas: TrackConditionAreas

    def __post_init__(self) -> None:
        self._conditions: dict[Action, Callable[[], bool]] = {  # The DMI's tables 33 to 36
            Action.ENTER_DRIVER_ID: self._may_enter_driver_id,
            Action.SELECT_LEVEL: lambda: self.odometer.standstill,
            Action.CONTACT_RBC: lambda: self.odometer.standstill and self.level.current in RADIO_LEVELS,
            Action.ENTER_RUNNING_NUMBER: self._stands_if_in_sb,
            Action.OPEN_TRAIN_DATA: lambda: self.odometer.standstill,
            Action.START: self._may_start,
            Action.OVERRIDE: self._may_override,
            Action.SHUNTING: self._may_shunt,
            Action.EXIT_SHUNTING: lambda: self.odometer.standstill,
            Action.MAINTAIN_SHUNTING: lambda: self.train.inputs.passive_shunting,
            Action.NON_LEADING: lambda: self.odometer.standstill and self.train.inputs.non_leading,
            Action.SET_ADHESION: lambda: bool(self.national["Q_NVDRIVER_ADHES"]) and self._stands_if_in_sb(),
            Action.SELECT_LANGUAGE: self._stands_if_in_sb,
            Action.OPEN_DATA_VIEW: lambda: True,
            Action.TOGGLE_LIMITS: lambda: True,
            Action.CONFIRM_TRACK_AHEAD_FREE: lambda: self.track_ahead_free.shown,
            Action.TOGGLE_POSITION: lambda: self.geographical.is_known,
            Action.CONFIRM_INTEGRITY: self._may_confirm_integrity,
            Action.OPEN_SR_LIMITS: lambda: self.odometer.standstill,
            Action.ENTER_RADIO_NETWORK: lambda: self.odometer.standstill,
            Action.SET_COVER: lambda: self.odometer.standstill,
            Action.REMOVE_COVER: lambda: self.odometer.standstill and bool(self.covers.set_codes()),
            Action.TOGGLE_TUNNEL: lambda: self.areas.has_tunnels,
        }

    def now(self) -> tuple[Action, ...]:
        return tuple([action for action in _BY_MODE[self.mode.current] if self._conditions[action]()])

    def _stands_if_in_sb(self) -> bool:
        return self.odometer.standstill or self.mode.current is not Mode.SB

    def _has_data(self) -> bool:
        return self.data.train_data_valid and self.data.running_number_valid

    def _may_confirm_integrity(self) -> bool:
        """026 §3.6.5.2.2."""
        return self.odometer.standstill and self.data.train_data_valid

    def _may_enter_driver_id(self) -> bool:
        return self.odometer.standstill or (self._stands_if_in_sb() and bool(self.national["M_NVDERUN"]))

    def _may_leave_post_trip(self) -> bool:
        """026 §5.11.2.2 D110 to S130."""
        if self.mode.current is not Mode.PT or self.level.current is Level.L1:
            return True
        recognised = self.sessions.established and self.mode.trip_exit_recognised
        return recognised and not self.emergency_stops.pending

    def _may_start(self) -> bool:
        by_radio = self.level.current in RADIO_LEVELS and self.sessions.established
        if self.mode.current is Mode.SR:  # 026 §4.4.11.1.6
            return by_radio
        if by_radio and self.mode.current is Mode.SB and self.train_data.unacknowledged:  # 026 §5.4.3.2 S11
            return False
        return self.odometer.standstill and self._has_data() and self._may_leave_post_trip()

    def _may_shunt(self) -> bool:
        in_contact = self.level.current not in RADIO_LEVELS or self.sessions.established
        return self.odometer.standstill and in_contact and self._may_leave_post_trip()

    def _may_override(self) -> bool:
        """026 §5.8.2.1."""
        if self.mode.current is Mode.SB and self.level.current not in RADIO_LEVELS:
            return False
        ready = self._has_data() or self.mode.current is Mode.SH
        return ready and not self.odometer.faster_than(self.national.kmh("V_NVALLOWOVTRP"))
