"""The kernel's parts, and the cycle that runs them."""

from collections.abc import Sequence
from dataclasses import replace
from inspect import get_annotations

from ertms.modes import Mode
from ertms.parts import Parts
from etcslab.evc import display
from etcslab.evc.acceptance import Acceptance
from etcslab.evc.authority import Authority
from etcslab.evc.balises import Balises
from etcslab.evc.brakes import Brakes
from etcslab.evc.data import Data
from etcslab.evc.driver import Driver
from etcslab.evc.emergency_stops import EmergencyStops
from etcslab.evc.levels import Levels
from etcslab.evc.linking import Linking
from etcslab.evc.loops import Loops
from etcslab.evc.metal import Metal
from etcslab.evc.mission import Mission
from etcslab.evc.mode_profile import ModeProfile
from etcslab.evc.modes import Modes
from etcslab.evc.movement import Movement
from etcslab.evc.national import National
from etcslab.evc.notices import Acknowledgements, Notices
from etcslab.evc.ntc import Ntc
from etcslab.evc.odometer import Odometer
from etcslab.evc.override import Override
from etcslab.evc.part import Part, Trigger
from etcslab.evc.position import Position
from etcslab.evc.radio import Radio
from etcslab.evc.recorder import Recorder
from etcslab.evc.reports import Reports
from etcslab.evc.requests import Requests
from etcslab.evc.restrictions import Restrictions
from etcslab.evc.reversing import Reversing
from etcslab.evc.session import Session
from etcslab.evc.shunting import Shunting
from etcslab.evc.staff_responsible import StaffResponsible
from etcslab.evc.supervision import Supervision
from etcslab.evc.track import Track
from labcore.emulation.emulator import Emulator, Setup
from labcore.events import Event
from labcore.events.display import Acknowledgement, Display, DriverRequest
from labcore.events.kernel import KernelDisplay
from labcore.events.ntc import NtcRecord, NtcStatus
from labcore.events.power import OnboardPower
from labcore.events.trackside import (
    BaliseTelegram,
    BtmAlarm,
    LoopTelegram,
    RadioConnect,
    RadioData,
    RadioDisconnect,
    RadioEnd,
)
from labcore.events.train import Cab, Motion, TrainCommands, TrainInputs


class _Parts:
    acceptance: Acceptance
    acknowledgements: Acknowledgements
    authority: Authority
    balises: Balises
    brakes: Brakes
    data: Data
    driver: Driver
    emergency_stops: EmergencyStops
    levels: Levels
    linking: Linking
    loops: Loops
    metal: Metal
    mission: Mission
    mode_profile: ModeProfile
    modes: Modes
    movement: Movement
    national: National
    notices: Notices
    ntc: Ntc
    override: Override
    position: Position
    radio: Radio
    recorder: Recorder
    reports: Reports
    requests: Requests
    restrictions: Restrictions
    reversing: Reversing
    session: Session
    shunting: Shunting
    staff_responsible: StaffResponsible
    supervision: Supervision
    track: Track


class Kernel(_Parts, Emulator):
    powered: bool
    inputs: TrainInputs
    listens = (
        *(OnboardPower, TrainInputs, Motion, DriverRequest, NtcStatus, NtcRecord),
        *(BaliseTelegram, BtmAlarm, LoopTelegram, RadioConnect, RadioData, RadioDisconnect),
    )

    def __init__(self, setup: Setup, substitutes: Sequence[type[Part]] = ()) -> None:
        """A substitute takes the place of the part that it derives from."""
        self.setup = setup
        self.powered = False
        self.powered_us = 0
        """When the power was last switched."""
        self.inputs = TrainInputs()
        self.triggers: set[Trigger] = set()
        self.acknowledged: Acknowledgement | None = None
        """What the driver has just acknowledged. It lasts as long as a trigger."""
        self.outputs: list[Event] = []
        parts = Parts(*substitutes, *setup.substitutes)
        self.odometer = parts[Odometer]()
        for name, kind in get_annotations(_Parts).items():
            setattr(self, name, parts[kind](self))
        unpowered = (TrainCommands(emergency_brake=True), KernelDisplay(Display()), display.status(self))
        self._published: dict[type[Event], Event] = {type(each): each for each in unpowered}

    @property
    def mode(self) -> Mode:
        return self.modes.mode

    @property
    def desk_open(self) -> bool:
        return self.inputs.cab is not Cab.NONE

    @property
    def deadline_us(self) -> int | None:
        return self.odometer.deadline_us

    def tick(self, now_us: int) -> list[Event]:
        self.odometer.advance(now_us)
        return self._cycle()

    def handle(self, now_us: int, event: Event) -> list[Event]:
        self.odometer.advance(now_us, event if isinstance(event, Motion) else None)
        earlier: list[Event] = []
        match event:
            case OnboardPower(on) if on != self.powered:
                self._switch_power(on)
            case TrainInputs():
                if self.desk_open and event.cab not in (self.inputs.cab, Cab.NONE):
                    earlier = self.handle(now_us, replace(event, cab=Cab.NONE))
                if event.isolated and not self.inputs.isolated:
                    self.recorder.driver_action("isolation")
                self.inputs = event
            case BtmAlarm(active):
                self.metal.take_alarm(active)
            case NtcStatus():
                self.ntc.take_status(event)
            case NtcRecord():
                self.recorder.stm_information(event)
            case _ if self.modes.in_service:
                self._receive(event)
        return earlier + self._cycle()

    def _receive(self, event: Event) -> None:
        match event:
            case DriverRequest(request, for_ntc=False):
                self.driver.act(request)
            case BaliseTelegram(shaped):
                self.balises.receive(shaped)
            case LoopTelegram(shaped, code):
                self.loops.receive(shaped, code)
            case RadioConnect(RadioEnd.RBC):
                self.session.take_connection()
            case RadioData(RadioEnd.RBC, data):
                self.radio.receive(data)
            case RadioDisconnect(RadioEnd.RBC):
                self.session.take_disconnection()

    def _switch_power(self, on: bool) -> None:
        self.powered, self.powered_us = on, self.odometer.now_us
        self.recorder.reset()
        if on:
            self._published.clear()
        else:
            self.session.drop()
            self.ntc.reset()
            self.modes.failed = False
            self.data.validations = 0

    def shut_down(self) -> None:
        """Ends whatever is going on. What is stored follows 026 §4.10."""
        self.session.close()
        for part in (
            *(self.acknowledgements, self.balises, self.brakes, self.mission, self.movement, self.notices),
            *(self.override, self.radio, self.supervision),
        ):
            part.reset()

    def _evaluate(self) -> bool:
        """Runs each part after those whose results it needs. True if all must be run again."""
        self.odometer.deadline_us = None
        old = self.mode
        if self.modes.in_service:
            for part in (
                *(self.balises, self.session, self.mission, self.levels, self.national, self.linking),
                *(self.radio, self.movement, self.brakes, self.authority, self.mode_profile),
                *(self.reversing, self.override, self.metal),
            ):
                part.update()
        again = self.modes.make_transition()
        again |= self.override.conclude(old)
        again |= bool(self.triggers) or self.acknowledged is not None
        self.triggers.clear()
        self.acknowledged = None
        return again

    def _publish(self, event: Event) -> None:
        if self._published.get(type(event)) != event:
            self._published[type(event)] = event
            self.outputs.append(event)

    def _cycle(self) -> list[Event]:
        self.position.face(self.inputs.cab)
        mode = self.mode
        while self._evaluate():
            if self.mode is not mode:
                mode = self.mode
                self._publish(display.status(self))
                self.recorder.note_mode_and_level()
        if self.modes.in_service:
            for part in (self.supervision, self.requests, self.reports):
                part.update()
            self.session.send_queued()
        status, commands, shown = display.status(self), self.brakes.commands(), display.display(self)
        for event in (status, commands, KernelDisplay(shown)):
            self._publish(event)
        if self.powered:
            self.recorder.note_changes(commands, shown, status)
        else:
            self.odometer.deadline_us = None
        outputs, self.outputs = self.outputs, []
        return outputs
