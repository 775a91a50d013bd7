"""The emergency brake where no STM can be relied on, 035 §10.3.3.3 to §10.3.3.8."""

from __future__ import annotations

from dataclasses import replace

from ertms.modes import Mode
from ertms.stm.states import StateOrder, StmState
from etcslab.stm_control.function import NOTHING_SHOWN, Function
from etcslab.stm_control.onboard import Onboard
from etcslab.stm_control.peer import Stm
from labcore.emulation.emulator import SECOND_US
from labcore.events.display import DisplayObject, ObjectKind
from labcore.events.kernel import KernelStatus
from labcore.events.ntc import NtcDisplay, NtcStatus


def _braking(status: NtcStatus) -> NtcStatus:
    return replace(status, commands=replace(status.commands, emergency_brake=True))


class TripBrake(Function):
    """§10.3.3.3."""

    def __init__(self, onboard: Onboard) -> None:
        super().__init__(onboard)
        self._demands: list[int] = []

    def released(self, stm: Stm) -> bool:
        """Whether the brake may be released.

        An STM that has restarted will never report CS, and so counts as failed.
        """
        if stm.awaits(StateOrder.CCS):
            return False
        return stm.state is StmState.CS or self.onboard.standstill

    def advance(self) -> None:
        onboard = self.onboard
        self._demands = [
            stm.nid_stm
            for stm in onboard.stms.values()
            if (stm.awaits(StateOrder.CCS) and stm.tripped(onboard.now_us))
            or (stm.nid_stm in self._demands and not self.released(stm))
        ]

    def status(self, others: NtcStatus) -> NtcStatus:
        return _braking(others) if self._demands else others

    def display(self) -> NtcDisplay:
        return NtcDisplay(
            objects=tuple(DisplayObject(ObjectKind.STM_BRAKE_DEMAND, nid_stm=each) for each in self._demands)
        )


class Unavailability(Function):
    """§10.3.3.4 to §10.3.3.6, and §10.3.3.8."""

    non_leading_delay_us = 5 * SECOND_US
    _mode_since_us = 0
    _supervisor: int | None = None
    """The STM of this level, once it has been active: its loss counts, installed or not."""
    _braking_for: int | None = None

    def kernel_changed(self, before: KernelStatus) -> None:
        if self.onboard.kernel.mode is not before.mode:
            self._mode_since_us = self.onboard.now_us

    def expected(self) -> Stm | None:
        """The STM that has to serve the current level. An isolated one does not, §10.3.3.5."""
        onboard, nid_stm = self.onboard, self.onboard.level_stm
        return None if nid_stm is None or onboard.isolated(nid_stm) else onboard.stm(nid_stm)

    def is_back(self, stm: Stm) -> bool:
        return stm.connected and stm.state is StmState.DA

    def released(self, stm: Stm) -> bool:
        """§10.3.3.6."""
        return self.is_back(stm) or stm is not self.expected() or self.onboard.kernel.mode is not Mode.SN

    def advance(self) -> None:
        onboard = self.onboard
        if self._braking_for is not None and self.released(onboard.stm(self._braking_for)):
            self._braking_for = None
        stm = self.expected()
        if stm is None or onboard.kernel.mode is not Mode.SN:
            self._supervisor = None
            return
        relied_on = stm.active or self._supervisor == stm.nid_stm  # §4.1.1.4
        self._supervisor = stm.nid_stm if relied_on else None
        if (relied_on or onboard.installed(stm.nid_stm)) and not stm.available:
            self._braking_for = stm.nid_stm

    @property
    def deadline_us(self) -> int | None:
        due_us = self._mode_since_us + self.non_leading_delay_us
        return due_us if self.onboard.kernel.mode is Mode.NL and due_us > self.onboard.now_us else None

    def status(self, others: NtcStatus) -> NtcStatus:
        return others if self._braking_for is None else _braking(others)

    def display(self) -> NtcDisplay:
        stm = self.expected()
        due = self.onboard.kernel.mode in (Mode.SN, Mode.NL) and self.deadline_us is None
        if due and stm and self.onboard.installed(stm.nid_stm) and not stm.available:
            return NtcDisplay(objects=(DisplayObject(ObjectKind.STM_NOT_AVAILABLE, nid_stm=stm.nid_stm),))
        return NOTHING_SHOWN
