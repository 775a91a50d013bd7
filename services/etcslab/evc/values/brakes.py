"""Demands for a brake, other than those of speed monitoring (026 §3.14.1)."""

from enum import Enum
from typing import NamedTuple

from ertms.values import value_class
from etcslab.evc.values.effect import Effect
from etcslab.evc.values.status_messages import StatusMessage


class _Handling(NamedTuple):
    clause: str
    message: StatusMessage | None
    acknowledged: bool
    """The driver releases it. Otherwise standstill does, and shortens the authority (026 §A.3.4)."""
    emergency: bool = False


class BrakeCause(Enum):
    RUNAWAY = _Handling("3.14.1.5", StatusMessage.RUNAWAY_MOVEMENT, acknowledged=True)
    BALISE_ERROR = _Handling("3.14.1.6", StatusMessage.BALISE_READ_ERROR, acknowledged=False)
    NO_CONTACT = _Handling("3.14.1.7", StatusMessage.COMMUNICATION_ERROR, acknowledged=False)
    RV_DISTANCE = _Handling("3.14.1.7.1", StatusMessage.RV_DISTANCE_EXCEEDED, True, emergency=True)
    TRAIN_DATA_CHANGE = _Handling("3.14.1.7.2", StatusMessage.TRAIN_DATA_CHANGED, acknowledged=True)
    DATA_ENTRY = _Handling("3.14.1.7.3", None, acknowledged=True)
    PT_DISTANCE = _Handling("3.14.1.7.4", StatusMessage.RUNAWAY_MOVEMENT, acknowledged=True)


@value_class
class ApplyBrake(Effect):
    cause: BrakeCause


@value_class
class ReleaseBrake(Effect):
    cause: BrakeCause
