"""Requests for a movement authority (026 §3.8.2)."""

from ertms.codec import Packet
from etcslab.evc.information import Information, identities
from etcslab.evc.part import RADIO_LEVELS, WITH_AUTHORITY, Part
from etcslab.evc.session import ToRbc
from labcore.emulation.emulator import SECOND_US

_START, _TRACK_DELETED, _TRACK_FREE = 1, 8, 16  # Q_MARQSTREASON
_DEFAULT_CYCLE_S = 60  # 026 §A.3.1
_NO_REPETITION = 255


class Requests(Part):
    def reset(self) -> None:
        self.delete_parameters()
        self.end()

    def delete_parameters(self) -> None:
        self._cycle_s = _DEFAULT_CYCLE_S

    def end(self) -> None:
        self.start_selected = False
        self._due_us: int | None = None

    def take_parameters(self, packet: Information) -> None:
        self._cycle_s = packet["T_CYCRQST"]

    def start(self) -> None:
        self.start_selected, self._due_us = True, self.kernel.odometer.now_us

    def report_deletion(self) -> None:
        k = self.kernel
        if k.mode in WITH_AUTHORITY and k.levels.level in RADIO_LEVELS:
            k.session.queue(ToRbc.MA_REQUEST, Q_MARQSTREASON=_TRACK_DELETED)

    def take_track_free(self, packet: Information) -> None:
        border = Packet(9, {"NID_LTRBG": next(identities([packet.values], packet.source.nid_c))})
        self.kernel.session.queue(ToRbc.MA_REQUEST, border, Q_MARQSTREASON=_TRACK_FREE)

    def update(self) -> None:
        k = self.kernel
        while k.odometer.elapsed(self._due_us):
            k.session.queue(ToRbc.MA_REQUEST, Q_MARQSTREASON=_START)
            repeated = self._cycle_s != _NO_REPETITION
            self._due_us = k.odometer.now_us + max(self._cycle_s, 1) * SECOND_US if repeated else None
