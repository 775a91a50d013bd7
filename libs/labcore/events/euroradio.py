"""What passes below the safety layer of the radio: TCP connections, and the packets on them.

A `channel` is one TCP connection. The end that opens it gives it a number that no earlier one has had.
"""

from enum import StrEnum

from ertms.values import value_class
from labcore.events.base import Event, Interface
from labcore.events.link import Disturbance
from labcore.events.trackside import ANY_RBC, RadioEnd, RadioPeer


@value_class
class ChannelOpen(Event):
    """Packets may follow at once. The answer to one that cannot be opened is a ChannelClose."""

    interface = Interface.TCP
    origin: RadioEnd
    channel: int
    peer: RadioPeer = ANY_RBC
    """Whose address the caller looks up. The called end goes by the first packet alone."""


@value_class
class RadioTelegram(Event):
    """One packet of the adaptation layer (098 §6.4.5), with the safety layer's unit inside."""

    interface = Interface.TCP
    origin: RadioEnd
    channel: int
    data: bytes


@value_class
class ChannelClose(Event):
    """Ends the connection in both directions. It has no answer."""

    interface = Interface.TCP
    origin: RadioEnd
    channel: int
    reset: bool = False
    cause: str = ""


@value_class
class RadioFault(Event):
    """Disturbs the next `count` packets that carry a message. A cut stops all until it is restored."""

    interface = Interface.LAB
    kind: Disturbance
    peer: RadioPeer | None = None
    """None for every connection."""
    towards: RadioEnd | None = None
    """None for both ways."""
    count: int = 1
    delay_us: int = 0


class RadioStage(StrEnum):
    CALL = "call"
    """Before AU1, when the caller may be anyone."""
    SET_UP = "set_up"
    MESSAGE = "message"
    """One of the train's may be missing."""
    CONNECTION = "connection"


@value_class
class RadioFailure(Event):
    """The lab's end could not set up a safe connection, discarded a message, or lost a connection."""

    interface = Interface.LAB
    stage: RadioStage
    peer: RadioPeer
    reason: str
