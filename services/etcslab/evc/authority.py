"""The movement authority (026 §3.8), and the signalling speed that comes with it (026 §3.11.6)."""

import math
from dataclasses import dataclass

from ertms.codec import Values
from etcslab.evc.information import KMH_PER_STEP, Information, Medium
from etcslab.evc.part import Part, Trigger
from etcslab.evc.position import Front
from etcslab.evc.restrictions import Restriction
from etcslab.evc.track import before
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
    """One that the max safe front end starts."""

    start_mm: float
    seconds: int
    started_us: int | None = None


@dataclass
class _Authority:
    sections: list[_Section]
    target_kmh: int = 0
    target_time_out_us: int | None = None
    danger_point_mm: float = 0.0
    """From the end of the authority, as is the overlap."""
    overlap_mm: float | None = None
    end_timer: _Timer | None = None
    overlap_timer: _Timer | None = None

    @property
    def end_mm(self) -> float:
        return self.sections[-1].end_mm

    @property
    def supervised_mm(self) -> float:
        """The SvL, 026 §3.8.4.5. A limit of authority has none."""
        if self.target_kmh:
            return math.inf
        return self.end_mm + (self.danger_point_mm if self.overlap_mm is None else self.overlap_mm)


def _section(packet: Information, start_mm: float, element: Values, length: str) -> _Section:
    section = _Section(start_mm, start_mm + packet.mm(length, element))
    if element["Q_SECTIONTIMER"]:
        section.time_out_us = _after(packet.source.time_us, element["T_SECTIONTIMER"])
        section.timer_stop_mm = start_mm + packet.mm("D_SECTIONTIMERSTOPLOC", element)
    return section


def _read(packet: Information) -> _Authority:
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
        read.danger_point_mm = packet.mm("D_DP")
    if packet["Q_OVERLAP"]:
        read.overlap_mm = packet.mm("D_OL")
        read.overlap_timer = _Timer(read.end_mm - packet.mm("D_STARTOL"), packet["T_OL"])
    return read


def _sections_before(sections: list[_Section], location_mm: float) -> list[_Section]:
    kept = [section for section in sections if section.start_mm < location_mm] or sections[:1]
    kept[-1].end_mm = location_mm
    return kept


class Authority(Part):
    def reset(self) -> None:
        self._stored: _Authority | None = None
        self.signalling_speeds: list[Restriction] = []

    @property
    def on_board(self) -> bool:
        return self._stored is not None

    @property
    def end_mm(self) -> float:
        """The EOA or LOA."""
        return self._stored.end_mm if self._stored else math.inf

    @property
    def target_kmh(self) -> int | None:
        """The speed at its end."""
        return self._stored.target_kmh if self._stored else None

    def is_described(self, packet: Information) -> bool:
        """026 §3.7.2.3."""
        if packet.source.origin_mm is None:
            return False
        new = _read(packet)
        return self.kernel.track.describes(new.end_mm if new.target_kmh else new.supervised_mm)

    def take_signalling_speed(self, packet: Information) -> None:
        if packet["V_MAIN"]:
            start_mm = -math.inf if packet.infill is None else packet.origin_mm
            self.signalling_speeds = before(self.signalling_speeds, start_mm)
            self.signalling_speeds.append(Restriction(start_mm, math.inf, packet["V_MAIN"] * KMH_PER_STEP))
        elif packet.infill is None:  # 026 §3.11.6.4, §3.11.6.5
            self.kernel.triggers.add(Trigger.TRIP_ORDER)

    def take(self, packet: Information) -> None:
        """026 §3.8.5.1."""
        k, old, new = self.kernel, self._stored, _read(packet)
        if packet.infill is None and packet.values.get("V_MAIN") == 0:
            return  # It either trips the train, or is overridden in a mode that keeps no authority.
        if old and packet.infill is not None:
            new.sections = _sections_before(old.sections, packet.origin_mm) + new.sections
        if packet.source.medium is Medium.RADIO:
            self.signalling_speeds = []  # 026 §3.11.6.3.1
        self._stored = new
        k.mode_profile.take(packet)
        if old and new.supervised_mm < old.supervised_mm:  # 026 §3.8.5.1.3, §3.8.5.1.4
            self._delete_beyond(new.supervised_mm)
        self._continue(new.end_timer, old.end_timer if old else None)
        self._continue(new.overlap_timer, old.overlap_timer if old else None)
        k.requests.end()
        k.triggers.add(Trigger.AUTHORITY_ACCEPTED)

    def _continue(self, new: _Timer | None, old: _Timer | None) -> None:
        """026 §3.8.4.1.3 and §3.8.4.1.4, and the same for the overlap."""
        if new and new.start_mm < self.kernel.position.front_mm(Front.MAX_SAFE):
            if old and old.started_us is not None:
                new.started_us = old.started_us
            else:
                new.seconds = 0

    def reposition(self, packet: Information) -> None:
        """026 §3.8.5.2.2."""
        if self._stored and self.kernel.linking.repositioned_by is packet.source.group:
            front_mm = self.kernel.position.front_mm()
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
        """026 §A.3.4.1.3."""
        k = self.kernel
        for part in (k.track, k.linking, k.mode_profile, k.reversing, k.metal, k.national):
            part.delete_beyond(location_mm)
        self.signalling_speeds = [each for each in self.signalling_speeds if each.start_mm < location_mm]

    def withdraw(self, end_mm: float, danger_point_mm: float = 0.0) -> None:
        if self._stored:
            sections = _sections_before(self._stored.sections, end_mm)
            self._stored = _Authority(sections, danger_point_mm=danger_point_mm)
        self._delete_beyond(end_mm + danger_point_mm)

    def shorten_to_train(self) -> None:
        """026 §A.3.4.1.3 notes 10 and 11."""
        position = self.kernel.position
        self.withdraw(min(position.front_mm(), self.end_mm), position.accuracy_mm)
        self.kernel.requests.report_deletion()

    def _has_run_out(self, timer: _Timer) -> bool:
        k = self.kernel
        if timer.started_us is None and k.position.passed(timer.start_mm, Front.MAX_SAFE):
            timer.started_us = k.odometer.now_us
        return timer.started_us is not None and k.odometer.elapsed(_after(timer.started_us, timer.seconds))

    def update(self) -> None:
        """The time-outs of 026 §3.8.4."""
        k = self.kernel
        for section in self._stored.sections if self._stored else ():
            if section.time_out_us is None or k.position.passed(section.timer_stop_mm, Front.MIN_SAFE):
                section.time_out_us = None
            elif k.odometer.elapsed(section.time_out_us):
                section.time_out_us = None
                self.withdraw(section.start_mm)
                k.requests.report_deletion()
                break
        if self._stored and self._stored.end_timer and self._has_run_out(self._stored.end_timer):
            self.shorten_to_train()
        if self._stored:
            self._supervise_end(self._stored)

    def _supervise_end(self, stored: _Authority) -> None:
        odometer, timer = self.kernel.odometer, stored.overlap_timer
        if timer and (self._has_run_out(timer) or (timer.started_us is not None and odometer.standstill)):
            stored.overlap_mm = stored.overlap_timer = None
        elif not (stored.target_kmh and odometer.elapsed(stored.target_time_out_us)):
            return
        stored.target_kmh = 0
        self._delete_beyond(stored.supervised_mm)
        self.kernel.requests.report_deletion()
