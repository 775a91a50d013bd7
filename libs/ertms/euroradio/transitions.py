"""The state table of the safety layer (037 §7.2.6.3.7, Table 25)."""

from enum import IntEnum, auto
from typing import NamedTuple


class State(IntEnum):
    """037 Table 19"""

    IDLE = auto()
    WFTC = auto()  # The initiator waits for the transport connection, with AU2.
    WFAR = auto()
    DATA = auto()
    WFAU3 = auto()
    WFRESP = auto()  # The responder waits for its user.


class Event(IntEnum):
    """037 Table 20, with the predicates of Table 22."""

    CONNECT = auto()
    WRONG_CONNECT = auto()  # Pre0
    RESPOND = auto()
    SEND = auto()
    SEND_HP = auto()
    DISCONNECT = auto()
    ACCEPTABLE = auto()  # the SaPDU that the state waits for
    UNACCEPTABLE = auto()  # Pre1 to Pre4, and Pre6
    ERRONEOUS = auto()  # Pre5
    HP_RECEIVED = auto()
    TRANSPORT_ENDED = auto()
    TIMEOUT = auto()


class Send(IntEnum):
    """037 Table 21, to the transport."""

    AU1 = auto()
    AU2 = auto()
    AU3 = auto()
    AR = auto()
    DT = auto()
    HP = auto()
    DI = auto()
    NO_DI = auto()  # T-DISCONNECT.request alone (Table 25, note 1)


class Tell(IntEnum):
    """037 Table 21, to the user."""

    REQUESTED = auto()
    ESTABLISHED = auto()
    DATA = auto()
    HP_DATA = auto()
    REPORT = auto()
    DISCONNECTED = auto()


class Transition(NamedTuple):
    send: Send | None
    tell: Tell | None
    state: State
    clause: str


IDLE, WFTC, WFAR, DATA, WFAU3, WFRESP = State

# T_estab starts as one of these is entered from IDLE, and stops as they are left (a5, a6, a19).
TIMED = (WFTC, WFAR, WFAU3)

# An event without a row has no effect (037 §7.2.6.3.2).
# fmt: off
TRANSITIONS = {
    (IDLE,   Event.CONNECT):         Transition(Send.AU1,   None,              WFTC,   "037/7.2.4.2.1"),
    (IDLE,   Event.WRONG_CONNECT):   Transition(None,       Tell.DISCONNECTED, IDLE,   "037/7.2.6.3.7"),
    (IDLE,   Event.ACCEPTABLE):      Transition(Send.AU2,   None,              WFAU3,  "037/7.2.4.2.4"),
    (IDLE,   Event.UNACCEPTABLE):    Transition(Send.DI,    None,              IDLE,   "037/7.2.6.3.7"),

    (WFTC,   Event.ACCEPTABLE):      Transition(Send.AU3,   None,              WFAR,   "037/7.2.4.2.8"),
    (WFTC,   Event.UNACCEPTABLE):    Transition(Send.NO_DI, Tell.DISCONNECTED, IDLE,   "037/7.2.6.3.7"),
    # 092-2 §5.2.19 shows a DI here. This follows note 1 of the table.
    (WFTC,   Event.DISCONNECT):      Transition(Send.NO_DI, None,              IDLE,   "037/7.2.6.3.7"),
    (WFTC,   Event.TRANSPORT_ENDED): Transition(None,       Tell.DISCONNECTED, IDLE,   "037/7.2.4.4.2"),
    (WFTC,   Event.TIMEOUT):         Transition(Send.NO_DI, Tell.DISCONNECTED, IDLE,   "037/7.2.4.2.16"),

    (WFAR,   Event.ACCEPTABLE):      Transition(None,       Tell.ESTABLISHED,  DATA,   "037/7.2.4.2.14"),
    (WFAR,   Event.UNACCEPTABLE):    Transition(Send.DI,    Tell.DISCONNECTED, IDLE,   "037/7.2.6.3.7"),
    (WFAR,   Event.DISCONNECT):      Transition(Send.DI,    None,              IDLE,   "037/7.2.4.4.1"),
    (WFAR,   Event.TRANSPORT_ENDED): Transition(None,       Tell.DISCONNECTED, IDLE,   "037/7.2.4.4.2"),
    (WFAR,   Event.TIMEOUT):         Transition(Send.DI,    Tell.DISCONNECTED, IDLE,   "037/7.2.4.2.16"),

    (DATA,   Event.SEND):            Transition(Send.DT,    None,              DATA,   "037/7.2.4.3.1"),
    (DATA,   Event.SEND_HP):         Transition(Send.HP,    None,              DATA,   "037/7.2.4.3.4"),
    (DATA,   Event.ACCEPTABLE):      Transition(None,       Tell.DATA,         DATA,   "037/7.2.4.3.3"),
    (DATA,   Event.HP_RECEIVED):     Transition(None,       Tell.HP_DATA,      DATA,   "037/7.2.4.3.4"),
    (DATA,   Event.ERRONEOUS):       Transition(None,       Tell.REPORT,       DATA,   "037/7.2.4.3.5"),
    (DATA,   Event.UNACCEPTABLE):    Transition(Send.DI,    Tell.DISCONNECTED, IDLE,   "037/7.2.4.3.5"),
    (DATA,   Event.DISCONNECT):      Transition(Send.DI,    None,              IDLE,   "037/7.2.4.4.1"),
    (DATA,   Event.TRANSPORT_ENDED): Transition(None,       Tell.DISCONNECTED, IDLE,   "037/7.2.4.4.2"),

    (WFAU3,  Event.ACCEPTABLE):      Transition(None,       Tell.REQUESTED,    WFRESP, "037/7.2.4.2.10"),
    (WFAU3,  Event.UNACCEPTABLE):    Transition(Send.DI,    None,              IDLE,   "037/7.2.6.3.7"),
    (WFAU3,  Event.TRANSPORT_ENDED): Transition(None,       None,              IDLE,   "037/7.2.6.3.7"),

    (WFRESP, Event.RESPOND):         Transition(Send.AR,    None,              DATA,   "037/7.2.4.2.12"),
    (WFRESP, Event.DISCONNECT):      Transition(Send.DI,    None,              IDLE,   "037/7.2.4.4.1"),
    (WFRESP, Event.TRANSPORT_ENDED): Transition(None,       Tell.DISCONNECTED, IDLE,   "037/7.2.4.4.2"),

    # Blank in Table 25. Without the time-out, a peer that has shown no key could hold a responder for ever.
    (WFAU3,  Event.DISCONNECT):      Transition(Send.DI,    None,              IDLE,   "037/7.1.5.2"),
    (WFAU3,  Event.TIMEOUT):         Transition(Send.DI,    None,              IDLE,   "037/5.4.1.6"),
    (WFRESP, Event.UNACCEPTABLE):    Transition(Send.DI,    Tell.DISCONNECTED, IDLE,   "037/7.2.6.3.2"),
}
# fmt: on
