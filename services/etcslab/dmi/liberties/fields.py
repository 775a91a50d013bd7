"""What a display does not tell, since the driver cannot see it either."""

from collections.abc import Iterable
from dataclasses import replace

from etcslab.dmi.screen import BLANK
from labcore.emulation.emulator import Filtered
from labcore.emulation.liberties import Liberty, Wrapper
from labcore.events import Event
from labcore.events.display import Display


def _leaving_out(name: str) -> Wrapper:
    def output_filter(now_us: int, event: Event) -> Iterable[tuple[int, Event]]:
        if isinstance(event, Display):
            event = replace(event, **{name: getattr(BLANK, name)}, unknown=(*event.unknown, name))
        return [(0, event)]

    return lambda screen, setup: Filtered(screen, output_filter)


OFFERED = [
    Liberty(
        "no_train_data_status",
        "026/4.7.2",
        "Does not tell whether the train data are valid",
        around=_leaving_out("train_data_valid"),
    ),
    Liberty(
        "no_offers",
        "026/4.7.2",
        "Does not tell which actions it offers",
        around=_leaving_out("offers"),
        # The lab cannot then see that a button is still disabled.
        groups=["late buttons", "late RBC button"],
    ),
]
