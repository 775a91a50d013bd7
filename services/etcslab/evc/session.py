"""The communication session with the RBC (026 §3.5), and the sending of messages on it."""

import math
from dataclasses import dataclass, field
from enum import Enum, IntEnum, auto

from ertms import airgap
from ertms.codec import Bits, Message, Packet, Values
from ertms.juridical import Record
from ertms.modes import Level, Mode
from etcslab.evc.information import KMH_PER_STEP, Information, Medium
from etcslab.evc.national import SUPPORTED_VERSIONS
from etcslab.evc.notices import Notice
from etcslab.evc.part import Part, modes
from labcore.emulation.emulator import SECOND_US
from labcore.events.trackside import RadioConnect, RadioData, RadioDisconnect, RadioEnd

TICK_US = 10_000
STAMPS = 2**32 - 1
"""How many values T_TRAIN runs through. It is also the value for "unknown"."""
VERSION = 2

# 026 §A.3.1
_ATTEMPTS = 3
_REPETITIONS = 3
_WAIT_US = 15 * SECOND_US
_KEPT_US = 300 * SECOND_US

_LAST_KNOWN = 2**14 - 1
_STORING_ONLY = modes("SH PS")  # 026 §4.8.4 exception 3
_HIGHEST_V_TRAIN = 120


class ToRbc(IntEnum):
    TRAIN_DATA = 129
    SHUNTING_REQUEST = 130
    MA_REQUEST = 132
    POSITION_REPORT = 136
    SHORTENING_REJECTED = 138
    ACKNOWLEDGEMENT = 146
    EMERGENCY_STOP = 147
    END_OF_MISSION = 150
    NO_COMPATIBLE_VERSION = 154
    INITIATION = 155
    TERMINATION = 156
    START_OF_MISSION = 157
    SESSION_ESTABLISHED = 159


_WITHOUT_POSITION = {146, 154, 155, 156, 159}  # 026 §8.4.4.7.2


class Phase(Enum):
    CLOSED = auto()
    OPENING = auto()
    ESTABLISHED = auto()
    TERMINATING = auto()


@dataclass
class _Unanswered:
    notice: Notice | None
    due_us: int
    repetitions: int = _REPETITIONS
    stamps: list[int] = field(default_factory=list)


class Session(Part):
    def reset(self) -> None:
        self._rbc: tuple[int, int] | None = None
        """NID_C and NID_RBC. The short number gives none."""
        self.contact_known = self.contact_valid = False
        self._last_stamp = -1
        self.drop()

    def drop(self) -> None:
        """Forgets the session without a word to the RBC."""
        self.phase = Phase.CLOSED
        self.connected = self._reopen = False
        self.rbc_m_version = 0
        self.stamps: dict[ToRbc, int] = {}
        """Of the last message of each kind."""
        self._attempts = 0.0
        self._lost_us: int | None = None
        self._queued: list[tuple[ToRbc, Values, tuple[Packet, ...]]] = []
        self._unanswered: dict[ToRbc, _Unanswered] = {}

    @property
    def established(self) -> bool:
        return self.phase is Phase.ESTABLISHED

    @property
    def identity(self) -> Values:
        nid_c, nid_rbc = self._rbc or (0, _LAST_KNOWN)
        return {"NID_C": nid_c, "NID_RBC": nid_rbc}

    def invalidate_contact(self) -> None:
        self.contact_valid = False

    def open(self, limited: bool) -> None:
        """026 §3.5.3.7 a."""
        self.contact_known = self.contact_valid = True
        if self.phase is Phase.CLOSED:
            self.phase, self._attempts = Phase.OPENING, _ATTEMPTS if limited else math.inf
            self.kernel.outputs.append(RadioConnect(RadioEnd.TRAIN))
        self._reopen = self.phase is Phase.TERMINATING

    def terminate(self) -> None:
        """026 §3.5.5.2, or §3.5.3.8 while it is being established."""
        self._reopen = False
        if self.established:
            self._unanswered.clear()
            self.insist(ToRbc.TERMINATION)
            self.phase = Phase.TERMINATING
        elif self.phase is Phase.OPENING:
            self.close()

    def close(self) -> None:
        k, reopen = self.kernel, self._reopen and self.kernel.modes.in_service
        if self.phase is not Phase.CLOSED:
            k.outputs.append(RadioDisconnect(RadioEnd.TRAIN))
        self.drop()
        k.acceptance.drop(Medium.RADIO)  # 026 §4.8.5.4 c
        k.restrictions.end_inhibition()  # 026 §3.11.5.14
        k.reports.forget_session()
        k.requests.end()
        k.radio.forget_sequence()
        if reopen:
            self.open(limited=False)

    def take_order(self, order: Information) -> None:
        """Packet 42."""
        mode, named = self.kernel.mode, order["NID_RBC"] != _LAST_KNOWN
        if not order["Q_RBC"]:
            self.terminate()
        elif (named or self.contact_known) and (mode is not Mode.SL or order["Q_SLEEPSESSION"]):
            rbc = (order["NID_C"], order["NID_RBC"]) if named else self._rbc
            if self._rbc not in (None, rbc) and mode not in _STORING_ONLY:  # 026 §3.5.3.5.2
                self.terminate()
            self._rbc, self.contact_known, self.contact_valid = rbc, True, True
            if mode not in _STORING_ONLY:
                self.open(limited=False)

    def take_connection(self) -> None:
        if self.phase is Phase.CLOSED or self.connected:
            return
        self.connected, self._lost_us = True, None
        if self.phase is Phase.OPENING:
            self._queued.append((ToRbc.INITIATION, {}, ()))
        else:
            self.kernel.reports.connection_restored()

    def take_disconnection(self) -> None:
        """026 §3.5.4.2."""
        self.connected = False
        self._attempts -= 1
        if self.established and self._lost_us is None:
            self._lost_us = self.kernel.odometer.now_us
        if self.established or (self.phase is Phase.OPENING and self._attempts > 0):
            self.kernel.outputs.append(RadioConnect(RadioEnd.TRAIN))
        elif self.phase is not Phase.CLOSED:
            self.phase = Phase.CLOSED
            self.close()

    def reconnect(self) -> None:
        """026 §3.16.3.4.3."""
        if self.established and self.connected:
            self.kernel.outputs.append(RadioDisconnect(RadioEnd.TRAIN))
            self.take_disconnection()

    def take_version(self, m_version: int) -> None:
        """026 §3.5.3.7 d. An RBC of version 2.0 is given telephone numbers, §6.6.4.1.2."""
        self.phase, self.rbc_m_version = Phase.ESTABLISHED, m_version
        if m_version >> 4 != VERSION:
            self.queue(ToRbc.NO_COMPATIBLE_VERSION)
            self.kernel.notices.show(Notice.TRACKSIDE_NOT_COMPATIBLE)
            self.terminate()
            return
        versions = Packet(2, {"M_VERSION": SUPPORTED_VERSIONS[VERSION], "versions": []})
        self.queue(ToRbc.SESSION_ESTABLISHED, versions if m_version & 15 else Packet(3, {"numbers": []}))
        self.kernel.reports.session_established()

    def queue(self, kind: ToRbc, *packets: Packet, **values: int) -> None:
        """It goes at the end of the cycle, with a position report that is up to date (026 §3.6.5.1.4.1)."""
        if self.established:
            self._queued.append((kind, values, packets))

    def is_queued(self, kind: ToRbc) -> bool:
        return any(each is kind for each, _, _ in self._queued)

    def insist(self, kind: ToRbc, notice: Notice | None = None) -> None:
        """Repeats a message until it is answered, and ends the session if it never is."""
        if self.established:
            self._unanswered[kind] = _Unanswered(notice, self.kernel.odometer.now_us + _WAIT_US)
            self.queue(kind)

    def desist(self, kind: ToRbc) -> None:
        self._unanswered.pop(kind, None)

    def take_answer(self, kind: ToRbc, stamp: int) -> bool:
        answered = kind in self._unanswered and stamp in self._unanswered[kind].stamps
        if answered:
            self.desist(kind)
        return answered

    def update(self) -> None:
        k = self.kernel
        if self._lost_us is not None and k.odometer.elapsed(self._lost_us + _KEPT_US):
            self._reopen |= self.established  # 026 §3.5.3.4 f
            self.close()
        for kind, waiting in list(self._unanswered.items()):
            if not k.odometer.elapsed(waiting.due_us):
                continue
            if waiting.repetitions:
                waiting.repetitions -= 1
                waiting.due_us = k.odometer.now_us + _WAIT_US
                self._queued.append((kind, {}, ()))
                continue
            if waiting.notice:
                k.notices.show(waiting.notice)
            if kind is ToRbc.TERMINATION:
                self.close()
            else:
                self.terminate()
            break

    def _position_report(self) -> Packet:
        k = self.kernel
        k.position.note_report()
        values = k.position.values() | {
            "Q_LENGTH": 0,
            "M_MODE": k.mode.value,
            "M_LEVEL": k.levels.level.value,
        }
        values["V_TRAIN"] = min(round(k.odometer.speed_kmh) // KMH_PER_STEP, _HIGHEST_V_TRAIN)
        if k.levels.level is Level.NTC:
            values["NID_NTC"] = k.levels.nid_ntc
        return Packet(int("NID_PRVLRBG" in values), values)

    def send_queued(self) -> None:
        """One that has no connection counts as sent, 026 §3.5.4.5."""
        k, queued, self._queued = self.kernel, self._queued, []
        for kind, values, packets in queued:
            self._last_stamp = max(k.odometer.now_us // TICK_US, self._last_stamp + 1)  # 026 §3.16.3.3.2
            stamp = self.stamps[kind] = self._last_stamp % STAMPS
            if kind in self._unanswered:
                self._unanswered[kind].stamps.append(stamp)
            if self.connected:
                header = {
                    "NID_MESSAGE": kind.value,
                    "T_TRAIN": stamp,
                    "NID_ENGINE": k.setup.onboard.nid_engine,
                }
                position = [] if kind in _WITHOUT_POSITION else [self._position_report()]
                data = airgap.radio(VERSION).encode(Message(header | values, [*position, *packets]))
                k.outputs.append(RadioData(RadioEnd.TRAIN, data))
                k.recorder.write(Record.MESSAGE_TO_RBC, **self.identity, DATA=Bits.from_bytes(data))
        for waiting in self._unanswered.values():
            k.odometer.elapsed(waiting.due_us)
