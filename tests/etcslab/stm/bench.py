"""The on-board's end of the link, played by hand against the reference STM."""

from ertms import stm
from ertms.codec import Message, Packet, Repeat, Variable
from ertms.modes import Mode
from ertms.stm import Connection, Party, StateOrder, StmState
from etcslab.stm import SERVICE
from etcslab.stm.rack import Rack
from labcore.emulation.emulator import SECOND_US, Setup
from labcore.events.link import LinkClose, LinkData, LinkOpen
from labcore.events.power import NationalInput, StmPower
from labcore.labfile.options import StmOptions

CONTROL, TIU, BIU = Connection.CONTROL, Connection.TIU, Connection.BIU


class Bench:
    """Each action gives what the STM sent in answer, in short: `181`, `13:CO`, `CS`, `open:tiu`."""

    def __init__(self, fault="", nid_stm=20, **options):
        self.options = StmOptions(**options)
        self.language = stm.language(self.options.baseline)
        create = next(each.create for each in SERVICE.faults() if each.name == fault) if fault else Rack
        self.emulator = create(Setup(stm=self.options))
        self.healthy = not fault
        self.nid_stm = nid_stm
        self.now_us = 0
        self.log = []

    def packet(self, number, **values):
        """With zeros wherever no value is given."""
        items = self.language.frames[0].packets[number].layout.items
        blank = {
            item.key: [] if isinstance(item, Repeat) else 0
            for item in items
            if isinstance(item, Variable | Repeat)
        }
        return Packet(number, blank | values)

    def _record(self, outputs):
        self.log += [(self.now_us, output) for output in outputs]
        return [self._summary(output) for output in outputs]

    def _summary(self, event):
        if isinstance(event, LinkOpen):
            return f"open:{event.connection}"
        if isinstance(event, LinkClose):
            return f"{'final' if event.final else 'close'}:{event.connection}"
        message = self.language.decode(event.data)
        if self.healthy:
            self._check(event, message)
        packet = next((packet for packet in message.packets if packet.number != 15), None)
        if packet is None:
            text = StmState(message.packets[0]["NID_STMSTATE"]).name
        elif packet.number == 13:
            text = f"13:{StmState(packet['NID_STMSTATEREQUEST']).name}"
        else:
            text = str(packet.number)
        return text if event.connection is CONTROL else f"{text}@{event.connection}"

    def _check(self, event, message):
        assert message["NID_STM"] == event.nid_stm
        assert self.language.violations(message) == []
        state = message.find(15)["NID_STMSTATE"]
        for packet in message.packets:
            rule = stm.packet_rule(packet.number, self.options.baseline)
            assert Party.STM in rule.senders
            assert event.connection in rule.connections
            assert state in rule.states

    def last(self, number):
        messages = (self.language.decode(e.data) for _, e in reversed(self.log) if isinstance(e, LinkData))
        return next(packet for message in messages if (packet := message.find(number)))

    def give(self, event):
        return self._record(self.emulator.handle(self.now_us, event))

    def wait(self, seconds):
        end_us, sent = self.now_us + round(seconds * SECOND_US), []
        while (deadline_us := self.emulator.deadline_us) is not None and deadline_us <= end_us:
            assert deadline_us > self.now_us
            self.now_us = deadline_us
            sent += self._record(self.emulator.tick(deadline_us))
        self.now_us = end_us
        return sent

    def send(self, *packets, on=CONTROL):
        nid_stm = 255 if on is Connection.ODOMETER else self.nid_stm
        packets = [self.packet(packet) if isinstance(packet, int) else packet for packet in packets]
        data = self.language.encode(Message({"NID_STM": nid_stm}, packets))
        return self.give(LinkData(Party.ONBOARD, nid_stm, on, data))

    def power(self, on=True):
        return self.give(StmPower(self.nid_stm, on))

    def close(self, connection=CONTROL, final=False):
        return self.give(LinkClose(Party.ONBOARD, self.nid_stm, connection, final))

    def national(self, condition):
        return self.give(NationalInput(self.nid_stm, condition))

    def version(self, major=None, minor=0, on=CONTROL):
        major = self.options.baseline + 1 if major is None else major
        return self.send(self.packet(1, N_VERMAJOR=major, N_VERMINOR=minor), on=on)

    def order(self, order):
        return self.send(self.packet(14, NID_STMSTATEORDER=int(order)))

    def mode(self, mode):
        return self.send(self.packet(5, M_MODESTM=mode.value))

    def flag(self, start):
        return self.send(self.packet(184, M_DATAENTRYFLAG=int(start)))

    def enter(self, value):
        item = {"NID_DATA": 1, "X_VALUE": value}
        if self.options.baseline == 2:
            item["NID_STM"] = self.nid_stm
        return self.send(self.packet(180, data=[item]))

    def train_data(self):
        return self.send(175)

    def odometer(self, major=4):
        return self.version(major, on=Connection.ODOMETER) + self.send(9, on=Connection.ODOMETER)

    def connect(self):
        self.power()
        self.version()
        if self.options.baseline == 3:
            self.send(2, self.packet(31, NID_DMICHANNEL=1))
            for connection in self.options.connections:
                self.version(on=connection)

    def interface_data(self):
        return self.odometer() + self.send(139, 141, on=TIU) + self.send(136, 143, on=BIU)

    def start_data_entry(self):
        return self.send(177, 178) + self.flag(start=True) + self.send(175, 176)

    def reach(self, state):
        """From power-off. DE takes `needs_data`."""
        self.connect()
        if state is StmState.PO:
            return self
        self.mode(Mode.SB)
        self.order(StateOrder.CO)
        if state is StmState.CO:
            return self
        if self.options.baseline == 3:
            self.interface_data()
            self.start_data_entry()
        if self.options.needs_data:
            self.order(StateOrder.DE)
            if state is StmState.DE:
                return self
            self.enter(b"120")
            self.flag(start=False)
        self.order(StateOrder.CS)
        if self.options.baseline == 3:
            self.flag(start=False)
        if state is StmState.DA:
            self.mode(Mode.SN)
        if state is not StmState.CS:
            self.order(state)
        return self
