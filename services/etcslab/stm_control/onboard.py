"""What the functions of a powered on-board share."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Protocol

from ertms.codec import Packet
from ertms.modes import Level
from ertms.stm import packet_rule
from ertms.stm.connections import DMI_CHANNELS, Connection
from ertms.stm.states import StmState
from etcslab.stm_control.association import Associations
from etcslab.stm_control.links import Links
from etcslab.stm_control.peer import Stm, Timer, Trigger
from etcslab.stm_control.recorder import Recorder
from labcore.emulation.emulator import Setup
from labcore.events.kernel import KernelStatus
from labcore.events.train import Motion, TrainInputs

SAFETY_RELATED = frozenset({14, 45, 175, 176, 177, 178, 180, 184})
"""The packets whose loss meets condition P16.

It gives no list, so these are all that a new connection would not bring again.
"""
TRANSIT_US = 100_000
"""Added to each time-out, so that the STM has all of it from when the message is on the bus."""


@dataclass
class Surroundings:
    """The inputs, which outlast a loss of power."""

    inputs: TrainInputs = field(default_factory=TrainInputs)
    motion: Motion = field(default_factory=Motion)
    nid_antenna: int | None = None
    btm_alarm: bool = False


class StateListener(Protocol):
    def state_changed(self, stm: Stm) -> None: ...

    def timed_out(self, stm: Stm, timer: Timer) -> None: ...


class Onboard:
    def __init__(
        self, setup: Setup, outside: Surroundings, links: Links, fitted: Callable[[Any], Any]
    ) -> None:
        self.fitted = fitted
        """Gives a part's class, or the one that takes its place."""
        self.options = setup.onboard
        self.epoch_s = setup.epoch_s
        self.train = setup.train
        self.outside = outside
        self.links = links
        self.recorder = Recorder(setup.onboard.baseline)
        self.now_us = 0
        self.transit_us = TRANSIT_US
        self.kernel = KernelStatus()
        self.dmi_channel = DMI_CHANNELS[0]
        self.stms: dict[int, Stm] = {}
        self.associations = Associations(setup.onboard.ntc_table, self.stms)
        self.state_listeners: list[StateListener] = []

    def stm(self, nid_stm: int) -> Stm:
        """What is known of the STM. One that has never connected is in NP."""
        if nid_stm not in self.stms:
            self.stms[nid_stm] = Stm(nid_stm)
        return self.stms[nid_stm]

    def serving(self, nid_ntc: int | None) -> int | None:
        """The associated STM. Where there is none yet, the one that the driver's selection would give."""
        if nid_ntc is None:
            return None
        if nid_ntc in self.associations.kept:
            return self.associations.kept[nid_ntc]
        return self.associations.driver_choice(nid_ntc, self.outside.inputs.isolated_stms)

    @property
    def level_stm(self) -> int | None:
        return self.serving(self.kernel.nid_ntc) if self.kernel.level is Level.NTC else None

    @property
    def announced_stm(self) -> int | None:
        order = self.kernel.announcement
        return self.serving(order.nid_ntc) if order and order.level is Level.NTC else None

    @property
    def standstill(self) -> bool:
        return self.outside.motion.standstill

    def installed(self, nid_stm: int) -> bool:
        return nid_stm in self.options.installed_stms

    def isolated(self, nid_stm: int) -> bool:
        return nid_stm in self.outside.inputs.isolated_stms

    def send(self, stm: Stm, packet: Packet, connection: Connection = Connection.CONTROL) -> bool:
        """Whether it went out. A packet that 058 forbids in the STM's state does not."""
        link = self.links.established(stm.nid_stm, connection)
        state = StmState.PO if link and stm.state is StmState.NP else stm.state
        if stm.triggers & {
            Trigger.FAILURE_REPORT,
            Trigger.ILLEGAL_REPORT,
        }:  # The table has yet to be consulted.
            state = StmState.FA
        rule = packet_rule(packet.number, self.options.baseline)
        if rule is None or state not in rule.states:
            return False
        if link is None:
            if packet.number in SAFETY_RELATED:
                stm.triggers.add(Trigger.INFORMATION_LOST)
            return False
        self.links.send(link, packet)
        self.recorder.packet(stm.nid_stm, packet)
        return True

    def broadcast(self, packet: Packet) -> None:
        for stm in self.stms.values():
            self.send(stm, packet)
