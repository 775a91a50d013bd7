"""The STM's state: which packets it allows (058 §7), and which transitions (035 §9.2.1.1)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator

from ertms import stm
from ertms.codec import Packet
from ertms.stm.connections import Connection
from ertms.stm.states import ORDERED_TRANSITIONS, StateOrder, StmState
from etcslab.observation.observation import Observation
from etcslab.orchestrator.bench.uncertainty import Uncertainty
from etcslab.orchestrator.monitors.violation import Violation, cited, packets_of
from labcore.events.link import LinkData
from labcore.events.power import StmPower

_REPORT, _ORDER = 15, 14
_STATES = {state.value: state for state in StmState}
_ORDERS = {order.value: order for order in StateOrder}
CROSSING_US = 1_500_000
"""How long an on-board may still act on an STM's former state, 059 §5.2.10."""


def _names(states: Collection[StmState]) -> str:
    return " or ".join(state.name for state in sorted(states))


def _out_of_state(packets: list[Packet], states: Collection[StmState], baseline: int) -> Iterator[Violation]:
    for packet in packets:
        rule = stm.packet_rule(packet.number, baseline)
        # No text gives the states of Baseline 2.
        if rule and baseline == 3 and rule.states.isdisjoint(states):
            yield Violation(cited(rule.clause), f"STM-{packet.number} was sent in state {_names(states)}")


class StmStates:
    """Judges an STM. Only an order, a failure or a power cycle changes its state."""

    def __init__(self, baseline: int) -> None:
        self._baseline = baseline
        self._reported: dict[int, StmState] = {}
        self._orders: dict[int, list[StateOrder]] = defaultdict(list)

    def see(self, seen: Observation) -> Iterator[Violation]:
        event, packets = seen.event, packets_of(seen)
        if isinstance(event, StmPower) and not event.on:
            self._reported.pop(event.nid_stm, None)
            self._orders.pop(event.nid_stm, None)
        if not isinstance(event, LinkData):
            return
        for packet in packets:
            if not seen.from_device and packet.number == _ORDER and packet["NID_STMSTATEORDER"] in _ORDERS:
                self._orders[event.nid_stm].append(_ORDERS[packet["NID_STMSTATEORDER"]])
            elif seen.from_device and packet.number == _REPORT and packet["NID_STMSTATE"] in _STATES:
                state = _STATES[packet["NID_STMSTATE"]]
                yield from _out_of_state(packets, {state}, self._baseline)
                if event.connection is Connection.CONTROL:
                    yield from self._transition(event.nid_stm, state)

    def _transition(self, nid_stm: int, state: StmState) -> Iterator[Violation]:
        before, orders = self._reported.get(nid_stm, StmState.PO), self._orders[nid_stm]
        self._reported[nid_stm] = state
        if state in (before, StmState.FA):
            return
        # A report may have been lost with its connection, so several orders may lie between two.
        reachable = {before}
        for index, order in enumerate(orders):
            if not reachable.isdisjoint(ORDERED_TRANSITIONS[order]):
                reachable.add(order.state)
                if order.state is state:
                    del orders[: index + 1]
                    return
        words = f"STM {nid_stm} went from {before.name} to {state.name} with no order that allows it"
        yield Violation("035/9.2.1.1", words)


class OnboardStates:
    """Judges an on-board, by every state that it may take an STM to be in."""

    def __init__(self, baseline: int, uncertainty: Uncertainty) -> None:
        self._baseline = baseline
        self._uncertainty = uncertainty
        self._current: dict[int, dict[Connection | None, int]] = defaultdict(dict)
        """The last report on each connection, and under None the order that has not been answered."""
        self._left_us: dict[int, dict[int, int]] = defaultdict(dict)

    def _learn(self, seen: Observation, nid_stm: int, source: Connection | None, state: int) -> None:
        current = self._current[nid_stm]
        # An on-board answers the version as to an STM in PO before it reads the report, 058 §6.1.4.13.
        self._left_us[nid_stm] |= dict.fromkeys(current.values() or [StmState.PO], seen.time_us)
        if source is Connection.CONTROL and current.get(None) == state:
            del current[None]
        current[source] = state

    def _possible(self, seen: Observation, event: LinkData) -> set[StmState]:
        """The states that the on-board may take the STM to be in.

        Empty if the lab has reported no valid state.
        """
        current = self._current[event.nid_stm]
        values = {current[key] for key in (None, Connection.CONTROL, event.connection) if key in current}
        left_us = self._left_us[event.nid_stm]
        since_us = self._uncertainty.before(seen.time_us, CROSSING_US)
        values |= {state for state, time_us in left_us.items() if time_us >= since_us}
        return {_STATES[value] for value in values} if values <= _STATES.keys() - {StmState.NP} else set()

    def see(self, seen: Observation) -> Iterator[Violation]:
        event, packets = seen.event, packets_of(seen)
        if not isinstance(event, LinkData) or event.connection is Connection.ODOMETER:
            return
        for packet in packets:
            if not seen.from_device:
                if packet.number == _REPORT:
                    self._learn(seen, event.nid_stm, event.connection, packet["NID_STMSTATE"])
            elif states := self._possible(seen, event):
                yield from _out_of_state([packet], states, self._baseline)
                if packet.number == _ORDER and (order := _ORDERS.get(packet["NID_STMSTATEORDER"])):
                    if order.state not in states and states.isdisjoint(ORDERED_TRANSITIONS[order]):
                        words = f"STM {event.nid_stm} was ordered from {_names(states)} to {order.name}"
                        yield Violation("035/10.3.2.2", words)
                    self._learn(seen, event.nid_stm, None, order.state)
