"""Requests for a movement authority (026 §3.8.2)."""

from ertms.codec import Packet
from etcslab.evc.procedures.authority_renewal import AuthorityRenewal
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.locations import identities
from etcslab.evc.values.modes import RADIO_LEVELS, WITH_AUTHORITY
from etcslab.evc.values.radio import Send, ToRbc
from etcslab.evc.values.trackside import TracksideItem
from labcore.emulation.emulator import SECOND_US

_START, _PERTURBATION, _TIMER, _TRACK_DELETED, _TRACK_FREE = 1, 2, 4, 8, 16  # Q_MARQSTREASON
_DEFAULT_CYCLE_S = 60  # 026 §A.3.1
_NO_REPETITION = 255
_NO_T_MAR, _NO_T_TIMEOUTRQST = 255, 1023


@part
class MaRequests:
    emit: Emit
    odometer: Odometer
    mode: StoredMode
    level: StoredLevel
    renewal: AuthorityRenewal

    def __post_init__(self) -> None:
        self.delete_parameters()
        self.end()

    def delete_parameters(self) -> None:
        self._cycle_s, self._t_mar, self._t_timeoutrqst = _DEFAULT_CYCLE_S, _NO_T_MAR, _NO_T_TIMEOUTRQST

    def end(self) -> None:
        self.start_selected = False
        self._due_us: int | None = None
        self._reasons = 0
        """Those for which the request is being repeated."""

    def take_parameters(self, packet: TracksideItem) -> None:
        self._cycle_s = packet["T_CYCRQST"]
        self._t_mar, self._t_timeoutrqst = packet["T_MAR"], packet["T_TIMEOUTRQST"]

    def begin(self) -> None:
        self.start_selected, self._due_us = True, self.odometer.now_us

    def _request(self, reason: int, *packets: Packet) -> None:
        self.emit(Send(ToRbc.MA_REQUEST, {"Q_MARQSTREASON": reason}, packets))

    def report_deletion(self) -> None:
        if self.mode.current in WITH_AUTHORITY and self.level.current in RADIO_LEVELS:
            self._request(_TRACK_DELETED)

    def take_track_free(self, packet: TracksideItem) -> None:
        (border,) = identities([packet.values], packet.source.nid_c)
        self._request(_TRACK_FREE, Packet(9, {"NID_LTRBG": border}))

    def _present_reasons(self) -> int:
        reasons = _START if self.start_selected else 0
        if self.mode.current in WITH_AUTHORITY and self.level.current in RADIO_LEVELS:  # 026 §3.8.2.3
            if self._t_mar != _NO_T_MAR and self.renewal.nears_perturbation(self._t_mar):
                reasons |= _PERTURBATION
            if self._t_timeoutrqst != _NO_T_TIMEOUTRQST and self.renewal.nears_time_out(self._t_timeoutrqst):
                reasons |= _TIMER
        return reasons

    def send_if_due(self) -> None:
        """A new reason is told at once."""
        before, self._reasons = self._reasons, self._present_reasons()
        if self._reasons & ~before:
            self._due_us = self.odometer.now_us
        while self._reasons and self.odometer.elapsed(self._due_us):
            self._request(self._reasons)
            repeated = self._cycle_s != _NO_REPETITION
            self._due_us = self.odometer.now_us + max(self._cycle_s, 1) * SECOND_US if repeated else None
