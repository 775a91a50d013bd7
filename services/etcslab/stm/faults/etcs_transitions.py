"""Faults in the transitions between the ETCS levels and an NTC."""

from ertms.stm.connections import Connection
from ertms.stm.states import StmState
from etcslab.stm.faults.builders import with_part
from etcslab.stm.machine import Machine
from labcore.emulation.emulator import FaultRow


class ClosesControl(Machine):
    def enter(self, state: StmState) -> None:
        leaves = self.state is StmState.DA and state is StmState.CS
        super().enter(state)
        if leaves:
            self.links.close(Connection.CONTROL, "not needed in CS")


FAULT_ROWS: list[FaultRow] = [
    (
        "closes_control_in_cs",
        "035/8.7.1.2",
        "Closes the STM Control connection on going from DA to CS",
        with_part(ClosesControl),
    ),
]
