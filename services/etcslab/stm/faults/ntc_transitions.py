"""Faults in the transitions from one NTC to another."""

from ertms.codec import Packet
from ertms.stm.connections import Connection
from ertms.stm.states import StmState
from etcslab.stm.faults.builders import with_part
from etcslab.stm.links import Links
from etcslab.stm.supervision import NationalTrip
from labcore.emulation.emulator import FaultRow


class FailsAtChangeOfNtc(NationalTrip):
    _nid_ntc: int | None = None

    def receive(self, now_us: int, packet: Packet) -> None:
        super().receive(now_us, packet)
        if packet.number == 5:
            before, self._nid_ntc = self._nid_ntc, packet.values.get("NID_NTC")
            changed = None not in (before, self._nid_ntc) and before != self._nid_ntc
            if changed and self.machine.state is StmState.CS:
                self.machine.fail()


class BareSpeeds(Links):
    def transmit(self, connection: Connection, packets: list[Packet]) -> None:
        super().transmit(connection, packets[-1:] if packets[-1].number in (16, 17) else packets)


FAULT_ROWS: list[FaultRow] = [
    (
        "fails_at_change_of_ntc",
        "035/9.2.1.1",
        "Goes from CS to FA when one level NTC follows another",
        with_part(FailsAtChangeOfNtc),
    ),
    (
        "no_state_with_speeds",
        "035/9.3.1.4b",
        "Leaves the state report out of its max and system speed",
        with_part(BareSpeeds),
    ),
]
