"""One STM's point-to-point connections, from the opening to the close, 035 §7.1."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum, auto

from ertms import stm
from ertms.codec import Message, Packet
from ertms.stm.connections import Connection, Party
from ertms.stm.states import StmState
from labcore.emulation.emulator import SECOND_US, earliest
from labcore.events import Event
from labcore.events.link import LinkClose, LinkData, LinkOpen

MAJOR_VERSIONS = {2: 3, 3: 4}
"""The FFFIS STM version X.0 of each baseline, 035 §16.3.1.1."""
SETUP_LIMIT_US = 10 * SECOND_US
"""ConnectionSetupTimeLimit, 059 §4.3.1.2."""


@dataclass(frozen=True, slots=True)
class Endpoint:
    """Where an on-board function is. The defaults are those of STM Control, 035 §6.4.1.1."""

    address: int = 2
    safety_level: int = 4


class Phase(Enum):
    WAITING = auto()
    CHECKING = auto()
    ESTABLISHED = auto()


@dataclass(slots=True)
class Link:
    endpoint: Endpoint
    phase: Phase = Phase.WAITING
    deadline_us: int | None = None
    """When to open it, or when to give up waiting for the on-board's version."""
    failures: int = 0
    reported: StmState | None = None
    held: dict[int, Packet] = field(default_factory=dict)
    """The newest packet of each number that waits for the version check."""


class Links:
    retry_pause_us = 10 * SECOND_US
    """The pause after two failed attempts, 035 §7.1.1.3."""
    retries = True
    safety_level = 4

    def __init__(self, nid_stm: int, baseline: int, state: Callable[[], StmState]) -> None:
        self.language = stm.language(baseline)
        self.major_version = MAJOR_VERSIONS[baseline]
        self.barred: set[Connection] = set()
        """The connections that were closed finally."""
        self._nid_stm = nid_stm
        self._baseline = baseline
        self._state = state
        self._links: dict[Connection, Link] = {}
        self._outputs: list[Event] = []

    def __contains__(self, connection: Connection) -> bool:
        """Whether the STM has the connection, or is still trying to."""
        return connection in self._links

    def established(self, connection: Connection) -> bool:
        return connection in self._links and self._links[connection].phase is Phase.ESTABLISHED

    def compatible(self, version: Packet) -> bool:
        """035 §16.2.1.2d."""
        return bool(version["N_VERMAJOR"] == self.major_version)

    def take_outputs(self) -> list[Event]:
        outputs, self._outputs = self._outputs, []
        return outputs

    def connect(self, connection: Connection, endpoint: Endpoint) -> None:
        """Has the next `advance` open the connection, which is kept open from then on."""
        if connection not in self._links and connection not in self.barred:
            self._links[connection] = Link(endpoint, deadline_us=0)

    def close(self, connection: Connection, reason: str, *, final: bool = False) -> None:
        link = self._links.pop(connection, None)
        if link and link.phase is not Phase.WAITING:
            self._outputs.append(LinkClose(Party.STM, self._nid_stm, connection, final, reason))
        if final:
            self.barred.add(connection)

    def close_all(self, reason: str) -> None:
        for connection in list(self._links):
            self.close(connection, reason)

    def closed_by_peer(self, now_us: int, connection: Connection, final: bool) -> None:
        link = self._links.get(connection)
        if link and final:
            del self._links[connection]
            self.barred.add(connection)
        elif link and link.phase is not Phase.WAITING:
            self._retry(now_us, link)

    def _retry(self, now_us: int, link: Link) -> None:
        link.failures = link.failures + 1 if link.phase is Phase.CHECKING else 0
        link.phase = Phase.WAITING
        link.deadline_us = now_us + (self.retry_pause_us if link.failures >= 2 else 0)
        if link.failures >= 2 and not self.retries:
            link.deadline_us = None

    def check_version(self, connection: Connection, version: Packet) -> bool:
        """Whether this version establishes the connection, 035 §7.1.2.3 and §7.1.2.4."""
        link = self._links.get(connection)
        if link is None or link.phase is not Phase.CHECKING:
            return False
        if not self.compatible(version):
            self.close(connection, "incompatible version", final=True)
            return False
        link.phase, link.deadline_us = Phase.ESTABLISHED, None
        held, link.held = link.held, {}
        self.report_state()
        for packet in held.values():
            self.send(connection, packet)
        return True

    def report_state(self) -> None:
        """Reports the state on each established connection that has not been told yet, 035 §9.3.1.4c."""
        for connection, link in self._links.items():
            if link.phase is Phase.ESTABLISHED and link.reported is not self._state():
                self.transmit(connection, [self._state_report()])

    def send(self, connection: Connection, packet: Packet) -> None:
        """Drops a packet that the state forbids, and one for a function that the STM does not use."""
        link = self._links.get(connection)
        if link is None or not self.allows(packet.number):
            return
        if link.phase is Phase.ESTABLISHED:
            self.transmit(connection, [self._state_report(), packet])  # 035 §9.3.1.4b
        else:
            link.held[packet.number] = packet

    def allows(self, number: int) -> bool:
        """Whether a packet may be sent now. In FA there are only state reports, 035 §8.8.1.2."""
        state, rule = self._state(), stm.packet_rule(number, self._baseline)
        return state is not StmState.FA and rule is not None and state in rule.states

    def transmit(self, connection: Connection, packets: list[Packet]) -> None:
        data = self.language.encode(Message({"NID_STM": self._nid_stm}, packets))
        self._links[connection].reported = self._state()
        self._outputs.append(LinkData(Party.STM, self._nid_stm, connection, data))

    def _state_report(self) -> Packet:
        return Packet(15, {"NID_STMSTATE": self._state().value})

    @property
    def deadline_us(self) -> int | None:
        return earliest(*(link.deadline_us for link in self._links.values()))

    def advance(self, now_us: int) -> None:
        for connection, link in self._links.items():
            if link.phase is Phase.CHECKING and is_due(link.deadline_us, now_us):
                self._outputs.append(LinkClose(Party.STM, self._nid_stm, connection, False, "no answer"))
                self._retry(now_us, link)
            if link.phase is Phase.WAITING and is_due(link.deadline_us, now_us):
                self._open(now_us, connection, link)

    def _open(self, now_us: int, connection: Connection, link: Link) -> None:
        link.phase, link.deadline_us = Phase.CHECKING, now_us + SETUP_LIMIT_US
        endpoint = link.endpoint
        level = min(endpoint.safety_level, self.safety_level)  # 035 §6.2.1.2
        self._outputs.append(LinkOpen(self._nid_stm, connection, level, endpoint.address))
        version = Packet(1, {"N_VERMAJOR": self.major_version, "N_VERMINOR": 0})
        self.transmit(connection, [version, self._state_report()])  # 035 §7.1.2.1


def is_due(deadline_us: int | None, now_us: int) -> bool:
    return deadline_us is not None and deadline_us <= now_us
