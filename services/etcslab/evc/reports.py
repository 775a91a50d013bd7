"""What the kernel tells the RBC unasked: position reports (026 §3.6.5), train data and errors."""

import math
from dataclasses import dataclass
from enum import IntEnum

from ertms.codec import Packet
from ertms.juridical import Record
from ertms.modes import Level, Mode
from etcslab.evc.data import running_number_digits, train_data_values
from etcslab.evc.information import Information
from etcslab.evc.levels import Transition
from etcslab.evc.part import RADIO_LEVELS, Part, modes
from etcslab.evc.position import Front
from etcslab.evc.session import Phase, ToRbc
from labcore.emulation.emulator import SECOND_US

# 026 §4.5.2
_AT_STANDSTILL = modes("FS LS SR OS RV")
_ON_REQUEST = modes("SB FS LS SR OS NL UN TR PT SN RV")
_NOT_LEADING = modes("SL NL")

_NOW, _EVERY_GROUP = 0, 1  # M_LOC
_NEVER = 255
_SHORTEST_CYCLE_MM = 1000
_INVALID, _VALID, _UNKNOWN = range(3)  # Q_STATUS


class Error(IntEnum):
    """M_ERROR."""

    LINKING = 0
    LINKED_GROUP = 1
    UNLINKED_GROUP = 2
    RADIO_CONSISTENCY = 3
    RADIO_SEQUENCE = 4
    RADIO_CONNECTION = 5
    SAFETY_CRITICAL = 6
    DOUBLE_LINKING = 7


@dataclass
class _Parameters:
    period_us: int | None
    period_mm: float
    at_groups: bool
    locations: list[tuple[float, bool]]
    """Each with whether it is for the max safe front end, rather than the min safe rear end."""
    facing: int
    last_us: int
    last_mm: float


class Reports(Part):
    def reset(self) -> None:
        self._moving = False
        self.delete_parameters()
        self.forget_session()

    def delete_parameters(self) -> None:
        self._parameters: _Parameters | None = None

    def forget_session(self) -> None:
        self.train_data_unacknowledged = self.train_data_due = False
        self._due = self._number_due = False
        self._errors: list[Error] = []
        self._exit_border_mm = math.inf

    def take_parameters(self, packet: Information) -> None:
        odometer = self.kernel.odometer
        locations = packet.chain("D_LOC", packet.values["locations"] if packet.source.group else ())
        self._parameters = _Parameters(
            None if packet["T_CYCLOC"] == _NEVER else max(packet["T_CYCLOC"], 1) * SECOND_US,
            max(packet.mm_or_infinite("D_CYCLOC"), _SHORTEST_CYCLE_MM),
            packet["M_LOC"] == _EVERY_GROUP,
            [(location_mm, bool(element["Q_LGTLOC"])) for location_mm, element in locations],
            packet.source.facing,
            odometer.now_us,
            odometer.reading_mm,
        )
        self._due |= packet["M_LOC"] == _NOW

    def take_acknowledgement(self, answer: Information) -> None:
        if answer["T_TRAIN_REF"] == self.kernel.session.stamps.get(ToRbc.TRAIN_DATA):
            self.train_data_unacknowledged = False

    def refuse_shortening(self, request: Information) -> None:
        """Without braking curves it cannot tell that the train would stop in time, 026 §3.8.6.1 b."""
        self.kernel.session.queue(ToRbc.SHORTENING_REJECTED, T_TRAIN_REF=request["T_TRAIN"])

    def balise_error(self, error: Error, identity: int) -> None:
        nid_c, nid_bg = divmod(identity, 2**14)
        self.kernel.recorder.write(Record.BALISE_GROUP_ERROR, NID_C=nid_c, NID_ERRORBG=nid_bg, M_ERROR=error)
        self.error(error)

    def radio_error(self, error: Error) -> None:
        self.kernel.recorder.write(Record.RADIO_ERROR, **self.kernel.session.identity, M_ERROR=error)
        self.error(error)

    def error(self, error: Error) -> None:
        """026 §3.16.4.1."""
        if self.kernel.levels.level in RADIO_LEVELS and self.kernel.session.established:
            self._errors.append(error)

    def group_passed(self) -> None:
        """026 §3.6.5.1.4 j."""
        wanted = self._parameters.at_groups if self._parameters else self.kernel.mode is not Mode.SB
        self._due |= wanted and self.kernel.mode in _ON_REQUEST

    def train_data_validated(self) -> None:
        self.train_data_due = self.kernel.session.established

    def running_number_entered(self) -> None:
        self._number_due = self._due = True

    def session_established(self) -> None:
        """026 §3.6.5.1.4 h, §3.18.3.4, §3.18.4.5.4 and §5.4.3.2 D32."""
        k = self.kernel
        self.train_data_due = k.data.train_data_valid
        self._number_due = k.data.running_number_valid
        if k.mission.starting and k.levels.level in RADIO_LEVELS:
            status = _VALID if k.position.valid else _INVALID if k.position.lrbg else _UNKNOWN
            k.session.queue(ToRbc.START_OF_MISSION, *self._running_number(), Q_STATUS=status)
            self._due = False
        else:
            self.mode_entered()

    def connection_restored(self) -> None:
        """026 §3.18.3.4.2."""
        self.train_data_due |= self.train_data_unacknowledged

    def mode_entered(self) -> None:
        """The reports of SH and PT need an answer, 026 §5.6.4.2 and §5.11.4.1."""
        k = self.kernel
        self._due = True
        waiting = k.mode is Mode.SH or (k.mode is Mode.PT and not k.mission.trip_exit_recognised)
        if waiting and k.levels.level in RADIO_LEVELS:
            k.session.insist(ToRbc.POSITION_REPORT)

    def level_switched(self, old: Level, border: Transition | None) -> None:
        """026 §3.6.5.1.4 f and g, §5.10.3.15.4."""
        k = self.kernel
        self._due = True
        if k.levels.level in RADIO_LEVELS:
            self._exit_border_mm = math.inf
            k.session.desist(ToRbc.POSITION_REPORT)
        elif old in RADIO_LEVELS and k.session.phase is Phase.OPENING:  # 026 §3.5.3.8 d
            k.session.terminate()
        elif old in RADIO_LEVELS and border is None:
            k.session.insist(ToRbc.POSITION_REPORT)
        elif old in RADIO_LEVELS and k.session.established:
            self._exit_border_mm = k.position.front_mm()

    def _running_number(self) -> list[Packet]:
        due, self._number_due = self._number_due, False
        return [Packet(5, {"NID_OPERATIONAL": running_number_digits(self.kernel.data.running_number)})] * due

    def _is_requested(self, asked: _Parameters) -> bool:
        """026 §3.6.5.1.5."""
        k, odometer = self.kernel, self.kernel.odometer
        due = False
        while asked.period_us and odometer.elapsed(asked.last_us + asked.period_us):
            asked.last_us, due = odometer.now_us, True
        while any(odometer.passed(asked.last_mm + way * asked.period_mm, way) for way in (1, -1)):
            asked.last_mm, due = odometer.reading_mm, True
        for location_mm, for_front in list(asked.locations):
            front_mm = location_mm if for_front else location_mm + k.data.train_length_mm
            if k.position.passed(front_mm, Front.MAX_SAFE if for_front else Front.MIN_SAFE, asked.facing):
                asked.locations.remove((location_mm, for_front))
                due = True
        return due

    def update(self) -> None:
        k, session = self.kernel, self.kernel.session
        due = self._due or (self._moving and k.odometer.standstill and k.mode in _AT_STANDSTILL)
        self._due, self._moving = False, not k.odometer.standstill
        if not session.established:
            self._number_due = False
            return
        if self._parameters and k.mode in _ON_REQUEST:
            due |= self._is_requested(self._parameters)
        if k.position.passed(self._exit_border_mm + k.data.train_length_mm, Front.MIN_SAFE):
            self._exit_border_mm = math.inf
            session.insist(ToRbc.POSITION_REPORT)
        while self._errors and session.connected:
            session.queue(ToRbc.POSITION_REPORT, Packet(4, {"M_ERROR": self._errors.pop(0)}))
        if self._number_due or (due and not session.is_queued(ToRbc.POSITION_REPORT)):
            session.queue(ToRbc.POSITION_REPORT, *self._running_number())
        ready = k.data.train_data_valid and k.data.running_number_valid and k.mode not in _NOT_LEADING
        if self.train_data_due and ready:  # 026 §5.4.3.2 S11, §5.10.3.1.3
            self.train_data_due, self.train_data_unacknowledged = False, True
            session.queue(ToRbc.TRAIN_DATA, Packet(11, train_data_values(k.data.train_data, k.ntc.status)))
