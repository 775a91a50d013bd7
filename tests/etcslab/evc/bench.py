"""The kernel in virtual time, among the lab's own train, balises and RBC."""

from collections import deque
from dataclasses import replace
from itertools import count

from ertms import airgap, juridical
from ertms.codec import Message
from ertms.modes import Level, Mode
from etcslab import balise, evc, rbc, train
from labcore.emulation.emulator import SECOND_US, Setup, earliest
from labcore.events.display import Acknowledgement, Action, Display, DriverAction, DriverRequest
from labcore.events.kernel import KernelDisplay, KernelStatus
from labcore.events.ntc import NtcStatus
from labcore.events.power import OnboardPower
from labcore.events.trackside import (
    BtmAlarm,
    PlaceBalise,
    PlaceLoop,
    RadioData,
    RadioEnd,
    RbcRefusal,
    RbcSend,
)
from labcore.events.train import (
    MM_S_PER_KMH,
    Cab,
    Direction,
    Drive,
    JuridicalRecord,
    Motion,
    SetTrainInputs,
    TrainCommands,
    TrainInputs,
)
from labcore.labfile.options import OnboardOptions
from tests.etcslab.evc import packets as p

NTC = 20
_COMMON = {"Q_UPDOWN": 1, "M_VERSION": 33, "NID_C": p.COUNTRY}


class Bench:
    def __init__(self, fault="", service=evc.SERVICE, **setup):
        self.kernel = service.create(Setup(bare_radio=True, fault=fault, **setup))
        self._emulators = [
            self.kernel,
            *(each.SERVICE.create(Setup(bare_radio=True, **setup)) for each in (train, balise, rbc)),
        ]
        self._identities = count(100)
        self._last = {Motion: Motion(), TrainInputs: TrainInputs(), NtcStatus: NtcStatus()}
        self._last[KernelDisplay] = KernelDisplay(Display())
        self.now_us = 0
        self.trace = []
        self.wake_ups = 0

    def _spread(self, sender, events):
        waiting = deque((sender, event) for event in events)
        while waiting:
            sender, event = waiting.popleft()
            assert not isinstance(event, RbcRefusal), event.reason
            self.trace.append((self.now_us, event))
            self._last[type(event)] = event
            for emulator in self._emulators:
                if emulator is not sender and isinstance(event, tuple(emulator.listens)):
                    waiting += [(emulator, output) for output in emulator.handle(self.now_us, event)]

    def wait(self, seconds, until=lambda: False):
        end_us = self.now_us + round(seconds * SECOND_US)
        while not until():
            due_us = earliest(*(emulator.deadline_us for emulator in self._emulators))
            if due_us is None or due_us > end_us:
                self.now_us = end_us
                return
            assert due_us >= self.now_us
            self.now_us = due_us
            for emulator in self._emulators:
                if emulator.deadline_us == due_us:
                    self.wake_ups += emulator is self.kernel
                    self._spread(emulator, emulator.tick(due_us))
                    assert emulator.deadline_us != due_us

    def give(self, *events, seconds=0.4):
        self._spread(None, events)
        self.wait(seconds)

    # What comes out

    @property
    def display(self):
        return self._last[KernelDisplay].display

    @property
    def status(self):
        return self._last[KernelStatus]

    @property
    def mode(self):
        return self.status.mode

    @property
    def brakes(self):
        commands = self._last[TrainCommands]
        return "emergency" if commands.emergency_brake else "service" if commands.service_brake else None

    @property
    def texts(self):
        return [each.text for each in self.display.objects]

    def objects(self, kind):
        return [each for each in self.display.objects if each.kind == kind]

    @property
    def position_m(self):
        return self._last[Motion].position_at(self.now_us) / 1000

    @property
    def speed_m_s(self):
        return self._last[Motion].speed_at(self.now_us) / 1000

    def events(self, kind):
        return [event for _, event in self.trace if isinstance(event, kind)]

    def records(self, record):
        records = (juridical.language().decode(each.data) for each in self.events(JuridicalRecord))
        return [each for each in records if each["NID_MESSAGE"] == record]

    def sent(self, *numbers):
        data = (each.data for each in self.events(RadioData) if each.origin is RadioEnd.TRAIN)
        return [airgap.radio().decode(each) for each in data if not numbers or each[0] in numbers]

    # What goes in

    def inputs(self, **changes):
        self.give(SetTrainInputs(replace(self._last[TrainInputs], **changes)))

    def ntc(self, **changes):
        self.give(replace(self._last[NtcStatus], **changes))

    def act(self, action, **details):
        assert action in self.display.offers, self.display
        self.give(DriverRequest(DriverAction(action, **details), for_ntc=False))

    def acknowledge(self, name):
        assert self.display.acknowledgement is Acknowledgement[name]
        self.act(Action.ACKNOWLEDGE)

    def drive(self, kmh, **details):
        self.give(Drive(kmh * MM_S_PER_KMH, **details), seconds=0)

    def run_to(self, position_m, kmh=15, **details):
        """Ends at standstill: there, or where the brakes have stopped the train."""
        self.drive(kmh if position_m > self.position_m else -kmh, stop_at_mm=1000 * position_m, **details)
        self.wait(3600, until=lambda: self._last[Motion].standstill)
        self.wait(0.4)

    def position_when(self, condition, kmh=15, **details):
        self.drive(kmh, **details)
        self.wait(600, until=condition)
        return round(self.position_m, 1) if condition() else None

    def trip_position(self, kmh=15):
        """Without its brakes, which would stop the train before that."""
        return self.position_when(lambda: self.mode is Mode.TR, kmh, braking_mm_s2=0)

    def overrun(self):
        self.trip_position()
        self.run_to(self.position_m + 100, braking_mm_s2=1300)

    def lay(self, at_m, *packets, size=2, spacing_m=1, each=(), missing=(), corrupt=(), **header):
        """The packets go in the first balise. `each` gives header values balise by balise."""
        header = (
            _COMMON | {"Q_MEDIA": 0, "M_DUP": 0, "M_MCOUNT": 255, "Q_LINK": 1, "N_TOTAL": size - 1} | header
        )
        header.setdefault("NID_BG", next(self._identities))
        language = airgap.balise(1 if header["M_VERSION"] >> 4 == 1 else 2)
        for index in set(range(size)) - set(missing):
            values = header | {"N_PIG": index} | (each[index] if each else {})
            data = language.encode(Message(values, list(packets) if index == 0 or values["M_DUP"] else []))
            self._spread(None, [PlaceBalise(1000 * (at_m + index * spacing_m), data, index in corrupt)])

    def pass_group(self, *packets, **details):
        """Lays a group 5 m ahead and stops 5 m past it. Gives its position."""
        at_m = round(self.position_m) + 5
        self.lay(at_m, *packets, **details)
        self.run_to(at_m + 5)
        return at_m

    def pass_loop(self, *packets, code=3, nid_loop=5):
        data = airgap.loop().encode(Message(_COMMON | {"Q_MEDIA": 1, "NID_LOOP": nid_loop}, list(packets)))
        start_mm = 1000 * (self.position_m + 1)
        self.give(PlaceLoop(start_mm, start_mm + 3000, data, code))
        self.run_to(self.position_m + 5, kmh=4)

    def radio(self, *packets, number=24, **values):
        header = {"NID_MESSAGE": number, "T_TRAIN": 0, "M_ACK": 0, "NID_LRBG": 0, "T_TRAIN_REF": 0}
        fill = ("T_TRAIN", "NID_LRBG", *(["T_TRAIN_REF"] if number in (8, 27, 28) else []))
        data = airgap.radio().encode(Message(header | values, list(packets)))
        self.give(RbcSend(data, tuple(key for key in fill if key not in values)))

    # Procedures

    def wake(self):
        self.give(OnboardPower(True))
        self.inputs(cab=Cab.A, direction=Direction.FORWARD)
        return self

    def identify(self, level):
        self.act(Action.ENTER_DRIVER_ID, value="4711")
        if not self.status.level_valid:
            self.act(Action.SELECT_LEVEL, level=level, nid_ntc=NTC)
            if level >= Level.L2:
                self.act(Action.CONTACT_RBC)
        return self

    def enter_data(self, **entries):
        self.act(Action.OPEN_TRAIN_DATA)
        self.act(Action.VALIDATE_TRAIN_DATA, data=tuple((name, str(each)) for name, each in entries.items()))
        if not self.status.running_number:
            self.act(Action.ENTER_RUNNING_NUMBER, value="123")
        return self

    def start(self, level):
        """From an open desk to UN, SN or SR."""
        self.identify(level).enter_data().act(Action.START)
        if level >= Level.L2:
            self.radio(number=2, Q_SCALE=1, D_SR=p.NOW)
        self.act(Action.ACKNOWLEDGE)
        return self

    def authorise(self, *packets, length_m=5000, **values):
        """Gives an authority in the way of the level, and the position that it refers to."""
        if self.status.level is Level.L1:
            return self.pass_group(*p.authority(length_m, **values), *packets)
        at_m = self.pass_group()
        self.radio(*p.authority(length_m, 15, **values), *packets, number=3)
        return at_m


def started(level=Level.L1, fault=""):
    return Bench(fault).wake().start(level)


def fitted(level=Level.L1, fault="", **options):
    """As `supervised`, on an on-board with these options."""
    bench = Bench(fault, onboard=OnboardOptions(**options)).wake().start(level)
    bench.authorise()
    return bench


def supervised(*packets, level=Level.L1, fault="", **values):
    """The authority refers to a group at 5 m, and the train stands at 10 m."""
    bench = started(level, fault)
    bench.authorise(*packets, **values)
    return bench


def reach(mode, level=Level.L1, fault=""):
    """From power-off, past one balise group."""
    if mode in (Mode.OS, Mode.LS):
        bench = supervised(p.mode_profile(mode), level=level, fault=fault)
        bench.acknowledge(mode.name)
    elif mode in (Mode.FS, Mode.RV, Mode.TR, Mode.PT):
        bench = supervised(
            *p.reversing(), level=level, fault=fault, length_m=20 if mode in (Mode.TR, Mode.PT) else 5000
        )
    else:
        bench = started(level, fault)
        bench.pass_group()
    for step in _WAYS.get(mode, ()):
        step(bench)
    assert bench.mode is mode
    return bench


def _close(bench):
    bench.inputs(cab=Cab.NONE)


def _shunt(bench):
    bench.act(Action.SHUNTING)


def _overrun(bench):
    bench.overrun()


_WAYS = {
    Mode.NP: [lambda b: b.give(OnboardPower(False))],
    Mode.SB: [_close, lambda b: b.inputs(cab=Cab.A)],
    Mode.SL: [_close, lambda b: b.inputs(sleeping=True)],
    Mode.SH: [_shunt],
    Mode.PS: [
        _shunt,
        lambda b: b.inputs(passive_shunting=True),
        lambda b: b.act(Action.MAINTAIN_SHUNTING),
        _close,
    ],
    Mode.NL: [lambda b: b.inputs(non_leading=True), lambda b: b.act(Action.NON_LEADING)],
    Mode.TR: [_overrun],
    Mode.PT: [_overrun, lambda b: b.acknowledge("TR")],
    Mode.RV: [lambda b: b.inputs(direction=Direction.BACKWARD), lambda b: b.acknowledge("RV")],
    Mode.SF: [lambda b: b.give(BtmAlarm(True))],
    Mode.IS: [lambda b: b.inputs(isolated=True)],
}
