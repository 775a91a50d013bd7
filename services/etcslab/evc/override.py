"""The procedure Override (026 §5.8, 035 §10.10)."""

import math

from ertms.modes import Level, Mode
from etcslab.evc.part import WITH_AUTHORITY, Part, Trigger, modes
from etcslab.evc.position import Front
from labcore.emulation.emulator import SECOND_US

_ENDED_BY = {  # 026 §5.8.4.1 c to g
    *(Trigger.FORMER_EOA_PASSED, Trigger.STOP_IF_IN_SR, Trigger.STOP_IF_IN_SH),
    *(Trigger.AUTHORITY_ACCEPTED, Trigger.NOT_IN_SR_LIST, Trigger.NOT_IN_SH_LIST),
}
_OUTSIDE_ETCS = modes("UN SN")  # 026 §5.8.4.1.1
_OUTLASTS_ENTRY_TO = modes("SR UN SN")


class Override(Part):
    def reset(self) -> None:
        self.active = self.shown = False
        self._since_us, self._from_mm = 0, 0.0
        self._former_eoa_mm = self._former_sr_end_mm = math.inf

    def activate(self, shown: bool) -> None:
        """026 §5.8.3.7.1, §5.8.3.9."""
        self.active, self.shown = True, shown
        self._since_us, self._from_mm = self.kernel.odometer.now_us, self.kernel.odometer.reading_mm
        self._former_sr_end_mm = math.inf

    def select(self) -> None:
        k = self.kernel
        self.activate(shown=True)
        if k.mode in WITH_AUTHORITY:  # 026 §5.8.3.1.1
            self._former_eoa_mm = k.authority.end_mm
        elif k.mode in (Mode.SB, Mode.PT):
            self._former_eoa_mm = k.position.front_mm()
        elif k.mode is Mode.SR and k.staff_responsible.end_mm >= k.position.front_mm():
            self._former_sr_end_mm = k.staff_responsible.end_mm
        k.staff_responsible.fall_back_to_national_distance()
        k.triggers.add(Trigger.OVERRIDE_SELECTED)

    def update(self) -> None:
        k = self.kernel
        if Trigger.STOP_IF_IN_SR in k.triggers:  # 026 §5.8.3.1.3
            self._former_eoa_mm = math.inf
        if k.mode is Mode.SR and k.position.antenna_passed(self._former_eoa_mm, Front.MIN_SAFE):
            self._former_eoa_mm = math.inf
            k.triggers.add(Trigger.FORMER_EOA_PASSED)
        if Trigger.LEVEL_SWITCHED in k.triggers and k.levels.level is Level.NTC:  # 026 §5.8.3.7.2
            self.shown = False
        if self.active and self._has_run_out():
            self.active = False

    def _has_run_out(self) -> bool:
        k, distance_mm = self.kernel, self.kernel.national.mm("D_NVOVTRP")
        return (
            k.odometer.elapsed(self._since_us + k.national["T_NVOVTRP"] * SECOND_US)
            or any(k.odometer.passed(self._from_mm + way * distance_mm, way) for way in (1, -1))
            or k.position.passed(self._former_sr_end_mm)
        )

    def conclude(self, old_mode: Mode) -> bool:
        """Ends it for what has just happened, which it has kept from tripping the train. True if so."""
        k, was_active = self.kernel, self.active
        if k.mode is not Mode.SR:
            self._former_eoa_mm = self._former_sr_end_mm = math.inf
        if k.mode is not old_mode and k.mode not in _OUTLASTS_ENTRY_TO:
            self.active = False
        if old_mode not in _OUTSIDE_ETCS and k.triggers & _ENDED_BY:
            self.active = False
        return self.active != was_active
