"""The connection service between STMs and on-board functions.

An application asks for a primitive and its peer is given the same one. `origin` is the end that caused it.
Between them lie the safety layers, and the primitives in a trace are those at the lab's end of the bus.
"""

from enum import StrEnum

from ertms.stm.connections import Connection, Party
from ertms.values import value_class
from labcore.events.base import Event, Interface, if_known


@value_class
class LinkOpen(Event):
    """An STM opens a connection; only an STM does (035 §7.1.1.2).

    It may send at once: the data waits for the connection.
    """

    interface = Interface.PROF
    nid_stm: int
    connection: Connection
    safety_level: int = 4
    address: int = 2
    """The bus address of the on-board function, 035 §6.4.1.1."""


@value_class
class LinkData(Event):
    """One SUBSET-058 message."""

    interface = Interface.PROF
    origin: Party
    nid_stm: int
    connection: Connection
    data: bytes
    time_stamp_ms: int | None = if_known()
    """That of the Safe Time Layer. It is kept only for what an on-board sends on a DMI channel."""


@value_class
class LinkClose(Event):
    interface = Interface.PROF
    origin: Party
    nid_stm: int
    connection: Connection
    final: bool
    reason: str = ""
    lost: bool = False
    """The safety layers ended it, and no application asked for that."""
    code: int | None = None
    """The reason in the peer's Disconnect telegram, 057 §5.2.5.9. None where no such telegram came."""


@value_class
class LinkRuns(Event):
    """The safety layers of both ends have agreed to carry the connection."""

    interface = Interface.PROF
    nid_stm: int
    connection: Connection
    safety_level: int
    address: int
    stm_address: int


@value_class
class SharedClose(Event):
    """A close on a connection of the safety layers that carries several of the lab's STMs.

    The on-board's ends it for them all. An STM's does not reach the on-board, since the others still need it.
    """

    interface = Interface.LAB
    origin: Party
    nid_stm: int
    connection: Connection
    final: bool


@value_class
class BusTelegram(Event):
    """What the FDL services carry: a telegram of the Safe Link Layer."""

    interface = Interface.BUS
    source: int
    destination: int
    sap: int
    data: bytes


@value_class
class SyncTransmitted(Event):
    """Tells its sender when a Sync telegram was on the bus, 056 §6.3.1.6."""

    interface = Interface.LAB
    source: int
    data: bytes
    time_us: int


@value_class
class BusSynchronised(Event):
    """Whether the STMs that the lab plays have the reference time, without which they cannot connect."""

    interface = Interface.PROF
    synchronised: bool


class Disturbance(StrEnum):
    DROP = "drop"
    REPEAT = "repeat"
    REORDER = "reorder"
    CORRUPT = "corrupt"
    DELAY = "delay"
    WRONG_CRC = "wrong_crc"
    BACKDATE = "backdate"
    POSTDATE = "postdate"
    FORGE = "forge"
    CUT = "cut"
    RESTORE = "restore"


class TelegramKind(StrEnum):
    """The telegrams without a message that a link fault can name."""

    CONNECT_CONFIRM = "connect_confirm"
    AUTHENTICATION = "authentication"
    AUTHENTICATION_ACKNOWLEDGEMENT = "authentication_acknowledgement"
    READY_TO_RUN = "ready_to_run"
    RUN = "run"
    SYNC_AND_REFERENCE_TIME = "sync"
    STARTUP = "startup"


@value_class
class LinkFault(Event):
    """Disturbs the next `count` telegrams that carry a message. A cut stops all until it is restored."""

    interface = Interface.LAB
    kind: Disturbance
    nid_stm: int
    connection: Connection | None = None
    """None for every point-to-point connection of the STM."""
    towards: Party | None = None
    """None for both ways."""
    count: int = 1
    delay_us: int = 0
    """How long a telegram is held back, or how far its time stamp is moved."""
    telegram: TelegramKind | None = None
    """The kind of telegram to disturb, in place of those with a message.

    A cut begins at the first of them.
    """
    bit: int | None = None
    """The bit of the net data that a forgery inverts, from 0 for the highest of the first byte."""
    command: int | None = None
    """The command that a forgery gives the telegram, without the bits of the safety level."""


class LinkVerb(StrEnum):
    OPEN = "open"
    SEND = "send"
    CLOSE = "close"


@value_class
class LinkOrder(Event):
    """Tells the scripted end which primitive to ask for."""

    interface = Interface.LAB
    verb: LinkVerb
    nid_stm: int
    connection: Connection
    data: bytes = b""
    final: bool = False
    safety_level: int = 4
    address: int = 2


@value_class
class LinkRefusal(Event):
    """The scripted end could not carry out an order."""

    interface = Interface.LAB
    nid_stm: int
    connection: Connection
    reason: str
