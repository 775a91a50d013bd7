"""Faults in the Specific NTC Data Entry and View."""

from __future__ import annotations

from ertms.codec import Packet, Values
from ertms.stm.connections import Connection
from ertms.stm.states import StmState as State
from etcslab.stm.data_entry import CAPTION, DEFAULT, NID_DATA, DataEntry
from etcslab.stm.faults.builders import packet, with_part
from etcslab.stm.links import Links
from labcore.emulation.emulator import Factory, FaultRow

ITEM: Values = {"NID_DATA": NID_DATA, "X_CAPTION": CAPTION, "X_VALUE": DEFAULT}
LONG_LABEL = b"Brake percentage (%):"
LONG_VALUE = b"00000000100"


def asking_with(**changes: bytes) -> Factory:
    class Oversized(DataEntry):
        def _reply(self, complete: bool) -> Packet:
            reply = super()._reply(complete)
            return Packet(reply.number, reply.values | {"data": [item | changes for item in reply["data"]]})

    return with_part(Oversized)


class FailsAtSkip(DataEntry):
    def receive(self, now_us: int, packet: Packet) -> None:
        machine = self.machine
        stopped = packet.number == 184 and not packet["M_DATAENTRYFLAG"]
        if stopped and machine.options.needs_data and not self.value and machine.state is not State.DE:
            machine.fail()
        super().receive(now_us, packet)


def with_16_items(number: int) -> Factory:
    """An STM that sends 16 items. They take two packets, since one holds no more than 15."""

    class Lengthy(Links):
        def send(self, connection: Connection, packet: Packet) -> None:
            if packet.number == number and packet["data"]:
                others = [packet["data"][0] | {"NID_DATA": NID_DATA + 1 + index} for index in range(15)]
                items = [item | {"X_CAPTION": b"Item"} for item in others]
                super().send(connection, Packet(number, {"Q_FOLLOWING": 1, "data": items}))
            super().send(connection, packet)

    return with_part(Lengthy)


class SilentInDataEntry(DataEntry):
    def advance(self, now_us: int) -> None:
        if self.machine.state is not State.DE:
            super().advance(now_us)


class AnswersAllTrainData(DataEntry):
    def receive(self, now_us: int, packet: Packet) -> None:
        super().receive(now_us, packet)
        if packet.number == 175:
            self.answer = self._reply(complete=not self.machine.options.needs_data)


FAULT_ROWS: list[FaultRow] = [
    (
        "fails_at_skipped_entry",
        "035/10.7.3.3b",
        "Goes to FA when its data entry is skipped during a mission",
        with_part(FailsAtSkip),
    ),
    (
        "never_asks_for_data",
        "035/10.7.4.5a",
        "Ends the data entry although it needs data",
        packet(179).alter(data=[]),
    ),
    (
        "always_asks_for_data",
        "035/10.7.4.5b",
        "Asks for data although it needs none",
        packet(179, data=[]).alter(data=[ITEM | {"choices": []}]),
    ),
    ("empty_data_view", "035/10.8.1.3a", "Sends none of its data view values", packet(183).alter(data=[])),
    (
        "no_empty_data_view",
        "035/10.8.1.3b",
        "Does not say that it has no data view values",
        packet(183, data=[]).drop(),
    ),
    (
        "long_data_label",
        "035/15.2.1.4a",
        "Asks for data with a label of 21 characters",
        asking_with(X_CAPTION=LONG_LABEL),
    ),
    (
        "long_default_value",
        "035/15.2.1.4b",
        "Proposes a value of 11 characters",
        asking_with(X_VALUE=LONG_VALUE),
    ),
    (
        "long_view_value",
        "035/15.2.1.4c",
        "Sends a data view value of 11 characters",
        packet(183).alter(data=[ITEM | {"X_VALUE": LONG_VALUE}]),
    ),
    ("no_entry_in_de", "035/8.4.1.2", "Does not ask for its data in DE", with_part(SilentInDataEntry)),
    ("no_data_label", "035/10.7.3.6", "Asks for data without a label", asking_with(X_CAPTION=b"")),
    (
        "answers_all_train_data",
        "035/10.7.4.5",
        "Answers train data outside a data entry too",
        with_part(AnswersAllTrainData),
    ),
    ("asks_for_16_items", "035/15.2.1.1", "Asks for 16 items of data", with_16_items(179)),
    ("shows_16_items", "035/15.2.1.3", "Sends 16 data view values", with_16_items(183)),
]
