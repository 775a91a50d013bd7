"""The reference emulator: power, and the inputs that outlast it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ertms.modes import Mode
from ertms.parts import Parts
from ertms.stm.connections import Party
from etcslab.stm_control.odometer import WithOdometer
from etcslab.stm_control.onboard import Surroundings
from etcslab.stm_control.unit import Unit
from labcore.emulation.emulator import Emulator, Setup
from labcore.events import Event
from labcore.events.display import DriverRequest
from labcore.events.kernel import AirgapForNtc, KernelStatus
from labcore.events.link import LinkClose, LinkData, LinkOpen
from labcore.events.power import OnboardPower
from labcore.events.trackside import Antenna, BtmAlarm
from labcore.events.train import Motion, TrainInputs


class Controller(Emulator):
    listens = (
        OnboardPower,
        TrainInputs,
        Motion,
        Antenna,
        BtmAlarm,
        KernelStatus,
        AirgapForNtc,
        DriverRequest,
        LinkOpen,
        LinkData,
        LinkClose,
    )

    def __init__(self, setup: Setup, substitutes: Sequence[type[Any]] = ()) -> None:
        self._setup = setup
        self._substitutes = (*substitutes, *setup.substitutes)
        self._outside = Surroundings()
        self._powered = False
        self._kernel = KernelStatus()
        self._unit: Unit | None = None
        """None until the kernel has left NP."""
        self._early: list[Event] = []
        """What STMs sent between power-on and the kernel's leaving NP."""

    def handle(self, now_us: int, event: Event) -> list[Event]:
        match event:
            case LinkData(origin=Party.ONBOARD) | LinkClose(origin=Party.ONBOARD):
                return []
            case OnboardPower(on=False):
                unit, self._unit = self._unit, None
                self._powered, self._kernel, self._early = False, KernelStatus(), []
                return unit.power_off() if unit else []
            case KernelStatus(mode=Mode.NP):
                return []
        self._note(event)
        if self._unit:
            return self._unit.step(now_us, event)
        if not self._powered or self._kernel.mode is Mode.NP:
            return []
        unit = self._unit = Unit(self._setup, self._outside, self._substitutes)
        early, self._early = self._early, []
        return [output for each in (self._kernel, *early) for output in unit.step(now_us, each)]

    def _note(self, event: Event) -> None:
        match event:
            case OnboardPower():
                self._powered = True
            case KernelStatus():
                self._kernel = event
            case TrainInputs():
                self._outside.inputs = event
            case Motion():
                self._outside.motion = event
            case Antenna():
                self._outside.nid_antenna = event.nid_antenna
            case BtmAlarm():
                self._outside.btm_alarm = event.active
            case LinkOpen() | LinkData() | LinkClose() if self._powered and not self._unit:
                self._early.append(event)

    @property
    def deadline_us(self) -> int | None:
        return self._unit.deadline_us if self._unit else None

    def tick(self, now_us: int) -> list[Event]:
        return self._unit.step(now_us, None) if self._unit else []


def reference(setup: Setup, substitutes: Sequence[type[Any]] = ()) -> Emulator:
    """The reference on-board.

    In Baseline 2 it has no odometer, since no text was found that gives those packets.
    """
    controller = Controller(setup, substitutes)
    odometer = Parts(*substitutes, *setup.substitutes)[WithOdometer]
    return odometer(controller) if setup.onboard.baseline == 3 else controller
