"""A Baseline 2 STM, as far as SUBSET-074-2-11 v1.0.0 shows one. Clauses are those of its SUBSET-035."""

from enum import Enum, auto

from ertms.codec import Packet
from ertms.modes import Mode
from ertms.stm.connections import Connection
from ertms.stm.states import StmState
from etcslab.stm.function import Function
from etcslab.stm.links import Endpoint, is_due
from etcslab.stm.operational_test import TEST_DURATION_US
from etcslab.stm.start_up import StartUp
from labcore.events.power import NationalCondition

AVAILABLE = (StmState.CS, StmState.HS, StmState.DA)
TEST_CONNECTIONS = (Connection.TIU, Connection.BIU)
WHITE_ON_BLACK = 0b1000000001
NID_DATA = 1
YES = b"YES"
RESULTS = (b"STATUS OK", b"STATUS NOK", b"ABORTED")


class Baseline2StartUp(StartUp):
    """Starts without waiting for configuration data, since no text says which it would wait for."""

    @property
    def needs_data(self) -> bool:
        return False

    def wanted_state(self) -> StmState | None:
        return StmState.CS if self.machine.state is StmState.CO else super().wanted_state()


class Dialogue(Enum):
    IDLE = auto()
    ASKED = auto()
    TESTING = auto()
    REPORTED = auto()


class Baseline2Test(Function):
    """The test request (§13.2.2), and the test inside the data entry (§13.2.3)."""

    silent_modes: tuple[Mode, ...] = (Mode.TR, Mode.PT, Mode.RV, Mode.SL)  # §13.2.2.1.3
    dialogue = Dialogue.IDLE

    def notice(self, now_us: int, condition: NationalCondition) -> None:
        machine = self.machine
        possible = machine.state in AVAILABLE and machine.mode not in self.silent_modes
        if condition is NationalCondition.TEST and possible:  # §13.2.2.1.1, §13.2.2.1.2
            machine.tell_control(Packet(19, {"M_XATTRIBUTE": WHITE_ON_BLACK, "X_TEXT": b"STM TEST NEEDED"}))

    def may_test(self) -> bool:
        """§13.2.3.1.2."""
        return self.machine.mode is Mode.SB

    def agrees(self, answer: Packet) -> bool:
        return any(item["NID_DATA"] == NID_DATA and item["X_VALUE"] == YES for item in answer["data"])

    def receive(self, now_us: int, packet: Packet) -> None:
        if packet.number == 175 and self.machine.state in AVAILABLE:
            if self.may_test():  # §13.2.3.1.3
                self._turn_to(Dialogue.ASKED)
                self._ask(b"PERFORM THE STM TEST?", (YES, b"NO"), driver_intervention=False)
            else:
                self.finish()
        elif packet.number == 180 and self.dialogue is Dialogue.ASKED and self.agrees(packet):
            self._turn_to(Dialogue.TESTING)
            self.deadline_us = now_us + TEST_DURATION_US
            for connection in TEST_CONNECTIONS:  # §13.2.3.1.8
                if connection in self.machine.options.connections:
                    self.machine.links.connect(connection, Endpoint())
        elif packet.number == 180 and self.dialogue in (Dialogue.ASKED, Dialogue.REPORTED):  # §13.2.3.1.6
            self.finish()

    def advance(self, now_us: int) -> None:
        if self.dialogue is not Dialogue.IDLE and not self.may_test():
            self.finish()
        elif is_due(self.deadline_us, now_us):  # §13.2.3.1.5
            self._turn_to(Dialogue.REPORTED)
            self._ask(b"RESULT OF THE STM TEST", RESULTS, driver_intervention=True)

    def finish(self) -> None:
        self._turn_to(Dialogue.IDLE)
        self.machine.tell_control(Packet(179, {"Q_DRIVERINT": 0, "Q_FOLLOWING": 0, "data": []}))

    def _turn_to(self, dialogue: Dialogue) -> None:
        """Ends the test, if one is running."""
        self.dialogue, self.deadline_us = dialogue, None
        for connection in TEST_CONNECTIONS:
            self.machine.links.close(connection, "end of test")

    def _ask(self, caption: bytes, choices: tuple[bytes, ...], *, driver_intervention: bool) -> None:
        item = {
            "NID_STM": self.machine.nid_stm,
            "NID_DATA": NID_DATA,
            "M_XATTRIBUTE": WHITE_ON_BLACK,
            "X_CAPTION": caption,
            "X_VALUE": b"",
            "choices": [{"X_VALUE": choice} for choice in choices],
        }
        request = {"Q_DRIVERINT": int(driver_intervention), "Q_FOLLOWING": 0, "data": [item]}
        self.machine.tell_control(Packet(179, request))
