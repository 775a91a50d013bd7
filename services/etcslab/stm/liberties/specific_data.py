"""Which Specific NTC Data an STM needs, and how it asks for them and shows them."""

from __future__ import annotations

from ertms.codec import Packet
from ertms.stm.states import StmState
from etcslab.stm.data_entry import NID_DATA, DataEntry
from etcslab.stm.machine import Machine
from labcore.emulation.liberties import Liberty

_REQUEST = 179
_NEED = 181
_VIEW = 183


class _InTwoPackets(Machine):
    """A second item, with a keyboard of its own, goes ahead. Its default serves where it is not entered."""

    def tell_control(self, packet: Packet) -> None:
        if packet.number in (_REQUEST, _VIEW) and packet["data"] and self.options.baseline == 3:
            item = {"NID_DATA": NID_DATA + 200, "X_CAPTION": "Zugart für PZB".encode(), "X_VALUE": b"O"}
            keyboard = {"choices": [{"X_VALUE": key} for key in (b"O", b"M", b"U")]}
            first = item | keyboard if packet.number == _REQUEST else item
            super().tell_control(Packet(packet.number, {"Q_FOLLOWING": 1, "data": [first]}))
        super().tell_control(packet)


class _TellsItsNeed(DataEntry):
    _told = False

    def advance(self, now_us: int) -> None:
        super().advance(now_us)
        machine = self.machine
        lacks = machine.options.needs_data and not self.value
        if machine.state in (StmState.CS, StmState.HS, StmState.DA) and lacks != self._told:
            self._told = lacks
            machine.tell_control(Packet(_NEED, {"Q_DATAENTRY": int(lacks)}))


OFFERED = [
    Liberty("needs_data", "035/8.2.1.4", "Needs Specific NTC Data", options={"needs_data": True}),
    Liberty("data_view", "035/10.8.1.3", "Has Specific NTC Data View values", options={"data_view": True}),
    Liberty(
        "data_in_two_packets",
        "058/8.1.99",
        "Spreads a request for data, and its data view, over two packets",
        parts=[_InTwoPackets],
    ),
    Liberty(
        "tells_its_data_need",
        "035/10.7.3.2",
        "Tells its need whenever it is configured and lacks its data, and withdraws it once it has them",
        parts=[_TellsItsNeed],
    ),
]
