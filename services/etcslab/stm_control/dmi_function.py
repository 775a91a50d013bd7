"""The DMI Function: which STM may talk to the driver, and on which channel, 035 §13.2 and §13.3."""

from __future__ import annotations

from dataclasses import replace
from itertools import count

from ertms.codec import Packet
from ertms.modes import Mode
from ertms.stm.connections import DMI_CHANNELS
from ertms.stm.states import StmState
from etcslab.stm_control.appearance import Appearance
from etcslab.stm_control.function import NOTHING_SHOWN, Function, starts_afresh
from etcslab.stm_control.links import Link
from etcslab.stm_control.onboard import Onboard
from etcslab.stm_control.panel import REQUESTS, Panel
from etcslab.stm_control.peer import Stm
from labcore.emulation.emulator import SECOND_US, earliest
from labcore.events.display import Action, Colour, DriverAction
from labcore.events.ntc import NtcDisplay, NtcStatus, NtcWindow
from labcore.events.train import Cab
from labcore.labfile.dmi import UNIFIED, Layout

# 035 §5.3.1.1
DISPLAY_MODES = (Mode.SN, Mode.NL)
PRELIMINARY_MODES = (*DISPLAY_MODES, Mode.SB, Mode.FS, Mode.LS, Mode.SR, Mode.OS, Mode.UN, Mode.TR, Mode.PT)
BUTTON_EVENTS = {Action.PRESS_BUTTON: 0, Action.RELEASE_BUTTON: 1}  # Q_BUTTON, 058 §8.1.91


class DmiChannel(Function):
    """Follows the active cab's DMI channel. With no cab active it stays as it was, §13.3.1.3.1."""

    def advance(self) -> None:
        onboard, cab = self.onboard, self.onboard.outside.inputs.cab
        if cab is not Cab.NONE:
            onboard.dmi_channel = DMI_CHANNELS[cab is Cab.B and onboard.options.dmi_channels > 1]


class DmiObjects(Function):
    grace_us = 2 * SECOND_US  # §13.2.1.3

    def __init__(self, onboard: Onboard) -> None:
        super().__init__(onboard)
        self.panels: dict[int, Panel] = {}
        self._channel = onboard.dmi_channel
        self._active: set[int] = set()
        self._lost_until_us: dict[int, int] = {}
        self._serials = count(1)
        options = onboard.options
        screen = options.dmi_technology, options.speed_dial_kmh
        self._unified = Layout(UNIFIED, *screen)
        self._layouts = {nid: Layout(each, *screen) for nid, each in options.dmi_configurations.items()}

    def layout(self, nid_stm: int) -> Layout:
        """§13.1.1.3, §13.1.1.4."""
        return self._layouts.get(nid_stm, self._unified)

    def _reports(self, stm: Stm, state: StmState) -> bool:
        """Reports on different connections come in any order, so the first one counts."""
        link = self.onboard.links.established(stm.nid_stm, self._channel)
        return stm.state is state or (link is not None and link.reported == state)

    def accepts(self, stm: Stm) -> bool:
        mode = self.onboard.kernel.mode
        if stm.active:  # §13.2.1.1
            return mode in DISPLAY_MODES
        return mode in PRELIMINARY_MODES and self._reports(stm, StmState.HS)  # §13.2.1.5

    def shows(self, stm: Stm) -> bool:
        return stm.active and self._reports(stm, StmState.DA) and self.onboard.kernel.mode in DISPLAY_MODES

    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        if packet.number in REQUESTS and link.connection is self._channel and self.accepts(stm):  # §13.3.1.2
            if stm.nid_stm not in self.panels:
                appearance = self.onboard.fitted(Appearance)(stm.nid_stm, self.layout(stm.nid_stm))
                self.panels[stm.nid_stm] = self.onboard.fitted(Panel)(appearance, self._serials)
            self.panels[stm.nid_stm].request(packet)

    def connected(self, link: Link) -> None:
        if link.connection is self._channel and self._lost_until_us.pop(link.nid_stm, None) is not None:
            self.panels.pop(link.nid_stm, None)  # §13.2.1.4

    def disconnected(self, link: Link, final: bool) -> None:
        if link.connection is self._channel:
            self._lost_until_us[link.nid_stm] = self.onboard.now_us + self.grace_us

    def reported(self, link: Link, state: int, first: bool) -> None:
        if link.connection is self._channel and state in (StmState.PO, StmState.CS, StmState.FA):
            self.withdraw(self.onboard.stm(link.nid_stm))

    def state_changed(self, stm: Stm) -> None:
        if starts_afresh(stm) or stm.state is StmState.CS:
            self.withdraw(stm)

    def withdraw(self, stm: Stm) -> None:
        """§13.2.1.6."""
        if not stm.active:
            self.panels.pop(stm.nid_stm, None)

    def deactivate(self, nid_stm: int) -> None:
        """§13.2.1.2."""
        self.panels.pop(nid_stm, None)

    def advance(self) -> None:
        onboard = self.onboard
        if onboard.dmi_channel is not self._channel:  # §13.3.1.4
            self._channel, self.panels, self._lost_until_us = onboard.dmi_channel, {}, {}
        active = {nid_stm for nid_stm, stm in onboard.stms.items() if stm.active}
        for nid_stm in self._active - active:
            self.deactivate(nid_stm)
        self._active = active
        for nid_stm, until_us in list(self._lost_until_us.items()):
            if until_us <= onboard.now_us:
                del self._lost_until_us[nid_stm]
                self.panels.pop(nid_stm, None)
        for nid_stm, panel in self.panels.items():
            panel.expire(onboard.now_us)
            if self.shows(onboard.stm(nid_stm)):
                panel.play(onboard.now_us)

    @property
    def deadline_us(self) -> int | None:
        return earliest(*self._lost_until_us.values(), *(panel.deadline_us for panel in self.panels.values()))

    def _visible(self) -> tuple[Stm, Panel] | None:
        panels = ((self.onboard.stm(nid_stm), panel) for nid_stm, panel in self.panels.items())
        return next(((stm, panel) for stm, panel in panels if self.shows(stm)), None)

    def time_ms(self, now_us: int) -> int:
        """The reference time, §13.4.4.4."""
        return now_us // 1000 % 2**32

    def driver(self, action: DriverAction, mine: bool) -> None:
        visible = self._visible()
        if not mine or visible is None:
            return
        stm, panel = visible
        if action.action is Action.ACKNOWLEDGE:  # §13.4.2.2
            if panel.asks:
                self.onboard.send(stm, Packet(40, {"NID_XMESSAGE": panel.acknowledge()}), self._channel)
        elif action.nid_stm in (None, stm.nid_stm) and action.value in map(str, panel.buttons()):  # §13.4.4.3
            event = {
                "NID_BUTTON": int(action.value),
                "Q_BUTTON": BUTTON_EVENTS[action.action],
                "T_BUTTONEVENT": self.time_ms(self.onboard.now_us),
            }
            self.onboard.send(stm, Packet(34, {"events": [event]}), self._channel)

    def window_owner(self) -> Stm | None:
        """The STM whose dial range and moved areas apply: that of the level, unless it has failed."""
        nid_stm = self.onboard.level_stm if self.onboard.kernel.mode in DISPLAY_MODES else None
        stm = None if nid_stm is None else self.onboard.stms.get(nid_stm)
        return None if stm is None or stm.failed else stm

    def hides_dial(self, stm: Stm) -> bool:
        """§13.2.1.7, §13.5.1.1.7."""
        return not self.layout(stm.nid_stm).dial_kmh and stm.active and stm.state is StmState.DA

    def default_window(self, panel: Panel | None) -> NtcWindow | None:
        owner = self.window_owner()
        if owner is None and panel is None:
            return None
        layout = self.layout(owner.nid_stm) if owner else self._unified
        hidden = any(map(self.hides_dial, self.onboard.stms.values()))
        dial_kmh = 0 if hidden else layout.dial_kmh or self._unified.dial_kmh
        pointer = None if hidden else panel.pointer if panel else Colour.GREY  # ERA_ERTMS_015560 §9.3.7.1.10
        if panel is None:
            return NtcWindow(dial_kmh, layout.moved_areas, pointer)
        return NtcWindow(dial_kmh, layout.moved_areas, pointer, panel.texts(), panel.sinfo)

    def status(self, others: NtcStatus) -> NtcStatus:
        visible = self._visible() if self.panels else None
        return replace(others, sinfo=True) if visible and visible[1].sinfo else others

    def display(self) -> NtcDisplay:
        visible = self._visible()
        panel = visible[1] if visible else None
        window = self.default_window(panel)
        if panel is None:
            return NtcDisplay(default_window=window) if window else NOTHING_SHOWN
        offers = [Action.ACKNOWLEDGE] if panel.asks else []
        offers += BUTTON_EVENTS if panel.buttons() else []
        return NtcDisplay(None, panel.asks, tuple(offers), panel.objects(), window)
