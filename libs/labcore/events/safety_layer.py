"""The two points at which SUBSET-092-2 §4 tests a radio safety layer: its user above, and its peer below."""

from enum import StrEnum
from typing import Literal

from ertms.values import value_class
from labcore.events.base import Event, Interface, if_known


class Request(StrEnum):
    """037 Table 20"""

    CONNECT = "Sa-CONN.req"
    RESPOND = "Sa-CONN.resp"
    DATA = "Sa-DATA.req"
    DISCONNECT = "Sa-DISC.req"


class Indication(StrEnum):
    """037 Table 21"""

    CONNECT = "Sa-CONN.ind"
    CONFIRM = "Sa-CONN.conf"
    DATA = "Sa-DATA.ind"
    DISCONNECT = "Sa-DISC.ind"
    REPORT = "Sa-REPORT.ind"


@value_class
class SaRequest(Event):
    """What the lab asks of the layer, as its user. It has one connection at a time."""

    interface = Interface.RTM
    primitive: Request
    id_type: int | None = if_known()
    etcs_id: int | None = if_known()
    application_type: int | None = if_known()
    sub_reason: int | None = if_known()
    data: bytes = b""


@value_class
class SaIndication(Event):
    """What the layer tells its user."""

    interface = Interface.RTM
    primitive: Indication
    id_type: int | None = if_known()
    etcs_id: int | None = if_known()
    reason: int | None = if_known()
    sub_reason: int | None = if_known()
    data: bytes = b""


class PeerAction(StrEnum):
    AU1 = "AU1"
    AU2 = "AU2"
    AU3 = "AU3"
    AR = "AR"
    DT = "DT"
    DI = "DI"
    RESET = "reset"
    """Of the TCP connection."""


@value_class
class PeerOrder(Event):
    """Tells the scripted peer to send a SaPDU. It is right in all that is not said, also in its MAC."""

    interface = Interface.LAB
    action: PeerAction
    ety: int | None = None
    mti: int | None = None
    wrong_flag: bool = False
    sender: Literal["own", "other", "without_key"] = "own"
    safety_feature: int = 1
    wrong_mac: bool = False
    length: Literal["right", "short", "long", "empty"] = "right"
    data: bytes = b""
    reason: int = 0
    sub_reason: int = 0


class Heard(StrEnum):
    OPENING = "opening"
    PDU = "pdu"
    RELEASE = "release"


@value_class
class PeerHeard(Event):
    """What the scripted peer has received from the layer under test."""

    interface = Interface.RTM
    kind: Heard
    pdu: bytes = b""
    flaws: str = ""
    """How the SaPDU departs from 037 §7.2.5, or from its place in the transport's primitives."""
    called: int | None = if_known()
    """The ETCS ID that an AU1 is addressed to."""
