"""Faults in single cells of the table of transitions, 035 §9.2.1.1, and in the states NP and FA."""

from __future__ import annotations

from ertms.codec import Packet
from ertms.stm.connections import Connection
from ertms.stm.states import ORDERED_TRANSITIONS
from ertms.stm.states import StateOrder as Order
from ertms.stm.states import StmState as State
from etcslab.stm.faults.builders import with_part
from etcslab.stm.faults.parts import failing_at, ignoring
from etcslab.stm.links import Links
from etcslab.stm.machine import Machine
from etcslab.stm.rack import Rack
from labcore.emulation.emulator import FaultRow
from labcore.events import Event
from labcore.events.power import StmPower
from labcore.labfile.options import StmOptions


def obeying(order: Order, state: State) -> type[Machine]:
    """A state machine that also obeys the order from this state."""

    class Lax(Machine):
        transitions = ORDERED_TRANSITIONS | {order: ORDERED_TRANSITIONS[order] | {state}}

    return Lax


class StartsConfigured(Machine):
    def __init__(self, nid_stm: int, options: StmOptions, links: type[Links]) -> None:
        super().__init__(nid_stm, options, links)
        self.state = State.CO


class FailsOnlyWhenActive(Machine):
    def fail(self) -> None:
        if self.state is State.DA:
            super().fail()


class TripDelaysEveryOrder(Machine):
    def obey(self, number: int) -> None:
        super().obey(Order.CCS if number == Order.CS and self.tripped else number)


class KeepsConditionalOrder(Machine):
    def enter(self, state: State) -> None:
        leaving = self.leaving
        super().enter(state)
        self.leaving = leaving


class LosesPowerOff(Rack):
    def handle(self, now_us: int, event: Event) -> list[Event]:
        return [] if isinstance(event, StmPower) and not event.on else super().handle(now_us, event)


class TogglesActivity(Machine):
    def obey(self, number: int) -> None:
        super().obey(Order.CS if number == Order.DA and self.state is State.DA else number)


class AsksForDataInFailure(Machine):
    def fail(self) -> None:
        super().fail()
        if self.links.established(Connection.CONTROL):
            report = Packet(15, {"NID_STMSTATE": State.FA.value})
            self.links.transmit(Connection.CONTROL, [report, Packet(181, {"Q_DATAENTRY": 1})])


FAULT_ROWS: list[FaultRow] = [
    ("starts_in_co", "035/9.2.1.2 1", "Is in CO when it is switched on", with_part(StartsConfigured)),
    (
        "fails_at_co_order",
        "035/9.2.1.2 2",
        "Goes to FA when ordered from PO to CO",
        with_part(failing_at(Order.CO, State.PO)),
    ),
    (
        "fails_at_de_order",
        "035/9.2.1.2 3",
        "Goes to FA when ordered from CO to DE",
        with_part(failing_at(Order.DE, State.CO)),
    ),
    (
        "fails_at_cs_order_in_de",
        "035/9.2.1.2 4a",
        "Goes to FA when ordered from DE to CS",
        with_part(failing_at(Order.CS, State.DE)),
    ),
    (
        "trip_delays_cs_order",
        "035/9.2.1.2 4a",
        "Lets a trip delay the unconditional order to CS",
        with_part(TripDelaysEveryOrder),
    ),
    (
        "fails_at_conditional_order",
        "035/9.2.1.2 4b",
        "Goes to FA at the conditional order to CS",
        with_part(failing_at(Order.CCS, State.DA)),
    ),
    (
        "keeps_conditional_order",
        "035/9.2.1.2 4b",
        "Obeys an old conditional order after its next trip",
        with_part(KeepsConditionalOrder),
    ),
    (
        "fails_at_hs_order",
        "035/9.2.1.2 6",
        "Goes to FA when ordered from CS to HS",
        with_part(failing_at(Order.HS, State.CS)),
    ),
    (
        "fails_at_da_order_in_hs",
        "035/9.2.1.2 9",
        "Goes to FA when ordered from HS to DA",
        with_part(failing_at(Order.DA, State.HS)),
    ),
    ("runs_on_without_power", "035/9.2.1.2 15", "Keeps its state when it is switched off", LosesPowerOff),
    (
        "ignores_fa_order_in_de",
        "035/9.2.1.2 16",
        "Ignores the order to FA in DE",
        with_part(ignoring(Order.FA, State.DE)),
    ),
    (
        "fails_only_when_active",
        "035/9.2.1.2 17",
        "Carries on after an internal failure, except in DA",
        with_part(FailsOnlyWhenActive),
    ),
    (
        "obeys_cs_order_in_po",
        "035/9.3.1.2",
        "Obeys the order from PO to CS",
        with_part(obeying(Order.CS, State.PO)),
    ),
    (
        "obeys_da_order_in_co",
        "035/9.3.1.2",
        "Obeys the order from CO to DA",
        with_part(obeying(Order.DA, State.CO)),
    ),
    (
        "obeys_hs_order_in_da",
        "035/9.3.1.2",
        "Obeys the order from DA to HS",
        with_part(obeying(Order.HS, State.DA)),
    ),
    (
        "obeys_conditional_order_in_hs",
        "035/9.3.1.2",
        "Obeys the conditional order to CS in HS",
        with_part(obeying(Order.CCS, State.HS)),
    ),
    (
        "repeated_order_deactivates",
        "035/9.2.1.1",
        "Goes to CS at a second order to DA",
        with_part(TogglesActivity),
    ),
    ("talks_in_fa", "035/8.8.1.2", "Asks for data once it has failed", with_part(AsksForDataInFailure)),
]
