"""Faults in what the default window holds for which STM: 035 §13.1 to §13.3, its dial and its moved areas."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from ertms.modes import Mode
from ertms.stm.states import StmState
from etcslab.stm_control.dmi_function import DmiObjects
from etcslab.stm_control.faults.builders import with_part
from etcslab.stm_control.faults.dmi_builders import Changes, dropping, laid_out, only_with
from etcslab.stm_control.links import Link
from etcslab.stm_control.panel import Panel
from etcslab.stm_control.peer import Stm
from labcore.emulation.emulator import Factory, FaultRow
from labcore.events.display import Colour
from labcore.events.ntc import NtcWindow
from labcore.events.train import Cab
from labcore.labfile.dmi import Layout

_AREAS = ("A4", "B7", "C1", "C7", "C8", "C9", "E1", "F1", "F2", "F3", "F4", "F5", "G13")


def _choosing(choose: Callable[[dict[int, Layout], int], Layout | None]) -> Factory:
    """`choose` is given the customised layouts and a NID_STM. None stands for the unified service."""

    class Choosing(DmiObjects):
        def layout(self, nid_stm: int) -> Layout:
            customised = {nid: each for nid, each in self._layouts.items() if not each.unified}
            return choose(customised, nid_stm) or self._unified

    return with_part(Choosing)


def _first_for_all(layouts: dict[int, Layout], nid_stm: int) -> Layout | None:
    return layouts.get(nid_stm) or next(iter(layouts.values()), None)


def _last_for_customised(layouts: dict[int, Layout], nid_stm: int) -> Layout | None:
    return layouts[max(layouts)] if nid_stm in layouts else None


class _KeepsFirstLayout(DmiObjects):
    _first: Layout | None = None

    def advance(self) -> None:
        super().advance()
        if self._first is None and self._active:
            self._first = super().layout(min(self._active))

    def layout(self, nid_stm: int) -> Layout:
        return self._first or super().layout(nid_stm)


class _NoGrace(DmiObjects):
    grace_us = 0


class _KeepsLostRequests(DmiObjects):
    def disconnected(self, link: Link, final: bool) -> None:
        if self.onboard.stm(link.nid_stm).active:
            super().disconnected(link, final)


class _KeepsAtChannelChange(DmiObjects):
    def advance(self) -> None:
        self._channel = self.onboard.dmi_channel
        super().advance()

    def deactivate(self, nid_stm: int) -> None:
        if self.onboard.outside.inputs.cab is not Cab.NONE:
            super().deactivate(nid_stm)

    def withdraw(self, stm: Stm) -> None:
        if self.onboard.outside.inputs.cab is not Cab.NONE:
            super().withdraw(stm)


def _keeping_requests(state: StmState) -> Factory:
    class Keeping(DmiObjects):
        def reported(self, link: Link, reported: int, first: bool) -> None:
            if reported != state:
                super().reported(link, reported, first)

        def state_changed(self, stm: Stm) -> None:
            if stm.state is not state:
                super().state_changed(stm)

    return with_part(Keeping)


class _PlaysInHs(DmiObjects):
    def advance(self) -> None:
        super().advance()
        for nid_stm, panel in self.panels.items():
            if not self.onboard.stm(nid_stm).active:
                panel.play(self.onboard.now_us)


class _HidesSpeedEarly(DmiObjects):
    def hides_dial(self, stm: Stm) -> bool:
        return not self.layout(stm.nid_stm).dial_kmh and stm.active


class _HidesSpeedInHs(DmiObjects):
    def hides_dial(self, stm: Stm) -> bool:
        return super().hides_dial(stm) or (not self.layout(stm.nid_stm).dial_kmh and stm.state is StmState.HS)


class _HidesSpeedUntilDa(DmiObjects):
    def default_window(self, panel: Panel | None) -> NtcWindow | None:
        window = super().default_window(panel)
        if self.onboard.kernel.mode is not Mode.SN or any(map(self.shows, self.onboard.stms.values())):
            return window
        return NtcWindow(0, window.moved_areas if window else ())


class _NeverHidesSpeed(DmiObjects):
    def hides_dial(self, stm: Stm) -> bool:
        return False


class _KeepsSpeedHidden(DmiObjects):
    _hidden = False

    def hides_dial(self, stm: Stm) -> bool:
        self._hidden |= super().hides_dial(stm)
        return self._hidden

    def default_window(self, panel: Panel | None) -> NtcWindow | None:
        return super().default_window(panel) or (NtcWindow(0) if self._hidden else None)


class _KeepsWindow(DmiObjects):
    _last: NtcWindow | None = None

    def default_window(self, panel: Panel | None) -> NtcWindow | None:
        if window := super().default_window(panel):
            self._last = NtcWindow(window.speed_dial_kmh or self._unified.dial_kmh, window.moved_areas)
        return window or self._last


class _WhitePointer(DmiObjects):
    def default_window(self, panel: Panel | None) -> NtcWindow | None:
        window = super().default_window(panel)
        if window and window.pointer_colour and not (panel and panel.supervision):
            return replace(window, pointer_colour=Colour.WHITE)
        return window


def _dial(wrong: dict[int, int]) -> Factory:
    return laid_out(lambda layout: {"dial_kmh": wrong.get(layout.dial_kmh, layout.dial_kmh)})


def _moving(change: Callable[[str, int, int, str], tuple[str, int, int, str] | None]) -> Factory:
    def moved(layout: Layout) -> Changes:
        return {"moved_areas": tuple(filter(None, (change(*area) for area in layout.moved_areas)))}

    return laid_out(moved)


def _leaving(area: str) -> FaultRow:
    create = _moving(lambda *moved: None if moved[0] == area else moved)
    return f"leaves_area_{area.lower()}", "035/13.5.1.1.10a", f"Does not move the area {area}", create


_REQUESTS = {32: "buttons", 35: "indicators", 38: "texts", 39: "deletions", 43: "speeds", 46: "sounds"}

FAULT_ROWS: list[FaultRow] = [
    ("always_unified", "035/13.1.1.3", "Gives every STM the unified service", _choosing(lambda *_: None)),
    (
        "borrows_configuration",
        "035/13.1.1.4",
        "Gives an STM without a configuration that of another",
        _choosing(_first_for_all),
    ),
    (
        "one_configuration",
        "035/13.5.1.1.1",
        "Stores only the configuration of the highest NID_STM",
        _choosing(_last_for_customised),
    ),
    (
        "keeps_first_configuration",
        "035/13.1.1.3",
        "Keeps the configuration of the first active STM",
        with_part(_KeepsFirstLayout),
    ),
    (
        "deletes_lost_objects_at_once",
        "035/13.2.1.3",
        "Does not wait 2 s for a lost DMI connection",
        with_part(_NoGrace),
    ),
    (
        "keeps_lost_requests",
        "035/13.2.1.3",
        "Keeps the requests of an STM in HS whose DMI connection is lost",
        with_part(_KeepsLostRequests),
    ),
    (
        "keeps_objects_of_old_channel",
        "035/13.3.1.4",
        "Takes the objects along to the other cab's channel",
        with_part(_KeepsAtChannelChange),
    ),
    *(
        (
            f"drops_preliminary_{name}",
            "035/13.2.1.5",
            f"Does not store the {name} that are requested in HS",
            dropping(number),
        )
        for number, name in _REQUESTS.items()
    ),
    (
        "spends_sounds_in_hs",
        "035/13.2.1.5",
        "Lets a sound that is requested in HS run out unheard",
        with_part(_PlaysInHs),
    ),
    (
        "keeps_requests_in_cs",
        "035/13.2.1.6",
        "Keeps the requests of an STM that reports CS",
        _keeping_requests(StmState.CS),
    ),
    (
        "hides_speed_early",
        "035/13.2.1.7",
        "Hides the ETCS speed before the STM reports DA",
        with_part(_HidesSpeedEarly),
    ),
    (
        "hides_speed_until_da",
        "035/13.2.1.7",
        "Hides the ETCS speed in SN while the STM is not in DA",
        with_part(_HidesSpeedUntilDa),
    ),
    (
        "hides_speed_in_hs",
        "035/13.2.1.7",
        "Hides the ETCS speed once the STM reports HS",
        with_part(_HidesSpeedInHs),
    ),
    (
        "never_hides_speed",
        "035/13.5.1.1.7b",
        "Shows the ETCS speed against the configuration",
        with_part(_NeverHidesSpeed),
    ),
    (
        "keeps_speed_hidden",
        "035/13.5.1.1.7a",
        "Hides the ETCS speed after the STM is no longer active",
        with_part(_KeepsSpeedHidden),
    ),
    (
        "keeps_national_window",
        "035/13.5.1.1.7a",
        "Keeps an STM's dial and moved areas after its level is left",
        with_part(_KeepsWindow),
    ),
    (
        "white_idle_pointer",
        "035/13.4.6.3a",
        "Shows a white pointer until the STM gives a colour",
        with_part(_WhitePointer),
    ),
    *(
        (
            f"no_dial_of_{kmh}",
            "035/13.5.1.1.7c",
            f"Shows a dial of {other} km/h for one of {kmh}",
            _dial({kmh: other}),
        )
        for kmh, other in ((140, 180), (180, 250), (250, 400), (400, 250))
    ),
    *map(_leaving, _AREAS),
    (
        "keeps_etcs_keys",
        "035/13.5.1.1.10a",
        "Leaves a moved ETCS button on its usual soft key",
        _moving(lambda area, x, y, key: (area, x, y, key and area)),
    ),
    (
        "shifts_moved_areas",
        "035/13.5.1.1.10b",
        "Draws the moved areas of a touch screen 15 cells too low",
        only_with("touch", _moving(lambda area, x, y, key: (area, x, y + 15, key))),
    ),
]
