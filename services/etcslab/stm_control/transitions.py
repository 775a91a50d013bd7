"""What a change of mode, level or announcement means for each STM: its association and its triggers."""

from ertms.modes import Level, Mode
from etcslab.stm_control.function import Function
from etcslab.stm_control.peer import Trigger
from labcore.events.display import Action, DriverAction
from labcore.events.kernel import KernelStatus, LevelOrder

MODE_TRIGGERS = {Mode.SB: Trigger.SB_ENTERED, Mode.SH: Trigger.SH_ENTERED, Mode.TR: Trigger.TR_ENTERED}
LEAVING_TRIGGERS = {
    (False, True): Trigger.LEFT_FOR_ETCS_BY_TRACKSIDE,
    (False, False): Trigger.LEFT_FOR_ETCS_BY_DRIVER,
    (True, True): Trigger.LEFT_FOR_NTC_BY_TRACKSIDE,
    (True, False): Trigger.LEFT_FOR_NTC_BY_DRIVER,
}
"""The event for leaving a level NTC, by whether the new level is NTC and whether the trackside ordered it."""


def _ntc(source: KernelStatus | LevelOrder | None) -> int | None:
    return source.nid_ntc if source and source.level is Level.NTC else None


class Transitions(Function):
    def kernel_changed(self, before: KernelStatus) -> None:
        onboard, kernel = self.onboard, self.onboard.kernel
        left, was_announced = onboard.serving(_ntc(before)), onboard.serving(_ntc(before.announcement))
        moved = (kernel.level, _ntc(kernel)) != (before.level, _ntc(before))
        if kernel.mode is not before.mode:
            self._enter_mode(kernel.mode)
        if moved and (nid_ntc := _ntc(before)) is not None:  # 035 §10.2.1.3
            onboard.associations.kept.pop(nid_ntc, None)
        self._associate(before, moved)
        if moved:
            self._change_level(left)
        if was_announced is not None and kernel.announcement != before.announcement:
            executed = kernel.level_order if moved or kernel.level_order != before.level_order else None
            self._replace_announcement(was_announced, kernel.announcement or executed)

    def _enter_mode(self, mode: Mode) -> None:
        if mode is Mode.SB:  # §10.2.1.3
            self.onboard.associations.kept.clear()
        if mode in MODE_TRIGGERS:
            for stm in self.onboard.stms.values():
                stm.triggers.add(MODE_TRIGGERS[mode])

    def _associate(self, before: KernelStatus, moved: bool) -> None:
        """A level that is merely stored has no association in SB: the driver may yet validate it."""
        kernel, associations = self.onboard.kernel, self.onboard.associations
        for order in (kernel.announcement, kernel.level_order if moved else None):
            if order and (nid_ntc := _ntc(order)) is not None:
                associations.by_trackside(nid_ntc, order.system_version)
        if kernel.mode is not Mode.SB or (kernel.level_valid and (moved or not before.level_valid)):
            self._select(_ntc(kernel))

    def _select(self, nid_ntc: int | None) -> None:
        if nid_ntc is not None:
            self.onboard.associations.by_driver(nid_ntc, self.onboard.outside.inputs.isolated_stms)

    def driver(self, action: DriverAction, mine: bool) -> None:
        # Selecting the level that it has already changes nothing in the kernel.
        kernel = self.onboard.kernel
        if action.action is Action.SELECT_LEVEL and (action.level, action.nid_ntc) == (
            kernel.level,
            kernel.nid_ntc,
        ):
            self._select(_ntc(kernel))

    def _change_level(self, left: int | None) -> None:
        onboard, entered = self.onboard, self.onboard.level_stm
        by_trackside = onboard.kernel.level_order is not None
        if left is not None and left != entered:
            onboard.stm(left).triggers.add(LEAVING_TRIGGERS[entered is not None, by_trackside])
        if entered is not None and by_trackside:
            onboard.stm(entered).triggers.add(Trigger.LEVEL_ENTERED_BY_TRACKSIDE)

    def _replace_announcement(self, nid_stm: int, order: LevelOrder | None) -> None:
        if order and order.level is not Level.NTC:
            self.onboard.stm(nid_stm).triggers.add(Trigger.ANNOUNCEMENT_REPLACED_BY_ETCS)
        elif order and self.onboard.serving(order.nid_ntc) != nid_stm:
            self.onboard.stm(nid_stm).triggers.add(Trigger.ANNOUNCEMENT_REPLACED_BY_NTC)
