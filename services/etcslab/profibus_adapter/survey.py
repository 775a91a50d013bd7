"""Looks at the board and at who is on the bus."""

from __future__ import annotations

import time
from collections.abc import Callable, Mapping
from typing import Any

from ertms.fdl import STM_BUS, Telegram
from ertms.station.addresses import CONFIGURABLE_STM_ADDRESSES
from etcslab.profibus_adapter.boards import boards_in
from etcslab.profibus_adapter.driver import Confirmed, Driver, Failed, Failure, Received
from labcore.emulation.emulator import Wiring
from labcore.events.equipment import Finding
from labcore.hosting.adapter import Adapter, DriverError

PROBE_SAP = 47
"""035 §6.5.1.5 leaves it unused, so a station refuses the probe without troubling its application."""

_ANSWER_S = 10.0
_LISTEN_S = 2.0
_RETRY_S = 0.1


def probe(source: int, destination: int) -> Telegram:
    return Telegram(source, destination, PROBE_SAP, b"\0")


def answered(outcome: Confirmed | Failed) -> bool:
    return isinstance(outcome, Confirmed) or not (
        outcome.failure.local or outcome.failure is Failure.NO_ANSWER
    )


def _listed(addresses: tuple[int, ...] | list[int]) -> str:
    return ", ".join(map(str, addresses)) or "none"


class Survey(Adapter):
    def __init__(self, wiring: Wiring, make: Callable[[Mapping[str, Any]], Driver]) -> None:
        super().__init__()
        self._wiring = wiring
        self._make = make

    def attach(self) -> None:
        drivers = [(key, each) for key, node in self._wiring.attached.items() for each in boards_in(node)]
        for key, attached in drivers:
            try:
                with self._make(attached) as driver:
                    (self._look_at_bus if key == "bus" else self._listen)(driver)
            except DriverError as error:
                self.report(Finding(key, str(error), problem=True))

    def _answers(self, driver: Driver, address: int) -> bool:
        driver.send(probe(self._wiring.own_addresses[0], address))
        give_up = time.monotonic() + _ANSWER_S
        while time.monotonic() < give_up:
            outcome = driver.receive(_RETRY_S)
            if outcome and not isinstance(outcome, Received):
                return answered(outcome)
        raise DriverError(f"the driver has not confirmed a telegram for {_ANSWER_S:.0f} s")

    def _look_at_bus(self, driver: Driver) -> None:
        own, wanted = self._wiring.own_addresses[0], self._wiring.device_address
        driver.open([own])
        driver.activate(own, PROBE_SAP)
        candidates = CONFIGURABLE_STM_ADDRESSES if wanted in CONFIGURABLE_STM_ADDRESSES else [wanted]
        # A board needs a moment to enter the token ring.
        give_up = time.monotonic() + _LISTEN_S
        while not (found := [each for each in candidates if self._answers(driver, each)]):
            if time.monotonic() > give_up:
                break
            time.sleep(_RETRY_S)
        status = driver.status()
        self.report(Finding("bus", f"{status.description}, as station {own}"))
        if status.baud_rate == STM_BUS.baud_rate:
            self.report(Finding("baud rate", f"{status.baud_rate} bit/s"))
        elif status.baud_rate is not None:
            words = f"{status.baud_rate} bit/s; set the board to {STM_BUS.baud_rate} (035 §6.1.1.3)"
            self.report(Finding("baud rate", words, problem=True))
        for warning in status.warnings:
            self.report(Finding("bus", warning, problem=True))
        live = f"live stations: {_listed(status.stations)}"
        if found:
            self.report(Finding("stations", f"the device answers at address {_listed(found)}; {live}"))
            return
        fix = "switch the device on, and check its baud rate, the cable and the terminators"
        if status.stations and self._wiring.nid_stm is not None:
            fix = f"an STM is at 70 + NID_STM, so check X under `stms`, which is {self._wiring.nid_stm}"
            fix += ", or declare its option `address`"
        self.report(Finding("stations", f"nothing answers at address {wanted}; {live}; {fix}", problem=True))

    def _listen(self, driver: Driver) -> None:
        driver.open([])
        give_up = time.monotonic() + _LISTEN_S
        while time.monotonic() < give_up:
            driver.receive(_RETRY_S)
        status = driver.status()
        self.report(Finding("monitor", f"{status.description}; stations heard: {_listed(status.stations)}"))
        for warning in status.warnings:
            self.report(Finding("monitor", warning, problem=True))
