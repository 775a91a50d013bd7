"""The shape of one part of an STM's behaviour."""

from ertms.codec import Packet
from ertms.stm.connections import Connection
from etcslab.stm.machine import Machine
from labcore.events.power import NationalCondition


class Function:
    """A function is told everything that happens to its STM until that fails, and picks what concerns it."""

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.deadline_us: int | None = None

    def connected(self, connection: Connection) -> None:
        """The connection has been established, perhaps not for the first time."""

    def receive(self, now_us: int, packet: Packet) -> None:
        """A packet came on the established connection that it belongs on."""

    def notice(self, now_us: int, condition: NationalCondition) -> None:
        """Something happened in the national system."""

    def advance(self, now_us: int) -> None:
        """Does whatever has become due. Called after each input, and at the deadline."""
