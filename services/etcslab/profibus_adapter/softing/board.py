"""The `softing` driver."""

from __future__ import annotations

import struct
import time
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Annotated, Any

from pydantic import Field

from ertms.fdl import STM_BUS, BusParameters, Telegram
from etcslab.profibus_adapter.driver import Driver, DriverError, Indication, Settings, Status
from etcslab.profibus_adapter.inbox import Inbox
from etcslab.profibus_adapter.softing import blocks, codes
from etcslab.profibus_adapter.softing.blocks import Service
from etcslab.profibus_adapter.softing.library import Papi
from etcslab.profibus_adapter.softing.session import POLL_S, Session
from etcslab.profibus_adapter.stations import Stations
from labcore.labfile.attachments import Patience


class SoftingSettings(Settings):
    library: Annotated[str, Field(min_length=1)]
    board: Annotated[int, Field(ge=0, le=9, strict=True)] = 0
    send_buffers: Annotated[int, Field(ge=1, le=blocks.INVOKE_IDS, strict=True)] = 16
    receive_buffers: Annotated[int, Field(ge=1, le=255, strict=True)] = 88
    buffers_per_sap: Annotated[int, Field(ge=1, le=255, strict=True)] = 8
    answer_timeout: Patience = 2_000_000


class SoftingDriver(Driver):
    max_addresses = 1

    _session: Session

    def __init__(self, settings: Mapping[str, Any]) -> None:
        self._settings = SoftingSettings.of("softing", settings)
        self._name = f"Softing board {self._settings.board}"
        self._inbox = Inbox()
        self._stations = Stations()
        self._papi: Papi | None = None
        self._baud_rate = 0

    def open(self, addresses: Collection[int], bus: BusParameters = STM_BUS) -> None:
        self._inbox.check_unused()
        self._stations = Stations(addresses)
        if len(self._stations.addresses) != 1:
            raise DriverError(
                f"a Softing board is exactly one station, and cannot hold addresses {sorted(addresses)}; "
                "use a board for each, or the tcp driver"
            )
        [address] = self._stations.addresses
        parameters = blocks.bus_parameters(address, bus)
        settings = self._settings
        self._papi = Papi(settings.library, settings.board, settings.answer_timeout)
        self._session = Session(
            self._papi, self._name, address, settings.send_buffers, settings.answer_timeout, self._inbox.put
        )
        try:
            with self._reporting_errors():
                self._configure(parameters)
        except BaseException:
            self.close()
            raise
        self._baud_rate = bus.baud_rate
        self._inbox.start(self._read)

    def _configure(self, parameters: bytes) -> None:
        self._demand(
            Service.FMB_SET_CONFIGURATION,
            blocks.configuration(self._settings.send_buffers, self._settings.receive_buffers),
            "stop other programs that use it, or lower `send_buffers` and `receive_buffers`",
        )
        self._demand(Service.FMB_SET_BUSPARAMETER, parameters, "check the address and the bus parameters")
        kept = self._demand(Service.FMB_READ_BUSPARAMETER, b"", "restart the board")
        if (found := blocks.address_and_baud_rate(kept)) != blocks.address_and_baud_rate(parameters):
            raise DriverError(
                f"{self._name} kept address {found[0]} and {found[1]} bit/s instead of taking the lab's; "
                "stop other programs that use it"
            )

    def activate(self, address: int, sap: int) -> None:
        self._inbox.check()
        self._stations.check_sap(address, sap)
        if (address, sap) in self._stations.active:
            return
        each, all_saps = self._settings.buffers_per_sap, self._settings.receive_buffers
        if (needed := each * (len(self._stations.active) + 1)) > all_saps:
            raise DriverError(
                f"with SAP {sap:d}, {self._name} needs {needed} receive buffers and has {all_saps}; "
                "raise `receive_buffers` or lower `buffers_per_sap`"
            )
        with self._reporting_errors():
            fix = f"free SAP {sap:d} on it, or lower `buffers_per_sap`"
            self._demand(Service.FDLIF_SAP_ACTIVATE, blocks.sap_activation(sap, each), fix)
        self._stations.activate(address, sap)

    def send_sda(self, telegram: Telegram) -> None:
        self._transfer(Service.FDLIF_SDA, telegram)

    def send_sdn(self, telegram: Telegram) -> None:
        self._transfer(Service.FDLIF_SDN, telegram)

    def receive(self, timeout_s: float) -> Indication | None:
        return self._inbox.get(timeout_s)

    def status(self) -> Status:
        self._inbox.check()
        with self._reporting_errors():
            answer = self._session.manage(Service.FMB_GET_LIVE_LIST)
            live = blocks.live_stations(answer.block) if answer.positive else []
        warnings = self._session.warnings
        if not answer.positive:
            warnings += ("the board gave no live list; check that it is in the token ring",)
        others = tuple(sorted(set(live) - self._stations.addresses))
        return Status(f"{self._name} through {self._settings.library}", self._baud_rate, others, warnings)

    def close(self) -> None:
        self._inbox.close()
        papi, self._papi = self._papi, None
        if papi is not None:
            # Left running, the board would go on acknowledging telegrams that nobody reads.
            with suppress(DriverError):
                self._session.manage(Service.FMB_EXIT)
            papi.close()

    def _transfer(self, service: Service, telegram: Telegram) -> None:
        self._inbox.check()
        self._stations.check_outgoing(telegram, acknowledged=service is Service.FDLIF_SDA)
        with self._reporting_errors():
            self._session.transfer(service, telegram)

    def _demand(self, service: Service, block: bytes, fix: str) -> bytes:
        answer = self._session.manage(service, block)
        if answer.positive:
            return answer.block
        code = blocks.code(service, answer.block)
        why = codes.result(code)[1] if service is Service.FDLIF_SAP_ACTIVATE else f"FMB error {code:04X}h"
        raise DriverError(f"{self._name} refused {service.name} with {why}; {fix}")

    @contextmanager
    def _reporting_errors(self) -> Iterator[None]:
        """Passes an error in the caller's thread on to `receive` too."""
        try:
            yield
        except DriverError as error:
            raise self._inbox.fail(str(error)) from None
        except struct.error:
            cause = f"{self._name} gave a confirmation that is too short; check that the library is PAPI 5.4"
            raise self._inbox.fail(cause) from None

    def _read(self) -> None:
        if not self._session.poll():
            self._session.supervise()
            time.sleep(POLL_S)
