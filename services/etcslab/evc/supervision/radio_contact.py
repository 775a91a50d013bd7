"""The supervision of the radio contact by T_NVCONTACT (026 §3.16.3.4)."""

from etcslab.evc.airgap.sessions import Sessions
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.national_values import NationalValues
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.track_conditions import TrackConditionAreas
from etcslab.evc.values.brakes import ApplyBrake, BrakeCause, ReleaseBrake
from etcslab.evc.values.effect import Effect, Emit, part
from etcslab.evc.values.errors import Error, ErrorFound
from etcslab.evc.values.modes import RADIO_LEVELS, WITH_AUTHORITY
from etcslab.evc.values.radio import RbcMessage, SessionOrder
from etcslab.evc.values.transitions import LevelSwitched, Trigger
from labcore.emulation.emulator import SECOND_US
from labcore.events.trackside import RadioPeer

_REACTIONS: dict[int, Effect] = {  # By M_NVCONTACT, 026 §3.16.3.4.2
    0: Trigger.CONTACT_TRIP,
    1: ApplyBrake(BrakeCause.NO_CONTACT),
}
_NO_TIME_OUT = 255
_RECONNECT_AFTER_US = 60 * SECOND_US  # 026 §A.3.1


@part
class RadioContact:
    emit: Emit
    odometer: Odometer
    mode: StoredMode
    level: StoredLevel
    national: NationalValues
    areas: TrackConditionAreas
    sessions: Sessions

    def __post_init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self._restart(0)
        self._heard_us: dict[RadioPeer, int] = {}

    def _restart(self, contact_us: int) -> None:
        self._contact_us, self._silent, self._reconnected = contact_us, False, False

    def enter_level(self, switched: LevelSwitched) -> None:
        """Without a session, the time counts from the entry to level 2 or 3 (026 §3.16.3.4.1.1)."""
        entered = self.level.current in RADIO_LEVELS and switched.old not in RADIO_LEVELS
        if entered and not self.sessions.established:
            self._restart(self.odometer.now_us)

    def note_message(self, received: RbcMessage) -> None:
        self._heard_us[received.peer] = received.sent_us
        if received.peer == self.sessions.supervising:
            self.follow_supervising_rbc()

    def follow_supervising_rbc(self) -> None:
        """026 §3.16.3.4.1.2."""
        if self._silent:
            self.emit(ReleaseBrake(BrakeCause.NO_CONTACT))
        self._restart(self._heard_us[self.sessions.supervising])

    def leave_radio_hole(self) -> None:
        self._contact_us = self.odometer.now_us

    def _is_suspended(self) -> bool:
        """026 §3.16.3.4.1.3."""
        return self.areas.in_radio_hole

    def supervise(self) -> None:
        if self.level.current not in RADIO_LEVELS or self.mode.current not in WITH_AUTHORITY:
            return
        if (seconds := self.national["T_NVCONTACT"]) == _NO_TIME_OUT or self._is_suspended():
            return
        time_out_us = self._contact_us + seconds * SECOND_US
        if not self._silent and self.odometer.elapsed(time_out_us):
            self._silent = True
            self.emit(ErrorFound(Error.RADIO_CONNECTION))
            if reaction := _REACTIONS.get(self.national["M_NVCONTACT"]):
                self.emit(reaction)
        if not self._reconnected and self.odometer.elapsed(time_out_us + _RECONNECT_AFTER_US):
            self._reconnected = True
            self.emit(SessionOrder.RECONNECT)
