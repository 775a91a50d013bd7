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
    """Those that it has yet to answer."""
    echo_ns: int = 0
    """When the last echo was sent."""
    waited_ns: int | None = None
    """For how long that echo was seen to be unanswered. None once it is back."""
    blocked_ns: int = 0
    """For how long in all it had waited for equipment by its last echo."""
