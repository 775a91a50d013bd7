"""Takes an STM from Power On to Cold Standby, 035 §8.2 to §8.4."""

from __future__ import annotations

from ertms.codec import Packet
from ertms.modes import Mode
from ertms.stm.connections import ADDRESS_SUFFIXES, DMI_CHANNELS, SAFETY_LEVELS, Connection
from ertms.stm.states import StmState
from etcslab.stm.function import Function
from etcslab.stm.links import Endpoint
from etcslab.stm.machine import Machine

ETCS_DATA = frozenset({175, 176, 177, 178})  # 035 §8.3.1.2a
ODOMETER_PARAMETERS = 9  # §8.3.1.2d
INTERFACE_DATA = {
    Connection.TIU: frozenset({139, 141}),  # §8.3.1.2b
    Connection.BIU: frozenset({136, 143}),  # §8.3.1.2c, e
}


class Directory(Function):
    """Connects to the functions that the STM uses, where the on-board says they are, 035 §8.2.1.5."""

    def __init__(self, machine: Machine) -> None:
        super().__init__(machine)
        self._endpoints: dict[Connection, Endpoint] = {}
        self._asked: set[Connection] = set()

    def receive(self, now_us: int, packet: Packet) -> None:
        if packet.number == 2:
            self._endpoints = {
                connection: Endpoint(packet[f"N_ADDR_{suffix}"], SAFETY_LEVELS[packet[f"Q_ADDR_{suffix}"]])
                for connection, suffix in ADDRESS_SUFFIXES.items()
                if packet[f"Q_ADDR_{suffix}"] in SAFETY_LEVELS
            }
        elif packet.number == 31:
            self.machine.dmi_channel = dict(enumerate(DMI_CHANNELS, 1)).get(packet["NID_DMICHANNEL"])

    def used(self) -> list[tuple[Connection, Connection]]:
        """Each function as the options name it, and the connection that leads to it now."""
        machine = self.machine
        ways = (
            (function, machine.dmi_channel if function is Connection.DMI1 else function)
            for function in machine.options.connections
        )
        return [(function, connection) for function, connection in ways if connection]

    def may_open(self, connection: Connection) -> bool:
        return connection in self._endpoints and connection not in self._asked

    def _put_off(self, function: Connection) -> bool:
        options, state = self.machine.options, self.machine.state
        if function in options.connects_in_hs:
            return state not in (StmState.HS, StmState.DA)
        return function in options.connects_in_co and state is StmState.PO

    def advance(self, now_us: int) -> None:
        machine = self.machine
        for function, connection in self.used():
            if function in machine.given_up:
                machine.links.close(connection, "not needed in CS")
                self._asked.discard(connection)
            elif self.may_open(connection) and not self._put_off(function):
                self._asked.add(connection)
                machine.links.connect(connection, self._endpoints[connection])


class StartUp(Function):
    """Tells its need for data, and requests CO, DE and CS."""

    def __init__(self, machine: Machine) -> None:
        super().__init__(machine)
        self.received: set[int] = set(machine.options.unused_configuration)
        """The packets that it need not wait for."""
        self._requested: StmState | None = None

    @property
    def needs_data(self) -> bool:
        return self.machine.options.needs_data

    def connected(self, connection: Connection) -> None:
        if connection is not Connection.CONTROL:
            return
        self._requested = None  # A request or its order may have been lost with the connection.
        if self.machine.state is StmState.PO:
            self.machine.mode = None  # Each connection begins with the status data, 035 §10.5.1.1b.
            self.machine.tell_control(Packet(181, {"Q_DATAENTRY": int(self.needs_data)}))  # §8.2.1.4

    def receive(self, now_us: int, packet: Packet) -> None:
        self.received.add(packet.number)

    def advance(self, now_us: int) -> None:
        wanted = self.wanted_state()
        # Nothing follows a request for CS: by the time it came, the on-board would have ordered CS.
        if wanted is None or self._requested in (wanted, StmState.CS):
            return
        if self.machine.links.established(Connection.CONTROL):
            self._requested = wanted
            self.machine.tell_control(Packet(13, {"NID_STMSTATEREQUEST": wanted.value}))

    def wanted_state(self) -> StmState | None:
        machine = self.machine
        entry_started = self.has_interface_data() and self.has_etcs_data() and machine.data_entry
        requests = (
            (StmState.PO, machine.mode is not None, StmState.CO),  # 035 §8.2.1.6
            (StmState.CO, self.has_interface_data() and self.runs_without_data(), StmState.CS),  # §8.3.1.4
            (StmState.CO, entry_started and not self.needs_data, StmState.CS),  # §8.3.1.3
            (StmState.CO, entry_started and self.needs_data, StmState.DE),  # §8.3.1.5
            (StmState.DE, not machine.data_entry, StmState.CS),  # §8.4.1.3
        )
        return next((wanted for state, holds, wanted in requests if state is machine.state and holds), None)

    def runs_without_data(self) -> bool:
        return self.machine.mode in (Mode.NL, Mode.SL)

    def has_etcs_data(self) -> bool:
        return self.received >= ETCS_DATA

    def has_interface_data(self) -> bool:
        return ODOMETER_PARAMETERS in self.received and all(
            packets <= self.received
            for connection, packets in INTERFACE_DATA.items()
            if connection in self.machine.links
        )
