"""What the parts ask of the session with the RBC, and what they hear of it (026 §3.5)."""

from dataclasses import field
from enum import Enum, IntEnum, auto

from ertms.codec import Message, Packet, Values
from ertms.values import value_class
from etcslab.evc.values.effect import Effect
from etcslab.evc.values.status_messages import StatusMessage
from labcore.events.trackside import RadioPeer

TICK_US = 10_000
STAMPS = 2**32 - 1
"""How many values T_TRAIN runs through. It is also the value for "unknown"."""


class ToRbc(IntEnum):
    """NID_MESSAGE, 026 §8.6."""

    TRAIN_DATA = 129
    SHUNTING_REQUEST = 130
    MA_REQUEST = 132
    POSITION_REPORT = 136
    SHORTENING_GRANTED = 137
    SHORTENING_REJECTED = 138
    ACKNOWLEDGEMENT = 146
    EMERGENCY_STOP = 147
    TRACK_AHEAD_FREE = 149
    END_OF_MISSION = 150
    INFILL_REQUEST = 153
    NO_COMPATIBLE_VERSION = 154
    INITIATION = 155
    TERMINATION = 156
    START_OF_MISSION = 157
    TEXT_ACKNOWLEDGED = 158
    SESSION_ESTABLISHED = 159


class SessionChange(Effect, Enum):
    """With any RBC, and with the last or the supervising one."""

    ESTABLISHED = auto()
    CLOSED = auto()


class SessionOrder(Effect, Enum):
    TERMINATE = auto()
    RECONNECT = auto()


class MaRequest(Effect, Enum):
    """The repeated request for an authority that follows the driver's Start."""

    BEGIN = auto()
    END = auto()


@value_class
class OpenSession(Effect):
    limited: bool
    """It gives up after three attempts, 026 §3.5.3.7 a."""


@value_class
class Send(Effect):
    """A message for the RBC. Without a session it is dropped."""

    kind: ToRbc
    values: Values = field(default_factory=dict)
    packets: tuple[Packet, ...] = ()
    to: RadioPeer | None = None
    """By default the supervising RBC, or both RBCs of a handover where the SRS says so."""


@value_class
class SendUntilAnswered(Effect):
    """A message that is repeated. If no answer comes, the session ends and the driver is told `failure`."""

    kind: ToRbc
    failure: StatusMessage | None = None
    to: RadioPeer | None = None


@value_class
class StopRepeating(Effect):
    kind: ToRbc


@value_class
class Transmit(Effect):
    """A message that has its time stamp, and a connection to go on."""

    message: Send
    stamp: int
    called: RadioPeer
    peer: RadioPeer
    version: int


@value_class
class ReportMode(Effect):
    """The RBC is to hear of the mode that has been entered, 026 §3.6.5.1.4."""


@value_class
class ReportIntegrity(Effect):
    """The driver has confirmed the train's integrity, or it is lost (026 §3.6.5.1.4)."""


@value_class
class ReportText(Effect):
    """The driver has acknowledged a text that asked for a report, 026 §3.12.3.5.2."""

    identifier: int
    rbc: tuple[int, int]
    """NID_C and NID_RBC."""


@value_class
class PositionReported(Effect):
    """The LRBG has gone to the RBC, which may now refer to it (026 §3.6.2.2.2 c)."""


@value_class
class RbcMessage(Effect):
    """A message from the RBC that is consistent and in sequence."""

    message: Message
    sent_us: int
    peer: RadioPeer


@value_class
class Call(Effect):
    """Opens a session beside the others."""

    peer: RadioPeer


@value_class
class Terminate(Effect):
    peer: RadioPeer


@value_class
class SessionEstablished(Effect):
    peer: RadioPeer


@value_class
class ConnectionRestored(Effect):
    peer: RadioPeer


@value_class
class SessionClosed(Effect):
    peer: RadioPeer


@value_class
class UseRbc(Effect):
    """It becomes the stored contact, 026 §3.18.4.3.1."""

    peer: RadioPeer


@value_class
class AcceptingRbc(Effect):
    """An RBC transition order is stored, or with None is gone."""

    peer: RadioPeer | None


@value_class
class NetworkEntered(Effect):
    digits: str


@value_class
class HandedOver(Effect):
    """The accepting RBC becomes the supervising one, 026 §3.15.1.3.5."""
