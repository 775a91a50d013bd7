"""When a position report goes to the RBC (026 §3.6.5), with the errors and running number that it carries."""

import math
from dataclasses import dataclass

from ertms.codec import Packet
from ertms.modes import Mode
from etcslab.evc.airgap.session import Phase
from etcslab.evc.airgap.sessions import Sessions
from etcslab.evc.procedures.mission import Mission
from etcslab.evc.stored.driver_data import DriverData, running_number_digits
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.errors import Error, ErrorFound
from etcslab.evc.values.locations import Front
from etcslab.evc.values.modes import RADIO_LEVELS, modes
from etcslab.evc.values.radio import Send, SendUntilAnswered, SessionOrder, StopRepeating, ToRbc
from etcslab.evc.values.trackside import TracksideItem
from etcslab.evc.values.transitions import LevelSwitched
from labcore.emulation.emulator import SECOND_US

# 026 §4.5.2
_AT_STANDSTILL = modes("FS LS SR OS RV")
_ON_REQUEST = modes("SB FS LS SR OS NL UN TR PT SN RV")

_NOW, _EVERY_GROUP = 0, 1  # M_LOC
_NEVER = 255
_SHORTEST_CYCLE_MM = 1000
_INVALID, _VALID, _UNKNOWN = range(3)  # Q_STATUS


@dataclass
class _Parameters:
    period_us: int | None
    period_mm: float
    at_groups: bool
    locations: list[tuple[float, bool]]
    """Where to report. True goes by the max safe front end, and False by the min safe rear end."""
    facing: int
    last_us: int
    last_mm: float


@part
class PositionReports:
    emit: Emit
    odometer: Odometer
    mode: StoredMode
    level: StoredLevel
    data: DriverData
    position: Position
    sessions: Sessions
    mission: Mission

    def __post_init__(self) -> None:
        self._moving = False
        self.delete_parameters()
        self.forget_session()

    def delete_parameters(self) -> None:
        self._parameters: _Parameters | None = None

    def forget_session(self) -> None:
        self._due = self._number_due = False
        self._errors: list[Error] = []
        self._exit_border_mm = math.inf

    def take_parameters(self, packet: TracksideItem) -> None:
        odometer = self.odometer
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

    def note_error(self, found: ErrorFound) -> None:
        """026 §3.16.4.1."""
        if self.level.current in RADIO_LEVELS and self.sessions.established:
            self._errors.append(found.error)

    def note_group(self, identity: TracksideItem) -> None:
        """026 §3.6.5.1.4 j."""
        wanted = self._parameters.at_groups if self._parameters else self.mode.current is not Mode.SB
        self._due |= bool(identity["Q_LINK"]) and wanted and self.mode.current in _ON_REQUEST

    def note_integrity(self) -> None:
        self._due = True

    def note_running_number(self) -> None:
        self._number_due = self._due = True

    def note_new_session(self) -> None:
        """026 §3.6.5.1.4 h, §3.18.4.5.4 and §5.4.3.2 D32."""
        self._number_due = self.data.running_number_valid
        if self.mission.starting and self.level.current in RADIO_LEVELS and not self.sessions.accepting:
            status = _VALID if self.position.valid else _INVALID if self.position.lrbg else _UNKNOWN
            self.emit(Send(ToRbc.START_OF_MISSION, {"Q_STATUS": status}, self._take_running_number()))
            self._due = False
        else:
            self.note_mode()

    def note_mode(self) -> None:
        """The reports of SH and PT need an answer, 026 §5.6.4.2 and §5.11.4.1."""
        mode, self._due = self.mode.current, True
        waiting = mode is Mode.SH or (mode is Mode.PT and not self.mode.trip_exit_recognised)
        if waiting and self.level.current in RADIO_LEVELS:
            self.emit(SendUntilAnswered(ToRbc.POSITION_REPORT))

    def note_level(self, switched: LevelSwitched) -> None:
        """026 §3.6.5.1.4 f and g, §5.10.3.15.4."""
        self._due = True
        if self.level.current in RADIO_LEVELS:
            self._exit_border_mm = math.inf
            self.emit(StopRepeating(ToRbc.POSITION_REPORT))
        elif switched.old not in RADIO_LEVELS:
            return
        elif self.sessions.phase is Phase.OPENING:  # 026 §3.5.3.8 d
            self.emit(SessionOrder.TERMINATE)
        elif switched.by_driver:
            self.emit(SendUntilAnswered(ToRbc.POSITION_REPORT))
        elif self.sessions.established:
            self._exit_border_mm = self.position.front_mm()

    def _take_running_number(self) -> tuple[Packet, ...]:
        """Gives packet 5 once for each time that the running number has become due."""
        due, self._number_due = self._number_due, False
        return (Packet(5, {"NID_OPERATIONAL": running_number_digits(self.data.running_number)}),) * due

    def _is_requested(self, asked: _Parameters) -> bool:
        """026 §3.6.5.1.5."""
        odometer, due = self.odometer, False
        while asked.period_us and odometer.elapsed(asked.last_us + asked.period_us):
            asked.last_us, due = odometer.now_us, True
        while odometer.moved(asked.last_mm, asked.period_mm):
            asked.last_mm, due = odometer.reading_mm, True
        for location_mm, for_front in list(asked.locations):
            front_mm = location_mm if for_front else location_mm + self.data.train_length_mm
            if self.position.passed(front_mm, Front.MAX_SAFE if for_front else Front.MIN_SAFE, asked.facing):
                asked.locations.remove((location_mm, for_front))
                due = True
        return due

    def send_if_due(self) -> None:
        due = self._due or (self._moving and self.odometer.standstill and self.mode.current in _AT_STANDSTILL)
        self._due, self._moving = False, not self.odometer.standstill
        if not any(session.established for session in self.sessions.rbcs):
            self._number_due = False
            return
        if self._parameters and self.mode.current in _ON_REQUEST:
            due |= self._is_requested(self._parameters)
        # Any one report will do for all that make one due.
        if self.position.passed(self._exit_border_mm + self.data.train_length_mm, Front.MIN_SAFE):
            self._exit_border_mm, due = math.inf, False
            self.emit(SendUntilAnswered(ToRbc.POSITION_REPORT))
        while self._errors and self.sessions.connected:
            due = False
            self.emit(Send(ToRbc.POSITION_REPORT, packets=(Packet(4, {"M_ERROR": self._errors.pop(0)}),)))
        if self._number_due or (due and not self.sessions.is_queued(ToRbc.POSITION_REPORT)):
            self.emit(Send(ToRbc.POSITION_REPORT, packets=self._take_running_number()))
