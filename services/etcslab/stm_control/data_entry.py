"""The Specific NTC Data Entry of 035 §10.7.4, in the windows of ERA_ERTMS_015560 §12.7.2."""

from __future__ import annotations

from ertms.codec import Packet
from ertms.modes import Mode
from ertms.values import with_fields
from etcslab.stm_control.forms import Form
from etcslab.stm_control.function import NOTHING_SHOWN, Function, starts_afresh
from etcslab.stm_control.links import Link
from etcslab.stm_control.onboard import Onboard
from etcslab.stm_control.peer import Stm, Timer
from labcore.events.display import Action, DisplayObject, DriverAction, ObjectKind, Window
from labcore.events.kernel import KernelStatus
from labcore.events.ntc import NtcDisplay, NtcStatus
from labcore.events.train import Cab

ENTRY_MODES = (Mode.SB, Mode.FS, Mode.LS, Mode.SR, Mode.OS, Mode.UN, Mode.SN)  # 026 §4.7.2
STOP, START = 0, 1


def entry_possible(onboard: Onboard) -> bool:
    return onboard.kernel.mode in ENTRY_MODES and onboard.outside.inputs.cab is not Cab.NONE


class DataEntry(Function):
    def __init__(self, onboard: Onboard) -> None:
        super().__init__(onboard)
        self.forms: dict[int, Form] = {}
        """A form for each STM that is between its START and its STOP flag."""
        self.window_open = False
        self.selected: int | None = None

    def kernel_changed(self, before: KernelStatus) -> None:
        kernel = self.onboard.kernel
        if kernel.train_data is None or (kernel.train_data_entry and not before.train_data_entry):
            self.abort()
        elif kernel.driver_validations != before.driver_validations:
            self.abort()
            for stm in self.onboard.stms.values():
                self._start(stm)

    def _start(self, stm: Stm) -> None:
        """§10.7.4.1. The train data follow in the same message, §10.7.4.2."""
        if self.onboard.send(stm, Packet(184, {"M_DATAENTRYFLAG": START})):
            self.forms[stm.nid_stm] = self.form_for(stm.nid_stm)
            self.window_open |= bool(stm.needs_data)
            stm.timers[Timer.DATA_ENTRY] = self.onboard.now_us  # §10.7.4.9a

    def form_for(self, nid_stm: int) -> Form:
        """§10.7.3.8."""
        options = self.onboard.options
        title, fields = options.ntc_entry_titles.get(nid_stm, ""), options.ntc_fields.get(nid_stm, {})
        return Form(nid_stm, title=title, fields=fields)

    def stop(self, stm: Stm) -> None:
        """§10.7.4.3."""
        self.forget(stm)
        self.onboard.send(stm, Packet(184, {"M_DATAENTRYFLAG": STOP}))

    def forget(self, stm: Stm) -> None:
        self.forms.pop(stm.nid_stm, None)
        stm.timers.pop(Timer.DATA_ENTRY, None)
        if self.selected == stm.nid_stm:
            self.selected = None

    def abort(self) -> None:
        self.window_open = False
        for nid_stm in list(self.forms):
            self.stop(self.onboard.stm(nid_stm))

    def skip(self) -> None:
        """§10.7.3.1."""
        self.abort()

    def state_changed(self, stm: Stm) -> None:
        if starts_afresh(stm):
            self.forget(stm)

    def timed_out(self, stm: Stm, timer: Timer) -> None:
        if timer is Timer.DATA_ENTRY:  # §10.7.4.3b
            self.stop(stm)

    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        form = self.forms.get(stm.nid_stm)
        if packet.number == 179 and form and form.add(packet):
            stm.timers.pop(Timer.DATA_ENTRY, None)
            if form.items:
                self.window_open = True
            else:  # §10.7.4.3a
                self.stop(stm)

    def driver(self, action: DriverAction, mine: bool) -> None:
        match action.action if mine else None:
            case Action.SELECT_NTC_DATA:  # §10.7.4.6
                asking = (nid_stm for nid_stm in self._asking() if action.nid_stm in (None, nid_stm))
                self.selected = next(asking, None)
            case Action.VALIDATE_NTC_DATA if self.selected is not None and action.nid_stm in (
                None,
                self.selected,
            ):
                self._validate(self.onboard.stm(self.selected), action)
            case Action.END_NTC_DATA:
                self.skip()
            case Action.CLOSE_WINDOW if self.selected is None:
                self.abort()
            case Action.CLOSE_WINDOW:
                self.selected = None

    def _validate(self, stm: Stm, action: DriverAction) -> None:
        """§10.7.4.7."""
        onboard, form = self.onboard, self.forms[stm.nid_stm]
        answers = form.answers(action)
        packet = Packet(180, {"data": answers})
        if answers is not None and onboard.links.fits([packet]) and onboard.send(stm, packet):
            form.items = []
            stm.timers[Timer.DATA_ENTRY] = onboard.now_us  # §10.7.4.9b

    def advance(self) -> None:
        if not entry_possible(self.onboard):  # §10.7.4.3c
            self.abort()
        elif not self.onboard.standstill:  # ERA_ERTMS_015560 §12.7.1.3
            self.selected = None

    def _asking(self) -> list[int]:
        return [nid_stm for nid_stm, form in self.forms.items() if form.items]

    def status(self, others: NtcStatus) -> NtcStatus:
        return with_fields(others, data_entry=self.window_open)

    def display(self) -> NtcDisplay:
        if not self.window_open:
            return NOTHING_SHOWN
        standstill = self.onboard.standstill
        if self.selected is None:
            asking = self._asking() if standstill else []
            offers = [Action.SELECT_NTC_DATA] if asking else []
            offers += [Action.END_NTC_DATA] if standstill else []
            buttons = tuple(DisplayObject(ObjectKind.NTC_SELECTION, nid_stm=nid_stm) for nid_stm in asking)
            return NtcDisplay(Window.NTC_SELECTION, offers=(*offers, Action.CLOSE_WINDOW), objects=buttons)
        if fields := self.forms[self.selected].objects(ObjectKind.NTC_FIELD):
            offers = [Action.VALIDATE_NTC_DATA] if standstill else []
            return NtcDisplay(Window.NTC_DATA, offers=(*offers, Action.CLOSE_WINDOW), objects=fields)
        return NtcDisplay(Window.NTC_SELECTION)  # S4: the selected STM is checking its data.
