"""The RBC's own messages that await their acknowledgement (026 §3.16.3.5)."""

from dataclasses import dataclass, field

from ertms.codec import Message
from etcslab.rbc.messages import ToTrain
from labcore.emulation.emulator import SECOND_US, earliest

# 026 §A.3.1
_WAIT_US = 15 * SECOND_US
_REPETITIONS = 3

_SAME_SUBJECT: dict[int, int] = {
    ToTrain.SR_AUTHORISATION: ToTrain.MOVEMENT_AUTHORITY,
    ToTrain.SHIFTED_AUTHORITY: ToTrain.MOVEMENT_AUTHORITY,
    ToTrain.SH_REFUSED: ToTrain.SH_AUTHORISED,
}


@dataclass
class _Awaited:
    message: Message
    due_us: int = 0
    stamps: list[int] = field(default_factory=list)


class Repetition:
    """Holds one message a subject, so that a repeat never undoes something newer."""

    def __init__(self) -> None:
        self._awaited: dict[int, _Awaited] = {}

    @property
    def deadline_us(self) -> int | None:
        return earliest(*(each.due_us for each in self._awaited.values()))

    def due(self, now_us: int) -> list[Message]:
        return [each.message for each in self._awaited.values() if each.due_us <= now_us]

    def sent(self, now_us: int, message: Message) -> None:
        awaited = self._awaited.pop(_subject(message["NID_MESSAGE"]), None)
        if awaited is None or awaited.message is not message:
            awaited = _Awaited(message)
        awaited.due_us = now_us + _WAIT_US
        awaited.stamps.append(message["T_TRAIN"])
        if message["M_ACK"] and len(awaited.stamps) <= _REPETITIONS:
            self._awaited[_subject(message["NID_MESSAGE"])] = awaited

    def acknowledged(self, stamp: int) -> None:
        self._awaited = {subject: each for subject, each in self._awaited.items() if stamp not in each.stamps}

    def withdraw(self, nid_message: int) -> None:
        self._awaited.pop(_subject(nid_message), None)

    def withdraw_all(self) -> None:
        self._awaited.clear()


def _subject(nid_message: int) -> int:
    return _SAME_SUBJECT.get(nid_message, nid_message)
