"""Carries the lab's telegrams to a driver, and stamps the device's as they come."""

from __future__ import annotations

import threading
import time
from collections import deque
from collections.abc import Mapping
from contextlib import ExitStack
from typing import TYPE_CHECKING, Any

from ertms.fdl import MULTICAST, Telegram
from ertms.station import Sap, describe
from ertms.station.addresses import STM_ADDRESSES
from etcslab.profibus_adapter.boards import Boards, boards_in
from etcslab.profibus_adapter.discovery import make_driver
from etcslab.profibus_adapter.driver import Confirmed, Driver, Failed, Indication, Received
from etcslab.profibus_adapter.monitor_reader import MonitorReader
from etcslab.profibus_adapter.survey import PROBE_SAP, Survey, answered, probe
from labcore.emulation.emulator import Role, Service, Setup, Wiring
from labcore.events import Event
from labcore.events.equipment import EmulatorMark, StationProbe, StationStatus, Undelivered
from labcore.events.link import BusTelegram, SyncTransmitted
from labcore.files.mistakes import Mistake
from labcore.hosting import emulator_marks
from labcore.hosting.adapter import Adapter, DriverError, UnableError
from labcore.hosting.drivers import mistake_of

if TYPE_CHECKING:
    from labcore.labfile.lab import Device

_BESIDE_BUS = ("monitor", "rehearsal_bus")
_READ_S = 0.02
_CONFIRMATION_S = 15.0


def _driver(attached: Mapping[str, Any]) -> Driver:
    return make_driver(attached["driver"], {key: each for key, each in attached.items() if key != "driver"})


class ProfibusAdapter(Adapter):
    listens = (BusTelegram, StationProbe)

    def __init__(self, wiring: Wiring) -> None:
        super().__init__()
        self._wiring = wiring
        self._device_address = wiring.device_address
        self._drivers = ExitStack()
        self._changed = threading.Condition()
        self._unconfirmed: dict[Telegram, deque[tuple[int, int]]] = {}
        """For each telegram that awaits confirmation, its time in the trace and when the driver was given it.
        """
        self._empty_ns = 0
        """When the driver was last found to hold no indication."""
        self._received_ns = 0
        self._broken = False
        self._monitor_reader: MonitorReader | None = None

    def attach(self) -> None:
        attached, addresses = self._wiring.attached, self._wiring.own_addresses
        boards = boards_in(attached["bus"])
        self._bus = Boards([self._drivers.enter_context(_driver(each)) for each in boards])
        if len(addresses) > self._bus.max_addresses:
            named = f"driver {boards[0]['driver']}" if len(boards) == 1 else f"its {len(boards)} boards"
            raise UnableError(
                f"the lab has to be the stations {', '.join(map(str, addresses))}, "
                f"and {named} can be only {self._bus.max_addresses}; list more boards under `bus`"
            )
        if "monitor" in attached:
            self._monitor_reader = MonitorReader(
                self._drivers.enter_context(_driver(attached["monitor"])), self
            )
        self._bus.open(addresses)
        for address in addresses:
            for sap in (*Sap, PROBE_SAP):
                self._bus.activate(address, sap)
        threading.Thread(target=self._read, name="indications", daemon=True).start()

    def detach(self) -> None:
        self._drivers.close()

    def _read(self) -> None:
        try:
            while not self.closing.is_set():
                began_ns = time.monotonic_ns()
                indication = self._bus.receive(_READ_S)
                with self._changed:
                    if indication:
                        self._indicate(indication)
                    # Indications come in order, so all that are older than this one have been taken too.
                    self._empty_ns = indication.at_ns if indication else began_ns
                    self._changed.notify()
        except Exception as error:
            self.fail(
                error if isinstance(error, DriverError) else DriverError(f"the driver failed: {error!r}")
            )
            with self._changed:
                self._broken = True
                self._changed.notify()

    def _indicate(self, indication: Indication) -> None:
        telegram = indication.telegram
        route = telegram.source, telegram.destination, int(telegram.sap)
        if not isinstance(indication, Received):
            self._settle(indication)
        elif telegram.sap != PROBE_SAP:
            if all(each in STM_ADDRESSES for each in (telegram.source, self._device_address)):
                self._device_address = telegram.source
            # Two Sync messages with one stamp would say that the clock stands still, 056 §7.4.3.3.
            self._received_ns = max(indication.at_ns, self._received_ns + 1000)
            self.report(BusTelegram(*route, telegram.data), self._received_ns)
        elif (name := telegram.data.decode(errors="replace")).startswith(emulator_marks.NAME):
            self.report(EmulatorMark(name), indication.at_ns)

    def _settle(self, outcome: Confirmed | Failed) -> None:
        telegram = outcome.telegram
        traced_us, sent_ns = self._unconfirmed[telegram].popleft()
        if not self._unconfirmed[telegram]:
            del self._unconfirmed[telegram]
        if isinstance(outcome, Failed):
            reason = outcome.failure.value + f" ({outcome.detail})" * bool(outcome.detail)
            if outcome.failure.local:
                raise DriverError(
                    f"a telegram to address {telegram.destination} never left the lab: {reason}; "
                    "check the cable, the terminators and the baud rate"
                )
        if telegram.sap == PROBE_SAP:
            self.report(StationStatus(telegram.destination, answered(outcome)), sent_ns)
        elif isinstance(outcome, Failed):
            route = telegram.source, telegram.destination, int(telegram.sap)
            self.report(Undelivered(*route, reason), outcome.at_ns)
        elif telegram.sap == Sap.REFERENCE_TIME:
            time_us = self.clock.time_us(outcome.at_ns)
            self.report(SyncTransmitted(telegram.source, telegram.data, time_us), outcome.at_ns)
        elif telegram.destination != MULTICAST and describe(telegram).application is not None:
            self.delivered(traced_us, outcome.at_ns)

    def handle(self, now_us: int, event: Event) -> list[Event]:
        if isinstance(event, BusTelegram):
            telegram = Telegram(event.source, event.destination, event.sap, event.data)
        else:
            telegram = probe(self._wiring.own_addresses[0], self._device_address)
        with self._changed:
            self._unconfirmed.setdefault(telegram, deque()).append((now_us, time.monotonic_ns()))
        self._bus.send(telegram)
        return []

    def confirm(self) -> None:
        if self._monitor_reader:
            self._monitor_reader.confirm()
        asked_ns = time.monotonic_ns()
        with self._changed:
            if not self._changed.wait_for(
                lambda: self._broken or (self._empty_ns > asked_ns and not self._unconfirmed), _CONFIRMATION_S
            ):
                raise DriverError(f"the driver has not confirmed a telegram for {_CONFIRMATION_S:.0f} s")


def _create(setup: Setup) -> Adapter:
    wiring = setup.wiring
    if wiring is None:
        return Adapter()
    return Survey(wiring, _driver) if wiring.survey else ProfibusAdapter(wiring)


def check(device: Device) -> None:
    """Raises Mistake."""
    others = [(key, each, device.where(key)) for key, each in device.attached.items() if key in _BESIDE_BUS]
    for key, attached, place in (*(("bus", *board) for board in device.boards), *others):
        try:
            sends = make_driver(*attached).max_addresses > 0
        except DriverError as error:
            raise mistake_of(error, attached.driver, place) from None
        if sends == (key == "monitor"):
            fix = "sends; put it under `bus`" if sends else "only listens; put it under `monitor`"
            raise Mistake(place, f"driver {attached.driver} {fix}")


def count_stations(device: Device) -> int | None:
    """How many its boards can be. None where it has none, or their drivers are only on another machine."""
    try:
        return sum(make_driver(*attached).max_addresses for attached, _ in device.boards) or None
    except DriverError:
        return None


SERVICE = Service("profibus_adapter", {Role.REFERENCE: _create})
