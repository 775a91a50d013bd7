"""The kernel, the driver and the STMs, played by hand against the reference STM Control Function."""

from dataclasses import replace

from ertms import stm
from ertms.codec import Message, Packet, Repeat, Text, Variable
from ertms.modes import Level, Mode
from ertms.stm.connections import Connection, Party
from ertms.stm.states import StateOrder, StmState
from etcslab.stm_control import SERVICE
from labcore.emulation.emulator import SECOND_US, Role, Setup
from labcore.events.display import DriverAction, DriverRequest
from labcore.events.kernel import KernelStatus, LevelOrder, TrainData
from labcore.events.link import LinkClose, LinkData, LinkOpen
from labcore.events.ntc import NtcDisplay, NtcRecord, NtcStatus
from labcore.events.power import OnboardPower
from labcore.events.train import Cab, Motion, TrainInputs
from labcore.labfile.options import OnboardOptions

CONTROL, TIU, BIU, DMI = Connection.CONTROL, Connection.TIU, Connection.BIU, Connection.DMI1
X, Y = 20, 21


def packet(number, baseline=3, **values):
    """With zeros and empty lists wherever no value is given."""
    blanks = {Variable: 0, Repeat: [], Text: b""}
    items = stm.language(baseline).frames[0].packets[number].layout.items
    return Packet(number, {item.key: blanks[type(item)] for item in items if type(item) in blanks} | values)


def national_values(**values):
    return stm.language().encode(Message({"NID_STM": 0}, [packet(178, **values)]))


def item(nid_data=1, default=b"100", choices=()):
    keys = [{"X_VALUE": choice} for choice in choices]
    return {"NID_DATA": nid_data, "X_CAPTION": b"Brake", "X_VALUE": default, "choices": keys}


class Bench:
    """Each action gives what the on-board sent in answer, in short: `5`, `CS`, `139@tiu`, `DA>21`, `final`.

    It starts in SB and level 1, with cab A active.
    """

    def __init__(self, fault="", **options):
        self.options = OnboardOptions(**options)
        self.language = stm.language(self.options.baseline)
        faults = {each.name: each.create for each in SERVICE.faults()} if fault else {}
        self.emulator = faults.get(fault, SERVICE.roles[Role.REFERENCE])(Setup(onboard=self.options))
        self.healthy = not fault
        self.now_us = 0
        self.log = []
        self.states = {}
        self.status, self.display = NtcStatus(), NtcDisplay()
        self.train_inputs = TrainInputs()
        self.inputs(cab=Cab.A)
        self.power_on()

    def power_on(self):
        self.kernel_status = KernelStatus(level=Level.L1, level_valid=True, national_values=national_values())
        return self.give(OnboardPower(True)) + self.kernel(mode=Mode.SB, start_of_mission=True)

    def _record(self, outputs):
        self.log += [(self.now_us, output) for output in outputs]
        sent = []
        for output in outputs:
            if isinstance(output, NtcStatus):
                self.status = output
            elif isinstance(output, NtcDisplay):
                self.display = output
            elif isinstance(output, LinkData | LinkClose) and output.connection is not Connection.ODOMETER:
                where = "" if output.connection is CONTROL else f"@{output.connection}"
                whom = "" if output.nid_stm == X else f">{output.nid_stm}"
                sent += [f"{word}{where}{whom}" for word in self._words(output)]
        return sent

    def _words(self, event):
        if isinstance(event, LinkClose):
            return ["final" if event.final else "close"]
        message = self.language.decode(event.data)
        if self.healthy:
            assert (message["NID_STM"], self.language.violations(message)) == (event.nid_stm, [])
            for each in message.packets:
                rule = stm.packet_rule(each.number, self.options.baseline)
                assert Party.ONBOARD in rule.senders
                assert event.connection in rule.connections
        return [
            StateOrder(each["NID_STMSTATEORDER"]).name if each.number == 14 else str(each.number)
            for each in message.packets
        ]

    def packets(self, number):
        """Each with its time."""
        return [
            (time_us, found)
            for time_us, event in self.log
            if isinstance(event, LinkData) and (found := self.language.decode(event.data).find(number))
        ]

    def last(self, number):
        return self.packets(number)[-1][1].values

    def records(self):
        return [(dict(each.variables), each.packet) for _, each in self.log if isinstance(each, NtcRecord)]

    def shown(self, kind):
        return [each for each in self.display.objects if each.kind is kind]

    @property
    def braking(self):
        return self.status.commands.emergency_brake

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

    def inputs(self, **changes):
        self.train_inputs = replace(self.train_inputs, **changes)
        return self.give(self.train_inputs)

    def move(self, speed_mm_s):
        return self.give(Motion(self.now_us, 0.0, speed_mm_s))

    def kernel(self, **changes):
        self.kernel_status = replace(self.kernel_status, **changes)
        return self.give(self.kernel_status)

    def mode(self, mode):
        return self.kernel(mode=mode, start_of_mission=mode is Mode.SB)

    def validate(self):
        count = self.kernel_status.driver_validations + 1
        return self.kernel(train_data=TrainData(), driver_validations=count, train_data_entry=False)

    @staticmethod
    def _order(level, system_version=2):
        ntc = not isinstance(level, Level)
        return LevelOrder(Level.NTC if ntc else level, level if ntc else None, system_version)

    def announce(self, level, system_version=2):
        """A plain number is a NID_NTC."""
        return self.kernel(announcement=self._order(level, system_version))

    def enter(self, level, by_driver=False, mode=None):
        order = self._order(level)
        return self.kernel(
            level=order.level,
            nid_ntc=order.nid_ntc,
            level_order=None if by_driver else order,
            announcement=None,
            mode=(Mode.SN if order.level is Level.NTC else Mode.FS) if mode is None else mode,
        )

    def act(self, action, **details):
        return self.give(DriverRequest(DriverAction(action, **details), action in self.display.offers))

    def send(self, *packets, on=CONTROL, nid=X):
        """With the STM's state report, which follows a version and goes ahead of all else."""
        packets = [packet(each, self.options.baseline) if isinstance(each, int) else each for each in packets]
        report = Packet(15, {"NID_STMSTATE": int(self.states.get(nid, StmState.PO))})
        packets.insert(int(bool(packets) and packets[0].number == 1), report)
        return self.give(
            LinkData(Party.STM, nid, on, self.language.encode(Message({"NID_STM": nid}, packets)))
        )

    def report(self, state, on=CONTROL, nid=X):
        self.states[nid] = state
        return self.send(on=on, nid=nid)

    def request(self, state, nid=X):
        return self.send(packet(13, NID_STMSTATEREQUEST=int(state)), nid=nid)

    def connect(self, on=CONTROL, nid=X, major=None, minor=0, state=None):
        if state is not None:
            self.states[nid] = state
        version = packet(1, N_VERMAJOR=major or self.options.baseline + 1, N_VERMINOR=minor)
        return self.give(LinkOpen(nid, on)) + self.send(version, on=on, nid=nid)

    def close(self, on=CONTROL, nid=X, final=False):
        return self.give(LinkClose(Party.STM, nid, on, final))

    def ask(self, *items, following=0, nid=X):
        """With no item it ends the data entry."""
        return self.send(packet(179, Q_FOLLOWING=following, data=list(items)), nid=nid)

    def reach(self, state, nid=X, needs_data=False):
        """From power-off. HS is reached in FS by an announcement, and DA in SN by that transition."""
        self.connect(nid=nid, state=StmState.PO)
        self.send(packet(181, Q_DATAENTRY=int(needs_data or state is StmState.DE)), nid=nid)
        if state is StmState.PO:
            return self
        self.request(StmState.CO, nid)
        self.report(StmState.CO, nid=nid)
        if state is StmState.CO:
            return self
        if state is StmState.DE:
            self.validate()
            self.request(StmState.DE, nid)
            self.report(StmState.DE, nid=nid)
            self.ask(item(), nid=nid)
            return self
        self.request(StmState.CS, nid)
        self.report(StmState.CS, nid=nid)
        if state is not StmState.CS:
            self.mode(Mode.FS)
            self.announce(nid)
            self.report(StmState.HS, nid=nid)
        if state is StmState.DA:
            self.enter(nid)
            self.report(StmState.DA, nid=nid)
        return self
