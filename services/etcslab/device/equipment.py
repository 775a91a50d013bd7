"""Runs a device in real time, behind the other end of each attachment in a lab file."""

from __future__ import annotations

import queue
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from ertms.euroradio.packets import DEFAULT_VERSION
from ertms.stm.connections import Party
from etcslab.device.adaptor_port import AdaptorPort
from etcslab.device.bus_port import BusPort, addresses_of
from etcslab.device.line_port import LinePort
from etcslab.device.panel import Panel
from etcslab.device.ports import Port
from etcslab.device.radio_port import RadioPort
from etcslab.device.rbc_port import RbcPort
from etcslab.device.unit import Unit, name_of, services_of
from etcslab.test_adaptor.tcp import TcpSettings
from labcore.emulation.emulator import Setup, earliest, step
from labcore.emulation.liberties import Liberty, options_of, train_with
from labcore.events import Event
from labcore.events.equipment import DeviceStall
from labcore.events.traffic import INTERFACES
from labcore.events.train import TrainInputs
from labcore.files.mistakes import Mistake
from labcore.hosting.clock import GRAIN_US, RealClock
from labcore.hosting.euroradio_settings import CallingSettings, EuroradioSettings
from labcore.labfile.lab import Lab

_PULSE_US = 10_000


class Equipment:
    """Raises Mistake where the lab file has an attachment that it cannot serve."""

    def __init__(
        self, lab: Lab, side: Party, fault: str, response_us: int | None, liberties: Sequence[Liberty] = ()
    ) -> None:
        device, nid_stm = lab.device(side), lab.stm_identities["X"]
        self.name = name_of(side, fault, response_us, liberties)
        self._clock = RealClock(time.monotonic_ns())
        self._services = services_of(side, response_us)
        options: dict[str, Any] = {
            Party.ONBOARD: lab.onboard_options(),
            Party.STM: lab.stm_options(),
            Party.RBC: lab.rbc_options(),
        }
        options[side] = replace(options[side], **options_of(liberties))
        radio: EuroradioSettings | CallingSettings | None = None
        if side is Party.RBC:
            radio = CallingSettings.of(*device.attached["radio"])
        elif lab.onboard.euroradio:
            radio = EuroradioSettings.of(*lab.onboard.euroradio)
        self._setup = Setup(
            fault=fault,
            epoch_s=int(time.time()),
            real_time=True,
            onboard=options[Party.ONBOARD],
            stm=options[Party.STM],
            train=train_with(liberties, lab.declared_train()),
            timing=lab.safety_layers.timing if lab.safety_layers else None,
            bare_link=bool(device.link),
            bare_radio=not radio,
            radio_keys=lab.radio_keys_path,
            adaptation_version=radio.adaptation_version if radio else DEFAULT_VERSION,
            rbc=options[Party.RBC],
            safety_user="safety_user" in device.attached,
            liberties=tuple(each.name for each in liberties),
        )
        self._actions: queue.SimpleQueue[tuple[int, Callable[[], None]]] = queue.SimpleQueue()
        self._latest_us = 0
        self.restart()
        self.ports: list[Port] = []
        for key, attached in device.attached.items():
            if key == "radio" and isinstance(radio, CallingSettings):
                self.ports.append(RbcPort(self, radio))
            elif key == "radio" and isinstance(radio, EuroradioSettings):
                self.ports.append(RadioPort(self, radio))
            elif key in INTERFACES and not device.by_hand(key):
                if attached.driver != "tcp":
                    cause = f"`etcslab device` serves tcp, euroradio and the operator, not {attached.driver}"
                    raise Mistake(device.where(key), cause)
                address = TcpSettings.of("tcp", attached.settings).connect
                self.ports.append(LinePort(self, side, key, address, device.where(key)))
        if side is Party.ONBOARD and lab.onboard.adaptor:
            self.ports.append(AdaptorPort(self, lab.onboard.adaptor))
        if device.bus:
            self.ports.append(BusPort(self, device, addresses_of(side, device, nid_stm, self._setup)))
        if by_hand := list(filter(device.by_hand, device.attached)):
            self.ports.append(Panel(self, by_hand, nid_stm))

    @property
    def now_us(self) -> int:
        return self._clock.now_us()

    def later(self, action: Callable[[], None]) -> None:
        self._actions.put((self.now_us, action))

    def restart(self) -> None:
        # A device does not draw the same random numbers in each run.
        self._unit = Unit(self._services, replace(self._setup, seed=time.monotonic_ns()))
        self._inputs = TrainInputs()

    def _step(self, now_us: int, events: list[Event]) -> None:
        # Two Sync messages at one time would say that the clock stands still, 056 §7.4.3.3.
        self._latest_us = max(now_us, self._latest_us + 1)
        for output in step(self._unit, self._latest_us, events)[0]:
            for port in self.ports:
                port.put_out(output)

    def give(self, event: Event, at_ns: int | None = None) -> None:
        self._step(self._clock.time_us(at_ns) if at_ns else self.now_us, [event])

    def set_inputs(self, **changes: Any) -> None:
        before, self._inputs = self._inputs, replace(self._inputs, **changes)
        if self._inputs != before:
            self.give(self._inputs)

    def _tell_stall(self, due_us: int) -> None:
        """Reports a stall. An emulator takes no time, so any delay is the machine's doing."""
        now_us = self.now_us
        line = next((port for port in self.ports if isinstance(port, LinePort)), None)
        if line and now_us - due_us >= GRAIN_US:
            line.put_out(DeviceStall(now_us - due_us))

    def run(self) -> None:
        """Runs the device for ever."""
        while True:
            # The loop wakes often, since a thread that stood still with an input unread cannot tell.
            look_us = earliest(self._unit.deadline_us, self.now_us + _PULSE_US) or 0
            try:
                due_us, action = self._actions.get(timeout=max(0, look_us - self.now_us) / 1e6)
            except queue.Empty:
                due_us, action = look_us, self._tick
            due_us = min(due_us, look_us)
            self._tell_stall(due_us)
            began_us = self.now_us
            action()
            if self.now_us - began_us >= GRAIN_US:
                self._tell_stall(due_us)

    def _tick(self) -> None:
        deadline_us = self._unit.deadline_us
        if deadline_us is not None and deadline_us <= self.now_us:
            self._step(self.now_us, [])
