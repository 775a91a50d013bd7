"""Parts of an STM that each break one clause. `faults` names them."""

from ertms.codec import Packet
from ertms.stm.connections import Connection
from ertms.stm.states import ORDERED_TRANSITIONS, StateOrder, StmState
from etcslab.stm.baseline_2 import Baseline2Test, Dialogue
from etcslab.stm.data_entry import DataEntry
from etcslab.stm.links import Links
from etcslab.stm.machine import Machine
from etcslab.stm.operational_test import OperationalTest
from etcslab.stm.start_up import StartUp
from etcslab.stm.supervision import NationalTrip
from labcore.emulation.emulator import SECOND_US
from labcore.events.power import NationalCondition


class AnyVersion(Links):
    def compatible(self, version: Packet) -> bool:
        return True


class SameMinorVersion(Links):
    def compatible(self, version: Packet) -> bool:
        return super().compatible(version) and version["N_VERMINOR"] == 0


class HastyRetry(Links):
    retry_pause_us = SECOND_US


class NoRetry(Links):
    def closed_by_peer(self, now_us: int, connection: Connection, final: bool) -> None:
        super().closed_by_peer(now_us, connection, final)
        self.close(connection, "given up")


class ReportsToControlOnly(Links):
    def transmit(self, connection: Connection, packets: list[Packet]) -> None:
        if connection is Connection.CONTROL or len(packets) > 1:
            super().transmit(connection, packets)


class BareMessages(Links):
    def transmit(self, connection: Connection, packets: list[Packet]) -> None:
        super().transmit(connection, packets[1:] if packets[0].number == 15 and packets[1:] else packets)


def ignoring(order: StateOrder, *states: StmState) -> type[Machine]:
    """A state machine that ignores the order in these states, or in every state if none is given."""

    class Deaf(Machine):
        def obey(self, number: int) -> None:
            if number != order or (states and self.state not in states):
                super().obey(number)

    return Deaf


def failing_at(order: StateOrder, *states: StmState) -> type[Machine]:
    """A state machine whose table lacks the order from these states."""

    class Strict(Machine):
        transitions = ORDERED_TRANSITIONS | {order: ORDERED_TRANSITIONS[order] - set(states)}

    return Strict


class ObeysAnyOrder(Machine):
    transitions = dict.fromkeys(StateOrder, ORDERED_TRANSITIONS[StateOrder.FA])


class IgnoresIllegalOrder(Machine):
    def refuse_order(self) -> None:
        pass


class HidesFailure(Machine):
    def fail(self) -> None:
        pass


class LeavesDuringTrip(Machine):
    def obey(self, number: int) -> None:
        super().obey(number)
        if self.leaving:
            self.end_trip()


class StaysAfterTrip(Machine):
    def end_trip(self) -> None:
        self.tripped = False


class SlowTripCycle(NationalTrip):
    cycle_us = 11 * SECOND_US


class KeepsTrip(NationalTrip):
    def hand_over(self) -> None:
        pass


class EarlyConfiguration(StartUp):
    def wanted_state(self) -> StmState | None:
        return StmState.CO if self.machine.state is StmState.PO else super().wanted_state()


class SkipsInterfaceData(StartUp):
    def has_interface_data(self) -> bool:
        return True


class SkipsEtcsData(StartUp):
    def has_etcs_data(self) -> bool:
        return True


class AlwaysWaitsForData(StartUp):
    def runs_without_data(self) -> bool:
        return False


class StaysInDataEntry(StartUp):
    def wanted_state(self) -> StmState | None:
        return None if self.machine.state is StmState.DE else super().wanted_state()


class AcceptsAnyData(DataEntry):
    def accepts(self, value: bytes) -> bool:
        return True


class TestsUnpermitted(OperationalTest):
    def notice(self, now_us: int, condition: NationalCondition) -> None:
        super().notice(now_us, condition)
        if self.requested:
            self.start(now_us)


class FailsInTest(OperationalTest):
    def start(self, now_us: int) -> None:
        self.machine.fail()


class RequestsInAnyMode(Baseline2Test):
    silent_modes = ()


class TestsInAnyMode(Baseline2Test):
    def may_test(self) -> bool:
        return True


class TestsWhenRefused(Baseline2Test):
    def agrees(self, answer: Packet) -> bool:
        return True


class NeverFinishes(Baseline2Test):
    def finish(self) -> None:
        if self.dialogue is not Dialogue.REPORTED:
            super().finish()
