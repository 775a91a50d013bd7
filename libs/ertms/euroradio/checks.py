"""What a received SaPDU must satisfy in each state (037 Table 22), and the reason if it does not."""

from enum import IntEnum, auto
from typing import NamedTuple

from ertms.euroradio import reasons
from ertms.euroradio.pdus import Mti
from ertms.euroradio.transitions import DATA, IDLE, WFAR, WFAU3, WFRESP, WFTC, Event


class Check(IntEnum):
    APPLICATION_TYPE = auto()
    NOT_EMPTY = auto()
    NO_REPLAY = auto()
    MTI = auto()
    LENGTH = auto()
    ETY = auto()
    SAFETY_FEATURE = auto()
    RESPONDER = auto()
    KEY_KNOWN = auto()
    KEY_VALID = auto()
    MAC = auto()
    INITIATOR_FLAG = auto()
    RESPONDER_FLAG = auto()


class Demand(NamedTuple):
    check: Check
    reason: reasons.Reason
    clause: str
    event: Event = Event.UNACCEPTABLE


AWAITED = {IDLE: Mti.AU1, WFTC: Mti.AU2, WFAU3: Mti.AU3, WFAR: Mti.AR, DATA: Mti.DT}

# The first that fails decides. The format comes before the MAC (037 §7.2.4.3.2), and the MAC before the
# direction flag (§7.3.3.5.6). SUBSET-092-2 is cited where it tells which reason goes with an error.
# ETY is checked only in AU1 and AU2: elsewhere its bits are reserved (§7.2.5.1.3), and under the MAC.
# fmt: off
DEMANDS = {
    IDLE: (
        Demand(Check.APPLICATION_TYPE, reasons.INVALID_PARAMETER,   "037/7.2.6.3.6"),
        Demand(Check.NOT_EMPTY,        reasons.AU1_LENGTH,          "092-2/5.3.11"),
        Demand(Check.MTI,              reasons.INVALID_FIELD,       "092-2/5.3.10"),
        Demand(Check.LENGTH,           reasons.AU1_LENGTH,          "092-2/5.3.13"),
        Demand(Check.ETY,              reasons.INVALID_AU1,         "092-2/5.3.6"),
        Demand(Check.INITIATOR_FLAG,   reasons.FLAG_IS_1,           "092-2/5.3.4"),
        # 037 §7.2.4.2.6 would answer with the default feature, but Pre1 refuses.
        Demand(Check.SAFETY_FEATURE,   reasons.UNSUPPORTED_FEATURE, "092-2/5.3.8"),
        Demand(Check.KEY_KNOWN,        reasons.MISSING_KEY,         "092-2/5.3.2"),
        Demand(Check.KEY_VALID,        reasons.KEY_NOT_VALID,       "037/7.2.3.2.4.5"),
    ),
    WFTC: (
        Demand(Check.MTI,              reasons.NOT_AU2,             "092-2/5.2.15"),
        Demand(Check.LENGTH,           reasons.AU2_LENGTH,          "092-2/5.2.17"),
        Demand(Check.ETY,              reasons.NOT_AU2,             "092-2/5.2.11"),
        Demand(Check.SAFETY_FEATURE,   reasons.UNSUPPORTED_FEATURE, "092-2/5.2.13"),
        Demand(Check.RESPONDER,        reasons.WRONG_RESPONDER,     "092-2/5.2.6"),
        Demand(Check.KEY_KNOWN,        reasons.MISSING_KEY,         "037/7.2.6.3.6"),
        Demand(Check.KEY_VALID,        reasons.KEY_NOT_VALID,       "037/7.2.3.2.4.5"),
        Demand(Check.MAC,              reasons.AU2_MAC,             "092-2/5.2.7"),
        Demand(Check.RESPONDER_FLAG,   reasons.FLAG_IS_0,           "092-2/5.2.9"),
    ),
    WFAU3: (
        Demand(Check.MTI,              reasons.NOT_AU3,             "092-2/5.3.12"),
        Demand(Check.LENGTH,           reasons.AU3_LENGTH,          "092-2/5.3.14"),
        Demand(Check.MAC,              reasons.AU3_MAC,             "092-2/5.3.3"),
        Demand(Check.INITIATOR_FLAG,   reasons.FLAG_IS_1,           "092-2/5.3.5"),
    ),
    WFAR: (
        Demand(Check.MTI,              reasons.NOT_AR,              "092-2/5.2.16"),
        Demand(Check.LENGTH,           reasons.AR_LENGTH,           "092-2/5.2.18"),
        Demand(Check.MAC,              reasons.AR_MAC,              "092-2/5.2.8"),
        Demand(Check.RESPONDER_FLAG,   reasons.FLAG_IS_0,           "092-2/5.2.10"),
    ),
    WFRESP: (
        Demand(Check.NO_REPLAY,        reasons.REPLAY,              "037/7.3.3.5.4"),
        Demand(Check.MTI,              reasons.OUT_OF_SEQUENCE,     "037/7.2.6.3.2"),
    ),
    DATA: (
        Demand(Check.NOT_EMPTY,        reasons.DT_LENGTH,           "037/7.2.6.3.6"),
        Demand(Check.NO_REPLAY,        reasons.REPLAY,              "037/7.3.3.5.4"),
        Demand(Check.MTI,              reasons.INVALID_FIELD,       "092-2/5.4.2"),
        Demand(Check.LENGTH,           reasons.DT_LENGTH,           "092-2/5.4.3"),
        Demand(Check.MAC,              reasons.DT_MAC,              "092-2/5.4.7", Event.ERRONEOUS),
        Demand(Check.INITIATOR_FLAG,   reasons.FLAG_IS_1,           "092-2/5.4.5"),
        Demand(Check.RESPONDER_FLAG,   reasons.FLAG_IS_0,           "092-2/5.4.6"),
    ),
}
# fmt: on
