"""The errors that are recorded, and reported to the RBC (026 §3.16.4)."""

from enum import IntEnum

from ertms.values import value_class
from etcslab.evc.values.effect import Effect
from labcore.events.trackside import RadioPeer


class Error(IntEnum):
    """M_ERROR."""

    LINKING = 0
    LINKED_GROUP = 1
    UNLINKED_GROUP = 2
    RADIO_CONSISTENCY = 3
    RADIO_SEQUENCE = 4
    RADIO_CONNECTION = 5
    SAFETY_CRITICAL = 6
    DOUBLE_LINKING = 7
    DOUBLE_REPOSITIONING = 8


@value_class
class ErrorFound(Effect):
    error: Error
    group: int | None = None
    """The identity of the balise group, if the error is one's."""
    peer: RadioPeer | None = None
    """Whose message was wrong."""
