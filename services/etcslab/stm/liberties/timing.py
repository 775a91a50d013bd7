"""When an STM starts and answers."""

from __future__ import annotations

from abc import abstractmethod

from ertms.parts import Parts
from ertms.stm.states import StateOrder, StmState
from etcslab.stm.links import is_due
from etcslab.stm.unit import Unit
from labcore.emulation.emulator import SECOND_US, earliest
from labcore.emulation.liberties import Liberty
from labcore.events import Event
from labcore.events.link import LinkClose, LinkData
from labcore.events.power import NationalInput
from labcore.labfile.options import StmOptions

Input = LinkData | LinkClose | NationalInput

# The 5 s and the 10 s of 035 §10.3.2.4, less the response time and the way over the bus.
_SHORT_US, _LONG_US = 4_700_000, 9_500_000
_TIMED_BY_THE_ONBOARD = frozenset({14, 175, 180, 182})
_CYCLE_US = 700_000
_SELF_TEST_US = 15 * SECOND_US


class _Deferring(Unit):
    """An STM that puts its inputs off.

    It takes them in order (058 §6.1.4.5), and none after its time limit.
    """

    def __init__(self, nid_stm: int, options: StmOptions, parts: Parts) -> None:
        super().__init__(nid_stm, options, parts)
        self._waiting: list[tuple[int, Input]] = []

    @abstractmethod
    def wait_us(self, now_us: int, event: Input) -> int | None:
        """None where it only waits for its turn."""

    @property
    def deadline_us(self) -> int | None:
        return earliest(super().deadline_us, *(due_us for due_us, _ in self._waiting))

    def handle(self, now_us: int, event: Input) -> list[Event]:
        wait_us = self.wait_us(now_us, event)
        last_us = self._waiting[-1][0] if self._waiting else now_us
        turn_us = last_us if wait_us is None else now_us + wait_us
        self._waiting = [*((min(due_us, turn_us), each) for due_us, each in self._waiting), (turn_us, event)]
        return self.tick(now_us)

    def tick(self, now_us: int) -> list[Event]:
        due = [event for due_us, event in self._waiting if due_us <= now_us]
        del self._waiting[: len(due)]
        outputs = []
        for event in due:
            outputs += super().handle(now_us, event)
        return outputs + super().tick(now_us)


class _JustInTime(_Deferring):
    def wait_us(self, now_us: int, event: Input) -> int | None:
        if not isinstance(event, LinkData):
            return 0
        timed = {each.number: each for each in self._decode(event) if each.number in _TIMED_BY_THE_ONBOARD}
        if 14 not in timed:
            return _LONG_US if timed else None
        # The STM's answer to the train data waits for this order, and has used up its time.
        if self._machine.data_entry and self._machine.state is StmState.CO:
            return 0
        return _SHORT_US if timed[14]["NID_STMSTATEORDER"] == StateOrder.DA else _LONG_US


class _Cyclic(_Deferring):
    def wait_us(self, now_us: int, event: Input) -> int:
        return -now_us % _CYCLE_US


class _SlowToStart(Unit):
    _ready_us: int | None = None
    _ready = False

    @property
    def deadline_us(self) -> int | None:
        return super().deadline_us if self._ready else self._ready_us

    def _advance(self, now_us: int) -> None:
        self._ready_us = self._ready_us or now_us + _SELF_TEST_US
        self._ready = is_due(self._ready_us, now_us)
        if self._ready:
            super()._advance(now_us)


OFFERED = [
    Liberty(
        "answers_at_once", "035/10.3.2.4", "Answers with no delay", response_us=0, groups=["response time"]
    ),
    Liberty(
        "answers_late",
        "035/10.3.2.4",
        "Takes 3 s over every answer, whether or not the on-board times it",
        response_us=3 * SECOND_US,
        longer_delays_us=3 * SECOND_US,
        groups=["response time"],
    ),
    Liberty(
        "answers_just_in_time",
        "035/10.3.2.4",
        "Takes nearly all of the 5 s or 10 s that it has for an order, for data and for a data view",
        parts=[_JustInTime],
        longer_delays_us=_LONG_US,
        groups=["response time"],
    ),
    Liberty(
        "processing_cycle",
        "035/10.3.2.4",
        "Reads its inputs once in 700 ms",
        parts=[_Cyclic],
        longer_delays_us=_CYCLE_US,
        groups=["response time"],
    ),
    Liberty(
        "slow_start",
        "035/8.2.1.3",
        "Tests itself for 15 s before it connects",
        parts=[_SlowToStart],
        longer_delays_us=_SELF_TEST_US,
        groups=["response time"],
    ),
]
