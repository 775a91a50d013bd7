"""One display from the kernel's share and the STMs' share."""

from collections.abc import Sequence
from dataclasses import replace

from ertms.modes import Mode
from labcore.emulation.emulator import Emulator
from labcore.events import Event
from labcore.events.display import (
    Acknowledgement,
    Action,
    Display,
    DisplayObject,
    DriverAction,
    DriverRequest,
    ObjectKind,
    Sound,
    Window,
)
from labcore.events.kernel import KernelDisplay
from labcore.events.manual_driving import DeskStatus
from labcore.events.ntc import NtcDisplay, NtcWindow
from labcore.events.power import OnboardPower

BLANK = Display()
MENUS = (Window.MAIN, Window.OVERRIDE, Window.SPECIAL, Window.SETTINGS)


def _is_of_data_view(shown: DisplayObject) -> bool:
    return shown.kind is ObjectKind.NTC_VIEW or (shown.kind, shown.value) == (
        ObjectKind.NTC_TITLE,
        ObjectKind.NTC_VIEW,
    )


def merge(kernel: Display, ntc: NtcDisplay, dial_kmh: int = 400, menu: Window | None = None) -> Display:
    if kernel == BLANK:
        return BLANK
    window = ntc.window or kernel.window
    reachable = [action for action in kernel.offers if ntc.window is None or action is Action.ACKNOWLEDGE]
    # The STMs' values are further pages of the ETCS data view, ERA_ERTMS_015560 §12.5.1.6.
    objects = [each for each in ntc.objects if window is Window.DATA_VIEW or not _is_of_data_view(each)]
    national = ntc.default_window or NtcWindow(dial_kmh)
    # An STM can move the buttons that open the menus, so in its modes the driver can try them.
    if window is Window.DEFAULT and kernel.mode in (Mode.SN, Mode.NL) and not kernel.acknowledgement:
        window = menu or window
        reachable.append(Action.CLOSE_WINDOW if menu else Action.OPEN_MENU)
    return replace(
        kernel,
        speed_kmh=kernel.speed_kmh if national.speed_dial_kmh else None,
        speed_dial_kmh=national.speed_dial_kmh,
        pointer_colour=national.pointer_colour,
        moved_areas=national.moved_areas,
        stm_texts=national.texts,
        clock=True,
        sounds=tuple(dict.fromkeys((*kernel.sounds, Sound.INFO))) if national.sinfo else kernel.sounds,
        window=window,
        acknowledgement=kernel.acknowledgement
        or (Acknowledgement.TEXT if ntc.asks_acknowledgement else None),
        offers=tuple(dict.fromkeys((*reachable, *ntc.offers))),
        objects=(*kernel.objects, *objects),
    )


class Screen(Emulator):
    listens: Sequence[type[Event]] = (OnboardPower, KernelDisplay, NtcDisplay, DriverAction)

    def __init__(self, dial_kmh: int = 400) -> None:
        self._dial_kmh = dial_kmh
        self._menu: Window | None = None
        self._powered = False
        self._kernel = BLANK
        self._ntc = NtcDisplay()
        self._shown = BLANK

    def handle(self, now_us: int, event: Event) -> list[Event]:
        match event:
            case DriverAction() if event.action not in self._shown.offers:
                return []
            case DriverAction(Action.OPEN_MENU):
                self._menu = Window(event.value) if event.value in MENUS else None
            case DriverAction(Action.CLOSE_WINDOW) if self._menu:
                self._menu = None
            case DriverAction():
                return [self._request(event)]
            case OnboardPower() if event.on != self._powered:
                self._powered = event.on
                if not event.on:
                    self._kernel, self._ntc = BLANK, NtcDisplay()
            case KernelDisplay():
                self._kernel = event.display
            case NtcDisplay():
                self._ntc = event
        before = self._shown
        self._shown = merge(self._kernel, self._ntc, self._dial_kmh, self._menu) if self._powered else BLANK
        if self._shown.window is not self._menu:
            self._menu = None
        return [self._shown] if self._shown != before else []

    def _request(self, action: DriverAction) -> DriverRequest:
        """Says who is to answer an action. One acknowledgement is asked for at a time, the kernel's first."""
        for_kernel = action.action is Action.ACKNOWLEDGE and self._kernel.acknowledgement is not None
        return DriverRequest(action, for_ntc=action.action in self._ntc.offers and not for_kernel)


class ScreenBesideDesk(Screen):
    """A screen that is also told how the desk stands, which only its page shows."""

    listens = (*Screen.listens, DeskStatus)
