"""One display from the kernel's share and the STMs' share."""

from collections.abc import Sequence
from dataclasses import replace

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
    Window,
)
from labcore.events.kernel import KernelDisplay
from labcore.events.manual_driving import DeskStatus
from labcore.events.ntc import NtcDisplay
from labcore.events.power import OnboardPower

BLANK = Display()


def _is_of_data_view(shown: DisplayObject) -> bool:
    return shown.kind is ObjectKind.NTC_VIEW or (shown.kind, shown.value) == (
        ObjectKind.NTC_TITLE,
        ObjectKind.NTC_VIEW,
    )


def merge(kernel: Display, ntc: NtcDisplay) -> Display:
    if kernel == BLANK:
        return BLANK
    window = ntc.window or kernel.window
    reachable = [action for action in kernel.offers if ntc.window is None or action is Action.ACKNOWLEDGE]
    # The STMs' values are further pages of the ETCS data view, ERA_ERTMS_015560 §12.5.1.6.
    objects = [each for each in ntc.objects if window is Window.DATA_VIEW or not _is_of_data_view(each)]
    return replace(
        kernel,
        window=window,
        acknowledgement=kernel.acknowledgement
        or (Acknowledgement.TEXT if ntc.asks_acknowledgement else None),
        offers=tuple(dict.fromkeys((*reachable, *ntc.offers))),
        objects=(*kernel.objects, *objects),
    )


class Screen(Emulator):
    listens: Sequence[type[Event]] = (OnboardPower, KernelDisplay, NtcDisplay, DriverAction)

    def __init__(self) -> None:
        self._powered = False
        self._kernel = BLANK
        self._ntc = NtcDisplay()
        self._shown = BLANK

    def handle(self, now_us: int, event: Event) -> list[Event]:
        match event:
            case DriverAction():
                return [self._request(event)] if event.action in self._shown.offers else []
            case OnboardPower() if event.on != self._powered:
                self._powered = event.on
                if not event.on:
                    self._kernel, self._ntc = BLANK, NtcDisplay()
            case KernelDisplay():
                self._kernel = event.display
            case NtcDisplay():
                self._ntc = event
        before, self._shown = self._shown, merge(self._kernel, self._ntc) if self._powered else BLANK
        return [self._shown] if self._shown != before else []

    def _request(self, action: DriverAction) -> DriverRequest:
        """Says who is to answer an action. One acknowledgement is asked for at a time, the kernel's first."""
        for_kernel = action.action is Action.ACKNOWLEDGE and self._kernel.acknowledgement is not None
        return DriverRequest(action, for_ntc=action.action in self._ntc.offers and not for_kernel)


class ScreenBesideDesk(Screen):
    """A screen that is also told how the desk stands, which only its page shows."""

    listens = (*Screen.listens, DeskStatus)
