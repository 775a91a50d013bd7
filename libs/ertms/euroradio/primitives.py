"""What the safety layer gives its user (037 §5), and exchanges with the transport (098 §6.4.2.1.3)."""

from dataclasses import dataclass

from ertms.euroradio.identities import Identity
from ertms.euroradio.reasons import TRANSPORT_ENDED, Reason
from ertms.euroradio.transitions import State


@dataclass(frozen=True, slots=True)
class Requested:
    """Sa-CONNECT.indication. The user answers with `respond` or `disconnect`."""

    peer: Identity


@dataclass(frozen=True, slots=True)
class Established:
    """Sa-CONNECT.confirm"""

    peer: Identity


@dataclass(frozen=True, slots=True)
class Delivered:
    """Sa-DATA.indication"""

    data: bytes


@dataclass(frozen=True, slots=True)
class DeliveredUnprotected:
    """Sa-HP-DATA.indication. Anyone may have sent it (037 §7.1.7.1)."""

    data: bytes


@dataclass(frozen=True, slots=True)
class Reported:
    """Sa-REPORT.indication"""

    reason: Reason


@dataclass(frozen=True, slots=True)
class Disconnected:
    """Sa-DISCONNECT.indication. `state` is the one that was left, and `by_peer` tells of a DI received."""

    reason: Reason
    state: State
    by_peer: bool = False
    detail: str = ""


Indication = Requested | Established | Delivered | DeliveredUnprotected | Reported | Disconnected


# Each of these is a request or response at one end, and the indication or confirmation at the other.


@dataclass(frozen=True, slots=True)
class TConnect:
    calling: Identity
    called: Identity
    application_type: int
    pdu: bytes


@dataclass(frozen=True, slots=True)
class TConfirm:
    responding: Identity
    pdu: bytes


@dataclass(frozen=True, slots=True)
class TData:
    pdu: bytes


@dataclass(frozen=True, slots=True)
class THighPriority:
    pdu: bytes


@dataclass(frozen=True, slots=True)
class TDisconnect:
    """`reason` and `detail` are the local transport's, and count where there is no `pdu`."""

    pdu: bytes = b""
    reason: Reason = TRANSPORT_ENDED
    detail: str = ""


Transport = TConnect | TConfirm | TData | THighPriority | TDisconnect
