"""The RBC's end of the `euroradio` driver, which the lab calls."""

from __future__ import annotations

from functools import partial

from etcslab.device.ports import Inside, Port, check_loopback
from etcslab.test_adaptor.driver import DriverError
from etcslab.test_adaptor.euroradio.driver import EuroradioDriver
from labcore.events import Event
from labcore.events.euroradio import ChannelClose, RadioTelegram
from labcore.files.mistakes import Mistake
from labcore.hosting.emulator_marks import mark_port
from labcore.hosting.euroradio_settings import CallingSettings


class RbcPort(Port):
    """It listens as the lab's own RBC does for an on-board."""

    def __init__(self, inside: Inside, settings: CallingSettings) -> None:
        check_loopback(settings.connect, settings.where("connect"))
        self.words = f"radio by Euroradio on {settings.connect}"
        self._inside = inside
        self._driver = EuroradioDriver("radio", {"listen": str(settings.connect)})
        mark_port(settings.connect)
        try:
            self._driver.open(self)
        except DriverError as error:
            raise Mistake(settings.where("connect"), str(error).replace("`listen`", "`connect`")) from None

    def report(self, event: Event, at_ns: int | None = None) -> None:
        self._inside.later(partial(self._inside.give, event))

    def fail(self, error: DriverError) -> None:
        print(error, flush=True)

    def put_out(self, event: Event) -> None:
        if isinstance(event, RadioTelegram | ChannelClose):
            self._driver.give(event)
