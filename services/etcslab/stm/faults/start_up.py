"""Faults between power-on and Cold Standby."""

from __future__ import annotations

from dataclasses import replace

from ertms.modes import Mode
from ertms.parts import Parts
from ertms.safe_time.clocks import LocalClock
from ertms.safe_time.outputs import Output
from ertms.stm.connections import Connection
from ertms.stm.states import StmState as State
from etcslab.stm.faults.builders import packet, with_part
from etcslab.stm.links import Endpoint, Links
from etcslab.stm.rack import Rack
from etcslab.stm.start_up import StartUp
from labcore.emulation.emulator import FaultRow, WithLayers


class IgnoresAddresses(Links):
    def connect(self, connection: Connection, endpoint: Endpoint) -> None:
        super().connect(connection, replace(endpoint, address=Endpoint().address))


class NeverClosesFinally(Links):
    def close(self, connection: Connection, reason: str, *, final: bool = False) -> None:
        super().close(connection, reason)


def without_start_flag(needs_data: bool) -> type[StartUp]:
    """An STM with this need for data leaves CO as soon as it has its configuration data."""

    class Impatient(StartUp):
        def wanted_state(self) -> State | None:
            configured = self.machine.state is State.CO and self.has_interface_data() and self.has_etcs_data()
            if configured and self.needs_data == needs_data:
                return State.DE if needs_data else State.CS
            return super().wanted_state()

    return Impatient


def doing_without(number: int) -> type[StartUp]:
    class Hasty(StartUp):
        def advance(self, now_us: int) -> None:
            self.received.add(number)
            super().advance(now_us)

    return Hasty


class ShuntsWithoutData(StartUp):
    def runs_without_data(self) -> bool:
        return super().runs_without_data() or self.machine.mode is Mode.SH


class NeverConnects(Links):
    def connect(self, connection: Connection, endpoint: Endpoint) -> None:
        pass


class NeverSynchronises(LocalClock):
    def _adjust(self, now_us: int, reference_ms: int, local_us: int) -> list[Output]:
        return []


FAULT_ROWS: list[FaultRow] = [
    (
        "ignores_addresses",
        "035/6.3.1.3",
        "Looks for every function at the address of STM Control",
        with_part(IgnoresAddresses),
    ),
    (
        "non_final_close_at_bad_version",
        "035/7.1.2.4",
        "Closes non-finally at an incompatible version",
        with_part(NeverClosesFinally),
    ),
    (
        "denies_data_need",
        "035/8.2.1.4",
        "Says that it needs no data although it does",
        packet(181, Q_DATAENTRY=1).alter(Q_DATAENTRY=0),
    ),
    (
        "cs_request_before_start_flag",
        "035/8.3.1.3",
        "Requests CS before the data entry has started",
        with_part(without_start_flag(needs_data=False)),
    ),
    (
        "de_request_before_start_flag",
        "035/8.3.1.5",
        "Requests DE before the data entry has started",
        with_part(without_start_flag(needs_data=True)),
    ),
    (
        "never_synchronises",
        "035/8.2.1.2",
        "Does not follow the reference clock",
        WithLayers(Rack, Parts(NeverSynchronises)),
    ),
    ("never_connects", "035/8.2.1.3", "Does not connect to STM Control", with_part(NeverConnects)),
    (
        "skips_national_values",
        "035/8.3.1.3",
        "Leaves CO without the national values",
        with_part(doing_without(178)),
    ),
    (
        "skips_train_interface_status",
        "035/8.3.1.5",
        "Leaves CO without the status of the train interface",
        with_part(doing_without(139)),
    ),
    (
        "cs_request_in_sh",
        "035/8.3.1.4",
        "Requests CS without a data entry in SH too",
        with_part(ShuntsWithoutData),
    ),
]
