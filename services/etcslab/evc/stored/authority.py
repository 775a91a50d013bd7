"""The movement authority (026 §3.8), and the signalling speed that comes with it (026 §3.11.6)."""

import math
from dataclasses import dataclass

from ertms.codec import Values
from etcslab.evc.stored.level_crossings import LevelCrossings
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.stored.route_suitability import RouteSuitability
from etcslab.evc.stored.track_description import TrackDescription
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.locations import BaliseGroup, Front, Restriction, before
from etcslab.evc.values.stored_data import (
    AuthorityCutOnBoard,
    AuthorityStored,
    DeleteBeyond,
    Repositioned,
    WithdrawAuthority,
)
from etcslab.evc.values.targets import NATIONAL, End
from etcslab.evc.values.trackside import KMH_PER_STEP, Medium, TracksideItem
from etcslab.evc.values.transitions import Trigger
from labcore.emulation.emulator import SECOND_US

_NO_TIME_OUT = 1023


def _after(start_us: int, seconds: int) -> int | None:
    return None if seconds == _NO_TIME_OUT else start_us + seconds * SECOND_US


@dataclass
class _Section:
    start_mm: float
    end_mm: float
    time_out_us: int | None = None
    timer_stop_mm: float = math.inf


@dataclass
class _Timer:
    """A timer that starts when the max safe front end passes a location."""

    start_mm: float
    seconds: int
    started_us: int | None = None


@dataclass
class _Authority:
    sections: list[_Section]
    target_kmh: int = 0
    target_time_out_us: int | None = None
    danger_point_mm: float = 0.0
    """This and the overlap are distances from the end of the authority."""
    overlap_mm: float | None = None
    end_timer: _Timer | None = None
    overlap_timer: _Timer | None = None
    v_releasedp: int | None = None
    v_releaseol: int | None = None

    @property
    def end_mm(self) -> float:
        return self.sections[-1].end_mm

    @property
    def end(self) -> End:
        """026 §3.8.4.5.1."""
        end_mm = self.end_mm
        if self.overlap_mm is None:
            return End(end_mm, end_mm + self.danger_point_mm, self.target_kmh, self.v_releasedp)
        return End(end_mm, end_mm + self.overlap_mm, self.target_kmh, self.v_releaseol)

    @property
    def supervised_mm(self) -> float:
        """The SvL. A limit of authority has none, 026 §3.8.4.5.2."""
        return math.inf if self.target_kmh else self.end.svl_mm


def _section(packet: TracksideItem, start_mm: float, element: Values, length: str) -> _Section:
    section = _Section(start_mm, start_mm + packet.mm(length, element))
    if element["Q_SECTIONTIMER"]:
        section.time_out_us = _after(packet.source.time_us, element["T_SECTIONTIMER"])
        section.timer_stop_mm = start_mm + packet.mm("D_SECTIONTIMERSTOPLOC", element)
    return section


def _read(packet: TracksideItem) -> _Authority:
    sections, start_mm = [], packet.origin_mm
    for element in packet.values["sections"]:
        sections.append(_section(packet, start_mm, element, "L_SECTION"))
        start_mm = sections[-1].end_mm
    sections.append(_section(packet, start_mm, packet.values, "L_ENDSECTION"))
    read = _Authority(
        sections, packet["V_EMA"] * KMH_PER_STEP, _after(packet.source.time_us, packet["T_EMA"])
    )
    if packet["Q_ENDTIMER"]:
        read.end_timer = _Timer(read.end_mm - packet.mm("D_ENDTIMERSTARTLOC"), packet["T_ENDTIMER"])
    if packet["Q_DANGERPOINT"]:
        read.danger_point_mm, read.v_releasedp = packet.mm("D_DP"), packet["V_RELEASEDP"]
    if packet["Q_OVERLAP"]:
        read.overlap_mm, read.v_releaseol = packet.mm("D_OL"), packet["V_RELEASEOL"]
        read.overlap_timer = _Timer(read.end_mm - packet.mm("D_STARTOL"), packet["T_OL"])
    return read


def end_of(packet: TracksideItem) -> End:
    return _read(packet).end


def _sections_before(sections: list[_Section], location_mm: float) -> list[_Section]:
    kept = [section for section in sections if section.start_mm < location_mm] or sections[:1]
    kept[-1].end_mm = location_mm
    return kept


@part
class Authority:
    emit: Emit
    odometer: Odometer
    position: Position
    track: TrackDescription
    suitability: RouteSuitability
    crossings: LevelCrossings

    def __post_init__(self) -> None:
        self.delete()

    def delete(self) -> None:
        self._stored: _Authority | None = None
        self._repositioned_by: BaliseGroup | None = None
        self.signalling_speeds: list[Restriction] = []

    @property
    def on_board(self) -> bool:
        return self._stored is not None

    @property
    def end(self) -> End | None:
        return self._stored.end if self._stored else None

    def time_outs_us(self) -> list[int]:
        """When each running section timer expires, and that of an LOA's speed (026 §3.8.2.3 b)."""
        if (stored := self._stored) is None:
            return []
        of_loa = stored.target_time_out_us if stored.target_kmh else None
        times_us = (*(section.time_out_us for section in stored.sections), of_loa)
        return [each for each in times_us if each is not None]

    @property
    def end_mm(self) -> float:
        """The EOA or LOA."""
        return self._stored.end_mm if self._stored else math.inf

    @property
    def supervised_end_mm(self) -> float:
        """The same, or a place in rear of it that is unsuitable (026 §3.12.2.4) or a crossing (§5.16.1.1)."""
        if self._stored is None:
            return math.inf
        end_mm = min(self._stored.end_mm, self.crossings.trip_mm)
        return min(end_mm, self.suitability.closest_mm) if self.suitability.found else end_mm

    @property
    def target_kmh(self) -> int | None:
        """The speed at the end of the authority."""
        return self._stored.target_kmh if self._stored else None

    def is_described(self, packet: TracksideItem) -> bool:
        """026 §3.7.2.3."""
        if packet.source.origin_mm is None:
            return False
        new = _read(packet)
        return self.track.describes(new.end_mm if new.target_kmh else new.supervised_mm)

    def take_signalling_speed(self, packet: TracksideItem) -> None:
        if packet["V_MAIN"]:
            start_mm = -math.inf if packet.infill is None else packet.origin_mm
            self.signalling_speeds = before(self.signalling_speeds, start_mm)
            self.signalling_speeds.append(Restriction(start_mm, math.inf, packet["V_MAIN"] * KMH_PER_STEP))
        elif packet.infill is None:  # 026 §3.11.6.4, §3.11.6.5
            self.emit(Trigger.TRIP_ORDER)

    def take(self, packet: TracksideItem) -> None:
        """026 §3.8.5.1."""
        old, new = self._stored, _read(packet)
        if packet.infill is None and packet.values.get("V_MAIN") == 0:
            return  # It either trips the train, or is overridden in a mode that keeps no authority.
        if old and packet.infill is not None:
            new.sections = _sections_before(old.sections, packet.origin_mm) + new.sections
        if packet.source.medium is Medium.RADIO:
            self.signalling_speeds = []  # 026 §3.11.6.3.1
        self._stored = new
        self.emit(AuthorityStored(packet))
        if old and new.supervised_mm < old.supervised_mm:  # 026 §3.8.5.1.3, §3.8.5.1.4
            self._delete_beyond(new.supervised_mm)
        self._continue(new.end_timer, old.end_timer if old else None)
        self._continue(new.overlap_timer, old.overlap_timer if old else None)
        self.emit(Trigger.AUTHORITY_ACCEPTED)

    def _continue(self, new: _Timer | None, old: _Timer | None) -> None:
        """026 §3.8.4.1.3 and §3.8.4.1.4, and the same for the overlap."""
        if new and new.start_mm < self.position.front_mm(Front.MAX_SAFE):
            if old and old.started_us is not None:
                new.started_us = old.started_us
            else:
                new.seconds = 0

    def note_repositioning_group(self, repositioned: Repositioned) -> None:
        self._repositioned_by = repositioned.group

    def reposition(self, packet: TracksideItem) -> None:
        """Only the group that linking announced for it may do so, 026 §3.8.5.2.2."""
        if self._stored and self._repositioned_by and self._repositioned_by is packet.source.group:
            front_mm = self.position.front_mm()
            ahead = [section for section in self._stored.sections if section.end_mm > front_mm]
            shift_mm = packet.origin_mm + packet.mm("L_SECTION") - ahead[0].end_mm if ahead else 0
            for section in ahead:
                section.end_mm += shift_mm
            for section in ahead[1:]:
                section.start_mm += shift_mm
                section.timer_stop_mm += shift_mm
            for timer in filter(None, (self._stored.end_timer, self._stored.overlap_timer)):
                timer.start_mm += shift_mm

    def _delete_beyond(self, location_mm: float) -> None:
        self.signalling_speeds = [each for each in self.signalling_speeds if each.start_mm < location_mm]
        self.emit(DeleteBeyond(location_mm))

    def _withdraw(self, end_mm: float, danger_point_mm: float = 0.0, v_release: int | None = None) -> None:
        if self._stored:
            sections = _sections_before(self._stored.sections, end_mm)
            self._stored = _Authority(sections, danger_point_mm=danger_point_mm, v_releasedp=v_release)
        self._delete_beyond(end_mm + danger_point_mm)

    def withdraw(self, order: WithdrawAuthority) -> None:
        self._withdraw(order.end_mm)

    def withdraw_to_train(self) -> None:
        """026 §A.3.4.1.3 notes 10 and 11."""
        self._withdraw(min(self.position.front_mm(), self.end_mm), self.position.accuracy_mm)
        self.emit(AuthorityCutOnBoard())

    def _has_run_out(self, timer: _Timer) -> bool:
        if timer.started_us is None and self.position.passed(timer.start_mm, Front.MAX_SAFE):
            timer.started_us = self.odometer.now_us
        return timer.started_us is not None and self.odometer.elapsed(_after(timer.started_us, timer.seconds))

    def supervise_timers(self) -> None:
        """The time-outs of 026 §3.8.4."""
        if self._stored is None:
            return
        for section in self._stored.sections:
            if section.time_out_us is None or self.position.passed(section.timer_stop_mm, Front.MIN_SAFE):
                section.time_out_us = None
            elif self.odometer.elapsed(section.time_out_us):
                section.time_out_us = None
                self._withdraw(section.start_mm, v_release=NATIONAL)  # 026 §3.8.4.2.2 b
                self.emit(AuthorityCutOnBoard())
                break
        if self._stored.end_timer and self._has_run_out(self._stored.end_timer):
            self.withdraw_to_train()
        self._supervise_end(self._stored)

    def _supervise_end(self, stored: _Authority) -> None:
        odometer, timer = self.odometer, stored.overlap_timer
        if timer and (self._has_run_out(timer) or (timer.started_us is not None and odometer.standstill)):
            stored.overlap_mm = stored.overlap_timer = None
        elif not (stored.target_kmh and odometer.elapsed(stored.target_time_out_us)):
            return
        stored.target_kmh = 0
        self._delete_beyond(stored.supervised_mm)
        self.emit(AuthorityCutOnBoard())
