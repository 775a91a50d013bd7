"""The named faults of the reference DMI."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from etcslab.dmi.screen import Screen
from labcore.emulation.emulator import Factory, Fault, FaultRow, Filtered
from labcore.events import Event
from labcore.events.display import Action, Display, DriverAction, DriverRequest, ObjectKind


def _hiding(kind: ObjectKind) -> Factory:
    def output_filter(now_us: int, event: Event) -> Iterable[tuple[int, Event]]:
        if isinstance(event, Display):
            event = replace(event, objects=tuple(each for each in event.objects if each.kind is not kind))
        return [(0, event)]

    return lambda setup: Filtered(Screen(setup.onboard.speed_dial_kmh), output_filter)


def _no_brake_indication(now_us: int, event: Event) -> Iterable[tuple[int, Event]]:
    return [(0, replace(event, brake_indication=False) if isinstance(event, Display) else event)]


def _ignoring(action: Action) -> Factory:
    def output_filter(now_us: int, event: Event) -> Iterable[tuple[int, Event]]:
        return [] if isinstance(event, DriverRequest) and event.request.action is action else [(0, event)]

    return lambda setup: Filtered(Screen(setup.onboard.speed_dial_kmh), output_filter)


def _blank_when_moved(area: str, symbol: str, **blank: Any) -> FaultRow:
    def output_filter(now_us: int, event: Event) -> Iterable[tuple[int, Event]]:
        if isinstance(event, Display) and any(moved[0] == area for moved in event.moved_areas or ()):
            event = replace(event, **blank)
        return [(0, event)]

    return (
        f"blank_moved_{area.lower()}",
        "035/13.5.1.1.10a",
        f"Does not show {symbol} in a moved {area}",
        lambda setup: Filtered(Screen(setup.onboard.speed_dial_kmh), output_filter),
    )


class _DeadMovedButtons(Screen):
    def handle(self, now_us: int, event: Event) -> list[Event]:
        moved = any(area.startswith("F") for area, *_ in self._shown.moved_areas or ())
        opens = isinstance(event, DriverAction) and event.action is Action.OPEN_MENU
        return [] if moved and opens else super().handle(now_us, event)


_TABLE: list[FaultRow] = [
    (
        "hides_stm_failure",
        "035/10.14.1.1",
        "Does not show that an STM has failed",
        _hiding(ObjectKind.STM_FAILED),
    ),
    (
        "hides_ntc_fields",
        "035/10.7.4.6",
        "Does not show the data that an STM asks for",
        _hiding(ObjectKind.NTC_FIELD),
    ),
    ("hides_indicators", "035/13.4.3.2", "Does not show an STM's indicators", _hiding(ObjectKind.INDICATOR)),
    (
        "hides_brake_indication",
        "026/4.7.2",
        "Does not show that a brake is commanded",
        lambda setup: Filtered(Screen(setup.onboard.speed_dial_kmh), _no_brake_indication),
    ),
    (
        "ignores_end_of_data_entry",
        "035/10.7.3.1",
        "Does not let the driver skip the Specific NTC Data Entry",
        _ignoring(Action.END_NTC_DATA),
    ),
    _blank_when_moved("A4", "the adhesion symbol", slippery=False),
    _blank_when_moved("B7", "the mode", mode=None),
    _blank_when_moved("C1", "a request for acknowledgement", acknowledgement=None),
    _blank_when_moved("C7", "the override symbol", override=False),
    _blank_when_moved("C8", "the level", level=None, nid_ntc=None),
    _blank_when_moved("C9", "the brake symbol", brake_indication=False),
    _blank_when_moved("E1", "the radio symbol", radio_connected=False, radio_failed=False),
    _blank_when_moved("G13", "the time", clock=False),
    (
        "dead_moved_buttons",
        "035/13.5.1.1.10a",
        "Opens no menu from a moved ETCS button",
        lambda setup: _DeadMovedButtons(setup.onboard.speed_dial_kmh),
    ),
]

FAULTS = tuple(Fault(f"dmi.{name}", clause, text, create) for name, clause, text, create in _TABLE)
