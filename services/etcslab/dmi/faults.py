"""The named faults of the reference DMI."""

from collections.abc import Iterable
from dataclasses import replace

from etcslab.dmi.screen import Screen
from labcore.emulation.emulator import Factory, Fault, Filtered
from labcore.events import Event
from labcore.events.display import Action, Display, DriverRequest, ObjectKind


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


_TABLE: list[tuple[str, str, str, Factory]] = [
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
]

FAULTS = tuple(Fault(f"dmi.{name}", clause, text, create) for name, clause, text, create in _TABLE)
