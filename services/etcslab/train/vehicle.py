"""The train, between the lab's orders and the on-board's commands."""

import math
from collections import deque
from enum import Enum, auto

from ertms import braking
from ertms.braking import Steps
from ertms.braking.nominal import emergency_brake, service_brake
from ertms.braking.steps import combined
from ertms.braking.track import a_gradient
from etcslab.train.profile import Profile
from labcore.emulation.emulator import SECOND_US, Emulator, earliest
from labcore.events import Event
from labcore.events.train import Availability, Drive, Motion, SetTrainInputs, TrainCommands, TrainInputs


class Command(Enum):
    EMERGENCY_BRAKE = auto()
    SERVICE_BRAKE = auto()
    TRACTION_CUT_OFF = auto()


_BRAKES = (Command.EMERGENCY_BRAKE, Command.SERVICE_BRAKE)
_LEVEL = Steps.constant(0.0)


class Train(Emulator):
    """A command has its whole effect after its equivalent time, and none before (026 §3.13.2.2.3.2)."""

    listens = (Drive, SetTrainInputs, TrainCommands)

    def __init__(self, declared: braking.Train) -> None:
        self._declared = declared
        self._brakes = dict(zip(_BRAKES, (emergency_brake(declared), service_brake(declared)), strict=True))
        self._inputs = TrainInputs()
        self._commands = TrainCommands()
        self._order: Drive | None = None
        self._motion = Motion()
        self._coming: deque[Motion] = deque()
        self._building_us: dict[Command, int] = {}
        """When each command that has no effect yet will have it."""
        self._acting: set[Command] = set()

    def handle(self, now_us: int, event: Event) -> list[Event]:
        outputs = self.tick(now_us)
        acting = set(self._acting)
        match event:
            case Drive():
                _check(event)
                self._order = event
            case SetTrainInputs(inputs):
                self._inputs = inputs
                outputs.append(inputs)
            case TrainCommands():
                self._commands = event
        self._take_commands(now_us)
        if isinstance(event, Drive) or self._acting != acting:
            self._replan(now_us)
        return outputs + self.tick(now_us)

    @property
    def deadline_us(self) -> int | None:
        return earliest(self._coming[0].since_us if self._coming else None, *self._building_us.values())

    def tick(self, now_us: int) -> list[Event]:
        outputs: list[Event] = []
        while (due_us := self.deadline_us) is not None and due_us <= now_us:
            if self._coming and self._coming[0].since_us == due_us:
                was_moving = self._motion.speed_mm_s != 0
                self._motion = self._coming.popleft()
                outputs.append(self._motion)
                if was_moving and self._motion.standstill and self._commanded().intersection(_BRAKES):
                    self._order = None
                    self._coming.clear()
            else:
                self._take_commands(due_us)
                self._replan(due_us)
        return outputs

    @property
    def _ordered_mm_s2(self) -> float | None:
        return self._order.braking_mm_s2 if self._order else None

    def _commanded(self) -> set[Command]:
        commands, inputs, commanded = self._commands, self._inputs, set()
        if commands.emergency_brake and inputs.emergency_brake == Availability.AVAILABLE:
            commanded.add(Command.EMERGENCY_BRAKE)
        if commands.service_brake and inputs.service_brake == Availability.AVAILABLE:
            commanded.add(Command.SERVICE_BRAKE)
        if commanded or commands.traction_cut_off:
            commanded.add(Command.TRACTION_CUT_OFF)
        return set() if self._ordered_mm_s2 == 0 else commanded

    def _take_commands(self, now_us: int) -> None:
        commanded, earlier_us = self._commanded(), self._building_us
        at_once = self._ordered_mm_s2 or not self._motion.speed_at(now_us)
        self._acting &= commanded
        self._building_us = {}
        for each in commanded - self._acting:
            seconds = self._brakes[each].build_up_s if each in _BRAKES else self._declared.t_traction_cut_off
            due_us = earlier_us.get(each, now_us + round(seconds * SECOND_US))
            if at_once or due_us <= now_us:
                self._acting.add(each)
            else:
                self._building_us[each] = due_us

    def _replan(self, now_us: int) -> None:
        self._coming = deque(self._plan(now_us))
        if self._coming[0].acceleration_mm_s2 == self._motion.acceleration_mm_s2:
            self._coming.popleft()

    def _plan(self, now_us: int) -> list[Motion]:
        ordered = Profile(now_us, self._motion)
        if self._order is not None:
            ordered.follow(self._order, traction=Command.TRACTION_CUT_OFF not in self._acting)
        brakes = [self._brakes[each].deceleration for each in _BRAKES if each in self._acting]
        if not brakes:
            return ordered.motions
        # A brake command never eases a harder braking that is ordered.
        first = ordered.motions[0]
        least_mm_s2 = -first.acceleration_mm_s2 * first.direction
        braked = Profile(now_us, self._motion)
        if self._ordered_mm_s2:
            braked.change_speed(0.0, max(self._ordered_mm_s2, least_mm_s2))
        else:
            rates = combined(lambda *each: max(1000 * max(each), least_mm_s2), *brakes)
            braked.brake(Steps(rates.values, tuple(1000 * each for each in rates.bounds)), self._slopes())
        return braked.motions

    def _slopes(self) -> Steps[float]:
        if not (self._order and self._order.gradients):
            return _LEVEL
        heading, rows = self._motion.direction, self._order.gradients
        return Steps.of((at_mm, 1000 * a_gradient(heading * each, self._declared)) for at_mm, each in rows)


def _check(order: Drive) -> None:
    if not all(map(math.isfinite, (order.speed_mm_s, order.acceleration_mm_s2, order.stop_at_mm or 0))):
        raise ValueError(f"the train cannot follow {order}: every number must be finite")
    if order.acceleration_mm_s2 <= 0:
        raise ValueError(f"the train cannot follow {order}: the acceleration must be above 0, also to brake")
