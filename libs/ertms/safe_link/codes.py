"""Safety levels, command numbers and reasons for a disconnection."""

from enum import IntEnum


class SafetyLevel(IntEnum):
    SL0 = 0
    SL2 = 2
    SL4 = 4


class Command(IntEnum):
    """The low six bits of a command number (057 §5.1.1.5). The Safe Time Layer adds 056 §6.1.1.3."""

    CONNECT_REQUEST = 0x00
    CONNECT_CONFIRM = 0x02
    AUTHENTICATION = 0x03
    AUTHENTICATION_ACKNOWLEDGEMENT = 0x04
    DISCONNECT = 0x05
    IDLE = 0x06
    DATA = 0x09
    MULTICAST_DATA = 0x0D
    SYNC_AND_REFERENCE_TIME = 0x21
    READY_TO_RUN = 0x22
    RUN = 0x23
    STARTUP = 0x24


COMMAND_MASK = 0x3F
FIRST_UPPER_LAYER_COMMAND = 0x20

# The high two bits of a command number (057 §5.1.1.5).
LEVEL_BITS = {SafetyLevel.SL4: 0x80, SafetyLevel.SL2: 0x00, SafetyLevel.SL0: 0xC0}
_LEVELS = {bits: level for level, bits in LEVEL_BITS.items()}


def level_of(command_number: int) -> SafetyLevel | None:
    return _LEVELS.get(command_number & 0xC0)


class Reason(IntEnum):
    """057 §5.2.5.9 up to 1Fh, then 056 §5.3.1.3."""

    REQUESTED = 0x00
    SETUP_ERROR = 0x02
    AUTHENTICATION_ERROR = 0x03
    ALREADY_CONNECTED = 0x04
    IDLE_TIMEOUT = 0x05
    FIRST_INCORRECT_RECEIVE = 0x06
    SECOND_INCORRECT_RECEIVE = 0x07
    OTHER_LINK_ERROR = 0x1F
    NOT_YET_SYNCHRONISED = 0x21
    SYNCHRONISATION_LOST = 0x22
    MASTER_SETUP_TIMEOUT = 0x23
    SLAVE_SETUP_TIMEOUT = 0x24
    TOO_YOUNG = 0x25
    TOO_OLD = 0x26
    OTHER_TIME_ERROR = 0x3F
    APPLICATION = 0x40


def reason_name(reason: int) -> str:
    """The name of a reason. Reasons travel as numbers, since a peer may send any byte."""
    try:
        return Reason(reason).name.lower().replace("_", " ")
    except ValueError:
        return f"reserved reason {reason:02X}h"
