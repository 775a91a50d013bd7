"""What the codes of PAPI mean for a bench."""

from etcslab.profibus_adapter.driver import Failure

_SEATING = "check that the board is fitted, that `board` is its number, and that its kernel driver is loaded"
_RESTART = "restart the board, and check its seating and firmware"
_VERSIONS = "install a library, kernel driver and firmware of one release"
_BUSY = "stop other programs that use the board"

# The return values of the library's functions.
_INTERFACE = {
    7: ("E_IF_FATAL_ERROR", "the board's firmware has stopped", _RESTART),
    8: ("E_IF_INIT_INVALID_PARAMETER", "the library does not accept the board number", _SEATING),
    9: ("E_IF_LOADER_ERROR", "the firmware did not load", _VERSIONS),
    10: ("E_IF_NO_CNTRL_RES", "the board does not respond", _RESTART),
    11: ("E_IF_INVALID_CNTRL_TYPE_VERSION", "the board or its firmware is of the wrong type", _VERSIONS),
    13: ("E_IF_INVALID_SERVICE", "the library does not know the service", _VERSIONS),
    15: ("E_IF_INVALID_DATA_SIZE", "a data block does not fit its buffer", _VERSIONS),
    20: ("E_IF_CMI_ERROR", "the memory shared with the board is corrupt", _RESTART),
    21: ("E_IF_RESOURCE_UNAVAILABLE", "the board has no free buffer", "lower `send_buffers`"),
    22: ("E_IF_NO_PARALLEL_SERVICES", "the board stays busy with another service", _BUSY),
    23: ("E_IF_SERVICE_CONSTR_CONFLICT", "the board keeps putting the service off", _BUSY),
    24: ("E_IF_SERVICE_NOT_SUPPORTED", "the firmware lacks the service", "load firmware with FDLIF"),
    25: ("E_IF_SERVICE_NOT_EXECUTABLE", "the board cannot do that in its present state", _BUSY),
    26: ("E_IF_INVALID_VERSION", "the versions do not match", _VERSIONS),
    28: ("E_IF_NO_CNTRL_PRESENT", "there is no such board", _SEATING),
    31: ("E_IF_INIT_FAILED", "the board did not start", _RESTART),
    33: ("E_IF_PAPI_NOT_INITIALIZED", "the library has let go of the board", _RESTART),
    34: ("E_IF_NO_DEVICE_CONNECTION", "the connection to the board is broken", "check its cable and power"),
    0xF3: ("E_IF_READING_REGISTRY", "the board is not configured in Windows", _SEATING),
    0xFE: ("E_IF_SOCKET_ERROR", "the network connection to the board failed", "check its cable and power"),
    0xFF: ("E_IF_OS_ERROR", "the operating system does not give access to the board", _SEATING),
}
TEMPORARY = (21, 22, 23)
"""The same call may succeed later."""

# The results in negative FDLIF confirmations.
_RESULTS = {
    0x01: ("FDL_UE", Failure.USER_ERROR),
    0x02: ("FDL_RR", Failure.NO_RESOURCE),
    0x03: ("FDL_RS", Failure.SAP_NOT_ACTIVE),
    0x04: ("FDL_RA", Failure.ACCESS_BLOCKED),
    0x10: ("FDL_LS", Failure.BOARD_REFUSED),
    0x11: ("FDL_NA", Failure.NO_ANSWER),
    0x12: ("FDL_DS", Failure.NOT_IN_RING),
    0x13: ("FDL_NO", Failure.BOARD_REFUSED),
    0x14: ("FDL_LR", Failure.BOARD_REFUSED),
    0x15: ("FDL_IV", Failure.BOARD_REFUSED),
}

FATAL_EVENTS = {
    0x01: "another station has its address (FM2_FAULT_ADDRESS); give each station its own",
    0x02: "its transceiver fails (FM2_FAULT_PHY); check the cable for a short circuit",
    0x13: f"its bus controller has stopped (FM2_MAC_ERROR); {_RESTART}",
    0x14: f"its hardware has failed (FM2_HW_ERROR); {_RESTART}",
}
WARNING_EVENTS = {
    0x03: "the bus fell silent (FM2_FAULT_TTO), which is normal only while the ring forms",
    0x04: "the line is never idle (FM2_FAULT_SYN); check the termination, polarity and baud rate",
    0x05: "the board dropped out of the token ring (FM2_FAULT_OUT_OF_RING); check the cable",
}
NEW_STATION_EVENT = 0x06


def interface_error(code: int) -> str:
    if code not in _INTERFACE:
        return f"the library returned {code}; look that up in the PAPI manual"
    name, cause, fix = _INTERFACE[code]
    return f"{cause} ({name}); {fix}"


def system_error(text: str) -> str:
    return f"its device file cannot be used ({text}); {_SEATING}"


def result(code: int) -> tuple[Failure, str]:
    """The failure and the name for an FDL result.

    An unknown result is the lab's failure, never the device's.
    """
    name, failure = _RESULTS.get(code, (f"FDL result {code:02X}h", Failure.BOARD_REFUSED))
    return failure, name
