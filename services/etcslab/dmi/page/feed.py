"""The latest picture. The emulator's thread only swaps it, and never waits for a viewer."""

from __future__ import annotations

import json
import time
from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from etcslab.dmi.page.configuration import configuration_of
from etcslab.dmi.screen import BLANK
from labcore.emulation.emulator import SECOND_US, Setup
from labcore.events import Event
from labcore.events.display import Action, Display, DriverRequest
from labcore.events.manual_driving import DeskStatus
from labcore.events.serialization import to_json
from labcore.labfile.options import OnboardOptions

JOURNAL_LENGTH = 16


class Activity(StrEnum):
    IDLE = "idle"
    WATCHING = "watching"
    DRIVING = "driving"


class Picture(NamedTuple):
    activity: Activity = Activity.IDLE
    real_time: bool = False
    configuration: dict[str, object] = configuration_of(OnboardOptions())
    time_us: int = 0
    taken_s: float = 0.0
    """When the picture was taken, on this process's monotonic clock."""
    display: Display = BLANK
    shown_us: int = 0
    """When the display was sent. The page moves its planning area on from there."""
    desk: DeskStatus | None = None
    driver_id: str = ""
    journal: tuple[tuple[int, Display | DriverRequest], ...] = ()
    """The driver's actions, and each display that had a new mode or level."""

    @property
    def seconds(self) -> int:
        running = self.real_time and self.activity is not Activity.IDLE
        return int(self.time_us / SECOND_US + (time.monotonic() - self.taken_s) * running)

    def noting(self, event: Display | DriverRequest) -> Picture:
        return self._replace(journal=((self.time_us, event), *self.journal[: JOURNAL_LENGTH - 1]))

    def after(self, output: Event) -> Picture:
        match output:
            case Display():
                was = self.display
                same = (was.mode, was.level, was.nid_ntc) == (output.mode, output.level, output.nid_ntc)
                return (self if same else self.noting(output))._replace(display=output, shown_us=self.time_us)
            case DriverRequest(request):
                entered = request.action is Action.ENTER_DRIVER_ID and request.value
                return self.noting(output)._replace(driver_id=entered or self.driver_id)
        return self


def _entry(time_us: int, event: Display | DriverRequest) -> dict[str, object]:
    if isinstance(event, DriverRequest):
        return {"time_us": time_us, **to_json(event.request)}
    shown = to_json(event)
    return {"time_us": time_us, **{name: shown[name] for name in ("mode", "level", "nid_ntc")}}


class Feed:
    """A host's observer. What an execution showed last stays until the next one takes a step."""

    def __init__(self) -> None:
        self.picture = Picture()
        self._coming: Picture | None = Picture(Activity.WATCHING)
        self._encoded: tuple[Picture | None, int, bytes] = (None, 0, b"")

    def began(self, setup: Setup) -> None:
        activity = Activity.DRIVING if setup.by_hand else Activity.WATCHING
        self._coming = Picture(activity, setup.real_time, configuration_of(setup.onboard))
        self.picture = self.picture._replace(activity=Activity.IDLE, desk=None)

    def stepped(self, now_us: int, inputs: Sequence[Event], outputs: Sequence[Event]) -> None:
        picture = (self._coming or self.picture)._replace(time_us=now_us, taken_s=time.monotonic())
        for event in inputs:
            if isinstance(event, DeskStatus):
                picture = picture._replace(desk=event)
        for event in outputs:
            picture = picture.after(event)
        self.picture, self._coming = picture, None

    def frame(self) -> bytes:
        """A line of JSON. It is made in a viewer's thread, and the other viewers share it."""
        picture, (known, known_seconds, line) = self.picture, self._encoded
        seconds = picture.seconds
        if picture is not known or seconds != known_seconds:
            fields = {
                "activity": picture.activity,
                "real_time": picture.real_time,
                "seconds": seconds,
                "configuration": picture.configuration,
                "display": to_json(picture.display),
                "display_age_s": round(max(seconds - picture.shown_us / SECOND_US, 0), 1),
                "desk": picture.desk and to_json(picture.desk),
                "driver_id": picture.driver_id,
                "journal": [_entry(*each) for each in picture.journal],
            }
            line = json.dumps(fields).encode() + b"\n"
            self._encoded = picture, seconds, line
        return line
