"""Requests for a movement authority (026 §3.8.2), and the RBC's requests to shorten one (026 §3.8.6)."""

from ertms.codec import Packet
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.locations import identities
from etcslab.evc.values.modes import RADIO_LEVELS, WITH_AUTHORITY
from etcslab.evc.values.outputs import Lacks
from etcslab.evc.values.radio import Send, ToRbc
from etcslab.evc.values.trackside import TracksideItem
from labcore.emulation.emulator import SECOND_US

_START, _TRACK_DELETED, _TRACK_FREE = 1, 8, 16  # Q_MARQSTREASON
_DEFAULT_CYCLE_S = 60  # 026 §A.3.1
_NO_REPETITION = 255
_NEVER_AHEAD = 255, 1023  # T_MAR and T_TIMEOUTRQST


@part
class MaRequests:
    emit: Emit
    odometer: Odometer
    mode: StoredMode
    level: StoredLevel

    def __post_init__(self) -> None:
        self.delete_parameters()
        self.end()

    def delete_parameters(self) -> None:
        self._cycle_s = _DEFAULT_CYCLE_S

    def end(self) -> None:
        self.start_selected = False
        self._due_us: int | None = None

    def take_parameters(self, packet: TracksideItem) -> None:
        self._cycle_s = packet["T_CYCRQST"]
        if (packet["T_MAR"], packet["T_TIMEOUTRQST"]) != _NEVER_AHEAD:
            self.emit(Lacks("MA requests by T_MAR and T_TIMEOUTRQST (026/3.8.2.3)"))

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

    def refuse_shortening(self, request: TracksideItem) -> None:
        """Without braking curves it cannot tell that the train would stop in time, 026 §3.8.6.1 b."""
        self.emit(Send(ToRbc.SHORTENING_REJECTED, {"T_TRAIN_REF": request["T_TRAIN"]}))

    def send_if_due(self) -> None:
        while self.odometer.elapsed(self._due_us):
            self._request(_START)
            repeated = self._cycle_s != _NO_REPETITION
            self._due_us = self.odometer.now_us + max(self._cycle_s, 1) * SECOND_US if repeated else None
