"""The device's station on the PROFIBUS."""

from __future__ import annotations

import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from itertools import product

from ertms.fdl import MULTICAST, Telegram
from ertms.station import STM_CONTROL_ADDRESS, Sap
from ertms.station.addresses import CONFIGURABLE_STM_ADDRESSES
from ertms.stm.connections import Party
from etcslab.device.ports import Inside, Port, check_loopback
from etcslab.profibus_adapter.discovery import make_driver
from etcslab.profibus_adapter.driver import Confirmed, Driver, Received
from etcslab.profibus_adapter.survey import PROBE_SAP
from etcslab.profibus_adapter.tcp import TcpSettings
from labcore.bus.addressing import address_of
from labcore.emulation.emulator import SECOND_US, Setup
from labcore.events import Event
from labcore.events.link import BusTelegram, SyncTransmitted
from labcore.files.mistakes import Mistake, Place
from labcore.hosting.adapter import DriverError
from labcore.hosting.emulator_marks import MAX_CHARACTERS
from labcore.labfile.attachments import Attached
from labcore.labfile.lab import Device

_FOR_A_DAY = {"wait": "24h"}


def other_end(device: Device) -> tuple[Attached, Place]:
    """The driver with which the device meets the lab's."""
    key = "rehearsal_bus" if device.rehearsal_bus else "bus"
    attached, place = device.attached[key], device.where(key)
    if attached.driver != "tcp":
        if key == "bus":
            cause = f"the lab's {attached.driver} board cannot be the device's too"
            raise Mistake(place, f"{cause}; name a second one under `rehearsal_bus`")
        return attached, place
    settings = TcpSettings.of("tcp", attached.settings)
    address = settings.connect or settings.listen
    assert address
    check_loopback(address, place)
    listens = bool(settings.connect) == (key == "bus")
    return Attached("tcp", {"listen" if listens else "connect": str(address), **_FOR_A_DAY}), place


def addresses_of(side: Party, device: Device, nid_stm: int, setup: Setup) -> list[int]:
    if side is Party.ONBOARD:
        return sorted({STM_CONTROL_ADDRESS, *setup.onboard.function_addresses.values()})
    address = setup.stm.address or address_of(nid_stm)
    # A national input may move it, and a driver cannot take a further address once it is open.
    movable = address in CONFIGURABLE_STM_ADDRESSES and "national" in device.attached
    return list(CONFIGURABLE_STM_ADDRESSES) if movable and other_end(device)[0].driver == "tcp" else [address]


class BusPort(Port):
    def __init__(self, inside: Inside, device: Device, addresses: Sequence[int]) -> None:
        self._inside = inside
        self._attached, self._place = other_end(device)
        self._addresses = addresses
        self._driver: Driver | None = None
        self._mark_us = 0
        shown = (f"{key} {value}" for key, value in self._attached.settings.items() if key != "wait")
        stations = f"station{'s' * (len(addresses) > 1)} {', '.join(map(str, addresses))}"
        self.words = f"bus as {stations}: {self._attached.driver}, {', '.join(shown)}"
        threading.Thread(target=self._serve, name="bus", daemon=True).start()

    def _serve(self) -> None:
        """The lab leaves the bus after each execution, which ends a link over tcp."""
        while True:
            with make_driver(*self._attached) as driver:
                try:
                    driver.open(self._addresses)
                except DriverError as error:
                    self._inside.later(partial(self._give_up, error))
                    return
                with suppress(DriverError):
                    self._carry(driver)
                self._driver = None

    def _give_up(self, error: DriverError) -> None:
        raise Mistake(self._place, str(error))

    def _carry(self, driver: Driver) -> None:
        for address, sap in product(self._addresses, (*Sap, PROBE_SAP)):
            driver.activate(address, sap)
        self._driver, self._mark_us = driver, 0
        while True:
            if isinstance(indication := driver.receive(60), Received):
                heard = indication.telegram
                event = BusTelegram(heard.source, heard.destination, heard.sap, heard.data)
                if heard.sap != PROBE_SAP:
                    self._inside.later(partial(self._inside.give, event, indication.at_ns))
                if heard.destination != MULTICAST:
                    self._inside.later(partial(self._mark, heard.destination))
            elif isinstance(indication, Confirmed) and indication.telegram.sap == Sap.REFERENCE_TIME:
                time_us = self._inside.now_us - (time.monotonic_ns() - indication.at_ns) // 1000
                sent = SyncTransmitted(indication.telegram.source, indication.telegram.data, time_us)
                self._inside.later(partial(self._inside.give, sent, indication.at_ns))

    def _mark(self, source: int) -> None:
        """Says that this is an emulator. It does so each second, as a board cannot tell executions apart."""
        if (driver := self._driver) and (now_us := self._inside.now_us) >= self._mark_us:
            self._mark_us = now_us + SECOND_US
            with suppress(DriverError):
                driver.send(
                    Telegram(source, MULTICAST, PROBE_SAP, self._inside.name.encode()[:MAX_CHARACTERS])
                )

    def put_out(self, event: Event) -> None:
        if isinstance(event, BusTelegram) and (driver := self._driver):
            with suppress(DriverError):
                driver.send(Telegram(event.source, event.destination, event.sap, event.data))
            self._mark(event.source)
