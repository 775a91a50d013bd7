"""Whether a check that held says anything about the device. A pass needs at least one that does."""

from __future__ import annotations

from ertms.stm.connections import Connection, Party
from ertms.stm.states import StmState
from etcslab.cases.patterns import AnyMessage, ConnectionPattern, EventPattern, MessagePattern
from etcslab.cases.plan import CheckKind
from etcslab.cases.safety_layer import LayerPattern
from etcslab.cases.states import StatePattern
from etcslab.observation.decoding import Medium
from etcslab.observation.signals import Source, State, connection_of, source_of
from etcslab.orchestrator.execution.timeline import Timeline
from etcslab.orchestrator.execution.watch import Watch

NO_EVIDENCE = "no check that the device could have broken was decided in the case's steps"


def _links(pattern: EventPattern, state: State) -> tuple[int | None, list[Connection]]:
    """The STM that it is about, and the connections of which one must be open for an on-board to send it."""
    match pattern:
        case MessagePattern(template) if template.medium is Medium.STM:
            return template.nid_stm, list(template.connections)
        case AnyMessage(nid_stm, connection) | ConnectionPattern(_, nid_stm, connection):
            return nid_stm, [connection_of(state, nid_stm, connection)] if connection else list(Connection)[
                :-1
            ]
    return None, []


def _could_send(pattern: EventPattern, state: State, side: Party) -> bool:
    if isinstance(pattern, LayerPattern):
        return False  # A layer that is not there at all would be as silent.
    nid_stm, connections = _links(pattern, state)
    if side is Party.STM:
        return bool(state.get(f"power {nid_stm}"))
    reaches = any(
        each is Connection.ODOMETER or state.get(f"{each} {nid_stm}") == "open" for each in connections
    )
    return bool(state.get("power")) and (reaches or not connections)


def _state_tests_device(watch: Watch, pattern: StatePattern, states: list[State], side: Party) -> bool:
    keys = [*pattern.conditions, *pattern.unchanged]
    if pattern.objects or pattern.offers or any(source_of(key, side) is Source.DEVICE for key in keys):
        return True
    shared = [key for key in keys if source_of(key, side) is Source.BOTH]
    if watch.check.kind is not CheckKind.EXPECT:
        return bool(shared)
    # The lab's own input brings such a state about at once, and it stops its train without the brakes.
    if watch.met_by_device:
        return bool(shared)
    waited = bool(watch.result.delay_us)
    return any(
        states[-1].get("brake") if key == "train" else waited or states[-1].get(key) == StmState.FA
        for key in shared
    )


def is_evidence(watch: Watch, timeline: Timeline, side: Party) -> bool:
    """Whether a passed check of the case's own steps is one that the device could have failed."""
    check, opening, end = watch.check, watch.opening, watch.decided_at
    assert end
    if (check.kind is CheckKind.EXPECT and not watch.met) or watch.is_empty:
        return False
    if check.kind is CheckKind.EXPECT and isinstance(check.pattern, EventPattern):
        return True
    states = [timeline.state_at(opening), *(seen.after for seen in timeline.between(opening, end))]
    if isinstance(check.pattern, StatePattern):
        return _state_tests_device(watch, check.pattern, states, side)
    return any(_could_send(check.pattern, state, side) for state in states)
