"""An STM sends nothing but its version and its state until the function has answered, 035 §7.1.2.3."""

from __future__ import annotations

from collections.abc import Iterator

from ertms.stm.connections import Connection
from ertms.stm.states import StmState
from etcslab.observation.observation import Observation
from etcslab.orchestrator.monitors.violation import Violation, packets_of
from labcore.events.link import LinkData, LinkOpen

_VERSION, _REPORT = 1, 15


class VersionCheck:
    def __init__(self) -> None:
        self._pending: set[tuple[int, Connection]] = set()

    def see(self, seen: Observation) -> Iterator[Violation]:
        event, packets = seen.event, packets_of(seen)
        if isinstance(event, LinkOpen):
            self._pending.add((event.nid_stm, event.connection))
        if not isinstance(event, LinkData) or (event.nid_stm, event.connection) not in self._pending:
            return
        has_version = any(packet.number == _VERSION for packet in packets)
        if not seen.from_device:
            if has_version:
                self._pending.remove((event.nid_stm, event.connection))
            return
        for packet in packets:
            # A failure is to be reported if that is possible at all, §9.3.1.4.1.
            is_due = packet.number == _REPORT and (has_version or packet["NID_STMSTATE"] == StmState.FA)
            if packet.number != _VERSION and not is_due:
                words = f"STM-{packet.number} came before the version check on {event.connection}"
                yield Violation("035/7.1.2.3", words)
