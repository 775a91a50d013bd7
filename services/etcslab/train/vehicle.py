"""The train, between the lab's orders and the on-board's commands."""

import math
from collections import deque
from typing import NamedTuple

from etcslab.train.profile import Profile
from labcore.emulation.emulator import Emulator
from labcore.events import Event
from labcore.events.train import Availability, Drive, Motion, SetTrainInputs, TrainCommands, TrainInputs

EMERGENCY_BRAKE_MM_S2 = 1300.0
SERVICE_BRAKE_MM_S2 = 1000.0


class Restraint(NamedTuple):
    """What the on-board's commands do to the train."""

    brake_mm_s2: float
    traction: bool


class Train(Emulator):
    listens = (Drive, SetTrainInputs, TrainCommands)

    def __init__(self) -> None:
        self._inputs = TrainInputs()
        self._commands = TrainCommands()
        self._order: Drive | None = None
        self._motion = Motion()
        self._coming: deque[Motion] = deque()

    def handle(self, now_us: int, event: Event) -> list[Event]:
        outputs = self.tick(now_us)
        restraint = self._restraint
        match event:
            case Drive():
                _check(event)
                self._order = event
            case SetTrainInputs(inputs):
                self._inputs = inputs
                outputs.append(inputs)
            case TrainCommands():
                self._commands = event
        if isinstance(event, Drive) or self._restraint != restraint:
            self._coming = deque(self._plan(now_us))
            if self._coming[0].acceleration_mm_s2 == self._motion.acceleration_mm_s2:
                self._coming.popleft()
        return outputs + self.tick(now_us)

    @property
    def deadline_us(self) -> int | None:
        return self._coming[0].since_us if self._coming else None

    def tick(self, now_us: int) -> list[Event]:
        outputs: list[Event] = []
        while self._coming and self._coming[0].since_us <= now_us:
            was_moving = self._motion.speed_mm_s != 0
            self._motion = self._coming.popleft()
            outputs.append(self._motion)
            if was_moving and self._motion.standstill and self._restraint.brake_mm_s2:
                self._order = None
        return outputs

    @property
    def _restraint(self) -> Restraint:
        commands, inputs = self._commands, self._inputs
        brake_mm_s2 = 0.0
        if commands.emergency_brake and inputs.emergency_brake == Availability.AVAILABLE:
            brake_mm_s2 = EMERGENCY_BRAKE_MM_S2
        elif commands.service_brake and inputs.service_brake == Availability.AVAILABLE:
            brake_mm_s2 = SERVICE_BRAKE_MM_S2
        ordered_mm_s2 = self._order.braking_mm_s2 if self._order else None
        if ordered_mm_s2 == 0:
            return Restraint(0.0, traction=True)
        if brake_mm_s2 and ordered_mm_s2:
            brake_mm_s2 = ordered_mm_s2
        return Restraint(brake_mm_s2, not commands.traction_cut_off)

    def _plan(self, now_us: int) -> list[Motion]:
        brake_mm_s2, traction = self._restraint
        ordered = Profile(now_us, self._motion)
        if self._order is not None:
            ordered.follow(self._order, traction=traction)
        if not brake_mm_s2:
            return ordered.motions
        # A brake command never eases a harder braking that is ordered.
        first = ordered.motions[0]
        braked = Profile(now_us, self._motion)
        braked.change_speed(0.0, max(brake_mm_s2, -first.acceleration_mm_s2 * first.direction))
        return braked.motions


def _check(order: Drive) -> None:
    if not all(map(math.isfinite, (order.speed_mm_s, order.acceleration_mm_s2, order.stop_at_mm or 0))):
        raise ValueError(f"the train cannot follow {order}: every number must be finite")
    if order.acceleration_mm_s2 <= 0:
        raise ValueError(f"the train cannot follow {order}: the acceleration must be above 0, also to brake")
