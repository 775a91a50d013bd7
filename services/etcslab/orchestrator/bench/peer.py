"""What the orchestrator knows of the link to one service."""

from dataclasses import dataclass, field

from etcslab.orchestrator.bench.control import ControlPort
from labcore.network.envelope import Sequencer


@dataclass
class Peer:
    identity: bytes
    sequencer: Sequencer = field(default_factory=Sequencer)
    name: str = ""
    control: ControlPort | None = None
    pings: int = 0
    """The pings that the service has yet to answer."""
    echo_ns: int = 0
    """When the last echo was sent."""
    waited_ns: int | None = None
    """How long the last echo was seen to be unanswered. None once it is back."""
    blocked_ns: int = 0
    """How long in all the service had waited for equipment, as of its last echo."""
