"""The STM test procedure, 035 §10.9."""

from ertms.codec import Packet
from etcslab.stm.function import Function
from etcslab.stm.links import is_due
from labcore.emulation.emulator import SECOND_US
from labcore.events.power import NationalCondition

TEST_DURATION_US = 2 * SECOND_US
NID_TEST = 1
"""The meaning of NID_TEST is the supplier's, 058 §8.1.77."""


class OperationalTest(Function):
    nid_test = NID_TEST
    duration_us = TEST_DURATION_US
    result = Packet(23, {"M_TESTOK": 1, "X_TEXT": b"Self test passed"})
    requested = False

    def notice(self, now_us: int, condition: NationalCondition) -> None:
        possible = self.machine.state.name in self.machine.options.test_states and self.deadline_us is None
        if condition is NationalCondition.TEST and possible:  # §10.9.1.1
            self.requested = True
            self.machine.tell_control(Packet(21, {"NID_TEST": self.nid_test}))

    def receive(self, now_us: int, packet: Packet) -> None:
        if packet.number == 22 and self.requested:
            self.start(now_us)

    def start(self, now_us: int) -> None:
        self.requested = False
        self.deadline_us = now_us + self.duration_us

    def advance(self, now_us: int) -> None:
        if is_due(self.deadline_us, now_us):  # §10.9.1.3
            self.deadline_us = None
            self.machine.tell_control(self.result)
