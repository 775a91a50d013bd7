"""Tells the driver that an STM has failed (035 §10.14) or needs data (§10.7.3.4)."""

from __future__ import annotations

from itertools import count

from ertms.codec import Packet
from ertms.modes import Mode
from ertms.stm.states import StmState
from etcslab.stm_control.function import NOTHING_SHOWN, Function
from etcslab.stm_control.links import Link
from etcslab.stm_control.onboard import Onboard
from etcslab.stm_control.peer import AVAILABLE_STATES, Stm
from labcore.events.display import Action, DisplayObject, DriverAction, ObjectKind
from labcore.events.kernel import KernelStatus
from labcore.events.ntc import NtcDisplay

# 026 §4.7.2
DATA_NEED_MODES = (Mode.FS, Mode.LS, Mode.SR, Mode.OS, Mode.UN, Mode.TR, Mode.PT, Mode.SN)
FAILURE_MODES = (*DATA_NEED_MODES, Mode.SB, Mode.SH, Mode.NL)


class FailureNotices(Function):
    """Shows each failure until it is acknowledged, ERA_ERTMS_015560 §15.1.1.4.1."""

    def __init__(self, onboard: Onboard) -> None:
        super().__init__(onboard)
        self._notices: dict[int, DisplayObject] = {}
        self._serials = count(1)

    def _inform(self, nid_stm: int) -> None:
        self._notices[nid_stm] = DisplayObject(
            ObjectKind.STM_FAILED, nid_stm=nid_stm, serial=next(self._serials)
        )

    def state_changed(self, stm: Stm) -> None:
        if stm.failed:  # §10.14.1.1
            self._inform(stm.nid_stm)

    def is_missing(self, stm: Stm) -> bool:
        return stm.state not in (StmState.CO, *AVAILABLE_STATES) and not self.onboard.isolated(stm.nid_stm)

    def kernel_changed(self, before: KernelStatus) -> None:
        onboard, kernel = self.onboard, self.onboard.kernel
        if kernel.driver_validations != before.driver_validations and kernel.start_of_mission:  # §10.14.1.2
            for nid_stm in onboard.options.installed_stms:
                if self.is_missing(onboard.stm(nid_stm)):
                    self._inform(nid_stm)

    def driver(self, action: DriverAction, mine: bool) -> None:
        if mine:
            del self._notices[next(iter(self._notices))]

    def display(self) -> NtcDisplay:
        if not self._notices or self.onboard.kernel.mode not in FAILURE_MODES:
            return NOTHING_SHOWN
        return NtcDisplay(None, True, (Action.ACKNOWLEDGE,), tuple(self._notices.values()))


class DataNeedNotices(Function):
    def __init__(self, onboard: Onboard) -> None:
        super().__init__(onboard)
        self._needing: set[int] = set()

    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        if packet.number == 181 and not packet["Q_DATAENTRY"]:  # 058 §7.2.16
            self._needing.discard(stm.nid_stm)
        elif packet.number == 181 and self.onboard.kernel.mode in DATA_NEED_MODES:  # §10.7.3.4
            self._needing.add(stm.nid_stm)

    def kernel_changed(self, before: KernelStatus) -> None:
        if self.onboard.kernel.train_data_entry and not before.train_data_entry:  # §10.7.3.5
            self._needing.clear()

    def advance(self) -> None:
        onboard = self.onboard
        self._needing -= {
            each for each in self._needing if onboard.stm(each).failed or onboard.isolated(each)
        }

    def display(self) -> NtcDisplay:
        needing = sorted(self._needing) if self.onboard.kernel.mode in DATA_NEED_MODES else []
        return NtcDisplay(
            objects=tuple(DisplayObject(ObjectKind.STM_NEEDS_DATA, nid_stm=each) for each in needing)
        )
