"""Specific NTC Data: their entry, their view and their loss, 035 §10.7 and §10.8."""

from ertms.codec import Packet
from ertms.stm.states import StmState
from etcslab.stm.function import Function
from labcore.events.power import NationalCondition

# The one item of this national system.
NID_DATA = 1
CAPTION = b"Brake percentage"
DEFAULT = b"100"
BRAKE_PERCENTAGES = range(30, 251)


class DataEntry(Function):
    value = b""
    """Empty while it is invalid."""
    answer: Packet | None = None
    """An STM-179 that waits for a state in which it may be sent."""

    def accepts(self, value: bytes) -> bool:
        """035 §10.7.2.2."""
        return value.isdigit() and int(value) in BRAKE_PERCENTAGES

    def receive(self, now_us: int, packet: Packet) -> None:
        machine = self.machine
        if packet.number == 184 and machine.state is not StmState.PO:  # §10.7.4.1, §10.7.4.3
            machine.data_entry = bool(packet["M_DATAENTRYFLAG"])
            self.answer = None
        elif packet.number == 175 and machine.data_entry:  # §10.7.4.5
            self.answer = self._reply(complete=not machine.options.needs_data)
        elif packet.number == 180 and machine.data_entry:  # §10.7.4.8
            entered = next((item["X_VALUE"] for item in packet["data"] if item["NID_DATA"] == NID_DATA), b"")
            self.value = entered if self.accepts(entered) else b""
            self.answer = self._reply(complete=bool(self.value) or not machine.options.needs_data)
        elif packet.number == 182:  # §10.8.1.3
            item = {"NID_DATA": NID_DATA, "X_CAPTION": CAPTION, "X_VALUE": self.value}
            items = [item] if machine.options.data_view else []
            machine.tell_control(Packet(183, {"Q_FOLLOWING": 0, "data": items}))

    def _reply(self, complete: bool) -> Packet:
        """The request for data. With no item it is the End of Specific NTC Data Entry, 058 §7.2.17."""
        item = {"NID_DATA": NID_DATA, "X_CAPTION": CAPTION, "X_VALUE": self.value or DEFAULT, "choices": []}
        return Packet(179, {"Q_FOLLOWING": 0, "data": [] if complete else [item]})

    def notice(self, now_us: int, condition: NationalCondition) -> None:
        # In PO, STM-181 has another meaning and has been sent already, 058 §7.2.16.
        if condition is NationalCondition.DATA_INVALID and self.machine.state is not StmState.PO:  # §10.7.3.2
            self.value = b""
            self.machine.tell_control(Packet(181, {"Q_DATAENTRY": 1}))

    def advance(self, now_us: int) -> None:
        if self.answer and self.machine.links.allows(self.answer.number):
            self.machine.tell_control(self.answer)
            self.answer = None
