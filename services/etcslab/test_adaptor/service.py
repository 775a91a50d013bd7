"""Hands each input to the driver of its interface, and brings the outputs back."""

from __future__ import annotations

import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any

from ertms.stm.connections import Party
from etcslab.test_adaptor.client import ODOMETRY_CYCLE_US, Client
from etcslab.test_adaptor.driver import Driver, make_driver
from etcslab.test_adaptor.euroradio.calling import CallingDriver
from etcslab.test_adaptor.euroradio.driver import EuroradioDriver
from etcslab.test_adaptor.presets import presets
from labcore.emulation.emulator import Role, Service, Setup, Wiring
from labcore.events import Event
from labcore.events.equipment import DeviceStall, EmulatorMark, Finding, Hindrance
from labcore.events.power import StmPower
from labcore.events.serialization import pack_events
from labcore.events.traffic import BELOW_AN_RBC, BELOW_EURORADIO, INTERFACES, Traffic, is_output
from labcore.hosting.adapter import Adapter, DriverError, UnableError
from labcore.hosting.drivers import mistake_of
from labcore.labfile.attachments import EURORADIO, TestAdaptor
from labcore.network.envelope import check_sendable

if TYPE_CHECKING:
    from labcore.labfile.lab import Device


def _made(interface: str, name: str, settings: Mapping[str, Any], of_rbc: bool) -> Driver:
    # It carries other events than an installed driver may, and so is none of them.
    euroradio = CallingDriver if of_rbc else EuroradioDriver
    return make_driver(interface, name, settings, euroradio if name == EURORADIO else None)


def _driver(interface: str, attached: dict[str, Any], of_rbc: bool) -> Driver:
    settings = {key: each for key, each in attached.items() if key != "driver"}
    return _made(interface, attached["driver"], settings, of_rbc)


class _Listener:
    """Keeps a driver from speaking for the lab, or for another interface."""

    def __init__(self, adapter: Adapter, interface: str, traffic: Traffic, device: Party) -> None:
        self._outputs = traffic.outputs
        self._adapter = adapter
        self._interface = interface
        self._device = device
        self.fail = adapter.fail

    def report(self, event: Event, at_ns: int | None = None) -> None:
        try:
            carried = isinstance(event, self._outputs) and is_output(event, self._device)
            if not (carried or isinstance(event, DeviceStall | EmulatorMark)):
                raise ValueError(f"it is no output of the {self._device}")
            check_sendable(pack_events([event]))
        except ValueError as error:
            self.fail(DriverError(f"{event!a} came on `{self._interface}`, and {error}"))
        else:
            self._adapter.report(event, at_ns)


class _Interfaces(Adapter):
    def __init__(self, wiring: Wiring) -> None:
        super().__init__()
        self.wiring = wiring
        self.device = Party.RBC if wiring.of_rbc else Party.ONBOARD if wiring.nid_stm is None else Party.STM
        self.drivers: dict[str, Driver] = {}
        adaptor = wiring.attached.get("adaptor")
        self.client = Client(TestAdaptor.model_validate(adaptor), self) if adaptor else None
        below = BELOW_AN_RBC if wiring.of_rbc else BELOW_EURORADIO
        self.interfaces = {
            key: below if each["driver"] == EURORADIO else INTERFACES[key]
            for key, each in wiring.attached.items()
            if key in INTERFACES
        }

    def open_driver(self, interface: str) -> None:
        driver = self.drivers[interface] = _driver(
            interface, self.wiring.attached[interface], self.wiring.of_rbc
        )
        driver.open(_Listener(self, interface, self.interfaces[interface], self.device))

    def detach(self) -> None:
        if self.client:
            self.client.close()
        for driver in self.drivers.values():
            driver.close()


class InterfaceAdapter(_Interfaces):
    def __init__(self, wiring: Wiring) -> None:
        super().__init__(wiring)
        kinds = [kind for traffic in self.interfaces.values() for kind in traffic.inputs]
        self.listens = list(dict.fromkeys([*kinds, *(Client.listens if self.client else ())]))
        self._odometry_us: int | None = None
        self._attached = False

    def _cut_power(self) -> None:
        if "power" in self.drivers and self.wiring.nid_stm is not None:
            self.drivers["power"].give(StmPower(self.wiring.nid_stm, on=False))

    def attach(self) -> None:
        # Nothing that the device said before it lost its power may count, so the rest is opened afterwards.
        if "power" in self.interfaces:
            self.open_driver("power")
            self._attached = True
            self._cut_power()
        if self.client:
            self.client.cut_power()
        if self.client or "power" in self.interfaces:
            time.sleep(self.wiring.off_time_us / 1e6)
        if self.client:
            self.client.start()
            self._odometry_us = 0
        for interface in self.interfaces:
            if interface != "power":
                self.open_driver(interface)

    def detach(self) -> None:
        with suppress(DriverError):
            if self._attached:
                self._cut_power()
        super().detach()

    def _attempt(self, give: Callable[[], None]) -> None:
        try:
            give()
        except UnableError as error:
            self.report(Hindrance(str(error).encode(errors="backslashreplace").decode()))

    def handle(self, now_us: int, event: Event) -> list[Event]:
        if is_output(event, self.device):
            return []
        if self.client and isinstance(event, Client.listens):
            self._attempt(partial(self.client.give, event))
        for interface, driver in self.drivers.items():
            if isinstance(event, self.interfaces[interface].inputs):
                self._attempt(partial(driver.give, event))
        self.delivered(now_us, time.monotonic_ns())
        return []

    @property
    def deadline_us(self) -> int | None:
        return self._odometry_us

    def tick(self, now_us: int) -> list[Event]:
        if self.client:
            self._odometry_us = (now_us // ODOMETRY_CYCLE_US + 1) * ODOMETRY_CYCLE_US
            self._attempt(self.client.send_odometry)
        return []

    def confirm(self) -> None:
        for part in filter(None, (self.client, *self.drivers.values())):
            self._attempt(part.confirm)


class Survey(_Interfaces):
    def report(self, event: Event, at_ns: int | None = None) -> None:
        if isinstance(event, Finding):
            super().report(event)

    def fail(self, error: DriverError) -> None:
        """The check of the interface that is lost meets the same error."""

    def _check(self, subject: str, check: Callable[[], str]) -> None:
        try:
            self.report(Finding(subject, check()))
        except DriverError as error:
            self.report(Finding(subject, str(error), problem=True))

    def _check_driver(self, interface: str) -> str:
        self.open_driver(interface)
        driver = self.drivers[interface]
        driver.confirm()
        if isinstance(driver, CallingDriver):
            return driver.try_call()
        if isinstance(driver, EuroradioDriver):
            return driver.words
        return f"driver {self.wiring.attached[interface]['driver']} is open and alive"

    def attach(self) -> None:
        if self.client:
            for socket in self.client.sockets:
                self._check(f"adaptor {socket}", partial(self.client.look_at, socket))
        for interface in self.interfaces:
            self._check(interface, partial(self._check_driver, interface))


def _create(setup: Setup) -> Adapter:
    wiring = setup.wiring
    if wiring is None:
        return Adapter()
    return Survey(wiring) if wiring.survey else InterfaceAdapter(wiring)


def check(device: Device) -> None:
    """Raises Mistake."""
    from labcore.labfile.lab import Rbc  # The service itself starts without the lab file's models.

    if adaptor := getattr(device, "adaptor", None):
        presets(adaptor)
    for key, attached in device.attached.items():
        if key in INTERFACES and not device.by_hand(key):
            try:
                _made(key, *attached, isinstance(device, Rbc))
            except DriverError as error:
                raise mistake_of(error, attached.driver, device.where(key)) from None


SERVICE = Service("test_adaptor", {Role.REFERENCE: _create})
