"""The driver's desk and the STM rack: a state machine from a person's orders to the lab's."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from ertms import stm
from ertms.stm import Connection, Party, StmState
from etcslab.orchestrator.manual_driving.lineside import Lineside
from labcore.emulation.emulator import SECOND_US
from labcore.events import Event
from labcore.events.kernel import KernelStatus
from labcore.events.link import LinkData
from labcore.events.manual_driving import DeskOrder, DeskStatus, RackedStm, StmOrder, TracksideOrder
from labcore.events.power import NationalInput, OnboardPower, StmPower
from labcore.events.trackside import RadioData, RadioEnd
from labcore.events.train import (
    MM_S_PER_KMH,
    Cab,
    Direction,
    Drive,
    Motion,
    SetTrainInputs,
    TrainCommands,
    TrainInputs,
)

_FACING = {Cab.A: 1, Cab.NONE: 0, Cab.B: -1}
_WAY = {Direction.FORWARD: 1, Direction.NEUTRAL: 0, Direction.BACKWARD: -1}
_INPUTS = ("cab", "direction", "sleeping", "passive_shunting", "non_leading", "isolated")
_STATE_REPORT = 15
_LAYING_US = SECOND_US
"""The time that the balise service has to lay a group before the train is there."""


class Desk:
    def __init__(self, stms: Iterable[int], baseline: int) -> None:
        self._language = stm.language(baseline)
        self._stms = {nid_stm: RackedStm(nid_stm) for nid_stm in stms}
        self._lineside = Lineside()
        self._power = self._braking = False
        self._inputs = TrainInputs()
        self._lever_kmh = 0
        self._motion = Motion()
        self._kernel = KernelStatus()
        self._told: DeskStatus | None = None

    @property
    def _facing(self) -> int:
        return _FACING[self._inputs.cab]

    def take_over(self, now_us: int, latest: Iterable[Event]) -> None:
        """Sets the controls as a case has left them, from its last event of each kind."""
        lever_kmh = 0
        for event in latest:
            match event:
                case OnboardPower():
                    self._power = event.on
                case TrainInputs():
                    self._inputs = event
                case Drive():
                    lever_kmh = round(abs(event.speed_mm_s) / MM_S_PER_KMH)
                case Motion() | TrainCommands() | KernelStatus():
                    self.handle(now_us, event)
        self._lever_kmh = 0 if self._motion.standstill else lever_kmh

    def handle(self, now_us: int, event: Event) -> list[Event]:
        """Takes any event of the bench."""
        match event:
            case DeskOrder():
                return self._operate(event)
            case StmOrder() if event.nid_stm in self._stms:
                return self._operate_stm(event)
            case TracksideOrder():
                places_mm = (self._motion.position_at(now_us + each) for each in (0, _LAYING_US))
                front_mm = max(places_mm, key=lambda place_mm: place_mm * self._facing)
                return self._lineside.lay(event, self._kernel.level, front_mm, self._facing)
            case RadioData(RadioEnd.TRAIN, data):
                return self._lineside.hear(data)
            case Motion():
                self._motion = event
                # The train forgets its order when the on-board's brakes have stopped it.
                return self._set_lever(0) if event.standstill and self._braking else []
            case TrainCommands():
                self._braking = event.emergency_brake or event.service_brake
            case KernelStatus():
                self._kernel = event
            case LinkData(Party.STM, nid_stm, Connection.CONTROL, data) if (
                self._power and nid_stm in self._stms and self._stms[nid_stm].power
            ):
                if report := self._language.decode(data).find(_STATE_REPORT):
                    self._stms[nid_stm] = RackedStm(nid_stm, True, StmState(report["NID_STMSTATE"]))
        return []

    def _operate(self, order: DeskOrder) -> list[Event]:
        outputs: list[Event] = []
        if order.power is not None and order.power != self._power:
            self._power = order.power
            outputs.append(OnboardPower(order.power))
            for each in list(self._stms.values()):
                outputs += self._switch_stm(each.nid_stm, each.power)
        before = self._inputs
        changes = {name: value for name in _INPUTS if (value := getattr(order, name)) is not None}
        self._inputs = replace(before, **changes)
        if self._inputs != before:
            outputs.append(SetTrainInputs(self._inputs))
        if (before.cab, before.direction) != (self._inputs.cab, self._inputs.direction):
            outputs += self._set_lever(0)
        return outputs if order.lever_kmh is None else outputs + self._set_lever(order.lever_kmh)

    def _set_lever(self, speed_kmh: int) -> list[Event]:
        heading = self._facing * _WAY[self._inputs.direction]
        self._lever_kmh = speed_kmh if heading else 0
        return [Drive(heading * speed_kmh * MM_S_PER_KMH)]

    def _switch_stm(self, nid_stm: int, on: bool) -> list[Event]:
        """Switches an STM.

        The on-board's switch feeds the rack, since an STM needs its clock, 035 §8.2.1.2.
        """
        self._stms[nid_stm] = RackedStm(nid_stm, on)
        return [StmPower(nid_stm, on and self._power)]

    def _operate_stm(self, order: StmOrder) -> list[Event]:
        outputs: list[Event] = []
        if order.power is not None and order.power != self._stms[order.nid_stm].power:
            outputs += self._switch_stm(order.nid_stm, order.power)
        if order.condition:
            outputs.append(NationalInput(order.nid_stm, order.condition))
        return outputs

    def look(self, now_us: int) -> list[Event]:
        """Follows the train, and gives the status if it has changed."""
        position_mm = self._motion.position_at(now_us)
        outputs = self._lineside.clear(position_mm, self._facing)
        status = DeskStatus(
            self._power,
            self._inputs,
            self._lever_kmh,
            round(position_mm / 1000),
            round(abs(self._motion.speed_at(now_us)) / MM_S_PER_KMH),
            tuple(self._stms.values()),
            tuple(group.order for group in self._lineside.ahead),
            self._kernel.train_data,
            self._kernel.running_number,
        )
        told, self._told = self._told, status
        return outputs if status == told else [*outputs, status]
