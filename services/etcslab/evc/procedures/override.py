"""The procedure Override (026 §5.8, 035 §10.10)."""

import math

from ertms.modes import Level, Mode
from etcslab.evc.stored.authority import Authority
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.mode import OverrideStatus, StoredMode
from etcslab.evc.stored.national_values import NationalValues
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.stored.triggers import Triggers
from etcslab.evc.supervision.staff_responsible import StaffResponsibleLimits
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.locations import Front
from etcslab.evc.values.modes import WITH_AUTHORITY, modes
from etcslab.evc.values.transitions import SetOverride, StmStatusTaken, Trigger
from labcore.emulation.emulator import SECOND_US

_ENDED_BY = {  # 026 §5.8.4.1 c to g
    Trigger.FORMER_EOA_PASSED,
    Trigger.STOP_IF_IN_SR,
    Trigger.STOP_IF_IN_SH,
    Trigger.AUTHORITY_ACCEPTED,
    Trigger.NOT_IN_SR_LIST,
    Trigger.NOT_IN_SH_LIST,
}
_OUTSIDE_ETCS = modes("UN SN")  # 026 §5.8.4.1.1
_OUTLASTS_ENTRY_TO = modes("SR UN SN")


@part
class Override:
    emit: Emit
    odometer: Odometer
    mode: StoredMode
    status: OverrideStatus
    triggers: Triggers
    level: StoredLevel
    national: NationalValues
    position: Position
    authority: Authority
    staff_responsible: StaffResponsibleLimits

    def __post_init__(self) -> None:
        self._shown = False
        self._since_us, self._from_mm = 0, 0.0
        self._former_eoa_mm = self._former_sr_end_mm = math.inf

    @property
    def is_shown(self) -> bool:
        return self.status.active and self._shown

    def _activate(self, shown: bool) -> None:
        """026 §5.8.3.7.1, §5.8.3.9."""
        self._shown, self._since_us, self._from_mm = shown, self.odometer.now_us, self.odometer.reading_mm
        self._former_sr_end_mm = math.inf
        self.emit(SetOverride(active=True))

    def follow_stm(self, taken: StmStatusTaken) -> None:
        if taken.override_activated and self.level.current is Level.NTC:
            self._activate(shown=False)

    def select(self) -> None:
        self._activate(shown=True)
        if self.mode.current in WITH_AUTHORITY:  # 026 §5.8.3.1.1
            self._former_eoa_mm = self.authority.supervised_end_mm
        elif self.mode.current in (Mode.SB, Mode.PT):
            self._former_eoa_mm = self.position.front_mm()
        elif self.mode.current is Mode.SR and self.staff_responsible.end_mm >= self.position.front_mm():
            self._former_sr_end_mm = self.staff_responsible.end_mm
        self.emit(Trigger.OVERRIDE_SELECTED)

    def supervise(self) -> None:
        raised = self.triggers.raised
        if raised and Trigger.STOP_IF_IN_SR in raised:  # 026 §5.8.3.1.3
            self._former_eoa_mm = math.inf
        if raised and Trigger.LEVEL_SWITCHED in raised and self.level.current is Level.NTC:
            self._shown = False  # 026 §5.8.3.7.2
        if self.mode.current is Mode.SR and self.position.antenna_passed(self._former_eoa_mm, Front.MIN_SAFE):
            self._former_eoa_mm = math.inf
            self.emit(Trigger.FORMER_EOA_PASSED)
        if self.status.active and self._has_run_out():
            self.emit(SetOverride(active=False))

    def _has_run_out(self) -> bool:
        return (
            self.odometer.elapsed(self._since_us + self.national["T_NVOVTRP"] * SECOND_US)
            or self.odometer.moved(self._from_mm, self.national.mm("D_NVOVTRP"))
            or self.position.passed(self._former_sr_end_mm)
        )

    def conclude(self, old_mode: Mode) -> None:
        """Runs after the mode transitions, so that it first keeps what ends it from tripping the train."""
        mode = self.mode.current
        if mode is not Mode.SR:
            self._former_eoa_mm = self._former_sr_end_mm = math.inf
        if self.status.active and (
            (mode is not old_mode and mode not in _OUTLASTS_ENTRY_TO)
            or (old_mode not in _OUTSIDE_ETCS and self.triggers.raised & _ENDED_BY)
        ):
            self.emit(SetOverride(active=False))
